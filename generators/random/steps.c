#include "generators/random/steps.h"

#include <string.h>

#include "common/model/step_rows.h"

static struct step *begin_step(struct generator *gen, enum step_kind kind)
{
    return case_add_step(gen->c, kind);
}

static void end_step(struct generator *gen)
{
    state_apply(&gen->state, gen->c, &gen->c->steps[gen->c->step_count - 1]);
}

static void add_step(struct generator *gen, enum step_kind kind, uint32_t value)
{
    step_set_value(begin_step(gen, kind), value);
    end_step(gen);
}

static void add_copy(struct generator *gen, enum copy_method method)
{
    const struct buffer *buffers = gen->c->buffers;
    struct copy copy = {.method = method, .source = random_below(gen, gen->buffer_count)};
    copy.target = (copy.source + 1 + random_below(gen, gen->buffer_count - 1)) % gen->buffer_count;
    copy.size = MIN(MIN(buffers[copy.source].size, buffers[copy.target].size), 65536) & ~UINT64_C(3);
    begin_step(gen, STEP_COPY)->copy = copy;
    end_step(gen);
}

void gen_add_work(struct generator *gen, enum step_kind kind)
{
    begin_step(gen, kind);
    end_step(gen);
}

void gen_leave_secondary(struct generator *gen)
{
    while (gen->state.pass.depth)
        gen_add_work(gen, STEP_END_SECONDARY);
}

/* The seeds of the random family must keep their cases, so their choice does not grow with the rows. */
static void add_released_work(struct generator *gen)
{
    static const enum step_kind kinds[] = {
        STEP_CLEAR_ATTACHMENT, STEP_PUSH_CONSTANTS, STEP_BEGIN_SECONDARY, STEP_COPY,       STEP_COPY,
        STEP_BEGIN_PASS,       STEP_END_PASS,       STEP_CLEAR_IMAGE,     STEP_BLIT_IMAGE, STEP_COPY_IMAGE,
        STEP_SUBMIT,           STEP_SUBMIT_TWICE};
    enum step_kind kind = kinds[random_below(gen, gen->state.pass.depth ? 5 : COUNT_OF(kinds))];
    if (gen->state.pass.depth && (kind == STEP_BEGIN_SECONDARY || kind == STEP_COPY))
        kind = STEP_END_SECONDARY;
    if (kind == STEP_COPY)
        add_copy(gen, (enum copy_method)random_below(gen, COPY_COMPUTE + 1));
    else
        gen_add_work(gen, kind);
}

void gen_add_other_work(struct generator *gen)
{
    if (gen->released) {
        add_released_work(gen);
        return;
    }
    const struct step_row *row = NULL;
    /* The many meta operations and ways to copy would crowd out the steps that change state. */
    do
        row = &step_rows[random_below(gen, step_row_count)];
    while (!row->is_work || (row->command && gen->shares_device && !random_one_in(gen, 2)) ||
           !caps_have_all(gen->profile->capabilities, row->needs) ||
           row->level == (gen->state.pass.depth ? PRIMARY_ONLY : SECONDARY_ONLY));
    if (row->kind == STEP_COPY) {
        add_copy(gen, (enum copy_method)row->command);
        return;
    }
    step_start(row, begin_step(gen, row->kind));
    end_step(gen);
}

static uint32_t find_pipeline(struct generator *gen)
{
    const struct draw_state *next = &gen->next;
    struct pipeline pipeline = next->pipeline;
    struct layout layout = next->layout;
    /* Static strides that a dynamic one overrides are wrong, and stay the same when that one changes. */
    for (uint32_t i = 0; pipeline.dynamic_stride && !gen->profile->stride_alignment && i < layout.binding_count; i++)
        layout.bindings[i].stride = 4 * (gen->c->buffers[0].seed % 3);
    pipeline.shader = case_add_shader(gen->c, &next->shader);
    pipeline.layout = pipeline_has_dynamic_input(&pipeline) ? NONE : case_add_layout(gen->c, &layout);
    return case_add_pipeline(gen->c, pipeline);
}

static bool has_stride(const struct generator *gen, const struct binding *binding)
{
    uint32_t stride = 0;
    return state_stride(&gen->state, gen->c, binding, &stride) && stride == binding->stride;
}

static bool may_bind_stride(const struct draw_state *next, const struct binding *binding)
{
    return pipeline_has_dynamic_stride(&next->pipeline) &&
           (!binding->stride || binding->stride >= layout_extent(&next->layout, binding->number));
}

/* A change of strides alone may be left to the bind command. */
static void sync_layout(struct generator *gen)
{
    const struct draw_state *next = &gen->next;
    const struct layout *current = state_layout(&gen->state, gen->c);
    struct layout wanted = next->layout;
    const bool by_bind = random_one_in(gen, 2) && profile_has(gen->profile, CAP_BIND2);
    bool strides_right = true;
    for (struct binding *binding = wanted.bindings; current && binding < wanted.bindings + wanted.binding_count;
         binding++) {
        const struct binding *old = layout_binding(current, binding->number);
        const bool deferred = old && by_bind && may_bind_stride(next, binding);
        strides_right &= deferred || has_stride(gen, binding);
        if (deferred || (old && has_stride(gen, binding) && may_bind_stride(next, binding)))
            binding->stride = old->stride;
    }
    if (!strides_right)
        wanted = next->layout;
    const uint32_t index = case_add_layout(gen->c, &wanted);
    if (index != gen->state.dynamic_layout || !strides_right)
        add_step(gen, STEP_SET_INPUT, index);
}

static bool is_bound(const struct generator *gen, uint32_t number)
{
    return state_has_range(&gen->state, number, &gen->next.buffers[number]);
}

static bool needs_stride(const struct generator *gen, const struct binding *binding, bool pipeline_bound)
{
    return pipeline_bound && pipeline_has_dynamic_stride(&gen->next.pipeline) && !has_stride(gen, binding);
}

/* Binds this buffer, and those of the next numbers as long as one command can take them. */
static void add_bind(struct generator *gen, uint32_t first, bool pipeline_bound)
{
    const struct draw_state *next = &gen->next;
    const bool strided = needs_stride(gen, layout_binding(&next->layout, first), pipeline_bound);
    const bool sized = next->buffers[first].sized;
    struct bind *bind = &begin_step(gen, STEP_BIND)->bind;
    bind->first = first;
    if (strided || sized || random_allow(gen, CAP_BIND2, 4))
        bind->command = random_allow(gen, CAP_ADDRESS_COMMANDS, gen->theme == THEME_DELTAS ? 3 : 8) ? BIND_3
                        : random_one_in(gen, 2)                                                     ? BIND_2
                                                                                                    : BIND_2_EXT;
    /* This command can leave some of its strides as they are. */
    const bool picks_strides = bind->command == BIND_3 && gen->theme == THEME_DELTAS;
    for (uint32_t number = first; number < MAX_BINDINGS; number++) {
        const struct binding *binding = layout_binding(&next->layout, number);
        const bool wanted =
            binding && (!is_bound(gen, number) || needs_stride(gen, binding, pipeline_bound) || random_one_in(gen, 2));
        if (number > first &&
            (!wanted || next->buffers[number].sized != sized || (strided && !may_bind_stride(next, binding))))
            break;
        struct bound_buffer *bound = &bind->buffers[bind->count++];
        *bound = next->buffers[number];
        bound->strided = picks_strides && binding ? needs_stride(gen, binding, pipeline_bound) : strided;
        bound->stride = bound->strided && binding ? binding->stride : 0;
    }
    end_step(gen);
}

static void sync_buffers(struct generator *gen, bool pipeline_bound)
{
    const struct draw_state *next = &gen->next;
    for (uint32_t number = 0; number < MAX_BINDINGS; number++) {
        const struct binding *binding = layout_binding(&next->layout, number);
        if (binding && (!is_bound(gen, number) || needs_stride(gen, binding, pipeline_bound)))
            add_bind(gen, number, pipeline_bound);
    }
}

void gen_add_draw(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    const uint32_t pipeline = find_pipeline(gen);
    if (gen->c->view_mask && !gen->state.pass.depth && gen->state.pass.contents != PASS_INLINE)
        gen_add_work(gen, STEP_BEGIN_PASS);
    if (random_one_in(gen, 4))
        sync_buffers(gen, false);
    if (pipeline != gen->state.pipeline)
        add_step(gen, STEP_PIPELINE, pipeline);
    if (pipeline_has_dynamic_input(&next->pipeline)) {
        /* Strides that vkCmdSetVertexInputEXT is about to override. */
        if (random_one_in(gen, 4) && profile_has(gen->profile, CAP_BIND2) && next->layout.binding_count &&
            pipeline_has_dynamic_stride(&next->pipeline)) {
            struct bind *bind = &begin_step(gen, STEP_BIND)->bind;
            *bind = (struct bind){
                BIND_2, next->layout.bindings[0].number, 1, {next->buffers[next->layout.bindings[0].number]}};
            bind->buffers[0].strided = true;
            bind->buffers[0].stride = (uint32_t)round_up(layout_extent(&next->layout, bind->first) + 8, 8);
            end_step(gen);
        }
        sync_layout(gen);
    }
    sync_buffers(gen, true);
    if (next->draw.indexed && gen->state.indices.list != next->index_list)
        add_step(gen, STEP_INDICES, next->index_list);
    if (gen->binds_sets && (gen->state.descriptor_set == NONE || random_one_in(gen, 3)))
        add_step(gen, STEP_DESCRIPTORS, random_below(gen, DESCRIPTOR_SETS));
    begin_step(gen, STEP_DRAW)->draw = next->draw;
    end_step(gen);
}
