#include "suite/scene/sequence.h"
#include "common/model/step_rows.h"

/* No setup has this stride. It stands where a bind command is to override it. */
enum { OVERRIDDEN_STRIDE = 44, SPARE_BYTES = 64 };

const struct route routes[ROUTE_COUNT] = {
    [PATH_STATIC] = {"static", "", PATH_STATIC},
    [PATH_STRIDE] = {"stride", "", PATH_STRIDE, .dynamic_stride = true, .bound_strides = true},
    [PATH_DYNAMIC] = {"dynamic", "", PATH_DYNAMIC, .dynamic_input = true},
    [PATH_LIBRARY] = {"library", "", PATH_LIBRARY},
    [PATH_OBJECT] = {"object", "", PATH_OBJECT, .dynamic_stride = true, .dynamic_input = true},
    [ROUTE_BOTH_STATES] = {"both_states", ".both_states", PATH_DYNAMIC, .dynamic_stride = true, .dynamic_input = true},
    [ROUTE_BOUND_STRIDES] = {"bound_strides", ".bound_strides", PATH_DYNAMIC, .dynamic_stride = true,
                             .dynamic_input = true, .bound_strides = true},
    [ROUTE_OBJECT_STRIDES] = {"object_strides", ".bound_strides", PATH_OBJECT, .dynamic_stride = true,
                              .dynamic_input = true, .bound_strides = true},
    [ROUTE_LINKED_STRIDE] = {"linked_stride", ".linked_stride", PATH_LIBRARY, .dynamic_stride = true,
                             .bound_strides = true},
    [ROUTE_LINKED_INPUT] = {"linked_input", ".linked_input", PATH_LIBRARY, .dynamic_input = true},
};

/* Callers may add steps of their own at any time. */
static const struct state *current_state(struct sequence *sequence)
{
    while (sequence->applied < sequence->c->step_count)
        state_apply(&sequence->state, sequence->c, &sequence->c->steps[sequence->applied++]);
    return &sequence->state;
}

static void describe_layout(const struct setup *setup, struct layout *layout)
{
    layout->binding_count = 0;
    layout->attribute_count = 0;
    for (uint32_t i = 0; i < setup->slot_count; i++) {
        const uint32_t from_the_end = setup->slot_count - 1 - i;
        const struct input_slot *slot = &setup->slots[setup->bindings_descend ? from_the_end : i];
        struct binding binding = slot->binding;
        binding.stride = setup->route->bound_strides ? OVERRIDDEN_STRIDE : binding.stride;
        if (slot->presence < WITHOUT_BINDING)
            layout_add_binding(layout, binding);
        slot = &setup->slots[setup->attributes_descend ? from_the_end : i];
        if (slot->presence < WITHOUT_ATTRIBUTE)
            layout_add_attribute(layout, slot->attribute);
    }
}

/* In the order of the locations, so that slots can trade places under one shader. */
static void describe_shader(const struct setup *setup, struct shader *shader)
{
    const struct input_slot *by_location[MAX_LOCATIONS] = {NULL};
    for (const struct input_slot *slot = setup->slots; slot < setup->slots + setup->slot_count; slot++)
        if (slot->presence == PRESENT)
            by_location[slot->attribute.location] = slot;
    shader->input_count = 0;
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++)
        if (by_location[location])
            shader_add_input(
                shader,
                (struct input){.type = scalar_for_format(by_location[location]->attribute.format),
                               .rows = by_location[location]->rows,
                               .columns = by_location[location]->form.columns,
                               .length = by_location[location]->form.length,
                               .location = location,
                               .component = by_location[location]->form.component,
                               .decorate_zero = setup->twin && !by_location[location]->form.columns &&
                                                format_locations(by_location[location]->attribute.format) == 1});
    shader->stage = setup->stage;
    shader->reads[VALUE_VIEW_INDEX] = setup->reads_view;
    shader->reads[VALUE_BASE_VERTEX] = shader->reads[VALUE_BASE_INSTANCE] = setup->reads_parameters;
    shader->reads_indices = setup->reads_indices || !shader->input_count;
}

/* The ignored state of a pipeline with dynamic input goes by the shader alone, so that one pipeline serves any mesh. */
static void describe_stand_in(const struct shader *shader, struct layout *layout)
{
    static const enum format_id formats[KIND_COUNT] = {FORMAT_R32_SFLOAT, FORMAT_R32_SINT, FORMAT_R32_UINT};
    layout->binding_count = 0;
    layout->attribute_count = 0;
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++)
        layout_add_attribute(layout, (struct attribute){input->location, 0, formats[scalar_kind(input->type)], 0});
}

static struct pipeline describe_pipeline(struct scene *scene, const struct setup *setup)
{
    const struct route *route = setup->route;
    describe_shader(setup, &scene->next.shader);
    if (route->dynamic_input)
        describe_stand_in(&scene->next.shader, &scene->next.layout);
    else
        describe_layout(setup, &scene->next.layout);
    scene->next.pipeline.topology = setup->pipeline.topology;
    scene->next.pipeline.robustness = setup->pipeline.robustness;
    scene->path = route->path;
    if (route->path == PATH_OBJECT)
        return scene_pipeline(scene);
    scene->path = route->dynamic_input ? PATH_DYNAMIC : route->dynamic_stride ? PATH_STRIDE : PATH_STATIC;
    struct pipeline pipeline = scene_pipeline(scene);
    pipeline.dynamic_stride = route->dynamic_stride;
    pipeline.misleading_libraries = route->misleading_libraries;
    pipeline.build = route->build;
    if (route->path == PATH_LIBRARY && route->build == BUILD_MONOLITHIC)
        pipeline.build = scene_variant(scene, "link", 2) ? BUILD_OPTIMIZED_LINK : BUILD_FAST_LINKED;
    return pipeline;
}

/* One pipeline serves every topology of a class; with a geometry stage, of a kind of primitive. */
static enum topology stand_in_topology(const struct setup *setup)
{
    enum topology topology = TOPOLOGY_POINTS;
    while (setup->stage == STAGE_GEOMETRY ? topology_size(topology) != topology_size(setup->pipeline.topology)
                                          : topology_class(topology) != topology_class(setup->pipeline.topology))
        topology++;
    return topology;
}

static struct pipeline with_pipeline_fields(struct pipeline pipeline, const struct setup *setup)
{
    const bool patches = setup->stage == STAGE_TESSELLATION;
    pipeline.grouping = setup->pipeline.grouping;
    pipeline.creation = setup->pipeline.creation;
    pipeline.dynamic_rest = setup->pipeline.dynamic_rest;
    pipeline.dynamic_restart = setup->dynamic_assembly;
    pipeline.dynamic_topology = setup->dynamic_assembly && !patches;
    pipeline.dynamic_patch_points = setup->dynamic_assembly && patches;
    pipeline.topology = setup->dynamic_assembly ? stand_in_topology(setup) : setup->pipeline.topology;
    pipeline.restart = setup->pipeline.restart && !setup->dynamic_assembly;
    pipeline.more_patch_points = setup->dynamic_assembly ? 0 : setup->pipeline.more_patch_points;
    return pipeline;
}

static void set_value(struct sequence *sequence, enum step_kind kind, struct dynamic_value current, uint32_t wanted)
{
    if (!current.is_set || current.value != wanted)
        step_set_value(case_add_step(sequence->c, kind), wanted);
}

static void set_assembly(struct sequence *sequence, const struct setup *setup)
{
    const struct state *state = current_state(sequence);
    if (setup->stage == STAGE_TESSELLATION)
        set_value(sequence, STEP_PATCH_POINTS, state->patch_points, setup->pipeline.more_patch_points + 1);
    else
        set_value(sequence, STEP_TOPOLOGY, state->topology, setup->pipeline.topology);
    set_value(sequence, STEP_RESTART, state->restart, setup->pipeline.restart);
}

void sequence_bind_pipeline(struct sequence *sequence, const struct setup *setup, bool always)
{
    const uint32_t index =
        case_add_pipeline(sequence->c, with_pipeline_fields(describe_pipeline(sequence->scene, setup), setup));
    const struct state *state = current_state(sequence);
    if (always || state->pipeline != index || state->pipeline_subpass != state->pass.subpass)
        case_add_step(sequence->c, STEP_PIPELINE)->pipeline = index;
}

static bool has_stride(const struct state *state, const struct binding *binding)
{
    const struct binding_state *current = &state->bindings[binding->number];
    return current->setter != SETTER_NONE && current->dynamic_stride == binding->stride;
}

void sequence_set_input(struct sequence *sequence, const struct setup *setup, bool always)
{
    if (!setup->route->dynamic_input)
        return;
    const struct state *state = current_state(sequence);
    struct layout layout = {0};
    describe_layout(setup, &layout);
    const uint32_t index = case_add_layout(sequence->c, &layout);
    bool needed = always || state->dynamic_layout != index;
    for (uint32_t i = 0; i < layout.binding_count; i++)
        needed |= !setup->route->bound_strides && !has_stride(state, &layout.bindings[i]);
    if (needed)
        case_add_step(sequence->c, STEP_SET_INPUT)->layout = index;
}

static bool lacks_stride(const struct state *state, const struct route *route, const struct input_slot *slot)
{
    const bool undescribed = route->dynamic_input && slot->presence == WITHOUT_BINDING;
    return route->bound_strides && !undescribed && !has_stride(state, &slot->binding);
}

static bool lacks_buffer(const struct state *state, const struct input_slot *slot)
{
    return !state_has_range(state, slot->binding.number, &slot->buffer);
}

/* Extends `bind` if the slot can go into the same command, else starts another. */
static struct bind *bind_slot(struct sequence *sequence, const struct setup *setup, const struct input_slot *slot,
                              bool strided, struct bind *bind)
{
    if (!bind || bind->first + bind->count != slot->binding.number || bind->buffers[0].sized != slot->buffer.sized) {
        bind = &case_add_step(sequence->c, STEP_BIND)->bind;
        bind->first = slot->binding.number;
        bind->command = setup->bind_command;
        if (bind->command == BIND_1 && (strided || slot->buffer.sized))
            bind->command = scene_variant(sequence->scene, "entry point", 2) ? BIND_2_EXT : BIND_2;
    }
    struct bound_buffer *bound = &bind->buffers[bind->count++];
    *bound = slot->buffer;
    bound->size = bound->sized ? bound->size : 0;
    bound->strided = strided;
    bound->stride = strided ? slot->binding.stride : 0;
    return bind;
}

/* All buffers keep one size, so that two of them differ in nothing but their handles and contents. */
static void grow_buffers(struct test_case *c, const struct setup *setup)
{
    const struct draw_args *record = &setup->record;
    const uint64_t elements[RATE_COUNT] = {setup->indexed ? INDEX_COUNT + (uint32_t)MAX(record->vertex_offset, 0)
                                                          : record->first + record->count,
                                           record->first_instance + record->instances};
    uint64_t size = c->buffers[0].size;
    for (const struct input_slot *slot = setup->slots; slot < setup->slots + setup->slot_count; slot++)
        size = MAX(size, slot->buffer.offset + elements[slot->binding.rate] * slot->binding.stride +
                             slot->attribute.offset + SPARE_BYTES);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size = size;
}

void sequence_bind_buffers(struct sequence *sequence, const struct setup *setup, bool always)
{
    const struct state *state = current_state(sequence);
    const struct input_slot *end = setup->slots + setup->slot_count;
    bool strided = false;
    bool needed = false;
    for (const struct input_slot *slot = setup->slots; slot < end; slot++) {
        strided |= lacks_stride(state, setup->route, slot);
        needed |= lacks_buffer(state, slot);
    }
    const bool all = always || (setup->binds_all && (needed || strided));
    strided |= all && setup->route->bound_strides;
    struct bind *bind = NULL;
    for (const struct input_slot *slot = setup->slots; slot < end; slot++)
        if (all || lacks_buffer(state, slot) || lacks_stride(state, setup->route, slot))
            bind = bind_slot(sequence, setup, slot, strided, bind);
    grow_buffers(sequence->c, setup);
}

void sequence_prepare(struct sequence *sequence, const struct setup *setup, bool always)
{
    sequence_bind_pipeline(sequence, setup, always);
    if (setup->dynamic_assembly)
        set_assembly(sequence, setup);
    sequence_set_input(sequence, setup, always);
    sequence_bind_buffers(sequence, setup, always);
    if (always || current_state(sequence)->indices.list != setup->index_list)
        case_add_step(sequence->c, STEP_INDICES)->indices.list = setup->index_list;
}

struct draw *sequence_draw(struct sequence *sequence, const struct setup *setup)
{
    if (!sequence->c->step_count)
        case_add_step(sequence->c, STEP_BEGIN_PASS);
    sequence_prepare(sequence, setup, false);
    struct draw_args record = setup->record;
    record.vertex_offset = setup->indexed ? record.vertex_offset : 0;
    struct draw *draw = add_draw(sequence->c, record);
    draw->command = setup->command;
    draw->indexed = setup->indexed;
    draw->stored_count = setup->command == DRAW_INDIRECT_COUNT;
    return draw;
}

void sequence_there_and_back(struct sequence *sequence, const struct setup *a, const struct setup *b)
{
    sequence_draw(sequence, a);
    sequence_draw(sequence, b);
    sequence_draw(sequence, a);
}

void sequence_enter_pass(struct sequence *sequence)
{
    const struct pass pass = current_state(sequence)->pass;
    if (sequence->c->view_mask && !pass.depth && pass.contents != PASS_INLINE)
        case_add_step(sequence->c, STEP_BEGIN_PASS);
}
