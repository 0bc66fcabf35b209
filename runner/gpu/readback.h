/* Where each draw's records land on the device, and how they get back into order. No Vulkan calls. */
#ifndef VICT_RUNNER_GPU_READBACK_H
#define VICT_RUNNER_GPU_READBACK_H

#include "common/outcome/observation.h"
#include "generators/shaders/shaders.h"

struct draw_plan {
    uint32_t pipeline;
    uint32_t index_list; /* or NONE */
    uint32_t record_words;
    uint64_t invocations;
    uint64_t captured; /* records that transform feedback writes: strips and patches repeat vertices */
    struct draw_constants constants;
    /* The draw's part of the capture buffer, or for colour of the image, in words. */
    uint64_t first_word;
    uint64_t words;
};

struct readback_plan {
    enum readback readback;
    uint32_t poison;
    uint32_t windows; /* how often the case must run */
    uint64_t words;
    uint32_t color_rows;
    struct capture captures[MAX_PIPELINES];
    struct draw_plan draws[MAX_STEPS]; /* by step */
};

/* False if no readback of this device can capture the case; `reason` then names what is missing. */
bool readback_plan(const struct test_case *c, const struct profile *profile, enum readback preferred,
                   struct readback_plan *plan, char *reason, size_t size);
/* Of the download. */
uint64_t readback_bytes(const struct readback_plan *plan);
/* Copies one window of a draw's records from what was downloaded. */
void readback_gather(const struct test_case *c, const struct readback_plan *all, uint32_t step, uint32_t window,
                     const uint32_t *downloaded, struct observed_draw *observed);

#endif
