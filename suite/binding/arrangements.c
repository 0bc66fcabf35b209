#include "suite/binding/arrangements.h"

#include "suite/binding/layouts.h"

/* Four attributes, and where their bytes lie. */
static const struct arrangement {
    const char *name;
    const char *description;
    uint32_t bindings;
    bool one_buffer;
    uint32_t spacing; /* of the bind offsets in one buffer */
    uint32_t stride;  /* 0 for one that differs by binding */
} arrangements[] = {
    {"interleaved", "All attributes on one binding.", 1, false, 0, 0},
    {"paired", "Two bindings that feed alternate locations.", 2, false, 0, 0},
    {"separate", "A binding and a buffer for each attribute.", 4, false, 0, 0},
    {"separate_alike", "Bindings that differ in nothing but their buffers.", 4, false, 0, 16},
    {"one_buffer_planar", "Each binding has its own part of one buffer.", 4, true, 512, 0},
    {"one_buffer_interleaved", "The bind offsets interleave the bindings in one buffer.", 4, true, 16, 64},
    {"one_buffer_one_offset", "Bindings with different strides start at the same byte.", 4, true, 0, 0},
    {"one_buffer_alike", "Bindings with the same buffer, offset and stride.", 4, true, 0, 16},
};

static void draw_arrangement(struct scene *scene, const struct arrangement *arrangement, enum rates rates)
{
    case_describe(scene->c, "%s", arrangement->description);
    add_dense_layout(scene, arrangement->bindings, 4, rates);
    const uint32_t buffer = arrangement->one_buffer ? case_add_buffer(scene->c, 4096) : UNALLOCATED;
    for (uint32_t number = 0; number < arrangement->bindings; number++) {
        if (arrangement->stride)
            scene->next.layout.bindings[number].stride = scene_stride(scene, arrangement->stride);
        scene->next.buffers[number] = (struct bound_buffer){.buffer = buffer, .offset = number * arrangement->spacing};
    }
    draw_and_clear(scene);
}

/* Six bindings with an attribute each. Each mask has a bit for each of them. */
static const struct usage {
    const char *name;
    const char *description;
    uint32_t bindings;   /* described */
    uint32_t attributes; /* described */
    uint32_t read;
    uint32_t bound;
} usages[] = {
    {"unused.first_attribute", "The shader leaves out the first attribute.", 0x3f, 0x3f, 0x3e, 0x3f},
    {"unused.middle_attributes", "The shader reads only the first and last attributes.", 0x3f, 0x3f, 0x21, 0x3f},
    {"unused.last_attribute", "The shader leaves out the last attribute.", 0x3f, 0x3f, 0x1f, 0x3f},
    {"unused.alternate_attributes", "The shader reads every second attribute.", 0x3f, 0x3f, 0x2a, 0x3f},
    {"unused.attributes_without_buffers", "Attributes that are not read need no buffer.", 0x3f, 0x3f, 0x16, 0x16},
    {"unused.first_binding", "The first binding has no attribute.", 0x3f, 0x3e, 0x3e, 0x3f},
    {"unused.middle_bindings", "Only the first and last bindings have attributes.", 0x3f, 0x21, 0x21, 0x3f},
    {"unused.last_binding", "The last binding has no attribute.", 0x3f, 0x1f, 0x1f, 0x3f},
    {"unused.bindings_without_buffers", "Bindings with no attribute need no buffer.", 0x3f, 0x1a, 0x1a, 0x1a},
    {"unused.buffers_around", "Buffers are bound below and above the described bindings.", 0x0c, 0x0c, 0x0c, 0x3f},
    {"unused.buffers_between", "Buffers are bound between the described bindings.", 0x29, 0x29, 0x29, 0x3f},
    {"no_inputs.empty", "A draw with no bindings, attributes or buffers.", 0, 0, 0, 0},
    {"no_inputs.buffers", "Buffers are bound, but nothing is described.", 0, 0, 0, 0x3f},
    {"no_inputs.bindings", "Bindings are described and bound, but no attribute is.", 0x3f, 0, 0, 0x3f},
    {"no_inputs.attributes", "Attributes are described and bound, but the shader has no input.", 0x3f, 0x3f, 0, 0x3f},
};

static void draw_usage(struct scene *scene, const struct usage *usage)
{
    case_describe(scene->c, "%s", usage->description);
    scene->next.shader.reads_indices = !usage->read;
    for (uint32_t i = 0; i < 6; i++) {
        if (usage->bindings >> i & 1)
            add_distinct_binding(scene, i, rates_at(alternating_rates(scene), i));
        if (usage->attributes >> i & 1)
            add_varied_attribute(scene, i, i);
        if (usage->read >> i & 1)
            scene_input(scene, (struct input){.type = scalar_for_format(varied_format(i)), .rows = 4, .location = i});
        if (usage->bound >> i & 1)
            scene->next.buffers[i].buffer = case_add_buffer(scene->c, 1024);
    }
    bind_all_but_buffers(scene);
    for (uint32_t first = 0, end = 0; first < 6; first = end + 1) {
        for (end = first; usage->bound >> end & 1;)
            end++;
        if (end > first)
            bind_range(scene, BIND_1, first, end - first);
    }
    add_near_and_far_draws(scene->c);
}

void binding_offer_arrangements(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (const struct arrangement *row = arrangements; row < arrangements + COUNT_OF(arrangements); row++)
        for (enum rates rates = 0; rates <= (row->bindings > 1 ? ODD_INSTANCE : ALL_INSTANCE); rates++)
            if ((scene = suite_case(suite, path, "arrangement.%s.%s", row->name, rates_names[rates])))
                draw_arrangement(scene, row, rates);
    /* VUID-vkCmdDraw-pStrides-04913 asks for a bind with strides even if no binding is described. */
    for (const struct usage *usage = usages; usage < usages + COUNT_OF(usages); usage++)
        if ((usage->bound || path != PATH_STRIDE) && (scene = suite_case(suite, path, "%s", usage->name)))
            draw_usage(scene, usage);
}
