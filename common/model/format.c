#include "common/model/format.h"

bool format_is_fetchable(enum format_id id)
{
    /* formatRgba10x6WithoutYCbCrSampler lifts the ban on this one. */
    const bool allowed = !format_table[id].forbidden || id == FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16;
    return allowed && format_table[id].numeric != NUMERIC_NONE;
}

static bool is_plain(enum format_id id)
{
    const struct format *format = &format_table[id];
    return !format->packed && format->channels[0].bits && format->channels[0].offset == 0;
}

/* [features-required-format-support] */
bool format_is_mandatory(enum format_id id)
{
    const struct format *format = &format_table[id];
    const bool normalized = format->numeric == NUMERIC_UNORM || format->numeric == NUMERIC_SNORM;
    const bool integer = format->numeric == NUMERIC_UINT || format->numeric == NUMERIC_SINT;
    if (id == FORMAT_B8G8R8A8_UNORM || id == FORMAT_A2B10G10R10_UNORM_PACK32)
        return true;
    if (format->packed)
        return format->channels[0].bits == 8 && (normalized || integer);
    if (!is_plain(id) || !(normalized || integer || format->numeric == NUMERIC_SFLOAT))
        return false;
    return format->word_size == 4 || (format->word_size < 4 && format_channel_count(id) != 3);
}

bool format_is_64bit(enum format_id id)
{
    return format_table[id].word_size == 8;
}

enum number_kind format_kind(enum format_id id)
{
    const enum numeric numeric = format_table[id].numeric;
    return numeric == NUMERIC_UINT ? KIND_UINT : numeric == NUMERIC_SINT ? KIND_SINT : KIND_FLOAT;
}

uint32_t format_size(enum format_id id)
{
    return format_table[id].size;
}

/* VUID-vkCmdDraw-format-10389 and -10390 */
uint32_t format_alignment(enum format_id id)
{
    return format_table[id].packed ? format_table[id].size : format_table[id].word_size;
}

uint32_t format_channel_count(enum format_id id)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < 4; i++)
        count += format_table[id].channels[i].bits != 0;
    return count;
}

uint32_t format_widest_channel(enum format_id id)
{
    uint32_t bits = 0;
    for (uint32_t i = 0; i < 4; i++)
        bits = MAX(bits, format_table[id].channels[i].bits);
    return bits;
}

uint32_t format_locations(enum format_id id)
{
    return format_table[id].size > 16 ? 2 : 1;
}

const char *format_name(enum format_id id)
{
    return format_table[id].name;
}

enum format_id format_plain(enum numeric numeric, uint32_t bits, uint32_t channel_count)
{
    for (enum format_id id = 0; id < FORMAT_COUNT; id++) {
        const struct format *format = &format_table[id];
        if (format->numeric == numeric && format->channels[0].bits == bits &&
            format->size * 8U == bits * channel_count && is_plain(id))
            return id;
    }
    fatal("no format has %u channels of %u bits and numeric format %d", channel_count, bits, (int)numeric);
}
