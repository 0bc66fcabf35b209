/* What changes, and what must stay, between draws. Each topic has a file of its own. */
#include "suite/families.h"
#include "suite/state_sequence.h"

void family_state(struct suite *suite)
{
    state_offer_changes(suite);
    state_offer_draws(suite);
    state_offer_paths(suite);
    state_offer_strides(suite);
    state_offer_work(suite);
    state_offer_submissions(suite);
}
