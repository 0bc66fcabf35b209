/* A list of case names: one a line, or the CTS's trie. */
#ifndef VICT_RUNNER_SELECT_CASE_LIST_H
#define VICT_RUNNER_SELECT_CASE_LIST_H

#include "common/util/lines.h"

enum { MAX_INCLUDE_DEPTH = 16, MAX_INCLUDES = 1024 };

/* `where` is the reader, for its path and line. */
typedef void case_list_visitor(const char *name, const struct lines *where, void *user);

/* Reads to the end, following lines that end in .txt. A line may go on with a comma, as in results.csv. */
bool case_list_read(struct lines *lines, case_list_visitor *visit, void *user);

/* Calls `read_line` for each line that is not blank, a comment or an include, in this file and those it includes. */
bool list_read_lines(struct lines *lines, bool (*read_line)(struct lines *lines, void *user), void *user);

#endif
