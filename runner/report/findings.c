#include "runner/report/findings.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_IN_A_CLASS = 100, SHOWN_TAGS = 4 };

const char *const finding_class_names[FINDING_CLASS_COUNT] = {"failure", "no longer fails", "flake", "warning",
                                                              "known failure"};

/* What results can share: a tag, the format of their wrong values, or the way in which they went wrong. */
enum aspect { BY_TAG, BY_FORMAT, BY_KIND };

struct clue {
    enum aspect aspect;
    const char *text;
    uint32_t executed; /* BY_TAG: the cases with this tag that were not skipped */
    uint32_t in_class; /* BY_TAG: those of them that are in the class being grouped */
    uint32_t ungrouped;
};

struct member {
    uint32_t entry;
    uint32_t format; /* clues; NONE if it has no format */
    uint32_t kind;
};

struct sorting {
    const struct run_log *log;
    struct findings *findings;
    uint32_t executed;
    uint32_t clue_count;
    struct clue *clues; /* the tags first */
    uint32_t member_count;
    struct member *members; /* the results of the class that are in no finding yet */
};

static uint32_t class_of(const struct entry *entry)
{
    if (entry->status >= STATUS_IMPROVED_TO_PASS && entry->status != STATUS_IMPROVED_TO_FAIL)
        return FINDING_IMPROVEMENT;
    if (status_is_unexpected(entry->status))
        return FINDING_FAILURE;
    if (entry->status == STATUS_FLAKE)
        return FINDING_FLAKE;
    if (entry->status == STATUS_WARN)
        return FINDING_WARNING;
    return entry->status == STATUS_EXPECTED_FAIL || entry->status == STATUS_KNOWN_FLAKE ? FINDING_KNOWN : NONE;
}

static uint32_t add_clue(struct sorting *grouping, enum aspect aspect, const char *text)
{
    grouping->clues = grow(grouping->clues, grouping->clue_count, sizeof *grouping->clues);
    grouping->clues[grouping->clue_count] = (struct clue){.aspect = aspect, .text = text};
    return grouping->clue_count++;
}

static uint32_t find_clue(struct sorting *grouping, struct name_map *known, enum aspect aspect, const char *text)
{
    uint32_t clue = grouping->clue_count;
    if (!name_map_find(known, text, &clue))
        name_map_add(known, text, add_clue(grouping, aspect, text));
    return clue;
}

static void collect(struct sorting *grouping, enum finding_class class)
{
    struct name_map formats = {0};
    struct name_map kinds = {0};
    const uint32_t tags = tag_count();
    for (uint32_t tag = 0; tag < tags; tag++)
        add_clue(grouping, BY_TAG, tag_name(tag));
    for (uint32_t i = 0; i < grouping->log->count; i++) {
        const struct entry *entry = &grouping->log->entries[i];
        const bool is_member = class_of(entry) == class;
        if (entry->status == STATUS_SKIP)
            continue;
        grouping->executed++;
        for (uint32_t tag = 0; tag < tags; tag++) {
            grouping->clues[tag].executed += tag_set_has(&entry->tags, tag);
            grouping->clues[tag].in_class += is_member && tag_set_has(&entry->tags, tag);
        }
        const struct result *result = &entry->result;
        if (is_member)
            grouping->members[grouping->member_count++] = (struct member){
                i, *result->format ? find_clue(grouping, &formats, BY_FORMAT, result->format) : NONE,
                find_clue(grouping, &kinds, BY_KIND, *result->kind ? result->kind : verdict_names[result->verdict])};
    }
    name_map_free(&formats);
    name_map_free(&kinds);
}

static bool has_clue(const struct sorting *grouping, const struct member *member, uint32_t clue)
{
    const bool is_tag = grouping->clues[clue].aspect == BY_TAG;
    return is_tag ? tag_set_has(&grouping->log->entries[member->entry].tags, clue)
                  : member->format == clue || member->kind == clue;
}

/* Counts the clues of the members that have `within`, or of all members if that is NONE. */
static void count_clues(struct sorting *grouping, uint32_t within)
{
    for (uint32_t clue = 0; clue < grouping->clue_count; clue++)
        grouping->clues[clue].ungrouped = 0;
    for (const struct member *member = grouping->members; member < grouping->members + grouping->member_count;
         member++) {
        if (within != NONE && !has_clue(grouping, member, within))
            continue;
        for (uint32_t tag = 0, tags = tag_count(); tag < tags; tag++)
            grouping->clues[tag].ungrouped += has_clue(grouping, member, tag);
        grouping->clues[member->kind].ungrouped++;
        if (member->format != NONE)
            grouping->clues[member->format].ungrouped++;
    }
}

/* A tag explains results as far as its cases go wrong. Many bugs share a kind, so that counts for less. */
static double weight(const struct sorting *grouping, const struct clue *clue)
{
    if (clue->aspect != BY_TAG)
        return clue->ungrouped * (clue->aspect == BY_FORMAT ? 1.0 : 0.25);
    if (clue->executed == grouping->executed || clue->ungrouped < 2)
        return 0;
    return 0.99 * clue->ungrouped * clue->in_class / clue->executed;
}

static uint32_t commonest_kind(const struct sorting *grouping)
{
    uint32_t kind = grouping->members[0].kind;
    for (uint32_t clue = 0; clue < grouping->clue_count; clue++)
        if (grouping->clues[clue].aspect == BY_KIND &&
            grouping->clues[clue].ungrouped > grouping->clues[kind].ungrouped)
            kind = clue;
    return kind;
}

static void write_title(const struct sorting *grouping, const struct clue *kind, struct finding *finding)
{
    struct text title = {0};
    uint32_t shown_tags = 0;
    text_printf(&title, "%s%s", kind->ungrouped < finding->count ? "mostly " : "", kind->text);
    for (const struct clue *clue = grouping->clues; clue < grouping->clues + grouping->clue_count; clue++)
        if (clue->aspect == BY_FORMAT && clue->ungrouped == finding->count)
            text_printf(&title, "; format %s", clue->text);
    for (const struct clue *clue = grouping->clues; clue < grouping->clues + tag_count(); clue++)
        if (clue->ungrouped == finding->count && clue->executed < grouping->executed && shown_tags < SHOWN_TAGS)
            text_printf(&title, "%s%s", shown_tags++ ? ", " : "; tagged ", clue->text);
    string_copy_printable(finding->title, sizeof finding->title, text_string(&title));
    text_free(&title);
}

/* Makes a finding of the members that have the clue, or of all if it is NONE. */
static void take_finding(struct sorting *grouping, enum finding_class class, uint32_t clue)
{
    struct findings *findings = grouping->findings;
    struct finding finding = {.class = class, .example = NONE};
    count_clues(grouping, clue);
    const uint32_t kind = commonest_kind(grouping);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < grouping->member_count; i++) {
        const struct member member = grouping->members[i];
        if (clue != NONE && !has_clue(grouping, &member, clue)) {
            grouping->members[kept++] = member;
            continue;
        }
        findings->of_entry[member.entry] = findings->count;
        finding.count++;
        /* Of the typical cases, the one that checks least is the easiest to read. */
        const struct entry *entries = grouping->log->entries;
        if (member.kind == kind &&
            (finding.example == NONE || entries[member.entry].result.checked < entries[finding.example].result.checked))
            finding.example = member.entry;
    }
    grouping->member_count = kept;
    write_title(grouping, &grouping->clues[kind], &finding);
    findings->items = grow(findings->items, findings->count, sizeof finding);
    findings->items[findings->count++] = finding;
}

void findings_group(const struct run_log *log, struct findings *findings)
{
    *findings = (struct findings){.of_entry = allocate(log->count, sizeof(uint32_t))};
    memset(findings->of_entry, 0xff, log->count * sizeof(uint32_t));
    for (enum finding_class class = 0; class < FINDING_CLASS_COUNT; class ++) {
        struct sorting grouping = {
            .log = log, .findings = findings, .members = allocate(log->count, sizeof(struct member))};
        collect(&grouping, class);
        for (uint32_t taken = 1; grouping.member_count; taken++) {
            uint32_t best = 0;
            count_clues(&grouping, NONE);
            for (uint32_t clue = 1; clue < grouping.clue_count; clue++)
                if (weight(&grouping, &grouping.clues[clue]) > weight(&grouping, &grouping.clues[best]))
                    best = clue;
            take_finding(&grouping, class, taken < MOST_IN_A_CLASS ? best : NONE);
        }
        free(grouping.members);
        free(grouping.clues);
    }
}

void findings_free(struct findings *findings)
{
    free(findings->items);
    free(findings->of_entry);
    *findings = (struct findings){0};
}
