#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "runner/cli/options.h"
#include "runner/os.h"

enum value_kind { FLAG, TEXT, TEXTS, NUMBER_TEXT, COUNT, SECONDS, READBACK, SHARD, ABSENCE, PATHS };

enum {
    LIST = 1 << COMMAND_LIST,
    DEVICES = 1 << COMMAND_DEVICES,
    RUN = 1 << COMMAND_RUN,
    SHOW = 1 << COMMAND_SHOW,
    IMPORT = 1 << COMMAND_IMPORT,
    FUZZ = 1 << COMMAND_FUZZ,
    SHRINK = 1 << COMMAND_SHRINK,
    TRIAGE = 1 << COMMAND_TRIAGE,
    REPORT = 1 << COMMAND_REPORT,
    COVERAGE = 1 << COMMAND_COVERAGE,
    DIFF = 1 << COMMAND_DIFF,
    RULES = 1 << COMMAND_RULES,
    COMPARE = 1 << COMMAND_COMPARE,
    SELECTS = LIST | RUN | COVERAGE,
    DRAWS = RUN | FUZZ | SHRINK | 1 << COMMAND_WORKER,
    ALL = (1 << COMMAND_COUNT) - 1,
};

enum { RUN_TIMEOUT = 60, SHRINK_TIMEOUT = 10, MAX_DEFAULT_WORKERS = 8, MAX_SHARDS = 1 << 20 };

#define OPTION(member) offsetof(struct options, member)

static const struct option {
    const char *name;
    const char *value;
    enum value_kind kind;
    uint32_t commands;
    size_t offset;
    const char *help;
} table[] = {
    {"--tags", "EXPRESSION", TEXTS, SELECTS, OPTION(selection.tags),
     "only cases whose tags match: & | ! and parentheses"},
    {"--where", "EXPRESSION", TEXTS, SELECTS, OPTION(selection.wheres),
     "only cases that contain this, in the words of case files"},
    {"--exclude", "GLOB", TEXTS, SELECTS, OPTION(selection.excludes), "leave these cases out"},
    {"--caselist", "FILE", TEXTS, SELECTS, OPTION(selection.case_lists), "take the cases that the file names"},
    {"--limit", "N", COUNT, SELECTS, OPTION(selection.limit), "only the best N of those cases"},
    {"--limit", "N", COUNT, IMPORT, OPTION(selection.limit), "write only the N most frequent cases"},
    {"--output", "FOLDER", TEXT, IMPORT, OPTION(output), "where to write the case files; it must hold none yet"},
    {"--paths", "LIST", PATHS, SELECTS, OPTION(selection.paths),
     "take each case file through these paths: all, or some of static, stride, dynamic, library and object"},
    {"--around", NULL, FLAG, FUZZ, OPTION(around), "vary the cases of these files or folders, in place of random ones"},
    {"--budget", "SECONDS", SECONDS, RUN, OPTION(budget), "run the best cases until the time is up"},
    {"--best-first", NULL, FLAG, LIST, OPTION(selection.is_best_first), "print the names in the order of a run"},
    {"--shard", "I/N", SHARD, SELECTS, OPTION(selection), "only shard I of N, counted from 1"},
    {"--long", NULL, FLAG, LIST | DEVICES, OPTION(is_long), "say more about each"},
    {"--long", NULL, FLAG, COVERAGE, OPTION(is_long), "list all that is not reached, and what is excluded and why"},
    {"--long", NULL, FLAG, RULES, OPTION(is_long),
     "add each rule's link and witnesses; with a run, all of its failures"},
    {"--long", NULL, FLAG, COMPARE, OPTION(is_long), "print the rows in which all runs agree and none fails, too"},
    {"--output", "FILE.html|DIR", TEXT, COMPARE, OPTION(output), "also write a page"},
    {"--overwrite", NULL, FLAG, COMPARE, OPTION(overwrite), "replace that page"},
    {"--without", "FEATURE", ABSENCE, DRAWS | SHOW, OPTION(workers.tester.gpu.without),
     "treat this feature, extension or format as absent"},
    {"--device", "N|TEXT", TEXT, DRAWS | SHOW | TRIAGE, OPTION(workers.tester.gpu.device),
     "its number in `vict devices`, or a part of its name"},
    {"--jobs", "N", COUNT, RUN | FUZZ | TRIAGE, OPTION(workers.size),
     "or -j N: worker processes (default: one a processor, up to 8)"},
    {"--output", "DIR", TEXT, RUN | FUZZ | REPORT, OPTION(output),
     "where to write the results (when fuzzing, the default is vict-fuzz)"},
    {"--overwrite", NULL, FLAG, RUN | REPORT, OPTION(overwrite), "replace the results that DIR holds"},
    {"--resume", NULL, FLAG, RUN, OPTION(resume), "finish the run that DIR holds"},
    {"--readback", "HOW", READBACK, DRAWS, OPTION(workers.tester.readback), "auto, xfb, storage, color or position"},
    {"--strict", NULL, FLAG, DRAWS, OPTION(workers.tester.strict), "fail any value but the ideal one"},
    {"--validate", NULL, FLAG, DRAWS, OPTION(workers.tester.gpu.validate),
     "run under the validation layer, synchronization too"},
    {"--no-compare", NULL, FLAG, DRAWS, OPTION(workers.tester.no_compare),
     "submit each case, and judge only crashes, hangs, validation and queries"},
    {"--baseline", "FILE|auto", TEXT, RUN | REPORT, OPTION(baseline),
     "known failures; auto takes the one shipped for this driver"},
    {"--skips", "FILE", TEXTS, RUN, OPTION(skips), "patterns of cases not to run"},
    {"--flakes", "FILE", TEXTS, RUN | REPORT, OPTION(flakes), "patterns of cases whose result may vary"},
    {"--timeout", "SECONDS", SECONDS, RUN | FUZZ | SHRINK | TRIAGE | SHOW, OPTION(workers.timeout),
     "of the driver's time, for one case (default: 60 for run and show, else 10)"},
    {"--max-fail", "N", COUNT, RUN | FUZZ, OPTION(max_fail),
     "stop after N unexpected results, or N distinct ones when fuzzing"},
    {"--no-retry", NULL, FLAG, RUN, OPTION(no_retry), "do not run unexpected results again"},
    {"--fail-on-flake", NULL, FLAG, RUN, OPTION(fail_on_flake),
     "exit with 1 after a flake that --flakes does not name"},
    {"--fail-on-new-skip", NULL, FLAG, DIFF, OPTION(fail_on_new_skip),
     "exit with 1 if a case that ran before is skipped now"},
    {"--shuffle", "SEED", NUMBER_TEXT, RUN, OPTION(shuffle), "run the cases in a random order, not best first"},
    {"--in-process", NULL, FLAG, RUN, OPTION(workers.in_process), "no workers and no timeout, for a debugger"},
    {"--minimal", NULL, FLAG, RUN | 1 << COMMAND_WORKER, OPTION(workers.tester.gpu.minimal.is_on),
     "give each case a device with only what it needs, as its C program has"},
    {"--names", NULL, FLAG, DRAWS, OPTION(workers.tester.gpu.debugging.names_all),
     "name all objects, steps and shader inputs; --in-process and --validate name nearly all"},
    {"--capture", NULL, FLAG, RUN, OPTION(workers.tester.gpu.debugging.captures),
     "record one case with RenderDoc, into the current folder"},
    {"--break-at", "STEP", COUNT, RUN, OPTION(workers.tester.gpu.debugging.break_at),
     "stop under a debugger before this step of one case is recorded"},
    {"--bisect", NULL, FLAG, RUN, OPTION(bisect), "exit as git bisect run expects: 125 if the driver cannot be tested"},
    {"--known-bugs", "FOLDER", TEXTS, RUN | FUZZ | TRIAGE, OPTION(known_bugs),
     "case files; a failure that experiment charges to one of them is expected"},
    {"--verbose", NULL, FLAG, RUN, OPTION(verbose),
     "print every result with its details, and all that the driver prints"},
    {"--expected", NULL, FLAG, SHOW, OPTION(expected), "add the expected values, as comments"},
    {"--c", NULL, FLAG, SHOW, OPTION(as_program),
     "print a C program that makes the same calls on the device, and checks them"},
    {"--strict", NULL, FLAG, SHOW, OPTION(workers.tester.strict), "have that program fail any value but the ideal one"},
    {"--spirv", "DIR", TEXT, SHOW, OPTION(spirv), "write the shaders there"},
    {"--readback", "HOW", READBACK, SHOW, OPTION(workers.tester.readback),
     "the readback that those shaders or that program are for"},
    {"--seed", "N", NUMBER_TEXT, FUZZ, OPTION(seed),
     "of the first case; each next case has the next (default: the time)"},
    {"--count", "N", COUNT, FUZZ, OPTION(count), "stop after N cases"},
    {"--seconds", "N", SECONDS, FUZZ, OPTION(seconds), "stop after N seconds (default: 60, without --count)"},
    {"--help", NULL, FLAG, ALL, OPTION(help), "print this"},
};

static bool read_shard(const char *text, struct selection *selection)
{
    char index[24];
    uint64_t shard = 0;
    uint64_t count = 0;
    const char *slash = strchr(text, '/');
    print_to(index, sizeof index, "%.*s", (int)strcspn(text, "/"), text);
    const bool good = slash && string_to_number(index, &shard) && string_to_number(slash + 1, &count);
    selection->shard = (uint32_t)shard;
    selection->shard_count = (uint32_t)count;
    return good && shard >= 1 && shard <= count && count <= MAX_SHARDS;
}

static bool read_readback(const char *text, enum readback *readback)
{
    *readback = readback_find(text);
    return *readback != READBACK_COUNT;
}

static bool read_paths(const char *text, uint32_t *paths)
{
    for (const char *at = text; *at; at += strspn(at, ", ")) {
        const size_t length = strcspn(at, ", ");
        uint32_t named = length == 3 && string_starts_with(at, "all") ? (1U << PATH_COUNT) - 1 : 0;
        for (enum path path = 0; path < PATH_MIXED; path++)
            named |= (uint32_t)(strlen(path_names[path]) == length && string_starts_with(at, path_names[path])) << path;
        if (!named)
            return false;
        *paths |= named;
        at += length;
    }
    return *text;
}

/* Returns NULL, or what the value should have been. */
static const char *store(const struct option *option, const char *text, void *field)
{
    uint64_t number = 0;
    char *end = NULL;
    switch (option->kind) {
    case FLAG:
        *(bool *)field = true;
        return NULL;
    case TEXTS:
        strings_add(field, text);
        return NULL;
    case TEXT:
    case NUMBER_TEXT:
        *(const char **)field = text;
        if (option->kind == TEXT)
            return *text ? NULL : "a value that is not empty";
        return string_to_number(text, &number) ? NULL : "a whole number";
    case COUNT:
        *(uint32_t *)field = string_to_number(text, &number) && number <= UINT32_MAX ? (uint32_t)number : 0;
        return *(uint32_t *)field ? NULL : "a whole number from 1";
    case SECONDS:
        *(double *)field = strtod(text, &end);
        return !*end && *(double *)field > 0 && *(double *)field < 1e8 ? NULL : "a number of seconds above 0";
    case PATHS:
        return read_paths(text, field) ? NULL
                                       : "all, or some of static, stride, dynamic, library and object, with commas";
    case ABSENCE:
        return gpu_add_absence(text, field);
    case READBACK:
        return read_readback(text, field) ? NULL : "auto, xfb, storage, color or position";
    default:
        return read_shard(text, field) ? NULL : "I/N, with I from 1 to N";
    }
}

static const struct option *find_option(enum command command, const char *name, struct text *error)
{
    struct nearest nearest = {.word = name};
    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        if (!(option->commands >> command & 1))
            continue;
        if (strcmp(option->name, name) == 0)
            return option;
        nearest_offer(&nearest, option->name);
    }
    text_printf(error, "unknown option '%s'%s", name,
                nearest.is_close ? nearest_hint(&nearest, "'", "'") : "; --help lists them");
    return NULL;
}

/* Returns the last argument that the option took, or NULL. */
static char *const *read_option(enum command command, char *const *at, struct options *options, struct text *error)
{
    char name[64];
    const char *argument = *at;
    const char *value = strchr(argument, '=') ? strchr(argument, '=') + 1 : NULL;
    print_to(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    if (string_starts_with(argument, "-j") && !(argument[2] >= 'a')) {
        value = value ? value : argument[2] ? argument + 2 : NULL;
        print_to(name, sizeof name, "--jobs");
    }
    const struct option *option = find_option(command, strcmp(name, "-h") == 0 ? "--help" : name, error);
    if (!option)
        return NULL;
    if (option->value && !value && at[1] && !string_starts_with(at[1], "--"))
        value = *++at;
    if (!option->value != !value) {
        text_printf(error, "%s %s%s", name, value ? "takes no value" : "needs a value: ", value ? "" : option->value);
        return NULL;
    }
    const char *wanted = store(option, value ? value : "", (char *)options + option->offset);
    if (wanted)
        text_printf(error, "%s takes %s, not '%s'", name, wanted, value);
    return wanted ? NULL : at;
}

bool options_parse(enum command command, char *const *arguments, struct options *options, struct text *error)
{
    *options = (struct options){
        .arguments = arguments,
        .workers = {.timeout = command == COMMAND_RUN || command == COMMAND_SHOW ? RUN_TIMEOUT : SHRINK_TIMEOUT,
                    .size = MIN(os_processor_count(), MAX_DEFAULT_WORKERS)}};
    bool options_ended = false;
    for (char *const *at = arguments; *at; at++) {
        if (options_ended || (*at)[0] != '-' || !(*at)[1])
            strings_add(&options->selection.patterns, *at);
        else if (strcmp(*at, "--") == 0)
            options_ended = true;
        else if (!(at = read_option(command, at, options, error)))
            return false;
    }
    options->selection.is_best_first |= options->budget > 0;
    struct debugging *debugging = &options->workers.tester.gpu.debugging;
    options->workers.in_process |= debugging->captures || debugging->break_at;
    debugging->has_names = debugging->names_all || options->workers.in_process;
    options->workers.passes_output_on = options->verbose;
    if (options->workers.size > MAX_WORKERS)
        text_printf(error, "the limit is %d workers", MAX_WORKERS);
    else if ((options->resume || options->overwrite) && !options->output)
        text_printf(error, "%s needs --output DIR", options->resume ? "--resume" : "--overwrite");
    else if (command == COMMAND_FUZZ && !options->help && options->around != (options->selection.patterns.count > 0))
        text_append(error, options->around ? "--around needs case files or folders"
                                           : "too many arguments; only --around takes files");
    else if (options->resume && options->overwrite)
        text_append(error, "--resume and --overwrite exclude each other");
    else if (options->known_bugs.count && command == COMMAND_RUN && (options->max_fail || options->workers.in_process))
        text_append(error, "--known-bugs needs workers and a whole run, so it excludes --in-process and --max-fail");
    return !error->length;
}

void options_free(struct options *options)
{
    const struct strings *lists[] = {&options->selection.patterns,   &options->selection.tags,
                                     &options->selection.wheres,     &options->selection.excludes,
                                     &options->selection.case_lists, &options->skips,
                                     &options->known_bugs,           &options->flakes};
    for (uint32_t i = 0; i < COUNT_OF(lists); i++)
        free((void *)lists[i]->items);
}

void options_print_help(enum command command, struct text *out)
{
    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        char usage[48];
        print_to(usage, sizeof usage, "%s %s", option->name, option->value ? option->value : "");
        if (option->commands >> command & 1)
            text_printf(out, "  %-22s %s\n", usage, option->help);
    }
}
