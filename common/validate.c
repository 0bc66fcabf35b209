#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/validate_private.h"
#include "common/vertices.h"

bool violate(struct violation *violation, const char *rule, const char *format, ...)
{
    print_to(violation->rule, sizeof violation->rule, "%s", rule);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(violation->message, sizeof violation->message, format, arguments);
    va_end(arguments);
    return false;
}

static void enter(struct violation *violation, enum part part, uint32_t index)
{
    violation->part = part;
    violation->index = index;
    violation->line = 0;
}

static bool exists(uint32_t index, uint32_t count, const char *what, struct violation *violation)
{
    return index < count || violate(violation, SUITE_RULE, "there is no such %s", what);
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
    if (!exists(pipeline->shader, c->shader_count, "shader", violation))
        return false;
    const struct shader *shader = &c->shaders[pipeline->shader];
    if (pipeline->layout == NONE && !pipeline_has_dynamic_input(pipeline))
        return violate(violation, "VUID-VkGraphicsPipelineCreateInfo-pStages-02097",
                       "the pipeline has neither a layout nor dynamic vertex input");
    if (pipeline->layout != NONE && !exists(pipeline->layout, c->layout_count, "layout", violation))
        return false;
    if (shader->stage != STAGE_NONE && (pipeline->topology != TOPOLOGY_POINTS || pipeline->restart))
        return violate(violation, SUITE_RULE, "a geometry or tessellation stage takes points, without restart");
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

bool validate_bound_buffer(const struct test_case *c, enum bind_command command, const struct bound_buffer *bound,
                           struct violation *violation)
{
    if (bound->buffer == NONE) {
        if (bound->offset)
            return violate(violation,
                           command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-pBuffers-04002"
                                             : "VUID-vkCmdBindVertexBuffers2-pBuffers-04112",
                           "a null buffer has an offset");
        return !bound->sized || !bound->size || bound->size == WHOLE_SIZE ||
               violate(violation, "VUID-vkCmdBindVertexBuffers2-pSizes-03358", "a null buffer has a size");
    }
    if (!exists(bound->buffer, c->buffer_count, "buffer", violation))
        return false;
    const uint64_t size = c->buffers[bound->buffer].size;
    if (bound->offset >= size)
        return violate(violation,
                       command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-pOffsets-00626"
                                         : "VUID-vkCmdBindVertexBuffers2-pOffsets-03357",
                       "offset %" PRIu64 " is not less than the buffer's size, %" PRIu64, bound->offset, size);
    if (case_bound_size(c, bound) > size - bound->offset)
        return violate(violation, "VUID-vkCmdBindVertexBuffers2-pSizes-03358",
                       "offset plus size is more than the buffer's size, %" PRIu64, size);
    if (command == BIND_3 && !case_bound_size(c, bound))
        return violate(violation, "VUID-VkBindVertexBuffer3InfoKHR-addressRange-13075", "size 0 needs a null buffer");
    return true;
}

static bool validate_bind(const struct test_case *c, const struct bind *bind, struct violation *violation)
{
    if (!bind->count)
        return violate(violation, "VUID-vkCmdBindVertexBuffers-bindingCount-arraylength", "nothing is bound");
    if (bind->count > MAX_BINDINGS || bind->first > MAX_BINDINGS - bind->count)
        return violate(violation, SUITE_RULE, "binding numbers must be below %d", MAX_BINDINGS);
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        if (bind->command == BIND_1 && (bound->sized || bound->strided))
            return violate(violation, SUITE_RULE, "vkCmdBindVertexBuffers takes no sizes or strides");
        if (bind->command != BIND_3 &&
            (bound->sized != bind->buffers[0].sized || bound->strided != bind->buffers[0].strided))
            return violate(violation, SUITE_RULE, "sizes and strides are given for all buffers or for none");
        if (!validate_bound_buffer(c, bind->command, bound, violation))
            return false;
        if (bind->command == BIND_3 && bound->strided && bound->stride > case_bound_size(c, bound))
            return violate(violation, "VUID-VkStridedDeviceAddressRangeKHR-stride-10957",
                           "the stride is more than the size");
    }
    return true;
}

static bool validate_copy(const struct test_case *c, const struct copy *copy, struct violation *violation)
{
    if (!exists(copy->source, c->buffer_count, "buffer", violation) ||
        !exists(copy->target, c->buffer_count, "buffer", violation))
        return false;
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

static bool allowed_in_secondary(const struct step *step)
{
    switch (step->kind) {
    case STEP_DRAW:
        return !step->draw.feeds_back && step->draw.command != DRAW_GENERATED;
    case STEP_PIPELINE:
    case STEP_SET_INPUT:
    case STEP_INDICES:
    case STEP_BIND:
    case STEP_CLEAR_ATTACHMENT:
    case STEP_PUSH_CONSTANTS:
    case STEP_END_SECONDARY:
        return true;
    default:
        return false;
    }
}

static bool validate_step(const struct test_case *c, const struct state *state, const struct step *step,
                          uint64_t *words, struct violation *violation)
{
    switch (step->kind) {
    case STEP_PIPELINE:
        return exists(step->index, c->pipeline_count, "pipeline", violation);
    case STEP_SET_INPUT:
        return exists(step->index, c->layout_count, "layout", violation);
    case STEP_INDICES:
        return exists(step->index, c->index_list_count, "index list", violation);
    case STEP_BIND:
        return validate_bind(c, &step->bind, violation);
    case STEP_DRAW:
        return validate_draw(c, state, &step->draw, words, violation);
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
    bool in_secondary = false;
    bool checks = false;
    uint64_t words = 0;
    for (uint32_t i = 0; i < c->step_count; i++) {
        const struct step *step = &c->steps[i];
        enter(violation, PART_STEP, i);
        if (in_secondary ? !allowed_in_secondary(step) : step->kind == STEP_END_SECONDARY)
            return violate(violation, SUITE_RULE, "this step is not allowed %s a secondary command buffer",
                           in_secondary ? "in" : "outside");
        if (!validate_step(c, &state, step, &words, violation))
            return false;
        state_apply(&state, c, step);
        in_secondary = step->kind == STEP_BEGIN_SECONDARY || (in_secondary && step->kind != STEP_END_SECONDARY);
        checks |= step->kind == STEP_QUERY || step_is_observed(step);
    }
    if (in_secondary)
        return violate(violation, SUITE_RULE, "the secondary command buffer is not ended");
    return checks || violate(violation, SUITE_RULE, "the case has no draw, so it would check nothing");
}

bool case_validate(const struct test_case *c, struct violation *violation)
{
    enter(violation, PART_CASE, 0);
    const uint64_t divisor_sources = c->enabled & CAPS_DIVISOR_SOURCES;
    if (c->enabled & ~CAPS_OPT_IN || divisor_sources & (divisor_sources - 1))
        return violate(violation, SUITE_RULE, "only opt-in features can be enabled, and one source of divisors");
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
