#include "suite/families.h"

void family_draw(struct suite *suite)
{
    (void)suite;
}
