#include "common/model/case.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/util/hash.h"

const char *const path_names[PATH_COUNT + 1] = {"static", "stride", "dynamic", "library", "object", "mixed"};

/* A part is written when it is added, so the pages of unused ones are never touched. */
struct test_case *case_create_with_room(uint32_t steps)
{
    struct test_case *c = reallocate(NULL, 1, sizeof *c + steps * sizeof *c->steps);
    c->step_capacity = steps;
    case_reset(c, "");
    return c;
}

struct test_case *case_create(void)
{
    return case_create_with_room(MAX_STEPS);
}

void case_reset(struct test_case *c, const char *name)
{
    memset(c, 0, offsetof(struct test_case, shaders));
    memcpy(c->name, name, MIN(strlen(name), MAX_NAME));
}

void case_copy_parts(struct test_case *to, const struct test_case *from)
{
    memcpy(to, from, offsetof(struct test_case, shaders));
    memcpy(to->shaders, from->shaders, from->shader_count * sizeof from->shaders[0]);
    memcpy(to->layouts, from->layouts, from->layout_count * sizeof from->layouts[0]);
    memcpy(to->pipelines, from->pipelines, from->pipeline_count * sizeof from->pipelines[0]);
    for (uint32_t i = 0; i < from->buffer_count; i++)
        memcpy(&to->buffers[i], &from->buffers[i],
               offsetof(struct buffer, fills) + from->buffers[i].fill_count * sizeof(struct fill));
    for (uint32_t i = 0; i < from->index_list_count; i++)
        memcpy(&to->index_lists[i], &from->index_lists[i],
               offsetof(struct index_list, runs) + from->index_lists[i].run_count * sizeof(struct index_run));
    to->step_count = 0;
}

void case_copy(struct test_case *to, const struct test_case *from)
{
    case_copy_parts(to, from);
    to->step_count = from->step_count;
    memcpy(to->steps, from->steps, from->step_count * sizeof from->steps[0]);
}

void case_describe(struct test_case *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(c->description, sizeof c->description, format, arguments);
    va_end(arguments);
    if (length < 0 || length > MAX_DESCRIPTION)
        fatal("the description of %s is too long", c->name);
}

void case_enable(struct test_case *c, enum capability capability)
{
    if (!capability_is_opt_in(capability))
        fatal("%s enables a capability that is not opt-in", c->name);
    c->enabled |= CAP_BIT(capability);
    /* VUID-VkPhysicalDeviceRobustness2FeaturesKHR-robustBufferAccess2-04000 */
    if (capability == CAP_ROBUST2)
        c->enabled |= CAP_MASK(CAP_ROBUST);
}

static uint32_t take_slot(uint32_t *count, uint32_t limit, const char *what)
{
    if (*count == limit)
        fatal("a generated case has more than %u %s", limit, what);
    return (*count)++;
}

static bool same(const struct table *table, const void *a, const void *b)
{
    return items_equal(item_of(table, a, NULL), item_of(table, b, NULL));
}

static bool same_shader(const struct shader *a, const struct shader *b)
{
    bool equal = a->input_count == b->input_count && same(&shader_table, a, b);
    for (uint32_t i = 0; equal && i < a->input_count; i++)
        equal = same(&input_table, &a->inputs[i], &b->inputs[i]);
    return equal;
}

uint32_t case_add_shader(struct test_case *c, const struct shader *shader)
{
    for (uint32_t i = 0; i < c->shader_count; i++)
        if (same_shader(&c->shaders[i], shader))
            return i;
    const uint32_t index = take_slot(&c->shader_count, MAX_SHADERS, "shaders");
    memcpy(&c->shaders[index], shader, offsetof(struct shader, inputs) + shader->input_count * sizeof(struct input));
    return index;
}

static bool same_layout(const struct layout *a, const struct layout *b)
{
    bool equal = a->binding_count == b->binding_count && a->attribute_count == b->attribute_count;
    for (uint32_t i = 0; equal && i < a->binding_count; i++)
        equal = same(&binding_table, &a->bindings[i], &b->bindings[i]);
    for (uint32_t i = 0; equal && i < a->attribute_count; i++)
        equal = same(&attribute_table, &a->attributes[i], &b->attributes[i]);
    return equal;
}

uint32_t case_add_layout(struct test_case *c, const struct layout *layout)
{
    for (uint32_t i = 0; i < c->layout_count; i++)
        if (same_layout(&c->layouts[i], layout))
            return i;
    const uint32_t index = take_slot(&c->layout_count, MAX_LAYOUTS, "layouts");
    c->layouts[index] = *layout;
    return index;
}

uint32_t case_add_pipeline(struct test_case *c, struct pipeline pipeline)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (same(&pipeline_table, &c->pipelines[i], &pipeline))
            return i;
    const uint32_t index = take_slot(&c->pipeline_count, MAX_PIPELINES, "pipelines");
    c->pipelines[index] = pipeline;
    return index;
}

uint32_t case_add_buffer(struct test_case *c, uint64_t size)
{
    const uint32_t index = take_slot(&c->buffer_count, MAX_BUFFERS, "buffers");
    struct buffer *buffer = &c->buffers[index];
    memset(buffer, 0, offsetof(struct buffer, fills));
    buffer->size = size;
    buffer->seed = index ? c->buffers[0].seed + index : (uint32_t)(hash_string(c->name) % 1000000);
    return index;
}

void case_add_fill(struct test_case *c, uint32_t buffer, struct fill fill)
{
    struct buffer *filled = &c->buffers[buffer];
    filled->fills[take_slot(&filled->fill_count, MAX_FILLS, "fills in a buffer")] = fill;
}

uint32_t case_add_index_list(struct test_case *c, uint32_t bits)
{
    const uint32_t index = take_slot(&c->index_list_count, MAX_INDEX_LISTS, "index lists");
    memset(&c->index_lists[index], 0, offsetof(struct index_list, runs));
    c->index_lists[index].bits = bits;
    return index;
}

void case_add_indices(struct test_case *c, uint32_t list, struct index_run run)
{
    struct index_list *indices = &c->index_lists[list];
    indices->runs[take_slot(&indices->run_count, MAX_INDEX_RUNS, "runs in an index list")] = run;
}

struct step *case_add_step(struct test_case *c, enum step_kind kind)
{
    struct step *step = &c->steps[take_slot(&c->step_count, c->step_capacity, "steps")];
    memset(step, 0, sizeof *step);
    step->kind = kind;
    return step;
}

void case_double_step(struct test_case *c, uint32_t index)
{
    const uint32_t later = take_slot(&c->step_count, c->step_capacity, "steps") - index;
    memmove(&c->steps[index + 1], &c->steps[index], later * sizeof c->steps[0]);
}

struct step *case_insert_step(struct test_case *c, uint32_t index, enum step_kind kind)
{
    case_double_step(c, index);
    memset(&c->steps[index], 0, sizeof c->steps[0]);
    c->steps[index].kind = kind;
    return &c->steps[index];
}

bool case_has_step(const struct test_case *c, bool (*is_wanted)(const struct step *step))
{
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (is_wanted(step))
            return true;
    return false;
}

const struct step *case_draw_of_write(const struct test_case *c, const struct step *write)
{
    const int direction = write->copy.erases ? -1 : 1;
    for (int64_t i = write - c->steps + direction; i >= 0 && i < c->step_count; i += direction)
        if (c->steps[i].kind == STEP_DRAW)
            return &c->steps[i];
    return NULL;
}

bool case_writes_arguments_of(const struct test_case *c, const struct step *draw)
{
    for (const struct step *step = draw; step > c->steps && step[-1].kind != STEP_DRAW; step--)
        if (step[-1].kind == STEP_WRITE_ARGUMENTS && !step[-1].copy.erases)
            return true;
    return false;
}

bool case_writes_to(const struct test_case *c, uint32_t buffer)
{
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        if (step_writes_buffer(step) && (step->kind == STEP_COPY ? step->copy.target : step->draw.xfb_buffer) == buffer)
            return true;
    return false;
}

void layout_add_binding(struct layout *layout, struct binding binding)
{
    layout->bindings[take_slot(&layout->binding_count, MAX_BINDINGS, "bindings")] = binding;
}

void layout_add_attribute(struct layout *layout, struct attribute attribute)
{
    layout->attributes[take_slot(&layout->attribute_count, MAX_LOCATIONS, "attributes")] = attribute;
}

const struct binding *layout_binding(const struct layout *layout, uint32_t number)
{
    for (uint32_t i = 0; i < layout->binding_count; i++)
        if (layout->bindings[i].number == number)
            return &layout->bindings[i];
    return NULL;
}

const struct attribute *layout_attribute(const struct layout *layout, uint32_t location)
{
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        if (layout->attributes[i].location == location)
            return &layout->attributes[i];
    return NULL;
}

const struct attribute *layout_attribute_covering(const struct layout *layout, uint32_t location)
{
    const struct attribute *attribute = layout_attribute(layout, location);
    if (attribute || location == 0)
        return attribute;
    attribute = layout_attribute(layout, location - 1);
    return attribute && format_locations(attribute->format) == 2 ? attribute : NULL;
}

uint64_t layout_extent(const struct layout *layout, uint32_t binding)
{
    uint64_t extent = 0;
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        if (attribute->binding == binding)
            extent = MAX(extent, (uint64_t)attribute->offset + format_size(attribute->format));
    }
    return extent;
}

enum path pipeline_path(const struct pipeline *pipeline)
{
    if (pipeline->build != BUILD_MONOLITHIC)
        return pipeline->build == BUILD_OBJECTS ? PATH_OBJECT : PATH_LIBRARY;
    if (pipeline->dynamic_input)
        return PATH_DYNAMIC;
    return pipeline->dynamic_stride ? PATH_STRIDE : PATH_STATIC;
}

enum path case_path(const struct test_case *c)
{
    const enum path first = c->pipeline_count ? pipeline_path(&c->pipelines[0]) : PATH_STATIC;
    for (uint32_t i = 1; i < c->pipeline_count; i++)
        if (pipeline_path(&c->pipelines[i]) != first)
            return PATH_MIXED;
    return first;
}

bool case_uses_dynamic_rendering(const struct test_case *c)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].build == BUILD_OBJECTS)
            return true;
    return c->dynamic_rendering;
}

bool case_has_free_values(const struct test_case *c)
{
    bool free_values = c->enabled & ~CAPS_DIVISOR_SOURCES;
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        free_values |= c->pipelines[i].robustness != ROBUSTNESS_DEFAULT;
    return free_values;
}

enum robustness case_robustness(const struct test_case *c, const struct pipeline *pipeline)
{
    if (pipeline->robustness != ROBUSTNESS_DEFAULT)
        return pipeline->robustness;
    if (case_has_enabled(c, CAP_ROBUST2))
        return ROBUSTNESS_2;
    return case_has_enabled(c, CAP_ROBUST) ? ROBUSTNESS_1 : ROBUSTNESS_DISABLED;
}

uint64_t case_bound_size(const struct test_case *c, const struct bound_buffer *bound)
{
    if (bound->buffer == NONE)
        return 0;
    return bound->sized && bound->size != WHOLE_SIZE ? bound->size : c->buffers[bound->buffer].size - bound->offset;
}

bool descriptors_can_give(enum descriptor_style style, enum value_source source)
{
    if (descriptors_are_in_memory(style))
        return source == VALUE_UNIFORM || source == VALUE_STORAGE ||
               (source == VALUE_STORAGE_LENGTH && style == DESCRIPTORS_BUFFER);
    return !descriptors_are_pushed(style) ||
           (source != VALUE_DYNAMIC_UNIFORM && source != VALUE_DYNAMIC_STORAGE && source != VALUE_INLINE_UNIFORM);
}
