#include "runner/harness/shrink.h"

#include <stdlib.h>
#include <string.h>

#include "common/case_text.h"
#include "common/validate.h"
#include "generators/simplify.h"
#include "runner/harness/selection.h"

/* Each step towards a smaller hang costs a timeout, so those are short, and the outcome is checked with the full one.
 */
#define HANG_SECONDS 0.7

enum { MOST_ROUNDS = 10, MOST_PROBES = 12 };

struct shrinker {
    struct crew *crew;
    uint32_t seat;
    enum crew_event event;
    struct test_case *best;
    struct test_case *candidate;
    struct result *result;
    struct result original; /* only its words; it owns nothing */
    struct strings texts;
    struct name_map tried;
    uint32_t accepted;
};

/* A smaller case may have too few values to bear out the original's theory, but must not have another. */
static bool is_same_failure(const struct result *original, const struct result *result)
{
    const bool unexplained =
        *result->rule && (strcmp(result->kind, result->rule) == 0 || strcmp(original->kind, original->rule) == 0);
    return result->verdict == original->verdict && strcmp(result->rule, original->rule) == 0 &&
           (unexplained || strcmp(result->kind, original->kind) == 0);
}

static bool is_runnable(const struct shrinker *shrinker, const struct test_case *c)
{
    struct violation violation;
    struct needs needs;
    char reason[256];
    if (!case_validate(c, &violation))
        return false;
    needs_derive(c, &needs);
    return needs_check(&needs, &crew_device(shrinker->crew)->profile, reason, sizeof reason) != LACKS_OPTIONAL;
}

/* Returns the case's text, or NULL if a case with that text has been tried. */
static const char *first_sight(struct shrinker *shrinker, const struct test_case *c)
{
    struct text text = {0};
    case_write(c, &text);
    if (name_map_find(&shrinker->tried, text_string(&text), NULL)) {
        text_free(&text);
        return NULL;
    }
    strings_add(&shrinker->texts, text_take(&text));
    name_map_add(&shrinker->tried, shrinker->texts.items[shrinker->texts.count - 1], 0);
    return shrinker->texts.items[shrinker->texts.count - 1];
}

static bool try_candidate(struct shrinker *shrinker)
{
    simplify_tidy(shrinker->candidate);
    const char *text = shrinker->event == CREW_RESULT && is_runnable(shrinker, shrinker->candidate)
                           ? first_sight(shrinker, shrinker->candidate)
                           : NULL;
    struct result result = {0};
    if (text)
        shrinker->event =
            crew_run(shrinker->crew, shrinker->seat, (struct request){shrinker->best->name, text}, &result);
    if (!is_same_failure(&shrinker->original, &result)) {
        result_clear(&result);
        return false;
    }
    result_clear(shrinker->result);
    *shrinker->result = result;
    case_copy(shrinker->best, shrinker->candidate);
    shrinker->accepted++;
    return true;
}

/* After a success the same variant is tried again, since what it names has moved. */
static void apply_all(struct shrinker *shrinker, simplification *simplify)
{
    for (uint32_t variant = 0; shrinker->event == CREW_RESULT;) {
        case_copy(shrinker->candidate, shrinker->best);
        const enum simplified outcome = simplify(shrinker->candidate, variant);
        if (outcome == NO_SUCH_VARIANT)
            return;
        variant += outcome == NOTHING_TO_DO || !try_candidate(shrinker);
    }
}

static bool set_knob(struct shrinker *shrinker, uint32_t index, uint64_t value)
{
    struct knob knob;
    case_copy(shrinker->candidate, shrinker->best);
    knob_find(shrinker->candidate, index, &knob);
    knob_set(knob, value);
    return is_runnable(shrinker, shrinker->candidate);
}

/* Asks only the validator, which is nearly free. It finds the edge if validity has just one. */
static uint64_t least_valid(struct shrinker *shrinker, uint32_t index, uint64_t high)
{
    for (uint64_t low = 0; low < high;) {
        const uint64_t middle = low + (high - low) / 2;
        if (set_knob(shrinker, index, middle))
            high = middle;
        else
            low = middle + 1;
    }
    return high;
}

static void lower_knob(struct shrinker *shrinker, uint32_t index, uint64_t value)
{
    const uint64_t guesses[] = {least_valid(shrinker, index, value), 0, 1, 2, 4, UINT64_C(1) << bit_length(value / 2)};
    uint64_t low = 0;
    for (uint32_t i = 0; i < COUNT_OF(guesses); i++) {
        if (guesses[i] < value && set_knob(shrinker, index, guesses[i]) && try_candidate(shrinker))
            value = guesses[i];
        else if (guesses[i] < value)
            low = MAX(low, guesses[i]);
    }
    if (value == guesses[0])
        return;
    for (uint32_t probe = 0; probe < MOST_PROBES && low + 1 < value; probe++) {
        uint64_t middle = low + (value - low) / 2;
        /* Keep what alignment the number has. */
        if (!set_knob(shrinker, index, middle))
            middle += (value - middle) % 8;
        if (middle < value && set_knob(shrinker, index, middle) && try_candidate(shrinker))
            value = middle;
        else
            low = middle;
    }
}

static void lower_knobs(struct shrinker *shrinker)
{
    struct knob knob;
    for (uint32_t index = 0; shrinker->event == CREW_RESULT && knob_find(shrinker->best, index, &knob); index++)
        if (knob_value(knob))
            lower_knob(shrinker, index, knob_value(knob));
}

static void run_rounds(struct shrinker *shrinker)
{
    first_sight(shrinker, shrinker->best);
    for (uint32_t round = 0, before = NONE; round < MOST_ROUNDS && shrinker->accepted != before; round++) {
        before = shrinker->accepted;
        for (uint32_t i = 0; i < simplification_count; i++)
            apply_all(shrinker, simplifications[i]);
        lower_knobs(shrinker);
    }
}

static bool still_hangs(struct shrinker *shrinker)
{
    struct text text = {0};
    struct result result = {0};
    case_write(shrinker->best, &text);
    shrinker->event =
        crew_run(shrinker->crew, shrinker->seat, (struct request){shrinker->best->name, text_string(&text)}, &result);
    const bool hangs = result.verdict == VERDICT_TIMEOUT;
    print_to(shrinker->result->reason, sizeof shrinker->result->reason, "%s", shrinker->original.reason);
    result_clear(&result);
    text_free(&text);
    return hangs;
}

enum crew_event shrink(struct crew *crew, uint32_t seat, double timeout, struct test_case *c, struct result *result)
{
    struct shrinker shrinker = {.crew = crew,
                                .seat = seat,
                                .best = case_create(),
                                .candidate = case_create(),
                                .result = result,
                                .original = *result};
    const bool hang = result->verdict == VERDICT_TIMEOUT;
    case_copy(shrinker.best, c);
    shrinker.best->description[0] = '\0';
    crew_set_timeout(crew, seat, hang ? MIN(timeout, HANG_SECONDS) : timeout);
    run_rounds(&shrinker);
    crew_set_timeout(crew, seat, timeout);
    if (!hang || (shrinker.event == CREW_RESULT && still_hangs(&shrinker)))
        case_copy(c, shrinker.best);
    for (uint32_t i = 0; i < shrinker.texts.count; i++)
        free((void *)shrinker.texts.items[i]);
    free((void *)shrinker.texts.items);
    name_map_free(&shrinker.tried);
    free(shrinker.best);
    free(shrinker.candidate);
    return shrinker.event;
}
