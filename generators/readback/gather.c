#include "generators/readback/gather.h"

#include <stdlib.h>
#include <string.h>

#include "generators/readback/pixels.h"

/* Sorts records that end with their indices into slots, as the storage readback leaves them. */
static uint32_t *sort_into_slots(const struct draw_plan *plan, const uint32_t *records, uint32_t words, uint32_t poison,
                                 struct observed_draw *observed)
{
    const struct slot_axis *vertices = &plan->constants.vertices;
    const struct slot_axis *instances = &plan->constants.instances;
    const size_t slot_words = (size_t)slot_count(plan) * words;
    uint32_t *slots = allocate(slot_words, sizeof *slots);
    bool *filled = allocate((size_t)slot_count(plan), sizeof *filled);
    for (size_t i = 0; i < slot_words; i++)
        slots[i] = poison;
    for (uint64_t i = 0; i <= plan->captured; i++) {
        const uint32_t *record = records + i * (words + KEY_WORDS);
        const uint32_t vertex = record[words];
        const uint32_t instance = record[words + 1];
        if (vertex == poison && instance == poison)
            continue;
        const bool drawn = vertex - vertices->first <= vertices->span && instance - instances->first <= instances->span;
        observed->overran |= !drawn || i == plan->captured;
        if (!drawn)
            continue;
        const size_t slot = slot_of(plan, vertex, instance);
        observed->copies_differ |= filled[slot] && memcmp(slots + slot * words, record, words * sizeof *record) != 0;
        filled[slot] = true;
        memcpy(slots + slot * words, record, words * sizeof *record);
    }
    free(filled);
    return slots;
}

/* The part of each record that one run captured. */
struct window_copy {
    uint32_t *to;
    uint32_t to_stride;
    uint32_t from_stride;
    uint32_t words;
};

static void copy_records(struct window_copy *copy, const uint32_t *from, size_t count)
{
    if (copy->words == copy->to_stride && copy->words == copy->from_stride)
        memcpy(copy->to, from, count * copy->words * sizeof *from);
    else
        for (size_t i = 0; i < count; i++)
            memcpy(copy->to + i * copy->to_stride, from + i * copy->from_stride, copy->words * sizeof *from);
    copy->to += count * copy->to_stride;
}

static void gather_slots(const struct draw_plan *plan, const uint32_t *slots, struct window_copy *copy)
{
    const bool adjacent = !plan->draw->indexed && !topology_has_adjacency(plan->assembly.topology) &&
                          plan->constants.vertices.span < plan->constants.vertices.modulus;
    for (struct walk walk = {plan}; walk_next(&walk);) {
        const uint32_t length = adjacent ? walk.vertices.count : 1;
        for (uint32_t i = 0; i < walk.vertices.count; i += length)
            copy_records(copy,
                         slots + (size_t)slot_of(plan, walk.vertices.indices[i], walk.instance) * copy->from_stride,
                         length);
    }
}

void gather_draw(const struct readback_plan *all, struct execution_walk execution, uint32_t run,
                 const uint32_t *downloaded, struct observed_draw *observed)
{
    const struct draw_plan again = slots_plan_again(&all->draws[execution.step]);
    const struct draw_plan *plan = execution.is_again ? &again : &all->draws[execution.step];
    const struct draw_constants constants = readback_constants(all, execution.step, run);
    const uint32_t words = capture_words(plan->capture, plan->record_words);
    const uint32_t *region = downloaded + plan->first_word;
    if (constants.steering)
        pixels_judge_steered(&(struct pixels){plan, constants, region, all->poison}, observed);
    if (constants.window >= plan->windows || run / all->windows >= plan->arrangements)
        return;
    observed->keeps_signed_zero = capture_keeps_signed_zero(plan->capture, plan->shader);
    if (plan->capture->raster != RASTER_OFF) {
        pixels_gather(&(struct pixels){plan, constants, region, all->poison, .first_run = run == 0}, observed);
        return;
    }
    struct window_copy copy = {observed->words + (size_t)run * words, plan->record_words, words,
                               MIN(words, plan->record_words - run * words)};
    if (capture_is_in_order(plan->capture)) {
        copy_records(&copy, region, (size_t)plan->invocations);
        for (uint32_t i = 0; i < words; i++)
            observed->overran |= region[plan->invocations * words + i] != all->poison;
        return;
    }
    uint32_t *sorted = plan->capture->keyed ? sort_into_slots(plan, region, words, all->poison, observed) : NULL;
    gather_slots(plan, sorted ? sorted : region + constants.base, &copy);
    free(sorted);
}
