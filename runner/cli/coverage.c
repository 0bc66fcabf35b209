#include "runner/cli/coverage.h"

#include <stdlib.h>

#include "common/coverage/moves.h"
#include "common/coverage/rules.h"
#include "common/coverage/tally.h"
#include "common/text/case_read.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/results/run_log.h"

enum { SHOWN_MISSES = 20 };

struct count {
    struct tally tally;
    struct move_tally moves;
    uint32_t cases;
    uint32_t unknown; /* results of a run whose cases cannot be had */
    bool is_long;
    /* Of pairs, and of triples. */
    uint32_t valid[2];
    uint32_t reached[2];
    struct text misses[2];
    struct text excluded;
};

static void add_case(struct count *count, const struct catalog *catalog, struct request request, enum readback readback)
{
    struct test_case *c = case_create();
    struct text error = {0};
    uint32_t index = 0;
    const bool found = request.text ? case_read_string(request.text, c, &error)
                                    : name_map_find(&catalog->by_name, request.name, &index);
    if (found && !request.text)
        catalog_build(catalog, index, profile_generic(), c);
    if (found) {
        tally_add_case(&count->tally, c, readback);
        moves_add_case(&count->moves, c);
    }
    count->cases += found;
    count->unknown += !found;
    text_free(&error);
    free(c);
}

/* `jobs` is NULL if nothing narrows the run down. */
static bool add_run(struct count *count, const struct catalog *catalog, const char *path, const struct jobs *jobs)
{
    struct run_log log = {0};
    struct text error = {0};
    const bool read = run_log_read(path, &log, &error);
    for (const struct entry *entry = log.entries; read && entry < log.entries + log.count; entry++) {
        const bool is_shipped = name_map_find(&catalog->by_name, entry->name, NULL);
        if (entry->result.readback && entry->result.checked && !log.header.no_compare &&
            (!jobs || name_map_find(&jobs->by_name, entry->name, NULL)))
            add_case(count, catalog, (struct request){entry->name, is_shipped ? NULL : entry->case_text},
                     entry->result.readback);
    }
    run_log_free(&log);
    console_report(EXIT_USAGE, &error);
    return read;
}

static void count_combination(struct combination combination, void *user)
{
    struct count *count = user;
    const bool triple = combination_is_triple(combination);
    const char *against = rule_against(combination);
    struct text *list = NULL;
    if (against) {
        const uint8_t *values = combination.values;
        const bool holds_pair =
            triple && (rule_against_pair(values[0], values[1]) || rule_against_pair(values[0], values[2]) ||
                       rule_against_pair(values[1], values[2]));
        list = count->is_long && !holds_pair ? &count->excluded : NULL;
    } else if (count->tally.reached[combination_key(combination)]) {
        count->valid[triple]++;
        count->reached[triple]++;
    } else if (count->valid[triple]++ - count->reached[triple] < SHOWN_MISSES || count->is_long) {
        list = &count->misses[triple];
    }
    if (!list)
        return;
    text_append(list, "  ");
    combination_print(combination, list);
    text_printf(list, "%s%s\n", against ? ": " : "", against ? against : "");
}

static void print_count(struct count *count)
{
    static const char *const nouns[2] = {"Pairs", "Triples"};
    combinations_visit_all(count_combination, count);
    if (count->excluded.length)
        console_print("Excluded, and with a pair every triple that holds it:\n");
    console_write(&count->excluded);
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t missed = count->valid[i] - count->reached[i];
        if (missed)
            console_print("%s that are not reached:\n", nouns[i]);
        console_write(&count->misses[i]);
        if (missed > SHOWN_MISSES && !count->is_long)
            console_print("  and %u more, which --long lists\n", missed - SHOWN_MISSES);
    }
    if (count->unknown)
        console_complain(EXIT_EXPECTED,
                         "%u results are left out, since neither this vict nor the journal has their cases",
                         count->unknown);
    console_print("Cases:   %u\n", count->cases);
    uint32_t reached = 0;
    uint32_t valid = 0;
    moves_count(&count->moves, &reached, &valid);
    console_print("Sequences of three commands: %u of %u\n", reached, valid);
    /* Rounded down, so that 100% is all. */
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t tenths = 1000 * count->reached[i] / count->valid[i];
        console_print("%s:%*s%u of %u (%u.%u%%)\n", nouns[i], i ? 1 : 3, "", count->reached[i], count->valid[i],
                      tenths / 10, tenths % 10);
    }
}

enum exit_code command_coverage(const struct options *options, struct catalog *catalog)
{
    struct options narrowed = *options;
    struct selection *selection = &narrowed.selection;
    struct strings runs = {0};
    selection->patterns = (struct strings){0};
    for (uint32_t i = 0; i < options->selection.patterns.count; i++) {
        const char *argument = options->selection.patterns.items[i];
        strings_add(run_log_exists(argument) ? &runs : &selection->patterns, argument);
    }
    const bool narrows = selection->patterns.count || selection->tags.count || selection->excludes.count ||
                         selection->case_lists.count || selection->wheres.count || selection->limit || selection->shard;
    struct jobs jobs;
    struct count *count = allocate(1, sizeof *count);
    count->is_long = options->is_long;
    bool good = cli_select(&narrowed, catalog, &jobs);
    for (uint32_t i = 0; good && i < runs.count; i++)
        good = add_run(count, catalog, runs.items[i], narrows ? &jobs : NULL);
    for (uint32_t i = 0; good && !runs.count && i < jobs.count; i++)
        add_case(count, catalog, job_request(&jobs.items[i]), READBACK_AUTO);
    if (good)
        print_count(count);
    free(count);
    jobs_free(&jobs);
    free((void *)runs.items);
    free((void *)selection->patterns.items);
    return good ? EXIT_EXPECTED : EXIT_USAGE;
}
