#include "suite/robustness/undescribed.h"

static const struct kind {
    const char *name;
    enum scalar type;
    enum format_id format;
} kinds[] = {{"float", F32, FORMAT_R32G32B32A32_SFLOAT},
             {"int", I32, FORMAT_R32G32B32A32_SINT},
             {"uint", U32, FORMAT_R32G32B32A32_UINT}};

enum { VERTICES = 5, INSTANCES = 2, LOCATIONS = 5 };

static void read_locations(struct scene *scene, const struct kind *kind)
{
    for (uint32_t location = 0; location < LOCATIONS; location++)
        scene_input(scene, (struct input){.type = kind->type, .rows = 4, .location = location});
}

/* The bits of `locations` pick those that are described. The bindings stay the same whichever they are. */
static void describe(struct scene *scene, const struct kind *kind, uint32_t locations)
{
    scene->next.layout = (struct layout){0};
    scene_binding(scene, 0, 16 * LOCATIONS, RATE_VERTEX);
    scene_binding(scene, 1, 16 * LOCATIONS, RATE_INSTANCE);
    for (uint32_t location = 0; location < LOCATIONS; location++)
        if (locations >> location & 1)
            scene_attribute(scene, location, location / 3, kind->format, 16 * location);
    scene_allocate(scene, VERTICES + 1, INSTANCES + 1);
}

static void gaps(struct scene *scene, const struct kind *kind)
{
    read_locations(scene, kind);
    describe(scene, kind, 0x0a);
    scene_run(scene, VERTICES, INSTANCES);
}

static void nothing_described(struct scene *scene, const struct kind *kind)
{
    read_locations(scene, kind);
    /* 04913: a dynamic stride must have been set. */
    if (scene->path == PATH_STRIDE)
        describe(scene, kind, 0);
    scene_run(scene, VERTICES, INSTANCES);
}

static void last_location(struct scene *scene, const struct kind *kind)
{
    scene_input(scene, (struct input){.type = kind->type, .rows = 4, .location = 1});
    scene_input(scene,
                (struct input){.type = kind->type, .rows = 4, .location = scene_limit(scene, LIMIT_ATTRIBUTES) - 1});
    describe(scene, kind, 0x02);
    scene_run(scene, VERTICES, INSTANCES);
}

static void components(struct scene *scene, const struct kind *kind)
{
    static const struct input inputs[] = {{.rows = 1, .location = 0, .component = 3},
                                          {.rows = 4, .location = 1},
                                          {.rows = 2, .location = 2, .component = 2},
                                          {.rows = 3, .location = 3},
                                          {.rows = 1, .location = 4},
                                          {.rows = 3, .location = 4, .component = 1}};
    for (uint32_t i = 0; i < COUNT_OF(inputs); i++)
        scene_input(scene, inputs[i])->type = kind->type;
    describe(scene, kind, 0x02);
    scene_run(scene, VERTICES, INSTANCES);
}

static void aggregate(struct scene *scene, const struct kind *kind)
{
    const bool matrix = kind->type == F32;
    scene_input(scene,
                (struct input){.type = kind->type, .rows = 4, .columns = matrix ? 4 : 0, .length = matrix ? 0 : 4});
    describe(scene, kind, 0x05);
    scene_run(scene, VERTICES, INSTANCES);
}

/* The buffers stay bound, so a description that lingers still finds its data. */
static void dropped(struct scene *scene, const struct kind *kind)
{
    static const uint32_t described[] = {0x0d, 0x12, 0x00, 0x1f};
    read_locations(scene, kind);
    describe(scene, kind, 0x1f);
    scene_run(scene, VERTICES, INSTANCES);
    for (uint32_t i = 0; i < COUNT_OF(described); i++) {
        describe(scene, kind, described[i]);
        if (scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT)
            add_set_input(scene->c, &scene->next.layout);
        else
            add_pipeline(scene->c, scene_pipeline(scene));
        add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
    }
}

/* The default's 1 is a float for one shader and an integer for the next, while the vertex input stays the same. */
static void changing_type(struct scene *scene, const struct kind *kind)
{
    describe(scene, kind, 0x02);
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++) {
        scene->next.shader.input_count = 0;
        scene_input(scene, (struct input){.type = kinds[(kind->type + i) % COUNT_OF(kinds)].type, .rows = 4});
        scene_input(scene, (struct input){.type = kind->type, .rows = 4, .location = 1});
        if (i == 0)
            scene_bind(scene);
        else
            add_pipeline(scene->c, scene_pipeline(scene));
        add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
    }
}

static const struct topic {
    const char *name;
    void (*build)(struct scene *scene, const struct kind *kind);
    const char *description;
} topics[] = {
    {"gaps", gaps, "before, between and after described ones"},
    {"all", nothing_described, "in a layout with no attributes at all"},
    {"last_location", last_location, "at the device's last location"},
    {"components", components, "that take only some components of their locations"},
    {"aggregate", aggregate, "that are columns of a matrix or elements of an array whose others are described"},
    {"dropped", dropped, "because a later layout dropped what an earlier one had"},
    {"changing_type", changing_type, "followed by shaders that read the same location as the other types"},
};

static void offer_feature(struct suite *suite, const char *name, enum capability feature, enum path path)
{
    for (const struct topic *topic = topics; topic < topics + COUNT_OF(topics); topic++) {
        for (const struct kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
            struct scene *scene = suite_case(suite, path, "undescribed.%s.%s.%s", name, topic->name, kind->name);
            if (!scene)
                continue;
            case_describe(scene->c, "With %s, %s inputs without a description, %s.", capability_table[feature].name,
                          kind->name, topic->description);
            case_enable(scene->c, feature);
            topic->build(scene, kind);
        }
    }
}

void offer_undescribed(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_feature(suite, "attribute_robustness", CAP_ATTRIBUTE_ROBUSTNESS, path);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_feature(suite, "maintenance9", CAP_MAINTENANCE9, path);
}
