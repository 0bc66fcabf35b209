/* The worker processes of a run. A crash or a hang becomes the result of the case that caused it. */
#ifndef VICT_RUNNER_HARNESS_CREW_H
#define VICT_RUNNER_HARNESS_CREW_H

#include "runner/harness/tester.h"

enum { MAX_WORKERS = 256 };

struct crew_settings {
    struct tester_settings tester;
    uint32_t size;
    double timeout;
    bool in_process; /* one seat, no process, no timeout */
};

enum crew_event {
    CREW_RESULT,
    CREW_NOTHING_YET,
    CREW_INTERRUPTED,
    CREW_BROKEN /* a worker could not start; crew_error() says why */
};

struct crew;

/* Starts the workers, and waits until one has the device. Close the crew whatever this returns. */
enum exit_code crew_open(const struct crew_settings *settings, const struct catalog *catalog, struct crew **opened);
/* Appends to `complaints` what workers said that did not end cleanly. */
void crew_close(struct crew *crew, struct text *complaints);
const char *crew_error(const struct crew *crew);
const struct device_description *crew_device(const struct crew *crew);
uint32_t crew_size(const struct crew *crew);
void crew_set_timeout(struct crew *crew, uint32_t seat, double seconds);

/* Each seat holds one worker at a time, and runs one request at a time. */
void crew_submit(struct crew *crew, uint32_t seat, struct request request);
/* The seat's next request gets a new process. */
void crew_replace(struct crew *crew, uint32_t seat);
/* Waits up to `seconds` for a result from `*seat`, or if that is NONE from any seat, which it then names. */
enum crew_event crew_wait(struct crew *crew, double seconds, uint32_t *seat, struct result *result);
/* Submits and waits. */
enum crew_event crew_run(struct crew *crew, uint32_t seat, struct request request, struct result *result);

#endif
