/*
 * The valid-usage rules of vertex input that do not depend on a device; common/needs.h has those that do.
 * A case that passes both is valid Vulkan, within the suite's limits, and has one defined outcome.
 */
#ifndef VICT_COMMON_VALIDATE_H
#define VICT_COMMON_VALIDATE_H

#include "common/case.h"

enum part { PART_CASE, PART_SHADER, PART_LAYOUT, PART_PIPELINE, PART_BUFFER, PART_INDEX_LIST, PART_STEP, PART_COUNT };

struct violation {
    char rule[128]; /* a VUID, an anchor of the specification in brackets, or "vict" for a rule of the suite */
    char message[256];
    enum part part;
    uint32_t index;
    uint32_t line; /* within the part: 0 for its head, else the input, binding, attribute, fill or record from 1 */
};

bool case_validate(const struct test_case *c, struct violation *violation);

#endif
