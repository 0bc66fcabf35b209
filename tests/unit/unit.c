#include "tests/unit/unit.h"

#include "expected/compare.h"
#include "expected/reference.h"
#include "generators/data.h"

static bool read_lines(const char *lines, struct test_case *c, struct text *error)
{
    struct text text = {0};
    text_printf(&text, "vict-case 1\n%s", lines);
    const bool good = case_read_string(text_string(&text), c, error);
    text_free(&text);
    return good;
}

struct test_case *parse_case(const char *lines)
{
    struct test_case *c = case_create();
    struct text error = {0};
    const bool good = read_lines(lines, c, &error);
    ck_assert_msg(good, "%s", text_string(&error));
    return c;
}

const char *parse_error(const char *lines)
{
    static struct text error;
    struct test_case *c = case_create();
    text_clear(&error);
    read_lines(lines, c, &error);
    free(c);
    return text_string(&error);
}

static void write_ideal(const struct batch *batch, void *user)
{
    struct observation *observation = user;
    struct observed_draw *draw = &observation->draws[batch->draw];
    const size_t first = batch->first_invocation * batch->layout->words;
    draw->words = reallocate(draw->words, first + batch_size(batch) * batch->layout->words, sizeof *draw->words);
    batch_write_expected(batch, (uint8_t *)(draw->words + first));
    observation->draw_count = batch->draw + 1;
}

struct observation *observe_ideal(const struct test_case *c, const struct profile *profile)
{
    struct observation *observation = allocate(1, sizeof *observation);
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        observation->buffers[i] = (struct memory){allocate(c->buffers[i].size, 1), c->buffers[i].size};
        data_write_buffer(&c->buffers[i], observation->buffers[i].bytes, c->buffers[i].size);
    }
    reference_run(c, profile, observation, write_ideal, observation);
    return observation;
}

void observation_free(const struct test_case *c, struct observation *observation)
{
    for (uint32_t i = 0; i < c->buffer_count; i++)
        free(observation->buffers[i].bytes);
    for (uint32_t i = 0; i < observation->draw_count; i++)
        free(observation->draws[i].words);
    free(observation);
}

struct result judge_with_word(const char *lines, uint32_t word, uint32_t value, bool strict)
{
    struct test_case *c = parse_case(lines);
    struct observation *observation = observe_ideal(c, profile_generic());
    struct result result = {0};
    observation->draws[0].words[word] = value;
    compare_case(c, profile_generic(), observation, strict, &result);
    observation_free(c, observation);
    free(c);
    return result;
}

#define ADD_TESTS(name) {#name, add_##name##_tests},

int main(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } files[] = {TEST_FILES(ADD_TESTS)};
    Suite *suite = suite_create("vict");
    for (uint32_t i = 0; i < COUNT_OF(files); i++) {
        TCase *tests = tcase_create(files[i].name);
        tcase_set_timeout(tests, 0);
        files[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool good = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
