/* What must hold for every shipped case. */
#include <spirv-tools/libspirv.h>
#include <spirv/unified1/spirv.h>

#include "common/model/needs.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "common/validate/validate.h"
#include "expected/reference.h"
#include "generators/shaders/capture.h"
#include "generators/shaders/helpers.h"
#include "generators/shaders/shaders.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

START_TEST(names_are_plain_and_none_is_a_prefix)
{
    struct catalog catalog;
    catalog_open(&catalog);
    const char **names = allocate(catalog.count, sizeof *names);
    for (uint32_t i = 0; i < catalog.count; i++)
        names[i] = catalog.entries[i].name;
    qsort((void *)names, catalog.count, sizeof *names, compare_strings);
    for (uint32_t i = 0; i < catalog.count; i++)
        if (names[i][strspn(names[i], "abcdefghijklmnopqrstuvwxyz0123456789_.")] || strstr(names[i], "..") ||
            (i && string_starts_with(names[i], names[i - 1])))
            ck_abort_msg("%s", names[i]);
    ck_assert_uint_gt(catalog.count, 5000);
    free((void *)names);
    catalog_close(&catalog);
}
END_TEST

struct visit {
    const struct profile *profile;
    struct test_case *scratch;
    uint32_t count;
};

static void check_valid(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct visit *visit = user;
    struct violation violation;
    (void)index;
    /* The streamed cases differ only in a number. */
    if (strstr(c->name, ".all_codes.") && !strstr(c->name, "0000") && !strstr(c->name, "1023"))
        return;
    if (!case_validate(c, &violation))
        ck_abort_msg("%s: %s: %s", c->name, violation.rule, violation.message);
    if (!*c->description || strcmp(strrchr(c->name, '.') + 1, path_names[case_path(c)]) != 0)
        ck_abort_msg("%s has no description, or another path than its name says", c->name);
    struct needs needs;
    needs_derive(c, &needs);
    /* These ask the device only for its attributes, and skip where it has fewer bindings than their name says. */
    for_device &= !string_matches_glob(c->name, "*.count.bindings_??.*");
    for (enum limit limit = 0; for_device && limit < LIMIT_DIVISOR; limit++)
        if (needs.limits[limit] > visit->profile->limits[limit] && !profile_has(visit->profile, CAP_PORTABILITY))
            ck_abort_msg("%s is built for the device, and needs more %s", c->name, limit_names[limit]);
    visit->count++;
}

START_TEST(cases_are_valid_on_any_device)
{
    static const uint32_t limits[][LIMIT_COUNT] = {{16, 16, 2047, 2048, 65535, 0xffffff},
                                                   {16, 8, 2047, 2048, 65535, 0xffffff},
                                                   {29, 29, 4095, 4095, 0xfffffff, UINT32_MAX},
                                                   {4096, 4096, UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX}};
    struct profile profile = *profile_generic();
    memcpy(profile.limits, limits[_i], sizeof profile.limits);
    caps_set(&profile.capabilities, CAP_PORTABILITY, _i == 1);
    profile.stride_alignment = _i == 1 ? 4 : 0;
    struct catalog catalog;
    struct visit visit = {.profile = &profile};
    catalog_open(&catalog);
    catalog_visit(&catalog, &profile, check_valid, &visit);
    ck_assert_uint_gt(visit.count, 5000);
    catalog_close(&catalog);
}
END_TEST

static void check_span(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    (void)index;
    (void)for_device;
    check_index_spans(c);
    ++*(uint32_t *)user;
}

START_TEST(no_draw_spans_more_indices_than_a_tiler_has_memory_for)
{
    struct catalog catalog;
    uint32_t count = 0;
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), check_span, &count);
    ck_assert_uint_eq(count, catalog.count);
    catalog_close(&catalog);
}
END_TEST

static void check_round_trip(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct visit *visit = user;
    struct text first = {0};
    struct text second = {0};
    (void)index;
    (void)for_device;
    case_write(c, &first);
    if (!case_read_string(text_string(&first), visit->scratch, &second))
        ck_abort_msg("%s: %s", c->name, text_string(&second));
    case_write(visit->scratch, &second);
    struct tag_set tags[2];
    tags_derive(c, &tags[0]);
    tags_derive(visit->scratch, &tags[1]);
    if (strcmp(text_string(&first), text_string(&second)) != 0 || memcmp(&tags[0], &tags[1], sizeof tags[0]) != 0)
        ck_abort_msg("%s changes on its way through text", c->name);
    visit->count++;
    text_free(&first);
    text_free(&second);
}

START_TEST(cases_make_the_round_trip)
{
    struct catalog catalog;
    struct visit visit = {.scratch = case_create()};
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), check_round_trip, &visit);
    ck_assert_uint_eq(visit.count, catalog.count);
    catalog_close(&catalog);
    free(visit.scratch);
}
END_TEST

static void check_ranges(const struct batch *batch, void *user)
{
    struct visit *visit = user;
    if (batch->draw || !batch_size(batch))
        return;
    const struct invocation invocation = batch_invocation(batch, 0);
    for (uint32_t i = 0; i < batch->layout->value_count; i++) {
        const uint64_t expected = fetch_expected(&batch->fetches[i], invocation);
        if (!program_allows(&batch->fetches[i], invocation, expected))
            ck_abort_msg("%s: the program refuses value %u", visit->scratch->name, i);
        visit->count++;
    }
}

START_TEST(programs_of_smoke_take_the_ideal_values)
{
    struct catalog catalog;
    struct visit visit = {.scratch = case_create()};
    catalog_open(&catalog);
    for (uint32_t i = 0; i < catalog.count; i++) {
        if (!tag_set_has(&catalog.entries[i].tags, TAG_SMOKE))
            continue;
        catalog_build(&catalog, i, profile_generic(), visit.scratch);
        struct observation *observation = observe_ideal(visit.scratch, profile_generic());
        reference_run(visit.scratch, profile_generic(), observation, check_ranges, &visit);
        observation_free(visit.scratch, observation);
    }
    ck_assert_uint_gt(visit.count, 5000);
    catalog_close(&catalog);
    free(visit.scratch);
}
END_TEST

/* Users' baselines say which of these seeds fail, so a change of the generator must leave their cases alone. */
START_TEST(the_random_family_keeps_its_released_cases)
{
    struct catalog catalog;
    struct test_case *c = case_create();
    struct text text = {0};
    catalog_open(&catalog);
    for (uint32_t i = 0; i < catalog.count; i++) {
        if (string_matches_glob(catalog.entries[i].name, "vict.random.*.00?.*")) {
            catalog_build(&catalog, i, profile_generic(), c);
            /* The readback is no part of what a seed tests. */
            c->preferred = READBACK_AUTO;
            for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
                for (uint32_t input = 0; input < shader->input_count; input++)
                    shader->inputs[input].feeds = FEEDS_BOTH;
            case_write(c, &text);
        }
    }
    ck_assert_uint_eq(hash_string(text_string(&text)), UINT64_C(15061432804271723014));
    text_free(&text);
    catalog_close(&catalog);
    free(c);
}
END_TEST

struct shader_check {
    spv_context context;
    enum readback readback;
    uint64_t seen[1 << 17];
    uint32_t count;
};

static void check_module(struct shader_check *check, const struct test_case *c, struct spirv code)
{
    uint64_t hash = 1;
    for (size_t i = 0; i < code.count; i++)
        hash = hash_mix(hash + code.words[i]);
    uint32_t slot = (uint32_t)(hash % COUNT_OF(check->seen));
    while (check->seen[slot] && check->seen[slot] != hash)
        slot = (slot + 1) % COUNT_OF(check->seen);
    spv_diagnostic diagnostic = NULL;
    if (!check->seen[slot] && spvValidateBinary(check->context, code.words, code.count, &diagnostic) != SPV_SUCCESS) {
        /* The one message that contradicts the specification; see runner/gpu/device/validation.c. */
        struct tag_set tags;
        tags_derive(c, &tags);
        if (!tag_set_has(&tags, tag_find("beside_matrix")) || !strstr(diagnostic->error, "conflicting input location"))
            ck_abort_msg("%s: %s", c->name, diagnostic->error);
    }
    check->count += !check->seen[slot];
    check->seen[slot] = hash;
    spvDiagnosticDestroy(diagnostic);
    free(code.words);
}

static uint32_t count_flat(struct spirv code)
{
    enum { HEADER_WORDS = 5 };
    uint32_t count = 0;
    for (size_t at = HEADER_WORDS; at < code.count; at += code.words[at] >> 16)
        count += (code.words[at] & 0xffff) == SpvOpDecorate && code.words[at + 2] == SpvDecorationFlat;
    return count;
}

static void check_shaders(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct shader_check *check = user;
    (void)index;
    (void)for_device;
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++) {
        const struct shader *shader = &c->shaders[pipeline->shader];
        const struct capture capture =
            capture_choose(c, (uint32_t)(pipeline - c->pipelines), check->readback, profile_generic());
        uint32_t flat_outputs = 0;
        for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
            if (!shaders_have_stage(shader, &capture, stage))
                continue;
            const struct spirv code = shaders_generate(shader, &capture, stage);
            /* Libraries must agree in this, unless graphicsPipelineLibraryIndependentInterpolationDecoration is true.
             */
            if (stage == SHADER_FRAGMENT && count_flat(code) != flat_outputs)
                ck_abort_msg("%s: Flat is not on both sides of the rasterizer", c->name);
            flat_outputs = count_flat(code);
            check_module(check, c, code);
        }
    }
}

START_TEST(every_distinct_shader_passes_spirv_val)
{
    static struct shader_check check;
    struct catalog catalog;
    struct test_case *none = case_create();
    check = (struct shader_check){.context = spvContextCreate(SPV_ENV_VULKAN_1_3), .readback = (enum readback)_i};
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), check_shaders, &check);
    check_module(&check, none, helpers_generate_copy(profile_generic()));
    check_module(&check, none, helpers_generate_store(profile_generic()));
    check_module(&check, none, helpers_generate_mesh());
    check_module(&check, none, helpers_generate_rays());
    ck_assert_uint_gt(check.count, 500);
    spvContextDestroy(check.context);
    catalog_close(&catalog);
    free(none);
}
END_TEST

START_TEST(smoke_is_small_and_reaches_every_tag)
{
    struct catalog catalog;
    struct tag_set reached = {0};
    uint32_t count = 0;
    catalog_open(&catalog);
    for (const struct catalog_entry *entry = catalog.entries; entry < catalog.entries + catalog.count; entry++) {
        count += tag_set_has(&entry->tags, TAG_SMOKE);
        for (uint32_t i = 0; tag_set_has(&entry->tags, TAG_SMOKE) && i < COUNT_OF(reached.words); i++)
            reached.words[i] |= entry->tags.words[i];
    }
    ck_assert(count >= 200 && count < catalog.count / 10);
    for (uint32_t tag = 0; tag < tag_count(); tag++) {
        struct tag_set alone = {0};
        tag_set_add(&alone, tag);
        ck_assert_msg(tag_set_has(&reached, tag) != (tag == TAG_EXHAUSTIVE || tags_disputed_rule(&alone)), "tag %s",
                      tag_name(tag));
    }
    catalog_close(&catalog);
}
END_TEST

START_TEST(smoke_has_every_format_and_query_and_the_order_has_every_case_once)
{
    struct catalog catalog;
    uint32_t sweeps = 0;
    catalog_open(&catalog);
    bool *is_taken = allocate(catalog.count, sizeof *is_taken);
    for (const struct catalog_entry *entry = catalog.entries; entry < catalog.entries + catalog.count; entry++) {
        const bool is_sweep = string_matches_glob(entry->name, "vict.format.*.sweep.static");
        if ((is_sweep || string_matches_glob(entry->name, "vict.format.*.mandatory.*")) &&
            !tag_set_has(&entry->tags, TAG_SMOKE))
            ck_abort_msg("%s is not in smoke; run make smoke-list", entry->name);
        if (entry->rank >= catalog.count || is_taken[entry->rank])
            ck_abort_msg("%s has no place of its own in the order", entry->name);
        is_taken[entry->rank] = true;
        sweeps += is_sweep;
    }
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        sweeps -= format_is_fetchable(format);
    ck_assert_uint_eq(sweeps, 0);
    free(is_taken);
    catalog_close(&catalog);
}
END_TEST

static uint32_t check_globs(const struct catalog *catalog, struct lines *lines)
{
    uint32_t globs = 0;
    for (char *glob = lines->line; (glob = strstr(glob, "`vict.")); glob++, globs++) {
        char *end = glob + 1 + strcspn(glob + 1, "`");
        uint32_t i = 0;
        *end = '\0';
        while (i < catalog->count && !string_matches_glob(catalog->entries[i].name, glob + 1))
            i++;
        ck_assert_msg(i < catalog->count, "%s:%u: %s matches no case", lines->path, lines->number, glob + 1);
        glob = end;
    }
    return globs;
}

START_TEST(the_patterns_of_the_docs_match_cases)
{
    static const char *const pages[] = {PROJECT_ROOT "/docs/coverage.md", PROJECT_ROOT "/docs/findings.md",
                                        PROJECT_ROOT "/docs/api.md"};
    struct catalog catalog;
    struct lines lines;
    struct text error = {0};
    uint32_t globs = 0;
    catalog_open(&catalog);
    lines_open(&lines, pages[_i], &error);
    while (lines_next(&lines))
        globs += check_globs(&catalog, &lines);
    ck_assert_msg(lines_close(&lines), "%s", text_string(&error));
    ck_assert_uint_gt(globs, 10);
    catalog_close(&catalog);
}
END_TEST

void add_catalog_tests(TCase *tests)
{
    tcase_add_test(tests, names_are_plain_and_none_is_a_prefix);
    tcase_add_loop_test(tests, cases_are_valid_on_any_device, 0, 4);
    tcase_add_test(tests, no_draw_spans_more_indices_than_a_tiler_has_memory_for);
    tcase_add_test(tests, cases_make_the_round_trip);
    tcase_add_test(tests, programs_of_smoke_take_the_ideal_values);
    tcase_add_test(tests, the_random_family_keeps_its_released_cases);
    tcase_add_loop_test(tests, every_distinct_shader_passes_spirv_val, READBACK_XFB, READBACK_COUNT);
    tcase_add_test(tests, smoke_is_small_and_reaches_every_tag);
    tcase_add_test(tests, smoke_has_every_format_and_query_and_the_order_has_every_case_once);
    tcase_add_loop_test(tests, the_patterns_of_the_docs_match_cases, 0, 3);
}
