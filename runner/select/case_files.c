#include "runner/select/case_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "generators/paths/paths.h"
#include "generators/readback/plan.h"
#include "runner/files.h"
#include "runner/os.h"

#define FILE_PREFIX "file."

enum { MAX_STEM = 100, SUFFIX_ROOM = 20 };

bool is_case_file(const char *argument)
{
    const size_t length = strlen(argument);
    return (length > 5 && string_equal_any_case(argument + length - 5, ".vict")) ||
           files_base_name(argument) != argument || strcmp(argument, "-") == 0 ||
           (!string_starts_with_any_case(argument, "vict.") && os_is_directory(argument));
}

/* The first `length` bytes of a path, with a dot between folders and with _ for what a name cannot hold. */
static void name_after(const char *path, size_t length, char name[MAX_NAME + 1])
{
    print_to(name, MAX_NAME + 1, FILE_PREFIX "%.*s", (int)MIN(length, MAX_STEM), path);
    for (char *letter = name + strlen(FILE_PREFIX); *letter; letter++) {
        *letter = string_lower(*letter);
        if (*letter == '.' || strchr(os_separators, *letter))
            *letter = '.';
        else if ((*letter < 'a' || *letter > 'z') && (*letter < '0' || *letter > '9'))
            *letter = '_';
    }
}

static size_t length_without_extension(const char *path)
{
    const char *dot = strrchr(files_base_name(path), '.');
    return dot ? (size_t)(dot - path) : strlen(path);
}

static bool read_file(const char *path, struct test_case *c, struct text *error)
{
    struct lines lines;
    if (lines_open(&lines, path, error) && case_read(&lines, c) && !readback_is_possible(c)) {
        lines.number = 0;
        lines_fail(&lines, NULL,
                   "this is a limit of vict, not of Vulkan: none of its readbacks can capture the case as its options, "
                   "shaders and pipelines ask");
    }
    return lines_close(&lines);
}

bool load_case_file(const char *path, struct test_case *c, struct text *error)
{
    const char *base = files_base_name(path);
    if (!read_file(path, c, error))
        return false;
    if (!*c->name)
        name_after(base, length_without_extension(base), c->name);
    return true;
}

static void store_text(struct case_file *file, struct test_case *c)
{
    struct text text = {0};
    memcpy(c->name, file->name, sizeof c->name);
    case_write(c, &text);
    free(file->text);
    file->text = text_take(&text);
}

void case_file_read(const struct case_file *file, struct test_case *c)
{
    struct text error = {0};
    if (!case_read_string(file->text, c, &error))
        fatal("%s has changed on its way through text: %s", file->path, text_string(&error));
}

/* `relative` is the end of the path, from the folder that the user has named. */
static bool add_file(struct case_files *files, const char *path, const char *relative, uint32_t argument,
                     struct text *error)
{
    struct test_case *c = case_create();
    const bool good = read_file(path, c, error);
    if (good) {
        files->items = grow(files->items, files->count, sizeof *files->items);
        struct case_file *file = &files->items[files->count++];
        *file = (struct case_file){duplicate(path), .argument = argument, .original = NONE, .is_unnamed = !*c->name};
        name_after(relative, length_without_extension(relative), file->name_from_path);
        memcpy(file->name, *c->name ? c->name : file->name_from_path, sizeof file->name);
        store_text(file, c);
    }
    free(c);
    return good;
}

static bool fail_in_folder(const char *path, const char *cause, struct text *error)
{
    text_append_printable(error, path, false);
    text_printf(error, ": %s", cause);
    return false;
}

bool case_files_add(struct case_files *files, const char *path, uint32_t argument, struct text *error)
{
    if (!os_is_directory(path))
        return add_file(files, path, files_base_name(path), argument, error);
    struct file_list found;
    bool good = files_list_tree(path, ".vict", &found) || fail_in_folder(path, strerror(errno), error);
    if (good && !found.count)
        good = fail_in_folder(path, "the folder holds no .vict file", error);
    for (uint32_t i = 0; good && i < found.count; i++) {
        const char *relative = found.paths[i] + strlen(path);
        good = add_file(files, found.paths[i], relative + strspn(relative, os_separators), argument, error);
    }
    files_free(&found);
    return good;
}

static void rename_file(struct case_file *file, const char *name)
{
    struct test_case *c = case_create();
    case_file_read(file, c);
    print_to(file->name, sizeof file->name, "%s", name);
    store_text(file, c);
    free(c);
}

/* The description does not count. */
static bool equals_shipped(const struct case_file *file, const struct catalog *catalog, const struct profile *profile)
{
    struct test_case *c = case_create();
    struct text texts[2] = {{0}, {0}};
    for (uint32_t i = 0; i < COUNT_OF(texts); i++) {
        if (i)
            catalog_build(catalog, file->original, profile, c);
        else
            case_file_read(file, c);
        *c->description = '\0';
        case_write(c, &texts[i]);
    }
    const bool equal = strcmp(texts[0].bytes, texts[1].bytes) == 0;
    text_free(&texts[0]);
    text_free(&texts[1]);
    free(c);
    return equal;
}

void case_files_rename_edited(struct case_files *files, const struct catalog *catalog, const struct profile *profile)
{
    for (struct case_file *file = files->items; file < files->items + files->count; file++) {
        if (!name_map_find(&catalog->by_name, file->name, &file->original) ||
            (!profile && tag_set_has(&catalog->entries[file->original].tags, TAG_MAXIMUM)) ||
            equals_shipped(file, catalog, profile ? profile : profile_generic()))
            continue;
        file->original = NONE;
        rename_file(file, file->name_from_path);
    }
}

/* What tells files with one name apart, from the most readable to the last resort. */
static void add_file_name(const struct case_file *file, uint32_t index, struct text *name)
{
    (void)index;
    if (strcmp(file->name, file->name_from_path) != 0)
        text_printf(name, ".%s", file->name_from_path + strlen(FILE_PREFIX));
}

static void add_hash(const struct case_file *file, uint32_t index, struct text *name)
{
    (void)index;
    text_printf(name, ".%08x", (uint32_t)hash_string(file->text));
}

static void add_position(const struct case_file *file, uint32_t index, struct text *name)
{
    (void)file;
    text_printf(name, ".%u", index + 1);
}

/* Release the array with free(). */
static bool *find_shared_names(const struct case_files *files, const bool *is_chosen)
{
    bool *is_shared = allocate(files->count, sizeof *is_shared);
    struct name_map firsts = {0};
    for (uint32_t i = 0; i < files->count; i++) {
        const struct case_file *file = &files->items[i];
        uint32_t first = 0;
        if (name_map_find(&firsts, file->name, &first))
            is_shared[first] = is_shared[i] = true;
        name_map_add(&firsts, file->name, i);
        is_shared[i] |= is_chosen && file->original != NONE && is_chosen[file->original];
    }
    name_map_free(&firsts);
    return is_shared;
}

void case_files_rename_shared(struct case_files *files, const bool *is_chosen, struct text *warnings)
{
    static void (*const suffixes[])(const struct case_file *, uint32_t, struct text *) = {add_file_name, add_hash,
                                                                                          add_position};
    uint32_t renamed = 0;
    for (uint32_t round = 0; round < COUNT_OF(suffixes); round++) {
        bool *is_shared = find_shared_names(files, round ? NULL : is_chosen);
        for (uint32_t i = 0; i < files->count; i++) {
            struct text name = {0};
            if (!is_shared[i])
                continue;
            renamed += !round;
            text_printf(&name, "%.*s", MAX_NAME - SUFFIX_ROOM, files->items[i].name);
            suffixes[round](&files->items[i], i, &name);
            rename_file(&files->items[i], name.bytes);
            text_free(&name);
        }
        free(is_shared);
    }
    if (renamed)
        text_printf(warnings, "%u case files share their name with another case, and get longer names\n", renamed);
}

static void add_on_path(struct case_files *spread, const struct case_file *file, enum path path, struct test_case *c)
{
    spread->items = grow(spread->items, spread->count, sizeof *spread->items);
    struct case_file *variant = &spread->items[spread->count++];
    *variant = (struct case_file){duplicate(file->path), .argument = file->argument, .original = NONE,
                                  .on_path = path_names[path]};
    print_to(variant->name, sizeof variant->name, "%.*s.%s", MAX_NAME - 8, file->name, path_names[path]);
    store_text(variant, c);
}

void case_files_spread(struct case_files *files, uint32_t paths, struct text *warnings)
{
    struct case_files spread = {0};
    struct test_case *own = case_create();
    struct test_case *variant = case_create();
    uint32_t left_out = 0;
    for (const struct case_file *file = files->items; file < files->items + files->count; file++) {
        case_file_read(file, own);
        for (enum path path = 0; path < PATH_MIXED; path++) {
            const bool is_expressed =
                paths >> path & 1 && case_on_path(own, path, variant) && readback_is_possible(variant);
            if (is_expressed)
                add_on_path(&spread, file, path, variant);
            left_out += paths >> path & 1 && !is_expressed;
        }
    }
    if (left_out)
        text_printf(warnings,
                    "%u pairs of a case file and a path are left out, since that path cannot express the case\n",
                    left_out);
    if (!files->count)
        text_append(warnings, "--paths changes only case files, and none is selected\n");
    case_files_free(files);
    *files = spread;
    free(own);
    free(variant);
}

bool case_file_old_name(const struct case_file *file, char name[MAX_NAME + 1])
{
    const char *base = files_base_name(file->path);
    name_after(base, strcspn(base, "."), name);
    return file->is_unnamed && strcmp(name, file->name) != 0;
}

void case_files_free(struct case_files *files)
{
    for (uint32_t i = 0; i < files->count; i++) {
        free(files->items[i].path);
        free(files->items[i].text);
    }
    free(files->items);
    *files = (struct case_files){0};
}

bool case_files_add_all(struct case_files *files, const struct strings *paths, struct text *error)
{
    for (uint32_t i = 0; i < paths->count; i++)
        if (!case_files_add(files, paths->items[i], i, error))
            return false;
    return true;
}
