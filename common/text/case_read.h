/* Reads the text form of a case, which docs/case-files.md describes. */
#ifndef VICT_COMMON_TEXT_CASE_READ_H
#define VICT_COMMON_TEXT_CASE_READ_H

#include "common/model/case.h"
#include "common/util/lines.h"

/* Reads and validates a case. A text with no `name` line leaves the name empty. Errors go to the reader's. */
bool case_read(struct lines *lines, struct test_case *c);
bool case_read_string(const char *string, struct test_case *c, struct text *error);

#endif
