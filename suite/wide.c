#include "suite/families.h"

void family_wide(struct suite *suite)
{
    (void)suite;
}
