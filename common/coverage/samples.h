/* Finds the facets that a case reaches. */
#ifndef VICT_COMMON_COVERAGE_SAMPLES_H
#define VICT_COMMON_COVERAGE_SAMPLES_H

#include "common/coverage/factors.h"

typedef void sample_visitor(const struct sample *sample, void *user);

/*
 * One sample for each attribute that a draw of two or more invocations fetches and has checked, from step `first` on.
 * The case must be valid. With READBACK_AUTO, the readback is the one that the case asks for.
 */
void samples_of_case(const struct test_case *c, enum readback readback, uint32_t first, sample_visitor *visit,
                     void *user);

#endif
