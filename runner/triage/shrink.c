#include "runner/triage/shrink.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/needs.h"
#include "common/model/tags.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/name_map.h"
#include "common/validate/validate.h"
#include "generators/simplify/fields.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/simplify.h"
#include "generators/simplify/steps.h"
#include "generators/simplify/tidy.h"
#include "runner/select/selection.h"
#include "runner/workers/worker_pool.h"

/* Each step towards a smaller hang costs a timeout, so those are short. The outcome is checked with the full one. */
#define HANG_SECONDS 0.7
/* A simpler case may meet a hang on its way, and is then of no use. */
#define OTHER_SECONDS 10.0

enum { MAX_ROUNDS = 10, GUESSES = 6, MAX_PROBES = 12 };

/* The phases up to PHASE_NUMBERS come round again until that changes nothing. */
enum phase { PHASE_STEP, PHASE_LOCATION, PHASE_INVOCATION, PHASE_STRUCTURE, PHASE_NUMBERS, PHASE_CONFIRM, PHASE_DONE };

/* The search for one number's least value. */
struct descent {
    uint32_t number;
    uint32_t attempt;
    uint64_t least_valid;
    uint64_t too_low;
    uint64_t proposed;
};

struct shrinker {
    const struct profile *profile;
    double timeout;
    struct test_case *c;
    struct test_case *best;
    struct test_case *candidate;
    struct result *result;
    struct result original; /* only its words; it owns nothing */
    bool disputed;          /* if the original rests on no disputed rule, a smaller case may not either */
    bool keeps_theory;
    bool past_stride; /* nor may it come to have that, which has bugs of its own */
    struct strings texts;
    struct name_map tried;
    enum phase phase;
    uint32_t round;
    bool progressed; /* in this round */
    bool confirmed;
    uint32_t simplification;
    uint32_t variant;
    struct descent descent;
};

bool failures_are_alike(const struct result *original, const struct result *result)
{
    const bool unexplained =
        *result->rule && (strcmp(result->kind, result->rule) == 0 || strcmp(original->kind, original->rule) == 0 ||
                          result->wrong < VALUES_OF_A_THEORY);
    return result->verdict == original->verdict && strcmp(result->rule, original->rule) == 0 &&
           (unexplained || strcmp(result->kind, original->kind) == 0);
}

bool failure_bears_out(const struct result *original, const struct result *result)
{
    return strcmp(result->kind, original->kind) == 0 && result->symptom == original->symptom &&
           result->wrong >= MIN(original->wrong, VALUES_OF_A_THEORY);
}

bool failure_has_spread(const struct result *before, const struct result *after)
{
    return after->checked > before->checked && after->wrong > before->wrong;
}

bool case_is_runnable(const struct test_case *c, const struct profile *profile, bool may_be_disputed)
{
    struct violation violation;
    struct needs needs;
    char reason[256];
    if (!case_validate(c, &violation) || (!may_be_disputed && case_is_disputed(c)))
        return false;
    needs_derive(c, &needs);
    return needs_check(&needs, profile, reason, sizeof reason) != LACKS_OPTIONAL;
}

static bool reads_past_stride(const struct test_case *c)
{
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
             binding++)
            if (binding->stride && layout_extent(layout, binding->number) > binding->stride)
                return true;
    return false;
}

static bool is_runnable(const struct shrinker *shrinker)
{
    return (shrinker->past_stride || !reads_past_stride(shrinker->candidate)) &&
           case_is_runnable(shrinker->candidate, shrinker->profile, shrinker->disputed);
}

/* Returns the case's text, or NULL if a case with that text has been tried. */
static const char *first_sight(struct shrinker *shrinker, const struct test_case *c)
{
    struct text text = {0};
    case_write(c, &text);
    if (shrinker->phase != PHASE_CONFIRM && name_map_find(&shrinker->tried, text_string(&text), NULL)) {
        text_free(&text);
        return NULL;
    }
    strings_add(&shrinker->texts, text_take(&text));
    name_map_add(&shrinker->tried, shrinker->texts.items[shrinker->texts.count - 1], 0);
    return shrinker->texts.items[shrinker->texts.count - 1];
}

static bool set_knob(struct shrinker *shrinker, uint64_t value)
{
    struct slot number;
    case_copy(shrinker->candidate, shrinker->best);
    shrinkable_number_find(shrinker->candidate, shrinker->descent.number, &number);
    shrinkable_number_set(number, value);
    return is_runnable(shrinker);
}

/* Asks only the validator, which is nearly free. It finds the edge if validity has just one. */
static uint64_t least_valid(struct shrinker *shrinker, uint64_t high)
{
    for (uint64_t low = 0; low < high;) {
        const uint64_t middle = low + (high - low) / 2;
        if (set_knob(shrinker, middle))
            high = middle;
        else
            low = middle + 1;
    }
    return high;
}

/* A few likely values, then bisection. False if there is nothing to try in this attempt. */
static bool propose_number(struct shrinker *shrinker, uint64_t value)
{
    struct descent *descent = &shrinker->descent;
    if (descent->attempt == 0)
        descent->least_valid = least_valid(shrinker, value);
    const uint64_t guesses[GUESSES] = {descent->least_valid, 0, 1, 2, 4, UINT64_C(1) << bit_length(value / 2)};
    descent->proposed = value;
    if (descent->attempt < GUESSES) {
        descent->proposed = guesses[descent->attempt];
    } else if (value > descent->least_valid && descent->too_low + 1 < value) {
        descent->proposed = descent->too_low + (value - descent->too_low) / 2;
        /* Keep what alignment the number has. */
        if (!set_knob(shrinker, descent->proposed) && value - descent->proposed > 8)
            descent->proposed += (value - descent->proposed) % 8;
    }
    if (descent->proposed >= value) {
        descent->proposed = 0;
        return false;
    }
    return set_knob(shrinker, descent->proposed);
}

/* The first wrong value says where to look, which saves trying every step, location and vertex. */
static enum simplified propose_focus(const struct shrinker *shrinker)
{
    const struct wrong_bits *first = shrinker->result->shown;
    if (!shrinker->result->shown_count || !first->step || first->step > shrinker->best->step_count)
        return NOTHING_TO_DO;
    if (shrinker->phase == PHASE_STEP)
        simplify_cut_after(shrinker->candidate, first->step - 1);
    else if (shrinker->phase == PHASE_INVOCATION)
        simplify_draw_alone(shrinker->candidate, first->step - 1, first->vertex, first->instance);
    else
        simplify_keep_locations(shrinker->candidate,
                                first->location < MAX_LOCATIONS ? UINT64_C(1) << first->location : 0, false);
    return SIMPLIFIED;
}

static enum simplified propose(struct shrinker *shrinker)
{
    struct slot number;
    case_copy(shrinker->candidate, shrinker->best);
    switch (shrinker->phase) {
    case PHASE_STRUCTURE:
        return simplifications[shrinker->simplification](shrinker->candidate, shrinker->variant);
    case PHASE_NUMBERS:
        if (!shrinkable_number_find(shrinker->best, shrinker->descent.number, &number))
            return NO_SUCH_VARIANT;
        return propose_number(shrinker, shrinkable_number_value(number)) ? SIMPLIFIED : NOTHING_TO_DO;
    case PHASE_CONFIRM:
        return shrinker->original.verdict == VERDICT_TIMEOUT ? SIMPLIFIED : NOTHING_TO_DO;
    default:
        return propose_focus(shrinker);
    }
}

static void advance(struct shrinker *shrinker, bool accepted)
{
    struct descent *descent = &shrinker->descent;
    shrinker->progressed |= accepted;
    if (shrinker->phase == PHASE_STRUCTURE) {
        /* After a success the same variant is tried again, since what it names has moved. */
        shrinker->variant += !accepted;
    } else if (shrinker->phase == PHASE_NUMBERS) {
        descent->too_low = accepted ? descent->too_low : MAX(descent->too_low, descent->proposed);
        if (++descent->attempt == GUESSES + MAX_PROBES)
            *descent = (struct descent){.number = descent->number + 1};
    } else {
        shrinker->simplification += shrinker->phase == PHASE_STEP && accepted;
        shrinker->confirmed = shrinker->phase == PHASE_CONFIRM && accepted;
        shrinker->phase++;
    }
}

/* When a simplification has no more variants, or the case no more numbers. */
static void turn_to_next_kind(struct shrinker *shrinker)
{
    shrinker->variant = 0;
    shrinker->descent = (struct descent){0};
    if (shrinker->phase == PHASE_STRUCTURE) {
        shrinker->simplification = (shrinker->simplification + 1) % simplification_count;
        shrinker->phase = shrinker->simplification ? PHASE_STRUCTURE : PHASE_NUMBERS;
    } else {
        shrinker->phase = shrinker->progressed && ++shrinker->round < MAX_ROUNDS ? PHASE_STEP : PHASE_CONFIRM;
        shrinker->progressed = false;
    }
}

/* A case that was slow to fail must not turn into a hang. */
double repeat_timeout(const struct result *original, double asked)
{
    return original->verdict == VERDICT_TIMEOUT ? asked : MAX(asked, 4 * original->seconds);
}

double confirmation_timeout(const struct result *original, double asked)
{
    return (double)HANG_CONFIRMATION_FACTOR * MAX(asked, original->seconds);
}

double trial_timeout(const struct result *original, double full, double of_a_hang)
{
    const double of_another = MAX(OTHER_SECONDS, 10 * original->seconds);
    return MIN(full, original->verdict == VERDICT_TIMEOUT ? of_a_hang : of_another);
}

struct shrinker *shrinker_open(struct test_case *c, struct result *result, const struct profile *profile,
                               double timeout)
{
    struct shrinker *shrinker = allocate(1, sizeof *shrinker);
    *shrinker = (struct shrinker){.profile = profile,
                                  .timeout = timeout,
                                  .c = c,
                                  .best = case_create(),
                                  .candidate = case_create(),
                                  .result = result,
                                  .original = *result,
                                  .disputed = case_is_disputed(c),
                                  .past_stride = reads_past_stride(c)};
    case_copy(shrinker->best, c);
    shrinker->best->description[0] = '\0';
    first_sight(shrinker, shrinker->best);
    return shrinker;
}

void shrinker_keep_theory(struct shrinker *shrinker)
{
    shrinker->keeps_theory = true;
}

bool shrinker_next(struct shrinker *shrinker, struct trial *trial)
{
    while (shrinker->phase != PHASE_DONE) {
        const enum simplified outcome = propose(shrinker);
        if (outcome == NO_SUCH_VARIANT) {
            turn_to_next_kind(shrinker);
            continue;
        }
        if (outcome == SIMPLIFIED)
            simplify_tidy(shrinker->candidate);
        const char *text = outcome == SIMPLIFIED ? first_sight(shrinker, shrinker->candidate) : NULL;
        trial->text = text && is_runnable(shrinker) ? text : NULL;
        trial->timeout = shrinker->phase == PHASE_CONFIRM
                             ? shrinker->timeout
                             : trial_timeout(&shrinker->original, shrinker->timeout, HANG_SECONDS);
        if (trial->text)
            return true;
        advance(shrinker, false);
    }
    return false;
}

void shrinker_take(struct shrinker *shrinker, struct result *result)
{
    const bool accepted = failures_are_alike(&shrinker->original, result) &&
                          !failure_has_spread(shrinker->result, result) &&
                          (!shrinker->keeps_theory || failure_bears_out(&shrinker->original, result));
    if (accepted) {
        const struct result replaced = *shrinker->result;
        *shrinker->result = *result;
        *result = replaced;
        case_copy(shrinker->best, shrinker->candidate);
    }
    result_clear(result);
    advance(shrinker, accepted);
}

void shrinker_close(struct shrinker *shrinker)
{
    if (!shrinker)
        return;
    if (shrinker->original.verdict != VERDICT_TIMEOUT || shrinker->confirmed)
        case_copy(shrinker->c, shrinker->best);
    else
        memcpy(shrinker->result->reason, shrinker->original.reason, sizeof shrinker->result->reason);
    strings_free_all(&shrinker->texts);
    name_map_free(&shrinker->tried);
    free(shrinker->best);
    free(shrinker->candidate);
    free(shrinker);
}
