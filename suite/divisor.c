#include "suite/families.h"

void family_divisor(struct suite *suite)
{
    (void)suite;
}
