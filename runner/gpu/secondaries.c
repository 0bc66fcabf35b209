#include "runner/gpu/secondaries.h"

#include "runner/gpu/barriers.h"
#include "runner/gpu/commands.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/passes.h"

static bool runs_again(const struct step *step)
{
    for (uint32_t depth = 1; depth;) {
        step++;
        depth += step->kind == STEP_BEGIN_SECONDARY;
        depth -= step->kind == STEP_END_SECONDARY;
    }
    return step->index == EXECUTE_AGAIN;
}

static VkCommandBufferUsageFlags usage_of(const struct execution *run, const struct step *step)
{
    VkCommandBufferUsageFlags usage =
        runs_again(step) ? VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT : commands_usage(run);
    /* VUID-vkCmdExecuteCommands-nestedCommandBufferSimultaneousUse-09378 */
    if (run->recording.pass.depth)
        usage &= ~(VkFlags)VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    return usage | (step->secondary.own_rendering ? 0U : VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT);
}

void secondaries_begin(struct execution *run, const struct step *step)
{
    static const VkFormat format = TARGET_FORMAT;
    struct recording *recording = &run->recording;
    const bool continues_rendering = run->dynamic_rendering && !step->secondary.own_rendering;
    const VkCommandBufferInheritanceRenderingInfo rendering = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        .flags = recording->rendering_flags,
        .viewMask = run->c->view_mask,
        .colorAttachmentCount = 1,
        .pColorAttachmentFormats = objects_lend_copy(run, &format, sizeof format),
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
        .pNext = continues_rendering ? objects_lend_copy(run, &rendering, sizeof rendering) : NULL,
        .renderPass = run->render_pass,
        .subpass = recording->pass.subpass,
        .occlusionQueryEnable = step->secondary.inherits == INHERITS_QUERY,
        .framebuffer =
            step->secondary.inherits_framebuffer && !recording->pass.depth && run->c->pass_style != PASS_STYLE_IMAGELESS
                ? run->framebuffer
                : VK_NULL_HANDLE};
    VkCommandBufferInheritanceConditionalRenderingInfoEXT condition = {.conditionalRenderingEnable = VK_TRUE};
    if (step->secondary.inherits == INHERITS_CONDITION)
        vulkan_chain(&inheritance.pNext, objects_lend_copy(run, &condition, sizeof condition),
                     VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT);
    recording->parents[recording->pass.depth] = run->commands;
    run->commands = commands_begin(run, &recording->secondaries, usage_of(run, step),
                                   objects_lend_copy(run, &inheritance, sizeof inheritance));
    recording->pass.in_own_rendering = step->secondary.own_rendering;
    if (run->commands && step->secondary.own_rendering)
        passes_begin(run, PASS_INLINE, 0);
}

static void execute(struct execution *run, uint32_t count, const VkCommandBuffer *secondaries)
{
    run->vk->vkCmdExecuteCommands(run->commands, count,
                                  objects_lend_copy(run, secondaries, count * sizeof(VkCommandBuffer)));
}

void secondaries_end(struct execution *run, const struct step *step)
{
    struct recording *recording = &run->recording;
    VkCommandBuffer ended = run->commands;
    if (recording->pass.in_own_rendering)
        passes_end(run, 0);
    run->commands = recording->parents[recording->pass.depth - 1];
    if (!commands_end(run, ended))
        return;
    if (recording->pass.depth > 1) {
        execute(run, 1, &ended);
        return;
    }
    recording->executed[recording->waiting++] = ended;
    if (step->index == EXECUTE_WITH_NEXT)
        return;
    execute(run, recording->waiting, recording->executed);
    recording->waiting = 0;
    if (step->index != EXECUTE_AGAIN)
        return;
    passes_end(run, 0);
    record_full_barrier(run, run->commands);
    passes_begin(run, recording->pass.contents, 0);
    execute(run, 1, &ended);
    passes_end(run, 0);
}
