#include "runner/import/sequence.h"

#include <stdlib.h>

#include "common/util/hash.h"

static bool sets_state(enum step_kind kind)
{
    return kind == STEP_PIPELINE || kind == STEP_SET_INPUT || kind == STEP_INDICES || kind == STEP_TOPOLOGY ||
           kind == STEP_RESTART || kind == STEP_PATCH_POINTS;
}

void sequence_forget(struct sequence *sequence)
{
    bool is_seen[STEP_KIND_COUNT] = {false};
    struct bind_masks masks = {0};
    uint32_t first = sequence->count;
    for (uint32_t i = sequence->count; i-- > 0;) {
        const struct step *step = &sequence->steps[i]->step;
        const bool is_needed = step->kind == STEP_BIND ? bind_is_last(&step->bind, &masks)
                                                       : sets_state(step->kind) && !is_seen[step->kind];
        is_seen[step->kind] = true;
        if (is_needed || i + 1 == sequence->count)
            sequence->steps[--first] = sequence->steps[i];
        else
            free(sequence->steps[i]);
    }
    sequence->count -= first;
    for (uint32_t i = 0; i < sequence->count; i++)
        sequence->steps[i] = sequence->steps[first + i];
}

struct app_step *sequence_add(struct sequence *sequence, enum step_kind kind, uint64_t call)
{
    if (sequence->count == MAX_SEQUENCE)
        sequence_forget(sequence);
    if (sequence->count == MAX_SEQUENCE) {
        sequence_clear(sequence);
        sequence->obstacle = "more separate binds than vict keeps track of";
    }
    struct app_step *step = sequence->steps[sequence->count++] = allocate(1, sizeof *step);
    step->step.kind = kind;
    step->call = call;
    return step;
}

const struct app_step *sequence_last(const struct sequence *sequence, enum step_kind kind, uint32_t end)
{
    while (end-- > 0)
        if (sequence->steps[end]->step.kind == kind)
            return sequence->steps[end];
    return NULL;
}

const struct app_step *sequence_last_bind(const struct sequence *sequence, uint32_t binding, bool of_stride,
                                          uint32_t end)
{
    while (end-- > 0) {
        const struct step *step = &sequence->steps[end]->step;
        if (step->kind == STEP_BIND && binding - step->bind.first < step->bind.count &&
            (!of_stride || step->bind.buffers->strided))
            return sequence->steps[end];
    }
    return NULL;
}

const struct layout *sequence_layout(const struct sequence *sequence, const struct import *import, uint32_t end)
{
    const struct app_step *bound = sequence_last(sequence, STEP_PIPELINE, end);
    const struct app_step *set = sequence_last(sequence, STEP_SET_INPUT, end);
    if (!bound)
        return NULL;
    const struct pipeline *pipeline = &import->pipelines[bound->step.pipeline].pipeline;
    const uint32_t layout = !pipeline_has_dynamic_input(pipeline) ? pipeline->layout : set ? set->step.layout : NONE;
    return layout == NONE ? NULL : import->layouts[layout];
}

struct hasher {
    uint64_t hash;
    uint32_t buffer_count;
    uint32_t buffers[MAX_BINDINGS];
};

static void add(struct hasher *hasher, uint64_t value)
{
    hasher->hash = hash_pair(hasher->hash, value);
}

/* 0, 1, and then each count of bytes that the number takes. */
static void add_size(struct hasher *hasher, uint64_t value)
{
    add(hasher, value < 2 ? value : 2 + (bit_length(value) - 1) / 8);
}

/* Only the alignment up to 16 and the size count. */
static void add_offset(struct hasher *hasher, uint64_t offset)
{
    add(hasher, (offset | 16) & (0 - (offset | 16)));
    add_size(hasher, offset);
}

static void add_buffer(struct hasher *hasher, uint32_t handle)
{
    uint32_t index = 0;
    while (index < hasher->buffer_count && hasher->buffers[index] != handle)
        index++;
    if (index == hasher->buffer_count && index < COUNT_OF(hasher->buffers))
        hasher->buffers[hasher->buffer_count++] = handle;
    add(hasher, handle == NONE ? NONE : index);
}

static void add_bind(struct hasher *hasher, const struct bind *bind)
{
    add(hasher, (uint64_t)bind->command << 32 | bind->first << 16 | bind->count);
    for (const struct bound_buffer *bound = bind->buffers; bound < bind->buffers + bind->count; bound++) {
        add_buffer(hasher, bound->buffer);
        add_offset(hasher, bound->offset);
        add(hasher, (uint64_t)bound->stride << 3 | (uint64_t)bound->strided << 2 | (uint64_t)bound->sized << 1 |
                        (bound->size == WHOLE_SIZE));
    }
}

static void add_draw(struct hasher *hasher, const struct draw *draw)
{
    add(hasher, (uint64_t)draw->record_padding << 8 | draw->command << 2 | (uint64_t)draw->indexed << 1 |
                    draw->shared_vertex_offset);
    add_size(hasher, draw->record_count);
    for (const struct draw_args *record = draw->records; record < draw->records + MIN(draw->record_count, 2);
         record++) {
        add(hasher, (uint64_t)(record->count != 0) << 1 | (record->vertex_offset < 0));
        add_size(hasher, record->instances);
        add_size(hasher, record->first ? record->first | 2 : 0);
        add_size(hasher,
                 record->vertex_offset < 0 ? 0 - (uint32_t)record->vertex_offset : (uint32_t)record->vertex_offset);
        add_size(hasher, record->first_instance ? record->first_instance | 2 : 0);
    }
}

uint64_t sequence_hash(const struct sequence *sequence)
{
    struct hasher hasher = {sequence->is_secondary * 2U + sequence->has_dynamic_rendering};
    for (uint32_t i = 0; i < sequence->count; i++) {
        const struct step *step = &sequence->steps[i]->step;
        add(&hasher, step->kind);
        if (step->kind == STEP_BIND) {
            add_bind(&hasher, &step->bind);
        } else if (step->kind == STEP_DRAW) {
            add_draw(&hasher, &step->draw);
        } else if (step->kind == STEP_INDICES) {
            add(&hasher, step->indices.bits << 8 | step->indices.command << 2 | (uint32_t)step->indices.sized << 1 |
                             (step->indices.list == NONE));
            add_offset(&hasher, sequence->steps[i]->index_offset);
        } else {
            /* Each other step has at most one word. */
            add(&hasher, step->pipeline);
        }
    }
    return hasher.hash;
}

void sequence_clear(struct sequence *sequence)
{
    while (sequence->count)
        free(sequence->steps[--sequence->count]);
    sequence->obstacle = NULL;
    sequence->object_stage = STAGE_NONE;
}
