/* The distinct bugs that have been found, and how each is known again. */
#ifndef VICT_RUNNER_TRIAGE_BUGS_H
#define VICT_RUNNER_TRIAGE_BUGS_H

#include "common/outcome/result.h"
#include "common/util/strings.h"
#include "runner/triage/condition.h"

enum standing { EXAMINED, NOT_REPEATED, CUT_SHORT, NEEDS_HISTORY };

struct bug {
    struct test_case *smallest;
    struct result result; /* of that case */
    /* Each is a set of conditions that all matter. The first is that of the smallest case. */
    uint32_t trigger_count;
    struct conditions *triggers;
    struct conditions fixed; /* what else that case has, which cannot be taken away alone */
    uint32_t count;          /* of failures */
    char first_name[MAX_NAME + 1];
    char kind[sizeof((struct result *)0)->kind]; /* of the first */
    bool formats[FORMAT_COUNT];                  /* of their first wrong values */
    enum standing standing;
    struct strings history; /* with NEEDS_HISTORY: names and paths, which the run's log owns */
};

/* Starts zeroed. */
struct bugs {
    uint32_t count;
    struct bug *items;
};

/* The format that the first wrong value was read with, or FORMAT_COUNT. */
enum format_id failure_format(const struct test_case *c, const struct result *result);

/* Copies the case and takes the result over. Returns the bug's index. */
uint32_t bugs_add(struct bugs *bugs, const struct test_case *smallest, struct result *result);
void bug_add_trigger(struct bug *bug, const struct conditions *trigger);
/* " with A, B and C", or nothing. */
void bug_print_conditions(const struct bug *bug, struct text *out);
/* One line: what goes wrong, and with what. */
void bug_print_title(const struct bug *bug, struct text *out);
/*
 * If the first wrong value has a format that fails in any draw, counts the failure, takes every such format out of the
 * case, and returns true. What is left may be invalid, or may hold another bug.
 */
bool bugs_remove_broken_formats(struct bugs *bugs, struct test_case *c, const struct result *result);
void bugs_free(struct bugs *bugs);

#endif
