/* Regular expressions through PCRE2, so that a pattern means the same with every C library. */
#ifndef VICT_RUNNER_SELECT_REGEX_H
#define VICT_RUNNER_SELECT_REGEX_H

#include "common/util/base.h"

struct regex;

/* NULL, with the cause in `error`, for a bad pattern. */
struct regex *regex_compile(const char *pattern, char *error, size_t size);
bool regex_search(const struct regex *regex, const char *string);
void regex_free(struct regex *regex);

#endif
