#include "suite/families.h"

void family_narrow(struct suite *suite)
{
    (void)suite;
}
