#include "generators/shaders/flow.h"

#include <stdlib.h>

static void open_block(struct writer *writer, uint32_t label)
{
    writer_emit(writer, SECTION_CODE, SpvOpLabel, OPERANDS(label));
    writer->label = label;
}

static void go_on_in(struct writer *writer, uint32_t label)
{
    writer_emit(writer, SECTION_CODE, SpvOpBranch, OPERANDS(label));
    open_block(writer, label);
}

uint32_t flow_begin_if(struct writer *writer, uint32_t condition)
{
    const uint32_t body = writer->next_id++;
    const uint32_t merge = writer->next_id++;
    writer_emit(writer, SECTION_CODE, SpvOpSelectionMerge, OPERANDS(merge, SpvSelectionControlMaskNone));
    writer_emit(writer, SECTION_CODE, SpvOpBranchConditional, OPERANDS(condition, body, merge));
    open_block(writer, body);
    return merge;
}

void flow_end_if(struct writer *writer, uint32_t merge)
{
    go_on_in(writer, merge);
}

void flow_kill_if(struct writer *writer, uint32_t condition)
{
    const uint32_t merge = flow_begin_if(writer, condition);
    writer_emit(writer, SECTION_CODE, SpvOpKill, NULL, 0);
    open_block(writer, merge);
}

struct loop flow_begin_loop(struct writer *writer, uint32_t count)
{
    struct loop loop = {.next = writer->next_id,
                        .header = writer->next_id + 1,
                        .latch = writer->next_id + 2,
                        .merge = writer->next_id + 3};
    const uint32_t body = writer->next_id + 4;
    const uint32_t before = writer->label;
    writer->next_id += 5;
    go_on_in(writer, loop.header);
    const uint32_t zero = writer_uint(writer, 0);
    loop.counter = writer_op(writer, SpvOpPhi, writer_uint_type(writer), OPERANDS(zero, before, loop.next, loop.latch));
    const uint32_t more = writer_op(writer, SpvOpULessThan, writer_bool_type(writer), OPERANDS(loop.counter, count));
    writer_emit(writer, SECTION_CODE, SpvOpLoopMerge, OPERANDS(loop.merge, loop.latch, SpvLoopControlMaskNone));
    writer_emit(writer, SECTION_CODE, SpvOpBranchConditional, OPERANDS(more, body, loop.merge));
    open_block(writer, body);
    return loop;
}

void flow_end_loop(struct writer *writer, struct loop loop)
{
    const uint32_t one = writer_uint(writer, 1);
    go_on_in(writer, loop.latch);
    writer_emit(writer, SECTION_CODE, SpvOpIAdd, OPERANDS(writer_uint_type(writer), loop.next, loop.counter, one));
    writer_emit(writer, SECTION_CODE, SpvOpBranch, OPERANDS(loop.header));
    open_block(writer, loop.merge);
}

struct function flow_begin_function(struct writer *writer, uint32_t type, uint32_t parameter_type)
{
    struct function function = {.caller = writer->sections[SECTION_CODE], .caller_label = writer->label};
    const uint32_t signature =
        writer_type(writer, SpvOpTypeFunction, (uint32_t[]){type, parameter_type}, parameter_type ? 2 : 1);
    writer->sections[SECTION_CODE] = (struct spirv){0};
    function.id = writer_op(writer, SpvOpFunction, type, OPERANDS(SpvFunctionControlMaskNone, signature));
    if (parameter_type)
        function.parameter = writer_op(writer, SpvOpFunctionParameter, parameter_type, NULL, 0);
    open_block(writer, writer->next_id++);
    return function;
}

void flow_end_function(struct writer *writer, struct function function, uint32_t result)
{
    writer_emit(writer, SECTION_CODE, result ? SpvOpReturnValue : SpvOpReturn, &result, result ? 1 : 0);
    writer_emit(writer, SECTION_CODE, SpvOpFunctionEnd, NULL, 0);
    const struct spirv code = writer->sections[SECTION_CODE];
    for (const uint32_t *at = code.words; at < code.words + code.count; at += *at >> SpvWordCountShift)
        writer_emit(writer, SECTION_FUNCTIONS, (SpvOp)(*at & SpvOpCodeMask), at + 1, (*at >> SpvWordCountShift) - 1);
    free(code.words);
    writer->sections[SECTION_CODE] = function.caller;
    writer->label = function.caller_label;
}
