/* The vertex input state of a command buffer, as the specification says that each step leaves it. */
#ifndef VICT_COMMON_MODEL_STATE_H
#define VICT_COMMON_MODEL_STATE_H

#include "common/model/pass.h"
#include "common/model/vertices.h"

enum stride_setter { SETTER_NONE, SETTER_BIND, SETTER_SET_INPUT };

struct binding_state {
    bool bound;
    struct bound_buffer range;
    enum stride_setter setter; /* of the dynamic stride; SETTER_NONE while it is undefined */
    uint32_t dynamic_stride;
};

/* A piece of dynamic state. */
struct dynamic_value {
    bool is_set;
    uint32_t value;
};

/* A condition or query that a step has begun. */
struct open_scope {
    bool is_open;
    struct scope scope;
    uint32_t depth; /* of the secondaries around that step */
};

struct state {
    /* These five outlive a command buffer. */
    struct open_scope condition;
    struct open_scope query;
    struct pass pass;
    uint8_t list_contents[MAX_INDEX_LISTS]; /* the list whose indices each one now holds */
    bool has_drawn_or_written;              /* in this submission */

    uint32_t pipeline;         /* or NONE */
    uint32_t pipeline_subpass; /* that it was made for: the one in which it was bound */
    bool is_selected;          /* by an execution set, for one draw */
    uint32_t dynamic_layout;   /* or NONE */
    uint32_t descriptor_set;   /* or NONE */
    bool has_indices;
    struct index_bind indices; /* its list is NONE without them, too */
    struct dynamic_value topology;
    struct dynamic_value restart;
    struct dynamic_value patch_points;
    struct dynamic_value restart_index;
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

/* The state must allow the draw. */
struct assembly state_assembly(const struct state *state, const struct test_case *c, const struct draw *draw);

/* Goes through the steps in the order in which the device runs them. Starts zeroed. */
struct execution_walk {
    uint32_t step;
    bool is_again; /* its command buffer is submitted twice, and this is the second time */
    uint32_t next;
    uint32_t start; /* of the submission */
};

bool case_next_execution(const struct test_case *c, struct execution_walk *walk);

#endif
