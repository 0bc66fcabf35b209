#include "runner/workers/isolation.h"

/* For so long after a case has hung, a lost device is put down to its reset. */
enum { RESET_SECONDS = 30 };

static bool is_hang_or_loss(const struct result *result)
{
    return result->verdict == VERDICT_TIMEOUT || result->transient == TRANSIENT_DEVICE_LOST;
}

static void blame(struct isolation *isolation, struct worker *worker, struct result result, double now)
{
    isolation->has_culprit = true;
    isolation->last_culprit_time = now;
    isolation->last_to_lose = worker;
    worker->result = result;
}

static void take_first(struct isolation *isolation, struct worker *worker, struct result result, double now)
{
    const bool lost = is_hang_or_loss(&result);
    const bool is_own = result.verdict == worker->request.known_verdict ||
                        (result.verdict == VERDICT_TIMEOUT && !worker->shared_the_device);
    isolation->is_active |= lost || result.transient;
    isolation->reset_may_follow |= lost;
    worker->state = REQUEST_DONE;
    if (lost && is_own) {
        blame(isolation, worker, result, now);
    } else if (isolation->is_active && (result.transient || verdict_is_bad(result.verdict))) {
        worker->state = REQUEST_AWAITS_ISOLATION;
        worker->first = result;
        /* With several hangs or losses, any of them may have the reset still to come. */
        if (lost)
            isolation->last_to_lose = worker->shared_the_device ? NULL : worker;
    } else {
        worker->result = result;
    }
}

static void take_isolated(struct isolation *isolation, struct worker *worker, struct result result, double now)
{
    /* A reset may come some time after its hang, and strike the next case. That one gets another isolated re-run. */
    const bool is_unclear =
        result.transient == TRANSIENT_DEVICE_LOST && isolation->reset_may_follow && isolation->last_to_lose != worker;
    isolation->reset_may_follow = is_hang_or_loss(&result);
    worker->state = is_unclear ? REQUEST_AWAITS_ISOLATION : REQUEST_RAN_ISOLATED;
    if (is_unclear) {
        isolation->last_to_lose = worker;
        result_clear(&result);
    } else if (is_hang_or_loss(&result)) {
        blame(isolation, worker, result, now);
    } else {
        worker->result = result;
    }
}

void isolation_take_result(struct isolation *isolation, struct worker *worker, struct result result, double now)
{
    (worker->state == REQUEST_RUNNING_ISOLATED ? take_isolated : take_first)(isolation, worker, result, now);
}

void isolation_take_refusal(struct isolation *isolation, struct worker *worker, enum transient transient)
{
    isolation->is_active = true;
    worker->state = REQUEST_AWAITS_ISOLATION;
    worker->first = (struct result){.transient = transient == TRANSIENT_SHORTAGE ? transient : TRANSIENT_NONE};
}

/* The one case that must have caused the hang or loss, though it did not do so again. NULL if none stands out. */
static struct worker *find_flake(struct isolation *isolation)
{
    struct worker *found[2] = {NULL, NULL}; /* among all hangs or losses, and among the hangs */
    uint32_t counts[2] = {0, 0};
    for (struct worker *worker = isolation->workers; worker < isolation->workers + isolation->count; worker++) {
        for (uint32_t hangs = 0; worker->state == REQUEST_RAN_ISOLATED && is_hang_or_loss(&worker->first) && hangs < 2;
             hangs++) {
            if (!hangs || worker->first.verdict == VERDICT_TIMEOUT) {
                found[hangs] = worker;
                counts[hangs]++;
            }
        }
    }
    return counts[0] == 1 ? found[0] : counts[1] == 1 ? found[1] : NULL;
}

/* A crash, or a shortage in a case that needs little, is the driver's even if the case then runs well. */
static bool must_stand(const struct worker *worker)
{
    const struct result *first = &worker->first;
    return !verdict_is_bad(worker->result.verdict) &&
           (first->cause == CAUSE_SIGNAL || (first->verdict == VERDICT_FAIL && first->transient == TRANSIENT_SHORTAGE));
}

static void conclude(struct isolation *isolation, double now)
{
    const bool explained = isolation->has_culprit || (isolation->last_culprit_time > 0 &&
                                                      now - isolation->last_culprit_time < (double)RESET_SECONDS);
    const struct worker *flake = explained ? NULL : find_flake(isolation);
    for (struct worker *worker = isolation->workers; worker < isolation->workers + isolation->count; worker++) {
        if (worker->state != REQUEST_RAN_ISOLATED)
            continue;
        struct result *result = &worker->result;
        if (!explained && !flake && is_hang_or_loss(&worker->first))
            text_printf(&isolation->unexplained, "  %s\n", worker->request.name);
        worker->shortages += worker->first.transient == TRANSIENT_SHORTAGE && !must_stand(worker) &&
                             result->transient != TRANSIENT_SHORTAGE;
        if (result->transient == TRANSIENT_SHORTAGE)
            result_set(result, result->verdict, result->kind, "%s, even with the device to itself", result->reason);
        if (worker == flake || must_stand(worker)) {
            const struct result alone = *result;
            *result = worker->first;
            result->alone = alone.verdict;
            worker->first = alone;
        } else if (worker->first.verdict && (is_hang_or_loss(result) || result->transient)) {
            result->alone = result->verdict;
        }
        result_clear(&worker->first);
        worker->state = REQUEST_DONE;
    }
    isolation->is_active = false;
    isolation->has_culprit = false;
}

struct worker *isolation_next(struct isolation *isolation, double now)
{
    for (struct worker *worker = isolation->workers; worker < isolation->workers + isolation->count; worker++) {
        if (worker->state == REQUEST_AWAITS_ISOLATION) {
            worker->state = REQUEST_RUNNING_ISOLATED;
            return worker;
        }
    }
    conclude(isolation, now);
    return NULL;
}
