#include "generators/data/data.h"

#include <string.h>

#include "common/util/hash.h"

enum { EDGE_CODES = 6, EDGE_MANTISSAS = 8, RANDOM_VALUES = 2048, SHARED_EXPONENT_SHIFT = 27 };

static uint64_t noise_word(uint64_t position)
{
    const uint64_t each_byte = UINT64_C(0x0101010101010101);
    const uint64_t word = hash_mix(position);
    /* Where bits 2 to 6 of a byte are all equal, flip the middle one. */
    const uint64_t differences = (word ^ word >> 1) & 0x3c * each_byte;
    return word ^ (~(differences + 0x7c * each_byte) & 0x80 * each_byte) >> 3;
}

void data_write_noise(uint8_t *bytes, uint64_t size, uint64_t seed)
{
    uint64_t position = hash_mix(seed + HASH_STEP);
    for (; size >= 8; size -= 8, bytes += 8, position += HASH_STEP) {
        const uint64_t word = noise_word(position);
        memcpy(bytes, &word, 8);
    }
    const uint64_t word = noise_word(position);
    memcpy(bytes, &word, (size_t)size);
}

/* What a fill needs to know of its format, worked out once. */
struct sweep {
    const struct format *format;
    uint32_t bits;       /* of the widest channel */
    uint32_t every_code; /* the elements before the edge combinations */
    uint32_t length;
    bool every_word; /* the element is one byte, so every combination of channels is visited */
};

static uint32_t exponent_bits(uint32_t bits)
{
    return bits == 32 ? 8 : 11;
}

static struct sweep sweep_of(enum format_id format)
{
    struct sweep sweep = {.format = &format_table[format], .bits = format_widest_channel(format)};
    if (sweep.bits > 16) {
        sweep.length = (2U << exponent_bits(sweep.bits)) * EDGE_MANTISSAS + 2 * sweep.bits + RANDOM_VALUES;
        return sweep;
    }
    const bool shared = sweep.format->numeric == NUMERIC_SHARED_EXPONENT;
    sweep.every_word = sweep.format->size == 1;
    sweep.every_code = shared ? 1U << (sweep.bits + 5) : MAX(1U << sweep.bits, 1024);
    uint32_t combinations = 1;
    for (uint32_t i = 0; i < format_channel_count(format); i++)
        combinations *= EDGE_CODES;
    sweep.length = sweep.every_word ? 256 : sweep.every_code + combinations;
    return sweep;
}

uint32_t data_sweep_length(enum format_id format)
{
    return sweep_of(format).length;
}

static uint64_t narrow_code(const struct sweep *sweep, uint32_t entry, uint32_t channel)
{
    const uint32_t bits = sweep->format->channels[channel].bits;
    const uint32_t half = 1U << (bits - 1);
    if (entry < sweep->every_code) {
        /* Each block of 2^bits entries is a permutation, with the channels a different distance apart. */
        return entry * 0x9e37U + channel * (half / 2 + 1 + 2 * (entry >> bits));
    }
    const uint32_t edges[EDGE_CODES] = {0, 1, half - 1, half, half + 1, 2 * half - 1};
    uint32_t combination = entry - sweep->every_code;
    for (uint32_t i = 0; i < channel; i++)
        combination /= EDGE_CODES;
    return edges[combination % EDGE_CODES];
}

static uint64_t wide_code(const struct sweep *sweep, uint32_t entry, uint32_t channel, uint64_t seed)
{
    const uint32_t mantissa_bits = sweep->bits - 1 - exponent_bits(sweep->bits);
    const uint32_t exponents = 2U << exponent_bits(sweep->bits);
    const uint64_t all = low_bits(mantissa_bits);
    const uint64_t top = UINT64_C(1) << (mantissa_bits - 1);
    const uint64_t mantissas[EDGE_MANTISSAS] = {0, 1, all, top, all - 1, top - 1, top + 1, all / 3};
    entry = (entry + channel * 1237) % sweep->length;
    if (entry < exponents * EDGE_MANTISSAS)
        return (uint64_t)(entry % exponents) << mantissa_bits | mantissas[entry / exponents];
    entry -= exponents * EDGE_MANTISSAS;
    if (entry < 2 * sweep->bits)
        return (UINT64_C(1) << entry / 2) ^ (entry % 2 ? UINT64_MAX : 0);
    return hash_pair(seed + channel, entry);
}

static uint64_t modest_code(const struct sweep *sweep, uint64_t random)
{
    if (sweep->bits != 32)
        return random;
    if (sweep->format->numeric == NUMERIC_UINT)
        return random & 0xffff;
    if (sweep->format->numeric == NUMERIC_SINT)
        return ((random & 0xffff) ^ 0x8000) - 0x8000;
    /* Normal binary16 magnitudes. Half of them need no rounding. */
    const uint64_t exponent = 127 - 14 + (random >> 32) % 29;
    return (random & (random >> 63 ? 0x807fffff : 0x807fe000)) | exponent << 23;
}

static void put_bits(uint8_t *element, uint32_t word_size, struct channel channel, uint64_t code)
{
    const uint64_t mask = low_bits(channel.bits) << channel.shift;
    union {
        uint8_t u8;
        uint16_t u16;
        uint32_t u32;
        uint64_t u64;
    } word;
    uint8_t *at = element + channel.offset;
    code = code << channel.shift & mask;
    if (word_size == 1) {
        *at = (uint8_t)((*at & ~mask) | code);
    } else if (word_size == 2) {
        memcpy(&word.u16, at, 2);
        word.u16 = (uint16_t)((word.u16 & ~mask) | code);
        memcpy(at, &word.u16, 2);
    } else if (word_size == 4) {
        memcpy(&word.u32, at, 4);
        word.u32 = (uint32_t)((word.u32 & ~mask) | code);
        memcpy(at, &word.u32, 4);
    } else {
        memcpy(at, &code, 8);
    }
}

static void write_element(const struct sweep *sweep, enum fill_kind kind, uint32_t entry, uint64_t seed,
                          uint8_t *element)
{
    const struct format *format = sweep->format;
    if (kind == FILL_SWEEP && sweep->every_word) {
        *element = (uint8_t)(entry * 0x37U);
        return;
    }
    for (uint32_t channel = 0; channel < 4; channel++) {
        if (!format->channels[channel].bits)
            continue;
        const uint64_t code = kind == FILL_MODEST ? modest_code(sweep, hash_pair(seed + channel, entry))
                              : sweep->bits > 16  ? wide_code(sweep, entry, channel, seed)
                                                  : narrow_code(sweep, entry, channel);
        put_bits(element, format->word_size, format->channels[channel], code);
    }
    if (kind == FILL_SWEEP && format->numeric == NUMERIC_SHARED_EXPONENT && entry < sweep->every_code)
        put_bits(element, 4, (struct channel){0, SHARED_EXPONENT_SHIFT, 5}, entry >> sweep->bits);
}

static void write_fill(const struct fill *fill, uint64_t seed, uint8_t *bytes)
{
    if (fill->kind == FILL_BYTES) {
        memcpy(bytes, fill->bytes, fill->count);
    } else if (fill->kind == FILL_COUNT) {
        for (uint32_t i = 0, word = fill->first; i < fill->count; i++, word++)
            memcpy(bytes + (size_t)i * fill->stride, &word, 4);
    } else {
        const struct sweep sweep = sweep_of(fill->format);
        const uint32_t period = fill->kind == FILL_SWEEP ? sweep.length : UINT32_MAX;
        uint32_t entry = fill->first % period;
        for (uint32_t i = 0; i < fill->count; i++) {
            write_element(&sweep, fill->kind, entry, seed, bytes + (size_t)i * fill->stride);
            entry = entry + 1 == period ? 0 : entry + 1;
        }
    }
}

void data_write_buffer(const struct buffer *buffer, uint8_t *bytes, uint64_t size)
{
    data_write_noise(bytes, size, buffer->seed);
    for (const struct fill *fill = buffer->fills; fill < buffer->fills + buffer->fill_count; fill++)
        write_fill(fill, hash_pair(buffer->seed, fill->offset), bytes + fill->offset);
}
