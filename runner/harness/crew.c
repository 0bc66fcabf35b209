#include "runner/harness/crew.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/harness/worker.h"
#include "runner/os.h"

enum { KEPT_ERROR_BYTES = 8192, START_SECONDS = 20, EXIT_SECONDS = 5 };

/* A driver may gather memory for as long as its process lives, and a long run must not end in a false crash. */
enum { CASES_OF_A_WORKER = 2000 };

struct seat {
    struct os_process *process;
    bool greeted;
    bool busy;
    bool used;
    uint32_t executed; /* by this process */
    double timeout;
    double since; /* the start of the process until it greets, then of the request */
    struct text output;
    struct text errors;
    struct result result; /* VERDICT_NONE until it is there */
};

struct crew {
    struct crew_settings settings;
    struct tester tester;
    bool has_device;
    struct device_description device;
    enum exit_code broken;
    struct text error;
    struct seat seats[MAX_WORKERS];
};

static void start_worker(struct crew *crew, struct seat *seat)
{
    const struct tester_settings *settings = &crew->settings.tester;
    const char *arguments[10] = {os_executable_path(), WORKER_COMMAND, "--readback",
                                 readback_names[settings->readback]};
    uint32_t count = 4;
    if (settings->strict)
        arguments[count++] = "--strict";
    if (settings->gpu.validate)
        arguments[count++] = "--validate";
    if (settings->gpu.device) {
        arguments[count++] = "--device";
        arguments[count++] = settings->gpu.device;
    }
    seat->process = os_spawn(arguments);
    seat->greeted = false;
    seat->used = false;
    seat->executed = 0;
    seat->since = os_seconds();
    text_clear(&seat->output);
    text_clear(&seat->errors);
    if (!seat->process && !crew->broken) {
        crew->broken = EXIT_ERROR;
        text_printf(&crew->error, "cannot start a worker: %s", strerror(errno));
    }
}

static void keep_last_errors(struct text *errors)
{
    if (errors->length > KEPT_ERROR_BYTES) {
        memmove(errors->bytes, errors->bytes + errors->length - KEPT_ERROR_BYTES, KEPT_ERROR_BYTES + 1);
        errors->length = KEPT_ERROR_BYTES;
    }
}

static struct os_ending end_worker(struct seat *seat, double patience)
{
    const struct os_ending ending = os_end(seat->process, patience, &seat->errors);
    seat->process = NULL;
    keep_last_errors(&seat->errors);
    return ending;
}

static void attach_errors(struct seat *seat)
{
    if (seat->errors.length && seat->result.verdict >= VERDICT_WARN) {
        result_add_details(&seat->result, "standard error:");
        result_add_details(&seat->result, text_string(&seat->errors));
    }
    text_clear(&seat->errors);
}

static void fail_to_start(struct crew *crew, const struct seat *seat, const char *what, const char *how)
{
    if (crew->broken)
        return;
    crew->broken = EXIT_ERROR;
    text_printf(&crew->error, "the driver %s while a worker was starting (%s)%s", what, how,
                seat->errors.length ? ":\n" : "");
    text_append_printable(&crew->error, text_string(&seat->errors), true);
}

static void take_greeting(struct crew *crew, struct seat *seat, const char *line)
{
    struct device_description device;
    struct text error = {0};
    enum exit_code code = worker_read_greeting(line, &device, &error);
    if (code == EXIT_EXPECTED && crew->has_device &&
        memcmp(&device.identity, &crew->device.identity, sizeof device.identity) != 0) {
        text_printf(&error, "a new worker found %s where %s was before", device.identity.name,
                    crew->device.identity.name);
        code = EXIT_ERROR;
    }
    if (code == EXIT_EXPECTED) {
        crew->device = device;
        crew->has_device = true;
    } else if (!crew->broken) {
        crew->broken = crew->has_device ? EXIT_ERROR : code;
        text_append(&crew->error, text_string(&error));
    }
    text_free(&error);
    seat->greeted = true;
    seat->since = os_seconds();
    text_clear(&seat->errors);
}

static void take_result(struct seat *seat, const char *line)
{
    if (!worker_read_result(line, &seat->result))
        result_set(&seat->result, VERDICT_CRASH, "garbled result", "the worker's answer was garbled");
    seat->executed += seat->result.verdict != VERDICT_SKIP;
    os_receive(seat->process, OS_ERRORS, &seat->errors);
    if (seat->result.verdict == VERDICT_CRASH)
        end_worker(seat, 0);
    keep_last_errors(&seat->errors);
    attach_errors(seat);
}

static void take_lines(struct crew *crew, struct seat *seat)
{
    struct text *output = &seat->output;
    for (char *end = NULL; seat->process && (end = strchr(text_string(output), '\n'));) {
        *end = '\0';
        if (!seat->greeted)
            take_greeting(crew, seat, output->bytes);
        else if (seat->busy && !seat->result.verdict)
            take_result(seat, output->bytes);
        output->length -= (size_t)(end + 1 - output->bytes);
        memmove(output->bytes, end + 1, output->length + 1);
    }
}

static void note_death(struct crew *crew, struct seat *seat)
{
    const struct os_ending ending = end_worker(seat, EXIT_SECONDS);
    if (!seat->greeted) {
        fail_to_start(crew, seat, "died", ending.text);
    } else if (seat->busy && !seat->result.verdict) {
        const bool own =
            ending.exited && ending.code == EXIT_ERROR && strstr(text_string(&seat->errors), "vict: internal error");
        result_set(&seat->result, own ? VERDICT_ERROR : VERDICT_CRASH, ending.text, "the worker ended with %s",
                   ending.text);
        seat->result.seconds = os_seconds() - seat->since;
        attach_errors(seat);
    }
}

static double deadline(const struct seat *seat)
{
    if (!seat->process || (seat->greeted && (!seat->busy || seat->result.verdict)))
        return 1e30;
    return seat->since + (seat->greeted ? seat->timeout : MAX(seat->timeout, START_SECONDS));
}

static void note_hang(struct crew *crew, struct seat *seat)
{
    end_worker(seat, 0);
    if (!seat->greeted) {
        fail_to_start(crew, seat, "hung", "it was killed");
        return;
    }
    result_set(&seat->result, VERDICT_TIMEOUT, "hang", "no result after %g s", seat->timeout);
    seat->result.seconds = seat->timeout;
    attach_errors(seat);
}

/* Waits until something happens or the time is up, and attends to every worker. */
static void attend(struct crew *crew, double until)
{
    struct os_process *processes[MAX_WORKERS];
    for (uint32_t i = 0; i < crew->settings.size; i++) {
        processes[i] = crew->seats[i].process;
        until = MIN(until, deadline(&crew->seats[i]));
    }
    os_wait(processes, crew->settings.size, until - os_seconds());
    for (struct seat *seat = crew->seats; seat < crew->seats + crew->settings.size; seat++) {
        if (!seat->process)
            continue;
        const bool late = os_seconds() > deadline(seat);
        os_receive(seat->process, OS_ERRORS, &seat->errors);
        keep_last_errors(&seat->errors);
        const bool alive = os_receive(seat->process, OS_OUTPUT, &seat->output);
        take_lines(crew, seat);
        if (seat->process && !alive)
            note_death(crew, seat);
        else if (late && os_seconds() > deadline(seat))
            note_hang(crew, seat);
    }
}

enum exit_code crew_open(const struct crew_settings *settings, const struct catalog *catalog, struct crew **opened)
{
    struct crew *crew = allocate(1, sizeof *crew);
    *opened = crew;
    crew->settings = *settings;
    if (settings->in_process) {
        crew->settings.size = 1;
        crew->broken = tester_open(&crew->tester, &settings->tester, catalog, &crew->error);
        if (!crew->broken)
            crew->device = *gpu_description(crew->tester.gpu);
        return crew->broken;
    }
    for (uint32_t i = 0; i < settings->size && !crew->broken; i++) {
        crew->seats[i].timeout = settings->timeout;
        start_worker(crew, &crew->seats[i]);
    }
    while (!crew->has_device && !crew->broken && !os_interrupted())
        attend(crew, os_seconds() + 1);
    if (!crew->has_device && !crew->broken) {
        crew->broken = EXIT_ERROR;
        text_append(&crew->error, "interrupted before the first case");
    }
    return crew->broken;
}

void crew_close(struct crew *crew, struct text *complaints)
{
    if (!crew)
        return;
    for (struct seat *seat = crew->seats; seat < crew->seats + crew->settings.size; seat++) {
        const bool idle = seat->greeted && !seat->busy && !crew->broken;
        const struct os_ending ending =
            seat->process ? end_worker(seat, idle ? EXIT_SECONDS : 0) : (struct os_ending){.exited = true};
        if (idle && (!ending.exited || ending.code != 0)) {
            text_printf(complaints, "after its last case, a worker ended with %s\n", ending.text);
            text_append_printable(complaints, text_string(&seat->errors), true);
        }
        result_clear(&seat->result);
        text_free(&seat->output);
        text_free(&seat->errors);
    }
    tester_close(&crew->tester);
    text_free(&crew->error);
    free(crew);
}

const char *crew_error(const struct crew *crew)
{
    return text_string(&crew->error);
}

const struct device_description *crew_device(const struct crew *crew)
{
    return &crew->device;
}

uint32_t crew_size(const struct crew *crew)
{
    return crew->settings.size;
}

void crew_set_timeout(struct crew *crew, uint32_t seat, double seconds)
{
    crew->seats[seat].timeout = seconds;
}

void crew_submit(struct crew *crew, uint32_t seat, struct request request)
{
    struct seat *taken = &crew->seats[seat];
    taken->busy = true;
    if (crew->settings.in_process) {
        tester_run(&crew->tester, request, &taken->result);
        return;
    }
    if (taken->executed >= CASES_OF_A_WORKER)
        crew_replace(crew, seat);
    if (!taken->process)
        start_worker(crew, taken);
    if (!taken->process)
        return;
    if (taken->greeted)
        taken->since = os_seconds();
    taken->used = true;
    struct text line = {0};
    worker_write_request(request, &line);
    os_send(taken->process, line.bytes, line.length);
    text_free(&line);
}

void crew_replace(struct crew *crew, uint32_t seat)
{
    if (crew->seats[seat].process && crew->seats[seat].used)
        end_worker(&crew->seats[seat], 0);
}

enum crew_event crew_wait(struct crew *crew, double seconds, uint32_t *seat, struct result *result)
{
    const double until = os_seconds() + seconds;
    for (bool waited = false;; waited = true) {
        for (uint32_t i = 0; i < crew->settings.size; i++) {
            if (crew->seats[i].result.verdict && (*seat == NONE || *seat == i)) {
                *seat = i;
                *result = crew->seats[i].result;
                crew->seats[i].result = (struct result){0};
                crew->seats[i].busy = false;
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

enum crew_event crew_run(struct crew *crew, uint32_t seat, struct request request, struct result *result)
{
    crew_submit(crew, seat, request);
    return crew_wait(crew, 1e9, &seat, result);
}
