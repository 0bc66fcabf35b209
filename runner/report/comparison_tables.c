#include "runner/report/comparison_tables.h"

#include <stdlib.h>
#include <string.h>

#include "suite/catalog/families.h"

struct tally {
    uint32_t failed;
    uint32_t passed;
    uint32_t skipped;
};

static void tally_add(struct tally *tally, const struct entry *entry)
{
    const enum verdict verdict = entry->result.verdict;
    tally->failed += verdict_is_bad(verdict);
    tally->passed += verdict == VERDICT_PASS || verdict == VERDICT_WARN;
    tally->skipped += verdict == VERDICT_SKIP;
}

static struct compared_cell cell_of(struct tally tally)
{
    struct compared_cell cell = {tally.failed    ? TONE_FAIL
                                 : tally.passed  ? TONE_PASS
                                 : tally.skipped ? TONE_SKIP
                                                 : TONE_ABSENT};
    if (tally.failed)
        print_to(cell.text, sizeof cell.text, "%u/%u fail", tally.failed, tally.failed + tally.passed);
    else if (tally.passed)
        print_to(cell.text, sizeof cell.text, "%u pass", tally.passed);
    else
        print_to(cell.text, sizeof cell.text, "%s", tally.skipped ? "skipped" : "not run");
    return cell;
}

static struct compared_row *add_row(struct comparison *comparison, enum compared_by by, const char *label)
{
    comparison->rows[by] = grow(comparison->rows[by], comparison->row_counts[by], sizeof **comparison->rows);
    struct compared_row *row = &comparison->rows[by][comparison->row_counts[by]++];
    *row = (struct compared_row){0};
    string_copy_printable(row->label, sizeof row->label, label);
    return row;
}

static void add_rules(struct comparison *comparison)
{
    static const enum tone tones[RULE_STATUS_COUNT] = {[RULE_MET] = TONE_PASS,
                                                       [RULE_BROKEN] = TONE_FAIL,
                                                       [RULE_BLOCKED] = TONE_BLOCKED,
                                                       [RULE_UNSUPPORTED] = TONE_SKIP,
                                                       [RULE_UNTESTED] = TONE_ABSENT};
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        struct compared_row *row = add_row(comparison, BY_RULE, spec_rows[rule].id);
        row->note = spec_rows[rule].sentence;
        for (uint32_t run = 0; run < comparison->run_count; run++) {
            const enum rule_status status = comparison->runs[run].attribution.rules[rule].status;
            row->cells[run].tone = tones[status];
            print_to(row->cells[run].text, sizeof row->cells->text, "%s", rule_status_words[status]);
        }
    }
}

/* What every run did with the cases of one run for which `groups` has that number. */
static void add_group(struct comparison *comparison, uint32_t owner, const uint32_t *groups, uint32_t group,
                      const char *title)
{
    const struct run_log *own = &comparison->runs[owner].log;
    char label[sizeof comparison->rows[0]->label];
    print_to(label, sizeof label, "%c: %s", (char)('A' + owner), title);
    struct compared_row *row = add_row(comparison, BY_BUG, label);
    for (uint32_t run = 0; run < comparison->run_count; run++) {
        const struct run_log *log = &comparison->runs[run].log;
        struct tally tally = {0};
        for (uint32_t i = 0, index = 0; i < own->count; i++)
            if (groups[i] == group && name_map_find(&log->by_name, own->entries[i].name, &index))
                tally_add(&tally, &log->entries[index]);
        row->cells[run] = cell_of(tally);
    }
}

/* Failures that triage has not sorted stand together by their rule. */
static void add_bugs(struct comparison *comparison, uint32_t owner)
{
    const struct judged_run *run = &comparison->runs[owner];
    uint32_t *groups = allocate(run->log.count, sizeof *groups);
    struct rule_set left = {0};
    char title[sizeof run->bugs.items->title];
    for (uint32_t bug = 0; bug < run->bugs.count; bug++)
        add_group(comparison, owner, run->bugs.of_entry, bug, run->bugs.items[bug].title);
    for (uint32_t i = 0; i < run->log.count; i++) {
        groups[i] = run->bugs.of_entry[i] == NONE ? run->attribution.of_entry[i] : SPEC_COUNT;
        if (groups[i] != SPEC_COUNT)
            rule_set_add(&left, groups[i]);
    }
    for (const enum spec_rule *rule = run->attribution.to_do;
         rule < run->attribution.to_do + run->attribution.counts[RULE_BROKEN]; rule++) {
        print_to(title, sizeof title, "the failures under %s", spec_rows[*rule].id);
        if (rule_set_has(&left, *rule))
            add_group(comparison, owner, groups, *rule, title);
    }
    free(groups);
}

/* The log is sorted, so the names with one prefix lie together. */
static struct tally tally_prefix(const struct run_log *log, const char *prefix)
{
    struct tally tally = {0};
    uint32_t first = 0;
    for (uint32_t end = log->count; first < end;) {
        const uint32_t middle = first + (end - first) / 2;
        const bool is_before = strcmp(log->entries[middle].name, prefix) < 0;
        first = is_before ? middle + 1 : first;
        end = is_before ? end : middle;
    }
    for (; first < log->count && string_starts_with(log->entries[first].name, prefix); first++)
        tally_add(&tally, &log->entries[first]);
    return tally;
}

static void add_prefix(struct comparison *comparison, enum compared_by by, const char *word, const char *note)
{
    char prefix[MAX_NAME + 1];
    print_to(prefix, sizeof prefix, "vict.%s%s.", by == BY_FORMAT ? "format." : "", word);
    struct compared_row *row = add_row(comparison, by, word);
    bool has_run = false;
    row->note = note;
    for (uint32_t run = 0; run < comparison->run_count; run++) {
        row->cells[run] = cell_of(tally_prefix(&comparison->runs[run].log, prefix));
        has_run |= row->cells[run].tone != TONE_ABSENT;
    }
    comparison->row_counts[by] -= !has_run;
}

void comparison_make(const struct judged_run *runs, uint32_t count, struct comparison *comparison)
{
    *comparison = (struct comparison){runs, count};
    add_rules(comparison);
    for (uint32_t run = 0; run < count; run++)
        add_bugs(comparison, run);
#define ADD_FAMILY(name, meaning) add_prefix(comparison, BY_FAMILY, #name, meaning);
    FAMILIES(ADD_FAMILY)
#undef ADD_FAMILY
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (format_is_fetchable(format))
            add_prefix(comparison, BY_FORMAT, format_name(format), format_is_mandatory(format) ? "mandatory" : NULL);
}

void comparison_free(struct comparison *comparison)
{
    for (enum compared_by by = 0; by < COMPARED_BY_COUNT; by++)
        free(comparison->rows[by]);
}
