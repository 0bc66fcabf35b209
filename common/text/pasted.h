/* Case files as they come out of a tracker, a mail or a C program. */
#ifndef VICT_COMMON_TEXT_PASTED_H
#define VICT_COMMON_TEXT_PASTED_H

#include "common/util/text.h"

/* Starts zeroed. */
struct pasted {
    bool in_comment;
};

/* These blank out what a tracker or C puts around a statement, so that every column stays where it is. */
void pasted_blank_comments(struct pasted *pasted, char *line);
void pasted_blank_punctuation(char *line);
/* The length of a tracker's quote marks at the start of the line. */
size_t pasted_quote_length(const char *line);
/* Also takes C's suffixes, and ~0 for `largest`. */
bool pasted_number(const char *text, uint64_t largest, uint64_t *number);

#endif
