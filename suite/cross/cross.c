/* Every valid pair of facets, and every valid triple of the core factors. */
#include <stdlib.h>

#include "common/coverage/samples.h"
#include "suite/catalog/families.h"
#include "suite/cross/goals.h"
#include "suite/cross/take.h"
#include "suite/scene/frame.h"

/* With more, a rasterizer would cost a fragment shader for each, and show nothing that the short cases do not. */
enum { MOST_RASTERIZED_VARIANTS = 2 };

struct filling {
    const struct group *group;
    bool *reached; /* by goal */
    struct sequence sequence;
    struct shot last;
};

static void mark_reached(const struct sample *sample, const struct sample_site *site, void *user)
{
    const struct filling *filling = user;
    (void)site;
    for (uint32_t i = 0; i < filling->group->count; i++) {
        const uint8_t *facets = filling->group->goals[i].facets;
        filling->reached[i] |= sample_has(sample, facets[0]) && sample_has(sample, facets[1]) &&
                               (!facets[2] || sample_has(sample, facets[2]));
    }
}

static bool is_divided_by(const struct group *group, enum factor factor)
{
    for (uint32_t i = 0; i < MOST_ANCHORS && group->anchors[i]; i++)
        if (factor_of(group->anchors[i]) == factor)
            return true;
    return false;
}

static void shoot(struct filling *filling, struct shot *shot)
{
    const struct group *group = filling->group;
    const uint32_t first_step = filling->sequence.c->step_count;
    shot_complete(shot);
    take_record(&filling->sequence, shot,
                is_divided_by(group, FACTOR_CHANGE) && combination_is_triple(group->goals[0]));
    samples_of_case(filling->sequence.c, READBACK_AUTO, first_step, mark_reached, filling);
}

/* A layout costs a compile, so the last one stays for as long as it serves. */
static void shoot_with_others(struct filling *filling, uint32_t lead)
{
    const struct group *group = filling->group;
    struct shot shot = filling->last;
    shot.draw = (struct sample){0};
    const bool is_closed = shot_take(&shot, group->goals[lead], true);
    if (!is_closed) {
        shot = (struct shot){0};
        if (!shot_take(&shot, group->goals[lead], false))
            return;
    }
    for (uint32_t i = lead + 1; i < group->count; i++)
        if (!filling->reached[i])
            shot_take(&shot, group->goals[i], is_closed);
    shoot(filling, &shot);
    filling->last = shot;
}

static void cross(struct scene *scene, const struct group *group)
{
    struct test_case *c = scene->c;
    struct filling filling = {group, allocate(group->count, sizeof(bool))};
    case_describe(c, "The %u combinations of factors that its name stands for.", group->count);
    sequence_open(&filling.sequence, scene, &routes[group->path], 0);
    struct shot surrounded;
    if (!is_divided_by(group, FACTOR_CHANGE) && !is_divided_by(group, FACTOR_EVENT) &&
        shot_surround(&surrounded, group->anchors, MOST_ANCHORS))
        shoot(&filling, &surrounded);
    for (uint32_t lead = 0; lead < group->count; lead++) {
        struct shot alone = {0};
        if (!filling.reached[lead])
            shoot_with_others(&filling, lead);
        if (!filling.reached[lead] && shot_take(&alone, group->goals[lead], false))
            shoot(&filling, &alone);
    }
    if (!c->preferred && !c->view_mask && MAX(c->pipeline_count, c->layout_count) > MOST_RASTERIZED_VARIANTS)
        c->preferred = READBACK_XFB;
    free(filling.reached);
}

void family_cross(struct suite *suite)
{
    uint32_t count = 0;
    const struct group *groups = goals_groups(&count);
    struct scene *scene = NULL;
    for (const struct group *group = groups; group < groups + count; group++)
        if ((scene = suite_case(suite, group->path, "%s", group->name)))
            cross(scene, group);
}
