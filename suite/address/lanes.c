#include "suite/address/lanes.h"

const char *const address_rate_names[RATE_COUNT] = {[RATE_VERTEX] = "vertex", [RATE_INSTANCE] = "instance"};

void address_add_lane(struct scene *scene, struct lane lane, enum rate rate)
{
    const uint32_t number = scene->next.layout.binding_count;
    scene_binding(scene, number, lane.stride, rate);
    scene_attribute(scene, number * format_locations(lane.format), number, lane.format, lane.offset);
    scene->next.buffers[number].offset = lane.bind_offset;
}

void address_rebind(struct scene *scene)
{
    const bool strides = scene->path == PATH_STRIDE;
    scene_bind_buffers(scene, strides ? BIND_2 : BIND_1, strides);
}

void address_clear_lanes(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->next.layout.binding_count; i++)
        scene->next.buffers[i] = (struct bound_buffer){.buffer = UNALLOCATED};
    scene->next.layout.binding_count = 0;
    scene->next.layout.attribute_count = 0;
    scene->next.shader.input_count = 0;
}

void address_draw_lanes(struct scene *scene)
{
    scene_read_stored(scene);
    scene_allocate(scene, VERTICES + 3, INSTANCES + 2);
    scene_bind(scene);
    add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
    add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = 2, .first = 3, .first_instance = 2});
    address_clear_lanes(scene);
}
