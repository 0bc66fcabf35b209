#include "runner/harness/inquiry.h"

/* For so long after a case has hung, a lost device is put down to its reset. */
enum { RESET_SECONDS = 30 };

static bool is_upset(const struct result *result)
{
    return result->verdict == VERDICT_TIMEOUT || result->setback == SETBACK_LOST;
}

static void charge(struct inquiry *inquiry, struct task *task, struct result result, double now)
{
    inquiry->charged = true;
    inquiry->last_charge = now;
    inquiry->last_upset = task;
    task->result = result;
}

static void take_first(struct inquiry *inquiry, struct task *task, struct result result, double now)
{
    const bool upset = is_upset(&result);
    const bool is_own =
        result.verdict == task->request.foreseen || (result.verdict == VERDICT_TIMEOUT && !task->had_company);
    inquiry->open |= upset || result.setback;
    inquiry->unsettled |= upset;
    task->state = TASK_DONE;
    if (upset && is_own) {
        charge(inquiry, task, result, now);
    } else if (inquiry->open && (result.setback || verdict_is_bad(result.verdict))) {
        task->state = TASK_SUSPECT;
        task->first = result;
        /* With several upsets, any of them may have the reset still to come. */
        if (upset)
            inquiry->last_upset = task->had_company ? NULL : task;
    } else {
        task->result = result;
    }
}

static void take_alone(struct inquiry *inquiry, struct task *task, struct result result, double now)
{
    /* A reset may come some time after its hang, and strike the next suspect. That one gets another hearing. */
    const bool doubtful = result.setback == SETBACK_LOST && inquiry->unsettled && inquiry->last_upset != task;
    inquiry->unsettled = is_upset(&result);
    task->state = doubtful ? TASK_SUSPECT : TASK_HEARD;
    if (doubtful) {
        inquiry->last_upset = task;
        result_clear(&result);
    } else if (is_upset(&result)) {
        charge(inquiry, task, result, now);
    } else {
        task->result = result;
    }
}

void inquiry_take_result(struct inquiry *inquiry, struct task *task, struct result result, double now)
{
    (task->state == TASK_ALONE ? take_alone : take_first)(inquiry, task, result, now);
}

void inquiry_take_refusal(struct inquiry *inquiry, struct task *task, enum setback setback)
{
    inquiry->open = true;
    task->state = TASK_SUSPECT;
    task->first = (struct result){.setback = setback == SETBACK_STARVED ? setback : SETBACK_NONE};
}

/* The one suspect that must have caused the upset, though it did not do so again. NULL if none stands out. */
static struct task *find_flake(struct inquiry *inquiry)
{
    struct task *found[2] = {NULL, NULL}; /* among all upsets, and among the hangs */
    uint32_t counts[2] = {0, 0};
    for (struct task *task = inquiry->tasks; task < inquiry->tasks + inquiry->count; task++) {
        for (uint32_t hangs = 0; task->state == TASK_HEARD && is_upset(&task->first) && hangs < 2; hangs++) {
            if (!hangs || task->first.verdict == VERDICT_TIMEOUT) {
                found[hangs] = task;
                counts[hangs]++;
            }
        }
    }
    return counts[0] == 1 ? found[0] : counts[1] == 1 ? found[1] : NULL;
}

static void conclude(struct inquiry *inquiry, double now)
{
    const bool explained = inquiry->charged || (inquiry->last_charge > 0 && now - inquiry->last_charge < RESET_SECONDS);
    const struct task *flake = explained ? NULL : find_flake(inquiry);
    for (struct task *task = inquiry->tasks; task < inquiry->tasks + inquiry->count; task++) {
        if (task->state != TASK_HEARD)
            continue;
        struct result *result = &task->result;
        if (!explained && !flake && is_upset(&task->first))
            text_printf(&inquiry->unexplained, "  %s\n", task->request.name);
        task->starvations += task->first.setback == SETBACK_STARVED && result->setback != SETBACK_STARVED;
        if (result->setback == SETBACK_STARVED)
            result_set(result, result->verdict, result->kind, "%s, even with the device to itself", result->reason);
        if (task == flake) {
            const struct result alone = *result;
            *result = task->first;
            result->alone = alone.verdict;
            task->first = alone;
        } else if (task->first.verdict && is_upset(result)) {
            result->alone = result->verdict;
        }
        result_clear(&task->first);
        task->state = TASK_DONE;
    }
    inquiry->open = false;
    inquiry->charged = false;
}

struct task *inquiry_next(struct inquiry *inquiry, double now)
{
    for (struct task *task = inquiry->tasks; task < inquiry->tasks + inquiry->count; task++) {
        if (task->state == TASK_SUSPECT) {
            task->state = TASK_ALONE;
            return task;
        }
    }
    conclude(inquiry, now);
    return NULL;
}
