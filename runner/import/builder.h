/*
 * Makes a case of a sequence. The commands and the vertex input state are the application's. The shaders, the bytes of
 * the buffers, the indices and the indirect arguments are vict's, and numbers that would make the case slow are
 * lowered.
 */
#ifndef VICT_RUNNER_IMPORT_BUILDER_H
#define VICT_RUNNER_IMPORT_BUILDER_H

#include "common/validate/violation.h"
#include "runner/import/sequence.h"

struct build_request {
    const struct import *import;
    const struct sequence *sequence;
    bool has_earlier_draw;
    bool has_restarts; /* among the indices */
    bool keeps_sizes;  /* of the application's buffers, since its last draw reads outside one */
};

/* Returns whether the case is valid. `calls` gets the call that each step comes from. */
bool builder_make(const struct build_request *request, struct test_case *c, struct text *calls,
                  struct violation *violation);

#endif
