#include "runner/triage/bug_files.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_write.h"
#include "runner/files.h"
#include "runner/os.h"
#include "runner/program/export.h"
#include "runner/results/bug_folder.h"
#include "runner/results/bug_list.h"
#include "runner/triage/bug_report.h"

static void make_name(const struct bug *bug, uint32_t number, struct bug_name *name)
{
    struct text words = {0};
    struct text conditions = {0};
    bug_report_conditions(bug->triggers, &conditions);
    text_printf(&words, "%02u %s", number,
                bug->standing == NOT_REPEATED    ? "not repeated"
                : bug->standing == NEEDS_HISTORY ? "after earlier cases"
                : conditions.length              ? conditions.bytes + strlen(" with ")
                                                 : bug->result.kind);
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

enum { FILE_CASE, FILE_PROGRAM, FILE_REPORT, FILES_OF_A_BUG };

static void make_texts(const struct bug_context *context, const struct bug *bug, struct bug_name *name,
                       struct text *texts)
{
    struct description description;
    struct text title = {0};
    description_make(bug, context->workers, context->settings->timeout, &description);
    bug_report_title(bug, &description, &title);
    string_copy_printable(name->title, sizeof name->title, title.bytes);
    struct test_case *c = description.c;
    /* No baseline may take it for the case that it came from. */
    print_to(c->name, sizeof c->name, "bug.%s", name->text);
    for (char *at = strchr(c->name, '-'); at; at = strchr(at, '-'))
        *at = '_';
    case_write(c, &texts[FILE_CASE]);
    /* Writing down a large random case can take minutes, and the user has asked to stop. */
    const char *why_no_program = bug->standing == CUT_SHORT ? "the case has not been shrunk; `vict show --c` writes one"
                                 : bug->standing == NEEDS_HISTORY ? "it takes several cases"
                                 : !context->workers ? "vict was stopped before it had one; `vict show --c` writes one"
                                                     : NULL;
    if (context->workers)
        workers_set_timeout(context->workers, 0, context->settings->timeout);
    if (!why_no_program && !export_program(context->workers, 0, c, description.device.minimal, &texts[FILE_PROGRAM]))
        why_no_program = text_string(&texts[FILE_PROGRAM]);
    const struct bug_report report = {bug,        &description,           context->device, &context->settings->tester,
                                      name->text, texts[FILE_CASE].bytes, why_no_program};
    bug_report_write(&report, &texts[FILE_REPORT]);
    if (why_no_program)
        text_clear(&texts[FILE_PROGRAM]);
    description_free(&description);
    text_free(&title);
}

bool bug_files_write(const struct bugs *bugs, struct bug_name *names, const struct bug_context *context,
                     struct text *checksums, struct text *error)
{
    static const char *const suffixes[FILES_OF_A_BUG] = {
        [FILE_CASE] = "vict", [FILE_PROGRAM] = "c", [FILE_REPORT] = "md"};
    struct text *texts = allocate((size_t)bugs->count * FILES_OF_A_BUG, sizeof *texts);
    struct text path = {0};
    text_printf(&path, "%s/" BUGS_FOLDER, context->directory);
    for (uint32_t i = 0; i < bugs->count; i++)
        make_texts(context, &bugs->items[names[i].bug], &names[i], &texts[(size_t)i * FILES_OF_A_BUG]);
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
