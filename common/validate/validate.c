#include "common/validate/validate.h"

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/readback_rules.h"
#include "common/model/step_rows.h"
#include "common/model/unroll.h"
#include "common/validate/arguments.h"
#include "common/validate/bind.h"
#include "common/validate/commands.h"
#include "common/validate/draw.h"
#include "common/validate/indices.h"
#include "common/validate/interface.h"
#include "common/validate/memory.h"
#include "common/validate/scopes.h"
#include "common/validate/sync.h"
#include <stdlib.h>
#include <string.h>

static void enter(struct violation *violation, enum part part, uint32_t index)
{
    violation->part = part;
    violation->index = index;
    violation->line = 0;
}

struct reference_check {
    const struct test_case *c;
    enum part missing; /* or PART_CASE */
};

static void check_references(struct item item, void *user)
{
    struct reference_check *check = user;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        if (field->type != TYPE_REFERENCE || !field_counts(field, item))
            continue;
        const uint64_t index = field_get(field, item);
        if (index == NONE ? !field->may_be_null : index >= member_get(part_rows[field->part].count, check->c))
            check->missing = field->part;
    }
}

static bool all_exist(const struct reference_check *check, struct violation *violation)
{
    return check->missing == PART_CASE ||
           violate(violation, SUITE_RULE, "there is no such %s", part_rows[check->missing].noun);
}

/* A layout is held to the dynamic commands' rules unless some pipeline takes it. */
static bool is_static_layout(const struct test_case *c, uint32_t layout)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].layout == layout)
            return true;
    return false;
}

static bool validate_making(const struct pipeline *pipeline, struct violation *violation)
{
    const bool objects = pipeline->build == BUILD_OBJECTS;
    if (pipeline->grouping != GROUPING_FOUR && pipeline_path(pipeline) != PATH_LIBRARY)
        return violate(violation, SUITE_RULE, "only a linked pipeline has libraries");
    if (!creation_suits(pipeline->creation, objects))
        return violate(violation, SUITE_RULE, "this way of creation is not one of %s",
                       objects ? "shader objects" : "pipelines");
    return true;
}

static bool validate_primitives(const struct test_case *c, const struct pipeline *pipeline, struct violation *violation)
{
    const struct shader *shader = &c->shaders[pipeline->shader];
    if (pipeline->topology == TOPOLOGY_ABSENT && (!pipeline->dynamic_topology || !pipeline->dynamic_restart ||
                                                  pipeline->build == BUILD_OBJECTS || shader->stage))
        return violate(
            violation, "VUID-VkGraphicsPipelineCreateInfo-dynamicPrimitiveTopologyUnrestricted-09031",
            "a pipeline with no input assembly state needs dynamic topology and restart, and no later stage");
    if (shader->omits_point_size &&
        (pipeline_topology(pipeline) == TOPOLOGY_POINTS || shader->stage || c->rasterizer == RASTERIZER_POLYGON_POINTS))
        return violate(violation, "VUID-VkGraphicsPipelineCreateInfo-topology-08773",
                       "only lines and triangles with no later stage do without PointSize");
    return !pipeline->cull_mode || shader->stage != STAGE_TESSELLATION ||
           violate(violation, SUITE_RULE, "the triangle that a patch becomes must not be culled");
}

static bool validate_pipeline(const struct test_case *c, const struct pipeline *pipeline, struct violation *violation)
{
    struct reference_check references = {c, PART_CASE};
    check_references(item_of(&pipeline_table, pipeline, NULL), &references);
    if (!all_exist(&references, violation))
        return false;
    const struct shader *shader = &c->shaders[pipeline->shader];
    if (pipeline->layout == NONE && !pipeline_has_dynamic_input(pipeline))
        return violate(violation, "VUID-VkGraphicsPipelineCreateInfo-pStages-02097",
                       "the pipeline has neither a layout nor dynamic vertex input");
    if (!validate_making(pipeline, violation))
        return false;
    if (shader->stage == STAGE_TESSELLATION
            ? pipeline->topology != TOPOLOGY_POINTS || pipeline->more_patch_points >= MAX_PATCH_POINTS
            : pipeline->more_patch_points != 0)
        return violate(violation, SUITE_RULE,
                       "patches are written as POINT_LIST with a tessellation stage, and have up to %d points",
                       MAX_PATCH_POINTS);
    if (!validate_primitives(c, pipeline, violation))
        return false;
    if (shader->position == POSITION_ABSENT && pipeline->topology != TOPOLOGY_POINTS)
        return violate(violation, SUITE_RULE, "without Position, only points can be read back");
    if (pipeline->build == BUILD_OBJECTS && pipeline->robustness != ROBUSTNESS_DEFAULT)
        return violate(violation, "VUID-VkShaderCreateInfoEXT-pNext-pNext",
                       "shader objects have no robustness setting");
    return pipeline_has_dynamic_input(pipeline) ||
           validate_interface(c, shader, &c->layouts[pipeline->layout], false, violation);
}

static bool validate_step(const struct test_case *c, const struct state *state, const struct step *step,
                          uint64_t *words, struct violation *violation)
{
    struct reference_check references = {c, PART_CASE};
    items_of_step(step, check_references, &references);
    if (!validate_place(c, state, step, violation) || !all_exist(&references, violation) ||
        !validate_in_scopes(c, state, step, violation) || (step_copies(step) && !validate_sync(c, step, violation)))
        return false;
    switch (step->kind) {
    case STEP_BIND:
        return validate_bind(c, &step->bind, violation);
    case STEP_DRAW:
        return validate_draw(c, state, step, words, violation);
    case STEP_DESCRIPTORS:
        return step->set < DESCRIPTOR_SETS ||
               violate(violation, SUITE_RULE, "the sets are 0 to %d", DESCRIPTOR_SETS - 1);
    case STEP_COPY:
        return validate_copy(c, state, &step->copy, violation);
    case STEP_WRITE_ARGUMENTS:
        return validate_argument_write(c, step, violation);
    case STEP_EXECUTION_SET:
        return validate_execution_set(c, state, step, violation);
    case STEP_INDICES:
        return validate_index_bind(c, &step->indices, violation);
    case STEP_COPY_INDICES:
        return validate_index_copy(c, step, violation);
    case STEP_PATCH_POINTS:
        return step->patch_points - 1 < MAX_PATCH_POINTS ||
               violate(violation, SUITE_RULE, "a patch has 1 to %d points", MAX_PATCH_POINTS);
    default:
        return true;
    }
}

/* Some readback must be able to capture all draws. `obstacles` has the first that each has met so far. */
static bool validate_readback(const struct test_case *c, const struct obstacle *const obstacles[READBACK_COUNT],
                              struct violation *violation)
{
    const struct obstacle *named = obstacles[c->readback];
    if (c->readback != READBACK_AUTO)
        return !named || violate(violation, named->rule ? named->rule : SUITE_RULE, "%s", named->reason);
    return !obstacles[READBACK_XFB] || !obstacles[READBACK_STORAGE] || !obstacles[READBACK_COLOR] ||
           violate(violation, SUITE_RULE, "this is a limit of vict: no readback can capture the case: %s; %s; %s",
                   obstacles[READBACK_XFB]->reason, obstacles[READBACK_STORAGE]->reason,
                   obstacles[READBACK_COLOR]->reason);
}

static bool validate_steps(const struct test_case *c, struct violation *violation)
{
    struct state state;
    state_reset(&state);
    bool checks = false;
    uint64_t words = 0;
    const struct obstacle *obstacles[READBACK_COUNT] = {NULL};
    for (enum readback readback = READBACK_XFB; readback < READBACK_COUNT; readback++)
        obstacles[readback] = readback_obstacle_in_case(c, readback);
    if (!validate_readback(c, obstacles, violation))
        return false;
    for (uint32_t i = 0; i < c->step_count; i++) {
        const struct step *step = &c->steps[i];
        enter(violation, PART_STEP, i);
        if (!validate_step(c, &state, step, &words, violation))
            return false;
        for (enum readback readback = READBACK_XFB; step->kind == STEP_DRAW && readback < READBACK_COUNT; readback++)
            if (!obstacles[readback])
                obstacles[readback] = readback_obstacle_in_draw(c, readback, &state, &step->draw);
        violation->line = 0;
        if (!validate_readback(c, obstacles, violation))
            return false;
        state_apply(&state, c, step);
        checks |= step->kind == STEP_CHECK || step_is_observed(step);
    }
    if (state.pass.depth)
        return violate(violation, SUITE_RULE, "the secondary command buffer is not ended");
    if (state.condition.is_open || state.query.is_open)
        return violate(violation,
                       state.query.is_open ? "VUID-vkEndCommandBuffer-commandBuffer-00061"
                                           : "VUID-vkEndCommandBuffer-None-01978",
                       "a condition or query is not ended");
    return checks || violate(violation, SUITE_RULE, "the case has no draw, so it would check nothing");
}

static bool submits_twice(const struct step *step)
{
    return step->kind == STEP_SUBMIT_TWICE;
}

/* When a command buffer runs again, its draws may find other indices or arguments. */
static bool validate_second_runs(const struct test_case *c, struct violation *violation)
{
    const struct index_list **first_lists = allocate(c->step_count, sizeof(const struct index_list *));
    struct state state;
    bool valid = true;
    state_reset(&state);
    for (struct execution_walk walk = {0}; valid && case_next_execution(c, &walk);
         state_apply(&state, c, &c->steps[walk.step])) {
        const struct step *step = &c->steps[walk.step];
        const struct index_list *list = step->kind == STEP_DRAW ? state_assembly(&state, c, &step->draw).list : NULL;
        enter(violation, PART_STEP, walk.step);
        if (walk.is_again && step->kind == STEP_DRAW && (list != first_lists[walk.step] || step->draw.resubmit_advance))
            valid = validate_draw_again(c, &state, step, list != first_lists[walk.step], violation);
        first_lists[walk.step] = list;
    }
    free((void *)first_lists);
    return valid;
}

/* A repeat counts as its first turn here. */
static bool validate_as_written(const struct test_case *c, struct violation *violation)
{
    enter(violation, PART_CASE, 0);
    const uint64_t divisor_sources = c->enabled & CAPS_DIVISOR_SOURCES;
    if (c->enabled & ~CAPS_OPT_IN || divisor_sources & (divisor_sources - 1))
        return violate(violation, SUITE_RULE, "only opt-in features can be enabled, and one source of divisors");
    bool valid = true;
    for (uint32_t i = 0; valid && i < c->shader_count; i++) {
        enter(violation, PART_SHADER, i);
        valid = validate_shader(&c->shaders[i], violation);
    }
    for (uint32_t i = 0; valid && i < c->layout_count; i++) {
        enter(violation, PART_LAYOUT, i);
        valid = validate_layout(&c->layouts[i], !is_static_layout(c, i), violation);
    }
    for (uint32_t i = 0; valid && i < c->pipeline_count; i++) {
        enter(violation, PART_PIPELINE, i);
        valid = validate_pipeline(c, &c->pipelines[i], violation);
    }
    for (uint32_t i = 0; valid && i < c->index_list_count; i++) {
        enter(violation, PART_INDEX_LIST, i);
        valid = validate_index_list(c, &c->index_lists[i], violation);
    }
    for (uint32_t i = 0; valid && i < c->buffer_count; i++) {
        enter(violation, PART_BUFFER, i);
        valid = validate_buffer(c, i, violation);
    }
    if (valid)
        enter(violation, PART_CASE, 0);
    return valid && validate_settings(c, violation) && validate_steps(c, violation) &&
           (!case_has_step(c, submits_twice) || validate_second_runs(c, violation));
}

static void point_at_origin(const struct test_case *unrolled, struct violation *violation)
{
    char message[sizeof violation->message];
    memcpy(message, violation->message, sizeof message);
    if (violation->part != PART_STEP) {
        print_to(violation->message, sizeof violation->message, "in a variant that a repeat makes: %s", message);
        enter(violation, PART_CASE, 0);
        return;
    }
    if (unrolled->steps[violation->index].turn)
        print_to(violation->message, sizeof violation->message, "in turn %u: %s",
                 unrolled->steps[violation->index].turn, message);
    violation->index = unroll_origin(unrolled, violation->index);
}

bool case_validate(const struct test_case *c, struct violation *violation)
{
    uint32_t step = 0;
    const char *error = unroll_find_error(c, &step);
    enter(violation, PART_STEP, step);
    if (error)
        return violate(violation, SUITE_RULE, "%s", error);
    if (!validate_as_written(c, violation))
        return false;
    const struct test_case *unrolled = unroll(c);
    enter(violation, PART_CASE, 0);
    if (!unrolled)
        return violate(
            violation, SUITE_RULE,
            "with the variants that its repeats make, a case has at most %d pipelines, %d layouts and %d buffers",
            MAX_PIPELINES, MAX_LAYOUTS, MAX_BUFFERS);
    const bool valid = unrolled == c || validate_as_written(unrolled, violation);
    if (!valid)
        point_at_origin(unrolled, violation);
    unroll_release(c, unrolled);
    return valid;
}
