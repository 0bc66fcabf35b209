#include "suite/catalog/smoke.h"

#include <stdlib.h>

#include "common/coverage/tally.h"
#include "suite/catalog/cost.h"
#include "suite/catalog/cover.h"
#include "suite/catalog/traits.h"

enum {
    TRIPLE_MILLISECONDS = 4000,
    TRAIT_SLOTS = 1 << 15,
    /* A case that fails anyway shows no other bug, so it stands for what no other case reaches. */
    RANK_OF_KNOWN_FAILURE = 128
};

struct candidate {
    uint32_t index;
    uint32_t cost;
};

struct smoke {
    struct cover needed; /* traits by their slot, then pairs by their key */
    struct cover triples;
    uint64_t traits[TRAIT_SLOTS]; /* a hash table */
    uint32_t trait_count;
    uint16_t triple_numbers[COMBINATION_KEYS]; /* from 1 */
    uint16_t triple_count;
    struct candidate *candidates;
    uint8_t rank;    /* of the case that is being offered */
    uint8_t demands; /* a trait counts only in the cases that demand least, so that few devices skip it */
};

_Static_assert(TRAIT_SLOTS + PAIR_KEYS <= 1 << 16, "traits and pairs are items of one cover");

struct smoke *smoke_create(void)
{
    return allocate(1, sizeof(struct smoke));
}

void smoke_destroy(struct smoke *smoke)
{
    cover_free(&smoke->needed);
    cover_free(&smoke->triples);
    free(smoke->candidates);
    free(smoke);
}

static void add_trait(uint64_t key, void *user)
{
    struct smoke *smoke = user;
    uint32_t slot = key % TRAIT_SLOTS;
    while (smoke->traits[slot] && smoke->traits[slot] != key)
        slot = (slot + 1) % TRAIT_SLOTS;
    if (!smoke->traits[slot] && ++smoke->trait_count > TRAIT_SLOTS / 2)
        fatal("the cases have too many traits");
    smoke->traits[slot] = key;
    cover_add_item(&smoke->needed, (uint16_t)slot, smoke->rank + smoke->demands);
}

static void add_combination(struct combination combination, void *user)
{
    struct smoke *smoke = user;
    const uint32_t key = combination_key(combination);
    if (!combination_is_triple(combination)) {
        cover_add_item(&smoke->needed, (uint16_t)(TRAIT_SLOTS + key), smoke->rank);
    } else if (!smoke->rank) {
        if (!smoke->triple_numbers[key] && !(smoke->triple_numbers[key] = ++smoke->triple_count))
            fatal("the factors have too many triples");
        cover_add_item(&smoke->triples, smoke->triple_numbers[key], 0);
    }
}

void smoke_offer(struct smoke *smoke, uint32_t index, const struct test_case *c, const struct tag_set *tags,
                 uint64_t known_bug)
{
    const uint32_t cost = cost_of_case(c);
    smoke->candidates = grow(smoke->candidates, smoke->needed.case_count, sizeof *smoke->candidates);
    smoke->candidates[smoke->needed.case_count] = (struct candidate){index, cost};
    cover_add_case(&smoke->needed, cost);
    cover_add_case(&smoke->triples, cost);
    smoke->rank = known_bug ? RANK_OF_KNOWN_FAILURE : 0;
    smoke->demands = (uint8_t)MIN(traits_demands(c), RANK_OF_KNOWN_FAILURE - 2);
    traits_find(c, tags, add_trait, smoke);
    if (known_bug)
        add_trait(known_bug, smoke);
    /* Random cases reach much by chance, and would stand in for the cases that say what they test. */
    if (!tag_set_has(tags, tag_find("random")))
        tally_visit_case(c, READBACK_AUTO, add_combination, smoke);
}

void smoke_choose(struct smoke *smoke, bool *chosen)
{
    uint32_t *order = allocate(smoke->needed.case_count, sizeof *order);
    uint32_t count = 0;
    /* The cases for triples come first, since they bring many pairs with them. */
    for (uint32_t spent = 0, next = 0; spent < TRIPLE_MILLISECONDS && (next = cover_best(&smoke->triples)) != NONE;) {
        cover_take(&smoke->triples, next);
        cover_take(&smoke->needed, next);
        chosen[smoke->candidates[next].index] = true;
        spent += smoke->candidates[next].cost;
    }
    while ((order[count] = cover_best(&smoke->needed)) != NONE)
        cover_take(&smoke->needed, order[count++]);
    for (uint32_t i = 0; i < count; i++)
        chosen[smoke->candidates[order[i]].index] = !cover_release(&smoke->needed, order[i]);
    free(order);
}
