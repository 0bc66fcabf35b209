/* What several faults ask of a fetch or a draw, and do to it. */
#ifndef VICT_TESTS_LAYER_FETCHES_H
#define VICT_TESTS_LAYER_FETCHES_H

#include "tests/layer/fault.h"

#define FIELD_BIT(field) (1U << (field))
#define BUFFER_FIELDS (FIELD_BIT(FIELD_BUFFER) | FIELD_BIT(FIELD_BIND_OFFSET) | FIELD_BIT(FIELD_SIZE))

static inline bool follows_a_draw(const struct commands *commands)
{
    return commands->draw_count && !(commands->works & (1U << WORK_BEGIN | 1U << WORK_SECONDARY));
}

/* Whether the draw's parameters are known while it is recorded. */
static inline bool has_records(const struct draw *draw)
{
    return draw->records && draw->record_count;
}

static inline void copy_fields(struct fetch *to, const struct fetch *from, uint32_t fields)
{
    for (enum field field = 0; to->used && from->used && field < FETCH_FIELDS; field++)
        if (fields & FIELD_BIT(field))
            to->fields[field] = from->fields[field];
}

static inline const struct format *layout_of(const struct fetch *fetch)
{
    return &format_table[fetch->fields[FIELD_FORMAT]];
}

static inline uint32_t size_of(const struct fetch *fetch)
{
    return format_size((enum format_id)fetch->fields[FIELD_FORMAT]);
}

static inline uint32_t channels_of(const struct fetch *fetch)
{
    return format_channel_count((enum format_id)fetch->fields[FIELD_FORMAT]);
}

/* R, RG, RGB or RGBA in this order, with channels of up to 32 bits. */
static inline bool is_plain(const struct fetch *fetch)
{
    const struct format *format = layout_of(fetch);
    return !format->packed && format->word_size <= 4 && format->channels[0].bits == 8 * format->word_size &&
           !format->channels[0].offset;
}

/* Of a plain format. The others get their defaults. */
static inline void keep_channels(struct fetch *fetch, uint32_t count)
{
    fetch->fields[FIELD_FORMAT] = format_plain(layout_of(fetch)->numeric, layout_of(fetch)->channels[0].bits, count);
}

/* Whether the address of every element is a multiple of `bytes`. */
static inline bool is_aligned(const struct fetch *fetch, uint32_t bytes)
{
    const uint64_t *fields = fetch->fields;
    return (fields[FIELD_BIND_OFFSET] + fields[FIELD_OFFSET]) % bytes == 0 && fields[FIELD_STRIDE] % bytes == 0;
}

static inline bool has_divisor(const struct fetch *fetch, uint64_t divisor)
{
    return fetch->used && fetch->fields[FIELD_RATE] && fetch->fields[FIELD_DIVISOR] == divisor;
}

/* At instance rate, with a divisor above 1. */
static inline bool is_divided(const struct fetch *fetch)
{
    return fetch->used && fetch->fields[FIELD_RATE] && fetch->fields[FIELD_DIVISOR] > 1;
}

#endif
