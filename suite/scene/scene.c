#include "suite/scene/scene.h"

enum { SPARE_BYTES = 64, LARGEST_DISTANCE = 1 << 24 };

uint32_t scene_limit(const struct scene *scene, enum limit limit)
{
    static const uint32_t ceilings[LIMIT_COUNT] = {MAX_LOCATIONS,    MAX_BINDINGS, LARGEST_DISTANCE,
                                                   LARGEST_DISTANCE, UINT32_MAX,   UINT32_MAX};
    /* A device below the required limit gets a case that fails for that, not one that cannot be built. */
    const struct profile *profile = scene->profile;
    const uint32_t least = limit == LIMIT_DIVISOR ? 65535 : profile_required_limit(profile, limit);
    *scene->asked_for_limit = true;
    return MIN(MAX(profile->limits[limit], least), ceilings[limit]);
}

uint32_t scene_stride(const struct scene *scene, uint32_t bytes)
{
    return (uint32_t)round_up(bytes, MAX(scene->profile->stride_alignment, 1));
}

uint32_t scene_variant(const struct scene *scene, const char *choice, uint32_t count)
{
    return (uint32_t)(hash_pair(hash_string(scene->c->name), hash_string(choice)) % count);
}

struct rng scene_rng(const struct scene *scene)
{
    return (struct rng){hash_string(scene->c->name)};
}

struct binding *scene_binding(struct scene *scene, uint32_t number, uint32_t stride, enum rate rate)
{
    layout_add_binding(&scene->next.layout, (struct binding){.number = number, .stride = stride, .rate = rate});
    return &scene->next.layout.bindings[scene->next.layout.binding_count - 1];
}

struct binding *scene_divided_binding(struct scene *scene, uint32_t number, uint32_t stride, uint32_t divisor)
{
    struct binding *binding = scene_binding(scene, number, stride, RATE_INSTANCE);
    binding->divided = true;
    binding->divisor = divisor;
    return binding;
}

struct attribute *scene_attribute(struct scene *scene, uint32_t location, uint32_t binding, enum format_id format,
                                  uint32_t offset)
{
    layout_add_attribute(&scene->next.layout, (struct attribute){location, binding, format, offset});
    return &scene->next.layout.attributes[scene->next.layout.attribute_count - 1];
}

struct attribute *scene_append(struct scene *scene, uint32_t location, uint32_t binding, enum format_id format)
{
    struct layout *layout = &scene->next.layout;
    const uint32_t offset = (uint32_t)round_up(layout_extent(layout, binding), format_alignment(format));
    struct attribute *attribute = scene_attribute(scene, location, binding, format, offset);
    uint32_t alignment = 1;
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        if (layout->attributes[i].binding == binding)
            alignment = MAX(alignment, format_alignment(layout->attributes[i].format));
    for (struct binding *described = layout->bindings; described < layout->bindings + layout->binding_count;
         described++)
        if (described->number == binding)
            described->stride = scene_stride(
                scene, (uint32_t)round_up(MAX(described->stride, offset + format_size(format)), alignment));
    return attribute;
}

struct input *scene_input(struct scene *scene, struct input input)
{
    shader_add_input(&scene->next.shader, input);
    return &scene->next.shader.inputs[scene->next.shader.input_count - 1];
}

void scene_read_all(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->next.layout.attributes[i];
        const uint32_t rows = format_is_64bit(attribute->format) ? format_channel_count(attribute->format) : 4;
        scene_input(scene, (struct input){.type = scalar_for_format(attribute->format),
                                          .rows = rows,
                                          .location = attribute->location});
    }
}

void scene_read_stored(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->next.layout.attributes[i];
        scene_input(scene, (struct input){.type = scalar_for_format(attribute->format),
                                          .rows = format_channel_count(attribute->format),
                                          .location = attribute->location});
    }
}

void scene_add_dense(struct scene *scene, uint32_t attributes, uint32_t bindings)
{
    static const enum format_id formats[] = {FORMAT_R32_UINT, FORMAT_R8G8_UNORM, FORMAT_R16_SINT, FORMAT_R32G32_SFLOAT,
                                             FORMAT_R32_SINT};
    for (uint32_t number = 0; number < MIN(bindings, attributes); number++)
        scene_binding(scene, number, 0, number % 2 ? RATE_INSTANCE : RATE_VERTEX);
    for (uint32_t location = 0; location < attributes; location++)
        scene_append(scene, location, location % scene->next.layout.binding_count,
                     formats[location % COUNT_OF(formats)]);
    scene_read_stored(scene);
}

void scene_allocate(struct scene *scene, uint64_t vertex_elements, uint64_t instance_elements)
{
    for (uint32_t i = 0; i < scene->next.layout.binding_count; i++) {
        const struct binding *binding = &scene->next.layout.bindings[i];
        struct bound_buffer *bound = &scene->next.buffers[binding->number];
        const uint64_t elements = MAX(binding->rate == RATE_VERTEX ? vertex_elements : instance_elements, 1);
        if (bound->buffer == UNALLOCATED)
            bound->buffer =
                case_add_buffer(scene->c, bound->offset + (elements - 1) * binding->stride +
                                              layout_extent(&scene->next.layout, binding->number) + SPARE_BYTES);
    }
}

void scene_fill(struct scene *scene, uint32_t location, enum fill_kind kind, uint32_t first, uint32_t count)
{
    const struct attribute *attribute = layout_attribute(&scene->next.layout, location);
    const struct bound_buffer *bound = &scene->next.buffers[attribute->binding];
    case_add_fill(scene->c, bound->buffer,
                  (struct fill){.kind = kind,
                                .format = attribute->format,
                                .offset = bound->offset + attribute->offset,
                                .stride = layout_binding(&scene->next.layout, attribute->binding)->stride,
                                .count = count,
                                .first = first});
}

/* Static strides that a dynamic one must override: 0, too small for the attributes, or too large. */
static uint32_t add_misleading_strides(struct scene *scene)
{
    struct layout layout = scene->next.layout;
    const bool portable = profile_has(scene->profile, CAP_PORTABILITY);
    const uint32_t variant = portable ? 2 : scene_variant(scene, "static stride", 3);
    for (struct binding *binding = layout.bindings; binding < layout.bindings + layout.binding_count; binding++) {
        const uint32_t larger =
            scene_stride(scene, (uint32_t)MIN(round_up(layout_extent(&layout, binding->number), 8) + 24, 2048));
        const uint32_t choices[3] = {0, 4, larger};
        binding->stride = choices[variant] != binding->stride ? choices[variant] : larger - scene_stride(scene, 8);
    }
    return case_add_layout(scene->c, &layout);
}

/* A static layout that vkCmdSetVertexInputEXT must override: none, an empty one, or one wrong in every field. */
static uint32_t add_misleading_layout(struct scene *scene)
{
    const uint32_t variant = scene_variant(scene, "static layout", 3);
    if (variant == 0)
        return NONE;
    struct layout layout = {0};
    if (variant == 2 && scene->next.layout.attribute_count) {
        /* A binding that is really bound, because older validation layers look at this state though it is ignored. */
        const uint32_t number = scene->next.layout.attributes[0].binding;
        layout_add_binding(
            &layout, (struct binding){.number = number, .stride = scene_stride(scene, 48), .rate = RATE_INSTANCE});
        for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++) {
            const struct attribute *real = &scene->next.layout.attributes[i];
            const enum numeric numerics[KIND_COUNT] = {NUMERIC_SNORM, NUMERIC_SINT, NUMERIC_UINT};
            const enum format_id other =
                format_is_64bit(real->format) ? real->format : format_plain(numerics[format_kind(real->format)], 16, 4);
            layout_add_attribute(&layout, (struct attribute){real->location, number, other, 8});
        }
    }
    return case_add_layout(scene->c, &layout);
}

struct pipeline scene_pipeline(struct scene *scene)
{
    struct pipeline pipeline = {.shader = case_add_shader(scene->c, &scene->next.shader),
                                .layout = NONE,
                                .topology = scene->next.pipeline.topology,
                                .restart = scene->next.pipeline.restart,
                                .robustness = scene->next.pipeline.robustness};
    switch (scene->path) {
    case PATH_STATIC:
        pipeline.layout = case_add_layout(scene->c, &scene->next.layout);
        break;
    case PATH_STRIDE:
        pipeline.layout = add_misleading_strides(scene);
        pipeline.dynamic_stride = true;
        break;
    case PATH_DYNAMIC:
        pipeline.layout = add_misleading_layout(scene);
        pipeline.dynamic_input = true;
        break;
    case PATH_LIBRARY:
        pipeline.layout = case_add_layout(scene->c, &scene->next.layout);
        pipeline.build = scene_variant(scene, "link", 2) ? BUILD_OPTIMIZED_LINK : BUILD_FAST_LINKED;
        break;
    case PATH_OBJECT:
        pipeline.build = BUILD_OBJECTS;
        break;
    default:
        fatal("%s binds a scene that has no single path", scene->c->name);
    }
    return pipeline;
}

static void finish_bind(const struct test_case *c, struct bind *bind)
{
    bool sized = false;
    for (uint32_t i = 0; i < bind->count; i++)
        sized |= bind->buffers[i].sized;
    if (!sized || bind->command == BIND_3)
        return;
    bind->command = bind->command == BIND_1 ? BIND_2 : bind->command;
    for (struct bound_buffer *bound = bind->buffers; bound < bind->buffers + bind->count; bound++) {
        bound->size = bound->sized ? bound->size : case_bound_size(c, bound);
        bound->sized = true;
    }
}

struct pipeline scene_pipeline_with_state(struct scene *scene, enum path library_state)
{
    const enum path path = scene->path;
    scene->path = path == PATH_LIBRARY ? library_state : path;
    struct pipeline pipeline = scene_pipeline(scene);
    scene->path = path;
    if (path == PATH_LIBRARY)
        pipeline.build = scene_variant(scene, "link", 2) ? BUILD_OPTIMIZED_LINK : BUILD_FAST_LINKED;
    return pipeline;
}

void scene_bind_buffers(struct scene *scene, enum bind_command command, bool with_strides)
{
    struct bind *bind = NULL;
    for (uint32_t number = 0; number <= MAX_BINDINGS; number++) {
        const struct binding *binding = layout_binding(&scene->next.layout, number);
        if (!binding || scene->next.buffers[number].buffer == UNALLOCATED) {
            if (bind)
                finish_bind(scene->c, bind);
            bind = NULL;
            continue;
        }
        if (!bind) {
            bind = &case_add_step(scene->c, STEP_BIND)->bind;
            bind->command = command;
            bind->first = number;
        }
        struct bound_buffer *bound = &bind->buffers[bind->count++];
        *bound = scene->next.buffers[number];
        bound->strided = with_strides;
        bound->stride = with_strides ? binding->stride : 0;
    }
}

void scene_bind(struct scene *scene)
{
    const struct pipeline pipeline = scene_pipeline(scene);
    const bool strides = scene->path == PATH_STRIDE;
    const enum bind_command command = !strides ? BIND_1 : scene_variant(scene, "entry point", 2) ? BIND_2_EXT : BIND_2;
    const bool pipeline_first = scene_variant(scene, "order", 4) != 0;
    if (!scene->c->step_count)
        case_add_step(scene->c, STEP_BEGIN_PASS);
    if (pipeline_first)
        add_pipeline(scene->c, pipeline);
    else
        scene_bind_buffers(scene, command, strides);
    if (!pipeline_first)
        add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
    if (pipeline_first)
        scene_bind_buffers(scene, command, strides);
}

void scene_run(struct scene *scene, uint32_t vertices, uint32_t instances)
{
    scene_allocate(scene, vertices, instances);
    scene_bind(scene);
    add_draw(scene->c, (struct draw_args){.count = vertices, .instances = instances});
}

void add_pipeline(struct test_case *c, struct pipeline pipeline)
{
    const uint32_t index = case_add_pipeline(c, pipeline);
    case_add_step(c, STEP_PIPELINE)->pipeline = index;
}

void add_set_input(struct test_case *c, const struct layout *layout)
{
    const uint32_t index = case_add_layout(c, layout);
    case_add_step(c, STEP_SET_INPUT)->layout = index;
}

void add_bind(struct test_case *c, enum bind_command command, uint32_t binding, struct bound_buffer buffer)
{
    struct bind *bind = &case_add_step(c, STEP_BIND)->bind;
    bind->command = command;
    bind->first = binding;
    bind->buffers[bind->count++] = buffer;
}

struct index_list *add_indices(struct test_case *c, uint32_t bits, const struct index_run *runs, uint32_t run_count)
{
    const uint32_t list = case_add_index_list(c, bits);
    for (uint32_t i = 0; i < run_count; i++)
        case_add_indices(c, list, runs[i]);
    case_add_step(c, STEP_INDICES)->indices.list = list;
    return &c->index_lists[list];
}

struct draw *add_draw(struct test_case *c, struct draw_args record)
{
    struct draw *draw = &case_add_step(c, STEP_DRAW)->draw;
    add_record(draw, record);
    return draw;
}

void add_record(struct draw *draw, struct draw_args record)
{
    if (draw->record_count == MAX_RECORDS)
        fatal("a generated draw has more than %d records", MAX_RECORDS);
    draw->records[draw->record_count++] = record;
}
