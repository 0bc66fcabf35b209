/* The stages after the vertex shader, which only pass records along. */
#include "generators/shaders/shaders.h"

#include "generators/shaders/capture.h"
#include "generators/shaders/fragment.h"
#include "generators/shaders/stage.h"
#include "generators/shaders/varyings.h"
#include "generators/shaders/vertex.h"

/* The variables through which a later stage gets the varyings of each vertex, and passes them on. */
struct relay {
    const struct varyings *varyings;
    uint32_t inputs[MAX_VARYINGS];
    uint32_t outputs[MAX_VARYINGS]; /* declared when they are first written */
};

static struct relay relay_open(struct writer *writer, const struct varyings *varyings, uint32_t vertices)
{
    struct relay relay = {varyings};
    for (uint32_t location = 0; location < varyings->count; location++) {
        const uint32_t type = varying_type(writer, &varyings->items[location]);
        relay.inputs[location] =
            writer_variable(writer, SpvStorageClassInput, writer_array_type(writer, type, vertices));
        writer_decorate(writer, relay.inputs[location], SpvDecorationLocation, location);
    }
    return relay;
}

static uint32_t relay_load(struct writer *writer, const struct relay *relay, uint32_t location, uint32_t vertex)
{
    const uint32_t type = varying_type(writer, &relay->varyings->items[location]);
    return writer_load(writer, type,
                       writer_access(writer, SpvStorageClassInput, type, OPERANDS(relay->inputs[location], vertex)));
}

/* Also finds the position that the vertex shader has worked out, if the case is rasterized. */
static void pass_to_outputs(struct writer *writer, struct relay *relay, uint32_t vertex, uint32_t xyz[3])
{
    xyz[0] = xyz[1] = xyz[2] = writer_float(writer, 0.0F);
    for (uint32_t location = 0; location < relay->varyings->count; location++) {
        const uint32_t value = relay_load(writer, relay, location, vertex);
        if (!relay->varyings->captured && location > 0) {
            for (uint32_t axis = 0; axis < 3; axis++)
                xyz[axis] = writer_op(writer, SpvOpCompositeExtract, writer_float_type(writer), OPERANDS(value, axis));
            continue;
        }
        if (!relay->outputs[location])
            relay->outputs[location] = varying_declare_output(writer, relay->varyings, location, true);
        writer_store(writer, relay->outputs[location], value);
    }
}

/* Each vertex of the primitive becomes a point. */
static void write_geometry(struct writer *writer, const struct varyings *varyings, const struct capture *capture)
{
    static const SpvExecutionMode inputs[] = {[1] = SpvExecutionModeInputPoints,
                                              SpvExecutionModeInputLines,
                                              SpvExecutionModeTriangles,
                                              SpvExecutionModeInputLinesAdjacency,
                                              [6] = SpvExecutionModeInputTrianglesAdjacency};
    writer_capability(writer, SpvCapabilityGeometry);
    writer_mode(writer, inputs[capture->corners]);
    writer_mode(writer, SpvExecutionModeOutputPoints);
    writer_mode_to(writer, SpvExecutionModeInvocations, 1);
    writer_mode_to(writer, SpvExecutionModeOutputVertices, capture->corners);
    struct relay relay = relay_open(writer, varyings, capture->corners);
    const uint32_t position = writer_builtin(
        writer, SpvStorageClassOutput, writer_vector_type(writer, writer_float_type(writer), 4), SpvBuiltInPosition);
    for (uint32_t corner = 0; corner < capture->corners; corner++) {
        uint32_t xyz[3];
        pass_to_outputs(writer, &relay, writer_uint(writer, corner), xyz);
        writer_store(writer, position, stage_position(writer, xyz));
        writer_emit(writer, SECTION_CODE, SpvOpEmitVertex, NULL, 0);
    }
}

/* With every level at 1, a patch becomes one triangle, quad or line. */
static void set_tessellation_modes(struct writer *writer, const struct capture *capture)
{
    static const SpvExecutionMode domains[DOMAIN_COUNT] = {[DOMAIN_TRIANGLES] = SpvExecutionModeTriangles,
                                                           [DOMAIN_QUADS] = SpvExecutionModeQuads,
                                                           [DOMAIN_ISOLINES] = SpvExecutionModeIsolines};
    writer_capability(writer, SpvCapabilityTessellation);
    writer_mode(writer, domains[capture->domain]);
    writer_mode(writer, SpvExecutionModeSpacingEqual);
    writer_mode(writer, SpvExecutionModeVertexOrderCw);
    writer_mode_to(writer, SpvExecutionModeOutputVertices, capture->several_points ? 3 : 1);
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

/* Of several points, the first, the middle one and the last go on. */
static void write_control(struct writer *writer, const struct varyings *varyings, const struct capture *capture)
{
    set_tessellation_modes(writer, capture);
    const uint32_t uint = writer_uint_type(writer);
    const uint32_t invocation =
        writer_load(writer, uint, writer_builtin(writer, SpvStorageClassInput, uint, SpvBuiltInInvocationId));
    const struct relay relay = relay_open(writer, varyings, PATCH_ARRAY);
    uint32_t vertex = writer_uint(writer, 0);
    if (capture->several_points) {
        const uint32_t points =
            writer_load(writer, uint, writer_builtin(writer, SpvStorageClassInput, uint, SpvBuiltInPatchVertices));
        const uint32_t last = writer_op(writer, SpvOpISub, uint, OPERANDS(points, writer_uint(writer, 1)));
        const uint32_t twice = writer_op(writer, SpvOpIMul, uint, OPERANDS(last, invocation));
        vertex = writer_op(writer, SpvOpUDiv, uint, OPERANDS(twice, writer_uint(writer, 2)));
    }
    for (uint32_t location = 0; location < varyings->count; location++) {
        const uint32_t type = varying_type(writer, &varyings->items[location]);
        const uint32_t value = relay_load(writer, &relay, location, vertex);
        const uint32_t output = writer_variable(writer, SpvStorageClassOutput,
                                                writer_array_type(writer, type, capture->several_points ? 3 : 1));
        writer_decorate(writer, output, SpvDecorationLocation, location);
        writer_store(writer, writer_access(writer, SpvStorageClassOutput, type, OPERANDS(output, invocation)), value);
    }
    store_levels(writer, SpvBuiltInTessLevelOuter, 4);
    store_levels(writer, SpvBuiltInTessLevelInner, 2);
}

/* 0, 1 or 2: the component of TessCoord that is 1. */
static uint32_t find_corner(struct writer *writer, uint32_t coordinate)
{
    const uint32_t weights[3] = {writer_float(writer, 0.5F), writer_float(writer, 1.5F), writer_float(writer, 2.5F)};
    const uint32_t type = writer_float_type(writer);
    const uint32_t vector = writer_op(writer, SpvOpCompositeConstruct, writer_vector_type(writer, type, 3), weights, 3);
    const uint32_t sum = writer_op(writer, SpvOpDot, type, OPERANDS(coordinate, vector));
    return writer_op(writer, SpvOpConvertFToU, writer_uint_type(writer), OPERANDS(sum));
}

/*
 * The primitive covers the centre of one pixel: its corners lie from 3/8 before that centre to 7/8 past it. A line runs
 * along the row, 1/8 before the centre.
 */
static void write_evaluation(struct writer *writer, const struct varyings *varyings, const struct capture *capture)
{
    static const float pixel[2] = {2.0F / (float)COLOR_WIDTH, 2.0F / (float)COLOR_HEIGHT};
    uint32_t xyz[3];
    set_tessellation_modes(writer, capture);
    struct relay relay = relay_open(writer, varyings, PATCH_ARRAY);
    const uint32_t type = writer_float_type(writer);
    const uint32_t vec3 = writer_vector_type(writer, type, 3);
    const uint32_t coordinate =
        writer_load(writer, vec3, writer_builtin(writer, SpvStorageClassInput, vec3, SpvBuiltInTessCoord));
    pass_to_outputs(writer, &relay, capture->several_points ? find_corner(writer, coordinate) : writer_uint(writer, 0),
                    xyz);
    for (uint32_t axis = 0; axis < 2; axis++) {
        const uint32_t corner = writer_op(writer, SpvOpCompositeExtract, type, OPERANDS(coordinate, axis));
        const uint32_t reach =
            writer_op(writer, SpvOpFMul, type, OPERANDS(corner, writer_float(writer, 1.25F * pixel[axis])));
        const float before = axis && capture->domain == DOMAIN_ISOLINES ? 0.125F : 0.375F;
        const uint32_t offset =
            writer_op(writer, SpvOpFSub, type, OPERANDS(reach, writer_float(writer, before * pixel[axis])));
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
        void (*write)(struct writer *writer, const struct varyings *varyings, const struct capture *capture);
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
    stages[stage].write(&writer, &varyings, capture);
    return writer_finish(&writer, stages[stage].model);
}
