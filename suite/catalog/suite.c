#include "suite/catalog/suite.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "suite/catalog/spread.h"

static void add_name(struct suite *suite, enum path path, bool exhaustive, const char *format, va_list arguments)
{
    char middle[MAX_NAME + 1];
    char name[2 * MAX_NAME];
    (void)vsnprintf(middle, sizeof middle, format, arguments);
    print_to(name, sizeof name, "vict.%s.%s.%s", suite->family_name, middle, path_names[path]);
    struct catalog *catalog = suite->naming;
    if (strlen(name) > MAX_NAME)
        fatal("the name %s is too long", name);
    catalog->own_entries = grow(catalog->own_entries, catalog->count, sizeof *catalog->own_entries);
    catalog->own_entries[catalog->count++] =
        (struct catalog_entry){.name = duplicate(name), .family = suite->family, .exhaustive = exhaustive};
}

void suite_finish_case(struct suite *suite)
{
    if (suite->building != NONE)
        spread_readback(suite->c, suite->path);
    if (suite->building != NONE && suite->visit)
        suite->visit(suite->building, suite->c, suite->asked_for_limit, suite->user);
    suite->building = NONE;
}

static struct scene *offer(struct suite *suite, enum path path, bool exhaustive, const char *format, va_list arguments)
{
    if (suite->naming) {
        add_name(suite, path, exhaustive, format, arguments);
        return NULL;
    }
    suite_finish_case(suite);
    const uint32_t index = suite->next++;
    if (index < suite->wanted_first || index >= suite->wanted_end || (suite->wanted && !suite->wanted[index]))
        return NULL;
    suite->building = index;
    suite->path = path;
    suite->asked_for_limit = false;
    case_reset(suite->c, suite->catalog->entries[index].name);
    suite->scene = (struct scene){
        .profile = suite->profile, .asked_for_limit = &suite->asked_for_limit, .c = suite->c, .path = path};
    for (uint32_t i = 0; i < MAX_BINDINGS; i++)
        suite->scene.next.buffers[i].buffer = UNALLOCATED;
    return &suite->scene;
}

struct scene *suite_case(struct suite *suite, enum path path, const char *name_format, ...)
{
    va_list arguments;
    va_start(arguments, name_format);
    struct scene *scene = offer(suite, path, false, name_format, arguments);
    va_end(arguments);
    return scene;
}

struct scene *suite_exhaustive_case(struct suite *suite, enum path path, const char *name_format, ...)
{
    va_list arguments;
    va_start(arguments, name_format);
    struct scene *scene = offer(suite, path, true, name_format, arguments);
    va_end(arguments);
    return scene;
}
