#include "runner/cli/deqp/deqp_options.h"

#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"
#include "runner/select/case_list.h"

const char *const info_case_names[INFO_COUNT] = {[INFO_RENDERER] = "vict.info.renderer",
                                                 [INFO_VERSION] = "vict.info.version",
                                                 [INFO_EXTENSIONS] = "vict.info.extensions"};

struct parser {
    const struct catalog *catalog;
    struct deqp_options *options;
    struct text *error;
    bool has_source;
    bool *dropped;
    struct strings own_arguments;
};

const char *deqp_case_name(const struct catalog *catalog, uint32_t index)
{
    return index < catalog->count ? catalog->entries[index].name : info_case_names[index - catalog->count];
}

/* Exhaustive and info cases need their exact names. Unknown names are passed over, as the CTS does. */
static void mark(const struct catalog *catalog, const char *pattern, bool globs, bool *marks)
{
    uint32_t index = 0;
    if (name_map_find(&catalog->by_name, pattern, &index))
        marks[index] = true;
    for (index = 0; index < INFO_COUNT; index++)
        marks[catalog->count + index] |= strcmp(pattern, info_case_names[index]) == 0;
    for (index = 0; globs && strchr(pattern, '*') && index < catalog->count; index++)
        marks[index] |=
            !catalog->entries[index].exhaustive && string_matches_glob(catalog->entries[index].name, pattern);
}

static void mark_list(const struct catalog *catalog, const char *patterns, bool *marks)
{
    while (*patterns) {
        char pattern[2 * MAX_NAME];
        const size_t length = strcspn(patterns, ",");
        print_to(pattern, sizeof pattern, "%.*s", (int)length, patterns);
        mark(catalog, pattern, true, marks);
        patterns += length + (patterns[length] != '\0');
    }
}

static void mark_listed(const char *name, const struct lines *where, void *user)
{
    const struct parser *parser = user;
    (void)where;
    mark(parser->catalog, name, false, parser->options->chosen);
}

static bool read_case_list(struct parser *parser, const char *value, bool is_text)
{
    struct lines lines;
    if (is_text)
        lines_open_memory(&lines, "--deqp-caselist", value, strlen(value), parser->error);
    if (is_text || lines_open(&lines, value, parser->error))
        case_list_read(&lines, mark_listed, parser);
    parser->has_source = true;
    return lines_close(&lines);
}

/* N,M with N from 0: the same shards as --shard N+1/M. */
static bool read_fraction(struct parser *parser, const char *value)
{
    char first[24];
    uint64_t part = 0;
    uint64_t parts = 0;
    print_to(first, sizeof first, "%.*s", (int)strcspn(value, ","), value);
    if (!strchr(value, ',') || !string_to_number(first, &part) || !string_to_number(strchr(value, ',') + 1, &parts) ||
        part >= parts)
        return false;
    for (uint32_t i = 0; i < parser->catalog->count; i++)
        parser->dropped[i] |= hash_string(parser->catalog->entries[i].name) % parts != part;
    return true;
}

static bool read_device(struct deqp_options *options, const char *value)
{
    uint64_t number = 0;
    if (!string_to_number(value, &number) || number < 1 || number > 100)
        return false;
    print_to(options->device_number, sizeof options->device_number, "%u", (uint32_t)number - 1);
    return true;
}

static bool read_switch(const char *value, bool *setting)
{
    *setting = strcmp(value, "enable") == 0;
    return *setting || strcmp(value, "disable") == 0;
}

/* False for a value that is wrong or that vict cannot honour. An option that means nothing here is accepted. */
static bool apply(struct parser *parser, const char *name, const char *value)
{
    struct deqp_options *options = parser->options;
    bool validate = false;
    if (strcmp(name, "--deqp-case") == 0 || strcmp(name, "-n") == 0) {
        parser->has_source = true;
        mark_list(parser->catalog, value, options->chosen);
    } else if (strcmp(name, "--deqp-exclude-case") == 0 || strcmp(name, "-e") == 0) {
        mark_list(parser->catalog, value, parser->dropped);
    } else if (strcmp(name, "--deqp-caselist-file") == 0 || strcmp(name, "-f") == 0 ||
               strcmp(name, "--deqp-caselist") == 0) {
        return read_case_list(parser, value, strcmp(name, "--deqp-caselist") == 0);
    } else if (strcmp(name, "--deqp-log-filename") == 0) {
        options->log = value;
    } else if (strcmp(name, "--deqp-vk-device-id") == 0) {
        return read_device(options, value);
    } else if (strcmp(name, "--deqp-vk-library-path") == 0) {
        options->own.workers.tester.gpu.loader = value;
    } else if (strcmp(name, "--deqp-runmode") == 0) {
        options->list_only = strcmp(value, "stdout-caselist") == 0;
        return options->list_only || strcmp(value, "execute") == 0;
    } else if (strcmp(name, "--deqp-fraction") == 0) {
        return read_fraction(parser, value);
    } else if (strcmp(name, "--deqp-terminate-on-fail") == 0) {
        return read_switch(value, &options->stop_on_fail);
    } else if (strcmp(name, "--deqp-watchdog") == 0) {
        return read_switch(value, &options->watchdog);
    } else if (strcmp(name, "--deqp-vk-validation") == 0 || strcmp(name, "--deqp-validation") == 0) {
        const bool good = read_switch(value, &validate);
        if (validate)
            strings_add(&parser->own_arguments, "--validate");
        return good;
    }
    return strcmp(name, "--deqp-waiver-file") != 0 &&
           (strcmp(name, "--deqp-base-seed") != 0 || strcmp(value, "0") == 0);
}

static bool read_arguments(struct parser *parser, char *const *arguments)
{
    for (char *const *at = arguments; *at; at++) {
        char name[64];
        print_to(name, sizeof name, "%.*s", (int)strcspn(*at, "="), *at);
        const bool is_short = strcmp(name, "-n") == 0 || strcmp(name, "-e") == 0 || strcmp(name, "-f") == 0;
        const char *value = strchr(*at, '=') ? strchr(*at, '=') + 1 : NULL;
        if (!is_short && !string_starts_with(name, "--deqp-")) {
            strings_add(&parser->own_arguments, *at);
            continue;
        }
        if (strcmp(name, "--deqp-stdin-caselist") == 0) {
            if (!read_case_list(parser, "-", false))
                return false;
            continue;
        }
        if (!value)
            value = at[1] && *at[1] != '-' ? *++at : "";
        if (!apply(parser, name, value)) {
            if (!parser->error->length)
                text_printf(parser->error, "%s=%s is not supported", name, value);
            return false;
        }
    }
    return true;
}

static bool read_own_arguments(struct parser *parser)
{
    struct deqp_options *options = parser->options;
    const char *loader = options->own.workers.tester.gpu.loader;
    strings_add(&parser->own_arguments, NULL);
    if (!options_parse(COMMAND_WORKER, (char *const *)parser->own_arguments.items, &options->own, parser->error))
        return false;
    options->own.workers.tester.gpu.loader = loader;
    if (*options->device_number)
        options->own.workers.tester.gpu.device = options->device_number;
    if (options->own.selection.patterns.count)
        text_printf(parser->error, "unexpected argument '%s'", options->own.selection.patterns.items[0]);
    return !parser->error->length;
}

bool deqp_options_parse(char *const *arguments, const struct catalog *catalog, struct deqp_options *options,
                        struct text *error)
{
    const uint32_t count = catalog->count + INFO_COUNT;
    *options = (struct deqp_options){.log = "TestResults.qpa", .chosen = allocate(count, sizeof(bool))};
    struct parser parser = {
        .catalog = catalog, .options = options, .error = error, .dropped = allocate(count, sizeof(bool))};
    const bool good = read_arguments(&parser, arguments) && read_own_arguments(&parser);
    if (!parser.has_source)
        mark(catalog, "*", true, options->chosen);
    for (uint32_t i = 0; i < count; i++)
        options->chosen[i] &= !parser.dropped[i];
    free(parser.dropped);
    free((void *)parser.own_arguments.items);
    return good;
}

void deqp_options_free(struct deqp_options *options)
{
    options_free(&options->own);
    free(options->chosen);
}
