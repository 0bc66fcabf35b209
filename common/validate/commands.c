#include "common/validate/commands.h"

#include "common/model/pass.h"
#include "common/model/step_rows.h"
#include "common/model/sync.h"

static bool validate_views(const struct test_case *c, struct violation *violation)
{
    if (c->view_mask >> MAX_VIEWS || c->view >= MAX_VIEWS || !(c->view_mask >> c->view & 1))
        return violate(violation, SUITE_RULE,
                       "the views are 0 to %d, and the one that is read back must be in the mask", MAX_VIEWS - 1);
    for (const struct pipeline *pipeline = c->pipelines; pipeline < c->pipelines + c->pipeline_count; pipeline++) {
        if (pipeline->build == BUILD_OBJECTS)
            return violate(violation, "VUID-vkCmdDraw-None-10772", "shader objects cannot draw into several views");
        if (pipeline->creation == CREATION_VIEW_FROM_DEVICE)
            return violate(violation, SUITE_RULE,
                           "with several views, ViewIndex must name the view and not the device");
    }
    return true;
}

static bool validate_rasterizer(const struct test_case *c, struct violation *violation)
{

    for (uint32_t i = 0; c->rasterizer && i < c->shader_count; i++)
        if (c->shaders[i].position == POSITION_ABSENT)
            return violate(violation, SUITE_RULE, "the rasterizer needs a Position");
    return true;
}

/* A second pass would clear what the first has drawn. */
static bool has_one_plain_pass(const struct test_case *c)
{
    struct pass pass = {0};
    uint32_t begun = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; pass = pass_after(c, pass, step++)) {
        begun += pass_change_for(c, pass, step).begins != PASS_NONE;
        if (step_copies(step) || step->kind == STEP_META || step->kind == STEP_BEGIN_SECONDARY ||
            (step->kind == STEP_DRAW && step->draw.writes_xfb))
            return false;
    }
    return begun <= 1 && case_subpass_count(c) == 1 && !c->view_mask && !case_uses_dynamic_rendering(c);
}

bool validate_settings(const struct test_case *c, struct violation *violation)
{
    if (c->view_mask && !validate_views(c, violation))
        return false;
    if (!validate_rasterizer(c, violation))
        return false;
    if (c->threads &&
        (c->threads > MAX_THREADS || (c->source != FROM_SHARED_CACHE && c->source != FROM_NO_CACHE) ||
         c->lifetime != LIFETIME_USUAL || c->recycling != RECYCLE_RESET || c->descriptors != DESCRIPTORS_SETS))
        return violate(
            violation, SUITE_RULE,
            "up to %d threads work, with the usual cache or none, and the usual lifetimes, recycling and descriptors",
            MAX_THREADS);
    if (c->pass_style != PASS_STYLE_USUAL && case_uses_dynamic_rendering(c))
        return violate(violation, SUITE_RULE, "dynamic rendering has no render pass object");
    if (c->clears_pass && !has_one_plain_pass(c))
        return violate(violation, SUITE_RULE,
                       "clearedPass needs one render pass object of one subpass and one view, and no write, secondary "
                       "or meta operation");
    if (descriptors_are_in_memory(c->descriptors) && c->independent_sets)
        return violate(violation, SUITE_RULE, "a descriptor buffer or heap leaves no set to be independent");
    if (c->independent_sets && case_path(c) != PATH_LIBRARY)
        return violate(violation, SUITE_RULE, "independent sets are for cases of libraries alone");
    if (c->source == FROM_IDENTIFIERS && c->lifetime == LIFETIME_CACHE)
        return violate(violation, SUITE_RULE, "an identifier needs a cache that lasts");
    for (const struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (enum value_source source = VALUE_UNIFORM; source < VALUE_SOURCE_COUNT; source++)
            if (shader->reads[source] && !descriptors_can_give(c->descriptors, source))
                return violate(violation, SUITE_RULE, "this way of giving descriptors does not take %s",
                               value_sources[source].name);
    return true;
}

static bool resumes(const struct step *step)
{
    return step->kind == STEP_RESUME;
}

static bool uses_query(const struct step *step)
{
    if (step->kind == STEP_BEGIN_QUERY)
        return true;
    return step->kind == STEP_DRAW
               ? step->draw.query_type != QUERY_NONE
               : step->kind == STEP_META && (step->meta_op == META_TIMESTAMP || step->meta_op == META_TIMESTAMP_2);
}

static bool validate_execution(const struct test_case *c, const struct state *state, const struct step *step,
                               struct violation *violation)
{
    const bool plain = state->pass.depth == 1 && !state->pass.in_own_rendering;
    const struct step *next = step + 1;
    if (step->form == EXECUTE_WITH_NEXT)
        return (plain && next < c->steps + c->step_count && next->kind == STEP_BEGIN_SECONDARY &&
                !next->secondary.own_rendering) ||
               violate(violation, SUITE_RULE, "another secondary of the same pass must follow at once");
    if (step->form != EXECUTE_AGAIN)
        return true;
    bool repeatable = plain && !state->pass.subpass && !case_has_step(c, resumes);
    for (step--; step->kind != STEP_BEGIN_SECONDARY; step--)
        repeatable &= step->kind != STEP_END_SECONDARY && !uses_query(step);
    repeatable &= step == c->steps || step[-1].kind != STEP_END_SECONDARY || step[-1].form != EXECUTE_WITH_NEXT;
    return repeatable || violate(violation, SUITE_RULE,
                                 "a secondary that runs again stands alone in a first subpass, holds no query or "
                                 "secondary, and no pass is resumed");
}

static bool validate_secondary(const struct test_case *c, const struct state *state, const struct secondary *secondary,
                               struct violation *violation)
{
    if (state->pass.depth == MAX_NESTING || state->pass.in_own_rendering ||
        (state->pass.depth && secondary->own_rendering))
        return violate(violation, SUITE_RULE, "secondaries nest %d deep, in a pass of the primary", MAX_NESTING);
    if (case_uses_dynamic_rendering(c) ? secondary->inherits_framebuffer : secondary->own_rendering)
        return violate(violation, SUITE_RULE,
                       "ownRendering needs dynamic rendering, and inheritsFramebuffer a render pass");
    return true;
}

static bool validate_submission(const struct test_case *c, const struct step *step, struct violation *violation)
{
    if (step->kind == STEP_SUBMIT_TWICE && c->command_usage == COMMANDS_ONE_TIME)
        return violate(violation, "[commandbuffers-lifecycle]", "a one-time command buffer is submitted twice");
    uint32_t primaries = 1 + step_new_primaries(step);
    for (const struct step *earlier = step;
         step_new_primaries(step) && earlier > c->steps && !step_submits(earlier - 1); earlier--)
        primaries += step_new_primaries(earlier - 1);
    if (step_splits_batch(step) && c->submission != SUBMISSION_USUAL && c->submission != SUBMISSION_2)
        return violate(violation, SUITE_RULE, "a dependency that ends a batch needs submit=usual or version2");
    if (c->threads && (step_splits_batch(step) || (step->kind != STEP_NEXT_BUFFER && step_new_primaries(step)) ||
                       (step->kind == STEP_DRAW && step->draw.command == DRAW_DGC)))
        return violate(violation, SUITE_RULE,
                       "threads divide their work at nextCommandBuffer alone, and record no generated commands");
    if (resumes(step) && step->in_next_buffer && submission_has_batches(c->submission))
        return violate(violation, "VUID-VkSubmitInfo-pCommandBuffers-06014",
                       "a suspended pass must be resumed in its own batch");
    return primaries <= MAX_PRIMARIES ||
           violate(violation, SUITE_RULE, "a submission has at most %d command buffers", MAX_PRIMARIES);
}

static bool validate_under_settings(const struct test_case *c, const struct step *step, struct violation *violation)
{
    const bool generated = step->kind == STEP_DRAW && step->draw.command == DRAW_DGC;
    const bool has_own_shaders =
        step_dispatches(step) || step_draws_mesh(step) || (step->kind == STEP_META && step->meta_op == META_TRACE_RAYS);
    if (generated && c->command_usage == COMMANDS_SIMULTANEOUS)
        return violate(violation, "VUID-vkCmdExecuteGeneratedCommandsEXT-commandBuffer-11143",
                       "generated commands allow no simultaneous use");
    if (descriptors_are_in_memory(c->descriptors) && (has_own_shaders || generated))
        return violate(violation, SUITE_RULE, "a descriptor buffer or heap serves only ordinary draws");
    if (c->lifetime == LIFETIME_BUFFERS &&
        (step_dispatches(step) || generated || (step->kind == STEP_COPY && step->copy.method == COPY_INDIRECT)))
        return violate(violation, SUITE_RULE, "this step keeps a descriptor or address of a buffer that is destroyed");
    if (c->view_mask && (step_draws_mesh(step) || (step->kind == STEP_DRAW && step->draw.query_type == QUERY_XFB)))
        return violate(violation, SUITE_RULE, "a case with several views has no mesh draw or feedback query");
    return true;
}

bool validate_place(const struct test_case *c, const struct state *state, const struct step *step,
                    struct violation *violation)
{
    const enum level level = step_breaks_pass(step) ? PRIMARY_ONLY : step_row_of(step)->level;
    if (level == (state->pass.depth ? PRIMARY_ONLY : SECONDARY_ONLY))
        return violate(violation, SUITE_RULE, "this step is not allowed %s a secondary command buffer",
                       state->pass.depth ? "in" : "outside");
    if (step->kind == STEP_NEXT_SUBPASS && (case_uses_dynamic_rendering(c) || state->pass.subpass + 1 == MAX_SUBPASSES))
        return violate(violation, SUITE_RULE, "a render pass has up to %d subpasses, and dynamic rendering has one",
                       MAX_SUBPASSES);
    if (step->kind == STEP_META && step->meta_op == META_ATTACHMENT_LOCATIONS && !case_uses_dynamic_rendering(c))
        return violate(violation, "VUID-vkCmdSetRenderingAttachmentLocations-commandBuffer-09511",
                       "only dynamic rendering has attachment locations");
    if (step->kind == STEP_COPY && step->copy.method == COPY_VERTEX_STORE && (c->view_mask || state->stride_from_bind3))
        return violate(violation, SUITE_RULE, "the draw that stores has one view, and a pipeline with static strides");
    if (step_draws_mesh(step) && state->stride_from_bind3)
        return violate(violation, SUITE_RULE,
                       "vkCmdBindVertexBuffers3KHR has set a stride, and a mesh pipeline has no dynamic one");
    if (resumes(step) && !case_uses_dynamic_rendering(c))
        return violate(violation, SUITE_RULE, "only dynamic rendering is suspended");
    return validate_under_settings(c, step, violation) && validate_submission(c, step, violation) &&
           (step->kind != STEP_BEGIN_SECONDARY || validate_secondary(c, state, &step->secondary, violation)) &&
           (step->kind != STEP_END_SECONDARY || validate_execution(c, state, step, violation));
}
