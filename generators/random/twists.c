#include "generators/random/twists.h"

#include <string.h>

#include "generators/random/changes.h"
#include "generators/random/draw.h"
#include "generators/random/layout.h"
#include "generators/random/steps.h"

enum { ATTEMPTS = 256 };

static struct attribute *any_attribute(struct dice *dice)
{
    return &dice->world.layout.attributes[dice_below(dice, dice->world.layout.attribute_count)];
}

static struct binding *any_binding(struct dice *dice)
{
    return &dice->world.layout.bindings[dice_below(dice, dice->world.layout.binding_count)];
}

/* The same size, and either the same channels or the same numeric format. */
static void sibling_format(struct dice *dice)
{
    struct attribute *attribute = any_attribute(dice);
    const struct format *old = &format_table[attribute->format];
    const bool same_channels = dice_one_in(dice, 2);
    for (uint32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const enum format_id format = dice_format(dice, attribute->format, 1);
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
static void divisor_class(struct dice *dice)
{
    struct binding *binding = any_binding(dice);
    struct draw_record *record = &dice->world.draw.records[0];
    binding->rate = RATE_INSTANCE;
    binding->divided = !dice_one_in(dice, 5);
    binding->divisor = binding->divided ? dice_below(dice, 4) : 0;
    if (dice->world.draw.record_count == 1)
        record->instances = MAX(record->instances, 5);
}

static void swap_input(struct dice *dice)
{
    world_remove_input(dice);
    world_add_input(dice);
}

static void drop_description(struct dice *dice)
{
    struct layout *layout = &dice->world.layout;
    struct attribute *attribute = any_attribute(dice);
    if (layout->attribute_count > 1)
        *attribute = layout->attributes[--layout->attribute_count];
    dice->world.on_detour = dice_one_in(dice, 2);
}

static void swap_descriptions(struct dice *dice)
{
    struct attribute *a = any_attribute(dice);
    struct attribute *b = any_attribute(dice);
    const struct attribute first = *a;
    *a = (struct attribute){first.location, b->binding, first.format, b->offset};
    *b = (struct attribute){b->location, first.binding, b->format, first.offset};
}

static void null_buffer(struct dice *dice)
{
    if (dice_one_in(dice, 2)) {
        world_leave_secondary(dice);
        world_add_work(dice, STEP_SUBMIT);
    }
    dice->world.buffers[any_binding(dice)->number] = (struct bound_buffer){.buffer = NONE};
    dice->world.on_detour = true;
}

/* The first two buffers lie 4 GiB apart, where the device allows it. */
static void twin_buffer(struct dice *dice)
{
    struct bound_buffer *bound = &dice->world.buffers[any_binding(dice)->number];
    bound->buffer = bound->buffer == 0;
}

static void one_stride(struct dice *dice)
{
    struct binding *binding = any_binding(dice);
    binding->stride = dice_one_in(dice, 4) ? 0 : binding->stride + (4U << dice_below(dice, 8));
}

static void change_after_work(struct dice *dice)
{
    world_add_other_work(dice);
    world_change_something(dice);
}

/* The primary then sets again exactly what it had set before. */
static void secondary_detour(struct dice *dice)
{
    if (!dice->world.state.pass.depth)
        world_add_work(dice, STEP_BEGIN_SECONDARY);
    world_change_buffer(dice);
    if (dice_one_in(dice, 2))
        world_change_layout(dice);
    struct draw_record *record = &dice->world.draw.records[0];
    if (dice->world.draw.record_count == 1) {
        record->first_instance += dice_below(dice, 4);
        record->first += dice->world.draw.indexed ? 0 : dice_below(dice, 2);
    }
    dice->world.on_detour = true;
}

static void generated_draw(struct dice *dice)
{
    world_set_command(dice, DRAW_GENERATED);
    dice->world.on_detour = true;
}

/* Indices on both sides of the restart value of a narrower type, which here is an index like any other. */
static void narrower_restart_value(struct dice *dice)
{
    struct world *world = &dice->world;
    if (dice->c->index_list_count == MAX_INDEX_LISTS)
        return;
    const uint32_t bits = dice_one_in(dice, 3) ? 16 : 32;
    const uint32_t value = bits == 16 || dice_one_in(dice, 3) ? UINT8_MAX : UINT16_MAX;
    world->index_list = case_add_index_list(dice->c, bits);
    case_add_indices(dice->c, world->index_list, (struct index_run){value - 3, 1, 7});
    case_add_indices(dice->c, world->index_list, (struct index_run){(uint32_t)low_bits(bits), 0, 1});
    case_add_indices(dice->c, world->index_list, (struct index_run){0, 1, 4});
    world->shader.stage = STAGE_NONE;
    world->pipeline.topology = (enum topology)dice_below(dice, TOPOLOGY_COUNT);
    world->pipeline.restart = true;
    world->draw = (struct draw){.indexed = true, .record_count = 1, .records = {{.count = 12, .instances = 1}}};
    world_set_command(dice, (enum draw_command)dice_below(dice, DRAW_GENERATED + 1));
    world->on_detour = true;
}

static const struct {
    void (*apply)(struct dice *dice);
    uint64_t needs_one_of; /* capabilities */
} twists[] = {
    {sibling_format, 0},
    {divisor_class, CAP_BIT(CAP_DIVISOR)},
    {swap_input, 0},
    {drop_description, CAP_BIT(CAP_ATTRIBUTE_ROBUSTNESS) | CAP_BIT(CAP_MAINTENANCE9)},
    {swap_descriptions, 0},
    {null_buffer, CAP_BIT(CAP_NULL_BUFFER)},
    {twin_buffer, 0},
    {one_stride, 0},
    {change_after_work, 0},
    {secondary_detour, 0},
    {generated_draw, CAP_BIT(CAP_GENERATED)},
    {narrower_restart_value, 0},
};

static void enable_one_of(struct dice *dice, uint64_t capabilities)
{
    enum capability capability = CAP_COUNT;
    do
        capability = (enum capability)dice_below(dice, CAP_COUNT);
    while (!caps_have((struct caps){{capabilities}}, capability));
    case_enable(dice->c, capability);
}

static void place_twins(struct dice *dice)
{
    const bool far = dice->profile->largest_allocation >= FAR_ALLOCATION && dice_one_in(dice, 2);
    /* What robustBufferAccess may return is known only for shared placement. */
    if (case_has_enabled(dice->c, CAP_ROBUST) && !case_has_enabled(dice->c, CAP_ROBUST2))
        return;
    dice->c->buffers[0].placement = far ? PLACE_LOW : PLACE_DEDICATED;
    dice->c->buffers[1].placement = far ? PLACE_HIGH : PLACE_DEDICATED;
}

void world_choose_twists(struct dice *dice)
{
    for (uint32_t chosen = 0; chosen < CHOSEN_TWISTS;) {
        const uint32_t twist = dice_below(dice, COUNT_OF(twists));
        const uint64_t offered = twists[twist].needs_one_of & dice->profile->capabilities.words[0];
        if (twists[twist].needs_one_of && !offered)
            continue;
        if (offered & CAPS_OPT_IN)
            enable_one_of(dice, offered);
        if (twists[twist].apply == twin_buffer)
            place_twins(dice);
        dice->twists[chosen++] = twist;
    }
}

void world_twist(struct dice *dice)
{
    if (dice->world.layout.attribute_count)
        twists[dice->twists[dice_below(dice, CHOSEN_TWISTS)]].apply(dice);
    else
        world_add_input(dice);
}
