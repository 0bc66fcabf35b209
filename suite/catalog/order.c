/*
 * A greedy weighted cover. Every property has a weight, which stands for the chance that a bug depends on it and has
 * not shown yet. A case gains the weights of its properties, and each of them falls when the case is taken. All
 * arithmetic is in integers, so that every machine finds the same order.
 */
#include "suite/catalog/order.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/cost.h"
#include "common/model/needs.h"
#include "common/util/hash.h"
#include "suite/catalog/properties.h"
#include "suite/catalog/smoke.h"

static const struct kind_row {
    uint32_t share;   /* of all weight, relative to the other kinds */
    uint32_t roots;   /* a property weighs as its number of cases, after this many square roots */
    uint32_t remains; /* percent of the weight, after a case with the property has run */
} kind_rows[PROPERTY_KIND_COUNT] = {
    [PROPERTY_SETTING] = {60, 4, 25}, [PROPERTY_NUMBER] = {12, 3, 25},   [PROPERTY_VALUE_ON_PATH] = {2, 1, 40},
    [PROPERTY_NAME] = {10, 1, 25},    [PROPERTY_LINE_PAIR] = {1, 1, 40}, [PROPERTY_FETCH_PAIR] = {20, 3, 25},
    [PROPERTY_CHANGE] = {15, 1, 25},  [PROPERTY_COMMANDS] = {1, 1, 40},
};

enum {
    PROPERTY_SLOTS = 1 << 21,
    RECENT_SLOTS = 1 << 12,
    WEIGHT_BITS = 50, /* of one share */
    ROOT_BITS = 8,    /* of the fraction */
    MAX_DEMANDS = 16,
    SUPPORT_PERCENT = 94, /* the assumed chance that a device has one optional feature or format */
    EXACT_PICKS = 1500,
    FIRST_BLOCK_PARTS = 8,
    COMMON_DEVICE_PARTS = 8, /* a device is common if one case in this many needs it */
};

struct counted {
    struct property property;
    uint32_t cases;
    uint32_t last_case; /* plus 1 */
    uint8_t least_demands;
};

struct candidate {
    uint32_t first; /* in the list of memberships */
    uint32_t count;
    uint32_t cost;
    uint32_t device;
    uint8_t demands;
    bool is_late;     /* it runs only on request, or can only warn, so it must not stand in for another case */
    bool is_required; /* by the smoke tier */
    uint64_t score;   /* when it was last worked out; it can only fall */
};

struct device_kind {
    struct caps features;
    uint32_t cases;
};

struct order {
    struct property_finder *finder;
    uint32_t *slots; /* a hash table of the numbers of properties, plus 1 */
    uint32_t property_count;
    struct counted *properties;
    uint64_t *weights;
    uint8_t *least_demands;
    uint32_t membership_count;
    uint32_t *memberships;
    uint32_t case_count;
    struct candidate *cases;
    uint32_t device_count;
    struct device_kind *devices;
    uint32_t run_percents[MAX_DEMANDS + 1];
    uint64_t recent[RECENT_SLOTS];
};

static void add_property(struct property property, void *user)
{
    struct order *order = user;
    struct candidate *candidate = &order->cases[order->case_count - 1];
    /* A case has most of its properties many times over, and this small table stays in the processor's cache. */
    uint64_t *recent = &order->recent[property.key % RECENT_SLOTS];
    if (*recent == property.key + order->case_count * HASH_STEP)
        return;
    *recent = property.key + order->case_count * HASH_STEP;
    uint64_t slot = property.key % PROPERTY_SLOTS;
    while (order->slots[slot] && order->properties[order->slots[slot] - 1].property.key != property.key)
        slot = (slot + 1) % PROPERTY_SLOTS;
    if (!order->slots[slot]) {
        if (order->property_count == PROPERTY_SLOTS / 2)
            fatal("the cases have more than %d properties", PROPERTY_SLOTS / 2);
        order->properties = grow(order->properties, order->property_count, sizeof *order->properties);
        order->properties[order->property_count++] = (struct counted){property, .least_demands = MAX_DEMANDS};
        order->slots[slot] = order->property_count;
    }
    struct counted *counted = &order->properties[order->slots[slot] - 1];
    if (counted->last_case == order->case_count)
        return;
    counted->last_case = order->case_count;
    counted->cases += !candidate->is_late || !counted->cases;
    counted->least_demands = MIN(counted->least_demands, candidate->demands);
    order->memberships = grow(order->memberships, order->membership_count, sizeof *order->memberships);
    order->memberships[order->membership_count++] = order->slots[slot] - 1;
    candidate->count++;
}

struct order *order_create(void)
{
    struct order *order = allocate(1, sizeof *order);
    order->finder = property_finder_create(add_property, order);
    order->slots = allocate(PROPERTY_SLOTS, sizeof *order->slots);
    order->run_percents[0] = 100;
    for (uint32_t i = 1; i <= MAX_DEMANDS; i++)
        order->run_percents[i] = order->run_percents[i - 1] * SUPPORT_PERCENT / 100;
    return order;
}

void order_destroy(struct order *order)
{
    property_finder_destroy(order->finder);
    free(order->slots);
    free(order->properties);
    free(order->weights);
    free(order->least_demands);
    free(order->memberships);
    free(order->cases);
    free(order->devices);
    free(order);
}

/* The optional features and formats that the case needs. Only a portability device may lack CAP_BEYOND_STRIDE. */
static uint8_t count_demands(const struct needs *needs)
{
    uint32_t demands = 0;
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        demands += caps_have(needs->capabilities, capability) && capability != CAP_VERSION_1_0 &&
                   capability != CAP_BEYOND_STRIDE && capability_table[capability].mandatory != SINCE_1_0;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        demands += needs->formats[format] && !format_is_mandatory(format);
    return (uint8_t)MIN(demands, MAX_DEMANDS);
}

/* Cases share a logical device if they agree in the features that are enabled only on demand. */
static uint32_t find_device(struct order *order, const struct test_case *c, const struct needs *needs)
{
    struct caps features = {{c->enabled}};
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (capability_table[capability].on_demand && caps_have(needs->capabilities, capability))
            caps_set(&features, capability, true);
    uint32_t device = 0;
    while (device < order->device_count && memcmp(&order->devices[device].features, &features, sizeof features) != 0)
        device++;
    if (device == order->device_count) {
        order->devices = grow(order->devices, order->device_count, sizeof *order->devices);
        order->devices[order->device_count++] = (struct device_kind){features};
    }
    order->devices[device].cases++;
    return device;
}

void order_add(struct order *order, const struct test_case *c, const struct tag_set *tags)
{
    struct needs needs;
    needs_derive(c, &needs);
    const uint32_t device = find_device(order, c, &needs);
    order->cases = grow(order->cases, order->case_count, sizeof *order->cases);
    order->cases[order->case_count++] =
        (struct candidate){.first = order->membership_count,
                           .cost = cost_of_case(c),
                           .device = device,
                           .demands = count_demands(&needs),
                           .is_required = smoke_requires(c->name),
                           .is_late = tag_set_has(tags, TAG_EXHAUSTIVE) || tags_disputed_rule(tags)};
    properties_find(order->finder, c, tags);
    /* The smoke tier has this case anyway, so the order should prefer it to a similar one. */
    if (smoke_requires(c->name) && c->pipeline_count)
        add_property((struct property){PROPERTY_NUMBER, hash_string(c->name)}, order);
}

uint32_t order_cost(const struct order *order, uint32_t index)
{
    return order->cases[index].cost;
}

uint32_t order_device(const struct order *order, uint32_t index)
{
    const uint32_t device = order->cases[index].device;
    return order->devices[device].cases < order->case_count / COMMON_DEVICE_PARTS ? device + 1 : 0;
}

static uint64_t square_root(uint64_t number)
{
    uint64_t root = number;
    for (uint64_t next = (root + 1) / 2; next < root; next = (root + number / root) / 2)
        root = next;
    return root;
}

/* A pair of two common facts is a likely home for a bug, even if few cases have both. */
static uint64_t commonness(const struct order *order, const struct counted *counted)
{
    const uint16_t *atoms = counted->property.atoms;
    if (counted->property.kind != PROPERTY_FETCH_PAIR)
        return counted->cases;
    return (uint64_t)properties_count_atom(order->finder, atoms[0]) * properties_count_atom(order->finder, atoms[1]);
}

static void reset_weights(struct order *order)
{
    uint64_t sums[PROPERTY_KIND_COUNT] = {0};
    for (uint32_t i = 0; i < order->property_count; i++) {
        const struct counted *counted = &order->properties[i];
        uint64_t weight = commonness(order, counted) << ROOT_BITS;
        for (uint32_t root = 0; root < kind_rows[counted->property.kind].roots; root++)
            weight = square_root(weight << ROOT_BITS);
        order->weights[i] = weight;
        order->least_demands[i] = counted->least_demands;
        sums[counted->property.kind] += weight;
    }
    for (uint32_t i = 0; i < order->property_count; i++) {
        const enum property_kind kind = order->properties[i].property.kind;
        order->weights[i] *= ((uint64_t)kind_rows[kind].share << WEIGHT_BITS) / sums[kind];
    }
}

/* The chance that a device which could show the property also runs this case. */
static uint32_t run_percent(const struct order *order, const struct candidate *candidate, uint32_t property)
{
    return order->run_percents[candidate->demands - order->least_demands[property]];
}

static uint64_t score_of(const struct order *order, const struct candidate *candidate)
{
    uint64_t gain = 0;
    for (uint32_t i = candidate->first; i < candidate->first + candidate->count; i++)
        gain += order->weights[order->memberships[i]] * run_percent(order, candidate, order->memberships[i]);
    return gain / (candidate->cost + cost_of_device(order->devices[candidate->device].cases));
}

static void take(struct order *order, const struct candidate *candidate)
{
    for (uint32_t i = candidate->first; i < candidate->first + candidate->count; i++) {
        const uint32_t property = order->memberships[i];
        const uint32_t found = 100 - kind_rows[order->properties[property].property.kind].remains;
        order->weights[property] -= order->weights[property] / 10000 * found * run_percent(order, candidate, property);
    }
}

static bool is_better(const struct order *order, uint32_t a, uint32_t b)
{
    return order->cases[a].score != order->cases[b].score ? order->cases[a].score > order->cases[b].score : a < b;
}

static void sift_down(const struct order *order, uint32_t *heap, uint32_t count, uint32_t at)
{
    for (uint32_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && is_better(order, heap[child + 1], heap[child]);
        if (!is_better(order, heap[child], heap[at]))
            return;
        const uint32_t parent = heap[at];
        heap[at] = heap[child];
        heap[child] = parent;
    }
}

/* Appends the late cases, or the others, to `ranking`. Returns how many there are. */
static uint32_t rank_cases(struct order *order, bool is_late, uint32_t *ranking)
{
    uint32_t *heap = allocate(order->case_count, sizeof *heap);
    uint32_t left = 0;
    uint32_t ranked = 0;
    reset_weights(order);
    for (uint32_t i = 0; i < order->case_count; i++) {
        order->cases[i].score = UINT64_MAX;
        if (order->cases[i].is_late == is_late)
            heap[left++] = i;
    }
    while (left) {
        /* The top's old score bounds all others. Far down the order, a case that comes near it is good enough. */
        struct candidate *top = &order->cases[*heap];
        const uint64_t bound = top->score;
        top->score = score_of(order, top);
        if (top->score >= bound - bound / (ranked < EXACT_PICKS ? 32 : 3)) {
            take(order, top);
            ranking[ranked++] = *heap;
            *heap = heap[--left];
        }
        sift_down(order, heap, left, 0);
    }
    free(heap);
    return ranked;
}

/* Moves each case of the block up to the first that has the same device. */
static void group_block(const struct order *order, uint32_t *block, uint32_t count)
{
    uint32_t *ranked = memcpy(allocate(count, sizeof *ranked), block, count * sizeof *ranked);
    uint32_t placed = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (ranked[i] == NONE)
            continue;
        const uint32_t device = order->cases[ranked[i]].device;
        const uint32_t end = order_device(order, ranked[i]) ? count : i + 1;
        for (uint32_t j = i; j < end; j++) {
            if (ranked[j] != NONE && order->cases[ranked[j]].device == device) {
                block[placed++] = ranked[j];
                ranked[j] = NONE;
            }
        }
    }
    free(ranked);
}

/*
 * A logical device costs as much as two cases, and a worker keeps only a few. So the order is cut into blocks of
 * doubling length, one of which ends with the smoke tier, and within a block the cases of one device go together.
 */
static void group_by_device(const struct order *order, uint32_t *ranking, uint32_t count)
{
    uint32_t spent = 0;
    for (uint32_t i = 0; i < order->case_count; i++)
        spent += order->cases[i].is_required ? order->cases[i].cost : 0;
    uint32_t block_end = spent + (SMOKE_MILLISECONDS - spent) / FIRST_BLOCK_PARTS;
    for (uint32_t first = 0, end = 0, start = spent; first < count; first = end, block_end += block_end - start) {
        for (; end < count && spent < block_end; end++)
            spent += order->cases[ranking[end]].is_required ? 0 : order->cases[ranking[end]].cost;
        group_block(order, ranking + first, end - first);
    }
}

uint32_t *order_finish(struct order *order)
{
    uint32_t *ranking = allocate(order->case_count, sizeof *ranking);
    order->weights = allocate(order->property_count, sizeof *order->weights);
    order->least_demands = allocate(order->property_count, sizeof *order->least_demands);
    const uint32_t early = rank_cases(order, false, ranking);
    rank_cases(order, true, ranking + early);
    group_by_device(order, ranking, early);
    return ranking;
}
