#include "runner/harness/bug_folder.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runner/harness/files.h"

/* A user's note may start with a date. */
enum { MOST_DIGITS = 3 };

const char *bug_folder_next_row(struct lines *table)
{
    while (lines_next(table)) {
        char *bug = strchr(table->line, ',');
        if (!bug)
            continue;
        *bug++ = '\0';
        if (!bug[strspn(bug, "abcdefghijklmnopqrstuvwxyz0123456789-")])
            return bug;
    }
    return NULL;
}

bool bug_folder_clear(const char *directory)
{
    static const char *const suffixes[] = {"c", "vict", "md"};
    struct text path = {0};
    struct text error = {0};
    struct text file = {0};
    struct lines table;
    bool good = true;
    text_printf(&path, "%s/" TRIAGE_NAME, directory);
    lines_open(&table, text_string(&path), &error);
    for (const char *bug = NULL; good && (bug = bug_folder_next_row(&table));) {
        const bool is_numbered = *bug >= '0' && *bug <= '9';
        for (uint32_t i = 0; good && is_numbered && i < COUNT_OF(suffixes); i++) {
            text_clear(&file);
            text_printf(&file, "%s/" BUGS_FOLDER "/%s.%s", directory, bug, suffixes[i]);
            good = remove(file.bytes) == 0 || errno == ENOENT;
        }
    }
    const int cause = errno;
    lines_close(&table);
    text_free(&file);
    text_free(&path);
    text_free(&error);
    errno = cause;
    return good;
}

uint32_t bug_folder_last_number(const char *directory)
{
    struct text path = {0};
    struct file_list reports = {0};
    uint32_t last = 0;
    text_printf(&path, "%s/" BUGS_FOLDER, directory);
    const bool is_listed = files_list(path.bytes, ".md", &reports);
    for (uint32_t i = 0; is_listed && i < reports.count; i++) {
        const char *name = files_base_name(reports.paths[i]);
        const size_t digits = strspn(name, "0123456789");
        if (digits >= 2 && digits <= MOST_DIGITS && name[digits] == '-')
            last = MAX(last, (uint32_t)strtoul(name, NULL, 10));
    }
    files_free(&reports);
    text_free(&path);
    return last;
}
