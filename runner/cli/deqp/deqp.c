#include "runner/cli/deqp/deqp.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "common/util/hash.h"
#include "runner/cli/console.h"
#include "runner/cli/deqp/deqp_options.h"
#include "runner/os.h"
#include "runner/report/qpa.h"
#include "runner/version.h"
#include "runner/workers/schedule.h"

enum { WATCHDOG_SECONDS = 300 };

struct session {
    const struct deqp_options *options;
    const struct catalog *catalog;
    struct tester tester;
    FILE *log;
    int log_error;
    struct text pending; /* for the log */
    uint32_t counts[VERDICT_COUNT];
    uint32_t executed;
};

/* Always through to the file, whatever --deqp-log-flush says: a later crash must not lose a failure's details. */
static void flush_log(struct session *session)
{
    if (!session->log_error && (fputs(text_string(&session->pending), session->log) < 0 || fflush(session->log) != 0))
        session->log_error = errno;
    text_clear(&session->pending);
}

static void run_info_case(struct session *session, enum info_case which, struct result *result)
{
    const struct device_identity *identity = &gpu_description(session->tester.gpu)->identity;
    struct text text = {0};
    if (which == INFO_RENDERER)
        text_append(&text, *identity->name ? identity->name : "unnamed device");
    else if (which == INFO_VERSION)
        text_printf(&text, "Vulkan %s %s %s", identity->api_version, identity->driver,
                    *identity->driver_info ? identity->driver_info : identity->driver_version);
    else
        gpu_print_extensions(session->tester.gpu, &text);
    qpa_text(text_string(&text), &session->pending);
    text_free(&text);
    *result = (struct result){.verdict = VERDICT_PASS, .reason = "Not validated"};
}

static void run_suite_case(struct session *session, const char *name, struct result *result)
{
    tester_run(&session->tester, (struct request){name, NULL}, result);
    if (!*result->reason)
        print_to(result->reason, sizeof result->reason, "%" PRIu64 " values checked", result->checked);
    if (!verdict_is_finding(result->verdict))
        return;
    struct text text = {0};
    text_printf(&text, "%srun again: vict run %s", result->details ? result->details : "", name);
    print_rerun_options(&session->tester.settings, &text);
    qpa_text(text_string(&text), &session->pending);
    text_free(&text);
}

/* Returns whether to go on. */
static bool run_case(struct session *session, uint32_t index)
{
    const char *name = deqp_case_name(session->catalog, index);
    struct result result;
    console_print("\nTest case '%s'..\n", name);
    console_flush();
    qpa_begin_case(name, &session->pending);
    flush_log(session);
    os_set_watchdog(session->options->watchdog ? WATCHDOG_SECONDS : 0);
    if (index < session->catalog->count)
        run_suite_case(session, name, &result);
    else
        run_info_case(session, (enum info_case)(index - session->catalog->count), &result);
    qpa_end_case(qpa_status(result.verdict), result.reason, result.seconds, &session->pending);
    flush_log(session);
    if (session->log_error)
        result_set(&result, VERDICT_ERROR, "", "cannot write the log: %s", strerror(session->log_error));
    console_print("  %s (%s)\n", qpa_status(result.verdict), result.reason);
    console_flush();
    const enum verdict verdict = result.verdict;
    session->counts[verdict_is_bad(verdict) ? VERDICT_FAIL : verdict]++;
    session->executed++;
    result_clear(&result);
    /* After a lost device, deqp-runner starts a fresh process for the rest. */
    return verdict != VERDICT_CRASH && !session->log_error &&
           !(verdict_is_bad(verdict) && session->options->stop_on_fail);
}

static void print_totals(const struct session *session, bool aborted)
{
    static const struct {
        const char *label;
        enum verdict verdict;
    } rows[] = {{"Passed:", VERDICT_PASS},
                {"Failed:", VERDICT_FAIL},
                {"Not supported:", VERDICT_SKIP},
                {"Warnings:", VERDICT_WARN},
                {"Waived:", VERDICT_NONE}};
    console_print("\nDONE!\n\nTest run totals:\n");
    for (uint32_t i = 0; i < COUNT_OF(rows); i++)
        console_print("  %-14s %u/%u (%.1f%%)\n", rows[i].label, session->counts[rows[i].verdict], session->executed,
                      100.0 * session->counts[rows[i].verdict] / MAX(session->executed, 1));
    if (aborted)
        console_print("Test run was ABORTED!\n");
}

static enum exit_code run_session(struct session *session, char *const *arguments)
{
    const double start = os_seconds();
    struct text command_line = {0};
    for (; *arguments; arguments++)
        text_printf(&command_line, "%s%s", command_line.length ? " " : "", *arguments);
    qpa_begin_session(&gpu_description(session->tester.gpu)->identity, text_string(&command_line), &session->pending);
    text_clear(&command_line);
    text_append_printable(&command_line, session->options->log, false);
    console_print("Writing test log into %s\ndEQP Core vict %s (0x%08x) starting..\n  target implementation = 'vict'\n",
                  text_string(&command_line), vict_version, (uint32_t)hash_string(vict_version));
    text_free(&command_line);

    bool going = true;
    for (uint32_t i = 0; going && i < session->catalog->count + INFO_COUNT; i++)
        going = !session->options->chosen[i] || run_case(session, i);
    os_set_watchdog(0);
    print_totals(session, !going);
    qpa_end_session(os_seconds() - start, &session->pending);
    flush_log(session);
    if (fclose(session->log) != 0 && !session->log_error)
        session->log_error = errno;
    /* Any code but 0 and 1 would turn the last result into a Crash. */
    if (session->log_error)
        return console_complain(session->executed ? EXIT_UNEXPECTED : EXIT_ERROR, "cannot write %s: %s",
                                session->options->log, strerror(session->log_error));
    return going && !session->counts[VERDICT_FAIL] ? EXIT_EXPECTED : EXIT_UNEXPECTED;
}

static void set_watchdog(bool driver_is_at_work, void *user)
{
    (void)user;
    os_set_watchdog(driver_is_at_work ? WATCHDOG_SECONDS : 0);
}

static enum exit_code execute(const struct deqp_options *options, const struct catalog *catalog, char *const *arguments,
                              struct text *error)
{
    struct session session = {.options = options, .catalog = catalog};
    struct gpu_news news = {0};
    enum exit_code code = tester_open(&session.tester, &options->own.workers.tester, catalog, &news);
    console_report(code, &news.text);
    if (options->watchdog)
        session.tester.watcher.set_clock = set_watchdog;
    if (code == EXIT_EXPECTED && !(session.log = fopen(options->log, "wb"))) {
        text_printf(error, "cannot write %s: %s", options->log, strerror(errno));
        code = EXIT_ERROR;
    }
    if (code == EXIT_EXPECTED)
        code = run_session(&session, arguments);
    console_flush();
    tester_close(&session.tester);
    text_free(&session.pending);
    return code;
}

static void list_cases(const struct deqp_options *options, const struct catalog *catalog)
{
    const char *previous = "";
    for (uint32_t i = 0; i < catalog->count + INFO_COUNT; i++) {
        const char *name = deqp_case_name(catalog, i);
        if (!options->chosen[i])
            continue;
        for (const char *dot = strchr(name, '.'); (dot = strchr(dot + 1, '.'));)
            if (strncmp(name, previous, (size_t)(dot + 1 - name)) != 0)
                console_print("GROUP: %.*s\n", (int)(dot - name), name);
        console_print("TEST: %s\n", name);
        previous = name;
    }
}

enum exit_code command_deqp(char *const *arguments)
{
    struct catalog catalog;
    struct deqp_options options;
    struct text error = {0};
    catalog_open(&catalog);
    enum exit_code code = deqp_options_parse(arguments, &catalog, &options, &error) ? EXIT_EXPECTED : EXIT_USAGE;
    if (code == EXIT_EXPECTED && options.list_only)
        list_cases(&options, &catalog);
    else if (code == EXIT_EXPECTED)
        code = execute(&options, &catalog, arguments, &error);
    deqp_options_free(&options);
    catalog_close(&catalog);
    return console_report(code, &error);
}
