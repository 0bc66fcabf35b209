/* The expressions of --where, such as `format=B8G8R8A8_UNORM & divisor>1`. A term holds if any line of a case has it.
 */
#ifndef VICT_RUNNER_SELECT_WHERE_H
#define VICT_RUNNER_SELECT_WHERE_H

#include "common/model/case.h"
#include "runner/select/expression.h"

/* NULL, with an error, for an expression that is malformed or has a word that no case could have. */
struct where *where_parse(const char *source, struct text *error);
void where_free(struct where *where);
/* The case must be valid. */
bool where_matches(const struct where *where, const struct test_case *c);

#endif
