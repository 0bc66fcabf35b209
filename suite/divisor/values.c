#include "suite/divisor/values.h"

#include "suite/divisor/commands.h"
#include "suite/divisor/lanes.h"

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
    add_divided_lanes(scene, &row->divisors);
    draw_divided_lanes(scene, row->instances > 100 ? 2 : VERTICES, row->instances);
}

static void every_divisor(struct scene *scene, uint32_t first, uint32_t last)
{
    case_describe(scene->c, "Every divisor from %u to %u, over at least three steps.", first, last);
    for (uint32_t divisor = first; divisor <= last; divisor++) {
        add_divided_lane(scene, scene->next.layout.binding_count, divisor);
        if (scene->next.layout.binding_count == LANES)
            draw_divided_lanes(scene, 1, 3 * last + 2);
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
            add_divided_lane(scene, scene->next.layout.binding_count, MIN(divisor, limit));
        if (scene->next.layout.binding_count == LANES || power == last_power)
            draw_divided_lanes(scene, 2, 260);
    }
}

static void at_limit(struct scene *scene, bool of_device, bool alone)
{
    const uint32_t limit = of_device ? scene_limit(scene, LIMIT_DIVISOR) : REQUIRED_DIVISOR;
    const struct divisors divisors = {alone ? 1 : 5, {limit, PER_VERTEX, limit - 1, limit - 2, UNDIVIDED}};
    case_describe(scene->c, "A divisor at %s%s.", of_device ? "the device's limit" : "the required limit of 65535",
                  alone ? ", on the only binding" : ", and two just under it");
    add_divided_lanes(scene, &divisors);
    draw_divided_lanes(scene, VERTICES, 260);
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

static void draw_long_row(struct scene *scene, const struct row *row)
{
    case_describe(scene->c, "%s", row->description);
    add_narrow_lanes(scene, &row->divisors, row->instances);
    scene_run(scene, 1, row->instances);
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
        add_draw(scene->c, (struct draw_args){.count = 2, .instances = instances, .first_instance = first});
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

void divisor_offer_values(struct suite *suite, enum path path)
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
        draw_multi_of_one_record(scene);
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

void divisor_offer_sources(struct suite *suite)
{
    for (const struct source *source = sources; source < sources + COUNT_OF(sources); source++)
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
            offer_source(suite, path, source);
}
