#include "generators/shaders/builtins.h"

/* As unsigned words, whichever way the variable is declared. */
static uint32_t load_builtin(struct vertex_stage *stage, SpvBuiltIn builtin, uint32_t rows)
{
    struct writer *writer = &stage->writer;
    const uint32_t unsigned_type = writer_vector_type(writer, stage->uint, rows);
    const uint32_t type =
        writer_vector_type(writer, stage_scalar_type(stage, stage->shader->signed_builtins ? I32 : U32), rows);
    uint32_t at = 0;
    while (at < stage->builtin_count && stage->builtins[at].builtin != builtin)
        at++;
    if (at == stage->builtin_count) {
        stage->builtins[stage->builtin_count++].builtin = builtin;
        stage->builtins[at].variable = writer_builtin(writer, SpvStorageClassInput, type, builtin);
    }
    const uint32_t value = writer_load(writer, type, stage->builtins[at].variable);
    return type == unsigned_type ? value : writer_op(writer, SpvOpBitcast, unsigned_type, OPERANDS(value));
}

static uint32_t as_flag(struct vertex_stage *stage, uint32_t condition)
{
    const uint32_t one = writer_uint(&stage->writer, 1);
    return stage_select(stage, condition, one, writer_uint(&stage->writer, 0));
}

uint32_t builtins_subgroup_id(struct vertex_stage *stage)
{
    return load_builtin(stage, SpvBuiltInSubgroupLocalInvocationId, 1);
}

static uint32_t check_subgroup(struct vertex_stage *stage)
{
    writer_capability(&stage->writer, SpvCapabilityGroupNonUniform);
    const uint32_t size = load_builtin(stage, SpvBuiltInSubgroupSize, 1);
    const uint32_t id = builtins_subgroup_id(stage);
    const uint32_t other_bits =
        stage_uint_op(stage, SpvOpBitwiseAnd, size, stage_literal_op(stage, SpvOpISub, size, 1));
    const uint32_t is_power = stage_test(stage, SpvOpIEqual, other_bits, writer_uint(&stage->writer, 0));
    return as_flag(stage, stage_test(stage, SpvOpLogicalAnd, is_power, stage_test(stage, SpvOpULessThan, id, size)));
}

/* One 32-bit word of the mask of the invocations below `count`. */
static uint32_t mask_below(struct vertex_stage *stage, uint32_t count, uint32_t word)
{
    struct writer *writer = &stage->writer;
    const uint32_t own_word = stage_literal_op(stage, SpvOpShiftRightLogical, count, 5);
    const uint32_t shift = stage_literal_op(stage, SpvOpBitwiseAnd, count, 31);
    const uint32_t bit = stage_uint_op(stage, SpvOpShiftLeftLogical, writer_uint(writer, 1), shift);
    const uint32_t part = stage_literal_op(stage, SpvOpISub, bit, 1);
    const uint32_t is_own = stage_test(stage, SpvOpIEqual, own_word, writer_uint(writer, word));
    const uint32_t rest = stage_select(stage, is_own, part, writer_uint(writer, 0));
    const uint32_t is_full = stage_test(stage, SpvOpUGreaterThan, own_word, writer_uint(writer, word));
    return stage_select(stage, is_full, writer_uint(writer, UINT32_MAX), rest);
}

/* Only the bits of the subgroup's own invocations are looked at. */
static uint32_t check_masks(struct vertex_stage *stage)
{
    static const SpvBuiltIn masks[] = {SpvBuiltInSubgroupLtMask, SpvBuiltInSubgroupLeMask, SpvBuiltInSubgroupEqMask,
                                       SpvBuiltInSubgroupGeMask, SpvBuiltInSubgroupGtMask};
    struct writer *writer = &stage->writer;
    writer_capability(writer, SpvCapabilityGroupNonUniformBallot);
    const uint32_t size = load_builtin(stage, SpvBuiltInSubgroupSize, 1);
    const uint32_t id = builtins_subgroup_id(stage);
    uint32_t wrong = writer_uint(writer, 0);
    for (uint32_t word = 0; word < 4; word++) {
        const uint32_t all = mask_below(stage, size, word);
        const uint32_t less = mask_below(stage, id, word);
        const uint32_t up_to = mask_below(stage, stage_literal_op(stage, SpvOpIAdd, id, 1), word);
        uint32_t expected[COUNT_OF(masks)] = {less, up_to, stage_uint_op(stage, SpvOpBitwiseXor, less, up_to)};
        expected[3] = stage_uint_op(stage, SpvOpBitwiseXor, less, all);
        expected[4] = stage_uint_op(stage, SpvOpBitwiseXor, up_to, all);
        for (uint32_t i = 0; i < COUNT_OF(masks); i++) {
            const uint32_t actual = stage_uint_op(stage, SpvOpCompositeExtract, load_builtin(stage, masks[i], 4), word);
            const uint32_t difference = stage_uint_op(stage, SpvOpBitwiseXor, actual, expected[i]);
            wrong = stage_uint_op(stage, SpvOpBitwiseOr, wrong, stage_uint_op(stage, SpvOpBitwiseAnd, difference, all));
        }
    }
    return as_flag(stage, stage_test(stage, SpvOpIEqual, wrong, writer_uint(writer, 0)));
}

uint32_t builtins_load(struct vertex_stage *stage, enum value_source source)
{
    static const struct {
        SpvBuiltIn builtin;
        SpvCapability capability;
        const char *extension; /* before SPIR-V 1.3 */
    } rows[] = {
        [VALUE_VERTEX_INDEX] = {SpvBuiltInVertexIndex, SpvCapabilityShader},
        [VALUE_INSTANCE_INDEX] = {SpvBuiltInInstanceIndex, SpvCapabilityShader},
        [VALUE_BASE_VERTEX] = {SpvBuiltInBaseVertex, SpvCapabilityDrawParameters, "SPV_KHR_shader_draw_parameters"},
        [VALUE_BASE_INSTANCE] = {SpvBuiltInBaseInstance, SpvCapabilityDrawParameters, "SPV_KHR_shader_draw_parameters"},
        [VALUE_DRAW_INDEX] = {SpvBuiltInDrawIndex, SpvCapabilityDrawParameters, "SPV_KHR_shader_draw_parameters"},
        [VALUE_VIEW_INDEX] = {SpvBuiltInViewIndex, SpvCapabilityMultiView, "SPV_KHR_multiview"},
        [VALUE_DEVICE_INDEX] = {SpvBuiltInDeviceIndex, SpvCapabilityDeviceGroup, "SPV_KHR_device_group"},
    };
    if (source >= COUNT_OF(rows))
        return source == VALUE_SUBGROUP ? check_subgroup(stage) : check_masks(stage);
    writer_capability(&stage->writer, rows[source].capability);
    if (rows[source].extension && stage->writer.minor < 3)
        writer_extension(&stage->writer, rows[source].extension);
    return load_builtin(stage, rows[source].builtin, 1);
}

uint32_t builtins_index(struct vertex_stage *stage, bool instance)
{
    const uint32_t stand_in = stage->stand_ins[instance ? STANDS_FOR_INSTANCE : STANDS_FOR_VERTEX];
    /* A vertex that is shaded but not drawn may fetch anything, and would then take a drawn one's place in the buffer.
     */
    return stand_in && stage->capture->readback != READBACK_STORAGE
               ? stand_in
               : builtins_load(stage, instance ? VALUE_INSTANCE_INDEX : VALUE_VERTEX_INDEX);
}
