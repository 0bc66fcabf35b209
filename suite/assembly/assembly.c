/* Input assembly as state. */
#include "suite/assembly/restart.h"
#include "suite/assembly/topology.h"
#include "suite/catalog/families.h"

void family_assembly(struct suite *suite)
{
    assembly_offer_restart(suite);
    assembly_offer_topology(suite);
}
