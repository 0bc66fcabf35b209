#include "common/coverage/fetches.h"

#include "common/coverage/classes.h"
#include "common/coverage/history.h"
#include "common/model/readback_rules.h"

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
    for (uint32_t i = 0; i < draw_first_round(view->draw); i++) {
        const struct draw_args *record = &view->draw->records[i];
        /* The longest draws are of this kind, and listing their vertices would take most of the time. */
        if (!view->draw->indexed && view->assembly.topology == TOPOLOGY_POINTS && view->assembly.patch_points == 1 &&
            record->count && record->instances) {
            view->invocations += (uint64_t)record->count * record->instances;
            view->vertices = (struct span){MIN(view->vertices.first, record->first),
                                           MAX(view->vertices.last, (uint64_t)record->first + record->count - 1)};
            continue;
        }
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

static enum factor_value base_of(const struct view *view)
{
    const struct draw_args *record = &view->draw->records[0];
    const int64_t base = view->draw->indexed ? record->vertex_offset : (int64_t)record->first;
    if (view->has_all_ones)
        return view->assembly.bits < 32 && !view->assembly.restart ? FV_ALL_ONES_INDEX : FV_NONE;
    return base > 0 ? FV_POSITIVE_BASE : base == 0 ? FV_BASE_0 : base == -1 ? FV_BASE_MINUS_1 : FV_NEGATIVE_BASE;
}

static void classify_command(struct factors *factors, const struct view *view)
{
    const struct draw *draw = view->draw;
    const enum topology topology = view->assembly.topology;
    for (enum factor_value kind = FV_DIRECT; kind <= FV_BYTE_COUNT; kind++)
        if (factor_values[kind].value == draw->command && factor_values[kind].indexed == draw->indexed)
            factors_set(factors, kind);
    for (enum factor_value type = FV_INDEX_16; draw->indexed && type <= FV_INDEX_8; type++)
        if (factor_values[type].value == view->assembly.bits)
            factors_set(factors, type);
    if (view->assembly.list)
        factors_set(factors, view->assembly.list->offset + view->assembly.skipped_bytes ? FV_INDICES_FURTHER_ON
                                                                                        : FV_INDICES_AT_0);
    factors_set(factors, base_of(view));
    factors_set(factors, draw->records[0].first_instance ? FV_LATER_INSTANCE : FV_INSTANCE_0);
    factors_set(factors, draw->records[0].instances > 1 ? FV_INSTANCES : FV_ONE_INSTANCE);
    factors_set(factors, draw_active_records(draw) > 1 ? FV_RECORDS : FV_ONE_RECORD);
    factors_set(factors, view->assembly.restart ? FV_RESTART : FV_NO_RESTART);
    if (view->shader->stage != STAGE_TESSELLATION)
        factors_set(factors, topology == TOPOLOGY_POINTS ? FV_POINTS : topology_is_list(topology) ? FV_LIST : FV_STRIP);
}

static void classify_pipeline(struct factors *factors, const struct view *view)
{
    static const enum factor_value stages[STAGE_COUNT] = {
        [STAGE_NONE] = FV_NO_STAGE, [STAGE_GEOMETRY] = FV_GEOMETRY, [STAGE_TESSELLATION] = FV_TESSELLATION};
    static const enum factor_value paths[PATH_COUNT] = {FV_STATIC, FV_STRIDE, FV_DYNAMIC, FV_FAST_LINKED, FV_OBJECT};
    const struct pipeline *pipeline = view->pipeline;
    const struct shader *shader = view->shader;
    const enum robustness robustness = case_robustness(view->c, pipeline);
    factors_set(factors, pipeline->build == BUILD_OPTIMIZED_LINK ? FV_OPTIMIZED : paths[pipeline_path(pipeline)]);
    factors_set(factors, stages[shader->stage]);
    factors_set(factors, robustness == ROBUSTNESS_DISABLED ? FV_NOT_ROBUST
                         : pipeline->robustness            ? FV_ROBUST_PIPELINE
                         : robustness == ROBUSTNESS_2      ? FV_ROBUST_2
                                                           : FV_ROBUST);
    const bool parameters =
        shader->reads[VALUE_BASE_VERTEX] || shader->reads[VALUE_BASE_INSTANCE] || shader->reads[VALUE_DRAW_INDEX];
    const bool indices = shader_reads(shader, VALUE_VERTEX_INDEX) || shader_reads(shader, VALUE_INSTANCE_INDEX);
    factors_set(factors, parameters ? FV_DRAW_PARAMETERS : indices ? FV_INDICES : FV_NO_BUILTINS);
    factors_set(factors, case_uses_dynamic_rendering(view->c) ? FV_RENDERING : FV_RENDER_PASS);
    factors_set(factors, view->c->view_mask ? FV_MULTIVIEW : FV_ONE_VIEW);
}

/* A divisor shows only if the draw has more instances than the divisor. For divisor 0 and huge ones, two are enough. */
static enum factor_value rate_of(const struct binding *binding, const struct draw_args *record)
{
    const uint32_t divisor = binding_divisor(binding);
    if (binding->rate == RATE_VERTEX || divisor == 1)
        return binding->rate == RATE_VERTEX ? FV_VERTEX : FV_INSTANCE;
    if (record->instances <= (divisor && divisor < HUGE_DIVISOR ? divisor : 1))
        return FV_NONE;
    if (record->first_instance)
        return divisor >= HUGE_DIVISOR ? FV_NONE : divisor ? FV_LATE_DIVISOR : FV_LATE_DIVISOR_0;
    if (!divisor || divisor >= HUGE_DIVISOR)
        return divisor ? FV_HUGE_DIVISOR : FV_DIVISOR_0;
    return divisor & (divisor - 1) ? FV_OTHER_DIVISOR : FV_POWER_DIVISOR;
}

static struct span elements_of(const struct view *view, const struct binding *binding)
{
    const struct draw_args *record = &view->draw->records[0];
    const uint32_t divisor = binding_divisor(binding);
    if (binding->rate == RATE_VERTEX)
        return view->vertices;
    return (struct span){record->first_instance,
                         (uint64_t)record->first_instance +
                             (divisor && record->instances ? (record->instances - 1) / divisor : 0)};
}

static enum factor_value sharing_of(const struct view *view, const struct attribute *own)
{
    const struct layout *layout = view->layout;
    enum factor_value sharing = FV_ALONE;
    for (const struct attribute *other = layout->attributes; other < layout->attributes + layout->attribute_count;
         other++) {
        const bool overlaps = other->offset < own->offset + format_size(own->format) &&
                              own->offset < other->offset + format_size(other->format);
        if (other == own || !(view->read >> other->location & 1))
            continue;
        if (other->binding == own->binding)
            sharing = MAX(sharing, overlaps ? FV_ALIASED : FV_INTERLEAVED);
        else if (view->state.bindings[other->binding].range.buffer == view->state.bindings[own->binding].range.buffer)
            sharing = MAX(sharing, FV_SAME_BUFFER);
    }
    return sharing;
}

static enum factor_value neighbour_of(const struct view *view, const struct attribute *own)
{
    const struct attribute *before = own->location ? layout_attribute_covering(view->layout, own->location - 1) : NULL;
    if (!before || !(view->read >> before->location & 1))
        return before ? FV_BEHIND_UNREAD : FV_BEHIND_NOTHING;
    if (format_locations(before->format) == 2)
        return FV_BEHIND_WIDE;
    if (layout_binding(view->layout, before->binding)->rate != layout_binding(view->layout, own->binding)->rate)
        return FV_BEHIND_OTHER_RATE;
    return format_kind(before->format) == format_kind(own->format) ? FV_BEHIND_ALIKE : FV_BEHIND_OTHER_KIND;
}

static void classify_memory(struct factors *factors, const struct view *view, const struct attribute *attribute)
{
    const struct binding *binding = layout_binding(view->layout, attribute->binding);
    const struct binding_state *current = &view->state.bindings[attribute->binding];
    const struct span elements = elements_of(view, binding);
    const uint64_t size = case_bound_size(view->c, &current->range);
    const uint64_t end = (uint64_t)attribute->offset + format_size(attribute->format);
    uint32_t stride = 0;
    state_stride(&view->state, view->c, binding, &stride);
    classify_address(factors, attribute->format, current->range.offset, attribute->offset, stride);
    factors_set(factors, rate_of(binding, view->draw->records));
    factors_set(factors, sharing_of(view, attribute));
    factors_set(factors, current->setter == SETTER_BIND && pipeline_has_dynamic_stride(view->pipeline)
                             ? FV_BOUND_STRIDES
                             : FV_DESCRIBED_STRIDES);
    const uint64_t reach = elements.last * stride + end;
    const bool is_outside = elements.first * stride + end > size;
    factors_set(factors, is_outside                          ? FV_OUTSIDE
                         : reach > size                      ? FV_CUT_SHORT
                         : !current->range.sized             ? FV_UNSIZED
                         : current->range.size == WHOLE_SIZE ? FV_WHOLE_SIZE
                         : reach == size                     ? FV_EXACT
                                                             : FV_SIZED);
    /* Without the feature, a stride may be misaligned only where the elements that are read are not. */
    if (factors_have(factors, FV_MISALIGNED) &&
        (!case_has_enabled(view->c, CAP_LEGACY) || !pipeline_has_dynamic_input(view->pipeline) ||
         format_is_64bit(attribute->format)))
        factors->values[FACTOR_ALIGNMENT] = FV_NONE;
    const bool stands_still = !elements.last || is_outside;
    if (stands_still)
        factors->values[FACTOR_STRIDE] = FV_NONE;
    if ((stands_still && factors_have(factors, FV_NEW_STRIDE)) || (!stride && factors_have(factors, FV_NEW_RATE)) ||
        (format_is_64bit(attribute->format) && factors_have(factors, FV_NEW_FORMAT)))
        factors->values[FACTOR_CHANGE] = FV_NONE;
}

static void classify_attribute(struct factors *factors, const struct view *view, uint32_t location)
{
    const struct attribute *attribute = layout_attribute(view->layout, location);
    classify_format(factors, attribute->format);
    classify_input(factors, attribute->format, view->inputs[location], view->tops[location]);
    factors_set(factors, !location                                                    ? FV_LOCATION_0
                         : location + format_locations(attribute->format) > HIGH_SLOT ? FV_HIGH_LOCATION
                                                                                      : FV_MIDDLE_LOCATION);
    factors_set(factors, !attribute->binding               ? FV_NUMBER_0
                         : attribute->binding >= HIGH_SLOT ? FV_HIGH_NUMBER
                                                           : FV_MIDDLE_NUMBER);
    factors_set(factors, neighbour_of(view, attribute));
    if (view->state.bindings[attribute->binding].range.buffer != NONE) {
        classify_memory(factors, view, attribute);
        return;
    }
    const enum factor_value change = factors->values[FACTOR_CHANGE];
    factors_set(factors, FV_NULL);
    factors_set(factors, rate_of(layout_binding(view->layout, attribute->binding), view->draw->records));
    /* A null buffer gives the same values whatever its format, address and rate are. */
    if (change != FV_NO_CHANGE && change != FV_NEW_ARGUMENTS && change != FV_NEW_SHADER && change != FV_NEW_NEIGHBOUR &&
        change != FV_NEW_ATTRIBUTE && change != FV_NEW_BUFFER)
        factors->values[FACTOR_CHANGE] = FV_NONE;
}

static void visit_draw(const struct view *view, const struct history *history, enum readback readback,
                       factors_visitor *visit, void *user)
{
    static const enum factor_value readbacks[READBACK_COUNT] = {[READBACK_AUTO] = FV_XFB,
                                                                [READBACK_XFB] = FV_XFB,
                                                                [READBACK_STORAGE] = FV_STORAGE,
                                                                [READBACK_COLOR] = FV_COLOR,
                                                                [READBACK_POSITION] = FV_POSITION};
    struct factors common = {0};
    uint8_t changes[MAX_LOCATIONS];
    classify_command(&common, view);
    classify_pipeline(&common, view);
    factors_set(&common, readbacks[readback]);
    factors_set(&common, history_compare(history, &view->state, view->draw, view->read, changes));
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++) {
        struct factors factors = common;
        factors_set(&factors, changes[location]);
        if (!(view->read >> location & 1))
            continue;
        classify_attribute(&factors, view, location);
        const struct attribute *attribute = layout_attribute(view->layout, location);
        const struct span elements = elements_of(view, layout_binding(view->layout, attribute->binding));
        visit(&factors,
              &(struct fetch_site){view->step, &view->state, attribute, view->inputs[location], elements.last}, user);
    }
}

void factors_of_fetches(const struct test_case *c, enum readback readback, uint32_t first, factors_visitor *visit,
                        void *user)
{
    struct history history;
    struct state state;
    history_start(&history, c);
    state_reset(&state);
    readback = readback ? readback : c->readback ? c->readback : c->preferred;

    readback = readback == READBACK_POSITION && readback_obstacle_in_case(c, readback) ? READBACK_COLOR : readback;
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
