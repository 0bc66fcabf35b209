#include "common/coverage/rules.h"

enum { LONGEST_LIST = 12 };

/* In a list, every facet of the factor. */
#define ANY(factor) (FACET_COUNT + (factor))
#define SIXTY_FOUR FACET_UINT64, FACET_DOUBLE, FACET_WIDE_DOUBLE
#define WORDS FACET_32_BIT, FACET_PACKED_10, FACET_SIGNED_PACKED, FACET_SMALL_FLOAT, SIXTY_FOUR
#define FLOATS                                                                                                         \
    FACET_UNORM, FACET_SNORM, FACET_HALF, FACET_BGRA, FACET_PACKED_10, FACET_SCALED, FACET_SMALL_FLOAT, FACET_DOUBLE,  \
        FACET_WIDE_DOUBLE
#define STILL FACET_HUGE_DIVISOR, FACET_DIVISOR_0
#define DIVIDED FACET_POWER_DIVISOR, FACET_OTHER_DIVISOR, STILL
#define LATE FACET_LATE_DIVISOR, FACET_LATE_DIVISOR_0
#define GENERATED FACET_GENERATED, FACET_INDEXED_GENERATED
#define NOT_INDEXED FACET_DIRECT, FACET_INDIRECT, FACET_COUNTED, FACET_MULTI, FACET_GENERATED, FACET_BYTE_COUNT

#define NO_FORMAT "the class has no such format"
#define ARITHMETIC "no numbers have both properties"
#define UNSEEN "no value would show it"

/* Each facet of the one list with each of the other. */
static const struct rule {
    uint8_t these[LONGEST_LIST];
    uint8_t those[LONGEST_LIST];
    const char *against;
    enum capability need;
    enum facet through;
} rules[] = {
    {{FLOATS}, {FACET_SINT, FACET_UINT}, NO_FORMAT},
    {{FACET_SMALL_INT, FACET_UINT64}, {FACET_FLOAT}, NO_FORMAT},
    {{FACET_UINT64}, {FACET_SINT}, NO_FORMAT},
    {{FACET_SIGNED_PACKED}, {FACET_UINT}, NO_FORMAT},
    {{FACET_BGRA, FACET_PACKED_10, FACET_SIGNED_PACKED, FACET_THREE_NARROW, FACET_SMALL_FLOAT, FACET_WIDE_DOUBLE},
     {FACET_1_CHANNEL, FACET_2_CHANNELS},
     NO_FORMAT},
    {{FACET_UNORM, FACET_SNORM, FACET_SMALL_INT, FACET_HALF, FACET_BGRA, FACET_PACKED_10, FACET_SCALED,
      FACET_SIGNED_PACKED, FACET_UINT64, FACET_DOUBLE},
     {FACET_3_CHANNELS},
     NO_FORMAT},
    {{FACET_THREE_NARROW, FACET_SMALL_FLOAT, FACET_UINT64, FACET_DOUBLE}, {FACET_4_CHANNELS}, NO_FORMAT},

    {{WORDS}, {FACET_ODD_START, FACET_ODD_STRIDE}, "VUID-vkCmdDraw-format-10389 and -10390"},
    {{FACET_BGRA}, {FACET_MISALIGNED}, "a byte is aligned anywhere"},
    {{SIXTY_FOUR}, {FACET_MISALIGNED}, "VUID-vkCmdDraw-format-10390"},
    {{FACET_STATIC, FACET_STRIDE}, {FACET_MISALIGNED}, "legacyVertexAttributes holds for dynamic vertex input alone"},
    {{FACET_STRIDE_0}, {FACET_ODD_STRIDE, ANY(FACTOR_STRIDE)}, ARITHMETIC},
    {{FACET_OVERLAPS}, {FACET_LONG_STRIDE, FACET_LONGEST_STRIDE, FACET_FAR_OFFSET}, ARITHMETIC},
    {{FACET_BEYOND, FACET_STRADDLES}, {FACET_OFFSET_0}, ARITHMETIC},
    {{FACET_OVERLAPS},
     {FACET_PACKED_10, FACET_SIGNED_PACKED, FACET_SMALL_FLOAT, FACET_1_CHANNEL, FACET_BY_16},
     "elements overlap by whole components, less than 16 bytes apart"},
    {{FACET_LONGEST_STRIDE},
     {FACET_BEYOND, FACET_ODD_STRIDE},
     "a stride need not be over 2048, nor an offset over 2047"},
    {{FACET_STRIDE, FACET_BOUND_STRIDES},
     {FACET_STRADDLES, FACET_OVERLAPS, FACET_BEYOND},
     "VUID-vkCmdBindVertexBuffers2-pStrides-06209"},
    {{FACET_STATIC}, {FACET_BOUND_STRIDES}, "VUID-vkCmdDraw-None-08608"},
    {{FACET_STRIDE}, {FACET_DESCRIBED_STRIDES}, "VUID-vkCmdDraw-pStrides-04913"},

    {{FACET_4_CHANNELS, FACET_BGRA, FACET_PACKED_10, FACET_SIGNED_PACKED},
     {FACET_READS_MORE},
     "a location has four components"},
    {{FACET_1_CHANNEL}, {FACET_READS_FEWER}, UNSEEN},
    {{SIXTY_FOUR}, {FACET_READS_MORE}, "VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-09198"},
    {{FACET_MATRIX},
     {FACET_SINT, FACET_UINT, FACET_SMALL_INT, FACET_UINT64, FACET_1_CHANNEL, FACET_READS_MORE},
     "[fxvertex-attrib-location]: a column has two or more floats, which its format must hold"},
    {{FACET_LOCATION_0},
     {FACET_BEHIND_ALIKE, FACET_BEHIND_UNREAD, FACET_BEHIND_OTHER_RATE, FACET_BEHIND_OTHER_KIND, FACET_BEHIND_WIDE},
     "no location comes before 0"},

    {{STILL, FACET_OUTSIDE}, {FACET_NEW_STRIDE, ANY(FACTOR_STRIDE)}, UNSEEN},
    {{FACET_STRIDE_0}, {FACET_NEW_RATE}, UNSEEN},
    {{DIVIDED, LATE}, {FACET_ONE_INSTANCE}, UNSEEN},
    {{DIVIDED}, {FACET_LATER_INSTANCE}, "that is a late divisor"},
    {{LATE}, {FACET_INSTANCE_0}, "a late divisor has a first instance"},
    {{SIXTY_FOUR}, {FACET_NEW_FORMAT}, "all formats that suit a 64-bit input give it the same value"},
    {{FACET_NULL},
     {ANY(FACTOR_ALIGNMENT), ANY(FACTOR_FIT), ANY(FACTOR_STRIDE), ANY(FACTOR_OFFSET), ANY(FACTOR_START),
      ANY(FACTOR_SHARING), ANY(FACTOR_STRIDES)},
     UNSEEN},
    {{FACET_NULL},
     {FACET_NEW_FORMAT, FACET_NEW_OFFSET, FACET_NEW_NUMBER, FACET_NEW_STRIDE, FACET_NEW_RATE, FACET_NEW_RANGE,
      FACET_SEVERAL_CHANGES},
     UNSEEN},
    {{FACET_CUT_SHORT}, {FACET_STRIDE_0, STILL, FACET_LATE_DIVISOR_0}, "one element is not both inside and outside"},
    {{FACET_CUT_SHORT, FACET_OUTSIDE}, {FACET_NOT_ROBUST}, "VUID-vkCmdDraw-None-02721"},
    {{FACET_OBJECT}, {FACET_ROBUST_PIPELINE}, "VUID-VkShaderCreateInfoEXT-pNext-pNext"},
    {{FACET_OBJECT}, {FACET_RENDER_PASS}, "shader objects draw in dynamic rendering alone"},
    {{FACET_MULTIVIEW}, {FACET_OBJECT}, "VUID-vkCmdDraw-None-10772"},
    {{FACET_MULTIVIEW}, {FACET_XFB, FACET_STORAGE}, "only a rasterizer tells views apart"},
    {{FACET_POSITION},
     {FACET_MISALIGNED, FACET_CUT_SHORT, FACET_OUTSIDE, FACET_ROBUST, FACET_ROBUST_2, FACET_ROBUST_PIPELINE},
     "vict's own limit: values that a feature leaves open do not steer Position"},

    {{NOT_INDEXED},
     {ANY(FACTOR_INDEX_TYPE), ANY(FACTOR_INDEX_START), FACET_BASE_MINUS_1, FACET_NEGATIVE_BASE, FACET_ALL_ONES_INDEX},
     "the draw has no indices"},
    {{FACET_BYTE_COUNT}, {FACET_POSITIVE_BASE}, "the command has no first vertex"},
    {{FACET_DIRECT, FACET_INDEXED, FACET_BYTE_COUNT}, {FACET_RECORDS}, "the command has one record"},
    {{FACET_ALL_ONES_INDEX}, {FACET_RESTART}, "that index restarts"},
    {{FACET_ALL_ONES_INDEX}, {FACET_INDEX_32}, "vict's own limit: no buffer has 2^31 elements"},
    {{FACET_TESSELLATION}, {ANY(FACTOR_TOPOLOGY)}, "VUID-VkGraphicsPipelineCreateInfo-pStages-08888"},
    {{GENERATED},
     {FACET_GEOMETRY, FACET_TESSELLATION, FACET_IN_SECONDARY},
     "vict's own limit: generated commands have no later stage, and stand in a primary"},

    {{FACET_MULTIVIEW}, {FACET_GEOMETRY}, .need = CAP_MULTIVIEW_GEOMETRY},
    {{FACET_MULTIVIEW}, {FACET_TESSELLATION}, .need = CAP_MULTIVIEW_TESSELLATION},
    {{FACET_LATER_INSTANCE},
     {FACET_INDIRECT, FACET_INDEXED_INDIRECT, FACET_COUNTED, FACET_INDEXED_COUNTED, GENERATED,
      FACET_AFTER_INDIRECT_DRAW},
     .need = CAP_INDIRECT_FIRST_INSTANCE},
    {{FACET_LATER_INSTANCE}, {FACET_RECORDS}, .need = CAP_INDIRECT_FIRST_INSTANCE, .through = FACET_INDIRECT},
    {{FACET_ODD_START, FACET_ODD_STRIDE}, {FACET_3_CHANNELS}, .through = FACET_THREE_NARROW},
    {{FACET_ODD_START, FACET_ODD_STRIDE}, {FACET_FLOAT, FACET_MATRIX}, .through = FACET_UNORM},
    {{FACET_RESTART}, {FACET_POINTS, FACET_LIST}, .need = CAP_LIST_RESTART},
    {{FACET_RESTART}, {FACET_TESSELLATION}, .need = CAP_PATCH_RESTART},
};

static bool is_listed(const uint8_t list[LONGEST_LIST], enum facet facet)
{
    for (uint32_t i = 0; i < LONGEST_LIST && list[i]; i++)
        if (list[i] == facet || list[i] == ANY(factor_of(facet)))
            return true;
    return false;
}

static const struct rule *rule_of(enum facet a, enum facet b)
{
    static const struct rule none;
    static uint8_t found[FACET_COUNT][FACET_COUNT]; /* one more than the index */
    static bool known;
    for (uint32_t i = 0; !known && i < COUNT_OF(rules); i++)
        for (enum facet one = NO_FACET + 1; one < FACET_COUNT; one++)
            for (enum facet other = NO_FACET + 1; is_listed(rules[i].these, one) && other < FACET_COUNT; other++)
                if (is_listed(rules[i].those, other))
                    found[one][other] = found[other][one] = (uint8_t)(i + 1);
    known = true;
    return found[a][b] ? &rules[found[a][b] - 1] : &none;
}

const char *rule_against_pair(enum facet a, enum facet b)
{
    return rule_of(a, b)->against;
}

const char *rule_against(struct combination combination)
{
    const uint8_t *facets = combination.facets;
    const bool is_one_word =
        facets[0] == FACET_BGRA && facets[1] != FACET_ODD_STRIDE && factor_of(facets[1]) == FACTOR_ALIGNMENT;
    const char *against =
        is_one_word && facets[2] == FACET_OVERLAPS ? "elements of four bytes overlap only with an odd stride" : NULL;
    for (uint32_t i = 0; !against && i < 3; i++)
        against = rule_against_pair(combination.facets[i], combination.facets[(i + 1) % 3]);
    return against;
}

enum capability rule_joint_need(enum facet a, enum facet b)
{
    return rule_of(a, b)->need;
}

enum facet rule_through(enum facet a, enum facet b)
{
    return rule_of(a, b)->through;
}
