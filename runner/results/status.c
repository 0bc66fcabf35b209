#include "runner/results/status.h"

#include "common/util/text.h"

const struct status_row status_rows[STATUS_COUNT] = {
    [STATUS_PASS] = {"Pass"},
    [STATUS_SKIP] = {"Skip"},
    [STATUS_WARN] = {"Warn"},
    [STATUS_EXPECTED_FAIL] = {"ExpectedFail"},
    [STATUS_KNOWN_FLAKE] = {"KnownFlake"},
    [STATUS_FLAKE] = {"Flake"},
    [STATUS_FAIL] = {"Fail", .is_unexpected = true},
    [STATUS_CRASH] = {"Crash", .is_unexpected = true},
    [STATUS_TIMEOUT] = {"Timeout", .is_unexpected = true},
    [STATUS_MISSING] = {"Missing", .is_unexpected = true},
    [STATUS_IMPROVED_TO_PASS] = {"UnexpectedImprovement(Pass)", .is_unexpected = true, .is_mended = true},
    [STATUS_IMPROVED_TO_SKIP] = {"UnexpectedImprovement(Skip)", .is_unexpected = true, .is_mended = true},
    [STATUS_IMPROVED_TO_WARN] = {"UnexpectedImprovement(Warn)", .is_unexpected = true, .is_mended = true},
    [STATUS_IMPROVED_TO_FAIL] = {"UnexpectedImprovement(Fail)", .is_unexpected = true},
};

bool status_find(const char *word, enum status *status)
{
    for (*status = 0; *status < STATUS_COUNT; (*status)++)
        if (string_equal_any_case(word, status_rows[*status].name))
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
