#include "runner/harness/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os.h"

struct listing {
    const char *directory;
    const char *suffix;
    struct file_list *list;
};

static void add_file(const char *name, void *user)
{
    const struct listing *listing = user;
    struct file_list *list = listing->list;
    const size_t length = strlen(name);
    const size_t ending = strlen(listing->suffix);
    struct text path = {0};
    /* macOS leaves a ._NAME beside each file on a foreign disk. */
    if (*name == '.' || length < ending || !string_equal_any_case(name + length - ending, listing->suffix))
        return;
    text_printf(&path, "%s%s%s", listing->directory, *files_base_name(listing->directory) ? "/" : "", name);
    list->paths = grow((void *)list->paths, list->count, sizeof *list->paths);
    list->paths[list->count++] = text_take(&path);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool files_list(const char *directory, const char *suffix, struct file_list *list)
{
    *list = (struct file_list){0};
    const bool listed =
        os_list_directory(directory, add_file, &(struct listing){directory, suffix, list}) || errno == ENOENT;
    if (list->count)
        qsort((void *)list->paths, list->count, sizeof *list->paths, compare_paths);
    return listed;
}

void files_free(struct file_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        free(list->paths[i]);
    free((void *)list->paths);
    *list = (struct file_list){0};
}

bool files_remove(const char *directory, const char *suffix)
{
    struct file_list list;
    bool removed = files_list(directory, suffix, &list);
    for (uint32_t i = 0; removed && i < list.count; i++)
        removed = remove(list.paths[i]) == 0;
    const int cause = errno;
    files_free(&list);
    errno = cause;
    return removed;
}

const char *files_base_name(const char *path)
{
    const char *base = path;
    for (; *path; path++)
        base = strchr(os_separators, *path) ? path + 1 : base;
    return base;
}
