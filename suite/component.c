#include "suite/families.h"

void family_component(struct suite *suite)
{
    (void)suite;
}
