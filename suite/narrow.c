/* [fxvertex-attrib-components] with storageInputOutput16: a 16-bit component takes a whole Component slot. */
#include "generators/data/data.h"
#include "suite/catalog/families.h"
#include "suite/scene/declare.h"

enum { EDGE_ENTRIES = 1296, CODES = 1 << 16 };

/* By numeric type: formats of the input's own width, with 4 to 1 components, then a narrower and two wider ones. */
static const enum format_id table_formats[KIND_COUNT][7] = {
    {FORMAT_R16G16B16A16_SFLOAT, FORMAT_R16G16B16_SFLOAT, FORMAT_R16G16_SFLOAT, FORMAT_R16_SFLOAT,
     FORMAT_B8G8R8A8_UNORM, FORMAT_R32G32_SFLOAT, FORMAT_R32G32B32A32_SFLOAT},
    {FORMAT_R16G16B16A16_SINT, FORMAT_R16G16B16_SINT, FORMAT_R16G16_SINT, FORMAT_R16_SINT, FORMAT_R8G8B8A8_SINT,
     FORMAT_R32G32_SINT, FORMAT_R32G32B32A32_SINT},
    {FORMAT_R16G16B16A16_UINT, FORMAT_R16G16B16_UINT, FORMAT_R16G16_UINT, FORMAT_R16_UINT, FORMAT_R8G8B8A8_UINT,
     FORMAT_R32G32_UINT, FORMAT_R32G32B32A32_UINT},
};

static const struct input_source varied_source = {.source = SOURCE_SPREAD, .format = VARIED_FORMATS};

static struct input vector_for(enum format_id format)
{
    return (struct input){.type = scalar_of(format_kind(format), 16), .rows = 4};
}

static struct input_source own_width(enum source source, enum scalar type)
{
    return (struct input_source){.source = source, .format = table_formats[scalar_kind(type)][0]};
}

/* The whole vector gets edge codes at vertex rate; its parts get noise at instance rate. */
static void conversion(struct scene *scene, enum format_id format)
{
    struct input input = vector_for(format);
    const uint32_t length = data_sweep_length(format);
    const uint32_t count = MIN(length, EDGE_ENTRIES);
    const bool fits = format_widest_channel(format) <= 16;
    case_describe(scene->c, "%s into 16-bit inputs, whole and with Component; absent components get 16-bit defaults.",
                  format_name(format));
    declare_variable(scene, (struct input_source){.source = SOURCE_VERTEX, .format = format}, input);
    input.location = 1;
    declare_pattern(scene, (struct input_source){.source = SOURCE_INSTANCE, .format = format}, input, "ABBC");
    scene_allocate(scene, count, 3);
    scene_fill(scene, 0, fits ? FILL_SWEEP : FILL_MODEST, length - count, count);
    if (!fits)
        scene_fill(scene, 1, FILL_MODEST, 0, 3);
    scene_run(scene, count, 3);
}

static void sweep(struct scene *scene, enum format_id format)
{
    const uint32_t count = data_sweep_length(format);
    struct input input = vector_for(format);
    input.rows = format_channel_count(format);
    case_describe(scene->c, "%s of %s into a 16-bit input.",
                  format_widest_channel(format) > 16 ? "Rounding, overflow and underflow" : "Every code",
                  format_name(format));
    declare_variable(scene, (struct input_source){.format = format}, input);
    scene_allocate(scene, count, 0);
    scene_fill(scene, 0, FILL_SWEEP, 0, count);
    scene_run(scene, count, 1);
}

/* The specification does not say what becomes of an integer that does not fit. */
static void fitting_integers(struct scene *scene, enum format_id format)
{
    struct input input = vector_for(format);
    input.rows = 1;
    case_describe(scene->c, "Every value of %s that a 16-bit input can hold.", format_name(format));
    declare_variable(scene, (struct input_source){.format = format}, input);
    scene_allocate(scene, CODES, 0);
    scene_fill(scene, 0, FILL_COUNT, input.type == I16 ? (uint32_t)INT16_MIN : 0, CODES);
    scene_run(scene, CODES, 1);
}

static void table(struct scene *scene, enum format_id format, enum source source)
{
    struct input base = vector_for(format);
    base.decorate_zero = source == SOURCE_INSTANCE;
    case_describe(scene->c, "Every row of the component table as a 16-bit input, from %s at %s rate.",
                  format_name(format), source_names[source]);
    declare_patterns(scene, (struct input_source){.source = source, .format = format}, base, table_rows, TABLE_ROWS);
    declare_draw(scene);
}

static void split_fully(struct scene *scene, enum scalar type)
{
    struct input_source from = own_width(SOURCE_SPREAD, type);
    case_describe(scene->c, "Every way for 16-bit variables to fill a location, declared in both orders.");
    declare_patterns(scene, from, (struct input){.type = type}, full_splits, FULL_SPLITS);
    from.descending = true;
    declare_patterns(scene, from, (struct input){.type = type}, full_splits, FULL_SPLITS);
    declare_draw(scene);
}

static void split_with_gaps(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "Every way for several 16-bit variables to share a part of a location.");
    declare_patterns(scene, own_width(SOURCE_VERTEX, type), (struct input){.type = type}, gapped_splits, GAPPED_SPLITS);
    declare_draw(scene);
}

static void masks(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "16-bit vectors, of which each loads another subset of components.");
    for (uint32_t location = 0; location < MANDATORY_LOCATIONS; location++)
        declare_variable(
            scene, own_width(SOURCE_SPREAD, type),
            (struct input){.type = type, .rows = 4, .location = location, .skipped_rows = (location + 9) % 16});
    declare_draw(scene);
}

/* The width belongs to the variable, not to the format, the binding or the shader. */
static void beside_32_bit(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "The same formats feed 16-bit and 32-bit inputs at alternate locations.");
    for (uint32_t location = 0; location < 12; location++) {
        static const uint32_t chosen[] = {0, 2, 3, 4, 5, 6};
        const bool narrow = location % 4 == 0 || location % 4 == 3;
        declare_variable(
            scene, (struct input_source){.format = table_formats[scalar_kind(type)][chosen[location / 2]]},
            (struct input){.type = narrow ? type : scalar_of(scalar_kind(type), 32), .rows = 4, .location = location});
    }
    declare_draw(scene);
}

static void zero_stride(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "16-bit inputs of several formats from bindings with stride 0.");
    for (uint32_t location = 0; location < 8; location++)
        declare_variable(scene, (struct input_source){.source = SOURCE_CONSTANT, .format = VARIED_FORMATS},
                         (struct input){.type = type, .rows = 4, .location = location});
    declare_draw(scene);
}

static void arrays(struct scene *scene, enum scalar type, bool dynamic_index)
{
    static const struct input inputs[] = {{.rows = 4, .length = 3},
                                          {.rows = 1, .length = 3},
                                          {.rows = 2, .length = 2, .component = 1},
                                          {.rows = 3, .length = 3, .skipped_vectors = 2}};
    case_describe(scene->c, "Each element of a 16-bit array takes a whole location, and an attribute lies behind.");
    for (uint32_t i = 0; i < COUNT_OF(inputs); i++) {
        struct input input = inputs[i];
        input.type = type;
        input.dynamic_index = dynamic_index;
        declare_followed(scene, i ? own_width(SOURCE_SPREAD, type) : varied_source, input);
    }
    declare_draw(scene);
}

static void arrays_constant_index(struct scene *scene, enum scalar type)
{
    arrays(scene, type, false);
}

static void arrays_runtime_index(struct scene *scene, enum scalar type)
{
    arrays(scene, type, true);
}

static void arrays_sharing(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "Three 16-bit arrays share their locations.");
    declare_pattern(scene, own_width(SOURCE_SPREAD, type), (struct input){.type = type, .length = 3}, "ABBC");
    declare_draw(scene);
}

static void every_location(struct scene *scene, enum scalar type)
{
    const uint32_t limit = scene_limit(scene, LIMIT_ATTRIBUTES);
    case_describe(scene->c, "Every location of the device has a 16-bit input.");
    for (uint32_t location = 0; location < limit; location++)
        declare_pattern(scene, varied_source, (struct input){.type = type, .location = location},
                        location % 2 ? "A..B" : "AAAA");
    declare_draw(scene);
}

static void offer_type(struct suite *suite, enum path path, enum scalar type)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, enum scalar type);
    } kinds[] = {{"split.full", split_fully},
                 {"split.gaps", split_with_gaps},
                 {"mask", masks},
                 {"beside_32_bit", beside_32_bit},
                 {"zero_stride", zero_stride},
                 {"array.constant_index", arrays_constant_index},
                 {"array.runtime_index", arrays_runtime_index},
                 {"array.shared", arrays_sharing},
                 {"every_location", every_location}};
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(table_formats[0]); i++) {
        const enum format_id format = table_formats[scalar_kind(type)][i];
        const enum source source = (i + type) % 2 ? SOURCE_INSTANCE : SOURCE_VERTEX;
        if ((scene = suite_case(suite, path, "%s.table", format_name(format))))
            table(scene, format, source);
    }
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if ((scene = suite_case(suite, path, "%s.%s", scalar_names[type], kinds[i].name)))
            kinds[i].build(scene, type);
}

static void offer_values(struct suite *suite, enum path path)
{
    static const enum format_id swept[] = {
        FORMAT_R16_SFLOAT,  FORMAT_R16G16B16A16_SFLOAT, FORMAT_R16_UNORM, FORMAT_R16_SNORM,
        FORMAT_R16_USCALED, FORMAT_R16_SSCALED,         FORMAT_R16_UINT,  FORMAT_R16_SINT,
        FORMAT_R32_SFLOAT,  FORMAT_R32G32B32A32_SFLOAT};
    static const enum format_id integers[] = {FORMAT_R32_UINT, FORMAT_R32_SINT};
    struct scene *scene = NULL;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (format_is_fetchable(format) && !format_is_64bit(format) &&
            (scene = suite_case(suite, path, "%s.conversion", format_name(format))))
            conversion(scene, format);
    for (uint32_t i = 0; i < COUNT_OF(swept); i++)
        if ((scene = suite_case(suite, path, "%s.sweep", format_name(swept[i]))))
            sweep(scene, swept[i]);
    for (uint32_t i = 0; i < COUNT_OF(integers); i++)
        if ((scene = suite_case(suite, path, "%s.sweep", format_name(integers[i]))))
            fitting_integers(scene, integers[i]);
}

void family_narrow(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_values(suite, path);
        for (enum scalar type = F16; type <= U16; type++)
            offer_type(suite, path, type);
    }
}
