#include <string.h>

#include "runner/cli/baseline.h"
#include "runner/cli/console.h"
#include "runner/cli/coverage.h"
#include "runner/cli/deqp/deqp.h"
#include "runner/cli/devices.h"
#include "runner/cli/diff.h"
#include "runner/cli/fuzz.h"
#include "runner/cli/import.h"
#include "runner/cli/list.h"
#include "runner/cli/options.h"
#include "runner/cli/report.h"
#include "runner/cli/rules.h"
#include "runner/cli/run.h"
#include "runner/cli/show.h"
#include "runner/cli/shrink.h"
#include "runner/cli/triage.h"
#include "runner/os.h"
#include "runner/version.h"
#include "runner/workers/protocol.h"

#define ANY UINT32_MAX

static const struct command_info {
    const char *name;
    const char *arguments;
    uint32_t fewest;
    uint32_t most;
    enum exit_code (*run)(const struct options *options, struct catalog *catalog);
    const char *summary;
    const char *examples;
} commands[COMMAND_COUNT] = {
    [COMMAND_LIST] = {"list", "[GLOB...] [FILE.vict...]", 0, ANY, command_list, "print the names of cases",
                      "  vict list 'vict.format.r8_*'\n"
                      "  vict list --long --tags 'divisor & !(indirect | object)'\n"
                      "  vict list --where 'format=B8G8R8A8_UNORM & divisor>1'\n"},
    [COMMAND_TAGS] = {"tags", "", 0, 0, command_tags, "print every tag, its count and its meaning", "  vict tags\n"},
    [COMMAND_DEVICES] = {"devices", "", 0, 0, command_devices, "print the devices, their drivers and what they support",
                         "  vict devices --long\n"},
    [COMMAND_RUN] = {"run", "[GLOB...] [FILE.vict...] [FOLDER...]", 0, ANY, command_run, "run cases on a device",
                     "  vict run --tags smoke --baseline auto\n"
                     "  vict run --budget 60 --where vkCmdDrawIndirectCount\n"
                     "  vict run --device radv -j 8 --output results --shard 1/4\n"
                     "  vict run --output results --resume\n"
                     "  vict run --known-bugs ci/bugs\n"
                     "  gdb --args vict run --in-process vict.format.r8_unorm.sweep.static\n"},
    [COMMAND_SHOW] = {"show", "NAME|FILE.vict", 1, 1, command_show, "print a case as a case file, or as a C program",
                      "  vict show vict.format.r8_unorm.sweep.static > mine.vict\n"
                      "  vict show mine.vict --expected --spirv shaders\n"
                      "  vict show mine.vict --c > mine.c\n"},
    [COMMAND_IMPORT] = {"import", "FILE... --output FOLDER", 1, ANY, command_import,
                        "make case files of an application's draws, from gfxrecon-convert or Fossilize",
                        "  vict import game.jsonl --output game && vict run game --paths all\n"
                        "  gfxrecon-convert --output stdout game.gfxr | vict import - --output game\n"},
    [COMMAND_FUZZ] = {"fuzz", "[--around FILE...]", 0, ANY, command_fuzz,
                      "run random cases, and shrink those that fail",
                      "  vict fuzz --seconds 600 --output found\n"
                      "  vict fuzz --seed 1234 --count 1\n"
                      "  vict fuzz --around game --seconds 300\n"},
    [COMMAND_SHRINK] = {"shrink", "NAME|FILE.vict", 1, 1, command_shrink, "print the smallest case that still fails",
                        "  vict shrink results/failures/NAME.vict > small.vict\n"},
    [COMMAND_TRIAGE] = {"triage", "DIR", 1, 1, command_triage,
                        "sort a run's unexpected failures into bugs, and write a report for each",
                        "  vict triage results\n"},
    [COMMAND_REPORT] = {"report", "DIR... --output DIR", 1, ANY, command_report,
                        "merge shards, or judge a run anew, and write the reports again",
                        "  vict report shard-* --output merged\n"
                        "  vict report results --baseline ci/fails.txt\n"},
    [COMMAND_BASELINE] = {"baseline", "DIR FILE", 2, 2, command_baseline,
                          "bring a baseline up to date with a run, keeping its comments",
                          "  vict baseline results ci/fails.txt\n"},
    [COMMAND_DIFF] = {"diff", "BEFORE AFTER", 2, 2, command_diff, "print the regressions and fixes between two runs",
                      "  vict diff results-yesterday results-today\n"},
    [COMMAND_RULES] = {"rules", "[DIR]", 0, 1, command_rules,
                       "print the specification's rules, and which of them a run has met",
                       "  vict rules results\n"
                       "  vict rules --long\n"},
    [COMMAND_COMPARE] = {"compare", "DIR DIR...", 2, ANY, command_compare,
                         "put several runs side by side, by rule, bug, family and format",
                         "  vict compare ours theirs --output compare.html\n"},
    [COMMAND_COVERAGE] = {"coverage", "[GLOB...] [FILE.vict...] [DIR...]", 0, ANY, command_coverage,
                          "count the pairs and triples of factors that cases or a run reach",
                          "  vict coverage --tags smoke\n"
                          "  vict coverage results --long\n"},
    [COMMAND_WORKER] = {WORKER_COMMAND, "", 0, 0, NULL, "serve a run, which starts its workers itself", ""},
};

static void print_overview(struct text *out)
{
    text_append(out, "vict checks, bit for bit, what a Vulkan driver hands to the vertex shader.\n\n"
                     "Usage: vict COMMAND [ARGUMENTS] [OPTIONS]\n\n");
    for (enum command command = 0; command < COMMAND_WORKER; command++)
        text_printf(out, "  %-9s %s\n", commands[command].name, commands[command].summary);
    text_append(out, "\n`vict COMMAND --help` has the options, with examples. `vict --version` names the release.\n"
                     "With --deqp-* options and no command, vict takes the Khronos CTS's command line.\n\n"
                     "Exit codes: 0 nothing unexpected; 1 unexpected results; 2 bad usage, bad input or an empty\n"
                     "selection; 3 no usable device, or an error of the suite.\n\n"
                     "Start with: vict run --tags smoke --baseline auto\n");
}

static void print_help(enum command command, struct text *out)
{
    const struct command_info *info = &commands[command];
    text_printf(out, "vict %s: %s\n\nUsage: vict %s %s%s[OPTIONS]\n\nOptions:\n", info->name, info->summary, info->name,
                info->arguments, *info->arguments ? " " : "");
    options_print_help(command, out);
    text_printf(out, "\nExamples:\n%s", info->examples);
}

static enum exit_code run_parsed(enum command command, const struct options *options)
{
    const struct command_info *info = &commands[command];
    const uint32_t given = options->selection.patterns.count;
    if (options->help) {
        struct text help = {0};
        print_help(command, &help);
        console_write(&help);
        return EXIT_EXPECTED;
    }
    if (given < info->fewest || given > info->most)
        return console_complain(EXIT_USAGE, "too %s arguments; usage: vict %s %s", given > info->most ? "many" : "few",
                                info->name, info->arguments);
    if (command == COMMAND_WORKER)
        return protocol_serve(&options->workers.tester);
    struct catalog catalog;
    catalog_open(&catalog);
    const enum exit_code code = info->run(options, &catalog);
    catalog_close(&catalog);
    return code;
}

static enum exit_code usage_code(char *const *arguments)
{
    while (*arguments && strcmp(*arguments, "--bisect") != 0)
        arguments++;
    return *arguments ? EXIT_STOP_BISECTING : EXIT_USAGE;
}

static enum exit_code run_command(enum command command, char *const *arguments)
{
    struct options options;
    struct text error = {0};
    const enum exit_code code = options_parse(command, arguments, &options, &error)
                                    ? run_parsed(command, &options)
                                    : console_report(usage_code(arguments), &error);
    options_free(&options);
    return code;
}

static bool is_deqp_command_line(char *const *arguments)
{
    for (char *const *at = arguments; **arguments == '-' && *at; at++)
        if (string_starts_with(*at, "--deqp-") || strcmp(*at, "-n") == 0 || strcmp(*at, "-f") == 0)
            return true;
    return false;
}

static enum exit_code dispatch(char *const *arguments)
{
    static char *const ask_for_help[] = {"--help", NULL};
    const bool help_first = *arguments && strcmp(*arguments, "help") == 0;
    const char *word = arguments[help_first];
    if (!word || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        struct text overview = {0};
        print_overview(&overview);
        console_write(&overview);
        return *arguments ? EXIT_EXPECTED : EXIT_USAGE;
    }
    if (strcmp(word, "--version") == 0) {
        console_print("vict %s\n", vict_version);
        return EXIT_EXPECTED;
    }
    if (is_deqp_command_line(arguments))
        return command_deqp(arguments);
    struct nearest nearest = {.word = word};
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        if (strcmp(word, commands[command].name) == 0)
            return run_command(command, help_first ? ask_for_help : arguments + 1);
        if (command != COMMAND_WORKER)
            nearest_offer(&nearest, commands[command].name);
    }
    nearest_offer(&nearest, "--help");
    nearest_offer(&nearest, "--version");
    return console_complain(EXIT_USAGE, "unknown command '%s'%s", word,
                            nearest.is_close ? nearest_hint(&nearest, "'", "'") : "; vict --help lists them");
}

int main(int argc, char **argv)
{
    os_start();
    return (int)console_finish(dispatch(argv + (argc > 0)));
}
