/* The floor that the driver sets: a pipeline with one new attribute, a draw of one vertex, and nothing else. */
#include <stdlib.h>

#include "generators/shaders/shaders.h"
#include "runner/gpu/device/features.h"
#include "runner/gpu/device/images.h"
#include "runner/gpu/device/memory.h"
#include "runner/os.h"
#include "tests/bench/bench.h"

enum { PIPELINES = 300 };

static void check(VkResult result)
{
    if (result != VK_SUCCESS)
        fatal("the bare loop got %s", vulkan_result_name(result));
}

static VkPipeline build_pipeline(const struct device *device, VkShaderModule module, uint32_t offset)
{
    const VkVertexInputBindingDescription binding = {0, 2048, VK_VERTEX_INPUT_RATE_VERTEX};
    const VkVertexInputAttributeDescription attribute = {0, 0, VK_FORMAT_R8G8B8A8_UNORM, offset};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 1,
        .pStages = &(VkPipelineShaderStageCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                                      .stage = VK_SHADER_STAGE_VERTEX_BIT,
                                                      .module = module,
                                                      .pName = "main"},
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0,
                                                    1, &binding, 1, &attribute},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){.sType =
                                                          VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO},
        .pRasterizationState = &(
            VkPipelineRasterizationStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                    .rasterizerDiscardEnable = VK_TRUE,
                                                    .lineWidth = 1},
        .layout = device->pipeline_layout,
        .renderPass = device->render_pass};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(device->vk.vkCreateGraphicsPipelines(device->handle, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    return pipeline;
}

static void draw_once(const struct device *device, VkCommandBuffer commands, VkPipeline pipeline, VkBuffer buffer)
{
    const struct VolkDeviceTable *vk = &device->vk;
    const struct draw_constants constants = {.vertices.modulus = 1, .instances.modulus = 1};
    const VkRenderPassBeginInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = device->render_pass,
                                        .framebuffer = device->target.framebuffer,
                                        .renderArea.extent = device->target.extent};
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    check(vk->vkBeginCommandBuffer(commands,
                                   &(VkCommandBufferBeginInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
    vk->vkCmdBeginRenderPass(commands, &pass, VK_SUBPASS_CONTENTS_INLINE);
    vk->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vk->vkCmdBindVertexBuffers(commands, 0, 1, &buffer, &(VkDeviceSize){0});
    vk->vkCmdPushConstants(commands, device->pipeline_layout, CONSTANT_STAGES, 0, sizeof constants, &constants);
    vk->vkCmdDraw(commands, 1, 1, 0, 0);
    vk->vkCmdEndRenderPass(commands);
    check(vk->vkEndCommandBuffer(commands));
    check(vk->vkQueueSubmit(device->queue, 1, &submit, VK_NULL_HANDLE));
    check(vk->vkQueueWaitIdle(device->queue));
}

static double time_loop(struct device *device)
{
    static const struct shader shader = {.input_count = 1, .inputs = {{.type = F32, .rows = 4}}};
    const struct spirv code = shaders_generate(
        &shader, &(struct capture){.readback = READBACK_COLOR, .raster = RASTER_POINTS, .window_words = 4},
        SHADER_VERTEX);
    const VkShaderModuleCreateInfo module_info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0, 4 * code.count,
                                                  code.words};
    const VkCommandBufferAllocateInfo commands_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                       .commandPool = device->command_pool,
                                                       .commandBufferCount = 1};
    VkShaderModule module = VK_NULL_HANDLE;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    VkBuffer buffer = VK_NULL_HANDLE;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    VkMemoryRequirements requirements;
    if (!target_reserve(device, (VkExtent2D){8, 8}, 1) ||
        !memory_create_buffer(device, 4096, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, &buffer, &requirements) ||
        !memory_allocate_local(device, requirements, &memory))
        fatal("%s failed", device->failed_call);
    check(device->vk.vkBindBufferMemory(device->handle, buffer, memory, 0));
    check(device->vk.vkCreateShaderModule(device->handle, &module_info, NULL, &module));
    check(device->vk.vkAllocateCommandBuffers(device->handle, &commands_info, &commands));
    free(code.words);
    const double start = os_seconds();
    for (uint32_t i = 0; i < PIPELINES; i++) {
        VkPipeline pipeline = build_pipeline(device, module, 4 * i);
        draw_once(device, commands, pipeline, buffer);
        device->vk.vkDestroyPipeline(device->handle, pipeline, NULL);
    }
    return os_seconds() - start;
}

/* The process ends right after, so nothing is destroyed. */
void bench_bare_loop(void)
{
    static struct instance listing;
    static struct instance instance;
    static struct device device;
    struct text error = {0};
    const struct physical *physical =
        instance_open_for_listing(&listing, &(struct gpu_options){0}, &error)
            ? instance_open_for_device(&instance, &listing, 0, &(struct gpu_options){0}, &error)
            : NULL;
    if (!physical ||
        !device_create(&device, physical,
                       features_choose(&physical->description.profile, 0, (struct caps){0}, &(struct minimal){0}),
                       (struct omissions){0}))
        fatal("no device: %s", text_string(&error));
    const double seconds = time_loop(&device);
    print_figures("%.2f", 1000 * seconds / PIPELINES);
}
