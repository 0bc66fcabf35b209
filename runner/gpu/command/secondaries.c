#include "runner/gpu/command/secondaries.h"

#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/passes.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

static bool runs_again(const struct step *step)
{
    for (uint32_t depth = 1; depth;) {
        step++;
        depth += step->kind == STEP_BEGIN_SECONDARY;
        depth -= step->kind == STEP_END_SECONDARY;
    }
    return step->form == EXECUTE_AGAIN;
}

static VkCommandBufferUsageFlags usage_of(const struct execution *run, const struct step *step)
{
    VkCommandBufferUsageFlags usage =
        runs_again(step) ? VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT : commands_usage(run);
    /* VUID-vkCmdExecuteCommands-nestedCommandBufferSimultaneousUse-09378 */
    if (run->recorder->pass.depth)
        usage &= ~(VkFlags)VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    return usage | (step->secondary.own_rendering ? 0U : VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT);
}

void secondaries_begin(struct execution *run, const struct step *step)
{
    static const VkFormat format = TARGET_FORMAT;
    struct recorder *recorder = run->recorder;
    const bool continues_rendering = case_uses_dynamic_rendering(run->c) && !step->secondary.own_rendering;
    const VkCommandBufferInheritanceRenderingInfo rendering = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        .flags = recorder->rendering_flags,
        .viewMask = run->c->view_mask,
        .colorAttachmentCount = device_color_count(run->device),
        .pColorAttachmentFormats = scoped_copy(run, &format, sizeof format),
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
        .pNext = continues_rendering ? scoped_copy(run, &rendering, sizeof rendering) : NULL,
        .renderPass = render_pass_of_case(run)->handle,
        .subpass = recorder->pass.subpass,
        .occlusionQueryEnable = step->secondary.inherits == INHERITS_QUERY,
        .framebuffer =
            step->secondary.inherits_framebuffer && !recorder->pass.depth && run->c->pass_style != PASS_STYLE_IMAGELESS
                ? render_pass_of_case(run)->framebuffer
                : VK_NULL_HANDLE};
    VkCommandBufferInheritanceConditionalRenderingInfoEXT condition = {.conditionalRenderingEnable = VK_TRUE};
    if (step->secondary.inherits == INHERITS_CONDITION)
        vulkan_chain(&inheritance.pNext, scoped_copy(run, &condition, sizeof condition),
                     VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT);
    recorder->parents[recorder->pass.depth] = run->recorder->commands;
    run->recorder->commands = commands_begin(run, &recorder->secondaries, usage_of(run, step),
                                             scoped_copy(run, &inheritance, sizeof inheritance));
    recorder->pass.in_own_rendering = step->secondary.own_rendering;
    if (run->recorder->commands && step->secondary.own_rendering)
        passes_begin(run, PASS_INLINE, 0);
}

static void execute(struct execution *run, uint32_t count, const VkCommandBuffer *secondaries)
{
    run->vk->vkCmdExecuteCommands(run->recorder->commands, count,
                                  scoped_copy(run, secondaries, count * sizeof(VkCommandBuffer)));
}

void secondaries_end(struct execution *run, const struct step *step)
{
    struct recorder *recorder = run->recorder;
    VkCommandBuffer ended = run->recorder->commands;
    if (recorder->pass.in_own_rendering)
        passes_end(run, 0);
    run->recorder->commands = recorder->parents[recorder->pass.depth - 1];
    if (!commands_end(run, ended))
        return;
    if (recorder->pass.depth > 1) {
        execute(run, 1, &ended);
        return;
    }
    recorder->executed[recorder->waiting++] = ended;
    if (step->form == EXECUTE_WITH_NEXT)
        return;
    execute(run, recorder->waiting, recorder->executed);
    recorder->waiting = 0;
    if (step->form != EXECUTE_AGAIN)
        return;
    passes_end(run, 0);
    record_full_barrier(run, run->recorder->commands);
    passes_begin(run, recorder->pass.contents, 0);
    execute(run, 1, &ended);
    passes_end(run, 0);
}
