#include "runner/results/bug_folder.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"

/* A user's note may start with a date. */
enum { MAX_DIGITS = 3 };
enum { MAX_FILE_BYTES = 1 << 28 };

#define CHECKSUMS_NAME ".checksums"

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

void bug_folder_note_file(struct text *checksums, const char *file_name, const struct text *contents)
{
    text_printf(checksums, "%016" PRIx64 " %s\n", hash_pair(hash_string(text_string(contents)), contents->length),
                file_name);
}

static bool is_unchanged(const char *path, const struct text *checksums)
{
    struct text contents = {0};
    struct text line = {0};
    const bool is_read = files_read(path, MAX_FILE_BYTES, &contents);
    bug_folder_note_file(&line, files_base_name(path), &contents);
    const bool unchanged = is_read && strstr(text_string(checksums), line.bytes);
    text_free(&contents);
    text_free(&line);
    return unchanged;
}

static bool is_of_same_bug(const char *a, const char *b)
{
    const size_t length = strcspn(files_base_name(a), ".");
    return strncmp(files_base_name(a), files_base_name(b), length + 1) == 0;
}

void bug_folder_list_replaceable(const char *directory, struct file_list *list)
{
    struct text path = {0};
    struct text checksums = {0};
    text_printf(&path, "%s/" BUGS_FOLDER, directory);
    (void)files_list(path.bytes, "", list);
    text_append(&path, "/" CHECKSUMS_NAME);
    (void)files_read(path.bytes, MAX_FILE_BYTES, &checksums);
    bool *stays = allocate(list->count, sizeof *stays);
    for (uint32_t i = 0; i < list->count; i++)
        for (uint32_t j = checksums.length && is_unchanged(list->paths[i], &checksums) ? list->count : 0;
             j < list->count; j++)
            stays[j] |= is_of_same_bug(list->paths[i], list->paths[j]);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        if (stays[i])
            free(list->paths[i]);
        else
            list->paths[kept++] = list->paths[i];
    }
    list->count = kept;
    free(stays);
    text_free(&checksums);
    text_free(&path);
}

bool bug_folder_commit(const char *directory, const struct file_list *replaceable, const struct text *checksums,
                       struct text *error)
{
    struct text path = {0};
    text_printf(&path, "%s/" BUGS_FOLDER, directory);
    bool good =
        !checksums->length || files_write(path.bytes, CHECKSUMS_NAME, checksums->bytes, checksums->length, error);
    for (uint32_t i = 0; good && i < replaceable->count; i++) {
        good = is_unchanged(replaceable->paths[i], checksums) || remove(replaceable->paths[i]) == 0;
        if (!good)
            text_printf(error, "cannot remove %s: %s", replaceable->paths[i], strerror(errno));
    }
    text_append(&path, "/" CHECKSUMS_NAME);
    if (good && !checksums->length)
        (void)remove(path.bytes);
    text_free(&path);
    return good;
}

bool bug_folder_clear(const char *directory)
{
    struct file_list replaceable;
    struct text error = {0};
    bug_folder_list_replaceable(directory, &replaceable);
    const bool good = bug_folder_commit(directory, &replaceable, &(struct text){0}, &error);
    files_free(&replaceable);
    text_free(&error);
    return good;
}

uint32_t bug_folder_last_number(const char *directory, bool keeps_all)
{
    struct text path = {0};
    struct file_list files = {0};
    struct file_list replaceable = {0};
    uint32_t last = 0;
    text_printf(&path, "%s/" BUGS_FOLDER, directory);
    (void)files_list(path.bytes, "", &files);
    if (!keeps_all)
        bug_folder_list_replaceable(directory, &replaceable);
    /* Both lists are sorted, and the second is a part of the first. */
    for (uint32_t i = 0, next = 0; i < files.count; i++) {
        const char *name = files_base_name(files.paths[i]);
        const size_t digits = strspn(name, "0123456789");
        if (next < replaceable.count && strcmp(files.paths[i], replaceable.paths[next]) == 0)
            next++;
        else if (digits >= 2 && digits <= MAX_DIGITS && name[digits] == '-')
            last = MAX(last, (uint32_t)strtoul(name, NULL, 10));
    }
    files_free(&replaceable);
    files_free(&files);
    text_free(&path);
    return last;
}
