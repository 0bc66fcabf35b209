/*
 * Witnesses of the rules in common/rules/rule_list.h, written as case files. Each has what its rule is about, and is as
 * plain as possible in everything else: one R32_UINT attribute, one buffer, one draw of points.
 */
#include "common/text/case_read.h"
#include "suite/catalog/families.h"

#define END "\n"
#define WORD "attribute location=0 format=R32_UINT\n"
#define STRIDED(stride) "binding 0 stride=" #stride "\n" WORD
#define DIVIDED(divisor) "binding 0 stride=4 INSTANCE divisor=" #divisor "\n" WORD
#define PLAIN STRIDED(4)
#define FOUR_WORDS "binding 0 stride=16\nattribute location=0 format=R32G32B32A32_UINT\n"
#define SECOND_BINDING "binding 1 stride=4\nattribute location=1 binding=1 format=R32_UINT\n"
#define TWO_BUFFERS PLAIN "buffer\nbuffer\n"
#define INDICES "indices UINT16\nvalues 3 0 2 1\n"
#define BIND "vkCmdBindVertexBuffers buffers=0"
#define COPY "vkCmdCopyBuffer srcBuffer=1 dstBuffer=0 size=32"
#define DRAW "vkCmdDraw vertexCount=8"
#define INDEXED "vkCmdDrawIndexed indexCount=4"
#define INSTANCES "vkCmdDraw vertexCount=2 instanceCount=8"

/* clang-format off */
static const struct witness {
    enum spec_rule rule;
    enum path path;
    const char *lines;
    bool has_one_readback;
} witnesses[] = {
    {SPEC_READBACK_WORKS, PATH_STATIC, PLAIN DRAW END},
    {SPEC_READBACK_XFB, PATH_STATIC, "options readback=xfb\n" PLAIN DRAW END, true},
    {SPEC_READBACK_STORAGE, PATH_STATIC, "options readback=storage\n" PLAIN DRAW END, true},
    {SPEC_READBACK_COLOR, PATH_STATIC, "options readback=color\n" PLAIN DRAW END, true},
    {SPEC_READBACK_POSITION, PATH_STATIC, "options readback=position\n" "binding 0 stride=4\n"
     "attribute location=3 format=R32_UINT\n" "vkCmdDraw vertexCount=32\n", true},
    {SPEC_ADDRESS_STRIDE, PATH_STATIC, STRIDED(12) DRAW END},
    {SPEC_ADDRESS_ODD_STRIDE, PATH_STATIC, "binding 0 stride=7\n" "attribute location=0 format=R8_UINT\n" DRAW END},
    {SPEC_ADDRESS_LONG_STRIDE, PATH_STATIC, STRIDED(2048) DRAW END},
    {SPEC_ADDRESS_ZERO_STRIDE, PATH_STATIC, "binding 0 stride=0\n" "attribute location=0 format=R32_UINT offset=4\n"
     "buffer size=64\n" DRAW END},
    {SPEC_ADDRESS_OFFSET, PATH_STATIC, "binding 0 stride=16\n" "attribute location=0 format=R32_UINT offset=8\n"
     DRAW END},
    {SPEC_ADDRESS_FAR_OFFSET, PATH_STATIC, "binding 0 stride=2048\n"
     "attribute location=0 format=R32_UINT offset=2044\n" DRAW END},
    {SPEC_ADDRESS_PAST_STRIDE, PATH_STATIC, "binding 0 stride=8\n" "attribute location=0 format=R32_UINT offset=12\n"
     DRAW END},
    {SPEC_ADDRESS_BIND_OFFSET, PATH_STATIC, PLAIN "buffer\n" BIND " offsets=8\n" DRAW END},
    {SPEC_ADDRESS_FAR_BIND_OFFSET, PATH_STATIC, PLAIN "buffer\n" BIND " offsets=65544\n" DRAW END},
    {SPEC_ADDRESS_ALIGNMENT, PATH_STATIC, "binding 0 stride=20\n" "attribute location=0 format=R32G32B32A32_UINT\n"
     DRAW END},
    {SPEC_ADDRESS_UNALIGNED, PATH_DYNAMIC, "enable legacyVertexAttributes\n" "binding 0 stride=5\n"
     "attribute location=0 format=A8B8G8R8_UINT_PACK32\n" "pipeline dynamicInput\n" DRAW END},
    {SPEC_ADDRESS_INSTANCE_RATE, PATH_STATIC, "binding 0 stride=4 INSTANCE\n" WORD INSTANCES END},
    {SPEC_DIVISOR_VALUE, PATH_STATIC, DIVIDED(3) INSTANCES END},
    {SPEC_DIVISOR_LARGE, PATH_STATIC, DIVIDED(257) "vkCmdDraw vertexCount=1 instanceCount=520\n"},
    {SPEC_DIVISOR_ZERO, PATH_DYNAMIC, DIVIDED(0) "pipeline dynamicInput\n" "buffer size=64\n" INSTANCES END},
    {SPEC_DIVISOR_FIRST_INSTANCE, PATH_STATIC, DIVIDED(3) INSTANCES " firstInstance=5\n"},
    {SPEC_DIVISOR_PER_BINDING, PATH_STATIC, DIVIDED(2) "binding 1 stride=4 INSTANCE divisor=3\n"
     "attribute location=1 binding=1 format=R32_UINT\n" INSTANCES END},
    {SPEC_ATTRIBUTE_LOCATION, PATH_STATIC, "binding 0 stride=8\n" WORD
     "attribute location=1 format=R32_UINT offset=4\n" DRAW END},
    {SPEC_ATTRIBUTE_HIGH_LOCATION, PATH_STATIC, "binding 0 stride=8\n" WORD
     "attribute location=16 format=R32_UINT offset=4\n" DRAW END},
    {SPEC_ATTRIBUTE_BINDING, PATH_STATIC, PLAIN SECOND_BINDING DRAW END},
    {SPEC_ATTRIBUTE_HIGH_BINDING, PATH_STATIC, "binding 31 stride=4\n"
     "attribute location=0 binding=31 format=R32_UINT\n" DRAW END},
    {SPEC_ATTRIBUTE_ORDER, PATH_STATIC, "binding 0 stride=8\n" "attribute location=1 format=R32_UINT\n"
     "attribute location=0 format=R32_UINT offset=4\n" DRAW END},
    {SPEC_ATTRIBUTE_UNREAD, PATH_OBJECT, "input uint location=1\n" DIVIDED(3)
     "binding 1 stride=4 INSTANCE divisor=2\n" "attribute location=1 binding=1 format=R32_UINT\n" "pipeline objects\n"
     INSTANCES END},
    {SPEC_ATTRIBUTE_OVERLAP, PATH_STATIC, "binding 0 stride=8\n" WORD "attribute location=1 format=R32G32_UINT\n"
     DRAW END},
    {SPEC_BIND_RANGE, PATH_STATIC, PLAIN SECOND_BINDING "buffer\n" "buffer\n" "buffer\n"
     "vkCmdBindVertexBuffers buffers=0,1\n" DRAW END "vkCmdBindVertexBuffers firstBinding=1 buffers=2\n" DRAW END},
    {SPEC_BIND_SIZE, PATH_STATIC, "enable robustBufferAccess2\n" PLAIN "buffer\n"
     "vkCmdBindVertexBuffers2 buffers=0 offsets=8 sizes=32\n" DRAW END
     "vkCmdBindVertexBuffers2 buffers=0 offsets=8 sizes=VK_WHOLE_SIZE\n" DRAW END},
    {SPEC_BIND_ADDRESS, PATH_STRIDE, PLAIN SECOND_BINDING "pipeline dynamicStride\n" "buffer size=64\n"
     "buffer size=128\n" "vkCmdBindVertexBuffers3KHR buffers=0,1 strides=4,4\n"
     "vkCmdBindVertexBuffers3KHR buffers=0,1 strides=-,12\n" DRAW END},
    {SPEC_FORMAT_INT32, PATH_STATIC, PLAIN DRAW END},
    {SPEC_COMPONENT_DECORATION, PATH_STATIC, "input uint location=0 component=1\n" FOUR_WORDS DRAW END},
    {SPEC_COMPONENT_SHARED, PATH_STATIC, "input uint location=0\n" "input uint location=0 component=1\n" FOUR_WORDS
     DRAW END},
    {SPEC_COMPONENT_UNREAD, PATH_STATIC, "input uvec4 location=0 skip=y\n" FOUR_WORDS DRAW END},
    {SPEC_ARRAY_ELEMENTS, PATH_STATIC, "input uint[2] location=0\n" "binding 0 stride=8\n" WORD
     "attribute location=1 format=R32_UINT offset=4\n" DRAW END},
    {SPEC_ARRAY_COMPONENT, PATH_STATIC, "input uint[1] location=0 component=1\n" FOUR_WORDS DRAW END},
    {SPEC_ARRAY_DYNAMIC_INDEX, PATH_STATIC, "input uint[2] location=0 dynamicIndex\n" "binding 0 stride=8\n" WORD
     "attribute location=1 format=R32_UINT offset=4\n" DRAW END},
    {SPEC_FORMAT_DEFAULTS, PATH_STATIC, "input uvec4 location=0\n" PLAIN DRAW END},
    {SPEC_FORMAT_NARROW_INPUT, PATH_STATIC, "input float16_t location=0\n" "binding 0 stride=4\n"
     "attribute location=0 format=R32_SFLOAT\n" "buffer\n" "fill modest format=R32_SFLOAT stride=4 count=8\n" DRAW END},
    {SPEC_WIDE_TWO_LOCATIONS, PATH_STATIC, "binding 0 stride=32\n" "attribute location=0 format=R64G64B64A64_UINT\n"
     DRAW END},
    {SPEC_WIDE_NEIGHBOUR, PATH_STATIC, "input u64vec2 location=0\n" "input uint location=2\n" "binding 0 stride=48\n"
     "attribute location=0 format=R64G64B64A64_UINT\n" "attribute location=2 format=R32_UINT offset=32\n" DRAW END},
    {SPEC_WIDE_AGGREGATE, PATH_STATIC, "input dmat2x4 location=0\n" "binding 0 stride=64\n"
     "attribute location=0 format=R64G64B64A64_SFLOAT\n" "attribute location=2 format=R64G64B64A64_SFLOAT offset=32\n"
     DRAW END},
    {SPEC_SHADER_INDICES, PATH_STATIC, "shader readsIndices\n" "input uint location=0\n" PLAIN
     "vkCmdDraw vertexCount=4 instanceCount=2\n"},
    {SPEC_SHADER_BUILTINS, PATH_STATIC, "shader readsBaseVertex readsBaseInstance readsDrawIndex\n"
     "input uint location=0\n" PLAIN DRAW END},
    {SPEC_SHADER_DESCRIPTORS, PATH_STATIC, "shader storageImage\n" "input uint location=0\n" PLAIN
     "vkCmdBindDescriptorSets set=0\n" DRAW END "vkCmdBindDescriptorSets set=1\n" DRAW END},
    {SPEC_SHADER_DECLARATION, PATH_STATIC, "input uint location=0 declare=group\n" PLAIN DRAW END},
    {SPEC_SHADER_LOAD, PATH_STATIC, "input uvec4 location=0 load=in_bounds skip=w\n" FOUR_WORDS DRAW END},
    {SPEC_SHADER_MODULE, PATH_STATIC, "shader otherEntryPoint\n" PLAIN DRAW END},
    {SPEC_DRAW_FIRST_VERTEX, PATH_STATIC, PLAIN DRAW " firstVertex=3\n"},
    {SPEC_DRAW_FIRST_INSTANCE, PATH_STATIC, "binding 0 stride=4 INSTANCE\n" WORD INSTANCES " firstInstance=3\n"},
    {SPEC_DRAW_LARGE_NUMBERS, PATH_STATIC, PLAIN DRAW " firstVertex=65539\n"},
    {SPEC_DRAW_INDIRECT, PATH_STATIC, PLAIN "vkCmdDrawIndirect\n" "record vertexCount=8\n"},
    {SPEC_DRAW_RECORDS, PATH_STATIC, PLAIN "vkCmdDrawIndirect padding=8\n" "record vertexCount=3\n"
     "record vertexCount=8\n"},
    {SPEC_DRAW_COUNT_BUFFER, PATH_STATIC, PLAIN "vkCmdDrawIndirectCount count=1\n" "record vertexCount=3\n"
     "record vertexCount=8\n"},
    {SPEC_DRAW_MULTI, PATH_STATIC, PLAIN "vkCmdDrawMultiEXT\n" "record vertexCount=3\n" "record vertexCount=0\n"
     "record vertexCount=8\n"},
    {SPEC_DRAW_SHARED_OFFSET, PATH_STATIC, PLAIN INDICES "vkCmdDrawMultiIndexedEXT sharedVertexOffset\n"
     "record indexCount=4 vertexOffset=3\n" "record indexCount=2 vertexOffset=3\n"},
    {SPEC_DRAW_BYTE_COUNT, PATH_STATIC, PLAIN
     "vkCmdDrawIndirectByteCountEXT vertexCount=8 vertexStride=4 counterOffset=8\n"},
    {SPEC_DRAW_GENERATED, PATH_STRIDE, PLAIN "buffer\n" "vkCmdExecuteGeneratedCommandsEXT\n"
     "record vertexCount=4 buffer=0 size=64 stride=4\n"
     "record vertexCount=4 firstVertex=4 buffer=0 size=64 stride=8\n"},
    {SPEC_DRAW_BY_ADDRESS, PATH_STATIC, PLAIN "vkCmdDrawIndirect byAddress\n" "record vertexCount=8\n"},
    {SPEC_DRAW_CONDITION, PATH_STATIC, PLAIN DRAW " condition=draws\n" DRAW " condition=discards\n"},
    {SPEC_DRAW_QUERY, PATH_STATIC, PLAIN DRAW " query=occlusion\n"},
    {SPEC_DRAW_MULTIVIEW, PATH_STATIC, "options viewMask=3 view=1\n" DIVIDED(2) "vkCmdBeginRenderPass\n" INSTANCES END, true},
    {SPEC_INDEX_VALUES, PATH_STATIC, PLAIN INDICES INDEXED END},
    {SPEC_INDEX_UINT8, PATH_STATIC, PLAIN "indices UINT8\n" "values 200 1 3 2\n" INDEXED END},
    {SPEC_INDEX_LARGE, PATH_STATIC, PLAIN "indices UINT16\n" "values 32769 32771 32770 32768\n" INDEXED END},
    {SPEC_INDEX_FIRST_INDEX, PATH_STATIC, PLAIN "indices UINT8\n" "values 4 1 3 2 0 5\n" INDEXED " firstIndex=2\n"},
    {SPEC_INDEX_VERTEX_OFFSET, PATH_STATIC, PLAIN INDICES INDEXED " vertexOffset=3\n"},
    {SPEC_INDEX_NEGATIVE_OFFSET, PATH_STATIC, PLAIN "indices UINT16\n" "values 7 4 6 5\n" INDEXED " vertexOffset=-3\n"},
    {SPEC_INDEX_BIND_OFFSET, PATH_STATIC, PLAIN "indices UINT16 offset=258\n" "values 3 0 2 1\n" INDEXED END},
    {SPEC_INDEX_NULL, PATH_STATIC, "enable robustBufferAccess2\n" PLAIN INDICES "buffer size=64\n"
     "vkCmdBindIndexBuffer 0\n" "vkCmdBindIndexBuffer null\n" INDEXED END},
    {SPEC_ASSEMBLY_TOPOLOGY, PATH_STATIC, PLAIN "pipeline TRIANGLE_STRIP\n" DRAW END},
    {SPEC_ASSEMBLY_ADJACENCY, PATH_STATIC, PLAIN "pipeline LINE_LIST_WITH_ADJACENCY\n" DRAW END},
    {SPEC_ASSEMBLY_RESTART, PATH_STATIC, PLAIN "pipeline LINE_STRIP primitiveRestart\n" "indices UINT16\n"
     "values 0 1 restart 2 3\n" "vkCmdDrawIndexed indexCount=5 vertexOffset=1\n"},
    {SPEC_ASSEMBLY_GEOMETRY, PATH_STATIC, "shader geometry\n" PLAIN DRAW END},
    {SPEC_ASSEMBLY_TESSELLATION, PATH_STATIC, "shader tessellation\n" "binding 0 stride=4 INSTANCE\n" WORD
     INSTANCES END},
    {SPEC_ASSEMBLY_RASTERIZER, PATH_STATIC, "options rasterizer=polygon_lines\n" PLAIN "pipeline TRIANGLE_LIST\n"
     "vkCmdDraw vertexCount=6\n", true},
    {SPEC_ASSEMBLY_NO_POINT_SIZE, PATH_STATIC, "options prefer=position\n" "shader noPointSize\n" PLAIN SECOND_BINDING
     "pipeline TRIANGLE_LIST\n" "vkCmdDraw vertexCount=48\n", true},
    {SPEC_PATH_DYNAMIC_STRIDE, PATH_STRIDE, "binding 0 stride=4 INSTANCE\n" WORD "buffer\n"
     "vkCmdBindVertexBuffers2 buffers=0 strides=8\n" INSTANCES END},
    {SPEC_PATH_DYNAMIC_INPUT, PATH_DYNAMIC, PLAIN "pipeline dynamicInput\n" DRAW END},
    {SPEC_PATH_LAST_STRIDE, PATH_DYNAMIC, PLAIN "pipeline dynamicInput dynamicStride\n" "buffer size=128\n"
     "vkCmdBindPipeline\n" "vkCmdBindVertexBuffers2 buffers=0 strides=8\n" "vkCmdSetVertexInputEXT\n" DRAW END
     "vkCmdBindVertexBuffers2 buffers=0 strides=12\n" DRAW END},
    {SPEC_PATH_LIBRARY, PATH_LIBRARY, PLAIN "pipeline fast-linked\n" DRAW END},
    {SPEC_PATH_LIBRARY_PARTS, PATH_LIBRARY, PLAIN "pipeline fast-linked libraries=nested\n" DRAW END},
    {SPEC_PATH_OBJECTS, PATH_OBJECT, PLAIN "pipeline objects\n" DRAW END},
    {SPEC_PATH_DYNAMIC_ASSEMBLY, PATH_STATIC, PLAIN "pipeline LINE_LIST dynamicTopology\n" "vkCmdBindPipeline\n"
     "vkCmdSetPrimitiveTopology LINE_LIST\n" DRAW END "vkCmdSetPrimitiveTopology LINE_STRIP\n" DRAW END},
    {SPEC_STATE_NEW_BUFFER, PATH_STATIC, PLAIN "buffer\n" "buffer\n" BIND END DRAW END
     "vkCmdBindVertexBuffers buffers=1\n" DRAW END},
    {SPEC_STATE_NEW_PIPELINE, PATH_STATIC, PLAIN "pipeline\n" "layout\n" STRIDED(8) "pipeline\n"
     "vkCmdBindPipeline 0\n" DRAW END "vkCmdBindPipeline 1\n" DRAW END},
    {SPEC_STATE_NEW_INPUT, PATH_DYNAMIC, STRIDED(8) "layout\n" "binding 0 stride=8\n"
     "attribute location=0 format=R32_UINT offset=4\n" "vkCmdSetVertexInputEXT 0\n" DRAW END
     "vkCmdSetVertexInputEXT 1\n" DRAW END},
    {SPEC_STATE_NEW_STRIDE, PATH_STRIDE, PLAIN "buffer\n" "vkCmdBindVertexBuffers2 buffers=0 strides=4\n" DRAW END
     "vkCmdBindVertexBuffers2 buffers=0 strides=8\n" DRAW END},
    {SPEC_STATE_NEW_INDICES, PATH_STATIC, PLAIN "indices UINT32\n" "values 1 2 3 0\n" "vkCmdBindIndexBuffer\n"
     INDEXED END "vkCmdBindIndexBuffer indexType=UINT16\n" INDEXED END},
    {SPEC_STATE_NEW_ARGUMENTS, PATH_STATIC, "binding 0 stride=4 INSTANCE\n" WORD INSTANCES " firstInstance=1\n"
     INSTANCES " firstInstance=2\n"},
    {SPEC_STATE_KEPT_BY_PIPELINE, PATH_STRIDE, PLAIN "pipeline dynamicStride\n" "buffer\n"
     "vkCmdBindVertexBuffers2 buffers=0 strides=8\n" "vkCmdBindPipeline\n" DRAW END},
    {SPEC_STATE_KEPT_BY_WORK, PATH_STATIC, PLAIN "buffer\n" "vkCmdBindPipeline\n" BIND END "vkCmdBlitImage\n" DRAW END},
    {SPEC_STATE_KEPT_BY_PASS, PATH_STATIC, PLAIN "buffer\n" BIND " offsets=8\n" DRAW END "vkCmdBeginRenderPass\n"
     DRAW END},
    {SPEC_STATE_SECONDARY, PATH_STATIC, PLAIN "buffer\n" "buffer\n" BIND END DRAW END "secondary\n"
     "vkCmdBindVertexBuffers buffers=1\n" DRAW END "vkCmdExecuteCommands\n" BIND END DRAW END},
    {SPEC_STATE_COMMAND_BUFFERS, PATH_STATIC, PLAIN DRAW END "vkQueueSubmit\n" DRAW END},
    {SPEC_STATE_LONG, PATH_STATIC, PLAIN "repeat count=4200 vertices=3\n" "vkCmdDraw vertexCount=1\n" "endRepeat\n", true},
    {SPEC_ROBUST_ACCESS, PATH_STATIC, "enable robustBufferAccess\n" PLAIN "buffer size=16\n" DRAW END},
    {SPEC_ROBUST_ACCESS2, PATH_STATIC, "enable robustBufferAccess2\n" "input uvec4 location=0\n" PLAIN
     "buffer size=16\n" DRAW END},
    {SPEC_ROBUST_PIPELINE, PATH_STATIC, PLAIN "pipeline robustness=ROBUST_BUFFER_ACCESS_2\n" "buffer size=64\n"
     "vkCmdBindVertexBuffers2 buffers=0 sizes=16\n" DRAW END},
    {SPEC_ROBUST_NULL, PATH_STATIC, "input uvec4 location=0\n" PLAIN "vkCmdBindVertexBuffers buffers=null\n" DRAW END},
    {SPEC_ROBUST_UNDESCRIBED, PATH_STATIC, "enable maintenance9\n" "input uvec4 location=1\n" PLAIN DRAW END},
    {SPEC_OBJECT_CACHES, PATH_STATIC, "options pipelinesFrom=reloaded_cache\n" DIVIDED(2) "pipeline\n" "layout\n"
     DIVIDED(3) "pipeline\n" "vkCmdBindPipeline 0\n" INSTANCES END "vkCmdBindPipeline 1\n" INSTANCES END},
    {SPEC_OBJECT_FLAGS, PATH_STATIC, PLAIN "pipeline unoptimized\n" DRAW END},
    {SPEC_OBJECT_LIFETIME, PATH_STATIC, "options destroyEarly=modules\n" PLAIN DRAW END},
    {SPEC_OBJECT_THREADS, PATH_STATIC, "options threads=2\n" PLAIN DRAW END "nextCommandBuffer\n" DRAW END},
    {SPEC_MEMORY_TYPES, PATH_STATIC, PLAIN "buffer host_coherent\n" DRAW END},
    {SPEC_MEMORY_SPARSE, PATH_STATIC, PLAIN "buffer memory=sparse\n" DRAW END},
    {SPEC_SYNC_VERTICES, PATH_STATIC, TWO_BUFFERS DRAW END COPY END DRAW END},
    {SPEC_SYNC_INDICES, PATH_STATIC, PLAIN "indices UINT8\n" "values 3 0 2 1\n" "indices UINT8\n" "values 1 2 0 3\n"
     "vkCmdBindIndexBuffer 0\n" "copyIndices from=1 to=0\n" INDEXED END},
    {SPEC_SYNC_ARGUMENTS, PATH_STATIC, PLAIN "vkCmdDrawIndirect argumentsBy=copy\n" "record vertexCount=8\n"},
    {SPEC_SYNC_STAGES, PATH_STATIC, TWO_BUFFERS DRAW END COPY " syncStages=chained\n" DRAW END},
    {SPEC_SYNC_EVENTS, PATH_STATIC, TWO_BUFFERS DRAW END COPY " sync=event syncStages=all_graphics\n" DRAW END},
    {SPEC_SYNC_SUBPASS, PATH_STATIC, TWO_BUFFERS DRAW END COPY " sync=subpass\n" DRAW END},
    {SPEC_SYNC_SEMAPHORES, PATH_STATIC, TWO_BUFFERS DRAW END COPY " sync=timeline\n" DRAW END},
    {SPEC_SYNC_WRITE_AFTER_READ, PATH_STATIC, TWO_BUFFERS DRAW END COPY " before=memory_barrier2\n" DRAW END},
};
/* clang-format on */

/* The rows of the chapter's three tables. */
static const struct shape {
    enum spec_rule rule;
    struct input input;
    uint32_t channels;
} shapes[] = {
    {SPEC_COMPONENT_SCALAR_0, {U32, 1, .component = 0}, 4},
    {SPEC_COMPONENT_SCALAR_1, {U32, 1, .component = 1}, 4},
    {SPEC_COMPONENT_SCALAR_2, {U32, 1, .component = 2}, 4},
    {SPEC_COMPONENT_SCALAR_3, {U32, 1, .component = 3}, 4},
    {SPEC_COMPONENT_VEC2_0, {U32, 2, .component = 0}, 4},
    {SPEC_COMPONENT_VEC2_1, {U32, 2, .component = 1}, 4},
    {SPEC_COMPONENT_VEC2_2, {U32, 2, .component = 2}, 4},
    {SPEC_COMPONENT_VEC3_0, {U32, 3, .component = 0}, 4},
    {SPEC_COMPONENT_VEC3_1, {U32, 3, .component = 1}, 4},
    {SPEC_COMPONENT_VEC4_0, {U32, 4, .component = 0}, 4},
    {SPEC_MATRIX_COLUMNS, {F32, 2, 2}, 2},
    {SPEC_MATRIX_MAT2, {F32, 2, 2}, 2},
    {SPEC_MATRIX_MAT2X3, {F32, 3, 2}, 3},
    {SPEC_MATRIX_MAT2X4, {F32, 4, 2}, 4},
    {SPEC_MATRIX_MAT3X2, {F32, 2, 3}, 2},
    {SPEC_MATRIX_MAT3, {F32, 3, 3}, 3},
    {SPEC_MATRIX_MAT3X4, {F32, 4, 3}, 4},
    {SPEC_MATRIX_MAT4X2, {F32, 2, 4}, 2},
    {SPEC_MATRIX_MAT4X3, {F32, 3, 4}, 3},
    {SPEC_MATRIX_MAT4, {F32, 4, 4}, 4},
    {SPEC_WIDE_R64_SCALAR_0, {U64, 1, .component = 0}, 1},
    {SPEC_WIDE_R64G64_SCALAR_0, {U64, 1, .component = 0}, 2},
    {SPEC_WIDE_R64G64_SCALAR_2, {U64, 1, .component = 2}, 2},
    {SPEC_WIDE_R64G64_VEC2, {U64, 2, .component = 0}, 2},
    {SPEC_WIDE_R64G64B64_SCALAR_0, {U64, 1, .component = 0}, 3},
    {SPEC_WIDE_R64G64B64_SCALAR_2, {U64, 1, .component = 2}, 3},
    {SPEC_WIDE_R64G64B64_VEC2, {U64, 2, .component = 0}, 3},
    {SPEC_WIDE_R64G64B64_VEC3, {U64, 3, .component = 0}, 3},
    {SPEC_WIDE_R64G64B64A64_SCALAR_0, {U64, 1, .component = 0}, 4},
    {SPEC_WIDE_R64G64B64A64_SCALAR_2, {U64, 1, .component = 2}, 4},
    {SPEC_WIDE_R64G64B64A64_VEC2, {U64, 2, .component = 0}, 4},
    {SPEC_WIDE_R64G64B64A64_VEC3, {U64, 3, .component = 0}, 4},
    {SPEC_WIDE_R64G64B64A64_VEC4, {U64, 4, .component = 0}, 4},
};

static void describe(struct test_case *c, enum spec_rule rule, enum readback readback)
{
    case_describe(c, "%s", spec_rows[rule].sentence);
    c->preferred = c->readback || c->preferred || c->view_mask ? c->preferred : readback;
}

static void from_lines(struct test_case *c, const struct witness *witness, enum readback readback)
{
    struct text text = {0};
    struct text error = {0};
    text_printf(&text, "vict-case 1\nname %s\n%s", c->name, witness->lines);
    if (!case_read_string(text.bytes, c, &error))
        fatal("the witness of %s: %s", spec_rows[witness->rule].id, error.bytes);
    text_free(&text);
    describe(c, witness->rule, readback);
}

static void from_shape(struct scene *scene, const struct shape *shape, enum readback readback)
{
    const enum scalar type = shape->input.type;
    const enum format_id format =
        format_plain(type == F32 ? NUMERIC_SFLOAT : NUMERIC_UINT, scalar_bits(type), shape->channels);
    scene_binding(scene, 0, input_vector_count(&shape->input) * (uint32_t)round_up(format_size(format), 16),
                  RATE_VERTEX);
    for (uint32_t column = 0; column < input_vector_count(&shape->input); column++)
        scene_attribute(scene, column, 0, format, column * (uint32_t)round_up(format_size(format), 16));
    shader_add_input(&scene->next.shader, shape->input);
    scene_run(scene, 8, 1);
    describe(scene->c, shape->rule, readback);
}

static void offer(struct suite *suite, enum readback readback, const char *suffix)
{
    struct scene *scene = NULL;
    for (const struct witness *witness = witnesses; witness < witnesses + COUNT_OF(witnesses); witness++)
        if ((readback == READBACK_XFB || !witness->has_one_readback) &&
            (scene = suite_case(suite, witness->path, "%s%s", spec_rows[witness->rule].id, suffix)))
            from_lines(scene->c, witness, readback);
    for (const struct shape *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++)
        if ((scene = suite_case(suite, PATH_STATIC, "%s%s", spec_rows[shape->rule].id, suffix)))
            from_shape(scene, shape, readback);
}

/* A GPU compiles another vertex shader for the rasterizer, and one broken readback should not block every rule. */
void family_rule(struct suite *suite)
{
    offer(suite, READBACK_XFB, "");
    offer(suite, READBACK_COLOR, ".color");
}
