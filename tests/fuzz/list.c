/* The first byte chooses the reader: case list, baseline or patterns. Each reads the rest, or says why not. */
#include <stdlib.h>
#include <string.h>

#include "runner/results/baseline.h"
#include "runner/select/case_list.h"
#include "runner/select/patterns.h"

static void check_name(const char *name, const struct lines *where, void *user)
{
    (void)user;
    if (!*name || !where->number)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct job items[] = {{.name = "vict.format.r8_unorm.sweep.static"}, {.name = "a.b"}};
    static struct jobs jobs = {.count = COUNT_OF(items), .items = items};
    /* Includes stay below a folder that does not exist, and an absolute one could lead anywhere. */
    if (!size || memchr(data, '/', size))
        return 0;
    name_map_add(&jobs.by_name, items[1].name, 1);
    items[0].skipped = items[1].skipped = false;
    static struct catalog catalog;
    if (!catalog.count)
        catalog_open(&catalog);
    struct lines lines;
    struct text warnings = {0};
    struct text error = {0};
    lines_open_memory(&lines, "no-such-folder/input", data + 1, size - 1, &error);
    const bool good = data[0] % 3 == 0   ? case_list_read(&lines, check_name, NULL)
                      : data[0] % 3 == 1 ? baseline_read(&lines, &catalog, &jobs, &warnings)
                                         : patterns_read(&lines, PATTERNS_SKIP, &jobs);
    if (good == (error.length > 0))
        abort();
    text_free(&error);
    text_free(&warnings);
    return 0;
}
