#include "expected/reference.h"
#include "common/model/unroll.h"

#include <stdlib.h>

struct interpreter {
    struct fetch_context context;
    struct search search;
    const struct observation *observation;
    struct memory buffers[MAX_BUFFERS]; /* the observation's own, until a step writes to one */
    struct state state;
    struct state record_state;
    struct state previous;
    bool has_previous;
    uint32_t draw;
    struct vertices vertices;
    struct record_layout layout;
    struct fetch fetches[MAX_VALUES];
    void (*visit)(const struct batch *batch, void *user);
    void *user;
};

static uint8_t *writable_bytes(struct interpreter *interpreter, uint32_t buffer)
{
    struct memory *memory = &interpreter->buffers[buffer];
    if (memory->bytes == interpreter->observation->buffers[buffer].bytes)
        memory->bytes = memcpy(allocate((size_t)memory->size, 1), memory->bytes, (size_t)memory->size);
    return memory->bytes;
}

static void run_copy(struct interpreter *interpreter, const struct copy *copy)
{
    const enum copy_method effect = copy_effect(copy->method);
    if (copy_binds_pages(effect)) {
        const size_t size = (size_t)interpreter->context.c->buffers[copy->target].size;
        if (effect == COPY_UNBIND)
            memset(writable_bytes(interpreter, copy->target), 0, size);
        else
            memcpy(writable_bytes(interpreter, copy->target), interpreter->buffers[copy->source].bytes, size);
        return;
    }
    const bool initial = effect == COPY_UPDATE || effect == COPY_FILL || effect == COPY_HOST;
    const struct memory *sources = initial ? interpreter->observation->buffers : interpreter->buffers;
    const size_t piece = effect == COPY_FILL ? 4 : (size_t)copy->size;
    uint8_t *target = writable_bytes(interpreter, copy->target) + copy->target_offset;
    for (size_t done = 0; done < copy->size; done += piece)
        memcpy(target + done, sources[copy->source].bytes + copy->source_offset, piece);
}

void batch_write_expected(const struct batch *batch, uint8_t *records)
{
    for (uint64_t i = 0; i < batch_size(batch); i++) {
        for (uint32_t value = 0; value < batch->layout->value_count; value++) {
            const struct fetch *fetch = &batch->fetches[value];
            const uint64_t expected = fetch_expected(fetch, batch_invocation(batch, i));
            const uint32_t words[2] = {(uint32_t)expected, (uint32_t)(expected >> 32)};
            const size_t size = scalar_bits(fetch->type) == 64 ? 8 : 4;
            memcpy(records, words, size);
            records += size;
        }
    }
}

static void run_draw(struct interpreter *interpreter, uint32_t step, bool is_again)
{
    const struct test_case *c = interpreter->context.c;
    const struct draw *draw = &c->steps[step].draw;
    const uint32_t advance = is_again ? draw->resubmit_advance : 0;
    const struct pipeline *pipeline = &c->pipelines[interpreter->state.pipeline];
    const struct assembly assembly = state_assembly(&interpreter->state, c, draw);
    struct batch batch = {.step = step,
                          .draw = interpreter->draw,
                          .vertices = &interpreter->vertices,
                          .shader = &c->shaders[pipeline->shader],
                          .layout = &interpreter->layout,
                          .fetches = interpreter->fetches,
                          .context = &interpreter->context,
                          .state = &interpreter->record_state};
    shader_record_layout(batch.shader, &interpreter->layout);
    interpreter->context.keeps_signed_zero = interpreter->observation->draws[batch.draw].keeps_signed_zero;
    interpreter->record_state = interpreter->state;
    for (uint32_t i = 0; i < draw_active_records(draw); i++) {
        const struct draw_args record = record_advanced(draw_record(draw, i), draw->indexed, advance);
        interpreter->context.draw = draw;
        interpreter->context.record = i;
        interpreter->context.arguments = record;
        state_enter_record(&interpreter->record_state, draw, i);
        for (uint32_t value = 0; value < batch.layout->value_count; value++)
            if (!fetch_resolve(batch.context, batch.state, batch.shader, &batch.layout->values[value],
                               &interpreter->fetches[value]))
                fatal("step %u of %s draws with undefined state", step + 1, c->name);
        batch.record = &interpreter->context.arguments;
        batch.previous = interpreter->has_previous ? &interpreter->previous : NULL;
        vertices_collect(&interpreter->vertices, &assembly, batch.record, VERTICES_DRAWN);
        if (draw->writes_xfb)
            batch_write_expected(&batch, writable_bytes(interpreter, draw->xfb_buffer) + draw->xfb_offset);
        else
            interpreter->visit(&batch, interpreter->user);
        batch.first_invocation += batch_size(&batch);
        interpreter->previous = interpreter->record_state;
        interpreter->has_previous = true;
    }
    interpreter->draw += !draw->writes_xfb;
}

void reference_run(const struct test_case *c, const struct profile *profile, const struct observation *observation,
                   void (*visit)(const struct batch *batch, void *user), void *user)
{
    struct interpreter *interpreter = allocate(1, sizeof *interpreter);
    interpreter->context = (struct fetch_context){
        .c = c, .profile = profile, .buffers = interpreter->buffers, .search = &interpreter->search};
    interpreter->observation = observation;
    interpreter->visit = visit;
    interpreter->user = user;
    memcpy(interpreter->buffers, observation->buffers, sizeof interpreter->buffers);
    state_reset(&interpreter->state);

    for (struct execution_walk walk = {0}; case_next_execution(c, &walk);) {
        const struct step *step = &c->steps[walk.step];
        if (step->kind == STEP_DRAW)
            run_draw(interpreter, walk.step, walk.is_again);
        else if (step->kind == STEP_COPY)
            run_copy(interpreter, &step->copy);
        state_apply(&interpreter->state, c, step);
    }

    for (uint32_t i = 0; i < c->buffer_count; i++)
        if (interpreter->buffers[i].bytes != observation->buffers[i].bytes)
            free(interpreter->buffers[i].bytes);
    vertices_free(&interpreter->vertices);
    free(interpreter);
}
