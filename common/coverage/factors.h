/* The properties of a fetch whose combinations are counted. docs/coverage.md explains each. */
#ifndef VICT_COMMON_COVERAGE_FACTORS_H
#define VICT_COMMON_COVERAGE_FACTORS_H

#include "common/model/field.h"

enum factor {
    FACTOR_FORMAT,
    FACTOR_ALIGNMENT,
    FACTOR_FIT, /* of the attribute in its stride */
    FACTOR_RATE,
    FACTOR_PATH,
    FACTOR_DRAW,
    FACTOR_STAGE,
    FACTOR_CHANGE, /* the one thing that is new since the last draw */
    FACTOR_EVENT,  /* the last that came between the two draws */
    CORE_FACTORS,  /* those above count in triples too */
    FACTOR_KIND = CORE_FACTORS,
    FACTOR_CHANNELS,
    FACTOR_READS, /* components that the input takes, against those stored */
    FACTOR_SHAPE,
    FACTOR_LOCATION,
    FACTOR_NUMBER,
    FACTOR_STRIDE,
    FACTOR_OFFSET,
    FACTOR_START, /* of the bound range */
    FACTOR_RANGE,
    FACTOR_SHARING,   /* with other attributes */
    FACTOR_NEIGHBOUR, /* the location before */
    FACTOR_INDEX_TYPE,
    FACTOR_INDEX_START,
    FACTOR_BASE,
    FACTOR_FIRST_INSTANCE,
    FACTOR_INSTANCES,
    FACTOR_RECORDS,
    FACTOR_TOPOLOGY,
    FACTOR_RESTART,
    FACTOR_ROBUSTNESS,
    FACTOR_STRIDES, /* who gave them */
    FACTOR_BUILTINS,
    FACTOR_RENDERING,
    FACTOR_VIEWS,
    FACTOR_READBACK,
    FACTOR_COUNT
};

/* A facet is one value of a factor. The first of each factor is the ordinary one. */
/* clang-format off */
enum facet {
    NO_FACET,
    FACET_32_BIT, FACET_UNORM, FACET_SNORM, FACET_SMALL_INT, FACET_HALF, FACET_BGRA, FACET_PACKED_10,
        FACET_THREE_NARROW, FACET_SCALED, FACET_SIGNED_PACKED, FACET_SMALL_FLOAT, FACET_UINT64, FACET_DOUBLE,
        FACET_WIDE_DOUBLE,
    FACET_BY_16, FACET_BY_4, FACET_ODD_START, FACET_ODD_STRIDE, FACET_MISALIGNED,
    FACET_INSIDE, FACET_AT_END, FACET_STRADDLES, FACET_OVERLAPS, FACET_BEYOND, FACET_STRIDE_0,
    FACET_VERTEX, FACET_INSTANCE, FACET_POWER_DIVISOR, FACET_OTHER_DIVISOR, FACET_HUGE_DIVISOR, FACET_DIVISOR_0,
        FACET_LATE_DIVISOR, FACET_LATE_DIVISOR_0,
    FACET_STATIC, FACET_STRIDE, FACET_DYNAMIC, FACET_FAST_LINKED, FACET_OPTIMIZED, FACET_OBJECT,
    FACET_DIRECT, FACET_INDEXED, FACET_INDIRECT, FACET_INDEXED_INDIRECT, FACET_COUNTED, FACET_INDEXED_COUNTED,
        FACET_MULTI, FACET_INDEXED_MULTI, FACET_GENERATED, FACET_INDEXED_GENERATED, FACET_BYTE_COUNT,
    FACET_NO_STAGE, FACET_GEOMETRY, FACET_TESSELLATION,
    FACET_NO_CHANGE, FACET_NEW_ARGUMENTS, FACET_NEW_SHADER, FACET_NEW_NEIGHBOUR, FACET_NEW_ATTRIBUTE,
        FACET_NEW_FORMAT, FACET_NEW_OFFSET, FACET_NEW_NUMBER, FACET_NEW_STRIDE, FACET_NEW_RATE, FACET_NEW_BUFFER,
        FACET_NEW_RANGE, FACET_SEVERAL_CHANGES,
    FACET_NO_EVENT, FACET_AFTER_REPETITION, FACET_AFTER_DETOUR, FACET_AFTER_INDIRECT_DRAW, FACET_AFTER_EMPTY_DRAW,
        FACET_AFTER_NEW_PASS, FACET_AFTER_CLEAR_ATTACHMENT, FACET_AFTER_CLEAR_IMAGE, FACET_AFTER_BLIT,
        FACET_AFTER_COPY_IMAGE, FACET_AFTER_COPY_BUFFER, FACET_AFTER_DISPATCH, FACET_AFTER_CONSTANTS,
        FACET_AFTER_DESCRIPTORS, FACET_AFTER_CHORE, FACET_AFTER_SECONDARY, FACET_IN_SECONDARY,
        FACET_AFTER_SUBMISSION,
    FACET_FLOAT, FACET_SINT, FACET_UINT,
    FACET_1_CHANNEL, FACET_2_CHANNELS, FACET_3_CHANNELS, FACET_4_CHANNELS,
    FACET_READS_MORE, FACET_READS_STORED, FACET_READS_FEWER,
    FACET_VECTOR, FACET_COMPONENT, FACET_ARRAY, FACET_MATRIX,
    FACET_MIDDLE_LOCATION, FACET_LOCATION_0, FACET_HIGH_LOCATION,
    FACET_MIDDLE_NUMBER, FACET_NUMBER_0, FACET_HIGH_NUMBER,
    FACET_SHORT_STRIDE, FACET_LONG_STRIDE, FACET_LONGEST_STRIDE,
    FACET_NEAR_OFFSET, FACET_OFFSET_0, FACET_FAR_OFFSET,
    FACET_NEAR_START, FACET_START_0, FACET_UNEVEN_START, FACET_FAR_START,
    FACET_UNSIZED, FACET_SIZED, FACET_EXACT, FACET_WHOLE_SIZE, FACET_CUT_SHORT, FACET_OUTSIDE, FACET_NULL,
    FACET_ALONE, FACET_SAME_BUFFER, FACET_INTERLEAVED, FACET_ALIASED,
    FACET_BEHIND_ALIKE, FACET_BEHIND_NOTHING, FACET_BEHIND_UNREAD, FACET_BEHIND_OTHER_RATE, FACET_BEHIND_OTHER_KIND,
        FACET_BEHIND_WIDE,
    FACET_INDEX_16, FACET_INDEX_32, FACET_INDEX_8,
    FACET_INDICES_FURTHER_ON, FACET_INDICES_AT_0,
    FACET_POSITIVE_BASE, FACET_BASE_0, FACET_BASE_MINUS_1, FACET_NEGATIVE_BASE, FACET_ALL_ONES_INDEX,
    FACET_INSTANCE_0, FACET_LATER_INSTANCE,
    FACET_INSTANCES, FACET_ONE_INSTANCE,
    FACET_ONE_RECORD, FACET_RECORDS,
    FACET_POINTS, FACET_STRIP, FACET_LIST,
    FACET_NO_RESTART, FACET_RESTART,
    FACET_NOT_ROBUST, FACET_ROBUST, FACET_ROBUST_2, FACET_ROBUST_PIPELINE,
    FACET_DESCRIBED_STRIDES, FACET_BOUND_STRIDES,
    FACET_NO_BUILTINS, FACET_INDICES, FACET_DRAW_PARAMETERS,
    FACET_RENDER_PASS, FACET_RENDERING,
    FACET_ONE_VIEW, FACET_MULTIVIEW,
    FACET_XFB, FACET_STORAGE, FACET_COLOR, FACET_POSITION,
    FACET_COUNT
};
/* clang-format on */

struct facet_row {
    enum factor factor;
    const char *word;
    /*
     * Names the cases that may have it. A facet has one if it is optional, holds for a whole case, or is a class of
     * format, which could fail alone. Facets of one factor may share it.
     */
    const char *anchor;
    enum capability needs[MOST_NEEDS];
    /* Where the facet is a value of the model, that row adds its needs. */
    const struct table *table;
    const char *key;
    uint32_t value; /* of that field; for a kind of draw, its command */
    bool indexed;
};

extern const char *const factor_names[FACTOR_COUNT];
extern const struct facet_row facet_rows[FACET_COUNT];

/* What one attribute meets in one draw. NO_FACET stands where a factor could not change a value that is checked. */
struct sample {
    uint8_t facets[FACTOR_COUNT];
};

static inline enum factor factor_of(enum facet facet)
{
    return facet_rows[facet].factor;
}

static inline bool factor_is_of_attribute(enum factor factor)
{
    return factor <= FACTOR_RATE || (factor >= FACTOR_KIND && factor <= FACTOR_NEIGHBOUR);
}

static inline void sample_set(struct sample *sample, enum facet facet)
{
    if (facet)
        sample->facets[factor_of(facet)] = (uint8_t)facet;
}

static inline bool sample_has(const struct sample *sample, enum facet facet)
{
    return sample->facets[factor_of(facet)] == facet;
}

/* FACET_COUNT for FACTOR_COUNT, so that the next factor's first ends a loop. */
enum facet factor_first(enum factor factor);
struct caps facet_needs(enum facet facet);

#endif
