#include "suite/families.h"

void family_binding(struct suite *suite)
{
    (void)suite;
}
