/* Writes the definitions of catalog_index.h. usage: index_tool FILE.c BASELINE... */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"
#include "common/util/lines.h"
#include "suite/catalog/catalog.h"
#include "suite/catalog/smoke.h"

struct tagging {
    struct catalog *catalog;
    struct smoke *smoke;
    uint64_t *known_bugs; /* by index */
};

/* Each block of a shipped baseline is one bug, and starts with a comment that names it. */
static void read_known_bugs(const char *path, const struct tagging *tagging)
{
    struct lines lines;
    struct text error = {0};
    uint64_t bug = 0;
    lines_open(&lines, path, &error);
    while (lines_next(&lines)) {
        char *status = strchr(lines.line, ',');
        uint32_t index = 0;
        if (*lines.line == '#') {
            bug = hash_string(lines.line);
        } else if (status) {
            *status++ = '\0';
            if (strcmp(status, "Warn") != 0 && name_map_find(&tagging->catalog->by_name, lines.line, &index))
                tagging->known_bugs[index] = bug;
        }
    }
    if (!lines_close(&lines))
        fatal("%s", text_string(&error));
}

static void tag_case(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    const struct tagging *tagging = user;
    struct catalog_entry *entry = &tagging->catalog->own_entries[index];
    tags_derive(c, &entry->tags);
    if (for_device)
        tag_set_add(&entry->tags, TAG_MAXIMUM);
    if (entry->exhaustive)
        tag_set_add(&entry->tags, TAG_EXHAUSTIVE);
    else if (!tags_disputed_rule(&entry->tags))
        smoke_offer(tagging->smoke, index, c, &entry->tags, tagging->known_bugs[index]);
}

static void tag_all(struct catalog *catalog, char *const *baselines)
{
    struct tagging tagging = {catalog, smoke_create(), allocate(catalog->count, sizeof(uint64_t))};
    bool *chosen = allocate(catalog->count, sizeof *chosen);
    for (; *baselines; baselines++)
        read_known_bugs(*baselines, &tagging);
    catalog_visit(catalog, profile_generic(), tag_case, &tagging);
    smoke_choose(tagging.smoke, chosen);
    for (uint32_t i = 0; i < catalog->count; i++)
        if (chosen[i])
            tag_set_add(&catalog->own_entries[i].tags, TAG_SMOKE);
    free(chosen);
    free(tagging.known_bugs);
    smoke_destroy(tagging.smoke);
}

int main(int count, char **arguments)
{
    struct catalog catalog;
    struct text text = {0};
    if (count < 2)
        fatal("usage: index_tool FILE.c BASELINE...");
    catalog_open(&catalog);
    tag_all(&catalog, arguments + 2);
    text_append(&text,
                "#include \"suite/catalog/catalog_index.h\"\n\nconst struct catalog_entry catalog_index[] = {\n");
    for (const struct catalog_entry *entry = catalog.entries; entry < catalog.entries + catalog.count; entry++) {
        text_printf(&text, "{\"%s\", %u, %d, {{", entry->name, entry->family, entry->exhaustive);
        for (uint32_t i = 0; i < COUNT_OF(entry->tags.words); i++)
            text_printf(&text, "0x%" PRIx64 ",", entry->tags.words[i]);
        text_append(&text, "}}},\n");
    }
    text_printf(&text, "};\nconst uint32_t catalog_index_count = %u;\n", catalog.count);
    FILE *file = fopen(arguments[1], "w");
    if (!file || fputs(text_string(&text), file) < 0 || fclose(file) != 0)
        fatal("cannot write %s", arguments[1]);
    text_free(&text);
    catalog_close(&catalog);
    return 0;
}
