#include "generators/simplify/steps.h"

#include "common/model/state.h"
#include <string.h>

static const enum step_kind closers[STEP_KIND_COUNT] = {[STEP_BEGIN_SECONDARY] = STEP_END_SECONDARY,
                                                        [STEP_BEGIN_CONDITION] = STEP_END_CONDITION,
                                                        [STEP_BEGIN_QUERY] = STEP_END_QUERY,
                                                        [STEP_REPEAT] = STEP_END_REPEAT};

/* The step that ends what this one begins. The case must have one. */
static uint32_t find_closer(const struct test_case *c, uint32_t opener)
{
    const enum step_kind kind = c->steps[opener].kind;
    uint32_t at = opener;
    for (uint32_t depth = 1; depth; depth = depth + (c->steps[at].kind == kind) - (c->steps[at].kind == closers[kind]))
        at++;
    return at;
}

void simplify_cut_after(struct test_case *c, uint32_t last)
{
    bool is_kept[MAX_STEPS] = {false};
    uint32_t count = MIN(c->step_count, last + 1);
    for (uint32_t i = 0; i < count; i++)
        if (closers[c->steps[i].kind])
            is_kept[find_closer(c, i)] = true;
    for (uint32_t i = count; i < c->step_count; i++) {
        if (is_kept[i] && c->steps[i].kind == STEP_END_SECONDARY)
            c->steps[i].form = EXECUTE_ONCE;
        if (is_kept[i])
            c->steps[count++] = c->steps[i];
    }
    c->step_count = count;
}

enum simplified simplify_shorten_repeat(struct test_case *c, uint32_t variant)
{
    static const uint32_t divisors[] = {UINT32_MAX, 16, 2};
    const uint32_t divisor = divisors[take(&variant, COUNT_OF(divisors))];
    const uint32_t member = take(&variant, 5);
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    struct step *step = &c->steps[variant];
    /* What needs compiles goes first, since it makes every later trial slow. */
    uint32_t *const numbers[] = {&step->repeat.pipelines, &step->repeat.layouts, &step->repeat.count,
                                 &step->repeat.buffers, &step->draw.more_rounds};
    uint32_t *number = numbers[member];
    const uint32_t least = number == &step->repeat.count;
    if (step->kind != (member + 1 == COUNT_OF(numbers) ? STEP_DRAW : STEP_REPEAT) || *number <= least)
        return NOTHING_TO_DO;
    *number = MAX(*number / divisor, least);
    return SIMPLIFIED;
}

void simplify_draw_alone(struct test_case *c, uint32_t step, uint32_t vertex, uint32_t instance)
{
    const struct draw_args only = {.count = 1, .instances = 1, .first = vertex, .first_instance = instance};
    if (c->steps[step].kind == STEP_DRAW)
        c->steps[step].draw = (struct draw){.record_count = 1, .records = {only}};
}

enum simplified simplify_cut_tail(struct test_case *c, uint32_t variant)
{
    if (variant + 1 >= c->step_count)
        return NO_SUCH_VARIANT;
    if (c->steps[variant].kind != STEP_DRAW)
        return NOTHING_TO_DO;
    simplify_cut_after(c, variant);
    return SIMPLIFIED;
}

/* All draws but the last one, then all but the last two. */
enum simplified simplify_drop_early_draws(struct test_case *c, uint32_t variant)
{
    uint32_t later = 0;
    for (uint32_t i = c->step_count; i-- > 0;)
        if (c->steps[i].kind == STEP_DRAW && later++ > variant)
            REMOVE(c->steps, c->step_count, i);
    return variant < 2 ? SIMPLIFIED : NO_SUCH_VARIANT;
}

enum simplified simplify_drop_steps(struct test_case *c, uint32_t variant)
{
    static const uint32_t lengths[] = {1024, 256, 64, 16, 8, 4, 3, 2, 1};
    const uint32_t length = lengths[take(&variant, COUNT_OF(lengths))];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (variant + length >= c->step_count + (variant > 0) || (length > 4 && variant % (length / 4)))
        return NOTHING_TO_DO;
    remove_items(c->steps, sizeof c->steps[0], &c->step_count, variant, length);
    return SIMPLIFIED;
}

/* Keeps the steps inside a secondary, a scope or a repeat. */
enum simplified simplify_inline_block(struct test_case *c, uint32_t variant)
{
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (!closers[c->steps[variant].kind])
        return NOTHING_TO_DO;
    REMOVE(c->steps, c->step_count, find_closer(c, variant));
    REMOVE(c->steps, c->step_count, variant);
    return SIMPLIFIED;
}

static void plain_bind(struct bind *bind, uint32_t change)
{
    for (uint32_t i = 0; i < bind->count; i++) {
        bind->buffers[i].sized &= change != 0;
        bind->buffers[i].strided &= change != 1;
        /* A buffer that only fills the gap between two that matter can be the same as its neighbour. */
        bind->buffers[i].buffer =
            change == 6 && bind->buffers[i].buffer != NONE ? bind->buffers[0].buffer : bind->buffers[i].buffer;
    }
    if (change == 2 || change == 3)
        bind->command = change == 2 || bind->command == BIND_1 ? BIND_1 : BIND_2;
    bind->count -= change == 4;
    if (change == 5) {
        REMOVE(bind->buffers, bind->count, 0);
        bind->first++;
    }
}

static void plain_draw(struct draw *draw, uint32_t change)
{
    struct draw_args *record = &draw->records[0];
    if (!draw->record_count)
        return;
    if (change == 0 && draw->command != DRAW_DIRECT) {
        const struct draw_args only = {record->count, record->instances, record->first, record->vertex_offset,
                                       record->first_instance};
        *draw = (struct draw){.indexed = draw->indexed, .record_count = 1, .records = {only}};
    } else if (change == 1 && draw->indexed) {
        draw->indexed = draw->shared_vertex_offset = false;
        for (uint32_t i = 0; i < draw->record_count; i++)
            draw->records[i].vertex_offset = 0;
    } else if (change == 2 && draw->record_count > 1) {
        REMOVE(draw->records, draw->record_count, 0);
    } else if (change == 3) {
        draw->record_count -= draw->record_count > 1;
    } else if (change == 4 || change == 6) {
        /* Lowering the count keeps the first vertices; these keep the last. */
        const uint32_t cut = change == 4 ? record->count - MIN(record->count, 1) : record->count / 2;
        record->first += cut;
        record->count -= cut;
    } else if (change == 5 && record->instances > 1) {
        record->first_instance += record->instances - 1;
        record->instances = 1;
    } else if (change == 7 && draw->command == DRAW_INDIRECT_COUNT) {
        draw->command = DRAW_INDIRECT;
        draw->stored_count = 0;
    }
}

enum simplified simplify_plain_step(struct test_case *c, uint32_t variant)
{
    const uint32_t change = take(&variant, 8);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind == STEP_BIND)
        plain_bind(&step->bind, change);
    else if (step->kind == STEP_DRAW)
        plain_draw(&step->draw, change);
    else if (step->kind == STEP_COPY && !copy_binds_pages(step->copy.method))
        step->copy.method = COPY_TRANSFER;
    else if (step->kind == STEP_INDICES && !step->indices.sized)
        step->indices.command = INDICES_1;
    else
        return NOTHING_TO_DO;
    return SIMPLIFIED;
}

/* Leaves out a buffer in the middle of a bind, which splits it in two. */
enum simplified simplify_drop_inner_buffer(struct test_case *c, uint32_t variant)
{
    const uint32_t inner = take(&variant, MAX_BINDINGS);
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind != STEP_BIND || inner == 0 || inner + 1 >= step->bind.count || c->step_count == MAX_STEPS)
        return NOTHING_TO_DO;
    case_double_step(c, variant);
    step[0].bind.count = inner;
    step[1].bind.first += inner + 1;
    remove_items(step[1].bind.buffers, sizeof step->bind.buffers[0], &step[1].bind.count, 0, inner + 1);
    return SIMPLIFIED;
}

/* Replaces generated commands by the bind and the draw of their first sequence. */
enum simplified simplify_expand_token(struct test_case *c, uint32_t variant)
{
    struct step *step = &c->steps[variant % MAX_STEPS];
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind != STEP_DRAW || step->draw.command != DRAW_DGC || c->step_count == MAX_STEPS)
        return NOTHING_TO_DO;
    case_double_step(c, variant);
    step->kind = STEP_BIND;
    step->bind = (struct bind){BIND_2, step[1].draw.token_binding, 1, {step[1].draw.records[0].token}};
    step->bind.buffers[0].strided = true;
    plain_draw(&step[1].draw, 0);
    return SIMPLIFIED;
}

/* The fields of a draw that can only change together. */
enum simplified simplify_plain_arguments(struct test_case *c, uint32_t variant)
{
    struct step *step = &c->steps[variant % MAX_STEPS];
    struct draw *draw = &step->draw;
    if (variant >= c->step_count)
        return NO_SUCH_VARIANT;
    if (step->kind == STEP_EXECUTION_SET) {
        step->kind = STEP_PIPELINE;
        step[1].draw.has_execution_set = false;
        return SIMPLIFIED;
    }
    if (step->kind != STEP_DRAW || draw->command != DRAW_BYTE_COUNT ||
        (draw->counter_stride == 4 && !draw->counter_offset))
        return NOTHING_TO_DO;
    draw->counter_stride = 4;
    draw->counter_offset = draw->counter_excess = 0;
    return SIMPLIFIED;
}

enum simplified simplify_drop_indices(struct test_case *c, uint32_t variant)
{
    const uint32_t run = take(&variant, MAX_INDEX_RUNS);
    struct index_list *list = &c->index_lists[variant % MAX_INDEX_LISTS];
    if (variant >= c->index_list_count)
        return NO_SUCH_VARIANT;
    if (run >= list->run_count)
        return NOTHING_TO_DO;
    uint32_t start = 0;
    for (uint32_t i = 0; i < run; i++)
        start += list->runs[i].count;
    const uint32_t length = list->runs[run].count;
    REMOVE(list->runs, list->run_count, run);
    uint32_t bound = NONE;
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        bound = step->kind == STEP_INDICES ? step->indices.list : bound;
        for (uint32_t i = 0;
             step->kind == STEP_DRAW && step->draw.indexed && bound == variant && i < step->draw.record_count; i++) {
            struct draw_args *record = &step->draw.records[i];
            const uint32_t end = record->first + record->count;
            record->first -= MIN(record->first - MIN(record->first, start), length);
            const uint32_t left = end - MIN(end - MIN(end, start), length) - record->first;
            if (record->count && !left)
                return NOTHING_TO_DO;
            record->count = left;
        }
    }
    return SIMPLIFIED;
}

enum simplified simplify_plain_index_type(struct test_case *c, uint32_t variant)
{
    if (variant >= c->index_list_count)
        return NO_SUCH_VARIANT;
    c->index_lists[variant].offset *= 32 / c->index_lists[variant].bits;
    c->index_lists[variant].bits = 32;
    return SIMPLIFIED;
}

void simplify_cut_before(struct test_case *c, uint32_t first)
{
    static const bool lasts[STEP_KIND_COUNT] = {
        [STEP_PIPELINE] = true,        [STEP_SET_INPUT] = true,     [STEP_INDICES] = true,
        [STEP_DESCRIPTORS] = true,     [STEP_TOPOLOGY] = true,      [STEP_RESTART] = true,
        [STEP_PATCH_POINTS] = true,    [STEP_RESTART_INDEX] = true, [STEP_BEGIN_SECONDARY] = true,
        [STEP_BEGIN_CONDITION] = true, [STEP_BEGIN_QUERY] = true,   [STEP_REPEAT] = true};
    static const enum step_kind beginnings[STEP_KIND_COUNT] = {[STEP_END_SECONDARY] = STEP_BEGIN_SECONDARY,
                                                               [STEP_END_CONDITION] = STEP_BEGIN_CONDITION,
                                                               [STEP_END_QUERY] = STEP_BEGIN_QUERY,
                                                               [STEP_END_REPEAT] = STEP_REPEAT};
    bool is_seen[STEP_KIND_COUNT] = {false};
    struct bind_masks masks = {0};
    uint32_t kept = first;
    for (uint32_t i = first; i-- > 0;) {
        const enum step_kind kind = c->steps[i].kind;
        if (kind == STEP_BIND ? bind_is_last(&c->steps[i].bind, &masks) : lasts[kind] && !is_seen[kind])
            c->steps[--kept] = c->steps[i];
        is_seen[beginnings[kind] ? beginnings[kind] : kind] = true;
    }
    c->step_count -= kept;
    memmove(c->steps, c->steps + kept, c->step_count * sizeof *c->steps);
}
