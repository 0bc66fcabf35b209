/* Each rule of the validator refuses a case that breaks it, and each need of a case is held against the device. */
#include "common/model/needs.h"
#include "common/validate/validate.h"
#include "runner/files.h"
#include "tests/unit/unit.h"

#define STATIC(inputs, layout, steps) inputs "\n" layout "\npipeline\nbuffer size=64\nvkCmdBindPipeline\n" steps "\n"
#define DYNAMIC(inputs, layout, steps)                                                                                 \
    inputs "\n" layout                                                                                                 \
           "\npipeline layout=null dynamicInput=true dynamicStride=true\nbuffer size=64\nvkCmdBindPipeline\n"          \
           "vkCmdSetVertexInputEXT\n" steps "\n"
#define INPUT "input vec4 location=0"
#define BINDING "binding 0 stride=16\n"
#define ATTRIBUTE(format) "attribute location=0 format=" #format "\n"
#define LAYOUT BINDING ATTRIBUTE(R32_SFLOAT)
#define BIND "vkCmdBindVertexBuffers buffers=0\n"
#define DRAW "vkCmdDraw vertexCount=4"
#define WITH_PIPELINE(inputs, fields, steps)                                                                           \
    inputs "\n" LAYOUT "pipeline " fields "\nbuffer size=64\nvkCmdBindPipeline\n" BIND steps
#define INDEXED(bind)                                                                                                  \
    STATIC(INPUT, LAYOUT "indices indexType=UINT16\nvalues 0..3", BIND bind "\nvkCmdDrawIndexed indexCount=1")
#define COPIED(command, fields)                                                                                        \
    STATIC(INPUT, LAYOUT "buffer size=64", command " srcBuffer=1 dstBuffer=0 " fields "\n" BIND DRAW)
#define BY_XFB_DRAW(offset)                                                                                            \
    STATIC("input uint location=0", BINDING ATTRIBUTE(R32_UINT) "buffer size=64",                                      \
           BIND DRAW " feedbackBuffer=1 feedbackOffset=" offset "\n" DRAW)
#define DGC(fields) "vkCmdExecuteGeneratedCommandsEXT " fields "\nrecord vertexCount=1 buffer=0 size=64 stride=16"
#define PLAIN(steps) STATIC(INPUT, LAYOUT, BIND steps)
#define QUERY "vkCmdBeginQuery\n"
#define CONDITION "vkCmdBeginConditionalRenderingEXT\n"
#define BOTH(inputs, layout, static_rule, dynamic_rule)                                                                \
    {STATIC(inputs, layout, BIND DRAW), static_rule},                                                                  \
    {                                                                                                                  \
        DYNAMIC(inputs, layout, BIND DRAW), dynamic_rule                                                               \
    }

static const struct {
    const char *lines;
    const char *rule; /* "" for a case that is just valid */
} rules[] = {
    BOTH(INPUT, LAYOUT, "", ""),
    BOTH(INPUT, BINDING LAYOUT, "00616", "04794"),
    BOTH(INPUT, LAYOUT ATTRIBUTE(R32_SFLOAT), "00617", "04795"),
    BOTH(INPUT, "binding 1 stride=4\n" ATTRIBUTE(R32_SFLOAT), "00615", "04793"),
    BOTH(INPUT, BINDING ATTRIBUTE(D32_SFLOAT), "00623", "04805"),
    BOTH(INPUT, "binding 0 stride=4 divisor=2\n" ATTRIBUTE(R32_SFLOAT), "01871", "06227"),
    BOTH("input vec4 location=1", LAYOUT, "07904", "07939"),
    BOTH("input uvec4 location=0", BINDING ATTRIBUTE(R32_SINT), "08733", "08734"),
    BOTH(INPUT, BINDING ATTRIBUTE(R64_SFLOAT), "08929", "08936"),
    BOTH("input double location=0", LAYOUT, "08930", "08937"),
    BOTH("input dvec2 location=0", BINDING ATTRIBUTE(R64_SFLOAT), "09198", "09203"),
    BOTH("input double location=0 component=2", BINDING ATTRIBUTE(R64_SFLOAT), "09198", "09203"),
    {STATIC("input dvec3 location=0", BINDING ATTRIBUTE(R64G64B64_SFLOAT) "attribute location=1 format=R32_UINT",
            BIND DRAW),
     "next location"},
    {STATIC("input vec2 location=0 component=3", LAYOUT, BIND DRAW), "04921"},
    {STATIC("input dvec2 location=0 component=2", LAYOUT, BIND DRAW), "04922"},
    {STATIC("input double location=0 component=1", LAYOUT, BIND DRAW), "04923"},
    {STATIC("input dvec3 location=0 component=0", LAYOUT, BIND DRAW), "07703"},
    {STATIC("input mat2 location=0 component=0", LAYOUT, BIND DRAW), "10583"},
    {STATIC("input vec2 location=0\ninput float location=0 component=1", LAYOUT, BIND DRAW), "08721"},
    {STATIC("input float location=0\ninput float16_t location=0 component=1", LAYOUT, BIND DRAW), "different types"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers buffers=0 offsets=64\n" DRAW), "00626"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers buffers=null offsets=4\n" DRAW), "04002"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=null offsets=4\n" DRAW), "04112"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=0 offsets=64 sizes=0\n" DRAW), "03357"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=0 offsets=4 sizes=61\n" DRAW), "03358"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=0 offsets=12 sizes=52\n" DRAW), ""},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=0 offsets=12 sizes=51\n" DRAW), "02721"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers buffers=0 offsets=2\n" DRAW), "10390"},
    {STATIC(INPUT, "binding 0 stride=6\n" ATTRIBUTE(A8B8G8R8_UNORM_PACK32), BIND DRAW), "10389"},
    {STATIC(INPUT, "binding 0 stride=6\n" ATTRIBUTE(A8B8G8R8_UNORM_PACK32),
            BIND "vkCmdDraw vertexCount=1 firstVertex=2"),
     ""},
    {STATIC("enable legacyVertexAttributes\n" INPUT, "binding 0 stride=5\n" ATTRIBUTE(R32_SFLOAT), BIND DRAW), "10390"},
    {DYNAMIC("enable legacyVertexAttributes\n" INPUT, "binding 0 stride=5\n" ATTRIBUTE(R32_UINT), BIND DRAW), ""},
    {DYNAMIC(INPUT, BINDING ATTRIBUTE(R32G32_SFLOAT), "vkCmdBindVertexBuffers2 buffers=0 strides=4\n" DRAW), "06209"},
    {DYNAMIC(INPUT, BINDING ATTRIBUTE(R32G32_SFLOAT), "vkCmdBindVertexBuffers2 buffers=0 strides=8\n" DRAW), ""},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndexed indexCount=1"), "07312"},
    {STATIC(INPUT, LAYOUT,
            BIND "indices indexType=UINT16\nvalues 1\nvkCmdBindIndexBuffer\nvkCmdDrawIndexed indexCount=2"),
     "08798"},
    {STATIC(INPUT, LAYOUT,
            BIND
            "indices indexType=UINT16\nvalues 1\nvkCmdBindIndexBuffer\nvkCmdDrawIndexed indexCount=1 vertexOffset=-2"),
     "leaves"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDraw vertexCount=4000000000 instanceCount=4000000000"), "at most"},
    {STATIC(INPUT, LAYOUT "buffer size=90000000", BIND DRAW), "at most"},
    {STATIC(INPUT, LAYOUT, "vkCmdDrawIndirectCount count=0\nrecord vertexCount=1\n" BIND), "04007"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndirectCount count=65536\nrecord vertexCount=1"), "maxDrawIndirectCount"},
    {STATIC(INPUT, LAYOUT, "pipeline dynamicStride=true\nvkCmdBindPipeline 1\n" BIND DRAW), "04913"},
    {STATIC(INPUT, LAYOUT,
            "pipeline dynamicStride=true\nvkCmdBindPipeline 1\nvkCmdBindVertexBuffers3KHR buffers=0 "
            "strides=4\nvkCmdBindPipeline 0\n" DRAW),
     "has set a stride"},
    {STATIC(INPUT, LAYOUT, BIND), "no draw"},
    {STATIC("input float location=0 component=4", LAYOUT, BIND DRAW), "04920"},
    {STATIC("input float[2] location=0 component=1 declare=nested", LAYOUT, BIND DRAW), "10584"},
    {STATIC(INPUT, LAYOUT "buffer size=0", BIND DRAW), "00912"},
    {STATIC(INPUT, LAYOUT "pipeline layout=null", BIND DRAW), "02097"},
    {STATIC(INPUT, LAYOUT "pipeline build=objects robustness=DISABLED", BIND DRAW), "pNext-pNext"},
    {STATIC("options readback=xfb\n" INPUT, LAYOUT "pipeline creation=bindable", BIND DRAW), "11001"},
    {STATIC("options readback=xfb viewMask=1\n" INPUT, LAYOUT, BIND DRAW), "02373"},
    {STATIC("options viewMask=1\n" INPUT, LAYOUT "pipeline build=objects", BIND DRAW), "10772"},
    {STATIC("options dynamicRendering submit=batches\n" INPUT, LAYOUT, BIND DRAW "\nresumeRendering inNextBuffer"),
     "06014"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdSetRenderingAttachmentLocations\n" DRAW), "09511"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers3KHR buffers=0 sizes=0\n" DRAW), "13075"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers3KHR buffers=0 sizes=4 strides=8\n" DRAW), "10957"},
    {STATIC(INPUT, LAYOUT "indices indexType=UINT16 offset=1\nvalues 1", BIND DRAW), "08783"},
    {INDEXED("vkCmdBindIndexBuffer offset=1"), "08783"},
    {INDEXED("vkCmdBindIndexBuffer offset=8"), "08782"},
    {INDEXED("vkCmdBindIndexBuffer null offset=4"), "09494"},
    {INDEXED("vkCmdBindIndexBuffer2 size=3"), "08767"},
    {INDEXED("vkCmdBindIndexBuffer2 size=10"), "08768"},
    {INDEXED("vkCmdBindIndexBuffer2 size=8"), ""},
    {INDEXED("vkCmdBindIndexBuffer3KHR size=0"), "13056"},
    {INDEXED("vkCmdBindIndexBuffer\nvkCmdSetPrimitiveRestartIndexEXT 65536"), "12401"},
    {COPIED("vkCmdCopyBuffer", "srcOffset=60 size=8"), "00115"},
    {COPIED("vkCmdCopyBuffer", "dstOffset=60 size=8"), "00116"},
    {COPIED("vkCmdUpdateBuffer", "size=6"), "00037"},
    {INPUT "\n" LAYOUT "pipeline\n" DRAW "\nvkCmdBindPipeline", "08606"},
    {WITH_PIPELINE(INPUT, "layout=null dynamicInput", DRAW "\nvkCmdSetVertexInputEXT"), "04914"},
    {WITH_PIPELINE(INPUT, "dynamicTopology", DRAW), "07842"},
    {WITH_PIPELINE(INPUT, "dynamicRestart", DRAW), "04879"},
    {WITH_PIPELINE(INPUT, "", "vkCmdSetPrimitiveTopology POINT_LIST\n" DRAW), "08608"},
    {WITH_PIPELINE("shader tessellation\n" INPUT, "dynamicPatchPoints", DRAW), "04875"},
    {WITH_PIPELINE("shader tessellation\n" INPUT, "build=objects",
                   "vkCmdSetVertexInputEXT\nvkCmdSetPrimitiveTopology POINT_LIST\n" DRAW),
     "10286"},
    {WITH_PIPELINE("shader uniformBuffer\n" INPUT, "", DRAW), "08600"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndirect padding=2\nrecord vertexCount=1"), "00476"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndirectByteCountEXT vertexCount=1 vertexStride=0"), "02289"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndirectByteCountEXT vertexCount=1 vertexStride=6"), "09475"},
    {STATIC(INPUT, LAYOUT, BIND "vkCmdDrawIndirectByteCountEXT vertexCount=1 vertexStride=4 counterOffset=2"), "09474"},
    {BY_XFB_DRAW("2"), "02359"},
    {BY_XFB_DRAW("52"), "02363"},
    {BY_XFB_DRAW("48"), ""},
    {WITH_PIPELINE(INPUT, "", DGC("")), "11079"},
    {WITH_PIPELINE(INPUT, "dynamicStride", DGC("binding=1")), "11134"},
    {WITH_PIPELINE("options commandUsage=simultaneous\n" INPUT, "dynamicStride", DGC("")), "11143"},
    {WITH_PIPELINE("shader dynamicUniformBuffer\n" INPUT, "dynamicStride", "executionSet\n" DGC("selects")), "11019"},
    {PLAIN(QUERY DRAW "\nvkCmdEndQuery"), ""},
    {PLAIN(DRAW "\nvkCmdEndQuery"), "01923"},
    {PLAIN(QUERY QUERY DRAW), "01922"},
    {PLAIN(QUERY DRAW), "00061"},
    {PLAIN(DRAW "\nvkCmdEndConditionalRenderingEXT"), "01985"},
    {PLAIN(CONDITION CONDITION DRAW), "01980"},
    {PLAIN(CONDITION DRAW), "01978"},
    {PLAIN(QUERY DRAW "\nvkQueueSubmit"), "in which it began"},
    {PLAIN("vkCmdBeginQuery aroundPasses\nsecondary\n" DRAW), "00102"},
    {WITH_PIPELINE(INPUT, "topology=null", DRAW), "09031"},
    {WITH_PIPELINE("shader noPointSize\n" INPUT, "", DRAW), "08773"},
    {COPIED("vkCmdCopyBuffer", "size=4 sync=event syncStages=chained"), "only barriers are chained"},
    {COPIED("vkCmdCopyBuffer", "size=4 sync=fence syncAcross=batches"), "no choice of stages"},
    {COPIED("vkCmdCopyBuffer", "size=4 sync=other_queue"), "another queue updates"},
    {COPIED("vkCmdCopyBuffer", "size=4 sync=buffer_barrier throughAlias"), "names no buffer"},
    {COPIED("vkQueueBindSparse", ""), "two sparse_aliased buffers"},
    {PLAIN("writeArguments\n" DRAW), "plain indirect one"},
    {PLAIN("repeat count=2\n" DRAW), "not ended"},
    {PLAIN(DRAW "\nendRepeat"), "no repeat is open"},
    {PLAIN("repeat count=65536\nrepeat count=65536\n" DRAW "\nendRepeat\nendRepeat"), "the limit is 131072"},
    {PLAIN("repeat count=2 vertices=2\n" DRAW "\nendRepeat"), "02721"},
};

START_TEST(rule_is_named)
{
    const char *error = parse_error(rules[_i].lines);
    ck_assert_msg(*rules[_i].rule ? strstr(error, rules[_i].rule) != NULL : !*error, "got '%s'", error);
}
END_TEST

/* No case file can say these two. */
static const char *const rules_of_built_cases[] = {"bindingCount-arraylength", "indexType-parameter"};

START_TEST(rule_of_a_built_case_is_named)
{
    struct test_case *c = parse_case(INDEXED("vkCmdBindIndexBuffer"));
    struct violation violation;
    if (_i)
        c->index_lists[0].bits = 24;
    else
        c->steps[1].bind.count = 0;
    ck_assert(!case_validate(c, &violation));
    ck_assert_msg(strstr(violation.rule, rules_of_built_cases[_i]), "got '%s'", violation.rule);
    free(c);
}
END_TEST

static bool is_tested(const char *vuid)
{
    bool found = false;
    for (uint32_t i = 0; i < COUNT_OF(rules); i++)
        found |= *rules[i].rule && string_ends_with(vuid, rules[i].rule);
    for (uint32_t i = 0; i < COUNT_OF(rules_of_built_cases); i++)
        found |= string_ends_with(vuid, rules_of_built_cases[i]);
    return found;
}

START_TEST(every_vuid_of_the_validator_has_a_row_here)
{
    struct file_list sources;
    uint32_t count = 0;
    ck_assert(files_list(PROJECT_ROOT "/common/validate", ".c", &sources));
    for (uint32_t i = 0; i < sources.count; i++) {
        struct text code = {0};
        char vuid[128];
        ck_assert(files_read(sources.paths[i], 1 << 20, &code));
        for (const char *at = code.bytes; (at = strstr(at, "\"VUID-")); at++, count++) {
            print_to(vuid, sizeof vuid, "%.*s", (int)strcspn(at + 1, "\""), at + 1);
            ck_assert_msg(is_tested(vuid), "%s: no test breaks %s", sources.paths[i], vuid);
        }
        text_free(&code);
    }
    ck_assert_uint_gt(count, 70);
    files_free(&sources);
}
END_TEST

START_TEST(sparse_buffers_keep_within_the_limits_on_their_size)
{
    struct test_case *c = parse_case(STATIC(INPUT, LAYOUT "buffer size=64 placement=high", BIND DRAW));
    struct profile profile = *profile_generic();
    struct needs needs;
    char reason[256] = "";
    profile.largest_allocation = 1 << 30;
    needs_derive(c, &needs);
    ck_assert_int_eq(needs_check(&needs, &profile, reason, sizeof reason), SUPPORTED);
    *(_i ? &profile.largest_buffer : &profile.sparse_address_space) = UINT64_C(1) << 31;
    ck_assert_int_eq(needs_check(&needs, &profile, reason, sizeof reason), LACKS_OPTIONAL);
    ck_assert_msg(strstr(reason, _i ? "maxBufferSize" : "sparseAddressSpaceSize"), "got '%s'", reason);
    free(c);
}
END_TEST

#define DIVIDED(divisor) "binding 0 stride=4 inputRate=INSTANCE divisor=" #divisor "\n" ATTRIBUTE(R32_SFLOAT)

static const struct {
    const char *lines;
    enum capability removed; /* from the generic profile; CAP_PORTABILITY is added instead */
    enum support support;
    const char *reason;
} demands[] = {
    {STATIC(INPUT, "binding 0 stride=2048\n" ATTRIBUTE(R32_SFLOAT), BIND "vkCmdDraw vertexCount=1"), CAP_XFB, SUPPORTED,
     ""},
    {STATIC(INPUT, "binding 0 stride=2052\n" ATTRIBUTE(R32_SFLOAT), BIND "vkCmdDraw vertexCount=1"), CAP_XFB,
     LACKS_OPTIONAL, "00619"},
    {DYNAMIC(INPUT, LAYOUT "binding 16 stride=4", BIND DRAW), CAP_XFB, LACKS_OPTIONAL, "04796"},
    {STATIC(INPUT, LAYOUT "attribute location=16 format=R8_UINT", BIND DRAW), CAP_XFB, LACKS_OPTIONAL, "00620"},
    {STATIC(INPUT, LAYOUT "attribute location=1 format=R8_UINT offset=2048", BIND DRAW), CAP_XFB, LACKS_OPTIONAL,
     "00622"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers firstBinding=15 buffers=0,0\n" BIND DRAW), CAP_XFB, LACKS_OPTIONAL,
     "00625"},
    {STATIC(INPUT, DIVIDED(65536), BIND DRAW), CAP_XFB, LACKS_OPTIONAL, "01870"},
    {STATIC(INPUT, DIVIDED(0), BIND DRAW), CAP_DIVISOR_ZERO, LACKS_OPTIONAL, "ZeroDivisor"},
    {STATIC(INPUT, DIVIDED(2), BIND DRAW), CAP_DIVISOR, LACKS_MANDATORY, "RateDivisor"},
    {STATIC(INPUT, DIVIDED(2), BIND DRAW " firstInstance=1"), CAP_DIVISOR_FIRST_INSTANCE, LACKS_OPTIONAL,
     "NonZeroFirstInstance"},
    {STATIC(INPUT, DIVIDED(1), BIND DRAW " firstInstance=1"), CAP_DIVISOR_FIRST_INSTANCE, SUPPORTED, ""},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers buffers=null\n" DRAW), CAP_NULL_BUFFER, LACKS_OPTIONAL,
     "nullDescriptor"},
    {STATIC(INPUT, LAYOUT, "vkCmdBindVertexBuffers2 buffers=0 sizes=VK_WHOLE_SIZE\n" DRAW), CAP_MAINTENANCE5,
     LACKS_MANDATORY, "maintenance5"},
    {DYNAMIC(INPUT, LAYOUT, BIND DRAW), CAP_DYNAMIC_INPUT, LACKS_OPTIONAL, "vertex_input_dynamic_state"},
    {STATIC(INPUT, "binding 0 stride=4\n" ATTRIBUTE(R32G32_SFLOAT), BIND DRAW), CAP_BEYOND_STRIDE, LACKS_OPTIONAL,
     "BeyondStride"},
    {STATIC(INPUT, "binding 0 stride=0\n" ATTRIBUTE(R8_UNORM), BIND DRAW), CAP_PORTABILITY, LACKS_OPTIONAL, "stride 0"},
    {STATIC(INPUT, "binding 0 stride=6\n" ATTRIBUTE(R8_UNORM), BIND DRAW), CAP_PORTABILITY, LACKS_OPTIONAL,
     "StrideAlignment"},
    {STATIC(INPUT, LAYOUT, BIND DRAW), CAP_PORTABILITY, SUPPORTED, ""},
    {STATIC(INPUT, BINDING ATTRIBUTE(R8G8B8_UNORM), BIND DRAW), CAP_XFB, LACKS_OPTIONAL, "r8g8b8_unorm"},
    {STATIC(INPUT, BINDING ATTRIBUTE(R8G8_UNORM), BIND DRAW), CAP_XFB, LACKS_MANDATORY_FORMAT, "r8g8_unorm"},
};

START_TEST(needs_meet_the_device)
{
    struct test_case *c = parse_case(demands[_i].lines);
    struct profile profile = *profile_generic();
    caps_set(&profile.capabilities, demands[_i].removed, !profile_has(&profile, demands[_i].removed));
    profile.stride_alignment = demands[_i].removed == CAP_PORTABILITY ? 4 : 0;
    profile.formats[FORMAT_R8G8B8_UNORM] = profile.formats[FORMAT_R8G8_UNORM] = SUPPORT_NONE;
    struct needs needs;
    char reason[256] = "";
    needs_derive(c, &needs);
    ck_assert_int_eq(needs_check(&needs, &profile, reason, sizeof reason), demands[_i].support);
    ck_assert_msg(strstr(reason, demands[_i].reason), "got '%s'", reason);
    free(c);
}
END_TEST

void add_validate_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rule_is_named, 0, (int)COUNT_OF(rules));
    tcase_add_loop_test(tests, rule_of_a_built_case_is_named, 0, (int)COUNT_OF(rules_of_built_cases));
    tcase_add_test(tests, every_vuid_of_the_validator_has_a_row_here);
    tcase_add_loop_test(tests, sparse_buffers_keep_within_the_limits_on_their_size, 0, 2);
    tcase_add_loop_test(tests, needs_meet_the_device, 0, (int)COUNT_OF(demands));
}
