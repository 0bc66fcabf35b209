#include "runner/report/findings.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "runner/results/backtrace.h"

enum { SHOWN_TAGS = 4 };

const char *const finding_class_names[FINDING_CLASS_COUNT] = {[FINDING_FAILURE] = "failure",
                                                              [FINDING_IMPROVEMENT] = "no longer fails",
                                                              [FINDING_FLAKE] = "flake",
                                                              [FINDING_WARNING] = "warning",
                                                              [FINDING_KNOWN] = "known failure"};

/* A finding while its results are collected. */
struct pile {
    struct finding finding;
    char *key;
    uint32_t number; /* before the piles are sorted */
    struct tag_set shared_tags;
    bool shares_format;
};

static uint32_t class_of(const struct entry *entry)
{
    if (status_rows[entry->status].is_mended)
        return FINDING_IMPROVEMENT;
    if (status_is_unexpected(entry->status))
        return FINDING_FAILURE;
    if (entry->status == STATUS_FLAKE)
        return FINDING_FLAKE;
    if (entry->status == STATUS_WARN)
        return FINDING_WARNING;
    return entry->status == STATUS_EXPECTED_FAIL || entry->status == STATUS_KNOWN_FLAKE ? FINDING_KNOWN : NONE;
}

static enum format_id format_of(const struct result *result)
{
    enum format_id format = 0;
    while (format < FORMAT_COUNT && strcmp(format_name(format), result->format) != 0)
        format++;
    return format;
}

/* What failed, and how. Where neither a theory nor an unusual format tells, the family must. */
static char *key_of(const struct entry *entry)
{
    const struct result *result = &entry->result;
    const enum format_id format = format_of(result);
    const bool is_unusual = format < FORMAT_COUNT && !format_is_mandatory(format);
    struct text key = {0};
    text_printf(&key, "%u", class_of(entry));
    if (class_of(entry) == FINDING_IMPROVEMENT)
        return text_take(&key);
    text_printf(&key, " %s %s %s", verdict_names[result->verdict], result->kind, result->rule);
    if (backtrace_hash(result, true)) {
        text_printf(&key, " %" PRIx64, backtrace_hash(result, true));
        return text_take(&key);
    }
    if (is_unusual && !result_has_theory(result))
        text_printf(&key, " %u %d", format_table[format].word_size, (int)format_table[format].numeric);
    for (uint32_t tag = 0; !is_unusual && !result_has_theory(result) && tag < tag_count(); tag++)
        if (tag_is_family(tag) && tag_set_has(&entry->tags, tag))
            text_printf(&key, " %s", tag_name(tag));
    return text_take(&key);
}

/* A case that was written for one thing is easier to read than a generated mix, and one with a theory says more. */
static uint64_t difficulty(const struct entry *entry)
{
    const bool is_mix =
        string_starts_with(entry->name, "vict.random.") || string_starts_with(entry->name, "vict.cross.");
    return (uint64_t)is_mix << 62 | (uint64_t) !*entry->result.format << 61 |
           (uint64_t)(entry->result.wrong < VALUES_OF_A_THEORY) << 60 | entry->result.checked;
}

static void add_to_pile(struct pile *pile, const struct run_log *log, uint32_t index)
{
    const struct entry *entry = &log->entries[index];
    const struct entry *example = &log->entries[pile->finding.example];
    pile->finding.count++;
    pile->shares_format &= strcmp(entry->result.format, example->result.format) == 0;
    for (uint32_t i = 0; i < COUNT_OF(entry->tags.words); i++)
        pile->shared_tags.words[i] &= entry->tags.words[i];
    if (difficulty(entry) < difficulty(example))
        pile->finding.example = index;
}

static void write_title(struct pile *pile, const struct run_log *log, const struct tag_set *everywhere)
{
    const struct result *result = &log->entries[pile->finding.example].result;
    struct text title = {0};
    uint32_t shown_tags = 0;
    text_append(&title, *result->kind ? result->kind : verdict_names[result->verdict]);
    if (*result->format)
        text_printf(&title, pile->shares_format ? "; format %s" : "; formats such as %s", result->format);
    for (uint32_t tag = 0; tag < tag_count() && shown_tags < SHOWN_TAGS; tag++)
        if (tag_set_has(&pile->shared_tags, tag) && !tag_set_has(everywhere, tag) && tag != TAG_SMOKE)
            text_printf(&title, "%s%s", shown_tags++ ? ", " : "; tagged ", tag_name(tag));
    string_copy_printable(pile->finding.title, sizeof pile->finding.title, text_string(&title));
    text_free(&title);
}

static int compare_piles(const void *a, const void *b)
{
    const struct finding *left = &((const struct pile *)a)->finding;
    const struct finding *right = &((const struct pile *)b)->finding;
    if (left->class != right->class)
        return left->class < right->class ? -1 : 1;
    return left->count != right->count ? (left->count < right->count) - (left->count > right->count)
                                       : (left->example > right->example) - (left->example < right->example);
}

static struct pile *make_piles(const struct run_log *log, struct findings *findings, struct tag_set *everywhere)
{
    struct pile *piles = NULL;
    struct name_map by_key = {0};
    memset(everywhere, 0xff, sizeof *everywhere);
    for (uint32_t i = 0; i < log->count; i++) {
        const struct entry *entry = &log->entries[i];
        for (uint32_t word = 0; entry->status != STATUS_SKIP && word < COUNT_OF(everywhere->words); word++)
            everywhere->words[word] &= entry->tags.words[word];
        findings->of_entry[i] = NONE;
        if (class_of(entry) == NONE)
            continue;
        char *key = key_of(entry);
        if (piles && name_map_find(&by_key, key, &findings->of_entry[i])) {
            free(key);
        } else {
            piles = grow(piles, findings->count, sizeof *piles);
            piles[findings->count] =
                (struct pile){{(enum finding_class)class_of(entry), 0, i}, key, findings->count, entry->tags, true};
            name_map_add(&by_key, key, findings->of_entry[i] = findings->count++);
        }
        add_to_pile(&piles[findings->of_entry[i]], log, i);
    }
    name_map_free(&by_key);
    return piles;
}

void findings_group(const struct run_log *log, struct findings *findings)
{
    struct tag_set everywhere;
    *findings = (struct findings){.of_entry = allocate(log->count, sizeof(uint32_t))};
    struct pile *piles = make_piles(log, findings, &everywhere);
    uint32_t *places = allocate(findings->count, sizeof *places);
    findings->items = allocate(findings->count, sizeof *findings->items);
    if (piles)
        qsort(piles, findings->count, sizeof *piles, compare_piles);
    for (uint32_t i = 0; piles && i < findings->count; i++) {
        write_title(&piles[i], log, &everywhere);
        findings->items[i] = piles[i].finding;
        places[piles[i].number] = i;
        free(piles[i].key);
    }
    for (uint32_t i = 0; i < log->count; i++)
        findings->of_entry[i] = findings->of_entry[i] == NONE ? NONE : places[findings->of_entry[i]];
    free(places);
    free(piles);
}

void findings_free(struct findings *findings)
{
    free(findings->items);
    free(findings->of_entry);
    *findings = (struct findings){0};
}
