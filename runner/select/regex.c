#include "runner/select/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>

enum { WORKSPACE = 1 << 16 };

struct regex {
    pcre2_code *code;
    pcre2_match_data *match;
};

struct regex *regex_compile(const char *pattern, char *error, size_t size)
{
    int cause = 0;
    PCRE2_SIZE where = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED,
                                     PCRE2_NO_AUTO_CAPTURE | PCRE2_NEVER_UTF, &cause, &where, NULL);
    if (!code) {
        pcre2_get_error_message(cause, (PCRE2_UCHAR *)error, size);
        return NULL;
    }
    struct regex *regex = allocate(1, sizeof *regex);
    *regex = (struct regex){code, pcre2_match_data_create(1, NULL)};
    if (!regex->match)
        fatal_out_of_memory();
    return regex;
}

/* The matcher that does not backtrack comes first, so that no pattern takes exponential time. */
bool regex_search(const struct regex *regex, const char *string)
{
    static int workspace[WORKSPACE];
    const int found = pcre2_dfa_match(regex->code, (PCRE2_SPTR)string, PCRE2_ZERO_TERMINATED, 0, PCRE2_DFA_SHORTEST,
                                      regex->match, NULL, workspace, WORKSPACE);
    if (found >= PCRE2_ERROR_NOMATCH)
        return found != PCRE2_ERROR_NOMATCH;
    return pcre2_match(regex->code, (PCRE2_SPTR)string, PCRE2_ZERO_TERMINATED, 0, 0, regex->match, NULL) >= 0;
}

void regex_free(struct regex *regex)
{
    if (!regex)
        return;
    pcre2_match_data_free(regex->match);
    pcre2_code_free(regex->code);
    free(regex);
}
