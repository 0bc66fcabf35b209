/* Modules and shader objects: the layer notes what their code does, and rewrites it for the driver below. */
#include <stdlib.h>

#include "tests/layer/fault.h"

/* A binary is the layer's note, and behind it the driver's own. */
enum { NOTE_BYTES = (sizeof(struct shader_note) + 15) / 16 * 16 };

VkShaderModuleCreateInfo shader_rewrite(const VkShaderModuleCreateInfo *info, struct shader_note *note)
{
    VkShaderModuleCreateInfo own = *info;
    own.pCode = spirv_rewrite(own.pCode, &own.codeSize, note);
    return own;
}

static VkResult create_module(VkDevice device, const VkShaderModuleCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkShaderModule *module)
{
    struct shader_note note = {0};
    /* [spirvenv-versions] */
    if (setting_number("api", 4) == 0 && !setting_has("first-is-gpu") && info->pCode[1] > 0x10000)
        return VK_ERROR_UNKNOWN;
    const VkShaderModuleCreateInfo own = shader_rewrite(info, &note);
    const VkResult result = device_of(device)->vk.vkCreateShaderModule(device, &own, allocator, module);
    if (result == VK_SUCCESS)
        *(struct shader_note *)note_add(*module, sizeof note) = note;
    free((void *)own.pCode);
    return result;
}

static void destroy_module(VkDevice device, VkShaderModule module, const VkAllocationCallbacks *allocator)
{
    pipelines_note_loss(module, IN_MODULE_GONE);
    note_remove(module);
    device_of(device)->vk.vkDestroyShaderModule(device, module, allocator);
}

static VkResult create_shaders(VkDevice device, uint32_t count, const VkShaderCreateInfoEXT *infos,
                               const VkAllocationCallbacks *allocator, VkShaderEXT *shaders)
{
    struct shader_note notes[MAX_STAGES] = {0};
    VkShaderCreateInfoEXT own[MAX_STAGES];
    uint32_t *codes[MAX_STAGES] = {NULL};
    for (uint32_t i = 0; i < count; i++) {
        const bool binary = infos[i].codeType == VK_SHADER_CODE_TYPE_BINARY_EXT;
        own[i] = infos[i];
        if (binary) {
            memcpy(&notes[i], own[i].pCode, sizeof *notes);
            own[i].pCode = (const char *)own[i].pCode + NOTE_BYTES;
            own[i].codeSize -= NOTE_BYTES;
        } else {
            own[i].pCode = codes[i] = spirv_rewrite(own[i].pCode, &own[i].codeSize, &notes[i]);
        }
        situation_set(&notes[i].situations, IN_SHADER_BINARY, binary);
        situation_set(&notes[i].situations, IN_LINKED_STAGES, own[i].flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT);
    }
    const VkResult result = device_of(device)->vk.vkCreateShadersEXT(device, count, own, allocator, shaders);
    for (uint32_t i = 0; i < count; i++) {
        if (result == VK_SUCCESS)
            *(struct shader_note *)note_add(shaders[i], sizeof *notes) = notes[i];
        free(codes[i]);
    }
    return result;
}

static VkResult get_binary(VkDevice device, VkShaderEXT shader, size_t *size, void *data)
{
    size_t rest = data ? *size - NOTE_BYTES : 0;
    const VkResult result =
        device_of(device)->vk.vkGetShaderBinaryDataEXT(device, shader, &rest, data ? (char *)data + NOTE_BYTES : NULL);
    if (data)
        memcpy(data, note_find(shader), sizeof(struct shader_note));
    *size = rest + NOTE_BYTES;
    return result;
}

static void destroy_shader(VkDevice device, VkShaderEXT shader, const VkAllocationCallbacks *allocator)
{
    note_remove(shader);
    device_of(device)->vk.vkDestroyShaderEXT(device, shader, allocator);
}

const struct hook shader_hooks[] = {
    HOOK(CreateShaderModule, create_module), HOOK(DestroyShaderModule, destroy_module),
    HOOK(CreateShadersEXT, create_shaders),  HOOK(GetShaderBinaryDataEXT, get_binary),
    HOOK(DestroyShaderEXT, destroy_shader),  {NULL, NULL},
};
