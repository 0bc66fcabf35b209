#include "runner/workers/tester.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/model/unroll.h"
#include "common/text/case_read.h"
#include "common/validate/validate.h"
#include "expected/compare.h"
#include "expected/disputed.h"
#include "runner/os.h"
#include "runner/program/checks.h"
#include "runner/program/queries.h"
#include "runner/rules/citation.h"

enum exit_code tester_open(struct tester *tester, const struct tester_settings *settings, const struct catalog *catalog,
                           struct gpu_news *news)
{
    os_keep_freed_memory();
    *tester = (struct tester){.settings = *settings, .catalog = catalog, .c = case_create()};
    tester->settings.gpu.minimal.is_on = false;
    tester->is_minimal = settings->gpu.minimal.is_on;
    const enum exit_code code = gpu_open(&tester->settings.gpu, &tester->gpu, news);
    if (code != EXIT_EXPECTED || settings->readback == READBACK_AUTO || readback_rasterizes(settings->readback))
        return code;
    const struct device_description *device = gpu_description(tester->gpu);
    const enum capability needed = settings->readback == READBACK_XFB ? CAP_XFB : CAP_STORES;
    if (profile_has(&device->profile, needed))
        return EXIT_EXPECTED;
    text_printf(&news->text, "--readback %s needs %s, which %s lacks", readback_name(settings->readback),
                capability_table[needed].name, device->identity.name);
    return EXIT_ERROR;
}

void tester_close(struct tester *tester)
{
    gpu_close(tester->gpu);
    free(tester->c);
    *tester = (struct tester){0};
}

/* Builds or reads the requested case. */
static bool request_build(struct request request, const struct catalog *catalog, const struct profile *profile,
                          struct test_case *c, struct text *error)
{
    uint32_t index = 0;
    if (request.text)
        return case_read_string(request.text, c, error);
    if (!name_map_find(&catalog->by_name, request.name, &index)) {
        text_printf(error, "there is no case %s", request.name);
        return false;
    }
    catalog_build(catalog, index, profile, c);
    struct violation violation;
    if (case_validate(c, &violation))
        return true;
    text_printf(error, "the case is invalid: %s: %s", violation.rule, violation.message);
    if (violation.part == PART_STEP)
        text_printf(error, " (step %u)", violation.index + 1);
    return false;
}

static void set_clock(const struct tester *tester, bool driver_is_at_work)
{
    if (tester->watcher.set_clock)
        tester->watcher.set_clock(driver_is_at_work, tester->watcher.user);
}

/* Returns false if only a run with the other poison can show that every record was written. */
static bool run_and_judge(struct tester *tester, const struct gpu_job *job, struct result *result)
{
    const struct profile *profile = &gpu_description(tester->gpu)->profile;
    const struct observation *observation = gpu_run(tester->gpu, job, result);
    bool proven = true;
    if (observation && tester->settings.no_compare) {
        compare_only_queries(job->c, profile, observation, result);
    } else if (observation) {
        set_clock(tester, false);
        proven = compare_case(job->c, profile, observation, tester->settings.strict, result);
        set_clock(tester, true);
        if (verdict_is_bad(result->verdict) && observation->draw_count)
            gpu_report_loss(tester->gpu, result);
    }
    gpu_trim(tester->gpu);
    return proven || verdict_is_bad(result->verdict);
}

static void write_checks(struct tester *tester, const struct gpu_job *job, const struct checks_request *request,
                         struct result *result)
{
    struct text text = {0};
    queries_write(job->c, request->profile, &text);
    tester->watcher.take_program(PROGRAM_CALLS, text_string(&text), tester->watcher.user);
    const struct observation *observation = gpu_run(tester->gpu, job, result);
    set_clock(tester, false);
    text_clear(&text);
    if (observation) {
        checks_write(request, observation, &text);
        result->verdict = VERDICT_PASS;
    }
    tester->watcher.take_program(PROGRAM_CHECKS, text_string(&text), tester->watcher.user);
    set_clock(tester, true);
    text_free(&text);
}

/* A worker that cannot get its device back is of no more use. */
static void reopen(struct tester *tester, const struct gpu_options *options)
{
    struct gpu_news news = {0};
    gpu_close(tester->gpu);
    if (gpu_open(options, &tester->gpu, &news) != EXIT_EXPECTED)
        fatal("%s", text_string(&news.text));
    text_free(&news.text);
}

static bool is_query(const struct step *step)
{
    return step->kind == STEP_CHECK;
}

/* Leaves the device open at the lowest version of Vulkan that has all that the case needs. */
static void reopen_minimal(struct tester *tester, const struct gpu_job *job, struct gpu_options *options)
{
    char reason[256];
    const uint32_t own = gpu_description(tester->gpu)->profile.api_minor;
    /* What a query must find depends on the version. */
    const bool keeps_version = options->minimal.has_own_version || case_has_step(job->c, is_query);
    for (options->highest_minor = keeps_version ? own : MIN(own, 1);; options->highest_minor++) {
        reopen(tester, options);
        if (options->highest_minor >= own ||
            needs_check(job->needs, &gpu_description(tester->gpu)->profile, reason, sizeof reason) == SUPPORTED)
            return;
    }
}

/* A program starts from nothing, and so must its trace. */
static void write_program(struct tester *tester, const struct gpu_job *job, struct gpu_options options,
                          struct result *result)
{
    const struct profile profile = gpu_description(tester->gpu)->profile;
    const struct checks_request request = {job->c, &profile, tester->settings.readback, tester->settings.strict};
    char reason[sizeof result->reason];
    if (!checks_can_be_written(&request, reason, sizeof reason)) {
        result_set(result, VERDICT_SKIP, "", "%s", reason);
        return;
    }
    options.validate = false;
    options.debugging = (struct debugging){0};
    options.program = (struct program_sink){tester->watcher.take_program, tester->watcher.user};
    reopen(tester, &options);
    write_checks(tester, job, &request, result);
}

static void test(struct tester *tester, struct gpu_job *job, struct result *result)
{
    if (!run_and_judge(tester, job, result)) {
        result_clear(result);
        job->other_poison = true;
        run_and_judge(tester, job, result);
    }
    if (result->verdict == VERDICT_FAIL && !result->transient) {
        struct tag_set tags;
        tags_derive(tester->c, &tags);
        disputed_soften(&tags, result);
    }
    if (result->verdict != VERDICT_CRASH)
        gpu_report_validation(tester->gpu, tester->c, result);
}

static void run_unrolled(struct tester *tester, const struct test_case *unrolled, const struct request *request,
                         struct result *result)
{
    const struct profile *profile = &gpu_description(tester->gpu)->profile;
    char reason[sizeof result->reason];
    struct needs needs;
    needs_derive(unrolled, &needs);
    const enum support support = needs_check(&needs, profile, reason, sizeof reason);
    if (support != SUPPORTED) {
        result_set(result, support == LACKS_OPTIONAL ? VERDICT_SKIP : VERDICT_FAIL,
                   support == LACKS_OPTIONAL ? "" : reason, "%s", reason);
        if (support == LACKS_MANDATORY_FORMAT)
            print_to(result->format, sizeof result->format, "%s", strrchr(reason, ' ') + 1);
        if (support != LACKS_OPTIONAL)
            rule_set_add(&result->rules, support == LACKS_MANDATORY_FORMAT  ? SPEC_SUPPORT_FORMATS
                                         : support == LACKS_MANDATORY_LIMIT ? SPEC_SUPPORT_LIMITS
                                                                            : SPEC_SUPPORT_FEATURES);
        return;
    }
    struct gpu_job job = {.c = unrolled,
                          .needs = &needs,
                          .preferred = tester->settings.readback,
                          .claim_memory = tester->watcher.claim_memory,
                          .user = tester->watcher.user};
    set_clock(tester, true);
    struct gpu_options options = tester->settings.gpu;
    options.minimal = request->minimal;
    options.minimal.is_on |= tester->is_minimal && !request->wants_program;
    if (options.minimal.is_on)
        reopen_minimal(tester, &job, &options);
    if (request->wants_program)
        write_program(tester, &job, options, result);
    else
        test(tester, &job, result);
    if ((options.minimal.is_on || request->wants_program) && result->verdict != VERDICT_CRASH)
        reopen(tester, &tester->settings.gpu);
}

static void run_valid_case(struct tester *tester, const struct request *request, struct result *result)
{
    const struct test_case *unrolled = unroll(tester->c);
    run_unrolled(tester, unrolled, request, result);
    unroll_release(tester->c, unrolled);
    if (result->verdict == VERDICT_FAIL && !result->transient)
        citation_add(tester->c, result);
}

void tester_run(struct tester *tester, struct request request, struct result *result)
{
    const double start = os_seconds();
    struct text error = {0};
    *result = (struct result){0};
    if (request_build(request, tester->catalog, &gpu_description(tester->gpu)->profile, tester->c, &error))
        run_valid_case(tester, &request, result);
    else
        result_set(result, VERDICT_ERROR, "invalid case", "%s", text_string(&error));
    text_free(&error);
    result->seconds = os_seconds() - start;
    result->request = request.id;
}
