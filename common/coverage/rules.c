#include "common/coverage/rules.h"

enum { LONGEST_LIST = 12 };

/* In a list, every factor value of the factor. */
#define ANY(factor) (FV_COUNT + (int)(factor))
#define SIXTY_FOUR FV_UINT64, FV_DOUBLE, FV_WIDE_DOUBLE
#define WORDS FV_32_BIT, FV_PACKED_10, FV_SIGNED_PACKED, FV_SMALL_FLOAT, SIXTY_FOUR
#define FLOATS FV_UNORM, FV_SNORM, FV_HALF, FV_BGRA, FV_PACKED_10, FV_SCALED, FV_SMALL_FLOAT, FV_DOUBLE, FV_WIDE_DOUBLE
#define STILL FV_HUGE_DIVISOR, FV_DIVISOR_0
#define DIVIDED FV_POWER_DIVISOR, FV_OTHER_DIVISOR, STILL
#define LATE FV_LATE_DIVISOR, FV_LATE_DIVISOR_0
#define DGC FV_DGC, FV_INDEXED_DGC
#define NOT_INDEXED FV_DIRECT, FV_INDIRECT, FV_COUNTED, FV_MULTI, FV_DGC, FV_BYTE_COUNT

#define NO_FORMAT "the class has no such format"
#define ARITHMETIC "no numbers have both properties"
#define UNSEEN "no value would show it"

/* Each factor value of the one list with each of the other. */
static const struct rule {
    uint8_t these[LONGEST_LIST];
    uint8_t those[LONGEST_LIST];
    const char *against;
    enum capability need;
    enum factor_value through;
} rules[] = {
    {{FLOATS}, {FV_SINT, FV_UINT}, NO_FORMAT},
    {{FV_SMALL_INT, FV_UINT64}, {FV_FLOAT}, NO_FORMAT},
    {{FV_UINT64}, {FV_SINT}, NO_FORMAT},
    {{FV_SIGNED_PACKED}, {FV_UINT}, NO_FORMAT},
    {{FV_BGRA, FV_PACKED_10, FV_SIGNED_PACKED, FV_THREE_NARROW, FV_SMALL_FLOAT, FV_WIDE_DOUBLE},
     {FV_1_CHANNEL, FV_2_CHANNELS},
     NO_FORMAT},
    {{FV_UNORM, FV_SNORM, FV_SMALL_INT, FV_HALF, FV_BGRA, FV_PACKED_10, FV_SCALED, FV_SIGNED_PACKED, FV_UINT64,
      FV_DOUBLE},
     {FV_3_CHANNELS},
     NO_FORMAT},
    {{FV_THREE_NARROW, FV_SMALL_FLOAT, FV_UINT64, FV_DOUBLE}, {FV_4_CHANNELS}, NO_FORMAT},

    {{WORDS}, {FV_ODD_START, FV_ODD_STRIDE}, "VUID-vkCmdDraw-format-10389 and -10390"},
    {{FV_BGRA}, {FV_MISALIGNED}, "a byte is aligned anywhere"},
    {{SIXTY_FOUR}, {FV_MISALIGNED}, "VUID-vkCmdDraw-format-10390"},
    {{FV_STATIC, FV_STRIDE}, {FV_MISALIGNED}, "legacyVertexAttributes holds for dynamic vertex input alone"},
    {{FV_STRIDE_0}, {FV_ODD_STRIDE, ANY(FACTOR_STRIDE)}, ARITHMETIC},
    {{FV_OVERLAPS}, {FV_LONG_STRIDE, FV_LONGEST_STRIDE, FV_FAR_OFFSET}, ARITHMETIC},
    {{FV_BEYOND, FV_STRADDLES}, {FV_OFFSET_0}, ARITHMETIC},
    {{FV_OVERLAPS},
     {FV_PACKED_10, FV_SIGNED_PACKED, FV_SMALL_FLOAT, FV_1_CHANNEL, FV_BY_16},
     "elements overlap by whole components, less than 16 bytes apart"},
    {{FV_LONGEST_STRIDE}, {FV_BEYOND, FV_ODD_STRIDE}, "a stride need not be over 2048, nor an offset over 2047"},
    {{FV_STRIDE, FV_BOUND_STRIDES},
     {FV_STRADDLES, FV_OVERLAPS, FV_BEYOND},
     "VUID-vkCmdBindVertexBuffers2-pStrides-06209"},
    {{FV_STATIC}, {FV_BOUND_STRIDES}, "VUID-vkCmdDraw-None-08608"},
    {{FV_STRIDE}, {FV_DESCRIBED_STRIDES}, "VUID-vkCmdDraw-pStrides-04913"},

    {{FV_4_CHANNELS, FV_BGRA, FV_PACKED_10, FV_SIGNED_PACKED}, {FV_READS_MORE}, "a location has four components"},
    {{FV_1_CHANNEL}, {FV_READS_FEWER}, UNSEEN},
    {{SIXTY_FOUR}, {FV_READS_MORE}, "VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-09198"},
    {{FV_MATRIX},
     {FV_SINT, FV_UINT, FV_SMALL_INT, FV_UINT64, FV_1_CHANNEL, FV_READS_MORE},
     "[fxvertex-attrib-location]: a column has two or more floats, which its format must hold"},
    {{FV_LOCATION_0},
     {FV_BEHIND_ALIKE, FV_BEHIND_UNREAD, FV_BEHIND_OTHER_RATE, FV_BEHIND_OTHER_KIND, FV_BEHIND_WIDE},
     "no location comes before 0"},

    {{STILL, FV_OUTSIDE}, {FV_NEW_STRIDE, ANY(FACTOR_STRIDE)}, UNSEEN},
    {{FV_STRIDE_0}, {FV_NEW_RATE}, UNSEEN},
    {{DIVIDED, LATE}, {FV_ONE_INSTANCE}, UNSEEN},
    {{DIVIDED}, {FV_LATER_INSTANCE}, "that is a late divisor"},
    {{LATE}, {FV_INSTANCE_0}, "a late divisor has a first instance"},
    {{SIXTY_FOUR}, {FV_NEW_FORMAT}, "all formats that suit a 64-bit input give it the same value"},
    {{FV_NULL},
     {ANY(FACTOR_ALIGNMENT), ANY(FACTOR_FIT), ANY(FACTOR_STRIDE), ANY(FACTOR_OFFSET), ANY(FACTOR_START),
      ANY(FACTOR_SHARING), ANY(FACTOR_STRIDES)},
     UNSEEN},
    {{FV_NULL},
     {FV_NEW_FORMAT, FV_NEW_OFFSET, FV_NEW_NUMBER, FV_NEW_STRIDE, FV_NEW_RATE, FV_NEW_RANGE, FV_SEVERAL_CHANGES},
     UNSEEN},
    {{FV_CUT_SHORT}, {FV_STRIDE_0, STILL, FV_LATE_DIVISOR_0}, "one element is not both inside and outside"},
    {{FV_CUT_SHORT, FV_OUTSIDE}, {FV_NOT_ROBUST}, "VUID-vkCmdDraw-None-02721"},
    {{FV_OBJECT}, {FV_ROBUST_PIPELINE}, "VUID-VkShaderCreateInfoEXT-pNext-pNext"},
    {{FV_OBJECT}, {FV_RENDER_PASS}, "shader objects draw in dynamic rendering alone"},
    {{FV_MULTIVIEW}, {FV_OBJECT}, "VUID-vkCmdDraw-None-10772"},
    {{FV_MULTIVIEW}, {FV_XFB, FV_STORAGE}, "only a rasterizer tells views apart"},
    {{FV_POSITION},
     {FV_MISALIGNED, FV_CUT_SHORT, FV_OUTSIDE, FV_ROBUST, FV_ROBUST_2, FV_ROBUST_PIPELINE},
     "vict's own limit: values that a feature leaves open do not steer Position"},

    {{NOT_INDEXED},
     {ANY(FACTOR_INDEX_TYPE), ANY(FACTOR_INDEX_START), FV_BASE_MINUS_1, FV_NEGATIVE_BASE, FV_ALL_ONES_INDEX},
     "the draw has no indices"},
    {{FV_BYTE_COUNT}, {FV_POSITIVE_BASE}, "the command has no first vertex"},
    {{FV_DIRECT, FV_INDEXED, FV_BYTE_COUNT}, {FV_RECORDS}, "the command has one record"},
    {{FV_ALL_ONES_INDEX}, {FV_RESTART}, "that index restarts"},
    {{FV_ALL_ONES_INDEX}, {FV_INDEX_32}, "vict's own limit: no buffer has 2^31 elements"},
    {{FV_TESSELLATION}, {ANY(FACTOR_TOPOLOGY)}, "VUID-VkGraphicsPipelineCreateInfo-pStages-08888"},
    {{DGC},
     {FV_GEOMETRY, FV_TESSELLATION, FV_IN_SECONDARY},
     "vict's own limit: generated commands have no later stage, and stand in a primary"},

    {{FV_MULTIVIEW}, {FV_GEOMETRY}, .need = CAP_MULTIVIEW_GEOMETRY},
    {{FV_MULTIVIEW}, {FV_TESSELLATION}, .need = CAP_MULTIVIEW_TESSELLATION},
    {{FV_LATER_INSTANCE},
     {FV_INDIRECT, FV_INDEXED_INDIRECT, FV_COUNTED, FV_INDEXED_COUNTED, DGC, FV_AFTER_INDIRECT_DRAW},
     .need = CAP_INDIRECT_FIRST_INSTANCE},
    {{FV_LATER_INSTANCE}, {FV_RECORDS}, .need = CAP_INDIRECT_FIRST_INSTANCE, .through = FV_INDIRECT},
    {{FV_ODD_START, FV_ODD_STRIDE}, {FV_3_CHANNELS}, .through = FV_THREE_NARROW},
    {{FV_ODD_START, FV_ODD_STRIDE}, {FV_FLOAT, FV_MATRIX}, .through = FV_UNORM},
    {{FV_RESTART}, {FV_POINTS, FV_LIST}, .need = CAP_LIST_RESTART},
    {{FV_RESTART}, {FV_TESSELLATION}, .need = CAP_PATCH_RESTART},
};

static bool is_listed(const uint8_t list[LONGEST_LIST], enum factor_value value)
{
    for (uint32_t i = 0; i < LONGEST_LIST && list[i]; i++)
        if (list[i] == value || list[i] == ANY(factor_of(value)))
            return true;
    return false;
}

static const struct rule *rule_of(enum factor_value a, enum factor_value b)
{
    static const struct rule none;
    static uint8_t found[FV_COUNT][FV_COUNT]; /* the index plus 1, so that 0 means none */
    static bool known;
    for (uint32_t i = 0; !known && i < COUNT_OF(rules); i++)
        for (enum factor_value one = FV_NONE + 1; one < FV_COUNT; one++)
            for (enum factor_value other = FV_NONE + 1; is_listed(rules[i].these, one) && other < FV_COUNT; other++)
                if (is_listed(rules[i].those, other))
                    found[one][other] = found[other][one] = (uint8_t)(i + 1);
    known = true;
    return found[a][b] ? &rules[found[a][b] - 1] : &none;
}

const char *rule_against_pair(enum factor_value a, enum factor_value b)
{
    return rule_of(a, b)->against;
}

const char *rule_against(struct combination combination)
{
    const uint8_t *values = combination.values;
    const bool is_one_word =
        values[0] == FV_BGRA && values[1] != FV_ODD_STRIDE && factor_of(values[1]) == FACTOR_ALIGNMENT;
    const char *against =
        is_one_word && values[2] == FV_OVERLAPS ? "elements of four bytes overlap only with an odd stride" : NULL;
    for (uint32_t i = 0; !against && i < 3; i++)
        against = rule_against_pair(combination.values[i], combination.values[(i + 1) % 3]);
    return against;
}

enum capability rule_joint_need(enum factor_value a, enum factor_value b)
{
    return rule_of(a, b)->need;
}

enum factor_value rule_through(enum factor_value a, enum factor_value b)
{
    return rule_of(a, b)->through;
}
