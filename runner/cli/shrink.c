#include "runner/cli/shrink.h"

#include "runner/triage/shrink.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/os.h"

static enum pool_event run_trials(struct worker_pool *workers, double timeout, struct test_case *c,
                                  struct result *result)
{
    struct shrinker *shrinker = shrinker_open(c, result, &workers_device(workers)->profile, timeout);
    enum pool_event event = POOL_RESULT;
    for (struct trial trial; event == POOL_RESULT && shrinker_next(shrinker, &trial);) {
        struct result outcome = {0};
        workers_set_timeout(workers, 0, trial.timeout);
        event = workers_run(workers, 0, (struct request){c->name, trial.text}, &outcome);
        shrinker_take(shrinker, &outcome);
    }
    shrinker_close(shrinker);
    return event;
}

/* A baseline or a list of flakes must not take the smaller case for the one that it names. */
static void rename_shrunk(struct test_case *c)
{
    char name[sizeof c->name];
    print_to(name, sizeof name, "shrunk.%s", c->name + (string_starts_with(c->name, "vict.") ? strlen("vict.") : 0));
    if (!string_starts_with(c->name, "shrunk."))
        memcpy(c->name, name, sizeof name);
}

static enum exit_code shrink_on(struct worker_pool *workers, const struct options *options, struct test_case *c)
{
    struct text text = {0};
    struct result result = {0};
    case_write(c, &text);
    enum pool_event event = workers_run(workers, 0, (struct request){c->name, text_string(&text)}, &result);
    if (event == POOL_RESULT && result.verdict == VERDICT_TIMEOUT) {
        workers_set_timeout(workers, 0, confirmation_timeout(&result, options->workers.timeout));
        result_clear(&result);
        event = workers_run(workers, 0, (struct request){c->name, text_string(&text)}, &result);
    }
    text_clear(&text);
    enum exit_code code = EXIT_EXPECTED;
    if (event == POOL_RESULT && !verdict_is_finding(result.verdict)) {
        code = console_complain(EXIT_USAGE, "%s does not fail here (%s%s%s), so there is nothing to shrink", c->name,
                                verdict_names[result.verdict], *result.reason ? ": " : "", result.reason);
    } else if (event == POOL_RESULT) {
        event = run_trials(workers, options->workers.timeout, c, &result);
        rename_shrunk(c);
        cli_write_failing_case(c, &result, workers, &text);
    }
    console_write(&text);
    result_clear(&result);
    if (event != POOL_RESULT)
        return console_complain(EXIT_ERROR, "%s",
                                event == POOL_BROKEN ? workers_error(workers)
                                                     : "interrupted before the case was smallest");
    return code;
}

enum exit_code command_shrink(const struct options *options, struct catalog *catalog)
{
    struct test_case *c = case_create();
    struct pool_settings settings = options->workers;
    struct worker_pool *workers = NULL;
    uint32_t index = NONE;
    settings.size = 1;
    os_catch_interrupts();
    enum exit_code code =
        cli_find_case(options, catalog, &index, c) ? cli_open_workers(&settings, catalog, &workers) : EXIT_USAGE;
    if (code == EXIT_EXPECTED && index != NONE)
        catalog_build(catalog, index, &workers_device(workers)->profile, c);
    if (code == EXIT_EXPECTED)
        code = shrink_on(workers, options, c);
    cli_close_workers(workers);
    free(c);
    return code;
}
