/* What is allowed out of bounds, without a description, and where the specification is open. */
#include "expected/compare.h"
#include "expected/reference.h"
#include "tests/unit/unit.h"

/* A vertex has 8 words: a uvec4 from R32G32_UINT at offset 0, then one at 8. Word n of the buffer is 100 + n. */
#define RANGE(feature, size, draw)                                                                                     \
    "enable " feature "\ninput uvec4 location=0\ninput uvec4 location=1\nbinding 0 stride=20\n"                        \
    "attribute location=0 format=R32G32_UINT\nattribute location=1 format=R32G32_UINT offset=8\n"                      \
    "pipeline\nbuffer size=200\nfill count stride=4 count=50 first=100\nvkCmdBindPipeline\n"                           \
    "vkCmdBindVertexBuffers2 buffers=0 sizes=" #size "\nvkCmdDraw " draw "\n"
#define LEVEL_1(size) RANGE("robustBufferAccess", size, "vertexCount=2")
#define LEVEL_2(size) RANGE("robustBufferAccess2", size, "vertexCount=2")

#define ONE_INPUT(head, input, format, pipeline, steps)                                                                \
    head "\ninput " input "\nbinding 0 stride=0\nattribute location=0 format=" format "\npipeline " pipeline           \
         "\nbuffer size=32\nvkCmdBindPipeline\n" steps "\nvkCmdDraw vertexCount=1\n"
#define HALF_PAST_RANGE(hex)                                                                                           \
    "enable robustBufferAccess\ninput float location=0\nbinding 0 stride=0\nattribute location=0 "                     \
    "format=R16_SFLOAT\npipeline\nbuffer size=2\nfill bytes hex=" hex                                                  \
    "\nvkCmdBindPipeline\nvkCmdBindVertexBuffers2 buffers=0 sizes=0\nvkCmdDraw vertexCount=1\n"
#define BIND "vkCmdBindVertexBuffers buffers=0"

static const struct {
    const char *lines;
    uint32_t word;
    uint32_t value;
    enum verdict verdict;
} rows[] = {
    /* Level 1: zeros, (0, 0, 0, x), or anything in the buffer's memory, even past the range. */
    {LEVEL_1(20), 8, 0, VERDICT_PASS},
    {LEVEL_1(20), 8, 149, VERDICT_PASS},
    {LEVEL_1(20), 8, 150, VERDICT_FAIL},
    {LEVEL_1(20), 11, 0xffffffff, VERDICT_PASS},
    {LEVEL_1(20), 11, 0, VERDICT_PASS},
    {LEVEL_1(20), 11, 2, VERDICT_FAIL},
    {LEVEL_1(20), 10, 1, VERDICT_FAIL},
    {LEVEL_1(20), 0, 0, VERDICT_FAIL},
    /* An infinity past the range that comes back finite is no worse than one inside it. */
    {HALF_PAST_RANGE("007c"), 0, 0x47800000, VERDICT_WARN},
    {HALF_PAST_RANGE("003c"), 0, 0x47800000, VERDICT_FAIL},
    /* The second element fits, but its stride does not. */
    {LEVEL_1(36), 8, 0, VERDICT_PASS},
    {LEVEL_1(36), 8, 149 << 8, VERDICT_PASS},
    {LEVEL_1(40), 8, 0, VERDICT_FAIL},
    {LEVEL_2(36), 8, 0, VERDICT_FAIL},
    /* Level 2: zeros and the fill, nothing else. */
    {LEVEL_2(20), 8, 0, VERDICT_PASS},
    {LEVEL_2(20), 8, 105, VERDICT_FAIL},
    {LEVEL_2(20), 11, 0, VERDICT_FAIL},
    /* An attribute that straddles the end: its inner part, its outer part, and its sibling. */
    {LEVEL_2(32), 12, 107, VERDICT_WARN},
    {LEVEL_2(32), 13, 108, VERDICT_FAIL},
    {LEVEL_2(32), 8, 0, VERDICT_WARN},
    {LEVEL_2(32), 8, 7, VERDICT_FAIL},
    /* 214748365 * 20 is 2^32 + 4. */
    {RANGE("robustBufferAccess2", 200, "vertexCount=1 firstVertex=214748365"), 0, 101, VERDICT_PASS},
    {RANGE("robustBufferAccess2", 200, "vertexCount=1 firstVertex=214748365"), 0, 149, VERDICT_WARN},
    {RANGE("robustBufferAccess2", 200, "vertexCount=1 firstVertex=214748365"), 0, 7, VERDICT_FAIL},
    {RANGE("robustBufferAccess", 200, "vertexCount=1 firstVertex=214748365"), 0, 149, VERDICT_PASS},
    {RANGE("robustBufferAccess", 200, "vertexCount=1 firstVertex=214748365"), 0, 7, VERDICT_FAIL},
    {RANGE("robustBufferAccess2", 200, "vertexCount=1 firstVertex=214748364"), 0, 101, VERDICT_FAIL},
    {ONE_INPUT("", "uvec4 location=0", "R8_UINT", "", "vkCmdBindVertexBuffers buffers=null"), 3, 1, VERDICT_PASS},
    {ONE_INPUT("", "uvec4 location=0", "R8_UINT", "", "vkCmdBindVertexBuffers buffers=null"), 3, 0, VERDICT_FAIL},
    {ONE_INPUT("", "vec4 location=0", "A8_UNORM", "", "vkCmdBindVertexBuffers buffers=null"), 3, 0x3f800000,
     VERDICT_FAIL},
    {ONE_INPUT("enable vertexAttributeRobustness", "ivec4 location=1", "R8_UINT", "", BIND), 3, 0, VERDICT_PASS},
    {ONE_INPUT("enable vertexAttributeRobustness", "ivec4 location=1", "R8_UINT", "", BIND), 3, 1, VERDICT_PASS},
    {ONE_INPUT("enable vertexAttributeRobustness", "ivec4 location=1", "R8_UINT", "", BIND), 3, 0x3f800000,
     VERDICT_FAIL},
    /* The generic profile reports (0, 0, 0, 0). */
    {ONE_INPUT("enable maintenance9", "ivec4 location=1", "R8_UINT", "", BIND), 3, 1, VERDICT_FAIL},
    {ONE_INPUT("enable legacyVertexAttributes", "float location=0", "R8_UINT", "dynamicInput=true",
               "vkCmdSetVertexInputEXT\n" BIND),
     0, 12345, VERDICT_WARN},
    {ONE_INPUT("", "uint64_t location=1", "R64G64B64_UINT", "", BIND), 0, 0, VERDICT_WARN},
    {ONE_INPUT("", "uint64_t location=0", "R64G64B64_UINT", "", BIND), 0, 0, VERDICT_FAIL},
};

START_TEST(verdicts)
{
    struct result result = judge_with_word(rows[_i].lines, rows[_i].word, rows[_i].value, false);
    ck_assert_str_eq(verdict_names[result.verdict], verdict_names[rows[_i].verdict]);
    result_clear(&result);
}
END_TEST

struct probe {
    uint32_t word;
    uint32_t value;
    uint32_t asked;
    bool is_in_ranges;
};

static void look_up(const struct batch *batch, void *user)
{
    struct probe *probe = user;
    const struct invocation invocation = batch_invocation(batch, probe->word / batch->layout->words);
    for (uint32_t i = 0; i < batch->layout->value_count; i++) {
        if (batch->layout->values[i].word != probe->word % batch->layout->words)
            continue;
        const uint64_t bits = (fetch_expected(&batch->fetches[i], invocation) & ~low_bits(32)) | probe->value;
        probe->is_in_ranges |= program_allows(&batch->fetches[i], invocation, bits);
        probe->asked++;
    }
}

START_TEST(a_program_fails_the_same_values)
{
    struct test_case *c = parse_case(rows[_i].lines);
    struct observation *observation = observe_ideal(c, profile_generic());
    struct probe probe = {rows[_i].word, rows[_i].value};
    reference_run(c, profile_generic(), observation, look_up, &probe);
    ck_assert_uint_eq(probe.asked, 1);
    ck_assert_int_eq(probe.is_in_ranges, rows[_i].verdict != VERDICT_FAIL);
    observation_free(c, observation);
    free(c);
}
END_TEST

/* 50,000 reads lie outside a range, in a buffer of 2^18 words that count up: too many to search it anew for each. */
START_TEST(long_draws_are_judged_whole_however_the_driver_stays_in_memory)
{
    enum { UNCHECKED, CLAMPED, WRAPPED, FOREIGN, VERTICES = 50000, WORDS = 1 << 18 };
    struct test_case *c = parse_case("enable robustBufferAccess\ninput uint location=0\nbinding 0 stride=4\n"
                                     "attribute location=0 format=R32_UINT\npipeline\nbuffer size=1048576\n"
                                     "fill count stride=4 count=262144 first=1000\nvkCmdBindPipeline\n"
                                     "vkCmdBindVertexBuffers2 buffers=0 sizes=4\n"
                                     "vkCmdDraw vertexCount=50000 firstVertex=200000\n");
    struct observation *observation = observe_ideal(c, profile_generic());
    for (uint32_t i = 0; i < VERTICES; i++) {
        const uint32_t values[] = {201000 + i, 1000 + WORDS - 1, 1000 + (240000 + i) % WORDS, 0xfeedbeef};
        observation->draws[0].words[i] = values[_i];
    }
    struct result result = {0};
    compare_case(c, profile_generic(), observation, false, &result);
    ck_assert_int_eq(result.verdict, _i == FOREIGN ? VERDICT_FAIL : VERDICT_PASS);
    ck_assert(_i == FOREIGN || result.checked == VERTICES);
    result_clear(&result);
    observation_free(c, observation);
    free(c);
}
END_TEST

static enum verdict judge_at_level(const char *feature, const char *rest, uint32_t word, uint32_t value)
{
    char lines[512];
    print_to(lines, sizeof lines, "enable %s\n%s", feature, rest);
    struct result result = judge_with_word(lines, word, value, false);
    const enum verdict verdict = result.verdict;
    result_clear(&result);
    return verdict;
}

/* The range ends at each byte of an element, of which a driver returns any first bytes and zeros for the rest. */
START_TEST(level_1_is_never_stricter_than_level_2)
{
    static const char *const inputs[][2] = {
        {"uint64_t", "R64_UINT"}, {"uint", "R32_UINT"}, {"float", "R32_SFLOAT"}, {"uvec4", "R16G16_UINT"}};
    uint32_t warnings = 0;
    for (uint32_t size = 0; size <= 8; size++) {
        char rest[400];
        print_to(rest, sizeof rest,
                 "input %s location=0\nbinding 0 stride=8\nattribute location=0 format=%s\npipeline\nbuffer size=8\n"
                 "fill bytes hex=1122334455667748\nvkCmdBindPipeline\nvkCmdBindVertexBuffers2 buffers=0 sizes=%u\n"
                 "vkCmdDraw vertexCount=1\n",
                 inputs[_i][0], inputs[_i][1], size);
        for (uint32_t kept = 0; kept <= 4; kept++) {
            const uint32_t value = 0x44332211 & (uint32_t)low_bits(8 * kept);
            const enum verdict second = judge_at_level("robustBufferAccess2", rest, 0, value);
            ck_assert_int_le(judge_at_level("robustBufferAccess", rest, 0, value), second);
            warnings += second == VERDICT_WARN;
        }
    }
    ck_assert_uint_gt(warnings, 0);
}
END_TEST

void add_robustness_tests(TCase *tests)
{
    tcase_add_loop_test(tests, long_draws_are_judged_whole_however_the_driver_stays_in_memory, 0, 4);
    tcase_add_loop_test(tests, level_1_is_never_stricter_than_level_2, 0, 4);
    tcase_add_loop_test(tests, verdicts, 0, (int)COUNT_OF(rows));
    tcase_add_loop_test(tests, a_program_fails_the_same_values, 0, (int)COUNT_OF(rows));
}
