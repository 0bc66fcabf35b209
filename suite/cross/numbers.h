/* From the factor values of an attribute back to a format, an input and an address. */
#ifndef VICT_SUITE_CROSS_NUMBERS_H
#define VICT_SUITE_CROSS_NUMBERS_H

#include "common/coverage/factors.h"

struct numbers {
    enum format_id format;
    struct input input; /* but for its location */
    uint32_t start;
    uint32_t offset;
    uint32_t stride;
};

/* False if no attribute of the device has these factor values together. `turn` chooses among the formats that do. */
bool numbers_find(const struct profile *profile, const struct factors *wanted, uint32_t turn, struct numbers *numbers);

#endif
