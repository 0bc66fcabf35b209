#include "suite/scene/forms.h"

#include "common/model/vertices.h"

const struct form forms[FORM_COUNT] = {
    {"direct", DRAW_DIRECT},
    {"indexed", DRAW_DIRECT, .indexed = true},
    {"indirect", DRAW_INDIRECT},
    {"indexed_indirect", DRAW_INDIRECT, .indexed = true},
    {"indirect_several", DRAW_INDIRECT, .several = true},
    {"indexed_indirect_several", DRAW_INDIRECT, .indexed = true, .several = true},
    {"indirect_count", DRAW_INDIRECT_COUNT, .several = true},
    {"indexed_indirect_count", DRAW_INDIRECT_COUNT, .indexed = true, .several = true},
    {"multi", DRAW_MULTI, .several = true},
    {"indexed_multi", DRAW_MULTI, .indexed = true, .several = true},
    {"indexed_multi_one_offset", DRAW_MULTI, .indexed = true, .several = true, .shared_vertex_offset = true},
    [FORM_DGC] = {"generated", DRAW_DGC, .several = true},
    {"indexed_generated", DRAW_DGC, .indexed = true, .several = true},
};

const char *const rate_words[RATE_COUNT] = {[RATE_VERTEX] = "vertex", [RATE_INSTANCE] = "instance"};
const char *const topology_words[TOPOLOGY_COUNT] = {[TOPOLOGY_POINTS] = "points",
                                                    [TOPOLOGY_LINES] = "lines",
                                                    [TOPOLOGY_LINE_STRIP] = "line_strip",
                                                    [TOPOLOGY_TRIANGLES] = "triangles",
                                                    [TOPOLOGY_TRIANGLE_STRIP] = "triangle_strip",
                                                    [TOPOLOGY_TRIANGLE_FAN] = "triangle_fan",
                                                    [TOPOLOGY_LINES_ADJACENT] = "lines_adjacent",
                                                    [TOPOLOGY_LINE_STRIP_ADJACENT] = "line_strip_adjacent",
                                                    [TOPOLOGY_TRIANGLES_ADJACENT] = "triangles_adjacent",
                                                    [TOPOLOGY_TRIANGLE_STRIP_ADJACENT] = "triangle_strip_adjacent"};

bool form_has_path(const struct form *form, enum path path)
{
    return form->command != DRAW_DGC || path != PATH_STATIC;
}

bool form_takes_turn(const struct form *form, enum path path, uint32_t turn)
{
    const uint32_t first = form_has_path(form, PATH_STATIC) ? PATH_STATIC : PATH_STRIDE;
    return path == first + (turn + (uint32_t)(form - forms)) % (PATH_COUNT - first);
}

void bind_dynamic_stride_pipeline(struct scene *scene)
{
    /* A library gets the misleading static strides too. */
    struct pipeline pipeline = scene_pipeline_with_state(scene, PATH_STRIDE);
    pipeline.dynamic_stride = scene->path != PATH_OBJECT;
    if (!scene->c->step_count)
        case_add_step(scene->c, STEP_BEGIN_PASS);
    add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
}

void form_bind(struct scene *scene, const struct form *form)
{
    if (form->command == DRAW_DGC)
        bind_dynamic_stride_pipeline(scene);
    else
        scene_bind(scene);
}

/* Beside what a command shares, the readback must be able to tell the invocations of two records apart. */
static bool fit_together(const struct form *form, const struct draw_args *a, const struct draw_args *b)
{
    if (form->command == DRAW_MULTI)
        return a->instances == b->instances && a->first_instance == b->first_instance &&
               (!form->shared_vertex_offset || a->vertex_offset == b->vertex_offset);
    return (a->first_instance == b->first_instance && form->command != DRAW_DGC) ||
           (uint64_t)a->first_instance + a->instances <= b->first_instance ||
           (uint64_t)b->first_instance + b->instances <= a->first_instance;
}

static bool can_join(const struct form *form, const struct draw *draw, const struct draw_args *record)
{
    bool fits = draw && form->several && draw->record_count < MAX_RECORDS;
    for (uint32_t i = 0; fits && i < draw->record_count; i++)
        fits = fit_together(form, &draw->records[i], record);
    return fits;
}

/* A generated draw leaves the buffers undefined. Binding 0 gets another range than the token's, which must win. */
static void bind_around_token(struct scene *scene)
{
    const struct bound_buffer token = scene->next.buffers[0];
    scene->next.buffers[0] = (struct bound_buffer){.buffer = token.buffer};
    scene_bind_buffers(scene, BIND_2, true);
    scene->next.buffers[0] = token;
}

/* Adds the record to `draw`, which may be NULL, or to a new one. Returns the one that took it. */
static struct draw *draw_args(struct scene *scene, const struct form *form, struct draw *draw, struct draw_args record)
{
    if (form->command == DRAW_DGC) {
        record.token = scene->next.buffers[0];
        record.token.stride = layout_binding(&scene->next.layout, 0)->stride;
    }
    if (!can_join(form, draw, &record)) {
        if (form->command == DRAW_DGC)
            bind_around_token(scene);
        draw = &case_add_step(scene->c, STEP_DRAW)->draw;
        draw->command = form->command;
        draw->indexed = form->indexed;
        draw->shared_vertex_offset = form->shared_vertex_offset;
    }
    add_record(draw, record);
    if (form->command == DRAW_INDIRECT_COUNT)
        draw->stored_count = draw->record_count;
    return draw;
}

void form_draw(struct scene *scene, const struct form *form, const struct draw_args *records, uint32_t count)
{
    const struct test_case *c = scene->c;
    struct draw *draw = NULL;
    for (uint32_t i = 0; i < count; i++) {
        struct draw_args rest = records[i];
        do {
            struct draw_args piece = rest;
            if (form->indexed) {
                const struct assembly assembly =
                    assembly_of(&(struct pipeline){.restart = scene->next.pipeline.restart}, STAGE_NONE,
                                &c->index_lists[c->index_list_count - 1]);
                piece.count = vertices_narrow_count(&assembly, &rest);
            }
            draw = draw_args(scene, form, draw, piece);
            rest.first += piece.count;
            rest.count -= piece.count;
        } while (rest.count);
    }
}

void describe_both_rates(struct scene *scene, uint64_t vertices, uint64_t instances)
{
    scene_binding(scene, 0, 8, RATE_VERTEX);
    scene_binding(scene, 1, 12, RATE_INSTANCE);
    scene_attribute(scene, 0, 0, FORMAT_R32_UINT, 4);
    scene_attribute(scene, 1, 1, FORMAT_R32G32_UINT, 0);
    scene_input(scene, (struct input){.type = U32, .rows = 1, .location = 0});
    scene_input(scene, (struct input){.type = U32, .rows = 2, .location = 1});
    scene->next.buffers[0].offset = 20;
    scene->next.buffers[1].offset = 8;
    scene_allocate(scene, vertices, instances);
}

enum path form_next_path(const struct form *form, uint32_t *turn)
{
    const enum path path = next_path(turn);
    return form_has_path(form, path) ? path : next_path(turn);
}

struct draw *form_draw_one(struct scene *scene, const struct form *form, struct draw_args record)
{
    return draw_args(scene, form, NULL, record);
}
