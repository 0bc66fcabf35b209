#include "suite/catalog/cover.h"

#include <stdlib.h>

struct offer {
    uint32_t cost;
    uint32_t first;
    uint32_t count;
    uint32_t gain; /* when it was last looked at; it only ever gets less */
};

void cover_add_case(struct cover *cover, uint32_t cost)
{
    cover->offers = grow(cover->offers, cover->case_count, sizeof *cover->offers);
    cover->offers[cover->case_count++] = (struct offer){cost, cover->item_count};
}

void cover_add_item(struct cover *cover, uint16_t item, uint8_t rank)
{
    const uint8_t best = cover->best_rank[item];
    if (cover->last_owner[item] == cover->case_count || (best && rank >= best))
        return;
    cover->last_owner[item] = cover->case_count;
    cover->best_rank[item] = rank + 1;
    cover->items = grow(cover->items, cover->item_count, sizeof *cover->items);
    cover->ranks = grow(cover->ranks, cover->item_count, sizeof *cover->ranks);
    cover->items[cover->item_count] = item;
    cover->ranks[cover->item_count++] = rank;
    cover->offers[cover->case_count - 1].count++;
}

static void drop_outranked(struct cover *cover)
{
    for (struct offer *offer = cover->offers; !cover->is_closed && offer < cover->offers + cover->case_count; offer++) {
        for (uint32_t i = offer->first; i < offer->first + offer->count; i++)
            if (cover->ranks[i] + 1 == cover->best_rank[cover->items[i]])
                cover->items[offer->first + offer->gain++] = cover->items[i];
        offer->count = offer->gain;
    }
    cover->is_closed = true;
}

static uint32_t count_with_takers(const struct cover *cover, const struct offer *offer, uint32_t takers)
{
    uint32_t count = 0;
    for (uint32_t i = offer->first; i < offer->first + offer->count; i++)
        count += cover->takers[cover->items[i]] == takers;
    return count;
}

void cover_take(struct cover *cover, uint32_t index)
{
    drop_outranked(cover);
    const struct offer *offer = &cover->offers[index];
    for (uint32_t i = offer->first; i < offer->first + offer->count; i++)
        cover->takers[cover->items[i]]++;
}

uint32_t cover_best(struct cover *cover)
{
    drop_outranked(cover);
    struct offer best = {.cost = 1};
    uint32_t index = NONE;
    for (struct offer *offer = cover->offers; offer < cover->offers + cover->case_count; offer++) {
        if ((uint64_t)offer->gain * best.cost <= (uint64_t)best.gain * offer->cost)
            continue;
        offer->gain = count_with_takers(cover, offer, 0);
        if ((uint64_t)offer->gain * best.cost > (uint64_t)best.gain * offer->cost) {
            best = *offer;
            index = (uint32_t)(offer - cover->offers);
        }
    }
    return index;
}

bool cover_release(struct cover *cover, uint32_t index)
{
    const struct offer *offer = &cover->offers[index];
    if (count_with_takers(cover, offer, 1))
        return false;
    for (uint32_t i = offer->first; i < offer->first + offer->count; i++)
        cover->takers[cover->items[i]]--;
    return true;
}

void cover_free(struct cover *cover)
{
    free(cover->offers);
    free(cover->items);
    free(cover->ranks);
}
