#include "runner/gpu/pipeline/caches.h"

#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/cleanup.h"

bool cache_create(struct execution *run, VkPipelineCache *cache)
{
    const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    return CLEANUP_CREATE(run, vkCreatePipelineCache, OBJECT_CACHE, &info, cache);
}

bool cache_copy(struct execution *run, VkPipelineCache old, bool by_merging, VkPipelineCache *cache)
{
    struct device *device = run->device;
    if (by_merging)
        return cache_create(run, cache) &&
               device_check(device, run->vk->vkMergePipelineCaches(device->handle, *cache, 1, &old),
                            "vkMergePipelineCaches");
    VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    if (!device_check(device, run->vk->vkGetPipelineCacheData(device->handle, old, &info.initialDataSize, NULL),
                      "vkGetPipelineCacheData"))
        return false;
    const uint32_t first = cleanup_depth(run);
    void *data = scoped_bytes(run, info.initialDataSize);
    info.pInitialData = data;
    /* A driver that compiles in the background may have more by now, and what it wrote is then valid too. */
    const VkResult result = run->vk->vkGetPipelineCacheData(device->handle, old, &info.initialDataSize, data);
    const bool made = device_check(device, result == VK_INCOMPLETE ? VK_SUCCESS : result, "vkGetPipelineCacheData") &&
                      CLEANUP_CREATE(run, vkCreatePipelineCache, OBJECT_CACHE, &info, cache);
    scoped_end(run, first);
    return made;
}

bool cache_create_pipelines(struct execution *run, VkPipelineCache cache, uint32_t count,
                            const VkGraphicsPipelineCreateInfo *infos, VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = VK_NULL_HANDLE;
    const VkResult result =
        run->vk->vkCreateGraphicsPipelines(run->device->handle, cache, count, infos, NULL, pipelines);
    for (uint32_t i = 0; i < count; i++)
        cleanup_push(run, VK_SUCCESS, "", OBJECT_PIPELINE, &pipelines[i]);
    run->device->failed_to_compile |= result < 0 && !run->device->failed_call;
    return device_check(run->device, result, "vkCreateGraphicsPipelines");
}

/* Leaves the handle as it is if the driver would have to compile. */
static bool probe(struct execution *run, VkPipelineCache cache, struct create_info *create_info, VkPipeline *pipeline)
{
    VkPipeline found = VK_NULL_HANDLE;
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT, true);
    const VkResult result =
        run->vk->vkCreateGraphicsPipelines(run->device->handle, cache, 1, &create_info->info, NULL, &found);
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT, false);
    if (result == VK_PIPELINE_COMPILE_REQUIRED)
        return true;
    *pipeline = found;
    return cleanup_push(run, result, "vkCreateGraphicsPipelines", OBJECT_PIPELINE, &found);
}

bool cache_create_by_probe(struct execution *run, VkPipelineCache cache, struct create_info *create_info,
                           VkPipeline *pipeline)
{
    *pipeline = VK_NULL_HANDLE;
    return probe(run, cache, create_info, pipeline) &&
           (*pipeline || (cache_create_pipelines(run, cache, 1, &create_info->info, pipeline) &&
                          probe(run, cache, create_info, pipeline)));
}

bool cache_create_by_identifiers(struct execution *run, VkPipelineCache cache, struct create_info *create_info,
                                 VkPipeline *pipeline)
{
    for (VkPipelineShaderStageCreateInfo *stage = create_info->stages;
         stage < create_info->stages + create_info->info.stageCount; stage++) {
        VkShaderModuleIdentifierEXT *identifier = scoped_bytes(run, sizeof *identifier);
        VkPipelineShaderStageModuleIdentifierCreateInfoEXT *info = scoped_bytes(run, sizeof *info);
        identifier->sType = VK_STRUCTURE_TYPE_SHADER_MODULE_IDENTIFIER_EXT;
        run->vk->vkGetShaderModuleIdentifierEXT(run->device->handle, stage->module, identifier);
        info->identifierSize = identifier->identifierSize;
        info->pIdentifier = identifier->identifier;
        vulkan_chain(&stage->pNext, info, VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT);
        stage->module = VK_NULL_HANDLE;
    }
    return probe(run, cache, create_info, pipeline);
}

/* With a count of 0, asks how many there are first. */
static bool create_binaries(struct execution *run, const VkPipelineBinaryCreateInfoKHR *info,
                            VkPipelineBinaryHandlesInfoKHR *binaries)
{
    VkDevice device = run->device->handle;
    if (!binaries->pipelineBinaryCount &&
        !device_check(run->device, run->vk->vkCreatePipelineBinariesKHR(device, info, NULL, binaries),
                      "vkCreatePipelineBinariesKHR"))
        return false;
    const uint32_t count = binaries->pipelineBinaryCount;
    binaries->pPipelineBinaries = cleanup_create_bytes(run, count * sizeof(VkPipelineBinaryKHR));
    const VkResult result = run->vk->vkCreatePipelineBinariesKHR(device, info, NULL, binaries);
    for (uint32_t i = 0; i < count; i++)
        cleanup_push(run, VK_SUCCESS, "", OBJECT_BINARY, &binaries->pPipelineBinaries[i]);
    return device_check(run->device, result, "vkCreatePipelineBinariesKHR");
}

static bool read_binary(struct execution *run, VkPipelineBinaryKHR binary, VkPipelineBinaryKeyKHR *key,
                        VkPipelineBinaryDataKHR *data)
{
    struct device *device = run->device;
    const VkPipelineBinaryDataInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_BINARY_DATA_INFO_KHR, NULL, binary};
    key->sType = VK_STRUCTURE_TYPE_PIPELINE_BINARY_KEY_KHR;
    if (!device_check(device, run->vk->vkGetPipelineBinaryDataKHR(device->handle, &info, key, &data->dataSize, NULL),
                      "vkGetPipelineBinaryDataKHR"))
        return false;
    data->pData = scoped_bytes(run, data->dataSize);
    return device_check(device,
                        run->vk->vkGetPipelineBinaryDataKHR(device->handle, &info, key, &data->dataSize, data->pData),
                        "vkGetPipelineBinaryDataKHR");
}

bool cache_create_by_binaries(struct execution *run, struct create_info *create_info, VkPipeline *pipeline)
{
    VkPipelineBinaryCreateInfoKHR captured = {.sType = VK_STRUCTURE_TYPE_PIPELINE_BINARY_CREATE_INFO_KHR};
    VkPipelineBinaryHandlesInfoKHR binaries = {.sType = VK_STRUCTURE_TYPE_PIPELINE_BINARY_HANDLES_INFO_KHR};
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR, true);
    if (!cache_create_pipelines(run, VK_NULL_HANDLE, 1, &create_info->info, &captured.pipeline) ||
        !create_binaries(run, &captured, &binaries))
        return false;
    const uint32_t count = binaries.pipelineBinaryCount;
    VkPipelineBinaryKeyKHR *keys = scoped_bytes(run, count * sizeof *keys);
    VkPipelineBinaryDataKHR *data = scoped_bytes(run, count * sizeof *data);
    for (uint32_t i = 0; i < count; i++)
        if (!read_binary(run, binaries.pPipelineBinaries[i], &keys[i], &data[i]))
            return false;
    const VkPipelineBinaryKeysAndDataKHR all = {count, keys, data};
    const VkPipelineBinaryCreateInfoKHR reloaded = {.sType = captured.sType, .pKeysAndDataInfo = &all};
    if (count && !create_binaries(run, &reloaded, &binaries))
        return false;
    VkPipelineBinaryInfoKHR *info = scoped_bytes(run, sizeof *info);
    info->binaryCount = count;
    info->pPipelineBinaries = binaries.pPipelineBinaries;
    vulkan_chain(&create_info->info.pNext, info, VK_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR);
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR, false);
    return cache_create_pipelines(run, VK_NULL_HANDLE, 1, &create_info->info, pipeline);
}
