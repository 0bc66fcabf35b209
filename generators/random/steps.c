#include "generators/random/steps.h"

#include <string.h>

#include "common/model/step_rows.h"

static struct step *begin_step(struct dice *dice, enum step_kind kind)
{
    return case_add_step(dice->c, kind);
}

static void end_step(struct dice *dice)
{
    state_apply(&dice->world.state, dice->c, &dice->c->steps[dice->c->step_count - 1]);
}

static void add_step(struct dice *dice, enum step_kind kind, uint32_t index)
{
    begin_step(dice, kind)->index = index;
    end_step(dice);
}

static void add_copy(struct dice *dice, enum copy_method method)
{
    const struct buffer *buffers = dice->c->buffers;
    struct copy copy = {.method = method, .source = dice_below(dice, dice->buffer_count)};
    copy.target = (copy.source + 1 + dice_below(dice, dice->buffer_count - 1)) % dice->buffer_count;
    copy.size = MIN(MIN(buffers[copy.source].size, buffers[copy.target].size), 65536) & ~UINT64_C(3);
    begin_step(dice, STEP_COPY)->copy = copy;
    end_step(dice);
}

void world_add_work(struct dice *dice, enum step_kind kind)
{
    add_step(dice, kind, 0);
}

void world_leave_secondary(struct dice *dice)
{
    while (dice->world.state.pass.depth)
        world_add_work(dice, STEP_END_SECONDARY);
}

/* The seeds of the random family must keep their cases, so their choice does not grow with the rows. */
static void add_released_work(struct dice *dice)
{
    static const enum step_kind kinds[] = {
        STEP_CLEAR_ATTACHMENT, STEP_PUSH_CONSTANTS, STEP_BEGIN_SECONDARY, STEP_COPY,       STEP_COPY,
        STEP_BEGIN_PASS,       STEP_END_PASS,       STEP_CLEAR_IMAGE,     STEP_BLIT_IMAGE, STEP_COPY_IMAGE,
        STEP_SUBMIT,           STEP_SUBMIT_TWICE};
    struct world *world = &dice->world;
    enum step_kind kind = kinds[dice_below(dice, world->state.pass.depth ? 5 : COUNT_OF(kinds))];
    if (world->state.pass.depth && (kind == STEP_BEGIN_SECONDARY || kind == STEP_COPY))
        kind = STEP_END_SECONDARY;
    if (kind == STEP_COPY)
        add_copy(dice, (enum copy_method)dice_below(dice, COPY_COMPUTE + 1));
    else
        world_add_work(dice, kind);
}

void world_add_other_work(struct dice *dice)
{
    if (dice->released) {
        add_released_work(dice);
        return;
    }
    const struct step_row *row = NULL;
    /* The many chores and ways to copy would crowd out the steps that change state. */
    do
        row = &step_rows[dice_below(dice, step_row_count)];
    while (!row->is_work || (row->command && dice->shares_device && !dice_one_in(dice, 2)) ||
           !caps_have_all(dice->profile->capabilities, row->needs) ||
           row->level == (dice->world.state.pass.depth ? PRIMARY_ONLY : SECONDARY_ONLY));
    if (row->kind == STEP_COPY) {
        add_copy(dice, (enum copy_method)row->command);
        return;
    }
    step_start(row, begin_step(dice, row->kind));
    end_step(dice);
}

static uint32_t find_pipeline(struct dice *dice)
{
    const struct world *world = &dice->world;
    struct pipeline pipeline = world->pipeline;
    struct layout layout = world->layout;
    /* Static strides that a dynamic one overrides are wrong, and stay the same when that one changes. */
    for (uint32_t i = 0; pipeline.dynamic_stride && !dice->profile->stride_alignment && i < layout.binding_count; i++)
        layout.bindings[i].stride = 4 * (dice->c->buffers[0].seed % 3);
    pipeline.shader = case_add_shader(dice->c, &world->shader);
    pipeline.layout = pipeline_has_dynamic_input(&pipeline) ? NONE : case_add_layout(dice->c, &layout);
    return case_add_pipeline(dice->c, pipeline);
}

static bool has_stride(const struct dice *dice, const struct binding *binding)
{
    uint32_t stride = 0;
    return state_stride(&dice->world.state, dice->c, binding, &stride) && stride == binding->stride;
}

static bool may_bind_stride(const struct world *world, const struct binding *binding)
{
    return pipeline_has_dynamic_stride(&world->pipeline) &&
           (!binding->stride || binding->stride >= layout_extent(&world->layout, binding->number));
}

/* A change of strides alone may be left to the bind command. */
static void sync_layout(struct dice *dice)
{
    const struct world *world = &dice->world;
    const struct layout *current = state_layout(&world->state, dice->c);
    struct layout wanted = world->layout;
    const bool by_bind = dice_one_in(dice, 2) && profile_has(dice->profile, CAP_BIND2);
    bool strides_right = true;
    for (struct binding *binding = wanted.bindings; current && binding < wanted.bindings + wanted.binding_count;
         binding++) {
        const struct binding *old = layout_binding(current, binding->number);
        const bool deferred = old && by_bind && may_bind_stride(world, binding);
        strides_right &= deferred || has_stride(dice, binding);
        if (deferred || (old && has_stride(dice, binding) && may_bind_stride(world, binding)))
            binding->stride = old->stride;
    }
    if (!strides_right)
        wanted = world->layout;
    const uint32_t index = case_add_layout(dice->c, &wanted);
    if (index != world->state.dynamic_layout || !strides_right)
        add_step(dice, STEP_SET_INPUT, index);
}

static bool is_bound(const struct world *world, uint32_t number)
{
    const struct binding_state *current = &world->state.bindings[number];
    const struct bound_buffer *wanted = &world->buffers[number];
    return current->bound && current->range.buffer == wanted->buffer && current->range.offset == wanted->offset &&
           current->range.sized == wanted->sized && (!wanted->sized || current->range.size == wanted->size);
}

static bool needs_stride(const struct dice *dice, const struct binding *binding, bool pipeline_bound)
{
    return pipeline_bound && pipeline_has_dynamic_stride(&dice->world.pipeline) && !has_stride(dice, binding);
}

/* Binds this buffer, and those of the next numbers as long as one command can take them. */
static void add_bind(struct dice *dice, uint32_t first, bool pipeline_bound)
{
    const struct world *world = &dice->world;
    const bool strided = needs_stride(dice, layout_binding(&world->layout, first), pipeline_bound);
    const bool sized = world->buffers[first].sized;
    struct bind *bind = &begin_step(dice, STEP_BIND)->bind;
    bind->first = first;
    if (strided || sized || dice_allow(dice, CAP_BIND2, 4))
        bind->command = dice_allow(dice, CAP_ADDRESS_COMMANDS, dice->theme == THEME_TWISTS ? 3 : 8) ? BIND_3
                        : dice_one_in(dice, 2)                                                      ? BIND_2
                                                                                                    : BIND_2_EXT;
    /* This command can leave some of its strides as they are. */
    const bool picks_strides = bind->command == BIND_3 && dice->theme == THEME_TWISTS;
    for (uint32_t number = first; number < MAX_BINDINGS; number++) {
        const struct binding *binding = layout_binding(&world->layout, number);
        const bool wanted = binding && (!is_bound(world, number) || needs_stride(dice, binding, pipeline_bound) ||
                                        dice_one_in(dice, 2));
        if (number > first &&
            (!wanted || world->buffers[number].sized != sized || (strided && !may_bind_stride(world, binding))))
            break;
        struct bound_buffer *bound = &bind->buffers[bind->count++];
        *bound = world->buffers[number];
        bound->strided = picks_strides && binding ? needs_stride(dice, binding, pipeline_bound) : strided;
        bound->stride = bound->strided && binding ? binding->stride : 0;
    }
    end_step(dice);
}

static void sync_buffers(struct dice *dice, bool pipeline_bound)
{
    const struct world *world = &dice->world;
    for (uint32_t number = 0; number < MAX_BINDINGS; number++) {
        const struct binding *binding = layout_binding(&world->layout, number);
        if (binding && (!is_bound(world, number) || needs_stride(dice, binding, pipeline_bound)))
            add_bind(dice, number, pipeline_bound);
    }
}

void world_add_draw(struct dice *dice)
{
    struct world *world = &dice->world;
    const uint32_t pipeline = find_pipeline(dice);
    if (dice->c->view_mask && !world->state.pass.depth && world->state.pass.contents != PASS_INLINE)
        world_add_work(dice, STEP_BEGIN_PASS);
    if (dice_one_in(dice, 4))
        sync_buffers(dice, false);
    if (pipeline != world->state.pipeline)
        add_step(dice, STEP_PIPELINE, pipeline);
    if (pipeline_has_dynamic_input(&world->pipeline)) {
        /* Strides that vkCmdSetVertexInputEXT is about to override. */
        if (dice_one_in(dice, 4) && profile_has(dice->profile, CAP_BIND2) && world->layout.binding_count &&
            pipeline_has_dynamic_stride(&world->pipeline)) {
            struct bind *bind = &begin_step(dice, STEP_BIND)->bind;
            *bind = (struct bind){
                BIND_2, world->layout.bindings[0].number, 1, {world->buffers[world->layout.bindings[0].number]}};
            bind->buffers[0].strided = true;
            bind->buffers[0].stride = (uint32_t)round_up(layout_extent(&world->layout, bind->first) + 8, 8);
            end_step(dice);
        }
        sync_layout(dice);
    }
    sync_buffers(dice, true);
    if (world->draw.indexed && world->state.indices.list != world->index_list)
        add_step(dice, STEP_INDICES, world->index_list);
    if (dice->binds_sets && (world->state.descriptor_set == NONE || dice_one_in(dice, 3)))
        add_step(dice, STEP_DESCRIPTORS, dice_below(dice, DESCRIPTOR_SETS));
    begin_step(dice, STEP_DRAW)->draw = world->draw;
    end_step(dice);
}
