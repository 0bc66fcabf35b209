#include "runner/results/status.h"

#include "common/util/text.h"

const char *const status_names[STATUS_COUNT] = {
    "Pass",
    "Skip",
    "Warn",
    "ExpectedFail",
    "KnownFlake",
    "Flake",
    "Fail",
    "Crash",
    "Timeout",
    "Missing",
    "UnexpectedImprovement(Pass)",
    "UnexpectedImprovement(Skip)",
    "UnexpectedImprovement(Warn)",
    "UnexpectedImprovement(Fail)",
};

bool status_find(const char *word, enum status *status)
{
    for (*status = 0; *status < STATUS_COUNT; (*status)++)
        if (string_equal_any_case(word, status_names[*status]))
            return true;
    /* What older versions of deqp-runner wrote. */
    *status = STATUS_IMPROVED_TO_PASS;
    return string_equal_any_case(word, "UnexpectedPass");
}

enum status status_of(enum verdict verdict, enum status baseline)
{
    /* A failures.csv that serves as a baseline may hold improvements; each stands for the result that it names. */
    if (baseline == STATUS_IMPROVED_TO_FAIL)
        baseline = STATUS_FAIL;
    const bool failed = baseline == STATUS_FAIL || baseline == STATUS_CRASH;
    const bool bad = failed || baseline == STATUS_TIMEOUT || baseline == STATUS_MISSING;
    switch (verdict) {
    case VERDICT_PASS:
        return bad ? STATUS_IMPROVED_TO_PASS : STATUS_PASS;
    case VERDICT_SKIP:
        return bad ? STATUS_IMPROVED_TO_SKIP : STATUS_SKIP;
    case VERDICT_WARN:
        return failed ? STATUS_IMPROVED_TO_WARN : baseline == STATUS_WARN ? STATUS_EXPECTED_FAIL : STATUS_WARN;
    case VERDICT_FAIL:
        if (baseline == STATUS_FAIL || baseline == STATUS_EXPECTED_FAIL)
            return STATUS_EXPECTED_FAIL;
        return baseline == STATUS_CRASH || baseline == STATUS_TIMEOUT ? STATUS_IMPROVED_TO_FAIL : STATUS_FAIL;
    case VERDICT_CRASH:
        return baseline == STATUS_CRASH || baseline == STATUS_EXPECTED_FAIL ? STATUS_EXPECTED_FAIL : STATUS_CRASH;
    case VERDICT_TIMEOUT:
        return baseline == STATUS_TIMEOUT ? STATUS_EXPECTED_FAIL : STATUS_TIMEOUT;
    default:
        /* No baseline excuses an error of the suite. */
        return STATUS_FAIL;
    }
}

enum status status_of_result(const struct result *result, enum status baseline)
{
    const bool of_values = baseline != STATUS_CRASH && baseline != STATUS_TIMEOUT;
    if (result->verdict == VERDICT_SKIP && (result->cause == CAUSE_SKIP_LIST || result->cause == CAUSE_SHORTAGE ||
                                            (of_values && result->cause == CAUSE_NOT_COMPARED)))
        return STATUS_SKIP;
    return status_of(result->verdict, baseline);
}
