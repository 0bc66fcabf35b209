/* [fxvertex-attrib], [fxvertex-input]: which buffer feeds which location, however both are numbered and bound. */
#include "suite/address_common.h"
#include "suite/families.h"

enum {
    VERTICES = 5,
    INSTANCES = 3,
    ELEMENTS = 8, /* that the two draws reach */
    PORTABLE_BINDINGS = 8,
    REQUIRED_COUNT = 16, /* of attributes, and of bindings without the portability subset */
    NAMED_COUNT = 32,    /* numbers and counts up to here have a case each; the rest depend on the device */
};

enum rates { ALL_VERTEX, ALL_INSTANCE, ODD_INSTANCE, EVEN_INSTANCE, RATES_COUNT };
enum order { ASCENDING, DESCENDING, SHUFFLED, ORDER_COUNT };
enum scale { PORTABLE, REQUIRED, MAXIMUM, SCALE_COUNT };

static const char *const rates_names[RATES_COUNT] = {"vertex", "instance", "odd_instance", "even_instance"};
static const char *const order_names[ORDER_COUNT] = {"ascending", "descending", "shuffled"};
static const char *const scale_names[SCALE_COUNT] = {"8_bindings", "16_bindings", "maximum"};

static uint32_t bindings_at(const struct scene *scene, enum scale scale)
{
    if (scale == MAXIMUM)
        return scene_limit(scene, LIMIT_BINDINGS);
    return scale == PORTABLE ? PORTABLE_BINDINGS : REQUIRED_COUNT;
}

static uint32_t attributes_at(const struct scene *scene, enum scale scale)
{
    return scale == MAXIMUM ? scene_limit(scene, LIMIT_ATTRIBUTES) : REQUIRED_COUNT;
}

static enum rate rate_of(enum rates rates, uint32_t position)
{
    const bool instance = rates == ALL_INSTANCE || rates == (position % 2 ? ODD_INSTANCE : EVEN_INSTANCE);
    return instance ? RATE_INSTANCE : RATE_VERTEX;
}

/* Mixed rates that swap from one path to the next. */
static enum rates alternating(const struct scene *scene)
{
    return scene->path % 2 ? EVEN_INSTANCE : ODD_INSTANCE;
}

/* Writes the numbers below `count`. */
static void arrange(uint32_t *items, uint32_t count, enum order order, struct rng *rng)
{
    for (uint32_t i = 0; i < count; i++)
        items[i] = order == DESCENDING ? count - 1 - i : i;
    if (order == SHUFFLED)
        rng_shuffle(rng, items, count);
}

/* No two bindings share a stride or a bind offset, so one that borrows from another reads other data. */
static void add_binding(struct scene *scene, uint32_t number, enum rate rate)
{
    scene_binding(scene, number, scene_stride(scene, 16 + 4 * number), rate);
    scene->buffers[number].offset = 4 * (number + 1);
}

/* Seven formats, so that locations a power of two apart differ. */
static enum format_id format_at(uint32_t location)
{
    static const enum format_id formats[] = {FORMAT_R32_UINT,       FORMAT_R32G32B32_SFLOAT, FORMAT_R32_SINT,
                                             FORMAT_B8G8R8A8_UNORM, FORMAT_R16_SINT,         FORMAT_R32G32_UINT,
                                             FORMAT_R32_SFLOAT};
    return formats[location % COUNT_OF(formats)];
}

static void add_attribute(struct scene *scene, uint32_t location, uint32_t binding)
{
    scene_append(scene, location, binding, format_at(location));
}

/* Numbers from 0, with the attributes dealt out in turn. If those are too few, the last bindings get them. */
static void add_dense_layout(struct scene *scene, uint32_t bindings, uint32_t attributes, enum rates rates)
{
    for (uint32_t number = 0; number < bindings; number++)
        add_binding(scene, number, rate_of(rates, number));
    for (uint32_t location = 0; location < attributes; location++)
        add_attribute(scene, location, location % MAX(bindings, 1) + bindings - MIN(attributes, bindings));
}

/* One for each binding, unless the device reports fewer attributes than bindings. */
static uint32_t attributes_for(const struct scene *scene, uint32_t bindings)
{
    return bindings <= REQUIRED_COUNT ? bindings : MIN(bindings, scene_limit(scene, LIMIT_ATTRIBUTES));
}

static void add_draws(struct test_case *c)
{
    add_draw(c, (struct draw_record){.count = VERTICES, .instances = INSTANCES});
    add_draw(c,
             (struct draw_record){.count = 2, .instances = 3, .first = ELEMENTS - 2, .first_instance = ELEMENTS - 3});
}

static void bind_and_draw(struct scene *scene)
{
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    scene_bind(scene);
    add_draws(scene->c);
}

/* Leaves the scene empty but for its buffers, which suit any smaller layout. */
static void draw_layout(struct scene *scene)
{
    read_stored_components(scene);
    bind_and_draw(scene);
    scene->layout.binding_count = 0;
    scene->layout.attribute_count = 0;
    scene->shader.input_count = 0;
}

/* For cases that bind their buffers in a way of their own. */
static void bind_all_but_buffers(struct scene *scene)
{
    const struct pipeline pipeline = scene_pipeline(scene);
    case_add_step(scene->c, STEP_BEGIN_PASS);
    add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->layout);
}

/* Four attributes, and where their bytes lie. */
static const struct arrangement {
    const char *name;
    const char *description;
    uint32_t bindings;
    bool one_buffer;
    uint32_t spacing; /* of the bind offsets in one buffer */
    uint32_t stride;  /* 0 for one that differs by binding */
} arrangements[] = {
    {"interleaved", "All attributes on one binding.", 1, false, 0, 0},
    {"paired", "Two bindings that feed alternate locations.", 2, false, 0, 0},
    {"separate", "A binding and a buffer for each attribute.", 4, false, 0, 0},
    {"separate_alike", "Bindings that differ in nothing but their buffers.", 4, false, 0, 16},
    {"one_buffer_planar", "Each binding has its own part of one buffer.", 4, true, 512, 0},
    {"one_buffer_interleaved", "The bind offsets interleave the bindings in one buffer.", 4, true, 16, 64},
    {"one_buffer_one_offset", "Bindings with different strides start at the same byte.", 4, true, 0, 0},
    {"one_buffer_alike", "Bindings with the same buffer, offset and stride.", 4, true, 0, 16},
};

static void draw_arrangement(struct scene *scene, const struct arrangement *arrangement, enum rates rates)
{
    case_describe(scene->c, "%s", arrangement->description);
    add_dense_layout(scene, arrangement->bindings, 4, rates);
    const uint32_t buffer = arrangement->one_buffer ? case_add_buffer(scene->c, 4096) : UNALLOCATED;
    for (uint32_t number = 0; number < arrangement->bindings; number++) {
        if (arrangement->stride)
            scene->layout.bindings[number].stride = scene_stride(scene, arrangement->stride);
        scene->buffers[number] = (struct bound_buffer){.buffer = buffer, .offset = number * arrangement->spacing};
    }
    draw_layout(scene);
}

static void binding_alone(struct scene *scene, uint32_t number)
{
    add_binding(scene, number, rate_of(alternating(scene), number));
    add_attribute(scene, 0, number);
    draw_layout(scene);
}

static void location_alone(struct scene *scene, uint32_t location)
{
    add_binding(scene, 0, rate_of(alternating(scene), location));
    add_attribute(scene, location, 0);
    draw_layout(scene);
}

static void count_of_bindings(struct scene *scene, uint32_t last)
{
    add_dense_layout(scene, last + 1, attributes_for(scene, last + 1), alternating(scene));
    draw_layout(scene);
}

static void count_of_attributes(struct scene *scene, uint32_t last)
{
    add_dense_layout(scene, 1, last + 1, ALL_VERTEX);
    draw_layout(scene);
}

static const struct series {
    const char *name;
    const char *description;
    void (*draw)(struct scene *scene, uint32_t last_number);
    enum limit limit;
    uint32_t counted_from; /* 0 for numbers, 1 for counts */
} all_series[] = {
    {"alone.binding", "A layout whose only binding has this number.", binding_alone, LIMIT_BINDINGS, 0},
    {"alone.location", "A layout whose only attribute has this location.", location_alone, LIMIT_ATTRIBUTES, 0},
    {"count.bindings", "This many bindings, with an attribute each.", count_of_bindings, LIMIT_BINDINGS, 1},
    {"count.attributes", "This many attributes on one binding.", count_of_attributes, LIMIT_ATTRIBUTES, 1},
};

static void offer_series(struct suite *suite, enum path path, const struct series *series)
{
    struct scene *scene = NULL;
    for (uint32_t number = 0; number < NAMED_COUNT; number++) {
        if ((scene = suite_case(suite, path, "%s_%02u", series->name, number + series->counted_from))) {
            case_describe(scene->c, "%s", series->description);
            series->draw(scene, number);
        }
    }
    if ((scene = suite_case(suite, path, "%s_maximum", series->name))) {
        case_describe(scene->c, "%s It is the largest that the device allows, then each down to %u.",
                      series->description, NAMED_COUNT + series->counted_from);
        uint32_t number = scene_limit(scene, series->limit);
        do
            series->draw(scene, --number);
        while (number > NAMED_COUNT);
    }
}

/* Position i of `count`, spread unevenly below `limit`. It avoids 0 if there is room, and ends on the last. */
static uint32_t spread(uint32_t i, uint32_t count, uint32_t limit)
{
    return ((i + 1) * limit + count - 1) / MAX(count, 1) - 1;
}

struct wiring {
    uint32_t bindings;
    uint32_t attributes;
    uint32_t binding_limit; /* more than `bindings` leaves gaps in the numbers */
    uint32_t location_limit;
    enum order binding_order; /* of the descriptions */
    enum order attribute_order;
    enum order feeds; /* of the bindings, as locations rise */
    enum rates rates;
};

static void draw_wiring(struct scene *scene, struct wiring wiring)
{
    struct rng rng = scene_rng(scene);
    uint32_t bindings[MAX_BINDINGS];
    uint32_t attributes[MAX_LOCATIONS];
    uint32_t feeds[MAX_BINDINGS];
    arrange(bindings, wiring.bindings, wiring.binding_order, &rng);
    arrange(attributes, wiring.attributes, wiring.attribute_order, &rng);
    arrange(feeds, wiring.bindings, wiring.feeds, &rng);
    for (uint32_t i = 0; i < wiring.bindings; i++)
        add_binding(scene, spread(bindings[i], wiring.bindings, wiring.binding_limit),
                    rate_of(wiring.rates, bindings[i]));
    for (uint32_t i = 0; i < wiring.attributes; i++)
        add_attribute(scene, spread(attributes[i], wiring.attributes, wiring.location_limit),
                      spread(feeds[attributes[i] % MAX(wiring.bindings, 1)], wiring.bindings, wiring.binding_limit));
    draw_layout(scene);
}

/* `numbering` is a scale whose numbers are used sparsely, or SCALE_COUNT for dense ones. */
static void draw_orders(struct scene *scene, enum scale numbering, enum order of_bindings, enum order of_attributes)
{
    const bool dense = numbering == SCALE_COUNT;
    const enum order feeds = (of_bindings + of_attributes + scene->path) % ORDER_COUNT;
    case_describe(scene->c, "Bindings described in %s order and attributes in %s order. Locations take %s bindings.",
                  order_names[of_bindings], order_names[of_attributes], order_names[feeds]);
    draw_wiring(scene, (struct wiring){5, 6, dense ? 5 : bindings_at(scene, numbering),
                                       dense ? 6 : attributes_at(scene, numbering), of_bindings, of_attributes, feeds,
                                       alternating(scene)});
}

static void offer_orders(struct suite *suite, enum path path)
{
    static const char *const numberings[SCALE_COUNT + 1] = {"sparse_in_8", "sparse_in_16", "sparse_in_maximum",
                                                            "dense"};
    struct scene *scene = NULL;
    for (enum scale numbering = 0; numbering <= SCALE_COUNT; numbering++)
        for (enum order bindings = 0; bindings < ORDER_COUNT; bindings++)
            for (enum order attributes = 0; attributes < ORDER_COUNT; attributes++)
                if ((scene = suite_case(suite, path, "order.%s.bindings_%s.attributes_%s", numberings[numbering],
                                        order_names[bindings], order_names[attributes])))
                    draw_orders(scene, numbering, bindings, attributes);
}

/* Some hardware takes VertexIndex and InstanceIndex from attributes or bindings of its own, behind the last. */
static void draw_everything(struct scene *scene, enum scale scale, enum rates rates, enum order order, bool indices)
{
    const uint32_t bindings = bindings_at(scene, scale);
    const uint32_t attributes = attributes_at(scene, scale);
    case_describe(scene->c, "%s attributes and bindings in one draw, in %s order%s.",
                  scale == MAXIMUM ? "All of the device's" : "The required number of", order_names[order],
                  indices ? ", with VertexIndex and InstanceIndex" : "");
    scene->shader.reads_indices = indices;
    draw_wiring(scene, (struct wiring){bindings, attributes, bindings, attributes, order, order, order, rates});
}

static void offer_everything(struct suite *suite, enum path path, enum scale scale)
{
    static const struct {
        enum rates rates;
        enum order order;
        bool indices;
    } rows[] = {{ALL_VERTEX, ASCENDING, true},    {ALL_INSTANCE, ASCENDING, false}, {ALL_INSTANCE, SHUFFLED, true},
                {ODD_INSTANCE, DESCENDING, true}, {EVEN_INSTANCE, SHUFFLED, false}, {ALL_VERTEX, DESCENDING, false}};
    for (uint32_t i = 0; i < COUNT_OF(rows); i++) {
        struct scene *scene = suite_case(suite, path, "all.%s.%s.%s.%s", scale_names[scale], rates_names[rows[i].rates],
                                         order_names[rows[i].order], rows[i].indices ? "with_indices" : "inputs_only");
        if (scene)
            draw_everything(scene, scale, rows[i].rates, rows[i].order, rows[i].indices);
    }
}

/* Six bindings with an attribute each. Each mask has a bit for each of them. */
static const struct usage {
    const char *name;
    const char *description;
    uint32_t bindings;   /* described */
    uint32_t attributes; /* described */
    uint32_t read;
    uint32_t bound;
} usages[] = {
    {"unused.first_attribute", "The shader leaves out the first attribute.", 0x3f, 0x3f, 0x3e, 0x3f},
    {"unused.middle_attributes", "The shader reads only the first and last attributes.", 0x3f, 0x3f, 0x21, 0x3f},
    {"unused.last_attribute", "The shader leaves out the last attribute.", 0x3f, 0x3f, 0x1f, 0x3f},
    {"unused.alternate_attributes", "The shader reads every second attribute.", 0x3f, 0x3f, 0x2a, 0x3f},
    {"unused.attributes_without_buffers", "Attributes that are not read need no buffer.", 0x3f, 0x3f, 0x16, 0x16},
    {"unused.first_binding", "The first binding has no attribute.", 0x3f, 0x3e, 0x3e, 0x3f},
    {"unused.middle_bindings", "Only the first and last bindings have attributes.", 0x3f, 0x21, 0x21, 0x3f},
    {"unused.last_binding", "The last binding has no attribute.", 0x3f, 0x1f, 0x1f, 0x3f},
    {"unused.bindings_without_buffers", "Bindings with no attribute need no buffer.", 0x3f, 0x1a, 0x1a, 0x1a},
    {"unused.buffers_around", "Buffers are bound below and above the described bindings.", 0x0c, 0x0c, 0x0c, 0x3f},
    {"unused.buffers_between", "Buffers are bound between the described bindings.", 0x29, 0x29, 0x29, 0x3f},
    {"no_inputs.empty", "A draw with no bindings, attributes or buffers.", 0, 0, 0, 0},
    {"no_inputs.buffers", "Buffers are bound, but nothing is described.", 0, 0, 0, 0x3f},
    {"no_inputs.bindings", "Bindings are described and bound, but no attribute is.", 0x3f, 0, 0, 0x3f},
    {"no_inputs.attributes", "Attributes are described and bound, but the shader has no input.", 0x3f, 0x3f, 0, 0x3f},
};

/* Binds `count` of the scene's buffers, described or not. */
static void bind_range(struct scene *scene, enum bind_command command, uint32_t first, uint32_t count)
{
    struct bind *bind = &case_add_step(scene->c, STEP_BIND)->bind;
    bind->command = command == BIND_1 && scene->path == PATH_STRIDE ? BIND_2 : command;
    bind->first = first;
    bind->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const struct binding *binding = layout_binding(&scene->layout, first + i);
        bind->buffers[i] = scene->buffers[first + i];
        bind->buffers[i].strided = scene->path == PATH_STRIDE;
        if (bind->buffers[i].strided)
            bind->buffers[i].stride = binding ? binding->stride : scene_stride(scene, 100);
    }
}

static void draw_usage(struct scene *scene, const struct usage *usage)
{
    case_describe(scene->c, "%s", usage->description);
    scene->shader.reads_indices = !usage->read;
    for (uint32_t i = 0; i < 6; i++) {
        if (usage->bindings >> i & 1)
            add_binding(scene, i, rate_of(alternating(scene), i));
        if (usage->attributes >> i & 1)
            add_attribute(scene, i, i);
        if (usage->read >> i & 1)
            scene_input(scene, (struct input){.type = scalar_for_format(format_at(i)), .rows = 4, .location = i});
        if (usage->bound >> i & 1)
            scene->buffers[i].buffer = case_add_buffer(scene->c, 1024);
    }
    bind_all_but_buffers(scene);
    for (uint32_t first = 0, end = 0; first < 6; first = end + 1) {
        for (end = first; usage->bound >> end & 1;)
            end++;
        if (end > first)
            bind_range(scene, BIND_1, first, end - first);
    }
    add_draws(scene->c);
}

/* A dense layout with buffers so large that any of them serves any binding, at any offset up to 1024. */
static void prepare_binds(struct scene *scene, uint32_t bindings)
{
    add_dense_layout(scene, bindings, attributes_for(scene, bindings), alternating(scene));
    read_stored_components(scene);
    for (uint32_t number = 0; number < bindings; number++)
        scene->buffers[number].buffer = case_add_buffer(scene->c, 4096);
    bind_all_but_buffers(scene);
}

/* Gives these bindings another buffer and offset than they had, and than their neighbours have. */
static void move_range(struct scene *scene, enum bind_command command, uint32_t first, uint32_t count)
{
    for (struct bound_buffer *bound = scene->buffers + first; bound < scene->buffers + first + count; bound++) {
        bound->buffer = (bound->buffer + 3) % scene->c->buffer_count;
        bound->offset = (bound->offset + 268) % 1024;
    }
    bind_range(scene, command, first, count);
}

static void bind_in_pieces(struct scene *scene, enum bind_command command, enum order order)
{
    case_describe(scene->c, "Buffers bound in pieces of one, two, three and five, in %s order.", order_names[order]);
    static const uint32_t lengths[] = {1, 2, 3, 5};
    struct rng rng = scene_rng(scene);
    prepare_binds(scene, PORTABLE_BINDINGS);
    for (const uint32_t *length = lengths; length < lengths + COUNT_OF(lengths); length++) {
        const uint32_t count = (PORTABLE_BINDINGS + *length - 1) / *length;
        uint32_t pieces[PORTABLE_BINDINGS];
        arrange(pieces, count, order, &rng);
        for (uint32_t i = 0; i < count; i++)
            move_range(scene, command, pieces[i] * *length, MIN(*length, PORTABLE_BINDINGS - pieces[i] * *length));
        add_draws(scene->c);
    }
}

static void bind_overlapping(struct scene *scene, enum bind_command command)
{
    static const uint32_t ranges[][2] = {{2, 6}, {0, 4}, {3, 2}, {7, 1}, {3, 1}};
    case_describe(scene->c, "Where the ranges of several binds overlap, the last one holds.");
    prepare_binds(scene, PORTABLE_BINDINGS);
    for (uint32_t i = 0; i < COUNT_OF(ranges); i++)
        move_range(scene, command, ranges[i][0], ranges[i][1]);
    add_draws(scene->c);
}

/* A device's own limit gives too many ranges, so it takes only single bindings and those that reach an end. */
static void bind_every_range(struct scene *scene, enum bind_command command, enum scale scale)
{
    const uint32_t bindings = bindings_at(scene, scale);
    case_describe(scene->c, "Each firstBinding with %s replaces those bindings and no others.",
                  scale == MAXIMUM ? "the shortest and longest bindingCount, and each count from 0,"
                                   : "each bindingCount");
    prepare_binds(scene, bindings);
    for (uint32_t first = 0; first < bindings; first++) {
        for (uint32_t count = bindings - first; count; count--) {
            if (scale == MAXIMUM && first && count > 1 && first + count < bindings)
                continue;
            move_range(scene, command, first, count);
            add_draw(scene->c, (struct draw_record){.count = 2, .instances = 2});
        }
    }
}

enum sizing { SIZE_EXACT, SIZE_LARGER, SIZE_TO_END, SIZE_WHOLE, SIZE_MIXED, SIZING_COUNT };

static void bind_sizes(struct scene *scene, enum bind_command command, enum sizing sizing)
{
    static const char *const descriptions[SIZING_COUNT] = {
        "that end with the last attribute read", "between the last attribute read and the buffer's end",
        "that reach the buffer's end", "of VK_WHOLE_SIZE", "of which some are VK_WHOLE_SIZE"};
    case_describe(scene->c, "Sizes %s, counted from bind offsets smaller and larger than they are.",
                  descriptions[sizing]);
    prepare_binds(scene, 4);
    for (uint32_t offset = 0; offset <= 3000; offset += 1500) {
        for (uint32_t number = 0; number < 4; number++) {
            struct bound_buffer *bound = &scene->buffers[number];
            const uint64_t exact =
                (ELEMENTS - 1) * scene->layout.bindings[number].stride + layout_extent(&scene->layout, number);
            bound->offset = offset + 4 * number;
            const uint64_t sizes[SIZE_MIXED] = {exact, exact + 1 + 33 * number, 4096 - bound->offset, WHOLE_SIZE};
            bound->sized = true;
            bound->size = sizes[sizing == SIZE_MIXED ? (number + offset / 1500) % SIZE_MIXED : sizing];
        }
        /* In two pieces, since sizes are counted from firstBinding. */
        bind_range(scene, command, 1, 3);
        bind_range(scene, command, 0, 1);
        add_draws(scene->c);
    }
}

/* A size that is cut to fewer bits leaves too little for the draw. */
static void bind_large_sizes(struct scene *scene, enum bind_command command)
{
    case_describe(scene->c, "Sizes at and just over each power of two up to 2^24, read at their start and their end.");
    add_dense_layout(scene, 2, 2, ODD_INSTANCE);
    read_stored_components(scene);
    scene->buffers[0].buffer = scene->buffers[1].buffer = case_add_buffer(scene->c, (1U << 24) + 64);
    bind_all_but_buffers(scene);
    for (uint32_t power = 8; power <= 24; power++) {
        uint32_t elements[2];
        for (uint32_t number = 0; number < 2; number++) {
            scene->buffers[number].sized = true;
            scene->buffers[number].size = (1U << power) + 4 * number;
            elements[number] = (uint32_t)scene->buffers[number].size / scene->layout.bindings[number].stride;
        }
        bind_range(scene, command, 0, 2);
        add_draw(scene->c, (struct draw_record){.count = 2, .instances = 2});
        add_draw(scene->c,
                 (struct draw_record){
                     .count = 2, .instances = 2, .first = elements[0] - 2, .first_instance = elements[1] - 2});
    }
}

static void offer_binds(struct suite *suite, enum path path, enum bind_command command, const char *name)
{
    static const char *const sizings[SIZING_COUNT] = {"exact", "larger", "to_end", "whole", "some_whole"};
    struct scene *scene = NULL;
    for (enum order order = 0; order < ORDER_COUNT; order++)
        if ((scene = suite_case(suite, path, "pieces.%s.%s", order_names[order], name)))
            bind_in_pieces(scene, command, order);
    if ((scene = suite_case(suite, path, "pieces.overlapping.%s", name)))
        bind_overlapping(scene, command);
    for (enum scale scale = 0; scale < SCALE_COUNT; scale++)
        if ((scene = suite_case(suite, path, "ranges.%s.%s", scale_names[scale], name)))
            bind_every_range(scene, command, scale);
    if (command == BIND_1)
        return;
    /* vkCmdBindVertexBuffers3KHR takes an address range, for which VK_WHOLE_SIZE has no meaning. */
    for (enum sizing sizing = 0; sizing < (command == BIND_3 ? SIZE_WHOLE : SIZING_COUNT); sizing++)
        if ((scene = suite_case(suite, path, "size.%s.%s", sizings[sizing], name)))
            bind_sizes(scene, command, sizing);
    if ((scene = suite_case(suite, path, "size.powers_of_two.%s", name)))
        bind_large_sizes(scene, command);
}

static void offer_tables(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (const struct arrangement *row = arrangements; row < arrangements + COUNT_OF(arrangements); row++)
        for (enum rates rates = 0; rates <= (row->bindings > 1 ? ODD_INSTANCE : ALL_INSTANCE); rates++)
            if ((scene = suite_case(suite, path, "arrangement.%s.%s", row->name, rates_names[rates])))
                draw_arrangement(scene, row, rates);
    /* VUID-vkCmdDraw-pStrides-04913 asks for a bind with strides even if no binding is described. */
    for (const struct usage *usage = usages; usage < usages + COUNT_OF(usages); usage++)
        if ((usage->bound || path != PATH_STRIDE) && (scene = suite_case(suite, path, "%s", usage->name)))
            draw_usage(scene, usage);
}

void family_binding(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_tables(suite, path);
        for (uint32_t i = 0; i < COUNT_OF(all_series); i++)
            offer_series(suite, path, &all_series[i]);
        offer_orders(suite, path);
        for (enum scale scale = 0; scale < SCALE_COUNT; scale++)
            offer_everything(suite, path, scale);
        /* vkCmdBindVertexBuffers has no strides. */
        if (path != PATH_STRIDE)
            offer_binds(suite, path, BIND_1, "bind1");
        offer_binds(suite, path, BIND_2, "bind2");
        offer_binds(suite, path, BIND_3, "bind3");
    }
}
