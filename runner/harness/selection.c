#include "runner/harness/selection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "runner/harness/case_list.h"
#include "runner/harness/files.h"
#include "runner/harness/tag_expression.h"
#include "runner/os.h"

enum { SHOWN_UNKNOWN_NAMES = 10, MOST_LISTED_GLOBS = 1000 };

enum choice { NOT_CHOSEN, BY_GLOB, BY_NAME };

struct resolver {
    const struct selection *selection;
    struct catalog *catalog;
    struct jobs *jobs;
    struct text *warnings;
    uint8_t *choices; /* by catalog index */
    struct tag_expression *expressions;
    uint32_t unknown_names;
    uint32_t listed_globs;
};

void strings_add(struct strings *strings, const char *string)
{
    strings->items = grow((void *)strings->items, strings->count, sizeof *strings->items);
    strings->items[strings->count++] = string;
}

bool is_case_file(const char *argument)
{
    const size_t length = strlen(argument);
    return (length > 5 && string_equal_any_case(argument + length - 5, ".vict")) ||
           files_base_name(argument) != argument || strcmp(argument, "-") == 0 ||
           (!string_starts_with(argument, "vict.") && os_is_directory(argument));
}

bool load_case_file(const char *path, struct test_case *c, struct text *error)
{
    struct lines lines;
    if (lines_open(&lines, path, error))
        case_read(&lines, c);
    if (!lines_close(&lines))
        return false;
    if (*c->name)
        return true;
    const char *base = files_base_name(path);
    print_to(c->name, sizeof c->name, "file.%.*s", (int)MIN(strcspn(base, "."), 100), base);
    for (char *letter = c->name + strlen("file."); *letter; letter++) {
        *letter = string_lower(*letter);
        if ((*letter < 'a' || *letter > 'z') && (*letter < '0' || *letter > '9'))
            *letter = '_';
    }
    return true;
}

void explain_unknown_name(const struct catalog *catalog, const char *name, struct text *message)
{
    struct nearest nearest = {.word = name};
    bool is_start = false;
    bool is_part = false;
    for (uint32_t i = 0; i < catalog->count; i++) {
        is_start |= string_starts_with(catalog->entries[i].name, name);
        is_part |= strstr(catalog->entries[i].name, name) != NULL;
    }
    for (uint32_t i = 0; !is_part && i < catalog->count; i++)
        nearest_offer(&nearest, catalog->entries[i].name);
    text_append(message, "no case matches '");
    text_append_printable(message, name, false);
    if (is_part)
        text_printf(message, "'; did you mean '%s%s*'?", is_start ? "" : "*", name);
    else
        text_printf(message, "'%s%s", nearest.is_close ? "; the nearest is " : "",
                    nearest.is_close ? nearest.best : "");
}

static bool choose(struct resolver *resolver, const char *pattern)
{
    uint32_t index = 0;
    if (name_map_find(&resolver->catalog->by_name, pattern, &index)) {
        resolver->choices[index] = BY_NAME;
        return true;
    }
    bool matched = false;
    for (index = 0; strpbrk(pattern, "*?") && index < resolver->catalog->count; index++) {
        if (string_matches_glob(resolver->catalog->entries[index].name, pattern)) {
            resolver->choices[index] = MAX(resolver->choices[index], BY_GLOB);
            matched = true;
        }
    }
    return matched;
}

static void choose_listed(const char *name, const struct lines *where, void *user)
{
    struct resolver *resolver = user;
    /* Each glob is held against every case, so their number has a limit that names do not need. */
    const bool could_match = *name == 'v' || *name == '*' || *name == '?';
    if (could_match && strpbrk(name, "*?") && ++resolver->listed_globs > MOST_LISTED_GLOBS)
        return;
    if ((could_match && choose(resolver, name)) || ++resolver->unknown_names > SHOWN_UNKNOWN_NAMES)
        return;
    text_append_printable(resolver->warnings, where->path, false);
    text_printf(resolver->warnings, ":%u: no case matches '", where->number);
    text_append_printable(resolver->warnings, name, false);
    text_append(resolver->warnings, "'\n");
}

static bool choose_from_catalog(struct resolver *resolver, struct text *error)
{
    const struct selection *selection = resolver->selection;
    if (!selection->patterns.count && !selection->case_lists.count)
        memset(resolver->choices, BY_GLOB, resolver->catalog->count);
    for (uint32_t i = 0; i < selection->patterns.count; i++) {
        if (!is_case_file(selection->patterns.items[i]) && !choose(resolver, selection->patterns.items[i])) {
            explain_unknown_name(resolver->catalog, selection->patterns.items[i], resolver->warnings);
            text_append(resolver->warnings, "\n");
        }
    }
    for (uint32_t i = 0; i < selection->case_lists.count; i++) {
        struct lines lines;
        if (lines_open(&lines, selection->case_lists.items[i], error))
            case_list_read(&lines, choose_listed, resolver);
        if (resolver->listed_globs > MOST_LISTED_GLOBS)
            lines_fail(&lines, NULL, "the limit is %d globs in case lists", MOST_LISTED_GLOBS);
        if (!lines_close(&lines))
            return false;
    }
    if (resolver->unknown_names > SHOWN_UNKNOWN_NAMES)
        text_printf(resolver->warnings, "%u listed names in all match no case\n", resolver->unknown_names);
    return true;
}

static bool passes_filters(const struct resolver *resolver, const char *name, const struct tag_set *tags)
{
    const struct selection *selection = resolver->selection;
    for (uint32_t i = 0; i < selection->tags.count; i++)
        if (!tag_expression_matches(&resolver->expressions[i], tags))
            return false;
    for (uint32_t i = 0; i < selection->excludes.count; i++)
        if (string_matches_glob(name, selection->excludes.items[i]))
            return false;
    return true;
}

/* Returns the new job, or NULL if it belongs to another shard. */
static struct job *add_job(struct resolver *resolver, const char *name, const char *text)
{
    const struct selection *selection = resolver->selection;
    struct jobs *jobs = resolver->jobs;
    jobs->total++;
    jobs->fingerprint += hash_pair(hash_string(name), text ? hash_string(text) : 0);
    if (selection->shard && hash_string(name) % selection->shard_count != selection->shard - 1)
        return NULL;
    jobs->items = grow(jobs->items, jobs->count, sizeof *jobs->items);
    struct job *job = &jobs->items[jobs->count];
    *job = (struct job){.name = duplicate(name), .text = text ? duplicate(text) : NULL};
    name_map_add(&jobs->by_name, job->name, jobs->count++);
    return job;
}

static bool mentions(const struct resolver *resolver, uint32_t tag)
{
    for (uint32_t i = 0; i < resolver->selection->tags.count; i++)
        if (tag_set_has(&resolver->expressions[i].mentioned, tag))
            return true;
    return false;
}

static void add_chosen(struct resolver *resolver)
{
    const bool wants_exhaustive = mentions(resolver, TAG_EXHAUSTIVE);
    uint32_t held_back = 0;
    for (uint32_t i = 0; i < resolver->catalog->count; i++) {
        const struct catalog_entry *entry = &resolver->catalog->entries[i];
        if (resolver->choices[i] == NOT_CHOSEN || !passes_filters(resolver, entry->name, &entry->tags))
            continue;
        if (!entry->exhaustive || wants_exhaustive || resolver->choices[i] == BY_NAME)
            add_job(resolver, entry->name, NULL);
        else
            held_back++;
    }
    if (held_back && !resolver->jobs->total)
        text_printf(resolver->warnings, "%u exhaustive cases match; add --tags exhaustive to get them\n", held_back);
}

static bool add_file(struct resolver *resolver, const char *path, struct test_case *c, struct text *error)
{
    if (!load_case_file(path, c, error))
        return false;
    /* Edited copies of one case keep its name. */
    char stem[MAX_NAME - 10];
    print_to(stem, sizeof stem, "%s", c->name);
    for (uint32_t copy = 2; name_map_find(&resolver->jobs->by_name, c->name, NULL); copy++)
        print_to(c->name, sizeof c->name, "%s.%u", stem, copy);
    struct tag_set tags;
    struct text text = {0};
    tags_derive(c, &tags);
    case_write(c, &text);
    struct job *job = passes_filters(resolver, c->name, &tags) ? add_job(resolver, c->name, text_string(&text)) : NULL;
    if (job)
        job->path = duplicate(path);
    text_free(&text);
    return true;
}

static bool add_folder(struct resolver *resolver, const char *path, struct test_case *c, struct text *error)
{
    struct file_list files;
    bool good = files_list(path, ".vict", &files);
    if (!good || !files.count) {
        const char *cause = good ? "the folder holds no .vict file" : strerror(errno);
        text_append_printable(error, path, false);
        text_printf(error, ": %s", cause);
        good = false;
    }
    for (uint32_t i = 0; good && i < files.count; i++)
        good = add_file(resolver, files.paths[i], c, error);
    files_free(&files);
    return good;
}

static bool resolve(struct resolver *resolver, struct text *error)
{
    const struct selection *selection = resolver->selection;
    for (uint32_t i = 0; i < selection->tags.count; i++)
        if (!tag_expression_parse(selection->tags.items[i], &resolver->expressions[i], error))
            return false;
    if (!choose_from_catalog(resolver, error))
        return false;
    add_chosen(resolver);
    struct test_case *c = case_create();
    bool good = true;
    for (uint32_t i = 0; good && i < selection->patterns.count; i++) {
        const char *path = selection->patterns.items[i];
        good = !is_case_file(path) || (os_is_directory(path) ? add_folder : add_file)(resolver, path, c, error);
    }
    free(c);
    if (good && !resolver->jobs->count)
        text_append(error, resolver->jobs->total ? "this shard of the selection is empty" : "the selection is empty");
    return good && resolver->jobs->count;
}

bool selection_resolve(const struct selection *selection, struct catalog *catalog, struct jobs *jobs,
                       struct text *warnings, struct text *error)
{
    *jobs = (struct jobs){0};
    struct resolver resolver = {.selection = selection,
                                .catalog = catalog,
                                .jobs = jobs,
                                .warnings = warnings,
                                .choices = allocate(catalog->count, 1),
                                .expressions = allocate(selection->tags.count, sizeof(struct tag_expression))};
    const bool good = resolve(&resolver, error);
    free(resolver.choices);
    free(resolver.expressions);
    return good;
}

void jobs_free(struct jobs *jobs)
{
    for (uint32_t i = 0; i < jobs->count; i++) {
        free(jobs->items[i].name);
        free(jobs->items[i].path);
        free(jobs->items[i].text);
    }
    free(jobs->items);
    name_map_free(&jobs->by_name);
    *jobs = (struct jobs){0};
}
