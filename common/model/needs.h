/* What a case needs of a device, derived from its data: the valid-usage rules that name a feature or a limit. */
#ifndef VICT_COMMON_MODEL_NEEDS_H
#define VICT_COMMON_MODEL_NEEDS_H

#include "common/model/case.h"

struct needs {
    struct caps capabilities;
    uint32_t limits[LIMIT_COUNT];
    const char *limit_rules[LIMIT_COUNT]; /* the VUID that a lower limit would break */
    uint32_t stride_bits;                 /* all strides in effect, ORed together */
    bool zero_stride;
    bool far_buffers;
    uint64_t largest_far_buffer;
    bool far_buffers_may_be_sparse; /* nothing in the case tells where they start and end */
    bool formats[FORMAT_COUNT];
};

enum support {
    SUPPORTED,
    LACKS_OPTIONAL, /* a Skip */
    /* Each of these is a Fail. */
    LACKS_MANDATORY,
    LACKS_MANDATORY_FORMAT,
    LACKS_MANDATORY_LIMIT
};

/* The case must be valid. */
void needs_derive(const struct test_case *c, struct needs *needs);

extern const enum capability far_by_sparse_needs[MAX_NEEDS];

/* Whether buffers 4 GiB apart must come from sparse binding, since the device has no allocation that large. */
static inline bool needs_sparse_binding(const struct needs *needs, const struct profile *profile)
{
    return needs->far_buffers && profile->largest_allocation < FAR_ALLOCATION;
}

/* Each of the two sparse buffers spans half the distance, its data, and a page for alignment. */
static inline uint64_t far_sparse_buffer_size(uint64_t data_bytes)
{
    enum { LARGEST_PAGE = 1 << 21 };
    return FAR_DISTANCE / 2 + round_up(data_bytes, LARGEST_PAGE) + LARGEST_PAGE;
}

/* Unless SUPPORTED, `reason` names what is missing. */
enum support needs_check(const struct needs *needs, const struct profile *profile, char *reason, size_t size);

#endif
