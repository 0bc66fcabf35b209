#include "generators/readback/plan.h"

#include <stdlib.h>

#include "common/model/part_rows.h"
#include "common/model/readback_rules.h"
#include "common/model/state.h"
#include "generators/readback/cells.h"

enum {
    REGION_ALIGNMENT_WORDS = 64, /* the largest minStorageBufferOffsetAlignment there may be */
    MAX_TOTAL_WORDS = 1 << 26,
    ROW_WORDS = 4 * COLOR_WIDTH,
};

static void count_vertices(struct draw_plan *plan)
{
    struct vertices vertices = {0};
    for (uint32_t i = 0; i < draw_active_records(plan->draw); i++) {
        const struct draw_args *record = &plan->draw->records[i];
        vertices_collect(&vertices, &plan->assembly, record, VERTICES_DRAWN);
        plan->invocations += (uint64_t)record->instances * vertices.count;
        plan->captured += record->instances * vertices.listed;
    }
    vertices_free(&vertices);
}

/* Word 0 is never written. An axis that needs no table of owners points there. */
static void plan_storage(struct draw_plan *plan)
{
    struct slot_axis *axes[] = {&plan->constants.vertices, &plan->constants.instances};
    plan->constants.base = 1;
    for (uint32_t i = 0; i < COUNT_OF(axes); i++) {
        if (axes[i]->modulus <= axes[i]->span) {
            axes[i]->owners = plan->constants.base;
            plan->constants.base += axes[i]->modulus;
        }
    }
    plan->words = plan->constants.base + slot_count(plan) * plan->record_words;
}

static bool plan_raster(struct readback_plan *all, struct draw_plan *plan)
{
    const enum raster raster = plan->capture->raster;
    const uint32_t width = raster == RASTER_BANKS ? BANK_WIDTH : COLOR_WIDTH;
    if (slot_count(plan) >= (uint64_t)COLOR_WIDTH * COLOR_HEIGHT)
        return false;
    plan->constants.stray = (uint32_t)slot_count(plan);
    plan->constants.base = (uint32_t)round_up(all->color_rows, raster == RASTER_CELLS ? CELL_SIZE : 1);
    const uint32_t rows = raster == RASTER_CELLS ? cells_plan(plan) : plan->constants.stray / width + 1;
    plan->first_word = (uint64_t)plan->constants.base * ROW_WORDS;
    plan->words = (uint64_t)rows * ROW_WORDS;
    all->color_rows = plan->constants.base + rows;
    return rows && all->color_rows <= COLOR_HEIGHT;
}

static bool plan_draw(struct readback_plan *all, struct draw_plan *plan)
{
    struct routes routes;
    capture_routes(plan->capture, plan->shader, &routes);
    const uint32_t words = capture_words(plan->capture, routes.words);
    plan->record_words = routes.words;
    plan->windows = routes.windows;
    plan->arrangements = plan->constants.one = 1;
    count_vertices(plan);
    if (plan->draw->writes_xfb)
        return true;
    all->windows = MAX(all->windows, plan->windows);
    if (!capture_is_in_order(plan->capture))
        slots_fit(plan);
    if (plan->capture->raster != RASTER_OFF)
        return plan_raster(all, plan);
    if (slot_count(plan) > MAX_REGION_WORDS / words)
        return false;
    /* There is room for one record more, which shows whether the driver wrote too many. */
    if (all->readback == READBACK_XFB)
        plan->words = (plan->captured + 1) * (words + (plan->capture->keyed ? KEY_WORDS : 0));
    else
        plan_storage(plan);
    plan->first_word = all->words;
    all->words = round_up(all->words + plan->words, REGION_ALIGNMENT_WORDS);
    return plan->words <= MAX_REGION_WORDS && all->words <= MAX_TOTAL_WORDS;
}

static bool device_has_readback(const struct profile *profile, enum readback readback, const struct draw *draw)
{
    if (readback == READBACK_XFB)
        return profile_has(profile, CAP_XFB) && (draw->command != DRAW_DGC || profile_has(profile, CAP_DGC_XFB));
    return readback != READBACK_STORAGE || profile_has(profile, CAP_STORES);
}

static bool try_readback(const struct test_case *c, const struct profile *profile, enum readback readback,
                         struct readback_plan *all)
{
    if (!readback_can_capture(c, readback))
        return false;
    all->readback = readback;
    all->windows = 1;
    all->words = 0;
    all->color_rows = COLOR_RESERVED_ROWS;
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        all->captures[i] = capture_choose(c, i, readback, profile);
    uint32_t arrangements = 1;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i < c->step_count; state_apply(&state, c, &c->steps[i++])) {
        const struct draw *draw = &c->steps[i].draw;
        if (c->steps[i].kind != STEP_DRAW)
            continue;
        const struct pipeline *pipeline = &c->pipelines[state.pipeline];
        all->draws[i] = (struct draw_plan){.draw = draw,
                                           .pipeline = pipeline,
                                           .shader = &c->shaders[pipeline->shader],
                                           .assembly = state_assembly(&state, c, draw),
                                           .capture = &all->captures[state.pipeline]};
        if (!device_has_readback(profile, readback, draw) || !plan_draw(all, &all->draws[i]))
            return false;
        arrangements = MAX(arrangements, all->draws[i].arrangements);
    }
    all->runs = all->windows * arrangements;
    return true;
}

bool readback_plan(const struct test_case *c, const struct profile *profile, enum readback asked,
                   struct readback_plan *plan, char *reason, size_t size)
{
    if (c->readback != READBACK_AUTO) {
        print_to(reason, size, "needs another readback than %s, which cannot capture this case",
                 readback_name(c->readback));
        return try_readback(c, profile, c->readback, plan);
    }
    const enum readback first = asked != READBACK_AUTO ? asked : c->preferred;
    const enum readback order[] = {first, first == READBACK_POSITION ? READBACK_COLOR : READBACK_AUTO, READBACK_XFB,
                                   READBACK_STORAGE, READBACK_COLOR};
    for (uint32_t i = 0; i < COUNT_OF(order); i++)
        if (order[i] != READBACK_AUTO && try_readback(c, profile, order[i], plan))
            return true;
    print_to(reason, size, "needs %s or %s for a draw that a colour attachment cannot capture",
             capability_table[CAP_XFB].name, capability_table[CAP_STORES].name);
    return false;
}

bool readback_is_possible(const struct test_case *c)
{
    struct profile profile = *profile_generic();
    struct readback_plan *plan = allocate(1, sizeof *plan);
    char reason[256];
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        caps_set(&profile.capabilities, capability, true);
    const bool is_possible =
        !c->pipeline_count || readback_plan(c, &profile, READBACK_AUTO, plan, reason, sizeof reason);
    free(plan);
    return is_possible;
}

uint64_t readback_bytes(const struct readback_plan *plan)
{
    return 4 * (readback_rasterizes(plan->readback) ? (uint64_t)ROW_WORDS * plan->color_rows : MAX(plan->words, 1));
}

struct draw_constants readback_constants(const struct readback_plan *all, uint32_t step, uint32_t run)
{
    const struct draw_plan *plan = &all->draws[step];
    struct draw_constants constants = plan->constants;
    constants.window = run % all->windows;
    constants.arrangement = cells_arrangement(plan, MIN(run / all->windows, plan->arrangements - 1));
    return constants;
}
