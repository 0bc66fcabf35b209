#include "runner/report/comparison.h"

#include "runner/report/details.h"

/* The build generates this from page.css. */
extern const char page_style[];

enum { CELL_WIDTH = 15 };

static const char *const titles[COMPARED_BY_COUNT] = {
    [BY_RULE] = "Rules", [BY_BUG] = "Bugs", [BY_FAMILY] = "Families", [BY_FORMAT] = "Formats"};

static uint32_t count_tone(const struct comparison *comparison, const struct compared_row *row, enum tone tone)
{
    uint32_t count = 0;
    for (uint32_t run = 0; run < comparison->run_count; run++)
        count += row->cells[run].tone == tone;
    return count;
}

static bool is_notable(const struct comparison *comparison, const struct compared_row *row)
{
    return count_tone(comparison, row, TONE_FAIL) || count_tone(comparison, row, TONE_BLOCKED) ||
           (count_tone(comparison, row, TONE_SKIP) && count_tone(comparison, row, TONE_PASS));
}

/* The letter of the one run that fails where another passes, or 0. */
static char sole_failure(const struct comparison *comparison, const struct compared_row *row)
{
    if (count_tone(comparison, row, TONE_FAIL) != 1 || !count_tone(comparison, row, TONE_PASS))
        return 0;
    uint32_t run = 0;
    while (row->cells[run].tone != TONE_FAIL)
        run++;
    return (char)('A' + run);
}

static void print_run(const struct comparison *comparison, uint32_t run, struct text *out)
{
    text_printf(out, "%c: ", (char)('A' + run));
    text_append_printable(out, comparison->runs[run].path, false);
    text_append(out, ", ");
    identity_print(&comparison->runs[run].log.header.device, out);
    text_printf(out, ", %u cases%s", comparison->runs[run].log.count,
                comparison->runs[run].log.header.no_compare ? ", with no value checked" : "");
}

static void print_table(const struct comparison *comparison, enum compared_by by, bool is_long, struct text *out)
{
    uint32_t hidden = 0;
    text_printf(out, "\n%s\n  ", titles[by]);
    for (uint32_t run = 0; run < comparison->run_count; run++)
        text_printf(out, "%-*c", run + 1 < comparison->run_count ? CELL_WIDTH : 1, (char)('A' + run));
    text_append(out, "\n");
    for (uint32_t i = 0; i < comparison->row_counts[by]; i++) {
        const struct compared_row *row = &comparison->rows[by][i];
        if (!is_long && !is_notable(comparison, row)) {
            hidden++;
            continue;
        }
        text_append(out, "  ");
        for (uint32_t run = 0; run < comparison->run_count; run++)
            text_printf(out, "%-*s ", CELL_WIDTH - 1, row->cells[run].text);
        text_append(out, row->label);
        if (sole_failure(comparison, row))
            text_printf(out, " (fails only on %c)", sole_failure(comparison, row));
        text_append(out, "\n");
    }
    if (hidden)
        text_printf(out, "  no run fails in %u other%s, which --long lists\n", hidden, hidden == 1 ? "" : "s");
    text_append(out, comparison->row_counts[by] ? "" : "  none\n");
}

void comparison_write_text(const struct comparison *comparison, bool is_long, struct text *out)
{
    for (uint32_t run = 0; run < comparison->run_count; run++) {
        print_run(comparison, run, out);
        text_append(out, "\n");
    }
    for (enum compared_by by = 0; by < COMPARED_BY_COUNT; by++)
        print_table(comparison, by, is_long, out);
}

static void write_row(const struct comparison *comparison, const struct compared_row *row, struct text *out)
{
    static const char *const classes[TONE_COUNT] = {[TONE_ABSENT] = "faint",
                                                    [TONE_SKIP] = "skip",
                                                    [TONE_PASS] = "pass",
                                                    [TONE_BLOCKED] = "warn",
                                                    [TONE_FAIL] = "fail"};
    text_append(out, is_notable(comparison, row) ? "<tr>" : "<tr class=\"quiet\">");
    for (uint32_t run = 0; run < comparison->run_count; run++)
        text_printf(out, "<td class=\"cell %s\">%s</td>", classes[row->cells[run].tone], row->cells[run].text);
    text_append(out, "<td><span class=\"name\">");
    report_xml_text(row->label, out);
    text_append(out, "</span>");
    if (sole_failure(comparison, row))
        text_printf(out, " <b>fails only on %c</b>", sole_failure(comparison, row));
    text_append(out, " <span class=\"faint\">");
    report_xml_text(row->note ? row->note : "", out);
    text_append(out, "</span></td></tr>\n");
}

void comparison_write_page(const struct comparison *comparison, struct text *out)
{
    struct text line = {0};
    text_printf(out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>vict: runs side by side</title>\n<link rel=\"icon\" href=\"data:,\">\n"
                "<style>\n%s</style>\n</head>\n<body>\n<h1>Runs side by side</h1>\n",
                page_style);
    for (uint32_t run = 0; run < comparison->run_count; run++) {
        text_clear(&line);
        print_run(comparison, run, &line);
        text_append(out, "<div>");
        report_xml_text(text_string(&line), out);
        text_append(out, "</div>\n");
    }
    text_free(&line);
    text_append(out, "<nav>");
    for (enum compared_by by = 0; by < COMPARED_BY_COUNT; by++)
        text_printf(out, "<a href=\"#%s\">%s</a>", titles[by], titles[by]);
    text_append(out, "</nav>\n<input type=\"checkbox\" id=\"all\"> <label for=\"all\">Also show the rows in which all "
                     "runs agree and none fails</label>\n<main>\n");
    for (enum compared_by by = 0; by < COMPARED_BY_COUNT; by++) {
        text_printf(out, "<h2 id=\"%s\">%s</h2>\n<table>\n<tr>", titles[by], titles[by]);
        for (uint32_t run = 0; run < comparison->run_count; run++)
            text_printf(out, "<th class=\"cell\">%c</th>", (char)('A' + run));
        text_append(out, "</tr>\n");
        for (uint32_t i = 0; i < comparison->row_counts[by]; i++)
            write_row(comparison, &comparison->rows[by][i], out);
        text_append(out, "</table>\n");
    }
    text_append(out, "</main>\n</body>\n</html>\n");
}
