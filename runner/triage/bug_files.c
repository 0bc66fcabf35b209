#include "runner/triage/bug_files.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_write.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/program/export.h"
#include "runner/report/report.h"
#include "runner/results/bug_folder.h"
#include "runner/results/bug_list.h"
#include "runner/version.h"
#include "runner/workers/schedule.h"

static void make_name(const struct bug *bug, uint32_t number, struct bug_name *name)
{
    struct text words = {0};
    struct text conditions = {0};
    bug_print_conditions(bug, &conditions);
    text_printf(&words, "%02u %s", number,
                bug->standing == NOT_REPEATED    ? "not repeated"
                : bug->standing == NEEDS_HISTORY ? "after earlier cases"
                : conditions.length              ? conditions.bytes + strlen(" with ")
                                                 : bug->kind);
    text_free(&conditions);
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

struct bug_name *bugs_name(const struct bugs *bugs, uint32_t last_number)
{
    const uint32_t first = last_number + 1;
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

static void print_list(const struct conditions *conditions, const char *before, const char *between, struct text *out)
{
    for (uint32_t i = 0; i < conditions->count; i++) {
        text_printf(out, "%s`", i ? between : before);
        condition_print(&conditions->items[i], out);
        text_append(out, "`");
    }
    text_append(out, conditions->count ? "\n\n" : "");
}

static void print_conditions(const struct bug *bug, struct text *out)
{
    text_append(out, "## Conditions\n\n");
    if (!bug->triggers->count)
        text_append(out, "Nothing could be taken out of the case below that makes it go away.\n\n");
    print_list(bug->triggers, "It goes away without any one of these:\n\n- ", "\n- ", out);
    print_list(&bug->fixed, "These could not be taken away alone, and may matter too: ", ", ", out);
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

static void print_report(const struct bug_context *context, const struct bug *bug, const char *name,
                         const char *case_text, const char *why_no_program, struct text *out)
{
    const struct device_identity *device = context->device;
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
    else if (bug->standing == NEEDS_HISTORY)
        text_append(out,
                    "The case passes alone. It fails after the earlier cases of the command below, in one process, so "
                    "look for a leak, a table that fills up, or state that outlives its object.\n\n");
    else if (bug->standing == CUT_SHORT)
        text_printf(
            out, "The search was stopped before this failure had been examined. It may be one of the other bugs%s.\n\n",
            bug->result.verdict == VERDICT_TIMEOUT ? ", or the case may only be slow" : "");
    else
        text_append(out, "These did not fail when each was run again. They may depend on order, on timing, or on the "
                         "driver or an option of the run.\n\n");
    if (context->settings->tester.gpu.validate)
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
    char file[80];
    print_to(file, sizeof file, "%s.vict", name);
    print_rerun_command(&bug->history, file, &block);
    print_rerun_options(&context->settings->tester, &block);
    text_printf(&block, "\n\n%s", case_text);
    print_block(block.bytes, out);
    out->bytes[--out->length] = '\0';
    text_free(&block);
}

enum { FILE_CASE, FILE_PROGRAM, FILE_REPORT, FILES_OF_A_BUG };

static void make_texts(const struct bug_context *context, const struct bug *bug, const char *name, struct text *texts)
{
    struct test_case *c = case_create();
    case_copy(c, bug->smallest);
    /* No baseline may take it for the case that it came from. */
    print_to(c->name, sizeof c->name, "bug.%s", name);
    for (char *at = strchr(c->name, '-'); at; at = strchr(at, '-'))
        *at = '_';
    case_write(c, &texts[FILE_CASE]);
    /* Writing down a large random case can take minutes, and the user has asked to stop. */
    const char *why_no_program = bug->standing == CUT_SHORT ? "the case has not been shrunk; `vict show --c` writes one"
                                 : bug->standing == NEEDS_HISTORY ? "it takes several cases"
                                 : !context->workers ? "vict was stopped before it had one; `vict show --c` writes one"
                                                     : NULL;
    if (!why_no_program && !export_program(context->workers, 0, c, &texts[FILE_PROGRAM]))
        why_no_program = text_string(&texts[FILE_PROGRAM]);
    print_report(context, bug, name, texts[FILE_CASE].bytes, why_no_program, &texts[FILE_REPORT]);
    if (why_no_program)
        text_clear(&texts[FILE_PROGRAM]);
    free(c);
}

bool bug_files_write(const struct bugs *bugs, const struct bug_name *names, const struct bug_context *context,
                     struct text *checksums, struct text *error)
{
    static const char *const suffixes[FILES_OF_A_BUG] = {
        [FILE_CASE] = "vict", [FILE_PROGRAM] = "c", [FILE_REPORT] = "md"};
    struct text *texts = allocate((size_t)bugs->count * FILES_OF_A_BUG, sizeof *texts);
    struct text path = {0};
    text_printf(&path, "%s/" BUGS_FOLDER, context->directory);
    if (context->workers)
        workers_set_timeout(context->workers, 0, context->settings->timeout);
    for (uint32_t i = 0; i < bugs->count; i++)
        make_texts(context, &bugs->items[names[i].bug], names[i].text, &texts[(size_t)i * FILES_OF_A_BUG]);
    if (context->workers && os_interrupted())
        text_append(error, "interrupted before every bug had its program");
    for (uint32_t i = 0; i < bugs->count * FILES_OF_A_BUG; i++) {
        char file[80];
        print_to(file, sizeof file, "%s.%s", names[i / FILES_OF_A_BUG].text, suffixes[i % FILES_OF_A_BUG]);
        if (!error->length && texts[i].length && files_write(path.bytes, file, texts[i].bytes, texts[i].length, error))
            bug_folder_note_file(checksums, file, &texts[i]);
        text_free(&texts[i]);
    }
    free(texts);
    text_free(&path);
    return !error->length;
}
