#include "common/model/needs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/state.h"
#include "common/model/step_rows.h"
#include "common/model/vertices.h"

#define STRIDE_RULE "VUID-VkVertexInputBindingDescription-stride-04456"

const enum capability far_by_sparse_needs[MAX_NEEDS] = {CAP_SPARSE_BINDING, CAP_SPARSE_RESIDENCY, CAP_DEVICE_ADDRESS};

static void need_if(struct needs *needs, bool condition, enum capability capability)
{
    if (condition)
        caps_set(&needs->capabilities, capability, true);
}

static void need_limit(struct needs *needs, enum limit limit, uint32_t value, const char *rule)
{
    if (value > needs->limits[limit]) {
        needs->limits[limit] = value;
        needs->limit_rules[limit] = rule;
    }
}

static void need_fields(struct needs *needs, struct item item, bool dynamic)
{
    item_add_needs(item, &needs->capabilities);
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        const struct ceiling *ceiling = &field->ceiling;
        if (ceiling->rule && field_counts(field, item))
            need_limit(needs, ceiling->limit, (uint32_t)field_get(field, item) + ceiling->exclusive,
                       dynamic ? ceiling->dynamic_rule : ceiling->rule);
    }
}

static void need_item(struct item item, void *needs)
{
    need_fields(needs, item, false);
}

static void need_dynamic_item(struct item item, void *needs)
{
    need_fields(needs, item, true);
}

/* VUID-VkVertexInputBindingDescription-stride-04456, which is applied to dynamic strides too. */
static void need_stride(struct needs *needs, uint32_t stride, uint64_t extent)
{
    needs->stride_bits |= stride;
    needs->zero_stride |= stride == 0;
    /* VUID-VkVertexInputAttributeDescription-vertexAttributeAccessBeyondStride-04457 and -04806 */
    need_if(needs, extent > stride, CAP_BEYOND_STRIDE);
}

static void need_layout(struct needs *needs, const struct layout *layout, bool dynamic)
{
    items_of_layout(layout, dynamic ? need_dynamic_item : need_item, needs);
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        need_stride(needs, binding->stride, layout_extent(layout, binding->number));
        need_if(needs, binding_divisor(binding) == 0, CAP_DIVISOR_ZERO); /* 02228, 04798 */
    }
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        need_limit(needs, LIMIT_ATTRIBUTES, attribute->location + format_locations(attribute->format),
                   dynamic ? "VUID-VkVertexInputAttributeDescription2EXT-location-06228"
                           : "VUID-VkVertexInputAttributeDescription-location-00620");
        needs->formats[attribute->format] = true; /* 00623, 04805 */
    }
}

static void need_shader(struct needs *needs, const struct shader *shader)
{
    items_of_shader(shader, need_item, needs);
    for (uint32_t i = 0; i < shader->input_count; i++) {
        const struct input *input = &shader->inputs[i];
        need_if(needs, input->type == F64, CAP_FLOAT64);
        need_if(needs, input->type == I64 || input->type == U64, CAP_INT64);
        need_if(needs, scalar_bits(input->type) == 16, CAP_INPUT16);
        need_limit(needs, LIMIT_ATTRIBUTES, input_location_end(input), "VUID-RuntimeSpirv-Location-06272");
    }
}

/* VK_EXT_shader_object includes the commands for this dynamic state, so a case with shader objects needs no other
 * extension for them. */
static void need_unless_moot(struct needs *needs, struct caps caps, bool objects, bool is_step)
{
    if (objects) {
        caps_set(&caps, CAP_DYNAMIC_INPUT, false);
        caps_set(&caps, CAP_DYNAMIC_RESTART, false);
        caps_set(&caps, CAP_DYNAMIC_PATCH, false);
        caps_set(&caps, CAP_BIND2, is_step && caps_have(caps, CAP_BIND2));
    }
    for (uint32_t i = 0; i < COUNT_OF(caps.words); i++)
        needs->capabilities.words[i] |= caps.words[i];
}

static void need_restart(struct needs *needs, const struct assembly *assembly)
{
    need_if(needs, assembly->restart && topology_is_list(assembly->topology),
            assembly->stage == STAGE_TESSELLATION ? CAP_PATCH_RESTART : CAP_LIST_RESTART);
}

static void need_pipeline(struct needs *needs, const struct test_case *c, const struct pipeline *pipeline)
{
    const bool objects = pipeline->build == BUILD_OBJECTS;
    const struct assembly assembly = assembly_of(pipeline, c->shaders[pipeline->shader].stage, NULL);
    struct caps own = {0};
    item_add_needs(item_of(&pipeline_table, pipeline, NULL), &own);
    need_unless_moot(needs, own, objects, false);
    need_restart(needs, &assembly);
    need_if(needs, c->source == FROM_BINARIES && pipeline->build == BUILD_MONOLITHIC, CAP_PIPELINE_BINARY);
    need_if(needs, c->view_mask && assembly.stage == STAGE_GEOMETRY, CAP_MULTIVIEW_GEOMETRY);
    need_if(needs, c->view_mask && assembly.stage == STAGE_TESSELLATION, CAP_MULTIVIEW_TESSELLATION);
    need_shader(needs, &c->shaders[pipeline->shader]);
    if (pipeline->layout != NONE && !objects)
        need_layout(needs, &c->layouts[pipeline->layout], false);
}

static void need_bound_buffer(struct needs *needs, const struct bound_buffer *bound, bool strided)
{
    need_if(needs, bound->buffer == NONE, CAP_NULL_BUFFER); /* 04001, 04111 */
    if (strided)
        need_stride(needs, bound->stride, 0);
}

static void need_bind(struct needs *needs, const struct bind *bind)
{
    need_limit(needs, LIMIT_BINDINGS, bind->first + bind->count,
               bind->command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-firstBinding-00625"
                                       : "VUID-vkCmdBindVertexBuffers2-firstBinding-03356");
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        need_bound_buffer(needs, bound, bound->strided);
        need_if(needs, bound->sized && bound->size == WHOLE_SIZE && bind->command != BIND_3, CAP_MAINTENANCE5);
    }
}

static void need_index(struct needs *needs, uint32_t index)
{
    need_if(needs, index >= 1U << 24, CAP_FULL_INDEX);
    need_limit(needs, LIMIT_INDEX, index, "[limits-maxDrawIndexedIndexValue]");
}

static void need_indices(struct needs *needs, const struct assembly *assembly, const struct draw *draw)
{
    const struct index_list *list = assembly->list;
    for (uint32_t i = 0; list->bits == assembly->bits && i < list->run_count; i++) {
        const struct index_run *run = &list->runs[i];
        uint32_t largest = MAX(run->first, run->first + (run->count - 1) * (uint32_t)run->step);
        if (assembly->restart && largest == assembly->restart_value)
            largest = run->count > 1 && run->step ? largest - 1 : 0;
        need_index(needs, largest);
    }
    for (uint32_t i = 0; list->bits != assembly->bits && i < MIN(draw_stated_records(draw), draw->record_count); i++) {
        uint32_t *indices = allocate(draw->records[i].count, sizeof *indices);
        assembly_read(assembly, &draw->records[i], indices);
        for (const uint32_t *index = indices; index < indices + draw->records[i].count; index++)
            need_index(needs, assembly->restart && *index == assembly->restart_value ? 0 : *index);
        free(indices);
    }
}

static void need_index_bind(struct needs *needs, const struct test_case *c, uint32_t list)
{
    need_if(needs, list == NONE, CAP_MAINTENANCE6); /* 09493 */
    need_if(needs, list == NONE, CAP_NULL_BUFFER);
    if (list != NONE)
        need_item(item_of(&index_list_table, &c->index_lists[list], NULL), needs);
}

static void need_assembly(struct needs *needs, const struct test_case *c, const struct state *state,
                          const struct draw *draw)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct assembly assembly = state_assembly(state, c, draw);
    need_restart(needs, &assembly); /* 09637 */
    need_if(needs,
            pipeline->build != BUILD_OBJECTS &&
                topology_class(assembly.topology) != topology_class(pipeline_topology(pipeline)),
            CAP_ANY_TOPOLOGY); /* 07500 */
    if (assembly.list)
        need_indices(needs, &assembly, draw);
    if (draw->has_index_token)
        need_index_bind(needs, c, draw->token_list);
}

static void need_draw(struct needs *needs, const struct test_case *c, const struct state *state,
                      const struct draw *draw)
{
    const struct layout *layout = state_layout(state, c);
    const bool indirect = draw_has_arguments(draw) && draw->command != DRAW_BYTE_COUNT;
    bool divided = false;
    for (uint32_t i = 0; i < layout->binding_count; i++)
        divided |= binding_divisor(&layout->bindings[i]) != 1;
    need_if(needs, indirect && draw->command != DRAW_DGC && MAX(draw_total_records(draw), draw->stored_count) > 1,
            CAP_MULTI_INDIRECT);
    need_assembly(needs, c, state, draw);
    for (uint32_t i = 0; i < MIN(draw_stated_records(draw), draw->record_count); i++) {
        const struct draw_args *record = &draw->records[i];
        need_if(needs, indirect && record->first_instance, CAP_INDIRECT_FIRST_INSTANCE); /* 00501, 00554 */
        need_if(needs, divided && record->first_instance, CAP_DIVISOR_FIRST_INSTANCE);   /* 09461, 09462 */
        if (draw_binds_vertices(draw))
            need_bound_buffer(needs, &record->token, true);
    }
}

static void need_steps(struct needs *needs, const struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        /* VUID-vkCmdSetVertexInputEXT-None-08546 */
        struct caps own = {0};
        caps_add(&own, step_row_of(step)->needs);
        if (step_row_of(step)->needs[0])
            need_unless_moot(needs, own, caps_have(needs->capabilities, CAP_OBJECT), true);
        need_if(needs, step->kind == STEP_BEGIN_SECONDARY && state.pass.depth, CAP_NESTED);
        need_if(needs, step->kind == STEP_BEGIN_SECONDARY && state.pass.depth, CAP_NESTED_RENDERING);
        if (step->kind == STEP_EXECUTION_SET)
            need_if(needs, true,
                    c->pipelines[step->pipeline].build == BUILD_OBJECTS ? CAP_DGC_SHADERS : CAP_DGC_PIPELINES);
        items_of_step(step, need_item, needs);
        if (step->kind == STEP_SET_INPUT)
            need_layout(needs, &c->layouts[step->layout], true);
        else if (step->kind == STEP_INDICES)
            need_index_bind(needs, c, step->indices.list);
        else if (step->kind == STEP_BIND)
            need_bind(needs, &step->bind);
        else if (step->kind == STEP_DRAW)
            need_draw(needs, c, &state, &step->draw);
        state_apply(&state, c, step);
    }
}

/* A sparse buffer reaches far beyond the case's own, and only its part in the case has memory. */
static void need_far_buffers(struct needs *needs, const struct test_case *c)
{
    for (const struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        const bool is_far = placement_is_far(buffer->placement);
        needs->far_buffers |= is_far;
        needs->largest_far_buffer = MAX(needs->largest_far_buffer, is_far ? buffer->size : 0);
    }
    bool plain = !caps_have(needs->capabilities, CAP_ADDRESS_COMMANDS) && !caps_have(needs->capabilities, CAP_DGC);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        plain &= !c->index_lists[i].in_vertex_buffer;
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        plain &= case_robustness(c, &c->pipelines[i]) == ROBUSTNESS_DISABLED;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        plain &= !step_writes_buffer(step);
    needs->far_buffers_may_be_sparse = plain;
}

void needs_derive(const struct test_case *c, struct needs *needs)
{
    memset(needs, 0, sizeof *needs);
    needs->capabilities = caps_of_bits(c->enabled);
    need_item(item_of(&options_table, c, NULL), needs);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        need_item(item_of(&buffer_table, &c->buffers[i], NULL), needs);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        need_pipeline(needs, c, &c->pipelines[i]);
    need_steps(needs, c);
    need_far_buffers(needs, c);
}

/* One pass for what is optional on this device, and one for what is mandatory. */
static enum support find_missing(const struct needs *needs, const struct profile *profile, bool mandatory, char *reason,
                                 size_t size)
{
    const char *lacks = mandatory ? "lacks the mandatory" : "needs";
    for (enum capability capability = 0; capability < CAP_COUNT; capability++) {
        if (caps_have(needs->capabilities, capability) && !profile_has(profile, capability) &&
            profile_must_have(profile, capability) == mandatory) {
            print_to(reason, size, "%s %s", lacks, capability_table[capability].name);
            return mandatory ? LACKS_MANDATORY : LACKS_OPTIONAL;
        }
    }
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        if (needs->formats[format] && profile->formats[format] != SUPPORT_VERTEX &&
            format_is_mandatory(format) == mandatory) {
            print_to(reason, size, "%s vertex format %s", lacks, format_name(format));
            return mandatory ? LACKS_MANDATORY_FORMAT : LACKS_OPTIONAL;
        }
    }
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++) {
        /* A device that must have divisors and has none fails for that, not for its limit. */
        const bool moot = limit == LIMIT_DIVISOR && !profile_has(profile, CAP_DIVISOR);
        if (!moot && needs->limits[limit] > profile->limits[limit] &&
            (needs->limits[limit] <= profile_required_limit(profile, limit)) == mandatory) {
            print_to(reason, size, "%s %s of %u, has %u: %s", lacks, limit_names[limit], needs->limits[limit],
                     profile->limits[limit], needs->limit_rules[limit]);
            return mandatory ? LACKS_MANDATORY_LIMIT : LACKS_OPTIONAL;
        }
    }
    return SUPPORTED;
}

/* All other buffers are far below the least that these limits may be, which are 1 GiB and 2 GiB. */
static bool exceeds_sparse_limits(const struct needs *needs, const struct profile *profile, char *reason, size_t size)
{
    const uint64_t bytes = far_sparse_buffer_size(needs->largest_far_buffer);
    const uint64_t address_space = 2 * bytes + MAX_BUFFER_BYTES;
    if (bytes > profile->largest_buffer)
        print_to(reason, size,
                 "needs maxBufferSize of %" PRIu64 ", has %" PRIu64 ": VUID-VkBufferCreateInfo-size-06409", bytes,
                 profile->largest_buffer);
    else
        print_to(reason, size,
                 "needs sparseAddressSpaceSize of %" PRIu64 ", has %" PRIu64 ": [limits-sparseAddressSpaceSize]",
                 address_space, profile->sparse_address_space);
    return bytes > profile->largest_buffer || address_space > profile->sparse_address_space;
}

enum support needs_check(const struct needs *needs, const struct profile *profile, char *reason, size_t size)
{
    if (find_missing(needs, profile, false, reason, size) != SUPPORTED)
        return LACKS_OPTIONAL;
    /* The alignment is a power of two. */
    if (profile->stride_alignment && (needs->zero_stride || needs->stride_bits & (profile->stride_alignment - 1))) {
        if (needs->zero_stride)
            print_to(reason, size, "needs stride 0, which a portability device does not have: %s", STRIDE_RULE);
        else
            print_to(reason, size, "needs a stride that is no multiple of minVertexInputBindingStrideAlignment %u: %s",
                     profile->stride_alignment, STRIDE_RULE);
        return LACKS_OPTIONAL;
    }
    if (needs_sparse_binding(needs, profile) &&
        (!needs->far_buffers_may_be_sparse || !caps_have_all(profile->capabilities, far_by_sparse_needs))) {
        print_to(reason, size, "needs maxMemoryAllocationSize of %" PRIu64 " in device-local memory%s", FAR_ALLOCATION,
                 needs->far_buffers_may_be_sparse ? ", or sparseResidencyBuffer and bufferDeviceAddress" : "");
        return LACKS_OPTIONAL;
    }
    if (needs_sparse_binding(needs, profile) && exceeds_sparse_limits(needs, profile, reason, size))
        return LACKS_OPTIONAL;
    return find_missing(needs, profile, true, reason, size);
}
