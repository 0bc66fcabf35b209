#include "runner/program/listing.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/tags.h"
#include "common/model/unroll.h"
#include "expected/disputed.h"
#include "expected/ranges.h"
#include "expected/reference.h"

enum { PIXEL_WORDS = 4, MAX_LISTED_WORDS = 4096 };

struct listing {
    const struct readback_plan *plan;
    const struct observation *observation;
    bool strict;
    bool is_possible;
    uint32_t count;
    uint8_t *is_taken; /* by run and word of the readback, for the draw that is being listed */
    struct text values;
    struct text gaps;
};

static uint64_t readback_words(const struct listing *listing)
{
    return readback_bytes(listing->plan) / sizeof(uint32_t);
}

static uint32_t place_words(const struct draw_plan *plan)
{
    return plan->capture->raster ? PIXEL_WORDS : capture_words(plan->capture, plan->record_words);
}

static uint64_t place_of(const struct listing *listing, const struct batch *batch, uint64_t index, uint32_t run)
{
    const struct draw_plan *plan = &listing->plan->draws[batch->step];
    const struct draw_constants constants = readback_constants(listing->plan, batch->step, run);
    const struct invocation invocation = batch_invocation(batch, index);
    if (capture_is_in_order(plan->capture))
        return plan->first_word + (batch->first_invocation + index) * place_words(plan);
    const uint64_t slot = slot_of(plan, invocation.vertex, invocation.instance);
    return plan->first_word + (plan->capture->raster ? 0 : constants.base) + slot * place_words(plan);
}

static void print_source(const struct fetch *fetch, struct invocation invocation, struct text *out)
{
    const uint8_t *bytes = fetch_bytes(fetch, invocation);
    if (!bytes)
        return;
    text_printf(out, " /* buffer %u at %" PRIu64 ":", fetch->buffer,
                fetch->bind_offset + fetch_offset(fetch, invocation));
    for (uint32_t i = 0; i < format_size(fetch->attribute.format); i++)
        text_printf(out, " %02x", bytes[i]);
    text_append(out, " */");
}

static void add_value(struct listing *listing, const struct batch *batch, uint64_t index, uint32_t number)
{
    const struct draw_plan *plan = &listing->plan->draws[batch->step];
    const struct value *value = &batch->layout->values[number];
    const struct fetch *fetch = &batch->fetches[number];
    const struct invocation invocation = batch_invocation(batch, index);
    const uint32_t words = scalar_bits(value->type) == 64 ? 2 : 1;
    const uint32_t width = capture_words(plan->capture, plan->record_words);
    const uint64_t ideal = fetch_expected(fetch, invocation);
    struct ranges ranges = {0};
    ranges_find(&ranges, fetch, invocation, listing->strict);
    listing->is_possible &= ranges.count == 1 && (words == 1 || ranges.items->low == ranges.items->high) &&
                            (uint32_t)ideal != POISON && (listing->count += words) <= MAX_LISTED_WORDS;
    for (uint32_t half = 0; listing->is_possible && half < words; half++) {
        const uint32_t run = (value->word + half) / width;
        const uint64_t place = place_of(listing, batch, index, run);
        const uint32_t shift = 32 * half;
        memset(&listing->is_taken[run * readback_words(listing) + place], 1, place_words(plan));
        text_printf(&listing->values, "    {\"step %u, vertex %u, instance %u, ",
                    unroll_origin(batch->context->c, batch->step) + 1, invocation.vertex, invocation.instance);
        if (value->source == VALUE_INPUT)
            text_printf(&listing->values, "location %u.%c%s", value->location, "xyzw"[value->channel],
                        words == 1 ? ""
                        : half     ? ", high"
                                   : ", low");
        else
            text_append(&listing->values, value_sources[value->source].name);
        text_printf(&listing->values, "\", %u, %u, %" PRIu64 ", 0x%08x, 0x%08x, 0x%08x},", run, batch->draw,
                    place + (value->word + half) % width, (uint32_t)(ideal >> shift),
                    (uint32_t)(ranges.items->low >> shift), (uint32_t)(ranges.items->high >> shift));
        print_source(fetch, invocation, &listing->values);
        text_append(&listing->values, "\n");
    }
    free(ranges.items);
}

static void add_gaps(struct listing *listing, const struct batch *batch)
{
    const struct draw_plan *plan = &listing->plan->draws[batch->step];
    const uint64_t end = plan->first_word + plan->words;
    for (uint32_t run = 0; listing->plan->readback != READBACK_STORAGE && run < plan->windows; run++) {
        const uint8_t *is_taken = &listing->is_taken[run * readback_words(listing)];
        for (uint64_t first = plan->first_word, last = first; first < end; first = ++last) {
            while (last < end && !is_taken[last])
                last++;
            if (last > first)
                text_printf(&listing->gaps, "{%u, %u, %" PRIu64 ", %" PRIu64 "}, ", run, batch->draw, first, last);
        }
    }
}

static void add_batch(const struct batch *batch, void *user)
{
    struct listing *listing = user;
    const struct draw_plan *plan = &listing->plan->draws[batch->step];
    const struct capture *capture = plan->capture;
    const uint8_t *hidden = listing->observation->draws[batch->draw].may_be_hidden;
    listing->is_possible &= !capture->keyed && !capture->is_packed && plan->arrangements == 1 &&
                            batch->layout->value_count &&
                            (capture->raster == RASTER_OFF || capture->raster == RASTER_POINTS);
    for (uint64_t i = 0; listing->is_possible && i < batch_size(batch); i++) {
        listing->is_possible = !hidden || !hidden[batch->first_invocation + i];
        for (uint32_t number = 0; listing->is_possible && number < batch->layout->value_count; number++)
            add_value(listing, batch, i, number);
    }
    if (listing->is_possible && batch->first_invocation + batch_size(batch) == plan->invocations)
        add_gaps(listing, batch);
}

/* The general tables also check draws of no vertex, and follow a command buffer that runs twice. */
static bool is_listable(const struct test_case *c, const struct readback_plan *plan)
{
    bool *is_undefined = allocate(c->step_count + 1, sizeof *is_undefined);
    bool is_plain = !case_is_disputed(c) && !disputed_find_index_steps(c, is_undefined);
    for (uint32_t i = 0; i < c->step_count; i++)
        is_plain &=
            c->steps[i].kind != STEP_SUBMIT_TWICE && (!step_is_observed(&c->steps[i]) || plan->draws[i].invocations);
    free(is_undefined);
    return is_plain && readback_bytes(plan) * plan->runs < MAX_BUFFER_BYTES;
}

bool listing_write(const struct test_case *c, const struct profile *profile, const struct readback_plan *plan,
                   const struct observation *observation, bool strict, struct text *out)
{
    if (!is_listable(c, plan))
        return false;
    struct listing listing = {plan, observation, strict, true};
    listing.is_taken = allocate((size_t)readback_words(&listing), plan->runs);
    reference_run(c, profile, observation, add_batch, &listing);
    if (listing.is_possible)
        text_printf(out,
                    "#define POISON 0x%xU /* what the readback holds before the draws */\n"
                    "static const struct value values[] = {\n%s    {0}};\nstatic const struct gap gaps[] = {%s{0}};\n",
                    POISON, text_string(&listing.values), text_string(&listing.gaps));
    text_free(&listing.values);
    text_free(&listing.gaps);
    free(listing.is_taken);
    return listing.is_possible;
}
