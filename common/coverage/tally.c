#include "common/coverage/tally.h"

#include <string.h>

#include "common/coverage/classes.h"
#include "common/coverage/fetches.h"
#include "common/coverage/rules.h"
#include "common/model/needs.h"

enum { REMEMBERED_SAMPLES = 64, MAX_DEMANDS = 32 };

/* Each optional thing that the case needs is one bit. */
struct ledger {
    uint32_t demands;
    uint32_t granted[FV_COUNT];
    uint32_t bit_of[CAP_COUNT];
    struct factors recent[REMEMBERED_SAMPLES];
    uint32_t recent_count;
    combination_visitor *visit;
    void *user;
};

/* Only a portability device, which does not conform, may lack the first three. */
static bool is_optional(enum capability capability)
{
    return capability != CAP_BEYOND_STRIDE && capability != CAP_TRIANGLE_FANS && capability != CAP_EVENTS &&
           capability != CAP_VERSION_1_0 && capability_table[capability].mandatory != SINCE_1_0;
}

static uint32_t add_demand(struct ledger *ledger)
{
    const uint32_t bit = 1U << MIN(bit_length(ledger->demands), MAX_DEMANDS - 1);
    ledger->demands |= bit;
    return bit;
}

static const struct caps *needs_by_value(void)
{
    static struct caps needs[FV_COUNT];
    for (enum factor_value value = needs[FV_NONE + 1].words[0] ? FV_COUNT : FV_NONE + 1; value < FV_COUNT; value++)
        needs[value] = factor_value_needs(value);
    return needs;
}

/* False if nothing can count. */
static bool find_demands(struct ledger *ledger, const struct test_case *c)
{
    struct needs needs;
    const struct caps *by_value = needs_by_value();
    needs_derive(c, &needs);
    for (enum capability capability = 0; capability < CAP_COUNT; capability++) {
        if (!caps_have(needs.capabilities, capability) || !is_optional(capability))
            continue;
        ledger->bit_of[capability] = add_demand(ledger);
        for (enum factor_value value = 0; value < FV_COUNT; value++)
            ledger->granted[value] |= caps_have(by_value[value], capability) ? ledger->bit_of[capability] : 0;
    }
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        if (!needs.formats[format] || format_is_mandatory(format))
            continue;
        const enum factor_value value = class_of_format(format);
        const uint32_t bit = add_demand(ledger);
        if (!value)
            return false;
        ledger->granted[value] |= bit;
        ledger->granted[FV_BEHIND_WIDE] |= value == FV_WIDE_DOUBLE ? bit : 0;
    }
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        if (needs.limits[limit] > profile_generic()->limits[limit])
            return false;
    return !needs.far_buffers && bit_length(ledger->demands) < MAX_DEMANDS;
}

static void offer_combination(struct combination combination, void *user)
{
    const struct ledger *ledger = user;
    const uint8_t *values = combination.values;
    uint32_t lacking =
        ledger->demands & ~(ledger->granted[values[0]] | ledger->granted[values[1]] | ledger->granted[values[2]]);
    if (lacking && !values[2])
        lacking &= ~(ledger->bit_of[rule_joint_need(values[0], values[1])] |
                     ledger->granted[rule_through(values[0], values[1])]);
    if (!lacking)
        ledger->visit(combination, ledger->user);
}

static void offer_fetch(const struct factors *factors, const struct fetch_site *site, void *user)
{
    (void)site;
    struct ledger *ledger = user;
    for (uint32_t i = 0; i < MIN(ledger->recent_count, REMEMBERED_SAMPLES); i++)
        if (memcmp(&ledger->recent[i], factors, sizeof *factors) == 0)
            return;
    ledger->recent[ledger->recent_count++ % REMEMBERED_SAMPLES] = *factors;
    combinations_of_factors(factors, offer_combination, ledger);
}

void tally_visit_case(const struct test_case *c, enum readback readback, combination_visitor *visit, void *user)
{
    struct ledger ledger = {.visit = visit, .user = user};
    if (find_demands(&ledger, c))
        factors_of_fetches(c, readback, 0, offer_fetch, &ledger);
}

static void mark(struct combination combination, void *tally)
{
    ((struct tally *)tally)->reached[combination_key(combination)] = true;
}

void tally_add_case(struct tally *tally, const struct test_case *c, enum readback readback)
{
    tally_visit_case(c, readback, mark, tally);
}
