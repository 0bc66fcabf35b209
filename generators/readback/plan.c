#include "generators/readback/plan.h"

#include <stdlib.h>

#include "common/model/part_rows.h"
#include "common/model/readback_rules.h"
#include "common/model/state.h"
#include "common/model/unroll.h"
#include "generators/readback/cells.h"

enum {
    REGION_ALIGNMENT_WORDS = 64, /* the largest minStorageBufferOffsetAlignment there may be */
    MAX_TOTAL_WORDS = 1 << 26,
    ROW_WORDS = 4 * COLOR_WIDTH,
};

/* What the draws so far have taken of the capture buffer or the image. */
struct space {
    uint64_t words;
    uint32_t rows;
    struct band {
        uint32_t row;
        uint32_t columns;
    } bands[RASTER_CELLS + 1]; /* by raster: the last, which packed draws go on filling */
};

struct readback_plan *readback_plan_create(void)
{
    return reallocate(NULL, 1, sizeof(struct readback_plan));
}

static void count_vertices(struct draw_plan *plan)
{
    struct vertices vertices = {0};
    for (uint32_t i = 0; i < draw_active_records(plan->draw); i++) {
        const struct draw_args *record = &plan->draw->records[i % plan->draw->record_count];
        vertices_collect(&vertices, &plan->assembly, record, VERTICES_DRAWN);
        plan->invocations += (uint64_t)record->instances * vertices.count;
        plan->captured += record->instances * vertices.listed;
    }
    vertices_free(&vertices);
}

/* Word 0 is never written. An axis that needs no table of owners points there. */
static void plan_storage(struct draw_plan *plan, uint32_t first_word)
{
    struct slot_axis *axes[] = {&plan->constants.vertices, &plan->constants.instances};
    plan->constants.base = first_word + 1;
    for (uint32_t i = 0; i < COUNT_OF(axes); i++) {
        if (axes[i]->modulus <= axes[i]->span) {
            axes[i]->owners = plan->constants.base;
            plan->constants.base += axes[i]->modulus;
        }
    }
    plan->words = plan->constants.base - first_word + slot_count(plan) * plan->record_words;
}

/* Moves a packed draw into the last band of its kind, if it fits there. */
static bool join_band(struct space *space, struct draw_plan *plan, uint32_t width)
{
    struct band *band = &space->bands[plan->capture->raster];
    const uint32_t slots = plan->constants.stray + 1;
    const uint32_t columns = plan->capture->raster == RASTER_CELLS ? (slots + 1) / 2 : slots;
    const bool fits = band->columns && band->columns + columns <= width;
    if (!fits)
        *band = (struct band){plan->constants.base, 0};
    plan->constants.base = band->row;
    plan->constants.column = band->columns;
    band->columns += columns;
    return fits;
}

static bool plan_raster(struct space *space, struct draw_plan *plan)
{
    const enum raster raster = plan->capture->raster;
    const uint32_t width = raster == RASTER_BANKS ? BANK_WIDTH : raster == RASTER_CELLS ? CELL_COLUMNS : COLOR_WIDTH;
    if (slot_count(plan) >= (uint64_t)COLOR_WIDTH * COLOR_HEIGHT)
        return false;
    plan->constants.stray = (uint32_t)slot_count(plan);
    plan->constants.base = (uint32_t)round_up(space->rows, raster == RASTER_CELLS ? CELL_SIZE : 1);
    const bool has_joined = plan->capture->is_packed && join_band(space, plan, width);
    const uint32_t rows = raster == RASTER_CELLS ? cells_plan(plan) : plan->constants.stray / width + 1;
    plan->first_word = (uint64_t)plan->constants.base * ROW_WORDS;
    plan->words = (uint64_t)rows * ROW_WORDS;
    space->rows = has_joined ? space->rows : plan->constants.base + rows;
    return rows && space->rows <= COLOR_HEIGHT;
}

static bool plan_draw(struct readback_plan *all, struct space *space, struct draw_plan *plan)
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
        return plan_raster(space, plan);
    if (slot_count(plan) > MAX_REGION_WORDS / words)
        return false;
    /* There is room for one record more, which shows whether the driver wrote too many. */
    const bool shares_descriptor = all->is_packed && all->readback == READBACK_STORAGE;
    if (all->readback == READBACK_XFB)
        plan->words = (plan->captured + 1) * (words + (plan->capture->keyed ? KEY_WORDS : 0));
    else
        plan_storage(plan, shares_descriptor ? (uint32_t)space->words : 0);
    plan->first_word = shares_descriptor ? 0 : space->words;
    space->words = round_up(space->words + plan->words, all->is_packed ? 1 : REGION_ALIGNMENT_WORDS);
    return plan->words <= MAX_REGION_WORDS && space->words <= (shares_descriptor ? MAX_REGION_WORDS : MAX_TOTAL_WORDS);
}

static bool device_has_readback(const struct profile *profile, enum readback readback, const struct draw *draw)
{
    if (readback == READBACK_XFB)
        return profile_has(profile, CAP_XFB) && (draw->command != DRAW_DGC || profile_has(profile, CAP_DGC_XFB));
    return readback != READBACK_STORAGE || profile_has(profile, CAP_STORES);
}

/* Gives each draw the state that it finds, and returns their number. */
static uint32_t start_draws(const struct test_case *c, struct readback_plan *all)
{
    uint32_t count = 0;
    struct state state;
    state_reset(&state);
    for (struct execution_walk walk = {0}; case_next_execution(c, &walk);
         state_apply(&state, c, &c->steps[walk.step])) {
        const struct draw *draw = &c->steps[walk.step].draw;
        if (c->steps[walk.step].kind != STEP_DRAW)
            continue;
        const struct pipeline *pipeline = &c->pipelines[state.pipeline];
        const struct assembly assembly = state_assembly(&state, c, draw);
        if (!walk.is_again)
            all->draws[walk.step] = (struct draw_plan){.draw = draw,
                                                       .pipeline = pipeline,
                                                       .shader = &c->shaders[pipeline->shader],
                                                       .assembly = assembly,
                                                       .capture = &all->captures[state.pipeline]};
        all->draws[walk.step].list_again = assembly.list;
        count += !walk.is_again;
    }
    return count;
}

static bool try_readback(const struct test_case *c, const struct profile *profile, enum readback readback,
                         struct readback_plan *all)
{
    static const struct space empty = {.rows = COLOR_RESERVED_ROWS};
    if (!readback_can_capture(c, readback))
        return false;
    all->readback = readback;
    all->windows = 1;
    all->words = 0;
    all->color_rows = COLOR_RESERVED_ROWS;
    all->is_steered = false;
    captures_choose(c, readback, profile, all->captures);
    all->is_packed = start_draws(c, all) > MAX_UNPACKED_DRAWS;
    uint32_t arrangements = 1;
    struct space space = empty;
    for (uint32_t i = 0; i < c->step_count; i++) {
        struct draw_plan *plan = &all->draws[i];
        if (all->is_packed && step_submits(&c->steps[i]))
            space = empty;
        if (c->steps[i].kind != STEP_DRAW)
            continue;
        if (!device_has_readback(profile, readback, plan->draw) || !plan_draw(all, &space, plan))
            return false;
        arrangements = MAX(arrangements, plan->arrangements);
        all->is_steered |= plan->capture->is_steered;
        all->words = MAX(all->words, space.words);
        all->color_rows = MAX(all->color_rows, space.rows);
    }
    all->runs = all->windows * arrangements + (all->is_steered ? STEERED_RUNS : 0);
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

bool readback_is_possible_on(const struct test_case *c, const struct profile *profile, enum readback asked)
{
    struct readback_plan *plan = readback_plan_create();
    const struct test_case *unrolled = unroll(c);
    char reason[256];
    const bool is_possible = readback_plan(unrolled, profile, asked, plan, reason, sizeof reason);
    free(plan);
    unroll_release(c, unrolled);
    return is_possible;
}

bool readback_is_possible(const struct test_case *c)
{
    struct profile profile = *profile_generic();
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        caps_set(&profile.capabilities, capability, true);
    return !c->pipeline_count || readback_is_possible_on(c, &profile, READBACK_AUTO);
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
    if (plan->capture->is_steered && run >= all->runs - STEERED_RUNS) {
        constants.arrangement = cells_arrangement(plan, plan->steered_arrangement);
        constants.steering = 1U << (32 - (all->runs - run));
        constants.window = 0;
    }
    return constants;
}
