#include "generators/readback/cells.h"

#include <stdlib.h>
#include <string.h>

/* A scattered arrangement makes large triangles, so only a short draw can afford one. */
enum { MAX_ARRANGEMENTS = 5, MAX_SCATTERED_CELLS = 1024, EIGHTHS = 8 };

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    while (b) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The first is a zigzag, in which neighbouring slots make small, wide triangles. */
struct arrangement cells_arrangement(const struct draw_plan *plan, uint32_t number)
{
    static const uint32_t heights[MAX_ARRANGEMENTS] = {2, 3, 5, 7, 11};
    const uint32_t cells = plan->constants.stray + 1;
    struct arrangement arrangement = {1, 2};
    if (!number || cells > MAX_SCATTERED_CELLS)
        return (struct arrangement){1, heights[number]};
    while (arrangement.height * arrangement.height < cells)
        arrangement.height++;
    arrangement.height += number % 2;
    for (arrangement.multiplier = 2 + cells * number / 7; common_divisor(arrangement.multiplier, cells) != 1;)
        arrangement.multiplier++;
    return arrangement;
}

struct cell cells_find(const struct draw_plan *plan, struct arrangement arrangement, uint32_t slot)
{
    const uint32_t cell = slot * arrangement.multiplier % (plan->constants.stray + 1);
    const uint32_t column = plan->constants.column + cell / arrangement.height;
    const uint32_t columns = capture_cell_columns(plan->capture);
    return (struct cell){column % columns, column / columns * arrangement.height + cell % arrangement.height};
}

/* In eighths of a pixel, from the provoking vertex. */
struct point {
    int64_t x;
    int64_t y;
};

/* The side of the edge that the point lies on; 0 if it is within about an eighth of a pixel. */
static int side_of(struct point from, struct point to, struct point point)
{
    const int64_t cross = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    return llabs(cross) <= llabs(to.x - from.x) + llabs(to.y - from.y) ? 0 : cross > 0 ? 1 : -1;
}

/* 0 if the triangle may cover no pixel there; else 1 or -1, by the sign of its area. */
static int covers_own_cell(const struct cell cells[3])
{
    struct point corners[3];
    for (uint32_t i = 0; i < 3; i++)
        corners[i] = (struct point){((int64_t)cells[i].column - cells[0].column) * CELL_SIZE * EIGHTHS,
                                    ((int64_t)cells[i].row - cells[0].row) * CELL_SIZE * EIGHTHS};
    for (int pixel = 0; pixel < CELL_SIZE * CELL_SIZE; pixel++) {
        const struct point centre = {pixel % CELL_SIZE * EIGHTHS + EIGHTHS / 2 - CELL_VERTEX_X,
                                     pixel / CELL_SIZE * EIGHTHS + EIGHTHS / 2 - CELL_VERTEX_Y};
        int sides = 0;
        for (uint32_t i = 0; i < 3; i++)
            sides += side_of(corners[i], corners[(i + 1) % 3], centre);
        if (abs(sides) == 3)
            return sides / 3;
    }
    return 0;
}

/* A line always leaves its cell through pixels. */
static bool is_sure_to_show(const struct draw_plan *plan, const struct cell cells[3], bool is_reversed)
{
    const uint32_t corners = topology_class(plan->assembly.topology);
    if (corners < 3)
        return corners == 1 || memcmp(&cells[0], &cells[1], sizeof *cells) != 0 ||
               memcmp(&cells[0], &cells[2], sizeof *cells) != 0;
    const int side = covers_own_cell(cells);
    /* [primsrast-polygons-basic]: the area has the opposite sign of the cross product, and is positive for a front
     * face. */
    const enum cull_mode face = (side < 0) != is_reversed ? CULL_FRONT : CULL_BACK;
    return side && face != plan->pipeline->cull_mode;
}

/* Returns whether every primitive's provoking vertex is now sure to show. */
static bool mark_sure(const struct draw_plan *plan, struct arrangement arrangement, const uint8_t *halves, bool *sure)
{
    bool all = true;
    for (struct walk walk = {plan}; walk_next(&walk);) {
        uint32_t corners[3];
        for (uint32_t last = 0; last < walk.vertices.count; last++) {
            if (!vertices_end_primitive(&walk.vertices, &plan->assembly, last, corners))
                continue;
            struct cell cells[3];
            bool is_known = true;
            for (uint32_t i = 0; i < 3; i++) {
                const uint32_t slot = slot_of(plan, walk.vertices.indices[corners[i]], walk.instance);
                cells[i] = cells_find(plan, arrangement, slot);
                cells[i].column += halves && halves[slot] == HALF_RIGHT ? CELL_COLUMNS / 2 : 0;
                is_known &= !halves || halves[slot] != HALF_UNKNOWN;
            }
            bool *provoking = &sure[slot_of(plan, walk.vertices.indices[corners[0]], walk.instance)];
            *provoking = *provoking ||
                         (is_known && is_sure_to_show(plan, cells,
                                                      vertices_reverse_corners(&walk.vertices, &plan->assembly, last)));
            all &= *provoking;
        }
    }
    return all;
}

bool *cells_sure_in_run(const struct draw_plan *plan, struct arrangement arrangement, const uint8_t *halves)
{
    bool *sure = allocate(plan->constants.stray + 1, sizeof *sure);
    mark_sure(plan, arrangement, halves, sure);
    return sure;
}

static uint32_t count_sure(const struct draw_plan *plan, uint32_t number)
{
    bool *sure = cells_sure_in_run(plan, cells_arrangement(plan, number), NULL);
    uint32_t count = 0;
    for (uint32_t slot = 0; slot < plan->constants.stray; slot++)
        count += sure[slot];
    free(sure);
    return count;
}

static uint32_t best_arrangement(const struct draw_plan *plan)
{
    uint32_t best = 0;
    for (uint32_t number = 0, most = 0; plan->arrangements > 1 && number < plan->arrangements; number++) {
        const uint32_t count = count_sure(plan, number);
        best = count > most ? number : best;
        most = MAX(most, count);
    }
    return best;
}

uint32_t cells_plan(struct draw_plan *plan)
{
    const uint32_t cells = plan->constants.stray + 1;
    bool *sure = allocate(cells, sizeof *sure);
    uint32_t rows = 0;
    plan->arrangements = 0;
    for (bool done = false; !done;) {
        const struct arrangement arrangement = cells_arrangement(plan, plan->arrangements++);
        const uint32_t band = arrangement.height * capture_cell_columns(plan->capture);
        rows = MAX(rows, (cells + band - 1) / band * arrangement.height * CELL_SIZE);
        done = mark_sure(plan, arrangement, NULL, sure) || plan->arrangements == MAX_ARRANGEMENTS ||
               plan->capture->is_packed;
    }
    plan->steered_arrangement = plan->capture->is_steered ? best_arrangement(plan) : 0;
    bool any_sure = !plan->invocations;
    for (uint32_t slot = 0; slot < cells; slot++)
        any_sure |= sure[slot];
    free(sure);
    return any_sure ? rows : 0;
}

bool *cells_sure_slots(const struct draw_plan *plan)
{
    bool *sure = allocate(plan->constants.stray + 1, sizeof *sure);
    for (uint32_t number = 0; number < plan->arrangements; number++)
        mark_sure(plan, cells_arrangement(plan, number), NULL, sure);
    return sure;
}
