#include "common/model/cost.h"

#include "common/model/state.h"
#include "common/model/unroll.h"
#include "common/util/hash.h"
#include <stdlib.h>

/* In tenths of a millisecond. */
enum {
    CASE = 30,
    DRAW = 1,
    VARIANT = 110,
    ATTRIBUTE = 8,
    UNUSUAL_ATTRIBUTE = 30, /* one that takes more than a single load */
    STORES = 50,
    FRAGMENT_SHADER = 100,
    LATER_STAGE = 100,
    OTHER_SHADER = 170,
    MEGABYTE = 10,
    DEVICE = 600
};
static const uint32_t word_costs[READBACK_COUNT] = {
    [READBACK_AUTO] = 3, [READBACK_XFB] = 3, [READBACK_STORAGE] = 6, [READBACK_COLOR] = 3, [READBACK_POSITION] = 4};

static uint32_t cost_of_layout(const struct layout *layout)
{
    uint32_t cost = 0;
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const uint32_t size = format_size(layout->attributes[i].format);
        cost += (size % 3 == 0 && size % 4) || format_is_64bit(layout->attributes[i].format) ? UNUSUAL_ATTRIBUTE
                                                                                             : ATTRIBUTE;
    }
    return cost;
}

/* Such a driver compiles the vertex shader anew for each layout and set of strides. */
static uint64_t variant_of(const struct test_case *c, const struct state *state)
{
    const struct layout *layout = state_layout(state, c);
    uint64_t hash = hash_pair(state->pipeline, (uint64_t)(layout - c->layouts));
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++) {
        uint32_t stride = 0;
        state_stride(state, c, binding, &stride);
        hash = hash_pair(hash, stride);
    }
    return hash;
}

static uint32_t cost_of_unrolled(const struct test_case *c)
{
    const enum readback readback = c->readback ? c->readback : c->view_mask ? READBACK_COLOR : c->preferred;
    uint64_t *variants = reallocate(NULL, c->step_count + 1, sizeof *variants);
    uint32_t variant_count = 0;
    bool drawn_with[MAX_PIPELINES] = {false};
    uint64_t cost = CASE;
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        if (step->kind != STEP_DRAW)
            continue;
        const struct shader *shader = &c->shaders[c->pipelines[state.pipeline].shader];
        struct record_layout record;
        shader_record_layout(shader, &record);
        uint32_t known = 0;
        variants[variant_count] = variant_of(c, &state);
        while (variants[known] != variants[variant_count])
            known++;
        const uint32_t runs = readback_rasterizes(readback) ? (record.words + 3) / 4 : 1;
        /* A pipeline that is destroyed early is built again for each of the readback's submissions. */
        const uint32_t compiles = c->lifetime == LIFETIME_PIPELINES ? runs : known == variant_count;
        cost += (uint64_t)compiles * (VARIANT + (readback == READBACK_STORAGE ? STORES : 0U) +
                                      cost_of_layout(state_layout(&state, c)) + word_costs[readback] * record.words);
        variant_count += known == variant_count;
        if (!drawn_with[state.pipeline])
            cost += (readback_rasterizes(readback) ? FRAGMENT_SHADER : 0U) + (shader->stage ? LATER_STAGE : 0U);
        drawn_with[state.pipeline] = true;
        for (const struct draw_args *part = step->draw.records; part < step->draw.records + step->draw.record_count;
             part++)
            cost += runs * (uint64_t)(step->draw.more_rounds / 8 + 1) *
                    (DRAW + (uint64_t)part->count * part->instances / 1000 + part->instances / 300);
    }
    cost += case_has_step(c, step_dispatches) || case_has_step(c, step_draws_mesh) ? OTHER_SHADER : 0;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        cost += MEGABYTE * c->buffers[i].size >> 20;
    free(variants);
    return (uint32_t)(cost / 10);
}

uint32_t cost_of_case(const struct test_case *c)
{
    const struct test_case *unrolled = unroll(c);
    const uint32_t cost = cost_of_unrolled(unrolled);
    unroll_release(c, unrolled);
    return cost;
}

uint32_t cost_of_device(uint32_t cases)
{
    /* A short run takes about one case in this many. */
    enum { SHORT_RUN = 30 };
    return DEVICE / 10 / (1 + cases / SHORT_RUN);
}
