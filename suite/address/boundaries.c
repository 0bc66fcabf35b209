#include "suite/address/boundaries.h"

#include "suite/address/lanes.h"

typedef struct scene *case_offer(struct suite *suite, enum path path, const char *name_format, ...) PRINTF_LIKE(3);

/* For a product too large to run every time: what lies outside its covering runs only when asked for. */
static case_offer *offer_for(bool in_covering)
{
    return in_covering ? suite_case : suite_exhaustive_case;
}

enum { REQUIRED_STRIDE = 2048, REQUIRED_OFFSET = 2047, MAX_BOUNDARIES = 80, ATTRIBUTES = 16 };

/* Distances come in steps of one byte, which only 8-bit components allow, or of one 32-bit word. */
static const struct grain {
    const char *name;
    uint32_t bytes;
    enum format_id format;
} grains[] = {{"bytes", 1, FORMAT_R8G8_UINT}, {"words", 4, FORMAT_R32_UINT}};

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
        if (scene->next.layout.binding_count == LANES || i + 1 == list.count)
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
        const uint32_t number = scene->next.layout.binding_count;
        address_add_lane(scene, (struct lane){grain->format, list.values[i], 0, 4 * number}, rate);
        scene->next.buffers[number].buffer = buffer;
        if (number + 1 == LANES || i + 1 == list.count) {
            scene_read_stored(scene);
            scene_run(scene, 3, 3);
            address_clear_lanes(scene);
        }
    }
}

/* What an attribute offset is paired with. */
enum enclosure { INSIDE_STRIDE, PAST_STRIDE, ZERO_STRIDE, ENCLOSURE_COUNT };

static const char *const enclosure_names[ENCLOSURE_COUNT] = {
    [INSIDE_STRIDE] = "wide_stride", [PAST_STRIDE] = "short_stride", [ZERO_STRIDE] = "zero_stride"};

static void draw_offsets(struct scene *scene, const struct grain *grain, const struct boundaries *list, uint32_t stride,
                         enum rate rate)
{
    const uint32_t buffer = case_add_buffer(scene->c, 2 * (uint64_t)stride + list->values[list->count - 1] + 64);
    for (uint32_t first = 0; first < list->count; first += ATTRIBUTES) {
        scene_binding(scene, 0, stride, rate);
        scene->next.buffers[0].buffer = buffer;
        for (uint32_t i = first; i < MIN(first + ATTRIBUTES, list->count); i++) {
            const bool cramped = list->values[i] + 1 == stride;
            scene_attribute(scene, i - first, 0, cramped ? FORMAT_R8_UINT : grain->format, list->values[i]);
        }
        scene_read_stored(scene);
        scene_run(scene, 3, 3);
        address_clear_lanes(scene);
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
        address_add_lane(scene, (struct lane){.format = FORMAT_R8_UINT, .stride = stride, .offset = stride - 1}, rate);
        if (scene->next.layout.binding_count == LANES)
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
        scene->next.buffers[rate].buffer = buffer;
    }
    scene_read_stored(scene);
    for (uint32_t i = 0; i < list->count; i++) {
        scene->next.buffers[RATE_VERTEX].offset = list->values[i];
        scene->next.buffers[RATE_INSTANCE].offset = list->values[list->count - 1 - i];
        if (i == 0)
            scene_bind(scene);
        else
            address_rebind(scene);
        add_draw(scene->c, (struct draw_args){.count = 5, .instances = 2, .first = i % 2, .first_instance = i % 3});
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

void address_offer_boundaries(struct suite *suite, enum path path)
{
    for (const struct grain *grain = grains; grain < grains + COUNT_OF(grains); grain++) {
        offer_boundaries(suite, path, grain, RATE_VERTEX);
        offer_boundaries(suite, path, grain, RATE_INSTANCE);
        offer_bind_offsets(suite, path, grain);
    }
    offer_sweeps(suite, path);
}
