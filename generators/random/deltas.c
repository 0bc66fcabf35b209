#include "generators/random/deltas.h"

#include <string.h>

#include "generators/random/changes.h"
#include "generators/random/draw.h"
#include "generators/random/layout.h"
#include "generators/random/steps.h"

enum { ATTEMPTS = 256 };

static struct attribute *any_attribute(struct generator *gen)
{
    return &gen->next.layout.attributes[random_below(gen, gen->next.layout.attribute_count)];
}

static struct binding *any_binding(struct generator *gen)
{
    return &gen->next.layout.bindings[random_below(gen, gen->next.layout.binding_count)];
}

/* The same size, and either the same channels or the same numeric format. */
static void sibling_format(struct generator *gen)
{
    struct attribute *attribute = any_attribute(gen);
    const struct format *old = &format_table[attribute->format];
    const bool same_channels = random_one_in(gen, 2);
    for (uint32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const enum format_id format = random_format(gen, attribute->format, 1);
        const struct format *sibling = &format_table[format];
        if (sibling != old && sibling->size == old->size &&
            (same_channels ? memcmp(sibling->channels, old->channels, sizeof old->channels) == 0
                           : sibling->numeric == old->numeric)) {
            attribute->format = format;
            return;
        }
    }
}

/* Drivers have separate code for no divisor, 0, 1, a power of two, and any other. */
static void divisor_class(struct generator *gen)
{
    struct binding *binding = any_binding(gen);
    struct draw_args *record = &gen->next.draw.records[0];
    binding->rate = RATE_INSTANCE;
    binding->divided = !random_one_in(gen, 5);
    binding->divisor = binding->divided ? random_below(gen, 4) : 0;
    if (gen->next.draw.record_count == 1)
        record->instances = MAX(record->instances, 5);
}

static void swap_input(struct generator *gen)
{
    gen_remove_input(gen);
    gen_add_input(gen);
}

static void drop_description(struct generator *gen)
{
    struct layout *layout = &gen->next.layout;
    struct attribute *attribute = any_attribute(gen);
    if (layout->attribute_count > 1)
        *attribute = layout->attributes[--layout->attribute_count];
    gen->on_detour = random_one_in(gen, 2);
}

static void swap_descriptions(struct generator *gen)
{
    struct attribute *a = any_attribute(gen);
    struct attribute *b = any_attribute(gen);
    const struct attribute first = *a;
    *a = (struct attribute){first.location, b->binding, first.format, b->offset};
    *b = (struct attribute){b->location, first.binding, b->format, first.offset};
}

static void null_buffer(struct generator *gen)
{
    if (random_one_in(gen, 2)) {
        gen_leave_secondary(gen);
        gen_add_work(gen, STEP_SUBMIT);
    }
    gen->next.buffers[any_binding(gen)->number] = (struct bound_buffer){.buffer = NONE};
    gen->on_detour = true;
}

/* The first two buffers lie 4 GiB apart, where the device allows it. */
static void twin_buffer(struct generator *gen)
{
    struct bound_buffer *bound = &gen->next.buffers[any_binding(gen)->number];
    bound->buffer = bound->buffer == 0;
}

static void one_stride(struct generator *gen)
{
    struct binding *binding = any_binding(gen);
    binding->stride = random_one_in(gen, 4) ? 0 : binding->stride + (4U << random_below(gen, 8));
}

static void change_after_work(struct generator *gen)
{
    gen_add_other_work(gen);
    gen_change_something(gen);
}

/* The primary then sets again exactly what it had set before. */
static void secondary_detour(struct generator *gen)
{
    if (!gen->state.pass.depth)
        gen_add_work(gen, STEP_BEGIN_SECONDARY);
    gen_change_buffer(gen);
    if (random_one_in(gen, 2))
        gen_change_layout(gen);
    struct draw_args *record = &gen->next.draw.records[0];
    if (gen->next.draw.record_count == 1) {
        record->first_instance += random_below(gen, 4);
        record->first += gen->next.draw.indexed ? 0 : random_below(gen, 2);
    }
    gen->on_detour = true;
}

static void generated_draw(struct generator *gen)
{
    gen_set_command(gen, DRAW_DGC);
    gen->on_detour = true;
}

/* Indices on both sides of the restart value of a narrower type, which here is an index like any other. */
static void narrower_restart_value(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    if (gen->c->index_list_count == MAX_INDEX_LISTS)
        return;
    const uint32_t bits = random_one_in(gen, 3) ? 16 : 32;
    const uint32_t value = bits == 16 || random_one_in(gen, 3) ? UINT8_MAX : UINT16_MAX;
    next->index_list = case_add_index_list(gen->c, bits);
    case_add_indices(gen->c, next->index_list, (struct index_run){value - 3, 1, 7});
    case_add_indices(gen->c, next->index_list, (struct index_run){(uint32_t)low_bits(bits), 0, 1});
    case_add_indices(gen->c, next->index_list, (struct index_run){0, 1, 4});
    next->shader.stage = STAGE_NONE;
    next->pipeline.topology = (enum topology)random_below(gen, TOPOLOGY_COUNT);
    next->pipeline.restart = true;
    next->draw = (struct draw){.indexed = true, .record_count = 1, .records = {{.count = 12, .instances = 1}}};
    gen_set_command(gen, (enum draw_command)random_below(gen, DRAW_DGC + 1));
    gen->on_detour = true;
}

static const struct {
    void (*apply)(struct generator *gen);
    uint64_t needs_one_of; /* capabilities */
} deltas[] = {
    {sibling_format, 0},
    {divisor_class, CAP_MASK(CAP_DIVISOR)},
    {swap_input, 0},
    {drop_description, CAP_MASK(CAP_ATTRIBUTE_ROBUSTNESS) | CAP_MASK(CAP_MAINTENANCE9)},
    {swap_descriptions, 0},
    {null_buffer, CAP_MASK(CAP_NULL_BUFFER)},
    {twin_buffer, 0},
    {one_stride, 0},
    {change_after_work, 0},
    {secondary_detour, 0},
    {generated_draw, CAP_MASK(CAP_DGC)},
    {narrower_restart_value, 0},
};

static void enable_one_of(struct generator *gen, uint64_t capabilities)
{
    enum capability capability = CAP_COUNT;
    do
        capability = (enum capability)random_below(gen, CAP_COUNT);
    while (!caps_have((struct caps){{capabilities}}, capability));
    case_enable(gen->c, capability);
}

static void place_twins(struct generator *gen)
{
    const bool far = gen->profile->largest_allocation >= FAR_ALLOCATION && random_one_in(gen, 2);
    /* What robustBufferAccess may return is known only for shared placement. */
    if (case_has_enabled(gen->c, CAP_ROBUST) && !case_has_enabled(gen->c, CAP_ROBUST2))
        return;
    gen->c->buffers[0].placement = far ? PLACE_LOW : PLACE_DEDICATED;
    gen->c->buffers[1].placement = far ? PLACE_HIGH : PLACE_DEDICATED;
}

void gen_choose_deltas(struct generator *gen)
{
    for (uint32_t chosen = 0; chosen < CHOSEN_DELTAS;) {
        const uint32_t delta = random_below(gen, COUNT_OF(deltas));
        const uint64_t offered = deltas[delta].needs_one_of & gen->profile->capabilities.words[0];
        if (deltas[delta].needs_one_of && !offered)
            continue;
        if (offered & CAPS_OPT_IN)
            enable_one_of(gen, offered);
        if (deltas[delta].apply == twin_buffer)
            place_twins(gen);
        gen->deltas[chosen++] = delta;
    }
}

void gen_delta(struct generator *gen)
{
    if (gen->next.layout.attribute_count)
        deltas[gen->deltas[random_below(gen, CHOSEN_DELTAS)]].apply(gen);
    else
        gen_add_input(gen);
}
