/* A case that rests on a disputed rule may be no valid Vulkan, so no driver fails by it. */
#ifndef VICT_EXPECTED_DISPUTED_H
#define VICT_EXPECTED_DISPUTED_H

#include "common/model/tags.h"
#include "common/outcome/result.h"

/* Turns the Fail, Crash or Timeout of such a case into a Warn that says why. */
void disputed_soften(const struct tag_set *tags, struct result *result);

#endif
