#include "runner/gpu/generated.h"

#include "generators/shaders/shaders.h"
#include "runner/gpu/arguments.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"

/* The shaders that the sequences draw with, in the form that their pNext chains want. */
struct generated_shaders {
    VkShaderStageFlags stages;
    const void *chain;
    VkGeneratedCommandsPipelineInfoEXT pipeline;
    VkGeneratedCommandsShaderInfoEXT objects;
    VkShaderEXT handles[SHADER_STAGE_COUNT];
};

static void find_shaders(const struct execution *run, uint32_t step, struct generated_shaders *shaders)
{
    const struct pipeline *pipeline = run->plan.draws[step].pipeline;
    const ptrdiff_t index = pipeline - run->c->pipelines;
    *shaders = (struct generated_shaders){
        .chain = pipeline->build == BUILD_OBJECTS ? (const void *)&shaders->objects : &shaders->pipeline,
        .pipeline = {.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_PIPELINE_INFO_EXT,
                     .pipeline = run->pipelines[index].handle},
        .objects = {.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_SHADER_INFO_EXT, .pShaders = shaders->handles}};
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        if (shaders_have_stage(&run->c->shaders[pipeline->shader], &run->plan.captures[index], stage)) {
            shaders->stages |= stage_bits[stage];
            shaders->handles[shaders->objects.shaderCount++] = run->pipelines[index].objects[stage];
        }
    }
}

static bool create_layout(struct execution *run, const struct draw *draw, VkShaderStageFlags stages,
                          VkIndirectCommandsLayoutEXT *layout)
{
    const VkIndirectCommandsVertexBufferTokenEXT vertex_buffer = {draw->token_binding};
    const VkIndirectCommandsLayoutTokenEXT tokens[] = {{.sType = VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_TOKEN_EXT,
                                                        .type = VK_INDIRECT_COMMANDS_TOKEN_TYPE_VERTEX_BUFFER_EXT,
                                                        .data.pVertexBuffer = &vertex_buffer},
                                                       {.sType = VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_TOKEN_EXT,
                                                        .type = draw->indexed
                                                                    ? VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_INDEXED_EXT
                                                                    : VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_EXT,
                                                        .offset = sizeof(VkBindVertexBufferIndirectCommandEXT)}};
    const VkIndirectCommandsLayoutCreateInfoEXT info = {.sType =
                                                            VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_CREATE_INFO_EXT,
                                                        .shaderStages = stages,
                                                        .indirectStride = arguments_stride(draw),
                                                        .pipelineLayout = run->layout,
                                                        .tokenCount = COUNT_OF(tokens),
                                                        .pTokens = tokens};
    if (!device_check(run->device, run->vk->vkCreateIndirectCommandsLayoutEXT(run->device->handle, &info, NULL, layout),
                      "vkCreateIndirectCommandsLayoutEXT"))
        return false;
    objects_keep(run, (struct object){OBJECT_GENERATED_LAYOUT, .generated_layout = *layout});
    return true;
}

static bool create_preprocess_buffer(struct execution *run, VkMemoryRequirements wanted, VkDeviceAddress *address)
{
    struct device *device = run->device;
    const VkBufferUsageFlags2CreateInfo usage = {.sType = VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO,
                                                 .usage = VK_BUFFER_USAGE_2_PREPROCESS_BUFFER_BIT_EXT |
                                                          VK_BUFFER_USAGE_2_SHADER_DEVICE_ADDRESS_BIT};
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .pNext = &usage, .size = wanted.size + wanted.alignment};
    VkBufferDeviceAddressInfo created = {.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO};
    if (!device_check(device, run->vk->vkCreateBuffer(device->handle, &info, NULL, &created.buffer), "vkCreateBuffer"))
        return false;
    objects_keep(run, (struct object){OBJECT_BUFFER, .buffer = created.buffer});
    VkMemoryRequirements requirements;
    run->vk->vkGetBufferMemoryRequirements(device->handle, created.buffer, &requirements);
    requirements.memoryTypeBits &= wanted.memoryTypeBits;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!objects_allocate(run, requirements, &memory) ||
        !device_check(device, run->vk->vkBindBufferMemory(device->handle, created.buffer, memory, 0),
                      "vkBindBufferMemory"))
        return false;
    *address = round_up(run->vk->vkGetBufferDeviceAddress(device->handle, &created), MAX(wanted.alignment, 1));
    return true;
}

bool generated_prepare(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    struct step_resources *resources = &run->resources[step];
    struct generated_shaders shaders;
    find_shaders(run, step, &shaders);
    if (!create_layout(run, draw, shaders.stages, &resources->generated_layout))
        return false;
    const VkGeneratedCommandsMemoryRequirementsInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_MEMORY_REQUIREMENTS_INFO_EXT,
        .pNext = shaders.chain,
        .indirectCommandsLayout = resources->generated_layout,
        .maxSequenceCount = draw->record_count};
    VkMemoryRequirements2 requirements = {.sType = VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
    run->vk->vkGetGeneratedCommandsMemoryRequirementsEXT(run->device->handle, &info, &requirements);
    resources->preprocess_address = 0;
    resources->preprocess_size = requirements.memoryRequirements.size;
    return !resources->preprocess_size ||
           create_preprocess_buffer(run, requirements.memoryRequirements, &resources->preprocess_address);
}

void generated_record(const struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    const struct step_resources *resources = &run->resources[step];
    struct generated_shaders shaders;
    find_shaders(run, step, &shaders);
    const VkGeneratedCommandsInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_INFO_EXT,
        .pNext = shaders.chain,
        .shaderStages = shaders.stages,
        .indirectCommandsLayout = resources->generated_layout,
        .indirectAddress = execution_arguments(run)->address + resources->arguments,
        .indirectAddressSize = (uint64_t)draw->record_count * arguments_stride(draw),
        .preprocessAddress = resources->preprocess_address,
        .preprocessSize = resources->preprocess_size,
        .maxSequenceCount = draw->record_count};
    run->vk->vkCmdExecuteGeneratedCommandsEXT(run->commands, VK_FALSE, &info);
}
