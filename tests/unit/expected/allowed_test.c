/* Both sides of the edge of each allowed set. */
#include "expected/allowed.h"
#include "tests/unit/unit.h"

static const struct {
    enum format_id format;
    uint32_t channel;
    uint64_t code;
    enum scalar type;
    uint64_t actual;
    enum grade grade;
    struct leeway leeway;
} rows[] = {
    /* 128/255 is 0x3f008081, where an ULP is 2^-24; 2e-5 of it is 168.4 ULP. */
    {FORMAT_R8_UNORM, 0, 128, F32, 0x3f008081, GRADE_IDEAL},
    {FORMAT_R8_UNORM, 0, 128, F32, 0x3f008081 + 167, GRADE_ALLOWED},
    {FORMAT_R8_UNORM, 0, 128, F32, 0x3f008081 + 170, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 128, F32, 0x3f008081 - 170, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 128, F32, 0xbf008081, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 128, F32, 0x7fc00000, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 255, F32, 0x3f7fffff, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 0, F32, 1, GRADE_FAIL},
    {FORMAT_R8_UNORM, 0, 1, F32, 0, GRADE_FAIL},
    /* Half a step of 16 bits is 128 ULP there, which is less than 2e-5. */
    {FORMAT_R16_UNORM, 0, 0xc000, F32, 0x3f4000c0 + 127, GRADE_ALLOWED},
    {FORMAT_R16_UNORM, 0, 0xc000, F32, 0x3f4000c0 + 130, GRADE_FAIL},
    {FORMAT_R8_SNORM, 0, 0x80, F32, 0xbf810204, GRADE_FAIL},
    {FORMAT_R8_SNORM, 0, 0xff, F32, 0xbc010205, GRADE_ALLOWED},
    {FORMAT_R8_USCALED, 0, 3, F32, 0x40400001, GRADE_FAIL},
    {FORMAT_R8_SINT, 0, 0xff, I32, 0xff, GRADE_FAIL},
    {FORMAT_R8_SINT, 3, 0, I32, 0x3f800000, GRADE_FAIL},
    {FORMAT_R8_UNORM, 3, 0, F32, 0x3f7fffff, GRADE_FAIL},
    /* Special values. */
    {FORMAT_R32_SFLOAT, 0, 0x00000001, F32, 0x80000000, GRADE_ALLOWED},
    {FORMAT_R32_SFLOAT, 0, 0x00000001, F32, 0x00000002, GRADE_FAIL},
    {FORMAT_R32_SFLOAT, 0, 0x00800000, F32, 0, GRADE_FAIL},
    {FORMAT_R32_SFLOAT, 0, 0x7f800001, F32, 0xffc00000, GRADE_FREE},
    {FORMAT_R32_SFLOAT, 0, 0x7fc00000, F32, 0, GRADE_WARN},
    {FORMAT_R32_SFLOAT, 0, 0x7f800000, F32, 0x7f7fffff, GRADE_WARN},
    {FORMAT_R32_SFLOAT, 0, 0x80000000, F32, 0, GRADE_ALLOWED},
    {FORMAT_R32_SFLOAT, 0, 0x80000000, F32, 0, GRADE_WARN, {.keeps_signed_zero = true}},
    {FORMAT_R16_SFLOAT, 0, 0x03ff, F32, 0, GRADE_WARN},
    {FORMAT_R16_SFLOAT, 0, 0x0400, F32, 0, GRADE_FAIL},
    {FORMAT_R16_SFLOAT, 0, 0x0001, F32, 0x33800001, GRADE_FAIL},
    {FORMAT_B10G11R11_UFLOAT_PACK32, 0, 1, F32, 0, GRADE_WARN},
    {FORMAT_E5B9G9R9_UFLOAT_PACK32, 0, 1, F32, 0, GRADE_FAIL},
    {FORMAT_R64_SFLOAT, 0, 1, F64, 0, GRADE_ALLOWED},
    {FORMAT_R64_SFLOAT, 0, 0x3ff0000000000001, F64, 0x3ff0000000000000, GRADE_FAIL},
    {FORMAT_R64_SFLOAT, 0, 0x7ff0000000000001, F64, 0x7ff8000000000000, GRADE_FREE},
    {FORMAT_R64_UINT, 0, 1, U64, 0, GRADE_FAIL},
    /* sRGB code 128 is 0.21586; 0.2140 and 0.2177 lie halfway to its neighbours. */
    {FORMAT_R8_SRGB, 0, 128, F32, 0x3e5c28f6 /* 0.215 */, GRADE_ALLOWED},
    {FORMAT_R8_SRGB, 0, 128, F32, 0x3e5a1cac /* 0.213 */, GRADE_FAIL},
    {FORMAT_R8_SRGB, 0, 128, F32, 0x3e5f3b64 /* 0.218 */, GRADE_FAIL},
    {FORMAT_R8_SRGB, 0, 0, F32, 0x38d1b717 /* 0.0001 */, GRADE_FAIL},
    {FORMAT_R8_SRGB, 0, 128, F32, 0x3f008081, GRADE_WARN},
    {FORMAT_R8_SRGB, 0, 128, F32, 0x3f008081, GRADE_FAIL, {.srgb_required = true}},
    /* 16-bit inputs, as captured after widening. */
    {FORMAT_R32_SFLOAT, 0, 0x3f800001, F16, 0x3f800000, GRADE_FREE},
    {FORMAT_R32_SFLOAT, 0, 0x3f800001, F16, 0x3f802000, GRADE_FREE},
    {FORMAT_R32_SFLOAT, 0, 0x3f800001, F16, 0x3f804000, GRADE_FAIL},
    {FORMAT_R32_SFLOAT, 0, 0x3f800000, F16, 0x3f802000, GRADE_FAIL},
    {FORMAT_R32_SFLOAT, 0, 0xc8000000, F16, 0xc77fe000, GRADE_FREE},
    {FORMAT_R32_SFLOAT, 0, 0xc8000000, F16, 0xff800000, GRADE_FREE},
    {FORMAT_R32_SFLOAT, 0, 0x30000000, F16, 0x33800000, GRADE_FREE},
    {FORMAT_R16_SFLOAT, 0, 0x0001, F16, 0, GRADE_ALLOWED},
    {FORMAT_R32_UINT, 0, 0x10000, U16, 0, GRADE_UNJUDGED},
    {FORMAT_R32_UINT, 0, 0xffff, U16, 0, GRADE_FAIL},
    {FORMAT_R32_SINT, 0, 0xffff8000, I16, 0xffff8000, GRADE_IDEAL},
    {FORMAT_R32_SINT, 0, 0xffff7fff, I16, 0x7fff, GRADE_UNJUDGED},
};

START_TEST(edges)
{
    const struct decoder decoder = decoder_for(rows[_i].format, rows[_i].channel);
    ck_assert_int_eq(allowed_judge(&decoder, rows[_i].code, rows[_i].type, rows[_i].leeway, rows[_i].actual).grade,
                     rows[_i].grade);
}
END_TEST

/* The bulk path accepts these without asking. */
START_TEST(neighbours_of_normalized_values)
{
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        const enum numeric numeric = format_table[format].numeric;
        for (uint32_t channel = 0; (numeric == NUMERIC_UNORM || numeric == NUMERIC_SNORM) && channel < 4;
             channel += 3) {
            const struct decoder decoder = decoder_for(format, channel);
            for (uint32_t code = 0; decoder.bits && code < 1U << decoder.bits; code++) {
                const uint32_t ideal = decoder.ideal[code];
                const enum grade wanted = ideal & 0x7fffff ? GRADE_ALLOWED : GRADE_FAIL;
                if (allowed_judge(&decoder, code, F32, (struct leeway){0}, ideal + 1).grade != wanted ||
                    allowed_judge(&decoder, code, F32, (struct leeway){0}, ideal - 1).grade != wanted)
                    ck_abort_msg("%s code %u", format_name(format), code);
            }
        }
    }
}
END_TEST

void add_allowed_tests(TCase *tests)
{
    tcase_add_loop_test(tests, edges, 0, (int)COUNT_OF(rows));
    tcase_add_test(tests, neighbours_of_normalized_values);
}
