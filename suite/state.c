#include "suite/families.h"

void family_state(struct suite *suite)
{
    (void)suite;
}
