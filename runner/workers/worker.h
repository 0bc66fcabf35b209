/* One worker: its process, the request that it is busy with, and its clock. */
#ifndef VICT_RUNNER_WORKERS_WORKER_H
#define VICT_RUNNER_WORKERS_WORKER_H

#include "runner/workers/tester.h"

/* What all workers of a pool have in common. */
struct worker_shared {
    struct tester_settings settings;
    bool passes_output_on;
    /* The device that the first worker found, and that every later one must find. */
    bool has_device;
    struct device_description device;
    struct text device_notes; /* on the GPUs that were passed over */
    uint32_t process_count;   /* started so far */
    /* What went wrong between cases or after the last, for which no case can be blamed. */
    struct text complaints;
    uint32_t crashed_exits;
};

enum worker_clock { CLOCK_DRIVER, CLOCK_OWN, CLOCK_WAITS_FOR_MEMORY };

enum request_state {
    REQUEST_NONE,
    REQUEST_HELD, /* until the isolated re-runs are over */
    REQUEST_RUNNING,
    REQUEST_AWAITS_ISOLATION,
    REQUEST_RUNNING_ISOLATED,
    REQUEST_RAN_ISOLATED,
    REQUEST_DONE
};

/* Starts zeroed, but for `shared` and `timeout`. */
struct worker {
    struct worker_shared *shared;
    double timeout;

    /* The request, which may outlast several processes. */
    enum request_state state;
    struct request request; /* owns its strings */
    bool shared_the_device; /* another request ran at the same time */
    struct result first;    /* before an isolated re-run; VERDICT_NONE if the process did not start */
    struct result result;
    struct program program;
    uint32_t shortages; /* of all its requests, that went away in isolation */

    /* The process. */
    struct os_process *process;
    uint32_t process_number;
    bool is_alive;
    bool greeted;
    bool busy;
    bool used;
    bool ran_excused_case;
    bool had_fatal_error;
    bool is_out_of_memory;
    bool other_thread_crashed;
    uint32_t executed;
    enum worker_clock clock;
    double since;          /* when that clock was started; until the greeting, when the process was */
    double driver_seconds; /* of this request, before that */
    uint64_t claim;        /* the bytes that this request has asked for */
    struct text output;
    struct text errors;
    struct result answer; /* VERDICT_NONE until it is there */
    /* Not EXIT_EXPECTED: the last process did not start, and `refusal` says why. */
    enum exit_code refused;
    struct gpu_news refusal;
};

void worker_start(struct worker *worker);
/* Sends the request. Starts a process if there is none, or if it has run its share of cases. */
void worker_send_request(struct worker *worker);
void worker_grant_memory(struct worker *worker);
/* When the process counts as hung. */
double worker_deadline(const struct worker *worker);
/* Reads what the process has written, and notices its death or hang. */
void worker_poll(struct worker *worker);
struct result worker_take_answer(struct worker *worker);
/* Lets an idle process exit, so that a driver built for gcov or LeakSanitizer writes its data. Kills a busy one. */
void worker_stop(struct worker *worker);
/* The same when the device may have been lost, where an exit that hangs or crashes says nothing new. */
void worker_stop_after_loss(struct worker *worker);
void worker_close(struct worker *worker);

#endif
