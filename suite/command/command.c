/* Every command that a driver may draw, save, split or replay state for. */
#include "suite/catalog/families.h"
#include "suite/command/arguments.h"
#include "suite/command/dgc.h"
#include "suite/command/meta_ops.h"
#include "suite/command/passes.h"
#include "suite/command/submissions.h"
#include "suite/command/views.h"

void family_command(struct suite *suite)
{
    command_offer_arguments(suite);
    command_offer_meta_ops(suite);
    command_offer_dgc(suite);
    command_offer_passes(suite);
    command_offer_submissions(suite);
    command_offer_views(suite);
}
