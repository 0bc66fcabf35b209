#include "tests/unit/unit.h"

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
        /* No test is timed. This only ends one that hangs. */
        tcase_set_timeout(tests, 900);
        files[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool good = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
