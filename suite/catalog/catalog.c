#include "suite/catalog/catalog.h"

#include <stdlib.h>

#include "suite/catalog/catalog_index.h"
#include "suite/catalog/families.h"
#include "suite/catalog/suite.h"

#define DESCRIBE_FAMILY(name, meaning) {#name, meaning, family_##name},
static const struct family {
    const char *name;
    const char *meaning;
    void (*offer)(struct suite *suite);
} families[] = {FAMILIES(DESCRIBE_FAMILY)};

void catalog_open(struct catalog *catalog)
{
    *catalog = (struct catalog){.count = catalog_index_count,
                                .family_starts = allocate(COUNT_OF(families), sizeof *catalog->family_starts)};
    struct suite suite = {.naming = catalog, .profile = profile_generic()};
    for (suite.family = 0; suite.family < COUNT_OF(families); suite.family++) {
        tag_register_family(families[suite.family].name, families[suite.family].meaning);
        suite.family_name = families[suite.family].name;
        if (!catalog_index_count)
            families[suite.family].offer(&suite);
    }
    catalog->entries = catalog->own_entries ? catalog->own_entries : catalog_index;
    for (uint32_t i = catalog->count; i-- > 0;) {
        catalog->family_starts[catalog->entries[i].family] = i;
        if (!name_map_add(&catalog->by_name, catalog->entries[i].name, i))
            fatal("the name %s is offered twice", catalog->entries[i].name);
    }
}

void catalog_close(struct catalog *catalog)
{
    for (uint32_t i = 0; catalog->own_entries && i < catalog->count; i++)
        free((void *)catalog->own_entries[i].name);
    free(catalog->own_entries);
    free(catalog->family_starts);
    name_map_free(&catalog->by_name);
    *catalog = (struct catalog){0};
}

static void run_family(struct suite *suite, uint32_t family)
{
    suite->family = family;
    suite->next = suite->catalog->family_starts[family];
    suite->building = NONE;
    families[family].offer(suite);
    suite_finish_case(suite);
}

void catalog_build(const struct catalog *catalog, uint32_t index, const struct profile *profile, struct test_case *c)
{
    struct suite suite = {
        .profile = profile, .catalog = catalog, .wanted_first = index, .wanted_end = index + 1, .c = c};
    run_family(&suite, catalog->entries[index].family);
}

void catalog_visit_some(const struct catalog *catalog, const bool *wanted, const struct profile *profile,
                        catalog_visitor *visit, void *user)
{
    struct suite suite = {.profile = profile,
                          .catalog = catalog,
                          .wanted_end = catalog->count,
                          .wanted = wanted,
                          .visit = visit,
                          .user = user,
                          .c = case_create()};
    for (uint32_t family = 0; family < COUNT_OF(families); family++)
        run_family(&suite, family);
    free(suite.c);
}

void catalog_visit(const struct catalog *catalog, const struct profile *profile, catalog_visitor *visit, void *user)
{
    catalog_visit_some(catalog, NULL, profile, visit, user);
}
