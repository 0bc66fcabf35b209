#include "generators/simplify/buffers.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "generators/data/data.h"

enum simplified simplify_plain_buffer(struct test_case *c, uint32_t variant)
{
    const uint32_t fill = take(&variant, MAX_FILLS + 1);
    struct buffer *buffer = &c->buffers[variant % MAX_BUFFERS];
    if (variant >= c->buffer_count)
        return NO_SUCH_VARIANT;
    if (fill == 0)
        buffer->fill_count = 0;
    else if (fill - 1 < buffer->fill_count)
        REMOVE(buffer->fills, buffer->fill_count, fill - 1);
    else
        return NOTHING_TO_DO;
    return SIMPLIFIED;
}

/* Where one code of a sweep fails, moves that code to the front, so that the draw can start at 0. */
enum simplified simplify_rebase_fills(struct test_case *c, uint32_t variant)
{
    const bool instances = take(&variant, 2);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    uint32_t *first = instances ? &step->draw.records[0].first_instance : &step->draw.records[0].first;
    if (step->kind != STEP_DRAW || !*first)
        return NOTHING_TO_DO;
    for (struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        for (struct fill *fill = buffer->fills; fill < buffer->fills + buffer->fill_count; fill++) {
            if (fill->kind != FILL_BYTES && fill->count > *first) {
                fill->first += *first;
                fill->count -= *first;
            }
        }
    }
    *first = 0;
    return SIMPLIFIED;
}

/* Offsets that only add up to alignment cannot be lowered one at a time. Clears both, or one and aligns the other. */
enum simplified simplify_zero_offsets(struct test_case *c, uint32_t variant)
{
    enum { BOTH, OF_BINDS, OF_ATTRIBUTES, VARIANT_COUNT, ALIGNMENT = 8 };
    bool changed = false;
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->attribute_count; i++) {
            uint32_t *offset = &layout->attributes[i].offset;
            changed |= variant != OF_BINDS && *offset;
            *offset = variant == OF_BINDS ? (uint32_t)round_up(*offset, ALIGNMENT) : 0;
        }
    }
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
            uint64_t *offset = &step->bind.buffers[i].offset;
            changed |= variant != OF_ATTRIBUTES && *offset;
            *offset = variant == OF_ATTRIBUTES ? round_up(*offset, ALIGNMENT) : 0;
        }
    }
    for (uint32_t i = 0; variant != BOTH && i < c->buffer_count; i++)
        c->buffers[i].size += ALIGNMENT;
    return variant >= VARIANT_COUNT ? NO_SUCH_VARIANT : changed ? SIMPLIFIED : NOTHING_TO_DO;
}

/* Moves every bind of a buffer to the front, and keeps its distance from the end. */
enum simplified simplify_cut_buffer_head(struct test_case *c, uint32_t variant)
{
    uint64_t head = UINT64_MAX;
    if (variant >= c->buffer_count)
        return NO_SUCH_VARIANT;
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
            for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
                struct bound_buffer *bound = &step->bind.buffers[i];
                if (bound->buffer == variant && pass == 0)
                    head = MIN(head, bound->offset);
                else if (bound->buffer == variant)
                    bound->offset -= head;
            }
        }
    }
    if (!head || head == UINT64_MAX)
        return NOTHING_TO_DO;
    struct buffer *buffer = &c->buffers[variant];
    buffer->size -= head;
    for (uint32_t i = buffer->fill_count; i-- > 0;) {
        if (buffer->fills[i].offset >= head)
            buffer->fills[i].offset -= head;
        else
            REMOVE(buffer->fills, buffer->fill_count, i);
    }
    return SIMPLIFIED;
}

/* Where the bytes of one element are all that matters, writes them out, and reads them at address 0. */
enum simplified simplify_spell_out_element(struct test_case *c, uint32_t variant)
{
    struct state state;
    struct step *last = &c->steps[c->step_count - 1];
    if (variant > 0 || last->kind != STEP_DRAW || c->buffer_count != 1)
        return NO_SUCH_VARIANT;
    state_reset(&state);
    for (const struct step *step = c->steps; step < last; step++)
        state_apply(&state, c, step);
    const struct layout *layout = state_layout(&state, c);
    if (layout->attribute_count != 1)
        return NO_SUCH_VARIANT;
    const struct attribute attribute = layout->attributes[0];
    const struct binding *binding = layout_binding(layout, attribute.binding);
    struct draw_args *record = &last->draw.records[0];
    uint32_t stride = 0;
    state_stride(&state, c, binding, &stride);
    const uint64_t address =
        state.bindings[attribute.binding].range.offset + attribute.offset +
        (uint64_t)stride * (binding->rate == RATE_INSTANCE ? record->first_instance : record->first);
    struct fill literal = {.kind = FILL_BYTES, .count = format_size(attribute.format)};
    struct buffer *buffer = &c->buffers[0];
    if (address + literal.count > buffer->size || (!address && !buffer->fill_count))
        return NO_SUCH_VARIANT;
    uint8_t *bytes = allocate((size_t)buffer->size, 1);
    data_write_buffer(buffer, bytes, buffer->size);
    memcpy(literal.bytes, bytes + address, literal.count);
    free(bytes);
    *buffer = (struct buffer){.size = literal.count, .seed = buffer->seed, .fill_count = 1, .fills = {literal}};
    record->first = record->first_instance = 0;
    simplify_zero_offsets(c, 0);
    return SIMPLIFIED;
}
