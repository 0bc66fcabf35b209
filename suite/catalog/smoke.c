#include "suite/catalog/smoke.h"

#include <stdlib.h>

bool smoke_requires(const char *name)
{
    static const char *const globs[] = {"vict.format.*.sweep.static", "vict.format.*.mandatory.static",
                                        "vict.format.*.forbidden.static", "vict.format.limit.*",
                                        "vict.format.feature.*"};
    for (uint32_t i = 0; i < COUNT_OF(globs); i++)
        if (string_matches_glob(name, globs[i]))
            return true;
    return false;
}

void smoke_write(const struct catalog *catalog, const struct order *order, const uint32_t *ranking, struct text *out)
{
    bool *chosen = allocate(catalog->count, sizeof *chosen);
    uint32_t cost = 0;
    for (uint32_t i = 0; i < catalog->count; i++) {
        chosen[i] = smoke_requires(catalog->entries[i].name);
        cost += chosen[i] ? order_cost(order, i) : 0;
    }
    for (const uint32_t *next = ranking; next < ranking + catalog->count && cost < SMOKE_MILLISECONDS; next++) {
        cost += chosen[*next] ? 0 : order_cost(order, *next);
        chosen[*next] = true;
    }
    text_append(out, "# The cases that have the tag smoke. `make smoke-list` writes this file; do not edit it.\n");
    for (uint32_t i = 0; i < catalog->count; i++)
        if (chosen[i])
            text_printf(out, "%s\n", catalog->entries[i].name);
    free(chosen);
}
