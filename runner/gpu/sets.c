#include "runner/gpu/sets.h"

#include <string.h>

#include "runner/gpu/barriers.h"
#include "runner/gpu/layouts.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/tables.h"

/* Each descriptor of each set has a piece of one buffer, at the largest alignment that a device may ask for. */
enum { PIECE_BYTES = 256 };
/* The elements of an array that no shader reads lead to this piece or image. */
enum { DECOY = VALUE_INPUT };

static uint32_t piece_offset(uint32_t set, uint32_t source)
{
    return (set * VALUE_SOURCE_COUNT + source) * PIECE_BYTES;
}

static bool is_dynamic(uint32_t source)
{
    return source == VALUE_DYNAMIC_UNIFORM || source == VALUE_DYNAMIC_STORAGE;
}

static uint32_t element_count(const struct execution *run, uint32_t source)
{
    if (!run->descriptors.used[source])
        return 0;
    return source == VALUE_INLINE_UNIFORM ? 1 : layouts_binding(run, source).descriptorCount;
}

/* A descriptor of the type of `source`, for the word of `holder`. */
static bool describe(struct execution *run, uint32_t set, uint32_t source, uint32_t holder,
                     union descriptor *descriptor)
{
    struct descriptor_sets *sets = &run->descriptors;
    struct image *image = &sets->images[set][holder];
    const struct image_form form = {VK_FORMAT_R32_UINT,
                                    {1, 1},
                                    source == VALUE_STORAGE_IMAGE ? VK_IMAGE_USAGE_STORAGE_BIT
                                                                  : VK_IMAGE_USAGE_SAMPLED_BIT};
    const VkBufferViewCreateInfo view = {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                         .buffer = sets->values.handle,
                                         .format = VK_FORMAT_R32_UINT,
                                         .offset = piece_offset(set, holder),
                                         .range = PIECE_BYTES};
    if (source == VALUE_UNIFORM_TEXEL || source == VALUE_STORAGE_TEXEL)
        return OBJECTS_CREATE(run, vkCreateBufferView, OBJECT_BUFFER_VIEW, &view, &descriptor->view);
    if (source >= VALUE_SAMPLED_IMAGE && !image->handle && !objects_create_image(run, form, image))
        return false;
    if (source >= SAMPLER_SOURCE)
        descriptor->image = (VkDescriptorImageInfo){sets->sampler, image->view, VK_IMAGE_LAYOUT_GENERAL};
    else
        descriptor->buffer = (VkDescriptorBufferInfo){
            view.buffer, is_dynamic(source) ? 0 : view.offset,
            source == VALUE_STORAGE ? 4 * descriptor_word(set, VALUE_STORAGE_LENGTH) : PIECE_BYTES};
    return true;
}

/* All that one update or push points to. */
struct writes {
    uint32_t count;
    VkWriteDescriptorSet writes[VALUE_SOURCE_COUNT * DESCRIPTOR_ARRAY];
    union descriptor descriptors[VALUE_SOURCE_COUNT][DESCRIPTOR_ARRAY];
    VkWriteDescriptorSetInlineUniformBlock block;
    uint32_t words[INLINE_BYTES / 4];
};

static const struct writes *lend_writes(struct execution *run, uint32_t set)
{
    struct writes *all = objects_lend_bytes(run, sizeof *all);
    memcpy(all->descriptors, run->descriptors.descriptors[set], sizeof all->descriptors);
    all->words[0] = descriptor_word(set, VALUE_INLINE_UNIFORM);
    all->block = (VkWriteDescriptorSetInlineUniformBlock){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK,
                                                          NULL, sizeof all->words, all->words};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++) {
        for (uint32_t i = 0; i < element_count(run, source); i++) {
            const union descriptor *descriptor = &all->descriptors[source][i];
            all->writes[all->count++] =
                (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                       .pNext = source == VALUE_INLINE_UNIFORM ? &all->block : NULL,
                                       .dstSet = run->descriptors.sets[set],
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
        const VkDescriptorSetLayoutBinding binding = layouts_binding(run, source);
        lists[count] = layouts_mutable_types(run, source);
        if (run->descriptors.used[source])
            sizes[count++] = (VkDescriptorPoolSize){binding.descriptorType, binding.descriptorCount * DESCRIPTOR_SETS};
    }
    VkMutableDescriptorTypeCreateInfoEXT types = {.mutableDescriptorTypeListCount = count,
                                                  .pMutableDescriptorTypeLists = lists};
    VkDescriptorPoolInlineUniformBlockCreateInfo blocks = {.maxInlineUniformBlockBindings = DESCRIPTOR_SETS};
    VkDescriptorPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = DESCRIPTOR_SETS,
                                       .poolSizeCount = MAX(count, 1),
                                       .pPoolSizes = sizes};
    if (run->descriptors.used[VALUE_INLINE_UNIFORM])
        vulkan_chain(&info.pNext, &blocks, VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO);
    if (run->c->descriptors == DESCRIPTORS_MUTABLE)
        vulkan_chain(&info.pNext, &types, VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT);
    return OBJECTS_CREATE(run, vkCreateDescriptorPool, OBJECT_DESCRIPTOR_POOL, &info, pool);
}

static bool create_sets(struct execution *run)
{
    struct descriptor_sets *sets = &run->descriptors;
    VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = &run->layouts.sets[DESCRIPTOR_SET]};
    if (!create_pool(run, &info.descriptorPool))
        return false;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        if (!sets->bound[set])
            continue;
        if (!device_check(run->device, run->vk->vkAllocateDescriptorSets(run->device->handle, &info, &sets->sets[set]),
                          "vkAllocateDescriptorSets"))
            return false;
        const struct writes *writes = lend_writes(run, set);
        run->vk->vkUpdateDescriptorSets(run->device->handle, writes->count, writes->writes, 0, NULL);
    }
    return true;
}

static bool create_template(struct execution *run)
{
    VkDescriptorUpdateTemplateEntry entries[VALUE_SOURCE_COUNT];
    VkDescriptorUpdateTemplateCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
                                                 .pDescriptorUpdateEntries = entries,
                                                 .templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS,
                                                 .pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                                 .pipelineLayout = run->layouts.pipeline,
                                                 .set = DESCRIPTOR_SET};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (run->descriptors.used[source])
            entries[info.descriptorUpdateEntryCount++] =
                (VkDescriptorUpdateTemplateEntry){descriptor_binding(source), 0, 1, descriptor_types[source],
                                                  source * sizeof run->descriptors.descriptors[0][0]};
    return !info.descriptorUpdateEntryCount || OBJECTS_CREATE(run, vkCreateDescriptorUpdateTemplate, OBJECT_TEMPLATE,
                                                              &info, &run->descriptors.update_template);
}

static bool create_descriptors(struct execution *run)
{
    const VkBufferUsageFlags usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                     VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
                                     VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT;
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    struct descriptor_sets *sets = &run->descriptors;
    bool made = OBJECTS_CREATE(run, vkCreateSampler, OBJECT_SAMPLER, &sampler, &sets->sampler) &&
                objects_create_buffer(run, piece_offset(DESCRIPTOR_SETS, 0), usage, &sets->values);
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++)
        for (uint32_t source = FIRST_DESCRIPTOR; sets->bound[set] && source < VALUE_SOURCE_COUNT; source++)
            for (uint32_t i = 0, count = element_count(run, source); made && i < count; i++)
                made = describe(run, set, source, i + 1 == count ? source : DECOY, &sets->descriptors[set][source][i]);
    return made;
}

static void find_uses(const struct test_case *c, struct descriptor_sets *sets)
{
    *sets = (struct descriptor_sets){0};
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++) {
        sets->wanted |= shader_has_descriptors(&c->shaders[pipeline->shader]);
        for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
            sets->used[source] |= c->shaders[pipeline->shader].reads[source];
    }
    sets->used[VALUE_STORAGE] |= sets->used[VALUE_STORAGE_LENGTH];
    sets->used[SAMPLER_SOURCE] = sets->used[VALUE_SAMPLED_IMAGE];
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (step->kind == STEP_DESCRIPTORS)
            sets->wanted = sets->bound[step->index] = true;
}

bool sets_create(struct execution *run)
{
    const enum descriptor_style style = run->c->descriptors;
    find_uses(run->c, &run->descriptors);
    if (!layouts_create(run, false, false, &run->layouts) || (run->descriptors.wanted && !create_descriptors(run)))
        return false;
    if (!run->descriptors.wanted || style == DESCRIPTORS_PUSHED)
        return true;
    return style < DESCRIPTORS_PUSHED      ? create_sets(run)
           : style == DESCRIPTORS_TEMPLATE ? create_template(run)
                                           : tables_create(run);
}

void sets_record_upload(struct execution *run, VkCommandBuffer commands)
{
    const struct descriptor_sets *sets = &run->descriptors;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        for (uint32_t source = 0; sets->bound[set] && source < VALUE_SOURCE_COUNT; source++) {
            const uint32_t word = descriptor_word(set, (enum value_source)source);
            if (sets->images[set][source].handle)
                record_image_reset(run, commands, sets->images[set][source].handle, word);
            if (sets->used[source] || source == DECOY)
                run->vk->vkCmdFillBuffer(commands, sets->values.handle, piece_offset(set, source), PIECE_BYTES, word);
        }
    }
    tables_record_upload(run, commands);
}

static void record_push(struct execution *run, uint32_t set)
{
    const struct writes *writes = lend_writes(run, set);
    if (run->descriptors.update_template)
        run->vk->vkCmdPushDescriptorSetWithTemplateKHR(run->commands, run->descriptors.update_template,
                                                       run->layouts.pipeline, DESCRIPTOR_SET, writes->descriptors);
    else if (writes->count)
        run->vk->vkCmdPushDescriptorSetKHR(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->layouts.pipeline,
                                           DESCRIPTOR_SET, writes->count, writes->writes);
}

static void record_set(struct execution *run, uint32_t set)
{
    uint32_t *offsets = objects_lend_bytes(run, 2 * sizeof *offsets);
    VkBindDescriptorSetsInfo info = {.sType = VK_STRUCTURE_TYPE_BIND_DESCRIPTOR_SETS_INFO,
                                     .stageFlags = VK_SHADER_STAGE_VERTEX_BIT,
                                     .layout = run->layouts.pipeline,
                                     .firstSet = DESCRIPTOR_SET,
                                     .descriptorSetCount = 1,
                                     .pDescriptorSets =
                                         objects_lend_copy(run, &run->descriptors.sets[set], sizeof(VkDescriptorSet)),
                                     .pDynamicOffsets = offsets};
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (is_dynamic(source) && run->descriptors.used[source])
            offsets[info.dynamicOffsetCount++] = piece_offset(set, source);
    if (run->c->descriptors == DESCRIPTORS_SETS_2)
        run->vk->vkCmdBindDescriptorSets2(run->commands, objects_lend_copy(run, &info, sizeof info));
    else
        run->vk->vkCmdBindDescriptorSets(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, info.layout, DESCRIPTOR_SET, 1,
                                         info.pDescriptorSets, info.dynamicOffsetCount, offsets);
}

void sets_record_bind(struct execution *run, uint32_t set)
{
    if (run->c->descriptors >= DESCRIPTORS_BUFFER)
        tables_record_bind(run, set);
    else if (run->c->descriptors >= DESCRIPTORS_PUSHED)
        record_push(run, set);
    else
        record_set(run, set);
}

void sets_record_constants(struct execution *run, const void *bytes, uint32_t size)
{
    const VkPushConstantsInfo info = {
        VK_STRUCTURE_TYPE_PUSH_CONSTANTS_INFO, NULL, run->layouts.pipeline, CONSTANT_STAGES, 0, size,
        objects_lend_copy(run, bytes, size)};
    if (run->c->descriptors == DESCRIPTORS_HEAP)
        tables_record_data(run, 0, info.pValues, size);
    else if (run->c->descriptors == DESCRIPTORS_SETS_2)
        run->vk->vkCmdPushConstants2(run->commands, objects_lend_copy(run, &info, sizeof info));
    else
        run->vk->vkCmdPushConstants(run->commands, info.layout, CONSTANT_STAGES, 0, size, info.pValues);
}
