#include "suite/shader/builtins.h"

#include "common/model/part_rows.h"
#include "suite/scene/forms.h"

enum { DRAW_BUILTINS = VALUE_DRAW_INDEX, ELEMENTS = 48 };

static const char *const names[FIRST_DESCRIPTOR] = {
    "",           "vertex_index", "instance_index", "base_vertex", "base_instance",
    "draw_index", "view_index",   "device_index",   "subgroup",    "subgroup_masks"};

/* The first record starts at 0, so that a base or index that is not set again shows in the second, and the reverse. */
static void draw_records(struct scene *scene, const struct form *form)
{
    static const struct index_run indices = {30, -1, 24};
    /* Only a direct draw may have a firstInstance on every device. */
    const uint32_t base = form->command == DRAW_INDIRECT && !form->several ? 0 : 5;
    const uint32_t other = form->command == DRAW_MULTI ? base : 0;
    const int32_t offset = form->indexed ? 9 : 0;
    const struct draw_args records[] = {{4, 2, 0, form->shared_vertex_offset ? offset : 0, other},
                                        {3, 2, 6, offset, base},
                                        {5, 2, 16, form->shared_vertex_offset ? offset : -offset / 3, base},
                                        {2, 2, 14, form->shared_vertex_offset ? offset : 0, other}};
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    form_bind(scene, form);
    if (form->indexed && !scene->c->index_list_count)
        add_indices(scene->c, 16, &indices, 1);
    form_draw(scene, form, records, COUNT_OF(records));
}

static void one_builtin(struct scene *scene, enum value_source source, const struct form *form)
{
    case_describe(scene->c, "Four attributes and %s, in draws with and without bases.", value_sources[source].name);
    scene->next.shader.reads[source] = true;
    scene->next.shader.signed_builtins = scene_variant(scene, "signed", 2);
    scene_add_dense(scene, 4, 2);
    draw_records(scene, form);
}

static void read_set(struct shader *shader, uint32_t set)
{
    for (uint32_t i = 0; i < DRAW_BUILTINS; i++)
        shader->reads[VALUE_VERTEX_INDEX + i] = set >> i & 1;
}

/* Some hardware takes these from attributes and bindings of its own, past the last of the application's. */
static void all_locations(struct scene *scene, uint32_t set, bool all_bindings)
{
    case_describe(scene->c, "Every location, beside some of the built-ins that a draw sets.");
    read_set(&scene->next.shader, set);
    scene_add_dense(scene, scene_limit(scene, LIMIT_ATTRIBUTES), all_bindings ? scene_limit(scene, LIMIT_BINDINGS) : 2);
    draw_records(scene, &forms[scene_variant(scene, "form", BASIC_FORMS)]);
}

/* Only the pipeline is bound anew, though a driver's own attributes come and go with it. */
static void come_and_go(struct scene *scene, uint32_t set)
{
    case_describe(scene->c, "Shaders with and without built-ins take turns on one layout.");
    scene_add_dense(scene, 5, 3);
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    scene_bind(scene);
    for (uint32_t turn = 0; turn < 4; turn++) {
        read_set(&scene->next.shader, turn % 2 ? set : 0);
        add_pipeline(scene->c, scene_pipeline(scene));
        add_draw(scene->c, (struct draw_args){.count = 4, .instances = 2, .first = 3 + turn / 2, .first_instance = 2});
    }
}

static void add_stand_in(struct scene *scene, enum stand_in builtin)
{
    const uint32_t location = scene->next.layout.attribute_count;
    const uint32_t number = scene->next.layout.binding_count;
    scene_binding(scene, number, 0, builtin == STANDS_FOR_VERTEX ? RATE_VERTEX : RATE_INSTANCE);
    scene_append(scene, location, number, FORMAT_R32_UINT);
    scene_input(scene, (struct input){.type = U32, .rows = 1, .location = location, .stands_for = builtin});
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    scene_fill(scene, location, FILL_COUNT, 0, ELEMENTS);
}

static const struct crowd {
    const char *name;
    uint32_t attributes; /* 0 for all that the device has */
    bool divided;
} crowds[] = {{"few", 3}, {"divided", 4, true}, {"all_locations"}};

/* `missing` has a bit for VertexIndex and one for InstanceIndex. Most applications' shaders read neither. */
static void without_indices(struct scene *scene, uint32_t missing, const struct crowd *crowd, const struct form *form)
{
    case_describe(scene->c, "A rasterized draw whose shader takes its position from attributes, not from the indices.");
    scene->c->preferred = scene_variant(scene, "readback", 2) ? READBACK_POSITION : READBACK_COLOR;
    scene_add_dense(scene,
                    crowd->attributes ? crowd->attributes : scene_limit(scene, LIMIT_ATTRIBUTES) - 1 - missing / 3, 2);
    scene->next.layout.bindings[1].divided = crowd->divided;
    scene->next.layout.bindings[1].divisor = crowd->divided ? 2 : 0;
    for (enum stand_in builtin = STANDS_FOR_VERTEX; builtin < STANDS_FOR_COUNT; builtin++)
        if (missing & builtin)
            add_stand_in(scene, builtin);
    if (crowd->divided)
        scene_run(scene, 5, 7);
    else
        draw_records(scene, form);
}

static void without_position(struct scene *scene, enum later_stage stage, enum readback readback)
{
    case_describe(scene->c, "A vertex shader that does not declare Position.");
    scene->c->preferred = readback;
    scene->next.shader.position = POSITION_ABSENT;
    scene->next.shader.stage = stage;
    scene_add_dense(scene, 4, 2);
    scene_run(scene, 9, 3);
}

static void offer_omissions(struct suite *suite, enum path path)
{
    static const char *const missing_names[] = {"", "vertex_index", "instance_index", "indices"};
    static const char *const stages[STAGE_COUNT] = {
        [STAGE_NONE] = "alone", [STAGE_GEOMETRY] = "geometry", [STAGE_TESSELLATION] = "tessellation"};
    struct scene *scene = NULL;
    for (uint32_t missing = 1; missing < COUNT_OF(missing_names); missing++)
        for (const struct crowd *crowd = crowds; crowd < crowds + COUNT_OF(crowds); crowd++)
            for (const struct form *form = forms; form < forms + (crowd == crowds ? BASIC_FORMS : 1); form++)
                if ((scene =
                         suite_case(suite, path, "without.%s.%s.%s", missing_names[missing], crowd->name, form->name)))
                    without_indices(scene, missing, crowd, form);
    for (enum later_stage stage = 0; stage < STAGE_COUNT; stage++)
        for (enum readback readback = READBACK_XFB; readback <= READBACK_STORAGE; readback++)
            if ((scene = suite_case(suite, path, "without.position.%s.%s", stages[stage], readback_name(readback))))
                without_position(scene, stage, readback);
}

void shader_offer_builtins(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (enum value_source source = VALUE_VERTEX_INDEX; source < VALUE_UNIFORM; source++) {
        const bool of_draw = value_sources[source].kind == READS_DRAW_PARAMETER;
        const uint32_t count = !of_draw ? FORM_INDEXED + 1 : source == VALUE_DRAW_INDEX ? FORM_DGC : FORM_COUNT;
        for (const struct form *form = forms; form < forms + count; form++)
            if (form_has_path(form, path) &&
                (scene = suite_case(suite, path, "builtin.%s.%s", names[source], form->name)))
                one_builtin(scene, source, form);
        if (value_sources[source].kind != READS_OTHER_BUILTIN &&
            (scene = suite_case(suite, path, "builtin.%s.comes_and_goes", names[source])))
            come_and_go(scene, 1U << (source - VALUE_VERTEX_INDEX));
    }
    /* Named by the initials of VertexIndex, InstanceIndex, BaseVertex, BaseInstance and DrawIndex. */
    for (uint32_t set = 1; set < 1U << DRAW_BUILTINS; set++) {
        const bool all_bindings = (set + path) % 2;
        if ((scene =
                 suite_case(suite, path, "builtin.all_locations.with%s%s%s%s%s", set & 1 ? "_vi" : "",
                            set & 2 ? "_ii" : "", set & 4 ? "_bv" : "", set & 8 ? "_bi" : "", set & 16 ? "_di" : "")))
            all_locations(scene, set, all_bindings);
    }
    offer_omissions(suite, path);
}
