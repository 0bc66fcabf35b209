/* Generated commands. Their tokens are left to the driver below. */
#include "tests/layer/fault.h"

/* The tokens of a layout. */
struct layout_note {
    uint32_t vertex_token;
    uint32_t types; /* a bit for each */
};

static VkResult create_layout(VkDevice device, const VkIndirectCommandsLayoutCreateInfoEXT *info,
                              const VkAllocationCallbacks *allocator, VkIndirectCommandsLayoutEXT *layout)
{
    struct layout_note note = {UINT32_MAX};
    for (const VkIndirectCommandsLayoutTokenEXT *token = info->pTokens; token < info->pTokens + info->tokenCount;
         token++) {
        note.types |= 1U << token->type;
        if (token->type == VK_INDIRECT_COMMANDS_TOKEN_TYPE_VERTEX_BUFFER_EXT)
            note.vertex_token = token->offset;
    }
    const VkResult result = device_of(device)->vk.vkCreateIndirectCommandsLayoutEXT(device, info, allocator, layout);
    if (result == VK_SUCCESS)
        *(struct layout_note *)note_add(*layout, sizeof note) = note;
    return result;
}

static void destroy_layout(VkDevice device, VkIndirectCommandsLayoutEXT layout, const VkAllocationCallbacks *allocator)
{
    note_remove(layout);
    device_of(device)->vk.vkDestroyIndirectCommandsLayoutEXT(device, layout, allocator);
}

/* Sequences are taken to select the entry that was written last. */
static struct shader_note selected;

static void update_pipelines(VkDevice device, VkIndirectExecutionSetEXT set, uint32_t count,
                             const VkWriteIndirectExecutionSetPipelineEXT *writes)
{
    selected = ((const struct pipeline_note *)note_find(writes->pipeline))->shader;
    device_of(device)->vk.vkUpdateIndirectExecutionSetPipelineEXT(device, set, count, writes);
}

static void update_shaders(VkDevice device, VkIndirectExecutionSetEXT set, uint32_t count,
                           const VkWriteIndirectExecutionSetShaderEXT *writes)
{
    selected = *(const struct shader_note *)note_find(writes->shader);
    device_of(device)->vk.vkUpdateIndirectExecutionSetShaderEXT(device, set, count, writes);
}

static void execute(VkCommandBuffer handle, VkBool32 preprocessed, const VkGeneratedCommandsInfoEXT *info)
{
    struct commands *commands = note_find(handle);
    const struct layout_note *layout = note_find(info->indirectCommandsLayout);
    const struct buffer_note *buffer = buffer_at_address(info->indirectAddress);
    struct draw draw = {.circumstances = ON_DGC,
                        .record_count = info->maxSequenceCount,
                        .arguments = buffer->bytes + (info->indirectAddress - buffer->address),
                        .argument_stride = (uint32_t)(info->indirectAddressSize / info->maxSequenceCount),
                        .vertex_token = layout->vertex_token,
                        .token_types = layout->types};
    if (info->indirectExecutionSet && !active_fault()->keeps_initial_shader)
        commands->state.pipeline.shader = selected;
    situation_set(&commands->situations, IN_PREPROCESSED, preprocessed);
    const struct VolkDeviceTable *vk = prepare_draw(handle, &draw);
    VkGeneratedCommandsInfoEXT own = *info;
    own.sequenceCountAddress = active_fault()->ignores_sequence_count ? 0 : own.sequenceCountAddress;
    vk->vkCmdExecuteGeneratedCommandsEXT(handle, preprocessed, &own);
}

const struct hook dgc_hooks[] = {
    HOOK(CreateIndirectCommandsLayoutEXT, create_layout),
    HOOK(DestroyIndirectCommandsLayoutEXT, destroy_layout),
    HOOK(UpdateIndirectExecutionSetPipelineEXT, update_pipelines),
    HOOK(UpdateIndirectExecutionSetShaderEXT, update_shaders),
    HOOK(CmdExecuteGeneratedCommandsEXT, execute),
    {NULL, NULL},
};
