/* [fxvertex-input-extraction]: from bytes to the one ideal value, in integer arithmetic. */
#ifndef VICT_EXPECTED_DECODE_H
#define VICT_EXPECTED_DECODE_H

#include <string.h>

#include "common/model/format.h"

#define FLOAT_SIGN 0x80000000U
#define FLOAT_ONE 0x3f800000U
#define FLOAT_INFINITY 0x7f800000U

enum { LARGEST_ELEMENT = 32 };

/* One channel of one format. */
struct decoder {
    enum numeric numeric; /* UNORM for the alpha of an sRGB format */
    uint32_t bits;        /* of the code, with a shared exponent above the mantissa; 0 if the channel is absent */
    uint32_t word_size;
    uint32_t offset;
    uint32_t shift;
    uint64_t mask;
    uint32_t fill;         /* [images-component-substitution]: the value of an absent channel */
    const uint32_t *ideal; /* by code, for up to 16 bits */
};

struct decoder decoder_for(enum format_id format, uint32_t channel);

static inline uint64_t decoder_word(const uint8_t *bytes, uint32_t size)
{
    uint16_t u16 = 0;
    uint32_t u32 = 0;
    uint64_t u64 = 0;
    switch (size) {
    case 1:
        return *bytes;
    case 2:
        memcpy(&u16, bytes, 2);
        return u16;
    case 4:
        memcpy(&u32, bytes, 4);
        return u32;
    default:
        memcpy(&u64, bytes, 8);
        return u64;
    }
}

static inline uint64_t decoder_code(const struct decoder *decoder, const uint8_t *element)
{
    const uint64_t word = decoder_word(element + decoder->offset, decoder->word_size);
    if (decoder->numeric == NUMERIC_SHARED_EXPONENT)
        return (word >> 27) << 9 | (word >> decoder->shift & 0x1ff);
    return word >> decoder->shift & decoder->mask;
}

/* A binary32, a 32-bit integer, or 64 bits as they are. */
static inline uint64_t decoder_ideal(const struct decoder *decoder, uint64_t code)
{
    return !decoder->bits ? decoder->fill : decoder->ideal ? decoder->ideal[code] : code;
}

/* The binary32 nearest to numerator / denominator * 2^exponent, which must be zero or normal. */
uint32_t decode_ratio(uint64_t numerator, uint64_t denominator, int exponent);
/* The binary32 nearest to the sRGB EOTF of halves / 510: an even number is a code, an odd one lies between two. */
uint32_t decode_srgb(uint32_t halves);

#endif
