#include "runner/gpu/command/scopes.h"

#include "runner/gpu/meta/scratch.h"
#include "runner/gpu/resource/staged.h"

void scopes_begin_condition(const struct execution *run, enum conditional condition, uint64_t offset)
{
    const bool inverted = condition == CONDITIONAL_DRAWS_INVERTED || condition == CONDITIONAL_DISCARDS_INVERTED;
    const VkConditionalRenderingBeginInfoEXT info = {VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT, NULL,
                                                     staged_arguments(run)->handle, offset,
                                                     inverted ? VK_CONDITIONAL_RENDERING_INVERTED_BIT_EXT : 0U};
    run->vk->vkCmdBeginConditionalRenderingEXT(run->recorder->commands, &info);
}

void scopes_record_query(const struct execution *run, uint32_t step, enum query_type type, bool begins)
{
    const struct scratch_query query = scratch_query(run, step);
    VkCommandBuffer commands = run->recorder->commands;
    if (type == QUERY_XFB && begins)
        run->vk->vkCmdBeginQueryIndexedEXT(commands, query.pool, query.first, 0, 0);
    else if (type == QUERY_XFB)
        run->vk->vkCmdEndQueryIndexedEXT(commands, query.pool, query.first, 0);
    else if (type && begins)
        run->vk->vkCmdBeginQuery(commands, query.pool, query.first, 0);
    else if (type)
        run->vk->vkCmdEndQuery(commands, query.pool, query.first);
}

void scopes_prepare(struct execution *run, uint32_t step)
{
    if (run->c->steps[step].kind == STEP_BEGIN_QUERY)
        scratch_need_queries(run, step, run->c->steps[step].scope.query_type);
}

void scopes_record(struct execution *run, uint32_t step)
{
    struct recorder *recorder = run->recorder;
    const enum step_kind kind = run->c->steps[step].kind;
    if (kind == STEP_BEGIN_QUERY || kind == STEP_END_QUERY) {
        recorder->query_step = kind == STEP_BEGIN_QUERY ? step : recorder->query_step;
        scopes_record_query(run, recorder->query_step, run->c->steps[recorder->query_step].scope.query_type,
                            kind == STEP_BEGIN_QUERY);
        return;
    }
    recorder->is_in_condition = kind == STEP_BEGIN_CONDITION;
    if (recorder->is_in_condition)
        scopes_begin_condition(run, run->c->steps[step].scope.condition, staged_arguments_offset(run, step));
    else
        run->vk->vkCmdEndConditionalRenderingEXT(recorder->commands);
}
