#include "runner/cli/shrink.h"

#include "runner/harness/shrink.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/os.h"

static enum crew_event run_trials(struct crew *crew, double timeout, struct test_case *c, struct result *result)
{
    struct shrinker *shrinker = shrinker_open(c, result, &crew_device(crew)->profile, timeout);
    enum crew_event event = CREW_RESULT;
    for (struct trial trial; event == CREW_RESULT && shrinker_next(shrinker, &trial);) {
        struct result outcome = {0};
        crew_set_timeout(crew, 0, trial.timeout);
        event = crew_run(crew, 0, (struct request){c->name, trial.text}, &outcome);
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

static enum exit_code shrink_on(struct crew *crew, const struct options *options, struct test_case *c)
{
    struct text text = {0};
    struct result result = {0};
    case_write(c, &text);
    enum crew_event event = crew_run(crew, 0, (struct request){c->name, text_string(&text)}, &result);
    text_clear(&text);
    enum exit_code code = EXIT_EXPECTED;
    if (event == CREW_RESULT && result.verdict < VERDICT_WARN) {
        code = console_complain(EXIT_USAGE, "%s does not fail here (%s%s%s), so there is nothing to shrink", c->name,
                                verdict_names[result.verdict], *result.reason ? ": " : "", result.reason);
    } else if (event == CREW_RESULT) {
        event = run_trials(crew, options->crew.timeout, c, &result);
        rename_shrunk(c);
        cli_write_failing_case(c, &result, crew, &text);
    }
    console_write(&text);
    result_clear(&result);
    if (event != CREW_RESULT)
        return console_complain(EXIT_ERROR, "%s",
                                event == CREW_BROKEN ? crew_error(crew) : "interrupted before the case was smallest");
    return code;
}

enum exit_code command_shrink(const struct options *options, struct catalog *catalog)
{
    struct test_case *c = case_create();
    struct crew_settings settings = options->crew;
    struct crew *crew = NULL;
    uint32_t index = NONE;
    settings.size = 1;
    os_catch_interrupts();
    enum exit_code code =
        cli_find_case(options, catalog, &index, c) ? cli_open_crew(&settings, catalog, &crew) : EXIT_USAGE;
    if (code == EXIT_EXPECTED && index != NONE)
        catalog_build(catalog, index, &crew_device(crew)->profile, c);
    if (code == EXIT_EXPECTED)
        code = shrink_on(crew, options, c);
    cli_close_crew(crew);
    free(c);
    return code;
}
