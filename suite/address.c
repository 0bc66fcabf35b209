/* [fxvertex-input-address-calculation]: address = buffer + bind offset + element * stride + attribute offset. */
#include "suite/address.h"

#include "suite/families.h"

typedef struct scene *case_offer(struct suite *suite, enum path path, const char *name_format, ...) PRINTF_LIKE(3);

/* For a product too large to run every time: what lies outside its covering runs only when asked for. */
static case_offer *offer_for(bool in_covering)
{
    return in_covering ? suite_case : suite_exhaustive_case;
}

enum { REQUIRED_STRIDE = 2048, REQUIRED_OFFSET = 2047, MAX_BOUNDARIES = 80, ATTRIBUTES = 16 };

const char *const address_rate_names[RATE_COUNT] = {"vertex", "instance"};

void address_add_lane(struct scene *scene, struct lane lane, enum rate rate)
{
    const uint32_t number = scene->layout.binding_count;
    scene_binding(scene, number, lane.stride, rate);
    scene_attribute(scene, number * format_locations(lane.format), number, lane.format, lane.offset);
    scene->buffers[number].offset = lane.bind_offset;
}

void address_rebind(struct scene *scene)
{
    const bool strides = scene->path == PATH_STRIDE;
    scene_bind_buffers(scene, strides ? BIND_2 : BIND_1, strides);
}

static void clear_layout(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->layout.binding_count; i++)
        scene->buffers[i] = (struct bound_buffer){.buffer = UNALLOCATED};
    scene->layout.binding_count = 0;
    scene->layout.attribute_count = 0;
    scene->shader.input_count = 0;
}

void address_draw_lanes(struct scene *scene)
{
    read_stored_components(scene);
    scene_allocate(scene, VERTICES + 3, INSTANCES + 2);
    scene_bind(scene);
    add_draw(scene->c, (struct draw_record){.count = VERTICES, .instances = INSTANCES});
    add_draw(scene->c, (struct draw_record){.count = VERTICES, .instances = 2, .first = 3, .first_instance = 2});
    clear_layout(scene);
}

/* A row ends at the first lane that is left zero. */
struct lane_row {
    const char *name;
    const char *description;
    bool any_stride; /* the exact strides are not the point, so they may be rounded up for a portability device */
    struct lane lanes[LANES];
};

#define R8 FORMAT_R8_UINT
#define RG8 FORMAT_R8G8_UINT
#define RGBA8 FORMAT_R8G8B8A8_UINT
#define R16 FORMAT_R16_UINT
#define RG16 FORMAT_R16G16_SINT
#define RGBA16 FORMAT_R16G16B16A16_UINT
#define R32 FORMAT_R32_UINT
#define RG32 FORMAT_R32G32_SINT
#define RGB32 FORMAT_R32G32B32_SFLOAT
#define RGBA32 FORMAT_R32G32B32A32_UINT
#define PACKED FORMAT_A2B10G10R10_UNORM_PACK32

static const struct lane_row lane_rows[] = {
    {"stride.zero",
     "Stride 0 repeats one element.",
     false,
     {{R8, 0, 0, 0}, {RGBA8, 0, 0, 0}, {RGBA16, 0, 0, 0}, {PACKED, 0, 0, 0}, {RGB32, 0, 0, 0}, {RGBA32, 0, 0, 0}}},
    {"stride.zero_alone", "The only binding has stride 0.", false, {{RGBA32, 0, 0, 0}}},
    {"stride.zero_with_offsets",
     "Stride 0 repeats the element at the bind offset plus the attribute offset.",
     false,
     {{R8, 0, 1, 0}, {RGBA8, 0, 0, 3}, {RG16, 0, 6, 2}, {R32, 0, 4, 0}, {RGB32, 0, 0, 20}, {RGBA32, 0, 256, 64}}},
    {"stride.zero_beside_others",
     "Stride 0 on one binding leaves its neighbours' strides alone, and takes none from them.",
     false,
     {{RG32, 8, 0, 0}, {RG32, 0, 0, 0}, {RGBA32, 24, 4, 0}, {RGBA32, 0, 4, 0}, {R32, 0, 0, 0}, {R32, 4, 0, 0}}},
    {"stride.one_alone", "The only binding has stride 1.", false, {{R8, 1, 0, 0}}},
    {"stride.tight_bytes",
     "Strides of 1 and 2 that equal the attribute's size.",
     false,
     {{R8, 1, 0, 0}, {RG8, 2, 0, 0}, {R16, 2, 0, 0}}},
    {"stride.tight_words",
     "Strides that equal the attribute's size.",
     true,
     {{RGBA8, 4, 0, 0},
      {PACKED, 4, 0, 0},
      {R32, 4, 0, 0},
      {RGBA16, 8, 0, 0},
      {RG32, 8, 0, 0},
      {RGB32, 12, 0, 0},
      {RGBA32, 16, 0, 0}}},
    {"stride.padded",
     "Strides with unused bytes behind the attribute.",
     true,
     {{R8, 4, 0, 0},
      {R16, 12, 0, 0},
      {RGBA8, 8, 0, 0},
      {RGBA16, 12, 0, 0},
      {RG32, 100, 0, 0},
      {RGB32, 16, 0, 0},
      {RGBA32, 20, 0, 0},
      {RGBA32, 1000, 0, 0}}},
    {"stride.odd",
     "Odd strides, which formats of 8-bit components allow.",
     false,
     {{R8, 3, 0, 0},
      {RG8, 3, 1, 0},
      {RGBA8, 5, 0, 0},
      {RGBA8, 7, 3, 0},
      {FORMAT_B8G8R8A8_UNORM, 13, 2, 0},
      {FORMAT_R8G8B8A8_SINT, 1001, 500, 0}}},
    {"stride.below_size_words",
     "Strides smaller than the attribute, so that elements overlap.",
     false,
     {{RGBA16, 4, 0, 0},
      {RG32, 4, 0, 0},
      {RGB32, 4, 0, 0},
      {RGB32, 8, 0, 0},
      {RGBA32, 4, 0, 0},
      {RGBA32, 8, 0, 0},
      {RGBA32, 12, 0, 0}}},
    {"stride.below_size_bytes",
     "Strides smaller than the attribute that are not multiples of 4.",
     false,
     {{RG8, 1, 0, 0},
      {RGBA8, 1, 0, 0},
      {RGBA8, 2, 0, 0},
      {RGBA8, 3, 0, 0},
      {RG16, 2, 0, 0},
      {RGBA16, 2, 0, 0},
      {RGBA16, 6, 0, 0},
      {RGBA8, 1, 5, 0}}},
    {"offset.below_stride",
     "Attributes inside the stride, with bytes before and behind them.",
     true,
     {{R8, 4, 1, 0}, {R16, 8, 2, 0}, {RGBA8, 12, 5, 0}, {RG32, 16, 4, 0}, {RGB32, 32, 8, 0}, {RGBA32, 64, 20, 0}}},
    {"offset.ending_on_stride",
     "Attributes whose last byte is the last of the stride.",
     true,
     {{R8, 4, 3, 0}, {R16, 8, 6, 0}, {RGBA8, 12, 8, 0}, {RG32, 12, 4, 0}, {RGB32, 32, 20, 0}, {RGBA32, 2048, 2032, 0}}},
    {"offset.straddling_stride",
     "Attributes that start inside the stride and end past it.",
     true,
     {{RG8, 4, 3, 0},
      {RGBA8, 8, 5, 0},
      {RGBA16, 8, 2, 0},
      {RG32, 16, 12, 0},
      {RGB32, 12, 4, 0},
      {RGBA32, 12, 4, 0},
      {RGBA32, 2048, 2044, 0},
      {RGBA8, 2048, 2047, 0}}},
    {"offset.equal_to_stride",
     "Attributes that start where the next element does.",
     true,
     {{R8, 4, 4, 0}, {RGBA16, 8, 8, 0}, {R32, 4, 4, 0}, {RGB32, 12, 12, 0}, {RGBA32, 4, 4, 0}, {RGBA32, 256, 256, 0}}},
    {"offset.past_stride",
     "Attributes that start past the stride, by whole strides and by parts of one.",
     true,
     {{R8, 4, 5, 0},
      {RGBA16, 8, 18, 0},
      {R32, 4, 16, 0},
      {RG32, 16, 20, 0},
      {RGB32, 12, 1200, 0},
      {RGBA32, 16, 44, 0},
      {RGBA32, 1024, 2044, 0}}},
};

/* VUID-vkCmdBindVertexBuffers2-pStrides-06209 */
static bool suits_bind_strides(const struct lane_row *row)
{
    for (const struct lane *lane = row->lanes; lane < row->lanes + LANES && lane->format; lane++)
        if (lane->stride && lane->stride < lane->offset + format_size(lane->format))
            return false;
    return true;
}

static void draw_lane_row(struct scene *scene, const struct lane_row *row, enum rate rate)
{
    case_describe(scene->c, "%s", row->description);
    for (uint32_t i = 0; i < LANES && row->lanes[i].format; i++) {
        struct lane lane = row->lanes[i];
        lane.stride = row->any_stride ? scene_stride(scene, lane.stride) : lane.stride;
        address_add_lane(scene, lane, rate);
    }
    address_draw_lanes(scene);
}

/* Attributes of one binding that share bytes, or that tempt a driver to fetch several at once. */
static const struct sharing_row {
    const char *name;
    const char *description;
    struct {
        enum format_id format;
        uint32_t offset;
    } attributes[LANES];
} sharing_rows[] = {
    {"identical", "Several locations with the same format and offset.", {{RGBA32, 4}, {RGBA32, 4}, {RGBA32, 4}}},
    {"aliased",
     "The same bytes, read through different formats.",
     {{R32, 8}, {RGBA8, 8}, {FORMAT_B8G8R8A8_UNORM, 8}, {FORMAT_R32_SFLOAT, 8}, {RG16, 8}, {RGBA32, 8}, {R8, 8}}},
    {"overlapping",
     "Attributes that each begin inside another.",
     {{RGBA32, 0}, {RGBA32, 4}, {RGB32, 12}, {RGBA16, 18}, {RGBA8, 23}, {RGBA8, 24}}},
    {"nested",
     "The attribute that ends last is neither the last one nor the one that starts last.",
     {{R32, 0}, {RGBA32, 4}, {R16, 10}, {R8, 13}}},
    {"adjacent", "Attributes of one format with no gap.", {{R32, 0}, {R32, 4}, {R32, 8}, {R32, 12}, {R32, 16}}},
    {"descending", "Offsets that fall as locations rise.", {{R32, 16}, {R32, 12}, {R32, 8}, {R32, 4}, {R32, 0}}},
    {"gaps", "Attributes of one format with uneven gaps.", {{R32, 4}, {R32, 12}, {R32, 16}, {R32, 28}, {R32, 60}}},
};

static void draw_sharing_row(struct scene *scene, const struct sharing_row *row, enum rate rate)
{
    case_describe(scene->c, "%s", row->description);
    struct binding *binding = scene_binding(scene, 0, 0, rate);
    for (uint32_t i = 0; i < LANES && row->attributes[i].format; i++)
        scene_attribute(scene, i, 0, row->attributes[i].format, row->attributes[i].offset);
    binding->stride = scene_stride(scene, (uint32_t)round_up(layout_extent(&scene->layout, 0), 4));
    address_draw_lanes(scene);
}

/* Distances come in steps of one byte, which only 8-bit components allow, or of one 32-bit word. */
static const struct grain {
    const char *name;
    uint32_t bytes;
    enum format_id format;
} grains[] = {{"bytes", 1, RG8}, {"words", 4, R32}};

struct boundaries {
    uint32_t count;
    uint32_t values[MAX_BOUNDARIES];
};

static void add_boundary(struct boundaries *list, uint32_t value, uint32_t limit)
{
    if (value <= limit && (!list->count || value > list->values[list->count - 1]))
        list->values[list->count++] = value;
}

/* Each power of two from `lowest`, a step to either side of it, and the last two steps up to `limit`. Ascending. */
static struct boundaries boundaries_between(uint32_t lowest, uint32_t limit, uint32_t step)
{
    struct boundaries list = {0};
    const uint32_t last = limit - limit % step;
    for (uint32_t power = lowest; power < last; power *= 2)
        for (uint32_t value = power - step; value <= power + step; value += step)
            add_boundary(&list, value, last - 2 * step);
    add_boundary(&list, last - step, last);
    add_boundary(&list, last, last);
    return list;
}

static void stride_boundaries(struct scene *scene, const struct grain *grain, enum rate rate)
{
    case_describe(scene->c, "Strides on both sides of each power of two, and at and just under the required 2048.");
    const struct boundaries list = boundaries_between(8, REQUIRED_STRIDE, grain->bytes);
    for (uint32_t i = 0; i < list.count; i++) {
        address_add_lane(scene, (struct lane){.format = grain->format, .stride = list.values[i]}, rate);
        if (scene->layout.binding_count == LANES || i + 1 == list.count)
            address_draw_lanes(scene);
    }
}

/* One buffer and three elements, because a stride may be megabytes. */
static void largest_strides(struct scene *scene, const struct grain *grain, enum rate rate)
{
    case_describe(scene->c, "Strides around each power of two above 2048, and at and just under the device's limit or "
                            "2^24, whichever is less.");
    const uint32_t limit = scene_limit(scene, LIMIT_STRIDE);
    const struct boundaries list = boundaries_between(REQUIRED_STRIDE, limit, grain->bytes);
    const uint32_t buffer = case_add_buffer(scene->c, 2 * (uint64_t)limit + 64);
    for (uint32_t i = 0; i < list.count; i++) {
        const uint32_t number = scene->layout.binding_count;
        address_add_lane(scene, (struct lane){grain->format, list.values[i], 0, 4 * number}, rate);
        scene->buffers[number].buffer = buffer;
        if (number + 1 == LANES || i + 1 == list.count) {
            read_stored_components(scene);
            scene_run(scene, 3, 3);
            clear_layout(scene);
        }
    }
}

/* What an attribute offset is paired with. */
enum enclosure { INSIDE_STRIDE, PAST_STRIDE, ZERO_STRIDE, ENCLOSURE_COUNT };

static const char *const enclosure_names[ENCLOSURE_COUNT] = {"wide_stride", "short_stride", "zero_stride"};

static void draw_offsets(struct scene *scene, const struct grain *grain, const struct boundaries *list, uint32_t stride,
                         enum rate rate)
{
    const uint32_t buffer = case_add_buffer(scene->c, 2 * (uint64_t)stride + list->values[list->count - 1] + 64);
    for (uint32_t first = 0; first < list->count; first += ATTRIBUTES) {
        scene_binding(scene, 0, stride, rate);
        scene->buffers[0].buffer = buffer;
        for (uint32_t i = first; i < MIN(first + ATTRIBUTES, list->count); i++) {
            const bool cramped = list->values[i] + 1 == stride;
            scene_attribute(scene, i - first, 0, cramped ? R8 : grain->format, list->values[i]);
        }
        read_stored_components(scene);
        scene_run(scene, 3, 3);
        clear_layout(scene);
    }
}

static void offset_boundaries(struct scene *scene, const struct grain *grain, enum enclosure enclosure, enum rate rate,
                              bool of_device)
{
    case_describe(scene->c, "Attribute offsets around each power of two %s.",
                  of_device ? "above 2047, and at and just under the device's limit or 2^24, whichever is less"
                            : "and at and just under the required 2047");
    uint32_t limit = of_device ? scene_limit(scene, LIMIT_OFFSET) : REQUIRED_OFFSET;
    uint32_t stride = enclosure == PAST_STRIDE ? scene_stride(scene, 12) : 0;
    if (enclosure == INSIDE_STRIDE) {
        stride = of_device ? scene_limit(scene, LIMIT_STRIDE) : REQUIRED_STRIDE;
        stride -= stride % scene_stride(scene, 4);
        limit = MIN(limit, stride - 1);
    }
    const struct boundaries list =
        boundaries_between(of_device ? REQUIRED_OFFSET + 1 : 2 * grain->bytes, limit, grain->bytes);
    draw_offsets(scene, grain, &list, stride, rate);
}

static void offer_boundaries(struct suite *suite, enum path path, const struct grain *grain, enum rate rate)
{
    const char *rate_name = address_rate_names[rate];
    struct scene *scene = NULL;
    if ((scene = suite_case(suite, path, "stride.up_to_2048.%s.%s", grain->name, rate_name)))
        stride_boundaries(scene, grain, rate);
    if ((scene = suite_case(suite, path, "stride.maximum.%s.%s", grain->name, rate_name)))
        largest_strides(scene, grain, rate);
    for (enum enclosure enclosure = 0; enclosure < ENCLOSURE_COUNT; enclosure++) {
        const char *name = enclosure_names[enclosure];
        if (enclosure == PAST_STRIDE && path == PATH_STRIDE)
            continue;
        case_offer *offer = offer_for(((uint32_t)(grain - grains) + path + enclosure) % RATE_COUNT == rate);
        if ((scene = offer(suite, path, "offset.up_to_2047.%s.%s.%s", name, grain->name, rate_name)))
            offset_boundaries(scene, grain, enclosure, rate, false);
        if ((scene = suite_case(suite, path, "offset.maximum.%s.%s.%s", name, grain->name, rate_name)))
            offset_boundaries(scene, grain, enclosure, rate, true);
    }
}

/* The attribute is the last byte of each element, so one lane tries a stride and an offset, on any path. */
static void every_distance(struct scene *scene, uint32_t first, uint32_t last)
{
    case_describe(scene->c, "Every fourth stride from %u to %u, each with the attribute offset one below it.", first,
                  last);
    for (uint32_t stride = first; stride <= last; stride += 4) {
        const enum rate rate = (stride / 4 + scene->path) % RATE_COUNT;
        address_add_lane(scene, (struct lane){.format = R8, .stride = stride, .offset = stride - 1}, rate);
        if (scene->layout.binding_count == LANES)
            address_draw_lanes(scene);
    }
}

/* The paths take turns, so that each meets every range and every remainder. The full product runs when asked for. */
static void offer_sweeps(struct suite *suite, enum path path)
{
    for (uint32_t block = 0; block < REQUIRED_STRIDE; block += 256) {
        for (uint32_t first = block + 1; first <= block + 4; first++) {
            const uint32_t last = first + 252;
            struct scene *scene =
                offer_for((block / 256 + first) % PATH_COUNT == path)(suite, path, "sweep.%04u_to_%04u", first, last);
            if (scene)
                every_distance(scene, first, last);
        }
    }
}

/* The instance-rate binding takes the offsets in the opposite order. */
static void draw_bind_offsets(struct scene *scene, const struct grain *grain, const struct boundaries *list)
{
    const uint32_t buffer = case_add_buffer(scene->c, list->values[list->count - 1] + 1024);
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        address_add_lane(scene, (struct lane){grain->format, scene_stride(scene, 4 + 8 * rate), 4 * rate, 0}, rate);
        scene->buffers[rate].buffer = buffer;
    }
    read_stored_components(scene);
    for (uint32_t i = 0; i < list->count; i++) {
        scene->buffers[RATE_VERTEX].offset = list->values[i];
        scene->buffers[RATE_INSTANCE].offset = list->values[list->count - 1 - i];
        if (i == 0)
            scene_bind(scene);
        else
            address_rebind(scene);
        add_draw(scene->c, (struct draw_record){.count = 5, .instances = 2, .first = i % 2, .first_instance = i % 3});
    }
}

static void offer_bind_offsets(struct suite *suite, enum path path, const struct grain *grain)
{
    struct scene *scene = suite_case(suite, path, "bind_offset.small.%s", grain->name);
    if (scene) {
        struct boundaries list = {0};
        for (uint32_t i = 0; i < MAX_BOUNDARIES; i++)
            add_boundary(&list, i * grain->bytes, UINT32_MAX);
        case_describe(scene->c, "Every bind offset up to %u, at both rates.", list.values[list.count - 1]);
        draw_bind_offsets(scene, grain, &list);
    }
    if ((scene = suite_case(suite, path, "bind_offset.powers_of_two.%s", grain->name))) {
        const struct boundaries list = boundaries_between(64, (1U << 24) + 2 * grain->bytes, grain->bytes);
        case_describe(scene->c, "Bind offsets on both sides of each power of two up to 2^24, at both rates.");
        draw_bind_offsets(scene, grain, &list);
    }
}

static void offer_rows(struct suite *suite, enum path path, enum rate rate)
{
    const char *rate_name = address_rate_names[rate];
    struct scene *scene = NULL;
    for (const struct lane_row *row = lane_rows; row < lane_rows + COUNT_OF(lane_rows); row++)
        if ((path != PATH_STRIDE || suits_bind_strides(row)) &&
            (scene = suite_case(suite, path, "%s.%s", row->name, rate_name)))
            draw_lane_row(scene, row, rate);
    for (const struct sharing_row *row = sharing_rows; row < sharing_rows + COUNT_OF(sharing_rows); row++)
        if ((scene = suite_case(suite, path, "neighbours.%s.%s", row->name, rate_name)))
            draw_sharing_row(scene, row, rate);
}

void family_address(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (enum rate rate = 0; rate < RATE_COUNT; rate++)
            offer_rows(suite, path, rate);
        for (const struct grain *grain = grains; grain < grains + COUNT_OF(grains); grain++) {
            offer_boundaries(suite, path, grain, RATE_VERTEX);
            offer_boundaries(suite, path, grain, RATE_INSTANCE);
            offer_bind_offsets(suite, path, grain);
        }
        offer_sweeps(suite, path);
        address_offer_alignment(suite, path);
        address_offer_reach(suite, path);
    }
}
