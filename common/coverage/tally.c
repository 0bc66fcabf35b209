#include "common/coverage/tally.h"

#include <string.h>

#include "common/coverage/classes.h"
#include "common/coverage/rules.h"
#include "common/coverage/samples.h"
#include "common/model/needs.h"

enum { REMEMBERED_SAMPLES = 64, MOST_DEMANDS = 32 };

/* Each optional thing that the case needs is one bit. */
struct ledger {
    uint32_t demands;
    uint32_t granted[FACET_COUNT];
    uint32_t bit_of[CAP_COUNT];
    struct sample recent[REMEMBERED_SAMPLES];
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
    const uint32_t bit = 1U << MIN(bit_length(ledger->demands), MOST_DEMANDS - 1);
    ledger->demands |= bit;
    return bit;
}

static const struct caps *needs_by_facet(void)
{
    static struct caps needs[FACET_COUNT];
    for (enum facet facet = needs[NO_FACET + 1].words[0] ? FACET_COUNT : NO_FACET + 1; facet < FACET_COUNT; facet++)
        needs[facet] = facet_needs(facet);
    return needs;
}

/* False if nothing can count. */
static bool find_demands(struct ledger *ledger, const struct test_case *c)
{
    struct needs needs;
    const struct caps *by_facet = needs_by_facet();
    needs_derive(c, &needs);
    for (enum capability capability = 0; capability < CAP_COUNT; capability++) {
        if (!caps_have(needs.capabilities, capability) || !is_optional(capability))
            continue;
        ledger->bit_of[capability] = add_demand(ledger);
        for (enum facet facet = 0; facet < FACET_COUNT; facet++)
            ledger->granted[facet] |= caps_have(by_facet[facet], capability) ? ledger->bit_of[capability] : 0;
    }
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        if (!needs.formats[format] || format_is_mandatory(format))
            continue;
        const enum facet facet = class_of_format(format);
        const uint32_t bit = add_demand(ledger);
        if (!facet)
            return false;
        ledger->granted[facet] |= bit;
        ledger->granted[FACET_BEHIND_WIDE] |= facet == FACET_WIDE_DOUBLE ? bit : 0;
    }
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        if (needs.limits[limit] > profile_generic()->limits[limit])
            return false;
    return !needs.far_buffers && bit_length(ledger->demands) < MOST_DEMANDS;
}

static void offer_combination(struct combination combination, void *user)
{
    const struct ledger *ledger = user;
    const uint8_t *facets = combination.facets;
    uint32_t lacking =
        ledger->demands & ~(ledger->granted[facets[0]] | ledger->granted[facets[1]] | ledger->granted[facets[2]]);
    if (lacking && !facets[2])
        lacking &= ~(ledger->bit_of[rule_joint_need(facets[0], facets[1])] |
                     ledger->granted[rule_through(facets[0], facets[1])]);
    if (!lacking)
        ledger->visit(combination, ledger->user);
}

static void offer_sample(const struct sample *sample, const struct sample_site *site, void *user)
{
    (void)site;
    struct ledger *ledger = user;
    for (uint32_t i = 0; i < MIN(ledger->recent_count, REMEMBERED_SAMPLES); i++)
        if (memcmp(&ledger->recent[i], sample, sizeof *sample) == 0)
            return;
    ledger->recent[ledger->recent_count++ % REMEMBERED_SAMPLES] = *sample;
    combinations_of_sample(sample, offer_combination, ledger);
}

void tally_visit_case(const struct test_case *c, enum readback readback, combination_visitor *visit, void *user)
{
    struct ledger ledger = {.visit = visit, .user = user};
    if (find_demands(&ledger, c))
        samples_of_case(c, readback, 0, offer_sample, &ledger);
}

static void mark(struct combination combination, void *tally)
{
    ((struct tally *)tally)->reached[combination_key(combination)] = true;
}

void tally_add_case(struct tally *tally, const struct test_case *c, enum readback readback)
{
    tally_visit_case(c, readback, mark, tally);
}
