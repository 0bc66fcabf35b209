#include "suite/families.h"

void family_legacy(struct suite *suite)
{
    (void)suite;
}
