/* The driver's clock, and who is blamed on a shared device. No time passes in these. */
#include "runner/harness/inquiry.h"
#include "runner/harness/seat.h"
#include "tests/unit/unit.h"

START_TEST(only_the_drivers_time_counts_toward_the_timeout)
{
    char process = 0;
    struct seat seat = {.process = (void *)&process, .greeted = true, .busy = true, .timeout = 3, .since = 100};
    ck_assert(seat_deadline(&seat) == 103);
    seat.driver_seconds = 1;
    ck_assert(seat_deadline(&seat) == 102);
    for (seat.clock = CLOCK_JUDGE; seat.clock <= CLOCK_WAITS_FOR_MEMORY; seat.clock++)
        ck_assert(seat_deadline(&seat) >= 1000);
}
END_TEST

static struct result result_for(char letter)
{
    static const char letters[] = "PFCTL";
    static const enum verdict verdicts[] = {VERDICT_PASS, VERDICT_FAIL, VERDICT_CRASH, VERDICT_TIMEOUT, VERDICT_CRASH};
    return (struct result){.verdict = verdicts[strchr(letters, letter) - letters],
                           .setback = letter == 'L' ? SETBACK_LOST : SETBACK_NONE};
}

/* Pass, Fail, Crash, Timeout and Lost; in the outcome, a small letter is a flake. */
static const struct {
    const char *together;
    const char *alone; /* in the order of the hearings */
    const char *outcome;
    bool unexplained;
} inquiries[] = {
    {"LLL", "PLP", "PCP"},  {"LLL", "LLPP", "CPP"}, /* the first hearing may have met the old reset */
    {"LLL", "PLLP", "PCP"},                         /* and so may the one behind the guilty case */
    {"TTT", "PPT", "PPT"},  {"LFC", "LLPP", "CPP"}, /* a reset shows in many ways */
    {"LLF", "LLPF", "CPF"}, {"LPP", "P", "cPP"},    {"LTL", "PPP", "PtP"}, {"LLP", "PP", "PPP", true},
};

START_TEST(each_suspect_is_judged_alone)
{
    struct task tasks[3] = {0};
    struct inquiry inquiry = {.tasks = tasks, .count = COUNT_OF(tasks)};
    const char *alone = inquiries[_i].alone;
    for (uint32_t i = 0; i < inquiry.count; i++) {
        tasks[i] = (struct task){.state = TASK_RUNNING, .request.name = "case", .had_company = true};
        inquiry_take_result(&inquiry, &tasks[i], result_for(inquiries[_i].together[i]), 100);
    }
    for (struct task *task = NULL; (task = inquiry_next(&inquiry, 100));) {
        ck_assert(*alone);
        inquiry_take_result(&inquiry, task, result_for(*alone++), 100);
    }
    ck_assert_str_eq(alone, "");
    for (uint32_t i = 0; i < inquiry.count; i++) {
        const char letter = *verdict_names[tasks[i].result.verdict];
        ck_assert_int_eq(tasks[i].state, TASK_DONE);
        ck_assert_int_eq(tasks[i].result.alone == VERDICT_PASS ? string_lower(letter) : letter,
                         inquiries[_i].outcome[i]);
    }
    ck_assert_int_eq(inquiry.unexplained.length > 0, inquiries[_i].unexplained);
    text_free(&inquiry.unexplained);
}
END_TEST

void add_sharing_tests(TCase *tests)
{
    tcase_add_test(tests, only_the_drivers_time_counts_toward_the_timeout);
    tcase_add_loop_test(tests, each_suspect_is_judged_alone, 0, (int)COUNT_OF(inquiries));
}
