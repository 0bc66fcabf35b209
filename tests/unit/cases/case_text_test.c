/* Case files as people write them, and what is said about bad ones. */
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "runner/select/case_files.h"
#include "runner/select/selection.h"
#include "tests/unit/unit.h"

static void check_same_text(const char *lines, const char *other_lines)
{
    struct text texts[2] = {{0}, {0}};
    for (uint32_t i = 0; i < 2; i++) {
        struct test_case *c = parse_case(i ? other_lines : lines);
        case_write(c, &texts[i]);
        free(c);
    }
    ck_assert_str_eq(text_string(&texts[0]), text_string(&texts[1]));
    text_free(&texts[0]);
    text_free(&texts[1]);
}

START_TEST(spellings_read_the_same)
{
    check_same_text(
        "input mat2x2 location=0\nbinding 0 stride=16 inputRate=INSTANCE\nattribute location=0 format=R32G32_SFLOAT\n"
        "attribute location=1 format=R16G16_UNORM offset=8\npipeline\nbuffer size=64\nvkCmdBindPipeline\n"
        "vkCmdBindVertexBuffers buffers=0,0\nvkCmdDraw vertexCount=4",
        "# a comment\r\n\r\nSHADER mine\r\n\tInput MAT2 Location = 0   # another\r\nlayout\r\n"
        "binding binding=0 inputRate=VK_VERTEX_INPUT_RATE_INSTANCE stride=0x10\r\n"
        "attribute format=vk_format_r32g32_sfloat location=0\rattribute\xc2\xa0location=1 offset=8 "
        "format=VK_FORMAT_R16G16_UNORM\n"
        "pipeline p shader=mine\nbuffer mesh size=64\nvkcmdbindpipeline p\nvkCmdBindVertexBuffers buffers=mesh, mesh\n"
        "vkCmdDraw vertexCount=4 instanceCount=1  \n\n");
}
END_TEST

#define MESH(pipeline, stride, draw)                                                                                   \
    "input vec4 location=0\nbinding 0 stride=" stride                                                                  \
    "\nattribute location=0 format=R16G16_UNORM\npipeline topology=LINE_STRIP " pipeline                               \
    "\nbuffer size=200\nvkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\nvkCmdDraw " draw "\n"

static const char *const pasted[] = {
    MESH("primitiveRestart", "20", "vertexCount=3 firstVertex=2"),
    MESH("primitiveRestart=VK_TRUE", "20u", "vertexCount=3, firstVertex=2;"),
    MESH("primitiveRestart=true // why", "0x14UL", "vertexCount=3 /* three */ firstVertex=2"),
    MESH("primitiveRestart=true", "20", "vertexCount=3 firstVertex=2") "```\n",
};

START_TEST(text_pasted_from_c_or_a_tracker_reads_the_same)
{
    check_same_text(MESH("primitiveRestart=true", "20", "vertexCount=3 firstVertex=2"), pasted[_i]);
}
END_TEST

START_TEST(only_a_close_word_is_suggested)
{
    ck_assert_ptr_null(strstr(parse_error("binding 0 rate=INSTANCE"), "did you mean stride"));
}
END_TEST

static const struct {
    const char *lines;
    const char *message;
} mistakes[] = {
    {"inptu vec4", "case:2:1: unknown word 'inptu'; did you mean input?"},
    {"  input vec5 location=0", "case:2:9: 'vec5' is not known here"},
    {"input vec4", "case:2:1: input needs location="},
    {"input vec4 locaton=0", "case:2:12: unknown field 'locaton'; did you mean location=?"},
    {"input vec4 location=0 componnet=1", "case:2:23: input takes no 'componnet'; did you mean component=?"},
    {"input vec4 location=0 location=1", "case:2:23: location is given twice"},
    {"input vec4 location=-1", "case:2:21: '-1' is not a whole number"},
    {"binding 0 stride=4294967296", "case:2:18: '4294967296' is not a whole number from 0 to 4294967295"},
    {"attribute location=0 format=R8G8B8A8_UNROM",
     "case:2:29: 'R8G8B8A8_UNROM' is not known here; did you mean r8g8b8a8_unorm?"},
    {"vkCmdBindVertexBuffers buffers=mesh", "case:2:32: no buffer 'mesh' is declared above"},
    {"buffer a size=1\nvkCmdBindVertexBuffers buffers=a,a offsets=0", "case:3:44: offsets= has 1 values for 2 buffers"},
    {"buffer a size=1\nbuffer A size=1", "case:3:8: two buffers have the label 'a'"},
    {"fill count stride=4 count=1", "case:2:1: fill must follow a buffer"},
    {"indices indexType=UINT8\nvalues 256", "case:3:8: '256' is not a whole number from 0 to 255"},
    {"indices indexType=UINT8\nvalues 0..9:2", "case:3:8: the range must reach its end"},
    {"name no_parts_at_all", "the case has no draw"},
    {"name ../../etc", "case:2:8: a name has"},
    {"enable shaderFloat64", "is not known here"},
    {"input float location=0\n  attribute location=0 format=R32_SFLOAT\nbinding 1 stride=4", "case:3:3: VUID-"},
};

START_TEST(mistakes_get_line_column_and_cause)
{
    const char *error = parse_error(mistakes[_i].lines);
    ck_assert_msg(strstr(error, mistakes[_i].message), "got '%s'", error);
}
END_TEST

START_TEST(limits_and_versions)
{
    struct text lines = {0};
    struct text error = {0};
    struct test_case *c = case_create();
    for (uint32_t i = 0; i <= MAX_STEPS; i++)
        text_append(&lines, "vkCmdPushConstants\n");
    ck_assert_str_eq(parse_error(text_string(&lines)), "case:4098:1: the limit is 4096 steps");
    ck_assert(!case_read_string("vict-case 2\n", c, &error) && strstr(text_string(&error), "up to version 1"));
    ck_assert(!case_read_string("", c, &error) && strstr(text_string(&error), "empty"));
    text_free(&lines);
    text_free(&error);
    free(c);
}
END_TEST

START_TEST(a_description_that_is_cut_ends_with_no_space)
{
    struct text lines = {0};
    text_append(&lines, "query format=R8_UINT\ndescription ");
    for (uint32_t i = 0; i + 1 < MAX_DESCRIPTION / 3; i++)
        text_append(&lines, "\xff");
    text_append(&lines, "ab cd\n");
    struct test_case *c = parse_case(text_string(&lines));
    ck_assert(string_ends_with(c->description, "ab"));
    text_free(&lines);
    free(c);
}
END_TEST

/*
 * A stored case file names its data by seed and fill, so it keeps its meaning only while they give the same bytes.
 * The hash is of what the first release made of this file. It must never be updated.
 */
START_TEST(a_released_file_keeps_its_meaning)
{
    struct test_case *c = case_create();
    struct text error = {0};
    ck_assert_msg(load_case_file(PROJECT_ROOT "/tests/released/version-1.vict", c, &error), "%s", text_string(&error));
    struct observation *observation = observe_ideal(c, profile_generic());
    uint64_t hash = observation->draw_count;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        for (uint64_t at = 0; at < c->buffers[i].size; at++)
            hash = hash_pair(hash, observation->buffers[i].bytes[at]);
    for (uint32_t i = 0; i < observation->draw_count; i++)
        hash = hash_pair(hash, observation->draws[i].words[0]);
    ck_assert_uint_eq(hash, UINT64_C(17221442095235316390));
    observation_free(c, observation);
    free(c);
}
END_TEST

#define LABELLED(shader, pipeline, bind)                                                                               \
    "shader " shader                                                                                                   \
    "\ninput uint location=0\nbinding 0 stride=4\nattribute location=0 format=R32_UINT\npipeline " pipeline            \
    "\nbuffer size=64\nvkCmdBindPipeline " bind "\nvkCmdBindVertexBuffers buffers=0\nvkCmdDraw vertexCount=3"

static const char *const labels[][2] = {
    {LABELLED("tesselation", "", ""), "stage=tessellation"},
    {LABELLED("1.6", "", ""), "spirv=1.6"},
    {LABELLED("", "optimised", ""), "build=optimized"},
    {LABELLED("", "fast_linked", ""), "build=fast-linked"},
    {LABELLED("", "TRIANGLE_STRIPS", ""), "topology=TRIANGLE_STRIP"},
    {LABELLED("", "optimised", "optimised"), ""},
    {LABELLED("geometry2", "first", ""), ""},
    {LABELLED("main", "mesh", ""), ""},
};

START_TEST(a_misspelt_choice_is_not_taken_for_a_label)
{
    const char *error = parse_error(labels[_i][0]);
    ck_assert_msg(*labels[_i][1] ? strstr(error, labels[_i][1]) != NULL : !*error, "got '%s'", error);
}
END_TEST

START_TEST(several_options_lines_all_hold)
{
    struct test_case *c = parse_case("options readback=color\noptions descriptors=pushed\n" LABELLED("", "", ""));
    ck_assert(c->readback == READBACK_COLOR && c->descriptors == DESCRIPTORS_PUSHED);
    free(c);
}
END_TEST

void add_case_text_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_misspelt_choice_is_not_taken_for_a_label, 0, (int)COUNT_OF(labels));
    tcase_add_test(tests, several_options_lines_all_hold);
    tcase_add_test(tests, spellings_read_the_same);
    tcase_add_loop_test(tests, text_pasted_from_c_or_a_tracker_reads_the_same, 0, (int)COUNT_OF(pasted));
    tcase_add_test(tests, only_a_close_word_is_suggested);
    tcase_add_loop_test(tests, mistakes_get_line_column_and_cause, 0, (int)COUNT_OF(mistakes));
    tcase_add_test(tests, limits_and_versions);
    tcase_add_test(tests, a_description_that_is_cut_ends_with_no_space);
    tcase_add_test(tests, a_released_file_keeps_its_meaning);
}
