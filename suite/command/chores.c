#include "suite/command/chores.h"

#include "suite/scene/frame.h"

static const char *const chore_words[CHORE_COUNT] = {"clear_depth",
                                                     "upload_depth",
                                                     "resolve",
                                                     "transition",
                                                     "copy_image2",
                                                     "blit2",
                                                     "resolve2",
                                                     "upload2",
                                                     "download2",
                                                     "clear_pass",
                                                     "resolve_pass",
                                                     "resolve_rendering",
                                                     "resolve_depth",
                                                     "single_sampled_rendering",
                                                     "reset_queries",
                                                     "copy_queries",
                                                     "timestamp",
                                                     "timestamp2",
                                                     "device_mask",
                                                     "other_state",
                                                     "discarded_clear",
                                                     "attachment_locations",
                                                     "mesh",
                                                     "mesh_indirect",
                                                     "mesh_count",
                                                     "build_structure",
                                                     "copy_structure",
                                                     "trace_rays"};

static void around(struct scene *scene, enum chore chore)
{
    struct sequence sequence;
    struct frame frames[2] = {sequence_open(&sequence, scene, &routes[scene->path], STREAMS)};
    case_describe(scene->c, "Other work comes between equal draws, and between a change of mesh and its draw.");
    scene->c->dynamic_rendering = chore == CHORE_ATTACHMENT_LOCATIONS;
    frames[0].dynamic_rest = chore == CHORE_OTHER_STATE;
    frames[0].dynamic_assembly = scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT;
    frames[0].topology = frames[0].dynamic_assembly ? TOPOLOGY_LINE_STRIP : TOPOLOGY_POINTS;
    frames[1] = frame_other_mesh(&sequence, &frames[0]);
    frames[1].index_list = sequence_add_index_list(&sequence);
    sequence_draw(&sequence, &frames[0]);
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        struct frame *frame = &frames[kind / 2];
        frame_set_draw_kind(frame, (kind + 1) % DRAW_KIND_COUNT);
        sequence_prepare(&sequence, frame, false);
        case_add_step(scene->c, STEP_CHORE)->index = chore;
        sequence_draw(&sequence, frame);
    }
}

void command_offer_chores(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum chore chore = 0; chore < CHORE_COUNT; chore++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            if ((scene = suite_case(suite, path, "work.%s", chore_words[chore])))
                around(scene, chore);
}
