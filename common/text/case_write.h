/* Writes the text form of a case. */
#ifndef VICT_COMMON_TEXT_CASE_WRITE_H
#define VICT_COMMON_TEXT_CASE_WRITE_H

#include "common/model/case.h"
#include "common/util/text.h"

enum { CASE_TEXT_VERSION = 1 };

void case_write(const struct test_case *c, struct text *text);
/* Each of its lines starts with a line break. */
void case_write_step(struct text *out, const struct test_case *c, uint32_t index);

#endif
