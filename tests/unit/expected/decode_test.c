/* The ideal values, against vectors worked out from the formulas and against the host's floating point. */
#include <math.h>

#include "expected/decode.h"
#include "tests/unit/unit.h"

#define ONE 0x3f800000U
#define MINUS_ONE 0xbf800000U

static const struct {
    enum format_id format;
    uint8_t bytes[16]; /* little-endian */
    uint64_t values[4];
} vectors[] = {
    /* 1/255, 128/255, 1, 0 */
    {FORMAT_R8G8B8A8_UNORM, {1, 128, 255, 0}, {0x3b808081, 0x3f008081, ONE, 0}},
    {FORMAT_B8G8R8A8_UNORM, {1, 128, 255, 0}, {ONE, 0x3f008081, 0x3b808081, 0}},
    /* Both of the lowest codes are -1; then 1/127 and -1/127. */
    {FORMAT_R8G8B8A8_SNORM, {0x80, 0x81, 1, 0xff}, {MINUS_ONE, MINUS_ONE, 0x3c010204, 0xbc010204}},
    {FORMAT_R8G8_SSCALED, {0x80, 127}, {0xc3000000, 0x42fe0000, 0, ONE}},
    {FORMAT_R8G8B8_SINT, {0x80, 127, 0xff}, {0xffffff80, 127, 0xffffffff, 1}},
    {FORMAT_R8_UINT, {200}, {200, 0, 0, 1}},
    {FORMAT_A8_UNORM, {51}, {0, 0, 0, 0x3e4ccccd}},
    {FORMAT_R16G16_UNORM, {1, 0, 0, 0x80}, {0x37800080, 0x3f000080, 0, ONE}},
    {FORMAT_R16_USCALED, {0xff, 0xff}, {0x477fff00, 0, 0, ONE}},
    /* 2^-24, 65504, -2, -infinity */
    {FORMAT_R16G16B16A16_SFLOAT,
     {1, 0, 0xff, 0x7b, 0, 0xc0, 0, 0xfc},
     {0x33800000, 0x477fe000, 0xc0000000, 0xff800000}},
    /* 0x1f05: the nibbles are 1, 15, 0, 5 from the top. */
    {FORMAT_R4G4B4A4_UNORM_PACK16, {0x05, 0x1f}, {0x3d888889, ONE, 0, 0x3eaaaaab}},
    {FORMAT_A4B4G4R4_UNORM_PACK16, {0x05, 0x1f}, {0x3eaaaaab, 0, ONE, 0x3d888889}},
    {FORMAT_R4G4_UNORM_PACK8, {0xf5}, {ONE, 0x3eaaaaab, 0, ONE}},
    /* 0xfaa0: 31, 21, 0 */
    {FORMAT_R5G6B5_UNORM_PACK16, {0xa0, 0xfa}, {ONE, 0x3eaaaaab, 0, ONE}},
    {FORMAT_B5G6R5_UNORM_PACK16, {0xa0, 0xfa}, {0, 0x3eaaaaab, ONE, ONE}},
    {FORMAT_A1R5G5B5_UNORM_PACK16, {0x00, 0xfc}, {ONE, 0, 0, ONE}},
    {FORMAT_R5G5B5A1_UNORM_PACK16, {0x3e, 0x00}, {0, 0, ONE, 0}},
    /* 0xa00005ff: alpha 2, then 512, 1, 511 from the top. */
    {FORMAT_A2B10G10R10_SINT_PACK32, {0xff, 0x05, 0x00, 0xa0}, {511, 1, 0xfffffe00, 0xfffffffe}},
    {FORMAT_A2R10G10B10_SNORM_PACK32, {0xff, 0x05, 0x00, 0xa0}, {MINUS_ONE, 0x3b004020, ONE, MINUS_ONE}},
    {FORMAT_A2B10G10R10_UNORM_PACK32, {0, 0, 0, 0x80}, {0, 0, 0, 0x3f2aaaab}},
    /* 0xf7c00bc0: R = 0x3c0 is 1, G = 1 is 2^-20, B = 0x3df is 64512. */
    {FORMAT_B10G11R11_UFLOAT_PACK32, {0xc0, 0x0b, 0xc0, 0xf7}, {ONE, 0x35800000, 0x477c0000, ONE}},
    /* 0x87fc0300: exponent 16, so the mantissas 256, 1, 511 count in 1/256. */
    {FORMAT_E5B9G9R9_UFLOAT_PACK32, {0x00, 0x03, 0xfc, 0x87}, {ONE, 0x3b800000, 0x3fff8000, ONE}},
    {FORMAT_R10X6G10X6_UNORM_2PACK16, {0xff, 0xff, 0x3f, 0x00}, {ONE, 0, 0, ONE}},
    /* 1/255/12.92 and 0.2158605; alpha is linear. */
    {FORMAT_R8G8B8A8_SRGB, {1, 128, 255, 128}, {0x399f22b4, 0x3e5d0a89, ONE, 0x3f008081}},
    {FORMAT_R32G32_SFLOAT, {1, 0, 0, 0x80, 1, 0, 0x80, 0x7f}, {0x80000001, 0x7f800001, 0, ONE}},
    {FORMAT_R64G64_SINT, {1, 2, 3, 4, 5, 6, 7, 0x88, 9}, {0x8807060504030201, 9, 0, 1}},
};

START_TEST(literal_vectors)
{
    for (uint32_t channel = 0; channel < 4; channel++) {
        const struct decoder decoder = decoder_for(vectors[_i].format, channel);
        const uint64_t value = decoder_ideal(&decoder, decoder.bits ? decoder_code(&decoder, vectors[_i].bytes) : 0);
        ck_assert_msg(value == vectors[_i].values[channel], "%s channel %u is %#llx", format_name(vectors[_i].format),
                      channel, (unsigned long long)value);
    }
}
END_TEST

static long double small_float(uint32_t code, uint32_t mantissa_bits)
{
    const long double fraction = (long double)(code % (1U << mantissa_bits)) / (1U << mantissa_bits);
    const int exponent = (int)(code >> mantissa_bits) % 32;
    if (exponent == 31)
        return fraction > 0 ? NAN : INFINITY;
    return exponent ? powl(2, exponent - 15) * (1 + fraction) : powl(2, -14) * fraction;
}

/* The specification's formulas as they stand, in long double. */
static long double by_formula(enum numeric numeric, uint32_t bits, uint32_t code)
{
    const long double range = powl(2, bits);
    const long double with_sign = code < range / 2 ? code : code - range;
    const long double unorm = code / (range - 1);
    switch (numeric) {
    case NUMERIC_UNORM:
        return unorm;
    case NUMERIC_SNORM:
        return fmaxl(with_sign / (range / 2 - 1), -1);
    case NUMERIC_SSCALED:
    case NUMERIC_SINT:
        return with_sign;
    case NUMERIC_SFLOAT:
        return copysignl(small_float(code, 10), with_sign);
    case NUMERIC_UFLOAT:
        return small_float(code, bits - 5);
    case NUMERIC_SHARED_EXPONENT:
        return code % 512 * powl(2, (int)(code / 512) - 15 - 9);
    case NUMERIC_SRGB:
        return unorm <= 0.04045L ? unorm / 12.92L : powl((unorm + 0.055L) / 1.055L, 2.4L);
    default:
        return code;
    }
}

static bool agrees(enum number_kind kind, long double value, uint32_t ideal)
{
    const float single = (float)value;
    uint32_t bits = 0;
    memcpy(&bits, &single, sizeof bits);
    if (kind != KIND_FLOAT)
        return ideal == (uint32_t)(int64_t)value;
    return isnan(single) ? (ideal & ~FLOAT_SIGN) > FLOAT_INFINITY : ideal == bits;
}

START_TEST(every_code_by_a_second_method)
{
    uint64_t compared = 0;
    for (uint32_t i = 0; i < 4 * FORMAT_COUNT; i++) {
        const enum format_id format = (enum format_id)(i / 4);
        const struct decoder decoder = format_is_fetchable(format) ? decoder_for(format, i % 4) : (struct decoder){0};
        for (uint32_t code = 0; decoder.ideal && code < 1U << decoder.bits; code++, compared++)
            if (!agrees(format_kind(format), by_formula(decoder.numeric, decoder.bits, code), decoder.ideal[code]))
                ck_abort_msg("%s channel %u, code %u", format_name(format), i % 4, code);
    }
    ck_assert_uint_gt(compared, 70 * 65536);
}
END_TEST

START_TEST(counts_of_formats)
{
    uint32_t mandatory = 0;
    uint32_t forbidden = 0;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        mandatory += format_is_mandatory(format);
        forbidden += format_table[format].forbidden;
    }
    ck_assert_uint_eq(mandatory, 45);
    ck_assert_uint_ge(forbidden, 149);
    ck_assert(!format_is_mandatory(FORMAT_R8G8B8_UNORM) && format_is_mandatory(FORMAT_R32G32B32_SFLOAT));
    ck_assert_uint_eq(format_alignment(FORMAT_R8G8B8A8_UNORM), 1);
    ck_assert_uint_eq(format_alignment(FORMAT_A8B8G8R8_UNORM_PACK32), 4);
}
END_TEST

void add_decode_tests(TCase *tests)
{
    tcase_add_loop_test(tests, literal_vectors, 0, (int)COUNT_OF(vectors));
    tcase_add_test(tests, every_code_by_a_second_method);
    tcase_add_test(tests, counts_of_formats);
}
