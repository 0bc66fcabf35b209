/* Chooses few cases that reach many items between them. */
#ifndef VICT_SUITE_CATALOG_COVER_H
#define VICT_SUITE_CATALOG_COVER_H

#include "common/model/limits.h"

/* Starts zeroed. Cases and what they reach are numbers; a case is offered once, in rising order. */
struct cover {
    uint32_t case_count;
    struct offer *offers;
    uint32_t item_count;
    uint16_t *items;
    uint8_t *ranks; /* by item of a case */
    bool is_closed;
    uint32_t last_owner[1 << 16];
    uint8_t best_rank[1 << 16]; /* one more than that, among the cases that have the item */
    uint32_t takers[1 << 16];
};

void cover_add_case(struct cover *cover, uint32_t cost);
/* To the last case. An item counts only in the cases of the lowest rank that have it. */
void cover_add_item(struct cover *cover, uint16_t item, uint8_t rank);
void cover_take(struct cover *cover, uint32_t index);
/* Greedy set cover: the case that adds most for its cost, or NONE if none adds anything. */
uint32_t cover_best(struct cover *cover);
/* Gives a taken case back if the others reach all that it does. */
bool cover_release(struct cover *cover, uint32_t index);
void cover_free(struct cover *cover);

#endif
