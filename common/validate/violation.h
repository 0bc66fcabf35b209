/* A rule that a case breaks. Every check returns false once it has filled this in. */
#ifndef VICT_COMMON_VALIDATE_VIOLATION_H
#define VICT_COMMON_VALIDATE_VIOLATION_H

#include "common/model/state.h"

#define SUITE_RULE "vict"

struct violation {
    char rule[128]; /* a VUID, an anchor of the specification in brackets, or "vict" for a rule of the suite */
    char message[256];
    enum part part;
    uint32_t index;
    uint32_t line; /* within the part: 0 for its head, else the input, binding, attribute, fill or record from 1 */
};

bool violate(struct violation *violation, const char *rule, const char *format, ...) PRINTF_LIKE(3);

#endif
