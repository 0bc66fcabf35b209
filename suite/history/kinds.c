#include "suite/history/kinds.h"

#include "suite/history/walk.h"

/* The first commands bind a pipeline of the path that has the same number. */
enum command { SET_SAME = PATH_COUNT, SET_OTHER, BIND_SAME, BIND_OTHER, BIND_STRIDES, COMMAND_COUNT };

struct walker {
    struct scene *scene;
    struct state state;
    uint32_t changed; /* a bit for each command that has been recorded an odd number of times */
};

static void record(struct walker *walker, uint32_t command)
{
    struct scene *scene = walker->scene;
    walker->changed ^= 1U << command;
    if (command < PATH_COUNT) {
        /* Each kind has other offsets or strides, so that state which is left over shows. */
        scene->path = (enum path)command;
        scene->next.layout = history_layout(scene->path == PATH_STATIC   ? 1U << MOVE_INPUT_STRIDE
                                            : scene->path == PATH_STRIDE ? 1U << MOVE_INPUT_FORMAT
                                                                         : 1U << MOVE_INPUT_LOCATION);
        add_pipeline(scene->c, scene_pipeline(scene));
    } else if (command == SET_SAME || command == SET_OTHER) {
        const struct layout layout = history_layout(walker->changed >> SET_OTHER & 1 ? 1U << MOVE_INPUT_OFFSET : 0);
        add_set_input(scene->c, &layout);
    } else {
        const bool strided = command == BIND_STRIDES;
        struct bind *bind = &case_add_step(scene->c, STEP_BIND)->bind;
        *bind = (struct bind){strided ? BIND_2 : BIND_1, 0, 3};
        for (uint32_t i = 0; i < bind->count; i++)
            bind->buffers[i] = (struct bound_buffer){(i + (walker->changed >> BIND_OTHER & 1)) % 3,
                                                     .stride = strided ? 32 : 0, .strided = strided};
    }
    state_apply(&walker->state, scene->c, &scene->c->steps[scene->c->step_count - 1]);
}

static bool can_draw(const struct walker *walker)
{
    const struct test_case *c = walker->scene->c;
    const struct layout *layout = state_layout(&walker->state, c);
    bool can = layout && !walker->state.static_state_overwritten;
    for (uint32_t i = 0, stride = 0; can && i < layout->binding_count; i++)
        can = state_stride(&walker->state, c, &layout->bindings[i], &stride);
    return can;
}

static void draw_from(struct walker *walker, enum path path)
{
    record(walker, path);
    if (path == PATH_DYNAMIC || path == PATH_OBJECT)
        record(walker, SET_SAME);
    record(walker, path == PATH_STRIDE ? BIND_STRIDES : BIND_SAME);
    add_draw(walker->scene->c, (struct draw_args){4, 2});
}

/* Libraries and shader objects need more of a device, so only `newest` of the two takes part. */
static void from_kind(struct scene *scene, enum path start, enum path newest)
{
    struct walker walker = {scene};
    struct test_case *c = scene->c;
    case_describe(c,
                  "Every valid sequence of three commands after a draw on the path %s, with pipelines of other kinds.",
                  path_names[start]);
    history_add_parts(scene, false);
    c->index_list_count = 0;
    scene->next.layout = history_layout(0);
    scene_read_stored(scene);
    state_reset(&walker.state);
    draw_from(&walker, start);
    for (uint32_t i = 0; i < COMMAND_COUNT * COMMAND_COUNT * COMMAND_COUNT; i++) {
        const uint32_t run[] = {i / COMMAND_COUNT / COMMAND_COUNT, i / COMMAND_COUNT % COMMAND_COUNT,
                                i % COMMAND_COUNT};
        const struct walker before = walker;
        const uint32_t steps = c->step_count;
        bool takes_part = true;
        for (uint32_t j = 0; j < COUNT_OF(run); j++)
            takes_part &= run[j] == newest || (run[j] != PATH_LIBRARY && run[j] != PATH_OBJECT);
        for (uint32_t j = 0; takes_part && j < COUNT_OF(run); j++)
            record(&walker, run[j]);
        if (!takes_part || !can_draw(&walker)) {
            walker = before;
            c->step_count = steps;
            continue;
        }
        add_draw(c, (struct draw_args){4, 2});
        if (pipeline_path(&c->pipelines[walker.state.pipeline]) != start)
            draw_from(&walker, start);
    }
}

void history_offer_kinds(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum path newest = PATH_LIBRARY; newest < PATH_MIXED; newest++)
        for (enum path start = PATH_STATIC; start < PATH_MIXED; start++)
            if ((start == newest || (start != PATH_LIBRARY && start != PATH_OBJECT)) &&
                (scene = suite_case(suite, PATH_MIXED, "kinds.with_%s.from_%s", path_names[newest], path_names[start])))
                from_kind(scene, start, newest);
}
