/* What is allowed out of bounds, without a description, and where the specification is open. */
#include "tests/unit/unit.h"

/* Each vertex has 8 words: a uvec4 from R32G32_UINT at offset 0, then one at offset 8. Word n of the buffer is 100 + n.
 */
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
    /* The second element fits, but its stride does not. */
    {LEVEL_1(36), 8, 0, VERDICT_PASS},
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
    {RANGE("robustBufferAccess2", 200, "vertexCount=1 firstVertex=214748365"), 0, 7, VERDICT_WARN},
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

void add_robustness_tests(TCase *tests)
{
    tcase_add_loop_test(tests, verdicts, 0, (int)COUNT_OF(rows));
}
