/* Finds the factor values that a case reaches. */
#ifndef VICT_COMMON_COVERAGE_FETCHES_H
#define VICT_COMMON_COVERAGE_FETCHES_H

#include "common/coverage/factors.h"
#include "common/model/state.h"

/* One attribute of one draw. */
struct fetch_site {
    const struct step *step;
    const struct state *state;
    const struct attribute *attribute;
    const struct input *input;
    uint64_t last_element; /* of the attribute's binding that the draw reads */
};

typedef void factors_visitor(const struct factors *factors, const struct fetch_site *site, void *user);

/*
 * Visits each attribute that is fetched and checked by a draw of two or more invocations, from step `first` on.
 * The case must be valid. With READBACK_AUTO, the readback is the one that the case asks for.
 */
void factors_of_fetches(const struct test_case *c, enum readback readback, uint32_t first, factors_visitor *visit,
                        void *user);

#endif
