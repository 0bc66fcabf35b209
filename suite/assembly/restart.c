#include "suite/assembly/restart.h"

#include "suite/scene/forms.h"

enum { LENGTH = 13 };

/* How the switch gets to the driver. */
enum setter { BY_PIPELINE, BY_COMMAND, SETTER_COUNT };

static const char *const setter_words[SETTER_COUNT] = {[BY_PIPELINE] = "pipelines", [BY_COMMAND] = "command"};

struct switchboard {
    struct scene *scene;
    enum setter setter;
    bool is_bound;
};

/* Room for the all-ones index of `bits` as an ordinary one. */
static struct switchboard start(struct scene *scene, enum setter setter, enum topology topology, uint32_t bits)
{
    scene->next.pipeline.topology = topology;
    describe_both_rates(scene, low_bits(MIN(bits, 16)) + 16, 2);
    return (struct switchboard){scene, setter};
}

/* After the first time, with no command but the one that must change the switch. */
static void set_restart(struct switchboard *board, bool restart)
{
    struct scene *scene = board->scene;
    const bool dynamic = board->setter == BY_COMMAND;
    scene->next.pipeline.restart = restart && !dynamic;
    struct pipeline pipeline = scene_pipeline(scene);
    pipeline.dynamic_restart = dynamic;
    if (!dynamic || !board->is_bound)
        add_pipeline(scene->c, pipeline);
    if (dynamic)
        case_add_step(scene->c, STEP_RESTART)->restart = restart;
    if (!board->is_bound && pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
    if (!board->is_bound)
        scene_bind_buffers(scene, scene->path == PATH_STRIDE ? BIND_2 : BIND_1, scene->path == PATH_STRIDE);
    board->is_bound = true;
}

static void bind_with(struct scene *scene, uint32_t bits, uint32_t middle)
{
    const struct index_run runs[] = {{9, -1, LENGTH / 2}, {middle, 0, 1}, {10, 1, LENGTH / 2}};
    add_indices(scene->c, bits, runs, COUNT_OF(runs));
}

static void draw(struct scene *scene, uint32_t form, uint32_t first, uint32_t count)
{
    form_draw_one(scene, &forms[form],
                  (struct draw_args){.count = count, .instances = count > LENGTH ? 1 : 2, .first = first});
}

static void toggle(struct scene *scene, enum setter setter, enum topology topology, uint32_t bits)
{
    case_describe(scene->c, "Nothing but the restart switch changes between indexed draws.");
    struct switchboard board = start(scene, setter, topology, bits);
    bind_with(scene, bits, (uint32_t)low_bits(bits));
    for (uint32_t i = 0; i < 6; i++) {
        const bool restart = i % 2;
        set_restart(&board, restart);
        /* No buffer reaches to the all-ones index of 32 bits. */
        draw(scene, i / 2 == 1 ? BASIC_FORMS - 1 : FORM_INDEXED, 0, restart || bits < 32 ? LENGTH : LENGTH / 2);
    }
}

static void without_indices(struct scene *scene, enum setter setter, uint32_t bits, uint32_t form)
{
    const uint32_t value = (uint32_t)low_bits(bits);
    case_describe(scene->c, "Restart is on, and a draw without indices passes vertex %u, between indexed draws.",
                  value);
    struct switchboard board = start(scene, setter, TOPOLOGY_LINE_STRIP, bits);
    scene->c->preferred = READBACK_XFB;
    set_restart(&board, true);
    bind_with(scene, bits, value);
    draw(scene, FORM_INDEXED, 0, LENGTH);
    draw(scene, form, 0, value + 9);
    draw(scene, form, value - 4, 9);
    draw(scene, FORM_INDEXED, 0, LENGTH);
}

static void after_event(struct scene *scene, enum setter setter, uint32_t bits, enum step_kind event)
{
    case_describe(
        scene->c,
        "The index buffer stays bound, and after other work a draw without restart comes before one with it.");
    struct switchboard board = start(scene, setter, TOPOLOGY_TRIANGLE_STRIP, 8);
    set_restart(&board, true);
    bind_with(scene, bits, (uint32_t)low_bits(bits));
    draw(scene, FORM_INDEXED, 0, LENGTH);
    for (uint32_t i = 0; i < 3; i++) {
        case_add_step(scene->c, event);
        if (i < 2) {
            set_restart(&board, false);
            draw(scene, i ? FORM_DIRECT : FORM_INDEXED, 0, LENGTH / 2);
            set_restart(&board, true);
        }
        draw(scene, FORM_INDEXED, 0, LENGTH);
    }
}

static void type_changes(struct scene *scene, enum setter setter, uint32_t narrow, uint32_t wide)
{
    case_describe(scene->c, "With restart on, only the index type changes. The narrow type's restart value is an "
                            "ordinary index of the wide one.");
    struct switchboard board = start(scene, setter, TOPOLOGY_LINE_STRIP, narrow);
    set_restart(&board, true);
    for (uint32_t i = 0; i < 6; i++) {
        bind_with(scene, i % 3 ? wide : narrow, (uint32_t)low_bits(i % 3 == 2 ? wide : narrow));
        draw(scene, i < 3 ? FORM_INDEXED : BASIC_FORMS - 1, 0, LENGTH);
    }
}

static void own_value(struct scene *scene, enum setter setter, uint32_t bits)
{
    case_describe(scene->c, "The restart index is set, changed, and brought back by a bind.");
    struct switchboard board = start(scene, setter, TOPOLOGY_LINE_STRIP, bits);
    const uint32_t values[] = {7, 12, 0, (uint32_t)low_bits(MIN(bits, 16))};
    set_restart(&board, true);
    bind_with(scene, bits, values[3]);
    for (uint32_t i = 0; i < COUNT_OF(values); i++) {
        case_add_step(scene->c, STEP_RESTART_INDEX)->restart_index = values[(i + 3) % 4];
        draw(scene, i % 2 ? BASIC_FORMS - 1 : FORM_INDEXED, 0, LENGTH);
    }
    case_add_step(scene->c, STEP_RESTART_INDEX)->restart_index = values[0];
    case_add_step(scene->c, STEP_INDICES);
    draw(scene, FORM_INDEXED, 0, LENGTH);
}

static void offer_for_type(struct suite *suite, enum setter setter, uint32_t bits, uint32_t *turn)
{
    static const struct {
        const char *name;
        enum step_kind kind;
    } events[] = {{"next_pass", STEP_BEGIN_PASS}, {"clear", STEP_CLEAR_ATTACHMENT}, {"blit", STEP_BLIT_IMAGE}};
    const char *by = setter_words[setter];
    struct scene *scene = NULL;
    for (enum topology topology = 0; topology < TOPOLOGY_COUNT; topology++)
        if ((scene =
                 suite_case(suite, next_path(turn), "restart.toggle.%s.uint%u.%s", by, bits, topology_words[topology])))
            toggle(scene, setter, topology, bits);
    for (uint32_t form = FORM_DIRECT; bits < 32 && form < BASIC_FORMS; form += 2)
        if ((scene = suite_case(suite, next_path(turn), "restart.without_indices.%s.uint%u.%s", by, bits,
                                forms[form].name)))
            without_indices(scene, setter, bits, form);
    for (uint32_t i = 0; i < COUNT_OF(events); i++)
        if ((scene = suite_case(suite, next_path(turn), "restart.after_%s.%s.uint%u", events[i].name, by, bits)))
            after_event(scene, setter, bits, events[i].kind);
    for (uint32_t wide = 2 * bits; wide <= 32; wide *= 2)
        if ((scene = suite_case(suite, next_path(turn), "restart.type.%s.uint%u.uint%u", by, bits, wide)))
            type_changes(scene, setter, bits, wide);
    if ((scene = suite_case(suite, next_path(turn), "restart.own_value.%s.uint%u", by, bits)))
        own_value(scene, setter, bits);
}

void assembly_offer_restart(struct suite *suite)
{
    uint32_t turn = 0;
    for (enum setter setter = 0; setter < SETTER_COUNT; setter++)
        for (uint32_t bits = 8; bits <= 32; bits *= 2)
            offer_for_type(suite, setter, bits, &turn);
}
