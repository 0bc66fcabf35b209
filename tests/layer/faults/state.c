/* Faults between draws: filters that forget a field, state lost to other work, and binds applied wrongly. */
#include <string.h>

#include "tests/layer/fetches.h"

/* A bit for each field that differs in some location that both draws read. */
static uint32_t changed_fields(const struct fetch *before, const struct fetch *now)
{
    uint32_t changed = 0;
    for (uint32_t location = 0; location < SLOTS; location++) {
        changed |= before[location].used != now[location].used ? FIELD_BIT(FETCH_FIELDS) : 0;
        for (enum field field = 0; before[location].used && now[location].used && field < FETCH_FIELDS; field++)
            changed |= before[location].fields[field] != now[location].fields[field] ? FIELD_BIT(field) : 0;
    }
    return changed;
}

/* A redundancy filter does not look at one field, or with `number` only at so many of its low bits. */
static void forget_field(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    /* Another buffer or offset brings another size with it, and another binding all that the binding holds. */
    const uint32_t own = fault->field == FIELD_BINDING
                             ? ~(FIELD_BIT(FIELD_FORMAT) | FIELD_BIT(FIELD_OFFSET) | FIELD_BIT(FETCH_FIELDS))
                         : FIELD_BIT(fault->field) & BUFFER_FIELDS ? FIELD_BIT(fault->field) | FIELD_BIT(FIELD_SIZE)
                                                                   : FIELD_BIT(fault->field);
    const uint32_t changed = changed_fields(commands->intended, draw->fetches);
    if (!follows_a_draw(commands) || changed & ~own || !(changed & FIELD_BIT(fault->field)))
        return;
    for (uint32_t location = 0; location < SLOTS; location++) {
        const uint64_t difference =
            commands->intended[location].fields[fault->field] ^ draw->fetches[location].fields[fault->field];
        if (difference && !(difference & low_bits((uint32_t)fault->number)))
            copy_fields(&draw->fetches[location], &commands->effective[location], own);
    }
}

/* One change of one field, from `number` to `other`, is missed. For divisors, 2 stands for any above 1. */
static void miss_transition(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct fetch *before = &commands->intended[fetch->location];
    const uint64_t ceiling = fault->field == FIELD_DIVISOR ? 2 : fault->field == FIELD_FORMAT ? UINT64_MAX : 1;
    if (follows_a_draw(commands) && MIN(before->fields[fault->field], ceiling) == fault->number &&
        MIN(fetch->fields[fault->field], ceiling) == fault->other)
        copy_fields(fetch, before, fault->field == FIELD_BUFFER ? BUFFER_FIELDS : FIELD_BIT(fault->field));
}

/* A key of the format holds its size and type, and not the order of its channels; or its layout, and not its type. */
static void confuse_formats(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct fetch *before = &commands->intended[fetch->location];
    const struct format *old = &format_table[before->fields[FIELD_FORMAT]];
    const struct format *new = &format_table[fetch->fields[FIELD_FORMAT]];
    const bool same_layout = memcmp(old->channels, new->channels, sizeof old->channels) == 0;
    if (follows_a_draw(commands) && old->size == new->size &&
        (fault->number ? same_layout : old->numeric == new->numeric && old->word_size == new->word_size))
        copy_fields(fetch, before, FIELD_BIT(FIELD_FORMAT));
}

/* New buffers are missed when `work` came with them. */
static void miss_buffers_with(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (follows_a_draw(commands) && commands->works >> fault->work & 1)
        copy_fields(fetch, &commands->intended[fetch->location], BUFFER_FIELDS);
}

/* A buffer that the last draw did not read is not passed on when only the layout changes. */
static void miss_newly_used(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    bool was_used = false;
    for (const struct fetch *before = commands->intended; before < commands->intended + SLOTS; before++)
        was_used |= before->used && before->fields[FIELD_BINDING] == fetch->fields[FIELD_BINDING];
    if (follows_a_draw(commands) && commands->works == 1U << fault->work && !was_used)
        fetch->fields[FIELD_BUFFER] = 0;
}

static void keep_dropped_location(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    if (follows_a_draw(commands) && commands->intended[fetch->location].used)
        memcpy(fetch->fields, commands->intended[fetch->location].fields, sizeof fetch->fields);
}

/* A dropped location stays in the hardware's list, and pushes the next one along. */
static void shift_after_dropped(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    const struct fetch *dropped = NULL;
    for (uint32_t location = 0; follows_a_draw(commands) && location < SLOTS; location++) {
        if (commands->intended[location].used && !draw->fetches[location].used)
            dropped = &commands->intended[location];
        else if (dropped && !commands->intended[location].used)
            copy_fields(&draw->fetches[location], dropped, FIELD_BIT(FIELD_FORMAT) | FIELD_BIT(FIELD_OFFSET));
    }
}

/* The primary believes that state which it sets to its old values is still there. */
static void trust_after_secondary(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (!commands->draw_count || !(commands->works >> WORK_SECONDARY & 1))
        return;
    struct record *record = draw->records;
    if (fault->field == FIELD_FIRST && record && record->first == commands->last_record.first &&
        record->first_instance == commands->last_record.first_instance && !(draw->circumstances & ON_INDEXED))
        record->first_instance = commands->secondary_record.first_instance;
    for (uint32_t i = 0;
         fault->field == FIELD_BUFFER && !changed_fields(commands->intended, draw->fetches) && i < SLOTS; i++)
        copy_fields(&draw->fetches[i], &commands->left_by_secondary[i], BUFFER_FIELDS);
}

static void keep_across_reset(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (!commands->draw_count || !(commands->works >> WORK_BEGIN & 1))
        return;
    if (fault->field == FIELD_INSTANCES && draw->records && draw->records[0].instances == 1)
        draw->records[0].first_instance += commands->last_record.instances - 1;
    for (struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        if (fault->field == FIELD_BUFFER && !fetch_buffer(fetch))
            copy_fields(fetch, &commands->intended[fetch->location], BUFFER_FIELDS);
        if (fault->field == FIELD_DIVISOR && !changed_fields(commands->intended, draw->fetches))
            fetch->fields[FIELD_STRIDE] = 0;
    }
}

static void forget_parameter(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    struct record *record = draw->records;
    const struct record *before = &commands->last_record;
    if (!follows_a_draw(commands) || !record || commands->works || record->count != before->count ||
        record->instances != before->instances || record->first != before->first)
        return;
    if (fault->field == FIELD_FIRST_INSTANCE && record->vertex_offset == before->vertex_offset)
        record->first_instance = before->first_instance;
    if (fault->field == FIELD_VERTEX_OFFSET && record->first_instance == before->first_instance)
        record->vertex_offset = before->vertex_offset;
}

static void alias_at_4_gib(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    const struct fetch *before = &commands->intended[fetch->location];
    if (follows_a_draw(commands) && fetch_buffer(fetch) && before->used && fetch_buffer(before) &&
        (uint32_t)(uintptr_t)fetch_buffer(fetch)->bytes == (uint32_t)(uintptr_t)fetch_buffer(before)->bytes)
        copy_fields(fetch, before, FIELD_BIT(FIELD_BUFFER));
}

static void lose_buffer(const struct fault *fault, struct vertex_state *state)
{
    state->ranges[fault->number] = (struct bound_range){0};
}

static void lose_field(const struct fault *fault, struct vertex_state *state)
{
    for (uint32_t i = 0; i < SLOTS; i++) {
        state->strides[i] =
            fault->field == FIELD_STRIDE && (!fault->number || state->stride_from_bind[i]) ? 0 : state->strides[i];
        state->ranges[i].offset = fault->field == FIELD_BIND_OFFSET ? 0 : state->ranges[i].offset;
        state->ranges[i].size = fault->field == FIELD_SIZE ? VK_WHOLE_SIZE : state->ranges[i].size;
        state->description.bindings[i].divisor =
            fault->field == FIELD_DIVISOR ? 1 : state->description.bindings[i].divisor;
    }
}

/* Binding a pipeline applies its static layout, though it is to be ignored. */
static void apply_ignored_layout(const struct fault *fault, struct vertex_state *state)
{
    (void)fault;
    state->description = state->pipeline.description;
}

static void bind_from_slot_0(const struct vertex_state *state, struct bind *bind)
{
    if (bind->first && bind->count == 1 && state->ranges[0].buffer && state->ranges[bind->first].buffer)
        bind->ranges[0] = state->ranges[0];
}

static void strides_without_first(const struct vertex_state *state, struct bind *bind)
{
    (void)state;
    for (uint32_t i = 0; bind->first && bind->call == CALL_BIND2_EXT && i < bind->count; i++)
        bind->has_stride[i] = false;
}

static void null_strides_clear(const struct vertex_state *state, struct bind *bind)
{
    for (uint32_t i = 0; bind->call != CALL_BIND && bind->call != CALL_BIND3 && i < bind->count; i++)
        bind->has_stride[i] |= state->stride_from_bind[bind->first + i];
}

static void plain_bind_clears_strides(const struct vertex_state *state, struct bind *bind)
{
    for (uint32_t i = 0; bind->call == CALL_BIND && i < bind->count; i++)
        bind->has_stride[i] = state->stride_from_bind[bind->first + i];
}

static void address_bind_always_sets_stride(const struct vertex_state *state, struct bind *bind)
{
    (void)state;
    for (uint32_t i = 1; bind->call == CALL_BIND3 && i < bind->count; i++)
        bind->has_stride[i] = bind->has_stride[0];
}

static void keep_old_size(const struct vertex_state *state, struct bind *bind)
{
    for (uint32_t i = 0; !bind->has_sizes && i < bind->count; i++)
        if (state->ranges[bind->first + i].buffer)
            bind->ranges[i].size = state->ranges[bind->first + i].size;
}

static void whole_size_as_number(const struct vertex_state *state, struct bind *bind)
{
    (void)state;
    for (struct bound_range *range = bind->ranges; bind->has_sizes && range < bind->ranges + bind->count; range++)
        if (range->size == VK_WHOLE_SIZE && range->offset)
            range->size = range->offset - 1;
}

static void stop_at_unchanged(const struct vertex_state *state, struct bind *bind)
{
    const struct bound_range *old = &state->ranges[bind->first];
    if (bind->count > 1 && !bind->has_stride[0] && old->buffer && old->buffer == bind->ranges[0].buffer &&
        old->offset == bind->ranges[0].offset)
        bind->count = 1;
}

static void unbind_higher(const struct vertex_state *state, struct bind *bind)
{
    if (bind->first == 0 && bind->count < SLOTS && state->ranges[0].buffer)
        bind->count++;
}

static void stride_0_is_unset(const struct vertex_state *state, struct bind *bind)
{
    (void)state;
    for (uint32_t i = 0; i < bind->count; i++)
        bind->has_stride[i] &= bind->strides[i] != 0;
}

static void pending_stride_wins(const struct vertex_state *state, struct description *description)
{
    (void)description;
    memcpy(description->keeps_stride, state->stride_from_bind, sizeof state->stride_from_bind);
}

static void redundant_layout_keeps_strides(const struct vertex_state *state, struct description *description)
{
    bool same = description->binding_count == state->description.binding_count;
    for (uint32_t i = 0; same && i < description->binding_count; i++)
        same = description->bindings[i].stride == state->description.bindings[i].stride;
    if (same)
        pending_stride_wins(state, description);
}

/* The changed slots are taken to end at the last one listed. */
static void stop_at_last_listed(const struct vertex_state *state, struct description *description)
{
    for (uint32_t number = 0; state->description.binding_count && description->binding_count && number < SLOTS;
         number++)
        description->keeps_stride[number] = number > description->bindings[description->binding_count - 1].number;
}

const struct fault state_faults[] = {
    {"stale-stride-pipeline", "a new pipeline that differs in a stride alone is missed", ON_STATIC,
     .draw = forget_field, .field = FIELD_STRIDE},
    {"stale-rate-pipeline", "a new pipeline that differs in a rate alone is missed", ON_STATIC, .draw = forget_field,
     .field = FIELD_RATE},
    {"stale-stride-dynamic", "a new dynamic stride alone is missed", ON_DYNAMIC_STRIDE, .draw = forget_field,
     .field = FIELD_STRIDE},
    {"stale-stride-high-bits", "strides are compared by their low 8 bits", .draw = forget_field, .field = FIELD_STRIDE,
     .number = 8},
    {"stale-offset-dynamic", "a new dynamic attribute offset alone is missed", ON_DYNAMIC_INPUT, .draw = forget_field,
     .field = FIELD_OFFSET},
    {"stale-offset-high-bits", "attribute offsets are compared by their low 8 bits", .draw = forget_field,
     .field = FIELD_OFFSET, .number = 8},
    {"stale-format-objects", "with shader objects a new format alone is missed", ON_OBJECTS, .draw = forget_field,
     .field = FIELD_FORMAT},
    {"stale-binding-dynamic", "an attribute's new binding alone is missed", ON_DYNAMIC_INPUT, .draw = forget_field,
     .field = FIELD_BINDING},
    {"stale-rate-objects", "with shader objects a new rate alone is missed", ON_OBJECTS, .draw = forget_field,
     .field = FIELD_RATE},
    {"stale-divisor-library", "a library that differs in a divisor alone is missed", ON_FAST_LINK, .draw = forget_field,
     .field = FIELD_DIVISOR},
    {"stale-buffer", "a bind that changes only the buffer is missed", .draw = forget_field, .field = FIELD_BUFFER},
    {"stale-bind-offset", "a bind that changes only the offset is missed", .draw = forget_field,
     .field = FIELD_BIND_OFFSET},
    {"stale-bind-offset-high-bits", "bind offsets are compared by their low 16 bits", .draw = forget_field,
     .field = FIELD_BIND_OFFSET, .number = 16},
    {"stale-size", "a bind that changes only the size is missed", .draw = forget_field, .field = FIELD_SIZE},
    {"stale-swizzle", "a format's key lacks the order of its channels", ON_DYNAMIC_INPUT, .fetch = confuse_formats},
    {"stale-numeric", "a format's key lacks its numeric format", ON_DYNAMIC_INPUT, .fetch = confuse_formats,
     .number = 1},
    {"stale-divisor-to-1", "going from a divisor to none is missed", ON_DYNAMIC_INPUT, .fetch = miss_transition,
     .field = FIELD_DIVISOR, .number = 2, .other = 1},
    {"stale-divisor-to-0", "cached code does not tell divisor 0 from one above 1", ON_DYNAMIC_INPUT,
     .fetch = miss_transition, .field = FIELD_DIVISOR, .number = 2},
    {"stale-stride-from-0", "a constant attribute stays constant when it gets a stride", .fetch = miss_transition,
     .field = FIELD_STRIDE, .other = 1},
    {"stale-null", "a null buffer leaves the old descriptor", .fetch = miss_transition, .field = FIELD_BUFFER,
     .number = 1},
    {"stale-after-null", "a buffer after a null one is missed", .fetch = miss_transition, .field = FIELD_BUFFER,
     .other = 1},
    {"stale-buffers-with-input", "vkCmdSetVertexInputEXT clears the flag of changed buffers",
     .fetch = miss_buffers_with, .work = WORK_SET_INPUT},
    {"stale-unused-buffer", "a buffer that the first pipeline did not use is never passed on", .fetch = miss_newly_used,
     .work = WORK_PIPELINE},
    {"stale-binding-count", "more live bindings do not rewrite the buffer state", .fetch = miss_newly_used,
     .work = WORK_SET_INPUT},
    {"stale-dropped-location", "a dropped location keeps its place", ON_DYNAMIC_INPUT, .draw = shift_after_dropped},
    {"stale-undescribed", "a location that loses its description keeps its data", ON_UNDESCRIBED,
     .fetch = keep_dropped_location},
    {"stale-high-slots", "changed strides end at the binding listed last", .describe = stop_at_last_listed},
    {"stale-first-instance", "a new firstInstance alone is missed", .draw = forget_parameter,
     .field = FIELD_FIRST_INSTANCE},
    {"stale-vertex-offset", "a new vertexOffset alone is missed", .draw = forget_parameter,
     .field = FIELD_VERTEX_OFFSET},
    {"secondary-buffers-trusted", "rebinding the same buffers after a secondary is filtered",
     .draw = trust_after_secondary, .field = FIELD_BUFFER},
    {"secondary-parameters-trusted", "draw parameters are trusted after a secondary", .draw = trust_after_secondary,
     .field = FIELD_FIRST},
    {"reset-keeps-instance", "the instance counter leaks into the next submission", .draw = keep_across_reset,
     .field = FIELD_INSTANCES},
    {"reset-keeps-descriptor", "a null buffer in a reused command buffer finds the old descriptor",
     .draw = keep_across_reset, .field = FIELD_BUFFER},
    {"reset-keeps-filter", "the same state in a reused command buffer is filtered", .draw = keep_across_reset,
     .field = FIELD_DIVISOR},
    {"cache-32-bit-tags", "the fetch cache compares 32 address bits", .fetch = alias_at_4_gib},
    {"cache-after-copy", "the vertex cache is not invalidated after a copy", .misses_write = true, .work = WORK_COPY},
    {"cache-after-dispatch", "the vertex cache is not invalidated after a dispatch", .misses_write = true,
     .work = WORK_DISPATCH},
    {"clear-takes-slot-0", "an attachment clear leaves its own vertex buffer", .after_work = lose_buffer,
     .work = WORK_CLEAR},
    {"clear-loses-strides", "an attachment clear restores all but dynamic strides", .after_work = lose_field,
     .work = WORK_CLEAR, .field = FIELD_STRIDE, .number = 1},
    {"clear-loses-divisors", "an attachment clear restores all but dynamic divisors", ON_DYNAMIC_INPUT,
     .after_work = lose_field, .work = WORK_CLEAR, .field = FIELD_DIVISOR},
    {"clear-loses-sizes", "an attachment clear restores all but the sizes", .after_work = lose_field,
     .work = WORK_CLEAR, .field = FIELD_SIZE},
    {"constants-take-slot-1", "push constants borrow a vertex buffer's slot", .after_work = lose_buffer,
     .work = WORK_CONSTANTS, .number = 1},
    {"render-pass-loses-offsets", "a new render pass loses the bind offsets", .after_work = lose_field,
     .work = WORK_RENDER_PASS, .field = FIELD_BIND_OFFSET},
    {"rendering-loses-strides", "new dynamic rendering loses dynamic strides", .after_work = lose_field,
     .work = WORK_RENDERING, .field = FIELD_STRIDE, .number = 1},
    {"blit-takes-slot-0", "a blit leaves its own vertex buffer", .after_work = lose_buffer, .work = WORK_BLIT},
    {"image-clear-loses-input", "an image clear loses dynamic vertex input", ON_DYNAMIC_INPUT, .after_work = lose_field,
     .work = WORK_CLEAR_IMAGE, .field = FIELD_STRIDE},
    {"image-copy-takes-slot-0", "an image copy leaves its own vertex buffer", .after_work = lose_buffer,
     .work = WORK_COPY_IMAGE},
    {"update-takes-slot-0", "a buffer update leaves its own vertex buffer", .after_work = lose_buffer,
     .work = WORK_UPDATE},
    {"compute-bind-loses-strides", "binding a compute pipeline resets dynamic strides", .after_work = lose_field,
     .work = WORK_COMPUTE_PIPELINE, .field = FIELD_STRIDE, .number = 1},
    {"indirect-takes-slot-1", "an indirect draw leaves its parameters in a vertex buffer's slot",
     .after_work = lose_buffer, .work = WORK_INDIRECT_DRAW, .number = 1},
    {"pipeline-loses-strides", "binding a pipeline loses strides that were set before it", ON_DYNAMIC_STRIDE,
     .after_work = lose_field, .work = WORK_PIPELINE, .field = FIELD_STRIDE, .number = 1},
    {"pipeline-applies-ignored", "binding a pipeline applies the layout that it must ignore", ON_DYNAMIC_INPUT,
     .after_work = apply_ignored_layout, .work = WORK_PIPELINE},
    {"objects-lose-offsets", "binding shader objects loses the bind offsets", .after_work = lose_field,
     .work = WORK_OBJECTS, .field = FIELD_BIND_OFFSET},
    {"link-obeys-dynamic-flags", "dynamic flags given at link time are obeyed", .obeys_link_flags = true},
    {"null-state-read", "pVertexInputState is read though it may be NULL", .reads_null_state = true},
    {"partial-bind-from-start", "a partial rebind sends the array from its start", .bind = bind_from_slot_0},
    {"partial-bind-unbinds-next", "a rebind drops the binding behind its last", .bind = unbind_higher},
    {"bind-stops-at-unchanged", "a bind is filtered if its first buffer is unchanged", .bind = stop_at_unchanged},
    {"bind-ext-first-binding", "the EXT entry point drops strides with a firstBinding", .bind = strides_without_first},
    {"bind-null-strides", "NULL pStrides sets them to 0", .bind = null_strides_clear},
    {"bind-plain-strides", "a plain bind sets dynamic strides to 0", .bind = plain_bind_clears_strides},
    {"bind-stride-0-unset", "a dynamic stride of 0 means no change", .bind = stride_0_is_unset},
    {"bind-null-sizes", "a bind without sizes keeps the old ones", .bind = keep_old_size},
    {"bind-whole-size", "VK_WHOLE_SIZE is added to the offset, and wraps", .bind = whole_size_as_number},
    {"bind-3-set-stride", "setStride is read from the first element only", .bind = address_bind_always_sets_stride},
    {"pending-stride-wins", "an earlier bound stride overrides vkCmdSetVertexInputEXT", ON_DYNAMIC_INPUT,
     .describe = pending_stride_wins},
    {"redundant-input-filtered", "the same vkCmdSetVertexInputEXT is filtered though strides were bound since",
     ON_DYNAMIC_INPUT, .describe = redundant_layout_keeps_strides},
    {NULL},
};
