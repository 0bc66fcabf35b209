#include "runner/gpu/command/copy_shaders.h"

#include "generators/shaders/helpers.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/staged.h"

static bool create_store_pipeline(struct execution *run, struct spirv code)
{
    static const VkPipelineVertexInputStateCreateInfo input = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    static const VkPipelineInputAssemblyStateCreateInfo points = {
        VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO};
    static const VkPipelineRasterizationStateCreateInfo discard = {
        VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .rasterizerDiscardEnable = VK_TRUE,
        .lineWidth = 1.0F};
    VkPipelineShaderStageCreateInfo stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                             .stage = VK_SHADER_STAGE_VERTEX_BIT, .pName = "main"};
    const VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .stageCount = 1,
                                               .pStages = &stage,
                                               .pVertexInputState = &input,
                                               .pInputAssemblyState = &points,
                                               .pRasterizationState = &discard,
                                               .layout = run->device->pipeline_layout,
                                               .renderPass = run->device->render_pass,
                                               .basePipelineIndex = -1};
    VkPipeline *pipeline = &run->recorder->shaders.store;
    return cleanup_create_module(run, code, &stage.module) &&
           cleanup_push(
               run, run->vk->vkCreateGraphicsPipelines(run->device->handle, VK_NULL_HANDLE, 1, &info, NULL, pipeline),
               "vkCreateGraphicsPipelines", OBJECT_PIPELINE, pipeline);
}

static void record_store(const struct execution *run, const struct copy_constants *constants, uint32_t step)
{
    const struct device *device = run->device;
    VkCommandBuffer commands = run->recorder->commands;
    const VkRenderPassBeginInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = device->render_pass,
                                        .framebuffer = device->target.framebuffer,
                                        .renderArea.extent = device->target.extent};
    run->vk->vkCmdBeginRenderPass(commands, &pass, VK_SUBPASS_CONTENTS_INLINE);
    run->vk->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->recorder->shaders.store);
    run->vk->vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, device->pipeline_layout, 0, 1,
                                     &run->recorder->steps[step].copy_set, 0, NULL);
    run->vk->vkCmdPushConstants(commands, device->pipeline_layout, CONSTANT_STAGES, 0, sizeof *constants, constants);
    run->vk->vkCmdDraw(commands, constants->words, 1, 0, 0);
    run->vk->vkCmdEndRenderPass(commands);
    record_attachment_barrier(run, commands);
}

static bool create_copy_object(struct execution *run, struct spirv spirv)
{
    const VkShaderModuleCreateInfo code = scoped_code(run, spirv);
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkShaderCreateInfoEXT info = {.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                        .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                        .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                        .codeSize = code.codeSize,
                                        .pCode = code.pCode,
                                        .pName = "main",
                                        .setLayoutCount = 1,
                                        .pSetLayouts = &run->device->set_layout,
                                        .pushConstantRangeCount = 1,
                                        .pPushConstantRanges = &constants};
    VkShaderEXT *object = &run->recorder->shaders.object;
    return cleanup_push(run, run->vk->vkCreateShadersEXT(run->device->handle, 1, &info, NULL, object),
                        "vkCreateShadersEXT", OBJECT_SHADER, object);
}

bool copy_shaders_prepare(struct execution *run, enum copy_method method)
{
    const struct profile *profile = &run->device->physical->description.profile;
    if (method == COPY_VERTEX_STORE)
        return run->recorder->shaders.store || create_store_pipeline(run, helpers_generate_store(profile));
    if (method == COPY_COMPUTE_OBJECT)
        return run->recorder->shaders.object || create_copy_object(run, helpers_generate_copy(profile));
    VkPipeline *pipeline = &run->recorder->shaders.pipelines[method == COPY_COMPUTE_BASE];
    VkComputePipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                        .flags =
                                            method == COPY_COMPUTE_BASE ? VK_PIPELINE_CREATE_DISPATCH_BASE_BIT : 0U,
                                        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                                  .pName = "main"},
                                        .layout = run->device->pipeline_layout};
    return *pipeline ||
           (cleanup_create_module(run, helpers_generate_copy(profile), &info.stage.module) &&
            cleanup_push(
                run, run->vk->vkCreateComputePipelines(run->device->handle, VK_NULL_HANDLE, 1, &info, NULL, pipeline),
                "vkCreateComputePipelines", OBJECT_PIPELINE, pipeline));
}

void copy_shaders_record(const struct execution *run, enum copy_method method, const VkBufferCopy *region,
                         uint32_t step)
{
    static const VkShaderStageFlagBits compute = VK_SHADER_STAGE_COMPUTE_BIT;
    const struct VolkDeviceTable *vk = run->vk;
    const struct copy_constants constants = {(uint32_t)(region->srcOffset / 4), (uint32_t)(region->dstOffset / 4),
                                             (uint32_t)(region->size / 4)};
    const uint32_t groups = copy_groups(region->size);
    VkPipelineLayout layout = run->device->pipeline_layout;
    if (method == COPY_VERTEX_STORE) {
        record_store(run, &constants, step);
        return;
    }
    if (method == COPY_COMPUTE_OBJECT)
        vk->vkCmdBindShadersEXT(run->recorder->commands, 1, &compute, &run->recorder->shaders.object);
    else
        vk->vkCmdBindPipeline(run->recorder->commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                              run->recorder->shaders.pipelines[method == COPY_COMPUTE_BASE]);
    vk->vkCmdBindDescriptorSets(run->recorder->commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1,
                                &run->recorder->steps[step].copy_set, 0, NULL);
    vk->vkCmdPushConstants(run->recorder->commands, layout, CONSTANT_STAGES, 0, sizeof constants, &constants);
    if (method == COPY_COMPUTE_INDIRECT)
        vk->vkCmdDispatchIndirect(run->recorder->commands, staged_arguments(run)->handle,
                                  staged_arguments_offset(run, step));
    else if (method == COPY_COMPUTE_BASE)
        vk->vkCmdDispatchBase(run->recorder->commands, 0, 1, 0, groups, 1, 1);
    else
        vk->vkCmdDispatch(run->recorder->commands, groups, 1, 1);
}
