/* One pass over a family: which of the cases that it offers are wanted, and what becomes of them. */
#ifndef VICT_SUITE_SUITE_PRIVATE_H
#define VICT_SUITE_SUITE_PRIVATE_H

#include "suite/catalog.h"
#include "suite/scene.h"

struct suite {
    const struct profile *profile;
    bool asked_for_limit;

    struct catalog *naming; /* the first pass only collects names, into this */
    const struct catalog *catalog;
    uint32_t family;
    uint32_t next;         /* the index that the next offer has */
    uint32_t wanted_first; /* cases in [wanted_first, wanted_end) are built */
    uint32_t wanted_end;
    uint32_t building; /* or NONE */
    catalog_visitor *visit;
    void *user;
    struct test_case *c;
    struct scene scene;
};

#endif
