#include "common/coverage/samples.h"

#include "common/coverage/classes.h"
#include "common/coverage/history.h"

/* The highest location and binding that every device has. */
enum { HIGH_SLOT = 15, HUGE_DIVISOR = 65535 };

struct span {
    uint64_t first;
    uint64_t last;
};

struct view {
    const struct test_case *c;
    struct state state;
    const struct step *step;
    const struct draw *draw;
    const struct pipeline *pipeline;
    const struct shader *shader;
    const struct layout *layout;
    struct assembly assembly;
    struct span vertices;
    uint64_t invocations;
    bool has_all_ones;
    /* By the location at which an attribute starts. */
    uint64_t read;
    const struct input *inputs[MAX_LOCATIONS];
    uint32_t tops[MAX_LOCATIONS];
};

static void find_reads(struct view *view)
{
    struct record_layout record;
    shader_record_layout(view->shader, &record);
    for (const struct value *value = record.values; value < record.values + record.value_count; value++) {
        if (value->source != VALUE_INPUT || !layout_attribute(view->layout, value->location))
            continue;
        view->read |= UINT64_C(1) << value->location;
        view->inputs[value->location] = &view->shader->inputs[value->input];
        view->tops[value->location] = MAX(view->tops[value->location], value->channel + 1);
    }
}

static void find_vertices(struct view *view)
{
    struct vertices vertices = {0};
    view->vertices = (struct span){UINT64_MAX, 0};
    for (uint32_t i = 0; i < draw_active_records(view->draw); i++) {
        const struct draw_record *record = &view->draw->records[i];
        vertices_collect(&vertices, &view->assembly, record, VERTICES_DRAWN);
        view->invocations += (uint64_t)vertices.count * record->instances;
        for (uint32_t j = 0; record->instances && j < vertices.count; j++) {
            const uint32_t vertex = vertices.indices[j];
            view->vertices = (struct span){MIN(view->vertices.first, vertex), MAX(view->vertices.last, vertex)};
            view->has_all_ones |=
                view->draw->indexed && vertex - (uint32_t)record->vertex_offset == low_bits(view->assembly.bits);
        }
    }
    vertices_free(&vertices);
}

static enum facet base_of(const struct view *view)
{
    const struct draw_record *record = &view->draw->records[0];
    const int64_t base = view->draw->indexed ? record->vertex_offset : (int64_t)record->first;
    if (view->has_all_ones)
        return view->assembly.bits < 32 && !view->assembly.restart ? FACET_ALL_ONES_INDEX : NO_FACET;
    return base > 0     ? FACET_POSITIVE_BASE
           : base == 0  ? FACET_BASE_0
           : base == -1 ? FACET_BASE_MINUS_1
                        : FACET_NEGATIVE_BASE;
}

static void classify_command(struct sample *sample, const struct view *view)
{
    const struct draw *draw = view->draw;
    const enum topology topology = view->assembly.topology;
    for (enum facet kind = FACET_DIRECT; kind <= FACET_BYTE_COUNT; kind++)
        if (facet_rows[kind].value == draw->command && facet_rows[kind].indexed == draw->indexed)
            sample_set(sample, kind);
    for (enum facet type = FACET_INDEX_16; draw->indexed && type <= FACET_INDEX_8; type++)
        if (facet_rows[type].value == view->assembly.bits)
            sample_set(sample, type);
    if (view->assembly.list)
        sample_set(sample, view->assembly.list->offset + view->assembly.skipped_bytes ? FACET_INDICES_FURTHER_ON
                                                                                      : FACET_INDICES_AT_0);
    sample_set(sample, base_of(view));
    sample_set(sample, draw->records[0].first_instance ? FACET_LATER_INSTANCE : FACET_INSTANCE_0);
    sample_set(sample, draw->records[0].instances > 1 ? FACET_INSTANCES : FACET_ONE_INSTANCE);
    sample_set(sample, draw_active_records(draw) > 1 ? FACET_RECORDS : FACET_ONE_RECORD);
    sample_set(sample, view->assembly.restart ? FACET_RESTART : FACET_NO_RESTART);
    if (view->shader->stage != STAGE_TESSELLATION)
        sample_set(sample, topology == TOPOLOGY_POINTS  ? FACET_POINTS
                           : topology_is_list(topology) ? FACET_LIST
                                                        : FACET_STRIP);
}

static void classify_pipeline(struct sample *sample, const struct view *view)
{
    static const enum facet paths[PATH_COUNT] = {FACET_STATIC, FACET_STRIDE, FACET_DYNAMIC, FACET_FAST_LINKED,
                                                 FACET_OBJECT};
    const struct pipeline *pipeline = view->pipeline;
    const struct shader *shader = view->shader;
    const enum robustness robustness = case_robustness(view->c, pipeline);
    sample_set(sample, pipeline->build == BUILD_OPTIMIZED_LINK ? FACET_OPTIMIZED : paths[pipeline_path(pipeline)]);
    sample_set(sample, (enum facet)(FACET_NO_STAGE + shader->stage));
    sample_set(sample, robustness == ROBUSTNESS_DISABLED ? FACET_NOT_ROBUST
                       : pipeline->robustness            ? FACET_ROBUST_PIPELINE
                       : robustness == ROBUSTNESS_2      ? FACET_ROBUST_2
                                                         : FACET_ROBUST);
    const bool parameters =
        shader->reads[VALUE_BASE_VERTEX] || shader->reads[VALUE_BASE_INSTANCE] || shader->reads[VALUE_DRAW_INDEX];
    const bool indices = shader_reads(shader, VALUE_VERTEX_INDEX) || shader_reads(shader, VALUE_INSTANCE_INDEX);
    sample_set(sample, parameters ? FACET_DRAW_PARAMETERS : indices ? FACET_INDICES : FACET_NO_BUILTINS);
    sample_set(sample, case_uses_dynamic_rendering(view->c) ? FACET_RENDERING : FACET_RENDER_PASS);
    sample_set(sample, view->c->view_mask ? FACET_MULTIVIEW : FACET_ONE_VIEW);
}

/* A divisor shows only if the instances are more than it, or for one that holds the element still, more than one. */
static enum facet rate_of(const struct binding *binding, const struct draw_record *record)
{
    const uint32_t divisor = binding_divisor(binding);
    if (binding->rate == RATE_VERTEX || divisor == 1)
        return binding->rate == RATE_VERTEX ? FACET_VERTEX : FACET_INSTANCE;
    if (record->instances <= (divisor && divisor < HUGE_DIVISOR ? divisor : 1))
        return NO_FACET;
    if (record->first_instance)
        return divisor >= HUGE_DIVISOR ? NO_FACET : divisor ? FACET_LATE_DIVISOR : FACET_LATE_DIVISOR_0;
    if (!divisor || divisor >= HUGE_DIVISOR)
        return divisor ? FACET_HUGE_DIVISOR : FACET_DIVISOR_0;
    return divisor & (divisor - 1) ? FACET_OTHER_DIVISOR : FACET_POWER_DIVISOR;
}

static struct span elements_of(const struct view *view, const struct binding *binding)
{
    const struct draw_record *record = &view->draw->records[0];
    const uint32_t divisor = binding_divisor(binding);
    if (binding->rate == RATE_VERTEX)
        return view->vertices;
    return (struct span){record->first_instance,
                         (uint64_t)record->first_instance +
                             (divisor && record->instances ? (record->instances - 1) / divisor : 0)};
}

static enum facet sharing_of(const struct view *view, const struct attribute *own)
{
    const struct layout *layout = view->layout;
    enum facet sharing = FACET_ALONE;
    for (const struct attribute *other = layout->attributes; other < layout->attributes + layout->attribute_count;
         other++) {
        const bool overlaps = other->offset < own->offset + format_size(own->format) &&
                              own->offset < other->offset + format_size(other->format);
        if (other == own || !(view->read >> other->location & 1))
            continue;
        if (other->binding == own->binding)
            sharing = MAX(sharing, overlaps ? FACET_ALIASED : FACET_INTERLEAVED);
        else if (view->state.bindings[other->binding].range.buffer == view->state.bindings[own->binding].range.buffer)
            sharing = MAX(sharing, FACET_SAME_BUFFER);
    }
    return sharing;
}

static enum facet neighbour_of(const struct view *view, const struct attribute *own)
{
    const struct attribute *before = own->location ? layout_attribute_covering(view->layout, own->location - 1) : NULL;
    if (!before || !(view->read >> before->location & 1))
        return before ? FACET_BEHIND_UNREAD : FACET_BEHIND_NOTHING;
    if (format_locations(before->format) == 2)
        return FACET_BEHIND_WIDE;
    if (layout_binding(view->layout, before->binding)->rate != layout_binding(view->layout, own->binding)->rate)
        return FACET_BEHIND_OTHER_RATE;
    return format_kind(before->format) == format_kind(own->format) ? FACET_BEHIND_ALIKE : FACET_BEHIND_OTHER_KIND;
}

static void classify_memory(struct sample *sample, const struct view *view, const struct attribute *attribute)
{
    const struct binding *binding = layout_binding(view->layout, attribute->binding);
    const struct binding_state *current = &view->state.bindings[attribute->binding];
    const struct span elements = elements_of(view, binding);
    const uint64_t size = case_bound_size(view->c, &current->range);
    const uint64_t end = (uint64_t)attribute->offset + format_size(attribute->format);
    uint32_t stride = 0;
    state_stride(&view->state, view->c, binding, &stride);
    classify_address(sample, attribute->format, current->range.offset, attribute->offset, stride);
    sample_set(sample, rate_of(binding, view->draw->records));
    sample_set(sample, sharing_of(view, attribute));
    sample_set(sample, current->setter == SETTER_BIND && pipeline_has_dynamic_stride(view->pipeline)
                           ? FACET_BOUND_STRIDES
                           : FACET_DESCRIBED_STRIDES);
    const uint64_t reach = elements.last * stride + end;
    const bool is_outside = elements.first * stride + end > size;
    sample_set(sample, is_outside                          ? FACET_OUTSIDE
                       : reach > size                      ? FACET_CUT_SHORT
                       : !current->range.sized             ? FACET_UNSIZED
                       : current->range.size == WHOLE_SIZE ? FACET_WHOLE_SIZE
                       : reach == size                     ? FACET_EXACT
                                                           : FACET_SIZED);
    /* Without the feature, a stride may be misaligned only where the elements that are read are not. */
    if (sample_has(sample, FACET_MISALIGNED) &&
        (!case_has_enabled(view->c, CAP_LEGACY) || !pipeline_has_dynamic_input(view->pipeline) ||
         format_is_64bit(attribute->format)))
        sample->facets[FACTOR_ALIGNMENT] = NO_FACET;
    const bool stands_still = !elements.last || is_outside;
    if (stands_still)
        sample->facets[FACTOR_STRIDE] = NO_FACET;
    if ((stands_still && sample_has(sample, FACET_NEW_STRIDE)) || (!stride && sample_has(sample, FACET_NEW_RATE)) ||
        (format_is_64bit(attribute->format) && sample_has(sample, FACET_NEW_FORMAT)))
        sample->facets[FACTOR_CHANGE] = NO_FACET;
}

static void classify_attribute(struct sample *sample, const struct view *view, uint32_t location)
{
    const struct attribute *attribute = layout_attribute(view->layout, location);
    classify_format(sample, attribute->format);
    classify_input(sample, attribute->format, view->inputs[location], view->tops[location]);
    sample_set(sample, !location                                                    ? FACET_LOCATION_0
                       : location + format_locations(attribute->format) > HIGH_SLOT ? FACET_HIGH_LOCATION
                                                                                    : FACET_MIDDLE_LOCATION);
    sample_set(sample, !attribute->binding               ? FACET_NUMBER_0
                       : attribute->binding >= HIGH_SLOT ? FACET_HIGH_NUMBER
                                                         : FACET_MIDDLE_NUMBER);
    sample_set(sample, neighbour_of(view, attribute));
    if (view->state.bindings[attribute->binding].range.buffer != NONE) {
        classify_memory(sample, view, attribute);
        return;
    }
    const enum facet change = sample->facets[FACTOR_CHANGE];
    sample_set(sample, FACET_NULL);
    sample_set(sample, rate_of(layout_binding(view->layout, attribute->binding), view->draw->records));
    if (change >= FACET_NEW_FORMAT && change != FACET_NEW_BUFFER)
        sample->facets[FACTOR_CHANGE] = NO_FACET;
}

static void visit_draw(const struct view *view, const struct history *history, enum readback readback,
                       sample_visitor *visit, void *user)
{
    struct sample common = {0};
    uint8_t changes[MAX_LOCATIONS];
    classify_command(&common, view);
    classify_pipeline(&common, view);
    sample_set(&common, (enum facet)(FACET_XFB + MAX(readback, READBACK_XFB) - READBACK_XFB));
    sample_set(&common, history_compare(history, &view->state, view->draw, view->read, changes));
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++) {
        struct sample sample = common;
        sample_set(&sample, changes[location]);
        if (!(view->read >> location & 1))
            continue;
        classify_attribute(&sample, view, location);
        const struct attribute *attribute = layout_attribute(view->layout, location);
        const struct span elements = elements_of(view, layout_binding(view->layout, attribute->binding));
        visit(&sample,
              &(struct sample_site){view->step, &view->state, attribute, view->inputs[location], elements.last}, user);
    }
}

void samples_of_case(const struct test_case *c, enum readback readback, uint32_t first, sample_visitor *visit,
                     void *user)
{
    struct history history;
    struct state state;
    history_start(&history, c);
    state_reset(&state);
    readback = readback ? readback : c->readback ? c->readback : c->preferred;
    /* Values that two variants of a shader may choose apart cannot steer Position. */
    readback = readback == READBACK_POSITION && case_has_free_values(c) ? READBACK_COLOR : readback;
    readback = c->view_mask && !readback_rasterizes(readback) ? READBACK_COLOR : readback;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        if (step < c->steps + first)
            continue;
        if (step->kind != STEP_DRAW) {
            history_note_step(&history, step);
            continue;
        }
        struct view view = {c,
                            state,
                            step,
                            &step->draw,
                            &c->pipelines[state.pipeline],
                            .layout = state_layout(&state, c),
                            .assembly = state_assembly(&state, c, &step->draw)};
        view.shader = &c->shaders[view.pipeline->shader];
        state_enter_record(&view.state, view.draw, 0);
        find_reads(&view);
        find_vertices(&view);
        if (view.invocations > 1 && step_is_observed(step))
            visit_draw(&view, &history, readback, visit, user);
        if (view.invocations)
            history_note_draw(&history, &view.state, view.draw, view.read);
        else
            history_note_step(&history, step);
    }
}
