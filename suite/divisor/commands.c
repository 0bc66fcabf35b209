#include "suite/divisor/commands.h"

#include "suite/divisor/lanes.h"

static const struct command {
    const char *name;
    enum draw_command command;
    uint32_t records;
} commands[] = {{"direct", DRAW_DIRECT, 1},
                {"indirect", DRAW_INDIRECT, 1},
                {"multi_indirect", DRAW_INDIRECT, 3},
                {"indirect_count", DRAW_INDIRECT_COUNT, 3},
                {"multi_draw", DRAW_MULTI, 3}};

static const struct command single_multi_draw = {"multi_draw", DRAW_MULTI, 1};

struct drawing {
    const struct command *command;
    bool indexed;
    enum later_stage stage;
    bool with_zero;
    bool with_first_instance;
};

/* No instance count is a multiple of a divisor, so a step counter that outlives its record or draw shows. */
static void draw_command(struct scene *scene, struct drawing drawing)
{
    const struct command *command = drawing.command;
    const struct divisors divisors = {4, {drawing.with_zero ? 0 : 2, PER_VERTEX, 3, UNDIVIDED}};
    case_describe(scene->c, "Steps are counted from the first instance of each draw and each record, which is %s.",
                  drawing.with_first_instance ? "not 0" : "0");
    add_divided_lanes(scene, &divisors);
    scene->next.shader.stage = drawing.stage;
    scene->next.shader.reads_indices = scene_variant(scene, "indices", 2);
    scene_read_stored(scene);
    scene_allocate(scene, 32, 64);
    scene_bind(scene);
    if (drawing.indexed)
        add_indices(scene->c, 16, &(struct index_run){20, -1, 20}, 1);
    for (uint32_t repeat = 0; repeat < 2; repeat++) {
        struct draw *draw = &case_add_step(scene->c, STEP_DRAW)->draw;
        draw->command = command->command;
        draw->indexed = drawing.indexed;
        draw->stored_count = command->command == DRAW_INDIRECT_COUNT ? command->records : 0;
        for (uint32_t i = 0; i < command->records; i++) {
            const uint32_t own = command->command == DRAW_MULTI ? repeat : repeat + i;
            add_record(draw, (struct draw_args){.count = VERTICES,
                                                .instances = 7 + 6 * own,
                                                .first = repeat + 4 * i,
                                                .vertex_offset = drawing.indexed ? 5 : 0,
                                                .first_instance = drawing.with_first_instance ? 5 + 7 * own : 0});
        }
    }
}

/* Every command with and without indices; under a later stage, the commands take turns at being indexed. */
static void offer_commands(struct suite *suite, enum path path, struct drawing drawing, const char *kind)
{
    static const char *const stages[STAGE_COUNT] = {
        [STAGE_NONE] = "vertex", [STAGE_GEOMETRY] = "geometry", [STAGE_TESSELLATION] = "tessellation"};
    const char *group = drawing.with_first_instance ? "first_instance" : "draw";
    for (uint32_t i = 0; i < 2 * COUNT_OF(commands); i++) {
        drawing.command = &commands[i / 2];
        drawing.indexed = i % 2;
        for (drawing.stage = 0; drawing.stage < STAGE_COUNT; drawing.stage++) {
            if (drawing.stage != STAGE_NONE && (i / 2 + drawing.stage + drawing.with_zero) % 2 != drawing.indexed)
                continue;
            struct scene *scene = suite_case(suite, path, "%s.%s%s.%s.%s", group, drawing.indexed ? "indexed_" : "",
                                             drawing.command->name, stages[drawing.stage], kind);
            if (scene)
                draw_command(scene, drawing);
        }
    }
}

void divisor_offer_commands(struct suite *suite, enum path path, bool with_zero, const char *kind)
{
    offer_commands(suite, path, (struct drawing){.with_zero = with_zero}, kind);
    offer_commands(suite, path, (struct drawing){.with_zero = with_zero, .with_first_instance = true}, kind);
}

void draw_multi_of_one_record(struct scene *scene)
{
    draw_command(scene, (struct drawing){.command = &single_multi_draw});
}
