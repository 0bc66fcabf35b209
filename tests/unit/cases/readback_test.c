/* How the suite is spread over the readbacks, and what each can capture. */
#include "common/model/needs.h"

#include "common/model/state.h"
#include "generators/readback/plan.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"
#include <string.h>

enum { MAX_FAMILIES = 32 };

/* Each has a bit for every readback that it meets. */
struct spread {
    const struct catalog *catalog;
    struct readback_plan plan;
    uint32_t cases;
    uint32_t rasterized;
    uint32_t families[MAX_FAMILIES];
    uint32_t paths[PATH_COUNT + 1];
    uint32_t formats[FORMAT_COUNT][RATE_COUNT];
};

static void note_readback(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct spread *spread = user;
    char reason[256];
    (void)for_device;
    if (spread->catalog->entries[index].exhaustive)
        return;
    spread->cases++;
    if (!c->pipeline_count)
        return;
    if (!readback_plan(c, profile_generic(), READBACK_AUTO, &spread->plan, reason, sizeof reason))
        ck_abort_msg("%s %s", c->name, reason);
    const uint32_t bit = 1U << spread->plan.readback;
    spread->rasterized += readback_rasterizes(spread->plan.readback);
    spread->families[spread->catalog->entries[index].family] |= bit;
    spread->paths[case_path(c)] |= bit;
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        const struct layout *layout = step->kind == STEP_DRAW ? state_layout(&state, c) : NULL;
        const struct shader *shader = layout ? &c->shaders[c->pipelines[state.pipeline].shader] : NULL;
        for (uint32_t i = 0; shader && i < shader->input_count; i++) {
            const struct attribute *attribute = layout_attribute(layout, shader->inputs[i].location);
            const bool steers = shader->inputs[i].feeds != FEEDS_VARYINGS && scalar_bits(shader->inputs[i].type) != 16;
            if (attribute && (steers || spread->plan.readback != READBACK_POSITION))
                spread->formats[attribute->format][layout_binding(layout, attribute->binding)->rate] |= bit;
        }
    }
}

static bool meets_each_kind(uint32_t readbacks)
{
    return readbacks >> READBACK_XFB & 1 && readbacks >> READBACK_STORAGE & 1 && readbacks >> READBACK_COLOR;
}

START_TEST(every_family_format_and_path_meets_every_kind_of_readback)
{
    struct catalog catalog;
    struct spread *spread = allocate(1, sizeof *spread);
    catalog_open(&catalog);
    spread->catalog = &catalog;
    catalog_visit(&catalog, profile_generic(), note_readback, spread);
    ck_assert_uint_ge(2 * spread->rasterized, spread->cases);
    for (const struct catalog_entry *entry = catalog.entries; entry < catalog.entries + catalog.count; entry++) {
        const uint32_t met = spread->families[entry->family];
        /* Every legacy case enables a feature that leaves values open. */
        if (!meets_each_kind(met) || (!(met >> READBACK_POSITION) && !string_starts_with(entry->name, "vict.legacy.")))
            ck_abort_msg("the family of %s meets only the readbacks %#x", entry->name, met);
    }
    for (enum path path = PATH_STATIC; path <= PATH_MIXED; path++)
        ck_assert(meets_each_kind(spread->paths[path]));
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        const uint32_t *met = spread->formats[format];
        ck_assert_msg(!format_is_fetchable(format) ||
                          (meets_each_kind(met[0] | met[1]) && (met[0] & met[1]) >> READBACK_POSITION),
                      "%s meets only the readbacks %#x and %#x", format_name(format), met[0], met[1]);
    }
    catalog_close(&catalog);
    free(spread);
}
END_TEST

static bool selects(const struct step *step)
{
    return step->kind == STEP_EXECUTION_SET;
}

static void check_color_only(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct spread *spread = user;
    struct profile profile = *profile_generic();
    struct needs needs;
    char reason[256];
    (void)for_device;
    caps_set(&profile.capabilities, CAP_XFB, false);
    caps_set(&profile.capabilities, CAP_STORES, false);
    needs_derive(c, &needs);
    /* The rasterizer's modes, colour writes that are off and execution sets are about the other readbacks' pipelines.
     */
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].creation == CREATION_COLOR_WRITES_OFF)
            return;
    if (!c->pipeline_count || spread->catalog->entries[index].exhaustive || c->rasterizer ||
        case_has_step(c, selects) || needs_check(&needs, &profile, reason, sizeof reason) != SUPPORTED ||
        c->shaders[0].position == POSITION_ABSENT ||
        (c->shaders[0].stage == STAGE_TESSELLATION && strstr(c->name, ".patches.")))
        return;
    /* The draws of these may take more rows than the attachment has; docs/checking.md says so. */
    const bool may_overflow = string_starts_with(c->name, "vict.history.longer.") ||
                              (string_starts_with(c->name, "vict.sync.") && strstr(c->name, ".indices.fan."));
    if (!readback_plan(c, &profile, READBACK_AUTO, &spread->plan, reason, sizeof reason) && !may_overflow)
        ck_abort_msg("%s %s", c->name, reason);
    spread->cases++;
}

START_TEST(a_colour_attachment_alone_captures_every_case_that_has_a_position)
{
    struct catalog catalog;
    struct spread *spread = allocate(1, sizeof *spread);
    catalog_open(&catalog);
    spread->catalog = &catalog;
    catalog_visit(&catalog, profile_generic(), check_color_only, spread);
    ck_assert_uint_gt(spread->cases, 15000);
    catalog_close(&catalog);
    free(spread);
}
END_TEST

void add_readback_tests(TCase *tests)
{
    tcase_add_test(tests, every_family_format_and_path_meets_every_kind_of_readback);
    tcase_add_test(tests, a_colour_attachment_alone_captures_every_case_that_has_a_position);
}
