#include "runner/gpu/pipeline/shader_objects.h"

#include <string.h>

#include "runner/gpu/descriptor/descriptor_heap.h"
#include "runner/gpu/descriptor/pipeline_layout.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/pipeline/fixed_state.h"
#include "runner/gpu/pipeline/private.h"
#include "runner/gpu/resource/cleanup.h"

static VkShaderCreateInfoEXT describe_stage(struct execution *run, uint32_t index, enum shader_stage stage,
                                            const struct pipeline_layout *layout)
{
    static const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const struct shader *shader = &run->c->shaders[run->c->pipelines[index].shader];
    const struct capture *capture = &run->plan->captures[index];
    const bool heap = run->c->descriptors == DESCRIPTORS_HEAP;
    enum shader_stage next = stage + 1;
    while (next < SHADER_STAGE_COUNT && !shaders_have_stage(shader, capture, next))
        next++;
    const VkShaderModuleCreateInfo code = scoped_code(run, shaders_generate(shader, capture, stage));
    return (VkShaderCreateInfoEXT){.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                   .flags = heap ? VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT : 0U,
                                   .stage = stage_bits[stage],
                                   .nextStage = next < SHADER_STAGE_COUNT ? stage_bits[next] : 0U,
                                   .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                   .codeSize = code.codeSize,
                                   .pCode = code.pCode,
                                   .pName = scoped_copy(run, "main", sizeof "main"),
                                   .pSpecializationInfo =
                                       stage == SHADER_VERTEX ? specialization_of(run, shader) : NULL,
                                   .setLayoutCount = layout->set_count,
                                   .pSetLayouts = heap ? NULL : scoped_copy(run, layout->sets, sizeof layout->sets),
                                   .pushConstantRangeCount = !heap && !run->device->omits.constants,
                                   .pPushConstantRanges = heap ? NULL : scoped_copy(run, &constants, sizeof constants)};
}

static void describe_creation(struct execution *run, enum creation creation, uint32_t count,
                              VkShaderCreateInfoEXT *infos)
{
    VkShaderRequiredSubgroupSizeCreateInfoEXT *size = scoped_bytes(run, sizeof *size);
    size->requiredSubgroupSize = run->device->physical->subgroup_sizes.minSubgroupSize;
    descriptor_heap_add_mapping(run, &infos->pNext);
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
        source_is_batch(run->c->source) || infos->flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT ? count : 1;
    for (uint32_t first = 0; first < count; first += at_once) {
        memset(objects + first, 0, at_once * sizeof(VkShaderEXT));
        const VkResult result =
            run->vk->vkCreateShadersEXT(run->device->handle, at_once, infos + first, NULL, objects + first);
        for (uint32_t i = first; i < first + at_once; i++)
            cleanup_push(run, VK_SUCCESS, "", OBJECT_SHADER, &objects[i]);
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
    uint8_t *bytes = scoped_bytes(run, info->codeSize + ALIGNMENT);
    bytes += round_up((uintptr_t)bytes, ALIGNMENT) - (uintptr_t)bytes;
    info->codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
    info->pCode = bytes;
    return device_check(device, run->vk->vkGetShaderBinaryDataEXT(device->handle, object, &info->codeSize, bytes),
                        "vkGetShaderBinaryDataEXT");
}

bool shader_objects_create(struct execution *run, uint32_t pipeline)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[pipeline].shader];
    const struct capture *capture = &run->plan->captures[pipeline];
    const uint32_t first = cleanup_depth(run);
    struct pipeline_layout layout;
    if (!pipeline_layout_for_call(run, true, &layout))
        return false;
    VkShaderCreateInfoEXT *infos = scoped_bytes(run, SHADER_STAGE_COUNT * sizeof *infos);
    VkShaderEXT objects[SHADER_STAGE_COUNT] = {VK_NULL_HANDLE};
    uint32_t count = 0;
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        if (shaders_have_stage(shader, capture, stage))
            infos[count++] = describe_stage(run, pipeline, stage, &layout);
    describe_creation(run, run->c->pipelines[pipeline].creation, count, infos);
    bool made = create_stages(run, count, infos, objects);
    if (run->c->source == FROM_BINARIES) {
        for (uint32_t i = 0; made && i < count; i++)
            made = take_binary(run, objects[i], &infos[i]);
        made = made && create_stages(run, count, infos, objects);
    }
    count = 0;
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        run->pipelines->built[pipeline].objects[stage] =
            shaders_have_stage(shader, capture, stage) ? objects[count++] : VK_NULL_HANDLE;
    scoped_end(run, first);
    return made;
}

void shader_objects_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t pipeline,
                                const struct fixed_state *state)
{
    static const VkShaderStageFlagBits mesh = VK_SHADER_STAGE_MESH_BIT_EXT;
    const struct VolkDeviceTable *vk = run->vk;
    const struct pipeline *bound = &run->c->pipelines[pipeline];
    const bool patches = fixed_state_has_patches(state);
    vk->vkCmdBindShadersEXT(
        commands, SHADER_STAGE_COUNT, scoped_copy(run, stage_bits, sizeof stage_bits),
        scoped_copy(run, run->pipelines->built[pipeline].objects, sizeof run->pipelines->built->objects));
    if (device_has(run->device, CAP_MESH))
        vk->vkCmdBindShadersEXT(commands, 1, &mesh, &(VkShaderEXT){VK_NULL_HANDLE});
    if (!bound->dynamic_restart)
        vk->vkCmdSetPrimitiveRestartEnable(commands, state->assembly.primitiveRestartEnable);
    if (patches && !bound->dynamic_patch_points)
        vk->vkCmdSetPatchControlPointsEXT(commands, state->tessellation.patchControlPoints);
    if (patches)
        vk->vkCmdSetTessellationDomainOriginEXT(commands, VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT);
    fixed_state_record_extended(run, commands, state);
}
