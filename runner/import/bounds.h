/* Holds the application's last draw against the sizes of its own buffers, which a case does not keep. */
#ifndef VICT_RUNNER_IMPORT_BOUNDS_H
#define VICT_RUNNER_IMPORT_BOUNDS_H

#include "common/validate/violation.h"
#include "runner/import/sequence.h"

enum bounds {
    BOUNDS_FIT,    /* or it is not known, since a capture has neither indices nor indirect arguments */
    BOUNDS_ROBUST, /* it reads outside one, and robustness allows that */
    BOUNDS_INVALID
};

enum bounds bounds_check(const struct sequence *sequence, const struct import *import, struct violation *violation);

#endif
