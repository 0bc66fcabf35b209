/* Which outputs each value reaches. That is what a tiler's compiler asks when it makes a position-only variant. */
#include <spirv/unified1/spirv.h>
#include <stdlib.h>

#include "tests/layer/fault.h"

enum { HEADER_WORDS = 5, BOUND_WORD = 3, TO_POSITION = 1, TO_OTHERS = 2 };

struct flow {
    uint32_t reaches;
    uint32_t location; /* of a variable, plus 1 */
    bool is_position;
    bool is_output;
    uint32_t sources; /* a bit for each location that the value comes from */
    uint32_t type;
};

static SpvOp op_of(const uint32_t *words)
{
    return (SpvOp)(words[0] & SpvOpCodeMask);
}

/* The end of the operands from word 3 that are values; 0 if the instruction is not followed. */
static uint32_t operand_end(const uint32_t *words)
{
    const SpvOp op = op_of(words);
    if (op == SpvOpLoad || op == SpvOpAccessChain || op == SpvOpInBoundsAccessChain || op == SpvOpCompositeExtract)
        return 4;
    if (op == SpvOpVectorShuffle || op == SpvOpCompositeInsert)
        return 5;
    return op >= SpvOpVectorExtractDynamic && op <= SpvOpBitCount && (op < SpvOpSampledImage || op >= SpvOpConvertFToU)
               ? words[0] >> SpvWordCountShift
               : 0;
}

static void go_forward(struct flow *ids, const uint32_t *words)
{
    if (op_of(words) == SpvOpDecorate && words[2] == SpvDecorationLocation)
        ids[words[1]].location = words[3] + 1;
    if (op_of(words) == SpvOpDecorate && words[2] == SpvDecorationBuiltIn)
        ids[words[1]].is_position = words[3] == SpvBuiltInPosition;
    if (op_of(words) == SpvOpVariable) {
        struct flow *variable = &ids[words[2]];
        variable->is_output = words[3] == SpvStorageClassOutput;
        variable->sources =
            words[3] == SpvStorageClassInput && variable->location ? 1U << (variable->location - 1) % SLOTS : 0;
    }
    for (uint32_t i = 3; i < operand_end(words); i++) {
        ids[words[2]].sources |= ids[words[i]].sources;
        ids[words[2]].type = words[1];
    }
}

static void go_backward(struct flow *ids, const uint32_t *words)
{
    if (op_of(words) == SpvOpStore)
        ids[words[2]].reaches |= ids[words[1]].is_position ? TO_POSITION : TO_OTHERS;
    for (uint32_t i = 3; i < operand_end(words); i++)
        ids[words[i]].reaches |= ids[words[2]].reaches;
}

/* Where the way to Position parts from the way to the other outputs, the first gets a zero in place of the input. */
static void lose_in_position(const struct flow *ids, uint32_t *words, uint32_t zero_type, uint32_t zero)
{
    for (uint32_t i = 3; i < operand_end(words); i++) {
        const struct flow *operand = &ids[words[i]];
        if (ids[words[2]].reaches == TO_POSITION && operand->reaches == (TO_POSITION | TO_OTHERS) &&
            operand->sources & active_fault()->lost_in_position && operand->type == zero_type)
            words[i] = zero;
    }
}

void spirv_follow(uint32_t *words, size_t count, struct shader_note *note)
{
    struct flow *ids = allocate(words[BOUND_WORD], sizeof *ids);
    uint32_t **instructions = allocate(count, sizeof *instructions);
    size_t length = 0;
    uint32_t uint_type = 0;
    uint32_t zero = 0;
    for (uint32_t *at = words + HEADER_WORDS; at < words + count; at += *at >> SpvWordCountShift) {
        instructions[length++] = at;
        go_forward(ids, at);
        uint_type = !uint_type && op_of(at) == SpvOpTypeInt && !at[3] ? at[1] : uint_type;
        zero = op_of(at) == SpvOpConstant && at[1] == uint_type && !at[3] ? at[2] : zero;
    }
    for (size_t i = length; i-- > 0;)
        go_backward(ids, instructions[i]);
    for (size_t i = 0; zero && !(active_fault()->needs_split && note->forms & FORM_POINT_SIZE) && i < length; i++)
        lose_in_position(ids, instructions[i], uint_type, zero);
    for (uint32_t id = 0; id < words[BOUND_WORD]; id++)
        if (ids[id].location && !ids[id].is_output && ids[id].reaches == TO_POSITION)
            note->position_only |= ids[id].sources;
    free((void *)instructions);
    free(ids);
}
