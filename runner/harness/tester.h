/* Takes one case from its data to its verdict, in this process. */
#ifndef VICT_RUNNER_HARNESS_TESTER_H
#define VICT_RUNNER_HARNESS_TESTER_H

#include "runner/gpu/gpu.h"
#include "suite/catalog.h"

struct tester_settings {
    struct gpu_options gpu;
    enum readback readback;
    bool strict;
};

/* A case of the catalog by its name, or any case by its text. */
struct request {
    const char *name;
    const char *text; /* or NULL */
};

struct tester {
    struct tester_settings settings;
    const struct catalog *catalog;
    struct gpu *gpu;
    struct test_case *c;
};

/* Returns EXIT_EXPECTED, or another code with a message in `error`. Close the tester either way. */
enum exit_code tester_open(struct tester *tester, const struct tester_settings *settings, const struct catalog *catalog,
                           struct text *error);
void tester_close(struct tester *tester);
/* After a Crash the device is lost, and the process should end. */
void tester_run(struct tester *tester, struct request request, struct result *result);

#endif
