#include "suite/families.h"

void family_aggregate(struct suite *suite)
{
    (void)suite;
}
