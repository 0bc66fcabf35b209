/* The driver's clock, and who is blamed on a shared device. No time passes in these. */
#include "runner/workers/isolation.h"
#include "runner/workers/worker.h"
#include "tests/unit/unit.h"

START_TEST(only_the_drivers_time_counts_toward_the_timeout)
{
    char process = 0;
    struct worker worker = {.process = (void *)&process, .greeted = true, .busy = true, .timeout = 3, .since = 100};
    ck_assert(worker_deadline(&worker) == 103);
    worker.driver_seconds = 1;
    ck_assert(worker_deadline(&worker) == 102);
    for (worker.clock = CLOCK_OWN; worker.clock <= CLOCK_WAITS_FOR_MEMORY; worker.clock++)
        ck_assert(worker_deadline(&worker) >= 1000);
}
END_TEST

static struct result result_for(char letter)
{
    static const char letters[] = "PFCTLSM";
    static const enum verdict verdicts[] = {VERDICT_PASS,  VERDICT_FAIL,  VERDICT_CRASH, VERDICT_TIMEOUT,
                                            VERDICT_CRASH, VERDICT_CRASH, VERDICT_FAIL};
    return (struct result){.verdict = verdicts[strchr(letters, letter) - letters],
                           .transient = letter == 'L'   ? TRANSIENT_DEVICE_LOST
                                        : letter == 'M' ? TRANSIENT_SHORTAGE
                                                        : TRANSIENT_NONE,
                           .cause = letter == 'S' ? CAUSE_SIGNAL : CAUSE_OTHER};
}

/* Pass, Fail, Crash, Timeout, Lost, Signal, and out of Memory in a small case; in the outcome, a small letter is a
 * flake. */
static const struct {
    const char *together;
    const char *alone; /* in the order of the isolated re-runs */
    const char *outcome;
    bool unexplained;
} scenarios[] = {
    {"LLL", "PLP", "PCP"},      {"LLL", "LLPP", "CPP"}, /* the first isolated re-run may have met the old reset */
    {"LLL", "PLLP", "PCP"},                             /* and so may the one behind the guilty case */
    {"TTT", "PPT", "PPT"},      {"LFC", "LLPP", "CPP"}, /* a reset shows in many ways */
    {"LLF", "LLPF", "CPF"},     {"LPP", "P", "cPP"},    {"LTL", "PPP", "PtP"},
    {"LLP", "PP", "PPP", true}, {"LSP", "LLP", "CcP"}, /* a signal stands, whatever else happened */
    {"MPP", "P", "fPP"},        {"MPP", "M", "FPP"},
};

START_TEST(each_case_is_judged_in_isolation)
{
    struct worker workers[3] = {0};
    struct isolation isolation = {.workers = workers, .count = COUNT_OF(workers)};
    const char *alone = scenarios[_i].alone;
    for (uint32_t i = 0; i < isolation.count; i++) {
        workers[i] = (struct worker){.state = REQUEST_RUNNING, .request.name = "case", .shared_the_device = true};
        isolation_take_result(&isolation, &workers[i], result_for(scenarios[_i].together[i]), 100);
    }
    for (struct worker *worker = NULL; (worker = isolation_next(&isolation, 100));) {
        ck_assert(*alone);
        isolation_take_result(&isolation, worker, result_for(*alone++), 100);
    }
    ck_assert_str_eq(alone, "");
    for (uint32_t i = 0; i < isolation.count; i++) {
        const char letter = *verdict_names[workers[i].result.verdict];
        ck_assert_int_eq(workers[i].state, REQUEST_DONE);
        ck_assert_int_eq(workers[i].result.alone == VERDICT_PASS ? string_lower(letter) : letter,
                         scenarios[_i].outcome[i]);
    }
    ck_assert_int_eq(isolation.unexplained.length > 0, scenarios[_i].unexplained);
    text_free(&isolation.unexplained);
}
END_TEST

void add_sharing_tests(TCase *tests)
{
    tcase_add_test(tests, only_the_drivers_time_counts_toward_the_timeout);
    tcase_add_loop_test(tests, each_case_is_judged_in_isolation, 0, (int)COUNT_OF(scenarios));
}
