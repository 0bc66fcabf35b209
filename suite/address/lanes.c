#include "suite/address/lanes.h"

const char *const address_rate_names[RATE_COUNT] = {"vertex", "instance"};

void address_add_lane(struct scene *scene, struct lane lane, enum rate rate)
{
    const uint32_t number = scene->layout.binding_count;
    scene_binding(scene, number, lane.stride, rate);
    scene_attribute(scene, number * format_locations(lane.format), number, lane.format, lane.offset);
    scene->buffers[number].offset = lane.bind_offset;
}

void address_rebind(struct scene *scene)
{
    const bool strides = scene->path == PATH_STRIDE;
    scene_bind_buffers(scene, strides ? BIND_2 : BIND_1, strides);
}

void address_clear_lanes(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->layout.binding_count; i++)
        scene->buffers[i] = (struct bound_buffer){.buffer = UNALLOCATED};
    scene->layout.binding_count = 0;
    scene->layout.attribute_count = 0;
    scene->shader.input_count = 0;
}

void address_draw_lanes(struct scene *scene)
{
    scene_read_stored(scene);
    scene_allocate(scene, VERTICES + 3, INSTANCES + 2);
    scene_bind(scene);
    add_draw(scene->c, (struct draw_record){.count = VERTICES, .instances = INSTANCES});
    add_draw(scene->c, (struct draw_record){.count = VERTICES, .instances = 2, .first = 3, .first_instance = 2});
    address_clear_lanes(scene);
}
