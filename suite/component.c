/* [fxvertex-attrib-components]: which components of an attribute each 32-bit variable gets. */
#include "suite/catalog/families.h"
#include "suite/scene/declare.h"

/* By numeric type and component count. 32-bit noise tells components apart best. */
static const enum format_id plain_formats[KIND_COUNT][4] = {
    {FORMAT_R32_SFLOAT, FORMAT_R32G32_SFLOAT, FORMAT_R32G32B32_SFLOAT, FORMAT_R32G32B32A32_SFLOAT},
    {FORMAT_R32_SINT, FORMAT_R32G32_SINT, FORMAT_R32G32B32_SINT, FORMAT_R32G32B32A32_SINT},
    {FORMAT_R32_UINT, FORMAT_R32G32_UINT, FORMAT_R32G32B32_UINT, FORMAT_R32G32B32A32_UINT},
};

static const char *const row_names[TABLE_ROWS] = {"x", "y", "z", "w", "xy", "yz", "zw", "xyz", "yzw", "xyzw"};

static struct input base_for(enum format_id format)
{
    return (struct input){.type = scalar_for_format(format)};
}

static void table(struct scene *scene, struct input_source from)
{
    case_describe(scene->c, "Every row of the component table from %s at %s rate; absent components get defaults.",
                  format_name(from.format), source_names[from.source]);
    declare_patterns(scene, from, base_for(from.format), table_rows, TABLE_ROWS);
    declare_draw(scene);
}

/* With no other input, nothing else can widen the fetch. */
static void only_input(struct scene *scene, enum format_id format, uint32_t row)
{
    struct input base = base_for(format);
    base.location = row % 2 ? row : 0;
    case_describe(scene->c, "The shader's only input takes %s of %s.", row_names[row], format_name(format));
    declare_pattern(scene, (struct input_source){.format = format}, base, table_rows[row]);
    declare_draw(scene);
}

static void splits(struct scene *scene, struct input_source from, bool gaps)
{
    case_describe(scene->c, "Every way for several variables to share %s of %s, declared in %s order.",
                  gaps ? "a part" : "all", format_name(from.format), from.descending ? "descending" : "ascending");
    declare_patterns(scene, from, base_for(from.format), gaps ? gapped_splits : full_splits,
                     gaps ? GAPPED_SPLITS : FULL_SPLITS);
    declare_draw(scene);
}

/* The variables of one location need not be declared together, nor in any order. */
static void scattered_declarations(struct scene *scene, enum format_id format)
{
    enum { LOCATIONS = 4 };
    uint32_t order[4 * LOCATIONS];
    for (uint32_t i = 0; i < COUNT_OF(order); i++)
        order[i] = i;
    struct rng rng = scene_rng(scene);
    rng_shuffle(&rng, order, COUNT_OF(order));
    case_describe(scene->c, "Four locations of %s as sixteen scalars, declared in random order.", format_name(format));
    for (uint32_t i = 0; i < COUNT_OF(order); i++)
        declare_variable(
            scene, (struct input_source){.source = SOURCE_SPREAD, .format = format},
            (struct input){
                .type = scalar_for_format(format), .rows = 1, .location = order[i] / 4, .component = order[i] % 4});
    declare_draw(scene);
}

static void explicit_zero(struct scene *scene, enum format_id format)
{
    static const char *const patterns[] = {"A...", "AA..", "AAA.", "AAAA", "A..B", "AABB"};
    case_describe(scene->c, "Inputs of %s that are decorated with Component 0.", format_name(format));
    declare_patterns(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format},
                     (struct input){.type = scalar_for_format(format), .decorate_zero = true}, patterns,
                     COUNT_OF(patterns));
    declare_draw(scene);
}

/* Drivers trim a fetch to the components that are loaded, and drop a location of which none is. */
static void masks(struct scene *scene, enum format_id format, bool scalars)
{
    case_describe(scene->c, "All four components of %s are declared as %s; each location loads another subset.",
                  format_name(format), scalars ? "scalars" : "a vector");
    for (uint32_t location = 0; location < MANDATORY_LOCATIONS; location++) {
        /* The empty subset lies in the middle, where dropping it would move the others. */
        const uint32_t mask = (location + 9) % 16;
        char pattern[5] = "";
        for (uint32_t i = 0; i < 4; i++)
            pattern[i] = (mask >> i & 1 ? "ABCD" : "abcd")[scalars ? i : 0];
        declare_pattern(scene,
                        (struct input_source){.source = scalars ? SOURCE_SPREAD : SOURCE_VERTEX, .format = format},
                        (struct input){.type = scalar_for_format(format), .location = location}, pattern);
    }
    declare_draw(scene);
}

/* The mask of loaded components counts from the variable's Component, not from x. */
static void shifted_masks(struct scene *scene, enum format_id format)
{
    static const char *const patterns[] = {".Aa.", ".aA.", "..Aa", "..aA", ".Aaa", ".aAa", ".aaA", ".AAa",
                                           ".AaA", ".aAA", "aaBB", "AAbb", "aAbB", "aBBB", "aaaB", "aAaB"};
    case_describe(scene->c, "Short vectors of %s with a Component, of which only parts are loaded.",
                  format_name(format));
    declare_patterns(scene, (struct input_source){.format = format}, base_for(format), patterns, COUNT_OF(patterns));
    declare_draw(scene);
}

/* A mask with four bits a location outgrows 32 bits at location 8, 64 at location 16, and 128 at location 32. */
static void every_location(struct scene *scene, enum number_kind kind)
{
    static const char *const patterns[] = {"...A", ".A..", "..AA", "A..B", "..A."};
    const uint32_t limit = scene_limit(scene, LIMIT_ATTRIBUTES);
    case_describe(scene->c, "Every location of the device has %s inputs with a Component.", scalar_names[kind]);
    for (uint32_t location = 0; location < limit; location++)
        declare_pattern(scene, (struct input_source){.source = SOURCE_SPREAD, .format = plain_formats[kind][3]},
                        (struct input){.type = scalar_of(kind, 32), .location = location},
                        patterns[(location + kind) % COUNT_OF(patterns)]);
    declare_draw(scene);
}

static void last_location(struct scene *scene, enum number_kind kind)
{
    const struct input_source from = {.source = SOURCE_SPREAD, .format = plain_formats[kind][2]};
    struct input base = base_for(from.format);
    case_describe(scene->c, "Only the first and the last location of the device are used, and both are shared.");
    declare_pattern(scene, from, base, ".AAB");
    base.location = scene_limit(scene, LIMIT_ATTRIBUTES) - 1;
    declare_pattern(scene, from, base, "ABCD");
    declare_draw(scene);
}

static bool is_rearranged(enum format_id id)
{
    const struct format *format = &format_table[id];
    return format_is_fetchable(id) && (format->packed || format->channels[0].offset || !format->channels[0].bits);
}

/*
 * Component counts after the channels are put in order. A plain format lies between the others, which shows a swap that
 * is applied to the wrong attribute. The format family reads the remaining rows of the table.
 */
static void rearranged(struct scene *scene, enum format_id format)
{
    static const enum format_id in_order[KIND_COUNT] = {FORMAT_R8G8B8A8_UNORM, FORMAT_R8G8B8A8_SINT,
                                                        FORMAT_R8G8B8A8_UINT};
    static const char *const patterns[] = {".AA.", "A.B.", ".AAA", "A..B", "AABB"};
    case_describe(scene->c, "Variables share locations of %s, beside a format whose bytes are in RGBA order.",
                  format_name(format));
    for (uint32_t i = 0; i < COUNT_OF(patterns); i++)
        declare_patterns(scene, (struct input_source){.format = i == 1 ? in_order[format_kind(format)] : format},
                         base_for(format), &patterns[i], 1);
    declare_draw(scene);
}

static void varied(struct scene *scene, enum number_kind kind)
{
    case_describe(scene->c, "Shared %s locations whose formats differ in size, order and component count.",
                  scalar_names[kind]);
    const struct input_source from = {.source = SOURCE_SPREAD, .format = VARIED_FORMATS};
    const struct input base = {.type = scalar_of(kind, 32)};
    declare_patterns(scene, from, base, full_splits, FULL_SPLITS);
    declare_patterns(scene, from, base, full_splits, 2);
    declare_draw(scene);
}

static void offer_formats(struct suite *suite, enum path path, enum number_kind kind)
{
    struct scene *scene = NULL;
    for (uint32_t channels = 1; channels <= 4; channels++) {
        const enum format_id format = plain_formats[kind][channels - 1];
        const char *name = format_name(format);
        for (enum source source = SOURCE_VERTEX; source <= SOURCE_INSTANCE; source++)
            if ((channels == 4 || (channels + kind) % 2 == source) &&
                (scene = suite_case(suite, path, "table.%s.%s", name, source_names[source])))
                table(scene, (struct input_source){.source = source, .format = format});
        if (channels == kind + 1 && (scene = suite_case(suite, path, "split.%s.defaults", name)))
            splits(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format}, false);
    }
}

static void offer_splits(struct suite *suite, enum path path, enum number_kind kind)
{
    const enum format_id format = plain_formats[kind][3];
    struct scene *scene = NULL;
    for (uint32_t gaps = 0; gaps < 2; gaps++)
        for (uint32_t descending = 0; descending < 2; descending++)
            if ((scene = suite_case(suite, path, "split.%s.%s.%s", format_name(format), gaps ? "gaps" : "full",
                                    descending ? "descending" : "ascending")))
                splits(scene, (struct input_source){(descending + kind) % 2, format, descending}, gaps);
    if ((scene = suite_case(suite, path, "split.%s.scattered", format_name(format))))
        scattered_declarations(scene, format);
    if ((scene = suite_case(suite, path, "split.varied_formats.%s", scalar_names[kind])))
        varied(scene, kind);
}

static void offer_type(struct suite *suite, enum path path, enum number_kind kind)
{
    const enum format_id format = plain_formats[kind][3];
    const char *name = format_name(format);
    struct scene *scene = NULL;
    for (uint32_t row = 0; row < TABLE_ROWS; row++)
        if ((scene = suite_case(suite, path, "only_input.%s.%s", name, row_names[row])))
            only_input(scene, format, row);
    if ((scene = suite_case(suite, path, "explicit_zero.%s", name)))
        explicit_zero(scene, format);
    if ((scene = suite_case(suite, path, "mask.%s.scalars", name)))
        masks(scene, format, true);
    if ((scene = suite_case(suite, path, "mask.%s.shifted", name)))
        shifted_masks(scene, format);
    if ((scene = suite_case(suite, path, "location.every.%s", scalar_names[kind])))
        every_location(scene, kind);
    if ((scene = suite_case(suite, path, "location.last.%s", scalar_names[kind])))
        last_location(scene, kind);
}

void family_component(struct suite *suite)
{
    static const enum format_id masked_formats[] = {
        FORMAT_R32G32B32A32_SFLOAT,      FORMAT_R32G32B32A32_SINT, FORMAT_R32G32B32A32_UINT,
        FORMAT_R32G32B32_SFLOAT,         FORMAT_R16G16_SINT,       FORMAT_R16G16B16A16_SFLOAT,
        FORMAT_A2B10G10R10_UNORM_PACK32, FORMAT_B8G8R8A8_UNORM,    FORMAT_R8G8B8A8_UINT};
    struct scene *scene = NULL;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (enum number_kind kind = 0; kind < KIND_COUNT; kind++) {
            offer_formats(suite, path, kind);
            offer_splits(suite, path, kind);
            offer_type(suite, path, kind);
        }
        for (uint32_t i = 0; i < COUNT_OF(masked_formats); i++)
            if ((scene = suite_case(suite, path, "mask.%s.vector", format_name(masked_formats[i]))))
                masks(scene, masked_formats[i], false);
        for (enum format_id format = 0; format < FORMAT_COUNT; format++)
            if (is_rearranged(format) && (scene = suite_case(suite, path, "swizzle.%s", format_name(format))))
                rearranged(scene, format);
    }
}
