#include "suite/families.h"

void family_robustness(struct suite *suite)
{
    (void)suite;
}
