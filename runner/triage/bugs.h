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
    /* The first failure before it was shrunk, which has more values to go by. It may be NULL. */
    struct test_case *first;
    struct result first_result;
    uint64_t backtrace; /* see backtrace_hash() */
    /* Of a known bug: its file, and what a failure must have to be charged to it. */
    char *path;
    struct conditions required;
    bool formats[FORMAT_COUNT];      /* of their first wrong values */
    uint32_t dependents[SPEC_COUNT]; /* how many of those values depend on each rule */
    enum standing standing;
    struct strings history; /* with NEEDS_HISTORY: names and paths, which the run's log owns */
};

/* Starts zeroed. */
struct bugs {
    uint32_t count;
    struct bug *items;
    uint32_t known_count; /* the first ones come from --known-bugs */
};

/* A view of those that are not known, which is valid until the next is added. */
static inline struct bugs bugs_unknown(const struct bugs *bugs)
{
    return (struct bugs){bugs->count - bugs->known_count, bugs->items ? bugs->items + bugs->known_count : NULL};
}

/* The format that the first wrong value was read with, or FORMAT_COUNT. */
enum format_id failure_format(const struct test_case *c, const struct result *result);

/* Copies the case and takes the result over. Returns the bug's index. */
uint32_t bugs_add(struct bugs *bugs, const struct test_case *smallest, struct result *result);
void bug_add_trigger(struct bug *bug, const struct conditions *trigger);
/*
 * If the first wrong value has a format that fails in any draw, counts the failure, takes every such format out of the
 * case, and returns true. What is left may be invalid, or may hold another bug.
 */
bool bugs_remove_broken_formats(struct bugs *bugs, struct test_case *c, const struct result *result);
void bugs_free(struct bugs *bugs);

#endif
