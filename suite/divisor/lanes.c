#include "suite/divisor/lanes.h"

void add_divided_lane(struct scene *scene, uint32_t number, int64_t divisor)
{
    static const enum format_id formats[] = {FORMAT_R32_UINT, FORMAT_R32G32_SFLOAT, FORMAT_R16G16_SINT};
    const uint32_t location = scene->next.layout.attribute_count;
    const uint32_t stride = scene_stride(scene, 8 + 4 * number);
    if (divisor < 0)
        scene_binding(scene, number, stride, divisor == PER_VERTEX ? RATE_VERTEX : RATE_INSTANCE);
    else
        scene_divided_binding(scene, number, stride, (uint32_t)divisor);
    scene_append(scene, location, number, formats[location % COUNT_OF(formats)]);
    scene->next.buffers[number].offset = 4 * number;
}

void add_divided_lanes(struct scene *scene, const struct divisors *divisors)
{
    for (uint32_t i = 0; i < divisors->count; i++)
        add_divided_lane(scene, i, divisors->values[i]);
}

void draw_divided_lanes(struct scene *scene, uint32_t vertices, uint32_t instances)
{
    scene_read_stored(scene);
    scene_run(scene, vertices, instances);
    scene->next.layout.binding_count = 0;
    scene->next.layout.attribute_count = 0;
    scene->next.shader.input_count = 0;
}

void add_narrow_lanes(struct scene *scene, const struct divisors *divisors, uint32_t elements)
{
    const uint32_t stride = scene_stride(scene, 4);
    const uint32_t buffer = case_add_buffer(scene->c, (uint64_t)elements * stride + 4 * LANES);
    for (uint32_t i = 0; i < divisors->count; i++) {
        add_divided_lane(scene, i, divisors->values[i]);
        scene->next.layout.bindings[i].stride = stride;
        scene->next.layout.attributes[i].format = FORMAT_R32_UINT;
        scene->next.buffers[i].buffer = buffer;
        scene_input(scene, (struct input){.type = U32, .rows = 1, .location = i});
    }
}
