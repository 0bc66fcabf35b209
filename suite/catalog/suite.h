/* One pass over a family: which of the cases that it offers are wanted, and what becomes of them. */
#ifndef VICT_SUITE_CATALOG_SUITE_H
#define VICT_SUITE_CATALOG_SUITE_H

#include "suite/catalog/catalog.h"
#include "suite/scene/scene.h"

struct suite {
    const struct profile *profile;
    bool asked_for_limit;

    struct catalog *naming; /* the first pass only collects names, into this */
    const struct catalog *catalog;
    uint32_t family;
    const char *family_name;
    uint32_t next;         /* the index that the next offer has */
    uint32_t wanted_first; /* cases in [wanted_first, wanted_end) are built */
    uint32_t wanted_end;
    const bool *wanted; /* if not NULL, only those of them that it marks */
    uint32_t building;  /* or NONE */
    enum path path;
    catalog_visitor *visit;
    void *user;
    struct test_case *c;
    struct scene scene;
};

/*
 * Offers the case vict.FAMILY.NAME.PATH. Returns an empty scene if the caller is to build it now, else NULL.
 * A family must offer the same names in the same order every time.
 */
struct scene *suite_case(struct suite *suite, enum path path, const char *name_format, ...) PRINTF_LIKE(3);
struct scene *suite_exhaustive_case(struct suite *suite, enum path path, const char *name_format, ...) PRINTF_LIKE(3);

/* Hands on the case that is being built, if any. */
void suite_finish_case(struct suite *suite);

/* For what has little to do with the path: each call with the same counter gives the next one. */
static inline enum path next_path(uint32_t *turn)
{
    return (enum path)((*turn)++ % PATH_COUNT);
}

#endif
