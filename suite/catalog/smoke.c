#include "suite/catalog/smoke.h"

#include <stdlib.h>

#include "suite/catalog/traits.h"

enum { TRAIT_SLOTS = 1 << 16 };

struct candidate {
    uint32_t index;
    struct case_weight weight;
    uint32_t first_trait;
    uint32_t trait_count; /* of those not reached when it was last looked at */
};

struct smoke {
    uint64_t keys[TRAIT_SLOTS]; /* a hash table; a trait is known by its slot */
    uint32_t last_owner[TRAIT_SLOTS];
    uint32_t least_demands[TRAIT_SLOTS]; /* among the cases that have the trait */
    bool reached[TRAIT_SLOTS];
    uint32_t key_count;
    uint16_t *traits;
    uint32_t trait_count;
    struct candidate *heap; /* the best on top, once choosing has begun */
    uint32_t candidate_count;
    bool choosing;
};

struct smoke *smoke_create(void)
{
    return allocate(1, sizeof(struct smoke));
}

void smoke_destroy(struct smoke *smoke)
{
    free(smoke->traits);
    free(smoke->heap);
    free(smoke);
}

static void add_trait(uint64_t key, void *user)
{
    struct smoke *smoke = user;
    uint16_t slot = (uint16_t)key;
    while (smoke->keys[slot] && smoke->keys[slot] != key)
        slot++;
    if (!smoke->keys[slot] && ++smoke->key_count > TRAIT_SLOTS / 2)
        fatal("the cases have too many traits");
    if (!smoke->keys[slot])
        smoke->least_demands[slot] = UINT32_MAX;
    smoke->keys[slot] = key;
    if (smoke->last_owner[slot] == smoke->candidate_count + 1)
        return;
    smoke->last_owner[slot] = smoke->candidate_count + 1;
    smoke->traits = grow(smoke->traits, smoke->trait_count, sizeof *smoke->traits);
    smoke->traits[smoke->trait_count++] = slot;
}

void smoke_offer(struct smoke *smoke, uint32_t index, const struct test_case *c, const struct tag_set *tags)
{
    const uint32_t first = smoke->trait_count;
    const struct case_weight weight = traits_find(c, tags, add_trait, smoke);
    for (const uint16_t *trait = smoke->traits + first; trait < smoke->traits + smoke->trait_count; trait++)
        smoke->least_demands[*trait] = MIN(smoke->least_demands[*trait], weight.demands);
    smoke->heap = grow(smoke->heap, smoke->candidate_count, sizeof *smoke->heap);
    smoke->heap[smoke->candidate_count++] = (struct candidate){index, weight, first, smoke->trait_count - first};
}

static bool is_better(const struct candidate *a, const struct candidate *b)
{
    const uint64_t left = (uint64_t)a->trait_count * b->weight.cost;
    const uint64_t right = (uint64_t)b->trait_count * a->weight.cost;
    return left != right ? left > right : a->index < b->index;
}

static void sift_down(struct smoke *smoke, uint32_t at)
{
    struct candidate *heap = smoke->heap;
    for (uint32_t child = 0; (child = 2 * at + 1) < smoke->candidate_count; at = child) {
        child += child + 1 < smoke->candidate_count && is_better(&heap[child + 1], &heap[child]);
        if (!is_better(&heap[child], &heap[at]))
            return;
        const struct candidate parent = heap[at];
        heap[at] = heap[child];
        heap[child] = parent;
    }
}

/* A trait counts only in the cases that demand least, so that few devices skip it. Returns whether any were dropped. */
static bool drop_reached_traits(struct smoke *smoke, struct candidate *candidate)
{
    uint16_t *traits = smoke->traits + candidate->first_trait;
    const uint32_t before = candidate->trait_count;
    candidate->trait_count = 0;
    for (uint32_t i = 0; i < before; i++)
        if (!smoke->reached[traits[i]] && smoke->least_demands[traits[i]] == candidate->weight.demands)
            traits[candidate->trait_count++] = traits[i];
    return candidate->trait_count != before;
}

/* Greedy set cover. A candidate only ever gets worse, so it is enough to bring the top one up to date. */
uint32_t smoke_choose_next(struct smoke *smoke)
{
    for (uint32_t at = smoke->candidate_count / 2; !smoke->choosing && at-- > 0;)
        sift_down(smoke, at);
    smoke->choosing = true;
    struct candidate *top = smoke->heap;
    while (top && drop_reached_traits(smoke, top))
        sift_down(smoke, 0);
    if (!top || !top->trait_count)
        return NONE;
    for (uint32_t i = 0; i < top->trait_count; i++)
        smoke->reached[smoke->traits[top->first_trait + i]] = true;
    return top->index;
}
