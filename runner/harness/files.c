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

static void add_path(struct file_list *list, char *path)
{
    list->paths = grow((void *)list->paths, list->count, sizeof *list->paths);
    list->paths[list->count++] = path;
}

static bool ends_with_any_case(const char *name, const char *suffix)
{
    return strlen(name) >= strlen(suffix) && string_equal_any_case(name + strlen(name) - strlen(suffix), suffix);
}

static void add_file(const char *name, void *user)
{
    const struct listing *listing = user;
    struct text path = {0};
    /* macOS leaves a ._NAME beside each file on a foreign disk. */
    if (*name == '.' || !ends_with_any_case(name, listing->suffix))
        return;
    text_printf(&path, "%s%s%s", listing->directory, *files_base_name(listing->directory) ? "/" : "", name);
    add_path(listing->list, text_take(&path));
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

/* A link may lead back to a folder that is listed already. */
static bool has_folder(const struct file_list *folders, const char *path)
{
    for (uint32_t i = 0; i < folders->count; i++)
        if (os_is_same_file(folders->paths[i], path))
            return true;
    return false;
}

bool files_list_tree(const char *directory, const char *suffix, struct file_list *list)
{
    struct file_list folders = {0};
    bool listed = true;
    *list = (struct file_list){0};
    add_path(&folders, duplicate(directory));
    for (uint32_t folder = 0; listed && folder < folders.count; folder++) {
        struct file_list entries;
        listed = files_list(folders.paths[folder], "", &entries);
        for (uint32_t i = 0; i < entries.count; i++) {
            const bool is_folder = os_is_directory(entries.paths[i]);
            if (is_folder ? !has_folder(&folders, entries.paths[i]) : ends_with_any_case(entries.paths[i], suffix))
                add_path(is_folder ? &folders : list, duplicate(entries.paths[i]));
        }
        files_free(&entries);
    }
    const int cause = errno;
    files_free(&folders);
    errno = cause;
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
