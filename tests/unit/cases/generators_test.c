/* Data patterns, random cases and their simplifications. The properties are seeded. */
#include "common/model/needs.h"
#include "common/text/case_write.h"
#include "common/validate/validate.h"
#include "expected/compare.h"
#include "expected/decode.h"
#include "generators/data/data.h"
#include "generators/random/random_case.h"
#include "generators/simplify/simplify.h"
#include "generators/simplify/tidy.h"
#include "tests/unit/unit.h"

static uint8_t *make_sweep(enum format_id format)
{
    struct buffer buffer = {.size = (uint64_t)data_sweep_length(format) * format_size(format), .fill_count = 1};
    buffer.fills[0] = (struct fill){
        .kind = FILL_SWEEP, .format = format, .stride = format_size(format), .count = data_sweep_length(format)};
    uint8_t *bytes = allocate(buffer.size, 1);
    data_write_buffer(&buffer, bytes, buffer.size);
    return bytes;
}

/* Every code of a channel up to 16 bits, and of a wider one every sign and exponent. */
static void check_channel(enum format_id format, uint32_t channel, const uint8_t *bytes)
{
    const struct decoder decoder = decoder_for(format, channel);
    const struct decoder other = decoder_for(format, (channel + 1) % format_channel_count(format));
    const uint32_t ignored = decoder.bits == 64 ? 52 : decoder.bits == 32 ? 23 : 0;
    bool *seen = allocate(1 << 16, sizeof *seen);
    uint32_t distinct = 0;
    uint32_t alike = 0;
    for (uint32_t i = 0; i < data_sweep_length(format); i++) {
        const uint64_t code = decoder_code(&decoder, bytes + (size_t)i * format_size(format));
        distinct += !seen[code >> ignored];
        seen[code >> ignored] = true;
        alike += other.bits && code == decoder_code(&other, bytes + (size_t)i * format_size(format));
    }
    ck_assert_msg(distinct == 1U << (decoder.bits - ignored), "%s channel %u has %u codes", format_name(format),
                  channel, distinct);
    ck_assert_msg(format_channel_count(format) == 1 || alike < data_sweep_length(format) / 4, "%s repeats a channel",
                  format_name(format));
    free(seen);
}

START_TEST(a_sweep_has_every_code)
{
    for (enum format_id format = 0; format < FORMAT_COUNT; format++) {
        uint8_t *bytes = format_is_fetchable(format) ? make_sweep(format) : NULL;
        for (uint32_t channel = 0; bytes && channel < 4; channel++)
            if (format_table[format].channels[channel].bits)
                check_channel(format, channel, bytes);
        free(bytes);
    }
}
END_TEST

START_TEST(noise_is_varied_and_never_special)
{
    static uint8_t bytes[100003];
    uint32_t counts[256] = {0};
    data_write_noise(bytes, sizeof bytes, 1);
    for (size_t i = 0; i < sizeof bytes; i++)
        counts[bytes[i]]++;
    for (uint32_t byte = 0; byte < 256; byte++)
        ck_assert_int_eq(counts[byte] == 0, (byte & 0x7c) == 0 || (byte & 0x7c) == 0x7c);
}
END_TEST

static struct profile profile_for_seed(uint32_t seed)
{
    struct profile profile = *profile_generic();
    if (seed % 3 == 1) {
        profile.capabilities = caps_of_bits(CAP_MASK(CAP_PORTABILITY) | CAP_MASK(CAP_COMPUTE));
        profile.api_minor = 1;
        profile.stride_alignment = 4;
        profile.limits[LIMIT_BINDINGS] = 8;
    } else if (seed % 3 == 2) {
        memset(profile.limits, 0xff, sizeof profile.limits);
    }
    return profile;
}

static void check_random_case(const struct test_case *c, const struct profile *profile)
{
    struct violation violation;
    struct needs needs;
    char reason[256] = "";
    ck_assert_msg(case_validate(c, &violation), "%s: %s", c->description, violation.message);
    check_index_spans(c);
    needs_derive(c, &needs);
    ck_assert_msg(needs_check(&needs, profile, reason, sizeof reason) == SUPPORTED, "%s: %s", c->description, reason);
    struct observation *observation = observe_ideal(c, profile);
    struct result result = {0};
    compare_case(c, profile, observation, false, &result);
    /* These profiles are no real device's, and would fail a query. */
    ck_assert_msg(c->pipeline_count ? result.verdict == VERDICT_PASS : result.checked > 0, "%s: %s", c->description,
                  result.reason);
    observation_free(c, observation);
}

START_TEST(random_cases_are_valid_repeatable_and_pass_on_a_perfect_driver)
{
    struct test_case *c = case_create();
    for (uint32_t seed = 0; seed < 200; seed++) {
        const struct profile profile = profile_for_seed(seed);
        struct text texts[3] = {{0}, {0}, {0}};
        for (uint32_t i = 0; i < 2; i++) {
            case_reset(c, "");
            random_fuzz_case(c, seed, &profile);
            case_write(c, &texts[i]);
        }
        check_random_case(c, &profile);
        ck_assert(case_read_string(text_string(&texts[0]), c, &texts[2]));
        case_write(c, &texts[2]);
        ck_assert(strcmp(texts[0].bytes, texts[1].bytes) == 0 && strcmp(texts[0].bytes, texts[2].bytes) == 0);
        for (uint32_t i = 0; i < COUNT_OF(texts); i++)
            text_free(&texts[i]);
    }
    free(c);
}
END_TEST

/* What the validator accepts is what a worker gets, as text. */
START_TEST(valid_simplifications_can_be_written_and_read)
{
    struct test_case *c = case_create();
    struct test_case *changed = case_create();
    uint32_t valid = 0;
    random_fuzz_case(c, 1000 + (uint64_t)_i, profile_generic());
    for (uint32_t kind = 0; kind < simplification_count; kind++) {
        enum simplified outcome = NOTHING_TO_DO;
        for (uint32_t variant = 0; outcome != NO_SUCH_VARIANT; variant++) {
            struct violation violation;
            struct text text = {0};
            struct text error = {0};
            case_copy(changed, c);
            if ((outcome = simplifications[kind](changed, variant)) != SIMPLIFIED)
                continue;
            simplify_tidy(changed);
            if (!case_validate(changed, &violation))
                continue;
            case_write(changed, &text);
            if (!case_read_string(text_string(&text), changed, &error))
                ck_abort_msg("simplification %u: %s", kind, text_string(&error));
            valid++;
            text_free(&text);
        }
    }
    ck_assert_uint_gt(valid, 10);
    free(changed);
    free(c);
}
END_TEST

void add_generators_tests(TCase *tests)
{
    tcase_add_test(tests, a_sweep_has_every_code);
    tcase_add_test(tests, noise_is_varied_and_never_special);
    tcase_add_test(tests, random_cases_are_valid_repeatable_and_pass_on_a_perfect_driver);
    tcase_add_loop_test(tests, valid_simplifications_can_be_written_and_read, 0, 10);
}
