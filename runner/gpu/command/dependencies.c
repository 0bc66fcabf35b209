#include "runner/gpu/command/dependencies.h"

#include "common/model/sync.h"
#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

struct edge {
    struct access from;
    struct access to;
    const struct hazard *hazard;
    const struct sync_row *row;
};

/* With vkQueueSubmit2, a semaphore takes the stages of synchronization2 too. */
static bool has_version_2(const struct execution *run, struct dependency dependency)
{
    const struct sync_row *row = &sync_rows[dependency.sync];
    return row->is_version_2 || (row->means == BY_SEMAPHORE && run->c->submission == SUBMISSION_2);
}

static struct access writer_side(const struct execution *run, const struct hazard *hazard, struct dependency dependency)
{
    struct access write = access_of_write(hazard->method);
    if (dependency.stages == STAGES_ALL)
        return (struct access){VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT};
    if (dependency.stages != STAGES_NARROWEST || !has_version_2(run, dependency))
        return write;
    if (hazard->method == COPY_TRANSFER || hazard->method == COPY_TRANSFER_2)
        write.stages = VK_PIPELINE_STAGE_2_COPY_BIT;
    if (copy_uses_shader(hazard->method))
        write.accesses = VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT;
    return write;
}

static struct access reader_side(const struct execution *run, const struct hazard *hazard, struct dependency dependency)
{
    struct access read = hazard->read;
    if (dependency.stages == STAGES_ALL || dependency.stages == STAGES_GRAPHICS)
        return (struct access){dependency.stages == STAGES_ALL ? VK_PIPELINE_STAGE_ALL_COMMANDS_BIT
                                                               : VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
                               VK_ACCESS_MEMORY_READ_BIT};
    if (has_version_2(run, dependency) && dependency.stages != STAGES_INPUT &&
        read.stages == VK_PIPELINE_STAGE_VERTEX_INPUT_BIT)
        read.stages = read.accesses == VK_ACCESS_INDEX_READ_BIT ? VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT
                                                                : VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT;
    return read;
}

enum command { COMMAND_BARRIER, COMMAND_SET, COMMAND_WAIT };

static void record_version_2(const struct execution *run, struct edge edge, enum command command, VkEvent event)
{
    const VkMemoryBarrier2 global = {VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                     NULL,
                                     edge.from.stages,
                                     edge.from.accesses,
                                     edge.to.stages,
                                     edge.to.accesses};
    const VkBufferMemoryBarrier2 buffer = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                                           NULL,
                                           edge.from.stages,
                                           edge.from.accesses,
                                           edge.to.stages,
                                           edge.to.accesses,
                                           VK_QUEUE_FAMILY_IGNORED,
                                           VK_QUEUE_FAMILY_IGNORED,
                                           edge.hazard->target->handle,
                                           edge.hazard->region.dstOffset,
                                           edge.hazard->region.size};
    const VkDependencyInfo info = {.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                   .memoryBarrierCount = !edge.row->names_buffer,
                                   .pMemoryBarriers = &global,
                                   .bufferMemoryBarrierCount = edge.row->names_buffer,
                                   .pBufferMemoryBarriers = &buffer};
    if (command == COMMAND_SET)
        run->vk->vkCmdSetEvent2(run->recorder->commands, event, &info);
    else if (command == COMMAND_WAIT)
        run->vk->vkCmdWaitEvents2(run->recorder->commands, 1, &event, &info);
    else
        run->vk->vkCmdPipelineBarrier2(run->recorder->commands, &info);
}

static void record_version_1(const struct execution *run, struct edge edge, enum command command, VkEvent event)
{
    const VkMemoryBarrier global = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, (VkFlags)edge.from.accesses,
                                    (VkFlags)edge.to.accesses};
    const VkBufferMemoryBarrier buffer = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                          NULL,
                                          global.srcAccessMask,
                                          global.dstAccessMask,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          edge.hazard->target->handle,
                                          edge.hazard->region.dstOffset,
                                          edge.hazard->region.size};
    const VkPipelineStageFlags from = (VkFlags)edge.from.stages;
    const VkPipelineStageFlags to = (VkFlags)edge.to.stages;
    /* With no access, the plainest barrier has no structure at all. */
    const uint32_t globals = !edge.row->names_buffer && (global.srcAccessMask || global.dstAccessMask);
    if (command == COMMAND_SET)
        run->vk->vkCmdSetEvent(run->recorder->commands, event, from);
    else if (command == COMMAND_WAIT)
        run->vk->vkCmdWaitEvents(run->recorder->commands, 1, &event, from, to, globals, &global, edge.row->names_buffer,
                                 &buffer, 0, NULL);
    else
        run->vk->vkCmdPipelineBarrier(run->recorder->commands, from, to, 0, globals, &global, edge.row->names_buffer,
                                      &buffer, 0, NULL);
}

static struct link link_of(struct edge edge, struct dependency dependency)
{
    static const enum link_kind kinds[SYNC_COUNT] = {[SYNC_SEMAPHORE] = LINK_SEMAPHORE,
                                                     [SYNC_TIMELINE] = LINK_TIMELINE,
                                                     [SYNC_FENCE] = LINK_FENCE,
                                                     [SYNC_IDLE] = LINK_IDLE};
    static const enum link_kind plain[ACROSS_COUNT] = {
        [ACROSS_BATCHES] = LINK_NEW_BATCH, [ACROSS_SUBMISSIONS] = LINK_NEW_BATCH};
    return (struct link){kinds[dependency.sync] ? kinds[dependency.sync] : plain[dependency.across],
                         dependency.across == ACROSS_SUBMISSIONS || edge.row->means == BY_HOST_WAIT, edge.from.stages,
                         edge.to.stages};
}

/* An event is set, and the first barrier of a chain recorded, before the boundary. All else comes after it. */
static void record_edge(struct execution *run, struct edge edge, struct dependency dependency, VkEvent event)
{
    void (*const record)(const struct execution *, struct edge, enum command, VkEvent) =
        edge.row->is_version_2 ? record_version_2 : record_version_1;
    const struct access middle = {VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, 0};
    if (edge.row->means == BY_EVENT)
        record(run, edge, COMMAND_SET, event);
    if (dependency.stages == STAGES_CHAINED) {
        record(run, (struct edge){edge.from, middle, edge.hazard, edge.row}, COMMAND_BARRIER, event);
        edge.from = middle;
    }
    if (dependency_splits(dependency) && !commands_next_primary(run, link_of(edge, dependency)))
        return;
    if (edge.row->means == BY_EVENT || edge.row->means == BY_BARRIER)
        record(run, edge, edge.row->means == BY_EVENT ? COMMAND_WAIT : COMMAND_BARRIER, event);
}

/* [synchronization-dependencies-memory]: an execution dependency is enough between a read and a write. */
void dependencies_record_before(struct execution *run, const struct hazard *hazard, struct dependency dependency,
                                VkEvent event)
{
    record_edge(run,
                (struct edge){{reader_side(run, hazard, dependency).stages},
                              {writer_side(run, hazard, dependency).stages},
                              hazard,
                              &sync_rows[dependency.sync]},
                dependency, event);
}

void dependencies_record_after(struct execution *run, const struct hazard *hazard, struct dependency dependency,
                               VkEvent event)
{
    record_edge(run,
                (struct edge){writer_side(run, hazard, dependency), reader_side(run, hazard, dependency), hazard,
                              &sync_rows[dependency.sync]},
                dependency, event);
}

/* [synchronization-queue-transfers]. A buffer that both families share needs none. */
static void record_ownership(const struct execution *run, const struct hazard *hazard, bool to_other, bool acquires)
{
    const uint32_t own = run->device->physical->queue_family;
    const uint32_t other = run->device->physical->other_family;
    const VkBufferMemoryBarrier barrier = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                           NULL,
                                           acquires ? 0U : VK_ACCESS_MEMORY_WRITE_BIT,
                                           acquires ? ANY_ACCESS : 0U,
                                           to_other ? own : other,
                                           to_other ? other : own,
                                           hazard->target->handle,
                                           0,
                                           VK_WHOLE_SIZE};
    if (!hazard->target->is_concurrent)
        run->vk->vkCmdPipelineBarrier(run->recorder->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                      VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 1, &barrier, 0, NULL);
}

bool dependencies_leave_queue(struct execution *run, const struct hazard *hazard)
{
    struct device *device = run->device;
    const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL, 0,
                                          device->physical->other_family};
    const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBufferAllocateInfo one = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                       .commandBufferCount = 1};
    record_ownership(run, hazard, true, false);
    if (!commands_end(run, run->recorder->commands) ||
        !CLEANUP_CREATE(run, vkCreateCommandPool, OBJECT_COMMAND_POOL, &pool, &one.commandPool) ||
        !device_check(device, run->vk->vkAllocateCommandBuffers(device->handle, &one, &run->recorder->commands),
                      "vkAllocateCommandBuffers") ||
        !device_check(device, run->vk->vkBeginCommandBuffer(run->recorder->commands, &begin), "vkBeginCommandBuffer"))
        return false;
    record_ownership(run, hazard, true, true);
    return true;
}

void dependencies_return_to_queue(struct execution *run, const struct hazard *hazard)
{
    const struct link link = {LINK_OTHER_QUEUE, true, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                              VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, run->recorder->commands};
    record_ownership(run, hazard, false, false);
    if (commands_next_primary(run, link))
        record_ownership(run, hazard, false, true);
}
