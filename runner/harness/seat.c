#include "runner/harness/seat.h"

#include <errno.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "runner/harness/worker.h"
#include "runner/os.h"

enum { KEPT_ERROR_BYTES = 8192, START_SECONDS = 20, EXIT_SECONDS = 5, JUDGE_SECONDS = 900 };

/* A driver may gather memory for as long as its process lives, and a long run must not end in a false crash. */
enum { CASES_OF_A_WORKER = 2000 };

#define NEVER_SECONDS 1e30

void seat_start(struct seat *seat, const struct tester_settings *settings)
{
    const char *arguments[12] = {os_executable_path(), WORKER_COMMAND, "--readback", readback_name(settings->readback)};
    uint32_t count = 4;
    if (settings->strict)
        arguments[count++] = "--strict";
    if (settings->no_compare)
        arguments[count++] = "--no-compare";
    if (settings->gpu.validate)
        arguments[count++] = "--validate";
    if (settings->gpu.device) {
        arguments[count++] = "--device";
        arguments[count++] = settings->gpu.device;
    }
    seat->process = os_spawn(arguments);
    const int cause = errno;
    seat->is_alive = false;
    seat->greeted = false;
    seat->used = false;
    seat->executed = 0;
    seat->since = os_seconds();
    seat->refused = seat->process ? EXIT_EXPECTED : EXIT_ERROR;
    seat->refusal.setback = SETBACK_NONE;
    text_clear(&seat->output);
    text_clear(&seat->errors);
    text_clear(&seat->refusal.text);
    if (!seat->process)
        text_printf(&seat->refusal.text, "cannot start %s as a worker: %s%s", arguments[0], strerror(cause),
                    os_spawn_advice(cause));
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
    seat->claim = 0;
    keep_last_errors(&seat->errors);
    return ending;
}

void seat_vacate(struct seat *seat)
{
    if (seat->process)
        end_worker(seat, 0);
}

static void set_clock(struct seat *seat, enum seat_clock clock)
{
    const double now = os_seconds();
    seat->driver_seconds += seat->clock == CLOCK_DRIVER ? now - seat->since : 0;
    seat->clock = clock;
    seat->since = now;
}

void seat_submit(struct seat *seat, const struct tester_settings *settings, struct request request)
{
    if (seat->executed >= CASES_OF_A_WORKER)
        seat_vacate(seat);
    if (!seat->process)
        seat_start(seat, settings);
    if (!seat->process)
        return;
    if (seat->greeted)
        seat->since = os_seconds();
    for (enum program_part part = 0; part < PROGRAM_PART_COUNT; part++)
        text_clear(&seat->program.parts[part]);
    seat->busy = true;
    seat->used = true;
    seat->clock = CLOCK_DRIVER;
    seat->driver_seconds = 0;
    struct text line = {0};
    worker_write_request(request, &line);
    os_send(seat->process, line.bytes, line.length);
    text_free(&line);
}

void seat_grant_memory(struct seat *seat)
{
    set_clock(seat, CLOCK_DRIVER);
    os_send(seat->process, WORKER_GRANT, strlen(WORKER_GRANT));
}

static void attach_errors(struct seat *seat)
{
    if (seat->errors.length && seat->result.verdict >= VERDICT_WARN) {
        result_add_details(&seat->result, "standard error:");
        result_add_details(&seat->result, text_string(&seat->errors));
    }
    text_clear(&seat->errors);
}

static void fail_to_start(struct seat *seat, const char *what, const char *how)
{
    seat->refused = EXIT_ERROR;
    seat->busy = false;
    if (seat->is_alive)
        text_printf(&seat->refusal.text, "the driver %s while a worker was starting (%s)", what, how);
    else
        text_printf(&seat->refusal.text, "cannot start %s as a worker: it %s before it had loaded any driver (%s)%s",
                    os_executable_path(), what, how, os_spawn_advice(ENOEXEC));
    text_append(&seat->refusal.text, seat->errors.length ? ":\n" : "");
    text_append_printable(&seat->refusal.text, text_string(&seat->errors), true);
}

static void take_greeting(struct seat *seat, struct found_device *found, const char *line)
{
    struct device_description device;
    seat->refused = worker_read_greeting(line, &device, &seat->refusal);
    if (!seat->refused && found->known &&
        memcmp(&device.identity, &found->description.identity, sizeof device.identity) != 0) {
        text_printf(&seat->refusal.text, "a new worker found %s where %s was before", device.identity.name,
                    found->description.identity.name);
        seat->refused = EXIT_ERROR;
    }
    if (seat->refused) {
        seat->busy = false;
        end_worker(seat, 0);
        return;
    }
    if (!found->known)
        text_append(&found->notes, text_string(&seat->refusal.text));
    found->description = device;
    found->known = true;
    seat->greeted = true;
    seat->since = os_seconds();
    text_clear(&seat->errors);
}

static void take_result(struct seat *seat)
{
    seat->executed += result_was_tried(&seat->result);
    seat->claim = 0;
    os_receive(seat->process, OS_ERRORS, &seat->errors);
    if (seat->result.verdict == VERDICT_CRASH)
        end_worker(seat, 0);
    keep_last_errors(&seat->errors);
    attach_errors(seat);
}

static void take_message(struct seat *seat, const char *line)
{
    switch (worker_read_message(line, &seat->result, &seat->program, &seat->claim)) {
    case WORKER_JUDGES:
        set_clock(seat, CLOCK_JUDGE);
        break;
    case WORKER_DRIVES:
        set_clock(seat, CLOCK_DRIVER);
        break;
    case WORKER_CLAIMS:
        set_clock(seat, CLOCK_WAITS_FOR_MEMORY);
        break;
    case WORKER_WRITES:
        break;
    case WORKER_GARBLED:
        result_set(&seat->result, VERDICT_CRASH, "garbled result", "the worker's answer was garbled");
        take_result(seat);
        break;
    case WORKER_RESULT:
        take_result(seat);
        break;
    }
}

static void take_lines(struct seat *seat, struct found_device *found)
{
    struct text *output = &seat->output;
    for (char *end = NULL; seat->process && (end = strchr(text_string(output), '\n'));) {
        *end = '\0';
        if (!seat->is_alive && strcmp(output->bytes, WORKER_ALIVE) == 0)
            seat->is_alive = true;
        else if (!seat->greeted)
            take_greeting(seat, found, output->bytes);
        else if (seat->busy && !seat->result.verdict)
            take_message(seat, output->bytes);
        output->length -= (size_t)(end + 1 - output->bytes);
        memmove(output->bytes, end + 1, output->length + 1);
    }
}

static void note_death(struct seat *seat)
{
    const struct os_ending ending = end_worker(seat, EXIT_SECONDS);
    if (!seat->greeted) {
        fail_to_start(seat, "died", ending.text);
    } else if (seat->busy && !seat->result.verdict) {
        const char *errors = text_string(&seat->errors);
        /* A program that lacked its tables for this would pass for that of a crash in the driver. */
        const bool wrote_tables = seat->clock == CLOCK_JUDGE && seat->program.parts[PROGRAM_CALLS].length;
        const bool own =
            wrote_tables || (ending.exited && ending.code == EXIT_ERROR && strstr(errors, "vict: internal error"));
        result_set(&seat->result, own ? VERDICT_ERROR : VERDICT_CRASH, ending.text, "the worker ended with %s",
                   ending.text);
        if (ending.killed || (own && strstr(errors, "out of memory")))
            seat->result.setback = SETBACK_STARVED;
        seat->result.seconds = seat->driver_seconds + os_seconds() - seat->since;
        attach_errors(seat);
    }
}

double seat_deadline(const struct seat *seat)
{
    if (seat->process && !seat->greeted)
        return seat->since + MAX(seat->timeout, START_SECONDS);
    if (!seat->process || !seat->busy || seat->result.verdict || seat->clock == CLOCK_WAITS_FOR_MEMORY)
        return NEVER_SECONDS;
    return seat->since + (seat->clock == CLOCK_JUDGE ? JUDGE_SECONDS : seat->timeout - seat->driver_seconds);
}

static void note_hang(struct seat *seat)
{
    end_worker(seat, 0);
    if (!seat->greeted) {
        fail_to_start(seat, "hung", "it was killed");
        return;
    }
    if (seat->clock == CLOCK_JUDGE)
        result_set(&seat->result, VERDICT_ERROR, "slow judging", "vict has not judged the values after %d s",
                   JUDGE_SECONDS);
    else
        result_set(&seat->result, VERDICT_TIMEOUT, "hang", "no result after %g s", seat->timeout);
    seat->result.seconds = seat->timeout;
    attach_errors(seat);
}

void seat_attend(struct seat *seat, struct found_device *found)
{
    if (!seat->process)
        return;
    const bool late = os_seconds() > seat_deadline(seat);
    os_receive(seat->process, OS_ERRORS, &seat->errors);
    keep_last_errors(&seat->errors);
    const bool alive = os_receive(seat->process, OS_OUTPUT, &seat->output);
    take_lines(seat, found);
    if (seat->process && !alive)
        note_death(seat);
    else if (late && os_seconds() > seat_deadline(seat))
        note_hang(seat);
}

struct result seat_take_result(struct seat *seat)
{
    const struct result result = seat->result;
    seat->result = (struct result){0};
    seat->busy = false;
    return result;
}

void seat_close(struct seat *seat, struct text *complaints)
{
    if (complaints && seat->process && seat->greeted && !seat->busy) {
        const struct os_ending ending = end_worker(seat, EXIT_SECONDS);
        if (!ending.exited || ending.code != 0) {
            text_printf(complaints, "after its last case, a worker ended with %s\n", ending.text);
            text_append_printable(complaints, text_string(&seat->errors), true);
        }
    }
    seat_vacate(seat);
    result_clear(&seat->result);
    for (enum program_part part = 0; part < PROGRAM_PART_COUNT; part++)
        text_free(&seat->program.parts[part]);
    text_free(&seat->output);
    text_free(&seat->errors);
    text_free(&seat->refusal.text);
}
