#include "suite/cross/groups.h"

#include <stdlib.h>
#include <string.h>

#include "common/coverage/rules.h"

struct grouped_combination {
    uint8_t group_values[MAX_GROUP_VALUES];
    struct combination combination;
};

struct grouping_work {
    uint8_t group_value_of[FV_COUNT]; /* the first factor value with the same group_word, or FV_NONE */
    uint32_t count;
    struct grouped_combination *items;
};

struct factors groups_implied_factors(struct combination target)
{
    /* The second is taken if its factor is still open. */
    static const enum factor_value implied[][2] = {
        {FV_MISALIGNED, FV_DYNAMIC},  {FV_BOUND_STRIDES, FV_STRIDE},        {FV_CUT_SHORT, FV_ROBUST_2},
        {FV_OUTSIDE, FV_ROBUST_2},    {FV_LATE_DIVISOR, FV_LATER_INSTANCE}, {FV_LATE_DIVISOR_0, FV_LATER_INSTANCE},
        {FV_ODD_START, FV_SMALL_INT}, {FV_ODD_STRIDE, FV_SMALL_INT}};
    struct factors factors = {0};
    for (uint32_t i = 0; i < 3; i++)
        factors_set(&factors, target.values[i]);
    factors_set(&factors, rule_through(target.values[0], target.values[1]));
    for (uint32_t i = 0; i < COUNT_OF(implied); i++)
        if (factors_have(&factors, implied[i][0]) && !factors.values[factor_of(implied[i][1])])
            factors_set(&factors, implied[i][1]);
    return factors;
}

static void add_combination(struct combination combination, void *user)
{
    struct grouping_work *targets = user;
    if (rule_against(combination))
        return;
    const struct factors factors = groups_implied_factors(combination);
    const bool joint = rule_joint_need(combination.values[0], combination.values[1]) != CAP_VERSION_1_0;
    struct factors group_values = {0};
    uint32_t count = 0;
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++) {
        const uint8_t value = factors.values[factor];
        group_values.values[factor] = targets->group_value_of[value] ? targets->group_value_of[value]
                                      : joint                        ? value
                                                                     : FV_NONE;
        count += group_values.values[factor] && (factor == FACTOR_FORMAT || memchr(combination.values, value, 3));
    }
    /* With few anchors the combinations are more than a case can hold, and these divide them. */
    if (count < (combination_is_triple(combination) ? 2U : 1U))
        group_values.values[FACTOR_CHANGE] = factors.values[FACTOR_CHANGE];
    if (combination_is_triple(combination) && (count == 0 || (count == 1 && factors.values[FACTOR_EVENT] &&
                                                              !factor_values[factors.values[FACTOR_DRAW]].group_word)))
        group_values.values[FACTOR_DRAW] = factors.values[FACTOR_DRAW];
    if (!count && !combination_is_triple(combination) && !factors.values[FACTOR_CHANGE])
        group_values.values[FACTOR_EVENT] = factors.values[FACTOR_EVENT];
    targets->items = grow(targets->items, targets->count, sizeof *targets->items);
    struct grouped_combination *target = &targets->items[targets->count++];
    *target = (struct grouped_combination){.combination = combination};
    for (uint32_t factor = 0, used = 0; factor < FACTOR_COUNT; factor++) {
        if (group_values.values[factor] && used == MAX_GROUP_VALUES)
            fatal("a group of combinations is named by more than %d factor values", MAX_GROUP_VALUES);
        if (group_values.values[factor])
            target->group_values[used++] = group_values.values[factor];
    }
}

/* In a group, triples come first, since pairs fit in between them. */
static int compare_grouped(const void *a, const void *b)
{
    const struct grouped_combination *left = a;
    const struct grouped_combination *right = b;
    const int group_values = memcmp(left->group_values, right->group_values, MAX_GROUP_VALUES);
    const int sizes = combination_is_triple(right->combination) - combination_is_triple(left->combination);
    return group_values ? group_values
           : sizes      ? sizes
                        : memcmp(&left->combination, &right->combination, sizeof left->combination);
}

static void name_group(struct group *group)
{
    static const enum path paths[FV_COUNT] = {
        [FV_STATIC] = PATH_STATIC,       [FV_STRIDE] = PATH_STRIDE,     [FV_DYNAMIC] = PATH_DYNAMIC,
        [FV_FAST_LINKED] = PATH_LIBRARY, [FV_OPTIMIZED] = PATH_LIBRARY, [FV_OBJECT] = PATH_OBJECT};
    struct text name = {0};
    for (uint32_t i = 0; i < MAX_GROUP_VALUES && group->group_values[i]; i++) {
        const struct factor_value_row *row = &factor_values[group->group_values[i]];
        if (row->factor == FACTOR_PATH)
            group->path = paths[group->group_values[i]];
        else
            text_printf(&name, "%s%s", name.length ? "." : "", row->group_word ? row->group_word : row->word);
    }
    print_to(group->name, sizeof group->name, "%s", name.length ? text_string(&name) : "plain");
    text_free(&name);
}

static void find_group_values(struct grouping_work *targets)
{
    for (enum factor_value value = FV_NONE + 1; value < FV_COUNT; value++) {
        const char *group_word = factor_values[value].group_word;
        const char *before = factor_values[value - 1].group_word;
        if (group_word)
            targets->group_value_of[value] =
                before && strcmp(before, group_word) == 0 ? targets->group_value_of[value - 1] : (uint8_t)value;
    }
}

const struct group *groups_all(uint32_t *count)
{
    static struct group *groups;
    static struct combination *combinations;
    static uint32_t group_count;
    struct grouping_work targets = {0};
    if (!groups) {
        find_group_values(&targets);
        combinations_visit_all(add_combination, &targets);
        qsort(targets.items, targets.count, sizeof *targets.items, compare_grouped);
        combinations = allocate(targets.count, sizeof *combinations);
    }
    for (uint32_t i = 0; i < targets.count; i++) {
        if (!i || memcmp(targets.items[i].group_values, targets.items[i - 1].group_values, MAX_GROUP_VALUES) != 0) {
            groups = grow(groups, group_count, sizeof *groups);
            groups[group_count] = (struct group){.targets = &combinations[i]};
            memcpy(groups[group_count].group_values, targets.items[i].group_values, MAX_GROUP_VALUES);
            name_group(&groups[group_count++]);
        }
        combinations[i] = targets.items[i].combination;
        groups[group_count - 1].count++;
    }
    free(targets.items);
    *count = group_count;
    return groups;
}
