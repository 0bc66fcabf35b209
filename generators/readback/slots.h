/* Gives each invocation of a draw a slot, by its two indices. */
#ifndef VICT_GENERATORS_READBACK_SLOTS_H
#define VICT_GENERATORS_READBACK_SLOTS_H

#include "common/model/vertices.h"
#include "generators/shaders/capture.h"

enum { MAX_REGION_WORDS = 1 << 25 }; /* the smallest maxStorageBufferRange and maxTransformFeedbackBufferSize */

struct draw_plan {
    const struct draw *draw;
    const struct pipeline *pipeline;
    const struct shader *shader;
    struct assembly assembly;
    /* When the command buffer runs again. `advance` is 0, except in the plan that slots_plan_again() returns. */
    const struct index_list *list_again;
    uint32_t advance;
    const struct capture *capture;
    uint32_t record_words;
    uint32_t windows;
    uint32_t arrangements;        /* of its cells; each takes all the windows again */
    uint32_t steered_arrangement; /* the one in which most vertices are sure to show */
    uint64_t invocations;
    uint64_t captured; /* records that transform feedback writes: strips and patches repeat vertices */
    struct draw_constants constants;
    /* The draw's part of the capture buffer, or of the image, in words. */
    uint64_t first_word;
    uint64_t words;
};

/* The plan of the draw's second run. It has the same slots, and as many invocations. */
static inline struct draw_plan slots_plan_again(const struct draw_plan *plan)
{
    struct draw_plan again = *plan;
    again.assembly.list = plan->list_again;
    again.advance = plan->draw->resubmit_advance;
    return again;
}

/* Sets the plan's two axes. */
void slots_fit(struct draw_plan *plan);
/* For each position of an axis, the distance from `first` of the index that owns it. Release it with free(). */
uint32_t *slots_owners(const struct draw_plan *plan, bool instances);

static inline uint64_t slot_count(const struct draw_plan *plan)
{
    return (uint64_t)plan->constants.vertices.modulus * plan->constants.instances.modulus;
}

static inline uint32_t axis_position(const struct slot_axis *axis, uint32_t index)
{
    const uint32_t distance = index - axis->first;
    return distance < axis->modulus ? distance : distance % axis->modulus;
}

static inline uint32_t slot_of(const struct draw_plan *plan, uint32_t vertex, uint32_t instance)
{
    const struct draw_constants *constants = &plan->constants;
    return axis_position(&constants->instances, instance) * constants->vertices.modulus +
           axis_position(&constants->vertices, vertex);
}

/* Goes through the instances of each record in turn, as an observation does. Start with only `plan` set. */
struct walk {
    const struct draw_plan *plan;
    uint32_t records_begun;
    struct draw_args record;
    uint32_t instance;        /* InstanceIndex */
    struct vertices vertices; /* the drawn ones */
};

/* Releases the walk when it returns false. */
bool walk_next(struct walk *walk);

#endif
