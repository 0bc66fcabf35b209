#include "common/model/extents.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "common/model/unroll.h"

struct extents {
    const struct test_case *c;
    uint64_t ends[MAX_BUFFERS];
    struct vertices vertices;
};

static void reach(struct extents *extents, uint32_t buffer, uint64_t end)
{
    if (buffer != NONE)
        extents->ends[buffer] = MAX(extents->ends[buffer], end);
}

static bool has_size(const struct bound_buffer *range)
{
    return range->sized && range->size != WHOLE_SIZE;
}

static void reach_range(struct extents *extents, const struct bound_buffer *range)
{
    reach(extents, range->buffer, range->offset + MAX(has_size(range) ? range->size : 0, 1));
}

static void reach_record(struct extents *extents, const struct state *state, const struct draw *draw,
                         struct draw_args record)
{
    const struct test_case *c = extents->c;
    const struct layout *layout = state_layout(state, c);
    const struct assembly assembly = state_assembly(state, c, draw);
    uint64_t last_vertex = 0;
    vertices_collect(&extents->vertices, &assembly, &record, VERTICES_FETCHED);
    for (uint32_t i = 0; i < extents->vertices.count; i++)
        last_vertex = MAX(last_vertex, extents->vertices.indices[i]);
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++) {
        const struct binding_state *current = &state->bindings[binding->number];
        const uint32_t divisor = binding_divisor(binding);
        const uint64_t last_instance =
            (uint64_t)record.first_instance + (divisor && record.instances ? (record.instances - 1) / divisor : 0);
        uint32_t stride = 0;
        if (current->bound && !has_size(&current->range) && state_stride(state, c, binding, &stride))
            reach(extents, current->range.buffer,
                  current->range.offset + (binding->rate == RATE_VERTEX ? last_vertex : last_instance) * stride +
                      layout_extent(layout, binding->number));
    }
}

static void reach_draw(struct extents *extents, struct state state, const struct draw *draw)
{
    struct record_layout layout;
    shader_record_layout(&extents->c->shaders[extents->c->pipelines[state.pipeline].shader], &layout);
    if (draw->writes_xfb)
        reach(extents, draw->xfb_buffer,
              MAX(draw->xfb_offset, draw->resumes_xfb ? extents->ends[draw->xfb_buffer] : 0) +
                  (uint64_t)draw->records->count * draw->records->instances * layout.words * 4);
    for (uint32_t i = 0; i < draw->record_count; i++) {
        state_enter_record(&state, draw, i);
        if (draw_binds_vertices(draw))
            reach_range(extents, &draw->records[i].token);
        reach_record(extents, &state, draw,
                     record_advanced(draw->records[i], draw->indexed,
                                     draw->more_rounds * draw->round_advance + draw->resubmit_advance));
    }
}

static void reach_steps(struct extents *extents)
{
    const struct test_case *c = extents->c;
    struct state state;
    state_reset(&state);
    for (struct execution_walk walk = {0}; case_next_execution(c, &walk);
         state_apply(&state, c, &c->steps[walk.step])) {
        const struct step *step = &c->steps[walk.step];
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
            reach_range(extents, &step->bind.buffers[i]);
        if (step->kind == STEP_DRAW)
            reach_draw(extents, state, &step->draw);
        if (step->kind == STEP_COPY) {
            reach(extents, step->copy.source, step->copy.source_offset + step->copy.size);
            reach(extents, step->copy.target, step->copy.target_offset + step->copy.size);
        }
    }
}

static uint64_t fill_end(const struct fill *fill)
{
    if (fill->kind == FILL_BYTES || !fill->count)
        return fill->offset + fill->count;
    return fill->offset + (uint64_t)(fill->count - 1) * fill->stride +
           (fill->kind == FILL_COUNT ? 4 : format_size(fill->format));
}

void case_trim_fills(struct test_case *c, uint64_t margin)
{
    struct extents *extents = allocate(1, sizeof *extents);
    extents->c = unroll(c);
    reach_steps(extents);
    /* A repeat's variants share their original's fills, and robustBufferAccess may return any of the bytes. */
    const bool may_trim = extents->c->buffer_count == c->buffer_count && !case_has_free_values(c);
    unroll_release(c, extents->c);
    for (uint32_t i = 0; may_trim && i < c->buffer_count; i++) {
        const uint64_t end = extents->ends[i] + margin;
        for (struct fill *fill = c->buffers[i].fills; fill < c->buffers[i].fills + c->buffers[i].fill_count; fill++)
            if (fill->kind != FILL_BYTES && fill->stride && fill_end(fill) > end)
                fill->count = (uint32_t)MIN(fill->count, (end - MIN(end, fill->offset)) / fill->stride + 1);
    }
    vertices_free(&extents->vertices);
    free(extents);
}

void case_fit_buffers(struct test_case *c, const bool *fits)
{
    struct extents *extents = allocate(1, sizeof *extents);
    uint64_t of_variants = 1;
    extents->c = unroll(c);
    reach_steps(extents);
    for (const struct index_list *list = c->index_lists; list < c->index_lists + c->index_list_count; list++)
        if (list->in_vertex_buffer)
            reach(extents, list->vertex_buffer, list->offset + index_list_length(list) * list->bits / 8);
    /* A repeat's variant has the size of its original, whichever that is. */
    for (uint32_t i = c->buffer_count; i < extents->c->buffer_count; i++)
        of_variants = MAX(of_variants, extents->ends[i]);
    unroll_release(c, extents->c);
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        for (uint32_t fill = 0; fill < c->buffers[i].fill_count; fill++)
            reach(extents, i, fill_end(&c->buffers[i].fills[fill]));
        if (fits[i])
            c->buffers[i].size = MAX(extents->ends[i], of_variants);
    }
    vertices_free(&extents->vertices);
    free(extents);
}
