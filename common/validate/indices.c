#include "common/validate/indices.h"

static uint64_t list_bytes(const struct index_list *list)
{
    return index_list_length(list) * list->bits / 8;
}

static bool validate_in_vertex_buffer(const struct test_case *c, const struct index_list *list,
                                      struct violation *violation)
{
    if (list->vertex_buffer >= c->buffer_count)
        return violate(violation, SUITE_RULE, "there is no such buffer");
    bool alone =
        !case_writes_to(c, list->vertex_buffer) && c->buffers[list->vertex_buffer].memory != MEMORY_SPARSE_RESIDENT;
    for (const struct index_list *other = c->index_lists; other < list; other++)
        alone &= !other->in_vertex_buffer || other->vertex_buffer != list->vertex_buffer;
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        alone &= !shader_stand_in(shader, STANDS_FOR_VERTEX) && !shader_stand_in(shader, STANDS_FOR_INSTANCE);
    if (!alone)
        return violate(violation, SUITE_RULE,
                       "a buffer holds one list at most, is then not written, and feeds no stand-in");
    return list->offset + list_bytes(list) <= c->buffers[list->vertex_buffer].size ||
           violate(violation, SUITE_RULE, "the indices do not fit in their buffer");
}

bool validate_index_list(const struct test_case *c, const struct index_list *list, struct violation *violation)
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
    return !list->in_vertex_buffer || validate_in_vertex_buffer(c, list, violation);
}

bool validate_index_bind(const struct test_case *c, const struct index_bind *bind, struct violation *violation)
{
    const uint32_t index_size = index_bind_bits(c, bind) / 8;
    const bool sized = bind->sized && bind->size != WHOLE_SIZE;
    if (bind->sized && bind->command == INDICES_1)
        return violate(violation, SUITE_RULE, "vkCmdBindIndexBuffer takes no size");
    if (bind->list == NONE)
        return (!bind->offset && (!sized || !bind->size)) ||
               violate(violation, "VUID-vkCmdBindIndexBuffer-buffer-09494", "a null buffer has an offset or a size");
    const struct index_list *list = &c->index_lists[bind->list];
    if (bind->offset >= list_bytes(list))
        return violate(violation, list->in_vertex_buffer ? SUITE_RULE : "VUID-vkCmdBindIndexBuffer-offset-08782",
                       "the offset lies behind the last index");
    if ((list->offset + bind->offset) % index_size)
        return violate(violation, "VUID-vkCmdBindIndexBuffer-offset-08783",
                       "the offset is not a multiple of the index size");
    if (sized && bind->size % index_size)
        return violate(violation, "VUID-vkCmdBindIndexBuffer2-size-08767",
                       "the size is not a multiple of the index size");
    if (sized && bind->size > index_bind_size(c, &(struct index_bind){bind->list, .offset = bind->offset}))
        return violate(violation, "VUID-vkCmdBindIndexBuffer2-size-08768",
                       "offset plus size is more than the buffer's size");
    return bind->command != INDICES_3 || index_bind_size(c, bind) ||
           violate(violation, "VUID-VkBindIndexBuffer3InfoKHR-addressRange-13056", "size 0 needs a null buffer");
}

/* With one copy, the lists hold the same after both runs. */
static bool changes_second_run(const struct test_case *c, const struct step *step)
{
    const struct step *end = step;
    while (end < c->steps + c->step_count && !step_submits(end))
        end++;
    if (end == c->steps + c->step_count || end->kind != STEP_SUBMIT_TWICE)
        return false;
    for (; step > c->steps && !step_submits(step - 1); step--)
        if (step[-1].kind == STEP_COPY_INDICES)
            return true;
    return false;
}

bool validate_index_copy(const struct test_case *c, const struct step *step, struct violation *violation)
{
    const struct index_list *source = &c->index_lists[step->copy.source];
    const struct index_list *target = &c->index_lists[step->copy.target];
    if (source == target || source->in_vertex_buffer || target->in_vertex_buffer || source->bits != target->bits ||
        list_bytes(source) != list_bytes(target))
        return violate(violation, SUITE_RULE,
                       "indices are copied between two lists of one type and length, each in a buffer of its own");
    if (step->copy.method != COPY_TRANSFER &&
        ((list_bytes(source) | source->offset | target->offset) % 4 || list_bytes(source) > 65536))
        return violate(violation, SUITE_RULE,
                       "an update or dispatch copies whole 32-bit words, and at most 65536 bytes");
    return !changes_second_run(c, step) ||
           violate(violation, SUITE_RULE, "in a command buffer that is submitted twice, indices change only once");
}

static bool validate_dynamic_values(const struct pipeline *pipeline, enum later_stage stage, const struct state *state,
                                    struct violation *violation)
{
    const bool objects = pipeline->build == BUILD_OBJECTS;
    if (stage == STAGE_TESSELLATION && state->topology.is_set)
        return violate(violation, "VUID-vkCmdDraw-primitiveTopology-10286", "a tessellation stage takes patches");
    if (stage != STAGE_TESSELLATION && (objects || pipeline->dynamic_topology) && !state->topology.is_set)
        return violate(violation, "VUID-vkCmdDraw-None-07842",
                       "the topology is not set, or was lost to a later command");
    if ((objects || pipeline->dynamic_restart) && !state->restart.is_set)
        return violate(violation, "VUID-vkCmdDraw-None-04879",
                       "primitive restart is not set, or was lost to a later command");
    if (stage == STAGE_TESSELLATION && (objects || pipeline->dynamic_patch_points) && !state->patch_points.is_set)
        return violate(violation, "VUID-vkCmdDraw-None-04875",
                       "the patch size is not set, or was lost to a later command");
    return true;
}

bool validate_assembly(const struct test_case *c, const struct state *state, const struct draw *draw,
                       struct violation *violation)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    if (!validate_dynamic_values(pipeline, c->shaders[pipeline->shader].stage, state, violation))
        return false;
    if (draw->has_index_token &&
        (!draw->indexed || c->index_lists[draw->token_list].in_vertex_buffer || state->restart_index.is_set))
        return violate(
            violation, SUITE_RULE,
            "an index token needs an indexed draw, a list in a buffer of its own, and the usual restart index");
    if (draw->indexed && !state->has_indices && !draw->has_index_token)
        return violate(violation, "VUID-vkCmdDrawIndexed-None-07312", "no index buffer is bound");
    const struct assembly assembly = state_assembly(state, c, draw);
    if (draw->indexed && assembly.restart_value > low_bits(assembly.bits))
        return violate(violation, "VUID-vkCmdDrawIndexed-primitiveRestartIndex-12401",
                       "the restart index does not fit the index type");
    if (assembly.stage == STAGE_GEOMETRY && topology_size(assembly.topology) != topology_size(pipeline->topology))
        return violate(violation, "[geometry-input]", "the geometry stage takes another kind of primitive");
    if (assembly.topology == TOPOLOGY_POINTS && c->shaders[pipeline->shader].omits_point_size)
        return violate(violation, "[primsrast-points]", "points are drawn with no PointSize");
    if (assembly.stage == STAGE_TESSELLATION && assembly.domain != DOMAIN_TRIANGLES && assembly.patch_points > 1)
        return violate(violation, SUITE_RULE, "quads and isolines are made of patches of one vertex");
    if (assembly.topology != TOPOLOGY_POINTS && c->shaders[pipeline->shader].position == POSITION_ABSENT)
        return violate(violation, SUITE_RULE, "without Position, only points can be read back");
    return true;
}

bool validate_index_range(const struct test_case *c, const struct state *state, const struct assembly *assembly,
                          const struct draw_args *record, struct violation *violation)
{
    const uint64_t end = (uint64_t)record->first + record->count;
    const uint32_t index_size = assembly->bits / 8;
    const uint64_t written = assembly->list ? list_bytes(assembly->list) - assembly->skipped_bytes : 0;
    if (record->first < assembly->index_count && MIN(end, assembly->index_count) * index_size > written)
        return violate(violation, SUITE_RULE, "the draw takes the buffer's other bytes for indices");
    if (end <= assembly->index_count)
        return true;
    if (!case_has_enabled(c, CAP_ROBUST2))
        return violate(violation, "VUID-vkCmdDrawIndexed-robustBufferAccess2-08798",
                       "the draw reads past the end of its indices");
    if (case_robustness(c, &c->pipelines[state->pipeline]) != ROBUSTNESS_2 || end > UINT64_C(1) << 32 ||
        (assembly->restart && !assembly->restart_value) || index_bind_size(c, &state->indices) % index_size)
        return violate(violation, SUITE_RULE,
                       "an index out of range is judged only under robustBufferAccess2, wholly outside, below position "
                       "2^32, and if 0 does not restart");
    return true;
}
