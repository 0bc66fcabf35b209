/* What a case needs of a device, derived from its data: the valid-usage rules that name a feature or a limit. */
#ifndef VICT_COMMON_NEEDS_H
#define VICT_COMMON_NEEDS_H

#include "common/case.h"

struct needs {
    uint64_t capabilities;
    uint32_t limits[LIMIT_COUNT];
    const char *limit_rules[LIMIT_COUNT]; /* the VUID that a lower limit would break */
    uint32_t stride_bits;                 /* all strides in effect, ORed together */
    bool zero_stride;
    uint64_t allocation;
    bool formats[FORMAT_COUNT];
};

enum support {
    SUPPORTED,
    LACKS_OPTIONAL, /* a Skip */
    LACKS_MANDATORY /* a Fail */
};

/* The case must be valid. */
void needs_derive(const struct test_case *c, struct needs *needs);
/* Unless SUPPORTED, `reason` names what is missing. */
enum support needs_check(const struct needs *needs, const struct profile *profile, char *reason, size_t size);

#endif
