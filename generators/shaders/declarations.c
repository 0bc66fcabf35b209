#include "generators/shaders/declarations.h"

#include "generators/shaders/flow.h"

static uint32_t array_type(struct vertex_stage *stage, const struct input *input, uint32_t element, uint32_t length)
{
    struct writer *writer = &stage->writer;
    if (input->declaration != DECLARE_SPEC_LENGTH)
        return writer_array_type(writer, element, length);
    const uint32_t constant = writer->next_id++;
    writer_emit(writer, SECTION_GLOBALS, SpvOpSpecConstant, OPERANDS(stage->uint, constant, length));
    writer_decorate(writer, constant, SpvDecorationSpecId, input->location * 4 + input->component);
    return writer_type(writer, SpvOpTypeArray, OPERANDS(element, constant));
}

static void decorate(struct writer *writer, const struct input *input, uint32_t variable)
{
    const uint32_t target = input->declaration == DECLARE_GROUP ? writer->next_id++ : variable;
    writer_decorate(writer, target, SpvDecorationLocation, input->location);
    if (input->component || input->decorate_zero)
        writer_decorate(writer, target, SpvDecorationComponent, input->component);
    if (input->declaration == DECLARE_GROUP) {
        writer_emit(writer, SECTION_DECORATIONS, SpvOpDecorationGroup, OPERANDS(target));
        writer_emit(writer, SECTION_DECORATIONS, SpvOpGroupDecorate, OPERANDS(target, variable));
    } else if (input->declaration == DECLARE_INVARIANT) {
        writer_mark(writer, variable, SpvDecorationInvariant);
    } else if (input->declaration == DECLARE_RELAXED) {
        writer_mark(writer, variable, SpvDecorationRelaxedPrecision);
    } else if (input->declaration == DECLARE_SEMANTIC) {
        char semantic[32];
        print_to(semantic, sizeof semantic, "TEXCOORD%u", input->location * 4 + input->component);
        writer_decorate_string(writer, variable, SpvDecorationUserSemantic, semantic);
    }
}

struct variable declare_input(struct vertex_stage *stage, const struct input *input)
{
    struct writer *writer = &stage->writer;
    const uint32_t lengths[] = {input->declaration == DECLARE_NESTED, input->length, input->columns};
    struct variable variable = {.storage = SpvStorageClassInput};
    for (uint32_t i = 0; i < COUNT_OF(lengths); i++)
        if (lengths[i])
            variable.lengths[variable.depth++] = lengths[i];
    uint32_t *types = variable.types;
    variable.lengths[variable.depth] = input->rows;
    types[variable.depth + 1] = stage_scalar_type(stage, input->type);
    types[variable.depth] = writer_vector_type(writer, types[variable.depth + 1], input->rows);
    for (uint32_t level = variable.depth; level-- > 0;)
        types[level] = input->columns && level + 1 == variable.depth
                           ? writer_type(writer, SpvOpTypeMatrix, OPERANDS(types[level + 1], input->columns))
                           : array_type(stage, input, types[level + 1], variable.lengths[level]);
    variable.id = writer_variable(writer, SpvStorageClassInput, types[0]);
    decorate(writer, input, variable.id);
    if (stage->capture->has_names) {
        char name[48];
        print_to(name, sizeof name, "location_%u_%.*s", input->location, (int)MIN(input->rows, 4),
                 &"xyzw"[input->component % 4]);
        writer_name(writer, variable.id, name);
    }
    return variable;
}

void declare_other_entry_point(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    const struct input *first = &stage->shader->inputs[0];
    const bool any = stage->shader->input_count > 0;
    const struct input input = {
        .type = any && first->type == I32 ? F32 : I32, .rows = 3, .location = any ? first->location : 0};
    const struct variable variable = declare_input(stage, &input);
    const struct function function = flow_begin_function(writer, writer_type(writer, SpvOpTypeVoid, NULL, 0), 0);
    writer_load(writer, variable.types[0], variable.id);
    flow_end_function(writer, function, 0);
    writer_entry_point(writer, SpvExecutionModelVertex, function.id, "other", variable.id);
}
