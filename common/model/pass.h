/* Render passes are implied by the steps. This says where each begins and ends, for the validator and the executor
 * alike. */
#ifndef VICT_COMMON_MODEL_PASS_H
#define VICT_COMMON_MODEL_PASS_H

#include "common/model/case.h"

enum contents { PASS_NONE, PASS_INLINE, PASS_SECONDARIES };

/* Starts zeroed. */
struct pass {
    enum contents contents; /* of the primary's */
    uint32_t subpass;
    uint32_t depth; /* of the secondaries that are being recorded */
    bool in_own_rendering;
};

/* What must happen before a step can be recorded. */
struct pass_change {
    bool ends;
    enum contents begins;
};

struct pass_change pass_change_for(const struct test_case *c, struct pass pass, const struct step *step);
/* The pass in which the step is recorded, and the one that it leaves. */
struct pass pass_during(const struct test_case *c, struct pass pass, const struct step *step);
struct pass pass_after(const struct test_case *c, struct pass pass, const struct step *step);
/* Whether the open pass will be suspended rather than ended, if `step` is the next to be recorded. */
bool pass_will_suspend(const struct test_case *c, struct pass pass, const struct step *step);
/* Every render pass of a case has as many as the longest needs. */
uint32_t case_subpass_count(const struct test_case *c);

#endif
