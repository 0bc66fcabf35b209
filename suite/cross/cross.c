/* Every valid pair of factor values, and every valid triple of the core factors. */
#include <stdlib.h>

#include "common/coverage/fetches.h"
#include "suite/catalog/families.h"
#include "suite/cross/groups.h"
#include "suite/cross/recording.h"
#include "suite/scene/setup.h"

/* With more, a rasterizer would cost a fragment shader for each, and show nothing that the short cases do not. */
enum { MAX_RASTERIZED_VARIANTS = 2 };

struct filling {
    const struct group *group;
    bool *reached; /* by combination */
    struct sequence sequence;
    struct packed_draw last;
};

static void mark_reached(const struct factors *factors, const struct fetch_site *site, void *user)
{
    const struct filling *filling = user;
    (void)site;
    for (uint32_t i = 0; i < filling->group->count; i++) {
        const uint8_t *values = filling->group->targets[i].values;
        filling->reached[i] |= factors_have(factors, values[0]) && factors_have(factors, values[1]) &&
                               (!values[2] || factors_have(factors, values[2]));
    }
}

static bool is_divided_by(const struct group *group, enum factor factor)
{
    for (uint32_t i = 0; i < MAX_GROUP_VALUES && group->group_values[i]; i++)
        if (factor_of(group->group_values[i]) == factor)
            return true;
    return false;
}

static void add_packed(struct filling *filling, struct packed_draw *packed)
{
    const struct group *group = filling->group;
    const uint32_t first_step = filling->sequence.c->step_count;
    packing_complete(packed);
    recording_add_draw(&filling->sequence, packed,
                       is_divided_by(group, FACTOR_CHANGE) && combination_is_triple(group->targets[0]));
    factors_of_fetches(filling->sequence.c, READBACK_AUTO, first_step, mark_reached, filling);
}

/* A layout costs a compile, so the last one stays for as long as it serves. */
static void add_with_others(struct filling *filling, uint32_t lead)
{
    const struct group *group = filling->group;
    struct packed_draw packed = filling->last;
    packed.draw = (struct factors){0};
    const bool is_closed = packing_add(&packed, group->targets[lead], true);
    if (!is_closed) {
        packed = (struct packed_draw){packed.profile};
        if (!packing_add(&packed, group->targets[lead], false))
            return;
    }
    for (uint32_t i = lead + 1; i < group->count; i++)
        if (!filling->reached[i])
            packing_add(&packed, group->targets[i], is_closed);
    add_packed(filling, &packed);
    filling->last = packed;
}

/* A case that is about nothing which the device allows keeps its usual form, so that its Skip names the cause. */
static const struct profile *profile_for(const struct scene *scene, const struct group *group)
{
    for (uint32_t i = 0; i < group->count; i++) {
        struct packed_draw alone = {scene->profile};
        if (packing_add(&alone, group->targets[i], false))
            return scene->profile;
    }
    return profile_generic();
}

static void cross(struct scene *scene, const struct group *group)
{
    struct test_case *c = scene->c;
    const struct profile *profile = profile_for(scene, group);
    struct filling filling = {group, allocate(group->count, sizeof(bool)), .last = {profile}};
    case_describe(c, "The %u combinations of factors that its name stands for.", group->count);
    sequence_open(&filling.sequence, scene, &routes[group->path], 0);
    struct packed_draw surrounded = {profile};
    if (!is_divided_by(group, FACTOR_CHANGE) && !is_divided_by(group, FACTOR_EVENT) &&
        packing_surround(&surrounded, group->group_values, MAX_GROUP_VALUES))
        add_packed(&filling, &surrounded);
    for (uint32_t lead = 0; lead < group->count; lead++) {
        struct packed_draw alone = {profile};
        if (!filling.reached[lead])
            add_with_others(&filling, lead);
        if (!filling.reached[lead] && packing_add(&alone, group->targets[lead], false))
            add_packed(&filling, &alone);
    }
    if (!c->preferred && !c->view_mask && MAX(c->pipeline_count, c->layout_count) > MAX_RASTERIZED_VARIANTS)
        c->preferred = READBACK_XFB;
    free(filling.reached);
}

void family_cross(struct suite *suite)
{
    uint32_t count = 0;
    const struct group *groups = groups_all(&count);
    struct scene *scene = NULL;
    for (const struct group *group = groups; group < groups + count; group++)
        if ((scene = suite_case(suite, group->path, "%s", group->name)))
            cross(scene, group);
}
