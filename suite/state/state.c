/* What changes, and what must stay, between draws. Each topic has a file of its own. */
#include "suite/catalog/families.h"
#include "suite/scene/sequence.h"
#include "suite/state/change.h"
#include "suite/state/draw.h"
#include "suite/state/path.h"
#include "suite/state/stride.h"
#include "suite/state/submit.h"
#include "suite/state/work.h"

void family_state(struct suite *suite)
{
    state_offer_changes(suite);
    state_offer_draws(suite);
    state_offer_paths(suite);
    state_offer_strides(suite);
    state_offer_work(suite);
    state_offer_submissions(suite);
}
