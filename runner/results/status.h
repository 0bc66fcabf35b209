/* A verdict held against what was expected of it, in deqp-runner's words. */
#ifndef VICT_RUNNER_RESULTS_STATUS_H
#define VICT_RUNNER_RESULTS_STATUS_H

#include "common/outcome/result.h"

enum status {
    STATUS_PASS,
    STATUS_SKIP,
    STATUS_WARN,
    STATUS_EXPECTED_FAIL,
    STATUS_KNOWN_FLAKE,
    STATUS_FLAKE,

    STATUS_FAIL,
    STATUS_CRASH,
    STATUS_TIMEOUT,
    STATUS_MISSING,
    STATUS_IMPROVED_TO_PASS,
    STATUS_IMPROVED_TO_SKIP,
    STATUS_IMPROVED_TO_WARN,
    STATUS_IMPROVED_TO_FAIL,
    STATUS_COUNT
};

struct status_row {
    const char *name;
    bool is_unexpected;
    bool is_mended; /* a known failure no longer fails */
};

extern const struct status_row status_rows[STATUS_COUNT];

static inline bool status_is_unexpected(enum status status)
{
    return status_rows[status].is_unexpected;
}

/* In any letter case. */
bool status_find(const char *word, enum status *status);
/* `baseline` is STATUS_PASS for a case that the baseline does not name. */
enum status status_of(enum verdict verdict, enum status baseline);
/* The same, but a case that was tried and not judged says nothing about the failure that the baseline expects. */
enum status status_of_result(const struct result *result, enum status baseline);

#endif
