#include "runner/gpu/shader_objects.h"

#include <string.h>

#include "runner/gpu/fixed_state.h"
#include "runner/gpu/layouts.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/tables.h"

static VkShaderCreateInfoEXT lend_stage(struct execution *run, uint32_t index, enum shader_stage stage,
                                        const struct layouts *layouts)
{
    static const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const struct shader *shader = &run->c->shaders[run->c->pipelines[index].shader];
    const struct capture *capture = &run->plan.captures[index];
    const bool heap = run->c->descriptors == DESCRIPTORS_HEAP;
    enum shader_stage next = stage + 1;
    while (next < SHADER_STAGE_COUNT && !shaders_have_stage(shader, capture, next))
        next++;
    const VkShaderModuleCreateInfo code = objects_lend_code(run, shaders_generate(shader, capture, stage));
    return (VkShaderCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
        .flags = heap ? VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT : 0U,
        .stage = stage_bits[stage],
        .nextStage = next < SHADER_STAGE_COUNT ? stage_bits[next] : 0U,
        .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
        .codeSize = code.codeSize,
        .pCode = code.pCode,
        .pName = objects_lend_copy(run, "main", sizeof "main"),
        .pSpecializationInfo = stage == SHADER_VERTEX ? fixed_lend_specialization(run, shader) : NULL,
        .setLayoutCount = layouts->set_count,
        .pSetLayouts = heap ? NULL : objects_lend_copy(run, layouts->sets, sizeof layouts->sets),
        .pushConstantRangeCount = heap ? 0 : 1,
        .pPushConstantRanges = heap ? NULL : objects_lend_copy(run, &constants, sizeof constants)};
}

static void describe_creation(struct execution *run, enum creation creation, uint32_t count,
                              VkShaderCreateInfoEXT *infos)
{
    VkShaderRequiredSubgroupSizeCreateInfoEXT *size = objects_lend_bytes(run, sizeof *size);
    size->requiredSubgroupSize = run->device->physical->subgroup_sizes.minSubgroupSize;
    tables_lend_mapping(run, &infos->pNext);
    if (creation == CREATION_SMALLEST_SUBGROUPS)
        vulkan_chain(&infos->pNext, size, VK_STRUCTURE_TYPE_SHADER_REQUIRED_SUBGROUP_SIZE_CREATE_INFO_EXT);
    if (creation == CREATION_VARYING_SUBGROUPS)
        infos->flags |= VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT;
    for (uint32_t i = 0; i < count; i++)
        infos[i].flags |= (creation == CREATION_BINDABLE ? VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT : 0U) |
                          (creation == CREATION_LINKED_STAGES && count > 1 ? VK_SHADER_CREATE_LINK_STAGE_BIT_EXT : 0U);
}

static bool create_stages(struct execution *run, uint32_t count, const VkShaderCreateInfoEXT *infos,
                          VkShaderEXT *objects)
{
    const uint32_t at_once =
        run->c->source >= FROM_BATCH || infos->flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT ? count : 1;
    for (uint32_t first = 0; first < count; first += at_once) {
        memset(objects + first, 0, at_once * sizeof(VkShaderEXT));
        const VkResult result =
            run->vk->vkCreateShadersEXT(run->device->handle, at_once, infos + first, NULL, objects + first);
        for (uint32_t i = first; i < first + at_once; i++)
            objects_keep(run, VK_SUCCESS, "", OBJECT_SHADER, &objects[i]);
        run->device->failed_to_compile |= result < 0 && !run->device->failed_call;
        if (!device_check(run->device, result, "vkCreateShadersEXT"))
            return false;
    }
    return true;
}

static bool take_binary(struct execution *run, VkShaderEXT object, VkShaderCreateInfoEXT *info)
{
    enum { ALIGNMENT = 16 }; /* VUID-vkGetShaderBinaryDataEXT-None-08499 */
    struct device *device = run->device;
    if (!device_check(device, run->vk->vkGetShaderBinaryDataEXT(device->handle, object, &info->codeSize, NULL),
                      "vkGetShaderBinaryDataEXT"))
        return false;
    uint8_t *bytes = objects_lend_bytes(run, info->codeSize + ALIGNMENT);
    bytes += round_up((uintptr_t)bytes, ALIGNMENT) - (uintptr_t)bytes;
    info->codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
    info->pCode = bytes;
    return device_check(device, run->vk->vkGetShaderBinaryDataEXT(device->handle, object, &info->codeSize, bytes),
                        "vkGetShaderBinaryDataEXT");
}

bool shader_objects_create(struct execution *run, uint32_t pipeline)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[pipeline].shader];
    const struct capture *capture = &run->plan.captures[pipeline];
    const uint32_t first = run->object_count;
    struct layouts layouts;
    if (!layouts_lend(run, true, &layouts))
        return false;
    VkShaderCreateInfoEXT *infos = objects_lend_bytes(run, SHADER_STAGE_COUNT * sizeof *infos);
    VkShaderEXT objects[SHADER_STAGE_COUNT] = {VK_NULL_HANDLE};
    uint32_t count = 0;
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        if (shaders_have_stage(shader, capture, stage))
            infos[count++] = lend_stage(run, pipeline, stage, &layouts);
    describe_creation(run, run->c->pipelines[pipeline].creation, count, infos);
    bool made = create_stages(run, count, infos, objects);
    if (run->c->source == FROM_BINARIES) {
        for (uint32_t i = 0; made && i < count; i++)
            made = take_binary(run, objects[i], &infos[i]);
        made = made && create_stages(run, count, infos, objects);
    }
    count = 0;
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        run->pipelines[pipeline].objects[stage] =
            shaders_have_stage(shader, capture, stage) ? objects[count++] : VK_NULL_HANDLE;
    objects_end_loans(run, first);
    return made;
}

static void set_fragment_state(const struct execution *run)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkCommandBuffer commands = run->commands;
    const VkSampleMask samples = 1;
    const VkBool32 blend = VK_FALSE;
    const VkColorComponentFlags components = 0xf;
    vk->vkCmdSetPolygonModeEXT(commands, fixed_polygon_mode(run->c));
    vk->vkCmdSetRasterizationSamplesEXT(commands, VK_SAMPLE_COUNT_1_BIT);
    vk->vkCmdSetSampleMaskEXT(commands, VK_SAMPLE_COUNT_1_BIT, &samples);
    vk->vkCmdSetAlphaToCoverageEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetColorBlendEnableEXT(commands, 0, 1, &blend);
    vk->vkCmdSetColorWriteMaskEXT(commands, 0, 1, &components);
    if (run->c->rasterizer == RASTERIZER_DEPTH_CLAMP)
        vk->vkCmdSetDepthClampEnableEXT(commands, VK_TRUE);
    if (run->c->rasterizer == RASTERIZER_NEGATIVE_DEPTH)
        vk->vkCmdSetDepthClipNegativeOneToOneEXT(commands, VK_TRUE);
    if (run->c->rasterizer == RASTERIZER_STIPPLE) {
        vk->vkCmdSetLineRasterizationModeEXT(commands, VK_LINE_RASTERIZATION_MODE_BRESENHAM);
        vk->vkCmdSetLineStippleEnableEXT(commands, VK_TRUE);
        vk->vkCmdSetLineStippleEXT(commands, 1, STIPPLE_PATTERN);
    }
    if (run->c->provoking_last)
        vk->vkCmdSetProvokingVertexModeEXT(commands, VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT);
}

void shader_objects_record_bind(struct execution *run, uint32_t pipeline)
{
    static const VkShaderStageFlagBits mesh = VK_SHADER_STAGE_MESH_BIT_EXT;
    const struct VolkDeviceTable *vk = run->vk;
    const struct pipeline *described = &run->c->pipelines[pipeline];
    const bool patches = fixed_topology(run->c, described) == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    VkCommandBuffer commands = run->commands;
    vk->vkCmdBindShadersEXT(commands, SHADER_STAGE_COUNT, objects_lend_copy(run, stage_bits, sizeof stage_bits),
                            objects_lend_copy(run, run->pipelines[pipeline].objects, sizeof run->pipelines->objects));
    if (device_has(run->device, CAP_MESH))
        vk->vkCmdBindShadersEXT(commands, 1, &mesh, &(VkShaderEXT){VK_NULL_HANDLE});
    if (!described->dynamic_restart)
        vk->vkCmdSetPrimitiveRestartEnable(commands, described->restart);
    if (patches && !described->dynamic_patch_points)
        vk->vkCmdSetPatchControlPointsEXT(commands, described->more_patch_points + 1);
    if (patches)
        vk->vkCmdSetTessellationDomainOriginEXT(commands, VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT);
    set_fragment_state(run);
}
