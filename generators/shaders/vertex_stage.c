#include "generators/shaders/vertex_stage.h"

uint32_t stage_uint_op(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t b)
{
    return writer_op(&stage->writer, op, stage->uint, OPERANDS(a, b));
}

uint32_t stage_literal_op(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t literal)
{
    return stage_uint_op(stage, op, a, writer_uint(&stage->writer, literal));
}

uint32_t stage_test(struct vertex_stage *stage, SpvOp op, uint32_t a, uint32_t b)
{
    return writer_op(&stage->writer, op, writer_bool_type(&stage->writer), OPERANDS(a, b));
}

uint32_t stage_select(struct vertex_stage *stage, uint32_t condition, uint32_t a, uint32_t b)
{
    return writer_op(&stage->writer, SpvOpSelect, stage->uint, OPERANDS(condition, a, b));
}

uint32_t stage_constant(struct vertex_stage *stage, uint32_t member)
{
    struct writer *writer = &stage->writer;
    const bool has_all = stage->capture->is_packed || stage->capture->is_steered;
    if (!stage->constants)
        stage->constants = writer_variable(
            writer, SpvStorageClassPushConstant,
            writer_block_type(writer, has_all ? sizeof(struct draw_constants) / sizeof(uint32_t) : CONSTANT(column)));
    const uint32_t index = writer_uint(writer, member);
    return writer_load(
        writer, stage->uint,
        writer_access(writer, SpvStorageClassPushConstant, stage->uint, OPERANDS(stage->constants, index)));
}

uint32_t stage_opaque(struct vertex_stage *stage, uint32_t number)
{
    const uint32_t zero = stage_literal_op(stage, SpvOpISub, stage_constant(stage, CONSTANT(one)), 1);
    return stage_literal_op(stage, SpvOpIAdd, zero, number);
}

uint32_t stage_always(struct vertex_stage *stage)
{
    const uint32_t one = stage_constant(stage, CONSTANT(one));
    return stage_test(stage, SpvOpIEqual, one, writer_uint(&stage->writer, 1));
}

uint32_t stage_scalar_type(struct vertex_stage *stage, enum scalar type)
{
    struct writer *writer = &stage->writer;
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
