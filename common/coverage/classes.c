#include "common/coverage/classes.h"

static enum facet class_of_mandatory(enum format_id id)
{
    const struct format *format = &format_table[id];
    if (format_widest_channel(id) == 32)
        return FACET_32_BIT;
    if (id == FORMAT_B8G8R8A8_UNORM || id == FORMAT_A2B10G10R10_UNORM_PACK32)
        return format->packed ? FACET_PACKED_10 : FACET_BGRA;
    return format->numeric == NUMERIC_UNORM    ? FACET_UNORM
           : format->numeric == NUMERIC_SNORM  ? FACET_SNORM
           : format->numeric == NUMERIC_SFLOAT ? FACET_HALF
                                               : FACET_SMALL_INT;
}

enum facet class_of_format(enum format_id id)
{
    const struct format *format = &format_table[id];
    const enum numeric numeric = format->numeric;
    if (!format_is_fetchable(id) || format->core_minor || numeric == NUMERIC_SRGB)
        return NO_FACET;
    if (format_is_mandatory(id))
        return class_of_mandatory(id);
    if (format_is_64bit(id) && numeric == NUMERIC_SFLOAT)
        return format_locations(id) == 2 ? FACET_WIDE_DOUBLE : FACET_DOUBLE;
    if (format_is_64bit(id))
        return numeric == NUMERIC_UINT && format_locations(id) == 1 ? FACET_UINT64 : NO_FACET;
    if (numeric == NUMERIC_UFLOAT)
        return FACET_SMALL_FLOAT;
    if (format->packed)
        return format->channels[3].bits == 2 &&
                       (numeric == NUMERIC_SNORM || numeric == NUMERIC_SSCALED || numeric == NUMERIC_SINT)
                   ? FACET_SIGNED_PACKED
                   : NO_FACET;
    if (format->channels[0].offset)
        return NO_FACET;
    const bool scaled = numeric == NUMERIC_USCALED || numeric == NUMERIC_SSCALED;
    if (format_channel_count(id) == 3)
        return scaled ? NO_FACET : FACET_THREE_NARROW;
    return scaled ? FACET_SCALED : NO_FACET;
}

void classify_format(struct sample *sample, enum format_id format)
{
    sample_set(sample, class_of_format(format));
    sample_set(sample, (enum facet)(FACET_FLOAT + format_kind(format)));
    sample_set(sample, (enum facet)(FACET_1_CHANNEL + format_channel_count(format) - 1));
}

static enum facet class_of_alignment(enum format_id format, uint64_t address, uint32_t stride)
{
    const uint64_t bits = address | stride;
    return bits % format_alignment(format) ? FACET_MISALIGNED
           : stride % 4                    ? FACET_ODD_STRIDE
           : bits % 4                      ? FACET_ODD_START
           : bits % 16                     ? FACET_BY_4
                                           : FACET_BY_16;
}

static enum facet class_of_fit(enum format_id format, uint32_t offset, uint32_t stride)
{
    const uint64_t end = (uint64_t)offset + format_size(format);
    const bool shares_components =
        stride < format_size(format) && stride % format_alignment(format) == 0 && stride % 16;
    return !stride             ? FACET_STRIDE_0
           : offset >= stride  ? FACET_BEYOND
           : shares_components ? FACET_OVERLAPS
           : end > stride      ? FACET_STRADDLES
           : end == stride     ? FACET_AT_END
                               : FACET_INSIDE;
}

void classify_address(struct sample *sample, enum format_id format, uint64_t start, uint32_t offset, uint32_t stride)
{
    sample_set(sample, class_of_alignment(format, start + offset, stride));
    sample_set(sample, class_of_fit(format, offset, stride));
    if (stride)
        sample_set(sample, stride >= 2048  ? FACET_LONGEST_STRIDE
                           : stride >= 256 ? FACET_LONG_STRIDE
                                           : FACET_SHORT_STRIDE);
    if (offset || !sample_has(sample, FACET_STRADDLES))
        sample_set(sample, !offset ? FACET_OFFSET_0 : offset >= 256 ? FACET_FAR_OFFSET : FACET_NEAR_OFFSET);
    sample_set(sample, !start        ? FACET_START_0
                       : start >> 16 ? FACET_FAR_START
                       : start % 4   ? FACET_UNEVEN_START
                                     : FACET_NEAR_START);
}

void classify_input(struct sample *sample, enum format_id format, const struct input *input, uint32_t top)
{
    const uint32_t channels = format_channel_count(format);
    sample_set(sample, top > channels ? FACET_READS_MORE : top == channels ? FACET_READS_STORED : FACET_READS_FEWER);
    sample_set(sample, input->columns     ? FACET_MATRIX
                       : input->length    ? FACET_ARRAY
                       : input->component ? FACET_COMPONENT
                                          : FACET_VECTOR);
}
