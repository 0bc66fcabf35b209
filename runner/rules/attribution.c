#include "runner/rules/attribution.h"

#include <stdlib.h>
#include <string.h>

#include "common/rules/dependence.h"
#include "common/text/case_read.h"
#include "runner/rules/citation.h"
#include "suite/catalog/catalog.h"

/* A run of few cases says little about a rule, so one in this many of its shipped cases is assumed to pass. */
enum { ASSUMED_PASSES = 50 };

const char *const rule_status_words[RULE_STATUS_COUNT] = {[RULE_MET] = "met",
                                                          [RULE_BROKEN] = "broken",
                                                          [RULE_BLOCKED] = "blocked",
                                                          [RULE_UNSUPPORTED] = "unsupported",
                                                          [RULE_UNTESTED] = "untested"};

struct suspect {
    uint32_t entry;
    struct rule_set rules;
    struct rule_set witnessed;
};

struct inquiry {
    const struct run_log *log;
    struct attribution *out;
    uint32_t passes[SPEC_COUNT];
    uint32_t total;
    struct suspect *all;
    uint32_t count;
    struct suspect *open; /* the failures that are not charged yet */
};

static bool is_failure(const struct result *result)
{
    return verdict_is_bad(result->verdict) && result->verdict != VERDICT_ERROR;
}

static bool is_pass(const struct result *result)
{
    return result->verdict == VERDICT_PASS || result->verdict == VERDICT_WARN;
}

static struct rule_set rules_of_entry(const struct entry *entry, struct test_case *c)
{
    struct rule_set rules = entry->result.rules;
    struct text error = {0};
    if (rule_set_is_empty(&rules) && entry->case_text && case_read_string(entry->case_text, c, &error))
        rules = rules_of_failure(c, &entry->result);
    text_free(&error);
    if (rule_set_is_empty(&rules))
        rule_set_add(&rules, SPEC_READBACK_WORKS);
    return rules;
}

/* Triage has shown by experiment which rule the bug is about, or at least that it needs no more than its smallest case
 * has. */
static void narrow_by_bug(struct rule_set *rules, const struct listed_bug *bug)
{
    const struct rule_set common = rule_set_common(*rules, &bug->rules);
    if (bug->rule != SPEC_COUNT) {
        *rules = (struct rule_set){0};
        rule_set_add(rules, bug->rule);
    } else if (!rule_set_is_empty(&common)) {
        *rules = common;
    }
}

static void count_pass(struct inquiry *inquiry, const struct catalog *catalog, const struct entry *entry)
{
    uint32_t index = 0;
    if (!name_map_find(&catalog->by_name, entry->name, &index))
        return;
    struct rule_set rules = catalog->entries[index].rules;
    rules_add_readback(&rules, entry->result.readback);
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        inquiry->passes[rule] += rule_set_has(&rules, rule);
}

static void gather(struct inquiry *inquiry, const struct bug_list *bugs)
{
    const struct run_log *log = inquiry->log;
    struct test_case *c = case_create();
    struct catalog catalog;
    catalog_open(&catalog);
    for (uint32_t i = 0; i < log->count; i++) {
        const struct entry *entry = &log->entries[i];
        inquiry->out->of_entry[i] = SPEC_COUNT;
        inquiry->out->errors += entry->result.verdict == VERDICT_ERROR;
        if (is_pass(&entry->result))
            count_pass(inquiry, &catalog, entry);
        if (!is_failure(&entry->result))
            continue;
        struct suspect *suspect = &inquiry->open[inquiry->count++];
        *suspect = (struct suspect){i, rules_of_entry(entry, c)};
        if (bugs->of_entry[i] != NONE)
            narrow_by_bug(&suspect->rules, &bugs->items[bugs->of_entry[i]]);
        for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
            if (rule_set_has(&suspect->rules, rule) && rule_has_witness(rule, entry->name))
                rule_set_add(&suspect->witnessed, rule);
    }
    catalog_close(&catalog);
    free(c);
}

/* The failures that it would explain, times the share of its cases that fail. A symptom or a witness counts again. */
static double suspicion_of(const struct inquiry *inquiry, enum spec_rule rule)
{
    uint32_t failures = 0;
    uint32_t weight = 0;
    for (const struct suspect *suspect = inquiry->open; suspect < inquiry->open + inquiry->count; suspect++) {
        if (!rule_set_has(&suspect->rules, rule))
            continue;
        failures++;
        weight += 1U + rule_has_symptom(rule, inquiry->log->entries[suspect->entry].result.symptom) +
                  rule_set_has(&suspect->witnessed, rule);
    }
    return (double)weight * failures /
           (failures + inquiry->passes[rule] + (rule_case_count(rule) + 1.0) / (double)ASSUMED_PASSES);
}

static void charge_most_suspect(struct inquiry *inquiry)
{
    enum spec_rule blamed = 0;
    double highest = 0;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const double suspicion = suspicion_of(inquiry, rule);
        blamed = suspicion > highest ? rule : blamed;
        highest = MAX(highest, suspicion);
    }
    const uint32_t count = inquiry->count;
    inquiry->count = 0;
    for (const struct suspect *suspect = inquiry->open; suspect < inquiry->open + count; suspect++) {
        if (rule_set_has(&suspect->rules, blamed)) {
            inquiry->out->of_entry[suspect->entry] = blamed;
            inquiry->out->rules[blamed].failures++;
        } else {
            inquiry->open[inquiry->count++] = *suspect;
        }
    }
}

static const struct suspect *find_failed_witness(const struct inquiry *inquiry, enum spec_rule rule)
{
    for (const struct suspect *suspect = inquiry->all; suspect < inquiry->all + inquiry->total; suspect++)
        if (rule_set_has(&suspect->witnessed, rule))
            return suspect;
    return NULL;
}

static void move_failures(const struct inquiry *inquiry, enum spec_rule from, enum spec_rule to)
{
    struct attribution *out = inquiry->out;
    for (const struct suspect *suspect = inquiry->all; suspect < inquiry->all + inquiry->total; suspect++) {
        if (out->of_entry[suspect->entry] == from && rule_set_has(&suspect->rules, to)) {
            out->of_entry[suspect->entry] = to;
            out->rules[from].failures--;
            out->rules[to].failures++;
        }
    }
}

/* A witness that fails outweighs a rule whose own witnesses pass, however many failures that one has in common. */
static void heed_witness(const struct inquiry *inquiry, enum spec_rule rule)
{
    const struct suspect *witness = inquiry->out->rules[rule].failures ? NULL : find_failed_witness(inquiry, rule);
    if (witness && !find_failed_witness(inquiry, inquiry->out->of_entry[witness->entry]))
        move_failures(inquiry, inquiry->out->of_entry[witness->entry], rule);
}

/* Nothing can be said of a rule while one that it presupposes fails even in its plainest case. */
static void block_dependents(const struct inquiry *inquiry, enum spec_rule rule)
{
    const struct suspect *witness = find_failed_witness(inquiry, rule);
    for (enum spec_rule other = 0; witness && inquiry->out->of_entry[witness->entry] == rule && other < SPEC_COUNT;
         other++) {
        const struct rule_set presupposed = rule_presupposed(other);
        if (rule_set_has(&presupposed, rule))
            move_failures(inquiry, other, rule);
    }
}

/* For a rule that no failure is charged to. */
static void ask_witnesses(const struct run_log *log, struct attribution *out, enum spec_rule rule)
{
    const struct rule_set presupposed = rule_presupposed(rule);
    struct rule_outcome *outcome = &out->rules[rule];
    bool has_passed = false;
    bool is_unsupported = true;
    char name[MAX_NAME + 1];
    outcome->blocker = SPEC_COUNT;
    for (uint32_t number = 0, index = 0; rule_witness(rule, number, name, sizeof name); number++) {
        const struct result *result = name_map_find(&log->by_name, name, &index) ? &log->entries[index].result : NULL;
        is_unsupported &= result && result->verdict == VERDICT_SKIP && result->cause == CAUSE_OTHER;
        has_passed |= result && is_pass(result);
        outcome->skip = number ? outcome->skip : index;
        if (result && is_failure(result) &&
            (outcome->blocker == SPEC_COUNT || rule_set_has(&presupposed, out->of_entry[index])))
            outcome->blocker = out->of_entry[index];
    }
    if (outcome->blocker != SPEC_COUNT && (!has_passed || rule_set_has(&presupposed, outcome->blocker)))
        outcome->status = RULE_BLOCKED;
    else
        outcome->status = has_passed ? RULE_MET : is_unsupported ? RULE_UNSUPPORTED : RULE_UNTESTED;
}

static void add_to_do(struct attribution *out, enum spec_rule rule)
{
    uint32_t at = out->counts[RULE_BROKEN];
    for (; at && out->rules[out->to_do[at - 1]].failures < out->rules[rule].failures; at--)
        out->to_do[at] = out->to_do[at - 1];
    out->to_do[at] = rule;
    out->rules[rule].status = RULE_BROKEN;
}

void attribution_find(const struct run_log *log, const struct bug_list *bugs, struct attribution *attribution)
{
    struct inquiry inquiry = {log, attribution, .open = allocate(log->count, sizeof *inquiry.open)};
    *attribution = (struct attribution){.of_entry = allocate(log->count, sizeof *attribution->of_entry)};
    gather(&inquiry, bugs);
    inquiry.total = inquiry.count;
    inquiry.all =
        memcpy(allocate(inquiry.total, sizeof *inquiry.all), inquiry.open, inquiry.total * sizeof *inquiry.all);
    while (inquiry.count)
        charge_most_suspect(&inquiry);
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        heed_witness(&inquiry, rule);
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        block_dependents(&inquiry, rule);
    free(inquiry.all);
    free(inquiry.open);
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        /* A worker that dies after its last case does so while it destroys its objects. */
        if (attribution->rules[rule].failures || (rule == SPEC_OBJECT_LIFETIME && log->header.crashed_exits))
            add_to_do(attribution, rule);
        else
            ask_witnesses(log, attribution, rule);
        attribution->counts[attribution->rules[rule].status]++;
    }
}

void attribution_free(struct attribution *attribution)
{
    free(attribution->of_entry);
}
