/* The list of all cases. It holds their names, is the same on every machine, and builds a case when asked. */
#ifndef VICT_SUITE_CATALOG_CATALOG_H
#define VICT_SUITE_CATALOG_CATALOG_H

#include "common/model/tags.h"
#include "common/rules/rules.h"
#include "common/util/name_map.h"

struct catalog_entry {
    const char *name;
    uint32_t family;
    uint32_t rank;   /* its place in the best-first order, from 0 */
    uint32_t device; /* see order_device() */
    bool exhaustive;
    struct tag_set tags;   /* those under profile_generic(), so they are the same everywhere */
    struct rule_set rules; /* that it depends on, whichever readback it takes */
};

struct catalog {
    uint32_t count;
    const struct catalog_entry *entries;
    struct catalog_entry *own_entries; /* the same, in the tool that makes the index */
    struct name_map by_name;
    uint32_t *family_starts;
};

/* `for_device` says that the case would differ on a device with other limits. */
typedef void catalog_visitor(uint32_t index, const struct test_case *c, bool for_device, void *user);

void catalog_open(struct catalog *catalog);
void catalog_close(struct catalog *catalog);

void catalog_build(const struct catalog *catalog, uint32_t index, const struct profile *profile, struct test_case *c);
/* Builds each case that `wanted`, which is by index, marks. That is much faster than building them one by one. */
void catalog_visit_some(const struct catalog *catalog, const bool *wanted, const struct profile *profile,
                        catalog_visitor *visit, void *user);
/* Builds every case in turn. */
void catalog_visit(const struct catalog *catalog, const struct profile *profile, catalog_visitor *visit, void *user);

#endif
