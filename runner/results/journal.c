#include "runner/results/journal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/files.h"
#include "runner/os.h"
#include "runner/results/bug_folder.h"

/* Lines of "+name" for a case that starts, and "-name" for one that is stopped on purpose. */
#define STARTS_NAME "started.log"

enum { FLUSH_SECONDS = 1 };

static const char *const report_names[] = {"results.csv", "failures.csv", "junit.xml", "report.html", TRIAGE_NAME};
static const char *const failure_suffixes[] = {".log", ".vict"};

static const char *path_in(const char *directory, const char *name)
{
    static struct text path;
    text_clear(&path);
    text_printf(&path, "%s/%s", directory, name);
    return text_string(&path);
}

static bool check(struct journal *journal, bool done, const char *name)
{
    if (!done && !journal->failed) {
        const char *cause = strerror(errno);
        text_printf(journal->error, "cannot write %s: %s",
                    name ? path_in(journal->directory, name) : journal->directory, cause);
    }
    journal->failed |= !done;
    return !journal->failed;
}

static bool has_failures(const char *directory)
{
    bool found = false;
    for (uint32_t i = 0; i < COUNT_OF(failure_suffixes); i++) {
        struct file_list files = {0};
        found |= files_list(path_in(directory, "failures"), failure_suffixes[i], &files) && files.count;
        files_free(&files);
    }
    return found;
}

enum exit_code journal_check(const char *directory, enum journal_mode mode, struct text *error)
{
    const bool has_journal = os_exists(path_in(directory, JOURNAL_NAME));
    bool has_results = has_journal || has_failures(directory);
    for (uint32_t i = 0; i < COUNT_OF(report_names); i++)
        has_results |= os_exists(path_in(directory, report_names[i]));
    if (!has_results || mode == JOURNAL_OVERWRITE || (mode == JOURNAL_RESUME && has_journal))
        return EXIT_EXPECTED;
    text_printf(error, "%s holds earlier results; choose another folder, or add --overwrite%s", directory,
                has_journal ? " (or --resume, to finish that run)" : "");
    return EXIT_USAGE;
}

bool journal_check_input(const char *directory, const char *path, struct text *error)
{
    static const char *const own_folders[] = {"failures", BUGS_FOLDER};
    struct text folder = {0};
    text_printf(&folder, "%.*s.", (int)(files_base_name(path) - path), path);
    bool is_replaced = os_is_same_file(path, path_in(directory, JOURNAL_NAME));
    for (uint32_t i = 0; i < COUNT_OF(report_names); i++)
        is_replaced |= os_is_same_file(path, path_in(directory, report_names[i]));
    for (uint32_t i = 0; i < COUNT_OF(own_folders); i++)
        is_replaced |=
            string_ends_with(path, ".vict") && os_is_same_file(folder.bytes, path_in(directory, own_folders[i]));
    if (is_replaced)
        text_printf(
            error,
            "%s is an input, and writing results to %s would replace it; copy it elsewhere, or choose another --output",
            path, directory);
    text_free(&folder);
    return !is_replaced;
}

static void forget_start(struct journal *journal, const char *name)
{
    for (uint32_t i = 0; i < journal->unfinished_count; i++) {
        if (strcmp(journal->unfinished[i], name) == 0) {
            free(journal->unfinished[i]);
            journal->unfinished[i] = journal->unfinished[--journal->unfinished_count];
            return;
        }
    }
}

/* A damaged line only loses a strike. */
static void read_starts(struct journal *journal, const struct run_log *log)
{
    char line[MAX_NAME + 3];
    rewind(journal->starts);
    while (fgets(line, sizeof line, journal->starts)) {
        line[strcspn(line, "\n")] = '\0';
        if (*line == '-') {
            forget_start(journal, line + 1);
        } else if (*line == '+' && !name_map_find(&log->by_name, line + 1, NULL)) {
            journal->unfinished = reallocate(journal->unfinished, journal->unfinished_count + 1, sizeof(char *));
            journal->unfinished[journal->unfinished_count++] = duplicate(line + 1);
        }
    }
    check(journal, fseek(journal->starts, 0, SEEK_END) == 0 && fputs("\n", journal->starts) >= 0, STARTS_NAME);
}

static bool end_last_line(FILE *file)
{
    const bool ended = fseek(file, -1, SEEK_END) == 0 && getc(file) == '\n';
    return fseek(file, 0, SEEK_END) == 0 && (ended || fputs("\n", file) >= 0);
}

static bool write_whole(const char *path, const struct run_log *log)
{
    struct text line = {0};
    FILE *file = fopen(path, "wb");
    bool written = file != NULL;
    for (uint32_t i = 0; written && i <= log->count; i++) {
        text_clear(&line);
        if (i)
            entry_write(&log->entries[i - 1], &line);
        else
            run_header_write(&log->header, &line);
        written = fputs(text_string(&line), file) >= 0;
    }
    text_free(&line);
    written = written && os_sync(file);
    return file && fclose(file) == 0 && written;
}

bool journal_rewrite(struct journal *journal, const struct run_log *log)
{
    char *partial = duplicate(path_in(journal->directory, JOURNAL_NAME ".partial"));
    if (check(journal, write_whole(partial, log), JOURNAL_NAME)) {
        /* Windows replaces no file that is open. */
        const bool replaced =
            fclose(journal->results) == 0 && os_replace(partial, path_in(journal->directory, JOURNAL_NAME));
        journal->results = NULL;
        check(journal,
              replaced && (journal->results = fopen(path_in(journal->directory, JOURNAL_NAME), "a+b")) &&
                  os_lock(journal->results),
              JOURNAL_NAME);
    }
    if (journal->failed)
        (void)remove(partial);
    free(partial);
    return !journal->failed;
}

static enum exit_code resume(struct journal *journal, struct run_log *log)
{
    struct run_log stored = {0};
    struct text difference = {0};
    bool good = run_log_read(journal->directory, &stored, journal->error);
    const struct run_header *header = &stored.header;
    if (good && run_headers_agree(header, &log->header, &difference) &&
        (header->shard != log->header.shard || header->shard_count != log->header.shard_count))
        text_printf(&difference, "another shard: %u/%u", header->shard, header->shard_count);
    if (good && !difference.length && header->unvalidated && !log->header.unvalidated)
        text_append(&difference, "a run without --validate");
    if (difference.length)
        text_printf(journal->error, "cannot resume: %s is from %s", journal->directory, text_string(&difference));
    good &= !difference.length;
    text_free(&difference);
    if (!good) {
        run_log_free(&stored);
        return EXIT_USAGE;
    }
    *log = stored;
    journal->resumed = true;
    if (check(journal, end_last_line(journal->results), JOURNAL_NAME) &&
        (!(log->is_torn || log->damaged_lines) || journal_rewrite(journal, log)) &&
        check(journal, (journal->starts = fopen(path_in(journal->directory, STARTS_NAME), "a+b")) != NULL, STARTS_NAME))
        read_starts(journal, log);
    return journal->failed ? EXIT_ERROR : EXIT_EXPECTED;
}

static bool write_line(struct journal *journal, struct text *line, bool sync)
{
    const bool written = fputs(text_string(line), journal->results) >= 0 && fflush(journal->results) == 0;
    check(journal, written && (!sync || os_sync(journal->results)), JOURNAL_NAME);
    text_free(line);
    return !journal->failed;
}

/* vict's own log starts with a verdict and the name of its case. */
static bool is_own_log(const char *path, size_t stem_length)
{
    const char *name = files_base_name(path);
    struct text error = {0};
    struct lines lines;
    lines_open(&lines, path, &error);
    const char *rest = lines_next(&lines) ? strchr(lines.line, ' ') : NULL;
    const size_t length = stem_length - (size_t)(name - path);
    const bool is_own = rest && strncmp(rest + 1, name, length) == 0 && rest[1 + length] == ':';
    lines_close(&lines);
    text_free(&error);
    return is_own;
}

/* Other files in the folder are the user's. */
static bool remove_failures(const char *directory)
{
    struct file_list logs;
    struct text path = {0};
    bool good = files_list(path_in(directory, "failures"), ".log", &logs);
    for (uint32_t i = 0; good && i < logs.count; i++) {
        const size_t stem_length = strlen(logs.paths[i]) - strlen(".log");
        text_clear(&path);
        text_printf(&path, "%.*s.vict", (int)stem_length, logs.paths[i]);
        if (is_own_log(logs.paths[i], stem_length))
            good = (remove(path.bytes) == 0 || errno == ENOENT) && remove(logs.paths[i]) == 0;
    }
    const int cause = errno;
    text_free(&path);
    files_free(&logs);
    errno = cause;
    return good;
}

static bool start_afresh(struct journal *journal, const struct run_header *header)
{
    check(journal, bug_folder_clear(journal->directory), BUGS_FOLDER);
    for (uint32_t i = 0; i < COUNT_OF(report_names); i++)
        check(journal, remove(path_in(journal->directory, report_names[i])) == 0 || errno == ENOENT, report_names[i]);
    check(journal, remove_failures(journal->directory), "failures");
    if (!check(journal, os_truncate(journal->results, 0), JOURNAL_NAME) ||
        !check(journal, (journal->starts = fopen(path_in(journal->directory, STARTS_NAME), "wb")) != NULL, STARTS_NAME))
        return false;
    struct text line = {0};
    run_header_write(header, &line);
    return write_line(journal, &line, true);
}

enum exit_code journal_open(struct journal *journal, const char *directory, enum journal_mode mode, struct run_log *log,
                            struct text *error)
{
    *journal = (struct journal){.directory = directory, .error = error};
    if (!check(journal, os_make_directories(directory), NULL) ||
        !check(journal, (journal->results = fopen(path_in(directory, JOURNAL_NAME), "a+b")) != NULL, JOURNAL_NAME))
        return EXIT_ERROR;
    if (!os_lock(journal->results)) {
        text_printf(error, "another run is writing to %s", directory);
        return EXIT_USAGE;
    }
    const bool has_lines = fseek(journal->results, 0, SEEK_END) == 0 && ftell(journal->results) > 0;
    if (mode == JOURNAL_KEEP)
        return EXIT_EXPECTED;
    if (has_lines && mode == JOURNAL_NEW)
        return journal_check(directory, mode, error);
    if (has_lines && mode == JOURNAL_RESUME)
        return resume(journal, log);
    return start_afresh(journal, &log->header) ? EXIT_EXPECTED : EXIT_ERROR;
}

/* A first run is not slowed by the disk. A resumed one may follow a dead machine, so it makes sure of each line. */
static bool note(struct journal *journal, char sign, const char *name)
{
    return !journal->starts || check(journal,
                                     fprintf(journal->starts, "%c%s\n", sign, name) > 0 &&
                                         (journal->resumed ? os_sync(journal->starts) : fflush(journal->starts) == 0),
                                     STARTS_NAME);
}

bool journal_note_start(struct journal *journal, const char *name)
{
    return note(journal, '+', name);
}

bool journal_note_stop(struct journal *journal, const char *name)
{
    return note(journal, '-', name);
}

bool journal_add(struct journal *journal, const struct entry *entry)
{
    if (!journal->results)
        return true;
    const bool sync = journal->resumed || os_seconds() - journal->last_sync > (double)FLUSH_SECONDS;
    if (sync)
        journal->last_sync = os_seconds();
    struct text line = {0};
    entry_write(entry, &line);
    return write_line(journal, &line, sync);
}

bool journal_close(struct journal *journal, bool complete)
{
    if (journal->results) {
        check(journal, os_sync(journal->results), JOURNAL_NAME);
        check(journal, fclose(journal->results) == 0, JOURNAL_NAME);
    }
    if (journal->starts && check(journal, fclose(journal->starts) == 0, STARTS_NAME) && complete)
        check(journal, remove(path_in(journal->directory, STARTS_NAME)) == 0, STARTS_NAME);
    for (uint32_t i = 0; i < journal->unfinished_count; i++)
        free(journal->unfinished[i]);
    free(journal->unfinished);
    const bool good = !journal->failed;
    *journal = (struct journal){0};
    return good;
}

uint32_t journal_strikes(const struct journal *journal, const char *name)
{
    uint32_t strikes = 0;
    for (uint32_t i = 0; i < journal->unfinished_count; i++)
        strikes += strcmp(journal->unfinished[i], name) == 0;
    return strikes;
}
