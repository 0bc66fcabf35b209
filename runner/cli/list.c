#include "runner/cli/list.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"

static void print_long(const struct catalog *catalog, const struct job *job, struct test_case *c)
{
    struct text line = {0};
    struct tag_set tags = {0};
    uint32_t index = 0;
    if (job->text && case_read_string(job->text, c, &line)) {
        tags_derive(c, &tags);
    } else if (name_map_find(&catalog->by_name, job->name, &index)) {
        catalog_build(catalog, index, profile_generic(), c);
        tags = catalog->entries[index].tags;
    }
    text_printf(&line, "%s\t", job->name);
    const size_t start = line.length;
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        if (tag_set_has(&tags, tag))
            text_printf(&line, "%s%s", line.length > start ? "," : "", tag_name(tag));
    text_printf(&line, "\t%s\n", c->description);
    console_write(&line);
}

enum exit_code command_list(const struct options *options, struct catalog *catalog)
{
    struct jobs jobs;
    const bool selected = cli_select(options, catalog, &jobs);
    struct test_case *c = case_create();
    uint32_t *order = options->selection.is_best_first ? jobs_in_order(&jobs) : NULL;
    for (uint32_t i = 0; selected && i < jobs.count; i++) {
        const struct job *job = &jobs.items[order ? order[i] : i];
        if (options->is_long)
            print_long(catalog, job, c);
        else
            console_print("%s\n", job->name);
    }
    free(order);
    free(c);
    jobs_free(&jobs);
    return selected ? EXIT_EXPECTED : EXIT_USAGE;
}

static int compare_tags(const void *a, const void *b)
{
    return strcmp(tag_name(*(const uint32_t *)a), tag_name(*(const uint32_t *)b));
}

/* Each count is that of `vict list --tags TAG`. */
enum exit_code command_tags(const struct options *options, struct catalog *catalog)
{
    (void)options;
    uint32_t order[MAX_TAGS];
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        order[tag] = tag;
    qsort(order, tag_count(), sizeof *order, compare_tags);
    for (const uint32_t *tag = order; tag < order + tag_count(); tag++) {
        uint32_t count = 0;
        for (const struct catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++)
            count += tag_set_has(&entry->tags, *tag) && entry->exhaustive == (*tag == TAG_EXHAUSTIVE);
        console_print("%-40s %6u  %s\n", tag_name(*tag), count, tag_meaning(*tag));
    }
    return EXIT_EXPECTED;
}
