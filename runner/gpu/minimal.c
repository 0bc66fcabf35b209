#include "runner/gpu/minimal.h"

#include <string.h>

#include "runner/gpu/device/feature_table.h"

static void add_extension(struct caps *caps, const char *extension)
{
    for (const struct feature_row *row = feature_rows; extension && row < feature_rows + feature_row_count; row++)
        if (row->extensions[0] && strcmp(row->extensions[0], extension) == 0)
            caps_set(caps, row->capability, true);
}

struct caps minimal_capabilities(const struct test_case *c, const struct readback_plan *plan, const struct needs *needs)
{
    /* VUID-VkDeviceCreateInfo-pProperties-04451 */
    struct caps caps = needs->capabilities;
    caps_set(&caps, CAP_PORTABILITY, true);
    if (plan->readback == READBACK_XFB || plan->readback == READBACK_STORAGE)
        caps_set(&caps, plan->readback == READBACK_XFB ? CAP_XFB : CAP_STORES, true);
    for (const struct capture *capture = plan->captures; capture < plan->captures + c->pipeline_count; capture++)
        if (capture->preserve16 || capture->preserve32)
            caps_set(&caps, capture->preserve16 ? CAP_PRESERVE16 : CAP_PRESERVE32, true);
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (needs->formats[format])
            add_extension(&caps, format_table[format].extension);
    return caps;
}

static bool works_on_images(const struct step *step)
{
    return step->kind == STEP_CLEAR_IMAGE || step->kind == STEP_BLIT_IMAGE || step->kind == STEP_COPY_IMAGE ||
           step->kind == STEP_META;
}

static bool does_more_than_draw(const struct step *step)
{
    static const bool is_plain[STEP_KIND_COUNT] = {
        [STEP_PIPELINE] = true,      [STEP_SET_INPUT] = true,   [STEP_INDICES] = true,
        [STEP_BIND] = true,          [STEP_DRAW] = true,        [STEP_CHECK] = true,
        [STEP_BEGIN_PASS] = true,    [STEP_END_PASS] = true,    [STEP_BEGIN_SECONDARY] = true,
        [STEP_END_SECONDARY] = true, [STEP_SUBMIT] = true,      [STEP_SUBMIT_TWICE] = true,
        [STEP_TOPOLOGY] = true,      [STEP_RESTART] = true,     [STEP_PATCH_POINTS] = true,
        [STEP_RESTART_INDEX] = true, [STEP_NEXT_BUFFER] = true, [STEP_BEGIN_CONDITION] = true,
        [STEP_END_CONDITION] = true};
    const struct draw *draw = &step->draw;
    return !is_plain[step->kind] ||
           (step->kind == STEP_DRAW && (step_breaks_pass(step) || draw->author != BY_HOST || draw->query_type ||
                                        draw->resubmit_advance || draw->command == DRAW_DGC));
}

static bool has_plain_parts(const struct test_case *c)
{
    bool is_plain = true;
    for (const struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++)
        is_plain &= buffer->memory == MEMORY_USUAL && !placement_is_far(buffer->placement);
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++)
        is_plain &= pipeline->creation == CREATION_USUAL && !shader_has_descriptors(&c->shaders[pipeline->shader]);
    return is_plain;
}

static bool has_plain_options(const struct test_case *c)
{
    return c->lifetime == LIFETIME_USUAL && c->descriptors == DESCRIPTORS_SETS && !c->independent_sets &&
           !c->view_mask && c->pass_style == PASS_STYLE_USUAL && !c->clears_pass && c->rasterizer == RASTERIZER_USUAL &&
           c->submission == SUBMISSION_USUAL && c->argument_memory == MEMORY_USUAL;
}

struct omissions minimal_omissions(const struct test_case *c, const struct readback_plan *plan)
{
    const bool is_plain = has_plain_options(c) && has_plain_parts(c) && !case_has_step(c, does_more_than_draw);
    struct omissions omits = {.scratch_images = !case_has_step(c, works_on_images),
                              .cache = is_plain,
                              .descriptors = is_plain && plan->readback != READBACK_STORAGE,
                              .constants = is_plain,
                              .attachment = is_plain && !readback_rasterizes(plan->readback),
                              .staging = is_plain};
    for (uint32_t i = 0; i < c->pipeline_count; i++) {
        omits.constants &= !capture_needs_constants(&plan->captures[i], &c->shaders[c->pipelines[i].shader]);
        /* robustBufferAccess may read any of a buffer's memory, which is not all written through a mapping of the
         * buffer's size. */
        omits.staging &= case_robustness(c, &c->pipelines[i]) != ROBUSTNESS_1;
    }
    return omits;
}
