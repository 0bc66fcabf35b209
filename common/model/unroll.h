/*
 * A repeat is the short form of a long case. Files, the fuzzer and the shrinker keep that form, and all that runs a
 * case or judges it takes the unrolled one.
 *
 * A repeat's turns are counted through the whole case. In turn t, with `buffers=N`, its steps name variant t % N of
 * each buffer, and likewise for pipelines and layouts. Variant 0 is the part itself. Case files store only those
 * numbers, so the variants must never change.
 */
#ifndef VICT_COMMON_MODEL_UNROLL_H
#define VICT_COMMON_MODEL_UNROLL_H

#include "common/model/case.h"

/* Returns NULL if the repeats are well formed and within the limits. Else it says why not, and at which step. */
const char *unroll_find_error(const struct test_case *c, uint32_t *step);
/* Returns `c` itself if it has no repeat. NULL if the variants do not fit in a case, which they do for a valid one. */
const struct test_case *unroll(const struct test_case *c);
void unroll_release(const struct test_case *c, const struct test_case *unrolled);

/* The index that a step of either form has in the case file. */
uint32_t unroll_origin(const struct test_case *c, uint32_t step);

struct step_label {
    char text[40];
};

/* Such as "7", or "7 in turn 4097". */
struct step_label unroll_label(const struct test_case *c, uint32_t step);

#endif
