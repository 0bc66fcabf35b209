#include "runner/gpu/record.h"

#include "common/model/step_rows.h"
#include "runner/gpu/draws.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/sets.h"
#include "runner/gpu/shader_objects.h"
#include "runner/gpu/transfers.h"

static void end_pass(struct execution *run)
{
    if (run->pass == PASS_NONE)
        return;
    if (run->dynamic_rendering)
        run->vk->vkCmdEndRendering(run->primary);
    else
        run->vk->vkCmdEndRenderPass(run->primary);
    run->pass = PASS_NONE;
    /* The next pass loads what this one stored. */
    record_barrier(run, run->primary, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                   VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                   VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT);
}

static void begin_pass(struct execution *run, bool secondaries)
{
    const struct target *target = &run->device->target;
    const VkRenderingAttachmentInfo attachment = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                  .imageView = target->view,
                                                  .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                  .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                                  .storeOp = VK_ATTACHMENT_STORE_OP_STORE};
    const VkRenderingInfo rendering = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                       .flags = secondaries ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0U,
                                       .renderArea.extent = target->extent,
                                       .layerCount = 1,
                                       .colorAttachmentCount = 1,
                                       .pColorAttachments = &attachment};
    const VkRenderPassBeginInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = run->device->render_pass,
                                        .framebuffer = target->framebuffer,
                                        .renderArea.extent = target->extent};
    end_pass(run);
    if (run->dynamic_rendering)
        run->vk->vkCmdBeginRendering(run->primary, &rendering);
    else
        run->vk->vkCmdBeginRenderPass(run->primary, &pass,
                                      secondaries ? VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS
                                                  : VK_SUBPASS_CONTENTS_INLINE);
    run->pass = secondaries ? PASS_SECONDARIES : PASS_INLINE;
}

/* Begins or ends a render pass, so that the step may be recorded. */
static void make_way(struct execution *run, const struct step *step)
{
    const enum where where = step_row_of(step)->where;
    const bool feeds_back = step->kind == STEP_DRAW && step->draw.feeds_back;
    if (run->commands != run->primary)
        return;
    /* A pass that executes secondaries takes no other command. */
    if (where == OUTSIDE_PASS || feeds_back || (run->pass == PASS_SECONDARIES && step->kind != STEP_BEGIN_SECONDARY))
        end_pass(run);
    if (feeds_back)
        record_barrier(run, run->primary, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT, VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT);
    if (where == IN_PASS && run->pass != PASS_INLINE)
        begin_pass(run, false);
}

static bool begin_secondary(struct execution *run)
{
    static const VkFormat format = TARGET_FORMAT;
    const VkCommandBufferInheritanceRenderingInfo rendering = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        .colorAttachmentCount = 1,
        .pColorAttachmentFormats = &format,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
        .pNext = run->dynamic_rendering ? &rendering : NULL,
        .renderPass = run->dynamic_rendering ? VK_NULL_HANDLE : run->device->render_pass};
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                           .flags = VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
                                           .pInheritanceInfo = &inheritance};
    if (run->pass != PASS_SECONDARIES)
        begin_pass(run, true);
    return objects_create_commands(run, VK_COMMAND_BUFFER_LEVEL_SECONDARY, &run->commands) &&
           device_check(run->device, run->vk->vkBeginCommandBuffer(run->commands, &info), "vkBeginCommandBuffer");
}

static bool end_secondary(struct execution *run)
{
    if (!device_check(run->device, run->vk->vkEndCommandBuffer(run->commands), "vkEndCommandBuffer"))
        return false;
    run->vk->vkCmdExecuteCommands(run->primary, 1, &run->commands);
    run->commands = run->primary;
    return true;
}

static void record_set_input(const struct execution *run, const struct layout *layout)
{
    VkVertexInputBindingDescription2EXT bindings[MAX_BINDINGS];
    VkVertexInputAttributeDescription2EXT attributes[MAX_LOCATIONS];
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        bindings[i] =
            (VkVertexInputBindingDescription2EXT){.sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
                                                  .binding = binding->number,
                                                  .stride = binding->stride,
                                                  .inputRate = (VkVertexInputRate)binding->rate,
                                                  .divisor = binding_divisor(binding)};
    }
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        attributes[i] =
            (VkVertexInputAttributeDescription2EXT){.sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
                                                    .location = attribute->location,
                                                    .binding = attribute->binding,
                                                    .format = (VkFormat)format_table[attribute->format].value,
                                                    .offset = attribute->offset};
    }
    run->vk->vkCmdSetVertexInputEXT(run->commands, layout->binding_count, layout->binding_count ? bindings : NULL,
                                    layout->attribute_count, layout->attribute_count ? attributes : NULL);
}

static void record_bind_by_address(const struct execution *run, const struct bind *bind)
{
    VkFlags flags = VK_ADDRESS_COMMAND_FULLY_BOUND_BIT_KHR;
    if (run->writes_buffers)
        flags |= VK_ADDRESS_COMMAND_UNKNOWN_STORAGE_BUFFER_USAGE_BIT_KHR |
                 (device_has(run->device, CAP_XFB) ? VK_ADDRESS_COMMAND_UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE_BIT_KHR
                                                   : 0U);
    VkBindVertexBuffer3InfoKHR infos[MAX_BINDINGS];
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        infos[i] =
            (VkBindVertexBuffer3InfoKHR){.sType = VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR,
                                         .setStride = bound->strided,
                                         .addressRange = {execution_address(run, bound), case_bound_size(run->c, bound),
                                                          bound->strided ? bound->stride : 0},
                                         .addressFlags = bound->buffer == NONE ? 0 : flags};
    }
    run->device->bind_vertex_buffers3(run->commands, bind->first, bind->count, infos);
}

static void record_bind(const struct execution *run, const struct bind *bind)
{
    VkBuffer buffers[MAX_BINDINGS];
    VkDeviceSize offsets[MAX_BINDINGS];
    VkDeviceSize sizes[MAX_BINDINGS];
    VkDeviceSize strides[MAX_BINDINGS];
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        buffers[i] = bound->buffer == NONE ? VK_NULL_HANDLE : run->staged[bound->buffer].handle;
        offsets[i] = bound->buffer == NONE ? 0 : run->staged[bound->buffer].start + bound->offset;
        sizes[i] = bound->size;
        strides[i] = bound->stride;
    }
    if (bind->command == BIND_1)
        run->vk->vkCmdBindVertexBuffers(run->commands, bind->first, bind->count, buffers, offsets);
    else if (bind->command == BIND_3)
        record_bind_by_address(run, bind);
    else
        (bind->command == BIND_2 ? run->vk->vkCmdBindVertexBuffers2 : run->vk->vkCmdBindVertexBuffers2EXT)(
            run->commands, bind->first, bind->count, buffers, offsets, bind->buffers[0].sized ? sizes : NULL,
            bind->buffers[0].strided ? strides : NULL);
}

static void record_pipeline(const struct execution *run, uint32_t index)
{
    if (run->c->pipelines[index].build == BUILD_OBJECTS)
        shader_objects_record_bind(run, index);
    else
        run->vk->vkCmdBindPipeline(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->pipelines[index].handle);
}

static void record_indices(const struct execution *run, uint32_t index)
{
    const struct index_list *list = &run->c->index_lists[index];
    const VkIndexType type = list->bits == 8    ? VK_INDEX_TYPE_UINT8
                             : list->bits == 16 ? VK_INDEX_TYPE_UINT16
                                                : VK_INDEX_TYPE_UINT32;
    run->vk->vkCmdBindIndexBuffer(run->commands, execution_indices(run, index)->handle, list->offset, type);
}

static void record_draw(struct execution *run, uint32_t step)
{
    draws_record(run, step);
    if (run->c->steps[step].draw.feeds_back) {
        end_pass(run);
        record_barrier(run, run->primary, VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
                       VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                       VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT);
    }
}

/* Only a part of the attachment, which drivers cannot do with a fast clear. */
static void record_clear(const struct execution *run)
{
    const VkClearAttachment clear = {VK_IMAGE_ASPECT_COLOR_BIT, 0, {.color.uint32 = {1, 2, 3, 4}}};
    const VkClearRect rectangle = {{{1, 0}, {3, COLOR_RESERVED_ROWS}}, 0, 1};
    run->vk->vkCmdClearAttachments(run->commands, 1, &clear, 1, &rectangle);
}

static void record_constants(const struct execution *run)
{
    uint32_t words[CONSTANT_BYTES / 4];
    for (uint32_t i = 0; i < COUNT_OF(words); i++)
        words[i] = ~POISON + i;
    run->vk->vkCmdPushConstants(run->commands, run->device->pipeline_layout, CONSTANT_STAGES, 0, sizeof words, words);
}

static bool record_step(struct execution *run, uint32_t index)
{
    const struct step *step = &run->c->steps[index];
    make_way(run, step);
    switch (step->kind) {
    case STEP_PIPELINE:
        record_pipeline(run, step->index);
        break;
    case STEP_SET_INPUT:
        record_set_input(run, &run->c->layouts[step->index]);
        break;
    case STEP_INDICES:
        record_indices(run, step->index);
        break;
    case STEP_BIND:
        record_bind(run, &step->bind);
        break;
    case STEP_DRAW:
        record_draw(run, index);
        break;
    case STEP_BEGIN_PASS:
        begin_pass(run, false);
        break;
    case STEP_CLEAR_ATTACHMENT:
        record_clear(run);
        break;
    case STEP_COPY:
    case STEP_CLEAR_IMAGE:
    case STEP_BLIT_IMAGE:
    case STEP_COPY_IMAGE:
        transfers_record(run, index);
        break;
    case STEP_DESCRIPTORS:
        sets_record_bind(run, step->index);
        break;
    case STEP_PUSH_CONSTANTS:
        record_constants(run);
        break;
    case STEP_BEGIN_SECONDARY:
        return begin_secondary(run);
    case STEP_END_SECONDARY:
        return end_secondary(run);
    default:
        break;
    }
    return true;
}

bool record_steps(struct execution *run, uint32_t first, uint32_t end)
{
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    run->commands = run->primary;
    run->pass = PASS_NONE;
    if (!device_check(run->device, run->vk->vkResetCommandBuffer(run->primary, 0), "vkResetCommandBuffer") ||
        !device_check(run->device, run->vk->vkBeginCommandBuffer(run->primary, &info), "vkBeginCommandBuffer"))
        return false;
    for (uint32_t i = first; i < end; i++)
        if (!record_step(run, i))
            return false;
    end_pass(run);
    return device_check(run->device, run->vk->vkEndCommandBuffer(run->primary), "vkEndCommandBuffer");
}
