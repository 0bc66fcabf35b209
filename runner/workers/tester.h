/* Takes one case from its data to its verdict, in this process. */
#ifndef VICT_RUNNER_WORKERS_TESTER_H
#define VICT_RUNNER_WORKERS_TESTER_H

#include "runner/gpu/gpu.h"
#include "suite/catalog/catalog.h"

struct tester_settings {
    struct gpu_options gpu;
    enum readback readback;
    bool strict;
    bool no_compare;
};

/* For whoever times the driver and shares its memory out. Each function may be NULL. */
struct tester_watcher {
    void (*set_clock)(bool driver_is_at_work, void *user); /* a case starts with the driver's clock stopped */
    void (*claim_memory)(uint64_t bytes, void *user);      /* returns when the case may take them */
    void (*take_program)(enum program_part part, const char *text, void *user);
    void *user;
};

/* A case of the catalog by its name, or any case by its text. */
struct request {
    const char *name;
    const char *text;           /* or NULL */
    enum verdict known_verdict; /* a Crash or Timeout that is known of the case, and need not be proved again */
    bool wants_program;         /* the case is written down as C, and not run. A Pass says that this went well */
    bool is_excused;            /* a baseline or a list of flakes names the case */
    struct minimal minimal;
    uint32_t id; /* comes back in the result */
};

struct tester {
    struct tester_settings settings;
    struct tester_watcher watcher; /* set it after tester_open() */
    const struct catalog *catalog;
    struct gpu *gpu;
    bool is_minimal; /* for every request */
    struct test_case *c;
};

/* Returns EXIT_EXPECTED, or another code with its reason in `news`. Close the tester either way. */
enum exit_code tester_open(struct tester *tester, const struct tester_settings *settings, const struct catalog *catalog,
                           struct gpu_news *news);
void tester_close(struct tester *tester);
/* After a Crash the device is lost, and the process should end. */
void tester_run(struct tester *tester, struct request request, struct result *result);

#endif
