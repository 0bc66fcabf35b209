/* What each readback cannot capture, on any device. The validator, the catalog and the readback's plan all ask here. */
#ifndef VICT_COMMON_MODEL_READBACK_RULES_H
#define VICT_COMMON_MODEL_READBACK_RULES_H

#include "common/model/state.h"

struct obstacle {
    const char *rule; /* a VUID, or NULL for a limit of vict */
    const char *reason;
};

/* Each returns NULL if nothing stands in the way. `readback` is not READBACK_AUTO. */
const struct obstacle *readback_obstacle_in_case(const struct test_case *c, enum readback readback);
/* The state must allow the draw. */
const struct obstacle *readback_obstacle_in_draw(const struct test_case *c, enum readback readback,
                                                 const struct state *state, const struct draw *draw);
/* Neither the case nor any of its draws has an obstacle. */
bool readback_can_capture(const struct test_case *c, enum readback readback);

#endif
