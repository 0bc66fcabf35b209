#include "runner/gpu/command/dgc.h"

#include "generators/shaders/shaders.h"
#include "runner/gpu/command/command_buffers.h"
#include "runner/gpu/command/transfers.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/pipeline/fixed_state.h"
#include "runner/gpu/pipeline/pipelines.h"
#include "runner/gpu/resource/arguments.h"
#include "runner/gpu/resource/barriers.h"
#include "runner/gpu/resource/cleanup.h"

/* The shaders that the sequences draw with, in the form that their pNext chains want. */
struct dgc_shaders {
    VkShaderStageFlags stages;
    const void *chain;
    VkGeneratedCommandsPipelineInfoEXT pipeline;
    VkGeneratedCommandsShaderInfoEXT objects;
    VkShaderEXT handles[SHADER_STAGE_COUNT];
};

static void find_shaders(const struct execution *run, uint32_t step, struct dgc_shaders *shaders)
{
    const struct pipeline *pipeline = run->plan->draws[step].pipeline;
    const uint32_t index = (uint32_t)(pipeline - run->c->pipelines);
    *shaders = (struct dgc_shaders){
        .chain = pipeline->build == BUILD_OBJECTS ? (const void *)&shaders->objects : &shaders->pipeline,
        .pipeline = {.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_PIPELINE_INFO_EXT,
                     .pipeline = pipelines_built(run, index)->handles[run->recorder->pass.subpass]},
        .objects = {.sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_SHADER_INFO_EXT, .pShaders = shaders->handles}};
    for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        if (shaders_have_stage(&run->c->shaders[pipeline->shader], &run->plan->captures[index], stage)) {
            shaders->stages |= stage_bits[stage];
            shaders->handles[shaders->objects.shaderCount++] = pipelines_built(run, index)->objects[stage];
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
        draw->tokens == DGC_TOKENS_DXGI ? VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT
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
        .pipelineLayout = pipeline_layout_of_case(run)->handle,
        .tokenCount = count,
        .pTokens = tokens};
    return CLEANUP_CREATE(run, vkCreateIndirectCommandsLayoutEXT, OBJECT_DGC_LAYOUT, &info, layout);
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
    if (!CLEANUP_CREATE(run, vkCreateBuffer, OBJECT_BUFFER, &info, &buffer))
        return false;
    VkMemoryRequirements requirements;
    run->vk->vkGetBufferMemoryRequirements(device->handle, buffer, &requirements);
    requirements.memoryTypeBits &= wanted.memoryTypeBits;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!cleanup_allocate(run, requirements, &memory) ||
        !device_check(device, run->vk->vkBindBufferMemory(device->handle, buffer, memory, 0), "vkBindBufferMemory"))
        return false;
    *address = round_up(buffer_address(run, buffer), MAX(wanted.alignment, 1));
    return true;
}

/* Entry 0 is what is bound, and entry 1 what the sequences select. Each has only a vertex stage. */
static bool create_execution_set(struct execution *run, uint32_t selected, VkGeneratedCommandsInfoEXT *commands)
{
    static const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const uint32_t subpass = run->recorder->pass.subpass;
    const struct built_pipeline *entries[] = {pipelines_built(run, run->recorder->pipeline),
                                              pipelines_built(run, selected)};
    const VkIndirectExecutionSetPipelineInfoEXT pipelines = {VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_PIPELINE_INFO_EXT,
                                                             NULL, entries[0]->handles[subpass], 2};
    const VkIndirectExecutionSetShaderLayoutInfoEXT sets = {
        VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_SHADER_LAYOUT_INFO_EXT, NULL, pipeline_layout_of_case(run)->set_count,
        pipeline_layout_of_case(run)->sets};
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
    if (!CLEANUP_CREATE(run, vkCreateIndirectExecutionSetEXT, OBJECT_EXECUTION_SET, &info,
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
    struct recorder *recorder = run->recorder;
    VkCommandBuffer drawing = run->recorder->commands;
    if (!recorder->prologue)
        recorder->prologue = commands_begin(run, &recorder->own, 0, NULL);
    if (!recorder->prologue)
        return false;
    run->recorder->commands = recorder->prologue;
    transfers_record(run, step);
    run->recorder->commands = drawing;
    run->vk->vkCmdPreprocessGeneratedCommandsEXT(recorder->prologue, info, drawing);
    record_barrier(run, recorder->prologue, VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_EXT,
                   VK_ACCESS_COMMAND_PREPROCESS_WRITE_BIT_EXT, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                   VK_ACCESS_INDIRECT_COMMAND_READ_BIT);
    return true;
}

void dgc_record(struct execution *run, uint32_t step)
{
    const struct draw *draw = &run->c->steps[step].draw;
    struct dgc_shaders *shaders = scoped_bytes(run, sizeof *shaders);
    VkGeneratedCommandsInfoEXT *info = scoped_bytes(run, sizeof *info);
    find_shaders(run, step, shaders);
    *info = (VkGeneratedCommandsInfoEXT){
        .sType = VK_STRUCTURE_TYPE_GENERATED_COMMANDS_INFO_EXT,
        .pNext = shaders->chain,
        .shaderStages = shaders->stages,
        .indirectAddress = staged_arguments(run)->address + staged_arguments_offset(run, step),
        .indirectAddressSize = (uint64_t)draw_total_records(draw) * arguments_stride(draw),
        .maxSequenceCount = draw_total_records(draw),
        .maxDrawCount = draw->tokens == DGC_TOKENS_DRAW_COUNT};
    if (draw->tokens == DGC_TOKENS_COUNTED)
        info->sequenceCountAddress = info->indirectAddress + info->indirectAddressSize;
    if ((!draw->has_execution_set || create_execution_set(run, run->c->steps[step - 1].pipeline, info)) &&
        create_layout(run, draw, shaders->stages, shaders->chain == &shaders->objects, &info->indirectCommandsLayout) &&
        give_room(run, info) && (!draw->preprocessed || preprocess(run, step, info)))
        run->vk->vkCmdExecuteGeneratedCommandsEXT(run->recorder->commands, draw->preprocessed, info);
}
