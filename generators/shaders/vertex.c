#include "generators/shaders/vertex.h"

#include <string.h>

#include "generators/shaders/builtins.h"
#include "generators/shaders/descriptors.h"
#include "generators/shaders/loads.h"
#include "generators/shaders/placing.h"
#include "generators/shaders/stage.h"

static void add_words(struct vertex_stage *stage, enum scalar type, uint32_t id)
{
    struct writer *writer = &stage->writer;
    if (scalar_bits(type) == 64) {
        const uint32_t halves =
            writer_op(writer, SpvOpBitcast, writer_vector_type(writer, stage->uint, 2), OPERANDS(id));
        for (uint32_t half = 0; half < 2; half++)
            stage->words[stage->word_count++] = stage_uint_op(stage, SpvOpCompositeExtract, halves, half);
    } else if (scalar_kind(type) == KIND_SINT || (scalar_kind(type) == KIND_FLOAT && stage->capture->window_words)) {
        stage->words[stage->word_count++] = writer_op(writer, SpvOpBitcast, stage->uint, OPERANDS(id));
    } else {
        stage->words[stage->word_count++] = id;
    }
}

static void load_values(struct vertex_stage *stage)
{
    const struct input *inputs = stage->shader->inputs;
    struct variable variables[MAX_INPUTS];
    struct loader loader = {0};
    for (uint32_t i = 0; i < stage->shader->input_count; i++)
        variables[i] = declare_input(stage, &inputs[i]);
    for (const struct value *value = stage->record.values; value < stage->record.values + stage->record.value_count;
         value++) {
        if (value->source != VALUE_INPUT) {
            add_words(stage, U32,
                      (value_sources[value->source].kind == READS_DESCRIPTOR ? descriptors_load
                                                                             : builtins_load)(stage, value->source));
            continue;
        }
        if (loader.input != &inputs[value->input])
            loader = loader_open(stage, &inputs[value->input], variables[value->input]);
        const uint32_t id = loader_value(stage, &loader, value->vector, value->row);
        stage->stand_ins[inputs[value->input].stands_for] = id;
        add_words(stage, value->type, id);
    }
}

/* The window is chosen at run time, so every input stays live and one pipeline serves all runs. */
static void select_window(struct vertex_stage *stage)
{
    const uint32_t width = stage->capture->window_words;
    const uint32_t count = stage->routes.passed_count;
    const uint32_t window = stage_constant(stage, CONSTANT(window));
    uint32_t *words = stage->words;
    for (uint32_t i = 0; i < MAX(count, width); i++)
        words[i] = i < count ? words[stage->routes.passed[i]] : writer_uint(&stage->writer, 0);
    for (uint32_t first = width, number = 1; first < count; first += width, number++) {
        const uint32_t chosen = stage_test(stage, SpvOpIEqual, window, writer_uint(&stage->writer, number));
        for (uint32_t i = 0; i < width && first + i < count; i++)
            words[i] = stage_select(stage, chosen, words[first + i], words[i]);
    }
    stage->word_count = width;
}

/* As glslang declares gl_PerVertex. */
static void store_to_block(struct vertex_stage *stage, const struct place *place)
{
    static const SpvBuiltIn builtins[] = {SpvBuiltInPosition, SpvBuiltInPointSize, SpvBuiltInClipDistance,
                                          SpvBuiltInCullDistance};
    struct writer *writer = &stage->writer;
    const uint32_t scalar = writer_float_type(writer);
    const uint32_t distances = writer_array_type(writer, scalar, 1);
    const uint32_t types[COUNT_OF(builtins)] = {writer_vector_type(writer, scalar, 4), scalar, distances, distances};
    const uint32_t type = writer_struct_type(writer, types, COUNT_OF(types));
    writer_mark(writer, type, SpvDecorationBlock);
    for (uint32_t i = 0; i < COUNT_OF(builtins); i++)
        writer_emit(writer, SECTION_DECORATIONS, SpvOpMemberDecorate,
                    OPERANDS(type, i, SpvDecorationBuiltIn, builtins[i]));
    const uint32_t block = writer_variable(writer, SpvStorageClassOutput, type);
    const uint32_t values[] = {stage_position(writer, place->xyz), writer_float(writer, 1.0F)};
    for (uint32_t i = 0; i < (stage->shader->omits_point_size ? 1 : COUNT_OF(values)); i++)
        writer_store(writer,
                     writer_access(writer, SpvStorageClassOutput, types[i], OPERANDS(block, writer_uint(writer, i))),
                     values[i]);
}

static void store_position(struct vertex_stage *stage, const struct place *place)
{
    struct writer *writer = &stage->writer;
    if (stage->shader->position == POSITION_IN_BLOCK) {
        store_to_block(stage, place);
        return;
    }
    if (stage->shader->position != POSITION_ABSENT)
        stage_store_position(writer, place->xyz);
    if (stage->shader->omits_point_size)
        return;
    const uint32_t size = writer_builtin(writer, SpvStorageClassOutput, writer_float_type(writer), SpvBuiltInPointSize);
    writer_store(writer, size, writer_float(writer, 1.0F));
}

static void store_to_outputs(struct vertex_stage *stage, const struct place *place)
{
    struct writer *writer = &stage->writer;
    struct varyings varyings;
    varyings_plan(stage->shader, stage->capture, &varyings);
    uint32_t *behind = &stage->words[stage->word_count];
    for (uint32_t axis = 0; stage->capture->keyed && axis < KEY_WORDS; axis++)
        behind[axis] = builtins_index(stage, axis == 1);
    if (stage->capture->raster == RASTER_CELLS)
        *behind = place->cell;
    else if (stage->capture->raster != RASTER_OFF)
        memcpy(behind, place->xyz, sizeof place->xyz);
    for (uint32_t location = 0; location < varyings.count; location++) {
        const struct varying *varying = &varyings.items[location];
        const uint32_t *words = &stage->words[varying->first_word];
        const uint32_t value = varying->count == 1 ? words[0]
                                                   : writer_op(writer, SpvOpCompositeConstruct,
                                                               varying_type(writer, varying), words, varying->count);
        writer_store(writer, varying_declare_output(writer, &varyings, location, stage->shader->stage == STAGE_NONE),
                     value);
    }
}

struct spirv vertex_generate(const struct shader *shader, const struct capture *capture)
{
    struct vertex_stage stage = {.shader = shader, .capture = capture};
    struct capture own = *capture;
    own.spirv_minor = shader_spirv_minor(shader, capture->spirv_minor);
    shader_record_layout(shader, &stage.record);
    capture_routes(capture, shader, &stage.routes);
    stage_start(&stage.writer, &own, shader->stage == STAGE_NONE);
    stage.writer.memory_model = shader->memory_model;
    stage.uint = writer_uint_type(&stage.writer);
    if (shader->other_entry_point)
        declare_other_entry_point(&stage);
    load_values(&stage);
    const struct place place = placing_find(&stage);
    store_position(&stage, &place);
    if (capture->window_words)
        select_window(&stage);
    if (capture->readback == READBACK_STORAGE)
        placing_store(&stage);
    else
        store_to_outputs(&stage, &place);
    return writer_finish(&stage.writer, SpvExecutionModelVertex);
}
