#include "suite/shader/descriptors.h"

enum { VERTICES = 6, INSTANCES = 3, ALL_KINDS = VALUE_SOURCE_COUNT };

static const char *const names[ALL_KINDS + 1] = {
    [VALUE_UNIFORM] = "uniform_buffer",
    [VALUE_DYNAMIC_UNIFORM] = "dynamic_uniform_buffer",
    [VALUE_INLINE_UNIFORM] = "inline_uniform_block",
    [VALUE_STORAGE] = "storage_buffer",
    [VALUE_DYNAMIC_STORAGE] = "dynamic_storage_buffer",
    [VALUE_STORAGE_LENGTH] = "storage_buffer_length",
    [VALUE_UNIFORM_TEXEL] = "uniform_texel_buffer",
    [VALUE_STORAGE_TEXEL] = "storage_texel_buffer",
    [VALUE_SAMPLED_IMAGE] = "sampled_image",
    [VALUE_COMBINED_IMAGE] = "combined_image_sampler",
    [VALUE_STORAGE_IMAGE] = "storage_image",
    [ALL_KINDS] = "all_core_kinds",
};

static const char *const style_words[DESCRIPTORS_COUNT] = {
    [DESCRIPTORS_SETS] = "sets",       [DESCRIPTORS_SETS_2] = "sets2",  [DESCRIPTORS_ARRAYS] = "arrays",
    [DESCRIPTORS_MUTABLE] = "mutable", [DESCRIPTORS_PUSHED] = "pushed", [DESCRIPTORS_TEMPLATE] = "template",
    [DESCRIPTORS_BUFFER] = "buffer",   [DESCRIPTORS_HEAP] = "heap"};

static void read_kind(struct shader *shader, uint32_t kind)
{
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        shader->reads[source] = source == kind || (kind == ALL_KINDS && source != VALUE_INLINE_UNIFORM);
}

static void bind_set(struct scene *scene, uint32_t set)
{
    case_add_step(scene->c, STEP_DESCRIPTORS)->set = set;
}

static void draw(struct scene *scene)
{
    add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
}

static void describe(struct scene *scene, uint32_t kind, bool crowded)
{
    read_kind(&scene->next.shader, kind);
    for (enum value_source source = VALUE_UNIFORM; source < VALUE_SOURCE_COUNT; source++)
        scene->next.shader.reads[source] &= descriptors_can_give(scene->c->descriptors, source);
    scene_add_dense(scene, crowded ? scene_limit(scene, LIMIT_ATTRIBUTES) : 3,
                    crowded ? scene_limit(scene, LIMIT_BINDINGS) : 2);
    scene_allocate(scene, VERTICES + 1, INSTANCES + 1);
}

static void change_sets(struct scene *scene, uint32_t kind, bool crowded)
{
    static const uint32_t sets[] = {1, 2, 0, 3};
    case_describe(scene->c, "Only the descriptor set changes between the draws, and then only the vertex buffers.");
    describe(scene, kind, crowded);
    const bool set_first = scene_variant(scene, "set first", 2);
    if (set_first)
        bind_set(scene, sets[0]);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(sets); i++) {
        if (i || !set_first)
            bind_set(scene, sets[i]);
        draw(scene);
    }
    for (uint32_t i = 0; i < scene->next.layout.binding_count; i++)
        scene->next.buffers[i].offset += scene->next.layout.bindings[i].stride;
    scene_bind_buffers(scene, scene->path == PATH_STRIDE ? BIND_2 : BIND_1, scene->path == PATH_STRIDE);
    draw(scene);
}

/* A driver's hidden buffer may sit in a slot that the first layout leaves free, and the second needs. */
static void then_more_bindings(struct scene *scene, uint32_t kind)
{
    case_describe(scene->c,
                  "A shader with descriptors and one binding, then with no new bind one that reads all bindings.");
    describe(scene, VALUE_INPUT, true);
    struct scene few = *scene;
    read_kind(&few.next.shader, kind);
    few.next.shader.input_count = few.next.layout.attribute_count = few.next.layout.binding_count = 1;
    scene_bind(scene);
    bind_set(scene, 1);
    for (uint32_t turn = 0; turn < 4; turn++) {
        struct scene *current = turn % 2 ? scene : &few;
        const struct pipeline pipeline = scene_pipeline(current);
        add_pipeline(scene->c, pipeline);
        if (pipeline_has_dynamic_input(&pipeline))
            add_set_input(scene->c, &current->next.layout);
        draw(scene);
    }
}

static void in_style(struct scene *scene, enum descriptor_style style)
{
    scene->c->descriptors = style;
    change_sets(scene, ALL_KINDS, style % 2 == scene->path % 2);
    case_add_step(scene->c, STEP_PUSH_CONSTANTS);
    draw(scene);
}

void shader_offer_descriptors(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (uint32_t kind = FIRST_DESCRIPTOR; kind <= ALL_KINDS; kind++) {
        if ((scene = suite_case(suite, path, "descriptor.%s.changing_sets", names[kind])))
            change_sets(scene, kind, false);
        if ((scene = suite_case(suite, path, "descriptor.%s.all_locations", names[kind])))
            change_sets(scene, kind, true);
        if ((scene = suite_case(suite, path, "descriptor.%s.then_more_bindings", names[kind])))
            then_more_bindings(scene, kind);
    }
    for (enum descriptor_style style = DESCRIPTORS_SETS_2; style < DESCRIPTORS_COUNT; style++)
        if ((scene = suite_case(suite, path, "descriptor.style.%s", style_words[style])))
            in_style(scene, style);
}
