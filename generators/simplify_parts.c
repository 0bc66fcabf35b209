/* The parts and numbers of a case, one by one. */
#include <string.h>

#include "generators/simplify.h"

/* The places that refer to one kind of part. */
struct references {
    uint32_t count;
    uint32_t *items[MAX_STEPS * (MAX_BINDINGS + 1)];
};

static void refer(struct references *references, uint32_t *index)
{
    if (*index != NONE)
        references->items[references->count++] = index;
}

/* Keeps the parts that are referred to, in their order, and renumbers the references. */
static void compact(struct references *references, void *parts, size_t size, uint32_t *count)
{
    uint32_t kept = 0;
    for (uint32_t part = 0; part < *count; part++) {
        bool used = false;
        for (uint32_t i = 0; i < references->count; i++) {
            if (*references->items[i] == part) {
                *references->items[i] = kept;
                used = true;
            }
        }
        if (used)
            memmove((char *)parts + kept++ * size, (char *)parts + part * size, size);
    }
    *count = kept;
    references->count = 0;
}

static void refer_from_steps(struct references *references, struct test_case *c, enum step_kind kind)
{
    for (uint32_t i = 0; i < c->step_count; i++)
        if (c->steps[i].kind == kind)
            refer(references, &c->steps[i].index);
}

static void refer_to_buffers(struct references *references, struct step *step)
{
    for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
        refer(references, &step->bind.buffers[i].buffer);
    for (uint32_t i = 0; step->kind == STEP_DRAW && step->draw.command == DRAW_GENERATED && i < step->draw.record_count;
         i++)
        refer(references, &step->draw.records[i].token.buffer);
    if (step->kind == STEP_DRAW && step->draw.feeds_back)
        refer(references, &step->draw.feedback_buffer);
    if (step->kind == STEP_COPY) {
        refer(references, &step->copy.source);
        refer(references, &step->copy.target);
    }
}

void simplify_tidy(struct test_case *c)
{
    static struct references references;
    refer_from_steps(&references, c, STEP_PIPELINE);
    compact(&references, c->pipelines, sizeof c->pipelines[0], &c->pipeline_count);
    refer_from_steps(&references, c, STEP_INDICES);
    compact(&references, c->index_lists, sizeof c->index_lists[0], &c->index_list_count);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        refer(&references, &c->pipelines[i].shader);
    compact(&references, c->shaders, sizeof c->shaders[0], &c->shader_count);
    refer_from_steps(&references, c, STEP_SET_INPUT);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        refer(&references, &c->pipelines[i].layout);
    compact(&references, c->layouts, sizeof c->layouts[0], &c->layout_count);
    for (uint32_t i = 0; i < c->step_count; i++)
        refer_to_buffers(&references, &c->steps[i]);
    compact(&references, c->buffers, sizeof c->buffers[0], &c->buffer_count);
}

struct search {
    uint32_t left;
    struct knob found;
};

static void offer(struct search *search, struct knob knob)
{
    if (search->left-- == 0)
        search->found = knob;
}

static void offer_u32(struct search *search, void *field)
{
    offer(search, (struct knob){field, KNOB_U32});
}

/* An empty draw is a special case, with bugs of its own that a failure could slip into. */
static void offer_count(struct search *search, uint32_t *count)
{
    if (*count)
        offer(search, (struct knob){count, KNOB_ABOVE_1});
}

static void offer_range(struct search *search, struct bound_buffer *bound)
{
    offer(search, (struct knob){&bound->offset, KNOB_U64});
    if (bound->sized && bound->size != WHOLE_SIZE)
        offer(search, (struct knob){&bound->size, KNOB_U64});
    offer_u32(search, &bound->stride);
}

static void offer_draw(struct search *search, struct draw *draw)
{
    offer_u32(search, &draw->record_padding);
    offer_u32(search, &draw->stored_count);
    for (struct draw_record *record = draw->records; record < draw->records + draw->record_count; record++) {
        offer_count(search, &record->instances);
        offer_count(search, &record->count);
        offer_u32(search, &record->first);
        offer_u32(search, &record->first_instance);
        offer(search, (struct knob){&record->vertex_offset, record->vertex_offset < 0 ? KNOB_NEGATIVE : KNOB_U32});
        if (draw->command == DRAW_GENERATED)
            offer_range(search, &record->token);
    }
}

static void offer_steps(struct search *search, struct test_case *c)
{
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind == STEP_DRAW)
            offer_draw(search, &step->draw);
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
            offer_range(search, &step->bind.buffers[i]);
        if (step->kind == STEP_COPY)
            offer(search, (struct knob){&step->copy.size, KNOB_U64});
    }
}

static void offer_parts(struct search *search, struct test_case *c)
{
    for (struct index_list *list = c->index_lists; list < c->index_lists + c->index_list_count; list++) {
        offer_u32(search, &list->offset);
        for (uint32_t i = 0; i < list->run_count; i++) {
            offer_u32(search, &list->runs[i].count);
            offer_u32(search, &list->runs[i].first);
        }
    }
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++) {
        for (uint32_t i = 0; i < layout->attribute_count; i++)
            offer_u32(search, &layout->attributes[i].offset);
        for (uint32_t i = 0; i < layout->binding_count; i++) {
            offer_u32(search, &layout->bindings[i].stride);
            offer_u32(search, &layout->bindings[i].divisor);
        }
    }
    for (struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        for (uint32_t i = 0; i < buffer->fill_count; i++)
            offer_u32(search, &buffer->fills[i].count);
        offer(search, (struct knob){&buffer->size, KNOB_U64});
    }
}

bool knob_find(struct test_case *c, uint32_t index, struct knob *knob)
{
    struct search search = {.left = index};
    offer_steps(&search, c);
    offer_parts(&search, c);
    *knob = search.found;
    return knob->field != NULL;
}

uint64_t knob_value(struct knob knob)
{
    if (knob.type == KNOB_U64)
        return *(const uint64_t *)knob.field;
    const uint32_t value = *(const uint32_t *)knob.field;
    return knob.type == KNOB_NEGATIVE ? 0 - value : value - (knob.type == KNOB_ABOVE_1);
}

void knob_set(struct knob knob, uint64_t value)
{
    if (knob.type == KNOB_U64)
        *(uint64_t *)knob.field = value;
    else if (knob.type == KNOB_NEGATIVE)
        *(uint32_t *)knob.field = 0 - (uint32_t)value;
    else
        *(uint32_t *)knob.field = (uint32_t)value + (knob.type == KNOB_ABOVE_1);
}
