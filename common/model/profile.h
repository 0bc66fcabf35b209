/* What a device offers, as plain data: capabilities, limits and formats. */
#ifndef VICT_COMMON_MODEL_PROFILE_H
#define VICT_COMMON_MODEL_PROFILE_H

#include "common/model/format.h"

enum capability {
    CAP_FLOAT64,
    CAP_INT64,
    CAP_INPUT16,
    CAP_GEOMETRY,
    CAP_TESSELLATION,
    CAP_COMPUTE,
    CAP_XFB,
    CAP_STORES,
    CAP_BIND2,
    CAP_DYNAMIC_INPUT,
    CAP_LIBRARY,
    CAP_DYNAMIC_RENDERING,
    CAP_OBJECT,
    CAP_DIVISOR,
    CAP_DIVISOR_ZERO,
    CAP_DIVISOR_FIRST_INSTANCE,
    CAP_DIVISOR_EXT,
    CAP_DIVISOR_KHR,
    CAP_DIVISOR_CORE,
    CAP_INDEX8,
    CAP_LIST_RESTART,
    CAP_FULL_INDEX,
    CAP_MULTI_INDIRECT,
    CAP_INDIRECT_FIRST_INSTANCE,
    CAP_INDIRECT_COUNT,
    CAP_MULTI_DRAW,
    CAP_MAINTENANCE5,
    CAP_MAINTENANCE9,
    CAP_MAINTENANCE10,
    CAP_ROBUST,
    CAP_ROBUST2,
    CAP_NULL_BUFFER,
    CAP_PIPELINE_ROBUSTNESS,
    CAP_ATTRIBUTE_ROBUSTNESS,
    CAP_LEGACY,
    CAP_DEVICE_ADDRESS,
    CAP_ADDRESS_COMMANDS,
    CAP_GENERATED,
    CAP_GENERATED_XFB,
    CAP_BEYOND_STRIDE,
    CAP_TRIANGLE_FANS,
    CAP_PORTABILITY,
    CAP_PRESERVE16,
    CAP_PRESERVE32,
    CAP_FORMATS_4444,
    CAP_RGBA10X6,
    CAP_FORMAT_PACK,
    CAP_SPARSE_BINDING,
    CAP_SPARSE_RESIDENCY,
    CAP_VERSION_1_1,
    CAP_VERSION_1_2,
    CAP_VERSION_1_3,
    CAP_DRAW_PARAMETERS,
    CAP_MULTIVIEW,
    CAP_SUBGROUP,
    CAP_BALLOT,
    CAP_MEMORY_MODEL,
    CAP_INLINE_UNIFORM,
    CAP_COUNT
};

_Static_assert(CAP_COUNT <= 64, "a set of capabilities is a uint64_t");

/* A set of capabilities is made of these bits. */
#define CAP_BIT(capability) (UINT64_C(1) << (capability))

/* What changes a driver's fetch code or its results. These stay off unless a case enables them. */
#define CAPS_OPT_IN                                                                                                    \
    (CAP_BIT(CAP_ROBUST) | CAP_BIT(CAP_ROBUST2) | CAP_BIT(CAP_ATTRIBUTE_ROBUSTNESS) | CAP_BIT(CAP_MAINTENANCE9) |      \
     CAP_BIT(CAP_MAINTENANCE10) | CAP_BIT(CAP_LEGACY) | CAPS_DIVISOR_SOURCES)
/* A case may name one of the three places that divisors come from. */
#define CAPS_DIVISOR_SOURCES (CAP_BIT(CAP_DIVISOR_EXT) | CAP_BIT(CAP_DIVISOR_KHR) | CAP_BIT(CAP_DIVISOR_CORE))

/* The version of Vulkan from which something holds. */
enum since { NEVER, SINCE_1_0, SINCE_1_1, SINCE_1_2, SINCE_1_3, SINCE_1_4 };

struct capability_info {
    const char *name; /* Vulkan's own: a feature, a property or an extension */
    const char *tag;  /* of the cases that need it, or NULL */
    enum since mandatory;
};

extern const struct capability_info capability_table[CAP_COUNT];

enum limit { LIMIT_ATTRIBUTES, LIMIT_BINDINGS, LIMIT_OFFSET, LIMIT_STRIDE, LIMIT_DIVISOR, LIMIT_INDEX, LIMIT_COUNT };

extern const char *const limit_names[LIMIT_COUNT];

enum format_support {
    SUPPORT_UNKNOWN, /* the device has neither the version nor the extension that defines the format */
    SUPPORT_NONE,
    SUPPORT_VERTEX
};

#define CONFORMANCE_VERSION(major, minor, subminor, patch) ((major) << 24 | (minor) << 16 | (subminor) << 8 | (patch))

struct profile {
    uint32_t api_minor;
    uint32_t conformance_version;
    uint64_t capabilities;
    uint32_t limits[LIMIT_COUNT];
    uint32_t stride_alignment; /* minVertexInputBindingStrideAlignment; 0 unless CAP_PORTABILITY */
    uint32_t xfb_words;        /* 32-bit words of a vertex that transform feedback can capture at once */
    uint64_t largest_allocation;
    uint64_t memory_budget;        /* of all cases that run at one time */
    bool default_alpha_is_one;     /* defaultVertexAttributeValue, with CAP_MAINTENANCE9 */
    uint8_t formats[FORMAT_COUNT]; /* enum format_support */
};

static inline bool profile_has(const struct profile *profile, enum capability capability)
{
    return (profile->capabilities & CAP_BIT(capability)) != 0;
}

static inline bool profile_is_since(const struct profile *profile, enum since since)
{
    return since != NEVER && profile->api_minor + SINCE_1_0 >= since;
}

/* The least that [limits-required] lets this device report. */
uint32_t profile_required_limit(const struct profile *profile, enum limit limit);
bool profile_must_have(const struct profile *profile, enum capability capability);
/* Every feature and format, at the smallest limits. It stands in where there is no device. */
const struct profile *profile_generic(void);

#endif
