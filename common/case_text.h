/* The text form of a case, which docs/case-files.md describes. */
#ifndef VICT_COMMON_CASE_TEXT_H
#define VICT_COMMON_CASE_TEXT_H

#include "common/case.h"
#include "common/lines.h"

enum { CASE_TEXT_VERSION = 1 };

void case_write(const struct test_case *c, struct text *text);
/* Reads and validates a case. A text with no `name` line leaves the name empty. Errors go to the reader's. */
bool case_read(struct lines *lines, struct test_case *c);
bool case_read_string(const char *string, struct test_case *c, struct text *error);

#endif
