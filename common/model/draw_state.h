/*
 * The state that a draw is meant to see. The families, the cross family and the random generator all build one, and
 * then record only the commands that the command buffer's state (state.h) still lacks.
 */
#ifndef VICT_COMMON_MODEL_DRAW_STATE_H
#define VICT_COMMON_MODEL_DRAW_STATE_H

#include "common/model/state.h"

struct draw_state {
    struct shader shader;
    struct layout layout;
    struct bound_buffer buffers[MAX_BINDINGS]; /* by binding number; their strides are those of the layout */
    struct pipeline pipeline;                  /* its shader and layout are filled in when it is added to a case */
    uint32_t index_list;
    struct draw draw;
};

/* Whether the binding has this buffer, offset and size bound. The stride is not compared. */
static inline bool state_has_range(const struct state *state, uint32_t binding, const struct bound_buffer *wanted)
{
    const struct binding_state *current = &state->bindings[binding];
    return current->bound && current->range.buffer == wanted->buffer && current->range.offset == wanted->offset &&
           current->range.sized == wanted->sized && (!wanted->sized || current->range.size == wanted->size);
}

/* The last element that a draw reads from a binding at instance rate. It must have an instance. */
static inline uint64_t last_instance_element(const struct binding *binding, const struct draw_args *args)
{
    const uint32_t divisor = binding_divisor(binding);
    return (uint64_t)args->first_instance + (divisor ? (args->instances - 1) / divisor : 0);
}

#endif
