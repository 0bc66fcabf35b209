#include "suite/address/rows.h"

#include "suite/address/lanes.h"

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
    binding->stride = scene_stride(scene, (uint32_t)round_up(layout_extent(&scene->next.layout, 0), 4));
    address_draw_lanes(scene);
}

void address_offer_rows(struct suite *suite, enum path path, enum rate rate)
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
