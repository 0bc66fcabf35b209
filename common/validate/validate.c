#include "common/validate/validate.h"

#include <inttypes.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/model/vertices.h"
#include "common/validate/bind.h"
#include "common/validate/draw.h"
#include "common/validate/interface.h"

static void enter(struct violation *violation, enum part part, uint32_t index)
{
    violation->part = part;
    violation->index = index;
    violation->line = 0;
}

struct reference_check {
    const struct test_case *c;
    enum part missing; /* or PART_CASE */
};

static void check_references(struct item item, void *user)
{
    struct reference_check *check = user;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        if (field->type != TYPE_REFERENCE || (field->presence == WHEN_GIVEN && !field_is_set(field, item)))
            continue;
        const uint64_t index = field_get(field, item);
        if (index == NONE ? !field->may_be_null : index >= member_get(part_rows[field->part].count, check->c))
            check->missing = field->part;
    }
}

static bool all_exist(const struct reference_check *check, struct violation *violation)
{
    return check->missing == PART_CASE ||
           violate(violation, SUITE_RULE, "there is no such %s", part_rows[check->missing].noun);
}

/* A layout is held to the dynamic commands' rules unless some pipeline takes it. */
static bool is_static_layout(const struct test_case *c, uint32_t layout)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].layout == layout)
            return true;
    return false;
}

static bool validate_pipeline(const struct test_case *c, const struct pipeline *pipeline, struct violation *violation)
{
    struct reference_check references = {c, PART_CASE};
    check_references(item_of(&pipeline_table, pipeline, NULL), &references);
    if (!all_exist(&references, violation))
        return false;
    const struct shader *shader = &c->shaders[pipeline->shader];
    if (pipeline->layout == NONE && !pipeline_has_dynamic_input(pipeline))
        return violate(violation, "VUID-VkGraphicsPipelineCreateInfo-pStages-02097",
                       "the pipeline has neither a layout nor dynamic vertex input");
    if (shader->stage != STAGE_NONE && (pipeline->topology != TOPOLOGY_POINTS || pipeline->restart))
        return violate(violation, SUITE_RULE, "a geometry or tessellation stage takes points, without restart");
    if (shader->position == POSITION_ABSENT &&
        (pipeline->topology != TOPOLOGY_POINTS || readback_rasterizes(c->readback)))
        return violate(violation, SUITE_RULE, "without Position, only points that are not rasterized can be read back");
    if (pipeline->build == BUILD_OBJECTS && pipeline->robustness != ROBUSTNESS_DEFAULT)
        return violate(violation, "VUID-VkShaderCreateInfoEXT-pNext-pNext",
                       "shader objects have no robustness setting");
    return pipeline_has_dynamic_input(pipeline) ||
           validate_interface(c, shader, &c->layouts[pipeline->layout], false, violation);
}

static bool validate_fill(const struct buffer *buffer, const struct fill *fill, struct violation *violation)
{
    const bool formatted = fill->kind == FILL_SWEEP || fill->kind == FILL_MODEST;
    if (formatted && !format_is_fetchable(fill->format))
        return violate(violation, SUITE_RULE, "%s is not a vertex format", format_name(fill->format));
    if (!fill->count || fill->count > (fill->kind == FILL_BYTES ? MAX_FILL_BYTES : buffer->size))
        return violate(violation, SUITE_RULE, "the fill is empty or too long");
    const uint64_t size = fill->kind == FILL_BYTES ? fill->count
                                                   : (uint64_t)(fill->count - 1) * fill->stride +
                                                         (formatted ? format_size(fill->format) : 4);
    if (fill->offset > buffer->size || size > buffer->size - fill->offset)
        return violate(violation, SUITE_RULE, "the fill does not fit in the buffer's %" PRIu64 " bytes", buffer->size);
    return true;
}

static bool validate_buffers(const struct test_case *c, struct violation *violation)
{
    uint64_t total = 0;
    uint32_t placed[PLACE_COUNT] = {0};
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        const struct buffer *buffer = &c->buffers[i];
        enter(violation, PART_BUFFER, i);
        if (!buffer->size)
            return violate(violation, "VUID-VkBufferCreateInfo-size-00912", "the buffer is empty");
        if (buffer->size > MAX_BUFFER_BYTES - total)
            return violate(violation, SUITE_RULE, "a case's buffers may hold at most %d bytes", MAX_BUFFER_BYTES);
        total += buffer->size;
        if (placed[buffer->placement]++ && buffer->placement >= PLACE_LOW)
            return violate(violation, SUITE_RULE, "only one buffer can be placed low, and one high");
        for (uint32_t fill = 0; fill < buffer->fill_count; fill++) {
            violation->line = fill + 1;
            if (!validate_fill(buffer, &buffer->fills[fill], violation))
                return false;
        }
    }
    return true;
}

static bool validate_index_list(const struct index_list *list, struct violation *violation)
{
    if (list->bits != 8 && list->bits != 16 && list->bits != 32)
        return violate(violation, "VUID-vkCmdBindIndexBuffer-indexType-parameter", "indices have 8, 16 or 32 bits");
    if (list->offset % (list->bits / 8))
        return violate(violation, "VUID-vkCmdBindIndexBuffer-offset-08783",
                       "the offset is not a multiple of the index size");
    if (!index_list_length(list) || index_list_length(list) > MAX_INVOCATIONS || list->offset > 1 << 20)
        return violate(violation, SUITE_RULE, "a list has 1 to %d indices, at an offset up to 2^20", MAX_INVOCATIONS);
    for (uint32_t i = 0; i < list->run_count; i++) {
        const struct index_run *run = &list->runs[i];
        const int64_t last = run->first + ((int64_t)run->count - 1) * run->step;
        if (!run->count || last < 0 || MAX(last, run->first) > index_list_restart_value(list))
            return violate(violation, SUITE_RULE, "a run of indices is empty or does not fit in %u bits", list->bits);
    }
    return true;
}

static bool validate_copy(const struct test_case *c, const struct copy *copy, struct violation *violation)
{
    const uint64_t source_size = c->buffers[copy->source].size;
    const uint64_t target_size = c->buffers[copy->target].size;
    if (!copy->size || copy->source == copy->target)
        return violate(violation, SUITE_RULE, "a copy needs some bytes and two different buffers");
    if (copy->size > source_size || copy->source_offset > source_size - copy->size)
        return violate(violation, "VUID-vkCmdCopyBuffer-size-00115", "the copy runs past the end of its source");
    if (copy->size > target_size || copy->target_offset > target_size - copy->size)
        return violate(violation, "VUID-vkCmdCopyBuffer-size-00116", "the copy runs past the end of its target");
    if (copy->method != COPY_TRANSFER &&
        ((copy->size | copy->source_offset | copy->target_offset) % 4 || copy->size > 65536))
        return violate(violation, copy->method == COPY_UPDATE ? "VUID-vkCmdUpdateBuffer-dataSize-00037" : SUITE_RULE,
                       "an update or dispatch copies whole 32-bit words, and at most 65536 bytes");
    return true;
}

static bool validate_level(const struct state *state, const struct step *step, struct violation *violation)
{
    /* The barriers around feedback need a pass to end. */
    const enum level level = step_writes_buffer(step) ? PRIMARY_ONLY : step_row_of(step)->level;
    return level != (state->in_secondary ? PRIMARY_ONLY : SECONDARY_ONLY) ||
           violate(violation, SUITE_RULE, "this step is not allowed %s a secondary command buffer",
                   state->in_secondary ? "in" : "outside");
}

static bool validate_step(const struct test_case *c, const struct state *state, const struct step *step,
                          uint64_t *words, struct violation *violation)
{
    struct reference_check references = {c, PART_CASE};
    items_of_step(step, check_references, &references);
    if (!validate_level(state, step, violation) || !all_exist(&references, violation))
        return false;
    switch (step->kind) {
    case STEP_BIND:
        return validate_bind(c, &step->bind, violation);
    case STEP_DRAW:
        return validate_draw(c, state, &step->draw, words, violation);
    case STEP_DESCRIPTORS:
        return step->index < DESCRIPTOR_SETS ||
               violate(violation, SUITE_RULE, "the sets are 0 to %d", DESCRIPTOR_SETS - 1);
    case STEP_COPY:
        return validate_copy(c, &step->copy, violation);
    default:
        return true;
    }
}

static bool validate_steps(const struct test_case *c, struct violation *violation)
{
    struct state state;
    state_reset(&state);
    bool checks = false;
    uint64_t words = 0;
    for (uint32_t i = 0; i < c->step_count; i++) {
        const struct step *step = &c->steps[i];
        enter(violation, PART_STEP, i);
        if (!validate_step(c, &state, step, &words, violation))
            return false;
        state_apply(&state, c, step);
        checks |= step->kind == STEP_QUERY || step_is_observed(step);
    }
    if (state.in_secondary)
        return violate(violation, SUITE_RULE, "the secondary command buffer is not ended");
    return checks || violate(violation, SUITE_RULE, "the case has no draw, so it would check nothing");
}

bool case_validate(const struct test_case *c, struct violation *violation)
{
    enter(violation, PART_CASE, 0);
    const uint64_t divisor_sources = c->enabled & CAPS_DIVISOR_SOURCES;
    if (c->enabled & ~CAPS_OPT_IN || divisor_sources & (divisor_sources - 1))
        return violate(violation, SUITE_RULE, "only opt-in features can be enabled, and one source of divisors");
    if (c->readback == READBACK_POSITION && case_has_free_values(c))
        return violate(violation, SUITE_RULE,
                       "values that robustness or another feature leaves open cannot steer Position");
    bool valid = true;
    for (uint32_t i = 0; valid && i < c->shader_count; i++) {
        enter(violation, PART_SHADER, i);
        valid = validate_shader(&c->shaders[i], violation);
    }
    for (uint32_t i = 0; valid && i < c->layout_count; i++) {
        enter(violation, PART_LAYOUT, i);
        valid = validate_layout(&c->layouts[i], !is_static_layout(c, i), violation);
    }
    for (uint32_t i = 0; valid && i < c->pipeline_count; i++) {
        enter(violation, PART_PIPELINE, i);
        valid = validate_pipeline(c, &c->pipelines[i], violation);
    }
    for (uint32_t i = 0; valid && i < c->index_list_count; i++) {
        enter(violation, PART_INDEX_LIST, i);
        valid = validate_index_list(&c->index_lists[i], violation);
    }
    return valid && validate_buffers(c, violation) && validate_steps(c, violation);
}
