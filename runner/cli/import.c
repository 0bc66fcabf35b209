#include "runner/cli/import.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"
#include "runner/cli/console.h"
#include "runner/cli/progress.h"
#include "runner/files.h"
#include "runner/import/importer.h"
#include "runner/os.h"

enum { BLOCK_BYTES = 1 << 20 };

static bool is_binary(const char *path, const uint8_t *bytes, size_t size, struct text *error)
{
    static const struct {
        const char *magic;
        const char *what;
        const char *before;
        const char *behind;
    } kinds[] = {{"GFXR", "a binary capture", "gfxrecon-convert --output capture.jsonl ", ""},
                 {"\x81"
                  "FOSSILIZEDB",
                  "a binary archive", "fossilize-convert-db ", " FOLDER"}};
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++) {
        if (size < strlen(kinds[i].magic) || memcmp(bytes, kinds[i].magic, strlen(kinds[i].magic)) != 0)
            continue;
        text_append_printable(error, path, false);
        text_printf(error, " is %s. Convert it, and import what this writes:\n  %s", kinds[i].what, kinds[i].before);
        text_append_shell_word(error, path);
        text_append(error, kinds[i].behind);
    }
    return error->length > 0;
}

static void read_stream(struct importer *importer, const char *path, FILE *file, struct text *error)
{
    uint8_t *block = allocate(BLOCK_BYTES, 1);
    const uint64_t total = os_file_size(path);
    struct progress progress = progress_start(0, 0, 0, false);
    for (size_t size = 0; !error->length && (size = fread(block, 1, BLOCK_BYTES, file));) {
        char state[96];
        if (!importer->records.bytes && is_binary(path, block, size, error))
            break;
        importer_feed(importer, block, size);
        print_to(state, sizeof state, "%" PRIu64 " MB, %" PRIu64 " draws, %u cases", importer->records.bytes / 1000000,
                 importer->import.draw_count, importer->import.case_count);
        progress_show_share(&progress, total ? (double)importer->records.bytes / (double)total : 0, state);
    }
    progress_finish(&progress);
    free(block);
}

static bool read_file(struct importer *importer, const char *path, struct text *error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file)
        read_stream(importer, path, file, error);
    const bool has_failed = !file || ferror(file);
    if ((file && file != stdin && fclose(file) != 0) || has_failed) {
        text_append_printable(error, path, false);
        text_printf(error, ": %s", strerror(errno));
    }
    const uint64_t line = importer->records.line + 1;
    if (!importer_end_file(importer) && !error->length)
        console_complain(EXIT_EXPECTED,
                         "warning: %s is cut short in line %" PRIu64 "; what comes before that is imported", path,
                         line);
    return !error->length;
}

/* fossilize-convert-db writes a file for each object. */
static bool read_argument(struct importer *importer, const char *path, struct text *error)
{
    struct file_list list = {0};
    if (!os_is_directory(path))
        return read_file(importer, path, error);
    if (!files_list(path, ".json", &list))
        text_printf(error, "%s: %s", path, strerror(errno));
    for (uint32_t i = 0; !error->length && i < list.count; i++)
        read_file(importer, list.paths[i], error);
    files_free(&list);
    return !error->length;
}

/* A case is named after what it holds, so that a baseline's line suits the import of another capture too. */
static bool write_case(const struct imported_case *imported, uint32_t rank, const char *folder, struct text *error)
{
    const char *body = strchr(imported->text, '\n') + 1;
    const uint64_t hash = hash_string(body) >> 16;
    const uint64_t count = imported->draws ? imported->draws : imported->pipelines;
    struct text text = {0};
    char name[48];
    text_printf(&text, "%.*sname import.%012" PRIx64 "\n# It stands for %" PRIu64 " %s%s of the application.\n%s%s",
                (int)(body - imported->text), imported->text, hash, count, imported->draws ? "draw" : "pipeline",
                count == 1 ? "" : "s", imported->origin, body);
    print_to(name, sizeof name, "%05u-%012" PRIx64 ".vict", rank + 1, hash);
    const bool is_written = files_write(folder, name, text.bytes, text.length, error);
    text_free(&text);
    return is_written;
}

static bool print_notes(const struct import *import, bool are_invalid, const char *heading)
{
    bool has_any = false;
    for (const struct import_note *note = import->notes; note < import->notes + import->note_count; note++) {
        if (note->is_invalid != are_invalid)
            continue;
        console_print("%s%8" PRIu64 "  %s; the first is %s\n", has_any ? "" : heading, note->count, note->subject,
                      note->example);
        has_any = true;
    }
    return has_any;
}

static enum exit_code conclude(const struct importer *importer, const struct options *options, struct text *error)
{
    const struct import *import = &importer->import;
    const uint32_t count = MIN(import->case_count, options->selection.limit ? options->selection.limit : UINT32_MAX);
    if (!importer->is_archive && !importer->gfxr.call_count) {
        text_append(error, "the input holds neither the calls of gfxrecon-convert nor the pipelines of Fossilize");
        return EXIT_USAGE;
    }
    for (uint32_t i = 0; i < count; i++)
        if (!write_case(&import->cases[i], i, options->output, error))
            return EXIT_ERROR;
    print_notes(import, false, "Not imported:\n");
    const bool is_invalid =
        print_notes(import, true, "Invalid usage by the application, if its shaders read these attributes:\n");
    if (count < import->case_count)
        console_print("--limit leaves out the %u rarest cases\n", import->case_count - count);
    console_print("%" PRIu64 " draws and %u distinct layouts give %u case%s in %s\n", import->draw_count,
                  import->layout_count, count, count == 1 ? "" : "s", options->output);
    if (!count && !is_invalid)
        text_append(error, "there is nothing to import");
    return is_invalid ? EXIT_UNEXPECTED : count ? EXIT_EXPECTED : EXIT_USAGE;
}

static bool check_output(const char *folder, struct text *error)
{
    struct file_list list = {0};
    if (!folder)
        text_append(error, "import needs --output FOLDER");
    else if (!files_list(folder, ".vict", &list))
        text_printf(error, "%s: %s", folder, strerror(errno));
    else if (list.count)
        text_printf(error, "%s holds case files already; name another folder", folder);
    files_free(&list);
    return !error->length;
}

enum exit_code command_import(const struct options *options, struct catalog *catalog)
{
    const struct strings *paths = &options->selection.patterns;
    struct importer *importer = allocate(1, sizeof *importer);
    struct text error = {0};
    (void)catalog;
    importer_start(importer);
    bool is_read = check_output(options->output, &error);
    for (uint32_t i = 0; is_read && i < paths->count; i++)
        is_read = read_argument(importer, paths->items[i], &error);
    if (is_read)
        importer_finish(importer);
    const enum exit_code code = is_read ? conclude(importer, options, &error) : EXIT_USAGE;
    importer_free(importer);
    free(importer);
    return console_report(code, &error);
}
