#include "runner/harness/crew.h"

#include <stdlib.h>

#include "runner/harness/inquiry.h"
#include "runner/harness/seat.h"
#include "runner/os.h"

/* How long a reset is waited out. A device that has never worked in this run gets less. */
enum { BACK_OFF_SECONDS = 30, FIRST_BACK_OFF_SECONDS = 5, STARVATIONS_OF_A_SEAT = 2 };

#define SHORTEST_PAUSE 0.1
#define LONGEST_PAUSE 2.0

/* A lone worker that does not start is tried again, after ever longer pauses. */
struct back_off {
    double since; /* the first refusal; 0 while there is none */
    double until; /* the next try; 0 while none is due */
    uint32_t seat;
};

struct crew {
    struct crew_settings settings;
    struct tester tester;
    struct found_device device;
    enum exit_code broken;
    struct text error;
    struct inquiry inquiry;
    struct back_off back_off;
    struct seat seats[MAX_WORKERS];
    struct task tasks[MAX_WORKERS];
};

static bool is_running(const struct task *task)
{
    return task->state == TASK_RUNNING || task->state == TASK_ALONE;
}

static void vacate_all(struct crew *crew)
{
    for (uint32_t i = 0; i < crew->settings.size; i++)
        seat_vacate(&crew->seats[i]);
}

static bool is_lone(const struct crew *crew, uint32_t seat)
{
    for (uint32_t i = 0; i < crew->settings.size; i++)
        if (i != seat && (crew->seats[i].process || is_running(&crew->tasks[i])))
            return false;
    return true;
}

static void back_off(struct crew *crew, uint32_t index, enum exit_code code)
{
    const struct gpu_news *refusal = &crew->seats[index].refusal;
    const double now = os_seconds();
    const double since = crew->back_off.since > 0 ? crew->back_off.since : now;
    const int patience = crew->device.known ? BACK_OFF_SECONDS : refusal->setback ? FIRST_BACK_OFF_SECONDS : 0;
    crew->back_off = (struct back_off){since, now + MIN(MAX(now - since, SHORTEST_PAUSE), LONGEST_PAUSE), index};
    if (now - since < patience)
        return;
    crew->broken = crew->device.known ? EXIT_ERROR : code;
    if (patience)
        text_printf(&crew->error, "no worker could start for %d s: ", patience);
    text_append(&crew->error, text_string(&refusal->text));
}

static void take_refusal(struct crew *crew, uint32_t index)
{
    struct seat *seat = &crew->seats[index];
    const enum exit_code code = seat->refused;
    seat->refused = EXIT_EXPECTED;
    if (crew->device.known && !is_running(&crew->tasks[index]))
        return;
    if (is_lone(crew, index))
        back_off(crew, index, code);
    else if (crew->device.known)
        inquiry_take_refusal(&crew->inquiry, &crew->tasks[index], seat->refusal.setback);
}

static void launch(struct crew *crew, uint32_t index)
{
    struct task *task = &crew->tasks[index];
    task->had_company = false;
    for (struct task *other = crew->tasks; other < crew->tasks + crew->settings.size; other++)
        if (other != task && is_running(other))
            task->had_company = other->had_company = true;
    seat_submit(&crew->seats[index], &crew->settings.tester, task->request);
}

/* Every worker goes before each hearing and after the last: a reset has taken their devices, and they hold memory. */
static void launch_what_may_run(struct crew *crew)
{
    bool running = false;
    for (uint32_t i = 0; i < crew->settings.size; i++)
        running |= is_running(&crew->tasks[i]);
    if (crew->inquiry.open && !running) {
        vacate_all(crew);
        const struct task *suspect = inquiry_next(&crew->inquiry, os_seconds());
        if (suspect)
            launch(crew, (uint32_t)(suspect - crew->tasks));
    }
    for (uint32_t i = 0; !crew->inquiry.open && crew->back_off.since <= 0 && i < crew->settings.size; i++) {
        if (crew->tasks[i].state == TASK_HELD) {
            crew->tasks[i].state = TASK_RUNNING;
            launch(crew, i);
        }
    }
}

/* The claim that has waited longest goes first, and one that is over the whole budget goes alone. */
static void grant_memory(struct crew *crew)
{
    for (;;) {
        struct seat *next = NULL;
        uint64_t granted = 0;
        for (struct seat *seat = crew->seats; seat < crew->seats + crew->settings.size; seat++) {
            if (seat->clock != CLOCK_WAITS_FOR_MEMORY)
                granted += seat->claim;
            else if (seat->claim && (!next || seat->since < next->since))
                next = seat;
        }
        if (!next || (granted && granted + next->claim > crew->device.description.profile.memory_budget))
            return;
        seat_grant_memory(next);
    }
}

static void take_news(struct crew *crew)
{
    struct back_off *pause = &crew->back_off;
    for (uint32_t i = 0; i < crew->settings.size && !crew->broken; i++) {
        struct seat *seat = &crew->seats[i];
        if (seat->refused)
            take_refusal(crew, i);
        if (seat->result.verdict)
            inquiry_take_result(&crew->inquiry, &crew->tasks[i], seat_take_result(seat), os_seconds());
        if (i == pause->seat && seat->greeted)
            *pause = (struct back_off){0};
    }
    if (crew->broken)
        return;
    if (pause->until > 0 && os_seconds() >= pause->until) {
        pause->until = 0;
        if (crew->device.known)
            launch(crew, pause->seat);
        else
            seat_start(&crew->seats[pause->seat], &crew->settings.tester);
    }
    launch_what_may_run(crew);
    grant_memory(crew);
}

/* Waits until something happens or the time is up, and attends to every worker. */
static void attend(struct crew *crew, double until)
{
    struct os_process *processes[MAX_WORKERS];
    for (uint32_t i = 0; i < crew->settings.size; i++) {
        processes[i] = crew->seats[i].process;
        until = crew->seats[i].refused ? 0 : MIN(until, seat_deadline(&crew->seats[i]));
    }
    if (crew->back_off.until > 0)
        until = MIN(until, crew->back_off.until);
    os_wait(processes, crew->settings.size, until - os_seconds());
    for (uint32_t i = 0; i < crew->settings.size; i++)
        seat_attend(&crew->seats[i], &crew->device);
    take_news(crew);
}

static void open_in_process(struct crew *crew, const struct catalog *catalog)
{
    struct gpu_news news = {0};
    crew->settings.size = 1;
    crew->broken = tester_open(&crew->tester, &crew->settings.tester, catalog, &news);
    *(crew->broken ? &crew->error : &crew->device.notes) = news.text;
    if (!crew->broken)
        crew->device.description = *gpu_description(crew->tester.gpu);
}

enum exit_code crew_open(const struct crew_settings *settings, const struct catalog *catalog, struct crew **opened)
{
    struct crew *crew = allocate(1, sizeof *crew);
    *opened = crew;
    crew->settings = *settings;
    crew->inquiry = (struct inquiry){.tasks = crew->tasks, .count = settings->size};
    if (settings->in_process) {
        open_in_process(crew, catalog);
        return crew->broken;
    }
    for (uint32_t i = 0; i < settings->size; i++) {
        crew->seats[i].timeout = settings->timeout;
        seat_start(&crew->seats[i], &settings->tester);
    }
    while (!crew->device.known && !crew->broken && !os_interrupted())
        attend(crew, os_seconds() + 1);
    if (!crew->device.known && !crew->broken) {
        crew->broken = EXIT_ERROR;
        text_append(&crew->error, "interrupted before the first case");
    }
    return crew->broken;
}

static void forget_request(struct task *task)
{
    free((void *)task->request.name);
    free((void *)task->request.text);
    task->request = (struct request){0};
    task->state = TASK_FREE;
}

void crew_close(struct crew *crew, struct text *complaints)
{
    if (!crew)
        return;
    uint32_t closed = 0;
    for (uint32_t i = 0; i < crew->settings.size; i++) {
        closed += !crew_seat_is_open(crew, i);
        seat_close(&crew->seats[i], crew->broken ? NULL : complaints);
        forget_request(&crew->tasks[i]);
        result_clear(&crew->tasks[i].first);
        result_clear(&crew->tasks[i].result);
    }
    if (closed)
        text_printf(complaints, "%u of %u workers were given up, since memory or objects ran out; try a lower --jobs\n",
                    closed, crew->settings.size);
    if (crew_had_unexplained_reset(crew))
        text_printf(complaints,
                    "the device hung or was lost during these cases, and none of them does that alone; "
                    "--jobs 1 may find the cause:\n%s",
                    text_string(&crew->inquiry.unexplained));
    tester_close(&crew->tester);
    text_free(&crew->inquiry.unexplained);
    text_free(&crew->device.notes);
    text_free(&crew->error);
    free(crew);
}

const char *crew_error(const struct crew *crew)
{
    return text_string(&crew->error);
}

const struct device_description *crew_device(const struct crew *crew)
{
    return &crew->device.description;
}

const char *crew_device_notes(const struct crew *crew)
{
    return text_string(&crew->device.notes);
}

uint32_t crew_size(const struct crew *crew)
{
    return crew->settings.size;
}

bool crew_seat_is_open(const struct crew *crew, uint32_t seat)
{
    return seat == 0 || crew->tasks[seat].starvations < STARVATIONS_OF_A_SEAT;
}

bool crew_had_unexplained_reset(const struct crew *crew)
{
    return crew->inquiry.unexplained.length > 0;
}

void crew_set_timeout(struct crew *crew, uint32_t seat, double seconds)
{
    crew->seats[seat].timeout = seconds;
}

void crew_submit(struct crew *crew, uint32_t seat, struct request request)
{
    struct task *task = &crew->tasks[seat];
    if (crew->settings.in_process) {
        tester_run(&crew->tester, request, &task->result);
        task->state = TASK_DONE;
        return;
    }
    task->request = (struct request){duplicate(request.name), request.text ? duplicate(request.text) : NULL,
                                     request.foreseen, request.wants_program};
    task->state = TASK_HELD;
    launch_what_may_run(crew);
}

void crew_replace(struct crew *crew, uint32_t seat)
{
    if (crew->seats[seat].used)
        seat_vacate(&crew->seats[seat]);
}

enum crew_event crew_wait(struct crew *crew, double seconds, uint32_t *seat, struct result *result)
{
    const double until = os_seconds() + seconds;
    for (bool waited = false;; waited = true) {
        for (uint32_t i = 0; i < crew->settings.size; i++) {
            struct task *task = &crew->tasks[i];
            if (task->state == TASK_DONE && (*seat == NONE || *seat == i)) {
                *seat = i;
                *result = task->result;
                task->result = (struct result){0};
                forget_request(task);
                return CREW_RESULT;
            }
        }
        if (crew->broken)
            return CREW_BROKEN;
        if (os_interrupted())
            return CREW_INTERRUPTED;
        if (waited && os_seconds() >= until)
            return CREW_NOTHING_YET;
        attend(crew, MIN(until, os_seconds() + 1));
    }
}

const struct program *crew_program(const struct crew *crew, uint32_t seat)
{
    return &crew->seats[seat].program;
}

enum crew_event crew_run(struct crew *crew, uint32_t seat, struct request request, struct result *result)
{
    crew_submit(crew, seat, request);
    return crew_wait(crew, 1e9, &seat, result);
}
