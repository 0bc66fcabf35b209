#include "runner/results/run_log.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "runner/os.h"
#include "runner/results/json.h"

static void entry_free(struct entry *entry)
{
    free(entry->name);
    free(entry->command);
    free(entry->case_text);
    strings_free_all(&entry->history);
    result_clear(&entry->result);
    *entry = (struct entry){0};
}

bool run_log_add(struct run_log *log, struct entry *entry)
{
    if (!name_map_add(&log->by_name, entry->name, log->count))
        return false;
    log->entries = grow(log->entries, log->count, sizeof *log->entries);
    log->entries[log->count++] = *entry;
    *entry = (struct entry){0};
    return true;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct entry *)a)->name, ((const struct entry *)b)->name);
}

void run_log_sort(struct run_log *log)
{
    if (log->count)
        qsort(log->entries, log->count, sizeof *log->entries, compare_names);
    name_map_free(&log->by_name);
    for (uint32_t i = 0; i < log->count; i++)
        name_map_add(&log->by_name, log->entries[i].name, i);
}

void run_log_free(struct run_log *log)
{
    for (uint32_t i = 0; i < log->count; i++)
        entry_free(&log->entries[i]);
    free(log->entries);
    name_map_free(&log->by_name);
    *log = (struct run_log){0};
}

uint32_t run_log_missing(const struct run_log *log)
{
    return log->header.selected - (uint32_t)MIN((uint64_t)log->count + log->header.left_out, log->header.selected);
}

enum exit_code run_log_exit_code(const struct run_log *log)
{
    enum exit_code code = log->header.crashed_exits ? EXIT_UNEXPECTED : EXIT_EXPECTED;
    for (uint32_t i = 0; i < log->count; i++) {
        const struct entry *entry = &log->entries[i];
        if (entry->result.verdict == VERDICT_ERROR)
            return EXIT_ERROR;
        if (status_is_unexpected(entry->status))
            code = EXIT_UNEXPECTED;
    }
    return code;
}

void identity_print(const struct device_identity *identity, struct text *text)
{
    text_printf(text, "%s, %s %s", identity->name, *identity->driver ? identity->driver : "driver",
                *identity->driver_info ? identity->driver_info : identity->driver_version);
}

bool run_headers_agree(const struct run_header *stored, const struct run_header *other, struct text *difference)
{
    if (memcmp(&stored->device, &other->device, sizeof stored->device) != 0) {
        text_append(difference, "another device or driver: ");
        identity_print(&stored->device, difference);
        text_append(difference, ", not ");
        identity_print(&other->device, difference);
    } else if (strcmp(stored->selection, other->selection) != 0) {
        text_printf(difference, "another selection: %u cases of vict %s, not these %u", stored->total, stored->suite,
                    other->total);
    } else if (stored->strict != other->strict || stored->readback != other->readback ||
               stored->no_compare != other->no_compare) {
        text_printf(difference, "other options: --readback %s, %s --strict, %s --no-compare",
                    readback_name(stored->readback), stored->strict ? "with" : "without",
                    stored->no_compare ? "with" : "without");
    } else if (strcmp(stored->without, other->without) != 0) {
        text_printf(difference, "other options: --without '%s'", stored->without);
    } else {
        return true;
    }
    return false;
}

void run_header_write(const struct run_header *header, struct text *line)
{
    json_t *object = json_object();
    json_put_number(object, "format", JOURNAL_VERSION);
    json_put_text(object, "suite", header->suite);
    json_put(object, "device", json_from_identity(&header->device));
    json_put_text(object, "readback", readback_name(header->readback));
    json_put(object, "strict", json_boolean(header->strict));
    if (header->no_compare)
        json_put(object, "no_compare", json_true());
    if (header->unvalidated)
        json_put(object, "unvalidated", json_true());
    json_put_text(object, "without", header->without);
    json_put_text(object, "started", header->started);
    json_put_text(object, "run_command", header->command);
    json_put_text(object, "baseline", header->baseline);
    if (header->seconds > 0)
        json_put(object, "duration", json_real(header->seconds));
    json_put_text(object, "selection", header->selection);
    json_put_number(object, "total", header->total);
    json_put_number(object, "shard", header->shard);
    json_put_number(object, "shards", header->shard_count);
    json_put_number(object, "selected", header->selected);
    if (header->left_out)
        json_put_number(object, "left_out", header->left_out);
    if (header->crashed_exits)
        json_put_number(object, "crashed_exits", header->crashed_exits);
    json_append_to(line, object);
    text_append(line, "\n");
}

static const char *read_header(const json_t *object, struct run_header *header)
{
    const uint64_t version = json_get_number(object, "format");
    const enum readback readback = readback_find(json_get_text(object, "readback"));
    if (version > JOURNAL_VERSION)
        return "the journal is from a newer vict, in a format that this one cannot read";
    *header = (struct run_header){.readback = readback == READBACK_COUNT ? READBACK_AUTO : readback,
                                  .strict = json_is_true(json_object_get(object, "strict")),
                                  .no_compare = json_is_true(json_object_get(object, "no_compare")),
                                  .unvalidated = json_is_true(json_object_get(object, "unvalidated")),
                                  .total = (uint32_t)json_get_number(object, "total"),
                                  .shard = (uint32_t)json_get_number(object, "shard"),
                                  .shard_count = (uint32_t)json_get_number(object, "shards"),
                                  .selected = (uint32_t)json_get_number(object, "selected"),
                                  .left_out = (uint32_t)json_get_number(object, "left_out"),
                                  .crashed_exits = (uint32_t)json_get_number(object, "crashed_exits")};
    string_copy_printable(header->suite, sizeof header->suite, json_get_text(object, "suite"));
    string_copy_printable(header->without, sizeof header->without, json_get_text(object, "without"));
    string_copy_printable(header->started, sizeof header->started, json_get_text(object, "started"));
    string_copy_printable(header->command, sizeof header->command, json_get_text(object, "run_command"));
    string_copy_printable(header->baseline, sizeof header->baseline, json_get_text(object, "baseline"));
    header->seconds = json_number_value(json_object_get(object, "duration"));
    string_copy_printable(header->selection, sizeof header->selection, json_get_text(object, "selection"));
    json_to_identity(json_object_get(object, "device"), &header->device);
    const bool good =
        version && header->shard && header->shard <= header->shard_count && header->shard_count <= 1 << 20;
    return good ? NULL : "this is not the first line of a vict journal";
}

void entry_write(const struct entry *entry, struct text *line)
{
    json_t *object = json_object();
    json_t *tags = json_array();
    json_put_text(object, "name", entry->name);
    json_put_text(object, "status", status_rows[entry->status].name);
    json_put_result(object, &entry->result);
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        if (tag_set_has(&entry->tags, tag))
            json_push(tags, json_string(tag_name(tag)));
    json_put(object, "tags", tags);
    json_put_text(object, "command", entry->command);
    json_put_text(object, "case", entry->case_text);
    if (entry->history.count) {
        json_t *history = json_array();
        for (uint32_t i = 0; i < entry->history.count; i++) {
            json_t *item = json_string(entry->history.items[i]);
            /* JSON has no room for a path that is not UTF-8. */
            json_push(history, item ? item : json_string(""));
        }
        json_put(object, "history", history);
    }
    json_append_to(line, object);
    text_append(line, "\n");
}

static char *copy_printable(const json_t *object, const char *key)
{
    struct text text = {0};
    text_append_printable(&text, json_get_text(object, key), true);
    return text.length ? text_take(&text) : NULL;
}

/* Names become file names and CSV fields. */
static bool is_plain_name(const char *name)
{
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-");
    return length && length <= MAX_NAME && !name[length] && *name != '.' && *name != '-';
}

static const char *read_entry(const json_t *object, struct run_log *log)
{
    struct entry entry = {0};
    if (!is_plain_name(json_get_text(object, "name")))
        return "the line has no valid case name";
    if (!status_find(json_get_text(object, "status"), &entry.status) || !json_get_result(object, &entry.result))
        return "the line has no valid status, verdict or values";
    if (entry.status == STATUS_FLAKE)
        entry.result.retry = RETRY_FLAKE;
    entry.name = duplicate(json_get_text(object, "name"));
    entry.command = copy_printable(object, "command");
    entry.case_text = copy_printable(object, "case");
    const json_t *history = json_object_get(object, "history");
    for (size_t i = 0; i < json_array_size(history); i++)
        if (json_is_string(json_array_get(history, i)))
            strings_add(&entry.history, duplicate(json_string_value(json_array_get(history, i))));
    const json_t *tags = json_object_get(object, "tags");
    for (size_t i = 0; i < json_array_size(tags); i++) {
        const char *name = json_string_value(json_array_get(tags, i));
        const uint32_t tag = name && is_plain_name(name) ? tag_register(name) : NONE;
        if (tag != NONE)
            tag_set_add(&entry.tags, tag);
    }
    const bool added = run_log_add(log, &entry);
    entry_free(&entry);
    return added ? NULL : "the case has a result on an earlier line already";
}

/* With its line break, if it has one. A run of zeros counts as one. */
static bool read_line(FILE *file, struct text *line)
{
    text_clear(line);
    for (int byte = 0; byte != '\n' && line->length <= MAX_JOURNAL_LINE && (byte = getc(file)) != EOF;)
        if (byte || !line->length || line->bytes[line->length - 1])
            text_append_bytes(line, (char[]){(char)byte}, 1);
    return line->length > 0;
}

static const char *read_lines(FILE *file, struct run_log *log, uint32_t *number)
{
    struct text line = {0};
    const char *problem = NULL;
    while (!problem && read_line(file, &line)) {
        size_t mark = ++*number == 1 && string_starts_with(line.bytes, "\xef\xbb\xbf") ? 3 : 0;
        /* A machine that dies may leave zeros for what it had not yet written. A whole line may follow them. */
        const bool is_damaged = log->header.shard && memchr(line.bytes, 0, line.length);
        for (size_t i = 0; is_damaged && i < line.length; i++)
            mark = line.bytes[i] ? mark : i + 1;
        log->damaged_lines += is_damaged;
        json_t *object = json_loadb(line.bytes + mark, line.length - mark, 0, NULL);
        if (line.length > MAX_JOURNAL_LINE)
            problem = "the line is longer than the limit of 4 MiB";
        else if (object && (!is_damaged || json_object_get(object, "name")))
            problem = log->header.shard ? read_entry(object, log) : read_header(object, &log->header);
        else if (line.bytes[line.length - 1] != '\n')
            log->is_torn = true;
        else if (!is_damaged && strspn(line.bytes, " \t\r\n") != line.length)
            problem = "the line is not JSON";
        json_decref(object);
    }
    text_free(&line);
    return problem             ? problem
           : ferror(file)      ? strerror(errno)
           : log->header.shard ? NULL
                               : "the journal has no first line";
}

bool run_log_exists(const char *path)
{
    struct text journal = {0};
    text_printf(&journal, "%s/" JOURNAL_NAME, path);
    const bool exists = string_ends_with(path, ".jsonl") || os_exists(text_string(&journal));
    text_free(&journal);
    return exists;
}

bool run_log_read(const char *path, struct run_log *log, struct text *error)
{
    struct text journal = {0};
    text_printf(&journal, "%s%s", path, os_is_directory(path) ? "/" JOURNAL_NAME : "");
    FILE *file = fopen(text_string(&journal), "rb");
    uint32_t number = 0;
    const char *problem = file ? read_lines(file, log, &number) : strerror(errno);
    if (file && fclose(file) != 0 && !problem)
        problem = strerror(errno);
    if (problem) {
        text_append_printable(error, text_string(&journal), false);
        if (number)
            text_printf(error, ":%u", number);
        text_printf(error, ": %s", problem);
    }
    text_free(&journal);
    return !problem;
}
