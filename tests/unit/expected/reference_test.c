/* The reference's addresses and state, with no driver. Word n of buffer a holds n, and of buffer b 1000 + n. */
#include "tests/unit/unit.h"

#define PARTS                                                                                                          \
    "input uint location=0\n"                                                                                          \
    "layout four\n binding 0 stride=4\n attribute location=0 format=R32_UINT\n"                                        \
    "layout twelve\n binding 0 stride=12\n attribute location=0 format=R32_UINT offset=4\n"                            \
    "layout thirds\n binding 0 stride=4 inputRate=INSTANCE divisor=3\n attribute location=0 format=R32_UINT\n"         \
    "layout fixed\n binding 0 stride=4 inputRate=INSTANCE divisor=0\n attribute location=0 format=R32_UINT\n"          \
    "pipeline four layout=four\n pipeline twelve layout=twelve\n pipeline thirds layout=thirds\n"                      \
    "pipeline fixed layout=fixed\n pipeline stride layout=four dynamicStride=true\n"                                   \
    "pipeline input layout=twelve dynamicInput=true\n pipeline both layout=null dynamicInput=true "                    \
    "dynamicStride=true\n"                                                                                             \
    "pipeline objects layout=null build=objects\n pipeline strip layout=four topology=LINE_STRIP "                     \
    "primitiveRestart=true\n"                                                                                          \
    "pipeline triangles layout=four topology=TRIANGLE_LIST\n"                                                          \
    "buffer a size=400\n fill count stride=4 count=100\n buffer b size=400\n fill count stride=4 count=100 "           \
    "first=1000\n"                                                                                                     \
    "indices indexType=UINT8\n values 9 7 restart 5 restart 3 4\n"

#define BIND "vkCmdBindVertexBuffers buffers=a\n"
#define DRAW "vkCmdDraw vertexCount=2 firstVertex=1\n"
#define STRIDE(bytes) "vkCmdBindVertexBuffers2 buffers=a strides=" #bytes "\n"
#define PIPELINE(name) "vkCmdBindPipeline " #name "\n"
#define INPUT(name) "vkCmdSetVertexInputEXT " #name "\n"

static const struct {
    const char *steps;
    uint32_t count;
    uint32_t last_draw[8];
} sequences[] = {
    {PIPELINE(twelve) "vkCmdBindVertexBuffers buffers=b offsets=40\n" DRAW, 2, {1014, 1017}},
    /* firstInstance is added after the division. */
    {PIPELINE(thirds) BIND "vkCmdDraw vertexCount=1 instanceCount=5 firstInstance=4\n", 5, {4, 4, 4, 5, 5}},
    {PIPELINE(fixed) BIND "vkCmdDraw vertexCount=2 instanceCount=2 firstInstance=7\n", 4, {7, 7, 7, 7}},
    /* The restart value is compared before the offset, and a strip of one vertex draws nothing. */
    {PIPELINE(strip) BIND "vkCmdBindIndexBuffer\nvkCmdDrawIndexed indexCount=7 vertexOffset=-3\n", 4, {6, 4, 0, 1}},
    {PIPELINE(triangles) BIND "vkCmdDraw vertexCount=5 instanceCount=2\n", 6, {0, 1, 2, 0, 1, 2}},
    {PIPELINE(four) BIND "vkCmdDrawIndirectCount count=2\nrecord vertexCount=1 firstVertex=8\nrecord vertexCount=2\n"
                         "record vertexCount=9\n",
     3,
     {8, 0, 1}},
    /* Buffers outlive a pipeline and other work. */
    {BIND PIPELINE(four) DRAW "vkCmdClearAttachments\nvkCmdBlitImage\n" PIPELINE(twelve) DRAW, 2, {4, 7}},
    /* The last setter of a stride wins, unless the pipeline's is static. */
    {PIPELINE(stride) STRIDE(8) DRAW, 2, {2, 4}},
    {STRIDE(8) PIPELINE(stride) DRAW, 2, {2, 4}},
    {STRIDE(8) PIPELINE(four) DRAW, 2, {1, 2}},
    {PIPELINE(stride) STRIDE(8) "vkCmdBindVertexBuffers2 buffers=b\n" DRAW, 2, {1002, 1004}},
    {PIPELINE(stride) STRIDE(8) "vkCmdBindVertexBuffers3KHR buffers=b strides=-\n" DRAW, 2, {1002, 1004}},
    {PIPELINE(both) STRIDE(8) INPUT(twelve) DRAW, 2, {4, 7}},
    {PIPELINE(both) INPUT(twelve) STRIDE(8) DRAW, 2, {3, 5}},
    {PIPELINE(objects) INPUT(four) STRIDE(0) DRAW, 2, {0, 0}},
    {PIPELINE(input) INPUT(four) BIND DRAW, 2, {1, 2}},
    /* Dynamic state survives a change between pipelines that both leave it dynamic. */
    {PIPELINE(input) INPUT(twelve) BIND DRAW PIPELINE(objects) DRAW, 2, {4, 7}},
    {PIPELINE(four) BIND DRAW "vkCmdCopyBuffer srcBuffer=b srcOffset=80 dstBuffer=a dstOffset=8 size=4\n" DRAW,
     2,
     {1, 1020}},
    /* The second submission sees what the first wrote. */
    {PIPELINE(four) BIND DRAW "vkCmdDispatch srcBuffer=b dstBuffer=a size=8\nvkQueueSubmitTwice\n", 2, {1001, 2}},
    {PIPELINE(twelve) "vkCmdBindVertexBuffers buffers=b\nvkCmdDraw vertexCount=3 feedbackBuffer=a\n" PIPELINE(four)
         BIND DRAW,
     2,
     {1004, 1007}},
    {PIPELINE(stride) "vkCmdExecuteGeneratedCommandsEXT\nrecord vertexCount=1 firstVertex=1 buffer=b stride=8\n"
                      "record vertexCount=1 firstVertex=2 buffer=a offset=4 stride=12\n",
     2,
     {1002, 7}},
    {PIPELINE(four) BIND DRAW "vkCmdBindVertexBuffers buffers=null\n" DRAW, 2, {0, 0}},
};

START_TEST(values_of_the_last_draw)
{
    struct text text = {0};
    text_printf(&text, PARTS "%s", sequences[_i].steps);
    struct test_case *c = parse_case(text_string(&text));
    struct observation *observation = observe_ideal(c, profile_generic());
    for (uint32_t i = 0; i < sequences[_i].count; i++)
        ck_assert_uint_eq(observation->draws[observation->draw_count - 1].words[i], sequences[_i].last_draw[i]);
    observation_free(c, observation);
    free(c);
    text_free(&text);
}
END_TEST

static const struct {
    const char *steps;
    const char *rule;
} undefined[] = {
    {PIPELINE(four) DRAW BIND, "04007"},
    {BIND DRAW, "08606"},
    {PIPELINE(stride) BIND DRAW, "04913"},
    {STRIDE(8) PIPELINE(four) PIPELINE(stride) DRAW, "04913"},
    {PIPELINE(input) BIND DRAW, "04914"},
    {INPUT(four) PIPELINE(four) PIPELINE(input) BIND DRAW, "04914"},
    {PIPELINE(four) INPUT(four) PIPELINE(objects) BIND DRAW, "04914"},
    {PIPELINE(four) STRIDE(8) DRAW, "08608"},
    {PIPELINE(four) INPUT(four) PIPELINE(four) BIND DRAW, "08608"},
    {PIPELINE(input) INPUT(four) STRIDE(8) DRAW, "08608"},
    {PIPELINE(four) BIND "secondary\n" PIPELINE(four) DRAW "vkCmdExecuteCommands\n", "04007"},
    {PIPELINE(four) BIND "secondary\nvkCmdExecuteCommands\n" PIPELINE(four) DRAW, "04007"},
    {PIPELINE(four) BIND DRAW "vkQueueSubmit\n" DRAW, "08606"},
    {PIPELINE(stride) "vkCmdExecuteGeneratedCommandsEXT\nrecord vertexCount=1 stride=8\n" DRAW BIND, "04007"},
};

START_TEST(undefined_state_is_refused)
{
    struct text text = {0};
    text_printf(&text, PARTS "%s", undefined[_i].steps);
    const char *error = parse_error(text_string(&text));
    ck_assert_msg(strstr(error, undefined[_i].rule), "got '%s'", error);
    text_free(&text);
}
END_TEST

/* Location 0 has a 64-bit attribute of two locations, and the matrix's columns lie at 2 and 3. */
START_TEST(components_and_columns)
{
    struct test_case *c =
        parse_case("input uint64_t location=0 component=2\ninput u64vec2 location=1\ninput mat2x2 location=2\n"
                   "input uvec2 location=4 component=2\nbinding 0 stride=0\n"
                   "attribute location=0 format=R64G64B64A64_UINT\n"
                   "attribute location=2 format=R32G32_SFLOAT offset=40\n"
                   "attribute location=3 format=R32G32_SFLOAT offset=32\n"
                   "attribute location=4 format=R32G32B32_UINT offset=48\n"
                   "pipeline\nbuffer size=64\nfill count stride=4 count=16\n"
                   "vkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\nvkCmdDraw vertexCount=1\n");
    static const uint32_t words[] = {10, 11, 8, 9, 2, 3, 4, 5, 6, 7, 14, 1};
    struct observation *observation = observe_ideal(c, profile_generic());
    ck_assert_mem_eq(observation->draws[0].words, words, sizeof words);
    observation_free(c, observation);
    free(c);
}
END_TEST

void add_reference_tests(TCase *tests)
{
    tcase_add_loop_test(tests, values_of_the_last_draw, 0, (int)COUNT_OF(sequences));
    tcase_add_loop_test(tests, undefined_state_is_refused, 0, (int)COUNT_OF(undefined));
    tcase_add_test(tests, components_and_columns);
}
