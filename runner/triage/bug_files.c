#include "runner/triage/bug_files.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_write.h"
#include "runner/harness/bug_folder.h"
#include "runner/harness/schedule.h"
#include "runner/os.h"
#include "runner/program/export.h"
#include "runner/report/bug_list.h"
#include "runner/report/report.h"
#include "runner/version.h"

static void make_name(const struct bug *bug, uint32_t number, struct bug_name *name)
{
    struct text words = {0};
    struct text clues = {0};
    bug_print_clues(bug, &clues);
    text_printf(&words, "%02u %s", number,
                bug->standing == NOT_REPEATED ? "not repeated"
                : clues.length                ? clues.bytes + strlen(" with ")
                                              : bug->kind);
    text_free(&clues);
    size_t length = 0;
    for (const char *at = text_string(&words); *at && length + 1 < sizeof name->text; at++) {
        const char letter = string_lower(*at);
        if (strchr("abcdefghijklmnopqrstuvwxyz0123456789", letter))
            name->text[length++] = letter;
        else if (name->text[length - 1] != '-')
            name->text[length++] = '-';
    }
    while (strlen(words.bytes) >= sizeof name->text && name->text[length - 1] != '-')
        length--;
    name->text[length - (name->text[length - 1] == '-')] = '\0';
    text_free(&words);
}

struct bug_name *bugs_name(const struct bugs *bugs, const char *directory)
{
    const uint32_t first = bug_folder_last_number(directory) + 1;
    struct bug_name *names = allocate(bugs->count, sizeof *names);
    for (uint32_t i = 0; i < bugs->count; i++) {
        uint32_t rank = 0;
        for (uint32_t other = 0; other < bugs->count; other++)
            rank += bugs->items[other].count + (other < i) > bugs->items[i].count;
        names[rank].bug = i;
        make_name(&bugs->items[i], first + rank, &names[rank]);
    }
    return names;
}

/* An indented block, in which Markdown takes nothing for markup. */
static void print_block(const char *lines, struct text *out)
{
    for (const char *line = lines; *line;) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "%s%.*s\n", length ? "    " : "", (int)length, line);
        line += length + (line[length] != '\0');
    }
    text_append(out, "\n");
}

/* A crash's kind comes from the driver's side, and must not become markup. */
static void print_heading(const struct bug *bug, struct text *out)
{
    struct text title = {0};
    bug_print_title(bug, &title);
    for (char *at = title.bytes; *at; at++)
        *at = (char)(*at == '`' ? '\'' : *at);
    text_printf(out, strpbrk(title.bytes, "<>[]*&\\") ? "# `%s`\n\n" : "# %s\n\n", title.bytes);
    text_free(&title);
}

static void print_clues(const struct clues *clues, const char *before, const char *between, struct text *out)
{
    for (uint32_t i = 0; i < clues->count; i++) {
        text_printf(out, "%s`", i ? between : before);
        clue_print(&clues->items[i], out);
        text_append(out, "`");
    }
    text_append(out, clues->count ? "\n\n" : "");
}

static void print_conditions(const struct bug *bug, struct text *out)
{
    text_append(out, "## Conditions\n\n");
    if (!bug->triggers->count)
        text_append(out, "Nothing could be taken out of the case below that makes it go away.\n\n");
    print_clues(bug->triggers, "It goes away without any one of these:\n\n- ", "\n- ", out);
    print_clues(&bug->fixed, "These could not be taken away alone, and may matter too: ", ", ", out);
    bool has_format = false;
    for (uint32_t i = 0; i < bug->triggers->count; i++)
        has_format |= bug->triggers->items[i].kind == WITH_FORMAT;
    const char *separator = "Formats that were seen to go wrong: ";
    for (enum format_id format = 0; has_format && format < FORMAT_COUNT; format++) {
        if (bug->formats[format]) {
            text_printf(out, "%s`%s`", separator, format_name(format));
            separator = ", ";
        }
    }
    text_append(out, *separator == ',' ? "\n\n" : "");
}

struct folder {
    const char *path;
    const char *options;
    bool is_validated;
    struct crew *crew;
    struct text *error;
};

static void print_report(const struct folder *folder, const struct bug *bug, const char *name, const char *case_text,
                         const char *why_no_program, struct text *out)
{
    const struct device_identity *device = &crew_device(folder->crew)->identity;
    struct text block = {0};
    print_heading(bug, out);
    text_printf(&block,
                "Device:   %s (%s, %04x:%04x)\nDriver:   %s %s, %s\nVulkan:   %s\nFound by: vict %s, in %u case%s, "
                "such as %s\n",
                device->name, device->type, device->vendor_id, device->device_id, device->driver,
                device->driver_version, device->driver_info, device->api_version, vict_version, bug->count,
                bug->count == 1 ? "" : "s", bug->first_name);
    print_block(block.bytes, out);
    if (bug->standing == EXAMINED)
        print_conditions(bug, out);
    else if (bug->standing == CUT_SHORT)
        text_append(
            out, "The search was stopped before this failure had been examined. It may be one of the other bugs.\n\n");
    else
        text_append(out, "These did not fail when each was run again. They may depend on order, on timing, or on the "
                         "driver or an option of the run.\n\n");
    if (folder->is_validated)
        text_append(out, "It was found under the validation layer. If the case passes without `--validate`, the fault "
                         "may be the layer's.\n\n");
    text_append(out, "## Expected and actual\n\n");
    text_clear(&block);
    text_printf(&block, "%s: %s\n%s", verdict_names[bug->result.verdict], bug->result.reason,
                bug->result.details ? bug->result.details : "");
    print_block(block.bytes, out);
    text_append(out, "## To reproduce\n\n");
    text_clear(&block);
    if (why_no_program) {
        text_printf(&block, "There is no C program: %s\n", why_no_program);
    } else {
        text_append(out,
                    "The program needs only Vulkan's headers and loader, and exits with 1 if a value is wrong.\n\n");
        text_printf(&block, "cc %s.c -lvulkan && ./a.out\n", name);
    }
    print_block(block.bytes, out);
    text_append(out, "With vict, and the case that it runs:\n\n");
    text_clear(&block);
    text_printf(&block, "vict run %s.vict%s\n\n%s", name, folder->options, case_text);
    print_block(block.bytes, out);
    out->bytes[--out->length] = '\0';
    text_free(&block);
}

static bool write_one(const struct folder *folder, const char *name, const char *suffix, const struct text *text)
{
    char file[80];
    print_to(file, sizeof file, "%s.%s", name, suffix);
    return report_write_file(folder->path, file, text->bytes, text->length, folder->error);
}

static bool write_bug(const struct folder *folder, const struct bug *bug, const char *name)
{
    struct text case_text = {0};
    struct text program = {0};
    struct text report = {0};
    struct test_case *c = case_create();
    case_copy(c, bug->smallest);
    /* No baseline may take it for the case that it came from. */
    print_to(c->name, sizeof c->name, "bug.%s", name);
    for (char *at = strchr(c->name, '-'); at; at = strchr(at, '-'))
        *at = '_';
    case_write(c, &case_text);
    /* Writing down a large random case can take minutes, and the user has asked to stop. */
    if (bug->standing == CUT_SHORT)
        text_append(&program, "the case has not been shrunk; `vict show --c` writes one");
    const bool has_program = bug->standing != CUT_SHORT && export_program(folder->crew, 0, c, &program);
    print_report(folder, bug, name, case_text.bytes, has_program ? NULL : text_string(&program), &report);
    const bool good = write_one(folder, name, "vict", &case_text) && write_one(folder, name, "md", &report) &&
                      (!has_program || write_one(folder, name, "c", &program));
    free(c);
    text_free(&case_text);
    text_free(&program);
    text_free(&report);
    return good;
}

bool bug_files_write(const struct bugs *bugs, const struct bug_name *names, struct crew *crew,
                     const struct crew_settings *settings, const char *directory, struct text *error)
{
    struct text path = {0};
    text_printf(&path, "%s/" BUGS_FOLDER, directory);
    struct text options = {0};
    print_rerun_options(&settings->tester, &options);
    const struct folder folder = {path.bytes, text_string(&options), settings->tester.gpu.validate, crew, error};
    if (bugs->count)
        crew_set_timeout(crew, 0, settings->timeout);
    bool good = true;
    for (uint32_t i = 0; good && i < bugs->count; i++)
        good = write_bug(&folder, &bugs->items[names[i].bug], names[i].text);
    if (good && os_interrupted())
        text_append(error, "interrupted before every bug had its program");
    text_free(&options);
    text_free(&path);
    return !error->length;
}
