/* Brings a baseline up to date with a run. Every line that the run says nothing about stays as it is. */
#include "runner/cli/baseline.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/report/report.h"
#include "runner/results/baseline.h"
#include "runner/results/bug_list.h"

#define DEVICE_NOTE "# New on "

enum { MAX_FILE_BYTES = 1 << 30 };

struct update {
    struct run_log log;
    bool *listed; /* by entry */
    struct text old_bytes;
    struct text out;
    size_t copied; /* of the old bytes */
    /* New text follows the file's habits. */
    uint32_t unit; /* bytes for an ASCII character */
    bool is_big_endian;
    const char *line_end;
    char separator;
    struct text other_device; /* the last that the file names */
    bool names_this_device;
    struct text changes;
    uint32_t added;
    uint32_t changed;
    uint32_t removed;
};

/* A skip, a flake or an error of the suite says nothing lasting about a case. */
static bool is_telling(const struct entry *entry)
{
    return entry->status != STATUS_FLAKE && entry->status != STATUS_KNOWN_FLAKE &&
           entry->result.verdict != VERDICT_ERROR && entry->result.verdict != VERDICT_SKIP;
}

/* Beyond ASCII there is only a device's name, which is not worth encoding in UTF-16. */
static void append_encoded(struct update *update, const char *text)
{
    for (; *text; text++) {
        char unit[2] = {0};
        unit[update->is_big_endian] = (char)(update->unit == 2 && (uint8_t)*text >= 0x80 ? '?' : *text);
        text_append_bytes(&update->out, unit, update->unit);
    }
}

/* The ASCII character at this offset of the old bytes, or 0. */
static char old_character(const struct update *update, size_t at)
{
    const char *unit = text_string(&update->old_bytes) + at;
    if (at + update->unit > update->old_bytes.length || (update->unit == 2 && unit[!update->is_big_endian]))
        return '\0';
    return unit[update->is_big_endian];
}

/* Returns the offset of the first `length` characters of `word`, or else `end`. */
static size_t find_old(const struct update *update, size_t at, size_t end, const char *word, size_t length)
{
    for (; at < end; at += update->unit) {
        size_t same = 0;
        while (same < length &&
               string_lower(old_character(update, at + same * update->unit)) == string_lower(word[same]))
            same++;
        if (same == length)
            return at;
    }
    return end;
}

/* Keeps the old bytes up to `from`, and leaves out those from there to `to`. */
static void cut_old(struct update *update, size_t from, size_t to)
{
    text_append_bytes(&update->out, text_string(&update->old_bytes) + update->copied, from - update->copied);
    update->copied = to;
}

static void note_device(struct update *update, const char *text)
{
    if (!string_starts_with(text, DEVICE_NOTE))
        return;
    /* A driver's version changes all the time, and so does what it says in brackets. */
    const char *name = update->log.header.device.name;
    update->names_this_device |= strncmp(text + strlen(DEVICE_NOTE), name, strcspn(name, "(")) == 0;
    text_clear(&update->other_device);
    text_append_printable(&update->other_device, text + strlen(DEVICE_NOTE), false);
}

/* The line's bytes are those from `start` to `end`, with its line break. */
static void update_line(struct update *update, const char *text, const struct baseline_line *line, size_t start,
                        size_t end)
{
    uint32_t index = 0;
    if (*line->name && strchr(text, ';') && strchr(text, ';') < text + line->status_at)
        update->separator = ';';
    if (!*line->name || !name_map_find(&update->log.by_name, line->name, &index))
        return;
    const struct entry *entry = &update->log.entries[index];
    update->listed[index] = true;
    if (!is_telling(entry) || !status_is_unexpected(status_of_result(&entry->result, line->status)))
        return;
    const size_t name_end =
        find_old(update, start, end, line->name, strlen(line->name)) + strlen(line->name) * update->unit;
    const size_t status = find_old(update, name_end, end, text + line->status_at, line->status_length);
    text_printf(&update->changes, "- %s,%s\n", entry->name, status_rows[line->status].name);
    if (verdict_is_finding(entry->result.verdict)) {
        cut_old(update, status, MIN(status + line->status_length * update->unit, end));
        append_encoded(update, verdict_names[entry->result.verdict]);
        text_printf(&update->changes, "+ %s,%s\n", entry->name, verdict_names[entry->result.verdict]);
        update->changed++;
    } else {
        cut_old(update, start, find_old(update, status, end, "#", 1));
        update->removed++;
    }
}

static bool update_lines(struct update *update, const char *path, struct text *error)
{
    if (!files_read(path, MAX_FILE_BYTES, &update->old_bytes)) {
        text_printf(error, "cannot read %s: %s", path, strerror(errno));
        return false;
    }
    struct lines lines;
    struct baseline_line line;
    const uint8_t *bytes = (const uint8_t *)text_string(&update->old_bytes);
    lines_open_memory(&lines, path, bytes, update->old_bytes.length, error);
    update->unit = lines.encoding == ENCODING_UTF8 ? 1 : 2;
    update->is_big_endian = lines.encoding == ENCODING_UTF16_BIG;
    for (size_t start = (size_t)(lines.next - bytes), end = 0;
         lines_next(&lines) && baseline_read_line(&lines, &update->log.by_name, &line); start = end) {
        end = (size_t)(lines.next - bytes);
        const bool has_both = lines.after_return && old_character(update, end) == '\n';
        end += has_both ? update->unit : 0;
        if (lines.number == 1 && lines.after_return)
            update->line_end = has_both ? "\r\n" : "\r";
        note_device(update, lines.line);
        update_line(update, lines.line, &line, start, end);
    }
    cut_old(update, update->old_bytes.length, update->old_bytes.length);
    return lines_close(&lines);
}

static void append_line(struct update *update, const char *start, const char *rest)
{
    append_encoded(update, start);
    append_encoded(update, rest);
    append_encoded(update, update->line_end);
}

static void start_additions(struct update *update, const char *device)
{
    const struct text *out = &update->out;
    const int last = out->length ? (unsigned char)out->bytes[out->length - update->unit + update->is_big_endian] : '\n';
    if (last != '\n' && last != '\r')
        append_line(update, "", "");
    if (out->length)
        append_line(update, "", "");
    append_line(update, DEVICE_NOTE, device);
}

/* Under the title of their bug, if the run has been through triage. */
static void add_new_failures(struct update *update, const char *directory, const char *device)
{
    struct bug_list bugs;
    bug_list_read(directory, &update->log, &bugs);
    /* Those of no bug come first, where no title stands over them. */
    for (uint32_t group = 0; group <= bugs.count; group++) {
        const uint32_t before = update->added;
        for (uint32_t i = 0; i < update->log.count; i++) {
            const struct entry *entry = &update->log.entries[i];
            if (update->listed[i] || !verdict_is_bad(entry->result.verdict) || !is_telling(entry) ||
                bugs.of_entry[i] != (group ? group - 1 : NONE))
                continue;
            char rest[16];
            if (!update->added)
                start_additions(update, device);
            if (update->added++ == before && group)
                append_line(update, "# ", bugs.items[group - 1].title);
            print_to(rest, sizeof rest, "%c%s", update->separator, verdict_names[entry->result.verdict]);
            append_line(update, entry->name, rest);
            text_printf(&update->changes, "+ %s%s\n", entry->name, rest);
        }
    }
    bug_list_free(&bugs);
}

enum exit_code command_baseline(const struct options *options, struct catalog *catalog)
{
    (void)catalog;
    const char *run = options->selection.patterns.items[0];
    const char *path = options->selection.patterns.items[1];
    struct update update = {.unit = 1, .line_end = "\n", .separator = ','};
    struct text error = {0};
    struct text device = {0};
    bool good = run_log_read(run, &update.log, &error);
    run_log_sort(&update.log);
    identity_print(&update.log.header.device, &device);
    update.listed = allocate(update.log.count, sizeof *update.listed);
    good = good && (!os_exists(path) || update_lines(&update, path, &error));
    enum exit_code code = good ? EXIT_EXPECTED : EXIT_USAGE;
    if (good)
        add_new_failures(&update, run, device.bytes);
    if (good && (update.changes.length || !os_exists(path)) && !files_write_in_place(path, &update.out, &error))
        code = EXIT_ERROR;
    if (code == EXIT_EXPECTED) {
        console_print("The run was on %s\n", device.bytes);
        console_write(&update.changes);
        console_print("%u added, %u changed, %u removed\n", update.added, update.changed, update.removed);
    }
    if (good && update.other_device.length && !update.names_this_device)
        console_complain(code, "warning: %s was written for another device: %s", path, update.other_device.bytes);
    if (good && run_log_missing(&update.log))
        console_complain(code, "%s is unfinished, so the lines of the cases that it lacks stay as they were", run);
    free(update.listed);
    text_free(&device);
    text_free(&update.other_device);
    text_free(&update.changes);
    text_free(&update.old_bytes);
    text_free(&update.out);
    run_log_free(&update.log);
    return console_report(code, &error);
}
