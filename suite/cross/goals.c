#include "suite/cross/goals.h"

#include <stdlib.h>
#include <string.h>

#include "common/coverage/rules.h"

struct goal {
    uint8_t anchors[MOST_ANCHORS];
    struct combination combination;
};

struct goals {
    uint8_t anchor_of[FACET_COUNT]; /* the first facet with the same anchor, or NO_FACET */
    uint32_t count;
    struct goal *items;
};

struct sample goal_with_implied(struct combination goal)
{
    /* The second is taken if its factor is still open. */
    static const enum facet implied[][2] = {
        {FACET_MISALIGNED, FACET_DYNAMIC},          {FACET_BOUND_STRIDES, FACET_STRIDE},
        {FACET_CUT_SHORT, FACET_ROBUST_2},          {FACET_OUTSIDE, FACET_ROBUST_2},
        {FACET_LATE_DIVISOR, FACET_LATER_INSTANCE}, {FACET_LATE_DIVISOR_0, FACET_LATER_INSTANCE},
        {FACET_ODD_START, FACET_SMALL_INT},         {FACET_ODD_STRIDE, FACET_SMALL_INT}};
    struct sample sample = {0};
    for (uint32_t i = 0; i < 3; i++)
        sample_set(&sample, goal.facets[i]);
    sample_set(&sample, rule_through(goal.facets[0], goal.facets[1]));
    for (uint32_t i = 0; i < COUNT_OF(implied); i++)
        if (sample_has(&sample, implied[i][0]) && !sample.facets[factor_of(implied[i][1])])
            sample_set(&sample, implied[i][1]);
    return sample;
}

static void add_goal(struct combination combination, void *user)
{
    struct goals *goals = user;
    if (rule_against(combination))
        return;
    const struct sample sample = goal_with_implied(combination);
    const bool joint = rule_joint_need(combination.facets[0], combination.facets[1]) != CAP_VERSION_1_0;
    struct sample anchors = {0};
    uint32_t count = 0;
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++) {
        const uint8_t facet = sample.facets[factor];
        anchors.facets[factor] = goals->anchor_of[facet] ? goals->anchor_of[facet] : joint ? facet : NO_FACET;
        count += anchors.facets[factor] && (factor == FACTOR_FORMAT || memchr(combination.facets, facet, 3));
    }
    /* With few anchors the goals are more than a case can hold, and these divide them. */
    if (count < (combination_is_triple(combination) ? 2U : 1U))
        anchors.facets[FACTOR_CHANGE] = sample.facets[FACTOR_CHANGE];
    if (combination_is_triple(combination) &&
        (count == 0 || (count == 1 && sample.facets[FACTOR_EVENT] && sample.facets[FACTOR_DRAW] < FACET_COUNTED)))
        anchors.facets[FACTOR_DRAW] = sample.facets[FACTOR_DRAW];
    if (!count && !combination_is_triple(combination) && !sample.facets[FACTOR_CHANGE])
        anchors.facets[FACTOR_EVENT] = sample.facets[FACTOR_EVENT];
    goals->items = grow(goals->items, goals->count, sizeof *goals->items);
    struct goal *goal = &goals->items[goals->count++];
    *goal = (struct goal){.combination = combination};
    for (uint32_t factor = 0, used = 0; factor < FACTOR_COUNT; factor++)
        if (anchors.facets[factor])
            goal->anchors[used++] = anchors.facets[factor];
}

/* In a group, triples come first, since pairs fit in between them. */
static int compare_goals(const void *a, const void *b)
{
    const struct goal *left = a;
    const struct goal *right = b;
    const int anchors = memcmp(left->anchors, right->anchors, MOST_ANCHORS);
    const int sizes = combination_is_triple(right->combination) - combination_is_triple(left->combination);
    return anchors ? anchors
           : sizes ? sizes
                   : memcmp(&left->combination, &right->combination, sizeof left->combination);
}

static void name_group(struct group *group)
{
    static const enum path paths[] = {PATH_STATIC, PATH_STRIDE, PATH_DYNAMIC, PATH_LIBRARY, PATH_LIBRARY, PATH_OBJECT};
    struct text name = {0};
    for (uint32_t i = 0; i < MOST_ANCHORS && group->anchors[i]; i++) {
        const struct facet_row *row = &facet_rows[group->anchors[i]];
        if (row->factor == FACTOR_PATH)
            group->path = paths[group->anchors[i] - FACET_STATIC];
        else
            text_printf(&name, "%s%s", name.length ? "." : "", row->anchor ? row->anchor : row->word);
    }
    print_to(group->name, sizeof group->name, "%s", name.length ? text_string(&name) : "plain");
    text_free(&name);
}

static void find_anchors(struct goals *goals)
{
    for (enum facet facet = NO_FACET + 1; facet < FACET_COUNT; facet++) {
        const char *anchor = facet_rows[facet].anchor;
        const char *before = facet_rows[facet - 1].anchor;
        if (anchor)
            goals->anchor_of[facet] =
                before && strcmp(before, anchor) == 0 ? goals->anchor_of[facet - 1] : (uint8_t)facet;
    }
}

const struct group *goals_groups(uint32_t *count)
{
    static struct group *groups;
    static struct combination *combinations;
    static uint32_t group_count;
    struct goals goals = {0};
    if (!groups) {
        find_anchors(&goals);
        combinations_visit_all(add_goal, &goals);
        qsort(goals.items, goals.count, sizeof *goals.items, compare_goals);
        combinations = allocate(goals.count, sizeof *combinations);
    }
    for (uint32_t i = 0; i < goals.count; i++) {
        if (!i || memcmp(goals.items[i].anchors, goals.items[i - 1].anchors, MOST_ANCHORS) != 0) {
            groups = grow(groups, group_count, sizeof *groups);
            groups[group_count] = (struct group){.goals = &combinations[i]};
            memcpy(groups[group_count].anchors, goals.items[i].anchors, MOST_ANCHORS);
            name_group(&groups[group_count++]);
        }
        combinations[i] = goals.items[i].combination;
        groups[group_count - 1].count++;
    }
    free(goals.items);
    *count = group_count;
    return groups;
}
