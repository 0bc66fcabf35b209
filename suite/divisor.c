/*
 * [fxvertex-input-address-calculation]: an instance reads element firstInstance + (instance - firstInstance) / divisor,
 * or firstInstance if the divisor is 0. Divisor 0 and a firstInstance other than 0 each need something optional, so
 * they stay in cases of their own.
 */
#include "suite/address_common.h"
#include "suite/families.h"

enum { LANES = 8, REQUIRED_DIVISOR = 65535, VERTICES = 3 };

/* In a list of divisors: a binding of either rate that has no divisor description. */
enum { PER_VERTEX = -1, UNDIVIDED = -2 };

struct divisors {
    uint32_t count;
    int64_t values[LANES];
};

/* Bindings differ in stride and bind offset, so one that takes another's description reads other data. */
static void add_lane(struct scene *scene, uint32_t number, int64_t divisor)
{
    static const enum format_id formats[] = {FORMAT_R32_UINT, FORMAT_R32G32_SFLOAT, FORMAT_R16G16_SINT};
    const uint32_t location = scene->layout.attribute_count;
    const uint32_t stride = scene_stride(scene, 8 + 4 * number);
    if (divisor < 0)
        scene_binding(scene, number, stride, divisor == PER_VERTEX ? RATE_VERTEX : RATE_INSTANCE);
    else
        scene_divided_binding(scene, number, stride, (uint32_t)divisor);
    scene_append(scene, location, number, formats[location % COUNT_OF(formats)]);
    scene->buffers[number].offset = 4 * number;
}

static void add_lanes(struct scene *scene, const struct divisors *divisors)
{
    for (uint32_t i = 0; i < divisors->count; i++)
        add_lane(scene, i, divisors->values[i]);
}

/* Buffers have an element for every instance, so a divisor that is ignored gives wrong data and no crash. */
static void draw_layout(struct scene *scene, uint32_t vertices, uint32_t instances)
{
    read_stored_components(scene);
    scene_run(scene, vertices, instances);
    scene->layout.binding_count = 0;
    scene->layout.attribute_count = 0;
    scene->shader.input_count = 0;
}

static const struct row {
    const char *name;
    const char *description;
    uint32_t instances;
    bool every_source;
    struct divisors divisors;
} rows[] = {
    {"zero_alone", "With divisor 0, every instance reads the first element.", 9, true, {1, {0}}},
    {"zero_beside_others",
     "Divisor 0 beside vertex-rate, undivided and divided bindings.",
     9,
     true,
     {6, {PER_VERTEX, 0, UNDIVIDED, 2, 0, 1}}},
    {"one_by_default",
     "An instance-rate binding with no divisor description has divisor 1.",
     9,
     true,
     {1, {UNDIVIDED}}},
    {"one_described", "A described divisor of 1 steps with every instance.", 9, true, {2, {1, PER_VERTEX}}},
    {"two_alone", "The only binding has divisor 2.", 9, true, {1, {2}}},
    {"three_alone", "The only binding has divisor 3.", 10, false, {1, {3}}},
    {"beside_others",
     "Divided bindings beside vertex-rate and undivided ones.",
     23,
     true,
     {8, {PER_VERTEX, 3, UNDIVIDED, 2, PER_VERTEX, 1, 7, UNDIVIDED}}},
    {"equal", "Several bindings with the same divisor.", 16, false, {4, {5, 5, UNDIVIDED, 5}}},
    {"around_instance_count",
     "Divisors below, at and above the instance count of 12.",
     12,
     true,
     {6, {11, 12, 13, 24, 1000, REQUIRED_DIVISOR}}},
    {"one_instance", "Divisors in a draw of a single instance.", 1, false, {4, {2, PER_VERTEX, 1, 300}}},
    {"low_bits_small",
     "Divisors whose low 8 to 15 bits are a small number.",
     600,
     true,
     {8, {258, 515, 1026, 2051, 4098, 8195, 16386, 32771}}},
    {"primes",
     "Prime divisors, over several steps of each.",
     3100,
     false,
     {8, {257, 263, 331, 509, 521, 641, 769, 1021}}},
    {"around_512_and_1024",
     "Divisors on both sides of 2^9 and 2^10.",
     3100,
     false,
     {6, {511, 512, 513, 1023, 1024, 1025}}},
};

static void draw_row(struct scene *scene, const struct row *row)
{
    case_describe(scene->c, "%s", row->description);
    add_lanes(scene, &row->divisors);
    draw_layout(scene, row->instances > 100 ? 2 : VERTICES, row->instances);
}

static void every_divisor(struct scene *scene, uint32_t first, uint32_t last)
{
    case_describe(scene->c, "Every divisor from %u to %u, over at least three steps.", first, last);
    for (uint32_t divisor = first; divisor <= last; divisor++) {
        add_lane(scene, scene->layout.binding_count, divisor);
        if (scene->layout.binding_count == LANES)
            draw_layout(scene, 1, 3 * last + 2);
    }
}

/* A divisor that is cut to fewer bits, or taken for signed, or for a marker, steps within the draw. */
static void large_divisors(struct scene *scene, uint32_t first_power, uint32_t last_power)
{
    const uint32_t limit = last_power <= 15 ? REQUIRED_DIVISOR : scene_limit(scene, LIMIT_DIVISOR);
    case_describe(scene->c, "Divisors on both sides of 2^%u to 2^%u, or the device's limit if that is less.",
                  first_power, last_power);
    for (uint32_t power = first_power; power <= last_power; power++) {
        for (uint32_t divisor = (1U << power) - 1; divisor <= (1U << power) + 2; divisor++)
            add_lane(scene, scene->layout.binding_count, MIN(divisor, limit));
        if (scene->layout.binding_count == LANES || power == last_power)
            draw_layout(scene, 2, 260);
    }
}

static void at_limit(struct scene *scene, bool of_device, bool alone)
{
    const uint32_t limit = of_device ? scene_limit(scene, LIMIT_DIVISOR) : REQUIRED_DIVISOR;
    const struct divisors divisors = {alone ? 1 : 5, {limit, PER_VERTEX, limit - 1, limit - 2, UNDIVIDED}};
    case_describe(scene->c, "A divisor at %s%s.", of_device ? "the device's limit" : "the required limit of 65535",
                  alone ? ", on the only binding" : ", and two just under it");
    add_lanes(scene, &divisors);
    draw_layout(scene, VERTICES, 260);
}

/* Division by a reciprocal goes wrong only far into a draw, and soonest for a large divisor. */
static const struct row long_rows[] = {
    {"around_2048_to_8192",
     "Divisors on both sides of 2^11, 2^12 and 2^13.",
     16400,
     false,
     {8, {2047, 2048, 2049, 4095, 4096, 4097, 8191, 8193}}},
    {"up_to_65535",
     "Divisors on both sides of 2^14 and 2^15, at 65535, and small ones, over more than 2^16 instances.",
     66000,
     false,
     {8, {16383, 16385, 32767, 32768, 32769, REQUIRED_DIVISOR, 7, UNDIVIDED}}},
    {"inexact_reciprocals",
     "Divisors with inexact reciprocals, over more than 2^18 instances.",
     270000,
     false,
     {8, {3, 7, 41, 1000, 30011, 50021, 65521, 65534}}},
    {"above_65535",
     "Divisors on both sides of 2^16 and 2^17, each over at least one step.",
     140000,
     false,
     {6, {65536, 65537, 100003, 131071, 131072, 131073}}},
};

/* The bindings share a buffer, a word apart, and the shader reads one word of each. */
static void add_narrow_lanes(struct scene *scene, const struct divisors *divisors, uint32_t elements)
{
    const uint32_t stride = scene_stride(scene, 4);
    const uint32_t buffer = case_add_buffer(scene->c, (uint64_t)elements * stride + 4 * LANES);
    for (uint32_t i = 0; i < divisors->count; i++) {
        add_lane(scene, i, divisors->values[i]);
        scene->layout.bindings[i].stride = stride;
        scene->layout.attributes[i].format = FORMAT_R32_UINT;
        scene->buffers[i].buffer = buffer;
        scene_input(scene, (struct input){.type = U32, .rows = 1, .location = i});
    }
}

static void draw_long_row(struct scene *scene, const struct row *row)
{
    case_describe(scene->c, "%s", row->description);
    add_narrow_lanes(scene, &row->divisors, row->instances);
    scene_run(scene, 1, row->instances);
}

/* A divisor description names its binding by number, and there are fewer of them than of bindings. */
static void draw_numbering(struct scene *scene, const uint32_t *numbers, uint32_t count, bool with_zero)
{
    for (uint32_t i = 0; i < count; i++) {
        const int64_t choices[5] = {PER_VERTEX, 2 + i, UNDIVIDED, with_zero ? 0 : 2 + i, 2 + i};
        add_lane(scene, numbers[i], choices[(i + scene->path) % 5]);
    }
    draw_layout(scene, 2, 2 * count + 8);
}

static void offer_numberings(struct suite *suite, enum path path, bool with_zero, const char *kind)
{
    static const struct {
        const char *name;
        uint32_t numbers[5];
    } numberings[] = {{"descending", {4, 3, 2, 1, 0}},
                      {"shuffled", {2, 4, 0, 3, 1}},
                      {"sparse", {1, 2, 4, 6, 7}},
                      {"sparse_shuffled", {6, 1, 7, 3, 4}},
                      {"sparse_shuffled_in_16", {9, 15, 2, 8, 12}}};
    for (uint32_t i = 0; i < COUNT_OF(numberings); i++) {
        struct scene *scene = suite_case(suite, path, "numbering.%s.%s", numberings[i].name, kind);
        if (scene) {
            case_describe(scene->c, "Each divisor belongs to the binding that it names, wherever that is described.");
            draw_numbering(scene, numberings[i].numbers, 5, with_zero);
        }
    }
}

/* Locations take the bindings in a shuffled order. */
static void all_divided(struct scene *scene, uint32_t count, uint32_t attributes, bool with_zero)
{
    uint32_t numbers[MAX_BINDINGS];
    struct rng rng = scene_rng(scene);
    case_describe(scene->c, "Every binding has a divisor%s.",
                  with_zero ? ", and every second one is 0" : " of its own");
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = i;
    rng_shuffle(&rng, numbers, count);
    for (uint32_t i = 0; i < count; i++)
        add_lane(scene, numbers[i], with_zero && (numbers[i] + scene->path) % 2 ? 0 : 2 + numbers[i]);
    /* A device may report fewer attributes than bindings. */
    scene->layout.attribute_count = MIN(count, attributes);
    draw_layout(scene, 2, 2 * count + 4);
}

static void last_binding(struct scene *scene, bool with_zero)
{
    const uint32_t number = scene_limit(scene, LIMIT_BINDINGS) - 1;
    case_describe(scene->c, "Only the device's last binding, which feeds its last location, has a divisor.");
    add_lane(scene, 0, UNDIVIDED);
    add_lane(scene, number, with_zero ? 0 : 3);
    scene->layout.attributes[1].location = scene_limit(scene, LIMIT_ATTRIBUTES) - 1;
    draw_layout(scene, VERTICES, 10);
}

static void several_attributes(struct scene *scene, bool with_zero)
{
    static const enum format_id formats[] = {FORMAT_R32G32B32A32_SFLOAT, FORMAT_B8G8R8A8_UNORM,
                                             FORMAT_A2B10G10R10_UNORM_PACK32, FORMAT_R16G16B16A16_SFLOAT,
                                             FORMAT_R8_SINT};
    case_describe(scene->c, "A divisor holds for every attribute of its binding, and for no attribute between them.");
    add_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 3, PER_VERTEX, 2}});
    for (uint32_t i = 0; i < 7; i++)
        scene_append(scene, 3 + i, i % 3, formats[i % COUNT_OF(formats)]);
    draw_layout(scene, VERTICES, 10);
}

static void unread_binding(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "The divisors of bindings that the shader does not read leave the others alone.");
    add_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, UNDIVIDED, 3}});
    scene_divided_binding(scene, 3, scene_stride(scene, 4), 5);
    for (uint32_t location = 1; location < 3; location++)
        scene_input(scene, (struct input){.type = scalar_for_format(scene->layout.attributes[location].format),
                                          .rows = 2,
                                          .location = location});
    scene_run(scene, VERTICES, 11);
}

static void zero_stride(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "With stride 0, every instance reads the same element whatever the divisor.");
    add_lanes(scene, &(struct divisors){4, {with_zero ? 0 : 2, 1, 3, 3}});
    for (uint32_t i = 0; i < 3; i++)
        scene->layout.bindings[i].stride = 0;
    draw_layout(scene, VERTICES, 10);
}

static void largest_stride(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "Divisors with a stride of 2048, and an attribute at the end of it.");
    add_lanes(scene, &(struct divisors){2, {with_zero ? 0 : 2, 3}});
    for (uint32_t i = 0; i < 2; i++) {
        scene->layout.bindings[i].stride = 2048;
        scene->layout.attributes[i].offset = 2040;
    }
    draw_layout(scene, VERTICES, 100);
}

static void exact_buffers(struct scene *scene, bool with_zero)
{
    const uint32_t instances = 21;
    case_describe(scene->c, "Each buffer ends with the last element that its divisor reaches.");
    add_lanes(scene, &(struct divisors){5, {with_zero ? 0 : 2, 3, 4, 20, 21}});
    for (uint32_t i = 0; i < scene->layout.binding_count; i++) {
        const struct binding *binding = &scene->layout.bindings[i];
        const uint32_t last = binding->divisor ? (instances - 1) / binding->divisor : 0;
        scene->buffers[i].buffer = case_add_buffer(scene->c, scene->buffers[i].offset + last * binding->stride +
                                                                 layout_extent(&scene->layout, i));
    }
    draw_layout(scene, VERTICES, instances);
}

/* A driver may cut a draw into parts, and must not count instances or steps anew in each. */
static void many_vertices(struct scene *scene, bool with_zero)
{
    case_describe(scene->c, "Divisors in a draw with thousands of vertices in each instance.");
    add_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, PER_VERTEX, 3}});
    draw_layout(scene, 5000, 7);
}

static void restarted_strips(struct scene *scene, bool with_zero)
{
    static const struct index_run runs[] = {{0, 1, 4}, {UINT16_MAX, 0, 1}, {8, -1, 5}};
    case_describe(scene->c, "Primitive restart does not step or reset a divided binding.");
    add_lanes(scene, &(struct divisors){3, {with_zero ? 0 : 2, PER_VERTEX, 3}});
    scene->topology = TOPOLOGY_TRIANGLE_STRIP;
    scene->restart = true;
    read_stored_components(scene);
    scene_allocate(scene, 9, 7);
    scene_bind(scene);
    add_indices(scene->c, 16, runs, COUNT_OF(runs));
    add_draw(scene->c, (struct draw_record){.count = 10, .instances = 7})->indexed = true;
}

static void offer_layouts(struct suite *suite, enum path path, bool with_zero, const char *kind)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, bool with_zero);
    } layouts[] = {{"numbering.last", last_binding},          {"layout.several_attributes", several_attributes},
                   {"layout.unread_binding", unread_binding}, {"layout.zero_stride", zero_stride},
                   {"layout.2048_stride", largest_stride},    {"layout.exact_buffers", exact_buffers},
                   {"draw.many_vertices", many_vertices},     {"draw.restarted_strips", restarted_strips}};
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(layouts); i++)
        if ((scene = suite_case(suite, path, "%s.%s", layouts[i].name, kind)))
            layouts[i].build(scene, with_zero);
    if ((scene = suite_case(suite, path, "numbering.all_16.%s", kind)))
        all_divided(scene, 16, 16, with_zero);
    if ((scene = suite_case(suite, path, "numbering.all_maximum.%s", kind)))
        all_divided(scene, scene_limit(scene, LIMIT_BINDINGS), scene_limit(scene, LIMIT_ATTRIBUTES), with_zero);
    offer_numberings(suite, path, with_zero, kind);
}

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
    add_lanes(scene, &divisors);
    scene->shader.stage = drawing.stage;
    scene->shader.reads_indices = scene_variant(scene, "indices", 2);
    read_stored_components(scene);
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
            add_record(draw, (struct draw_record){.count = VERTICES,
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
    static const char *const stages[STAGE_COUNT] = {"vertex", "geometry", "tessellation"};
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

static const struct {
    const char *name;
    struct divisors divisors;
} first_instance_rows[] = {
    {"one", {2, {1, UNDIVIDED}}},
    {"zero", {3, {0, UNDIVIDED, PER_VERTEX}}},
    {"small", {8, {2, 3, 4, 5, 7, 8, UNDIVIDED, PER_VERTEX}}},
    {"large", {4, {16, 255, 256, REQUIRED_DIVISOR}}},
};

/* firstInstance is added after the division, and is not divided itself. */
static void first_instances(struct scene *scene, const struct divisors *divisors, bool far)
{
    const uint32_t instances = 35;
    case_describe(scene->c, "%s, multiples of the divisor and not.",
                  far ? "firstInstance on both sides of each power of two up to 2^20" : "Every firstInstance up to 17");
    add_narrow_lanes(scene, divisors, (far ? 1U << 20 : 17) + 1 + instances);
    scene_bind(scene);
    for (uint32_t i = 1; i <= (far ? 48U : 17U); i++) {
        const uint32_t first = far ? (32U << (i - 1) / 3) + (i - 1) % 3 - 1 : i;
        add_draw(scene->c, (struct draw_record){.count = 2, .instances = instances, .first_instance = first});
    }
}

static const struct source {
    const char *name;
    enum capability capability; /* CAP_COUNT for the device's newest */
} sources[] = {{"", CAP_COUNT}, {"ext.", CAP_DIVISOR_EXT}, {"khr.", CAP_DIVISOR_KHR}, {"core.", CAP_DIVISOR_CORE}};

static struct scene *source_case(struct suite *suite, enum path path, const struct source *source, const char *group,
                                 const char *name)
{
    struct scene *scene = suite_case(suite, path, "%s%s.%s", source->name, group, name);
    if (scene && source->capability != CAP_COUNT)
        case_enable(scene->c, source->capability);
    return scene;
}

/* What is tried through the EXT extension, the KHR extension and Vulkan 1.4, each alone. */
static void offer_source(struct suite *suite, enum path path, const struct source *source)
{
    const bool newest = source->capability == CAP_COUNT;
    struct scene *scene = NULL;
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++)
        if ((newest || row->every_source) && (scene = source_case(suite, path, source, "value", row->name)))
            draw_row(scene, row);
    if ((scene = source_case(suite, path, source, "value", "maximum")))
        at_limit(scene, true, false);
    for (uint32_t i = 0; i < COUNT_OF(first_instance_rows); i++)
        if ((scene = source_case(suite, path, source, "first_instance.near", first_instance_rows[i].name)))
            first_instances(scene, &first_instance_rows[i].divisors, false);
}

static void offer_values(struct suite *suite, enum path path)
{
    static const uint32_t powers[][2] = {{11, 15}, {16, 23}, {24, 31}};
    struct scene *scene = NULL;
    for (uint32_t first = 1; first < 256; first += 32)
        if ((scene = suite_case(suite, path, "value.every_%03u_to_%03u", first, first + 31)))
            every_divisor(scene, first, first + 31);
    for (uint32_t i = 0; i < COUNT_OF(powers); i++)
        if ((scene = suite_case(suite, path, "value.powers_%u_to_%u", powers[i][0], powers[i][1])))
            large_divisors(scene, powers[i][0], powers[i][1]);
    if ((scene = suite_case(suite, path, "draw.multi_draw_of_one_record")))
        draw_command(scene, (struct drawing){.command = &single_multi_draw});
    if ((scene = suite_case(suite, path, "value.65535")))
        at_limit(scene, false, false);
    if ((scene = suite_case(suite, path, "value.maximum_alone")))
        at_limit(scene, true, true);
    for (const struct row *row = long_rows; row < long_rows + COUNT_OF(long_rows); row++)
        if ((scene = suite_case(suite, path, "many_instances.%s", row->name)))
            draw_long_row(scene, row);
    for (uint32_t i = 0; i < COUNT_OF(first_instance_rows); i++)
        if ((scene = suite_case(suite, path, "first_instance.far.%s", first_instance_rows[i].name)))
            first_instances(scene, &first_instance_rows[i].divisors, true);
}

void family_divisor(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_values(suite, path);
        for (uint32_t with_zero = 0; with_zero < 2; with_zero++) {
            const char *kind = with_zero ? "with_zero" : "nonzero";
            offer_layouts(suite, path, with_zero, kind);
            offer_commands(suite, path, (struct drawing){.with_zero = with_zero}, kind);
            offer_commands(suite, path, (struct drawing){.with_zero = with_zero, .with_first_instance = true}, kind);
        }
    }
    /* Each source needs a logical device of its own, so its cases stay together. */
    for (const struct source *source = sources; source < sources + COUNT_OF(sources); source++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            offer_source(suite, path, source);
}
