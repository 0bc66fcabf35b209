#include "runner/workers/worker.h"

#include <errno.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "runner/os.h"
#include "runner/workers/protocol.h"

enum { KEPT_ERROR_BYTES = 8192, START_SECONDS = 20, EXIT_SECONDS = 30, EXIT_AFTER_LOSS_SECONDS = 1, OWN_SECONDS = 900 };

/* A driver may gather memory for as long as its process lives, and a long run must not end in a false crash. */
enum { CASES_OF_A_WORKER = 2000 };

/* Shader dumps are long. */
enum { PASSED_ERROR_BYTES = 64 << 20 };

#define NEVER_SECONDS 1e30

void worker_start(struct worker *worker)
{
    const struct tester_settings *settings = &worker->shared->settings;
    const char *arguments[20] = {os_executable_path(), WORKER_COMMAND, "--readback", readback_name(settings->readback)};
    uint32_t count = 4;
    if (settings->strict)
        arguments[count++] = "--strict";
    if (settings->no_compare)
        arguments[count++] = "--no-compare";
    if (settings->gpu.validate)
        arguments[count++] = "--validate";
    if (settings->gpu.debugging.names_all)
        arguments[count++] = "--names";
    if (settings->gpu.minimal.is_on)
        arguments[count++] = "--minimal";
    if (*settings->gpu.without) {
        arguments[count++] = "--without";
        arguments[count++] = settings->gpu.without;
    }
    if (settings->gpu.device) {
        arguments[count++] = "--device";
        arguments[count++] = settings->gpu.device;
    }
    worker->process = os_spawn(arguments);
    const int cause = errno;
    worker->is_alive = false;
    worker->greeted = false;
    worker->used = false;
    worker->ran_excused_case = worker->had_fatal_error = worker->is_out_of_memory = false;
    worker->other_thread_crashed = false;
    worker->executed = 0;
    worker->process_number = ++worker->shared->process_count;
    worker->since = os_seconds();
    worker->refused = worker->process ? EXIT_EXPECTED : EXIT_ERROR;
    worker->refusal.transient = TRANSIENT_NONE;
    text_clear(&worker->output);
    text_clear(&worker->errors);
    text_clear(&worker->refusal.text);
    if (!worker->process)
        text_printf(&worker->refusal.text, "cannot start %s as a worker: %s%s", arguments[0], strerror(cause),
                    os_spawn_advice(cause));
}

static void keep_last(struct text *errors, size_t most)
{
    if (errors->length > most) {
        memmove(errors->bytes, errors->bytes + errors->length - most, most + 1);
        errors->length = most;
    }
}

static void keep_last_errors(struct worker *worker)
{
    keep_last(&worker->errors, worker->shared->passes_output_on ? PASSED_ERROR_BYTES : KEPT_ERROR_BYTES);
}

static struct os_ending end_process(struct worker *worker, double patience)
{
    const struct os_ending ending = os_end(worker->process, patience, &worker->errors);
    worker->process = NULL;
    worker->claim = 0;
    keep_last_errors(worker);
    return ending;
}

static bool is_crash(const struct os_ending *ending)
{
    return !ending->exited && !ending->killed;
}

/* Of a process that had no case to run. A case that is known to go wrong may have damaged it. */
static void note_exit(struct worker *worker, const struct os_ending *ending)
{
    struct worker_shared *shared = worker->shared;
    if (ending->exited && ending->code == 0)
        return;
    shared->crashed_exits += is_crash(ending) && !worker->ran_excused_case;
    text_printf(&shared->complaints, "after its last case, a worker ended with %s\n", ending->text);
    text_append_printable(&shared->complaints, text_string(&worker->errors), true);
}

void worker_stop(struct worker *worker)
{
    if (!worker->process)
        return;
    /* One that is still starting has run nothing, but its driver may have data to write too. */
    const bool is_idle = !worker->busy;
    const struct os_ending ending = end_process(worker, !is_idle          ? 0
                                                        : worker->greeted ? EXIT_SECONDS
                                                                          : EXIT_AFTER_LOSS_SECONDS);
    if (is_idle && worker->greeted)
        note_exit(worker, &ending);
}

void worker_stop_after_loss(struct worker *worker)
{
    if (worker->process)
        end_process(worker, EXIT_AFTER_LOSS_SECONDS);
}

static void set_clock(struct worker *worker, enum worker_clock clock)
{
    const double now = os_seconds();
    worker->driver_seconds += worker->clock == CLOCK_DRIVER ? now - worker->since : 0;
    worker->clock = clock;
    worker->since = now;
}

void worker_send_request(struct worker *worker)
{
    if (worker->executed >= CASES_OF_A_WORKER)
        worker_stop(worker);
    if (!worker->process)
        worker_start(worker);
    if (!worker->process)
        return;
    if (worker->greeted)
        worker->since = os_seconds();
    for (enum program_part part = 0; part < PROGRAM_PART_COUNT; part++)
        text_clear(&worker->program.parts[part]);
    worker->busy = true;
    worker->used = true;
    worker->ran_excused_case |= worker->request.is_excused;
    worker->clock = CLOCK_OWN;
    worker->driver_seconds = 0;
    struct text line = {0};
    protocol_write_request(worker->request, &line);
    os_send(worker->process, line.bytes, line.length);
    text_free(&line);
}

void worker_grant_memory(struct worker *worker)
{
    set_clock(worker, CLOCK_DRIVER);
    os_send(worker->process, WORKER_GRANT, strlen(WORKER_GRANT));
}

static void pass_errors_on(const struct worker *worker, const char *where)
{
    if (worker->errors.length && worker->shared->passes_output_on) {
        struct text output = {0};
        text_append_printable(&output, text_string(&worker->errors), true);
        (void)fprintf(stderr, "vict: the driver's output in %s:\n%s", where, text_string(&output));
        text_free(&output);
    }
}

static void attach_errors(struct worker *worker)
{
    pass_errors_on(worker, worker->request.name);
    keep_last(&worker->errors, KEPT_ERROR_BYTES);
    if (worker->errors.length && verdict_is_finding(worker->answer.verdict)) {
        result_add_details(&worker->answer, "standard error:");
        result_add_details(&worker->answer, text_string(&worker->errors));
    }
    text_clear(&worker->errors);
}

static void fail_to_start(struct worker *worker, const char *what, const char *how)
{
    worker->refused = EXIT_ERROR;
    worker->busy = false;
    if (worker->is_alive)
        text_printf(&worker->refusal.text, "the driver %s while a worker was starting (%s)", what, how);
    else
        text_printf(&worker->refusal.text, "cannot start %s as a worker: it %s before it had loaded any driver (%s)%s",
                    os_executable_path(), what, how, os_spawn_advice(ENOEXEC));
    text_append(&worker->refusal.text, worker->errors.length ? ":\n" : "");
    text_append_printable(&worker->refusal.text, text_string(&worker->errors), true);
}

static void take_greeting(struct worker *worker, const char *line)
{
    struct device_description device;
    worker->refused = protocol_read_greeting(line, &device, &worker->refusal);
    if (!worker->refused && worker->shared->has_device &&
        memcmp(&device.identity, &worker->shared->device.identity, sizeof device.identity) != 0) {
        text_printf(&worker->refusal.text, "a new worker found %s where %s was before", device.identity.name,
                    worker->shared->device.identity.name);
        worker->refused = EXIT_ERROR;
    }
    if (worker->refused) {
        worker->busy = false;
        end_process(worker, 0);
        return;
    }
    if (!worker->shared->has_device)
        text_append(&worker->shared->device_notes, text_string(&worker->refusal.text));
    worker->shared->device = device;
    worker->shared->has_device = true;
    worker->greeted = true;
    worker->since = os_seconds();
    pass_errors_on(worker, "the start of a worker");
    text_clear(&worker->errors);
}

static void take_result(struct worker *worker)
{
    worker->executed += result_was_tried(&worker->answer);
    worker->claim = 0;
    os_receive(worker->process, OS_ERRORS, &worker->errors);
    if (worker->answer.verdict == VERDICT_CRASH)
        worker_stop_after_loss(worker);
    keep_last_errors(worker);
    attach_errors(worker);
}

static void take_message(struct worker *worker, const char *line)
{
    switch (protocol_read_message(line, &worker->answer, &worker->program, &worker->claim)) {
    case MESSAGE_LEAVES_DRIVER:
        set_clock(worker, CLOCK_OWN);
        break;
    case MESSAGE_ENTERS_DRIVER:
        set_clock(worker, CLOCK_DRIVER);
        break;
    case MESSAGE_CLAIMS_MEMORY:
        set_clock(worker, CLOCK_WAITS_FOR_MEMORY);
        break;
    case MESSAGE_PROGRAM_PART:
        break;
    case MESSAGE_OUT_OF_MEMORY:
        worker->is_out_of_memory = worker->had_fatal_error = true;
        break;
    case MESSAGE_FATAL:
        worker->had_fatal_error = true;
        break;
    case MESSAGE_GARBLED:
        result_set(&worker->answer, VERDICT_CRASH, "garbled result", "the worker's answer was garbled");
        take_result(worker);
        break;
    case MESSAGE_RESULT:
        take_result(worker);
        break;
    }
}

static void take_lines(struct worker *worker)
{
    struct text *output = &worker->output;
    for (char *end = NULL; worker->process && (end = strchr(text_string(output), '\n'));) {
        *end = '\0';
        if (!worker->is_alive && strcmp(output->bytes, WORKER_ALIVE) == 0)
            worker->is_alive = true;
        else if (strcmp(output->bytes, WORKER_THREAD_CRASHED) == 0)
            worker->other_thread_crashed = true;
        else if (!worker->greeted)
            take_greeting(worker, output->bytes);
        else if (worker->busy && !worker->answer.verdict)
            take_message(worker, output->bytes);
        output->length -= (size_t)(end + 1 - output->bytes);
        memmove(output->bytes, end + 1, output->length + 1);
    }
}

static void note_death(struct worker *worker)
{
    const struct os_ending ending = end_process(worker, EXIT_SECONDS);
    if (!worker->greeted) {
        fail_to_start(worker, "died", ending.text);
    } else if (worker->busy && !worker->answer.verdict) {
        const bool own = (worker->clock == CLOCK_OWN && !worker->other_thread_crashed) || worker->had_fatal_error;
        result_set(&worker->answer, own ? VERDICT_ERROR : VERDICT_CRASH, ending.text, "the worker ended with %s%s",
                   ending.text, own ? ", in vict's own code and not in a call of the driver" : "");
        worker->answer.cause = is_crash(&ending) ? CAUSE_SIGNAL : CAUSE_OTHER;
        if (ending.killed || worker->is_out_of_memory)
            worker->answer.transient = TRANSIENT_SHORTAGE;
        worker->answer.seconds = worker->driver_seconds + os_seconds() - worker->since;
        attach_errors(worker);
    } else {
        note_exit(worker, &ending);
    }
}

double worker_deadline(const struct worker *worker)
{
    if (worker->process && !worker->greeted)
        return worker->since + MAX(worker->timeout, (double)START_SECONDS);
    if (!worker->process || !worker->busy || worker->answer.verdict || worker->clock == CLOCK_WAITS_FOR_MEMORY)
        return NEVER_SECONDS;
    return worker->since +
           (worker->clock == CLOCK_OWN ? (double)OWN_SECONDS : worker->timeout - worker->driver_seconds);
}

static void note_hang(struct worker *worker)
{
    if (worker->greeted)
        os_ask_for_backtraces(worker->process, &worker->errors);
    end_process(worker, 0);
    if (!worker->greeted) {
        fail_to_start(worker, "hung", "it was killed");
        return;
    }
    if (worker->clock == CLOCK_OWN)
        result_set(&worker->answer, VERDICT_ERROR, "slow judging", "vict's own code has not finished after %d s",
                   OWN_SECONDS);
    else
        result_set(&worker->answer, VERDICT_TIMEOUT, "hang", "no result after %g s", worker->timeout);
    worker->answer.seconds = worker->timeout;
    attach_errors(worker);
}

void worker_poll(struct worker *worker)
{
    if (!worker->process)
        return;
    const bool late = os_seconds() > worker_deadline(worker);
    os_receive(worker->process, OS_ERRORS, &worker->errors);
    keep_last_errors(worker);
    const bool alive = os_receive(worker->process, OS_OUTPUT, &worker->output);
    take_lines(worker);
    if (worker->process && !alive)
        note_death(worker);
    else if (late && os_seconds() > worker_deadline(worker))
        note_hang(worker);
}

struct result worker_take_answer(struct worker *worker)
{
    struct result result = worker->answer;
    result.request = worker->request.id;
    result.process = worker->process_number;
    worker->answer = (struct result){0};
    worker->busy = false;
    return result;
}

void worker_close(struct worker *worker)
{
    worker_stop(worker);
    result_clear(&worker->first);
    result_clear(&worker->result);
    result_clear(&worker->answer);
    for (enum program_part part = 0; part < PROGRAM_PART_COUNT; part++)
        text_free(&worker->program.parts[part]);
    text_free(&worker->output);
    text_free(&worker->errors);
    text_free(&worker->refusal.text);
}
