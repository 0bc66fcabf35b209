#include "runner/cli/show.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/unroll.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "expected/mismatch.h"
#include "generators/data/data.h"
#include "generators/readback/plan.h"
#include "generators/shaders/capture.h"
#include "generators/shaders/shaders.h"
#include "runner/cli/common.h"
#include "runner/cli/console.h"
#include "runner/files.h"
#include "runner/program/export.h"
#include "runner/program/least_device.h"
#include "runner/report/report.h"

static void print_value(const struct fetch *fetch, const struct value *value, struct invocation invocation,
                        struct text *out)
{
    if (value->source != VALUE_INPUT)
        text_printf(out, "#   %s: ", value_sources[value->source].name);
    else
        text_printf(out, "#   location %u.%c: ", value->location, "xyzw"[value->channel]);
    mismatch_print_number(out, value->type, fetch_expected(fetch, invocation));
    if (fetch_bytes(fetch, invocation))
        text_printf(out, " from buffer %u at %" PRIu64, fetch->buffer,
                    fetch->bind_offset + fetch_offset(fetch, invocation));
    else if (fetch->origin == ORIGIN_BUFFER)
        text_append(out, fetch->robustness == ROBUSTNESS_2 ? " out of bounds"
                                                           : " out of bounds, where other values are allowed too");
    text_append(out, "\n");
}

static void print_batch(const struct batch *batch, void *user)
{
    (void)user;
    struct text out = {0};
    for (uint64_t i = 0; i < batch_size(batch); i++) {
        const struct invocation invocation = batch_invocation(batch, i);
        text_printf(&out, "# step %s, vertex %u, instance %u\n", unroll_label(batch->context->c, batch->step).text,
                    invocation.vertex, invocation.instance);
        for (uint32_t value = 0; value < batch->layout->value_count; value++)
            print_value(&batch->fetches[value], &batch->layout->values[value], invocation, &out);
        console_write(&out);
    }
}

static void print_expected(const struct test_case *written, const struct profile *profile)
{
    const struct test_case *c = unroll(written);
    struct observation *observation = allocate(1, sizeof *observation);
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        observation->buffers[i] = (struct memory){allocate((size_t)c->buffers[i].size, 1), c->buffers[i].size};
        data_write_buffer(&c->buffers[i], observation->buffers[i].bytes, c->buffers[i].size);
    }
    console_print("\n# Expected values\n");
    reference_run(c, profile, observation, print_batch, NULL);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        free(observation->buffers[i].bytes);
    free(observation);
    unroll_release(written, c);
}

static bool write_pipeline_shaders(const struct test_case *c, uint32_t index, const struct capture *capture,
                                   const char *directory, struct text *error)
{
    static const char *const suffixes[SHADER_STAGE_COUNT] = {[SHADER_VERTEX] = "vert",
                                                             [SHADER_CONTROL] = "tesc",
                                                             [SHADER_EVALUATION] = "tese",
                                                             [SHADER_GEOMETRY] = "geom",
                                                             [SHADER_FRAGMENT] = "frag"};
    const struct pipeline *pipeline = &c->pipelines[index];
    const struct shader *shader = &c->shaders[pipeline->shader];
    bool good = true;
    for (enum shader_stage stage = 0; good && stage < SHADER_STAGE_COUNT; stage++) {
        if (!shaders_have_stage(shader, capture, stage))
            continue;
        char name[48];
        print_to(name, sizeof name, "pipeline%u.%s.spv", index, suffixes[stage]);
        const struct spirv code = shaders_generate(shader, capture, stage);
        good = files_write(directory, name, code.words, code.count * sizeof *code.words, error);
        free(code.words);
    }
    return good;
}

static enum exit_code write_shaders(const struct options *options, const struct test_case *c,
                                    const struct profile *profile, struct text *error)
{
    struct readback_plan *plan = readback_plan_create();
    char reason[256];
    bool good = readback_plan(c, profile, options->workers.tester.readback, plan, reason, sizeof reason);
    if (!good)
        text_printf(error, "the case has no shaders here: it %s", reason);
    for (uint32_t i = 0; good && i < c->pipeline_count; i++)
        good = write_pipeline_shaders(c, i, &plan->captures[i], options->spirv, error);
    free(plan);
    return good ? EXIT_EXPECTED : EXIT_ERROR;
}

/* A case that depends on limits is shown for the device if there is one, so that its file gives the same verdict. */
static enum exit_code find_profile(const struct options *options, const struct catalog *catalog, bool wanted,
                                   struct profile *profile)
{
    const bool demanded = options->workers.tester.gpu.device != NULL;
    *profile = *profile_generic();
    if (!wanted && !demanded)
        return EXIT_EXPECTED;
    struct pool_settings settings = options->workers;
    struct worker_pool *workers = NULL;
    settings.size = 1;
    settings.tester.readback = READBACK_AUTO;
    const enum exit_code code =
        demanded ? cli_open_workers(&settings, catalog, &workers) : workers_open(&settings, catalog, &workers);
    if (code == EXIT_EXPECTED)
        *profile = workers_device(workers)->profile;
    else if (!demanded)
        console_complain(code, "there is no device, so the case is shown for the smallest limits that Vulkan allows");
    cli_close_workers(workers);
    return demanded ? code : EXIT_EXPECTED;
}

static enum exit_code show_program(const struct options *options, const struct catalog *catalog, uint32_t index,
                                   struct test_case *c)
{
    struct pool_settings settings = options->workers;
    struct worker_pool *workers = NULL;
    struct text out = {0};
    if (options->expected || options->spirv)
        return console_complain(EXIT_USAGE, "--c excludes --expected and --spirv; the program holds both");
    settings.size = 1;
    enum exit_code code = cli_open_workers(&settings, catalog, &workers);
    if (code == EXIT_EXPECTED && index != NONE)
        catalog_build(catalog, index, &workers_device(workers)->profile, c);
    if (code == EXIT_EXPECTED && !export_program(workers, 0, c, least_device_find(workers, 0, c).minimal, &out))
        code = console_complain(EXIT_ERROR, "%s has no program on this device: %s", c->name, text_string(&out));
    if (code == EXIT_EXPECTED)
        console_write(&out);
    text_free(&out);
    cli_close_workers(workers);
    return code;
}

static enum exit_code show(const struct options *options, struct catalog *catalog, struct test_case *c,
                           struct text *error)
{
    uint32_t index = NONE;
    if (!cli_find_case(options, catalog, &index, c))
        return EXIT_USAGE;
    if (options->as_program)
        return show_program(options, catalog, index, c);
    struct profile profile;
    const bool for_device = index != NONE && tag_set_has(&catalog->entries[index].tags, TAG_MAXIMUM);
    const enum exit_code code = find_profile(options, catalog, for_device, &profile);
    if (code != EXIT_EXPECTED)
        return code;
    if (index != NONE)
        catalog_build(catalog, index, &profile, c);

    struct text out = {0};
    case_write(c, &out);
    console_write(&out);
    if (options->expected)
        print_expected(c, &profile);
    profile.xfb_words = MAX(profile.xfb_words, profile_generic()->xfb_words);
    return options->spirv ? write_shaders(options, c, &profile, error) : EXIT_EXPECTED;
}

enum exit_code command_show(const struct options *options, struct catalog *catalog)
{
    struct test_case *c = case_create();
    struct text error = {0};
    const enum exit_code code = show(options, catalog, c, &error);
    free(c);
    return console_report(code, &error);
}
