#include "generators/readback/slots.h"

#include <stdlib.h>

/* The indices that a draw uses along one axis; they may repeat. */
struct index_bag {
    uint32_t *items;
    size_t count;
    size_t capacity;
};

static void bag_reserve(struct index_bag *bag, size_t extra)
{
    if (bag->count + extra < bag->capacity)
        return;
    bag->capacity = 2 * bag->count + extra + 1;
    bag->items = reallocate(bag->items, bag->capacity, sizeof *bag->items);
}

static bool separates(const struct index_bag *bag, struct slot_axis axis)
{
    uint64_t *owners = allocate(axis.modulus, sizeof *owners);
    bool separate = true;
    for (size_t i = 0; separate && i < bag->count; i++) {
        const uint32_t distance = bag->items[i] - axis.first;
        uint64_t *owner = &owners[distance % axis.modulus];
        separate = !*owner || *owner == distance + UINT64_C(1);
        *owner = distance + UINT64_C(1);
    }
    free(owners);
    return separate;
}

/* A slot for every index of the span, or where that is too wide, a modulus that keeps those in use apart. */
static struct slot_axis fit_axis(const struct index_bag *bag)
{
    uint32_t first = bag->count ? UINT32_MAX : 0;
    uint32_t last = 0;
    for (size_t i = 0; i < bag->count; i++) {
        first = MIN(first, bag->items[i]);
        last = MAX(last, bag->items[i]);
    }
    struct slot_axis axis = {first, last - first, (uint32_t)bag->count | 1};
    if (axis.span < 2 * bag->count + 64)
        axis.modulus = axis.span + 1;
    while (axis.modulus <= axis.span && axis.modulus < MAX_REGION_WORDS && !separates(bag, axis))
        axis.modulus = (axis.modulus + axis.modulus / 16 + 2) | 1;
    return axis;
}

static void collect_run(const struct draw_plan *plan, bool instances, struct index_bag *bag)
{
    struct vertices vertices = {0};
    for (uint32_t index = 0; index < draw_active_records(plan->draw); index++) {
        const struct draw_args record =
            record_advanced(draw_record(plan->draw, index), plan->draw->indexed, plan->advance);
        if (!instances)
            vertices_collect(&vertices, &plan->assembly, &record, VERTICES_FETCHED);
        const uint32_t count = instances ? record.instances : vertices.count;
        bag_reserve(bag, count);
        for (uint32_t i = 0; i < count; i++)
            bag->items[bag->count++] = instances ? record.first_instance + i : vertices.indices[i];
    }
    vertices_free(&vertices);
}

static struct index_bag collect(const struct draw_plan *plan, bool instances)
{
    const struct draw_plan again = slots_plan_again(plan);
    struct index_bag bag = {0};
    collect_run(plan, instances, &bag);
    if (again.advance || again.assembly.list != plan->assembly.list)
        collect_run(&again, instances, &bag);
    return bag;
}

void slots_fit(struct draw_plan *plan)
{
    for (uint32_t instances = 0; instances < 2; instances++) {
        const struct index_bag bag = collect(plan, instances);
        *(instances ? &plan->constants.instances : &plan->constants.vertices) = fit_axis(&bag);
        free(bag.items);
    }
}

uint32_t *slots_owners(const struct draw_plan *plan, bool instances)
{
    const struct slot_axis *axis = instances ? &plan->constants.instances : &plan->constants.vertices;
    const struct index_bag bag = collect(plan, instances);
    uint32_t *owners = allocate(axis->modulus, sizeof *owners);
    for (size_t i = 0; i < bag.count; i++)
        owners[axis_position(axis, bag.items[i])] = bag.items[i] - axis->first;
    free(bag.items);
    return owners;
}

bool walk_next(struct walk *walk)
{
    const struct draw *draw = walk->plan->draw;
    if (walk->records_begun && ++walk->instance - walk->record.first_instance < walk->record.instances)
        return true;
    do {
        if (walk->records_begun == draw_active_records(draw)) {
            vertices_free(&walk->vertices);
            return false;
        }
        walk->record = record_advanced(draw_record(draw, walk->records_begun++), draw->indexed, walk->plan->advance);
    } while (!walk->record.instances);
    walk->instance = walk->record.first_instance;
    vertices_collect(&walk->vertices, &walk->plan->assembly, &walk->record, VERTICES_DRAWN);
    return true;
}
