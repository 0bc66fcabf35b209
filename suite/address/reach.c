#include "suite/address/reach.h"

/* A draw across a boundary takes this many elements on each side. */
enum { SIDE = 3, PAGE_BYTES = 4096 };

/* One binding of each rate, on one buffer because it is large. */
static void bind_far_lanes(struct scene *scene, enum format_id format, uint32_t stride, uint64_t last_boundary)
{
    const uint32_t buffer = case_add_buffer(scene->c, (last_boundary + SIDE) * stride + 64);
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        address_add_lane(scene, (struct lane){format, stride, 0, 20 * rate}, rate);
        scene->next.buffers[rate].buffer = buffer;
    }
    scene_read_stored(scene);
    scene_bind(scene);
}

/* Each rate in turn crosses the boundary, and then starts beyond it. */
static void draw_across(struct test_case *c, uint32_t element)
{
    const uint32_t before = element - SIDE;
    add_draw(c, (struct draw_args){.count = 2 * SIDE, .instances = 2, .first = before});
    add_draw(c, (struct draw_args){.count = 2, .instances = 2 * SIDE, .first_instance = before});
    add_draw(c, (struct draw_args){.count = 2, .instances = 2, .first = element, .first_instance = element + 1});
}

static void far_elements(struct scene *scene)
{
    case_describe(scene->c, "Vertex and instance numbers on both sides of each power of two up to 2^24.");
    bind_far_lanes(scene, FORMAT_R8_UINT, scene_stride(scene, 1), 1U << 24);
    for (uint32_t power = 4; power <= 24; power++)
        draw_across(scene->c, 1U << power);
}

static void far_indices(struct scene *scene, uint32_t largest)
{
    case_describe(scene->c, "Indices on both sides of each power of two, up to %u.", largest);
    bind_far_lanes(scene, FORMAT_R8_UINT, scene_stride(scene, 1), 1U << 24);
    const struct index_list *list = add_indices(scene->c, 32, NULL, 0);
    uint32_t count = 0;
    for (uint32_t power = 4; power <= 24; power++) {
        const uint32_t first = (1U << power) - SIDE;
        const struct index_run run = {first, 1, MIN(2 * SIDE, largest - first + 1)};
        case_add_indices(scene->c, (uint32_t)(list - scene->c->index_lists), run);
        /* A draw for each run keeps the range of its indices, and so the readback, small. */
        add_draw(scene->c, (struct draw_args){.count = run.count, .instances = 2, .first = count})->indexed = true;
        count += run.count;
    }
}

static void far_bytes(struct scene *scene, uint32_t bytes)
{
    const uint32_t stride = scene_stride(scene, bytes);
    case_describe(scene->c, "Element times stride on both sides of each power of two up to 2^24, at both rates.");
    bind_far_lanes(scene, FORMAT_R32G32B32_UINT, stride, (1U << 24) / stride + 1);
    for (uint32_t power = 8; power <= 24; power++)
        if ((1U << power) / stride >= SIDE)
            draw_across(scene->c, (1U << power) / stride + 1);
}

static void long_walk(struct scene *scene, enum rate rate)
{
    const uint32_t elements = rate == RATE_VERTEX ? 66000 : 300;
    case_describe(scene->c, "One draw through %u elements, whose byte offsets pass 2^8 and 2^16.", elements);
    address_add_lane(scene, (struct lane){FORMAT_R32_UINT, scene_stride(scene, 4), 0, 0}, rate);
    address_add_lane(scene, (struct lane){FORMAT_R32_UINT, scene_stride(scene, rate == RATE_VERTEX ? 20 : 260), 8, 4},
                     rate);
    scene_read_stored(scene);
    scene_run(scene, rate == RATE_VERTEX ? elements : 2, rate == RATE_VERTEX ? 1 : elements);
}

static void one_element_buffers(struct scene *scene, enum rate rate, uint32_t first_power, uint32_t last_power)
{
    static const enum format_id formats[] = {FORMAT_R8_UINT, FORMAT_R32_UINT, FORMAT_R32G32B32A32_SFLOAT};
    case_describe(scene->c, "With stride 0, a buffer of one element serves elements from 2^%u to 2^%u.", first_power,
                  last_power);
    for (uint32_t i = 0; i < COUNT_OF(formats); i++) {
        address_add_lane(scene, (struct lane){.format = formats[i]}, rate);
        scene->next.buffers[i].buffer = case_add_buffer(scene->c, format_size(formats[i]));
    }
    scene_read_stored(scene);
    scene_bind(scene);
    for (uint32_t power = first_power; power <= last_power; power++) {
        const uint32_t first = (uint32_t)MIN((UINT64_C(1) << power) - SIDE, UINT32_MAX - 2 * SIDE);
        add_draw(scene->c, (struct draw_args){.count = 2 * SIDE,
                                              .instances = 2 * SIDE,
                                              .first = rate == RATE_VERTEX ? first : 0,
                                              .first_instance = rate == RATE_VERTEX ? 0 : first});
    }
}

static void one_element_indexed(struct scene *scene, uint32_t largest)
{
    const struct index_run runs[] = {{0, 1, 3}, {254, 1, 4}, {65534, 1, 4}, {largest - 3, 1, 4}};
    case_describe(scene->c, "With stride 0, a buffer of one element serves indices up to %u.", largest);
    address_add_lane(scene, (struct lane){.format = FORMAT_R32G32_UINT}, RATE_VERTEX);
    scene->next.buffers[0].buffer = case_add_buffer(scene->c, 8);
    scene_read_stored(scene);
    scene_bind(scene);
    add_indices(scene->c, 32, runs, COUNT_OF(runs));
    for (uint32_t i = 0, first = 0; i < COUNT_OF(runs); first += runs[i++].count)
        add_draw(scene->c, (struct draw_args){.count = runs[i].count, .instances = 2, .first = first})->indexed = true;
}

/* Formats of every size that can end a buffer. A row ends at the first that is left zero. */
static const struct ending_row {
    const char *name;
    enum format_id formats[LANES];
} ending_rows[] = {
    {"mandatory_formats",
     {FORMAT_R8_UINT, FORMAT_R8G8_UNORM, FORMAT_R16_SFLOAT, FORMAT_R8G8B8A8_UINT, FORMAT_R32_UINT,
      FORMAT_R16G16B16A16_SINT, FORMAT_R32G32B32_SFLOAT, FORMAT_R32G32B32A32_UINT}},
    {"r8g8b8_uint", {FORMAT_R8G8B8_UINT}},
    {"r16g16b16_sfloat", {FORMAT_R16G16B16_SFLOAT}},
    {"r64g64b64_sfloat", {FORMAT_R64G64B64_SFLOAT}},
};

static const struct ending {
    const char *name;
    const char *description;
    uint32_t padding; /* of the stride, which the last element goes without */
    enum placement placement;
    bool fills_pages;
} endings[] = {
    {"tight", "a buffer of whole strides", 0, PLACE_SHARED, false},
    {"padded", "a buffer that stops short of a whole stride", 24, PLACE_SHARED, false},
    {"dedicated", "a buffer with an allocation of its own", 8, PLACE_DEDICATED, false},
    {"whole_pages", "an allocation of whole pages", 0, PLACE_DEDICATED, true},
};

static void last_byte(struct scene *scene, const struct ending_row *row, const struct ending *ending, enum rate rate)
{
    const uint32_t elements = rate == RATE_VERTEX ? VERTICES : INSTANCES;
    case_describe(scene->c, "The last attribute ends on the last byte of %s.", ending->description);
    for (uint32_t i = 0; i < LANES && row->formats[i]; i++) {
        const uint32_t size = format_size(row->formats[i]);
        const uint32_t stride = scene_stride(scene, size + ending->padding);
        const uint32_t offset = ending->padding ? 8 : 0;
        const uint32_t used = (elements - 1) * stride + offset + size;
        const uint32_t bind_offset = ending->fills_pages ? PAGE_BYTES - used : 2 * offset;
        address_add_lane(scene, (struct lane){row->formats[i], stride, offset, bind_offset}, rate);
        scene->next.buffers[i].buffer = case_add_buffer(scene->c, bind_offset + used);
        scene->c->buffers[scene->next.buffers[i].buffer].placement = ending->placement;
    }
    scene_read_stored(scene);
    scene_run(scene, VERTICES, INSTANCES);
    add_draw(scene->c,
             (struct draw_args){.count = 1, .instances = 1, .first = VERTICES - 1, .first_instance = INSTANCES - 1});
}

/* A cache that compares only 32 bits of an address takes one of these buffers for the other. */
static void four_gib_apart(struct scene *scene, enum rate rate, uint32_t bindings)
{
    case_describe(scene->c, "Consecutive draws swap two buffers whose addresses differ only above bit 31.");
    uint32_t buffers[2];
    for (uint32_t i = 0; i < 2; i++) {
        buffers[i] = case_add_buffer(scene->c, PAGE_BYTES);
        scene->c->buffers[buffers[i]].placement = i ? PLACE_HIGH : PLACE_LOW;
    }
    for (uint32_t i = 0; i < bindings; i++)
        address_add_lane(scene, (struct lane){FORMAT_R32G32B32A32_UINT, scene_stride(scene, 16), 0, 0}, rate);
    scene_read_stored(scene);
    for (uint32_t draw = 0; draw < 4; draw++) {
        for (uint32_t i = 0; i < bindings; i++)
            scene->next.buffers[i].buffer = buffers[(draw + i) % 2];
        if (draw == 0)
            scene_bind(scene);
        else
            address_rebind(scene);
        add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
    }
}

static void offer_at_rate(struct suite *suite, enum path path, enum rate rate)
{
    const char *rate_name = address_rate_names[rate];
    struct scene *scene = NULL;
    if ((scene = suite_case(suite, path, "far.long_draw.%s", rate_name)))
        long_walk(scene, rate);
    if ((scene = suite_case(suite, path, "one_element.31_bits.%s", rate_name)))
        one_element_buffers(scene, rate, 4, 30);
    if ((scene = suite_case(suite, path, "one_element.32_bits.%s", rate_name)))
        one_element_buffers(scene, rate, 31, 32);
    if ((scene = suite_case(suite, path, "4_gib_apart.one_binding.%s", rate_name)))
        four_gib_apart(scene, rate, 1);
    if ((scene = suite_case(suite, path, "4_gib_apart.two_bindings.%s", rate_name)))
        four_gib_apart(scene, rate, 2);
    for (const struct ending_row *row = ending_rows; row < ending_rows + COUNT_OF(ending_rows); row++)
        for (const struct ending *ending = endings; ending < endings + COUNT_OF(endings); ending++)
            if ((scene = suite_case(suite, path, "last_byte.%s.%s.%s", row->name, ending->name, rate_name)))
                last_byte(scene, row, ending, rate);
}

void address_offer_reach(struct suite *suite, enum path path)
{
    static const uint32_t strides[] = {12, 256, 2044, 2048};
    struct scene *scene = NULL;
    if ((scene = suite_case(suite, path, "far.elements")))
        far_elements(scene);
    if ((scene = suite_case(suite, path, "far.indices_24_bits")))
        far_indices(scene, (1U << 24) - 1);
    if ((scene = suite_case(suite, path, "far.indices_25_bits")))
        far_indices(scene, (1U << 24) + SIDE - 1);
    for (uint32_t i = 0; i < COUNT_OF(strides); i++)
        if ((scene = suite_case(suite, path, "far.bytes_by_%04u", strides[i])))
            far_bytes(scene, strides[i]);
    if ((scene = suite_case(suite, path, "one_element.24_bits.indexed")))
        one_element_indexed(scene, (1U << 24) - 1);
    if ((scene = suite_case(suite, path, "one_element.32_bits.indexed")))
        one_element_indexed(scene, UINT32_MAX - 1);
    for (enum rate rate = 0; rate < RATE_COUNT; rate++)
        offer_at_rate(suite, path, rate);
}
