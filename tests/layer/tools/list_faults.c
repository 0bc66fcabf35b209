/* Prints each fault of the test layer: its name, a tab, and its story. */
#include <stdio.h>

#include "tests/layer/fault.h"

int main(void)
{
    for (uint32_t i = 0; fault_at(i); i++)
        if (printf("%s\t%s\n", fault_at(i)->name, fault_at(i)->story) < 0)
            return 1;
    return fflush(stdout) != 0;
}
