#include "suite/binding/numbering.h"

#include "suite/binding/layouts.h"

static void binding_alone(struct scene *scene, uint32_t number)
{
    add_distinct_binding(scene, number, rates_at(alternating_rates(scene), number));
    add_varied_attribute(scene, 0, number);
    draw_and_clear(scene);
}

static void location_alone(struct scene *scene, uint32_t location)
{
    add_distinct_binding(scene, 0, rates_at(alternating_rates(scene), location));
    add_varied_attribute(scene, location, 0);
    draw_and_clear(scene);
}

static void count_of_bindings(struct scene *scene, uint32_t last)
{
    add_dense_layout(scene, last + 1, attributes_for(scene, last + 1), alternating_rates(scene));
    draw_and_clear(scene);
}

static void count_of_attributes(struct scene *scene, uint32_t last)
{
    add_dense_layout(scene, 1, last + 1, ALL_VERTEX);
    draw_and_clear(scene);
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
    arrange_numbers(bindings, wiring.bindings, wiring.binding_order, &rng);
    arrange_numbers(attributes, wiring.attributes, wiring.attribute_order, &rng);
    arrange_numbers(feeds, wiring.bindings, wiring.feeds, &rng);
    for (uint32_t i = 0; i < wiring.bindings; i++)
        add_distinct_binding(scene, spread(bindings[i], wiring.bindings, wiring.binding_limit),
                             rates_at(wiring.rates, bindings[i]));
    for (uint32_t i = 0; i < wiring.attributes; i++)
        add_varied_attribute(
            scene, spread(attributes[i], wiring.attributes, wiring.location_limit),
            spread(feeds[attributes[i] % MAX(wiring.bindings, 1)], wiring.bindings, wiring.binding_limit));
    draw_and_clear(scene);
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
                                       alternating_rates(scene)});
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

/* Some hardware takes VertexIndex and InstanceIndex from attributes or bindings of its own, past the last. */
static void draw_everything(struct scene *scene, enum scale scale, enum rates rates, enum order order, bool indices)
{
    const uint32_t bindings = bindings_at(scene, scale);
    const uint32_t attributes = attributes_at(scene, scale);
    case_describe(scene->c, "%s attributes and bindings in one draw, in %s order%s.",
                  scale == MAXIMUM ? "All of the device's" : "The required number of", order_names[order],
                  indices ? ", with VertexIndex and InstanceIndex" : "");
    scene->next.shader.reads_indices = indices;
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

void binding_offer_numbering(struct suite *suite, enum path path)
{
    for (uint32_t i = 0; i < COUNT_OF(all_series); i++)
        offer_series(suite, path, &all_series[i]);
    offer_orders(suite, path);
    for (enum scale scale = 0; scale < SCALE_COUNT; scale++)
        offer_everything(suite, path, scale);
}
