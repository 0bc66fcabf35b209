/* Counts each of the application's draws under its case, or under the reason why it has none. */
#ifndef VICT_RUNNER_IMPORT_DRAWS_H
#define VICT_RUNNER_IMPORT_DRAWS_H

#include "runner/import/sequence.h"

/* Starts zeroed, but for the import. */
struct draws {
    struct import *import;
    struct id_map outcomes; /* by the hash of a sequence: the index of a case, or of a note above MAX_IMPORTED_CASES */
    struct test_case *c;
};

/* The sequence ends with the draw. */
void draws_take(struct draws *draws, struct sequence *sequence);
/* Gives a plain draw to each pipeline that no imported draw has used. In an archive, their `call` is a hash. */
void draws_add_plain(struct draws *draws, bool is_archive);
void draws_free(struct draws *draws);

#endif
