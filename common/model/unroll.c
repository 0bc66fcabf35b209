#include "common/model/unroll.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"

enum { DIGITS = 8, OFFSET_STEP = 8, SEED_STEP = 1000003 };

struct unroller {
    const struct test_case *c;
    struct test_case *out;
    bool is_full;
    uint32_t turns[MAX_STEPS]; /* by repeat: those that have been taken */
    /* By part of the unrolled case: its next variant, or 0. */
    uint16_t next[PART_COUNT][MAX_PARTS];
};

const char *unroll_find_error(const struct test_case *c, uint32_t *step)
{
    uint64_t turns[MAX_REPEAT_DEPTH + 1] = {1};
    uint64_t total = 0;
    uint64_t submitted = 0;
    uint32_t depth = 0;
    for (*step = 0; *step < c->step_count; ++*step) {
        const struct step *at = &c->steps[*step];
        if (at->kind == STEP_REPEAT && (depth == MAX_REPEAT_DEPTH || !at->repeat.count))
            return "a repeat has at least one turn, and repeats nest three deep";
        if (at->kind == STEP_END_REPEAT && !depth--)
            return "no repeat is open";
        if (at->kind == STEP_REPEAT) {
            turns[depth + 1] = turns[depth] * at->repeat.count;
            depth++;
        }
        total += at->kind == STEP_REPEAT || at->kind == STEP_END_REPEAT ? 0 : turns[depth];
        /* Inside a repeat, any step may belong to the command buffer that runs twice. */
        submitted = at->kind == STEP_SUBMIT_TWICE ? (depth ? MAX_UNROLLED_STEPS / 2 : total) : submitted;
        if (total + submitted > MAX_UNROLLED_STEPS || turns[depth] > MAX_UNROLLED_STEPS)
            return "the limit is 131072 steps, with every turn of each repeat";
    }
    *step -= *step > 0;
    return depth ? "the repeat is not ended" : NULL;
}

_Static_assert(MAX_UNROLLED_STEPS == 131072 && MAX_REPEAT_DEPTH == 3, "the messages above name these limits");

/* Each attribute takes one octal digit of the variant's number, and the last takes the rest. */
static void vary_layout(struct layout *layout, uint32_t variant)
{
    static const enum format_id formats[KIND_COUNT][DIGITS - 1] = {
        [KIND_FLOAT] = {FORMAT_R32G32_SFLOAT, FORMAT_R8G8B8A8_UNORM, FORMAT_R16G16_SFLOAT, FORMAT_R32G32B32_SFLOAT,
                        FORMAT_B8G8R8A8_UNORM, FORMAT_R16G16B16A16_UNORM, FORMAT_A2B10G10R10_UNORM_PACK32},
        [KIND_SINT] = {FORMAT_R32G32_SINT, FORMAT_R8G8B8A8_SINT, FORMAT_R16G16_SINT, FORMAT_R32G32B32_SINT,
                       FORMAT_R8G8_SINT, FORMAT_R16G16B16A16_SINT, FORMAT_R16_SINT},
        [KIND_UINT] = {FORMAT_R32G32_UINT, FORMAT_R8G8B8A8_UINT, FORMAT_R16G16_UINT, FORMAT_R32G32B32_UINT,
                       FORMAT_R8G8_UINT, FORMAT_R16G16B16A16_UINT, FORMAT_R16_UINT}};
    for (uint32_t i = 0; i < layout->attribute_count; i++, variant /= DIGITS) {
        struct attribute *attribute = &layout->attributes[i];
        const uint32_t digit = i + 1 == layout->attribute_count ? variant : variant % DIGITS;
        attribute->offset += OFFSET_STEP * digit;
        if (digit % DIGITS && !format_is_64bit(attribute->format))
            attribute->format = formats[format_kind(attribute->format)][digit % DIGITS - 1];
    }
}

static uint32_t add_copy(struct unroller *unroller, enum part part, uint32_t original)
{
    const struct part_row *row = &part_rows[part];
    const uint32_t index = (uint32_t)member_get(row->count, unroller->out);
    unroller->is_full |= index == row->limit;
    if (unroller->is_full)
        return 0;
    member_set(row->count, unroller->out, index + 1);
    memcpy(part_at(unroller->out, part, index), part_at(unroller->out, part, original), row->first.size);
    return index;
}

/* Makes the variants up to the wanted one, if they are new. A pipeline's keep its layout for now. */
static uint32_t variant_of(struct unroller *unroller, enum part part, uint32_t original, uint32_t wanted)
{
    uint32_t index = original;
    for (uint32_t variant = 1; original != NONE && variant <= wanted && !unroller->is_full; variant++) {
        uint16_t *next = &unroller->next[part][index];
        const bool is_new = !*next;
        index = is_new ? add_copy(unroller, part, original) : *next;
        *next = (uint16_t)index;
        if (is_new && index && part == PART_LAYOUT)
            vary_layout(&unroller->out->layouts[index], variant);
        if (is_new && index && part == PART_BUFFER)
            unroller->out->buffers[index].seed += SEED_STEP * variant;
    }
    return index;
}

static uint32_t in_turn(uint32_t turn, uint32_t variants)
{
    return turn % MAX(variants, 1);
}

static void vary_step(struct unroller *unroller, const struct repeat *repeat, uint32_t turn, struct step *step)
{
    const uint32_t buffer = in_turn(turn, repeat->buffers);
    if (step->kind == STEP_PIPELINE) {
        const uint32_t variant = in_turn(turn, repeat->pipelines);
        const uint32_t layout = unroller->c->pipelines[step->pipeline].layout;
        step->pipeline = variant_of(unroller, PART_PIPELINE, step->pipeline, variant);
        if (!pipeline_has_dynamic_input(&unroller->out->pipelines[step->pipeline]))
            unroller->out->pipelines[step->pipeline].layout = variant_of(unroller, PART_LAYOUT, layout, variant);
    } else if (step->kind == STEP_SET_INPUT) {
        step->layout = variant_of(unroller, PART_LAYOUT, step->layout, in_turn(turn, repeat->layouts));
    } else if (step->kind == STEP_COPY) {
        step->copy.target = variant_of(unroller, PART_BUFFER, step->copy.target, buffer);
    } else if (step->kind == STEP_DRAW) {
        draw_advance(&step->draw, in_turn(turn, repeat->vertices));
    }
    for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++) {
        struct bound_buffer *bound = &step->bind.buffers[i];
        bound->buffer = variant_of(unroller, PART_BUFFER, bound->buffer, buffer);
        bound->offset += bound->buffer == NONE ? 0 : (uint64_t)OFFSET_STEP * in_turn(turn, repeat->offsets);
    }
}

static void unroll_steps(struct unroller *unroller)
{
    const struct test_case *c = unroller->c;
    uint32_t starts[MAX_REPEAT_DEPTH + 1] = {0};
    uint32_t depth = 0;
    for (uint32_t i = 0; i < c->step_count && !unroller->is_full; i++) {
        const uint32_t start = starts[depth];
        if (c->steps[i].kind == STEP_REPEAT) {
            starts[++depth] = i;
        } else if (c->steps[i].kind == STEP_END_REPEAT) {
            const bool is_over = ++unroller->turns[start] % c->steps[start].repeat.count == 0;
            i = is_over ? i : start;
            depth -= is_over;
        } else {
            struct step *step = &unroller->out->steps[unroller->out->step_count++];
            *step = c->steps[i];
            step->origin = i;
            step->turn = depth ? unroller->turns[start] + 1 : 0;
            if (depth)
                vary_step(unroller, &c->steps[start].repeat, step->turn - 1, step);
        }
    }
}

static bool is_repeat(const struct step *step)
{
    return step->kind == STEP_REPEAT;
}

static uint32_t count_steps(const struct test_case *c)
{
    uint32_t turns[MAX_REPEAT_DEPTH + 1] = {1};
    uint32_t depth = 0;
    uint32_t total = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (is_repeat(step))
            turns[depth + 1] = turns[depth] * step->repeat.count;
        total += is_repeat(step) || step->kind == STEP_END_REPEAT ? 0 : turns[depth];
        depth = depth + is_repeat(step) - (step->kind == STEP_END_REPEAT);
    }
    return total;
}

const struct test_case *unroll(const struct test_case *c)
{
    if (!case_has_step(c, is_repeat))
        return c;
    struct unroller *unroller = allocate(1, sizeof *unroller);
    struct test_case *out = unroller->out = case_create_with_room(count_steps(c));
    unroller->c = c;
    case_copy_parts(out, c);
    out->is_unrolled = true;
    unroll_steps(unroller);
    const bool fits = !unroller->is_full;
    free(unroller);
    if (!fits)
        free(out);
    return fits ? out : NULL;
}

void unroll_release(const struct test_case *c, const struct test_case *unrolled)
{
    if (unrolled != c)
        free((void *)unrolled);
}

uint32_t unroll_origin(const struct test_case *c, uint32_t step)
{
    return c->is_unrolled ? c->steps[step].origin : step;
}

struct step_label unroll_label(const struct test_case *c, uint32_t step)
{
    struct step_label label;
    if (c->is_unrolled && c->steps[step].turn)
        print_to(label.text, sizeof label.text, "%u in turn %u", unroll_origin(c, step) + 1, c->steps[step].turn);
    else
        print_to(label.text, sizeof label.text, "%u", unroll_origin(c, step) + 1);
    return label;
}
