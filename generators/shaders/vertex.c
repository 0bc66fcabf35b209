#include "generators/shaders/vertex.h"

#include "generators/shaders/stage.h"

#define CONSTANT(member) ((uint32_t)(offsetof(struct draw_constants, member) / sizeof(uint32_t)))

struct vertex_stage {
    struct writer writer;
    const struct shader *shader;
    const struct capture *capture;
    struct record_layout record;
    uint32_t uint;
    uint32_t constants;
    uint32_t indices[2]; /* VertexIndex and InstanceIndex, declared only if used: drivers set up the fetch by that */
    uint32_t words[MAX_VALUES + KEY_WORDS];
    uint32_t word_count;
};

static uint32_t uint_op(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t b)
{
    return writer_op(&stage->writer, op, stage->uint, OPERANDS(a, b));
}

static uint32_t load_constant(struct vertex_stage *stage, uint32_t member)
{
    struct writer *writer = &stage->writer;
    if (!stage->constants)
        stage->constants = writer_push_constants(writer, sizeof(struct draw_constants) / sizeof(uint32_t));
    const uint32_t index = writer_uint(writer, member);
    return writer_load(
        writer, stage->uint,
        writer_access(writer, SpvStorageClassPushConstant, stage->uint, OPERANDS(stage->constants, index)));
}

static uint32_t load_index(struct vertex_stage *stage, bool instance)
{
    struct writer *writer = &stage->writer;
    if (!stage->indices[instance])
        stage->indices[instance] = writer_builtin(writer, SpvStorageClassInput, stage->uint,
                                                  instance ? SpvBuiltInInstanceIndex : SpvBuiltInVertexIndex);
    return writer_load(writer, stage->uint, stage->indices[instance]);
}

static uint32_t scalar_type(struct writer *writer, enum scalar type)
{
    const uint32_t bits = scalar_bits(type);
    if (bits == 16 && writer->minor < 3)
        writer_extension(writer, "SPV_KHR_16bit_storage");
    if (bits == 16)
        writer_capability(writer, SpvCapabilityStorageInputOutput16);
    else if (bits == 64)
        writer_capability(writer, type == F64 ? SpvCapabilityFloat64 : SpvCapabilityInt64);
    if (scalar_kind(type) == KIND_FLOAT)
        return writer_type(writer, SpvOpTypeFloat, OPERANDS(bits));
    return writer_type(writer, SpvOpTypeInt, OPERANDS(bits, scalar_kind(type) == KIND_SINT));
}

static uint32_t declare_input(struct writer *writer, const struct input *input)
{
    uint32_t type = writer_vector_type(writer, scalar_type(writer, input->type), input->rows);
    if (input->columns)
        type = writer_type(writer, SpvOpTypeMatrix, OPERANDS(type, input->columns));
    if (input->length)
        type = writer_array_type(writer, type, input->length);
    const uint32_t variable = writer_variable(writer, SpvStorageClassInput, type);
    writer_decorate(writer, variable, SpvDecorationLocation, input->location);
    if (input->component || input->decorate_zero)
        writer_decorate(writer, variable, SpvDecorationComponent, input->component);
    return variable;
}

static uint32_t element_index(struct vertex_stage *stage, const struct input *input, uint32_t index)
{
    const uint32_t constant = writer_uint(&stage->writer, index);
    return input->dynamic_index ? uint_op(stage, SpvOpIMul, constant, load_constant(stage, CONSTANT(one))) : constant;
}

/* Loads the value's whole vector, or with `row_only` the value alone. */
static uint32_t load_input(struct vertex_stage *stage, uint32_t variable, const struct value *value, bool row_only)
{
    struct writer *writer = &stage->writer;
    const struct input *input = &stage->shader->inputs[value->input];
    const uint32_t columns = MAX(input->columns, 1);
    uint32_t chain[4] = {variable};
    uint32_t length = 1;
    if (input->length)
        chain[length++] = element_index(stage, input, value->vector / columns);
    if (input->columns)
        chain[length++] = element_index(stage, input, value->vector % columns);
    if (row_only && input->rows > 1)
        chain[length++] = writer_uint(writer, value->row);
    const uint32_t type = writer_vector_type(writer, scalar_type(writer, input->type), row_only ? 1 : input->rows);
    return writer_load(writer, type, writer_access(writer, SpvStorageClassInput, type, chain, length));
}

/* storageInputOutput16 alone allows nothing but a widening, which is exact. */
static uint32_t widen(struct writer *writer, enum scalar type, uint32_t id, uint32_t rows)
{
    static const SpvOp conversions[KIND_COUNT] = {SpvOpFConvert, SpvOpSConvert, SpvOpUConvert};
    const uint32_t wider = writer_vector_type(writer, scalar_type(writer, scalar_of(scalar_kind(type), 32)), rows);
    return writer_op(writer, conversions[scalar_kind(type)], wider, OPERANDS(id));
}

static void add_words(struct vertex_stage *stage, enum scalar type, uint32_t id)
{
    struct writer *writer = &stage->writer;
    if (scalar_bits(type) == 64) {
        const uint32_t halves =
            writer_op(writer, SpvOpBitcast, writer_vector_type(writer, stage->uint, 2), OPERANDS(id));
        for (uint32_t half = 0; half < 2; half++)
            stage->words[stage->word_count++] = uint_op(stage, SpvOpCompositeExtract, halves, half);
    } else if (type == I32 || (type == F32 && stage->capture->window_words)) {
        stage->words[stage->word_count++] = writer_op(writer, SpvOpBitcast, stage->uint, OPERANDS(id));
    } else {
        stage->words[stage->word_count++] = id;
    }
}

static void load_values(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    uint32_t variables[MAX_INPUTS];
    for (uint32_t i = 0; i < stage->shader->input_count; i++)
        variables[i] = declare_input(writer, &stage->shader->inputs[i]);

    uint32_t loaded = 0;
    for (uint32_t i = 0; i < stage->record.value_count; i++) {
        const struct value *value = &stage->record.values[i];
        if (value->source != VALUE_INPUT) {
            add_words(stage, U32, load_index(stage, value->source == VALUE_INSTANCE_INDEX));
            continue;
        }
        /* Whole vectors and single components reach a compiler as different loads, as they do from real shaders. */
        const struct input *input = &stage->shader->inputs[value->input];
        const bool row_only = input->skipped_rows || input->rows == 1;
        const bool narrow = scalar_bits(value->type) == 16;
        const enum scalar type = narrow ? scalar_of(scalar_kind(value->type), 32) : value->type;
        if (row_only || value->row == 0) {
            loaded = load_input(stage, variables[value->input], value, row_only);
            if (narrow)
                loaded = widen(writer, value->type, loaded, row_only ? 1 : input->rows);
        }
        add_words(stage, type,
                  row_only ? loaded
                           : writer_op(writer, SpvOpCompositeExtract, scalar_type(writer, type),
                                       OPERANDS(loaded, value->row)));
    }
}

/* The window is chosen at run time, so every input stays live and one pipeline serves all runs. */
static void select_window(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    const uint32_t width = stage->capture->window_words;
    const uint32_t window = load_constant(stage, CONSTANT(window));
    for (uint32_t word = stage->word_count; word < width; word++)
        stage->words[word] = writer_uint(writer, 0);
    for (uint32_t first = width, number = 1; first < stage->word_count; first += width, number++) {
        const uint32_t chosen =
            writer_op(writer, SpvOpIEqual, writer_bool_type(writer), OPERANDS(window, writer_uint(writer, number)));
        for (uint32_t i = 0; i < width && first + i < stage->word_count; i++)
            stage->words[i] =
                writer_op(writer, SpvOpSelect, stage->uint, OPERANDS(chosen, stage->words[first + i], stage->words[i]));
    }
    stage->word_count = width;
}

/* Returns the slot, and in `wanted` whether the invocation has one. */
static uint32_t compute_slot(struct vertex_stage *stage, uint32_t *wanted)
{
    struct writer *writer = &stage->writer;
    const uint32_t axes[2][3] = {
        {CONSTANT(vertices.first), CONSTANT(vertices.span), CONSTANT(vertices.modulus)},
        {CONSTANT(instances.first), CONSTANT(instances.span), CONSTANT(instances.modulus)},
    };
    uint32_t inside[2];
    uint32_t positions[2];
    for (uint32_t axis = 0; axis < 2; axis++) {
        const uint32_t index = load_index(stage, axis == 1);
        const uint32_t distance = uint_op(stage, SpvOpISub, index, load_constant(stage, axes[axis][0]));
        const uint32_t span = load_constant(stage, axes[axis][1]);
        inside[axis] = writer_op(writer, SpvOpULessThanEqual, writer_bool_type(writer), OPERANDS(distance, span));
        positions[axis] = uint_op(stage, SpvOpUMod, distance, load_constant(stage, axes[axis][2]));
    }
    *wanted = writer_op(writer, SpvOpLogicalAnd, writer_bool_type(writer), inside, 2);
    const uint32_t row = uint_op(stage, SpvOpIMul, positions[1], load_constant(stage, CONSTANT(vertices.modulus)));
    return uint_op(stage, SpvOpIAdd, row, positions[0]);
}

static void store_to_buffer(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    const uint32_t types[2] = {stage->uint, writer_float_type(writer)};
    uint32_t views[2] = {0};
    uint32_t wanted = 0;
    const uint32_t slot = compute_slot(stage, &wanted);
    const uint32_t start = uint_op(stage, SpvOpIMul, slot, writer_uint(writer, stage->word_count));
    const uint32_t first = uint_op(stage, SpvOpIAdd, start, load_constant(stage, CONSTANT(base)));
    const uint32_t merge = writer_begin_if(writer, wanted);
    for (uint32_t word = 0; word < stage->word_count; word++) {
        const uint32_t view = word < stage->record.float_words;
        if (!views[view])
            views[view] = writer_storage_buffer(writer, writer_storage_block_type(writer, types[view]), view);
        const uint32_t index = uint_op(stage, SpvOpIAdd, first, writer_uint(writer, word));
        writer_store(writer,
                     writer_access(writer, writer_storage_class(writer), types[view],
                                   OPERANDS(views[view], writer_uint(writer, 0), index)),
                     stage->words[word]);
    }
    writer_end_if(writer, merge);
}

/* value * scale + bias, in floats. Every operand here is small enough for that to be exact. */
static uint32_t scale(struct writer *writer, uint32_t value, float factor, float bias)
{
    const uint32_t type = writer_float_type(writer);
    const uint32_t converted = writer_op(writer, SpvOpConvertUToF, type, OPERANDS(value));
    const uint32_t product = writer_op(writer, SpvOpFMul, type, OPERANDS(converted, writer_float(writer, factor)));
    return writer_op(writer, SpvOpFAdd, type, OPERANDS(product, writer_float(writer, bias)));
}

/* The position comes from built-ins alone, never from an input under test. */
static void store_position(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    uint32_t x = writer_float(writer, 0.0F);
    uint32_t y = x;
    if (stage->capture->readback == READBACK_COLOR) {
        uint32_t wanted = 0;
        const uint32_t slot = compute_slot(stage, &wanted);
        const uint32_t pixel = uint_op(stage, SpvOpIAdd, slot, load_constant(stage, CONSTANT(base)));
        const uint32_t width = writer_uint(writer, COLOR_WIDTH);
        x = scale(writer, uint_op(stage, SpvOpUMod, pixel, width), 2.0F / COLOR_WIDTH, 1.0F / COLOR_WIDTH - 1);
        y = scale(writer, uint_op(stage, SpvOpUDiv, pixel, width), 2.0F / COLOR_HEIGHT, 1.0F / COLOR_HEIGHT - 1);
        x = writer_op(writer, SpvOpSelect, writer_float_type(writer), OPERANDS(wanted, x, writer_float(writer, 4.0F)));
    } else if (stage->capture->keyed) {
        /* Transform feedback may drop a primitive whose vertices coincide. */
        const uint32_t index = load_index(stage, false);
        x = scale(writer, uint_op(stage, SpvOpBitwiseAnd, index, writer_uint(writer, 0xffff)), 1.0F / 65536, 0.0F);
        y = scale(writer, uint_op(stage, SpvOpShiftRightLogical, index, writer_uint(writer, 16)), 1.0F / 65536, 0.0F);
    }
    stage_store_position(writer, x, y);
    writer_store(writer, writer_builtin(writer, SpvStorageClassOutput, writer_float_type(writer), SpvBuiltInPointSize),
                 writer_float(writer, 1.0F));
}

static void store_to_outputs(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    struct varyings varyings;
    varyings_plan(stage->shader, stage->capture, &varyings);
    if (stage->capture->keyed)
        for (uint32_t axis = 0; axis < KEY_WORDS; axis++)
            stage->words[stage->word_count++] = load_index(stage, axis == 1);
    const bool captured = stage->capture->readback == READBACK_XFB && stage->shader->stage == STAGE_NONE;
    for (uint32_t location = 0; location < varyings.count; location++) {
        const struct varying *varying = &varyings.items[location];
        const uint32_t *words = &stage->words[varying->first_word];
        const uint32_t value = varying->count == 1 ? words[0]
                                                   : writer_op(writer, SpvOpCompositeConstruct,
                                                               varying_type(writer, varying), words, varying->count);
        writer_store(writer, varying_declare_output(writer, &varyings, location, captured), value);
    }
}

struct spirv vertex_generate(const struct shader *shader, const struct capture *capture)
{
    struct vertex_stage stage = {.shader = shader, .capture = capture};
    shader_record_layout(shader, &stage.record);
    stage_start(&stage.writer, capture, shader->stage == STAGE_NONE);
    stage.uint = writer_uint_type(&stage.writer);
    load_values(&stage);
    if (capture->window_words)
        select_window(&stage);
    store_position(&stage);
    if (capture->readback == READBACK_STORAGE)
        store_to_buffer(&stage);
    else
        store_to_outputs(&stage);
    return writer_finish(&stage.writer, SpvExecutionModelVertex);
}
