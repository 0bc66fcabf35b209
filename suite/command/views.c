#include "suite/command/views.h"

#include "suite/scene/setup.h"
#include "suite/scene/words.h"

static const struct views {
    uint32_t mask;
    uint32_t view;
} choices[] = {{0x1, 0}, {0x2, 1}, {0x3, 0}, {0x3, 1}, {0x7, 2}, {0x2a, 3}, {0x2a, 5}, {0x3f, 4}};

static const struct change rates[] = {
    {"plain", SETUP_NONE},
    {"divisor_3", SETUP_DIVISOR, 3, 2},
    {"divisor_0", SETUP_DIVISOR, 0, 1},
};

static void draw_views(struct scene *scene, const struct views *views, const struct change *rate,
                       enum later_stage stage)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(c, "Instanced draws into several views must give view %u the attributes of each instance.",
                  views->view);
    c->view_mask = views->mask;
    c->view = views->view;
    c->dynamic_rendering = scene_variant(scene, "rendering", 2);
    setup.stage = stage;
    setup.reads_view = scene_variant(scene, "view", 2);
    setup.reads_indices = scene_variant(scene, "indices", 2);
    setup_set(&sequence, &setup, 1, rate->field, rate->from);
    sequence_draw_kinds(&sequence, setup);
    case_add_step(c, STEP_CLEAR_ATTACHMENT);
    sequence_draw(&sequence, &setup);
    if (c->dynamic_rendering)
        case_add_step(c, STEP_BEGIN_SECONDARY);
    else
        case_add_step(c, STEP_NEXT_SUBPASS);
    setup_set(&sequence, &setup, 1, rate->field, rate->to);
    sequence_draw_kinds(&sequence, setup);
    if (c->dynamic_rendering)
        case_add_step(c, STEP_END_SECONDARY);
}

void command_offer_views(struct suite *suite)
{
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(choices); i++) {
        for (uint32_t j = 0; j < COUNT_OF(rates) + 2; j++) {
            const enum later_stage stage =
                j < COUNT_OF(rates) ? STAGE_NONE : (enum later_stage)(j - COUNT_OF(rates) + 1);
            const struct change *rate = &rates[j % COUNT_OF(rates)];
            if ((scene = suite_case(suite, (enum path)((i + j) % PATH_OBJECT), "views.mask_%02x.view_%u.%s.%s",
                                    choices[i].mask, choices[i].view, rate->name, stage_words[stage])))
                draw_views(scene, &choices[i], rate, stage);
        }
    }
}
