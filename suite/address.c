#include "suite/families.h"

void family_address(struct suite *suite)
{
    (void)suite;
}
