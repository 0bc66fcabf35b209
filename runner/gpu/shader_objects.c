#include "runner/gpu/shader_objects.h"

#include <stdlib.h>

#include "generators/shaders/shaders.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"

static bool create_stage(struct execution *run, uint32_t index, enum shader_stage stage)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[index].shader];
    const struct capture *capture = &run->plan.captures[index];
    enum shader_stage next = stage + 1;
    while (next < SHADER_STAGE_COUNT && !shaders_have_stage(shader, capture, next))
        next++;
    const struct spirv code = shaders_generate(shader, capture, stage);
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkShaderCreateInfoEXT info = {.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                        .stage = stage_bits[stage],
                                        .nextStage = next < SHADER_STAGE_COUNT ? stage_bits[next] : 0U,
                                        .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                        .codeSize = code.count * sizeof *code.words,
                                        .pCode = code.words,
                                        .pName = "main",
                                        .setLayoutCount = run->descriptors.layout_count,
                                        .pSetLayouts = run->descriptors.layouts,
                                        .pushConstantRangeCount = 1,
                                        .pPushConstantRanges = &constants};
    VkShaderEXT *object = &run->pipelines[index].objects[stage];
    const VkResult result = run->vk->vkCreateShadersEXT(run->device->handle, 1, &info, NULL, object);
    free(code.words);
    if (!device_check(run->device, result, "vkCreateShadersEXT"))
        return false;
    objects_keep(run, (struct object){OBJECT_SHADER, .shader = *object});
    return true;
}

bool shader_objects_create(struct execution *run, uint32_t pipeline)
{
    const struct shader *shader = &run->c->shaders[run->c->pipelines[pipeline].shader];
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        run->pipelines[pipeline].objects[stage] = VK_NULL_HANDLE;
        if (shaders_have_stage(shader, &run->plan.captures[pipeline], stage) && !create_stage(run, pipeline, stage))
            return false;
    }
    return true;
}

static void set_fragment_state(const struct execution *run)
{
    const struct VolkDeviceTable *vk = run->vk;
    VkCommandBuffer commands = run->commands;
    const VkSampleMask samples = 1;
    const VkBool32 blend = VK_FALSE;
    const VkColorComponentFlags components = 0xf;
    vk->vkCmdSetPolygonModeEXT(commands, VK_POLYGON_MODE_FILL);
    vk->vkCmdSetCullModeEXT(commands, VK_CULL_MODE_NONE);
    vk->vkCmdSetFrontFaceEXT(commands, VK_FRONT_FACE_COUNTER_CLOCKWISE);
    vk->vkCmdSetLineWidth(commands, 1.0F);
    vk->vkCmdSetDepthBiasEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetRasterizationSamplesEXT(commands, VK_SAMPLE_COUNT_1_BIT);
    vk->vkCmdSetSampleMaskEXT(commands, VK_SAMPLE_COUNT_1_BIT, &samples);
    vk->vkCmdSetAlphaToCoverageEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetDepthTestEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetDepthWriteEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetStencilTestEnableEXT(commands, VK_FALSE);
    vk->vkCmdSetColorBlendEnableEXT(commands, 0, 1, &blend);
    vk->vkCmdSetColorWriteMaskEXT(commands, 0, 1, &components);
}

void shader_objects_record_bind(const struct execution *run, uint32_t pipeline)
{
    const struct VolkDeviceTable *vk = run->vk;
    const struct pipeline *described = &run->c->pipelines[pipeline];
    const VkPrimitiveTopology topology = fixed_topology(run->c, described);
    const VkViewport viewport = fixed_viewport();
    const VkRect2D scissor = {.extent = run->device->target.extent};
    VkCommandBuffer commands = run->commands;
    vk->vkCmdBindShadersEXT(commands, SHADER_STAGE_COUNT, stage_bits, run->pipelines[pipeline].objects);
    vk->vkCmdSetPrimitiveTopologyEXT(commands, topology);
    vk->vkCmdSetPrimitiveRestartEnableEXT(commands, described->restart);
    if (topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST) {
        vk->vkCmdSetPatchControlPointsEXT(commands, 1);
        vk->vkCmdSetTessellationDomainOriginEXT(commands, VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT);
    }
    vk->vkCmdSetViewportWithCountEXT(commands, 1, &viewport);
    vk->vkCmdSetScissorWithCountEXT(commands, 1, &scissor);
    vk->vkCmdSetRasterizerDiscardEnableEXT(commands, !readback_rasterizes(run->plan.readback));
    set_fragment_state(run);
}
