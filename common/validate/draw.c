#include "common/validate/draw.h"

#include <inttypes.h>

#include "common/model/draw_state.h"
#include "common/model/vertices.h"
#include "common/validate/arguments.h"
#include "common/validate/bind.h"
#include "common/validate/forms.h"
#include "common/validate/indices.h"
#include "common/validate/interface.h"

struct span {
    uint64_t first;
    uint64_t last;
};

struct draw_check {
    const struct test_case *c;
    const struct step *step;
    const struct draw *draw;
    const struct pipeline *pipeline;
    const struct shader *shader;
    const struct layout *layout;
    struct assembly assembly;
    struct state state;
    struct vertices vertices;
    struct span spans[MAX_RECORDS]; /* of each record's vertices; first > last if it has none */
    struct violation *violation;
};

static bool validate_stride(const struct draw_check *check, const struct binding *binding, uint32_t *stride)
{
    if (!state_stride(&check->state, check->c, binding, stride))
        return violate(check->violation,
                       pipeline_has_dynamic_input(check->pipeline) ? "[dynamic-state-lifetime]"
                                                                   : "VUID-vkCmdDraw-pStrides-04913",
                       "the dynamic stride of binding %u is not set, or was lost to a later command", binding->number);
    const uint64_t extent = layout_extent(check->layout, binding->number);
    const bool from_bind =
        pipeline_has_dynamic_stride(check->pipeline) && check->state.bindings[binding->number].setter == SETTER_BIND;
    if (from_bind && *stride && *stride < extent)
        return violate(check->violation, "VUID-vkCmdBindVertexBuffers2-pStrides-06209",
                       "stride %u of binding %u is neither 0 nor at least its extent, %" PRIu64, *stride,
                       binding->number, extent);
    return true;
}

static bool validate_alignment(const struct draw_check *check, const struct attribute *attribute, uint64_t address)
{
    const enum format_id format = attribute->format;
    const bool lifted = case_has_enabled(check->c, CAP_LEGACY) && pipeline_has_dynamic_input(check->pipeline) &&
                        !format_is_64bit(format);
    if (lifted || address % format_alignment(format) == 0)
        return true;
    return violate(check->violation,
                   format_table[format].packed ? "VUID-vkCmdDraw-format-10389" : "VUID-vkCmdDraw-format-10390",
                   "location %u is read at byte %" PRIu64 ", which is not a multiple of %u", attribute->location,
                   address, format_alignment(format));
}

static bool validate_fetch(const struct draw_check *check, const struct attribute *attribute, uint32_t record_index)
{
    const struct draw_args *record = &check->draw->records[record_index];
    const struct binding *binding = layout_binding(check->layout, attribute->binding);
    const struct binding_state *current = &check->state.bindings[attribute->binding];
    uint32_t stride = 0;
    if (!current->bound)
        return violate(check->violation, "VUID-vkCmdDraw-None-04007", "no buffer is bound to binding %u",
                       attribute->binding);
    if (!validate_stride(check, binding, &stride))
        return false;
    struct span elements = check->spans[record_index];
    if (elements.first > elements.last)
        return true;
    if (binding->rate == RATE_INSTANCE) {
        elements = (struct span){record->first_instance, last_instance_element(binding, record)};
    }
    const uint64_t base = current->range.offset + attribute->offset;
    const bool listed =
        check->draw->indexed && binding->rate == RATE_VERTEX && stride % format_alignment(attribute->format);
    const uint64_t probes = listed ? check->vertices.count : MIN(elements.last - elements.first + 1, 2);
    for (uint64_t i = 0; i < probes; i++)
        if (!validate_alignment(check, attribute,
                                base + stride * (listed ? check->vertices.indices[i] : elements.first + i)))
            return false;

    if (current->range.buffer == NONE)
        return true;
    const enum robustness robustness = case_robustness(check->c, check->pipeline);
    const uint64_t end = elements.last * stride + attribute->offset + format_size(attribute->format);
    const uint64_t size = case_bound_size(check->c, &current->range);
    if (robustness == ROBUSTNESS_DISABLED && end > size)
        return violate(check->violation, "VUID-vkCmdDraw-None-02721",
                       "location %u is read up to byte %" PRIu64 " of a range of %" PRIu64 ", without robustness",
                       attribute->location, end, size);
    if (robustness == ROBUSTNESS_1 && (check->c->buffers[current->range.buffer].placement != PLACE_SHARED ||
                                       check->c->buffers[current->range.buffer].memory != MEMORY_USUAL))
        return violate(check->violation, SUITE_RULE,
                       "robustBufferAccess may return a buffer's padding, which is known only for shared placement");
    return true;
}

/* All readbacks but transform feedback tell invocations apart by their two indices alone. */
static bool validate_distinct(const struct draw_check *check, uint32_t index)
{
    const struct draw_args *a = &check->draw->records[index];
    for (uint32_t i = 0; i < index; i++) {
        const struct draw_args *b = &check->draw->records[i];
        const bool same_values = a->first_instance == b->first_instance && check->draw->command != DRAW_DGC &&
                                 !check->shader->reads[VALUE_BASE_VERTEX] && !check->shader->reads[VALUE_DRAW_INDEX];
        const bool share_vertices = MAX(check->spans[i].first, check->spans[index].first) <=
                                    MIN(check->spans[i].last, check->spans[index].last);
        const bool share_instances =
            MAX(a->first_instance, b->first_instance) <
            MIN((uint64_t)a->first_instance + a->instances, (uint64_t)b->first_instance + b->instances);
        if (share_vertices && share_instances && !same_values)
            return violate(check->violation, SUITE_RULE, "records %u and %u overlap in both vertices and instances", i,
                           index);
    }
    return true;
}

static bool survives_degenerates(const struct draw_check *check, const struct draw_args *record)
{
    struct vertices drawn = {0};
    vertices_collect(&drawn, &check->assembly, record, VERTICES_DRAWN);
    const bool survives = !topology_has_adjacency(check->assembly.topology) &&
                          vertices_are_all_in_proper_primitives(&drawn, &check->assembly);
    vertices_free(&drawn);
    return survives;
}

static bool validate_vertices(struct draw_check *check, uint32_t index)
{
    const struct draw_args *record = &check->draw->records[index];
    struct violation *violation = check->violation;
    const bool indexed = check->draw->indexed;
    if (indexed && !validate_index_range(check->c, &check->state, &check->assembly, record, violation))
        return false;
    /* The vertices of other draws are consecutive, and need no list. */
    if (indexed)
        vertices_collect(&check->vertices, &check->assembly, record, VERTICES_FETCHED);
    else
        check->vertices.wrapped = (uint64_t)record->first + record->count > UINT64_C(1) << 32;
    if (check->vertices.wrapped || (uint64_t)record->first_instance + record->instances > UINT64_C(1) << 32)
        return violate(violation, SUITE_RULE,
                       "a vertex or instance index leaves [0, 2^32), where no result is defined");
    if (check->vertices.degenerate && !survives_degenerates(check, record))
        return violate(violation, SUITE_RULE,
                       "a primitive that names a vertex twice may be dropped, so each of its vertices must lie in "
                       "another too, with no adjacency");
    struct span span = {UINT64_MAX, 0};
    if (!indexed && record->count && record->instances)
        span = (struct span){record->first, (uint64_t)record->first + record->count - 1};
    for (uint32_t i = 0; record->instances && i < check->vertices.count; i++) {
        span.first = MIN(span.first, check->vertices.indices[i]);
        span.last = MAX(span.last, check->vertices.indices[i]);
    }
    check->spans[index] = span;
    return validate_distinct(check, index);
}

static bool validate_inputs(const struct draw_check *check, uint32_t index)
{
    for (uint32_t i = 0; i < check->shader->input_count; i++) {
        const struct input *input = &check->shader->inputs[i];
        for (uint32_t vector = 0; vector < input_vector_count(input); vector++) {
            const struct attribute *attribute =
                layout_attribute_covering(check->layout, input_vector_location(input, vector));
            if (attribute && !validate_fetch(check, attribute, index))
                return false;
        }
        const struct draw_args *record = &check->draw->records[index];
        const struct span span = check->spans[index];
        const uint64_t last = input->stands_for == STANDS_FOR_VERTEX
                                  ? span.last
                                  : (uint64_t)record->first_instance + record->instances - 1;
        if (input->stands_for && span.first <= span.last &&
            !validate_stand_in(check->c, &check->state, input, last, check->violation))
            return false;
    }
    return true;
}

static bool validate_record(struct draw_check *check, uint32_t index)
{
    const struct draw *draw = check->draw;
    if (draw->command == DRAW_DGC &&
        !validate_bound_buffer(check->c, BIND_3, &draw->records[index].token, check->violation))
        return false;
    state_enter_record(&check->state, draw, index);
    return validate_vertices(check, index) && validate_inputs(check, index);
}

/* The rule holds even if no binding is read. */
static bool validate_some_stride(const struct draw_check *check)
{
    bool set = !check->pipeline->dynamic_stride || pipeline_has_dynamic_input(check->pipeline) ||
               draw_binds_vertices(check->draw);
    for (uint32_t i = 0; i < MAX_BINDINGS; i++)
        set |= check->state.bindings[i].setter == SETTER_BIND;
    return set || violate(check->violation, "VUID-vkCmdDraw-pStrides-04913",
                          "no bind has set a stride, or it was lost to a later command");
}

static bool validate_state(struct draw_check *check)
{
    const struct test_case *c = check->c;
    if (check->state.static_state_overwritten)
        return violate(check->violation, "VUID-vkCmdDraw-None-08608",
                       "state that the pipeline does not list as dynamic was set after it was bound");
    /* Binding the pipeline may or may not count as invalidating the call, so the case stays clear of it. */
    if (!check->pipeline->dynamic_stride && !pipeline_has_dynamic_input(check->pipeline) &&
        check->state.stride_from_bind3)
        return violate(check->violation, SUITE_RULE,
                       "vkCmdBindVertexBuffers3KHR has set a stride, and the pipeline's are static");
    if (c->view_mask && pass_change_for(c, check->state.pass, check->step).begins)
        return violate(check->violation, "[renderpass-multiview]",
                       "the draw begins a pass of several views, which leaves all state undefined");
    if (pass_during(c, check->state.pass, check->step).subpass != check->state.pipeline_subpass)
        return violate(check->violation, SUITE_RULE,
                       "the pipeline was bound in another subpass, and is made for that one");
    if (!validate_assembly(c, &check->state, check->draw, check->violation))
        return false;
    if (shader_has_descriptors(check->shader) && check->state.descriptor_set == NONE)
        return violate(check->violation, "VUID-vkCmdDraw-None-08600", "no descriptor set is bound");
    check->assembly = state_assembly(&check->state, c, check->draw);
    return !pipeline_has_dynamic_input(check->pipeline) ||
           validate_interface(c, check->shader, check->layout, true, check->violation);
}

static bool validate_first_round(struct draw_check *check)
{
    const uint32_t records = MIN(draw_stated_records(check->draw), check->draw->record_count);
    /* With a count of 0 nothing is fetched, but the state must be there all the same. */
    check->spans[0] = (struct span){UINT64_MAX, 0};
    bool valid = records || validate_inputs(check, 0);
    for (uint32_t i = 0; valid && i < records; i++) {
        check->violation->line = draw_is_single(check->draw) ? 0 : i + 1;
        valid = validate_record(check, i);
    }
    return valid;
}

/* Addresses rise evenly from round to round, so the second and the last stand for all. */
static bool validate_later_rounds(struct draw_check *check)
{
    const struct draw *draw = check->draw;
    struct span all = {UINT64_MAX, 0};
    for (uint32_t i = 0; i < MIN(draw_stated_records(draw), draw->record_count); i++)
        all = (struct span){MIN(all.first, check->spans[i].first), MAX(all.last, check->spans[i].last)};
    if (all.first <= all.last && (all.last - all.first >= draw->round_advance ||
                                  all.last + (uint64_t)draw->more_rounds * draw->round_advance > INT32_MAX))
        return violate(check->violation, SUITE_RULE,
                       "the rounds must not overlap in their vertices, and must end below 2^31");
    struct draw later = *draw;
    check->draw = &later;
    draw_advance(&later, draw->round_advance);
    bool valid = validate_first_round(check);
    draw_advance(&later, (draw->more_rounds - 1) * draw->round_advance);
    valid = valid && validate_first_round(check);
    check->draw = draw;
    return valid;
}

/* `draw` is the step's own, or what that has become when its command buffer runs again. */
static bool validate_form(const struct test_case *c, const struct state *state, const struct step *step,
                          const struct draw *draw, uint64_t *words, struct violation *violation)
{
    if (state->pipeline == NONE)
        return violate(violation, "VUID-vkCmdDraw-None-08606", "no pipeline is bound");
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    struct draw_check check = {.c = c,
                               .step = step,
                               .draw = draw,
                               .pipeline = pipeline,
                               .shader = &c->shaders[pipeline->shader],
                               .layout = state_layout(state, c),
                               .state = *state,
                               .violation = violation};
    if (!check.layout)
        return violate(violation, "VUID-vkCmdDraw-None-04914",
                       "vkCmdSetVertexInputEXT was not called, or its state was lost to a later command");
    if (!validate_state(&check) || !validate_arguments(c, state, step, violation))
        return false;
    /* A draw that a condition discards must be as valid as one that runs. */
    const uint32_t records = draw_stated_records(draw);
    uint64_t invocations = 0;
    for (uint32_t i = 0; i < records; i++) {
        invocations += (uint64_t)MAX(draw_record(draw, i).count, 1) * MAX(draw_record(draw, i).instances, 1);
        if (invocations > MAX_INVOCATIONS)
            return violate(violation, SUITE_RULE, "a draw may have at most %d vertices in all instances",
                           MAX_INVOCATIONS);
    }
    struct record_layout record;
    shader_record_layout(check.shader, &record);
    *words += invocations * record.words;
    if (*words > MAX_CAPTURED_WORDS)
        return violate(violation, SUITE_RULE, "a case may read back at most %d words", MAX_CAPTURED_WORDS);
    const bool valid = validate_first_round(&check) && (!draw->more_rounds || validate_later_rounds(&check));
    vertices_free(&check.vertices);
    return valid && validate_some_stride(&check) && (!draw->writes_xfb || validate_xfb(c, state, draw, violation));
}

bool validate_draw_again(const struct test_case *c, const struct state *state, const struct step *step,
                         bool has_other_indices, struct violation *violation)
{
    const struct assembly assembly = state_assembly(state, c, &step->draw);
    struct draw again = step->draw;
    uint64_t words = 0;
    bool is_plain =
        !has_other_indices || (!assembly.restart && assembly.bits == assembly.list->bits && !again.writes_xfb);
    for (uint32_t i = 0; has_other_indices && i < assembly.list->run_count; i++) {
        const struct index_run *run = &assembly.list->runs[i];
        is_plain &= MAX(run->first, run->first + (run->count - 1) * (uint32_t)run->step) < 1U << 24;
    }
    draw_advance(&again, again.resubmit_advance);
    return is_plain ? validate_form(c, state, step, &again, &words, violation)
                    : violate(violation, SUITE_RULE,
                              "indices that change between two runs of a draw lie below 2^24, keep their type and do "
                              "not restart");
}

bool validate_draw(const struct test_case *c, const struct state *state, const struct step *step, uint64_t *words,
                   struct violation *violation)
{
    return validate_form(c, state, step, &step->draw, words, violation);
}
