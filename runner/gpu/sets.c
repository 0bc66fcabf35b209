#include "runner/gpu/sets.h"

#include "generators/shaders/descriptors.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/queue.h"
#include "runner/gpu/transfers.h"

/* Each descriptor of each set has a piece of one buffer, at the largest alignment that a device may ask for. */
enum { PIECE_BYTES = 256, INLINE_BYTES = 16 };

static const VkDescriptorType types[VALUE_SOURCE_COUNT] = {
    [VALUE_UNIFORM] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
    [VALUE_DYNAMIC_UNIFORM] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC,
    [VALUE_INLINE_UNIFORM] = VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK,
    [VALUE_STORAGE] = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
    [VALUE_DYNAMIC_STORAGE] = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC,
    [SAMPLER_SOURCE] = VK_DESCRIPTOR_TYPE_SAMPLER,
    [VALUE_UNIFORM_TEXEL] = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
    [VALUE_STORAGE_TEXEL] = VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER,
    [VALUE_SAMPLED_IMAGE] = VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
    [VALUE_COMBINED_IMAGE] = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
    [VALUE_STORAGE_IMAGE] = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
};

static uint32_t piece_offset(uint32_t set, uint32_t source)
{
    return (set * VALUE_SOURCE_COUNT + source) * PIECE_BYTES;
}

static bool keep_if_made(struct execution *run, VkResult result, const char *call, const struct object *object)
{
    if (!device_check(run->device, result, call))
        return false;
    objects_keep(run, *object);
    return true;
}

static bool create_layouts(struct execution *run, VkDescriptorPool *pool)
{
    struct descriptor_sets *sets = &run->descriptors;
    VkDevice device = run->device->handle;
    VkDescriptorSetLayoutBinding bindings[VALUE_SOURCE_COUNT];
    VkDescriptorPoolSize sizes[VALUE_SOURCE_COUNT] = {{VK_DESCRIPTOR_TYPE_SAMPLER, 1}};
    uint32_t count = 0;
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++) {
        const uint32_t units = source == VALUE_INLINE_UNIFORM ? INLINE_BYTES : 1;
        if (!sets->used[source])
            continue;
        bindings[count] = (VkDescriptorSetLayoutBinding){descriptor_binding(source), types[source], units,
                                                         VK_SHADER_STAGE_VERTEX_BIT};
        sizes[count++] = (VkDescriptorPoolSize){types[source], units * DESCRIPTOR_SETS};
    }
    const VkDescriptorSetLayoutCreateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = count, .pBindings = bindings};
    struct object object = {OBJECT_SET_LAYOUT};
    if (!keep_if_made(run, run->vk->vkCreateDescriptorSetLayout(device, &set, NULL, &object.set_layout),
                      "vkCreateDescriptorSetLayout", &object))
        return false;
    sets->layouts[sets->layout_count++] = object.set_layout;
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = sets->layout_count,
                                               .pSetLayouts = sets->layouts,
                                               .pushConstantRangeCount = 1,
                                               .pPushConstantRanges = &constants};
    object.kind = OBJECT_PIPELINE_LAYOUT;
    if (!keep_if_made(run, run->vk->vkCreatePipelineLayout(device, &layout, NULL, &object.pipeline_layout),
                      "vkCreatePipelineLayout", &object))
        return false;
    run->layout = object.pipeline_layout;
    const VkDescriptorPoolInlineUniformBlockCreateInfo blocks = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO,
        .maxInlineUniformBlockBindings = DESCRIPTOR_SETS};
    const VkDescriptorPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .pNext = sets->used[VALUE_INLINE_UNIFORM] ? &blocks : NULL,
                                             .maxSets = DESCRIPTOR_SETS,
                                             .poolSizeCount = MAX(count, 1),
                                             .pPoolSizes = sizes};
    object.kind = OBJECT_DESCRIPTOR_POOL;
    const bool made = keep_if_made(run, run->vk->vkCreateDescriptorPool(device, &info, NULL, &object.descriptor_pool),
                                   "vkCreateDescriptorPool", &object);
    *pool = object.descriptor_pool;
    return made;
}

static bool create_buffer_and_sampler(struct execution *run)
{
    const VkBufferUsageFlags usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                     VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
                                     VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT;
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    struct descriptor_sets *sets = &run->descriptors;
    struct device *device = run->device;
    struct object object = {OBJECT_SAMPLER};
    VkMemoryRequirements requirements;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!keep_if_made(run, run->vk->vkCreateSampler(device->handle, &sampler, NULL, &object.sampler), "vkCreateSampler",
                      &object) ||
        !memory_create_buffer(device, piece_offset(DESCRIPTOR_SETS, 0), usage, &sets->buffer, &requirements))
        return false;
    sets->sampler = object.sampler;
    objects_keep(run, (struct object){OBJECT_BUFFER, .buffer = sets->buffer});
    return objects_allocate(run, requirements, &memory) &&
           device_check(device, run->vk->vkBindBufferMemory(device->handle, sets->buffer, memory, 0),
                        "vkBindBufferMemory");
}

static bool create_image_view(struct execution *run, uint32_t set, uint32_t source, struct object *view)
{
    struct object image = {OBJECT_IMAGE, .image = {VK_NULL_HANDLE}};
    const bool made = image_create(
        run->device, VK_FORMAT_R32_UINT, (VkExtent2D){1, 1},
        source == VALUE_STORAGE_IMAGE ? VK_IMAGE_USAGE_STORAGE_BIT : VK_IMAGE_USAGE_SAMPLED_BIT, &image.image);
    objects_keep(run, image);
    run->descriptors.images[set][source] = image.image.handle;
    const VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image.image.handle,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = VK_FORMAT_R32_UINT,
                                        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    view->kind = OBJECT_IMAGE_VIEW;
    return made && keep_if_made(run, run->vk->vkCreateImageView(run->device->handle, &info, NULL, &view->image_view),
                                "vkCreateImageView", view);
}

static bool create_buffer_view(struct execution *run, uint32_t set, uint32_t source, struct object *view)
{
    const VkBufferViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                         .buffer = run->descriptors.buffer,
                                         .format = VK_FORMAT_R32_UINT,
                                         .offset = piece_offset(set, source),
                                         .range = PIECE_BYTES};
    view->kind = OBJECT_BUFFER_VIEW;
    return keep_if_made(run, run->vk->vkCreateBufferView(run->device->handle, &info, NULL, &view->buffer_view),
                        "vkCreateBufferView", view);
}

static bool is_dynamic(uint32_t source)
{
    return source == VALUE_DYNAMIC_UNIFORM || source == VALUE_DYNAMIC_STORAGE;
}

static bool write_descriptor(struct execution *run, uint32_t set, uint32_t source)
{
    const struct descriptor_sets *sets = &run->descriptors;
    const bool is_texel = source == VALUE_UNIFORM_TEXEL || source == VALUE_STORAGE_TEXEL;
    const bool is_image = source >= VALUE_SAMPLED_IMAGE;
    struct object view = {0};
    if ((is_texel && !create_buffer_view(run, set, source, &view)) ||
        (is_image && !create_image_view(run, set, source, &view)))
        return false;
    const uint32_t words[INLINE_BYTES / 4] = {descriptor_word(set, (enum value_source)source)};
    const VkWriteDescriptorSetInlineUniformBlock block = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK, .dataSize = sizeof words, .pData = words};
    const VkDescriptorBufferInfo buffer = {sets->buffer, is_dynamic(source) ? 0 : piece_offset(set, source),
                                           source == VALUE_STORAGE ? 4 * descriptor_word(set, VALUE_STORAGE_LENGTH)
                                                                   : PIECE_BYTES};
    const VkDescriptorImageInfo image = {sets->sampler, is_image ? view.image_view : VK_NULL_HANDLE,
                                         VK_IMAGE_LAYOUT_GENERAL};
    const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .pNext = source == VALUE_INLINE_UNIFORM ? &block : NULL,
                                        .dstSet = sets->sets[set],
                                        .dstBinding = descriptor_binding(source),
                                        .descriptorCount = source == VALUE_INLINE_UNIFORM ? INLINE_BYTES : 1,
                                        .descriptorType = types[source],
                                        .pImageInfo = &image,
                                        .pBufferInfo = &buffer,
                                        .pTexelBufferView = &view.buffer_view};
    run->vk->vkUpdateDescriptorSets(run->device->handle, 1, &write, 0, NULL);
    return true;
}

static bool create_set(struct execution *run, VkDescriptorPool pool, uint32_t set)
{
    struct descriptor_sets *sets = &run->descriptors;
    const VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = pool,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &sets->layouts[DESCRIPTOR_SET]};
    bool made =
        device_check(run->device, run->vk->vkAllocateDescriptorSets(run->device->handle, &info, &sets->sets[set]),
                     "vkAllocateDescriptorSets");
    for (uint32_t source = FIRST_DESCRIPTOR; made && source < VALUE_SOURCE_COUNT; source++)
        made = !sets->used[source] || write_descriptor(run, set, source);
    return made;
}

bool sets_create(struct execution *run)
{
    const struct test_case *c = run->c;
    struct descriptor_sets *sets = &run->descriptors;
    *sets = (struct descriptor_sets){.layout_count = 1, .layouts = {run->device->set_layout}};
    run->layout = run->device->pipeline_layout;
    bool wanted = false;
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++) {
        wanted |= shader_has_descriptors(&c->shaders[pipeline->shader]);
        for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
            sets->used[source] |= c->shaders[pipeline->shader].reads[source];
    }
    sets->used[VALUE_STORAGE] |= sets->used[VALUE_STORAGE_LENGTH];
    sets->used[SAMPLER_SOURCE] = sets->used[VALUE_SAMPLED_IMAGE];
    for (uint32_t i = 0; i < c->step_count; i++)
        wanted |= c->steps[i].kind == STEP_DESCRIPTORS;
    VkDescriptorPool pool = VK_NULL_HANDLE;
    bool made = !wanted || (create_layouts(run, &pool) && create_buffer_and_sampler(run));
    for (const struct step *step = c->steps; made && step < c->steps + c->step_count; step++)
        if (step->kind == STEP_DESCRIPTORS && !sets->sets[step->index])
            made = create_set(run, pool, step->index);
    return made;
}

void sets_record_upload(const struct execution *run, VkCommandBuffer commands)
{
    const struct descriptor_sets *sets = &run->descriptors;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        for (uint32_t source = FIRST_DESCRIPTOR; sets->sets[set] && source < VALUE_SOURCE_COUNT; source++) {
            const uint32_t word = descriptor_word(set, (enum value_source)source);
            if (sets->images[set][source])
                record_image_reset(run, commands, sets->images[set][source], word);
            else if (sets->used[source])
                run->vk->vkCmdFillBuffer(commands, sets->buffer, piece_offset(set, source), PIECE_BYTES, word);
        }
    }
}

void sets_record_bind(const struct execution *run, uint32_t set)
{
    uint32_t offsets[2];
    uint32_t count = 0;
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (is_dynamic(source) && run->descriptors.used[source])
            offsets[count++] = piece_offset(set, source);
    run->vk->vkCmdBindDescriptorSets(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->layout, DESCRIPTOR_SET, 1,
                                     &run->descriptors.sets[set], count, offsets);
}
