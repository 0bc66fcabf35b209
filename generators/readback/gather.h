/* Brings a draw's records from the download into the order of an observation. No Vulkan calls. */
#ifndef VICT_GENERATORS_READBACK_GATHER_H
#define VICT_GENERATORS_READBACK_GATHER_H

#include "common/model/state.h"
#include "common/outcome/observation.h"
#include "generators/readback/plan.h"

/* Takes what one run of the case has captured. A rasterized draw needs a byte in `may_be_hidden` for each invocation.
 */
void gather_draw(const struct readback_plan *all, struct execution_walk execution, uint32_t run,
                 const uint32_t *downloaded, struct observed_draw *observed);

#endif
