/*
 * usage: index_tool index SMOKE.txt FILE.c    writes the definitions of catalog_index.h
 *        index_tool smoke FILE.txt            writes a new list for the smoke tier
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/rules/dependence.h"
#include "common/util/lines.h"
#include "suite/catalog/catalog.h"
#include "suite/catalog/order.h"
#include "suite/catalog/smoke.h"

struct indexing {
    struct catalog catalog;
    struct order *order;
};

static void index_case(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    const struct indexing *indexing = user;
    struct catalog_entry *entry = &indexing->catalog.own_entries[index];
    tags_derive(c, &entry->tags);
    entry->rules = rules_of_case(c);
    if (for_device)
        tag_set_add(&entry->tags, TAG_MAXIMUM);
    if (entry->exhaustive)
        tag_set_add(&entry->tags, TAG_EXHAUSTIVE);
    order_add(indexing->order, c, &entry->tags);
}

static void tag_smoke(struct catalog *catalog, const char *path)
{
    struct lines lines;
    struct text error = {0};
    lines_open(&lines, path, &error);
    for (uint32_t index = 0; lines_next_content(&lines);) {
        if (name_map_find(&catalog->by_name, lines.line, &index))
            tag_set_add(&catalog->own_entries[index].tags, TAG_SMOKE);
        else
            lines_fail(&lines, NULL, "no case is named %s; `make smoke-list` renews the list", lines.line);
    }
    if (!lines_close(&lines))
        fatal("%s", text_string(&error));
}

static void write_words(const uint64_t *words, uint32_t count, struct text *text)
{
    text_append(text, "{{");
    for (uint32_t i = 0; i < count; i++)
        text_printf(text, "0x%" PRIx64 ",", words[i]);
    text_append(text, "}}");
}

static void write_index(const struct catalog *catalog, struct text *text)
{
    text_append(text, "#include \"suite/catalog/catalog_index.h\"\n\nconst struct catalog_entry catalog_index[] = {\n");
    for (const struct catalog_entry *entry = catalog->entries; entry < catalog->entries + catalog->count; entry++) {
        text_printf(text, "{\"%s\", %u, %u, %u, %d, ", entry->name, entry->family, entry->rank, entry->device,
                    entry->exhaustive);
        write_words(entry->tags.words, COUNT_OF(entry->tags.words), text);
        text_append(text, ",");
        write_words(entry->rules.words, COUNT_OF(entry->rules.words), text);
        text_append(text, "},\n");
    }
    text_printf(text, "};\nconst uint32_t catalog_index_count = %u;\n", catalog->count);
}

/* Adds the best case for each tag that the chosen ones lack, so that `smoke & TAG` always selects something. */
static void reach_every_tag(const struct catalog *catalog, const uint32_t *ranking, bool *chosen)
{
    for (uint32_t tag = 0; tag < tag_count(); tag++) {
        uint32_t best = NONE;
        bool is_reached = false;
        for (const uint32_t *next = ranking; next < ranking + catalog->count && !is_reached; next++) {
            const struct catalog_entry *entry = &catalog->entries[*next];
            if (!tag_set_has(&entry->tags, tag) || entry->exhaustive || tags_disputed_rule(&entry->tags))
                continue;
            best = best == NONE ? *next : best;
            is_reached = chosen[*next];
        }
        if (best != NONE && !is_reached)
            chosen[best] = true;
    }
}

static void write_smoke(const struct catalog *catalog, const struct order *order, const uint32_t *ranking,
                        struct text *out)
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
    reach_every_tag(catalog, ranking, chosen);
    text_append(out, "# The cases that have the tag smoke. `make smoke-list` writes this file; do not edit it.\n");
    for (uint32_t i = 0; i < catalog->count; i++)
        if (chosen[i])
            text_printf(out, "%s\n", catalog->entries[i].name);
    free(chosen);
}

int main(int count, char **arguments)
{
    const bool wants_index = count == 4 && strcmp(arguments[1], "index") == 0;
    if (!wants_index && (count != 3 || strcmp(arguments[1], "smoke") != 0))
        fatal("usage: index_tool index SMOKE.txt FILE.c, or index_tool smoke FILE.txt");
    struct indexing indexing = {.order = order_create()};
    struct catalog *catalog = &indexing.catalog;
    struct text text = {0};
    catalog_open(catalog);
    catalog_visit(catalog, profile_generic(), index_case, &indexing);
    uint32_t *ranking = order_finish(indexing.order);
    for (uint32_t rank = 0; rank < catalog->count; rank++) {
        catalog->own_entries[ranking[rank]].rank = rank;
        catalog->own_entries[ranking[rank]].device = order_device(indexing.order, ranking[rank]);
    }
    if (wants_index) {
        tag_smoke(catalog, arguments[2]);
        write_index(catalog, &text);
    } else {
        write_smoke(catalog, indexing.order, ranking, &text);
    }
    FILE *file = fopen(arguments[count - 1], "wb");
    if (!file || fputs(text_string(&text), file) < 0 || fclose(file) != 0)
        fatal("cannot write %s", arguments[count - 1]);
    text_free(&text);
    free(ranking);
    order_destroy(indexing.order);
    catalog_close(catalog);
    return 0;
}
