#include "expected/decode.h"

uint32_t decode_ratio(uint64_t numerator, uint64_t denominator, int exponent)
{
    if (!numerator)
        return 0;
    /* Scale the quotient into [2^23, 2^24), then round it to the nearest integer, ties to even. */
    int shift = 23 + (int)bit_length(denominator) - (int)bit_length(numerator);
    if (shift < 0)
        denominator <<= -shift;
    else
        numerator <<= shift;
    if (numerator < denominator << 23) {
        numerator <<= 1;
        shift++;
    }
    uint64_t mantissa = numerator / denominator;
    const uint64_t twice_remainder = 2 * (numerator % denominator);
    mantissa += twice_remainder > denominator || (twice_remainder == denominator && mantissa % 2);
    /* The hidden bit, or a carry out of the mantissa, adds itself to the exponent. */
    return (uint32_t)(((uint64_t)(exponent - shift + 23 + 126) << 23) + mantissa);
}

enum { LIMBS = 16 };

/* base^power * other^other_power * 2^shift */
static void big_product(uint32_t limbs[LIMBS], uint32_t base, uint32_t power, uint32_t other, uint32_t other_power,
                        uint32_t shift)
{
    memset(limbs, 0, LIMBS * sizeof *limbs);
    limbs[shift / 32] = 1U << shift % 32;
    for (uint32_t i = 0; i < power + other_power; i++) {
        uint64_t carry = 0;
        for (uint32_t limb = 0; limb < LIMBS; limb++) {
            carry += (uint64_t)limbs[limb] * (i < power ? base : other);
            limbs[limb] = (uint32_t)carry;
            carry >>= 32;
        }
    }
}

/* Whether the midpoint between a float and the next is at least x^2.4, that is, whether midpoint^5 >= x^12. */
static bool midpoint_reaches(uint32_t float_bits, uint32_t numerator, uint32_t denominator)
{
    uint32_t left[LIMBS];
    uint32_t right[LIMBS];
    big_product(left, 2 * ((float_bits & 0x7fffff) | 0x800000) + 1, 5, denominator, 12, 0);
    big_product(right, numerator, 12, 1, 0, 5 * (151 - (float_bits >> 23)));
    uint32_t limb = LIMBS - 1;
    while (limb && left[limb] == right[limb])
        limb--;
    return left[limb] >= right[limb];
}

static uint32_t compute_srgb(uint32_t halves)
{
    /* u <= 0.04045 gives u / 12.92 */
    if (halves * 100000 <= 4045 * 510)
        return decode_ratio(halves * UINT64_C(100), UINT64_C(510) * 1292, 0);
    /* x = (u + 0.055) / 1.055 */
    const uint32_t numerator = halves * 1000 + 55 * 510;
    const uint32_t denominator = 1055 * 510;
    uint32_t low = (127U - 9) << 23;
    uint32_t high = (127U + 1) << 23;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (midpoint_reaches(middle, numerator, denominator))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

uint32_t decode_srgb(uint32_t halves)
{
    static uint32_t known[512];
    if (!known[halves])
        known[halves] = compute_srgb(halves);
    return known[halves];
}

/* [fundamentals-fp16], [fundamentals-fp11] and [fundamentals-fp10] share a 5-bit exponent. */
static uint32_t decode_small_float(uint32_t code, uint32_t mantissa_bits)
{
    const uint32_t mantissa = code & (uint32_t)low_bits(mantissa_bits);
    const uint32_t exponent = code >> mantissa_bits & 31;
    if (exponent == 31)
        return FLOAT_INFINITY | mantissa << (23 - mantissa_bits);
    const uint32_t significand = exponent ? mantissa + (1U << mantissa_bits) : mantissa;
    return decode_ratio(significand, 1, (int)MAX(exponent, 1) - 15 - (int)mantissa_bits);
}

static uint32_t decode_code(enum numeric numeric, uint32_t bits, uint32_t code)
{
    const uint32_t half = 1U << (bits - 1);
    const uint32_t sign = code & half ? FLOAT_SIGN : 0;
    const uint32_t magnitude = sign ? 2 * half - code : code;
    switch (numeric) {
    case NUMERIC_UNORM: /* [fundamentals-fixedfpconv] */
        return decode_ratio(code, 2 * half - 1, 0);
    case NUMERIC_SNORM:
        return sign | decode_ratio(MIN(magnitude, half - 1), half - 1, 0);
    case NUMERIC_USCALED: /* [formats-numericformat] */
        return decode_ratio(code, 1, 0);
    case NUMERIC_SSCALED:
        return sign | decode_ratio(magnitude, 1, 0);
    case NUMERIC_SINT:
        return sign ? 0 - magnitude : magnitude;
    case NUMERIC_SFLOAT:
        return sign | decode_small_float(code, 10);
    case NUMERIC_UFLOAT:
        return decode_small_float(code, bits - 5);
    case NUMERIC_SHARED_EXPONENT:
        return decode_ratio(code & 0x1ff, 1, (int)(code >> 9) - 24);
    case NUMERIC_SRGB:
        return decode_srgb(2 * code);
    default:
        return code;
    }
}

/* Built on first use and kept: at most 256 KiB each. */
static const uint32_t *ideal_table(enum numeric numeric, uint32_t bits)
{
    static uint32_t *tables[NUMERIC_COUNT][17];
    if (!tables[numeric][bits]) {
        uint32_t *table = allocate((size_t)1 << bits, sizeof *table);
        for (uint32_t code = 0; code < 1U << bits; code++)
            table[code] = decode_code(numeric, bits, code);
        tables[numeric][bits] = table;
    }
    return tables[numeric][bits];
}

struct decoder decoder_for(enum format_id format, uint32_t channel)
{
    const struct format *described = &format_table[format];
    const struct channel *field = &described->channels[channel];
    struct decoder decoder = {
        .numeric = described->numeric == NUMERIC_SRGB && channel == 3 ? NUMERIC_UNORM : described->numeric,
        .bits = field->bits,
        .word_size = described->word_size,
        .offset = field->offset,
        .shift = field->shift,
        .mask = low_bits(field->bits),
    };
    if (channel == 3)
        decoder.fill = format_kind(format) == KIND_FLOAT ? FLOAT_ONE : 1;
    if (decoder.bits && decoder.numeric == NUMERIC_SHARED_EXPONENT)
        decoder.bits += 5;
    if (decoder.bits && decoder.bits <= 16)
        decoder.ideal = ideal_table(decoder.numeric, decoder.bits);
    return decoder;
}
