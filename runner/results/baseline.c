#include <stdlib.h>
#include <string.h>

#include "expected/shipped.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/results/baseline.h"

#define SEPARATORS ",; "

/* A spreadsheet may put quotes around a field, and a semicolon or a tab between two. */
static size_t find_field(const char **at)
{
    *at += strspn(*at, SEPARATORS "\"");
    return strcspn(*at, SEPARATORS "\"");
}

static bool has_word(const char *at, bool (*is_wanted)(const char *word))
{
    char word[64];
    for (size_t length = 0; (length = find_field(&at)); at += length) {
        print_to(word, sizeof word, "%.*s", (int)length, at);
        if (is_wanted(word))
            return true;
    }
    return false;
}

static bool is_status(const char *word)
{
    enum status status = STATUS_PASS;
    return status_find(word, &status);
}

static bool is_heading(const char *word)
{
    return string_equal_any_case(word, "status") || string_equal_any_case(word, "result") ||
           string_equal_any_case(word, "verdict") || string_starts_with_any_case(word, "expect") ||
           string_starts_with_any_case(word, "sep=");
}

bool baseline_read_line(struct lines *lines, const struct name_map *own_names, struct baseline_line *read)
{
    char content[sizeof lines->buffer];
    char word[64];
    print_to(content, sizeof content, "%s", lines->line);
    lines_cut_comment(content);
    const char *at = content;
    size_t length = find_field(&at);
    *read = (struct baseline_line){0};
    if (!length || *at == '#')
        return true;
    print_to(read->name, sizeof read->name, "%.*s", (int)length, at);
    /* A spreadsheet may start a cell with a capital. */
    const bool is_shipped = string_starts_with_any_case(read->name, "vict.");
    if (is_shipped && !name_map_find(own_names, read->name, NULL))
        *read->name = 'v';
    at += length;
    length = find_field(&at);
    read->status_at = (size_t)(at - content);
    read->status_length = length;
    print_to(word, sizeof word, "%.*s", (int)length, at);
    if (!is_shipped && !name_map_find(own_names, read->name, NULL)) {
        *read->name = '\0';
        if (has_word(at, is_status) || has_word(content, is_heading) ||
            (length && lines->number == 1 && !strchr(content, '.')))
            return true;
    }
    if (status_find(word, &read->status))
        return true;
    struct nearest nearest = {.word = word};
    for (enum status candidate = 0; candidate < STATUS_COUNT; candidate++)
        nearest_offer(&nearest, status_rows[candidate].name);
    return length ? lines_fail(lines, NULL, "unknown status '%s'%s", word,
                               nearest.is_close ? nearest_hint(&nearest, "", "")
                                                : "; a known failure has Fail, Crash or Timeout")
                  : lines_fail(lines, NULL, "expected NAME,STATUS, such as vict.format.r8_unorm.sweep.static,Fail");
}

bool baseline_read(struct lines *lines, const struct catalog *catalog, struct jobs *jobs, struct text *warnings)
{
    enum { SHOWN_UNKNOWN_NAMES = 10 };
    struct name_map seen = {0};
    struct strings names = {0};
    uint32_t unknown = 0;
    for (struct baseline_line line; lines_next(lines) && baseline_read_line(lines, &jobs->by_name, &line);) {
        uint32_t found = 0;
        if (!*line.name)
            continue;
        if (name_map_find(&seen, line.name, &found)) {
            lines_fail(lines, NULL, "'%s' is on line %u already", line.name, found);
        } else if (name_map_find(&jobs->by_name, line.name, &found)) {
            jobs->items[found].baseline = line.status;
        } else if (!name_map_find(&catalog->by_name, line.name, NULL) && unknown++ < SHOWN_UNKNOWN_NAMES) {
            text_append_printable(warnings, lines->path, false);
            text_printf(warnings, ":%u: no case is named '%s'\n", lines->number, line.name);
        }
        strings_add(&names, duplicate(line.name));
        name_map_add(&seen, names.items[names.count - 1], lines->number);
    }
    if (unknown > SHOWN_UNKNOWN_NAMES)
        text_printf(warnings, "%u names of the baseline in all match no case\n", unknown);
    strings_free_all(&names);
    name_map_free(&seen);
    return !lines->failed;
}

enum status baseline_judge(const struct job *job, const struct result *result)
{
    const enum status status = status_of_result(result, job->baseline);
    /* A driver that has taken a process down once has a bug, whether or not that can be repeated. */
    const bool flaked = result->retry == RETRY_FLAKE && result->cause != CAUSE_SIGNAL;
    if (!status_is_unexpected(status) || result->verdict == VERDICT_ERROR)
        return status;
    return job->known_flake ? STATUS_KNOWN_FLAKE : flaked ? STATUS_FLAKE : status;
}

uint32_t baseline_judge_again(const struct jobs *jobs, struct run_log *log)
{
    uint32_t changed = 0;
    for (struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        uint32_t index = 0;
        if (!name_map_find(&jobs->by_name, entry->name, &index))
            continue;
        const enum status status = baseline_judge(&jobs->items[index], &entry->result);
        changed += status != entry->status;
        entry->status = status;
    }
    return changed;
}

/* Mesa gives its version only in driverInfo, and some drivers only in driverVersion. */
static void find_version(const struct device_identity *identity, char *version, size_t size)
{
    for (const char *at = identity->driver_info; *at; at++) {
        const size_t length = strspn(at, "0123456789.");
        if (*at != '.' && memchr(at, '.', length)) {
            print_to(version, size, "%.*s", (int)length, at);
            return;
        }
    }
    print_to(version, size, "%s", identity->driver_version);
}

void baseline_file_name(const struct device_identity *identity, const char *kind, char *name, size_t size)
{
    char driver[64];
    char version[32];
    print_to(driver, sizeof driver, "%s", *identity->driver ? identity->driver : identity->name);
    for (char *letter = driver; *letter; letter++)
        *letter = string_lower(*letter);
    driver[strspn(driver, "abcdefghijklmnopqrstuvwxyz0123456789")] = '\0';
    find_version(identity, version, sizeof version);
    print_to(name, size, "%s-%s-%s.txt", driver, version, kind);
}

bool baseline_open_shipped(const char *name, struct lines *lines, struct text *path, struct text *error)
{
    /* A file that is installed with the program comes first, since a packager may have changed it. */
    static const char *const folders[] = {"baselines", "../share/vict/baselines"};
    const char *program = os_executable_path();
    for (uint32_t i = 0; i < COUNT_OF(folders); i++) {
        text_clear(path);
        text_printf(path, "%.*s%s/%s", (int)(files_base_name(program) - program), program, folders[i], name);
        if (os_exists(text_string(path))) {
            lines_open(lines, text_string(path), error);
            return true;
        }
    }
    const struct shipped_file *file = shipped_files;
    while (file->name && strcmp(file->name, name) != 0)
        file++;
    if (file->name)
        lines_open_memory(lines, file->name, file->bytes, file->size, error);
    return file->name != NULL;
}
