#include "runner/report/details.h"

#include <string.h>

#include "common/model/part_rows.h"

void report_details(const struct entry *entry, const char *indent, struct text *out)
{
    for (const char *line = entry->result.details ? entry->result.details : ""; *line;) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "%s%.*s\n", indent, (int)length, line);
        line += length + (line[length] != '\0');
    }
    if (entry->command && entry->result.readback != READBACK_AUTO && entry->result.readback != READBACK_XFB)
        text_printf(out, "%sreadback: %s\n", indent, readback_name(entry->result.readback));
    if (entry->command)
        text_printf(out, "%srun again: %s\n", indent, entry->command);
}

void report_xml_text(const char *string, struct text *out)
{
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"};
    struct text printable = {0};
    text_append_printable(&printable, string, true);
    for (const char *at = text_string(&printable); *at;) {
        const size_t plain = strcspn(at, special);
        text_append_bytes(out, at, plain);
        at += plain;
        if (*at)
            text_append(out, entities[strchr(special, *at++) - special]);
    }
    text_free(&printable);
}
