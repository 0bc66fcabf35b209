#include "runner/files.h"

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

bool files_read(const char *path, size_t limit, struct text *bytes)
{
    char block[16384];
    FILE *file = fopen(path, "rb");
    for (size_t size = 0; file && bytes->length <= limit && (size = fread(block, 1, sizeof block, file));)
        text_append_bytes(bytes, block, size);
    const bool is_read = file && !ferror(file);
    const bool is_closed = file && fclose(file) == 0;
    errno = bytes->length > limit ? EFBIG : errno;
    return is_read && is_closed && bytes->length <= limit;
}

bool files_write(const char *directory, const char *name, const void *bytes, size_t size, struct text *error)
{
    struct text path = {0};
    struct text partial = {0};
    text_printf(&path, "%s/%s", directory, name);
    text_printf(&partial, "%s.partial", text_string(&path));
    FILE *file = os_make_directories(directory) ? fopen(text_string(&partial), "wb") : NULL;
    bool good = file && fwrite(bytes, 1, size, file) == size;
    good = file && fclose(file) == 0 && good && os_replace(text_string(&partial), text_string(&path));
    if (!good) {
        text_printf(error, "cannot write %s: %s", text_string(&path), strerror(errno));
        (void)remove(text_string(&partial));
    }
    text_free(&partial);
    text_free(&path);
    return good;
}

static bool write_over(const char *path, const char *mode, const struct text *bytes)
{
    FILE *file = fopen(path, mode);
    const bool written = file && fwrite(text_string(bytes), 1, bytes->length, file) == bytes->length &&
                         os_truncate(file, bytes->length) && os_sync(file);
    return file && fclose(file) == 0 && written;
}

/* A whole copy is on the disk before the file is touched, so a full disk or a crash loses nothing. */
bool files_write_in_place(const char *path, const struct text *bytes, struct text *error)
{
    struct text copy = {0};
    text_printf(&copy, "%.*s.", (int)(files_base_name(path) - path), path);
    const bool has_folder = os_make_directories(copy.bytes);
    text_clear(&copy);
    text_printf(&copy, "%s.partial", path);
    const bool has_copy = has_folder && write_over(copy.bytes, "wb", bytes);
    const bool good = has_copy && write_over(path, os_exists(path) ? "r+b" : "wb", bytes);
    if (!good)
        text_printf(error, "cannot write %s: %s", has_copy ? path : copy.bytes, strerror(errno));
    if (has_copy && !good)
        text_printf(error, "; the new text is in %s", copy.bytes);
    else
        (void)remove(copy.bytes);
    text_free(&copy);
    return good;
}

const char *files_base_name(const char *path)
{
    const char *base = path;
    for (; *path; path++)
        base = strchr(os_separators, *path) ? path + 1 : base;
    return base;
}
