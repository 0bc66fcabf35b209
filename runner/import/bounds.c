#include "runner/import/bounds.h"

#include <inttypes.h>

static bool is_robust(const struct import *import, const struct pipeline *pipeline)
{
    const uint64_t features = CAP_BIT(CAP_ROBUST) | CAP_BIT(CAP_ROBUST2);
    return pipeline->robustness ? pipeline->robustness != ROBUSTNESS_DISABLED : import->enabled & features;
}

static uint32_t stride_of(const struct sequence *sequence, const struct pipeline *pipeline,
                          const struct binding *binding)
{
    const struct app_step *bind = sequence_last_bind(sequence, binding->number, true, sequence->count);
    const struct app_step *set = sequence_last(sequence, STEP_SET_INPUT, sequence->count);
    const bool is_from_bind = bind && (pipeline_has_dynamic_input(pipeline)
                                           ? pipeline_has_dynamic_stride(pipeline) && set && set->call < bind->call
                                           : pipeline->dynamic_stride);
    return is_from_bind ? bind->step.bind.buffers[binding->number - bind->step.bind.first].stride : binding->stride;
}

/* NONE if that depends on the indices. */
static uint64_t last_element(const struct binding *binding, const struct draw *draw, const struct draw_args *record)
{
    if (binding->rate == RATE_INSTANCE)
        return record->first_instance +
               (uint64_t)(binding_divisor(binding) ? (record->instances - 1) / binding_divisor(binding) : 0);
    return draw->indexed ? NONE : (uint64_t)record->first + record->count - 1;
}

static bool binding_fits(const struct sequence *sequence, const struct pipeline *pipeline, const struct layout *layout,
                         const struct binding *binding, struct violation *violation)
{
    const struct draw *draw = &sequence->steps[sequence->count - 1]->step.draw;
    const struct app_step *bind = sequence_last_bind(sequence, binding->number, false, sequence->count);
    const uint64_t extent = layout_extent(layout, binding->number);
    const uint64_t size = bind ? bind->sizes[binding->number - bind->step.bind.first] : 0;
    if (!size || !extent)
        return true;
    const struct bound_buffer *bound = &bind->step.bind.buffers[binding->number - bind->step.bind.first];
    const uint64_t range = bound->sized && bound->size != WHOLE_SIZE ? bound->size : size - MIN(size, bound->offset);
    for (const struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
        const uint64_t last = record->count && record->instances ? last_element(binding, draw, record) : NONE;
        const uint64_t end = last * stride_of(sequence, pipeline, binding) + extent;
        if (last != NONE && end > range)
            return violate(violation, "VUID-vkCmdDraw-None-02721",
                           "binding %u is read up to byte %" PRIu64 " of a range of %" PRIu64 ", without robustness",
                           binding->number, end, range);
    }
    return true;
}

static bool indices_fit(const struct sequence *sequence, struct violation *violation)
{
    const struct draw *draw = &sequence->steps[sequence->count - 1]->step.draw;
    const struct app_step *bind = sequence_last(sequence, STEP_INDICES, sequence->count);
    if (!draw->indexed || !bind || !*bind->sizes)
        return true;
    for (const struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
        const uint64_t end =
            bind->index_offset + ((uint64_t)record->first + record->count) * bind->step.indices.bits / 8;
        if (record->count && end > *bind->sizes)
            return violate(violation, "VUID-vkCmdDrawIndexed-robustBufferAccess2-08798",
                           "indices are read up to byte %" PRIu64 " of a buffer of %" PRIu64, end, *bind->sizes);
    }
    return true;
}

enum bounds bounds_check(const struct sequence *sequence, const struct import *import, struct violation *violation)
{
    const struct layout *layout = sequence_layout(sequence, import, sequence->count);
    if (!layout || draw_has_arguments(&sequence->steps[sequence->count - 1]->step.draw))
        return BOUNDS_FIT;
    const struct pipeline *pipeline =
        &import->pipelines[sequence_last(sequence, STEP_PIPELINE, sequence->count)->step.pipeline].pipeline;
    if (!(import->enabled & CAP_BIT(CAP_ROBUST2)) && !indices_fit(sequence, violation))
        return BOUNDS_INVALID;
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++)
        if (!binding_fits(sequence, pipeline, layout, binding, violation))
            return is_robust(import, pipeline) ? BOUNDS_ROBUST : BOUNDS_INVALID;
    return BOUNDS_FIT;
}
