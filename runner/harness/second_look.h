/*
 * Tells a steady failure from a flake, and from one that depends on order. A new worker costs as much as dozens of
 * cases, so unexpected results gather, and one new worker runs them all again, last first: none then follows a case
 * that it followed before. One that goes away is tried alone, and if it stays away, behind its forerunners.
 */
#ifndef VICT_RUNNER_HARNESS_SECOND_LOOK_H
#define VICT_RUNNER_HARNESS_SECOND_LOOK_H

#include "runner/harness/selection.h"

enum { REMEMBERED_JOBS = 16 };

/* The last jobs of a worker, oldest first. */
struct history {
    uint32_t count;
    uint32_t jobs[REMEMBERED_JOBS];
};

struct doubt {
    uint32_t job;
    struct result first;
    struct history forerunners;
    bool depends_on_order;
};

/* Those that wait. Starts zeroed; release `items` with free(). */
struct doubts {
    uint32_t count;
    struct doubt *items;
    double oldest;
    uint32_t reviews; /* so far */
};

/* Those that one seat is looking at, from the last. Starts zeroed; release `doubts` with free(). */
struct review {
    uint32_t count;
    struct doubt *doubts;
    enum { LOOK_FIRST_OF_ALL, LOOK_AGAIN, LOOK_ALONE, LOOK_IN_ORDER } stage;
    uint32_t replayed;
};

struct look {
    uint32_t job;
    bool fresh_worker;
    bool starts_doubt; /* the first look at this one */
};

enum finding_of_review { REVIEW_GOES_ON, REVIEW_STANDS, REVIEW_FLAKE };

void history_add(struct history *history, uint32_t job, const struct result *result);
/* Takes the doubt's result over. */
void doubts_add(struct doubts *doubts, const struct doubt *doubt, double now);
bool doubts_are_due(const struct doubts *doubts, double now);
/* Says in the result what the looks have shown. */
void doubt_explain(struct doubt *doubt, const struct jobs *jobs, bool depends_on_order);

void review_take_all(struct review *review, struct doubts *doubts);
struct doubt *review_current(const struct review *review);
struct look review_next_look(struct review *review);
/* Takes the result of that look. Unless the review goes on, the current doubt has left it, and is the caller's. */
enum finding_of_review review_take(struct review *review, const struct jobs *jobs, const struct result *result);

#endif
