#include "suite/address/alignment.h"

/* The widest load that a driver is likely to use, and the span in which it may cross a cache line. */
enum { LOAD_BYTES = 16, LINE_BYTES = 64 };

/* Every pair of size and alignment, as integers and as a type that needs converting. */
static const enum format_id formats[] = {
    FORMAT_R8_UINT,
    FORMAT_R8G8_UNORM,
    FORMAT_R8G8B8_UINT,
    FORMAT_B8G8R8_UNORM,
    FORMAT_R8G8B8A8_SINT,
    FORMAT_B8G8R8A8_UNORM,
    FORMAT_R16_SFLOAT,
    FORMAT_R16G16_UINT,
    FORMAT_R16G16_SFLOAT,
    FORMAT_R16G16B16_SINT,
    FORMAT_R16G16B16_SFLOAT,
    FORMAT_R16G16B16A16_UINT,
    FORMAT_R16G16B16A16_SNORM,
    FORMAT_R32_UINT,
    FORMAT_R32G32_SFLOAT,
    FORMAT_R32G32B32_SINT,
    FORMAT_R32G32B32_SFLOAT,
    FORMAT_R32G32B32A32_UINT,
    FORMAT_R32G32B32A32_SFLOAT,
    FORMAT_R64_UINT,
    FORMAT_R64G64_UINT,
    FORMAT_R64_SFLOAT,
    FORMAT_R64G64_SFLOAT,
    FORMAT_R64G64B64_SFLOAT,
    FORMAT_R64G64B64A64_SFLOAT,
    FORMAT_R4G4_UNORM_PACK8,
    FORMAT_R5G6B5_UNORM_PACK16,
    FORMAT_A8B8G8R8_UINT_PACK32,
    FORMAT_A2B10G10R10_UNORM_PACK32,
    FORMAT_B10G11R11_UFLOAT_PACK32,
};

/* The span within which each aligned position is tried. */
static uint32_t period(enum format_id format)
{
    return format_size(format) <= 4 ? LOAD_BYTES / 2 : (uint32_t)round_up(format_size(format), LOAD_BYTES);
}

/* Rates alternate, and swap from one path to the next. */
static enum rate next_rate(const struct scene *scene)
{
    return (scene->next.layout.binding_count + scene->path) % RATE_COUNT;
}

/* The layout is as aligned as can be, so only the bind command tells the driver otherwise. */
static void by_bind_offset(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s at every legal bind offset up to 64, with an aligned stride and attribute offset.",
                  format_name(format));
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        address_add_lane(scene, (struct lane){format, scene_stride(scene, period(format)), 0, LINE_BYTES}, rate);
    }
    scene_read_stored(scene);
    scene_run(scene, VERTICES, 2);
    for (uint32_t offset = format_alignment(format); offset < LINE_BYTES; offset += format_alignment(format)) {
        scene->next.buffers[RATE_VERTEX].offset = offset;
        scene->next.buffers[RATE_INSTANCE].offset = LINE_BYTES - offset;
        address_rebind(scene);
        add_draw(scene->c, (struct draw_args){.count = 5, .instances = 2});
    }
}

static void by_attribute_offset(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s at every legal attribute offset up to %u, with an aligned stride and bind offset.",
                  format_name(format), period(format));
    for (uint32_t offset = format_alignment(format); offset <= period(format); offset += format_alignment(format))
        address_add_lane(scene, (struct lane){format, scene_stride(scene, 2 * period(format)), offset, 0},
                         next_rate(scene));
    address_draw_lanes(scene);
}

static void by_stride(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s with every legal padding of the stride below %u bytes, from an aligned first element.",
                  format_name(format), period(format));
    for (uint32_t padding = 0; padding < period(format); padding += format_alignment(format))
        address_add_lane(scene, (struct lane){format, format_size(format) + padding, 0, 0}, next_rate(scene));
    address_draw_lanes(scene);
}

static void by_two_offsets(struct scene *scene, enum format_id format)
{
    const uint32_t alignment = format_alignment(format);
    const uint32_t stride = scene_stride(scene, format_size(format) + 2 * alignment);
    case_describe(scene->c, "%s with a bind offset and an attribute offset that are aligned only in their sum.",
                  format_name(format));
    for (uint32_t i = 0; i < MAX(alignment - 1, RATE_COUNT); i++) {
        const uint32_t offset = 1 + i % (alignment - 1);
        address_add_lane(scene, (struct lane){format, stride, offset, (1 + i) * alignment - offset}, next_rate(scene));
    }
    address_draw_lanes(scene);
}

/* Lanes whose stride is no multiple of the alignment, and in which element 1 is aligned. */
static void add_uneven_lanes(struct scene *scene, enum format_id format, enum rate rate)
{
    const uint32_t alignment = format_alignment(format);
    const uint32_t even = format_size(format) + alignment;
    address_add_lane(scene, (struct lane){format, even + 1, alignment - 1, 0}, rate);
    address_add_lane(scene, (struct lane){format, even + alignment / 2, 0, alignment / 2}, rate);
}

static void by_single_element(struct scene *scene, enum format_id format)
{
    const uint32_t alignment = format_alignment(format);
    case_describe(scene->c, "%s with a misaligned stride, in draws of a single element whose address is aligned.",
                  format_name(format));
    add_uneven_lanes(scene, format, RATE_VERTEX);
    add_uneven_lanes(scene, format, RATE_INSTANCE);
    scene_read_stored(scene);
    scene_allocate(scene, 4 * alignment, 4 * alignment);
    scene_bind(scene);
    for (uint32_t i = 0; i < 4; i++)
        add_draw(scene->c, (struct draw_args){.count = 1,
                                              .instances = 1,
                                              .first = 1 + i * alignment,
                                              .first_instance = 1 + (3 - i) * alignment});
}

static void by_spaced_indices(struct scene *scene, enum format_id format)
{
    const uint32_t alignment = format_alignment(format);
    case_describe(scene->c, "%s with a misaligned stride, and indices %u apart that reach only aligned addresses.",
                  format_name(format), alignment);
    add_uneven_lanes(scene, format, RATE_VERTEX);
    scene_read_stored(scene);
    scene_allocate(scene, VERTICES * alignment, 0);
    scene_bind(scene);
    add_indices(scene->c, 16, &(struct index_run){1, (int32_t)alignment, VERTICES}, 1);
    add_draw(scene->c, (struct draw_args){.count = VERTICES, .instances = 1})->indexed = true;
}

void address_offer_alignment(struct suite *suite, enum path path)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, enum format_id format);
        bool misaligns_terms; /* which cannot be done to a format that any address suits */
    } ways[] = {
        {"by_bind_offset", by_bind_offset, false},
        {"by_attribute_offset", by_attribute_offset, false},
        {"by_stride", by_stride, false},
        {"sum_of_offsets", by_two_offsets, true},
        {"sum_at_one_element", by_single_element, true},
        {"sum_at_spaced_indices", by_spaced_indices, true},
    };
    for (uint32_t i = 0; i < COUNT_OF(formats); i++) {
        for (uint32_t way = 0; way < COUNT_OF(ways); way++) {
            if (ways[way].misaligns_terms && format_alignment(formats[i]) == 1)
                continue;
            struct scene *scene = suite_case(suite, path, "alignment.%s.%s", format_name(formats[i]), ways[way].name);
            if (scene)
                ways[way].build(scene, formats[i]);
        }
    }
}
