#include "runner/gpu/meta/ray_ops.h"

#include "generators/shaders/helpers.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

static bool create_structure(struct execution *run, uint64_t size, VkAccelerationStructureKHR *structure)
{
    struct own_buffer buffer;
    if (!cleanup_create_buffer(run, size, VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR, &buffer))
        return false;
    const VkAccelerationStructureCreateInfoKHR info = {.sType =
                                                           VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR,
                                                       .buffer = buffer.handle,
                                                       .size = size,
                                                       .type = VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR};
    return CLEANUP_CREATE(run, vkCreateAccelerationStructureKHR, OBJECT_STRUCTURE, &info, structure);
}

/* Of one triangle, whose vertices are the zeros at the start of the scratch buffer. */
static void record_structure(const struct meta_call *call, bool copies)
{
    struct execution *run = call->run;
    const uint32_t alignment = run->device->physical->acceleration.minAccelerationStructureScratchOffsetAlignment;
    const VkAccelerationStructureGeometryKHR geometry = {
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR,
        .geometry.triangles = {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR,
                               .vertexFormat = VK_FORMAT_R32G32B32_SFLOAT,
                               .vertexData.deviceAddress = run->scratch->buffer.address,
                               .vertexStride = 12,
                               .maxVertex = 2,
                               .indexType = VK_INDEX_TYPE_NONE_KHR}};
    const VkAccelerationStructureBuildRangeInfoKHR range = {.primitiveCount = 1};
    const VkAccelerationStructureBuildRangeInfoKHR *ranges = &range;
    VkAccelerationStructureBuildGeometryInfoKHR build = {
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR,
        .type = VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR,
        .geometryCount = 1,
        .pGeometries = &geometry};
    VkAccelerationStructureBuildSizesInfoKHR sizes = {
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
    struct own_buffer room;
    run->vk->vkGetAccelerationStructureBuildSizesKHR(
        run->device->handle, VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &build, &range.primitiveCount, &sizes);
    if (!create_structure(run, sizes.accelerationStructureSize, &build.dstAccelerationStructure) ||
        !cleanup_create_buffer(run, sizes.buildScratchSize + alignment, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, &room))
        return;
    build.scratchData.deviceAddress = round_up(room.address, alignment);
    run->vk->vkCmdBuildAccelerationStructuresKHR(call->commands, 1, &build, &ranges);
    VkCopyAccelerationStructureInfoKHR copy = {.sType = VK_STRUCTURE_TYPE_COPY_ACCELERATION_STRUCTURE_INFO_KHR,
                                               .src = build.dstAccelerationStructure};
    if (!copies || !create_structure(run, sizes.accelerationStructureSize, &copy.dst))
        return;
    record_full_barrier(run, call->commands);
    run->vk->vkCmdCopyAccelerationStructureKHR(call->commands, &copy);
}

static bool create_pipeline(struct execution *run, VkPipeline *pipeline)
{
    VkPipelineShaderStageCreateInfo stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                             .stage = VK_SHADER_STAGE_RAYGEN_BIT_KHR,
                                             .pName = "main"};
    const VkRayTracingShaderGroupCreateInfoKHR group = {.sType =
                                                            VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR,
                                                        .closestHitShader = VK_SHADER_UNUSED_KHR,
                                                        .anyHitShader = VK_SHADER_UNUSED_KHR,
                                                        .intersectionShader = VK_SHADER_UNUSED_KHR};
    const VkRayTracingPipelineCreateInfoKHR info = {.sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
                                                    .stageCount = 1,
                                                    .pStages = &stage,
                                                    .groupCount = 1,
                                                    .pGroups = &group,
                                                    .maxPipelineRayRecursionDepth = 1,
                                                    .layout = run->device->pipeline_layout};
    return cleanup_create_module(run, helpers_generate_rays(), &stage.module) &&
           cleanup_push(run,
                        run->vk->vkCreateRayTracingPipelinesKHR(run->device->handle, VK_NULL_HANDLE, VK_NULL_HANDLE, 1,
                                                                &info, NULL, pipeline),
                        "vkCreateRayTracingPipelinesKHR", OBJECT_PIPELINE, pipeline);
}

void meta_trace_rays(const struct meta_call *call)
{
    struct execution *run = call->run;
    const VkPhysicalDeviceRayTracingPipelinePropertiesKHR *limits = &run->device->physical->rays;
    const uint64_t size = round_up(limits->shaderGroupHandleSize, limits->shaderGroupHandleAlignment);
    const VkStridedDeviceAddressRegionKHR none = {0};
    void *handle = cleanup_create_bytes(run, (size_t)size);
    VkPipeline pipeline = VK_NULL_HANDLE;
    struct own_buffer table;
    if (!create_pipeline(run, &pipeline) ||
        !cleanup_create_buffer(run, size + limits->shaderGroupBaseAlignment,
                               VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR, &table) ||
        !device_check(
            run->device,
            run->vk->vkGetRayTracingShaderGroupHandlesKHR(run->device->handle, pipeline, 0, 1, (size_t)size, handle),
            "vkGetRayTracingShaderGroupHandlesKHR"))
        return;
    const VkStridedDeviceAddressRegionKHR generator = {round_up(table.address, limits->shaderGroupBaseAlignment), size,
                                                       size};
    run->vk->vkCmdUpdateBuffer(call->commands, table.handle, generator.deviceAddress - table.address, size, handle);
    record_full_barrier(run, call->commands);
    run->vk->vkCmdBindPipeline(call->commands, VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR, pipeline);
    run->vk->vkCmdTraceRaysKHR(call->commands, &generator, &none, &none, &none, 1, 1, 1);
}

void meta_build_structure(const struct meta_call *call)
{
    record_structure(call, false);
}

void meta_copy_structure(const struct meta_call *call)
{
    record_structure(call, true);
}
