#include "suite/state/change.h"

#include "suite/scene/setup.h"

/* These come on top of the basic changes. */
static const struct change changes[] = {
    {"format_unorm_to_snorm", SETUP_FORMAT, FORMAT_R16G16_UNORM, FORMAT_R16G16_SNORM},
    {"format_unorm_to_sfloat", SETUP_FORMAT, FORMAT_R16G16_UNORM, FORMAT_R16G16_SFLOAT},
    {"format_uint_to_sint", SETUP_FORMAT, FORMAT_R8G8_UINT, FORMAT_R8G8_SINT},
    {"format_sfloat_to_uint", SETUP_FORMAT, FORMAT_R32G32_SFLOAT, FORMAT_R32G32_UINT},
    {"format_channels_1_to_2", SETUP_FORMAT, FORMAT_R32_UINT, FORMAT_R32G32_UINT},
    {"format_channels_4_to_3", SETUP_FORMAT, FORMAT_R32G32B32A32_SFLOAT, FORMAT_R32G32B32_SFLOAT},
    {"format_of_equal_size", SETUP_FORMAT, FORMAT_R32_UINT, FORMAT_R8G8B8A8_UINT},
    {"format_swizzle", SETUP_FORMAT, FORMAT_R8G8B8A8_UNORM, FORMAT_B8G8R8A8_UNORM},
    {"format_packing", SETUP_FORMAT, FORMAT_R8G8B8A8_UNORM, FORMAT_A2B10G10R10_UNORM_PACK32},
    {"offset_zero", SETUP_OFFSET, 8, 0},
    {"attribute_binding", SETUP_SOURCE, 0, 1},
    {"location_moved", SETUP_LOCATION, 0, 8},
    {"location_swapped", SETUP_SWAPPED, false, true},
    {"attribute_order", SETUP_ATTRIBUTES_DESCEND, false, true},
    {"attribute_removed", SETUP_PRESENCE, PRESENT, WITHOUT_ATTRIBUTE},
    {"attribute_added", SETUP_PRESENCE, WITHOUT_ATTRIBUTE, PRESENT},
    {"offset_descending", SETUP_OFFSET, 4, 8, {SETUP_ATTRIBUTES_DESCEND, true}},

    {"binding_stride_to_zero", SETUP_STRIDE, 48, 0},
    {"binding_stride_from_zero", SETUP_STRIDE, 0, 48},
    {"binding_stride_2048_to_zero", SETUP_STRIDE, 2048, 0},
    {"binding_stride_descending", SETUP_STRIDE, 48, 32, {SETUP_BINDINGS_DESCEND, true}},
    {"binding_stride_one_call", SETUP_STRIDE, 48, 32, {SETUP_BINDS_ALL, true}},
    {"binding_stride_highest", SETUP_STRIDE, 48, 32, {SETUP_NUMBER, HIGHEST_NUMBERS}},
    {"binding_number", SETUP_NUMBER, 0, 4},
    {"binding_number_highest", SETUP_NUMBER, 0, HIGHEST_NUMBERS},
    {"binding_order", SETUP_BINDINGS_DESCEND, false, true},
    {"binding_added", SETUP_PRESENCE, WITHOUT_BINDING, PRESENT},

    {"buffer_shared", SETUP_BUFFER, OWN_BUFFER, NEIGHBOURS_BUFFER, {SETUP_BUFFER_OFFSET, 0}},
    {"buffer_one_call", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_BINDS_ALL, true}},
    {"buffer_highest", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_NUMBER, HIGHEST_NUMBERS}},
    {"buffer_at_stride_zero", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_STRIDE, 0}},
    {"buffer_at_divisor_0", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_DIVISOR, 0}},
    {"buffer_at_divisor_2", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_DIVISOR, 2}},
    {"buffer_to_null", SETUP_BUFFER, OWN_BUFFER, NULL_BUFFER, {SETUP_BUFFER_OFFSET, 0}},
    {"buffer_to_null_one_call", SETUP_BUFFER, OWN_BUFFER, NULL_BUFFER, {SETUP_BINDS_ALL, true}},
    {"buffer_from_null", SETUP_BUFFER, NULL_BUFFER, OWN_BUFFER},
    {"buffer_null_defaults", SETUP_BUFFER, OWN_BUFFER, NULL_BUFFER, {SETUP_ROWS, 4}},
    {"buffer_offset_zero", SETUP_BUFFER_OFFSET, 32, 0},
    {"buffer_offset_one_call", SETUP_BUFFER_OFFSET, 16, 20, {SETUP_BINDS_ALL, true}},
    {"buffer_offset_highest", SETUP_BUFFER_OFFSET, 16, 20, {SETUP_NUMBER, HIGHEST_NUMBERS}},
    {"buffer_offset_at_stride_zero", SETUP_BUFFER_OFFSET, 16, 20, {SETUP_STRIDE, 0}},

    {"shader_twin", SETUP_TWIN, false, true},
    {"shader_input_removed", SETUP_PRESENCE, PRESENT, WITHOUT_INPUT},
    {"shader_input_added", SETUP_PRESENCE, WITHOUT_INPUT, PRESENT},
    {"shader_components", SETUP_ROWS, 1, 4},
    {"shader_built_ins", SETUP_READS_INDICES, false, true},
    {"shader_geometry", SETUP_STAGE, STAGE_NONE, STAGE_GEOMETRY},
    {"shader_tessellation", SETUP_STAGE, STAGE_NONE, STAGE_TESSELLATION},
    {"topology", SETUP_TOPOLOGY, TOPOLOGY_POINTS, TOPOLOGY_LINES},
};

/* Only robustness shows a size. Three elements end within every draw, and 32 hold them all. */
static const struct change size_changes[] = {
    {"shorter", SETUP_SIZE, 32, 3},
    {"longer", SETUP_SIZE, 3, 32},
    {"one_call", SETUP_SIZE, 32, 3, {SETUP_BINDS_ALL, true}},
    {"to_null_sizes", SETUP_SIZE, 3, NO_SIZE},
    {"to_whole_size", SETUP_SIZE, 3, TO_THE_END},
    {"kept_with_other_buffer", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER, {SETUP_SIZE, 3}},
    {"kept_with_other_pipeline", SETUP_TWIN, false, true, {SETUP_SIZE, 3}},
};

/* Each bit of a range is flipped alone, as far as the device's limits allow. */
static const struct bit_sweep {
    struct change change;
    uint32_t first_bit;
    uint32_t last_bit;
} bit_sweeps[] = {
    {{"offset_low", SETUP_OFFSET, 8, .given = {SETUP_FORMAT, FORMAT_R8G8B8A8_UINT}}, 0, 1},
    {{"offset_high", SETUP_OFFSET, 4}, 4, 16},
    {{"binding_stride_low", SETUP_STRIDE, 32, .given = {SETUP_FORMAT, FORMAT_R8G8B8A8_UINT}}, 0, 1},
    {{"binding_stride_high", SETUP_STRIDE, 24}, 5, 16},
    {{"buffer_offset_low", SETUP_BUFFER_OFFSET, 8, .given = {SETUP_FORMAT, FORMAT_R8G8B8A8_UINT}}, 0, 1},
    {{"buffer_offset_high", SETUP_BUFFER_OFFSET, 4}, 3, 17},
    {{"divisor_high", SETUP_DIVISOR, 2}, 7, 31},
};

static void draw_in_every_kind(struct sequence *sequence, struct setup a, struct setup b)
{
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        setup_set_draw_kind(&a, kind);
        setup_set_draw_kind(&b, kind);
        sequence_there_and_back(sequence, &a, &b);
    }
}

/* A change that is taken back before any draw, then one that is followed by a redundant repeat of itself. */
static void set_twice(struct sequence *sequence, const struct setup *a, const struct setup *b)
{
    sequence_prepare(sequence, b, false);
    sequence_draw(sequence, a);
    sequence_prepare(sequence, b, false);
    sequence_prepare(sequence, b, true);
    sequence_draw(sequence, b);
}

static void change_each_slot(struct sequence *sequence, const struct setup *a, enum setup_field field, uint32_t value)
{
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        const struct setup b = setup_with(sequence, a, slot, field, value);
        draw_in_every_kind(sequence, *a, b);
        set_twice(sequence, a, &b);
    }
}

static void one_change(struct scene *scene, const struct route *route, const struct change *change)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c,
                  "One change (%s) and back, in the first, middle and last binding, before each kind of draw; then "
                  "taken back and repeated with no draw between.",
                  change->name);
    setup_start_change(&sequence, &a, change);
    change_each_slot(&sequence, &a, change->field, change->to);
}

static void change_together(struct scene *scene, const struct route *route, const struct change *change)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c, "One change (%s) and back, in all bindings at once. They are listed in descending order.",
                  change->name);
    a.bindings_descend = true;
    setup_start_change(&sequence, &a, change);
    draw_in_every_kind(&sequence, a, setup_with(&sequence, &a, ALL_SLOTS, change->field, change->to));
}

/* A new layout costs a compilation, so only what needs none goes through every binding. */
static void change_among_many(struct scene *scene, const struct route *route, const struct change *change)
{
    const uint32_t count = MIN(scene_limit(scene, LIMIT_BINDINGS), scene_limit(scene, LIMIT_ATTRIBUTES));
    const bool each = change->field == SETUP_BUFFER || change->field == SETUP_BUFFER_OFFSET;
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, route, count);
    case_describe(scene->c, "With all bindings in use, one change (%s) and back in %s.", change->name,
                  each ? "each in turn" : "the last");
    setup_start_change(&sequence, &a, change);
    setup_set(&sequence, &a, ALL_SLOTS, SETUP_ROWS, 1);
    for (uint32_t slot = each ? 0 : count - 1; slot < count; slot++) {
        const struct setup b = setup_with(&sequence, &a, slot, change->field, change->to);
        sequence_there_and_back(&sequence, &a, &b);
    }
}

static uint32_t largest_value(const struct scene *scene, const struct route *route, enum setup_field field)
{
    if (field == SETUP_BUFFER_OFFSET)
        return UINT32_MAX;
    if (field != SETUP_OFFSET)
        return scene_limit(scene, field == SETUP_STRIDE ? LIMIT_STRIDE : LIMIT_DIVISOR);
    /* VUID-vkCmdBindVertexBuffers2-pStrides-06209: the stride has to hold the attribute. */
    const uint32_t offset = scene_limit(scene, LIMIT_OFFSET);
    return route->bound_strides ? MIN(offset, scene_limit(scene, LIMIT_STRIDE) - 16) : offset;
}

static void flip_bits(struct scene *scene, const struct route *route, const struct bit_sweep *sweep)
{
    const struct change *change = &sweep->change;
    const uint32_t largest = largest_value(scene, route, change->field);
    uint32_t last_bit = sweep->last_bit;
    while ((change->from ^ 1U << last_bit) > largest)
        last_bit--;
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c, "Between draws, a value (%s) changes in one bit alone, and back.", change->name);
    setup_start_change(&sequence, &a, change);
    if (change->field == SETUP_OFFSET && route->bound_strides)
        setup_set(&sequence, &a, ALL_SLOTS, SETUP_STRIDE, (1U << MAX(last_bit, 4)) + 16);
    /* A field that is too narrow loses all its upper bits, so a few of a divisor's are enough. */
    for (uint32_t bit = sweep->first_bit; bit <= last_bit; bit++) {
        if (change->field == SETUP_DIVISOR && bit % 8 && bit != last_bit)
            continue;
        const struct setup b = setup_with(&sequence, &a, bit % SLOTS, change->field, change->from ^ 1U << bit);
        sequence_there_and_back(&sequence, &a, &b);
    }
}

/* The first of the pair is also the first that the driver sees, which matters where it caches fetch code. */
static void change_divisor(struct scene *scene, const struct route *route, struct setting from, struct setting to)
{
    struct sequence sequence;
    struct setup base = sequence_open(&sequence, scene, route, SLOTS);
    case_describe(scene->c, "Only the rate or divisor of one binding changes, and back, before each kind of draw.");
    const uint32_t slot = 2 * scene_variant(scene, "binding", 2);
    setup_set(&sequence, &base, 1, SETUP_DIVISOR, NONE);
    const struct setup a = setup_with(&sequence, &base, slot, from.field, from.value);
    const struct setup b = setup_with(&sequence, &base, slot, to.field, to.value);
    draw_in_every_kind(&sequence, a, b);
    set_twice(&sequence, &a, &b);
}

static void offer_divisors(struct suite *suite, const struct route *route)
{
    static const struct {
        const char *name;
        struct setting setting;
    } rates[] = {{"vertex", {SETUP_NONE}},  {"instance", {SETUP_DIVISOR, NONE}}, {"0", {SETUP_DIVISOR, 0}},
                 {"1", {SETUP_DIVISOR, 1}}, {"2", {SETUP_DIVISOR, 2}},           {"3", {SETUP_DIVISOR, 3}}};
    for (uint32_t from = 0; from < COUNT_OF(rates); from++) {
        for (uint32_t to = 0; to < COUNT_OF(rates); to++) {
            /* vkCmdSetVertexInputEXT has only one way to say 1. */
            const bool undescribed = rates[from].setting.value == NONE || rates[to].setting.value == NONE;
            if (from == to || (undescribed && route->dynamic_input))
                continue;
            struct scene *scene = suite_case(suite, route->path, "divisor.%s_to_%s", rates[from].name, rates[to].name);
            if (scene)
                change_divisor(scene, route, rates[from].setting, rates[to].setting);
        }
    }
}

static void change_counts(struct scene *scene, const struct route *route, enum slot_parts presence)
{
    static const uint32_t counts[] = {1, 2, 8, 2, 1, 5, 0, 8, 5, 1, 8, 0, 1};
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, route, 8);
    case_describe(scene->c, "Eight buffers are bound once, and the number in use goes up and down, as far as 0.");
    for (uint32_t i = 0; i < COUNT_OF(counts); i++) {
        for (uint32_t slot = 0; slot < setup.slot_count; slot++)
            setup.slots[slot].presence = slot < counts[i] ? PRESENT : presence;
        sequence_draw(&sequence, &setup);
    }
}

static void far_buffers(struct scene *scene, const struct route *route)
{
    struct sequence sequence;
    const struct setup a = sequence_open(&sequence, scene, route, SLOTS);
    const struct setup b = setup_with(&sequence, &a, 0, SETUP_BUFFER, SPARE_BUFFER);
    case_describe(scene->c, "Draws alternate between two buffers whose addresses agree in the low 32 bits.");
    scene->c->buffers[a.slots[0].buffer.buffer].placement = PLACE_LOW;
    scene->c->buffers[sequence.spare_buffer].placement = PLACE_HIGH;
    draw_in_every_kind(&sequence, a, b);
}

static void offer_sizes(struct suite *suite, const struct route *route)
{
    static const struct change level = {"robustness", SETUP_ROBUSTNESS, ROBUSTNESS_1, ROBUSTNESS_2, {SETUP_SIZE, 3}};
    struct scene *scene = NULL;
    for (const struct change *change = size_changes; change < size_changes + COUNT_OF(size_changes); change++) {
        for (enum capability robust = CAP_ROBUST; robust <= CAP_ROBUST2; robust++) {
            if ((scene = suite_case(suite, route->path, "size.%s.%s", change->name,
                                    robust == CAP_ROBUST ? "robust" : "robust2"))) {
                case_enable(scene->c, robust);
                one_change(scene, route, change);
            }
        }
    }
    if (route->path != PATH_OBJECT && (scene = suite_case(suite, route->path, "size.pipeline_robustness")))
        one_change(scene, route, &level);
}

static void offer_on_path(struct suite *suite, const struct route *route)
{
    const enum path path = route->path;
    struct scene *scene = NULL;
    for (const struct change *change = changes; change < changes + COUNT_OF(changes); change++)
        if ((scene = suite_case(suite, path, "change.%s", change->name)))
            one_change(scene, route, change);
    for (const struct change *change = basic_changes; change < basic_changes + BASIC_CHANGE_COUNT; change++) {
        if ((scene = suite_case(suite, path, "together.%s", change->name)))
            change_together(scene, route, change);
        if ((scene = suite_case(suite, path, "many.%s", change->name)))
            change_among_many(scene, route, change);
    }
    for (const struct bit_sweep *sweep = bit_sweeps; sweep < bit_sweeps + COUNT_OF(bit_sweeps); sweep++)
        if ((scene = suite_case(suite, path, "bits.%s", sweep->change.name)))
            flip_bits(scene, route, sweep);
    if ((scene = suite_case(suite, path, "bits.buffers_4_gib_apart")))
        far_buffers(scene, route);
    if ((scene = suite_case(suite, path, "count.bindings")))
        change_counts(scene, route, WITHOUT_BINDING);
    if ((scene = suite_case(suite, path, "count.attributes")))
        change_counts(scene, route, WITHOUT_ATTRIBUTE);
    offer_divisors(suite, route);
    offer_sizes(suite, route);
}

void state_offer_changes(struct suite *suite)
{
    for (const struct route *route = routes; route < routes + ROUTE_COUNT; route++) {
        for (const struct change *change = basic_changes; change < basic_changes + BASIC_CHANGE_COUNT; change++) {
            struct scene *scene = suite_case(suite, route->path, "change.%s%s", change->name, route->suffix);
            if (scene)
                one_change(scene, route, change);
        }
    }
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_on_path(suite, &routes[path]);
}
