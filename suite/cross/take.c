#include "suite/cross/take.h"

#include <string.h>

#include "suite/cross/mesh.h"

/* A list has two halves, one for each record, whose vertices lie apart. */
enum { HALF = INDEX_COUNT / 2, VERTICES = 6, INSTANCES = 5, BASE = 3, FIRST_INSTANCE = 2, LOWERED = 200, SLACK = 64 };

static const struct route *route_of(const struct shot *shot)
{
    static const struct route linked[2][2][2] = {
#define LINKED(strides, input, how) {"linked", "", PATH_LIBRARY, strides, input, strides, how}
        {{LINKED(false, false, BUILD_FAST_LINKED), LINKED(false, false, BUILD_OPTIMIZED_LINK)},
         {LINKED(false, true, BUILD_FAST_LINKED), LINKED(false, true, BUILD_OPTIMIZED_LINK)}},
        {{LINKED(true, false, BUILD_FAST_LINKED), LINKED(true, false, BUILD_OPTIMIZED_LINK)},
         {LINKED(true, true, BUILD_FAST_LINKED), LINKED(true, true, BUILD_OPTIMIZED_LINK)}}};
    const bool bound = sample_has(&shot->draw, FACET_BOUND_STRIDES);
    switch (shot->draw.facets[FACTOR_PATH]) {
    case FACET_STRIDE:
        return &routes[PATH_STRIDE];
    case FACET_DYNAMIC:
        return &routes[bound ? ROUTE_BOUND_STRIDES : PATH_DYNAMIC];
    case FACET_OBJECT:
        return &routes[bound ? ROUTE_OBJECT_STRIDES : PATH_OBJECT];
    case FACET_FAST_LINKED:
    case FACET_OPTIMIZED:
        return &linked[bound][sample_has(&shot->attributes[0], FACET_MISALIGNED)]
                      [sample_has(&shot->draw, FACET_OPTIMIZED)];
    default:
        return &routes[PATH_STATIC];
    }
}

/* The indices from `lowest`, scrambled in each half. The highest of the first half is drawn. */
static uint32_t index_list_of(struct test_case *c, uint32_t bits, uint32_t lowest, const struct sample *draw)
{
    static const uint32_t order[HALF] = {3, 7, 0, 5, 2, 6, 1, 4};
    const bool restarts = sample_has(draw, FACET_RESTART);
    const bool highest_first = sample_has(draw, FACET_ALL_ONES_INDEX);
    struct index_list list = {
        .bits = bits, .offset = sample_has(draw, FACET_INDICES_AT_0) ? 0 : 12, .run_count = INDEX_COUNT};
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

static void set_command(struct frame *frame, struct test_case *c, const struct sample *draw)
{
    const struct facet_row *kind = &facet_rows[draw->facets[FACTOR_DRAW]];
    const enum facet base = draw->facets[FACTOR_BASE];
    const uint32_t bits = kind->indexed ? facet_rows[draw->facets[FACTOR_INDEX_TYPE]].value : 16;
    const uint32_t lowest = base == FACET_ALL_ONES_INDEX  ? (uint32_t)low_bits(bits) + 1 - INDEX_COUNT
                            : base == FACET_NEGATIVE_BASE ? LOWERED
                                                          : base == FACET_BASE_MINUS_1;
    const uint32_t raised = base == FACET_POSITIVE_BASE ? BASE : 0;
    frame->command = (enum draw_command)kind->value;
    frame->indexed = kind->indexed;
    frame->index_list = index_list_of(c, bits, lowest, draw);
    frame->record = (struct draw_record){.count = VERTICES,
                                         .instances = sample_has(draw, FACET_ONE_INSTANCE) ? 1 : INSTANCES,
                                         .first = kind->indexed ? 1 : raised,
                                         .vertex_offset = (int32_t)raised - (int32_t)lowest,
                                         .first_instance = sample_has(draw, FACET_LATER_INSTANCE) ? FIRST_INSTANCE : 0};
}

static void set_pipeline(struct frame *frame, struct test_case *c, const struct shot *shot)
{
    const struct sample *draw = &shot->draw;
    frame->route = route_of(shot);
    frame->stage = (enum later_stage)facet_rows[draw->facets[FACTOR_STAGE]].value;
    frame->topology = (enum topology)facet_rows[draw->facets[FACTOR_TOPOLOGY]].value;
    frame->restart = sample_has(draw, FACET_RESTART);
    frame->reads_indices = sample_has(draw, FACET_INDICES);
    frame->reads_parameters = sample_has(draw, FACET_DRAW_PARAMETERS);
    frame->robustness = sample_has(draw, FACET_ROBUST_PIPELINE) ? ROBUSTNESS_2 : ROBUSTNESS_DEFAULT;
    if (sample_has(draw, FACET_ROBUST) || sample_has(draw, FACET_ROBUST_2))
        case_enable(c, sample_has(draw, FACET_ROBUST) ? CAP_ROBUST : CAP_ROBUST2);
    if (sample_has(&shot->attributes[0], FACET_MISALIGNED))
        case_enable(c, CAP_LEGACY);
    if (sample_has(draw, FACET_MULTIVIEW)) {
        c->view_mask = facet_rows[FACET_MULTIVIEW].value;
        c->view = bit_length(c->view_mask) - 1;
    }
    c->dynamic_rendering |= sample_has(draw, FACET_RENDERING);
    if (draw->facets[FACTOR_READBACK])
        c->preferred = (enum readback)facet_rows[draw->facets[FACTOR_READBACK]].value;
}

static uint32_t last_vertex(const struct test_case *c, const struct frame *frame, uint32_t records)
{
    const struct pipeline pipeline = {.topology = frame->topology, .restart = frame->restart};
    const struct assembly assembly =
        assembly_of(&pipeline, frame->stage, frame->indexed ? &c->index_lists[frame->index_list] : NULL);
    struct draw_record record = frame->record;
    struct vertices vertices = {0};
    uint32_t last = 0;
    record.vertex_offset = frame->indexed ? record.vertex_offset : 0;
    for (; records--; record.first += HALF) {
        vertices_collect(&vertices, &assembly, &record, VERTICES_FETCHED);
        for (uint32_t i = 0; i < vertices.count; i++)
            last = MAX(last, vertices.indices[i]);
    }
    vertices_free(&vertices);
    return last;
}

/* No size gets smaller, so that the mesh before a change keeps those of the one behind it where it can. */
static void fit_ranges(struct mesh *mesh, struct test_case *c, uint32_t records)
{
    struct frame *frame = &mesh->frame;
    const uint32_t vertex = last_vertex(c, frame, records);
    for (uint32_t i = 0; i < frame->stream_count; i++) {
        struct stream *stream = &frame->streams[i];
        const uint32_t divisor = binding_divisor(&stream->binding);
        const uint64_t last =
            stream->binding.rate == RATE_VERTEX
                ? vertex
                : frame->record.first_instance + (divisor ? (frame->record.instances - 1) / divisor : 0);
        const uint64_t reach =
            last * stream->binding.stride + stream->attribute.offset + format_size(stream->attribute.format);
        const enum facet range = mesh->ranges[i];
        struct bound_buffer *bound = &stream->buffer;
        if (range == FACET_SIZED || range == FACET_EXACT)
            bound->size = MAX(bound->size, reach + (range == FACET_SIZED ? SLACK : 0));
        else if (!bound->sized)
            bound->size = range == FACET_CUT_SHORT ? reach - format_size(stream->attribute.format)
                          : range == FACET_OUTSIDE ? stream->attribute.offset
                                                   : WHOLE_SIZE;
        bound->sized = range > FACET_UNSIZED && range != FACET_NULL;
        const uint64_t end =
            bound->offset + MAX(reach, bound->size == WHOLE_SIZE ? 0 : bound->size) + 2 * (uint64_t)SLACK;
        for (uint32_t buffer = 0; buffer < c->buffer_count; buffer++)
            c->buffers[buffer].size = MAX(c->buffers[buffer].size, end);
    }
}

static void add_command(struct sequence *sequence, const struct frame *frame, uint32_t records)
{
    sequence_enter_pass(sequence);
    struct draw *draw = sequence_draw(sequence, frame);
    struct draw_record second = draw->records[0];
    second.first += HALF;
    if (records > 1)
        add_record(draw, second);
    draw->stored_count *= records;
    draw->tokens = frame->command == DRAW_GENERATED ? TOKENS_NO_VERTEX_BUFFER : TOKENS_USUAL;
    draw->counter_stride = frame->command == DRAW_BYTE_COUNT ? 12 : 0;
}

/* False if the event is no single step. */
static bool add_work(const struct sequence *sequence, enum facet event)
{
    static const enum step_kind kinds[FACET_COUNT] = {
        [FACET_AFTER_NEW_PASS] = STEP_BEGIN_PASS,     [FACET_AFTER_CLEAR_ATTACHMENT] = STEP_CLEAR_ATTACHMENT,
        [FACET_AFTER_CLEAR_IMAGE] = STEP_CLEAR_IMAGE, [FACET_AFTER_BLIT] = STEP_BLIT_IMAGE,
        [FACET_AFTER_COPY_IMAGE] = STEP_COPY_IMAGE,   [FACET_AFTER_COPY_BUFFER] = STEP_COPY,
        [FACET_AFTER_DISPATCH] = STEP_COPY,           [FACET_AFTER_CONSTANTS] = STEP_PUSH_CONSTANTS,
        [FACET_AFTER_DESCRIPTORS] = STEP_DESCRIPTORS, [FACET_AFTER_CHORE] = STEP_CHORE,
        [FACET_AFTER_SECONDARY] = STEP_END_SECONDARY, [FACET_IN_SECONDARY] = STEP_BEGIN_SECONDARY,
        [FACET_AFTER_SUBMISSION] = STEP_SUBMIT};
    if (!kinds[event])
        return false;
    struct step *step = case_add_step(sequence->c, kinds[event]);
    if (step->kind == STEP_CHORE)
        step->index = CHORE_RESOLVE;
    if (step->kind == STEP_COPY)
        step->copy = (struct copy){.method = event == FACET_AFTER_DISPATCH ? COPY_COMPUTE : COPY_TRANSFER,
                                   .source = sequence->spare_buffer + 1,
                                   .target = sequence->spare_buffer,
                                   .size = 16};
    return true;
}

static void add_event(struct sequence *sequence, enum facet event, const struct frame *frame)
{
    struct frame other = *frame;
    if (add_work(sequence, event))
        return;
    if (event == FACET_AFTER_REPETITION) {
        sequence_prepare(sequence, frame, true);
    } else if (event == FACET_AFTER_DETOUR) {
        other.reads_indices = !other.reads_indices;
        sequence_bind_pipeline(sequence, &other, true);
    } else if (event == FACET_AFTER_EMPTY_DRAW) {
        other.command = DRAW_DIRECT;
        other.record.count = 0;
        sequence_draw(sequence, &other);
    }
}

void take_record(struct sequence *sequence, const struct shot *shot, bool in_both_orders)
{
    const enum facet change = shot->draw.facets[FACTOR_CHANGE];
    const enum facet event = shot->draw.facets[FACTOR_EVENT];
    const uint32_t records = 1U + sample_has(&shot->draw, FACET_RECORDS);
    struct mesh mesh = {0};
    set_pipeline(&mesh.frame, sequence->c, shot);
    set_command(&mesh.frame, sequence->c, &shot->draw);
    mesh_build(&mesh, sequence, shot);
    fit_ranges(&mesh, sequence->c, records);
    if (!change && !event) {
        add_command(sequence, &mesh.frame, records);
        return;
    }
    struct mesh before = mesh;
    mesh_undo(&before, sequence, change);
    before.frame.command = event == FACET_AFTER_INDIRECT_DRAW ? DRAW_INDIRECT : DRAW_DIRECT;
    before.frame.record.first += change == FACET_NEW_ARGUMENTS;
    fit_ranges(&before, sequence->c, 1);
    /* In the second round the new state has not yet reached the device when the work comes. */
    const bool keeps_state =
        event >= FACET_AFTER_NEW_PASS && event <= FACET_AFTER_CHORE && change > FACET_NEW_ARGUMENTS;
    for (uint32_t round = 0; round < 1U + (in_both_orders && keeps_state); round++) {
        if (event == FACET_AFTER_SECONDARY)
            case_add_step(sequence->c, STEP_BEGIN_SECONDARY);
        add_command(sequence, &before.frame, 1);
        if (round)
            sequence_prepare(sequence, &mesh.frame, false);
        add_event(sequence, event, &mesh.frame);
        add_command(sequence, &mesh.frame, records);
    }
    if (event == FACET_IN_SECONDARY)
        case_add_step(sequence->c, STEP_END_SECONDARY);
}
