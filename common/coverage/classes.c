#include "common/coverage/classes.h"

static enum factor_value class_of_mandatory(enum format_id id)
{
    const struct format *format = &format_table[id];
    if (format_widest_channel(id) == 32)
        return FV_32_BIT;
    if (id == FORMAT_B8G8R8A8_UNORM || id == FORMAT_A2B10G10R10_UNORM_PACK32)
        return format->packed ? FV_PACKED_10 : FV_BGRA;
    return format->numeric == NUMERIC_UNORM    ? FV_UNORM
           : format->numeric == NUMERIC_SNORM  ? FV_SNORM
           : format->numeric == NUMERIC_SFLOAT ? FV_HALF
                                               : FV_SMALL_INT;
}

enum factor_value class_of_format(enum format_id id)
{
    const struct format *format = &format_table[id];
    const enum numeric numeric = format->numeric;
    if (!format_is_fetchable(id) || format->core_minor || numeric == NUMERIC_SRGB)
        return FV_NONE;
    if (format_is_mandatory(id))
        return class_of_mandatory(id);
    if (format_is_64bit(id) && numeric == NUMERIC_SFLOAT)
        return format_locations(id) == 2 ? FV_WIDE_DOUBLE : FV_DOUBLE;
    if (format_is_64bit(id))
        return numeric == NUMERIC_UINT && format_locations(id) == 1 ? FV_UINT64 : FV_NONE;
    if (numeric == NUMERIC_UFLOAT)
        return FV_SMALL_FLOAT;
    if (format->packed)
        return format->channels[3].bits == 2 &&
                       (numeric == NUMERIC_SNORM || numeric == NUMERIC_SSCALED || numeric == NUMERIC_SINT)
                   ? FV_SIGNED_PACKED
                   : FV_NONE;
    if (format->channels[0].offset)
        return FV_NONE;
    const bool scaled = numeric == NUMERIC_USCALED || numeric == NUMERIC_SSCALED;
    if (format_channel_count(id) == 3)
        return scaled ? FV_NONE : FV_THREE_NARROW;
    return scaled ? FV_SCALED : FV_NONE;
}

void classify_format(struct factors *factors, enum format_id format)
{
    factors_set(factors, class_of_format(format));
    static const enum factor_value kinds[KIND_COUNT] = {
        [KIND_FLOAT] = FV_FLOAT, [KIND_SINT] = FV_SINT, [KIND_UINT] = FV_UINT};
    static const enum factor_value channels[] = {FV_NONE, FV_1_CHANNEL, FV_2_CHANNELS, FV_3_CHANNELS, FV_4_CHANNELS};
    factors_set(factors, kinds[format_kind(format)]);
    factors_set(factors, channels[format_channel_count(format)]);
}

static enum factor_value class_of_alignment(enum format_id format, uint64_t address, uint32_t stride)
{
    const uint64_t bits = address | stride;
    return bits % format_alignment(format) ? FV_MISALIGNED
           : stride % 4                    ? FV_ODD_STRIDE
           : bits % 4                      ? FV_ODD_START
           : bits % 16                     ? FV_BY_4
                                           : FV_BY_16;
}

static enum factor_value class_of_fit(enum format_id format, uint32_t offset, uint32_t stride)
{
    const uint64_t end = (uint64_t)offset + format_size(format);
    const bool shares_components =
        stride < format_size(format) && stride % format_alignment(format) == 0 && stride % 16;
    return !stride             ? FV_STRIDE_0
           : offset >= stride  ? FV_BEYOND
           : shares_components ? FV_OVERLAPS
           : end > stride      ? FV_STRADDLES
           : end == stride     ? FV_AT_END
                               : FV_INSIDE;
}

void classify_address(struct factors *factors, enum format_id format, uint64_t start, uint32_t offset, uint32_t stride)
{
    factors_set(factors, class_of_alignment(format, start + offset, stride));
    factors_set(factors, class_of_fit(format, offset, stride));
    if (stride)
        factors_set(factors, stride >= 2048 ? FV_LONGEST_STRIDE : stride >= 256 ? FV_LONG_STRIDE : FV_SHORT_STRIDE);
    if (offset || !factors_have(factors, FV_STRADDLES))
        factors_set(factors, !offset ? FV_OFFSET_0 : offset >= 256 ? FV_FAR_OFFSET : FV_NEAR_OFFSET);
    factors_set(factors, !start        ? FV_START_0
                         : start >> 16 ? FV_FAR_START
                         : start % 4   ? FV_UNEVEN_START
                                       : FV_NEAR_START);
}

void classify_input(struct factors *factors, enum format_id format, const struct input *input, uint32_t top)
{
    const uint32_t channels = format_channel_count(format);
    factors_set(factors, top > channels ? FV_READS_MORE : top == channels ? FV_READS_STORED : FV_READS_FEWER);
    factors_set(factors, input->columns     ? FV_MATRIX
                         : input->length    ? FV_ARRAY
                         : input->component ? FV_COMPONENT
                                            : FV_VECTOR);
}
