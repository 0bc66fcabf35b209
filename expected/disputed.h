/* A case that rests on a disputed rule may be no valid Vulkan, so no driver fails by it. */
#ifndef VICT_EXPECTED_DISPUTED_H
#define VICT_EXPECTED_DISPUTED_H

#include "common/model/tags.h"
#include "common/outcome/result.h"

/* Turns the Fail, Crash or Timeout of such a case into a Warn that says why. */
void disputed_soften(const struct tag_set *tags, struct result *result);

/*
 * Marks each draw that reads an index outside its bound range, where the specification does not say that it is 0.
 * Returns whether there is any. A null buffer is not among them, nor is a draw that lies wholly outside a buffer
 * which is bound whole, since the Khronos CTS demands zeros of that.
 */
bool disputed_find_index_steps(const struct test_case *c, bool *is_undefined);
/* Turns a Fail that only such draws have caused into a Warn. */
void disputed_soften_indices(struct result *result);

#endif
