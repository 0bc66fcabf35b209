#include "generators/shaders/loads.h"

#include "common/model/part_rows.h"
#include "generators/shaders/flow.h"
#include "generators/shaders/uses.h"

/* The indices from a variable down to one of its vectors or components. */
struct chain {
    uint32_t length;
    uint32_t indices[MAX_LEVELS];
};

static struct chain literal_chain(const struct variable *variable, uint32_t vector)
{
    struct chain chain = {.length = variable->depth};
    for (uint32_t level = variable->depth; level-- > 0; vector /= variable->lengths[level])
        chain.indices[level] = vector % variable->lengths[level];
    return chain;
}

static struct chain chain_of_ids(struct vertex_stage *stage, const struct loader *loader, uint32_t vector)
{
    struct chain chain = literal_chain(&loader->variable, vector);
    for (uint32_t *index = chain.indices; index < chain.indices + chain.length; index++)
        *index = loader->input->dynamic_index ? stage_opaque(stage, *index) : writer_uint(&stage->writer, *index);
    return chain;
}

static uint32_t pointer_type(struct writer *writer, const struct variable *variable, uint32_t level)
{
    return writer_type(writer, SpvOpTypePointer, OPERANDS(variable->storage, variable->types[level]));
}

static uint32_t point_at(struct writer *writer, enum load_form form, const struct variable *variable,
                         struct chain chain)
{
    if (form == LOAD_CHAINED) {
        uint32_t pointer =
            writer_op(writer, SpvOpCopyObject, pointer_type(writer, variable, 0), OPERANDS(variable->id));
        pointer = writer_op(writer, SpvOpAccessChain, pointer_type(writer, variable, 0), OPERANDS(pointer));
        for (uint32_t i = 0; i < chain.length; i++)
            pointer = writer_op(writer, SpvOpAccessChain, pointer_type(writer, variable, i + 1),
                                OPERANDS(pointer, chain.indices[i]));
        return pointer;
    }
    if (!chain.length && form != LOAD_IN_BOUNDS)
        return variable->id;
    uint32_t operands[MAX_LEVELS + 1] = {variable->id};
    for (uint32_t i = 0; i < chain.length; i++)
        operands[i + 1] = chain.indices[i];
    return writer_op(writer, form == LOAD_IN_BOUNDS ? SpvOpInBoundsAccessChain : SpvOpAccessChain,
                     pointer_type(writer, variable, chain.length), operands, chain.length + 1);
}

static enum scalar widened(enum scalar type)
{
    return scalar_bits(type) == 16 ? scalar_of(scalar_kind(type), 32) : type;
}

static uint32_t loaded_type(struct vertex_stage *stage, const struct input *input, uint32_t rows)
{
    return writer_vector_type(&stage->writer, stage_scalar_type(stage, widened(input->type)), rows);
}

/* storageInputOutput16 alone allows nothing but a widening, which is exact. */
static uint32_t load_at(struct vertex_stage *stage, const struct input *input, const struct variable *variable,
                        struct chain chain)
{
    static const SpvOp conversions[KIND_COUNT] = {SpvOpFConvert, SpvOpSConvert, SpvOpUConvert};
    struct writer *writer = &stage->writer;
    const uint32_t operands[] = {point_at(writer, input->load, variable, chain),
                                 SpvMemoryAccessVolatileMask | SpvMemoryAccessAlignedMask |
                                     SpvMemoryAccessNontemporalMask,
                                 scalar_bits(input->type) / 8};
    uint32_t value =
        writer_op(writer, SpvOpLoad, variable->types[chain.length], operands, input->load == LOAD_VOLATILE ? 3 : 1);
    for (uint32_t i = 0; input->use == USE_NARROW && i < 2; i++) {
        writer_capability(writer, input->type == F16 ? SpvCapabilityFloat16 : SpvCapabilityInt16);
        value = writer_op(writer, input->type == F16 ? SpvOpFNegate : SpvOpNot, variable->types[chain.length],
                          OPERANDS(value));
    }
    if (input->declaration == DECLARE_RELAXED)
        writer_mark(writer, value, SpvDecorationRelaxedPrecision);
    if (scalar_bits(input->type) != 16)
        return value;
    const uint32_t type = loaded_type(stage, input, chain.length > variable->depth ? 1 : input->rows);
    return writer_op(writer, conversions[scalar_kind(input->type)], type, OPERANDS(value));
}

static void copy_in_loop(struct vertex_stage *stage, const struct variable *from, const struct variable *to)
{
    struct writer *writer = &stage->writer;
    const struct loop loop = flow_begin_loop(writer, stage_opaque(stage, from->lengths[0]));
    const struct chain chain = {from->depth || from->lengths[0] > 1, {loop.counter}};
    const uint32_t piece = writer_load(writer, from->types[chain.length], point_at(writer, LOAD_PLAIN, from, chain));
    writer_store(writer, point_at(writer, LOAD_PLAIN, to, chain), piece);
    flow_end_loop(writer, loop);
}

static struct variable copy_variable(struct vertex_stage *stage, enum load_form form, const struct variable *input)
{
    struct writer *writer = &stage->writer;
    struct variable copy = *input;
    copy.storage = form == LOAD_PRIVATE ? SpvStorageClassPrivate : SpvStorageClassFunction;
    if (form == LOAD_LOGICAL) {
        copy.types[0] = writer->next_id++;
        const uint32_t length = writer_uint(writer, input->lengths[0]);
        writer_emit(writer, SECTION_GLOBALS, SpvOpTypeArray, OPERANDS(copy.types[0], input->types[1], length));
    }
    copy.id = writer_variable(writer, copy.storage, copy.types[0]);
    if (form == LOAD_LOGICAL)
        writer_store(writer, copy.id,
                     writer_op(writer, SpvOpCopyLogical, copy.types[0],
                               OPERANDS(writer_load(writer, input->types[0], input->id))));
    else if (form == LOAD_COPY)
        writer_emit(writer, SECTION_CODE, SpvOpCopyMemory, OPERANDS(copy.id, input->id));
    else if (form == LOAD_LOOP)
        copy_in_loop(stage, input, &copy);
    else
        writer_store(writer, copy.id, writer_load(writer, input->types[0], input->id));
    return copy;
}

struct loader loader_open(struct vertex_stage *stage, const struct input *input, struct variable variable)
{
    struct loader loader = {.input = input, .variable = variable, .vector_number = NONE};
    if (load_copies_variable(input->load))
        loader.variable = copy_variable(stage, input->load, &variable);
    if (input->load == LOAD_WHOLE || input->use == USE_TRANSPOSE)
        loader.whole = writer_load(&stage->writer, loader.variable.types[0], loader.variable.id);
    return loader;
}

static uint32_t extract(struct writer *writer, uint32_t type, uint32_t composite, struct chain chain)
{
    uint32_t operands[MAX_LEVELS + 1] = {composite};
    for (uint32_t i = 0; i < chain.length; i++)
        operands[i + 1] = chain.indices[i];
    return chain.length ? writer_op(writer, SpvOpCompositeExtract, type, operands, chain.length + 1) : composite;
}

static uint32_t load_in_callee(struct vertex_stage *stage, const struct loader *loader, uint32_t vector)
{
    struct writer *writer = &stage->writer;
    const bool passed = loader->input->load == LOAD_ARGUMENT;
    const uint32_t type = loaded_type(stage, loader->input, loader->input->rows);
    struct variable variable = loader->variable;
    const struct function callee = flow_begin_function(writer, type, passed ? pointer_type(writer, &variable, 0) : 0);
    variable.id = passed ? callee.parameter : variable.id;
    flow_end_function(writer, callee, load_at(stage, loader->input, &variable, chain_of_ids(stage, loader, vector)));
    return writer_op(writer, SpvOpFunctionCall, type, (uint32_t[]){callee.id, loader->variable.id}, passed ? 2 : 1);
}

static uint32_t specialized_truth(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    if (!stage->specialized) {
        const uint32_t type = writer_bool_type(writer);
        stage->specialized = writer->next_id++;
        writer_emit(writer, SECTION_GLOBALS, SpvOpSpecConstantFalse, OPERANDS(type, stage->specialized));
        writer_decorate(writer, stage->specialized, SpvDecorationSpecId, SPECIALIZED_ID);
    }
    return stage->specialized;
}

static uint32_t load_in_branch(struct vertex_stage *stage, const struct loader *loader, uint32_t vector)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = loaded_type(stage, loader->input, loader->input->rows);
    const uint32_t taken = loader->input->load == LOAD_SPECIALIZED ? specialized_truth(stage) : stage_always(stage);
    const uint32_t before = writer->label;
    const uint32_t merge = flow_begin_if(writer, taken);
    const uint32_t value = load_at(stage, loader->input, &loader->variable, chain_of_ids(stage, loader, vector));
    const uint32_t inside = writer->label;
    flow_end_if(writer, merge);
    return writer_op(writer, SpvOpPhi, type, OPERANDS(value, inside, writer_null(writer, type), before));
}

/* As a translator of register-based bytecode does it. */
static uint32_t pass_through_register(struct vertex_stage *stage, const struct input *input, uint32_t value)
{
    enum { REGISTERS = 3, CHOSEN = 1 };
    struct writer *writer = &stage->writer;
    const uint32_t type = loaded_type(stage, input, 4);
    const uint32_t registers =
        writer_variable(writer, SpvStorageClassPrivate, writer_array_type(writer, type, REGISTERS));
    const uint32_t zero = writer_null(writer, loaded_type(stage, input, 1));
    const uint32_t padded = input->rows == 4 ? value
                                             : writer_op(writer, SpvOpCompositeConstruct, type,
                                                         (uint32_t[]){value, zero, zero, zero}, 5 - input->rows);
    writer_store(writer,
                 writer_access(writer, SpvStorageClassPrivate, type, OPERANDS(registers, writer_uint(writer, CHOSEN))),
                 padded);
    const uint32_t index = stage_opaque(stage, CHOSEN);
    const uint32_t read =
        writer_load(writer, type, writer_access(writer, SpvStorageClassPrivate, type, OPERANDS(registers, index)));
    const uint32_t own_type = loaded_type(stage, input, input->rows);
    if (input->rows == 1)
        return writer_op(writer, SpvOpCompositeExtract, own_type, OPERANDS(read, 0));
    return writer_op(writer, SpvOpVectorShuffle, own_type, (uint32_t[]){read, read, 0, 1, 2, 3}, 2 + input->rows);
}

static uint32_t load_vector(struct vertex_stage *stage, const struct loader *loader, uint32_t vector)
{
    const struct input *input = loader->input;
    const struct variable *variable = &loader->variable;
    if (input->load == LOAD_WHOLE)
        return extract(&stage->writer, variable->types[variable->depth], loader->whole,
                       literal_chain(variable, vector));
    if (input->load == LOAD_CALLEE || input->load == LOAD_ARGUMENT)
        return load_in_callee(stage, loader, vector);
    if (input->load == LOAD_BRANCH || input->load == LOAD_SPECIALIZED)
        return load_in_branch(stage, loader, vector);
    const uint32_t value = load_at(stage, input, variable, chain_of_ids(stage, loader, vector));
    return input->load == LOAD_REGISTERS ? pass_through_register(stage, input, value) : value;
}

static uint32_t take_transposed(struct vertex_stage *stage, const struct loader *loader, uint32_t vector, uint32_t row)
{
    struct writer *writer = &stage->writer;
    const struct input *input = loader->input;
    struct chain chain = literal_chain(&loader->variable, vector);
    const uint32_t column = chain.indices[--chain.length];
    const uint32_t matrix = extract(writer, loader->variable.types[chain.length], loader->whole, chain);
    const uint32_t type =
        writer_type(writer, SpvOpTypeMatrix, OPERANDS(loaded_type(stage, input, input->columns), input->rows));
    const uint32_t transposed = writer_op(writer, SpvOpTranspose, type, OPERANDS(matrix));
    return writer_op(writer, SpvOpCompositeExtract, loaded_type(stage, input, 1), OPERANDS(transposed, row, column));
}

/* Whole vectors and single components reach a compiler as different loads, as they do from real shaders. */
static bool loads_components(const struct input *input)
{
    const bool by_chain = input->load == LOAD_PLAIN || input->load == LOAD_IN_BOUNDS || input->load == LOAD_CHAINED ||
                          input->load == LOAD_VOLATILE;
    return input->rows > 1 && (input->load == LOAD_COMPONENTS || input->load == LOAD_DYNAMIC_COMPONENT ||
                               (by_chain && input->skipped_rows && input->use == USE_PLAIN));
}

uint32_t loader_value(struct vertex_stage *stage, struct loader *loader, uint32_t vector, uint32_t row)
{
    const struct input *input = loader->input;
    if (input->use == USE_TRANSPOSE)
        return take_transposed(stage, loader, vector, row);
    if (loads_components(input)) {
        struct chain chain = chain_of_ids(stage, loader, vector);
        chain.indices[chain.length++] =
            input->load == LOAD_DYNAMIC_COMPONENT ? stage_opaque(stage, row) : writer_uint(&stage->writer, row);
        const uint32_t value = load_at(stage, input, &loader->variable, chain);
        return uses_take(stage, input->use, (struct vector){value, widened(input->type), 1}, 0);
    }
    if (loader->vector_number != vector)
        loader->vector = load_vector(stage, loader, vector);
    loader->vector_number = vector;
    return uses_take(stage, input->use, (struct vector){loader->vector, widened(input->type), input->rows}, row);
}
