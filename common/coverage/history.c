#include "common/coverage/history.h"

#include <string.h>

void history_start(struct history *history, const struct test_case *c)
{
    *history = (struct history){c};
}

enum facet history_event_of(const struct step *step)
{
    static const enum facet events[STEP_KIND_COUNT] = {
        [STEP_DRAW] = FACET_AFTER_EMPTY_DRAW,          [STEP_COPY] = FACET_AFTER_COPY_BUFFER,
        [STEP_COPY_INDICES] = FACET_AFTER_COPY_BUFFER, [STEP_BEGIN_PASS] = FACET_AFTER_NEW_PASS,
        [STEP_END_PASS] = FACET_AFTER_NEW_PASS,        [STEP_NEXT_SUBPASS] = FACET_AFTER_NEW_PASS,
        [STEP_RESUME] = FACET_AFTER_NEW_PASS,          [STEP_CLEAR_ATTACHMENT] = FACET_AFTER_CLEAR_ATTACHMENT,
        [STEP_CLEAR_IMAGE] = FACET_AFTER_CLEAR_IMAGE,  [STEP_BLIT_IMAGE] = FACET_AFTER_BLIT,
        [STEP_COPY_IMAGE] = FACET_AFTER_COPY_IMAGE,    [STEP_PUSH_CONSTANTS] = FACET_AFTER_CONSTANTS,
        [STEP_DESCRIPTORS] = FACET_AFTER_DESCRIPTORS,  [STEP_CHORE] = FACET_AFTER_CHORE,
        [STEP_BEGIN_SECONDARY] = FACET_IN_SECONDARY,   [STEP_END_SECONDARY] = FACET_AFTER_SECONDARY,
        [STEP_NEXT_BUFFER] = FACET_AFTER_SUBMISSION,   [STEP_SUBMIT] = FACET_AFTER_SUBMISSION,
        [STEP_SUBMIT_TWICE] = FACET_AFTER_SUBMISSION};
    return step->kind != STEP_DRAW && step_dispatches(step) ? FACET_AFTER_DISPATCH : events[step->kind];
}

void history_note_step(struct history *history, const struct step *step)
{
    const enum facet event = history_event_of(step);
    /* Work outside a pass ends it anyway. */
    if (event && (event != FACET_AFTER_NEW_PASS || !history->work))
        history->work = event;
    history->pipeline_binds += step->kind == STEP_PIPELINE;
    history->setters |= (uint32_t)(step->kind <= STEP_BIND) << step->kind;
}

void history_note_draw(struct history *history, const struct state *state, const struct draw *draw, uint64_t read)
{
    *history = (struct history){history->c, draw, *state, read};
}

static uint32_t bit_of(enum facet change)
{
    return 1U << (change - FACET_NO_CHANGE);
}

static uint32_t changes_at(const struct history *history, const struct state *state, uint32_t location, bool same_draw)
{
    const struct test_case *c = history->c;
    if (!(history->read >> location & 1))
        return bit_of(FACET_NEW_ATTRIBUTE);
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
    const bool differs[] = {attributes[0]->format != attributes[1]->format,
                            attributes[0]->offset != attributes[1]->offset,
                            attributes[0]->binding != attributes[1]->binding,
                            strides[0] != strides[1],
                            bindings[0]->rate != bindings[1]->rate ||
                                binding_divisor(bindings[0]) != binding_divisor(bindings[1]),
                            ranges[0]->buffer != ranges[1]->buffer,
                            real && ranges[0]->offset != ranges[1]->offset};
    uint32_t changes = 0;
    for (uint32_t i = 0; i < COUNT_OF(differs); i++)
        changes |= differs[i] ? bit_of((enum facet)(FACET_NEW_FORMAT + i)) : 0;
    /* A size follows the stride and the draw, so it counts only where it changes alone. */
    const bool resized = real && ranges[0]->sized && ranges[1]->sized && ranges[0]->size != ranges[1]->size;
    return !changes && resized && same_draw ? bit_of(FACET_NEW_RANGE) : changes;
}

static enum facet name_change(uint32_t own, uint32_t all, enum facet otherwise)
{
    if (!own)
        return all ? FACET_NEW_NEIGHBOUR : otherwise;
    return all & (all - 1) ? FACET_SEVERAL_CHANGES : (enum facet)(FACET_NO_CHANGE + bit_length(own) - 1);
}

static enum facet name_event(const struct history *history, const struct state *state)
{
    const uint32_t all = 1U << STEP_PIPELINE | 1U << STEP_BIND | 1U << STEP_INDICES;
    if (history->work)
        return history->work;
    if (history->pipeline_binds > 1)
        return FACET_AFTER_DETOUR;
    if ((history->setters & all) == all && state->indices.list == history->state.indices.list)
        return FACET_AFTER_REPETITION;
    return draw_has_arguments(history->draw) ? FACET_AFTER_INDIRECT_DRAW : FACET_NO_EVENT;
}

enum facet history_compare(const struct history *history, const struct state *state, const struct draw *draw,
                           uint64_t read, uint8_t changes[MAX_LOCATIONS])
{
    memset(changes, NO_FACET, MAX_LOCATIONS);
    if (!history->draw)
        return NO_FACET;
    const struct draw_record *old = &history->draw->records[0];
    const struct draw_record *now = &draw->records[0];
    const bool same_draw = old->first == now->first && old->vertex_offset == now->vertex_offset &&
                           old->first_instance == now->first_instance;
    const enum facet otherwise = history->state.pipeline != state->pipeline ? FACET_NEW_SHADER
                                 : same_draw                                ? FACET_NO_CHANGE
                                                                            : FACET_NEW_ARGUMENTS;
    uint32_t own[MAX_LOCATIONS] = {0};
    uint32_t all = history->read & ~read ? bit_of(FACET_NEW_NEIGHBOUR) : 0;
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++) {
        own[location] = read >> location & 1 ? changes_at(history, state, location, same_draw) : 0;
        all |= own[location];
    }
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++)
        changes[location] = (uint8_t)name_change(own[location], all, otherwise);
    return name_event(history, state);
}
