/* Faults of conversion, of default components, and of the shader's interface. */
#include <math.h>
#include <string.h>

#include "tests/layer/fault.h"

static void read_as(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    fetch->fields[FIELD_FORMAT] = fault->number;
}

/* The swap of red and blue is recorded against the next attribute. */
static void swap_the_neighbour(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    for (struct fetch *fetch = draw->fetches; fetch + 1 < draw->fetches + SLOTS; fetch++)
        if (fetch[0].used && fetch[0].fields[FIELD_FORMAT] == FORMAT_B8G8R8A8_UNORM &&
            fetch[1].fields[FIELD_FORMAT] == FORMAT_R8G8B8A8_UNORM)
            fetch[1].fields[FIELD_FORMAT] = FORMAT_B8G8R8A8_UNORM;
}

/* As many channels are fetched as components are used, wherever those lie. */
static void count_components(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const enum format_id format = (enum format_id)fetch->fields[FIELD_FORMAT];
    const uint32_t mask = commands->state.pipeline.shader.locations[fetch->location].components;
    const uint32_t used = (uint32_t)__builtin_popcount(mask);
    const bool has_gap = (mask & 1) && (mask & (mask + 1));
    if (format_widest_channel(format) == 32 && used < format_channel_count(format) && has_gap == (fault->number != 0))
        fetch->fields[FIELD_FORMAT] = format_plain(format_table[format].numeric, 32, used);
}

static double value_of(uint64_t bits)
{
    const uint32_t word = (uint32_t)bits;
    float value = 0;
    memcpy(&value, &word, sizeof value);
    return value;
}

enum slip {
    UNSIGNED_ALPHA,
    UNCLAMPED,
    OLD_SNORM,
    POWER_OF_TWO,
    SHORT_MANTISSA,
    DENORMAL_AS_NORMAL,
    HALF_CLAMPED,
    THROUGH_FLOAT,
    SATURATED,
    ONE_CODE,
    HALVES_SWAPPED,
    LOW_HALF_ONLY,
    THIRD_LOST,
    NOT_LINEAR,
    ALPHA_LINEAR,
    GAMMA,
    SMALL_BIAS,
};

static uint64_t slip_of_float(enum slip slip, const struct texel *texel, uint32_t channel)
{
    const uint32_t bits = texel->format->channels[channel].bits;
    const uint64_t code = texel->codes[channel];
    const double with_sign = (double)((int64_t)(code << (64 - bits)) >> (64 - bits));
    const double value = value_of(texel->values[channel]);
    switch (slip) {
    case UNCLAMPED:
        return float_bits(with_sign / (double)low_bits(bits - 1));
    case OLD_SNORM:
        return float_bits((2 * with_sign + 1) / (double)low_bits(bits));
    case POWER_OF_TWO:
        return float_bits(
            code == low_bits(bits) ? 1 : ldexp((double)code, -(int)bits) + ldexp(1, -(int)bits - 1) * (code != 0));
    case DENORMAL_AS_NORMAL:
        return value != 0 && fabs(value) < ldexp(1, -14) ? float_bits((value + copysign(ldexp(1, -14), value)) / 2)
                                                         : texel->values[channel];
    case HALF_CLAMPED:
        return isfinite(value) && fabs(value) >= 65504 ? float_bits(value / 2) : texel->values[channel];
    case NOT_LINEAR:
        return texel->maintenance10 ? float_bits((double)code / 255) : texel->values[channel];
    case ALPHA_LINEAR:
        return channel == 3 ? float_bits(pow(value, 2.2)) : texel->values[channel];
    case GAMMA:
        return channel < 3 ? float_bits(pow((double)code / 255, 2.2)) : texel->values[channel];
    default:
        return channel == 2 ? float_bits(value * 2) : texel->values[channel];
    }
}

static uint64_t slip_of_channel(const struct fault *fault, const struct texel *texel, uint32_t channel)
{
    const uint64_t value = texel->values[channel];
    const uint64_t code = texel->codes[channel];
    const bool is_integer = texel->format->numeric == NUMERIC_SINT;
    switch ((enum slip)fault->number) {
    case UNSIGNED_ALPHA:
        return channel < 3 ? value : is_integer ? code : float_bits((double)code);
    case SHORT_MANTISSA:
        return value & ~low_bits((uint32_t)fault->other);
    case THROUGH_FLOAT:
        return (uint64_t)(float)value;
    case SATURATED:
        return MIN(value, fault->other);
    case ONE_CODE:
        return code == fault->other && channel == 1 ? 0 : value;
    case HALVES_SWAPPED:
        return channel == 3 ? value << 32 | value >> 32 : value;
    case LOW_HALF_ONLY:
        return (uint64_t)(int64_t)(int32_t)value;
    case THIRD_LOST:
        return channel == 2 ? texel->values[0] : value;
    default:
        return slip_of_float((enum slip)fault->number, texel, channel);
    }
}

static void slip(const struct fault *fault, struct texel *texel)
{
    for (uint32_t channel = 0; channel < 4; channel++)
        if (texel->format->channels[channel].bits)
            texel->values[channel] = slip_of_channel(fault, texel, channel);
}

/* Gives an absent alpha the bits `other`, in formats of the kind `number`. */
static void fill_alpha(const struct fault *fault, struct texel *texel)
{
    if (!texel->format->channels[3].bits &&
        format_kind((enum format_id)(texel->format - format_table)) == fault->number)
        texel->values[3] = fault->other;
}

static void fill_outside(const struct fault *fault, struct texel *texel)
{
    const bool is_float = format_kind((enum format_id)(texel->format - format_table)) == KIND_FLOAT;
    if (texel->outside)
        texel->values[fault->number] = !fault->other ? 0 : is_float ? float_bits((double)fault->other) : fault->other;
}

static void replicate_red(const struct fault *fault, struct texel *texel)
{
    (void)fault;
    texel->values[1] = texel->values[2] = texel->values[0];
}

static void keep(const struct fault *fault, struct texel *texel)
{
    (void)fault;
    (void)texel;
}

static void ignore_array_component(struct input_variable *variable)
{
    variable->component = variable->is_array ? 0 : variable->component;
}

static void ignore_wide_component(struct input_variable *variable)
{
    variable->component = variable->bits == 64 ? 0 : variable->component;
}

static void halve_narrow_component(struct input_variable *variable)
{
    variable->component /= variable->bits == 16 ? 2 : 1;
}

static void align_vec3(struct input_variable *variable)
{
    variable->component = variable->rows == 3 && !variable->is_float ? 0 : variable->component;
}

static void align_vec2(struct input_variable *variable)
{
    variable->component &= variable->rows == 2 ? 2 : 3;
}

const struct fault value_faults[] = {
    {"alpha-2-bit-sint", "a 2-bit signed alpha comes back unsigned", FORMAT(A2B10G10R10_SINT_PACK32), .texel = slip,
     .number = UNSIGNED_ALPHA},
    {"alpha-2-bit-sscaled", "the same in a scaled format, with dynamic input only", ON_DYNAMIC_INPUT,
     FORMAT(A2R10G10B10_SSCALED_PACK32), .texel = slip, .number = UNSIGNED_ALPHA},
    {"snorm-unclamped", "the lowest SNORM code is not clamped", FORMAT(R16G16_SNORM), .texel = slip,
     .number = UNCLAMPED},
    {"snorm-old-formula", "SNORM uses OpenGL 2's formula", FORMAT(A2B10G10R10_SNORM_PACK32), .texel = slip,
     .number = OLD_SNORM},
    {"unorm-power-of-two", "UNORM is divided by 2^b, with a bias that keeps 0 and 1", FORMAT(R16_UNORM), .texel = slip,
     .number = POWER_OF_TWO},
    {"unorm-half-precision", "UNORM goes through a half float", FORMAT(R8G8_UNORM), .texel = slip,
     .number = SHORT_MANTISSA, .other = 13},
    {"float-24-bits", "a float loses its low 8 bits", FORMAT(R32G32B32_SFLOAT), .texel = slip, .number = SHORT_MANTISSA,
     .other = 8},
    {"float-last-bit", "an instance-rate float loses its last bit", ON_INSTANCE_RATE, FORMAT(R32G32_SFLOAT),
     .texel = slip, .number = SHORT_MANTISSA, .other = 1},
    {"half-denormal", "a half's denormals get a hidden bit", FORMAT(R16G16_SFLOAT), .texel = slip,
     .number = DENORMAL_AS_NORMAL},
    {"half-largest", "the largest half is wrong", FORMAT(R16_SFLOAT), .texel = slip, .number = HALF_CLAMPED},
    {"small-float-denormal", "11-bit denormals get a hidden bit", FORMAT(B10G11R11_UFLOAT_PACK32), .texel = slip,
     .number = DENORMAL_AS_NORMAL},
    {"small-float-missing", "an advertised packed float is missing from the fetch table",
     FORMAT(B10G11R11_UFLOAT_PACK32), .fetch = read_as, .number = FORMAT_R32_SFLOAT},
    {"shared-exponent-blue", "blue has another bias", FORMAT(E5B9G9R9_UFLOAT_PACK32), .texel = slip,
     .number = SMALL_BIAS},
    {"uint-through-float", "an integer goes through a float", FORMAT(R32G32_UINT), .texel = slip,
     .number = THROUGH_FLOAT},
    {"uint-saturated", "an unsigned 16-bit integer saturates as a signed one", FORMAT(R16G16B16_UINT), .texel = slip,
     .number = SATURATED, .other = 0x7fff},
    {"one-code", "one code of a table is wrong", FORMAT(R16G16B16A16_UNORM), .texel = slip, .number = ONE_CODE,
     .other = 0x5a3c},
    {"int-min", "the lowest integer is taken as a negative zero", FORMAT(R32G32B32A32_SINT), .texel = slip,
     .number = ONE_CODE, .other = 0x80000000},
    {"sign-lost-3-bytes", "three signed bytes are not sign-extended", FORMAT(R8G8B8_SINT), .fetch = read_as,
     .number = FORMAT_R8G8B8_UINT},
    {"sign-lost-library", "fast-linked code reads scaled shorts as unsigned", ON_FAST_LINK, FORMAT(R16G16_SSCALED),
     .fetch = read_as, .number = FORMAT_R16G16_USCALED},
    {"scaled-as-normalized", "a scaled format is normalized", FORMAT(B8G8R8A8_USCALED), .fetch = read_as,
     .number = FORMAT_B8G8R8A8_UNORM},
    {"swizzle-bgr", "B8G8R8 is not swizzled", FORMAT(B8G8R8_SNORM), .fetch = read_as, .number = FORMAT_R8G8B8_SNORM},
    {"swizzle-565", "the two 565 formats are mixed up", FORMAT(B5G6R5_UNORM_PACK16), .fetch = read_as,
     .number = FORMAT_R5G6B5_UNORM_PACK16},
    {"swizzle-objects", "with shader objects BGRA is not swizzled", ON_OBJECTS, FORMAT(B8G8R8A8_UNORM),
     .fetch = read_as, .number = FORMAT_R8G8B8A8_UNORM},
    {"swizzle-robust", "robust fetch code does not swizzle", ON_ROBUST_2, FORMAT(B8G8R8A8_UNORM), .fetch = read_as,
     .number = FORMAT_R8G8B8A8_UNORM},
    {"swizzle-neighbour", "the red and blue swap is recorded against the wrong attribute", .draw = swap_the_neighbour},
    {"a8-in-red", "A8 arrives in red", FORMAT(A8_UNORM), .fetch = read_as, .number = FORMAT_R8_UNORM},
    {"padding-read", "the padding of R10X6 counts", FORMAT(R10X6_UNORM_PACK16), .fetch = read_as,
     .number = FORMAT_R16_UNORM},
    {"three-as-four", "three shorts are fetched as four", FORMAT(R16G16B16_SFLOAT), .fetch = read_as,
     .number = FORMAT_R16G16B16A16_SFLOAT},
    {"srgb-not-linear", "sRGB is not linearized, though maintenance10 is enabled", FORMAT(R8G8B8A8_SRGB), .texel = slip,
     .number = NOT_LINEAR},
    {"srgb-alpha", "the alpha of sRGB is linearized too", FORMAT(B8G8R8A8_SRGB), .texel = slip, .number = ALPHA_LINEAR},
    {"srgb-gamma", "sRGB is a plain gamma of 2.2", FORMAT(R8_SRGB), .texel = slip, .number = GAMMA},
    {"fill-float-in-integer", "an integer's absent alpha is 1.0", FORMAT(R16G16_SINT), .texel = fill_alpha,
     .number = KIND_SINT, .other = 0x3f800000},
    {"fill-integer-in-scaled", "a scaled format's absent alpha is integer 1", FORMAT(R8G8_USCALED), .texel = fill_alpha,
     .number = KIND_FLOAT, .other = 1},
    {"fill-stride-0", "a constant attribute's absent alpha is 0", ON_STRIDE0, .texel = fill_alpha,
     .number = KIND_FLOAT},
    {"fill-16-bit-input", "a 16-bit input gets the low half of a 32-bit default", ON_16BIT_INPUT, .texel = fill_alpha,
     .number = KIND_FLOAT},
    {"fill-null", "a null buffer's absent alpha is 0", ON_NULL, .texel = fill_alpha, .number = KIND_UINT},
    {"fill-luminance", "one channel is copied to green and blue", FORMAT(R8_UNORM), .texel = replicate_red},
    {"outside-alpha-0", "outside the range an absent alpha is 0", ON_ROBUST_2, .texel = fill_outside, .number = 3},
    {"outside-alpha-1", "outside the range a present alpha is 1", ON_ROBUST_2, .texel = fill_outside, .number = 3,
     .other = 1},
    {"outside-junk", "outside the range, robustBufferAccess gives a value from nowhere", ON_ROBUST_1,
     .texel = fill_outside, .other = 123456789},
    {"undescribed-float-1", "an undescribed integer location gets 1.0", ON_UNDESCRIBED, .fetch = read_as,
     .number = FORMAT_R32_SFLOAT},
    {"undescribed-not-as-reported", "an undescribed location gives another default than maintenance9 reports",
     ON_UNDESCRIBED, .fetch = read_as, .number = FORMAT_R32G32B32A32_UINT},
    {"narrow-not-converted", "a 16-bit input gets the low half of a 32-bit float", ON_16BIT_INPUT,
     FORMAT(R32G32_SFLOAT), .fetch = read_as, .number = FORMAT_R16G16_SFLOAT},
    {"double-through-float", "a double keeps a float's 23 mantissa bits", FORMAT(R64G64_SFLOAT), .texel = slip,
     .number = SHORT_MANTISSA, .other = 29},
    {"double-wrong-register", "separately compiled fetch code swaps a double's halves", ON_FAST_LINK,
     FORMAT(R64G64B64A64_SFLOAT), .texel = slip, .number = HALVES_SWAPPED},
    {"int64-low-half", "a 64-bit integer is extended from its low half", FORMAT(R64_SINT), .texel = slip,
     .number = LOW_HALF_ONLY},
    {"uint64-low-half", "an unsigned one is too", FORMAT(R64_UINT), .texel = slip, .number = LOW_HALF_ONLY},
    {"second-location-repeats", "the second location of a 64-bit vector repeats the first", FORMAT(R64G64B64_UINT),
     .texel = slip, .number = THIRD_LOST},
    {"double-matrix-column", "the same, only in the columns of a matrix", ON_MATRIX | ON_64BIT, .texel = slip,
     .number = THIRD_LOST},
    {"converted-at-first-submit", "converted vertex data is kept for a second submission", .texel = keep,
     .converts_once = true},
    {"component-mask-unshifted", "the mask of used components is not shifted by Component", .fetch = count_components},
    {"component-mask-gap", "a gap among the used components shortens the fetch", .fetch = count_components,
     .number = 1},
    {"component-array", "Component is ignored on arrays", .variable = ignore_array_component},
    {"component-double", "Component is ignored on 64-bit inputs", .variable = ignore_wide_component},
    {"component-16-bit", "Component counts 16-bit inputs in pairs", .variable = halve_narrow_component},
    {"component-ivec3", "Component is ignored on integer vectors of three", .variable = align_vec3},
    {"component-vec2-odd", "a vector of two starts at an even component", .variable = align_vec2},
    {"dynamic-index", "a dynamic index into an input is ignored", .ignores_dynamic_index = true},
    {"mandatory-not-advertised", "a mandatory format is not advertised", .misreports_format = true,
     .format = FORMAT_A8B8G8R8_SINT_PACK32},
    {"forbidden-advertised", "a depth format is advertised for vertices", .misreports_format = true,
     .format = FORMAT_D32_SFLOAT},
    {NULL},
};
