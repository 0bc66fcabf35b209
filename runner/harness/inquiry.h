/*
 * Who is to blame when a shared device is lost, hangs or runs out of memory. Every case that went wrong meanwhile is a
 * suspect. Once the device is idle, each runs again with the device to itself, and is judged by that.
 * This is the reasoning alone; crew.c runs the cases.
 */
#ifndef VICT_RUNNER_HARNESS_INQUIRY_H
#define VICT_RUNNER_HARNESS_INQUIRY_H

#include "runner/harness/tester.h"

enum task_state {
    TASK_FREE,
    TASK_HELD, /* until the inquiry ends */
    TASK_RUNNING,
    TASK_SUSPECT,
    TASK_ALONE, /* a suspect that is running */
    TASK_HEARD,
    TASK_DONE
};

/* A seat's request. Starts zeroed. */
struct task {
    enum task_state state;
    struct request request; /* owns its strings */
    bool had_company;
    uint32_t starvations; /* of this seat, that went away alone */
    struct result first;  /* of a suspect; VERDICT_NONE if its worker did not start */
    struct result result;
};

/* Starts zeroed, but for the tasks. */
struct inquiry {
    struct task *tasks;
    uint32_t count;
    bool open;
    bool charged;                  /* a case has been found to hang or lose the device, in this inquiry */
    double last_charge;            /* when that last happened in any */
    bool unsettled;                /* no case has run well alone since the last upset, which may yet bring a reset */
    const struct task *last_upset; /* whose it was; NULL if that is not known */
    struct text unexplained;       /* a line for each suspect of an upset that nobody repeated */
};

/* Takes over the result of a task that was running. */
void inquiry_take_result(struct inquiry *inquiry, struct task *task, struct result result, double now);
/* The task's worker did not start while others were there. */
void inquiry_take_refusal(struct inquiry *inquiry, struct task *task, enum setback setback);
/* For when nothing is running. Returns the next suspect to run, or NULL, and then the inquiry is closed. */
struct task *inquiry_next(struct inquiry *inquiry, double now);

#endif
