/* Selecting cases by what they contain. */
#include <stdlib.h>
#include <string.h>

#include "runner/select/where.h"
#include "tests/unit/unit.h"

static const char lines[] =
    "enable robustBufferAccess\ninput vec4 location=2\nbinding 1 stride=16 inputRate=INSTANCE divisor=3\n"
    "attribute location=2 binding=1 format=B8G8R8A8_UNORM offset=4\npipeline\nbuffer size=256\n"
    "vkCmdBindPipeline\nvkCmdBindVertexBuffers firstBinding=1 buffers=0\n"
    "vkCmdDrawIndirectCount count=1\nrecord vertexCount=3 instanceCount=7";

static const struct {
    const char *expression;
    bool matches;
} questions[] = {
    {"format=B8G8R8A8_UNORM & divisor>1", true},
    {"FORMAT=vk_format_b8g8r8a8_unorm", true},
    {"format=B8G8R8A8_*", true},
    {"format=R8G8B8A8_UNORM", false},
    {"divisor>3", false},
    {"divisor>=3 & divisor<=3 & divisor<4", true},
    {"vkCmdDrawIndirectCount", true},
    {"vkCmdDrawIndirect", false},
    {"!vkCmdDraw & (instanceCount=7 | stride=0)", true},
    {"attribute.offset=4", true},
    {"binding.stride=4", false},
    {"robustBufferAccess", true},
    {"robustBufferAccess2", false},
};

START_TEST(an_expression_matches_what_the_case_holds)
{
    struct test_case *c = parse_case(lines);
    struct text error = {0};
    struct where *where = where_parse(questions[_i].expression, &error);
    ck_assert_msg(where, "%s", text_string(&error));
    ck_assert_int_eq(where_matches(where, c), questions[_i].matches);
    where_free(where);
    free(c);
}
END_TEST

static const char *const mistakes[][2] = {{"divsor>1", "divisor"},
                                          {"format=B8G8R8A8_UNROM", "B8G8R8A8_UNORM"},
                                          {"vkCmdDrawIndirectCont", "vkCmdDrawIndirectCount"},
                                          {"stride>many", "many"},
                                          {"(stride=4", ""}};

START_TEST(a_mistake_is_refused_with_the_word_that_was_meant)
{
    struct text error = {0};
    ck_assert_ptr_null(where_parse(mistakes[_i][0], &error));
    ck_assert_msg(error.length && string_contains_any_case(error.bytes, mistakes[_i][1]), "got '%s'",
                  text_string(&error));
    text_free(&error);
}
END_TEST

void add_where_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_expression_matches_what_the_case_holds, 0, (int)COUNT_OF(questions));
    tcase_add_loop_test(tests, a_mistake_is_refused_with_the_word_that_was_meant, 0, (int)COUNT_OF(mistakes));
}
