#include "generators/shaders/uses.h"

#include "generators/shaders/builtins.h"

static uint32_t type_of(struct vertex_stage *stage, enum scalar type, uint32_t rows)
{
    return writer_vector_type(&stage->writer, stage_scalar_type(stage, type), rows);
}

static uint32_t component(struct vertex_stage *stage, struct vector vector, uint32_t row)
{
    return vector.rows == 1 ? vector.id
                            : writer_op(&stage->writer, SpvOpCompositeExtract, type_of(stage, vector.type, 1),
                                        OPERANDS(vector.id, row));
}

/* Shuffles and dynamic indices need a vector. */
static struct vector at_least_two(struct vertex_stage *stage, struct vector vector)
{
    if (vector.rows > 1)
        return vector;
    const uint32_t zero = writer_null(&stage->writer, type_of(stage, vector.type, 1));
    return (struct vector){
        writer_op(&stage->writer, SpvOpCompositeConstruct, type_of(stage, vector.type, 2), OPERANDS(vector.id, zero)),
        vector.type, 2};
}

/* The input is the second operand, and comes out in reverse. */
static uint32_t through_shuffle(struct vertex_stage *stage, struct vector vector, uint32_t row)
{
    const uint32_t type = type_of(stage, vector.type, vector.rows);
    uint32_t operands[6] = {writer_null(&stage->writer, type), vector.id};
    for (uint32_t i = 0; i < vector.rows; i++)
        operands[2 + i] = 2 * vector.rows - 1 - i;
    vector.id = writer_op(&stage->writer, SpvOpVectorShuffle, type, operands, 2 + vector.rows);
    return component(stage, vector, vector.rows - 1 - row);
}

/* The next component is replaced, statically and then dynamically, and this one must stay. */
static uint32_t through_insert(struct vertex_stage *stage, struct vector vector, uint32_t row)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = type_of(stage, vector.type, vector.rows);
    const uint32_t zero = writer_null(writer, type_of(stage, vector.type, 1));
    const uint32_t next = (row + 1) % vector.rows;
    const uint32_t previous = stage_opaque(stage, (row + vector.rows - 1) % vector.rows);
    vector.id = writer_op(writer, SpvOpCompositeInsert, type, OPERANDS(zero, vector.id, next));
    vector.id = writer_op(writer, SpvOpVectorInsertDynamic, type, OPERANDS(vector.id, zero, previous));
    return component(stage, vector, row);
}

static uint32_t through_select(struct vertex_stage *stage, struct vector vector, uint32_t row)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = type_of(stage, vector.type, vector.rows);
    uint32_t condition = stage_always(stage);
    if (vector.rows > 1 && writer->minor < 4)
        condition = writer_op(writer, SpvOpCompositeConstruct,
                              writer_vector_type(writer, writer_bool_type(writer), vector.rows),
                              (uint32_t[]){condition, condition, condition, condition}, vector.rows);
    vector.id = writer_op(writer, SpvOpSelect, type, OPERANDS(condition, vector.id, writer_null(writer, type)));
    return component(stage, vector, row);
}

/* An integer is never cast to a float, which could quieten what looks like a NaN. */
static uint32_t through_bitcast(struct vertex_stage *stage, struct vector vector, uint32_t row)
{
    const enum scalar other =
        scalar_of(scalar_kind(vector.type) == KIND_UINT ? KIND_SINT : KIND_UINT, scalar_bits(vector.type));
    const uint32_t cast =
        writer_op(&stage->writer, SpvOpBitcast, type_of(stage, other, vector.rows), OPERANDS(vector.id));
    const uint32_t value = component(stage, (struct vector){cast, other, vector.rows}, row);
    return writer_op(&stage->writer, SpvOpBitcast, type_of(stage, vector.type, 1), OPERANDS(value));
}

uint32_t uses_take(struct vertex_stage *stage, enum use_form form, struct vector vector, uint32_t row)
{
    switch (form) {
    case USE_SHUFFLE:
        return through_shuffle(stage, at_least_two(stage, vector), row);
    case USE_EXTRACT_DYNAMIC:
        vector = at_least_two(stage, vector);
        return writer_op(&stage->writer, SpvOpVectorExtractDynamic, type_of(stage, vector.type, 1),
                         OPERANDS(vector.id, stage_opaque(stage, row)));
    case USE_INSERT:
        return through_insert(stage, at_least_two(stage, vector), row);
    case USE_COPY:
        vector.id =
            writer_op(&stage->writer, SpvOpCopyObject, type_of(stage, vector.type, vector.rows), OPERANDS(vector.id));
        return component(stage, vector, row);
    case USE_SELECT:
        return through_select(stage, vector, row);
    case USE_SUBGROUP:
        writer_capability(&stage->writer, SpvCapabilityGroupNonUniformShuffle);
        vector.id =
            writer_op(&stage->writer, SpvOpGroupNonUniformShuffle, type_of(stage, vector.type, vector.rows),
                      OPERANDS(writer_uint(&stage->writer, SpvScopeSubgroup), vector.id, builtins_subgroup_id(stage)));
        return component(stage, vector, row);
    case USE_BITCAST:
        return through_bitcast(stage, vector, row);
    default:
        return component(stage, vector, row);
    }
}
