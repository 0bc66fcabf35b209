/* What the Check tests share: cases from text, and a stand-in for a perfect driver. */
#ifndef VICT_TESTS_UNIT_UNIT_H
#define VICT_TESTS_UNIT_UNIT_H

#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "common/outcome/observation.h"
#include "common/outcome/result.h"
#include "common/text/case_read.h"
#include "expected/fetch.h"

/* clang-format off */
#define TEST_FILES(FILE) \
    FILE(decode) FILE(allowed) FILE(reference) FILE(retry) FILE(where) FILE(sharing) \
    FILE(readback) FILE(rows) FILE(robustness) FILE(coverage) FILE(compare) FILE(validate) \
    FILE(case_text) FILE(generators) FILE(shrink) FILE(catalog) FILE(input) FILE(report) FILE(unroll) \
    FILE(rules) FILE(validation)
/* clang-format on */

#define DECLARE_TESTS(name) void add_##name##_tests(TCase *tests);
TEST_FILES(DECLARE_TESTS)

/* The lines after `vict-case 1`. Fails the test if they are not a valid case. Release the case with free(). */
struct test_case *parse_case(const char *lines);
/* The error for these lines, or "". Valid until the next call. */
const char *parse_error(const char *lines);

/* The buffers of the case, and the ideal records. */
struct observation *observe_ideal(const struct test_case *c, const struct profile *profile);
void observation_free(const struct test_case *c, struct observation *observation);
/* Judges the ideal observation with one word of its first draw replaced. Clear the result. */
struct result judge_with_word(const char *lines, uint32_t word, uint32_t value, bool strict);
/* Whether the case's C program takes these bits for that value. */
bool program_allows(const struct fetch *fetch, struct invocation invocation, uint64_t bits);

/* Fails the test if a draw would take a Mali over 180 MB, or leaves over MAX_UNUSED_SPAN of its indices unused. */
void check_index_spans(const struct test_case *c);

#endif
