/* What a device offers, as plain data: capabilities, limits and formats. */
#ifndef VICT_COMMON_MODEL_PROFILE_H
#define VICT_COMMON_MODEL_PROFILE_H

#include "common/model/format.h"

enum capability {
    CAP_VERSION_1_0, /* every device has it, so it pads a list of needs */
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
    CAP_DGC,
    CAP_DGC_XFB,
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
    CAP_MAINTENANCE4,
    CAP_MAINTENANCE6,
    CAP_SYNC2,
    CAP_EVENTS,
    CAP_TIMELINE,
    CAP_DYNAMIC_RESTART,
    CAP_DYNAMIC_PATCH,
    CAP_ANY_TOPOLOGY,
    CAP_PATCH_RESTART,
    CAP_RESTART_INDEX,
    CAP_PROVOKING,
    CAP_XFB_DRAW,
    CAP_XFB_QUERIES,
    CAP_CONDITIONAL,
    CAP_STATISTICS,
    CAP_PRIMITIVES_QUERY,
    CAP_PRIMITIVES_QUERY_DISCARD,
    CAP_TIMESTAMPS,
    CAP_MULTIVIEW_GEOMETRY,
    CAP_MULTIVIEW_TESSELLATION,
    CAP_NESTED,
    CAP_NESTED_RENDERING,
    CAP_IMAGELESS,
    CAP_RENDER_TO_SINGLE,
    CAP_CACHE_CONTROL,
    CAP_PIPELINE_BINARY,
    CAP_IDENTIFIER,
    CAP_EXECUTABLE_INFO,
    CAP_PROTECTED_ACCESS,
    CAP_SUBGROUP_CONTROL,
    CAP_SUBGROUP_SIZE,
    CAP_PUSH_DESCRIPTOR,
    CAP_MUTABLE,
    CAP_DESCRIPTOR_BUFFER,
    CAP_DESCRIPTOR_HEAP,
    CAP_MESH,
    CAP_ACCELERATION,
    CAP_RAY_TRACING,
    CAP_COPY_INDIRECT,
    CAP_HOST_CACHED,
    CAP_HOST_LOCAL,
    CAP_HOST_INCOHERENT,
    CAP_SPARSE_ALIASED,
    CAP_HOST_POINTER,
    CAP_MEMORY_FD,
    CAP_DMA_BUF,
    CAP_CAPTURE_REPLAY,
    CAP_MEMORY_PRIORITY,
    CAP_ZERO_MEMORY,
    CAP_FLOAT16,
    CAP_INT16,
    CAP_SHUFFLE,
    CAP_DEPTH_CLAMP,
    CAP_POLYGON_MODE,
    CAP_POINT_POLYGONS,
    CAP_WIDE_LINES,
    CAP_STIPPLE,
    CAP_BRESENHAM,
    CAP_CLIP_CONTROL,
    CAP_INHERITED_CONDITION,
    CAP_INHERITED_QUERIES,
    CAP_LOCAL_READ,
    CAP_OTHER_QUEUE,
    CAP_DGC_PIPELINES,
    CAP_DGC_SHADERS,
    CAP_DGC_COUNT,
    CAP_DGC_DXGI,
    CAP_ISOLINES,
    CAP_STRICT_RESIDENCY,
    CAP_FEEDBACK_LOOP,
    CAP_SHADING_RATE,
    CAP_SAMPLE_LOCATIONS,
    CAP_COLOR_WRITE,
    CAP_COUNT
};

/* A set of capabilities. Starts zeroed. */
struct caps {
    uint64_t words[(CAP_COUNT + 63) / 64];
};

/* The length of a row's list of needs. */
enum { MAX_NEEDS = 3 };

static inline bool caps_have(struct caps caps, enum capability capability)
{
    return caps.words[capability / 64] >> capability % 64 & 1;
}

static inline void caps_set(struct caps *caps, enum capability capability, bool present)
{
    const uint64_t bit = UINT64_C(1) << capability % 64;
    caps->words[capability / 64] = (caps->words[capability / 64] & ~bit) | (present ? bit : 0);
}

static inline void caps_add(struct caps *caps, const enum capability needs[MAX_NEEDS])
{
    for (uint32_t i = 0; i < MAX_NEEDS; i++)
        caps_set(caps, needs[i], true);
}

static inline bool caps_have_all(struct caps caps, const enum capability needs[MAX_NEEDS])
{
    return caps_have(caps, needs[0]) && caps_have(caps, needs[1]) && caps_have(caps, needs[2]);
}

/* The first 64 capabilities hold all that a case can enable, and a mask of these bits will do for them. */
#define CAP_BIT(capability) (UINT64_C(1) << (capability))
/* The same for a constant, which does not compile unless it is one of those. */
#define CAP_MASK(capability) (CAP_BIT(capability) + 0 * sizeof(char[(capability) < 64 ? 1 : -1]))

static inline struct caps caps_of_bits(uint64_t bits)
{
    return (struct caps){{bits | CAP_MASK(CAP_VERSION_1_0)}};
}

/* What changes a driver's fetch code or its results. These stay off unless a case enables them. */
#define CAPS_OPT_IN                                                                                                    \
    (CAP_MASK(CAP_ROBUST) | CAP_MASK(CAP_ROBUST2) | CAP_MASK(CAP_ATTRIBUTE_ROBUSTNESS) | CAP_MASK(CAP_MAINTENANCE9) |  \
     CAP_MASK(CAP_MAINTENANCE10) | CAP_MASK(CAP_LEGACY) | CAPS_DIVISOR_SOURCES)
/* A case may name one of the three places that divisors come from. */
#define CAPS_DIVISOR_SOURCES (CAP_MASK(CAP_DIVISOR_EXT) | CAP_MASK(CAP_DIVISOR_KHR) | CAP_MASK(CAP_DIVISOR_CORE))

static inline bool capability_is_opt_in(enum capability capability)
{
    return caps_have((struct caps){{CAPS_OPT_IN}}, capability);
}

static inline bool caps_have_divisor_source(struct caps caps)
{
    return (caps.words[0] & CAPS_DIVISOR_SOURCES) != 0;
}

/* The version of Vulkan from which something holds. */
enum since { NEVER, SINCE_1_0, SINCE_1_1, SINCE_1_2, SINCE_1_3, SINCE_1_4 };

struct capability_info {
    const char *name; /* Vulkan's own: a feature, a property or an extension */
    const char *tag;  /* of the cases that need it, or NULL */
    enum since mandatory;
    bool on_demand; /* it may change how a driver works, so only the cases that use it get a device with it */
};

extern const struct capability_info capability_table[CAP_COUNT];

/* Whether a device that cases share has it, whatever they need. */
static inline bool capability_is_usual(enum capability capability)
{
    return !capability_is_opt_in(capability) && !capability_table[capability].on_demand;
}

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
    struct caps capabilities;
    uint32_t limits[LIMIT_COUNT];
    uint32_t stride_alignment; /* minVertexInputBindingStrideAlignment; 0 unless CAP_PORTABILITY */
    uint32_t xfb_words;        /* 32-bit words of a vertex that transform feedback can capture at once */
    uint64_t largest_allocation;
    uint64_t largest_buffer;       /* maxBufferSize */
    uint64_t sparse_address_space; /* sparseAddressSpaceSize */
    uint64_t memory_budget;        /* of all cases that run at one time */
    bool default_alpha_is_one;     /* defaultVertexAttributeValue, with CAP_MAINTENANCE9 */
    uint8_t formats[FORMAT_COUNT]; /* enum format_support */
};

static inline bool profile_has(const struct profile *profile, enum capability capability)
{
    return caps_have(profile->capabilities, capability);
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
