/*
 * The worker processes of a run, which share one device. A crash or a hang becomes the result of the case that caused
 * it, and of no other.
 */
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
    CREW_BROKEN /* no worker can start; crew_error() says why */
};

struct crew;

/* Starts the workers, and waits until one has the device. Close the crew whatever this returns. */
enum exit_code crew_open(const struct crew_settings *settings, const struct catalog *catalog, struct crew **opened);
/* Appends to `complaints` what went wrong that no case is to blame for. */
void crew_close(struct crew *crew, struct text *complaints);
const char *crew_error(const struct crew *crew);
const struct device_description *crew_device(const struct crew *crew);
/* A line for each GPU that was passed over. */
const char *crew_device_notes(const struct crew *crew);
uint32_t crew_size(const struct crew *crew);
/* False once the device has shown that it has no room for this seat's worker. Seat 0 stays open. */
bool crew_seat_is_open(const struct crew *crew, uint32_t seat);
/* Whether the device was lost or hung, and no case did it again alone. */
bool crew_had_unexplained_reset(const struct crew *crew);
void crew_set_timeout(struct crew *crew, uint32_t seat, double seconds);

/* Each seat holds one worker at a time, and runs one request at a time. */
void crew_submit(struct crew *crew, uint32_t seat, struct request request);
/* The seat's next request gets a new process. */
void crew_replace(struct crew *crew, uint32_t seat);
/* Waits up to `seconds` for a result from `*seat`, or if that is NONE from any seat, which it then names. */
enum crew_event crew_wait(struct crew *crew, double seconds, uint32_t *seat, struct result *result);
/* What the seat's last request has written, if it wanted a program. */
const struct program *crew_program(const struct crew *crew, uint32_t seat);
/* Submits and waits. */
enum crew_event crew_run(struct crew *crew, uint32_t seat, struct request request, struct result *result);

#endif
