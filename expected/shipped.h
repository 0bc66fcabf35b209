/* The baselines and lists of flakes of expected/drivers, which the build puts into the program. */
#ifndef VICT_EXPECTED_SHIPPED_H
#define VICT_EXPECTED_SHIPPED_H

#include <stddef.h>

struct shipped_file {
    const char *name;
    const unsigned char *bytes;
    size_t size;
};

/* The last has no name. */
extern const struct shipped_file shipped_files[];

#endif
