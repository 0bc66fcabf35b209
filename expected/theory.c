#include "expected/theory.h"

#include <inttypes.h>

/* A theory with a free number must predict this many bits beyond those that it takes to fit that number. */
enum { SPARE_EVIDENCE = 10, SEARCH_DISTANCE = 4096, MAX_RIVALS = 3 };

struct trial {
    struct fetch fetch;
    struct invocation invocation;
    const struct mismatch *mismatch;
    const struct test_case *c;
    const struct memory *buffers;
};

static void set_format(struct fetch *fetch, enum format_id format, uint32_t channel)
{
    fetch->attribute.format = format;
    fetch->channel = channel;
    fetch->decoder = decoder_for(format, channel);
}

static bool previous_state(struct trial *trial, int64_t unused)
{
    (void)unused;
    trial->fetch = trial->mismatch->previous;
    return trial->mismatch->has_previous && trial->fetch.origin == ORIGIN_BUFFER;
}

enum stale_field { STALE_STRIDE, STALE_BUFFER, STALE_RATE, STALE_OFFSET, STALE_FORMAT };

static bool previous_field(struct trial *trial, int64_t field)
{
    struct fetch *fetch = &trial->fetch;
    const struct fetch *previous = &trial->mismatch->previous;
    if (!trial->mismatch->has_previous || previous->origin != ORIGIN_BUFFER)
        return false;
    if (field == STALE_STRIDE) {
        fetch->stride = previous->stride;
    } else if (field == STALE_BUFFER) {
        fetch->buffer = previous->buffer;
        fetch->bind_offset = previous->bind_offset;
    } else if (field == STALE_RATE) {
        fetch->rate = previous->rate;
        fetch->divisor = previous->divisor;
    } else if (field == STALE_OFFSET) {
        fetch->attribute.offset = previous->attribute.offset;
    } else {
        set_format(fetch, previous->attribute.format, fetch->channel);
    }
    return true;
}

static bool unchanged(struct trial *trial, int64_t unused)
{
    (void)unused;
    return !trial->mismatch->has_bytes;
}

/* The same fetch gives another value only if the buffer has been written in between. */
static bool at_another_time(struct trial *trial, int64_t unused)
{
    (void)unused;
    return trial->mismatch->has_bytes;
}

static bool swap_channels(struct trial *trial, int64_t pair)
{
    const uint32_t a = (uint32_t)pair / 4;
    const uint32_t b = (uint32_t)pair % 4;
    const uint32_t channel = trial->fetch.channel;
    set_format(&trial->fetch, trial->fetch.attribute.format, channel == a ? b : a);
    return a < b && (channel == a || channel == b);
}

static bool shift_channels(struct trial *trial, int64_t distance)
{
    const int64_t channel = trial->fetch.channel + distance;
    set_format(&trial->fetch, trial->fetch.attribute.format, (uint32_t)channel & 3);
    return channel >= 0 && channel < 4;
}

static bool drop_sign(struct trial *trial, int64_t unused)
{
    (void)unused;
    const struct format *own = &format_table[trial->fetch.attribute.format];
    if (own->numeric != NUMERIC_SNORM && own->numeric != NUMERIC_SSCALED && own->numeric != NUMERIC_SINT)
        return false;
    for (enum format_id id = 0; id < FORMAT_COUNT; id++) {
        /* In enum numeric, each signed format follows its unsigned twin. */
        if (format_table[id].numeric + 1 == own->numeric && format_table[id].size == own->size &&
            memcmp(format_table[id].channels, own->channels, sizeof own->channels) == 0) {
            set_format(&trial->fetch, id, trial->fetch.channel);
            return true;
        }
    }
    return false;
}

static bool other_format(struct trial *trial, int64_t format)
{
    if (!format_is_fetchable((enum format_id)format) ||
        format_size((enum format_id)format) != format_size(trial->fetch.attribute.format) ||
        format_is_64bit((enum format_id)format) != format_is_64bit(trial->fetch.attribute.format))
        return false;
    set_format(&trial->fetch, (enum format_id)format, trial->fetch.channel);
    return true;
}

enum ignored_term { NO_BIND_OFFSET, NO_ATTRIBUTE_OFFSET, NO_FIRST_INSTANCE, NO_DIVISOR, DIVIDED_SUM, OTHER_RATE };

static bool ignore_term(struct trial *trial, int64_t term)
{
    struct fetch *fetch = &trial->fetch;
    if (term == NO_BIND_OFFSET)
        fetch->bind_offset = 0;
    if (term == NO_ATTRIBUTE_OFFSET)
        fetch->attribute.offset = 0;
    if (term == NO_FIRST_INSTANCE)
        trial->invocation.instance -= trial->invocation.first_instance;
    if (term == NO_FIRST_INSTANCE || term == DIVIDED_SUM)
        trial->invocation.first_instance = 0;
    if (term == NO_DIVISOR || term == OTHER_RATE)
        fetch->divisor = 1;
    if (term == OTHER_RATE)
        fetch->rate = fetch->rate == RATE_VERTEX ? RATE_INSTANCE : RATE_VERTEX;
    return true;
}

static bool other_stride(struct trial *trial, int64_t stride)
{
    trial->fetch.stride = (uint32_t)stride;
    return true;
}

static bool other_divisor(struct trial *trial, int64_t divisor)
{
    trial->fetch.divisor = (uint32_t)divisor;
    return trial->fetch.rate == RATE_INSTANCE;
}

static bool other_buffer(struct trial *trial, int64_t buffer)
{
    trial->fetch.buffer = (uint32_t)buffer;
    return buffer < trial->c->buffer_count;
}

static bool shift_bytes(struct trial *trial, int64_t distance)
{
    trial->fetch.bind_offset += (uint64_t)distance;
    return true;
}

static bool shift_elements(struct trial *trial, int64_t distance)
{
    return shift_bytes(trial, distance * trial->fetch.stride);
}

static bool cut_offset(struct trial *trial, int64_t bits)
{
    const uint64_t offset = fetch_offset(&trial->fetch, trial->invocation);
    return shift_bytes(trial, -(int64_t)(offset & ~low_bits((uint32_t)bits)));
}

static bool cut_element(struct trial *trial, int64_t bits)
{
    const uint64_t element = fetch_element(&trial->fetch, trial->invocation);
    return shift_elements(trial, -(int64_t)(element & ~low_bits((uint32_t)bits)));
}

enum shown_as { NOTHING, NUMBER, SIGNED_NUMBER, FORMAT, CHANNEL_PAIR };

/* The simplest first. */
static const struct fault {
    const char *kind;
    enum symptom symptom;
    const char *text; /* the number, if shown, follows */
    bool (*apply)(struct trial *trial, int64_t number);
    int64_t first;
    int64_t last;
    enum shown_as shown_as;
} faults[] = {
    {"no bounds check", SYMPTOM_BOUNDS, "the bytes past the bound range were returned", unchanged, 0, 0, NOTHING},
    {"stale bytes", SYMPTOM_NONE,
     "the address is right, but the read and a write to the buffer took place in the wrong order", at_another_time, 0,
     0, NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's stride was used", previous_field, STALE_STRIDE, STALE_STRIDE,
     NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's buffer and offset were used", previous_field, STALE_BUFFER,
     STALE_BUFFER, NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's rate and divisor were used", previous_field, STALE_RATE,
     STALE_RATE, NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's attribute offset was used", previous_field, STALE_OFFSET,
     STALE_OFFSET, NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's format was used", previous_field, STALE_FORMAT, STALE_FORMAT,
     NOTHING},
    {"stale state", SYMPTOM_STALE, "the previous draw's state was used", previous_state, 0, 0, NOTHING},
    {"no sign extension", SYMPTOM_CONVERSION, "no sign extension: the codes were read as unsigned", drop_sign, 0, 0,
     NOTHING},
    {"channels swapped", SYMPTOM_CONVERSION, "two channels are swapped:", swap_channels, 0, 15, CHANNEL_PAIR},
    {"wrong channel", SYMPTOM_CHANNEL, "each value comes from another channel, at distance", shift_channels, -3, 3,
     SIGNED_NUMBER},
    {"wrong address", SYMPTOM_BIND_OFFSET, "the bind offset was ignored", ignore_term, NO_BIND_OFFSET, NO_BIND_OFFSET,
     NOTHING},
    {"wrong address", SYMPTOM_OFFSET, "the attribute offset was ignored", ignore_term, NO_ATTRIBUTE_OFFSET,
     NO_ATTRIBUTE_OFFSET, NOTHING},
    {"wrong element", SYMPTOM_FIRST_INSTANCE, "firstInstance was ignored", ignore_term, NO_FIRST_INSTANCE,
     NO_FIRST_INSTANCE, NOTHING},
    {"wrong divisor", SYMPTOM_DIVISOR, "the divisor was ignored", ignore_term, NO_DIVISOR, NO_DIVISOR, NOTHING},
    {"wrong divisor", SYMPTOM_DIVISOR, "firstInstance was divided too", ignore_term, DIVIDED_SUM, DIVIDED_SUM, NOTHING},
    /* With one instance, the other rate would read the same, and this claims less. */
    {"wrong stride", SYMPTOM_STRIDE, "the first element was read each time, as with stride", other_stride, 0, 0,
     NUMBER},
    {"wrong rate", SYMPTOM_RATE, "the other input rate was used", ignore_term, OTHER_RATE, OTHER_RATE, NOTHING},
    {"wrong format", SYMPTOM_CONVERSION, "the bytes were read as", other_format, 0, FORMAT_COUNT - 1, FORMAT},
    {"wrong buffer", SYMPTOM_BUFFER, "the values come from buffer", other_buffer, 0, MAX_BUFFERS - 1, NUMBER},
    {"wrong address", SYMPTOM_ADDRESS, "the element's index was cut to this many bits:", cut_element, 8, 31, NUMBER},
    {"wrong address", SYMPTOM_ADDRESS, "the byte offset was cut to this many bits:", cut_offset, 8, 32, NUMBER},
    {"wrong element", SYMPTOM_ELEMENT, "another element was read, at distance", shift_elements, -SEARCH_DISTANCE,
     SEARCH_DISTANCE, SIGNED_NUMBER},
    {"wrong stride", SYMPTOM_STRIDE, "another stride was used:", other_stride, 0, SEARCH_DISTANCE, NUMBER},
    {"wrong divisor", SYMPTOM_DIVISOR, "another divisor was used:", other_divisor, 0, SEARCH_DISTANCE, NUMBER},
    {"wrong address", SYMPTOM_ADDRESS, "the address is off by this many bytes:", shift_bytes, -SEARCH_DISTANCE,
     SEARCH_DISTANCE, SIGNED_NUMBER},
};

static bool reproduces(const struct fault *fault, int64_t number, struct trial *trial)
{
    struct fetch *fetch = &trial->fetch;
    *fetch = trial->mismatch->fetch;
    trial->invocation = trial->mismatch->invocation;
    if (fetch->origin != ORIGIN_BUFFER || !fault->apply(trial, number))
        return false;
    /* A faulty driver does not respect the bound range. */
    const struct memory *memory = &trial->buffers[fetch->buffer];
    const uint64_t address = fetch->bind_offset + fetch_offset(fetch, trial->invocation);
    if (address >= memory->size || fetch->decoder.offset + fetch->decoder.word_size > memory->size - address)
        return false;
    const uint64_t code = decoder_code(&fetch->decoder, memory->bytes + address);
    const enum scalar type = scalar_of(format_kind(fetch->attribute.format), scalar_bits(fetch->type));
    return allowed_judge(&fetch->decoder, code, type, (struct leeway){0}, trial->mismatch->actual).grade <=
           GRADE_ALLOWED;
}

static void describe(const struct fault *fault, int64_t number, struct theory *theory)
{
    char shown[64] = "";
    if (fault->shown_as == NUMBER)
        print_to(shown, sizeof shown, " %" PRId64, number);
    else if (fault->shown_as == SIGNED_NUMBER)
        print_to(shown, sizeof shown, " %+" PRId64, number);
    else if (fault->shown_as == FORMAT)
        print_to(shown, sizeof shown, " %s", format_name((enum format_id)number));
    else if (fault->shown_as == CHANNEL_PAIR)
        print_to(shown, sizeof shown, " %c and %c", "RGBA"[number / 4], "RGBA"[number % 4]);
    const size_t length = strlen(theory->text);
    theory->symptom = length ? theory->symptom : fault->symptom;
    theory->kind = length ? theory->kind : fault->kind;
    print_to(theory->text + length, sizeof theory->text - length, "%s%s%s", length ? "; or " : "", fault->text, shown);
}

/* Roughly how many bits a theory has to get right. Repeats of one value count once. */
static uint32_t evidence(const struct mismatch *mismatches, uint32_t count)
{
    uint32_t bits = 0;
    for (uint32_t i = 0; i < count && bits < 64; i++) {
        bool repeated = false;
        for (uint32_t j = 0; j < i; j++)
            repeated |=
                mismatches[j].actual == mismatches[i].actual && mismatches[j].expected == mismatches[i].expected;
        bits += repeated ? 0 : MAX(mismatches[i].fetch.decoder.bits, 8);
    }
    return bits;
}

static bool is_poison(uint64_t word)
{
    return word == poison_word(false) || word == poison_word(true);
}

/* Poison is what vict itself has put into the readback, so it says nothing about what the driver fetched. */
static bool find_poison(const struct mismatch *mismatches, uint32_t count, struct theory *theory)
{
    for (const struct mismatch *mismatch = mismatches; mismatch < mismatches + count; mismatch++)
        if (!is_poison((uint32_t)mismatch->actual) && !is_poison(mismatch->actual >> 32))
            return false;
    *theory = (struct theory){"partly written", "part of a record was never written, and still holds vict's poison",
                              SYMPTOM_NONE};
    return true;
}

static bool find_constant(const struct mismatch *mismatches, uint32_t count, struct theory *theory)
{
    bool zeros = true;
    bool defaults = true;
    bool constant = true;
    for (uint32_t i = 0; i < count; i++) {
        const struct fetch *fetch = &mismatches[i].fetch;
        const bool filled = (fetch->origin == ORIGIN_BUFFER || fetch->origin == ORIGIN_NULL) && !fetch->decoder.bits;
        constant &= mismatches[i].actual == mismatches[0].actual;
        defaults &= filled;
        zeros &= !filled && mismatches[i].actual == 0;
    }
    if (zeros) {
        *theory = (struct theory){"zeros", "every wrong value is zero, as if nothing was fetched", SYMPTOM_BOUNDS};
    } else if (defaults && constant) {
        theory->kind = rule_table[RULE_FILL].name;
        theory->symptom = SYMPTOM_FILL;
        print_to(theory->text, sizeof theory->text, "absent components are filled with 0x%" PRIx64,
                 mismatches[0].actual);
    }
    return zeros || (defaults && constant);
}

static bool is_unclamped(const struct mismatch *mismatch)
{
    const struct decoder *decoder = &mismatch->fetch.decoder;
    if (decoder->numeric != NUMERIC_SNORM || !decoder->bits || !mismatch->has_bytes)
        return false;
    const uint64_t lowest = UINT64_C(1) << (decoder->bits - 1);
    const uint64_t unclamped = FLOAT_SIGN | decode_ratio(lowest, lowest - 1, 0);
    return decoder_code(decoder, mismatch->bytes) == lowest && mismatch->actual + 1 - unclamped <= 2;
}

static bool is_cut_to_32_bits(const struct mismatch *mismatch)
{
    const uint32_t high = (uint32_t)(mismatch->actual >> 32);
    return scalar_bits(mismatch->value.type) == 64 && mismatch->value.type != F64 && (high == 0 || high == UINT32_MAX);
}

static bool is_clamped_to_32_bits(const struct mismatch *mismatch)
{
    const int64_t expected = (int64_t)mismatch->expected;
    if (mismatch->value.type == I64)
        return (int64_t)mismatch->actual == MAX(MIN(expected, INT32_MAX), INT32_MIN);
    return mismatch->value.type == U64 && mismatch->actual == MIN(mismatch->expected, UINT32_MAX);
}

static bool has_halves_swapped(const struct mismatch *mismatch)
{
    return scalar_bits(mismatch->value.type) == 64 &&
           mismatch->actual == (mismatch->expected << 32 | mismatch->expected >> 32);
}

/* Each half is some 32-bit word of the element. */
static bool is_paired_wrongly(const struct mismatch *mismatch)
{
    bool found[2] = {false, false};
    for (uint32_t at = 0; mismatch->has_bytes && at + 4 <= format_size(mismatch->fetch.attribute.format); at += 4) {
        uint32_t word = 0;
        memcpy(&word, mismatch->bytes + at, sizeof word);
        found[0] |= word == (uint32_t)mismatch->actual;
        found[1] |= word == mismatch->actual >> 32;
    }
    return scalar_bits(mismatch->value.type) == 64 && found[0] && found[1];
}

/* Each 32-bit word of a wrong value is the next component, saturated to 32 bits, or a default of 0 or 1. */
static bool is_paired_from_32_bits(const struct mismatch *mismatch)
{
    const struct fetch *fetch = &mismatch->fetch;
    if (scalar_bits(fetch->type) != 64 || fetch->type == F64 || !mismatch->has_bytes || fetch->channel > 1)
        return false;
    uint64_t paired = 0;
    for (uint32_t half = 0; half < 2; half++) {
        const struct decoder decoder = decoder_for(fetch->attribute.format, 2 * fetch->channel + half);
        const uint64_t code = decoder.bits ? decoder_code(&decoder, mismatch->bytes) : decoder.fill;
        const uint32_t clamped = fetch->type == I64 ? (uint32_t)MAX(MIN((int64_t)code, INT32_MAX), INT32_MIN)
                                                    : (uint32_t)MIN(code, UINT32_MAX);
        paired |= (uint64_t)clamped << 32 * half;
    }
    return mismatch->actual == paired;
}

/* Four words make only two such values, so the pairing says nothing about z and w. */
static bool is_paired_or_absent(const struct mismatch *mismatch)
{
    return is_paired_from_32_bits(mismatch) || (mismatch->fetch.channel > 1 && scalar_bits(mismatch->fetch.type) == 64);
}

/* Faults of conversion that no change to a fetch's state imitates. */
static bool find_conversion(const struct mismatch *mismatches, uint32_t count, struct theory *theory)
{
    static const struct {
        bool (*fits)(const struct mismatch *mismatch);
        struct theory theory;
        bool (*one_fits)(const struct mismatch *mismatch); /* where `fits` says nothing about some values */
    } conversions[] = {
        {is_unclamped, {"SNORM not clamped", "the lowest SNORM code is not clamped to -1"}},
        {is_paired_or_absent,
         {"clamped and paired",
          "each component is clamped to 32 bits, and two of those are paired into one 64-bit value"},
         is_paired_from_32_bits},
        {is_clamped_to_32_bits, {"clamped to 32 bits", "each 64-bit value is clamped to the range of 32 bits"}},
        {has_halves_swapped, {"halves swapped", "the two 32-bit halves of each value are swapped"}},
        {is_cut_to_32_bits, {"cut to 32 bits", "only 32 of the 64 bits arrive"}},
        {is_paired_wrongly,
         {"wrongly paired", "the right 32-bit words arrive, but are paired into other 64-bit values"}},
    };
    for (uint32_t i = 0; i < COUNT_OF(conversions); i++) {
        uint32_t fitting = 0;
        bool borne_out = !conversions[i].one_fits;
        for (; fitting < count && conversions[i].fits(&mismatches[fitting]); fitting++)
            borne_out = borne_out || conversions[i].one_fits(&mismatches[fitting]);
        if (fitting == count && borne_out) {
            *theory = conversions[i].theory;
            theory->symptom = SYMPTOM_CONVERSION;
            return true;
        }
    }
    return false;
}

static bool find_lost_bits(const struct mismatch *mismatches, uint32_t count, struct theory *theory)
{
    uint64_t differing = 0;
    for (uint32_t i = 0; i < count; i++)
        differing |= mismatches[i].actual ^ mismatches[i].expected;
    uint64_t farthest = 0;
    for (uint32_t i = 0; i < count; i++)
        farthest = MAX(farthest, MAX(mismatches[i].actual, mismatches[i].expected) -
                                     MIN(mismatches[i].actual, mismatches[i].expected));
    const enum scalar type = mismatches[0].value.type;
    theory->symptom = SYMPTOM_CONVERSION;
    if (differing && !(differing & (differing - 1))) {
        theory->kind = "one bit wrong";
        print_to(theory->text, sizeof theory->text, "only bit %u is wrong", bit_length(differing) - 1);
        return true;
    }
    theory->kind = "lost precision";
    print_to(theory->text, sizeof theory->text, "precision is lost: the error is at most %" PRIu64 " ULP", farthest);
    return scalar_kind(type) == KIND_FLOAT && farthest <= UINT64_C(1) << (type == F64 ? 32 : 17);
}

static bool find_fault(const struct fault *fault, struct trial *trial, const struct mismatch *mismatches,
                       uint32_t count, struct theory *theory)
{
    for (int64_t number = fault->first; number <= fault->last; number++) {
        trial->mismatch = mismatches;
        while (trial->mismatch < mismatches + count && reproduces(fault, number, trial))
            trial->mismatch++;
        if (trial->mismatch == mismatches + count) {
            describe(fault, number, theory);
            return true;
        }
    }
    return false;
}

bool theory_find(const struct test_case *c, const struct memory *buffers, const struct mismatch *mismatches,
                 uint32_t count, struct theory *theory)
{
    if (find_poison(mismatches, count, theory) || find_constant(mismatches, count, theory))
        return true;
    const uint32_t bits = evidence(mismatches, count);
    struct trial trial = {.c = c, .buffers = buffers};
    const char *last_kind = "";
    uint32_t found = 0;
    *theory = (struct theory){0};
    /* A few values, as in a shrunk case, fit several theories, and naming only the first would mislead. */
    for (const struct fault *fault = faults;
         fault < faults + COUNT_OF(faults) && found < (count < VALUES_OF_A_THEORY ? MAX_RIVALS : 1); fault++) {
        const bool too_free =
            fault->last > fault->first && bits < bit_length((uint64_t)(fault->last - fault->first)) + SPARE_EVIDENCE;
        if (!too_free && strcmp(fault->kind, last_kind) != 0 && find_fault(fault, &trial, mismatches, count, theory)) {
            last_kind = fault->kind;
            /* With no bounds check, every change that makes no difference would fit as well. */
            found += fault->apply == unchanged ? MAX_RIVALS : 1;
        }
    }
    return found || find_conversion(mismatches, count, theory) || find_lost_bits(mismatches, count, theory);
}
