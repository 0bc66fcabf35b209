#include "suite/cross/recording.h"

#include <string.h>

#include "common/model/step_rows.h"
#include "suite/cross/placing.h"

/* A list has two halves, one for each record, whose vertices lie apart. */
enum { HALF = INDEX_COUNT / 2, VERTICES = 6, INSTANCES = 5, BASE = 3, FIRST_INSTANCE = 2, LOWERED = 200, SLACK = 64 };

static const struct route *route_of(const struct packed_draw *packed)
{
    static const struct route linked[2][2][2] = {
#define LINKED(strides, input, how) {"linked", "", PATH_LIBRARY, strides, input, strides, how}
        {{LINKED(false, false, BUILD_FAST_LINKED), LINKED(false, false, BUILD_OPTIMIZED_LINK)},
         {LINKED(false, true, BUILD_FAST_LINKED), LINKED(false, true, BUILD_OPTIMIZED_LINK)}},
        {{LINKED(true, false, BUILD_FAST_LINKED), LINKED(true, false, BUILD_OPTIMIZED_LINK)},
         {LINKED(true, true, BUILD_FAST_LINKED), LINKED(true, true, BUILD_OPTIMIZED_LINK)}}};
    const bool bound = factors_have(&packed->draw, FV_BOUND_STRIDES);
    switch (packed->draw.values[FACTOR_PATH]) {
    case FV_STRIDE:
        return &routes[PATH_STRIDE];
    case FV_DYNAMIC:
        return &routes[bound ? ROUTE_BOUND_STRIDES : PATH_DYNAMIC];
    case FV_OBJECT:
        return &routes[bound ? ROUTE_OBJECT_STRIDES : PATH_OBJECT];
    case FV_FAST_LINKED:
    case FV_OPTIMIZED:
        return &linked[bound][factors_have(&packed->attributes[0], FV_MISALIGNED)]
                      [factors_have(&packed->draw, FV_OPTIMIZED)];
    default:
        return &routes[PATH_STATIC];
    }
}

/* The indices from `lowest`, scrambled in each half. The highest of the first half is drawn. */
static uint32_t index_list_of(struct test_case *c, uint32_t bits, uint32_t lowest, const struct factors *draw)
{
    static const uint32_t order[HALF] = {3, 7, 0, 5, 2, 6, 1, 4};
    const bool restarts = factors_have(draw, FV_RESTART);
    const bool highest_first = factors_have(draw, FV_ALL_ONES_INDEX);
    struct index_list list = {
        .bits = bits, .offset = factors_have(draw, FV_INDICES_AT_0) ? 0 : 12, .run_count = INDEX_COUNT};
    for (uint32_t i = 0; i < INDEX_COUNT; i++) {
        const uint32_t index = lowest + (i / HALF ^ highest_first) * HALF + order[i % HALF];
        list.runs[i] = (struct index_run){restarts && i % HALF == 4 ? (uint32_t)low_bits(bits) : index, 0, 1};
    }
    for (uint32_t i = 0; i < c->index_list_count; i++)
        if (c->index_lists[i].bits == bits && c->index_lists[i].offset == list.offset &&
            memcmp(c->index_lists[i].runs, list.runs, INDEX_COUNT * sizeof *list.runs) == 0)
            return i;
    const uint32_t index = case_add_index_list(c, bits);
    c->index_lists[index] = list;
    return index;
}

static void set_command(struct setup *setup, struct test_case *c, const struct factors *draw)
{
    const struct factor_value_row *kind = &factor_values[draw->values[FACTOR_DRAW]];
    const enum factor_value base = draw->values[FACTOR_BASE];
    const uint32_t bits = kind->indexed ? factor_values[draw->values[FACTOR_INDEX_TYPE]].value : 16;
    const uint32_t lowest = base == FV_ALL_ONES_INDEX  ? (uint32_t)low_bits(bits) + 1 - INDEX_COUNT
                            : base == FV_NEGATIVE_BASE ? LOWERED
                                                       : base == FV_BASE_MINUS_1;
    const uint32_t raised = base == FV_POSITIVE_BASE ? BASE : 0;
    setup->command = (enum draw_command)kind->value;
    setup->indexed = kind->indexed;
    setup->index_list = index_list_of(c, bits, lowest, draw);
    setup->record = (struct draw_args){.count = VERTICES,
                                       .instances = factors_have(draw, FV_ONE_INSTANCE) ? 1 : INSTANCES,
                                       .first = kind->indexed ? 1 : raised,
                                       .vertex_offset = (int32_t)raised - (int32_t)lowest,
                                       .first_instance = factors_have(draw, FV_LATER_INSTANCE) ? FIRST_INSTANCE : 0};
}

static void set_pipeline(struct setup *setup, struct test_case *c, const struct packed_draw *packed)
{
    const struct factors *draw = &packed->draw;
    setup->route = route_of(packed);
    setup->stage = (enum later_stage)factor_values[draw->values[FACTOR_STAGE]].value;
    setup->pipeline.topology = (enum topology)factor_values[draw->values[FACTOR_TOPOLOGY]].value;
    setup->pipeline.restart = factors_have(draw, FV_RESTART);
    setup->reads_indices = factors_have(draw, FV_INDICES);
    setup->reads_parameters = factors_have(draw, FV_DRAW_PARAMETERS);
    setup->pipeline.robustness = factors_have(draw, FV_ROBUST_PIPELINE) ? ROBUSTNESS_2 : ROBUSTNESS_DEFAULT;
    if (factors_have(draw, FV_ROBUST) || factors_have(draw, FV_ROBUST_2))
        case_enable(c, factors_have(draw, FV_ROBUST) ? CAP_ROBUST : CAP_ROBUST2);
    if (factors_have(&packed->attributes[0], FV_MISALIGNED))
        case_enable(c, CAP_LEGACY);
    if (factors_have(draw, FV_MULTIVIEW)) {
        c->view_mask = factor_values[FV_MULTIVIEW].value;
        c->view = bit_length(c->view_mask) - 1;
    }
    c->dynamic_rendering |= factors_have(draw, FV_RENDERING);
    if (draw->values[FACTOR_READBACK])
        c->preferred = (enum readback)factor_values[draw->values[FACTOR_READBACK]].value;
}

static uint32_t last_vertex(const struct test_case *c, const struct setup *setup, uint32_t records)
{
    const struct assembly assembly =
        assembly_of(&setup->pipeline, setup->stage, setup->indexed ? &c->index_lists[setup->index_list] : NULL);
    struct draw_args record = setup->record;
    struct vertices vertices = {0};
    uint32_t last = 0;
    record.vertex_offset = setup->indexed ? record.vertex_offset : 0;
    for (; records--; record.first += HALF) {
        vertices_collect(&vertices, &assembly, &record, VERTICES_FETCHED);
        for (uint32_t i = 0; i < vertices.count; i++)
            last = MAX(last, vertices.indices[i]);
    }
    vertices_free(&vertices);
    return last;
}

/* A range that is meant to hold its attribute must hold one that shares the binding too. */
static uint64_t extent_of(const struct setup *setup, const struct input_slot *own, bool with_sharers)
{
    uint64_t extent = 0;
    for (const struct input_slot *slot = setup->slots; slot < setup->slots + setup->slot_count; slot++)
        if (slot == own || (with_sharers && slot->attribute.binding == own->binding.number))
            extent = MAX(extent, slot->attribute.offset + format_size(slot->attribute.format));
    return extent;
}

/* No size gets smaller, so that the draws before and after a change have the same sizes where they can. */
static void fit_ranges(struct placed_draw *placed, struct test_case *c, uint32_t records)
{
    struct setup *setup = &placed->setup;
    const uint32_t vertex = last_vertex(c, setup, records);
    const bool is_robust = case_robustness(c, &setup->pipeline) != ROBUSTNESS_DISABLED;
    for (uint32_t i = 0; i < setup->slot_count; i++) {
        struct input_slot *slot = &setup->slots[i];
        const uint64_t last =
            slot->binding.rate == RATE_VERTEX ? vertex : last_instance_element(&slot->binding, &setup->record);
        const enum factor_value range = placed->ranges[i];
        const uint64_t reach = last * slot->binding.stride + extent_of(setup, slot, range == FV_EXACT && !is_robust);
        struct bound_buffer *bound = &slot->buffer;
        if (range == FV_SIZED || range == FV_EXACT)
            bound->size = MAX(bound->size, reach + (range == FV_SIZED ? SLACK : 0));
        else if (!bound->sized)
            bound->size = range == FV_CUT_SHORT ? reach - format_size(slot->attribute.format)
                          : range == FV_OUTSIDE ? slot->attribute.offset
                                                : WHOLE_SIZE;
        bound->sized = range && range != FV_UNSIZED && range != FV_NULL;
        const uint64_t end =
            bound->offset + MAX(reach, bound->size == WHOLE_SIZE ? 0 : bound->size) + 2 * (uint64_t)SLACK;
        for (uint32_t buffer = 0; buffer < c->buffer_count; buffer++)
            c->buffers[buffer].size = MAX(c->buffers[buffer].size, end);
    }
}

static void add_command(struct sequence *sequence, const struct setup *setup, uint32_t records)
{
    sequence_enter_pass(sequence);
    struct draw *draw = sequence_draw(sequence, setup);
    struct draw_args second = draw->records[0];
    second.first += HALF;
    if (records > 1)
        add_record(draw, second);
    draw->stored_count *= records;
    draw->tokens = setup->command == DRAW_DGC ? DGC_TOKENS_NO_VERTEX_BUFFER : DGC_TOKENS_USUAL;
    draw->counter_stride = setup->command == DRAW_BYTE_COUNT ? 12 : 0;
}

static const enum step_kind work_kinds[FV_COUNT] = {
    [FV_AFTER_NEW_PASS] = STEP_BEGIN_PASS,     [FV_AFTER_CLEAR_ATTACHMENT] = STEP_CLEAR_ATTACHMENT,
    [FV_AFTER_CLEAR_IMAGE] = STEP_CLEAR_IMAGE, [FV_AFTER_BLIT] = STEP_BLIT_IMAGE,
    [FV_AFTER_COPY_IMAGE] = STEP_COPY_IMAGE,   [FV_AFTER_COPY_BUFFER] = STEP_COPY,
    [FV_AFTER_DISPATCH] = STEP_COPY,           [FV_AFTER_CONSTANTS] = STEP_PUSH_CONSTANTS,
    [FV_AFTER_DESCRIPTORS] = STEP_DESCRIPTORS, [FV_AFTER_META] = STEP_META,
    [FV_AFTER_SECONDARY] = STEP_END_SECONDARY, [FV_IN_SECONDARY] = STEP_BEGIN_SECONDARY,
    [FV_AFTER_SUBMISSION] = STEP_SUBMIT};

/* False if the event is no single step. */
static bool add_work(const struct sequence *sequence, enum factor_value event)
{
    if (!work_kinds[event])
        return false;
    struct step *step = case_add_step(sequence->c, work_kinds[event]);
    if (step->kind == STEP_META)
        step->meta_op = META_RESOLVE;
    if (step->kind == STEP_COPY)
        step->copy = (struct copy){.method = event == FV_AFTER_DISPATCH ? COPY_COMPUTE : COPY_TRANSFER,
                                   .source = sequence->spare_buffer + 1,
                                   .target = sequence->spare_buffer,
                                   .size = 16};
    return true;
}

static void add_event(struct sequence *sequence, enum factor_value event, const struct setup *setup)
{
    struct setup other = *setup;
    if (add_work(sequence, event))
        return;
    if (event == FV_AFTER_REPETITION) {
        sequence_prepare(sequence, setup, true);
    } else if (event == FV_AFTER_DETOUR) {
        other.reads_indices = !other.reads_indices;
        sequence_bind_pipeline(sequence, &other, true);
    } else if (event == FV_AFTER_EMPTY_DRAW) {
        other.command = DRAW_DIRECT;
        other.record.count = 0;
        sequence_draw(sequence, &other);
    }
}

void recording_add_draw(struct sequence *sequence, const struct packed_draw *packed, bool in_both_orders)
{
    const enum factor_value change = packed->draw.values[FACTOR_CHANGE];
    const enum factor_value event = packed->draw.values[FACTOR_EVENT];
    const uint32_t records = 1U + factors_have(&packed->draw, FV_RECORDS);
    struct placed_draw placed = {0};
    set_pipeline(&placed.setup, sequence->c, packed);
    set_command(&placed.setup, sequence->c, &packed->draw);
    placing_build(&placed, sequence, packed);
    fit_ranges(&placed, sequence->c, records);
    if (!change && !event) {
        add_command(sequence, &placed.setup, records);
        return;
    }
    struct placed_draw before = placed;
    placing_undo(&before, sequence, change);
    before.setup.command = event == FV_AFTER_INDIRECT_DRAW ? DRAW_INDIRECT : DRAW_DIRECT;
    before.setup.record.first += change == FV_NEW_ARGUMENTS;
    fit_ranges(&before, sequence->c, 1);
    /* In the second round the new state has not yet reached the device when the work comes. */
    const bool keeps_state = work_kinds[event] && step_row_find(work_kinds[event], 0)->disturbs == DISTURBS_NOTHING &&
                             change && change != FV_NO_CHANGE && change != FV_NEW_ARGUMENTS;
    for (uint32_t round = 0; round < 1U + (in_both_orders && keeps_state); round++) {
        if (event == FV_AFTER_SECONDARY)
            case_add_step(sequence->c, STEP_BEGIN_SECONDARY);
        add_command(sequence, &before.setup, 1);
        if (round)
            sequence_prepare(sequence, &placed.setup, false);
        add_event(sequence, event, &placed.setup);
        add_command(sequence, &placed.setup, records);
    }
    if (event == FV_IN_SECONDARY)
        case_add_step(sequence->c, STEP_END_SECONDARY);
}
