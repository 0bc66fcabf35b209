/*
 * How many of the combinations that a device supports are in cases that it does not skip. No case is executed.
 * usage: pose_coverage [--long]      exits with 1 below 95%; --long lists the combinations that are lost
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/coverage/classes.h"
#include "common/coverage/rules.h"
#include "common/coverage/tally.h"
#include "common/model/needs.h"
#include "common/validate/validate.h"
#include "generators/readback/plan.h"
#include "runner/gpu/gpu.h"
#include "suite/catalog/catalog.h"
#include "suite/cross/groups.h"

enum { LEAST_PERCENT = 95 };

struct count {
    const struct profile *profile;
    bool supports[FV_COUNT];
    bool is_long;
    struct tally tally;
    struct readback_plan *plan;
    uint32_t cases;
    uint32_t skipped;
    uint32_t supported;
    uint32_t reached;
};

/* Written apart from the family's own choice, which it checks. */
static void find_supported_values(struct count *count)
{
    const struct profile *profile = count->profile;
    for (enum factor_value value = FV_NONE + 1; value < FV_COUNT; value++) {
        const struct caps needs = factor_value_needs(value);
        count->supports[value] = factor_of(value) != FACTOR_FORMAT;
        for (enum format_id format = 0; format < FORMAT_COUNT; format++)
            count->supports[value] |= class_of_format(format) == value && profile->formats[format] == SUPPORT_VERTEX;
        for (enum capability capability = 0; capability < CAP_COUNT; capability++)
            count->supports[value] &= !caps_have(needs, capability) || profile_has(profile, capability);
    }
    count->supports[FV_BEHIND_WIDE] &= count->supports[FV_WIDE_DOUBLE];
    count->supports[FV_XFB] &= profile_has(profile, CAP_XFB);
    count->supports[FV_STORAGE] &= profile_has(profile, CAP_STORES);
    count->supports[FV_STRIDE_0] &= !profile->stride_alignment;
    count->supports[FV_ODD_STRIDE] &= profile->stride_alignment < 4;
    count->supports[FV_STRADDLES] &= profile_has(profile, CAP_BEYOND_STRIDE);
    count->supports[FV_OVERLAPS] &= profile_has(profile, CAP_BEYOND_STRIDE);
    count->supports[FV_BEYOND] &= profile_has(profile, CAP_BEYOND_STRIDE);
}

static void count_combination(struct combination combination, void *user)
{
    struct count *count = user;
    const struct factors implied = groups_implied_factors(combination);
    bool is_supported = !rule_against(combination) &&
                        profile_has(count->profile, rule_joint_need(combination.values[0], combination.values[1]));
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++)
        is_supported &= !implied.values[factor] || count->supports[implied.values[factor]];
    const bool is_reached = count->tally.reached[combination_key(combination)];
    count->supported += is_supported;
    count->reached += is_supported && is_reached;
    if (is_supported && !is_reached && count->is_long) {
        struct text text = {0};
        combination_print(combination, &text);
        if (puts(text_string(&text)) < 0)
            fatal("cannot write");
        text_free(&text);
    }
}

static void add_case(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct count *count = user;
    struct needs needs;
    struct violation violation;
    char reason[256];
    (void)index;
    (void)for_device;
    if (!case_validate(c, &violation))
        fatal("%s is invalid: %s", c->name, violation.message);
    needs_derive(c, &needs);
    const bool runs = needs_check(&needs, count->profile, reason, sizeof reason) == SUPPORTED &&
                      readback_plan(c, count->profile, READBACK_AUTO, count->plan, reason, sizeof reason);
    if (runs)
        tally_add_case(&count->tally, c, count->plan->readback);
    count->cases++;
    count->skipped += !runs;
}

int main(int argument_count, char **arguments)
{
    struct gpu *gpu = NULL;
    struct gpu_news news = {0};
    struct catalog catalog;
    if (gpu_open(&(struct gpu_options){0}, &gpu, &news) != EXIT_EXPECTED)
        fatal("%s", text_string(&news.text));
    struct count *count = allocate(1, sizeof *count);
    struct profile profile = gpu_description(gpu)->profile;
    /* A case counts only if every device with divisors could run it. */
    profile.limits[LIMIT_DIVISOR] = MIN(profile.limits[LIMIT_DIVISOR], profile_generic()->limits[LIMIT_DIVISOR]);
    count->profile = &profile;
    count->plan = readback_plan_create();
    count->is_long = argument_count > 1 && strcmp(arguments[1], "--long") == 0;
    find_supported_values(count);
    catalog_open(&catalog);
    bool *wanted = allocate(catalog.count, sizeof *wanted);
    for (uint32_t i = 0; i < catalog.count; i++)
        wanted[i] = string_starts_with(catalog.entries[i].name, "vict.cross.");
    catalog_visit_some(&catalog, wanted, count->profile, add_case, count);
    combinations_visit_all(count_combination, count);
    const bool is_enough =
        count->supported && count->reached * UINT64_C(100) >= count->supported * (uint64_t)LEAST_PERCENT;
    if (printf("%u of %u combinations (%.1f%%); %u of %u cross cases are skipped\n", count->reached, count->supported,
               100.0 * count->reached / count->supported, count->skipped, count->cases) < 0)
        fatal("cannot write");
    catalog_close(&catalog);
    free(wanted);
    free(count->plan);
    free(count);
    gpu_close(gpu);
    text_free(&news.text);
    return !is_enough;
}
