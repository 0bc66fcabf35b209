#include "runner/workers/worker_pool.h"

#include <stdlib.h>

#include "runner/os.h"
#include "runner/workers/isolation.h"
#include "runner/workers/worker.h"

/* How long a reset is waited out. A device that has never worked in this run gets less. */
enum { BACK_OFF_SECONDS = 30, FIRST_BACK_OFF_SECONDS = 5, MAX_SHORTAGES_OF_A_WORKER = 2 };

#define SHORTEST_PAUSE 0.1
#define LONGEST_PAUSE 2.0

/* A lone worker that does not start is tried again, after ever longer pauses. */
struct back_off {
    double since; /* the first refusal; 0 while there is none */
    double until; /* the next try; 0 while none is due */
    uint32_t index;
};

struct worker_pool {
    struct pool_settings settings;
    struct tester tester;
    struct worker_shared shared;
    enum exit_code broken;
    struct text error;
    struct isolation isolation;
    struct back_off back_off;
    struct worker workers[MAX_WORKERS];
};

static bool is_running(const struct worker *worker)
{
    return worker->state == REQUEST_RUNNING || worker->state == REQUEST_RUNNING_ISOLATED;
}

static void stop_all(struct worker_pool *pool)
{
    for (uint32_t i = 0; i < pool->settings.size; i++)
        worker_stop_after_loss(&pool->workers[i]);
}

static bool is_lone(const struct worker_pool *pool, uint32_t index)
{
    for (uint32_t i = 0; i < pool->settings.size; i++)
        if (i != index && (pool->workers[i].process || is_running(&pool->workers[i])))
            return false;
    return true;
}

static void back_off(struct worker_pool *pool, uint32_t index, enum exit_code code)
{
    const struct gpu_news *refusal = &pool->workers[index].refusal;
    const double now = os_seconds();
    const double since = pool->back_off.since > 0 ? pool->back_off.since : now;
    const int patience = pool->shared.has_device ? BACK_OFF_SECONDS : refusal->transient ? FIRST_BACK_OFF_SECONDS : 0;
    pool->back_off = (struct back_off){since, now + MIN(MAX(now - since, SHORTEST_PAUSE), LONGEST_PAUSE), index};
    if (now - since < patience)
        return;
    pool->broken = pool->shared.has_device ? EXIT_ERROR : code;
    if (patience)
        text_printf(&pool->error, "no worker could start for %d s: ", patience);
    text_append(&pool->error, text_string(&refusal->text));
}

static void take_refusal(struct worker_pool *pool, uint32_t index)
{
    struct worker *worker = &pool->workers[index];
    const enum exit_code code = worker->refused;
    worker->refused = EXIT_EXPECTED;
    if (pool->shared.has_device && !is_running(&pool->workers[index]))
        return;
    if (is_lone(pool, index))
        back_off(pool, index, code);
    else if (pool->shared.has_device)
        isolation_take_refusal(&pool->isolation, &pool->workers[index], worker->refusal.transient);
}

static void launch(struct worker_pool *pool, uint32_t index)
{
    struct worker *worker = &pool->workers[index];
    worker->shared_the_device = false;
    for (struct worker *other = pool->workers; other < pool->workers + pool->settings.size; other++)
        if (other != worker && is_running(other))
            worker->shared_the_device = other->shared_the_device = true;
    worker_send_request(worker);
}

/*
 * Stops all workers before each isolated re-run, so that the case has the GPU to itself, and after the last, since a
 * reset has taken their devices.
 */
static void launch_what_may_run(struct worker_pool *pool)
{
    bool running = false;
    for (uint32_t i = 0; i < pool->settings.size; i++)
        running |= is_running(&pool->workers[i]);
    if (pool->isolation.is_active && !running) {
        stop_all(pool);
        const struct worker *isolated = isolation_next(&pool->isolation, os_seconds());
        if (isolated)
            launch(pool, (uint32_t)(isolated - pool->workers));
    }
    for (uint32_t i = 0; !pool->isolation.is_active && pool->back_off.since <= 0 && i < pool->settings.size; i++) {
        if (pool->workers[i].state == REQUEST_HELD) {
            pool->workers[i].state = REQUEST_RUNNING;
            launch(pool, i);
        }
    }
}

/* The claim that has waited longest goes first, and one that is over the whole budget goes alone. */
static void grant_memory(struct worker_pool *pool)
{
    for (;;) {
        struct worker *next = NULL;
        uint64_t granted = 0;
        for (struct worker *worker = pool->workers; worker < pool->workers + pool->settings.size; worker++) {
            if (worker->clock != CLOCK_WAITS_FOR_MEMORY)
                granted += worker->claim;
            else if (worker->claim && (!next || worker->since < next->since))
                next = worker;
        }
        if (!next || (granted && granted + next->claim > pool->shared.device.profile.memory_budget))
            return;
        worker_grant_memory(next);
    }
}

static void take_news(struct worker_pool *pool)
{
    struct back_off *pause = &pool->back_off;
    for (uint32_t i = 0; i < pool->settings.size && !pool->broken; i++) {
        struct worker *worker = &pool->workers[i];
        if (worker->refused)
            take_refusal(pool, i);
        if (worker->answer.verdict)
            isolation_take_result(&pool->isolation, &pool->workers[i], worker_take_answer(worker), os_seconds());
        if (i == pause->index && worker->greeted)
            *pause = (struct back_off){0};
    }
    if (pool->broken)
        return;
    if (pause->until > 0 && os_seconds() >= pause->until) {
        pause->until = 0;
        if (pool->shared.has_device)
            launch(pool, pause->index);
        else
            worker_start(&pool->workers[pause->index]);
    }
    launch_what_may_run(pool);
    grant_memory(pool);
}

/* Waits until something happens or the time is up, and polls every worker. */
static void poll_workers(struct worker_pool *pool, double until)
{
    struct os_process *processes[MAX_WORKERS];
    for (uint32_t i = 0; i < pool->settings.size; i++) {
        processes[i] = pool->workers[i].process;
        until = pool->workers[i].refused ? 0 : MIN(until, worker_deadline(&pool->workers[i]));
    }
    if (pool->back_off.until > 0)
        until = MIN(until, pool->back_off.until);
    os_wait(processes, pool->settings.size, until - os_seconds());
    for (uint32_t i = 0; i < pool->settings.size; i++)
        worker_poll(&pool->workers[i]);
    take_news(pool);
}

static void open_in_process(struct worker_pool *pool, const struct catalog *catalog)
{
    struct gpu_news news = {0};
    pool->settings.size = 1;
    pool->broken = tester_open(&pool->tester, &pool->settings.tester, catalog, &news);
    *(pool->broken ? &pool->error : &pool->shared.device_notes) = news.text;
    if (!pool->broken)
        pool->shared.device = *gpu_description(pool->tester.gpu);
}

enum exit_code workers_open(const struct pool_settings *settings, const struct catalog *catalog,
                            struct worker_pool **opened)
{
    struct worker_pool *pool = allocate(1, sizeof *pool);
    *opened = pool;
    pool->settings = *settings;
    pool->shared.settings = settings->tester;
    pool->shared.passes_output_on = settings->passes_output_on;
    pool->isolation = (struct isolation){.workers = pool->workers, .count = settings->size};
    if (settings->in_process) {
        open_in_process(pool, catalog);
        return pool->broken;
    }
    for (uint32_t i = 0; i < settings->size; i++) {
        pool->workers[i].timeout = settings->timeout;
        pool->workers[i].shared = &pool->shared;
        worker_start(&pool->workers[i]);
    }
    while (!pool->shared.has_device && !pool->broken && !os_interrupted())
        poll_workers(pool, os_seconds() + 1);
    if (!pool->shared.has_device && !pool->broken) {
        pool->broken = EXIT_ERROR;
        text_append(&pool->error, "interrupted before the first case");
    }
    return pool->broken;
}

static void forget_request(struct worker *worker)
{
    free((void *)worker->request.name);
    free((void *)worker->request.text);
    worker->request = (struct request){0};
    worker->state = REQUEST_NONE;
}

uint32_t workers_close(struct worker_pool *pool, struct text *complaints)
{
    if (!pool)
        return 0;
    uint32_t closed = 0;
    for (uint32_t i = 0; i < pool->settings.size; i++) {
        closed += !workers_is_usable(pool, i);
        if (pool->broken)
            worker_stop_after_loss(&pool->workers[i]);
        worker_close(&pool->workers[i]);
        forget_request(&pool->workers[i]);
    }
    const uint32_t crashed_exits = pool->shared.crashed_exits;
    text_append(complaints, text_string(&pool->shared.complaints));
    text_free(&pool->shared.complaints);
    if (closed)
        text_printf(complaints, "%u of %u workers were given up, since memory or objects ran out; try a lower --jobs\n",
                    closed, pool->settings.size);
    if (workers_had_unexplained_reset(pool))
        text_printf(complaints,
                    "the device hung or was lost during these cases, and none of them does that alone; "
                    "--jobs 1 may find the cause:\n%s",
                    text_string(&pool->isolation.unexplained));
    tester_close(&pool->tester);
    text_free(&pool->isolation.unexplained);
    text_free(&pool->shared.device_notes);
    text_free(&pool->error);
    free(pool);
    return crashed_exits;
}

const char *workers_error(const struct worker_pool *pool)
{
    return text_string(&pool->error);
}

const struct device_description *workers_device(const struct worker_pool *pool)
{
    return &pool->shared.device;
}

const char *workers_device_notes(const struct worker_pool *pool)
{
    return text_string(&pool->shared.device_notes);
}

uint32_t workers_count(const struct worker_pool *pool)
{
    return pool->settings.size;
}

bool workers_is_usable(const struct worker_pool *pool, uint32_t index)
{
    return index == 0 || pool->workers[index].shortages < MAX_SHORTAGES_OF_A_WORKER;
}

bool workers_had_unexplained_reset(const struct worker_pool *pool)
{
    return pool->isolation.unexplained.length > 0;
}

void workers_set_timeout(struct worker_pool *pool, uint32_t index, double seconds)
{
    pool->workers[index].timeout = seconds;
}

void workers_submit(struct worker_pool *pool, uint32_t index, struct request request)
{
    struct worker *worker = &pool->workers[index];
    if (pool->settings.in_process) {
        tester_run(&pool->tester, request, &worker->result);
        worker->state = REQUEST_DONE;
        return;
    }
    worker->request = request;
    worker->request.name = duplicate(request.name);
    worker->request.text = request.text ? duplicate(request.text) : NULL;
    worker->state = REQUEST_HELD;
    launch_what_may_run(pool);
}

const struct request *workers_request(const struct worker_pool *pool, uint32_t index)
{
    return pool->workers[index].state == REQUEST_NONE ? NULL : &pool->workers[index].request;
}

void workers_replace(struct worker_pool *pool, uint32_t index)
{
    if (pool->workers[index].used)
        worker_stop(&pool->workers[index]);
}

enum pool_event workers_wait(struct worker_pool *pool, double seconds, uint32_t *index, struct result *result)
{
    const double until = os_seconds() + seconds;
    for (bool waited = false;; waited = true) {
        for (uint32_t i = 0; i < pool->settings.size; i++) {
            struct worker *worker = &pool->workers[i];
            if (worker->state == REQUEST_DONE && (*index == NONE || *index == i)) {
                *index = i;
                *result = worker->result;
                worker->result = (struct result){0};
                forget_request(worker);
                return POOL_RESULT;
            }
        }
        if (pool->broken)
            return POOL_BROKEN;
        if (os_interrupted())
            return POOL_INTERRUPTED;
        if (waited && os_seconds() >= until)
            return POOL_NOTHING_YET;
        poll_workers(pool, MIN(until, os_seconds() + 1));
    }
}

const struct program *workers_program(const struct worker_pool *pool, uint32_t index)
{
    return &pool->workers[index].program;
}

enum pool_event workers_run(struct worker_pool *pool, uint32_t index, struct request request, struct result *result)
{
    workers_submit(pool, index, request);
    return workers_wait(pool, 1e9, &index, result);
}
