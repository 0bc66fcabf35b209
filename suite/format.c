/* [fxvertex-input-extraction]: every format, every code, and every way of reading a part of it. */
#include "generators/data/data.h"
#include "suite/catalog/families.h"

enum { READ_ELEMENTS = 256, EDGE_ENTRIES = 1296, CODES_IN_A_CASE_BITS = 22 };

/* The rows of the table for 16 and 32-bit inputs, then whole vectors of which one component is loaded. */
static const struct input narrow_reads[] = {
    {.rows = 1, .component = 0},
    {.rows = 1, .component = 1},
    {.rows = 1, .component = 2},
    {.rows = 1, .component = 3},
    {.rows = 2},
    {.rows = 3},
    {.rows = 2, .component = 2},
    {.rows = 4, .skipped_rows = SKIP_X | SKIP_Z},
};

static const struct input wide_reads[] = {
    {.rows = 1},
    {.rows = 1, .component = 2},
    {.rows = 2},
    {.rows = 3},
    {.rows = 3, .skipped_rows = SKIP_X | SKIP_Y},
    {.rows = 4, .skipped_rows = SKIP_X | SKIP_Y | SKIP_Z},
};

/* Shares `count` entries of the sweep out among some attributes of one binding. */
static void draw_sweep(struct scene *scene, enum format_id format, enum rate rate, uint32_t attributes, uint32_t first,
                       uint32_t count)
{
    const uint32_t elements = (count + attributes - 1) / attributes;
    scene_binding(scene, 0, 0, rate);
    for (uint32_t i = 0; i < attributes; i++)
        scene_append(scene, i * format_locations(format), 0, format);
    scene_read_all(scene);
    scene_allocate(scene, elements, elements);
    for (uint32_t i = 0; i < attributes; i++)
        scene_fill(scene, i * format_locations(format), FILL_SWEEP, first + i * elements, elements);
    scene_run(scene, rate == RATE_VERTEX ? elements : 1, rate == RATE_VERTEX ? 1 : elements);
}

static void vertex_rate(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "Every code of %s at vertex rate, read with all four components.", format_name(format));
    draw_sweep(scene, format, RATE_VERTEX, 1, 0, data_sweep_length(format));
}

/*
 * An instance costs some drivers as much as a draw. So code, rate and path are covered in pairs: every code on every
 * path at vertex rate, every code at instance rate on one path, and the edge codes at instance rate on the others.
 */
static void instance_rate(struct scene *scene, enum format_id format)
{
    const uint32_t length = data_sweep_length(format);
    const uint32_t count = scene->path == PATH_STATIC ? length : MIN(length, EDGE_ENTRIES);
    const uint32_t first = format_widest_channel(format) <= 16 ? length - count : 0;
    const uint32_t attributes = count > 16384 ? 16 / format_locations(format) : count > 256 ? 4 : 1;
    case_describe(scene->c, "%s of %s at instance rate, read with all four components.",
                  count == length ? "Every code" : "The edge codes", format_name(format));
    draw_sweep(scene, format, RATE_INSTANCE, attributes, first, count);
}

static void partial_reads(struct scene *scene, enum format_id format)
{
    const bool wide = format_is_64bit(format);
    const struct input *reads = wide ? wide_reads : narrow_reads;
    case_describe(scene->c, "Inputs that read fewer or more components than %s has, and each one alone.",
                  format_name(format));
    scene_binding(scene, 0, 0, RATE_VERTEX);
    for (uint32_t i = 0; i < (wide ? COUNT_OF(wide_reads) : COUNT_OF(narrow_reads)); i++) {
        struct input input = reads[i];
        /* 64-bit formats have no default components. */
        if (wide && input.component / 2 + input.rows > format_channel_count(format))
            continue;
        input.type = scalar_for_format(format);
        input.location = scene->next.layout.attribute_count * format_locations(format);
        scene_append(scene, input.location, 0, format);
        scene_input(scene, input);
    }
    scene_allocate(scene, READ_ELEMENTS, 0);
    /* The second half keeps its noise. */
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++)
        scene_fill(scene, scene->next.layout.attributes[i].location, FILL_SWEEP, i * READ_ELEMENTS, READ_ELEMENTS / 2);
    scene_run(scene, READ_ELEMENTS, 1);
}

static void required_linearization(struct scene *scene, enum format_id format)
{
    vertex_rate(scene, format);
    case_enable(scene->c, CAP_MAINTENANCE10);
    case_describe(scene->c, "With maintenance10, every code of %s must be linearized.", format_name(format));
}

static void offer_fetches(struct suite *suite, enum format_id format)
{
    const char *name = format_name(format);
    struct scene *scene = NULL;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        if ((scene = suite_case(suite, path, "%s.sweep", name)))
            vertex_rate(scene, format);
        if ((scene = suite_case(suite, path, "%s.instance", name)))
            instance_rate(scene, format);
        if ((scene = suite_case(suite, path, "%s.parts", name)))
            partial_reads(scene, format);
        if (format_table[format].numeric == NUMERIC_SRGB && (scene = suite_case(suite, path, "%s.maintenance10", name)))
            required_linearization(scene, format);
    }
}

static void offer_check(struct suite *suite, const char *subject, const char *word, struct support_check check,
                        const char *description)
{
    struct scene *scene = suite_case(suite, PATH_STATIC, "%s.%s", subject, word);
    if (scene) {
        case_describe(scene->c, "%s", description);
        case_add_step(scene->c, STEP_CHECK)->check = check;
    }
}

static void offer_advertisement(struct suite *suite, enum format_id format)
{
    const struct support_check check = {CHECK_FORMAT, format};
    if (format_is_mandatory(format))
        offer_check(suite, format_name(format), "mandatory", check,
                    "The format must be advertised for vertex buffers.");
    else if (format_table[format].forbidden)
        offer_check(suite, format_name(format), "forbidden", check,
                    "The format must not be advertised for vertex buffers.");
    else if (!format_is_fetchable(format))
        offer_check(suite, format_name(format), "unjudged", check,
                    "No conversion is defined, so support is only reported.");
}

static void offer_minimums(struct suite *suite)
{
    static const char *const limits[LIMIT_COUNT] = {
        [LIMIT_ATTRIBUTES] = "attributes", [LIMIT_BINDINGS] = "bindings", [LIMIT_OFFSET] = "attribute_offset",
        [LIMIT_STRIDE] = "binding_stride", [LIMIT_DIVISOR] = "divisor",   [LIMIT_INDEX] = "index"};
    static const struct {
        const char *name;
        enum capability capability;
    } features[] = {{"robust_buffer_access", CAP_ROBUST},
                    {"dynamic_rendering", CAP_DYNAMIC_RENDERING},
                    {"divisor", CAP_DIVISOR},
                    {"index_type_uint8", CAP_INDEX8},
                    {"full_draw_index", CAP_FULL_INDEX},
                    {"indirect_first_instance", CAP_INDIRECT_FIRST_INSTANCE},
                    {"maintenance5", CAP_MAINTENANCE5},
                    {"pipeline_robustness", CAP_PIPELINE_ROBUSTNESS}};
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        offer_check(suite, "limit", limits[limit], (struct support_check){CHECK_LIMIT, limit},
                    "The limit is at least the required one.");
    for (uint32_t i = 0; i < COUNT_OF(features); i++)
        offer_check(suite, "feature", features[i].name, (struct support_check){CHECK_FEATURE, features[i].capability},
                    "The feature is there if the device's Vulkan version or extensions demand it.");
}

/* Four attributes side by side keep the draw short. */
static void all_32_bit_codes(struct scene *scene, enum format_id format, uint32_t part)
{
    const uint32_t codes = 1U << CODES_IN_A_CASE_BITS;
    case_describe(scene->c, "The codes 0x%08x to 0x%08x of %s.", part * codes, part * codes + codes - 1,
                  format_name(format));
    scene_binding(scene, 0, 0, RATE_VERTEX);
    for (uint32_t location = 0; location < 4; location++) {
        scene_append(scene, location, 0, format);
        scene_input(scene, (struct input){.type = scalar_for_format(format), .rows = 1, .location = location});
    }
    scene_allocate(scene, codes / 4, 0);
    for (uint32_t location = 0; location < 4; location++)
        scene_fill(scene, location, FILL_COUNT, part * codes + location * (codes / 4), codes / 4);
    scene_run(scene, codes / 4, 1);
}

static void offer_exhaustive(struct suite *suite)
{
    static const enum format_id formats[] = {FORMAT_R32_SFLOAT, FORMAT_R32_UINT, FORMAT_R32_SINT};
    for (uint32_t i = 0; i < COUNT_OF(formats); i++) {
        for (uint32_t part = 0; part < 1U << (32 - CODES_IN_A_CASE_BITS); part++) {
            struct scene *scene =
                suite_exhaustive_case(suite, PATH_STATIC, "%s.all_codes.%04u", format_name(formats[i]), part);
            if (scene)
                all_32_bit_codes(scene, formats[i], part);
        }
    }
}

void family_format(struct suite *suite)
{
    offer_minimums(suite);
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        offer_advertisement(suite, format);
        if (format_is_fetchable(format))
            offer_fetches(suite, format);
    }
    offer_exhaustive(suite);
}
