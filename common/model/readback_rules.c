#include "common/model/readback_rules.h"

enum {
    XFB = 1 << READBACK_XFB,
    STORAGE = 1 << READBACK_STORAGE,
    POSITION = 1 << READBACK_POSITION,
    RASTERIZED = 1 << READBACK_COLOR | POSITION
};

struct draw_facts {
    const struct draw *draw;
    const struct shader *shader;
    uint32_t patch_points;
};

static bool has_views(const struct test_case *c)
{
    return c->view_mask != 0;
}

static bool has_bindable_pipeline(const struct test_case *c)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].creation == CREATION_BINDABLE)
            return true;
    return false;
}

static bool has_color_writes_off(const struct test_case *c)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (c->pipelines[i].creation == CREATION_COLOR_WRITES_OFF)
            return true;
    return false;
}

static bool has_descriptors_in_memory(const struct test_case *c)
{
    return descriptors_are_in_memory(c->descriptors);
}

static bool sets_rasterizer(const struct test_case *c)
{
    return c->rasterizer != RASTERIZER_USUAL;
}

static const struct {
    uint32_t readbacks;
    bool (*holds)(const struct test_case *c);
    struct obstacle obstacle;
} case_rules[] = {
    {XFB, has_views, {"VUID-vkCmdBeginTransformFeedbackEXT-None-02373", "multiview allows no transform feedback"}},
    {XFB,
     has_bindable_pipeline,
     {"VUID-VkGraphicsPipelineCreateInfo-flags-11001", "a bindable pipeline has no transform feedback"}},
    {STORAGE, has_views, {NULL, "only a rasterizer tells views apart"}},
    {STORAGE, has_descriptors_in_memory, {NULL, "a descriptor buffer or heap leaves no set for the storage readback"}},
    {RASTERIZED, has_color_writes_off, {NULL, "with colour writes off, no pixel shows a record"}},
    {RASTERIZED, sets_rasterizer, {NULL, "a readback that rasterizes has its own rasterizer state"}},
    /* Two variants of a shader may choose such a value differently, which would move the point. */
    {POSITION,
     case_has_free_values,
     {NULL, "values that robustness or another feature leaves open cannot steer Position"}},
};

static bool writes_xfb(struct draw_facts facts)
{
    return facts.draw->writes_xfb;
}

static bool has_execution_set(struct draw_facts facts)
{
    return facts.draw->has_execution_set;
}

static bool lacks_position(struct draw_facts facts)
{
    return facts.shader->position == POSITION_ABSENT;
}

static bool has_several_patch_points(struct draw_facts facts)
{
    return facts.patch_points > 1;
}

static bool has_large_patches(struct draw_facts facts)
{
    return facts.patch_points > 3;
}

static const struct {
    uint32_t readbacks;
    bool (*holds)(struct draw_facts facts);
    struct obstacle obstacle;
} draw_rules[] = {
    {STORAGE | RASTERIZED, writes_xfb, {NULL, "a draw with a feedbackBuffer needs transform feedback as the readback"}},
    {RASTERIZED, has_execution_set, {NULL, "an execution set would need two fragment shaders with one interface"}},
    {RASTERIZED, lacks_position, {NULL, "without Position, nothing can be rasterized"}},
    {RASTERIZED, has_several_patch_points, {NULL, "a rasterizer shows only patches of one vertex"}},
    {XFB, has_large_patches, {NULL, "transform feedback shows only patches of up to three vertices"}},
};

const struct obstacle *readback_obstacle_in_case(const struct test_case *c, enum readback readback)
{
    for (uint32_t i = 0; i < COUNT_OF(case_rules); i++)
        if (case_rules[i].readbacks >> readback & 1 && case_rules[i].holds(c))
            return &case_rules[i].obstacle;
    return NULL;
}

const struct obstacle *readback_obstacle_in_draw(const struct test_case *c, enum readback readback,
                                                 const struct state *state, const struct draw *draw)
{
    const struct draw_facts facts = {draw, &c->shaders[c->pipelines[state->pipeline].shader],
                                     state_assembly(state, c, draw).patch_points};
    for (uint32_t i = 0; i < COUNT_OF(draw_rules); i++)
        if (draw_rules[i].readbacks >> readback & 1 && draw_rules[i].holds(facts))
            return &draw_rules[i].obstacle;
    return NULL;
}

bool readback_can_capture(const struct test_case *c, enum readback readback)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++))
        if (step->kind == STEP_DRAW && state.pipeline != NONE &&
            readback_obstacle_in_draw(c, readback, &state, &step->draw))
            return false;
    return !readback_obstacle_in_case(c, readback);
}
