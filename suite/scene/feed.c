#include "suite/scene/feed.h"

#include <ctype.h>

/* More vertices than one SIMD group of eight, and not a multiple of any. */
enum { FIRST_VERTEX = 2, VERTICES = 11, FIRST_INSTANCE = 1, INSTANCES = 3, VARIETY = 9 };

const char *const source_names[SOURCE_COUNT] = {"vertex", "instance", "spread", "zero_stride"};
const char *const scalar_names[SCALAR_COUNT] = {"float",  "int",     "uint",  "double", "int64",
                                                "uint64", "float16", "int16", "uint16"};
const struct matrix_shape matrix_shapes[MATRIX_SHAPES] = {{2, 2}, {2, 3}, {2, 4}, {3, 2}, {3, 3},
                                                          {3, 4}, {4, 2}, {4, 3}, {4, 4}};

const char *const table_rows[TABLE_ROWS] = {"A...", ".A..", "..A.", "...A", "AA..",
                                            ".AA.", "..AA", "AAA.", ".AAA", "AAAA"};
const char *const full_splits[FULL_SPLITS] = {"ABCD", "AABC", "ABBC", "ABCC", "AABB", "AAAB", "ABBB"};
const char *const gapped_splits[GAPPED_SPLITS] = {"AB..", "A.B.", "A..B", ".AB.", ".A.B", "..AB", "ABC.", "AB.C",
                                                  "A.BC", ".ABC", "AAB.", "AA.B", "ABB.", ".AAB", "A.BB", ".ABB"};

/* Each list starts with four components, so a search for enough of them ends. */
static const enum format_id varied_formats[KIND_COUNT][VARIETY] = {
    [KIND_FLOAT] = {FORMAT_R32G32B32A32_SFLOAT, FORMAT_B8G8R8A8_UNORM, FORMAT_R32G32_SFLOAT, FORMAT_R16G16B16A16_SFLOAT,
                    FORMAT_R32G32B32_SFLOAT, FORMAT_R8G8B8A8_UNORM, FORMAT_R32_SFLOAT, FORMAT_A2B10G10R10_UNORM_PACK32,
                    FORMAT_R16G16_UNORM},
    [KIND_SINT] = {FORMAT_R32G32B32A32_SINT, FORMAT_R8G8B8A8_SINT, FORMAT_R32G32_SINT, FORMAT_R16G16B16A16_SINT,
                   FORMAT_R32G32B32_SINT, FORMAT_R8G8_SINT, FORMAT_R32_SINT, FORMAT_A8B8G8R8_SINT_PACK32,
                   FORMAT_R16G16_SINT},
    [KIND_UINT] = {FORMAT_R32G32B32A32_UINT, FORMAT_R8G8B8A8_UINT, FORMAT_R32G32_UINT, FORMAT_R16G16B16A16_UINT,
                   FORMAT_R32G32B32_UINT, FORMAT_R8G8_UINT, FORMAT_R32_UINT, FORMAT_A8B8G8R8_UINT_PACK32,
                   FORMAT_R16G16_UINT},
};

/* A matrix column needs a format with all its rows. Other inputs may get defaults. */
static enum format_id varied_format(const struct input *input, uint32_t location)
{
    const enum format_id *formats = varied_formats[scalar_kind(input->type)];
    uint32_t turn = location % VARIETY;
    while (input->columns && format_channel_count(formats[turn]) < input->rows)
        turn = (turn + 1) % VARIETY;
    return formats[turn];
}

static void describe(struct scene *scene, enum source source, uint32_t location, enum format_id format)
{
    static const uint32_t turns[] = {2, 1, 0, 3};
    struct layout *layout = &scene->layout;
    const uint32_t number = source == SOURCE_VERTEX     ? 0
                            : source == SOURCE_INSTANCE ? 1
                                                        : turns[layout->attribute_count % COUNT_OF(turns)];
    if (!layout_binding(layout, number))
        scene_binding(scene, number, 0, number % 2 ? RATE_INSTANCE : RATE_VERTEX);
    scene_append(scene, location, number, format);
    for (uint32_t i = 0; source == SOURCE_CONSTANT && i < layout->binding_count; i++)
        if (layout->bindings[i].number == number)
            layout->bindings[i].stride = 0;
}

uint32_t feed_room(struct scene *scene, uint32_t count)
{
    uint32_t first = 0;
    for (uint32_t i = 0; i < scene->layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->layout.attributes[i];
        first = MAX(first, attribute->location + format_locations(attribute->format));
    }
    if (first + count <= MANDATORY_LOCATIONS)
        return first;
    feed_draw(scene);
    return 0;
}

static void describe_input(struct scene *scene, struct feed feed, const struct input *input)
{
    const uint32_t count = input_vector_count(input);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t location = input_vector_location(input, feed.descending ? count - 1 - i : i);
        if (!layout_attribute_covering(&scene->layout, location))
            describe(scene, feed.source, location,
                     feed.format == VARIED_FORMATS ? varied_format(input, location) : feed.format);
    }
}

void feed_input(struct scene *scene, struct feed feed, struct input input)
{
    scene_input(scene, input);
    describe_input(scene, feed, &input);
}

void feed_pattern(struct scene *scene, struct feed feed, struct input base, const char *pattern)
{
    const uint32_t slots = scalar_bits(base.type) == 64 ? 2 : 1;
    struct input inputs[4] = {0};
    uint32_t count = 0;
    for (uint32_t channel = 0; pattern[channel]; channel++) {
        if (pattern[channel] == '.')
            continue;
        if (!count || tolower(pattern[channel]) != tolower(pattern[channel - 1])) {
            inputs[count] = base;
            inputs[count].location += channel * slots / 4;
            inputs[count].component = channel * slots % 4;
            inputs[count++].rows = 0;
        }
        struct input *input = &inputs[count - 1];
        input->skipped_rows |= islower(pattern[channel]) ? 1U << input->rows : 0;
        input->rows++;
        /* VUID-StandaloneSpirv-Component-07703 */
        input->decorate_zero = base.decorate_zero && input_vector_slots(input) <= 4;
    }
    /* The attribute starts at the base's location even if its only variable lies in the next. */
    base.rows = inputs[0].rows;
    describe_input(scene, feed, &base);
    for (uint32_t i = 0; i < count; i++)
        scene_input(scene, inputs[feed.descending ? count - 1 - i : i]);
}

void feed_patterns(struct scene *scene, struct feed feed, struct input base, const char *const *patterns,
                   uint32_t count)
{
    const uint32_t each = feed.format == VARIED_FORMATS ? 1 : format_locations(feed.format);
    for (uint32_t i = 0; i < count; i++) {
        base.location = feed_room(scene, MAX(base.length, 1) * each);
        feed_pattern(scene, feed, base, patterns[i]);
    }
}

void feed_neighbour(struct scene *scene, enum source source, uint32_t location)
{
    feed_input(scene, (struct feed){.source = source, .format = FORMAT_R32G32_UINT},
               (struct input){.type = U32, .rows = 2, .location = location});
}

static uint32_t location_count(const struct input *input, enum format_id format)
{
    const uint32_t count = input_location_end(input) - input->location;
    return format == VARIED_FORMATS ? count : MAX(count, format_locations(format));
}

void feed_followed(struct scene *scene, struct feed feed, struct input input)
{
    const uint32_t count = location_count(&input, feed.format);
    input.location = feed_room(scene, count + 1);
    feed_input(scene, feed, input);
    feed_neighbour(scene, feed.source, input.location + count);
}

void feed_ending_at(struct scene *scene, struct feed feed, struct input input, uint32_t end)
{
    input.location = end - location_count(&input, feed.format);
    if (input.location)
        feed_neighbour(scene, feed.source, input.location - 1);
    feed_input(scene, feed, input);
}

static bool is_narrowed(const struct shader *shader, const struct attribute *attribute)
{
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++)
        if (input->location <= attribute->location && attribute->location < input_location_end(input))
            return scalar_bits(input->type) == 16 && format_widest_channel(attribute->format) == 32;
    return false;
}

void feed_draw(struct scene *scene)
{
    const uint32_t elements[RATE_COUNT] = {FIRST_VERTEX + VERTICES, FIRST_INSTANCE + INSTANCES};
    scene_allocate(scene, elements[RATE_VERTEX], elements[RATE_INSTANCE]);
    for (uint32_t i = 0; i < scene->layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->layout.attributes[i];
        const struct binding *binding = layout_binding(&scene->layout, attribute->binding);
        if (is_narrowed(&scene->shader, attribute))
            scene_fill(scene, attribute->location, FILL_MODEST, 0, binding->stride ? elements[binding->rate] : 1);
    }
    scene_bind(scene);
    add_draw(scene->c,
             (struct draw_record){
                 .count = VERTICES, .instances = INSTANCES, .first = FIRST_VERTEX, .first_instance = FIRST_INSTANCE});
    scene->shader = (struct shader){0};
    scene->layout = (struct layout){0};
    for (uint32_t i = 0; i < MAX_BINDINGS; i++)
        scene->buffers[i] = (struct bound_buffer){.buffer = UNALLOCATED};
}
