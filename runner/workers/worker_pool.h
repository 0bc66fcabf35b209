/*
 * The worker processes of a run, which share one device. A crash or a hang becomes the result of the case that caused
 * it, and of no other.
 */
#ifndef VICT_RUNNER_WORKERS_WORKER_POOL_H
#define VICT_RUNNER_WORKERS_WORKER_POOL_H

#include "runner/workers/tester.h"

enum { MAX_WORKERS = 256 };

/* A Timeout counts as a hang only after the case has had this many times as long. */
enum { HANG_CONFIRMATION_FACTOR = 5 };

struct pool_settings {
    struct tester_settings tester;
    uint32_t size;
    double timeout;
    bool passes_output_on; /* all that the driver prints, for every case */
    bool in_process;       /* one worker, no process, no timeout */
};

enum pool_event {
    POOL_RESULT,
    POOL_NOTHING_YET,
    POOL_INTERRUPTED,
    POOL_BROKEN /* no worker can start; workers_error() says why */
};

struct worker_pool;

/* Starts the workers, and waits until one has the device. Close the pool whatever this returns. */
enum exit_code workers_open(const struct pool_settings *settings, const struct catalog *catalog,
                            struct worker_pool **opened);
/*
 * Appends to `complaints` what went wrong that no case is to blame for. Returns how many workers crashed after their
 * last case, and had run none that is known to go wrong.
 */
uint32_t workers_close(struct worker_pool *pool, struct text *complaints);

const char *workers_error(const struct worker_pool *pool);
const struct device_description *workers_device(const struct worker_pool *pool);
/* A line for each GPU that was passed over. */
const char *workers_device_notes(const struct worker_pool *pool);
uint32_t workers_count(const struct worker_pool *pool);
/* False once the device has shown that it has no room for this worker. Worker 0 stays usable. */
bool workers_is_usable(const struct worker_pool *pool, uint32_t index);
/* Whether the device was lost or hung, and no case did it again in isolation. */
bool workers_had_unexplained_reset(const struct worker_pool *pool);
void workers_set_timeout(struct worker_pool *pool, uint32_t index, double seconds);

/* A worker runs one request at a time. */
void workers_submit(struct worker_pool *pool, uint32_t index, struct request request);
/* NULL if the worker is free. */
const struct request *workers_request(const struct worker_pool *pool, uint32_t index);
/* The worker's next request gets a new process. */
void workers_replace(struct worker_pool *pool, uint32_t index);
/* Waits up to `seconds` for a result from worker `*index`, or if that is NONE from any, which it then names. */
enum pool_event workers_wait(struct worker_pool *pool, double seconds, uint32_t *index, struct result *result);
/* What the worker's last request has written, if it wanted a program. */
const struct program *workers_program(const struct worker_pool *pool, uint32_t index);
/* Submits and waits. */
enum pool_event workers_run(struct worker_pool *pool, uint32_t index, struct request request, struct result *result);

#endif
