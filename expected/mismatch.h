/* Values that were not allowed: how they read, and what would explain them. */
#ifndef VICT_EXPECTED_MISMATCH_H
#define VICT_EXPECTED_MISMATCH_H

#include "common/model/unroll.h"
#include "common/outcome/result.h"
#include "common/util/text.h"
#include "expected/reference.h"

/* A wrong value, with all that is needed to look at it after its draw has passed. */
struct mismatch {
    uint32_t step;
    uint32_t origin; /* that step in the case file */
    struct step_label label;
    struct invocation invocation;
    struct value value;
    enum rule rule;
    uint64_t expected;
    uint64_t actual;
    struct fetch fetch;
    bool has_previous;
    struct fetch previous; /* the same value under the state of the draw before */
    bool has_bytes;
    uint8_t bytes[LARGEST_ELEMENT];
};

struct theory {
    const char *kind;
    char text[240];
    enum symptom symptom;
};

/* In hex and decimal. */
void mismatch_print_number(struct text *text, enum scalar type, uint64_t bits);
/* Ends with the values that are allowed, under `label`, unless that is NULL. */
void mismatch_print(struct text *text, const struct mismatch *mismatch, const char *label);
struct wrong_bits mismatch_bits(const struct mismatch *mismatch);

#endif
