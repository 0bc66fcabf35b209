/* Adds what a case file may leave out. It adds only kinds of line of which the file has none, and only if they are
 * needed. */
#ifndef VICT_COMMON_TEXT_IMPLIED_H
#define VICT_COMMON_TEXT_IMPLIED_H

#include "common/validate/violation.h"

struct implied {
    bool has_no_size[MAX_BUFFERS];
    /* Is told of each step that is inserted. */
    void (*note_insertion)(uint32_t step, void *user);
    void *user;
};

/* Gives the buffers that are marked the least size that their uses allow. Returns whether the case is valid then. */
bool implied_fit_buffers(struct test_case *c, const bool *has_no_size, struct violation *violation);
/* Returns whether the case is valid then. */
bool implied_complete(struct test_case *c, struct implied *omissions, struct violation *violation);

#endif
