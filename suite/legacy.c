/*
 * legacyVertexAttributes: with dynamic vertex input, formats of under 64 bits need no alignment (10389, 10390) and
 * need not have the input's numeric type (08734).
 */
#include "suite/catalog/families.h"
#include "suite/scene/format_groups.h"
#include "suite/scene/forms.h"

enum { ELEMENTS = 9, WORD = 4, LARGEST_SHIFT = 7 };

/* The term of the address that is not aligned. */
enum term { TERM_BIND_OFFSET, TERM_ATTRIBUTE_OFFSET, TERM_STRIDE, TERM_BOUND_STRIDE, TERM_COUNT };

static const char *const term_words[TERM_COUNT] = {[TERM_BIND_OFFSET] = "bind_offset",
                                                   [TERM_ATTRIBUTE_OFFSET] = "attribute_offset",
                                                   [TERM_STRIDE] = "binding_stride",
                                                   [TERM_BOUND_STRIDE] = "bind2_stride"};
static const char *const kind_words[KIND_COUNT] = {[KIND_FLOAT] = "float", [KIND_SINT] = "int", [KIND_UINT] = "uint"};

/* The library path has dynamic vertex input here, since the feature covers no other. */
static void bind_legacy(struct scene *scene, bool dynamic_stride)
{
    struct pipeline pipeline = scene_pipeline_with_state(scene, PATH_DYNAMIC);
    pipeline.dynamic_stride = dynamic_stride && scene->path != PATH_OBJECT;
    case_enable(scene->c, CAP_LEGACY);
    add_pipeline(scene->c, pipeline);
    add_set_input(scene->c, &scene->next.layout);
    scene_bind_buffers(scene, BIND_1, false);
}

static void draw_elements(struct scene *scene, uint32_t count)
{
    const bool per_vertex = scene->next.layout.bindings[0].rate == RATE_VERTEX;
    add_draw(scene->c, (struct draw_args){.count = per_vertex ? count : 2, .instances = per_vertex ? 2 : count});
}

/* Only the offset changes, so a fetch that was chosen for the first, aligned one must be chosen again. */
static void draw_each_bind_offset(struct scene *scene)
{
    for (uint32_t offset = 0; offset <= LARGEST_SHIFT; offset++) {
        add_bind(scene->c, BIND_1, 0, (struct bound_buffer){scene->next.buffers[0].buffer, offset});
        draw_elements(scene, ELEMENTS);
    }
}

/* One binding for each term, so that the other two are aligned in it. An odd stride visits every remainder. */
static void unaligned_format(struct scene *scene, enum format_id format)
{
    const uint32_t aligned = (uint32_t)round_up(format_size(format), WORD) + WORD;
    case_describe(scene->c, "%s at addresses that are unaligned by the bind offset, attribute offset or stride.",
                  format_name(format));
    scene_binding(scene, 0, aligned, RATE_VERTEX);
    scene_binding(scene, 1, aligned, RATE_VERTEX);
    scene_binding(scene, 2, aligned + 1, RATE_VERTEX);
    scene_attribute(scene, 0, 0, format, 0);
    scene_attribute(scene, 1, 2, format, 0);
    for (uint32_t shift = 1; shift < format_alignment(format); shift++)
        scene_attribute(scene, 1 + shift, 1, format, shift);
    scene_read_all(scene);
    scene_allocate(scene, ELEMENTS, 0);
    bind_legacy(scene, false);
    draw_each_bind_offset(scene);
}

static void describe_group(struct scene *scene, enum format_group group, enum rate rate)
{
    struct binding *binding = scene_binding(scene, 0, 0, rate);
    append_group(scene, 0, group);
    binding->stride = (uint32_t)round_up(binding->stride, WORD) + WORD;
    scene_read_all(scene);
}

static void shift_attributes(struct layout *layout)
{
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        layout->attributes[i].offset += format_alignment(layout->attributes[i].format) == 2 ? 1 + i % 2 * 2 : 1 + i % 3;
}

static void unaligned_group(struct scene *scene, enum format_group group, enum rate rate, enum term term)
{
    struct binding *binding = &scene->next.layout.bindings[0];
    case_describe(scene->c, "The mandatory %s formats at %s rate, unaligned by the %s alone.", group_words[group],
                  rate_words[rate], term_words[term]);
    describe_group(scene, group, rate);
    if (term == TERM_ATTRIBUTE_OFFSET)
        shift_attributes(&scene->next.layout);
    binding->stride += term == TERM_STRIDE;
    scene_allocate(scene, ELEMENTS + 1, ELEMENTS + 1);
    bind_legacy(scene, term == TERM_BOUND_STRIDE);
    if (term == TERM_BOUND_STRIDE) {
        binding->stride += 3;
        scene_bind_buffers(scene, BIND_2, true);
    }
    if (term == TERM_BIND_OFFSET)
        draw_each_bind_offset(scene);
    else
        draw_elements(scene, ELEMENTS);
}

static struct binding *describe_unaligned(struct scene *scene, enum rate rate, uint32_t stride)
{
    struct binding *binding = scene_binding(scene, 0, stride, rate);
    scene_attribute(scene, 0, 0, format_for_rate(FORMAT_R32G32B32_SFLOAT, rate), 1);
    scene_attribute(scene, 1, 0, format_for_rate(FORMAT_R16G16_UINT, rate), 13);
    scene_attribute(scene, 2, 0, FORMAT_A2B10G10R10_UNORM_PACK32, 18);
    scene_read_all(scene);
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    return binding;
}

static void any_stride(struct scene *scene, enum rate rate, uint32_t stride)
{
    case_describe(scene->c, "Unaligned attributes at %s rate with a stride of %u, at each bind offset.",
                  rate_words[rate], stride);
    describe_unaligned(scene, rate, stride);
    bind_legacy(scene, false);
    draw_each_bind_offset(scene);
}

static void with_divisor(struct scene *scene)
{
    case_describe(scene->c, "Unaligned attributes with an odd stride and a divisor, at each bind offset.");
    struct binding *binding = describe_unaligned(scene, RATE_INSTANCE, 23);
    binding->divided = true;
    binding->divisor = 2;
    bind_legacy(scene, false);
    draw_each_bind_offset(scene);
}

/* The first draw is aligned, and only vkCmdSetVertexInputEXT comes between it and the others. */
static void changing_alignment(struct scene *scene, enum rate rate)
{
    case_describe(scene->c, "An aligned layout at %s rate is replaced by ones with an odd stride and an odd offset.",
                  rate_words[rate]);
    struct binding *binding = scene_binding(scene, 0, 20, rate);
    struct attribute *attribute = scene_attribute(scene, 0, 0, FORMAT_R32G32B32A32_UINT, 0);
    scene_read_all(scene);
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    bind_legacy(scene, false);
    draw_elements(scene, ELEMENTS);
    for (uint32_t i = 0; i < 2; i++) {
        binding->stride = 21 - i;
        attribute->offset = i;
        add_set_input(scene->c, &scene->next.layout);
        draw_elements(scene, ELEMENTS);
    }
}

/* A fetch that is split into bytes must still be bounds checked as a whole. */
static void out_of_bounds(struct scene *scene, enum rate rate)
{
    enum { STRIDE = 23, OFFSET = 3 };
    case_describe(scene->c, "With robustBufferAccess2, a buffer ends at each byte of unaligned attributes at %s rate.",
                  rate_words[rate]);
    case_enable(scene->c, CAP_ROBUST2);
    describe_unaligned(scene, rate, STRIDE);
    bind_legacy(scene, false);
    for (uint32_t size = 2 * STRIDE; size <= 3 * STRIDE; size++) {
        add_bind(scene->c, BIND_1, 0, (struct bound_buffer){case_add_buffer(scene->c, OFFSET + size), OFFSET});
        draw_elements(scene, 5);
    }
}

/* The values are implementation-dependent, so only the matching attribute beside them can fail. */
static void mismatched_group(struct scene *scene, enum format_group group, enum number_kind kind)
{
    case_describe(scene->c, "The mandatory %s formats of other numeric types are read as %s, beside a matching one.",
                  group_words[group], kind_words[kind]);
    scene_binding(scene, 0, 0, RATE_VERTEX);
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (group_has(group, format) && format_kind(format) != kind)
            scene_append(scene, scene->next.layout.attribute_count, 0, format);
    scene_append(scene, scene->next.layout.attribute_count, 0, FORMAT_R32G32_UINT);
    scene_read_all(scene);
    for (uint32_t i = 0; i + 1 < scene->next.shader.input_count; i++)
        scene->next.shader.inputs[i].type = scalar_of(kind, 32);
    scene_allocate(scene, ELEMENTS, 0);
    bind_legacy(scene, false);
    draw_elements(scene, ELEMENTS);
}

static void offer_groups(struct suite *suite, enum path path, enum format_group group)
{
    struct scene *scene = NULL;
    for (enum number_kind kind = 0; kind < KIND_COUNT; kind++)
        if ((scene = suite_case(suite, path, "mismatch.%s.as_%s", group_words[group], kind_words[kind])))
            mismatched_group(scene, group, kind);
    /* Formats of bytes are aligned anywhere. */
    for (enum term term = 0; group != GROUP_8_BIT && term < TERM_COUNT; term++)
        for (enum rate rate = 0; rate < RATE_COUNT; rate++)
            if ((scene = suite_case(suite, path, "%s.%s.%s", term_words[term], group_words[group], rate_words[rate])))
                unaligned_group(scene, group, rate, term);
}

static void offer_layouts(struct suite *suite, enum path path, enum rate rate)
{
    static const uint32_t strides[] = {0, 1, 2, 3, 22, 257, 2047};
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(strides); i++)
        if ((scene = suite_case(suite, path, "any_stride.%04u.%s", strides[i], rate_words[rate])))
            any_stride(scene, rate, strides[i]);
    if ((scene = suite_case(suite, path, "changing_alignment.%s", rate_words[rate])))
        changing_alignment(scene, rate);
    if ((scene = suite_case(suite, path, "out_of_bounds.%s", rate_words[rate])))
        out_of_bounds(scene, rate);
}

void family_legacy(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (format_is_fetchable(format) && !format_is_64bit(format) && format_alignment(format) > 1 &&
            (scene = suite_case(suite, PATH_DYNAMIC, "format.%s", format_name(format))))
            unaligned_format(scene, format);
    for (enum path path = PATH_DYNAMIC; path < PATH_MIXED; path++) {
        for (enum format_group group = 0; group < GROUP_COUNT; group++)
            offer_groups(suite, path, group);
        for (enum rate rate = 0; rate < RATE_COUNT; rate++)
            offer_layouts(suite, path, rate);
        if ((scene = suite_case(suite, path, "divisor")))
            with_divisor(scene);
    }
}
