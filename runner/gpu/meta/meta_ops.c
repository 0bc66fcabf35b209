#include "runner/gpu/meta/meta_ops.h"

#include "runner/gpu/meta/image_ops.h"
#include "runner/gpu/meta/pass_ops.h"
#include "runner/gpu/meta/ray_ops.h"
#include "runner/gpu/pipeline/fixed_state.h"
#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/staged.h"

static void clear_attachment(const struct meta_call *call)
{
    /* It is only a part of the attachment, which drivers cannot do with a fast clear. */
    const VkClearAttachment clear = {VK_IMAGE_ASPECT_COLOR_BIT, 0, {.color.uint32 = {1, 2, 3, 4}}};
    const VkClearRect rectangle = {{{1, 0}, {3, COLOR_RESERVED_ROWS}}, 0, 1};
    call->vk->vkCmdClearAttachments(call->commands, 1, &clear, 1, &rectangle);
}

static void discarded_clear(const struct meta_call *call)
{
    scratch_record_discarding(call->run, call->commands);
    clear_attachment(call);
    call->vk->vkCmdEndConditionalRenderingEXT(call->commands);
}

static void set_attachment_locations(const struct meta_call *call)
{
    const uint32_t location = 0;
    const VkRenderingAttachmentLocationInfo locations = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO, NULL, 1,
                                                         &location};
    const VkRenderingInputAttachmentIndexInfo indices = {VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO, NULL,
                                                         1, &location};
    call->vk->vkCmdSetRenderingAttachmentLocationsKHR(call->commands, &locations);
    call->vk->vkCmdSetRenderingInputAttachmentIndicesKHR(call->commands, &indices);
}

static void set_device_mask(const struct meta_call *call)
{
    call->vk->vkCmdSetDeviceMask(call->commands, 1);
}

static void set_other_state(const struct meta_call *call)
{
    const struct fixed_state state = fixed_state_of(call->run, call->pipeline);
    fixed_state_record_core(call->run, call->commands, &state);
}

static void reset_queries(const struct meta_call *call)
{
    const struct scratch_query query = scratch_query(call->run, call->step);
    call->vk->vkCmdResetQueryPool(call->commands, query.pool, query.first, MAX_VIEWS);
}

static void copy_queries(const struct meta_call *call)
{
    const struct scratch_query query = scratch_query(call->run, call->step);
    call->vk->vkCmdBeginQuery(call->commands, query.pool, query.first, 0);
    call->vk->vkCmdEndQuery(call->commands, query.pool, query.first);
    call->vk->vkCmdCopyQueryPoolResults(call->commands, query.pool, query.first, 1, call->scratch->buffer.handle,
                                        SCRATCH_BYTES / 2, 8, VK_QUERY_RESULT_WITH_AVAILABILITY_BIT);
}

static void write_timestamp(const struct meta_call *call)
{
    const struct scratch_query query = scratch_query(call->run, call->step);
    call->vk->vkCmdWriteTimestamp(call->commands, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, query.pool, query.first);
}

static void write_timestamp_2(const struct meta_call *call)
{
    const struct scratch_query query = scratch_query(call->run, call->step);
    call->vk->vkCmdWriteTimestamp2(call->commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, query.pool, query.first);
}

static void draw_mesh(const struct meta_call *call)
{
    call->vk->vkCmdDrawMeshTasksEXT(call->commands, 1, 1, 1);
}

static void draw_mesh_indirect(const struct meta_call *call)
{
    call->vk->vkCmdDrawMeshTasksIndirectEXT(call->commands, staged_arguments(call->run)->handle,
                                            staged_arguments_offset(call->run, call->step), 1,
                                            sizeof(VkDrawMeshTasksIndirectCommandEXT));
}

static void draw_mesh_counted(const struct meta_call *call)
{
    const uint32_t size = sizeof(VkDrawMeshTasksIndirectCommandEXT);
    const uint64_t offset = staged_arguments_offset(call->run, call->step);
    VkBuffer arguments = staged_arguments(call->run)->handle;
    call->vk->vkCmdDrawMeshTasksIndirectCountEXT(call->commands, arguments, offset, arguments, offset + size, 1, size);
}

enum {
    NEEDS_DEVICE_IMAGES = 1 << 0,
    NEEDS_OWN_IMAGES = 1 << 1,
    NEEDS_DEPTH_SAMPLES = 1 << 2,
    NEEDS_QUERY = 1 << 3,
    NEEDS_TIMESTAMP = 1 << 4,
    NEEDS_MESH_PIPELINE = 1 << 5,
    NEEDS_TRANSFER_BARRIER = 1 << 6,
    NEEDS_FULL_BARRIER = 1 << 7,
    IMAGE_WORK = NEEDS_DEVICE_IMAGES | NEEDS_OWN_IMAGES | NEEDS_FULL_BARRIER
};

struct meta_row {
    void (*record)(const struct meta_call *call);
    uint32_t needs;
};

static const struct meta_row meta_rows[META_COUNT] = {
    [META_CLEAR_DEPTH] = {meta_clear_depth, IMAGE_WORK},
    [META_UPLOAD_DEPTH] = {meta_upload_depth, IMAGE_WORK},
    [META_RESOLVE] = {meta_resolve, IMAGE_WORK},
    [META_TRANSITION] = {meta_transition, IMAGE_WORK},
    [META_COPY_IMAGE_2] = {meta_copy_image_2, IMAGE_WORK},
    [META_BLIT_2] = {meta_blit_2, IMAGE_WORK},
    [META_RESOLVE_2] = {meta_resolve_2, IMAGE_WORK},
    [META_UPLOAD_2] = {meta_upload_2, IMAGE_WORK},
    [META_DOWNLOAD_2] = {meta_download_2, IMAGE_WORK},
    [META_CLEAR_PASS] = {meta_clear_pass, IMAGE_WORK},
    [META_RESOLVE_PASS] = {meta_resolve_pass, IMAGE_WORK},
    [META_RESOLVE_RENDERING] = {meta_resolve_rendering, IMAGE_WORK},
    [META_RESOLVE_DEPTH] = {meta_resolve_depth, IMAGE_WORK | NEEDS_DEPTH_SAMPLES},
    [META_SINGLE_SAMPLED_RENDERING] = {meta_single_sampled_rendering, IMAGE_WORK},
    [META_RESET_QUERIES] = {reset_queries, NEEDS_QUERY | NEEDS_FULL_BARRIER},
    [META_COPY_QUERIES] = {copy_queries, NEEDS_QUERY | NEEDS_FULL_BARRIER},
    [META_TIMESTAMP] = {write_timestamp, NEEDS_TIMESTAMP},
    [META_TIMESTAMP_2] = {write_timestamp_2, NEEDS_TIMESTAMP},
    [META_DEVICE_MASK] = {set_device_mask},
    [META_OTHER_STATE] = {set_other_state},
    [META_DISCARDED_CLEAR] = {discarded_clear},
    [META_ATTACHMENT_LOCATIONS] = {set_attachment_locations},
    [META_MESH] = {draw_mesh, NEEDS_MESH_PIPELINE},
    [META_MESH_INDIRECT] = {draw_mesh_indirect, NEEDS_MESH_PIPELINE},
    [META_MESH_INDIRECT_COUNT] = {draw_mesh_counted, NEEDS_MESH_PIPELINE},
    [META_BUILD_STRUCTURE] = {meta_build_structure, NEEDS_FULL_BARRIER},
    [META_COPY_STRUCTURE] = {meta_copy_structure, NEEDS_FULL_BARRIER},
    [META_TRACE_RAYS] = {meta_trace_rays, NEEDS_FULL_BARRIER},
};

/* These have a kind of step to themselves. */
static const struct meta_row rows_of_kinds[STEP_KIND_COUNT] = {
    [STEP_CLEAR_ATTACHMENT] = {clear_attachment},
    [STEP_CLEAR_IMAGE] = {meta_clear_image, NEEDS_DEVICE_IMAGES | NEEDS_TRANSFER_BARRIER},
    [STEP_BLIT_IMAGE] = {meta_blit_image, NEEDS_DEVICE_IMAGES | NEEDS_TRANSFER_BARRIER},
    [STEP_COPY_IMAGE] = {meta_copy_image, NEEDS_DEVICE_IMAGES | NEEDS_TRANSFER_BARRIER},
};

static const struct meta_row *row_of(const struct step *step)
{
    return step->kind == STEP_META ? &meta_rows[step->meta_op] : &rows_of_kinds[step->kind];
}

bool meta_prepare(struct execution *run, uint32_t step)
{
    const uint32_t needs = row_of(&run->c->steps[step])->needs;
    run->scratch->uses_device_images |= (needs & NEEDS_DEVICE_IMAGES) != 0;
    if (needs & (NEEDS_QUERY | NEEDS_TIMESTAMP))
        scratch_need_queries(run, step, needs & NEEDS_TIMESTAMP ? QUERIES_TIMESTAMPS : QUERIES_OF_META_OPS);
    return (run->c->steps[step].kind != STEP_META || scratch_need_buffer(run)) &&
           (!(needs & NEEDS_DEPTH_SAMPLES) || scratch_need_image(run, SCRATCH_DEPTH_SAMPLES)) &&
           (!(needs & NEEDS_OWN_IMAGES) ||
            (scratch_need_image(run, SCRATCH_DEPTH) && scratch_need_image(run, SCRATCH_SAMPLES) &&
             scratch_need_image(run, SCRATCH_COLOR)));
}

void meta_record(struct execution *run, VkCommandBuffer commands, uint32_t step, uint32_t subpass, uint32_t pipeline)
{
    const struct meta_row *row = row_of(&run->c->steps[step]);
    if (row->needs & NEEDS_FULL_BARRIER)
        record_full_barrier(run, commands);
    if (row->needs & NEEDS_TRANSFER_BARRIER)
        record_barrier(run, commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                       VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    if (row->needs & NEEDS_MESH_PIPELINE)
        run->vk->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_mesh(run, subpass));
    row->record(&(struct meta_call){run, run->vk, commands, run->scratch, step, pipeline});
    /* Without this barrier, synchronization validation mistakes an out-of-bounds vertex read for a read of these
     * images. */
    if (row->needs & NEEDS_FULL_BARRIER && case_has_free_values(run->c))
        record_full_barrier(run, commands);
}
