#include "generators/shaders/fragment.h"

#include "generators/shaders/flow.h"

static uint32_t load_varying(struct writer *writer, const struct varyings *varyings, uint32_t location)
{
    const uint32_t type = varying_type(writer, &varyings->items[location]);
    const uint32_t input = writer_variable(writer, SpvStorageClassInput, type);
    writer_decorate(writer, input, SpvDecorationLocation, location);
    writer_mark(writer, input, SpvDecorationFlat);
    return writer_load(writer, type, input);
}

/* The whole part of one component of FragCoord, times `factor`. */
static uint32_t scaled_coordinate(struct writer *writer, uint32_t coordinate, uint32_t axis, float factor)
{
    const uint32_t type = writer_float_type(writer);
    const uint32_t value = writer_op(writer, SpvOpCompositeExtract, type, OPERANDS(coordinate, axis));
    const uint32_t scaled = writer_op(writer, SpvOpFMul, type, OPERANDS(value, writer_float(writer, factor)));
    return writer_op(writer, SpvOpConvertFToU, writer_uint_type(writer), OPERANDS(scaled));
}

static void keep_to_cell(struct writer *writer, const struct capture *capture, uint32_t coordinate, uint32_t cell)
{
    const uint32_t uint = writer_uint_type(writer);
    uint32_t column = scaled_coordinate(writer, coordinate, 0, 1.0F / (float)CELL_SIZE);
    /* The half of the image depends on Position alone. */
    if (capture->is_steered)
        column =
            writer_op(writer, SpvOpUMod, uint, OPERANDS(column, writer_uint(writer, capture_cell_columns(capture))));
    const uint32_t row = scaled_coordinate(writer, coordinate, 1, 1.0F / (float)CELL_SIZE);
    const uint32_t start = writer_op(writer, SpvOpIMul, uint, OPERANDS(row, writer_uint(writer, CELL_COLUMNS)));
    const uint32_t own = writer_op(writer, SpvOpIAdd, uint, OPERANDS(start, column));
    flow_kill_if(writer, writer_op(writer, SpvOpINotEqual, writer_bool_type(writer), OPERANDS(own, cell)));
}

/* This changes no result. A software driver compiles a shader twice if it knows that every fragment is written. */
static void keep_all_samples(struct writer *writer)
{
    const uint32_t uint = writer_uint_type(writer);
    const uint32_t mask =
        writer_builtin(writer, SpvStorageClassOutput, writer_array_type(writer, uint, 1), SpvBuiltInSampleMask);
    writer_store(writer, writer_access(writer, SpvStorageClassOutput, uint, OPERANDS(mask, writer_uint(writer, 0))),
                 writer_uint(writer, UINT32_MAX));
}

struct spirv fragment_generate(const struct shader *shader, const struct capture *capture)
{
    struct varyings varyings;
    struct writer stage;
    struct writer *writer = &stage;
    varyings_plan(shader, capture, &varyings);
    writer_start(writer, capture->spirv_minor);
    writer_mode(writer, SpvExecutionModeOriginUpperLeft);
    const uint32_t uvec4 = writer_vector_type(writer, writer_uint_type(writer), 4);
    uint32_t words = load_varying(writer, &varyings, 0);
    if (capture->raster == RASTER_CELLS || capture->carries) {
        const uint32_t vec4 = writer_vector_type(writer, writer_float_type(writer), 4);
        const uint32_t coordinate =
            writer_load(writer, vec4, writer_builtin(writer, SpvStorageClassInput, vec4, SpvBuiltInFragCoord));
        if (capture->raster == RASTER_CELLS) {
            keep_to_cell(writer, capture, coordinate, load_varying(writer, &varyings, 1));
        } else {
            const uint32_t depth = scaled_coordinate(writer, coordinate, 2, 1 << DEPTH_BITS);
            words = writer_op(writer, SpvOpCompositeConstruct, uvec4, OPERANDS(words, depth));
        }
    }
    if (capture->raster != RASTER_CELLS)
        keep_all_samples(writer);
    const uint32_t output = writer_variable(writer, SpvStorageClassOutput, uvec4);
    writer_decorate(writer, output, SpvDecorationLocation, 0);
    writer_store(writer, output, words);
    return writer_finish(writer, SpvExecutionModelFragment);
}
