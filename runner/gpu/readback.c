#include "runner/gpu/readback.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/model/vertices.h"
#include "generators/shaders/capture.h"

enum {
    REGION_ALIGNMENT_WORDS = 64, /* the largest minStorageBufferOffsetAlignment there may be */
    MOST_REGION_WORDS = 1 << 25, /* the smallest maxStorageBufferRange and maxTransformFeedbackBufferSize */
    MOST_TOTAL_WORDS = 1 << 26,
};

/* The indices that a draw uses along one axis; they may repeat. */
struct index_bag {
    uint32_t *items;
    size_t count;
};

static void bag_reserve(struct index_bag *bag, size_t extra)
{
    bag->items = reallocate(bag->items, bag->count + extra, sizeof *bag->items);
}

static bool separates(const struct index_bag *bag, struct slot_axis axis)
{
    uint64_t *owners = allocate(axis.modulus, sizeof *owners);
    bool separate = true;
    for (size_t i = 0; separate && i < bag->count; i++) {
        const uint32_t distance = bag->items[i] - axis.first;
        uint64_t *owner = &owners[distance % axis.modulus];
        separate = !*owner || *owner == distance + UINT64_C(1);
        *owner = distance + UINT64_C(1);
    }
    free(owners);
    return separate;
}

/* A slot for every index of the span, or where that is too wide, a modulus that keeps those in use apart. */
static struct slot_axis fit_axis(const struct index_bag *bag)
{
    uint32_t first = bag->count ? UINT32_MAX : 0;
    uint32_t last = 0;
    for (size_t i = 0; i < bag->count; i++) {
        first = MIN(first, bag->items[i]);
        last = MAX(last, bag->items[i]);
    }
    struct slot_axis axis = {first, last - first, (uint32_t)bag->count | 1};
    if (axis.span < 2 * bag->count + 64)
        axis.modulus = axis.span + 1;
    while (axis.modulus <= axis.span && axis.modulus < MOST_REGION_WORDS && !separates(bag, axis))
        axis.modulus = (axis.modulus + axis.modulus / 16 + 2) | 1;
    return axis;
}

static const struct index_list *indices_of(const struct test_case *c, const struct draw_plan *plan)
{
    return plan->index_list == NONE ? NULL : &c->index_lists[plan->index_list];
}

static void fit_slots(const struct test_case *c, const struct draw *draw, struct draw_plan *plan)
{
    struct vertices vertices = {0};
    struct index_bag vertex_bag = {0};
    struct index_bag instance_bag = {0};
    for (const struct draw_record *record = draw->records; record < draw->records + draw_active_records(draw);
         record++) {
        vertices_collect(&vertices, &c->pipelines[plan->pipeline], indices_of(c, plan), record, VERTICES_FETCHED);
        bag_reserve(&vertex_bag, vertices.count);
        memcpy(vertex_bag.items + vertex_bag.count, vertices.indices, vertices.count * sizeof *vertices.indices);
        vertex_bag.count += vertices.count;
        bag_reserve(&instance_bag, record->instances);
        for (uint32_t i = 0; i < record->instances; i++)
            instance_bag.items[instance_bag.count++] = record->first_instance + i;
    }
    plan->constants.vertices = fit_axis(&vertex_bag);
    plan->constants.instances = fit_axis(&instance_bag);
    free(vertex_bag.items);
    free(instance_bag.items);
    vertices_free(&vertices);
}

static void count_vertices(const struct test_case *c, const struct draw *draw, struct draw_plan *plan)
{
    const struct pipeline *pipeline = &c->pipelines[plan->pipeline];
    /* Each patch has one vertex, and becomes one triangle. */
    const uint32_t copies = c->shaders[pipeline->shader].stage == STAGE_TESSELLATION ? 3 : 1;
    struct vertices vertices = {0};
    for (const struct draw_record *record = draw->records; record < draw->records + draw_active_records(draw);
         record++) {
        vertices_collect(&vertices, pipeline, indices_of(c, plan), record, VERTICES_DRAWN);
        plan->invocations += (uint64_t)vertices.count * record->instances;
        plan->captured += copies * vertices.listed * record->instances;
    }
    vertices_free(&vertices);
}

static uint64_t slot_count(const struct draw_plan *plan)
{
    return (uint64_t)plan->constants.vertices.modulus * plan->constants.instances.modulus;
}

static bool is_in_order(const struct capture *capture)
{
    return capture->readback == READBACK_XFB && !capture->keyed;
}

static bool plan_draw(const struct test_case *c, const struct draw *draw, struct readback_plan *all,
                      struct draw_plan *plan)
{
    const struct capture *capture = &all->captures[plan->pipeline];
    struct record_layout record;
    shader_record_layout(&c->shaders[c->pipelines[plan->pipeline].shader], &record);
    const uint32_t words = capture_words(capture, record.words);
    plan->record_words = record.words;
    count_vertices(c, draw, plan);
    plan->constants.one = 1;
    if (draw->feeds_back)
        return true;
    if (!is_in_order(capture)) {
        fit_slots(c, draw, plan);
        if (slot_count(plan) > MOST_REGION_WORDS / words)
            return false;
    }
    /* The one record more shows whether too many came. */
    if (all->readback == READBACK_XFB)
        plan->words = (plan->captured + 1) * (words + (capture->keyed ? KEY_WORDS : 0));
    else
        plan->words = slot_count(plan) * words;
    plan->first_word = all->words;
    if (all->readback == READBACK_COLOR)
        plan->constants.base = (uint32_t)(plan->first_word / 4);
    all->words = round_up(all->words + plan->words, REGION_ALIGNMENT_WORDS);
    all->windows = MAX(all->windows, (record.words + words - 1) / words);
    return plan->words <= MOST_REGION_WORDS && all->words <= MOST_TOTAL_WORDS;
}

static bool can_capture(const struct test_case *c, const struct profile *profile, enum readback readback,
                        const struct draw *draw, const struct pipeline *pipeline)
{
    if (readback == READBACK_XFB)
        return profile_has(profile, CAP_XFB) &&
               (draw->command != DRAW_GENERATED || profile_has(profile, CAP_GENERATED_XFB));
    if (readback == READBACK_STORAGE)
        return profile_has(profile, CAP_STORES) && !draw->feeds_back;
    return !draw->feeds_back && pipeline->topology == TOPOLOGY_POINTS &&
           c->shaders[pipeline->shader].stage == STAGE_NONE;
}

static bool try_readback(const struct test_case *c, const struct profile *profile, enum readback readback,
                         struct readback_plan *plan)
{
    plan->readback = readback;
    plan->windows = 1;
    plan->words = readback == READBACK_COLOR ? 4 * COLOR_WIDTH * COLOR_RESERVED_ROWS : 0;
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        plan->captures[i] = capture_choose(c, i, readback, profile);
    uint32_t pipeline = NONE;
    uint32_t index_list = NONE;
    for (uint32_t i = 0; i < c->step_count; i++) {
        const struct step *step = &c->steps[i];
        pipeline = step->kind == STEP_PIPELINE ? step->index : pipeline;
        index_list = step->kind == STEP_INDICES ? step->index : index_list;
        if (step->kind != STEP_DRAW)
            continue;
        plan->draws[i] = (struct draw_plan){.pipeline = pipeline, .index_list = step->draw.indexed ? index_list : NONE};
        if (!can_capture(c, profile, readback, &step->draw, &c->pipelines[pipeline]) ||
            !plan_draw(c, &step->draw, plan, &plan->draws[i]))
            return false;
    }
    plan->color_rows = (uint32_t)((plan->words / 4 + COLOR_WIDTH - 1) / COLOR_WIDTH);
    return readback != READBACK_COLOR || plan->color_rows <= COLOR_HEIGHT;
}

bool readback_plan(const struct test_case *c, const struct profile *profile, enum readback preferred,
                   struct readback_plan *plan, char *reason, size_t size)
{
    if (c->readback != READBACK_AUTO) {
        print_to(reason, size, "needs another readback than %s, which cannot capture this case",
                 readback_name(c->readback));
        return try_readback(c, profile, c->readback, plan);
    }
    if (preferred != READBACK_AUTO && try_readback(c, profile, preferred, plan))
        return true;
    for (enum readback readback = READBACK_XFB; readback < READBACK_COUNT; readback++)
        if (try_readback(c, profile, readback, plan))
            return true;
    print_to(reason, size, "needs %s or %s for a draw that a colour attachment cannot capture",
             capability_table[CAP_XFB].name, capability_table[CAP_STORES].name);
    return false;
}

uint64_t readback_bytes(const struct readback_plan *plan)
{
    return plan->readback == READBACK_COLOR ? UINT64_C(16) * COLOR_WIDTH * plan->color_rows : 4 * MAX(plan->words, 1);
}

static uint32_t axis_position(const struct slot_axis *axis, uint32_t index)
{
    const uint32_t distance = index - axis->first;
    return distance < axis->modulus ? distance : distance % axis->modulus;
}

/* Sorts records that end with their indices into slots, as the other two readbacks leave them. */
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
        const size_t slot =
            (size_t)axis_position(instances, instance) * vertices->modulus + axis_position(vertices, vertex);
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

static void gather_slots(const struct test_case *c, const struct draw *draw, const struct draw_plan *plan,
                         const uint32_t *slots, struct window_copy *copy)
{
    const struct slot_axis *axis = &plan->constants.vertices;
    struct vertices vertices = {0};
    for (const struct draw_record *record = draw->records; record < draw->records + draw_active_records(draw);
         record++) {
        vertices_collect(&vertices, &c->pipelines[plan->pipeline], indices_of(c, plan), record, VERTICES_DRAWN);
        const bool adjacent = !draw->indexed && axis->span < axis->modulus;
        const uint32_t run = adjacent ? vertices.count : 1;
        for (uint32_t instance = 0; instance < record->instances; instance++) {
            const size_t row = axis_position(&plan->constants.instances, record->first_instance + instance);
            for (uint32_t i = 0; i < vertices.count; i += run)
                copy_records(
                    copy, slots + (row * axis->modulus + axis_position(axis, vertices.indices[i])) * copy->from_stride,
                    run);
        }
    }
    vertices_free(&vertices);
}

void readback_gather(const struct test_case *c, const struct readback_plan *all, uint32_t step, uint32_t window,
                     const uint32_t *downloaded, struct observed_draw *observed)
{
    const struct draw_plan *plan = &all->draws[step];
    const struct capture *capture = &all->captures[plan->pipeline];
    const uint32_t words = capture_words(capture, plan->record_words);
    const uint32_t *region = downloaded + plan->first_word;
    if (window * words >= plan->record_words)
        return;
    struct window_copy copy = {observed->words + (size_t)window * words, plan->record_words, words,
                               MIN(words, plan->record_words - window * words)};
    observed->keeps_signed_zero = capture_keeps_signed_zero(capture);
    if (is_in_order(capture)) {
        copy_records(&copy, region, (size_t)plan->invocations);
        for (uint32_t i = 0; i < words; i++)
            observed->overran |= region[plan->invocations * words + i] != all->poison;
        return;
    }
    uint32_t *sorted = capture->keyed ? sort_into_slots(plan, region, words, all->poison, observed) : NULL;
    gather_slots(c, &c->steps[step].draw, plan, sorted ? sorted : region, &copy);
    free(sorted);
}
