/* Every command that a driver may draw, save, split or replay state for. */
#include "suite/catalog/families.h"
#include "suite/command/arguments.h"
#include "suite/command/chores.h"
#include "suite/command/generated.h"
#include "suite/command/passes.h"
#include "suite/command/submissions.h"
#include "suite/command/views.h"

void family_command(struct suite *suite)
{
    command_offer_arguments(suite);
    command_offer_chores(suite);
    command_offer_generated(suite);
    command_offer_passes(suite);
    command_offer_submissions(suite);
    command_offer_views(suite);
}
