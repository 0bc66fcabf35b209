#include "runner/gpu/descriptor/descriptors.h"

#include "runner/gpu/descriptor/descriptor_buffer.h"
#include "runner/gpu/descriptor/descriptor_heap.h"
#include "runner/gpu/descriptor/private.h"
#include "runner/gpu/descriptor/sets.h"
#include "runner/gpu/resource/barriers.h"

/* The elements of an array that no shader reads lead to this piece or image. */
enum { DECOY = VALUE_INPUT };

static const struct style {
    void (*record_bind)(struct execution *run, VkCommandBuffer commands, uint32_t set);
    /* These may be NULL. */
    bool (*create)(struct execution *run);
    void (*record_upload)(struct execution *run, VkCommandBuffer commands);
} styles[DESCRIPTORS_COUNT] = {
    [DESCRIPTORS_SETS] = {sets_record_bind, sets_allocate},
    [DESCRIPTORS_SETS_2] = {sets_record_bind, sets_allocate},
    [DESCRIPTORS_ARRAYS] = {sets_record_bind, sets_allocate},
    [DESCRIPTORS_MUTABLE] = {sets_record_bind, sets_allocate},
    [DESCRIPTORS_PUSHED] = {sets_record_push},
    [DESCRIPTORS_TEMPLATE] = {sets_record_push, sets_create_template},
    [DESCRIPTORS_BUFFER] = {descriptor_buffer_record_bind, descriptor_buffer_create, descriptor_buffer_record_upload},
    [DESCRIPTORS_HEAP] = {descriptor_heap_record_bind, descriptor_heap_create},
};

/* A descriptor of the type of `source`, for the word of `holder`. */
static bool describe(struct execution *run, uint32_t set, uint32_t source, uint32_t holder,
                     union descriptor *descriptor)
{
    struct descriptors *sets = run->descriptors;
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
        return CLEANUP_CREATE(run, vkCreateBufferView, OBJECT_BUFFER_VIEW, &view, &descriptor->view);
    const bool is_image =
        source == VALUE_SAMPLED_IMAGE || source == VALUE_COMBINED_IMAGE || source == VALUE_STORAGE_IMAGE;
    if (is_image && !image->handle && !cleanup_create_image(run, form, image))
        return false;
    if (is_image || source == SAMPLER_SOURCE)
        descriptor->image = (VkDescriptorImageInfo){sets->sampler, image->view, VK_IMAGE_LAYOUT_GENERAL};
    else
        descriptor->buffer = (VkDescriptorBufferInfo){
            view.buffer, is_dynamic(source) ? 0 : view.offset,
            source == VALUE_STORAGE ? 4 * descriptor_word(set, VALUE_STORAGE_LENGTH) : PIECE_BYTES};
    return true;
}

static bool create_descriptors(struct execution *run)
{
    const VkBufferUsageFlags usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                     VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
                                     VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT;
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    struct descriptors *sets = run->descriptors;
    bool made = CLEANUP_CREATE(run, vkCreateSampler, OBJECT_SAMPLER, &sampler, &sets->sampler) &&
                cleanup_create_buffer(run, piece_offset(DESCRIPTOR_SETS, 0), usage, &sets->values);
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++)
        for (uint32_t source = FIRST_DESCRIPTOR; sets->bound[set] && source < VALUE_SOURCE_COUNT; source++)
            for (uint32_t i = 0, count = element_count(run, source); made && i < count; i++)
                made = describe(run, set, source, i + 1 == count ? source : DECOY, &sets->descriptors[set][source][i]);
    return made;
}

static void find_uses(const struct test_case *c, struct descriptors *sets)
{
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++) {
        sets->wanted |= shader_has_descriptors(&c->shaders[pipeline->shader]);
        for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
            sets->used[source] |= c->shaders[pipeline->shader].reads[source];
    }
    sets->used[VALUE_STORAGE] |= sets->used[VALUE_STORAGE_LENGTH];
    sets->used[SAMPLER_SOURCE] = sets->used[VALUE_SAMPLED_IMAGE];
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (step->kind == STEP_DESCRIPTORS)
            sets->wanted = sets->bound[step->set] = true;
}

bool descriptors_create(struct execution *run)
{
    const struct style *style = &styles[run->c->descriptors];
    run->descriptors = cleanup_create_bytes(run, sizeof *run->descriptors);
    find_uses(run->c, run->descriptors);
    if (!pipeline_layout_create(run, false, false, &run->descriptors->layout))
        return false;
    return !run->descriptors->wanted || (create_descriptors(run) && (!style->create || style->create(run)));
}

void descriptors_record_upload(struct execution *run, VkCommandBuffer commands)
{
    const struct descriptors *sets = run->descriptors;
    for (uint32_t set = 0; set < DESCRIPTOR_SETS; set++) {
        for (uint32_t source = 0; sets->bound[set] && source < VALUE_SOURCE_COUNT; source++) {
            const uint32_t word = descriptor_word(set, (enum value_source)source);
            if (sets->images[set][source].handle)
                record_image_reset(run, commands, sets->images[set][source].handle, word);
            if (sets->used[source] || source == DECOY)
                run->vk->vkCmdFillBuffer(commands, sets->values.handle, piece_offset(set, source), PIECE_BYTES, word);
        }
    }
    if (sets->wanted && styles[run->c->descriptors].record_upload)
        styles[run->c->descriptors].record_upload(run, commands);
}

void descriptors_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t set)
{
    styles[run->c->descriptors].record_bind(run, commands, set);
}

void descriptors_record_constants(struct execution *run, VkCommandBuffer commands, const void *bytes, uint32_t size)
{
    const VkPushConstantsInfo info = {
        VK_STRUCTURE_TYPE_PUSH_CONSTANTS_INFO, NULL, run->descriptors->layout.handle, CONSTANT_STAGES, 0, size,
        scoped_copy(run, bytes, size)};
    if (run->c->descriptors == DESCRIPTORS_HEAP)
        descriptor_heap_record_data(run, commands, 0, info.pValues, size);
    else if (run->c->descriptors == DESCRIPTORS_SETS_2)
        run->vk->vkCmdPushConstants2(commands, scoped_copy(run, &info, sizeof info));
    else
        run->vk->vkCmdPushConstants(commands, info.layout, CONSTANT_STAGES, 0, size, info.pValues);
}
