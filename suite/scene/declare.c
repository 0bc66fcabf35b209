#include "suite/scene/declare.h"

#include <ctype.h>

/* More vertices than one SIMD group of eight, and not a multiple of any. */
enum { FIRST_VERTEX = 2, VERTICES = 11, FIRST_INSTANCE = 1, INSTANCES = 3, VARIETY = 9 };

const char *const source_names[SOURCE_COUNT] = {[SOURCE_VERTEX] = "vertex",
                                                [SOURCE_INSTANCE] = "instance",
                                                [SOURCE_SPREAD] = "spread",
                                                [SOURCE_CONSTANT] = "zero_stride"};
const char *const scalar_names[SCALAR_COUNT] = {
    [F32] = "float",  [I32] = "int",     [U32] = "uint",  [F64] = "double", [I64] = "int64",
    [U64] = "uint64", [F16] = "float16", [I16] = "int16", [U16] = "uint16"};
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
    struct layout *layout = &scene->next.layout;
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

uint32_t declare_room(struct scene *scene, uint32_t count)
{
    uint32_t first = 0;
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->next.layout.attributes[i];
        first = MAX(first, attribute->location + format_locations(attribute->format));
    }
    if (first + count <= MANDATORY_LOCATIONS)
        return first;
    declare_draw(scene);
    return 0;
}

static void describe_input(struct scene *scene, struct input_source from, const struct input *input)
{
    const uint32_t count = input_vector_count(input);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t location = input_vector_location(input, from.descending ? count - 1 - i : i);
        if (!layout_attribute_covering(&scene->next.layout, location))
            describe(scene, from.source, location,
                     from.format == VARIED_FORMATS ? varied_format(input, location) : from.format);
    }
}

void declare_variable(struct scene *scene, struct input_source from, struct input input)
{
    scene_input(scene, input);
    describe_input(scene, from, &input);
}

void declare_pattern(struct scene *scene, struct input_source from, struct input base, const char *pattern)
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
    describe_input(scene, from, &base);
    for (uint32_t i = 0; i < count; i++)
        scene_input(scene, inputs[from.descending ? count - 1 - i : i]);
}

void declare_patterns(struct scene *scene, struct input_source from, struct input base, const char *const *patterns,
                      uint32_t count)
{
    const uint32_t each = from.format == VARIED_FORMATS ? 1 : format_locations(from.format);
    for (uint32_t i = 0; i < count; i++) {
        base.location = declare_room(scene, MAX(base.length, 1) * each);
        declare_pattern(scene, from, base, patterns[i]);
    }
}

void declare_neighbour(struct scene *scene, enum source source, uint32_t location)
{
    declare_variable(scene, (struct input_source){.source = source, .format = FORMAT_R32G32_UINT},
                     (struct input){.type = U32, .rows = 2, .location = location});
}

static uint32_t location_count(const struct input *input, enum format_id format)
{
    const uint32_t count = input_location_end(input) - input->location;
    return format == VARIED_FORMATS ? count : MAX(count, format_locations(format));
}

void declare_followed(struct scene *scene, struct input_source from, struct input input)
{
    const uint32_t count = location_count(&input, from.format);
    input.location = declare_room(scene, count + 1);
    declare_variable(scene, from, input);
    declare_neighbour(scene, from.source, input.location + count);
}

void declare_ending_at(struct scene *scene, struct input_source from, struct input input, uint32_t end)
{
    input.location = end - location_count(&input, from.format);
    if (input.location)
        declare_neighbour(scene, from.source, input.location - 1);
    declare_variable(scene, from, input);
}

static bool is_narrowed(const struct shader *shader, const struct attribute *attribute)
{
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++)
        if (input->location <= attribute->location && attribute->location < input_location_end(input))
            return scalar_bits(input->type) == 16 && format_widest_channel(attribute->format) == 32;
    return false;
}

void declare_draw(struct scene *scene)
{
    const uint32_t elements[RATE_COUNT] = {FIRST_VERTEX + VERTICES, FIRST_INSTANCE + INSTANCES};
    scene_allocate(scene, elements[RATE_VERTEX], elements[RATE_INSTANCE]);
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->next.layout.attributes[i];
        const struct binding *binding = layout_binding(&scene->next.layout, attribute->binding);
        if (is_narrowed(&scene->next.shader, attribute))
            scene_fill(scene, attribute->location, FILL_MODEST, 0, binding->stride ? elements[binding->rate] : 1);
    }
    scene_bind(scene);
    add_draw(scene->c,
             (struct draw_args){
                 .count = VERTICES, .instances = INSTANCES, .first = FIRST_VERTEX, .first_instance = FIRST_INSTANCE});
    scene->next.shader = (struct shader){0};
    scene->next.layout = (struct layout){0};
    for (uint32_t i = 0; i < MAX_BINDINGS; i++)
        scene->next.buffers[i] = (struct bound_buffer){.buffer = UNALLOCATED};
}
