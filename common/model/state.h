/* The vertex input state of a command buffer, as the specification says that each step leaves it. */
#ifndef VICT_COMMON_MODEL_STATE_H
#define VICT_COMMON_MODEL_STATE_H

#include "common/model/case.h"

enum stride_setter { SETTER_NONE, SETTER_BIND, SETTER_SET_INPUT };

struct binding_state {
    bool bound;
    struct bound_buffer range;
    enum stride_setter setter; /* of the dynamic stride; SETTER_NONE while it is undefined */
    uint32_t dynamic_stride;
};

struct state {
    uint32_t pipeline;       /* or NONE */
    uint32_t dynamic_layout; /* or NONE */
    uint32_t index_list;     /* or NONE */
    uint32_t descriptor_set; /* or NONE */
    bool in_secondary;
    bool static_state_overwritten; /* a dynamic setter has touched what the bound pipeline holds statically */
    bool stride_from_bind3;        /* vkCmdBindVertexBuffers3KHR has set a stride in this command buffer */
    struct binding_state bindings[MAX_BINDINGS];
};

/* Everything undefined, as at the start of a command buffer. */
void state_reset(struct state *state);
void state_apply(struct state *state, const struct test_case *c, const struct step *step);
/* The state in which one record of a draw runs: generated commands bind a buffer of their own first. */
void state_enter_record(struct state *state, const struct draw *draw, uint32_t record);

/* These need a bound pipeline. The layout is NULL, and the stride false, while undefined. */
const struct layout *state_layout(const struct state *state, const struct test_case *c);
bool state_stride(const struct state *state, const struct test_case *c, const struct binding *binding,
                  uint32_t *stride);

/* The steps in the order in which the device runs them, with those of a command buffer submitted twice repeated. */
uint32_t case_execution_order(const struct test_case *c, uint32_t order[2 * MAX_STEPS]);

#endif
