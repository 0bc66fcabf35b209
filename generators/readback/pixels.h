/* Reads a rasterized draw's records out of the image. No Vulkan calls. */
#ifndef VICT_GENERATORS_READBACK_PIXELS_H
#define VICT_GENERATORS_READBACK_PIXELS_H

#include "common/outcome/observation.h"
#include "generators/readback/slots.h"

/* What one run has left of one draw. */
struct pixels {
    const struct draw_plan *plan;
    struct draw_constants constants;
    const uint32_t *words; /* from the draw's first row */
    uint32_t poison;
    bool first_run;
};

void pixels_gather(const struct pixels *pixels, struct observed_draw *observed);

/* For a steered run, which comes after all that bring records. */
void pixels_judge_steered(const struct pixels *pixels, struct observed_draw *observed);

#endif
