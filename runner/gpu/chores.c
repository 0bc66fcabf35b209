#include "runner/gpu/chores.h"

#include "runner/gpu/barriers.h"
#include "runner/gpu/chore_passes.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/rays.h"
#include "runner/gpu/scratch.h"

#define GENERAL VK_IMAGE_LAYOUT_GENERAL

static const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};

static bool works_on_images(const struct step *step)
{
    return step->kind == STEP_CLEAR_IMAGE || step->kind == STEP_BLIT_IMAGE || step->kind == STEP_COPY_IMAGE ||
           (step->kind == STEP_CHORE && step->index < CHORE_RESET_QUERIES);
}

bool chores_prepare(struct execution *run, uint32_t step)
{
    const struct step *chore = &run->c->steps[step];
    run->scratch.uses_device_images |= works_on_images(chore);
    if (chore->kind != STEP_CHORE)
        return true;
    if (chore->index >= CHORE_RESET_QUERIES && chore->index <= CHORE_TIMESTAMP_2)
        scratch_need_queries(run, step, chore->index >= CHORE_TIMESTAMP ? QUERIES_TIMESTAMPS : QUERIES_OF_CHORES);
    return scratch_need_buffer(run) &&
           (chore->index != CHORE_RESOLVE_DEPTH || scratch_need_image(run, SCRATCH_DEPTH_SAMPLES)) &&
           (!works_on_images(chore) ||
            (scratch_need_image(run, SCRATCH_DEPTH) && scratch_need_image(run, SCRATCH_SAMPLES) &&
             scratch_need_image(run, SCRATCH_COLOR)));
}

static void record_color_work(const struct execution *run, enum step_kind kind)
{
    const VkImage images[] = {run->device->scratch_images[0].handle, run->device->scratch_images[1].handle};
    const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    const VkClearColorValue color = {.float32 = {0.25F, 0.5F, 0.75F, 0.125F}};
    const VkImageBlit blit = {layer, {{0, 0, 0}, {SCRATCH_SIZE, SCRATCH_SIZE, 1}}, layer, {{1, 1, 0}, {6, 4, 1}}};
    const VkImageCopy copy = {layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    record_barrier(run, run->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                   VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    if (kind == STEP_CLEAR_IMAGE)
        run->vk->vkCmdClearColorImage(run->commands, images[0], GENERAL, &color, 1, &whole);
    else if (kind == STEP_BLIT_IMAGE)
        run->vk->vkCmdBlitImage(run->commands, images[0], GENERAL, images[1], GENERAL, 1, &blit, VK_FILTER_NEAREST);
    else
        run->vk->vkCmdCopyImage(run->commands, images[0], GENERAL, images[1], GENERAL, 1, &copy);
}

static void record_image_work_1(const struct execution *run, enum chore chore)
{
    const struct VolkDeviceTable *vk = run->vk;
    const struct image *images = run->scratch.images;
    const VkImageSubresourceRange depth = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1};
    const VkBufferImageCopy upload = {0, 0, 0, {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 1}, {1, 2, 0}, {3, 5, 1}};
    const VkImageResolve resolve = {layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    if (chore == CHORE_CLEAR_DEPTH) {
        vk->vkCmdClearDepthStencilImage(run->commands, images[SCRATCH_DEPTH].handle, GENERAL,
                                        &(VkClearDepthStencilValue){0.375F}, 1, &depth);
    } else if (chore == CHORE_UPLOAD_DEPTH) {
        vk->vkCmdCopyBufferToImage(run->commands, run->scratch.buffer.handle, images[SCRATCH_DEPTH].handle, GENERAL, 1,
                                   &upload);
    } else if (chore == CHORE_RESOLVE) {
        vk->vkCmdResolveImage(run->commands, images[SCRATCH_SAMPLES].handle, GENERAL, images[SCRATCH_COLOR].handle,
                              GENERAL, 1, &resolve);
    } else {
        /* Drivers decompress on the way back. */
        record_transition(run, run->commands, images[SCRATCH_DEPTH].handle, VK_IMAGE_ASPECT_DEPTH_BIT, GENERAL,
                          VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
        record_transition(run, run->commands, images[SCRATCH_DEPTH].handle, VK_IMAGE_ASPECT_DEPTH_BIT,
                          VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL, GENERAL);
        record_transition(run, run->commands, images[SCRATCH_SAMPLES].handle, VK_IMAGE_ASPECT_COLOR_BIT, GENERAL,
                          VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
        record_transition(run, run->commands, images[SCRATCH_SAMPLES].handle, VK_IMAGE_ASPECT_COLOR_BIT,
                          VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, GENERAL);
    }
}

static void record_image_work_2(const struct execution *run, enum chore chore)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkImage from = run->device->scratch_images[0].handle;
    VkImage to = run->scratch.images[SCRATCH_COLOR].handle;
    VkBuffer buffer = run->scratch.buffer.handle;
    const VkImageCopy2 copy = {VK_STRUCTURE_TYPE_IMAGE_COPY_2, NULL, layer, {1, 2, 0}, layer, {2, 1, 0}, {3, 5, 1}};
    const VkImageBlit2 blit = {
        VK_STRUCTURE_TYPE_IMAGE_BLIT_2, NULL, layer, {{0, 0, 0}, {SCRATCH_SIZE, SCRATCH_SIZE, 1}}, layer,
        {{1, 1, 0}, {6, 4, 1}}};
    const VkImageResolve2 resolve = {VK_STRUCTURE_TYPE_IMAGE_RESOLVE_2, NULL, layer, {0, 0, 0}, layer, {0, 0, 0},
                                     {SCRATCH_SIZE, SCRATCH_SIZE, 1}};
    const VkBufferImageCopy2 part = {
        VK_STRUCTURE_TYPE_BUFFER_IMAGE_COPY_2, NULL, SCRATCH_BYTES / 2, 0, 0, layer, {1, 2, 0}, {3, 5, 1}};
    if (chore == CHORE_COPY_IMAGE_2)
        vk->vkCmdCopyImage2(run->commands, &(VkCopyImageInfo2){VK_STRUCTURE_TYPE_COPY_IMAGE_INFO_2, NULL, from, GENERAL,
                                                               to, GENERAL, 1, &copy});
    else if (chore == CHORE_BLIT_2)
        vk->vkCmdBlitImage2(run->commands, &(VkBlitImageInfo2){VK_STRUCTURE_TYPE_BLIT_IMAGE_INFO_2, NULL, from, GENERAL,
                                                               to, GENERAL, 1, &blit, VK_FILTER_LINEAR});
    else if (chore == CHORE_RESOLVE_2)
        vk->vkCmdResolveImage2(run->commands, &(VkResolveImageInfo2){VK_STRUCTURE_TYPE_RESOLVE_IMAGE_INFO_2, NULL,
                                                                     run->scratch.images[SCRATCH_SAMPLES].handle,
                                                                     GENERAL, to, GENERAL, 1, &resolve});
    else if (chore == CHORE_UPLOAD_2)
        vk->vkCmdCopyBufferToImage2(run->commands,
                                    &(VkCopyBufferToImageInfo2){VK_STRUCTURE_TYPE_COPY_BUFFER_TO_IMAGE_INFO_2, NULL,
                                                                buffer, to, GENERAL, 1, &part});
    else
        vk->vkCmdCopyImageToBuffer2(run->commands,
                                    &(VkCopyImageToBufferInfo2){VK_STRUCTURE_TYPE_COPY_IMAGE_TO_BUFFER_INFO_2, NULL,
                                                                from, GENERAL, buffer, 1, &part});
}

static void record_query_work(const struct execution *run, enum chore chore, uint32_t query)
{
    VkQueryPool pool = run->scratch.query_pools[QUERIES_OF_CHORES];
    if (chore == CHORE_RESET_QUERIES) {
        run->vk->vkCmdResetQueryPool(run->commands, pool, query, MAX_VIEWS);
        return;
    }
    run->vk->vkCmdBeginQuery(run->commands, pool, query, 0);
    run->vk->vkCmdEndQuery(run->commands, pool, query);
    run->vk->vkCmdCopyQueryPoolResults(run->commands, pool, query, 1, run->scratch.buffer.handle, SCRATCH_BYTES / 2, 8,
                                       VK_QUERY_RESULT_WITH_AVAILABILITY_BIT);
}

static void record_outside_pass(struct execution *run, enum chore chore, uint32_t query)
{
    record_full_barrier(run, run->commands);
    if (chore < CHORE_COPY_IMAGE_2)
        record_image_work_1(run, chore);
    else if (chore < CHORE_CLEAR_PASS)
        record_image_work_2(run, chore);
    else if (chore < CHORE_RESET_QUERIES)
        chore_passes_record(run, chore);
    else if (chore < CHORE_TIMESTAMP)
        record_query_work(run, chore, query);
    else
        rays_record(run, chore);
    /* Or synchronization validation takes a robust read behind its buffer for one of these images. */
    if (case_has_free_values(run->c))
        record_full_barrier(run, run->commands);
}

/* Only a part of the attachment, which drivers cannot do with a fast clear. */
static void record_clear(const struct execution *run)
{
    const VkClearAttachment clear = {VK_IMAGE_ASPECT_COLOR_BIT, 0, {.color.uint32 = {1, 2, 3, 4}}};
    const VkClearRect rectangle = {{{1, 0}, {3, COLOR_RESERVED_ROWS}}, 0, 1};
    run->vk->vkCmdClearAttachments(run->commands, 1, &clear, 1, &rectangle);
}

static void record_in_pass(const struct execution *run, enum chore chore)
{
    const uint32_t location = 0;
    const VkRenderingAttachmentLocationInfo locations = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO, NULL, 1,
                                                         &location};
    const VkRenderingInputAttachmentIndexInfo indices = {VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO, NULL,
                                                         1, &location};
    if (chore == CHORE_DISCARDED_CLEAR) {
        scratch_record_discarding(run);
        record_clear(run);
        run->vk->vkCmdEndConditionalRenderingEXT(run->commands);
    } else {
        run->vk->vkCmdSetRenderingAttachmentLocationsKHR(run->commands, &locations);
        run->vk->vkCmdSetRenderingInputAttachmentIndicesKHR(run->commands, &indices);
    }
}

static void record_mesh(const struct execution *run, enum chore chore, uint64_t offset)
{
    const uint32_t size = sizeof(VkDrawMeshTasksIndirectCommandEXT);
    VkBuffer arguments = execution_arguments(run)->handle;
    run->vk->vkCmdBindPipeline(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                               run->scratch.mesh_pipelines[run->recording.pass.subpass]);
    if (chore == CHORE_MESH)
        run->vk->vkCmdDrawMeshTasksEXT(run->commands, 1, 1, 1);
    else if (chore == CHORE_MESH_INDIRECT)
        run->vk->vkCmdDrawMeshTasksIndirectEXT(run->commands, arguments, offset, 1, size);
    else
        run->vk->vkCmdDrawMeshTasksIndirectCountEXT(run->commands, arguments, offset, arguments, offset + size, 1,
                                                    size);
}

void chores_record(struct execution *run, uint32_t step)
{
    const struct step *chore = &run->c->steps[step];
    const struct step_resources *resources = &run->resources[step];
    VkQueryPool timestamps = run->scratch.query_pools[QUERIES_TIMESTAMPS];
    if (chore->kind == STEP_CLEAR_ATTACHMENT)
        record_clear(run);
    else if (chore->kind != STEP_CHORE)
        record_color_work(run, chore->kind);
    else if (chore->index == CHORE_DISCARDED_CLEAR || chore->index == CHORE_ATTACHMENT_LOCATIONS)
        record_in_pass(run, (enum chore)chore->index);
    else if (step_draws_mesh(chore))
        record_mesh(run, (enum chore)chore->index, resources->arguments);
    else if (chore->index == CHORE_TIMESTAMP)
        run->vk->vkCmdWriteTimestamp(run->commands, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, timestamps, resources->query);
    else if (chore->index == CHORE_TIMESTAMP_2)
        run->vk->vkCmdWriteTimestamp2(run->commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, timestamps,
                                      resources->query);
    else if (chore->index == CHORE_DEVICE_MASK)
        run->vk->vkCmdSetDeviceMask(run->commands, 1);
    else if (chore->index == CHORE_OTHER_STATE)
        fixed_record_rest(run);
    else
        record_outside_pass(run, (enum chore)chore->index, resources->query);
}
