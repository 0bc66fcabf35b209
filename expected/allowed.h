/* Which values the specification allows in place of the ideal one. docs/checking.md gives the reason for each. */
#ifndef VICT_EXPECTED_ALLOWED_H
#define VICT_EXPECTED_ALLOWED_H

#include "common/model/shader.h"
#include "common/rules/rules.h"
#include "expected/decode.h"

/* From best to worst. */
enum grade {
    GRADE_IDEAL,
    GRADE_FREE,     /* allowed, and no single value is ideal */
    GRADE_ALLOWED,  /* allowed, but not the ideal value */
    GRADE_UNJUDGED, /* the specification says nothing */
    GRADE_WARN,
    GRADE_FAIL
};

enum rule {
    RULE_EXACT,
    RULE_FILL,
    RULE_NORMALIZED,
    RULE_SRGB,
    RULE_SRGB_SHOULD,
    RULE_SMALL_DENORMAL,
    RULE_SPECIAL,
    RULE_SIGNED_ZERO,
    RULE_NARROWING,
    RULE_ROBUST,
    RULE_ROBUST2,
    RULE_ROBUST2_IMPLIED,
    RULE_WRAP,
    RULE_NULL,
    RULE_UNDESCRIBED,
    RULE_LEGACY,
    RULE_SECOND_LOCATION,
    RULE_ARRAY_SHARING,
    RULE_INDEX,
    RULE_BUILTIN,
    RULE_DESCRIPTOR,
    RULE_UNWRITTEN,
    RULE_STRICT,
    RULE_COUNT
};

struct rule_info {
    const char *name;
    const char *text;
    enum symptom symptom; /* of any value that breaks it, whatever theory explains that */
};

extern const struct rule_info rule_table[RULE_COUNT];

struct judgement {
    enum grade grade;
    enum rule rule;
    uint64_t ulp; /* from the ideal value, for GRADE_ALLOWED */
};

struct leeway {
    bool srgb_required;     /* maintenance10 is enabled */
    bool keeps_signed_zero; /* the capture ran under SignedZeroInfNanPreserve */
};

/* `actual` is a variable of `type` as captured: a 16-bit one widened to 32 bits. */
struct judgement allowed_judge(const struct decoder *decoder, uint64_t code, enum scalar type, struct leeway leeway,
                               uint64_t actual);
/* The ideal value as a variable of `type` holds it; for a 16-bit float, the nearer neighbour. */
uint64_t allowed_expected(const struct decoder *decoder, uint64_t code, enum scalar type);

#endif
