/* One worker process at a time: its start, the request that it is busy with, its clock, and its end. */
#ifndef VICT_RUNNER_HARNESS_SEAT_H
#define VICT_RUNNER_HARNESS_SEAT_H

#include "runner/harness/tester.h"

/* The device that the first worker found, and that every later one must find. */
struct found_device {
    bool known;
    struct device_description description;
    struct text notes; /* on the GPUs that were passed over */
};

enum seat_clock { CLOCK_DRIVER, CLOCK_JUDGE, CLOCK_WAITS_FOR_MEMORY };

/* Starts zeroed. */
struct seat {
    struct os_process *process;
    bool is_alive;
    bool greeted;
    bool busy;
    bool used;
    uint32_t executed; /* by this process */
    double timeout;
    enum seat_clock clock;
    double since;          /* when that clock was started; until the greeting, when the process was */
    double driver_seconds; /* of this request, before that */
    uint64_t claim;        /* the bytes that this request has asked for */
    struct text output;
    struct text errors;
    struct program program; /* of the last request */
    struct result result;   /* VERDICT_NONE until it is there */
    /* Not EXIT_EXPECTED: the last worker did not start, and `refusal` says why. */
    enum exit_code refused;
    struct gpu_news refusal;
};

void seat_start(struct seat *seat, const struct tester_settings *settings);
/* Starts a worker if there is none, or if it has served its time. */
void seat_submit(struct seat *seat, const struct tester_settings *settings, struct request request);
void seat_grant_memory(struct seat *seat);
/* When the worker counts as hung. */
double seat_deadline(const struct seat *seat);
/* Takes in what the worker has said, and notices its death or hang. */
void seat_attend(struct seat *seat, struct found_device *found);
struct result seat_take_result(struct seat *seat);
/* Kills the worker, if there is one. */
void seat_vacate(struct seat *seat);
/* With `complaints`, an idle worker may end by itself, and what it says if that goes wrong is appended there. */
void seat_close(struct seat *seat, struct text *complaints);

#endif
