/* [fxvertex-attrib-double]: 64-bit inputs, which count Component in 32-bit words and may take two locations. */
#include <string.h>

#include "suite/catalog/families.h"
#include "suite/scene/declare.h"

/*
 * The table's rows, then the ways to combine them, in patterns of 64-bit components. There are no defaults, so a format
 * gets those that are no longer than it is (VUID 09198, 09203).
 */
static const char *const first_location_patterns[] = {"A", ".A", "AA", "AAA", "AAAA", "AB", "aB"};
/* VUID 07904 leaves these in doubt, so they only warn. To keep it so, they load nothing from the first location. */
static const char *const second_location_patterns[] = {"..A", "...A", "..AA", "..AB", "abC",
                                                       "aaB", "aaBB", "aaaB", ".a.B", "abCD"};

static struct input whole(enum format_id format)
{
    return (struct input){.type = scalar_for_format(format), .rows = format_channel_count(format)};
}

static void declare_fitting(struct scene *scene, struct input_source from, struct input base,
                            const char *const *patterns, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (strlen(patterns[i]) <= format_channel_count(from.format))
            declare_patterns(scene, from, base, &patterns[i], 1);
}

static void table(struct scene *scene, struct input_source from)
{
    struct input base = whole(from.format);
    base.decorate_zero = from.descending;
    case_describe(scene->c, "Every input that can start at the first location of %s, alone and sharing it.",
                  format_name(from.format));
    declare_fitting(scene, from, base, first_location_patterns, COUNT_OF(first_location_patterns));
    declare_draw(scene);
}

static void second_location(struct scene *scene, struct input_source from)
{
    case_describe(scene->c, "Every input that can start at the second location of %s, which has no description.",
                  format_name(from.format));
    declare_fitting(scene, from, whole(from.format), second_location_patterns, COUNT_OF(second_location_patterns));
    declare_draw(scene);
}

static void masks(struct scene *scene, enum format_id format)
{
    struct input input = whole(format);
    case_describe(scene->c, "Whole vectors of %s, of which each loads another subset of components.",
                  format_name(format));
    /* The empty subset comes first, where dropping it would move the others. */
    for (uint32_t loaded = 0; loaded < 1U << input.rows; loaded++) {
        input.location = declare_room(scene, format_locations(format));
        input.skipped_rows = (uint32_t)low_bits(input.rows) & ~loaded;
        declare_variable(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format}, input);
    }
    declare_draw(scene);
}

/* The format alone decides how many locations an attribute takes, however little of it the shader wants. */
static void neighbours(struct scene *scene, enum format_id format)
{
    const struct input_source from = {.source = SOURCE_VERTEX, .format = format};
    struct input input = whole(format);
    case_describe(scene->c, "32-bit attributes lie right before and behind %s, read wholly, partly or not at all.",
                  format_name(format));
    declare_neighbour(scene, SOURCE_VERTEX, 0);
    declare_followed(scene, from, input);
    declare_followed(scene, from, (struct input){.type = input.type, .rows = 1});
    input.skipped_rows = (uint32_t)low_bits(input.rows);
    declare_followed(scene, from, input);
    input.skipped_rows >>= 1;
    declare_followed(scene, from, input);
    declare_draw(scene);
}

static void among_32_bit(struct scene *scene, enum format_id format)
{
    const struct input_source other = {.source = SOURCE_SPREAD, .format = VARIED_FORMATS};
    const uint32_t step = format_locations(format) + 2;
    struct input input = whole(format);
    case_describe(scene->c, "%s between 32-bit inputs of each type and unused locations, described last to first.",
                  format_name(format));
    for (uint32_t i = KIND_COUNT; i-- > 0;) {
        input.location = i * step + 1;
        declare_variable(scene, other, (struct input){.type = i, .rows = 4, .location = input.location + step - 2});
        declare_variable(
            scene, (struct input_source){.source = i % 2 ? SOURCE_INSTANCE : SOURCE_VERTEX, .format = format}, input);
    }
    declare_draw(scene);
}

/* An attribute that no input reads moves no other. */
static void unused_attribute(struct scene *scene, enum format_id format)
{
    struct input input = whole(format);
    case_describe(scene->c, "An attribute of %s that the shader does not declare lies before those that it reads.",
                  format_name(format));
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_append(scene, 0, 0, format);
    declare_neighbour(scene, SOURCE_VERTEX, format_locations(format));
    declare_followed(scene, (struct input_source){.format = format}, input);
    declare_draw(scene);
}

static void arrays(struct scene *scene, enum format_id format)
{
    const struct input_source from = {.source = SOURCE_SPREAD, .format = format};
    struct input input = whole(format);
    case_describe(scene->c, "Arrays of %s, read wholly and in part, each with an attribute right behind.",
                  format_name(format));
    input.length = 3;
    declare_followed(scene, from, input);
    input.skipped_vectors = 5;
    declare_followed(scene, from, input);
    if (input.rows == 2)
        declare_followed(scene, from, (struct input){.type = input.type, .rows = 1, .length = 3, .component = 2});
    declare_draw(scene);
}

/* A driver that loses the second location of every vector would hide where it looks for the next element. */
static void array_first_locations(struct scene *scene, enum format_id format)
{
    struct input input = whole(format);
    case_describe(scene->c, "Of each element of an array of %s, only the first component is loaded.",
                  format_name(format));
    input.length = 3;
    input.skipped_rows = (uint32_t)low_bits(input.rows) & ~(uint32_t)SKIP_X;
    declare_followed(scene, (struct input_source){.source = SOURCE_VERTEX, .format = format}, input);
    declare_draw(scene);
}

static void array_runtime_index(struct scene *scene, enum format_id format)
{
    struct input input = whole(format);
    case_describe(scene->c, "An array of %s is indexed at run time.", format_name(format));
    input.length = 3;
    input.dynamic_index = true;
    declare_neighbour(scene, SOURCE_VERTEX, 0);
    declare_followed(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format, .descending = true},
                     input);
    declare_draw(scene);
}

static void arrays_sharing(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "Two arrays of scalars share locations of %s.", format_name(format));
    declare_pattern(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format},
                    (struct input){.type = scalar_for_format(format), .length = 3}, "AB");
    declare_draw(scene);
}

static void last_mandatory_location(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s ends at location 15, the last that every device has.", format_name(format));
    declare_ending_at(scene, (struct input_source){.format = format}, whole(format), MANDATORY_LOCATIONS);
    declare_draw(scene);
}

static void last_location(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s ends at the last location of the device.", format_name(format));
    declare_ending_at(scene, (struct input_source){.source = SOURCE_INSTANCE, .format = format}, whole(format),
                      scene_limit(scene, LIMIT_ATTRIBUTES));
    declare_draw(scene);
}

/* From location 1, two-location attributes lie across 15 and 16, and across 31 and 32. */
static void fill_locations(struct scene *scene, enum format_id format, uint32_t first)
{
    const uint32_t limit = scene_limit(scene, LIMIT_ATTRIBUTES);
    struct input input = whole(format);
    case_describe(scene->c, "Attributes of %s fill the locations of the device from location %u.", format_name(format),
                  first);
    if (first)
        declare_neighbour(scene, SOURCE_SPREAD, 0);
    for (input.location = first; input_location_end(&input) <= limit; input.location = input_location_end(&input))
        declare_variable(scene, (struct input_source){.source = SOURCE_SPREAD, .format = format}, input);
    if (input.location < limit)
        declare_neighbour(scene, SOURCE_SPREAD, input.location);
    declare_draw(scene);
}

/* VUID 10390 asks only for the alignment of one component. */
static void aligned_to_8(struct scene *scene, enum format_id format)
{
    static const struct {
        uint32_t bind_offset;
        uint32_t stride;
        uint32_t offset;
    } terms[] = {{8, 64, 0}, {0, 40, 0}, {0, 64, 24}, {4, 48, 4}};
    case_describe(scene->c, "The bind offset, the stride or the offset leaves %s aligned to only 8 bytes.",
                  format_name(format));
    for (uint32_t i = 0; i < RATE_COUNT * COUNT_OF(terms); i++) {
        scene_binding(scene, i, scene_stride(scene, terms[i / RATE_COUNT].stride), i % RATE_COUNT);
        scene_attribute(scene, i * format_locations(format), i, format, terms[i / RATE_COUNT].offset);
        scene->next.buffers[i].offset = terms[i / RATE_COUNT].bind_offset;
    }
    scene_read_all(scene);
    declare_draw(scene);
}

/* Each is a normal double, and loses something as a float, as a 32-bit integer, or as a pair of floats. */
static const uint64_t fragile_values[] = {
    0x3ff0000000000001,                     /* 1 + 2^-52 */
    0x4170000010000000,                     /* 2^24 + 1 */
    0x47f0000000000000,                     /* 2^128, too large for a float */
    0x3690000000000000,                     /* 2^-150, too small for one */
    0x7fefffffffffffff,                     /* the largest double; both halves are float NaNs */
    0x0010000000000001,                     /* both halves are float denormals */
    0x7f8000017f800001,                     /* both halves are signalling float NaNs */
    0xff80000080000000,                     /* the halves are the floats -Inf and -0 */
    0x0020000000000001,                     /* the integer 2^53 + 1, which no double holds */
    0x400000007fffffff,                     /* the high half is not the sign of the low one */
    0xc0000000ffffffff, 0x4000000100000000, /* the low half is 0 */
};

static void values(struct scene *scene, enum format_id format)
{
    const uint32_t count = COUNT_OF(fragile_values);
    struct input input = whole(format);
    case_describe(scene->c, "Values that a trip through 32 bits would change, in each component of %s at both rates.",
                  format_name(format));
    for (enum source source = SOURCE_VERTEX; source <= SOURCE_INSTANCE; source++) {
        input.location = declare_room(scene, format_locations(format));
        declare_variable(scene, (struct input_source){.source = source, .format = format}, input);
    }
    scene_allocate(scene, count, count);
    for (const struct binding *binding = scene->next.layout.bindings; binding < scene->next.layout.bindings + 2;
         binding++) {
        for (uint32_t element = 0; element < count; element++) {
            struct fill fill = {.kind = FILL_BYTES, .offset = element * binding->stride, .count = format_size(format)};
            for (uint32_t row = 0; row < input.rows; row++)
                memcpy(fill.bytes + 8 * row, &fragile_values[(element + 5 * row + binding->number) % count], 8);
            case_add_fill(scene->c, scene->next.buffers[binding->number].buffer, fill);
        }
    }
    scene_run(scene, count, count);
}

static struct input_source column_source(enum source source, const struct input *matrix)
{
    return (struct input_source){.source = source, .format = format_plain(NUMERIC_SFLOAT, 64, matrix->rows)};
}

static void matrix_whole(struct scene *scene, struct input matrix, enum source source)
{
    case_describe(scene->c, "A 64-bit matrix from %s, with an attribute right behind.",
                  source == SOURCE_SPREAD ? "bindings of both rates" : "one binding");
    if (source != SOURCE_VERTEX)
        declare_neighbour(scene, source, 0);
    declare_followed(scene, column_source(source, &matrix), matrix);
    declare_draw(scene);
}

static void matrix_parts(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "Only the last row of a 64-bit matrix is loaded, and not from its first column.");
    matrix.skipped_vectors = 1;
    matrix.skipped_rows = (uint32_t)low_bits(matrix.rows - 1);
    declare_followed(scene, column_source(SOURCE_SPREAD, &matrix), matrix);
    declare_draw(scene);
}

static void matrix_runtime_index(struct scene *scene, struct input matrix)
{
    struct input_source from = column_source(SOURCE_VERTEX, &matrix);
    from.descending = true;
    case_describe(scene->c, "The columns of a 64-bit matrix are stored last to first and chosen at run time.");
    matrix.dynamic_index = true;
    declare_followed(scene, from, matrix);
    declare_draw(scene);
}

static void matrix_array(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "An array of two 64-bit matrices ends at location 15.");
    matrix.length = 2;
    declare_ending_at(scene, column_source(SOURCE_SPREAD, &matrix), matrix, MANDATORY_LOCATIONS);
    declare_draw(scene);
}

static void matrix_last(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "A 64-bit matrix ends at the last location of the device.");
    declare_ending_at(scene, column_source(SOURCE_SPREAD, &matrix), matrix, scene_limit(scene, LIMIT_ATTRIBUTES));
    declare_draw(scene);
}

static void offer_matrix(struct suite *suite, enum path path, struct matrix_shape shape)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, struct input matrix);
    } kinds[] = {{"parts", matrix_parts},
                 {"runtime_index", matrix_runtime_index},
                 {"array", matrix_array},
                 {"last_location", matrix_last}};
    const struct input matrix = {.type = F64, .rows = shape.rows, .columns = shape.columns};
    struct scene *scene = NULL;
    for (enum source source = SOURCE_VERTEX; source <= SOURCE_SPREAD; source++)
        if ((scene = suite_case(suite, path, "dmat%ux%u.%s", shape.columns, shape.rows, source_names[source])))
            matrix_whole(scene, matrix, source);
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if ((scene = suite_case(suite, path, "dmat%ux%u.%s", shape.columns, shape.rows, kinds[i].name)))
            kinds[i].build(scene, matrix);
}

static void offer_format(struct suite *suite, enum path path, enum format_id format)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, enum format_id format);
        uint32_t least_channels;
        uint32_t most_channels;
    } kinds[] = {{"mask", masks, 2, 4},
                 {"neighbours", neighbours, 1, 4},
                 {"among_32_bit", among_32_bit, 1, 4},
                 {"unused_attribute", unused_attribute, 3, 4},
                 {"array.constant_index", arrays, 1, 4},
                 {"array.first_component", array_first_locations, 3, 4},
                 {"array.runtime_index", array_runtime_index, 1, 4},
                 {"array.shared", arrays_sharing, 2, 2},
                 {"location.last_mandatory", last_mandatory_location, 1, 4},
                 {"location.last_of_device", last_location, 1, 4},
                 {"aligned_to_8", aligned_to_8, 1, 4},
                 {"values", values, 1, 4}};
    const char *name = format_name(format);
    const uint32_t channels = format_channel_count(format);
    struct scene *scene = NULL;
    for (enum source source = SOURCE_VERTEX; source < SOURCE_COUNT; source++) {
        const struct input_source from = {source, format, source == SOURCE_INSTANCE};
        if (source != SOURCE_SPREAD && (scene = suite_case(suite, path, "%s.table.%s", name, source_names[source])))
            table(scene, from);
        if (source <= SOURCE_INSTANCE && channels > 2 &&
            (scene = suite_case(suite, path, "%s.second_location.%s", name, source_names[source])))
            second_location(scene, from);
    }
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].least_channels <= channels && channels <= kinds[i].most_channels &&
            (scene = suite_case(suite, path, "%s.%s", name, kinds[i].name)))
            kinds[i].build(scene, format);
    for (uint32_t first = 0; first < format_locations(format); first++)
        if ((scene = suite_case(suite, path, "%s.location.%s", name, first ? "odd" : "every")))
            fill_locations(scene, format, first);
}

void family_wide(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (enum format_id format = 0; format < FORMAT_COUNT; format++)
            if (format_is_fetchable(format) && format_is_64bit(format))
                offer_format(suite, path, format);
        for (uint32_t i = 0; i < MATRIX_SHAPES; i++)
            offer_matrix(suite, path, matrix_shapes[i]);
    }
}
