#include "runner/gpu/descriptor/sets.h"

#include <string.h>

#include "runner/gpu/descriptor/private.h"
#include "runner/gpu/device/queue.h"

/* All that one update or push points to. */
struct writes {
    uint32_t count;
    VkWriteDescriptorSet writes[VALUE_SOURCE_COUNT * DESCRIPTOR_ARRAY];
    union descriptor descriptors[VALUE_SOURCE_COUNT][DESCRIPTOR_ARRAY];
    VkWriteDescriptorSetInlineUniformBlock block;
    uint32_t words[INLINE_BYTES / 4];
};

static const struct writes *describe_writes(struct execution *run, uint32_t set)
{
    struct writes *all = scoped_bytes(run, sizeof *all);
    memcpy(all->descriptors, run->descriptors->descriptors[set], sizeof all->descriptors);
    all->words[0] = descriptor_word(set, VALUE_INLINE_UNIFORM);
    all->block = (VkWriteDescriptorSetInlineUniformBlock){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK,
                                                          NULL, sizeof all->words, all->words};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++) {
        for (uint32_t i = 0; i < element_count(run, source); i++) {
            const union descriptor *descriptor = &all->descriptors[source][i];
            all->writes[all->count++] =
                (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                       .pNext = source == VALUE_INLINE_UNIFORM ? &all->block : NULL,
                                       .dstSet = run->descriptors->sets[set],
                                       .dstBinding = descriptor_binding(source),
                                       .dstArrayElement = i,
                                       .descriptorCount = source == VALUE_INLINE_UNIFORM ? INLINE_BYTES : 1,
                                       .descriptorType = descriptor_types[source],
                                       .pImageInfo = &descriptor->image,
                                       .pBufferInfo = &descriptor->buffer,
                                       .pTexelBufferView = &descriptor->view};
        }
    }
    return all;
}

static bool create_pool(struct execution *run, VkDescriptorPool *pool)
{
    VkDescriptorPoolSize sizes[VALUE_SOURCE_COUNT] = {{VK_DESCRIPTOR_TYPE_SAMPLER, 1}};

    VkMutableDescriptorTypeListEXT lists[VALUE_SOURCE_COUNT];
    uint32_t count = 0;
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++) {
        const VkDescriptorSetLayoutBinding binding = set_layout_binding(run, source);
        lists[count] = set_layout_mutable_types(run, source);
        if (run->descriptors->used[source])
            sizes[count++] = (VkDescriptorPoolSize){binding.descriptorType, binding.descriptorCount * DESCRIPTOR_SETS};
    }
    VkMutableDescriptorTypeCreateInfoEXT types = {.mutableDescriptorTypeListCount = count,
                                                  .pMutableDescriptorTypeLists = lists};
    VkDescriptorPoolInlineUniformBlockCreateInfo blocks = {.maxInlineUniformBlockBindings = DESCRIPTOR_SETS};
    VkDescriptorPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = DESCRIPTOR_SETS,
                                       .poolSizeCount = MAX(count, 1),
                                       .pPoolSizes = sizes};
    if (run->descriptors->used[VALUE_INLINE_UNIFORM])
        vulkan_chain(&info.pNext, &blocks, VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO);
    if (run->c->descriptors == DESCRIPTORS_MUTABLE)
        vulkan_chain(&info.pNext, &types, VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT);
    return CLEANUP_CREATE(run, vkCreateDescriptorPool, OBJECT_DESCRIPTOR_POOL, &info, pool);
}

bool sets_allocate(struct execution *run)
{
    struct descriptors *sets = run->descriptors;
    VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = &run->descriptors->layout.sets[DESCRIPTOR_SET]};
    if (!create_pool(run, &info.descriptorPool))
        return false;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        if (!sets->bound[set])
            continue;
        if (!device_check(run->device, run->vk->vkAllocateDescriptorSets(run->device->handle, &info, &sets->sets[set]),
                          "vkAllocateDescriptorSets"))
            return false;
        const struct writes *writes = describe_writes(run, set);
        run->vk->vkUpdateDescriptorSets(run->device->handle, writes->count, writes->writes, 0, NULL);
    }
    return true;
}

bool sets_create_template(struct execution *run)
{
    VkDescriptorUpdateTemplateEntry entries[VALUE_SOURCE_COUNT];
    VkDescriptorUpdateTemplateCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
                                                 .pDescriptorUpdateEntries = entries,
                                                 .templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS,
                                                 .pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                                 .pipelineLayout = run->descriptors->layout.handle,
                                                 .set = DESCRIPTOR_SET};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (run->descriptors->used[source])
            entries[info.descriptorUpdateEntryCount++] =
                (VkDescriptorUpdateTemplateEntry){descriptor_binding(source), 0, 1, descriptor_types[source],
                                                  source * sizeof run->descriptors->descriptors[0][0]};
    return !info.descriptorUpdateEntryCount || CLEANUP_CREATE(run, vkCreateDescriptorUpdateTemplate, OBJECT_TEMPLATE,
                                                              &info, &run->descriptors->update_template);
}

void sets_record_push(struct execution *run, VkCommandBuffer commands, uint32_t set)
{
    const struct writes *writes = describe_writes(run, set);
    if (run->descriptors->update_template)
        run->vk->vkCmdPushDescriptorSetWithTemplateKHR(commands, run->descriptors->update_template,
                                                       run->descriptors->layout.handle, DESCRIPTOR_SET,
                                                       writes->descriptors);
    else if (writes->count)
        run->vk->vkCmdPushDescriptorSetKHR(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->descriptors->layout.handle,
                                           DESCRIPTOR_SET, writes->count, writes->writes);
}

void sets_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set)
{
    uint32_t *offsets = scoped_bytes(run, 2 * sizeof *offsets);
    VkBindDescriptorSetsInfo info = {.sType = VK_STRUCTURE_TYPE_BIND_DESCRIPTOR_SETS_INFO,
                                     .stageFlags = VK_SHADER_STAGE_VERTEX_BIT,
                                     .layout = run->descriptors->layout.handle,
                                     .firstSet = DESCRIPTOR_SET,
                                     .descriptorSetCount = 1,
                                     .pDescriptorSets =
                                         scoped_copy(run, &run->descriptors->sets[set], sizeof(VkDescriptorSet)),
                                     .pDynamicOffsets = offsets};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (is_dynamic(source) && run->descriptors->used[source])
            offsets[info.dynamicOffsetCount++] = piece_offset(set, source);
    if (run->c->descriptors == DESCRIPTORS_SETS_2)
        run->vk->vkCmdBindDescriptorSets2(commands, scoped_copy(run, &info, sizeof info));
    else
        run->vk->vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, info.layout, DESCRIPTOR_SET, 1,
                                         info.pDescriptorSets, info.dynamicOffsetCount, offsets);
}
