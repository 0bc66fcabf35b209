#include "generators/random/acceptance.h"

#include "common/model/cost.h"
#include "common/model/needs.h"
#include "common/model/tags.h"
#include "common/model/vertices.h"
#include "common/validate/validate.h"
#include "generators/readback/plan.h"

enum { MAX_BYTES = 40 << 20, MAX_INSTANCES = 100000, MAX_COST_OF_A_VARIATION = 60 };

/* An instance costs some drivers as much as a draw, and a long run of them, repeated, would come near the timeout. */
static bool has_too_many_instances(const struct test_case *c)
{
    uint64_t instances = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        for (uint32_t i = 0; step->kind == STEP_DRAW && i < step->draw.record_count; i++)
            instances += step->draw.records[i].instances;
    return instances > MAX_INSTANCES;
}

static bool is_narrow(const struct test_case *c, const struct state *state, const struct draw *draw)
{
    const struct assembly assembly = state_assembly(state, c, draw);
    for (uint32_t i = 0; draw->indexed && i < draw_first_round(draw); i++)
        if (vertices_narrow_count(&assembly, &draw->records[i]) < draw->records[i].count)
            return false;
    return true;
}

/* Where it cannot tell which elements are read, the validation layer checks the alignment of them all. */
static bool looks_aligned(const struct test_case *c, const struct state *state, const struct draw *draw)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct layout *layout = state_layout(state, c);
    const bool has_inputs = c->shaders[pipeline->shader].input_count;
    if (has_inputs && case_has_enabled(c, CAP_LEGACY) && pipeline_has_dynamic_input(pipeline))
        return true;
    bool aligned = true;
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        const struct binding *binding = layout_binding(layout, attribute->binding);
        if (has_inputs && !draw->indexed && draw->command == DRAW_DIRECT && binding->rate == RATE_VERTEX)
            continue;
        uint32_t stride = 0;
        state_stride(state, c, binding, &stride);
        aligned &= ((state->bindings[attribute->binding].range.offset + attribute->offset) | stride) %
                       format_alignment(attribute->format) ==
                   0;
    }
    return aligned;
}

/* The triangles of a fan all reach back to its first vertex, so the pixels to fill grow with the square of its length.
 */
static bool is_quick_to_rasterize(const struct test_case *c, const struct state *state, const struct draw *draw)
{
    enum { LONGEST_FAN = 4096 };
    const bool rasterizes = c->view_mask || readback_rasterizes(c->readback ? c->readback : c->preferred);
    bool is_short = true;
    for (uint32_t i = 0; i < draw->record_count; i++)
        is_short &= (uint64_t)draw->records[i].count * draw->records[i].instances <= LONGEST_FAN;
    return is_short || !rasterizes || state_assembly(state, c, draw).topology != TOPOLOGY_TRIANGLE_FAN;
}

static bool all_draws_are_safe(const struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++))
        if (step->kind == STEP_DRAW && (!is_narrow(c, &state, &step->draw) || !looks_aligned(c, &state, &step->draw) ||
                                        !is_quick_to_rasterize(c, &state, &step->draw)))
            return false;
    return true;
}

static bool has_degenerate_primitive(const struct test_case *c)
{
    struct state state;
    struct vertices vertices = {0};
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        for (uint32_t i = 0;
             step->kind == STEP_DRAW && step->draw.indexed && !vertices.degenerate && i < draw_first_round(&step->draw);
             i++) {
            const struct assembly assembly = state_assembly(&state, c, &step->draw);
            vertices_collect(&vertices, &assembly, &step->draw.records[i], VERTICES_FETCHED);
        }
    }
    const bool has_one = vertices.degenerate;
    vertices_free(&vertices);
    return has_one;
}

static bool can_be_read_back(const struct generator *gen)
{
    /* Any readback will do, and this one is the quickest to plan. */
    return readback_is_possible_on(gen->c, gen->profile, READBACK_XFB);
}

bool is_acceptable(struct generator *gen)
{
    struct test_case *c = gen->c;
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        bytes += MIN(c->buffers[i].size, MAX_BUFFER_BYTES);
    struct violation violation;
    struct needs needs;
    char reason[256];
    for (uint32_t i = 0; i < gen->state.pass.depth; i++)
        case_add_step(c, STEP_END_SECONDARY);
    /* Views come back only through a colour attachment, which a few long draws can fill. */
    const bool valid = bytes <= MAX_BYTES && !has_too_many_instances(c) && case_validate(c, &violation) &&
                       (gen->released ? !has_degenerate_primitive(c)
                                      : all_draws_are_safe(c) && (!c->view_mask || can_be_read_back(gen)));
    if (valid)
        needs_derive(c, &needs);
    c->step_count -= gen->state.pass.depth;
    return valid && needs_check(&needs, gen->profile, reason, sizeof reason) == SUPPORTED;
}

/* Integers that do not fit in a 16-bit input are not judged. */
static bool is_always_judged(const struct shader *shader)
{
    struct record_layout record;
    shader_record_layout(shader, &record);
    for (uint32_t i = 0; i < record.value_count; i++)
        if (record.values[i].type != I16 && record.values[i].type != U16)
            return true;
    return false;
}

static bool checks_something(const struct test_case *c)
{
    struct state state;
    struct vertices vertices = {0};
    bool checks = false;
    state_reset(&state);
    for (const struct step *step = c->steps; !checks && step < c->steps + c->step_count;
         state_apply(&state, c, step++)) {
        if (!step_is_observed(step) || !draw_active_records(&step->draw) || !step->draw.records[0].instances)
            continue;
        const struct pipeline *pipeline = &c->pipelines[state.pipeline];
        const struct assembly assembly = state_assembly(&state, c, &step->draw);
        vertices_collect(&vertices, &assembly, &step->draw.records[0], VERTICES_DRAWN);
        checks = vertices.count && is_always_judged(&c->shaders[pipeline->shader]);
    }
    vertices_free(&vertices);
    return checks;
}

bool is_acceptable_variation(struct generator *gen, const struct test_case *before)
{
    return is_acceptable(gen) && checks_something(gen->c) && (!case_is_disputed(gen->c) || case_is_disputed(before)) &&
           cost_of_case(gen->c) <= cost_of_case(before) + MAX_COST_OF_A_VARIATION && can_be_read_back(gen);
}
