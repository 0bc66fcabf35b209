/* Finds the facets that a case reaches. */
#ifndef VICT_COMMON_COVERAGE_SAMPLES_H
#define VICT_COMMON_COVERAGE_SAMPLES_H

#include "common/coverage/factors.h"
#include "common/model/state.h"

/* Where a sample was taken: one attribute of one draw. */
struct sample_site {
    const struct step *step;
    const struct state *state;
    const struct attribute *attribute;
    const struct input *input;
    uint64_t last_element; /* of the attribute's binding that the draw reads */
};

typedef void sample_visitor(const struct sample *sample, const struct sample_site *site, void *user);

/*
 * One sample for each attribute that a draw of two or more invocations fetches and has checked, from step `first` on.
 * The case must be valid. With READBACK_AUTO, the readback is the one that the case asks for.
 */
void samples_of_case(const struct test_case *c, enum readback readback, uint32_t first, sample_visitor *visit,
                     void *user);

#endif
