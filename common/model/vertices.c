#include "common/model/vertices.h"

#include <stdlib.h>

uint64_t index_list_length(const struct index_list *list)
{
    uint64_t length = 0;
    for (uint32_t i = 0; i < list->run_count; i++)
        length += list->runs[i].count;
    return length;
}

void index_list_read(const struct index_list *list, uint32_t first, uint32_t count, uint32_t *indices)
{
    for (const struct index_run *run = list->runs; count; run++) {
        for (uint32_t i = first; i < run->count && count; i++, count--)
            *indices++ = run->first + i * (uint32_t)run->step;
        first -= MIN(first, run->count);
    }
}

static uint32_t primitive_size(enum topology topology)
{
    return topology == TOPOLOGY_POINTS ? 1 : topology <= TOPOLOGY_LINE_STRIP ? 2 : 3;
}

/* [drawing-primitive-topologies]: how many of a run of vertices belong to complete primitives. */
static uint32_t complete_vertices(enum topology topology, uint32_t count)
{
    const uint32_t size = primitive_size(topology);
    if (topology == TOPOLOGY_LINES || topology == TOPOLOGY_TRIANGLES)
        return count - count % size;
    return count < size ? 0 : count;
}

static bool has_degenerate(enum topology topology, const uint32_t *indices, uint32_t count)
{
    const uint32_t size = primitive_size(topology);
    const bool list = topology == TOPOLOGY_LINES || topology == TOPOLOGY_TRIANGLES;
    for (uint32_t i = 1; size > 1 && i < count; i++) {
        const uint32_t earlier = list ? i % size : MIN(i, size - 1);
        if (earlier >= 1 && indices[i] == indices[i - 1])
            return true;
        if (earlier == 2 && indices[i] == indices[topology == TOPOLOGY_TRIANGLE_FAN ? 0 : i - 2])
            return true;
    }
    return false;
}

static void end_run(struct vertices *vertices, enum topology topology, uint32_t start, enum vertex_choice choice)
{
    const uint32_t complete = complete_vertices(topology, vertices->count - start);
    vertices->degenerate |= has_degenerate(topology, vertices->indices + start, complete);
    const uint64_t size = primitive_size(topology);
    const bool shared = topology != TOPOLOGY_LINES && topology != TOPOLOGY_TRIANGLES;
    vertices->listed += shared && complete ? size * (complete - size + 1) : complete;
    for (uint32_t i = start; size > 1 && i < vertices->count; i++)
        vertices->places[i] = i - start;
    if (choice == VERTICES_DRAWN)
        vertices->count = start + complete;
}

void vertices_collect(struct vertices *vertices, const struct pipeline *pipeline, const struct index_list *list,
                      const struct draw_record *record, enum vertex_choice choice)
{
    if (vertices->capacity <= record->count) {
        vertices->capacity = record->count + 1;
        vertices->indices = reallocate(vertices->indices, vertices->capacity, sizeof *vertices->indices);
        vertices->places = reallocate(vertices->places, vertices->capacity, sizeof *vertices->places);
    }
    uint32_t *indices = vertices->indices;
    uint32_t start = 0;
    vertices->degenerate = false;
    vertices->listed = 0;
    if (list) {
        vertices->count = 0;
        vertices->wrapped = false;
        index_list_read(list, record->first, record->count, indices);
        for (uint32_t i = 0; i < record->count; i++) {
            /* The restart value is compared before vertexOffset is added. */
            if (pipeline->restart && indices[i] == index_list_restart_value(list)) {
                end_run(vertices, pipeline->topology, start, choice);
                start = vertices->count;
                continue;
            }
            const int64_t vertex = (int64_t)indices[i] + record->vertex_offset;
            vertices->wrapped |= vertex < 0 || vertex > UINT32_MAX;
            indices[vertices->count++] = (uint32_t)vertex;
        }
    } else {
        vertices->count = record->count;
        vertices->wrapped = (uint64_t)record->first + record->count > UINT64_C(1) << 32;
        for (uint32_t i = 0; i < vertices->count; i++)
            indices[i] = record->first + i;
    }
    end_run(vertices, pipeline->topology, start, choice);
}

bool vertices_end_primitive(const struct vertices *vertices, enum topology topology, uint32_t last, uint32_t corners[3])
{
    const uint32_t size = primitive_size(topology);
    const uint32_t place = size > 1 ? vertices->places[last] : 0;
    const bool list = topology == TOPOLOGY_LINES || topology == TOPOLOGY_TRIANGLES;
    if (list ? place % size != size - 1 : place < size - 1)
        return false;
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = MIN(last + 1 - size + i, last);
    if (topology == TOPOLOGY_TRIANGLE_FAN) {
        corners[0] = last - 1;
        corners[1] = last - place;
    }
    return true;
}

uint32_t vertices_narrow_count(const struct index_list *list, bool restart, const struct draw_record *record)
{
    uint32_t *indices = allocate(record->count, sizeof *indices);
    index_list_read(list, record->first, record->count, indices);
    uint64_t lowest = UINT64_MAX;
    uint64_t highest = 0;
    uint32_t count = 0;
    for (; count < record->count; count++) {
        if (restart && indices[count] == index_list_restart_value(list))
            continue;
        lowest = MIN(lowest, indices[count]);
        highest = MAX(highest, indices[count]);
        if ((highest - lowest - MIN(highest - lowest, record->count)) * record->instances > MAX_UNUSED_SPAN)
            break;
    }
    free(indices);
    return count;
}

void vertices_free(struct vertices *vertices)
{
    free(vertices->indices);
    free(vertices->places);
    *vertices = (struct vertices){0};
}
