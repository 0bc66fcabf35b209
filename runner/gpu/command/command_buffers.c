#include "runner/gpu/command/command_buffers.h"

#include "runner/gpu/device/queue.h"

VkCommandBuffer commands_begin(struct execution *run, struct command_list *list, VkCommandBufferUsageFlags usage,
                               const VkCommandBufferInheritanceInfo *inheritance)
{
    struct device *device = run->device;
    const VkCommandBufferAllocateInfo one = {
        VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, device->command_pool,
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
        run->vk->vkFreeCommandBuffers(run->device->handle, run->device->command_pool, list->allocated, list->handles);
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
    run->recorder->own.taken = 0;
    run->recorder->prologue = NULL;
    if ((way == RECYCLE_POOL || release) &&
        !device_check(device, run->vk->vkResetCommandPool(device->handle, device->command_pool, release),
                      "vkResetCommandPool"))
        return false;
    if (release && device_has(device, CAP_VERSION_1_1))
        run->vk->vkTrimCommandPool(device->handle, device->command_pool, 0);
    return recycle_list(run, &run->recorder->primaries) && recycle_list(run, &run->recorder->secondaries);
}

void commands_free(struct execution *run)
{
    free_list(run, &run->recorder->primaries);
    free_list(run, &run->recorder->secondaries);
    free_list(run, &run->recorder->own);
}
