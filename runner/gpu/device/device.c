#include "runner/gpu/device/device.h"

#include "runner/gpu/device/debug.h"
#include "runner/gpu/device/features.h"
#include "runner/gpu/device/images.h"
#include "runner/gpu/device/memory.h"
#include "runner/gpu/device/queue.h"

#define TAKE_TWIN(name, suffix) vk->name = vk->name##suffix
#define LOAD_NEWER(name) device->newer.name = (PFN_##name)vkGetDeviceProcAddr(device->handle, #name)

/* Fills each missing name of a promoted command with its twin, so that callers need not know which exists. */
static void load_functions(struct device *device)
{
    struct VolkDeviceTable *vk = &device->vk;
    const uint32_t minor = device->physical->description.profile.api_minor;
    volkLoadDeviceTable(vk, device->handle);
    if (minor < 4) {
        TAKE_TWIN(vkCmdBindIndexBuffer2, KHR);
        TAKE_TWIN(vkCmdBindDescriptorSets2, KHR);
        TAKE_TWIN(vkCmdPushConstants2, KHR);
    }
    if (minor < 3) {
        TAKE_TWIN(vkCmdBeginRendering, KHR);
        TAKE_TWIN(vkCmdEndRendering, KHR);
        TAKE_TWIN(vkCmdBindVertexBuffers2, EXT);
        TAKE_TWIN(vkCmdSetPrimitiveTopology, EXT);
        TAKE_TWIN(vkCmdSetPrimitiveRestartEnable, EXT);
        TAKE_TWIN(vkCmdSetViewportWithCount, EXT);
        TAKE_TWIN(vkCmdSetScissorWithCount, EXT);
        TAKE_TWIN(vkCmdSetRasterizerDiscardEnable, EXT);
        TAKE_TWIN(vkCmdSetCullMode, EXT);
        TAKE_TWIN(vkCmdSetFrontFace, EXT);
        TAKE_TWIN(vkCmdSetDepthBiasEnable, EXT);
        TAKE_TWIN(vkCmdSetDepthTestEnable, EXT);
        TAKE_TWIN(vkCmdSetDepthWriteEnable, EXT);
        TAKE_TWIN(vkCmdSetDepthCompareOp, EXT);
        TAKE_TWIN(vkCmdSetDepthBoundsTestEnable, EXT);
        TAKE_TWIN(vkCmdSetStencilTestEnable, EXT);
        TAKE_TWIN(vkCmdSetStencilOp, EXT);
    } else if (!vk->vkCmdBindVertexBuffers2EXT ||
               !physical_has_extension(device->physical, VK_EXT_EXTENDED_DYNAMIC_STATE_EXTENSION_NAME)) {
        vk->vkCmdBindVertexBuffers2EXT = vk->vkCmdBindVertexBuffers2;
    }
    LOAD_NEWER(vkCmdBindVertexBuffers3KHR);
    LOAD_NEWER(vkCmdBindIndexBuffer3KHR);
    LOAD_NEWER(vkCmdDrawIndirect2KHR);
    LOAD_NEWER(vkCmdDrawIndexedIndirect2KHR);
    LOAD_NEWER(vkCmdDrawIndirectCount2KHR);
    LOAD_NEWER(vkCmdDrawIndexedIndirectCount2KHR);
    LOAD_NEWER(vkCmdDrawIndirectByteCount2EXT);
    LOAD_NEWER(vkCmdSetPrimitiveRestartIndexEXT);
    LOAD_NEWER(vkCmdCopyMemoryIndirectKHR);
    LOAD_NEWER(vkCmdCopyMemoryKHR);
    LOAD_NEWER(vkCmdFillMemoryKHR);
    LOAD_NEWER(vkCmdUpdateMemoryKHR);
    LOAD_NEWER(vkCmdBindResourceHeapEXT);
    LOAD_NEWER(vkCmdPushDataEXT);
}

static bool create_handle(struct device *device)
{
    const struct physical *physical = device->physical;
    const bool sparse = device_has(device, CAP_SPARSE_BINDING);
    const uint32_t families[3] = {physical->queue_family, sparse ? physical->sparse_family : physical->queue_family,
                                  device_has(device, CAP_OTHER_QUEUE) ? physical->other_family
                                                                      : physical->queue_family};
    const float priority = 1.0F;
    VkDeviceQueueCreateInfo queues[COUNT_OF(families)];
    uint32_t count = 0;
    for (uint32_t i = 0; i < COUNT_OF(families); i++)
        if (!i || (families[i] != families[0] && families[i] != families[i - 1]))
            queues[count++] = (VkDeviceQueueCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                                        .queueFamilyIndex = families[i],
                                                        .queueCount = 1,
                                                        .pQueuePriorities = &priority};
    struct feature_request request;
    feature_request_make(physical, device->capabilities, &request);
    const VkPhysicalDeviceFeatures2 *features = (const VkPhysicalDeviceFeatures2 *)request.chain;
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = physical->get_features2 ? features : NULL,
                                     .queueCreateInfoCount = count,
                                     .pQueueCreateInfos = queues,
                                     .enabledExtensionCount = request.extension_count,
                                     .ppEnabledExtensionNames = request.extensions,
                                     .pEnabledFeatures = physical->get_features2 ? NULL : &features->features};
    VkDevice handle = VK_NULL_HANDLE;
    const VkResult result = vkCreateDevice(physical->handle, &info, NULL, &handle);
    feature_request_free(&request);
    if (!device_check(device, result, "vkCreateDevice"))
        return false;
    device->handle = handle;
    load_functions(device);
    device->vk.vkGetDeviceQueue(handle, families[0], 0, &device->queue);
    device->sparse_queue = device->other_queue = device->queue;
    if (families[1] != families[0])
        device->vk.vkGetDeviceQueue(handle, families[1], 0, &device->sparse_queue);
    if (families[2] != families[0])
        device->vk.vkGetDeviceQueue(handle, families[2], 0, &device->other_queue);
    return true;
}

static bool create_command_objects(struct device *device)
{
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                          .queueFamilyIndex = device->physical->queue_family};
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    return device_check(device, device->vk.vkCreateCommandPool(device->handle, &pool, NULL, &device->command_pool),
                        "vkCreateCommandPool") &&
           device_check(device, device->vk.vkCreateFence(device->handle, &fence, NULL, &device->fence),
                        "vkCreateFence");
}

static bool create_layouts(struct device *device)
{
    const VkDescriptorSetLayoutBinding bindings[] = {{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, CONSTANT_STAGES, NULL},
                                                     {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, CONSTANT_STAGES, NULL}};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = COUNT_OF(bindings),
                                                 .pBindings = bindings};
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = !device->omits.descriptors,
                                               .pSetLayouts = &device->set_layout,
                                               .pushConstantRangeCount = !device->omits.constants,
                                               .pPushConstantRanges = &constants};
    const VkDescriptorPoolSize size = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 4 * MAX_STEPS};
    const VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = 2 * MAX_STEPS,
                                             .poolSizeCount = 1,
                                             .pPoolSizes = &size};
    const struct VolkDeviceTable *vk = &device->vk;
    const bool has_sets =
        device->omits.descriptors ||
        (device_check(device, vk->vkCreateDescriptorSetLayout(device->handle, &set, NULL, &device->set_layout),
                      "vkCreateDescriptorSetLayout") &&
         device_check(device, vk->vkCreateDescriptorPool(device->handle, &pool, NULL, &device->descriptor_pool),
                      "vkCreateDescriptorPool"));
    return has_sets &&
           device_check(device, vk->vkCreatePipelineLayout(device->handle, &layout, NULL, &device->pipeline_layout),
                        "vkCreatePipelineLayout");
}

static bool create_render_pass(struct device *device)
{
    const VkAttachmentDescription attachment = {.format = TARGET_FORMAT,
                                                .samples = VK_SAMPLE_COUNT_1_BIT,
                                                .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                                .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                                .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                                .initialLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkAttachmentReference reference = {0, VK_IMAGE_LAYOUT_GENERAL};
    const VkSubpassDescription subpass = {.colorAttachmentCount = device_color_count(device),
                                          .pColorAttachments = &reference};
    const VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .attachmentCount = device_color_count(device),
                                         .pAttachments = &attachment,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass};
    return device_check(device, device->vk.vkCreateRenderPass(device->handle, &info, NULL, &device->render_pass),
                        "vkCreateRenderPass");
}

/*
 * These are made before any buffer, because synchronization validation does not cut a robust draw's reads short at the
 * end of their buffer, and takes them for reads of whatever was allocated later.
 */
static bool create_scratch_images(struct device *device)
{
    for (uint32_t i = 0; !device->omits.scratch_images && i < COUNT_OF(device->scratch_images); i++)
        if (!image_create(device, (struct image_form){VK_FORMAT_R8G8B8A8_UNORM, {SCRATCH_SIZE, SCRATCH_SIZE}},
                          &device->scratch_images[i]))
            return false;
    return true;
}

static bool name_objects(struct device *device)
{
    const struct {
        VkObjectType type;
        const void *handle;
        const char *name;
    } objects[] = {{VK_OBJECT_TYPE_QUEUE, &device->queue, "queue"},
                   {VK_OBJECT_TYPE_COMMAND_POOL, &device->command_pool, "command pool"},
                   {VK_OBJECT_TYPE_FENCE, &device->fence, "fence"},
                   {VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT, &device->set_layout, "readback set layout"},
                   {VK_OBJECT_TYPE_DESCRIPTOR_POOL, &device->descriptor_pool, "readback descriptor pool"},
                   {VK_OBJECT_TYPE_PIPELINE_LAYOUT, &device->pipeline_layout, "pipeline layout"},
                   {VK_OBJECT_TYPE_RENDER_PASS, &device->render_pass, "render pass"}};
    for (uint32_t i = 0; i < COUNT_OF(objects); i++)
        debug_name(device, objects[i].type, objects[i].handle, objects[i].name);
    for (uint32_t i = 0; i < COUNT_OF(device->scratch_images); i++)
        image_name(device, &device->scratch_images[i], "scratch image");
    return !device->failed_call;
}

bool device_create(struct device *device, const struct physical *physical, struct caps capabilities,
                   struct omissions omits)
{
    *device = (struct device){physical, capabilities, omits};
    return create_handle(device) && create_command_objects(device) && create_layouts(device) &&
           create_render_pass(device) && create_scratch_images(device) && name_objects(device);
}

bool device_prepare_cache(struct device *device)
{
    enum { CASES_IN_A_CACHE = 512 };
    const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    if (device->omits.cache || (device->pipeline_cache && ++device->cached_cases % CASES_IN_A_CACHE))
        return true;
    device->vk.vkDestroyPipelineCache(device->handle, device->pipeline_cache, NULL);
    VkPipelineCache cache = VK_NULL_HANDLE;
    const VkResult result = device->vk.vkCreatePipelineCache(device->handle, &info, NULL, &cache);
    device->pipeline_cache = result == VK_SUCCESS ? cache : VK_NULL_HANDLE;
    debug_name(device, VK_OBJECT_TYPE_PIPELINE_CACHE, &device->pipeline_cache, "pipeline cache");
    return device_check(device, result, "vkCreatePipelineCache");
}

void device_destroy(struct device *device)
{
    const struct VolkDeviceTable *vk = &device->vk;
    if (!device->handle)
        return;
    target_release(device);
    for (uint32_t i = 0; i < COUNT_OF(device->scratch_images); i++)
        image_destroy(device, &device->scratch_images[i]);
    for (enum pool_kind kind = 0; kind < POOL_COUNT; kind++)
        pool_release(device, kind);
    vk->vkDestroyPipelineCache(device->handle, device->pipeline_cache, NULL);
    vk->vkDestroyRenderPass(device->handle, device->render_pass, NULL);
    vk->vkDestroyDescriptorPool(device->handle, device->descriptor_pool, NULL);
    vk->vkDestroyPipelineLayout(device->handle, device->pipeline_layout, NULL);
    vk->vkDestroyDescriptorSetLayout(device->handle, device->set_layout, NULL);
    vk->vkDestroyFence(device->handle, device->fence, NULL);
    vk->vkDestroyCommandPool(device->handle, device->command_pool, NULL);
    vk->vkDestroyDevice(device->handle, NULL);
    device->handle = VK_NULL_HANDLE;
}
