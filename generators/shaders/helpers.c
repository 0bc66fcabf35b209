#include "generators/shaders/helpers.h"

#include "generators/shaders/capture.h"
#include "generators/shaders/flow.h"

static void copy_word(struct writer *writer, uint32_t word)
{
    const uint32_t uint = writer_uint_type(writer);
    enum { SOURCE, TARGET, WORDS, MEMBERS }; /* of struct copy_constants */
    const uint32_t block = writer_variable(writer, SpvStorageClassPushConstant, writer_block_type(writer, MEMBERS));
    uint32_t constants[MEMBERS];
    for (uint32_t i = 0; i < MEMBERS; i++)
        constants[i] = writer_load(
            writer, uint,
            writer_access(writer, SpvStorageClassPushConstant, uint, OPERANDS(block, writer_uint(writer, i))));

    const uint32_t merge = flow_begin_if(
        writer, writer_op(writer, SpvOpULessThan, writer_bool_type(writer), OPERANDS(word, constants[WORDS])));
    const uint32_t buffer_type = writer_storage_block_type(writer, uint);
    uint32_t pointers[2];
    for (uint32_t side = SOURCE; side <= TARGET; side++) {
        const uint32_t buffer = writer_descriptor(writer, writer_storage_class(writer), buffer_type, 0, side);
        if (side == SOURCE)
            writer_mark(writer, buffer, SpvDecorationNonWritable);
        const uint32_t index = writer_op(writer, SpvOpIAdd, uint, OPERANDS(word, constants[side]));
        pointers[side] =
            writer_access(writer, writer_storage_class(writer), uint, OPERANDS(buffer, writer_uint(writer, 0), index));
    }
    writer_store(writer, pointers[TARGET], writer_load(writer, uint, pointers[SOURCE]));
    flow_end_if(writer, merge);
}

struct spirv helpers_generate_store(const struct profile *profile)
{
    struct writer writer;
    writer_start(&writer, capture_spirv_minor(profile));
    const uint32_t uint = writer_uint_type(&writer);
    writer_store(&writer,
                 writer_builtin(&writer, SpvStorageClassOutput, writer_float_type(&writer), SpvBuiltInPointSize),
                 writer_float(&writer, 1.0F));
    copy_word(&writer,
              writer_load(&writer, uint, writer_builtin(&writer, SpvStorageClassInput, uint, SpvBuiltInVertexIndex)));
    return writer_finish(&writer, SpvExecutionModelVertex);
}

struct spirv helpers_generate_copy(const struct profile *profile)
{
    struct writer copy;
    struct writer *writer = &copy;
    writer_start(writer, capture_spirv_minor(profile));
    writer_emit(writer, SECTION_MODES, SpvOpExecutionMode,
                OPERANDS(writer->main, SpvExecutionModeLocalSize, COPY_GROUP_SIZE, 1, 1));
    const uint32_t uint = writer_uint_type(writer);
    const uint32_t uvec3 = writer_vector_type(writer, uint, 3);
    const uint32_t id =
        writer_load(writer, uvec3, writer_builtin(writer, SpvStorageClassInput, uvec3, SpvBuiltInGlobalInvocationId));
    const uint32_t word = writer_op(writer, SpvOpCompositeExtract, uint, OPERANDS(id, 0));

    copy_word(writer, word);
    return writer_finish(writer, SpvExecutionModelGLCompute);
}

struct spirv helpers_generate_mesh(void)
{
    struct writer writer;
    writer_start(&writer, 4);
    writer_capability(&writer, SpvCapabilityMeshShadingEXT);
    writer_extension(&writer, "SPV_EXT_mesh_shader");
    writer_emit(&writer, SECTION_MODES, SpvOpExecutionMode, OPERANDS(writer.main, SpvExecutionModeLocalSize, 1, 1, 1));
    writer_mode(&writer, SpvExecutionModeOutputTrianglesEXT);
    writer_mode_to(&writer, SpvExecutionModeOutputVertices, 3);
    writer_mode_to(&writer, SpvExecutionModeOutputPrimitivesEXT, 1);
    const uint32_t zero = writer_uint(&writer, 0);
    writer_emit(&writer, SECTION_CODE, SpvOpSetMeshOutputsEXT, OPERANDS(zero, zero));
    return writer_finish(&writer, SpvExecutionModelMeshEXT);
}

struct spirv helpers_generate_rays(void)
{
    struct writer writer;
    writer_start(&writer, 4);
    writer_capability(&writer, SpvCapabilityRayTracingKHR);
    writer_extension(&writer, "SPV_KHR_ray_tracing");
    return writer_finish(&writer, SpvExecutionModelRayGenerationKHR);
}
