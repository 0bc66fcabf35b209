#include "expected/ranges.h"

#include <stdlib.h>
#include <string.h>

/* In a larger buffer nearly any value can be found, and a read outside the range is not judged. */
enum { MAX_SEARCHED_BYTES = 1 << 14 };

struct question {
    const struct fetch *fetch;
    struct invocation invocation;
    bool strict;
    const uint64_t *code; /* if not NULL: whether the value is a conversion of this */
    uint64_t largest;
};

static bool accepts(const struct question *question, uint64_t value)
{
    const struct fetch *fetch = question->fetch;
    if (question->code)
        return allowed_judge(&fetch->decoder, *question->code, fetch->type, fetch->leeway, value).grade <=
               GRADE_UNJUDGED;
    fetch->search->probes = 0;
    const struct judgement judgement = fetch_judge(fetch, question->invocation, value);
    return judgement.grade != GRADE_FAIL && !(question->strict && fetch_has_ideal(fetch, judgement));
}

/* How far the accepted values go on from the seed, in doubling and then in halving steps. */
static uint64_t reach(const struct question *question, uint64_t seed, bool upwards)
{
    const uint64_t room = upwards ? question->largest - seed : seed;
    uint64_t distance = 0;
    uint64_t step = 1;
    for (; step && step <= room - distance &&
           accepts(question, upwards ? seed + distance + step : seed - distance - step);
         step *= 2)
        distance += step;
    while ((step /= 2))
        if (step <= room - distance && accepts(question, upwards ? seed + distance + step : seed - distance - step))
            distance += step;
    return distance;
}

static void add_range(struct ranges *ranges, struct range range)
{
    ranges->items = grow(ranges->items, ranges->count, sizeof *ranges->items);
    ranges->items[ranges->count++] = range;
}

static void add_around(struct ranges *ranges, const struct question *question, uint64_t seed)
{
    if (seed <= question->largest && accepts(question, seed))
        add_range(ranges, (struct range){seed - reach(question, seed, false), seed + reach(question, seed, true)});
}

static void add_memory(struct ranges *ranges, struct question question)
{
    const struct fetch *fetch = question.fetch;
    struct decoder anywhere = fetch->decoder;
    anywhere.offset = 0;
    for (uint64_t at = 0; anywhere.bits && at + anywhere.word_size <= fetch->memory.size; at++) {
        const uint64_t code = decoder_code(&anywhere, fetch->memory.bytes + at);
        question.code = &code;
        add_around(ranges, &question, allowed_expected(&fetch->decoder, code, fetch->type));
    }
}

static int compare_ranges(const void *a, const void *b)
{
    const struct range *left = a;
    const struct range *right = b;
    return (left->low > right->low) - (left->low < right->low);
}

static void merge(struct ranges *ranges)
{
    uint32_t kept = 0;
    if (ranges->count)
        qsort(ranges->items, ranges->count, sizeof *ranges->items, compare_ranges);
    for (uint32_t i = 0; i < ranges->count; i++) {
        if (kept && ranges->items[i].low <= ranges->items[kept - 1].high)
            ranges->items[kept - 1].high = MAX(ranges->items[kept - 1].high, ranges->items[i].high);
        else
            ranges->items[kept++] = ranges->items[i];
    }
    ranges->count = kept;
}

bool ranges_are_shared(const struct fetch *fetch, struct invocation invocation)
{
    if (fetch->origin != ORIGIN_BUFFER)
        return false;
    if (fetch_bytes(fetch, invocation))
        return fetch_may_be_spoilt(fetch, invocation);
    return fetch->robustness != ROBUSTNESS_2 || fetch_offset(fetch, invocation) > UINT32_MAX;
}

/* What is left of an element that straddles the end of its range: its first bytes, and zeros. */
static void add_remains(struct ranges *ranges, const struct question *question)
{
    const struct fetch *fetch = question->fetch;
    const uint64_t start = fetch->bind_offset + fetch_offset(fetch, question->invocation);
    uint8_t bytes[32] = {0};
    for (uint32_t i = 0;
         fetch->decoder.bits && i < format_size(fetch->attribute.format) && start + i < fetch->memory.size; i++) {
        bytes[i] = fetch->memory.bytes[start + i];
        add_around(ranges, question,
                   allowed_expected(&fetch->decoder, decoder_code(&fetch->decoder, bytes), fetch->type));
    }
}

void ranges_find(struct ranges *ranges, const struct fetch *fetch, struct invocation invocation, bool strict)
{
    const uint32_t width = scalar_bits(fetch->type) == 64 ? 64 : 32;
    const struct question question = {fetch, invocation, strict, .largest = low_bits(width)};
    const uint64_t expected = fetch_expected(fetch, invocation);
    const uint64_t sign = UINT64_C(1) << (width - 1);
    const bool is_shared = ranges_are_shared(fetch, invocation);
    free(ranges->items);
    memset(ranges, 0, sizeof *ranges);
    if (is_shared ? fetch->memory.size > MAX_SEARCHED_BYTES && fetch->decoder.bits
                  : accepts(&question, (expected ^ UINT64_C(0x2a5a5a5a2a5a5a5a)) & question.largest) &&
                        accepts(&question, (expected ^ UINT64_C(0x15a5a5a595a5a5a5)) & question.largest)) {
        add_range(ranges, (struct range){0, question.largest});
        return;
    }
    const uint32_t widest = fetch->origin == ORIGIN_BUFFER ? format_widest_channel(fetch->attribute.format) : 1;
    const uint64_t seeds[] = {expected,
                              expected ^ sign,
                              0,
                              sign,
                              1,
                              width == 64 ? UINT64_C(0x3ff) << 52 : FLOAT_ONE,
                              question.largest,
                              sign - 1,
                              low_bits(widest),
                              low_bits(widest - 1),
                              low_bits(fetch->decoder.bits),
                              low_bits(fetch->decoder.bits) / 2};
    for (uint32_t i = 0; i < COUNT_OF(seeds); i++)
        add_around(ranges, &question, seeds[i]);
    if (is_shared)
        add_memory(ranges, question);
    else if (fetch->origin == ORIGIN_BUFFER && !fetch_bytes(fetch, invocation))
        add_remains(ranges, &question);
    merge(ranges);
}
