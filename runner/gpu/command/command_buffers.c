#include "runner/gpu/command/command_buffers.h"

#include "runner/gpu/device/debug.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"

struct recorder *commands_create_recorder(struct execution *run, VkCommandPool pool)
{
    enum { OWN_COMMAND_BUFFERS = 4 };
    struct recorder *recorder = cleanup_create_bytes(run, sizeof *recorder);
    const size_t most = (execution_step_count(run) + 1) * sizeof(VkCommandBuffer);
    recorder->pool = pool;
    recorder->primaries.handles = cleanup_create_bytes(run, MAX_PRIMARIES * sizeof(VkCommandBuffer));
    recorder->own.handles = cleanup_create_bytes(run, OWN_COMMAND_BUFFERS * sizeof(VkCommandBuffer));
    recorder->secondaries.handles = cleanup_create_bytes(run, most);
    recorder->executed = cleanup_create_bytes(run, most);
    return recorder;
}

bool commands_begin_primary(struct execution *run, struct link link)
{
    struct recorder *recorder = run->recorder;
    recorder->commands = commands_begin(run, &recorder->primaries, commands_usage(run), NULL);
    recorder->links[recorder->recorded_count] = link;
    recorder->recorded[recorder->recorded_count++] = recorder->commands;
    return recorder->commands != NULL;
}

bool commands_next_primary(struct execution *run, struct link link)
{
    return commands_end(run, run->recorder->commands) && commands_begin_primary(run, link);
}

VkCommandBuffer commands_begin(struct execution *run, struct command_list *list, VkCommandBufferUsageFlags usage,
                               const VkCommandBufferInheritanceInfo *inheritance)
{
    struct device *device = run->device;
    const VkCommandBufferAllocateInfo one = {
        VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, run->recorder->pool,
        inheritance ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    static const VkDeviceGroupCommandBufferBeginInfo group = {VK_STRUCTURE_TYPE_DEVICE_GROUP_COMMAND_BUFFER_BEGIN_INFO,
                                                              NULL, 1};
    const bool in_group = list == &run->recorder->primaries && run->c->submission == SUBMISSION_GROUP;
    const VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, in_group ? &group : NULL, usage,
                                           inheritance};
    VkCommandBuffer *commands = &list->handles[list->taken];
    if (list->taken == list->allocated &&
        !device_check(device, run->vk->vkAllocateCommandBuffers(device->handle, &one, commands),
                      "vkAllocateCommandBuffers"))
        return NULL;
    debug_name(device, VK_OBJECT_TYPE_COMMAND_BUFFER, commands,
               *run->subject ? run->subject
               : run->c      ? run->c->name
                             : "setup of the device");
    list->taken++;
    list->allocated = MAX(list->allocated, list->taken);
    return device_check(device, run->vk->vkBeginCommandBuffer(*commands, &info), "vkBeginCommandBuffer") ? *commands
                                                                                                         : NULL;
}

bool commands_end(struct execution *run, VkCommandBuffer commands)
{
    return device_check(run->device, run->vk->vkEndCommandBuffer(commands), "vkEndCommandBuffer");
}

VkCommandBufferUsageFlags commands_usage(const struct execution *run)
{
    static const VkCommandBufferUsageFlags flags[COMMANDS_USAGE_COUNT] = {
        [COMMANDS_USUAL] = 0,
        [COMMANDS_ONE_TIME] = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
        [COMMANDS_SIMULTANEOUS] = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT};
    return flags[run->c->command_usage];
}

static void free_list(const struct execution *run, struct command_list *list)
{
    if (list->allocated)
        run->vk->vkFreeCommandBuffers(run->device->handle, run->recorder->pool, list->allocated, list->handles);
    list->allocated = list->taken = 0;
}

static bool recycle_list(struct execution *run, struct command_list *list)
{
    const enum recycling way = run->c->recycling;
    const bool resets = way == RECYCLE_RESET || way == RECYCLE_RELEASE || way == RECYCLE_ABANDONED;
    bool recycled = true;
    for (uint32_t i = 0; resets && recycled && i < list->taken; i++)
        recycled = device_check(
            run->device,
            run->vk->vkResetCommandBuffer(list->handles[i],
                                          way == RECYCLE_RELEASE ? VK_COMMAND_BUFFER_RESET_RELEASE_RESOURCES_BIT : 0U),
            "vkResetCommandBuffer");
    if (way == RECYCLE_FREE)
        free_list(run, list);
    list->taken = 0;
    return recycled;
}

bool commands_recycle(struct execution *run)
{
    struct device *device = run->device;
    const enum recycling way = run->c->recycling;
    const VkCommandPoolResetFlags release =
        way == RECYCLE_POOL_RELEASE ? VK_COMMAND_POOL_RESET_RELEASE_RESOURCES_BIT : 0U;
    run->recorder->own.taken = run->recorder->recorded_count = 0;
    run->recorder->prologue = NULL;
    if ((way == RECYCLE_POOL || release) &&
        !device_check(device, run->vk->vkResetCommandPool(device->handle, device->command_pool, release),
                      "vkResetCommandPool"))
        return false;
    if (release && device->physical->description.profile.api_minor)
        run->vk->vkTrimCommandPool(device->handle, device->command_pool, 0);
    return recycle_list(run, &run->recorder->primaries) && recycle_list(run, &run->recorder->secondaries);
}

void commands_free(struct execution *run)
{
    free_list(run, &run->recorder->primaries);
    free_list(run, &run->recorder->secondaries);
    free_list(run, &run->recorder->own);
}
