/* The distinct failures that a fuzzer has found, and how it knows one again. */
#ifndef VICT_RUNNER_HARNESS_DISCOVERY_H
#define VICT_RUNNER_HARNESS_DISCOVERY_H

#include "common/outcome/result.h"

/* Failures that shrink to the same thing. */
struct discovery {
    uint64_t signature;
    char title[128];
    char name[MAX_NAME + 1]; /* of the first case */
    uint32_t count;
};

/* Starts zeroed. Release `items` with free(). */
struct discoveries {
    uint32_t count;
    struct discovery *items;
    /* For each format that fails in the plainest draw, 1 + the index of its discovery. */
    uint32_t by_format[FORMAT_COUNT];
};

/* The format that the first wrong value was read with, or FORMAT_COUNT. */
enum format_id failure_format(const struct test_case *c, const struct result *result);

/* Counts a shrunk failure, whose format was `original_format` before. Returns whether it is a new one. */
bool discoveries_add(struct discoveries *discoveries, const struct test_case *c, const struct result *result,
                     enum format_id original_format);
/*
 * If the first wrong value has a format that is known to be broken, counts the failure, takes every such format out of
 * the case, and returns true. What is left may be invalid, or may hold another bug.
 */
bool discoveries_remove_known(struct discoveries *discoveries, struct test_case *c, const struct result *result);

#endif
