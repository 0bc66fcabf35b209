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

/* FV stands for factor value. Those of a factor stand together, and the first of them is the ordinary one. */
/* clang-format off */
enum factor_value {
    FV_NONE,
    FV_32_BIT, FV_UNORM, FV_SNORM, FV_SMALL_INT, FV_HALF, FV_BGRA, FV_PACKED_10,
        FV_THREE_NARROW, FV_SCALED, FV_SIGNED_PACKED, FV_SMALL_FLOAT, FV_UINT64, FV_DOUBLE,
        FV_WIDE_DOUBLE,
    FV_BY_16, FV_BY_4, FV_ODD_START, FV_ODD_STRIDE, FV_MISALIGNED,
    FV_INSIDE, FV_AT_END, FV_STRADDLES, FV_OVERLAPS, FV_BEYOND, FV_STRIDE_0,
    FV_VERTEX, FV_INSTANCE, FV_POWER_DIVISOR, FV_OTHER_DIVISOR, FV_HUGE_DIVISOR, FV_DIVISOR_0,
        FV_LATE_DIVISOR, FV_LATE_DIVISOR_0,
    FV_STATIC, FV_STRIDE, FV_DYNAMIC, FV_FAST_LINKED, FV_OPTIMIZED, FV_OBJECT,
    FV_DIRECT, FV_INDEXED, FV_INDIRECT, FV_INDEXED_INDIRECT, FV_COUNTED, FV_INDEXED_COUNTED,
        FV_MULTI, FV_INDEXED_MULTI, FV_DGC, FV_INDEXED_DGC, FV_BYTE_COUNT,
    FV_NO_STAGE, FV_GEOMETRY, FV_TESSELLATION,
    FV_NO_CHANGE, FV_NEW_ARGUMENTS, FV_NEW_SHADER, FV_NEW_NEIGHBOUR, FV_NEW_ATTRIBUTE,
        FV_NEW_FORMAT, FV_NEW_OFFSET, FV_NEW_NUMBER, FV_NEW_STRIDE, FV_NEW_RATE, FV_NEW_BUFFER,
        FV_NEW_RANGE, FV_SEVERAL_CHANGES,
    FV_NO_EVENT, FV_AFTER_REPETITION, FV_AFTER_DETOUR, FV_AFTER_INDIRECT_DRAW, FV_AFTER_EMPTY_DRAW,
        FV_AFTER_NEW_PASS, FV_AFTER_CLEAR_ATTACHMENT, FV_AFTER_CLEAR_IMAGE, FV_AFTER_BLIT,
        FV_AFTER_COPY_IMAGE, FV_AFTER_COPY_BUFFER, FV_AFTER_DISPATCH, FV_AFTER_CONSTANTS,
        FV_AFTER_DESCRIPTORS, FV_AFTER_META, FV_AFTER_SECONDARY, FV_IN_SECONDARY,
        FV_AFTER_SUBMISSION,
    FV_FLOAT, FV_SINT, FV_UINT,
    FV_1_CHANNEL, FV_2_CHANNELS, FV_3_CHANNELS, FV_4_CHANNELS,
    FV_READS_MORE, FV_READS_STORED, FV_READS_FEWER,
    FV_VECTOR, FV_COMPONENT, FV_ARRAY, FV_MATRIX,
    FV_MIDDLE_LOCATION, FV_LOCATION_0, FV_HIGH_LOCATION,
    FV_MIDDLE_NUMBER, FV_NUMBER_0, FV_HIGH_NUMBER,
    FV_SHORT_STRIDE, FV_LONG_STRIDE, FV_LONGEST_STRIDE,
    FV_NEAR_OFFSET, FV_OFFSET_0, FV_FAR_OFFSET,
    FV_NEAR_START, FV_START_0, FV_UNEVEN_START, FV_FAR_START,
    FV_UNSIZED, FV_SIZED, FV_EXACT, FV_WHOLE_SIZE, FV_CUT_SHORT, FV_OUTSIDE, FV_NULL,
    FV_ALONE, FV_SAME_BUFFER, FV_INTERLEAVED, FV_ALIASED,
    FV_BEHIND_ALIKE, FV_BEHIND_NOTHING, FV_BEHIND_UNREAD, FV_BEHIND_OTHER_RATE, FV_BEHIND_OTHER_KIND,
        FV_BEHIND_WIDE,
    FV_INDEX_16, FV_INDEX_32, FV_INDEX_8,
    FV_INDICES_FURTHER_ON, FV_INDICES_AT_0,
    FV_POSITIVE_BASE, FV_BASE_0, FV_BASE_MINUS_1, FV_NEGATIVE_BASE, FV_ALL_ONES_INDEX,
    FV_INSTANCE_0, FV_LATER_INSTANCE,
    FV_INSTANCES, FV_ONE_INSTANCE,
    FV_ONE_RECORD, FV_RECORDS,
    FV_POINTS, FV_STRIP, FV_LIST,
    FV_NO_RESTART, FV_RESTART,
    FV_NOT_ROBUST, FV_ROBUST, FV_ROBUST_2, FV_ROBUST_PIPELINE,
    FV_DESCRIBED_STRIDES, FV_BOUND_STRIDES,
    FV_NO_BUILTINS, FV_INDICES, FV_DRAW_PARAMETERS,
    FV_RENDER_PASS, FV_RENDERING,
    FV_ONE_VIEW, FV_MULTIVIEW,
    FV_XFB, FV_STORAGE, FV_COLOR, FV_POSITION,
    FV_COUNT
};
/* clang-format on */

_Static_assert(FV_COUNT <= 256, "factor values are kept in bytes");

struct factor_value_row {
    enum factor factor;
    const char *word;
    /*
     * The word in the names of the cross cases that have this value, or NULL. A value gets cases of its own if it is
     * optional, if it holds for a whole case, or if it is a class of format, which could fail alone.
     */
    const char *group_word;
    enum capability needs[MAX_NEEDS];
    /* Where the factor value is a value of the model, that row adds its needs. */
    const struct table *table;
    const char *key;
    uint32_t value; /* of that field; for a kind of draw, its command */
    bool indexed;
};

extern const char *const factor_names[FACTOR_COUNT];
extern const struct factor_value_row factor_values[FV_COUNT];

/* What one attribute meets in one draw. FV_NONE stands where a factor could not change a value that is checked. */
struct factors {
    uint8_t values[FACTOR_COUNT];
};

static inline enum factor factor_of(enum factor_value value)
{
    return factor_values[value].factor;
}

static inline bool factor_is_of_attribute(enum factor factor)
{
    static const bool of_attribute[FACTOR_COUNT] = {
        [FACTOR_FORMAT] = true,   [FACTOR_ALIGNMENT] = true, [FACTOR_FIT] = true,     [FACTOR_RATE] = true,
        [FACTOR_KIND] = true,     [FACTOR_CHANNELS] = true,  [FACTOR_READS] = true,   [FACTOR_SHAPE] = true,
        [FACTOR_LOCATION] = true, [FACTOR_NUMBER] = true,    [FACTOR_STRIDE] = true,  [FACTOR_OFFSET] = true,
        [FACTOR_START] = true,    [FACTOR_RANGE] = true,     [FACTOR_SHARING] = true, [FACTOR_NEIGHBOUR] = true};
    return of_attribute[factor];
}

static inline void factors_set(struct factors *factors, enum factor_value value)
{
    if (value)
        factors->values[factor_of(value)] = (uint8_t)value;
}

static inline bool factors_have(const struct factors *factors, enum factor_value value)
{
    return factors->values[factor_of(value)] == value;
}

/* FV_COUNT for FACTOR_COUNT, so that the next factor's first ends a loop. */
enum factor_value factor_first(enum factor factor);
struct caps factor_value_needs(enum factor_value value);

#endif
