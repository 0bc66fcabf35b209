#include "runner/select/selection.h"

#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"
#include "runner/select/case_files.h"
#include "runner/select/case_list.h"
#include "runner/select/tag_expression.h"
#include "runner/select/where.h"

enum { SHOWN_UNKNOWN_NAMES = 10, MAX_LISTED_GLOBS = 1000 };

enum { MAX_OPEN_TAGS = 12 };

enum choice { NOT_CHOSEN, BY_GLOB, BY_NAME };

/* A shipped case or a case file that has passed the filters. */
struct candidate {
    const char *name;
    const struct case_file *file; /* or NULL */
    uint32_t rank;
    uint32_t device;
};

struct resolver {
    const struct selection *selection;
    struct catalog *catalog;
    struct jobs *jobs;
    struct text *warnings;
    /* By catalog index. */
    uint8_t *choices;
    uint32_t *arguments; /* the first that names the case exactly */
    bool *is_chosen;     /* after the filters */
    struct tag_expression *expressions;
    struct where **wheres;
    struct case_files files;
    uint32_t candidate_count;
    struct candidate *candidates;
    uint32_t unknown_names;
    uint32_t listed_globs;
};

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

static bool find_name(const struct catalog *catalog, const char *name, uint32_t *index)
{
    char lower[MAX_NAME + 2];
    size_t length = 0;
    for (; name[length] && length <= MAX_NAME; length++)
        lower[length] = string_lower(name[length]);
    lower[length] = '\0';
    return name_map_find(&catalog->by_name, lower, index);
}

static bool choose(struct resolver *resolver, const char *pattern)
{
    uint32_t index = 0;
    if (find_name(resolver->catalog, pattern, &index)) {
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
    const bool could_match = string_lower(*name) == 'v' || *name == '*' || *name == '?';
    if (could_match && strpbrk(name, "*?") && ++resolver->listed_globs > MAX_LISTED_GLOBS)
        return;
    if ((could_match && choose(resolver, name)) || ++resolver->unknown_names > SHOWN_UNKNOWN_NAMES)
        return;
    text_append_printable(resolver->warnings, where->path, false);
    text_printf(resolver->warnings, ":%u: no case matches '", where->number);
    text_append_printable(resolver->warnings, name, false);
    text_append(resolver->warnings, "'\n");
}

static bool choose_argument(struct resolver *resolver, uint32_t argument, struct text *error)
{
    const char *pattern = resolver->selection->patterns.items[argument];
    uint32_t index = 0;
    if (is_case_file(pattern))
        return case_files_add(&resolver->files, pattern, argument, error);
    if (find_name(resolver->catalog, pattern, &index) && resolver->choices[index] != BY_NAME)
        resolver->arguments[index] = argument;
    if (choose(resolver, pattern))
        return true;
    /* A word that is neither a case's name nor a glob was most likely meant for a folder. */
    const bool is_missing = !string_starts_with_any_case(pattern, "vict.") && !strpbrk(pattern, "*?");
    text_append(is_missing ? error : resolver->warnings, is_missing ? "there is no such file or folder, and " : "");
    explain_unknown_name(resolver->catalog, pattern, is_missing ? error : resolver->warnings);
    text_append(resolver->warnings, is_missing ? "" : "\n");
    return !is_missing;
}

static bool choose_from_catalog(struct resolver *resolver, struct text *error)
{
    const struct selection *selection = resolver->selection;
    if (!selection->patterns.count && !selection->case_lists.count)
        memset(resolver->choices, BY_GLOB, resolver->catalog->count);
    for (uint32_t i = 0; i < selection->patterns.count; i++)
        if (!choose_argument(resolver, i, error))
            return false;
    for (uint32_t i = 0; i < selection->case_lists.count; i++) {
        struct lines lines;
        if (lines_open(&lines, selection->case_lists.items[i], error))
            case_list_read(&lines, choose_listed, resolver);
        if (resolver->listed_globs > MAX_LISTED_GLOBS)
            lines_fail(&lines, NULL, "the limit is %d globs in case lists", MAX_LISTED_GLOBS);
        if (!lines_close(&lines))
            return false;
    }
    if (resolver->unknown_names > SHOWN_UNKNOWN_NAMES)
        text_printf(resolver->warnings, "%u listed names in all match no case\n", resolver->unknown_names);
    return true;
}

static bool has_tags(const struct resolver *resolver, const struct tag_set *tags)
{
    for (uint32_t i = 0; i < resolver->selection->tags.count; i++)
        if (!tag_expression_matches(&resolver->expressions[i], tags))
            return false;
    return true;
}

static bool is_excluded(const struct resolver *resolver, const char *name)
{
    for (uint32_t i = 0; i < resolver->selection->excludes.count; i++)
        if (string_matches_glob(name, resolver->selection->excludes.items[i]))
            return true;
    return false;
}

static bool has_contents(const struct resolver *resolver, const struct test_case *c)
{
    for (uint32_t i = 0; i < resolver->selection->wheres.count; i++)
        if (!where_matches(resolver->wheres[i], c))
            return false;
    return true;
}

static bool mentions(const struct resolver *resolver, uint32_t tag)
{
    for (uint32_t i = 0; i < resolver->selection->tags.count; i++)
        if (tag_set_has(&resolver->expressions[i].mentioned, tag))
            return true;
    return false;
}

static void filter_by_contents(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct resolver *resolver = user;
    (void)for_device;
    resolver->is_chosen[index] = has_contents(resolver, c);
}

/* Returns how many exhaustive cases it has held back. */
static uint32_t filter_shipped(struct resolver *resolver)
{
    const struct catalog *catalog = resolver->catalog;
    const bool wants_exhaustive = mentions(resolver, TAG_EXHAUSTIVE);
    uint32_t held_back = 0;
    for (uint32_t i = 0; i < catalog->count; i++) {
        const struct catalog_entry *entry = &catalog->entries[i];
        if (resolver->choices[i] == NOT_CHOSEN || !has_tags(resolver, &entry->tags) ||
            is_excluded(resolver, entry->name))
            continue;
        resolver->is_chosen[i] = !entry->exhaustive || wants_exhaustive || resolver->choices[i] == BY_NAME;
        held_back += !resolver->is_chosen[i];
    }
    if (resolver->selection->wheres.count)
        catalog_visit_some(catalog, resolver->is_chosen, profile_generic(), filter_by_contents, resolver);
    return held_back;
}

/* A tier or a family says nothing about a user's own case, so the file stays if any answer to those would keep it. */
static bool may_have_tags(const struct resolver *resolver, const struct test_case *c)
{
    uint32_t open[MAX_OPEN_TAGS];
    uint32_t count = 0;
    struct tag_set own;
    tags_derive(c, &own);
    for (uint32_t tag = 0; tag < tag_count(); tag++) {
        if (!tag_is_of_catalog(tag) || !mentions(resolver, tag) || tag_set_has(&own, tag))
            continue;
        if (count == MAX_OPEN_TAGS)
            return true;
        open[count++] = tag;
    }
    for (uint32_t answers = 0; answers < 1U << count; answers++) {
        struct tag_set tags = own;
        for (uint32_t i = 0; i < count; i++)
            if (answers >> i & 1)
                tag_set_add(&tags, open[i]);
        if (has_tags(resolver, &tags))
            return true;
    }
    return false;
}

static bool keeps_file(const struct resolver *resolver, const struct case_file *file, struct test_case *c)
{
    const struct selection *selection = resolver->selection;
    if (is_excluded(resolver, file->name))
        return false;
    if (!selection->tags.count && !selection->wheres.count)
        return true;
    case_file_read(file, c);
    return may_have_tags(resolver, c) && has_contents(resolver, c);
}

/* Whether every case is named by an argument of its own, so that the command gives an order. */
static bool is_ordered_by_arguments(const struct resolver *resolver)
{
    const struct selection *selection = resolver->selection;
    if (selection->is_best_first || selection->limit || selection->case_lists.count)
        return false;
    for (uint32_t i = 0; i < resolver->catalog->count; i++)
        if (resolver->choices[i] == BY_GLOB)
            return false;
    return true;
}

static void add_candidate(struct resolver *resolver, struct candidate candidate)
{
    resolver->candidates = grow(resolver->candidates, resolver->candidate_count, sizeof candidate);
    resolver->candidates[resolver->candidate_count++] = candidate;
}

/* A user's own files go before all shipped cases. */
static void collect_candidates(struct resolver *resolver)
{
    const struct catalog *catalog = resolver->catalog;
    const struct case_files *files = &resolver->files;
    const bool by_arguments = is_ordered_by_arguments(resolver);
    for (uint32_t i = 0; i < catalog->count; i++)
        if (resolver->is_chosen[i])
            add_candidate(resolver,
                          (struct candidate){catalog->entries[i].name, NULL,
                                             by_arguments ? resolver->arguments[i] : 1 + catalog->entries[i].rank,
                                             by_arguments ? 0 : catalog->entries[i].device});
    const uint32_t shipped = resolver->candidate_count;
    struct test_case *c = case_create();
    for (const struct case_file *file = files->items; file < files->items + files->count; file++)
        if (keeps_file(resolver, file, c))
            add_candidate(resolver, (struct candidate){file->name, file, by_arguments ? file->argument : 0});
    free(c);
    const uint32_t dropped = files->count - (resolver->candidate_count - shipped);
    if (dropped)
        text_printf(resolver->warnings, "%u of the %u case files are left out by --tags, --where or --exclude\n",
                    dropped, files->count);
    if (files->count && !shipped && mentions(resolver, TAG_SMOKE))
        text_append(resolver->warnings,
                    "only the case files are selected; add 'vict.*' for the shipped cases with these tags\n");
}

static int compare_keys(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Sorts by rank, and where that is equal by index. */
static uint64_t order_key(uint32_t rank, uint32_t index)
{
    return (uint64_t)rank << 32 | index;
}

/* The key of the last candidate within the limit. */
static uint64_t find_last_key(const struct resolver *resolver)
{
    const uint32_t limit = resolver->selection->limit;
    if (!limit || limit >= resolver->candidate_count)
        return UINT64_MAX;
    uint64_t *keys = allocate(resolver->candidate_count, sizeof *keys);
    for (uint32_t i = 0; i < resolver->candidate_count; i++)
        keys[i] = order_key(resolver->candidates[i].rank, i);
    qsort(keys, resolver->candidate_count, sizeof *keys, compare_keys);
    const uint64_t last = keys[limit - 1];
    free(keys);
    return last;
}

static void add_job(struct resolver *resolver, const struct candidate *candidate)
{
    const struct selection *selection = resolver->selection;
    const struct case_file *file = candidate->file;
    struct jobs *jobs = resolver->jobs;
    const uint64_t hash = hash_string(candidate->name);
    const bool is_copy = file && file->original != NONE;
    jobs->total++;
    jobs->fingerprint += hash_pair(hash, file ? hash_string(file->text) : 0);
    jobs->depend_on_device |= is_copy && tag_set_has(&resolver->catalog->entries[file->original].tags, TAG_MAXIMUM);
    if (selection->shard && hash % selection->shard_count != selection->shard - 1)
        return;
    jobs->items = grow(jobs->items, jobs->count, sizeof *jobs->items);
    struct job *job = &jobs->items[jobs->count];
    *job = (struct job){.name = duplicate(candidate->name),
                        .path = file ? duplicate(file->path) : NULL,
                        .text = file ? duplicate(file->text) : NULL,
                        .on_path = file ? file->on_path : NULL,
                        .rank = candidate->rank,
                        .device = candidate->device};
    name_map_add(&jobs->by_name, job->name, jobs->count++);
}

/* A baseline may have the name that a file had in an earlier release. It holds if only one file answers to it. */
static void add_old_names(struct resolver *resolver)
{
    const struct case_files *files = &resolver->files;
    struct jobs *jobs = resolver->jobs;
    char name[MAX_NAME + 1];
    char other[MAX_NAME + 1];
    for (const struct case_file *file = files->items; file < files->items + files->count; file++) {
        uint32_t job = 0;
        bool is_unique = case_file_old_name(file, name) && name_map_find(&jobs->by_name, file->name, &job);
        for (const struct case_file *rival = files->items; is_unique && rival < files->items + files->count; rival++)
            is_unique = rival == file || strcmp(case_file_old_name(rival, other) ? other : rival->name, name) != 0;
        if (!is_unique)
            continue;
        strings_add(&jobs->old_names, duplicate(name));
        name_map_add(&jobs->by_name, jobs->old_names.items[jobs->old_names.count - 1], job);
    }
}

static bool resolve(struct resolver *resolver, const struct profile *profile, struct text *error)
{
    const struct selection *selection = resolver->selection;
    const struct jobs *jobs = resolver->jobs;
    for (uint32_t i = 0; i < selection->tags.count; i++)
        if (!tag_expression_parse(selection->tags.items[i], &resolver->expressions[i], error))
            return false;
    for (uint32_t i = 0; i < selection->wheres.count; i++)
        if (!(resolver->wheres[i] = where_parse(selection->wheres.items[i], error)))
            return false;
    if (!choose_from_catalog(resolver, error))
        return false;
    const uint32_t held_back = filter_shipped(resolver);
    case_files_rename_edited(&resolver->files, resolver->catalog, profile);
    case_files_rename_shared(&resolver->files, resolver->is_chosen, resolver->warnings);
    if (selection->paths)
        case_files_spread(&resolver->files, selection->paths, resolver->warnings);
    collect_candidates(resolver);
    const uint64_t last_key = find_last_key(resolver);
    for (uint32_t i = 0; i < resolver->candidate_count; i++)
        if (order_key(resolver->candidates[i].rank, i) <= last_key)
            add_job(resolver, &resolver->candidates[i]);
    add_old_names(resolver);
    if (held_back && !jobs->total && !selection->wheres.count)
        text_printf(resolver->warnings, "%u exhaustive cases match; add --tags exhaustive to get them\n", held_back);
    if (!jobs->count)
        text_append(error, jobs->total ? "this shard of the selection is empty" : "the selection is empty");
    return jobs->count > 0;
}

bool selection_resolve(const struct selection *selection, struct catalog *catalog, const struct profile *profile,
                       struct jobs *jobs, struct text *warnings, struct text *error)
{
    *jobs = (struct jobs){0};
    struct resolver resolver = {.selection = selection,
                                .catalog = catalog,
                                .jobs = jobs,
                                .warnings = warnings,
                                .choices = allocate(catalog->count, 1),
                                .arguments = allocate(catalog->count, sizeof(uint32_t)),
                                .is_chosen = allocate(catalog->count, sizeof(bool)),
                                .expressions = allocate(selection->tags.count, sizeof(struct tag_expression)),
                                .wheres = allocate(selection->wheres.count, sizeof(struct where *))};
    const bool good = resolve(&resolver, profile, error);
    for (uint32_t i = 0; i < selection->wheres.count; i++)
        where_free(resolver.wheres[i]);
    case_files_free(&resolver.files);
    free((void *)resolver.wheres);
    free(resolver.choices);
    free(resolver.arguments);
    free(resolver.is_chosen);
    free(resolver.expressions);
    free(resolver.candidates);
    return good;
}

uint32_t *jobs_in_order(const struct jobs *jobs)
{
    uint64_t *keys = allocate(jobs->count, sizeof *keys);
    uint32_t *order = allocate(jobs->count, sizeof *order);
    for (uint32_t i = 0; i < jobs->count; i++)
        keys[i] = order_key(jobs->items[i].rank, i);
    qsort(keys, jobs->count, sizeof *keys, compare_keys);
    for (uint32_t i = 0; i < jobs->count; i++)
        order[i] = (uint32_t)keys[i];
    free(keys);
    return order;
}

void jobs_free(struct jobs *jobs)
{
    for (uint32_t i = 0; i < jobs->count; i++) {
        free(jobs->items[i].name);
        free(jobs->items[i].path);
        free(jobs->items[i].text);
    }
    strings_free_all(&jobs->old_names);
    free(jobs->items);
    name_map_free(&jobs->by_name);
    *jobs = (struct jobs){0};
}
