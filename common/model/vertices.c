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

uint32_t index_bind_bits(const struct test_case *c, const struct index_bind *bind)
{
    return bind->bits ? bind->bits : bind->list == NONE ? 32 : c->index_lists[bind->list].bits;
}

uint64_t index_bind_size(const struct test_case *c, const struct index_bind *bind)
{
    if (bind->list == NONE)
        return 0;
    if (bind->sized && bind->size != WHOLE_SIZE)
        return bind->size;
    const struct index_list *list = &c->index_lists[bind->list];
    return (list->in_vertex_buffer ? c->buffers[list->vertex_buffer].size - list->offset
                                   : index_list_length(list) * list->bits / 8) -
           bind->offset;
}

/* [drawing-primitive-topologies] */
static const struct shape {
    uint32_t size;
    uint32_t advance;    /* from one primitive to the next */
    enum topology plain; /* what is left without the vertices for adjacency */
} shapes[TOPOLOGY_COUNT] = {
    {1, 1, TOPOLOGY_POINTS},         {2, 2, TOPOLOGY_LINES},          {2, 1, TOPOLOGY_LINE_STRIP},
    {3, 3, TOPOLOGY_TRIANGLES},      {3, 1, TOPOLOGY_TRIANGLE_STRIP}, {3, 1, TOPOLOGY_TRIANGLE_FAN},
    {4, 4, TOPOLOGY_LINES},          {4, 1, TOPOLOGY_LINE_STRIP},     {6, 6, TOPOLOGY_TRIANGLES},
    {6, 2, TOPOLOGY_TRIANGLE_STRIP},
};

uint32_t topology_size(enum topology topology)
{
    return shapes[topology].size;
}

uint32_t topology_class(enum topology topology)
{
    return shapes[shapes[topology].plain].size;
}

bool topology_is_list(enum topology topology)
{
    return shapes[topology].size == shapes[topology].advance;
}

bool topology_has_adjacency(enum topology topology)
{
    return shapes[topology].plain != topology;
}

struct assembly assembly_of(const struct pipeline *pipeline, enum later_stage stage, const struct index_list *list)
{
    return (struct assembly){.topology = pipeline_topology(pipeline),
                             .stage = stage,
                             .patch_points = pipeline->more_patch_points + 1,
                             .restart = pipeline->restart,
                             .restart_value = list ? index_list_restart_value(list) : 0,
                             .bits = list ? list->bits : 0,
                             .list = list,
                             .index_count = list ? index_list_length(list) : 0};
}

/* A list that is bound as another type. Every Vulkan host is little-endian. */
static uint32_t read_bytewise(const struct assembly *assembly, uint32_t position)
{
    const uint32_t own_size = assembly->list->bits / 8;
    uint32_t index = 0;
    for (uint32_t i = 0; i < assembly->bits / 8; i++) {
        const uint32_t byte = assembly->skipped_bytes + position * (assembly->bits / 8) + i;
        uint32_t own = 0;
        index_list_read(assembly->list, byte / own_size, 1, &own);
        index |= (own >> 8 * (byte % own_size) & 0xff) << 8 * i;
    }
    return index;
}

void assembly_read(const struct assembly *assembly, const struct draw_args *record, uint32_t *indices)
{
    const uint32_t inside =
        (uint32_t)MIN(assembly->index_count - MIN(assembly->index_count, record->first), record->count);
    const bool own_type = inside && assembly->bits == assembly->list->bits;
    if (own_type)
        index_list_read(assembly->list, assembly->skipped_bytes / (assembly->bits / 8) + record->first, inside,
                        indices);
    for (uint32_t i = own_type ? inside : 0; i < record->count; i++)
        indices[i] = i < inside ? read_bytewise(assembly, record->first + i) : 0;
}

static bool has_degenerate(enum topology topology, const uint32_t *indices, uint32_t count)
{
    const struct shape shape = shapes[topology];
    for (uint32_t first = 0; shape.size > 1 && first + shape.size <= count; first += shape.advance)
        for (uint32_t a = 0; a < shape.size; a++)
            for (uint32_t b = a + 1; b < shape.size; b++)
                if (indices[topology == TOPOLOGY_TRIANGLE_FAN && !a ? 0 : first + a] == indices[first + b])
                    return true;
    return false;
}

/* Without a geometry stage, the vertices for adjacency are discarded. Returns how many are left. */
static uint32_t drop_adjacent(enum topology topology, uint32_t *indices, uint32_t count)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (topology == TOPOLOGY_LINES_ADJACENT        ? i % 4 == 1 || i % 4 == 2
            : topology == TOPOLOGY_LINE_STRIP_ADJACENT ? i > 0 && i + 1 < count
                                                       : i % 2 == 0)
            indices[kept++] = indices[i];
    return kept;
}

static void end_run(struct vertices *vertices, const struct assembly *assembly, uint32_t start,
                    enum vertex_choice choice)
{
    const enum topology topology = assembly->topology;
    const struct shape shape = assembly->stage == STAGE_TESSELLATION
                                   ? (struct shape){assembly->patch_points, assembly->patch_points}
                                   : shapes[topology];
    const uint32_t count = vertices->count - start;
    const uint32_t primitives = count < shape.size ? 0 : (count - shape.size) / MAX(shape.advance, 1) + 1;
    uint32_t complete = primitives ? shape.size + (primitives - 1) * shape.advance : 0;
    vertices->degenerate |= assembly->bits && has_degenerate(topology, vertices->indices + start, complete);
    /* A geometry stage makes a point of each vertex, and a patch becomes one primitive of its domain. */
    static const uint32_t patch_corners[DOMAIN_COUNT] = {
        [DOMAIN_TRIANGLES] = 3, [DOMAIN_QUADS] = 6, [DOMAIN_ISOLINES] = 2};
    vertices->listed +=
        (uint64_t)primitives * (assembly->stage == STAGE_GEOMETRY       ? shape.size
                                : assembly->stage == STAGE_TESSELLATION ? patch_corners[assembly->domain]
                                                                        : topology_class(topology));
    for (uint32_t i = start; shape.size > 1 && i < vertices->count; i++)
        vertices->places[i] = i - start;
    if (choice != VERTICES_DRAWN)
        return;
    if (topology_has_adjacency(topology) && assembly->stage == STAGE_NONE)
        complete = drop_adjacent(topology, vertices->indices + start, complete);
    vertices->count = start + complete;
}

void vertices_collect(struct vertices *vertices, const struct assembly *assembly, const struct draw_args *record,
                      enum vertex_choice choice)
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
    if (assembly->bits) {
        vertices->count = 0;
        vertices->wrapped = false;
        assembly_read(assembly, record, indices);
        for (uint32_t i = 0; i < record->count; i++) {
            /* The restart value is compared before vertexOffset is added. */
            if (assembly->restart && indices[i] == assembly->restart_value) {
                end_run(vertices, assembly, start, choice);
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
    end_run(vertices, assembly, start, choice);
}

bool vertices_end_primitive(const struct vertices *vertices, const struct assembly *assembly, uint32_t last,
                            uint32_t corners[3])
{
    const enum topology topology = shapes[assembly->topology].plain;
    const uint32_t size = shapes[topology].size;
    const uint32_t place = size > 1 ? vertices->places[last] : 0;
    if (topology_is_list(topology) ? place % size != size - 1 : place < size - 1)
        return false;
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = MIN(last + 1 - size + i, last);
    if (topology == TOPOLOGY_TRIANGLE_FAN) {
        corners[0] = last - 1;
        corners[1] = last - place;
    }
    if (assembly->provoking_last) {
        corners[2] = corners[0];
        corners[0] = last;
    }
    return true;
}

bool vertices_reverse_corners(const struct vertices *vertices, const struct assembly *assembly, uint32_t last)
{
    const enum topology topology = shapes[assembly->topology].plain;
    const bool is_odd_in_strip = topology == TOPOLOGY_TRIANGLE_STRIP && vertices->places[last] % 2;
    return (is_odd_in_strip || topology == TOPOLOGY_TRIANGLE_FAN) != assembly->provoking_last;
}

static int compare_indices(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) - (*(const uint32_t *)a < *(const uint32_t *)b);
}

bool vertices_are_all_in_proper_primitives(const struct vertices *vertices, const struct assembly *assembly)
{
    const uint32_t size = topology_class(assembly->topology);
    uint32_t *proper = allocate(vertices->count + 1, 3 * sizeof *proper);
    size_t count = 0;
    for (uint32_t last = 0, corners[3]; last < vertices->count; last++) {
        if (!vertices_end_primitive(vertices, assembly, last, corners))
            continue;
        uint32_t *own = proper + count;
        for (uint32_t i = 0; i < 3; i++)
            own[i] = vertices->indices[corners[i]];
        const uint32_t equal = (uint32_t)(own[0] == own[1]) + (own[0] == own[2]) + (own[1] == own[2]);
        /* A line has one of its ends twice among the three corners. */
        count += equal == 3 - size ? 3 : 0;
    }
    qsort(proper, count, sizeof *proper, compare_indices);
    bool has_all = true;
    for (uint32_t i = 0; has_all && i < vertices->count; i++)
        has_all = bsearch(&vertices->indices[i], proper, count, sizeof *proper, compare_indices) != NULL;
    free(proper);
    return has_all;
}

uint32_t vertices_narrow_count(const struct assembly *assembly, const struct draw_args *record)
{
    uint32_t *indices = allocate(record->count, sizeof *indices);
    assembly_read(assembly, record, indices);
    uint64_t lowest = UINT64_MAX;
    uint64_t highest = 0;
    uint32_t count = 0;
    for (; count < record->count; count++) {
        if (assembly->restart && indices[count] == assembly->restart_value)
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
