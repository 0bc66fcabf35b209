#include "suite/command/meta_ops.h"

#include "suite/scene/setup.h"

static const char *const meta_words[META_COUNT] = {[META_CLEAR_DEPTH] = "clear_depth",
                                                   [META_UPLOAD_DEPTH] = "upload_depth",
                                                   [META_RESOLVE] = "resolve",
                                                   [META_TRANSITION] = "transition",
                                                   [META_COPY_IMAGE_2] = "copy_image2",
                                                   [META_BLIT_2] = "blit2",
                                                   [META_RESOLVE_2] = "resolve2",
                                                   [META_UPLOAD_2] = "upload2",
                                                   [META_DOWNLOAD_2] = "download2",
                                                   [META_CLEAR_PASS] = "clear_pass",
                                                   [META_RESOLVE_PASS] = "resolve_pass",
                                                   [META_RESOLVE_RENDERING] = "resolve_rendering",
                                                   [META_RESOLVE_DEPTH] = "resolve_depth",
                                                   [META_SINGLE_SAMPLED_RENDERING] = "single_sampled_rendering",
                                                   [META_RESET_QUERIES] = "reset_queries",
                                                   [META_COPY_QUERIES] = "copy_queries",
                                                   [META_TIMESTAMP] = "timestamp",
                                                   [META_TIMESTAMP_2] = "timestamp2",
                                                   [META_DEVICE_MASK] = "device_mask",
                                                   [META_OTHER_STATE] = "other_state",
                                                   [META_DISCARDED_CLEAR] = "discarded_clear",
                                                   [META_ATTACHMENT_LOCATIONS] = "attachment_locations",
                                                   [META_MESH] = "mesh",
                                                   [META_MESH_INDIRECT] = "mesh_indirect",
                                                   [META_MESH_INDIRECT_COUNT] = "mesh_count",
                                                   [META_BUILD_STRUCTURE] = "build_structure",
                                                   [META_COPY_STRUCTURE] = "copy_structure",
                                                   [META_TRACE_RAYS] = "trace_rays"};

static void around(struct scene *scene, enum meta_op meta_op)
{
    struct sequence sequence;
    struct setup setups[2] = {sequence_open(&sequence, scene, &routes[scene->path], SLOTS)};
    case_describe(scene->c, "Other work comes between equal draws, and between a change of mesh and its draw.");
    scene->c->dynamic_rendering = meta_op == META_ATTACHMENT_LOCATIONS;
    setups[0].pipeline.dynamic_rest = meta_op == META_OTHER_STATE;
    setups[0].dynamic_assembly = scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT;
    setups[0].pipeline.topology = setups[0].dynamic_assembly ? TOPOLOGY_LINE_STRIP : TOPOLOGY_POINTS;
    setups[1] = setup_with_other_vertices(&sequence, &setups[0]);
    setups[1].index_list = sequence_add_index_list(&sequence);
    sequence_draw(&sequence, &setups[0]);
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        struct setup *setup = &setups[kind / 2];
        setup_set_draw_kind(setup, (kind + 1) % DRAW_KIND_COUNT);
        sequence_prepare(&sequence, setup, false);
        case_add_step(scene->c, STEP_META)->meta_op = meta_op;
        sequence_draw(&sequence, setup);
    }
}

void command_offer_meta_ops(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum meta_op meta_op = 0; meta_op < META_COUNT; meta_op++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            if ((scene = suite_case(suite, path, "work.%s", meta_words[meta_op])))
                around(scene, meta_op);
}
