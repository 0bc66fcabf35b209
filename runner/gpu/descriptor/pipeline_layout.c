#include "runner/gpu/descriptor/pipeline_layout.h"

#include "runner/gpu/descriptor/private.h"
#include "runner/gpu/resource/cleanup.h"

const VkDescriptorType descriptor_types[VALUE_SOURCE_COUNT] = {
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

/* [features-mutableDescriptorType] */
static bool may_be_mutable(uint32_t source)
{
    return source == VALUE_UNIFORM || source == VALUE_STORAGE || source == VALUE_UNIFORM_TEXEL ||
           source == VALUE_STORAGE_TEXEL || source == VALUE_SAMPLED_IMAGE || source == VALUE_STORAGE_IMAGE;
}

VkDescriptorSetLayoutBinding set_layout_binding(const struct execution *run, uint32_t source)
{
    const enum descriptor_style style = run->c->descriptors;
    const uint32_t elements = style == DESCRIPTORS_ARRAYS && descriptor_may_be_array(source) ? DESCRIPTOR_ARRAY : 1;
    return (VkDescriptorSetLayoutBinding){
        descriptor_binding(source),
        style == DESCRIPTORS_MUTABLE && may_be_mutable(source) ? VK_DESCRIPTOR_TYPE_MUTABLE_EXT
                                                               : descriptor_types[source],
        source == VALUE_INLINE_UNIFORM ? INLINE_BYTES : elements, VK_SHADER_STAGE_VERTEX_BIT};
}

VkMutableDescriptorTypeListEXT set_layout_mutable_types(const struct execution *run, uint32_t source)
{
    /* Those that every device can mix. */
    static const VkDescriptorType types[] = {
        VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,        VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
        VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER,
        VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,       VK_DESCRIPTOR_TYPE_STORAGE_BUFFER};
    return (VkMutableDescriptorTypeListEXT){
        set_layout_binding(run, source).descriptorType == VK_DESCRIPTOR_TYPE_MUTABLE_EXT ? COUNT_OF(types) : 0, types};
}

static bool create_case_set(struct execution *run, VkDescriptorSetLayout *layout)
{
    static const VkDescriptorSetLayoutCreateFlags flags[DESCRIPTORS_COUNT] = {
        [DESCRIPTORS_PUSHED] = VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT,
        [DESCRIPTORS_TEMPLATE] = VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT,
        [DESCRIPTORS_BUFFER] = VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT};
    VkDescriptorSetLayoutBinding bindings[VALUE_SOURCE_COUNT];

    VkMutableDescriptorTypeListEXT lists[VALUE_SOURCE_COUNT];
    uint32_t count = 0;
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++) {
        if (!run->descriptors->used[source])
            continue;
        bindings[count] = set_layout_binding(run, source);
        lists[count] = set_layout_mutable_types(run, source);
        count++;
    }
    const VkMutableDescriptorTypeCreateInfoEXT types = {VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT, NULL,
                                                        count, lists};
    const VkDescriptorSetLayoutCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                  run->c->descriptors == DESCRIPTORS_MUTABLE ? &types : NULL,
                                                  flags[run->c->descriptors], count, bindings};
    return CLEANUP_CREATE(run, vkCreateDescriptorSetLayout, OBJECT_SET_LAYOUT, &info, layout);
}

static bool create_sets(struct execution *run, struct pipeline_layout *layout)
{
    const VkDescriptorSetLayoutCreateInfo empty = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                   .flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT};
    layout->sets[0] = run->device->set_layout;
    return (run->c->descriptors != DESCRIPTORS_BUFFER ||
            CLEANUP_CREATE(run, vkCreateDescriptorSetLayout, OBJECT_SET_LAYOUT, &empty, &layout->sets[0])) &&
           (!run->descriptors->wanted || create_case_set(run, &layout->sets[DESCRIPTOR_SET]));
}

bool pipeline_layout_create(struct execution *run, bool fresh, bool without_sets, struct pipeline_layout *layout)
{
    const struct test_case *c = run->c;
    *layout = (struct pipeline_layout){0};
    if (c->descriptors == DESCRIPTORS_HEAP)
        return true;
    layout->set_count = run->descriptors->wanted ? 2 : !run->device->omits.descriptors;
    layout->handle = run->device->pipeline_layout;
    if (!without_sets && !create_sets(run, layout))
        return false;
    const VkPushConstantRange constants = {CONSTANT_STAGES, 0, CONSTANT_BYTES};
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .flags = c->independent_sets ? VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT : 0U,
        .setLayoutCount = layout->set_count,
        .pSetLayouts = layout->sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &constants};
    const bool own = fresh || run->descriptors->wanted || c->independent_sets || c->descriptors == DESCRIPTORS_BUFFER;
    return !own || CLEANUP_CREATE(run, vkCreatePipelineLayout, OBJECT_PIPELINE_LAYOUT, &info, &layout->handle);
}

bool pipeline_layout_for_call(struct execution *run, bool has_vertex_stage, struct pipeline_layout *layout)
{
    const uint32_t first = cleanup_depth(run);
    const bool without_sets = run->c->independent_sets && !has_vertex_stage;
    *layout = run->descriptors->layout;
    const bool made = (run->c->lifetime != LIFETIME_LAYOUTS && !without_sets) ||
                      pipeline_layout_create(run, true, without_sets, layout);
    scoped_mark_from(run, first);
    return made;
}

const struct pipeline_layout *pipeline_layout_of_case(const struct execution *run)
{
    return &run->descriptors->layout;
}
