#include "common/coverage/moves.h"

enum {
    ANY = (1 << PATH_COUNT) - 1,
    WITH_INPUT = 1 << PATH_DYNAMIC | 1 << PATH_OBJECT,
    WITH_STRIDE = WITH_INPUT | 1 << PATH_STRIDE,
    LENGTH = 3
};

const struct move_row move_rows[MOVE_COUNT] = {
    [MOVE_PIPELINE_SAME] = {STEP_PIPELINE, ANY},
    [MOVE_PIPELINE_OTHER] = {STEP_PIPELINE, ANY},
    [MOVE_BIND_SAME] = {STEP_BIND, ANY},
    [MOVE_BIND_BUFFER] = {STEP_BIND, ANY},
    [MOVE_BIND_OFFSET] = {STEP_BIND, ANY},
    [MOVE_BIND_FIRST] = {STEP_BIND, ANY},
    [MOVE_BIND_COUNT] = {STEP_BIND, ANY},
    [MOVE_BIND_SIZE] = {STEP_BIND, WITH_STRIDE},
    [MOVE_BIND_STRIDE] = {STEP_BIND, WITH_STRIDE},
    [MOVE_INDICES_SAME] = {STEP_INDICES, ANY},
    [MOVE_INDICES_BUFFER] = {STEP_INDICES, ANY},
    [MOVE_INDICES_OFFSET] = {STEP_INDICES, ANY},
    [MOVE_INDICES_TYPE] = {STEP_INDICES, ANY},
    [MOVE_TOPOLOGY_SAME] = {STEP_TOPOLOGY, WITH_STRIDE},
    [MOVE_TOPOLOGY_OTHER] = {STEP_TOPOLOGY, WITH_STRIDE},
    [MOVE_RESTART_SAME] = {STEP_RESTART, WITH_STRIDE},
    [MOVE_RESTART_OTHER] = {STEP_RESTART, WITH_STRIDE},
    [MOVE_INPUT_SAME] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_FORMAT] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_OFFSET] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_BINDING] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_LOCATION] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_STRIDE] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_RATE] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_INPUT_DIVISOR] = {STEP_SET_INPUT, WITH_INPUT},
    [MOVE_QUERY] = {STEP_BEGIN_QUERY, ANY},
    [MOVE_CONDITION] = {STEP_BEGIN_CONDITION, ANY},
};

_Static_assert(MOVE_COUNT < 32, "a set of moves is the bits of one word, with one to spare for no move");

static uint32_t bit_if(bool differs, enum move move)
{
    return (uint32_t)differs << move;
}

static uint32_t compare_binds(const struct bind *a, const struct bind *b)
{
    uint32_t moves = bit_if(a->first != b->first, MOVE_BIND_FIRST) | bit_if(a->count != b->count, MOVE_BIND_COUNT);
    for (uint32_t i = 0; i < MIN(a->count, b->count); i++) {
        const struct bound_buffer *x = &a->buffers[i];
        const struct bound_buffer *y = &b->buffers[i];
        moves |= bit_if(x->buffer != y->buffer, MOVE_BIND_BUFFER) | bit_if(x->offset != y->offset, MOVE_BIND_OFFSET) |
                 bit_if(x->sized != y->sized || x->size != y->size, MOVE_BIND_SIZE) |
                 bit_if(x->strided != y->strided || x->stride != y->stride, MOVE_BIND_STRIDE);
    }
    return moves ? moves : 1U << MOVE_BIND_SAME;
}

static uint32_t compare_indices(const struct index_bind *a, const struct index_bind *b)
{
    const uint32_t moves = bit_if(a->list != b->list, MOVE_INDICES_BUFFER) |
                           bit_if(a->offset != b->offset, MOVE_INDICES_OFFSET) |
                           bit_if(a->bits != b->bits, MOVE_INDICES_TYPE) | bit_if(a->size != b->size, MOVE_COUNT);
    return moves ? moves : 1U << MOVE_INDICES_SAME;
}

static uint32_t compare_layouts(const struct layout *a, const struct layout *b)
{
    uint32_t moves =
        bit_if(a->binding_count != b->binding_count || a->attribute_count != b->attribute_count, MOVE_COUNT);
    for (uint32_t i = 0; i < MIN(a->binding_count, b->binding_count); i++) {
        const struct binding *x = &a->bindings[i];
        const struct binding *y = &b->bindings[i];
        moves |= bit_if(x->stride != y->stride, MOVE_INPUT_STRIDE) | bit_if(x->rate != y->rate, MOVE_INPUT_RATE) |
                 bit_if(binding_divisor(x) != binding_divisor(y), MOVE_INPUT_DIVISOR) |
                 bit_if(x->number != y->number, MOVE_COUNT);
    }
    for (uint32_t i = 0; i < MIN(a->attribute_count, b->attribute_count); i++) {
        const struct attribute *x = &a->attributes[i];
        const struct attribute *y = &b->attributes[i];
        moves |= bit_if(x->format != y->format, MOVE_INPUT_FORMAT) | bit_if(x->offset != y->offset, MOVE_INPUT_OFFSET) |
                 bit_if(x->binding != y->binding, MOVE_INPUT_BINDING) |
                 bit_if(x->location != y->location, MOVE_INPUT_LOCATION);
    }
    return moves ? moves : 1U << MOVE_INPUT_SAME;
}

/* A bit for each thing that differs. `last` is the last step of the same kind, or NULL. */
static uint32_t find_moves(const struct test_case *c, const struct step *last, const struct step *step)
{
    if (step_is_scope(step))
        return 1U << (step->kind == STEP_BEGIN_QUERY || step->kind == STEP_END_QUERY ? MOVE_QUERY : MOVE_CONDITION);
    switch (last ? step->kind : STEP_KIND_COUNT) {
    case STEP_PIPELINE:
        return 1U << (last->pipeline == step->pipeline ? MOVE_PIPELINE_SAME : MOVE_PIPELINE_OTHER);
    case STEP_TOPOLOGY:
        return 1U << (last->topology == step->topology ? MOVE_TOPOLOGY_SAME : MOVE_TOPOLOGY_OTHER);
    case STEP_RESTART:
        return 1U << (last->restart == step->restart ? MOVE_RESTART_SAME : MOVE_RESTART_OTHER);
    case STEP_BIND:
        return compare_binds(&last->bind, &step->bind);
    case STEP_INDICES:
        return compare_indices(&last->indices, &step->indices);
    case STEP_SET_INPUT:
        return compare_layouts(&c->layouts[last->layout], &c->layouts[step->layout]);
    default:
        return 1U << MOVE_COUNT;
    }
}

void moves_add_case(struct move_tally *tally, const struct test_case *c)
{
    const enum path path = case_path(c);
    const struct step *last[STEP_KIND_COUNT] = {NULL};
    uint32_t run[LENGTH] = {0};
    uint32_t length = LENGTH + 1; /* past the array's end while the steps since the last draw are no such sequence */
    for (const struct step *step = c->steps; path != PATH_MIXED && step < c->steps + c->step_count; step++) {
        const uint32_t moves = find_moves(c, last[step->kind], step);
        if (step_is_observed(step) && length == LENGTH && draw_active_records(&step->draw))
            tally->reached[path][run[0]][run[1]][run[2]] = true;
        if (step->kind == STEP_DRAW)
            length = 0;
        else if (length < LENGTH && !(moves & (moves - 1)) && moves != 1U << MOVE_COUNT)
            run[length++] = bit_length(moves) - 1;
        else
            length = LENGTH + 1;
        last[step->kind] = step;
    }
}

void moves_count(const struct move_tally *tally, uint32_t *reached, uint32_t *valid)
{
    *reached = *valid = 0;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (uint32_t i = 0; i < MOVE_COUNT * MOVE_COUNT * MOVE_COUNT; i++) {
            const enum move run[LENGTH] = {(enum move)(i % MOVE_COUNT), (enum move)(i / MOVE_COUNT % MOVE_COUNT),
                                           (enum move)(i / MOVE_COUNT / MOVE_COUNT)};
            const bool is_valid =
                move_is_on_path(run[0], path) && move_is_on_path(run[1], path) && move_is_on_path(run[2], path);
            *valid += is_valid;
            *reached += is_valid && tally->reached[path][run[0]][run[1]][run[2]];
        }
    }
}
