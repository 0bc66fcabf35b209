/* Shrinking and the grouping of failures, against stand-ins for faulty drivers. */
#include "common/model/state.h"
#include "common/text/case_write.h"
#include "generators/random/random_case.h"
#include "runner/triage/bug_report.h"
#include "runner/triage/examination.h"
#include "runner/triage/shrink.h"
#include "tests/unit/unit.h"

typedef bool trigger(const struct attribute *attribute, uint32_t stride);

static bool stride_over_255(const struct attribute *attribute, uint32_t stride)
{
    (void)attribute;
    return stride > 255;
}

static bool offset_over_99(const struct attribute *attribute, uint32_t stride)
{
    (void)stride;
    return attribute->offset > 99;
}

static bool is_bgr(const struct attribute *attribute, uint32_t stride)
{
    (void)stride;
    return attribute->format == FORMAT_B8G8R8_UINT;
}

static bool never(const struct attribute *attribute, uint32_t stride)
{
    (void)attribute;
    (void)stride;
    return false;
}

/* Fails at the first attribute of a draw that meets the trigger. */
static struct result run_faulty(const struct test_case *c, trigger *fails, enum verdict verdict)
{
    struct state state;
    state_reset(&state);
    for (uint32_t step = 0; step < c->step_count; state_apply(&state, c, &c->steps[step++])) {
        const struct layout *layout = c->steps[step].kind == STEP_DRAW ? state_layout(&state, c) : NULL;
        for (uint32_t i = 0; layout && i < layout->attribute_count; i++) {
            const struct attribute *attribute = &layout->attributes[i];
            uint32_t stride = 0;
            if (!state_stride(&state, c, layout_binding(layout, attribute->binding), &stride) ||
                !fails(attribute, stride))
                continue;
            struct result result = {.verdict = verdict, .shown_count = 1, .shown = allocate(1, sizeof *result.shown)};
            *result.shown = (struct wrong_bits){.step = step + 1, .location = attribute->location};
            return result;
        }
    }
    return (struct result){.verdict = VERDICT_PASS};
}

/* With `slow_passes`, the case only seems to hang under a shortened timeout. */
static void shrink_faulty(struct test_case *c, struct result *result, trigger *fails, bool slow_passes)
{
    struct shrinker *shrinker = shrinker_open(c, result, profile_generic(), 60);
    struct test_case *tried = case_create();
    const enum verdict verdict = result->verdict;
    for (struct trial trial; shrinker_next(shrinker, &trial);) {
        struct text error = {0};
        if (!case_read_string(trial.text, tried, &error))
            ck_abort_msg("%s", text_string(&error));
        struct result outcome = run_faulty(tried, fails, slow_passes && trial.timeout == 60 ? VERDICT_PASS : verdict);
        shrinker_take(shrinker, &outcome);
    }
    shrinker_close(shrinker);
    free(tried);
}

static uint32_t examine_faulty(struct bugs *bugs, const struct test_case *c, const struct result *result,
                               trigger *fails)
{
    struct examination *examination = examination_open(bugs, c, result, profile_generic(), 60);
    struct test_case *tried = case_create();
    for (struct trial trial; examination_next(examination, &trial);) {
        struct text error = {0};
        if (!case_read_string(trial.text, tried, &error))
            ck_abort_msg("%s", text_string(&error));
        struct result outcome = run_faulty(tried, fails, result->verdict);
        examination_take(examination, &outcome);
    }
    free(tried);
    return examination_close(examination);
}

static uint32_t count_lines(const struct test_case *c)
{
    struct text text = {0};
    uint32_t lines = 0;
    case_write(c, &text);
    for (size_t i = 0; i < text.length; i++)
        lines += text.bytes[i] == '\n';
    text_free(&text);
    return lines;
}

static struct result next_failure(struct test_case *c, uint64_t *seed, trigger *fails, enum verdict verdict)
{
    for (;;) {
        case_reset(c, "random");
        random_case(c, ++*seed, profile_generic(), PATH_STATIC);
        const struct result result = run_faulty(c, fails, verdict);
        if (result.verdict == verdict)
            return result;
    }
}

START_TEST(one_cause_shrinks_to_its_edge_and_two_causes_stay_apart)
{
    struct test_case *c = case_create();
    struct bugs bugs = {0};
    struct text title = {0};
    uint64_t seed = 0;
    for (uint32_t i = 0; i < 16; i++) {
        trigger *fails = i % 2 ? offset_over_99 : stride_over_255;
        struct result result = next_failure(c, &seed, fails, VERDICT_FAIL);
        ck_assert_uint_eq(examine_faulty(&bugs, c, &result, fails), i % 2);
        shrink_faulty(c, &result, fails, false);
        ck_assert_uint_le(count_lines(c), 12);
        ck_assert_uint_eq(i % 2 ? c->layouts[0].attributes[0].offset : c->layouts[0].bindings[0].stride,
                          i % 2 ? 100 : 256);
        result_clear(&result);
    }
    bug_report_conditions(bugs.items[0].triggers, &title);
    ck_assert_str_eq(text_string(&title), " with stride=256");
    text_clear(&title);
    bug_report_conditions(bugs.items[1].triggers, &title);
    ck_assert(string_starts_with(text_string(&title), " with attribute offset=100"));
    text_free(&title);
    bugs_free(&bugs);
    free(c);
}
END_TEST

START_TEST(a_failure_that_does_not_happen_again_is_no_bug_with_conditions)
{
    struct test_case *c = case_create();
    struct bugs bugs = {0};
    uint64_t seed = 0;
    struct result result = next_failure(c, &seed, stride_over_255, VERDICT_FAIL);
    ck_assert_uint_eq(examine_faulty(&bugs, c, &result, never), 0);
    ck_assert_uint_eq(examine_faulty(&bugs, c, &result, never), 0);
    ck_assert_int_eq(bugs.items[0].standing, NOT_REPEATED);
    ck_assert_uint_eq(examine_faulty(&bugs, c, &result, stride_over_255), 1);
    result_clear(&result);
    bugs_free(&bugs);
    free(c);
}
END_TEST

START_TEST(a_hang_is_kept_small_only_if_it_outlasts_the_full_timeout)
{
    struct test_case *c = case_create();
    uint64_t seed = 0;
    struct result result = next_failure(c, &seed, stride_over_255, VERDICT_TIMEOUT);
    const uint32_t lines = count_lines(c);
    shrink_faulty(c, &result, stride_over_255, true);
    ck_assert_uint_eq(count_lines(c), lines);
    shrink_faulty(c, &result, stride_over_255, false);
    ck_assert_uint_lt(count_lines(c), lines);
    result_clear(&result);
    free(c);
}
END_TEST

START_TEST(a_variant_of_a_quick_crash_does_not_wait_for_the_full_timeout)
{
    struct test_case *c = case_create();
    uint64_t seed = 0;
    struct trial trial;
    struct result result = next_failure(c, &seed, stride_over_255, VERDICT_CRASH);
    struct shrinker *shrinker = shrinker_open(c, &result, profile_generic(), 60);
    ck_assert(shrinker_next(shrinker, &trial));
    ck_assert_double_eq(trial.timeout, 10);
    shrinker_close(shrinker);
    result.seconds = 4;
    ck_assert_double_eq(trial_timeout(&result, 60, 1), 40);
    ck_assert_double_eq(trial_timeout(&result, 30, 1), 30);
    result_clear(&result);
    free(c);
}
END_TEST

START_TEST(a_broken_format_is_taken_out_so_that_the_rest_can_be_judged)
{
    static const char *const draw = "pipeline\nbuffer size=3\nvkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\n"
                                    "vkCmdDraw vertexCount=1\n";
    struct text text = {0};
    text_printf(&text, "input uint location=0\nbinding 0 stride=0\nattribute location=0 format=B8G8R8_UINT\n%s", draw);
    struct test_case *plain = parse_case(text_string(&text));
    text_clear(&text);
    text_printf(
        &text,
        "input uint location=0\ninput uint location=1\nbinding 0 stride=0\nattribute location=0 format=R8_UINT\n"
        "attribute location=1 format=B8G8R8_UINT\n%s",
        draw);
    struct test_case *mixed = parse_case(text_string(&text));
    struct result results[] = {run_faulty(plain, is_bgr, VERDICT_FAIL), run_faulty(mixed, is_bgr, VERDICT_FAIL)};
    struct bugs bugs = {0};
    ck_assert(!bugs_remove_broken_formats(&bugs, mixed, &results[1]));
    examine_faulty(&bugs, plain, &results[0], is_bgr);
    ck_assert(bugs_remove_broken_formats(&bugs, mixed, &results[1]));
    ck_assert_uint_eq(bugs.items[0].count, 2);
    ck_assert_uint_eq(mixed->layouts[0].attribute_count, 1);
    ck_assert_int_eq(mixed->layouts[0].attributes[0].format, FORMAT_R8_UINT);
    result_clear(&results[0]);
    result_clear(&results[1]);
    bugs_free(&bugs);
    text_free(&text);
    free(plain);
    free(mixed);
}
END_TEST

void add_shrink_tests(TCase *tests)
{
    tcase_add_test(tests, one_cause_shrinks_to_its_edge_and_two_causes_stay_apart);
    tcase_add_test(tests, a_failure_that_does_not_happen_again_is_no_bug_with_conditions);
    tcase_add_test(tests, a_hang_is_kept_small_only_if_it_outlasts_the_full_timeout);
    tcase_add_test(tests, a_variant_of_a_quick_crash_does_not_wait_for_the_full_timeout);
    tcase_add_test(tests, a_broken_format_is_taken_out_so_that_the_rest_can_be_judged);
}
