#include "expected/allowed.h"

const struct rule_info rule_table[RULE_COUNT] = {
    [RULE_EXACT] = {"wrong value", "[fxvertex-input-extraction] this conversion is exact"},
    [RULE_FILL] = {"wrong default", "[images-component-substitution] absent components are taken from (0, 0, 0, 1)",
                   SYMPTOM_FILL},
    [RULE_NORMALIZED] = {"wrong value", "[fundamentals-fixedfpconv] vict takes 0 and +-1 as exact, and allows others "
                                        "2e-5 relative, up to half a code step"},
    [RULE_SRGB] = {"wrong value", "[fxvertex-input-extraction] a linearized sRGB value must encode to its code again"},
    [RULE_SRGB_SHOULD] = {"sRGB not linearized", "[fxvertex-input-extraction] sRGB should be converted to linear",
                          SYMPTOM_CONVERSION},
    [RULE_SMALL_DENORMAL] = {"denormal flushed", "[fundamentals-fp16] a small float's denormal is normal in 32 bits, "
                                                 "and should be kept"},
    [RULE_SPECIAL] = {"infinity or NaN lost", "[fundamentals-fp-conversion] infinities and NaNs should be kept"},
    [RULE_SIGNED_ZERO] = {"sign of zero lost", "[spirvenv-precision-operation] under SignedZeroInfNanPreserve, zero "
                                               "should keep its sign"},
    [RULE_NARROWING] = {"wrong value",
                        "[fundamentals-fp-conversion] a 16-bit float is a neighbour of the 32-bit value"},
    [RULE_ROBUST] = {"out-of-bounds read",
                     "[shaders-robust-buffer-access] an outside read gives data of the buffer's "
                     "own memory, zeros, or (0, 0, 0, x)",
                     SYMPTOM_BOUNDS},
    [RULE_ROBUST2] = {"out-of-bounds read",
                      "[shaders-robust-buffer-access2] an outside read gives zeros, with absent "
                      "components from (0, 0, 0, 1)",
                      SYMPTOM_BOUNDS},
    [RULE_ROBUST2_IMPLIED] = {"inexact bounds check",
                              "[shaders-robust-buffer-access2] each attribute should be wholly "
                              "zero or wholly right; probably a bug",
                              SYMPTOM_BOUNDS},
    [RULE_WRAP] = {"address overflow",
                   "[fxvertex-input-address-calculation] an offset past 2^32 should wrap or be "
                   "out of bounds",
                   SYMPTOM_BOUNDS},
    [RULE_NULL] = {"null buffer",
                   "[features-nullDescriptor] a null buffer gives zeros, with absent components from "
                   "(0, 0, 0, 1)",
                   SYMPTOM_NULL_BUFFER},
    [RULE_UNDESCRIBED] = {"undescribed location",
                          "[limits-defaultVertexAttributeValue] a location with no description "
                          "gives (0, 0, 0, 0) or (0, 0, 0, 1), as maintenance9 reports",
                          SYMPTOM_UNDESCRIBED},
    [RULE_LEGACY] = {"mismatched type", "[features-legacyVertexAttributes] the result is implementation-dependent; "
                                        "most drivers pass the 32 bits on"},
    [RULE_SECOND_LOCATION] = {"second location", "[fxvertex-attrib-double] allows an input at an attribute's second "
                                                 "location, but VUID 07904 wants a description there"},
    [RULE_ARRAY_SHARING] = {"array shares a location", "[interfaces-iointerfaces-locations] before conformance version "
                                                       "1.4.6.0, an array may take whole locations"},
    [RULE_INDEX] = {"wrong index", "[interfaces-builtin-variables] VertexIndex and InstanceIndex follow the draw",
                    SYMPTOM_BUILTIN},
    [RULE_BUILTIN] = {"wrong built-in", "[interfaces-builtin-variables] gives this built-in its value",
                      SYMPTOM_BUILTIN},
    [RULE_DESCRIPTOR] = {"wrong descriptor", "[descriptors-binding] a shader reads the set that was bound last",
                         SYMPTOM_DESCRIPTOR},
    [RULE_UNWRITTEN] = {"vertex not shaded", "[shaders-vertex-execution] every vertex of a draw is shaded",
                        SYMPTOM_VERTICES},
    [RULE_STRICT] = {"not ideal", "--strict accepts only the ideal value", SYMPTOM_CONVERSION},
};

#define HALF_LARGEST 0x477fe000U
#define HALF_SMALLEST_NORMAL 0x38800000U

/* Binary32 values as integers that keep their order; neighbours differ by 1, and both zeros are 0. */
struct interval {
    int64_t low;
    int64_t high;
};

static int64_t rank(uint32_t bits)
{
    return bits & FLOAT_SIGN ? -(int64_t)(bits & ~FLOAT_SIGN) : bits;
}

static uint64_t distance(int64_t a, int64_t b)
{
    return (uint64_t)(a > b ? a - b : b - a);
}

/* The magnitudes, as bits, that a normalized code may give. */
static struct interval normalized_magnitudes(const struct decoder *decoder, uint64_t code)
{
    const uint64_t half = UINT64_C(1) << (decoder->bits - 1);
    const bool is_signed = decoder->numeric == NUMERIC_SNORM;
    const uint64_t steps = is_signed ? half - 1 : 2 * half - 1;
    const uint64_t count = is_signed && code & half ? 2 * half - code : code;
    if (count == 0 || count >= steps)
        return count ? (struct interval){FLOAT_ONE, FLOAT_ONE} : (struct interval){0, 0};
    /* In units of 1 / (50000 * steps), 2e-5 of the value is `count`, and half a step is 25000. */
    const uint64_t error = MIN(count, 25000);
    return (struct interval){decode_ratio(50000 * count - error, 50000 * steps, 0),
                             decode_ratio(50000 * count + error, 50000 * steps, 0)};
}

static struct interval allowed_magnitudes(const struct decoder *decoder, uint64_t code, uint32_t ideal)
{
    if (decoder->bits && (decoder->numeric == NUMERIC_UNORM || decoder->numeric == NUMERIC_SNORM))
        return normalized_magnitudes(decoder, code);
    if (decoder->bits && decoder->numeric == NUMERIC_SRGB && code)
        return (struct interval){decode_srgb(2 * (uint32_t)code - 1), decode_srgb(2 * (uint32_t)code + 1)};
    return (struct interval){ideal & ~FLOAT_SIGN, ideal & ~FLOAT_SIGN};
}

/* The largest binary16 magnitude that is not above this one, or with `up` the smallest that is not below it. */
static uint32_t half_neighbour(uint32_t magnitude, bool up)
{
    const uint32_t smallest = 0x33800000; /* 2^-24 */
    if (magnitude >= FLOAT_INFINITY)
        return magnitude;
    if (magnitude > HALF_LARGEST)
        return up ? FLOAT_INFINITY : HALF_LARGEST;
    if (magnitude < smallest)
        return up && magnitude ? smallest : 0;
    const uint32_t dropped = magnitude >= HALF_SMALLEST_NORMAL ? 13 : 23 - ((magnitude - smallest) >> 23);
    const uint32_t mask = (1U << dropped) - 1;
    return (magnitude + (up ? mask : 0)) & ~mask;
}

static bool is_small_denormal(const struct decoder *decoder, uint32_t magnitude)
{
    const bool small =
        decoder->numeric == NUMERIC_UFLOAT || (decoder->numeric == NUMERIC_SFLOAT && decoder->bits == 16);
    return small && magnitude < HALF_SMALLEST_NORMAL;
}

static enum rule conversion_rule(const struct decoder *decoder, bool rounded_to_half)
{
    if (!decoder->bits)
        return RULE_FILL;
    if (rounded_to_half)
        return RULE_NARROWING;
    if (decoder->numeric == NUMERIC_UNORM || decoder->numeric == NUMERIC_SNORM)
        return RULE_NORMALIZED;
    return decoder->numeric == NUMERIC_SRGB ? RULE_SRGB : RULE_EXACT;
}

static struct judgement judge_finite(const struct decoder *decoder, uint64_t code, enum scalar type, uint32_t actual)
{
    const uint32_t ideal = (uint32_t)decoder_ideal(decoder, code);
    const uint32_t magnitude = ideal & ~FLOAT_SIGN;
    const bool rounded = type == F16 && half_neighbour(magnitude, false) != magnitude;
    struct interval allowed = allowed_magnitudes(decoder, code, ideal);
    if (type == F16)
        allowed = (struct interval){half_neighbour((uint32_t)allowed.low, false),
                                    half_neighbour((uint32_t)allowed.high, true)};
    const int64_t got = ideal & FLOAT_SIGN ? -rank(actual) : rank(actual);
    const bool within = allowed.low <= got && got <= allowed.high;
    /* [spirvenv-precision-operation]: a denormal of the variable's own width may be flushed. */
    const bool flushed = got == 0 && allowed.low < (type == F16 ? HALF_SMALLEST_NORMAL : 0x00800000);
    if (rounded && (within || flushed))
        return (struct judgement){.grade = GRADE_FREE};
    if (within)
        return (struct judgement){GRADE_ALLOWED, RULE_STRICT, distance(got, magnitude) >> (type == F16 ? 13 : 0)};
    if (flushed)
        return (struct judgement){GRADE_ALLOWED, RULE_STRICT, 0};
    if (got == 0 && is_small_denormal(decoder, magnitude))
        return (struct judgement){.grade = GRADE_WARN, .rule = RULE_SMALL_DENORMAL};
    /* [fundamentals-fp-conversion]: it may round to an infinity, which need not be supported. */
    if (type == F16 && allowed.high >= FLOAT_INFINITY)
        return (struct judgement){.grade = GRADE_WARN, .rule = RULE_SPECIAL};
    return (struct judgement){.grade = GRADE_FAIL, .rule = conversion_rule(decoder, rounded)};
}

static struct judgement judge_special(bool ideal_is_nan, bool actual_is_nan)
{
    /* The sign and payload of a NaN are unspecified. */
    if (ideal_is_nan && actual_is_nan)
        return (struct judgement){.grade = GRADE_FREE};
    return (struct judgement){.grade = GRADE_WARN, .rule = RULE_SPECIAL};
}

static struct judgement judge_float(const struct decoder *decoder, uint64_t code, enum scalar type,
                                    struct leeway leeway, uint32_t actual)
{
    const uint32_t magnitude = (uint32_t)decoder_ideal(decoder, code) & ~FLOAT_SIGN;
    if (magnitude >= FLOAT_INFINITY)
        return judge_special(magnitude > FLOAT_INFINITY, (actual & ~FLOAT_SIGN) > FLOAT_INFINITY);
    if (magnitude == 0 && rank(actual) == 0) {
        const bool kept = leeway.keeps_signed_zero && type == F32 && decoder->numeric == NUMERIC_SFLOAT;
        return kept ? (struct judgement){.grade = GRADE_WARN, .rule = RULE_SIGNED_ZERO}
                    : (struct judgement){.grade = GRADE_ALLOWED, .rule = RULE_STRICT};
    }
    const struct judgement judgement = judge_finite(decoder, code, type, actual);
    if (judgement.grade == GRADE_FAIL && decoder->numeric == NUMERIC_SRGB && decoder->bits && !leeway.srgb_required) {
        const struct decoder unorm = decoder_for(FORMAT_R8_UNORM, 0);
        if (judge_finite(&unorm, code, type, actual).grade != GRADE_FAIL)
            return (struct judgement){.grade = GRADE_WARN, .rule = RULE_SRGB_SHOULD};
    }
    return judgement;
}

static struct judgement judge_double(uint64_t ideal, uint64_t actual)
{
    const uint64_t magnitude = ideal & low_bits(63);
    const uint64_t infinity = low_bits(11) << 52;
    if (magnitude >= infinity)
        return judge_special(magnitude > infinity, (actual & low_bits(63)) > infinity);
    if (magnitude <= low_bits(52) && (actual & low_bits(63)) == 0)
        return (struct judgement){.grade = GRADE_ALLOWED, .rule = RULE_STRICT};
    return (struct judgement){.grade = GRADE_FAIL, .rule = RULE_EXACT};
}

static bool fits_16_bits(enum scalar type, uint32_t value)
{
    return (type == I16 ? value + 0x8000 : value) <= 0xffff;
}

struct judgement allowed_judge(const struct decoder *decoder, uint64_t code, enum scalar type, struct leeway leeway,
                               uint64_t actual)
{
    const uint64_t ideal = decoder_ideal(decoder, code);
    if ((type == I16 || type == U16) && !fits_16_bits(type, (uint32_t)ideal))
        return (struct judgement){.grade = GRADE_UNJUDGED};
    if (actual == ideal)
        return (struct judgement){.grade = GRADE_IDEAL};
    if (type == F64)
        return judge_double(ideal, actual);
    if (scalar_kind(type) == KIND_FLOAT)
        return judge_float(decoder, code, type, leeway, (uint32_t)actual);
    return (struct judgement){.grade = GRADE_FAIL, .rule = decoder->bits ? RULE_EXACT : RULE_FILL};
}

uint64_t allowed_expected(const struct decoder *decoder, uint64_t code, enum scalar type)
{
    const uint64_t ideal = decoder_ideal(decoder, code);
    if (type != F16)
        return ideal;
    const uint32_t magnitude = (uint32_t)ideal & ~FLOAT_SIGN;
    const uint32_t down = half_neighbour(magnitude, false);
    const uint32_t up = half_neighbour(magnitude, true);
    return (ideal & FLOAT_SIGN) | (magnitude - down <= up - magnitude ? down : up);
}
