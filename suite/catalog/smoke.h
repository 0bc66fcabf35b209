/* The smoke tier: every format, every query, the witnesses of the rules, and then the head of the order. smoke.txt
 * holds the current choice. */
#ifndef VICT_SUITE_CATALOG_SMOKE_H
#define VICT_SUITE_CATALOG_SMOKE_H

#include "common/util/text.h"

/* The estimated time of the whole tier, on a device that skips nothing. */
enum { SMOKE_MILLISECONDS = 28000 };

/* Whether the tier has the case wherever it stands in the order. */
bool smoke_requires(const char *name);

#endif
