#include "suite/state/stride.h"

#include "suite/scene/setup.h"

enum action { SET_INPUT, STRIDES, ONE_STRIDE, NULL_STRIDES, PLAIN_BIND, OTHER_PIPELINE, ACTION_COUNT };

static const char *const action_names[ACTION_COUNT] = {
    [SET_INPUT] = "input",           [STRIDES] = "all_strides",   [ONE_STRIDE] = "one_stride",
    [NULL_STRIDES] = "null_strides", [PLAIN_BIND] = "plain_bind", [OTHER_PIPELINE] = "pipeline"};

/* vkCmdSetVertexInputEXT gives the strides that count here, wherever the pipeline takes it. */
static const struct route stride_routes[] = {
    {.path = PATH_STRIDE, .dynamic_stride = true, .bound_strides = true},
    {.path = PATH_DYNAMIC, .dynamic_stride = true, .dynamic_input = true},
    {.path = PATH_LIBRARY, .dynamic_stride = true, .dynamic_input = true},
    {.path = PATH_OBJECT, .dynamic_stride = true, .dynamic_input = true},
};

/* An action always gives the same strides, so a driver may take it for redundant though another came between. */
static void act(struct sequence *sequence, struct setup *setup, enum action action, enum bind_command command)
{
    if (action == SET_INPUT) {
        sequence_set_input(sequence, setup, true);
        return;
    }
    if (action == OTHER_PIPELINE) {
        setup->twin = !setup->twin;
        sequence_bind_pipeline(sequence, setup, true);
        return;
    }
    struct bind *bind = &case_add_step(sequence->c, STEP_BIND)->bind;
    bind->command = action == PLAIN_BIND ? BIND_1 : command;
    bind->first = action == ONE_STRIDE ? 1 : 0;
    bind->count = action == ONE_STRIDE ? 1 : SLOTS;
    for (uint32_t i = 0; i < bind->count; i++) {
        struct bound_buffer *bound = &bind->buffers[i];
        *bound = setup->slots[bind->first + i].buffer;
        bound->strided = action == STRIDES || action == ONE_STRIDE;
        /* A bind with strides changes nothing else; one without them has to change something. */
        if (bound->strided)
            bound->stride = action == STRIDES ? 24 + 4 * i : 40;
        else
            bound->offset += action == PLAIN_BIND ? 4 : 8;
    }
}

static void two_actions(struct scene *scene, const struct route *route, const enum action actions[2])
{
    struct sequence sequence;
    const struct setup start = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c,
                  "Two commands (%s, %s) alternate, with and without draws between, through vkCmdBindVertexBuffers2 "
                  "and its EXT name. Each binding must keep the last stride that it was given.",
                  action_names[actions[0]], action_names[actions[1]]);
    for (uint32_t round = 0; round < 6; round++) {
        /* Which of the start and the four actions a draw follows: all, the second and the last, or the third. */
        static const uint32_t draw_masks[] = {0x1f, 0x14, 0x08};
        const uint32_t draws = draw_masks[round / 2];
        struct setup setup = start;
        if (round)
            case_add_step(scene->c, STEP_SUBMIT);
        case_add_step(scene->c, STEP_BEGIN_PASS);
        sequence_prepare(&sequence, &setup, false);
        for (uint32_t i = 0; draws >> i; i++) {
            if (i)
                act(&sequence, &setup, actions[(i - 1) % 2], round % 2 ? BIND_2_EXT : BIND_2);
            if (draws >> i & 1)
                add_draw(scene->c, (struct draw_args){.count = 4, .instances = 3, .first = 2, .first_instance = 1});
        }
    }
}

static bool gives_strides(enum action action)
{
    return action <= ONE_STRIDE;
}

static bool is_offered(const struct route *route, const enum action actions[2])
{
    if (actions[0] == actions[1])
        return false;
    if (!route->dynamic_input)
        return actions[0] != SET_INPUT && actions[1] != SET_INPUT;
    return gives_strides(actions[0]) || gives_strides(actions[1]);
}

void state_offer_strides(struct suite *suite)
{
    for (const struct route *route = stride_routes; route < stride_routes + COUNT_OF(stride_routes); route++) {
        for (uint32_t pair = 0; pair < ACTION_COUNT * ACTION_COUNT; pair++) {
            const enum action actions[2] = {pair / ACTION_COUNT, pair % ACTION_COUNT};
            struct scene *scene = NULL;
            if (is_offered(route, actions) && (scene = suite_case(suite, route->path, "precedence.%s_then_%s",
                                                                  action_names[actions[0]], action_names[actions[1]])))
                two_actions(scene, route, actions);
        }
    }
}
