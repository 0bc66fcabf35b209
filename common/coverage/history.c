#include "common/coverage/history.h"

#include <string.h>

_Static_assert(STEP_KIND_COUNT <= 64, "a set of step kinds is the bits of one word");

void history_start(struct history *history, const struct test_case *c)
{
    *history = (struct history){c};
}

enum factor_value history_event_of(const struct step *step)
{
    static const enum factor_value events[STEP_KIND_COUNT] = {
        [STEP_DRAW] = FV_AFTER_EMPTY_DRAW,          [STEP_COPY] = FV_AFTER_COPY_BUFFER,
        [STEP_COPY_INDICES] = FV_AFTER_COPY_BUFFER, [STEP_BEGIN_PASS] = FV_AFTER_NEW_PASS,
        [STEP_END_PASS] = FV_AFTER_NEW_PASS,        [STEP_NEXT_SUBPASS] = FV_AFTER_NEW_PASS,
        [STEP_RESUME] = FV_AFTER_NEW_PASS,          [STEP_CLEAR_ATTACHMENT] = FV_AFTER_CLEAR_ATTACHMENT,
        [STEP_CLEAR_IMAGE] = FV_AFTER_CLEAR_IMAGE,  [STEP_BLIT_IMAGE] = FV_AFTER_BLIT,
        [STEP_COPY_IMAGE] = FV_AFTER_COPY_IMAGE,    [STEP_PUSH_CONSTANTS] = FV_AFTER_CONSTANTS,
        [STEP_DESCRIPTORS] = FV_AFTER_DESCRIPTORS,  [STEP_META] = FV_AFTER_META,
        [STEP_BEGIN_SECONDARY] = FV_IN_SECONDARY,   [STEP_END_SECONDARY] = FV_AFTER_SECONDARY,
        [STEP_NEXT_BUFFER] = FV_AFTER_SUBMISSION,   [STEP_SUBMIT] = FV_AFTER_SUBMISSION,
        [STEP_SUBMIT_TWICE] = FV_AFTER_SUBMISSION};
    return step->kind != STEP_DRAW && step_dispatches(step) ? FV_AFTER_DISPATCH : events[step->kind];
}

void history_note_step(struct history *history, const struct step *step)
{
    const enum factor_value event = history_event_of(step);
    /* Work outside a pass ends it anyway. */
    if (event && (event != FV_AFTER_NEW_PASS || !history->work))
        history->work = event;
    history->pipeline_binds += step->kind == STEP_PIPELINE;
    history->setters |= UINT64_C(1) << step->kind;
}

void history_note_draw(struct history *history, const struct state *state, const struct draw *draw, uint64_t read)
{
    *history = (struct history){history->c, draw, *state, read};
}

static uint32_t bit_of(enum factor_value change)
{
    return 1U << (change - FV_NO_CHANGE);
}

static uint32_t changes_at(const struct history *history, const struct state *state, uint32_t location, bool same_draw)
{
    const struct test_case *c = history->c;
    if (!(history->read >> location & 1))
        return bit_of(FV_NEW_ATTRIBUTE);
    const struct state *states[2] = {&history->state, state};
    const struct attribute *attributes[2];
    const struct binding *bindings[2];
    const struct bound_buffer *ranges[2];
    uint32_t strides[2] = {0};
    for (uint32_t i = 0; i < 2; i++) {
        attributes[i] = layout_attribute(state_layout(states[i], c), location);
        bindings[i] = layout_binding(state_layout(states[i], c), attributes[i]->binding);
        ranges[i] = &states[i]->bindings[attributes[i]->binding].range;
        state_stride(states[i], c, bindings[i], &strides[i]);
    }
    const bool real = ranges[0]->buffer != NONE && ranges[1]->buffer != NONE;
    const bool same_rate =
        bindings[0]->rate == bindings[1]->rate && binding_divisor(bindings[0]) == binding_divisor(bindings[1]);
    const uint32_t changes = (attributes[0]->format != attributes[1]->format ? bit_of(FV_NEW_FORMAT) : 0) |
                             (attributes[0]->offset != attributes[1]->offset ? bit_of(FV_NEW_OFFSET) : 0) |
                             (attributes[0]->binding != attributes[1]->binding ? bit_of(FV_NEW_NUMBER) : 0) |
                             (strides[0] != strides[1] ? bit_of(FV_NEW_STRIDE) : 0) |
                             (same_rate ? 0 : bit_of(FV_NEW_RATE)) |
                             (ranges[0]->buffer != ranges[1]->buffer ? bit_of(FV_NEW_BUFFER) : 0) |
                             (real && ranges[0]->offset != ranges[1]->offset ? bit_of(FV_NEW_RANGE) : 0);
    /* A size follows the stride and the draw, so it counts only where it changes alone. */
    const bool resized = real && ranges[0]->sized && ranges[1]->sized && ranges[0]->size != ranges[1]->size;
    return !changes && resized && same_draw ? bit_of(FV_NEW_RANGE) : changes;
}

static enum factor_value name_change(uint32_t own, uint32_t all, enum factor_value otherwise)
{
    if (!own)
        return all ? FV_NEW_NEIGHBOUR : otherwise;
    return all & (all - 1) ? FV_SEVERAL_CHANGES : (enum factor_value)(FV_NO_CHANGE + bit_length(own) - 1);
}

static enum factor_value name_event(const struct history *history, const struct state *state)
{
    const uint32_t all = 1U << STEP_PIPELINE | 1U << STEP_BIND | 1U << STEP_INDICES;
    if (history->work)
        return history->work;
    if (history->pipeline_binds > 1)
        return FV_AFTER_DETOUR;
    if ((history->setters & all) == all && state->indices.list == history->state.indices.list)
        return FV_AFTER_REPETITION;
    return draw_has_arguments(history->draw) ? FV_AFTER_INDIRECT_DRAW : FV_NO_EVENT;
}

enum factor_value history_compare(const struct history *history, const struct state *state, const struct draw *draw,
                                  uint64_t read, uint8_t changes[MAX_LOCATIONS])
{
    memset(changes, FV_NONE, MAX_LOCATIONS);
    if (!history->draw)
        return FV_NONE;
    const struct draw_args *old = &history->draw->records[0];
    const struct draw_args *now = &draw->records[0];
    const bool same_draw = old->first == now->first && old->vertex_offset == now->vertex_offset &&
                           old->first_instance == now->first_instance;
    const enum factor_value otherwise = history->state.pipeline != state->pipeline ? FV_NEW_SHADER
                                        : same_draw                                ? FV_NO_CHANGE
                                                                                   : FV_NEW_ARGUMENTS;
    uint32_t own[MAX_LOCATIONS] = {0};
    uint32_t all = history->read & ~read ? bit_of(FV_NEW_NEIGHBOUR) : 0;
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++) {
        own[location] = read >> location & 1 ? changes_at(history, state, location, same_draw) : 0;
        all |= own[location];
    }
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++)
        changes[location] = (uint8_t)name_change(own[location], all, otherwise);
    return name_event(history, state);
}
