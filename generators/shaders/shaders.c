/* The stages behind the vertex shader, which only pass records along, and the compute shader that copies. */
#include "generators/shaders/shaders.h"

#include "generators/shaders/capture.h"
#include "generators/shaders/flow.h"
#include "generators/shaders/fragment.h"
#include "generators/shaders/stage.h"
#include "generators/shaders/varyings.h"
#include "generators/shaders/vertex.h"

static uint32_t load_from_first_vertex(struct writer *writer, const struct varyings *varyings, uint32_t location,
                                       uint32_t vertices)
{
    const uint32_t type = varying_type(writer, &varyings->items[location]);
    const uint32_t input = writer_variable(writer, SpvStorageClassInput, writer_array_type(writer, type, vertices));
    writer_decorate(writer, input, SpvDecorationLocation, location);
    return writer_load(writer, type,
                       writer_access(writer, SpvStorageClassInput, type, OPERANDS(input, writer_uint(writer, 0))));
}

/* Also finds the position that the vertex shader has worked out, if the case is rasterized. */
static void pass_to_outputs(struct writer *writer, const struct varyings *varyings, uint32_t vertices, uint32_t xyz[3])
{
    xyz[0] = xyz[1] = xyz[2] = writer_float(writer, 0.0F);
    for (uint32_t location = 0; location < varyings->count; location++) {
        const uint32_t value = load_from_first_vertex(writer, varyings, location, vertices);
        if (varyings->captured || location == 0)
            writer_store(writer, varying_declare_output(writer, varyings, location, true), value);
        else
            for (uint32_t axis = 0; axis < 3; axis++)
                xyz[axis] = writer_op(writer, SpvOpCompositeExtract, writer_float_type(writer), OPERANDS(value, axis));
    }
}

static void write_geometry(struct writer *writer, const struct varyings *varyings)
{
    writer_capability(writer, SpvCapabilityGeometry);
    writer_mode(writer, SpvExecutionModeInputPoints);
    writer_mode(writer, SpvExecutionModeOutputPoints);
    writer_mode_to(writer, SpvExecutionModeInvocations, 1);
    writer_mode_to(writer, SpvExecutionModeOutputVertices, 1);
    uint32_t xyz[3];
    pass_to_outputs(writer, varyings, 1, xyz);
    stage_store_position(writer, xyz);
    writer_emit(writer, SECTION_CODE, SpvOpEmitVertex, NULL, 0);
}

/* Each patch of one vertex becomes one triangle; portability devices may lack point mode and isolines. */
static void set_tessellation_modes(struct writer *writer)
{
    writer_capability(writer, SpvCapabilityTessellation);
    writer_mode(writer, SpvExecutionModeTriangles);
    writer_mode(writer, SpvExecutionModeSpacingEqual);
    writer_mode(writer, SpvExecutionModeVertexOrderCw);
    writer_mode_to(writer, SpvExecutionModeOutputVertices, 1);
}

static void store_levels(struct writer *writer, SpvBuiltIn builtin, uint32_t count)
{
    const uint32_t type = writer_float_type(writer);
    const uint32_t levels =
        writer_builtin(writer, SpvStorageClassOutput, writer_array_type(writer, type, count), builtin);
    writer_mark(writer, levels, SpvDecorationPatch);
    for (uint32_t i = 0; i < count; i++)
        writer_store(writer,
                     writer_access(writer, SpvStorageClassOutput, type, OPERANDS(levels, writer_uint(writer, i))),
                     writer_float(writer, 1.0F));
}

enum { PATCH_ARRAY = 32 };

static void write_control(struct writer *writer, const struct varyings *varyings)
{
    set_tessellation_modes(writer);
    const uint32_t uint = writer_uint_type(writer);
    const uint32_t invocation =
        writer_load(writer, uint, writer_builtin(writer, SpvStorageClassInput, uint, SpvBuiltInInvocationId));
    for (uint32_t location = 0; location < varyings->count; location++) {
        const uint32_t type = varying_type(writer, &varyings->items[location]);
        const uint32_t value = load_from_first_vertex(writer, varyings, location, PATCH_ARRAY);
        const uint32_t output = writer_variable(writer, SpvStorageClassOutput, writer_array_type(writer, type, 1));
        writer_decorate(writer, output, SpvDecorationLocation, location);
        writer_store(writer, writer_access(writer, SpvStorageClassOutput, type, OPERANDS(output, invocation)), value);
    }
    store_levels(writer, SpvBuiltInTessLevelOuter, 4);
    store_levels(writer, SpvBuiltInTessLevelInner, 2);
}

/* The triangle covers the centre of one pixel: its corners lie from 3/8 before that centre to 7/8 behind it. */
static void write_evaluation(struct writer *writer, const struct varyings *varyings)
{
    static const float pixel[2] = {2.0F / COLOR_WIDTH, 2.0F / COLOR_HEIGHT};
    uint32_t xyz[3];
    set_tessellation_modes(writer);
    pass_to_outputs(writer, varyings, PATCH_ARRAY, xyz);
    const uint32_t type = writer_float_type(writer);
    const uint32_t vec3 = writer_vector_type(writer, type, 3);
    const uint32_t coordinate =
        writer_load(writer, vec3, writer_builtin(writer, SpvStorageClassInput, vec3, SpvBuiltInTessCoord));
    for (uint32_t axis = 0; axis < 2; axis++) {
        const uint32_t corner = writer_op(writer, SpvOpCompositeExtract, type, OPERANDS(coordinate, axis));
        const uint32_t reach =
            writer_op(writer, SpvOpFMul, type, OPERANDS(corner, writer_float(writer, 1.25F * pixel[axis])));
        const uint32_t offset =
            writer_op(writer, SpvOpFSub, type, OPERANDS(reach, writer_float(writer, 0.375F * pixel[axis])));
        xyz[axis] = writer_op(writer, SpvOpFAdd, type, OPERANDS(xyz[axis], offset));
    }
    stage_store_position(writer, xyz);
}

bool shaders_have_stage(const struct shader *shader, const struct capture *capture, enum shader_stage stage)
{
    if (stage == SHADER_FRAGMENT)
        return capture->raster != RASTER_OFF;
    return stage == SHADER_VERTEX || shader->stage == (stage == SHADER_GEOMETRY ? STAGE_GEOMETRY : STAGE_TESSELLATION);
}

struct spirv shaders_generate(const struct shader *shader, const struct capture *capture, enum shader_stage stage)
{
    static const struct {
        SpvExecutionModel model;
        void (*write)(struct writer *writer, const struct varyings *varyings);
    } stages[SHADER_STAGE_COUNT] = {
        [SHADER_CONTROL] = {SpvExecutionModelTessellationControl, write_control},
        [SHADER_EVALUATION] = {SpvExecutionModelTessellationEvaluation, write_evaluation},
        [SHADER_GEOMETRY] = {SpvExecutionModelGeometry, write_geometry},
    };
    if (!stages[stage].write)
        return stage == SHADER_VERTEX ? vertex_generate(shader, capture) : fragment_generate(shader, capture);
    struct varyings varyings;
    varyings_plan(shader, capture, &varyings);
    struct capture later = *capture;
    later.preserve16 = false;
    later.preserve32 &= capture->raster == RASTER_OFF;
    struct writer writer;
    stage_start(&writer, &later, stage != SHADER_CONTROL);
    stages[stage].write(&writer, &varyings);
    return writer_finish(&writer, stages[stage].model);
}

struct spirv shaders_generate_copy(const struct profile *profile)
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
    return writer_finish(writer, SpvExecutionModelGLCompute);
}
