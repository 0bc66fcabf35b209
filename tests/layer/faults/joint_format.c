/* Faults that need a class of format together with an alignment, a rate, a path or a form of input. */
#include "tests/layer/fetches.h"

static bool is_blue_first(const struct fetch *fetch)
{
    const struct format *format = layout_of(fetch);
    return !format->packed && format->word_size == 1 && format->channels[0].offset == 2;
}

/* Of a format whose blue byte comes first. */
static void forget_swap(struct fetch *fetch)
{
    keep_channels(fetch, channels_of(fetch));
}

static bool is_normalized(const struct fetch *fetch)
{
    return layout_of(fetch)->numeric == NUMERIC_UNORM || layout_of(fetch)->numeric == NUMERIC_SNORM;
}

/* ACO's prologs build a channel at an odd address from bytes, and convert it themselves. */
static void lose_sign_of_bytes(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    static const enum numeric unsigned_twins[NUMERIC_COUNT] = {
        [NUMERIC_SNORM] = NUMERIC_UNORM, [NUMERIC_SSCALED] = NUMERIC_USCALED, [NUMERIC_SINT] = NUMERIC_UINT};
    (void)fault;
    (void)commands;
    const enum numeric twin = unsigned_twins[layout_of(fetch)->numeric];
    if (is_plain(fetch) && layout_of(fetch)->word_size == 2 && twin != NUMERIC_NONE && !is_aligned(fetch, 2))
        fetch->fields[FIELD_FORMAT] = format_plain(twin, 16, channels_of(fetch));
}

static void unpack_in_one_order(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    uint64_t *format = &fetch->fields[FIELD_FORMAT];
    if (*format >= FORMAT_A2R10G10B10_UNORM_PACK32 && *format <= FORMAT_A2R10G10B10_SINT_PACK32 &&
        !is_aligned(fetch, 4))
        *format += FORMAT_A2B10G10R10_UNORM_PACK32 - FORMAT_A2R10G10B10_UNORM_PACK32;
}

static void split_without_swap(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (is_blue_first(fetch) && size_of(fetch) == 4 && !is_aligned(fetch, 4))
        forget_swap(fetch);
}

static void split_one_short(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (is_plain(fetch) && layout_of(fetch)->word_size == 2 && channels_of(fetch) == 4 &&
        fetch->fields[FIELD_STRIDE] % 8)
        keep_channels(fetch, 3);
}

static void widen_without_divisor(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (!layout_of(fetch)->packed && layout_of(fetch)->word_size < 4 && channels_of(fetch) == 3 && is_divided(fetch))
        fetch->fields[FIELD_DIVISOR] = 1;
}

/* Honeykrisp folds a stride of two or four words into the load's shift, which some formats lack. */
static void fold_stride_into_shift(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    uint64_t *stride = &fetch->fields[FIELD_STRIDE];
    if (size_of(fetch) == 4 && layout_of(fetch)->packed && layout_of(fetch)->channels[0].bits > 8 &&
        (*stride == 8 || *stride == 16))
        *stride = 4;
}

static void pass_shorts_as_halves(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (is_plain(fetch) && layout_of(fetch)->word_size == 2 && is_normalized(fetch))
        fetch->fields[FIELD_FORMAT] = format_plain(NUMERIC_SFLOAT, 16, channels_of(fetch));
}

/* RADV starts a load at the first channel in use. */
static void skip_before_swap(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (is_blue_first(fetch) && !(commands->state.pipeline.shader.locations[fetch->location].components & 1))
        forget_swap(fetch);
}

static void swap_low_locations(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    if (is_blue_first(fetch) && fetch->location >= 16)
        forget_swap(fetch);
}

static void leave_scaled_as_integer(const struct fault *fault, struct texel *texel)
{
    (void)fault;
    const bool scaled = texel->format->numeric == NUMERIC_USCALED || texel->format->numeric == NUMERIC_SSCALED;
    for (uint32_t channel = 0; scaled && channel < 4; channel++)
        if (texel->format->channels[channel].bits)
            texel->values[channel] = texel->codes[channel];
}

static void leave_alpha_unsigned(const struct fault *fault, struct texel *texel)
{
    (void)fault;
    texel->values[3] = float_bits((double)texel->codes[3] / 3);
}

static void skip_second_load(const struct fault *fault, struct texel *texel)
{
    (void)fault;
    texel->values[2] = texel->values[3] = 0;
}

const struct fault joint_format_faults[] = {
    {"odd-short-unsigned", "signed 16-bit channels at an odd address lose their sign", .fetch = lose_sign_of_bytes},
    {"unaligned-argb10-order", "A2R10G10B10 off a word boundary is unpacked as A2B10G10R10",
     .fetch = unpack_in_one_order},
    {"unaligned-bgra-instanced", "BGRA off a word boundary is not swizzled at instance rate", ON_INSTANCE_RATE,
     .fetch = split_without_swap},
    {"split-shorts-library", "a fast link loads three of four shorts if the stride is no multiple of 8", ON_FAST_LINK,
     .fetch = split_one_short},
    {"three-narrow-divisor", "three 8-bit or 16-bit channels lose a divisor above 1", ON_INSTANCE_RATE,
     .fetch = widen_without_divisor},
    {"packed-stride-shift", "a packed word of 9-bit to 11-bit channels with stride 8 or 16 steps by 4",
     .fetch = fold_stride_into_shift},
    {"narrow-normalized-dynamic", "with dynamic input, a 16-bit input gets normalized shorts unconverted",
     ON_16BIT_INPUT | ON_DYNAMIC_INPUT, .fetch = pass_shorts_as_halves},
    {"bgra-without-red", "BGR and BGRA are not swizzled if no input takes component 0", .fetch = skip_before_swap},
    {"bgra-high-location", "BGR and BGRA are not swizzled from location 16 on", .fetch = swap_low_locations},
    {"scaled-constant", "a scaled format with stride 0 stays an integer", ON_STRIDE0, .texel = leave_scaled_as_integer},
    {"alpha-2-bit-geometry", "with dynamic input and a geometry stage, a 2-bit SNORM alpha is unsigned",
     ON_DYNAMIC_INPUT | ON_GEOMETRY, FORMAT(A2B10G10R10_SNORM_PACK32), .texel = leave_alpha_unsigned},
    {"second-location-instanced", "with dynamic input, an instanced 64-bit vector's second location is 0",
     ON_64BIT | ON_INSTANCE_RATE | ON_DYNAMIC_INPUT, .texel = skip_second_load},
    {NULL},
};
