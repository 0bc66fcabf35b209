/* Writes the definitions of catalog_index.h. usage: index_tool FILE.c */
#include <inttypes.h>
#include <stdio.h>

#include "common/util/text.h"
#include "suite/catalog/catalog.h"

int main(int count, char **arguments)
{
    struct catalog catalog;
    struct text text = {0};
    if (count != 2)
        fatal("usage: index_tool FILE.c");
    catalog_open(&catalog);
    catalog_need_tags(&catalog);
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
