#include "runner/gpu/generated.h"

#include "generators/shaders/shaders.h"
#include "runner/gpu/arguments.h"
#include "runner/gpu/barriers.h"
#include "runner/gpu/commands.h"
#include "runner/gpu/fixed_state.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/transfers.h"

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
                     .pipeline = run->pipelines[index].handles[run->recording.pass.subpass]},
        .objects = {.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_SHADER_INFO_EXT, .pShaders = shaders->handles}};
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        if (shaders_have_stage(&run->c->shaders[pipeline->shader], &run->plan.captures[index], stage)) {
            shaders->stages |= stage_bits[stage];
            shaders->handles[shaders->objects.shaderCount++] = run->pipelines[index].objects[stage];
        }
    }
}

static bool create_layout(struct execution *run, const struct draw *draw, VkShaderStageFlags stages, bool objects,
                          VkIndirectCommandsLayoutEXT *layout)
{
    const VkStructureType token = VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_TOKEN_EXT;
    const struct sequence_layout at = arguments_sequence(draw);
    const VkIndirectCommandsExecutionSetTokenEXT selection = {
        objects ? VK_INDIRECT_EXECUTION_SET_INFO_TYPE_SHADER_OBJECTS_EXT
                : VK_INDIRECT_EXECUTION_SET_INFO_TYPE_PIPELINES_EXT,
        stages};
    const VkIndirectCommandsVertexBufferTokenEXT vertices = {draw->token_binding};
    const VkIndirectCommandsIndexBufferTokenEXT indices = {
        draw->tokens == TOKENS_DXGI ? VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT
                                    : VK_INDIRECT_COMMANDS_INPUT_MODE_VULKAN_INDEX_BUFFER_EXT};
    const VkIndirectCommandsPushConstantTokenEXT constants[] = {{{CONSTANT_STAGES, CONSTANT_BYTES - 8, 4}},
                                                                {{CONSTANT_STAGES, CONSTANT_BYTES - 4, 4}}};
    const VkIndirectCommandsLayoutTokenEXT all[] = {
        {token, NULL, VK_INDIRECT_COMMANDS_TOKEN_TYPE_EXECUTION_SET_EXT, {.pExecutionSet = &selection}, at.selection},
        {token, NULL, VK_INDIRECT_COMMANDS_TOKEN_TYPE_VERTEX_BUFFER_EXT, {.pVertexBuffer = &vertices}, at.vertices},
        {token, NULL, VK_INDIRECT_COMMANDS_TOKEN_TYPE_INDEX_BUFFER_EXT, {.pIndexBuffer = &indices}, at.indices},
        {token,
         NULL,
         VK_INDIRECT_COMMANDS_TOKEN_TYPE_PUSH_CONSTANT_EXT,
         {.pPushConstant = &constants[0]},
         at.constants},
        {token,
         NULL,
         VK_INDIRECT_COMMANDS_TOKEN_TYPE_SEQUENCE_INDEX_EXT,
         {.pPushConstant = &constants[1]},
         at.constants == NONE ? NONE : at.constants + 4},
        {token,
         NULL,
         draw->indexed ? VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_INDEXED_COUNT_EXT
                       : VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_COUNT_EXT,
         {NULL},
         at.pointer},
        {token,
         NULL,
         draw->indexed ? VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_INDEXED_EXT : VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_EXT,
         {NULL},
         at.pointer == NONE ? at.record : NONE}};
    VkIndirectCommandsLayoutTokenEXT tokens[COUNT_OF(all)];
    uint32_t count = 0;
    for (uint32_t i = 0; i < COUNT_OF(all); i++)
        if (all[i].offset != NONE)
            tokens[count++] = all[i];
    const VkIndirectCommandsLayoutCreateInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_CREATE_INFO_EXT,
        .flags = draw->preprocessed ? VK_INDIRECT_COMMANDS_LAYOUT_USAGE_EXPLICIT_PREPROCESS_BIT_EXT : 0U,
        .shaderStages = stages,
        .indirectStride = arguments_stride(draw),
        .pipelineLayout = run->layouts.pipeline,
        .tokenCount = count,
        .pTokens = tokens};
    return OBJECTS_CREATE(run, vkCreateIndirectCommandsLayoutEXT, OBJECT_GENERATED_LAYOUT, &info, layout);
}

static bool create_preprocess_buffer(struct execution *run, VkMemoryRequirements wanted, VkDeviceAddress *address)
{
    struct device *device = run->device;
    const VkBufferUsageFlags2CreateInfo usage = {.sType = VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO,
                                                 .usage = VK_BUFFER_USAGE_2_PREPROCESS_BUFFER_BIT_EXT |
                                                          VK_BUFFER_USAGE_2_SHADER_DEVICE_ADDRESS_BIT};
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .pNext = &usage, .size = wanted.size + wanted.alignment};
    VkBuffer buffer = VK_NULL_HANDLE;
    if (!OBJECTS_CREATE(run, vkCreateBuffer, OBJECT_BUFFER, &info, &buffer))
        return false;
    VkMemoryRequirements requirements;
    run->vk->vkGetBufferMemoryRequirements(device->handle, buffer, &requirements);
    requirements.memoryTypeBits &= wanted.memoryTypeBits;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!objects_allocate(run, requirements, &memory) ||
        !device_check(device, run->vk->vkBindBufferMemory(device->handle, buffer, memory, 0), "vkBindBufferMemory"))
        return false;
    *address = round_up(objects_buffer_address(run, buffer), MAX(wanted.alignment, 1));
    return true;
}

/* Entry 0 is what is bound, and entry 1 what the sequences select. Each has only a vertex stage. */
static bool create_execution_set(struct execution *run, uint32_t selected, VkGeneratedCommandsInfoEXT *commands)
{
    static const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const uint32_t subpass = run->recording.pass.subpass;
    const struct built_pipeline *entries[] = {&run->pipelines[run->recording.pipeline], &run->pipelines[selected]};
    const VkIndirectExecutionSetPipelineInfoEXT pipelines = {VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_PIPELINE_INFO_EXT,
                                                             NULL, entries[0]->handles[subpass], 2};
    const VkIndirectExecutionSetShaderLayoutInfoEXT sets = {
        VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_SHADER_LAYOUT_INFO_EXT, NULL, run->layouts.set_count,
        run->layouts.sets};
    const VkIndirectExecutionSetShaderInfoEXT shaders = {VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_SHADER_INFO_EXT,
                                                         NULL,
                                                         1,
                                                         entries[0]->objects,
                                                         &sets,
                                                         2,
                                                         1,
                                                         &constants};
    const VkWriteIndirectExecutionSetPipelineEXT pipeline = {
        VK_STRUCTURE_TYPE_WRITE_INDIRECT_EXECUTION_SET_PIPELINE_EXT, NULL, 1, entries[1]->handles[subpass]};
    const VkWriteIndirectExecutionSetShaderEXT shader = {VK_STRUCTURE_TYPE_WRITE_INDIRECT_EXECUTION_SET_SHADER_EXT,
                                                         NULL, 1, entries[1]->objects[SHADER_VERTEX]};
    const bool objects = run->c->pipelines[selected].build == BUILD_OBJECTS;
    VkIndirectExecutionSetCreateInfoEXT info = {VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_CREATE_INFO_EXT,
                                                .info.pPipelineInfo = &pipelines};
    if (objects)
        info = (VkIndirectExecutionSetCreateInfoEXT){
            info.sType, NULL, VK_INDIRECT_EXECUTION_SET_INFO_TYPE_SHADER_OBJECTS_EXT, {.pShaderInfo = &shaders}};
    commands->pNext = NULL;
    if (!OBJECTS_CREATE(run, vkCreateIndirectExecutionSetEXT, OBJECT_EXECUTION_SET, &info,
                        &commands->indirectExecutionSet))
        return false;
    if (objects)
        run->vk->vkUpdateIndirectExecutionSetShaderEXT(run->device->handle, commands->indirectExecutionSet, 1, &shader);
    else
        run->vk->vkUpdateIndirectExecutionSetPipelineEXT(run->device->handle, commands->indirectExecutionSet, 1,
                                                         &pipeline);
    return true;
}

/* VUID 11142: preprocess memory serves one recording. */
static bool give_room(struct execution *run, VkGeneratedCommandsInfoEXT *info)
{
    const VkGeneratedCommandsMemoryRequirementsInfoEXT query = {
        .sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_MEMORY_REQUIREMENTS_INFO_EXT,
        .pNext = info->pNext,
        .indirectExecutionSet = info->indirectExecutionSet,
        .indirectCommandsLayout = info->indirectCommandsLayout,
        .maxSequenceCount = info->maxSequenceCount,
        .maxDrawCount = info->maxDrawCount};
    VkMemoryRequirements2 requirements = {.sType = VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
    run->vk->vkGetGeneratedCommandsMemoryRequirementsEXT(run->device->handle, &query, &requirements);
    info->preprocessSize = requirements.memoryRequirements.size;
    return !info->preprocessSize ||
           create_preprocess_buffer(run, requirements.memoryRequirements, &info->preprocessAddress);
}

/* In a command buffer that runs earlier, so that the draw's own has exactly the state that it draws with. */
static bool preprocess(struct execution *run, uint32_t step, const VkGeneratedCommandsInfoEXT *info)
{
    struct recording *recording = &run->recording;
    VkCommandBuffer drawing = run->commands;
    if (!recording->prologue)
        recording->prologue = commands_begin(run, &recording->frame, 0, NULL);
    if (!recording->prologue)
        return false;
    run->commands = recording->prologue;
    transfers_record(run, step);
    run->commands = drawing;
    run->vk->vkCmdPreprocessGeneratedCommandsEXT(recording->prologue, info, drawing);
    record_barrier(run, recording->prologue, VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_EXT,
                   VK_ACCESS_COMMAND_PREPROCESS_WRITE_BIT_EXT, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                   VK_ACCESS_INDIRECT_COMMAND_READ_BIT);
    return true;
}

void generated_record(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    struct generated_shaders *shaders = objects_lend_bytes(run, sizeof *shaders);
    VkGeneratedCommandsInfoEXT *info = objects_lend_bytes(run, sizeof *info);
    find_shaders(run, step, shaders);
    *info = (VkGeneratedCommandsInfoEXT){.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_INFO_EXT,
                                         .pNext = shaders->chain,
                                         .shaderStages = shaders->stages,
                                         .indirectAddress =
                                             execution_arguments(run)->address + run->resources[step].arguments,
                                         .indirectAddressSize = (uint64_t)draw->record_count * arguments_stride(draw),
                                         .maxSequenceCount = draw->record_count,
                                         .maxDrawCount = draw->tokens == TOKENS_DRAW_COUNT};
    if (draw->tokens == TOKENS_COUNTED)
        info->sequenceCountAddress = info->indirectAddress + info->indirectAddressSize;
    if ((!draw->selects || create_execution_set(run, run->c->steps[step - 1].index, info)) &&
        create_layout(run, draw, shaders->stages, shaders->chain == &shaders->objects, &info->indirectCommandsLayout) &&
        give_room(run, info) && (!draw->preprocessed || preprocess(run, step, info)))
        run->vk->vkCmdExecuteGeneratedCommandsEXT(run->commands, draw->preprocessed, info);
}
