/*
 * A worker process. It greets its parent with the device or an error, then answers each request with a result. On the
 * way it says when the driver's clock stops and starts, and asks before it takes much memory.
 * Every message is one line of JSON.
 */
#ifndef VICT_RUNNER_WORKERS_PROTOCOL_H
#define VICT_RUNNER_WORKERS_PROTOCOL_H

#include "runner/workers/tester.h"

#define WORKER_COMMAND "internal-worker"
#define WORKER_ALIVE "{\"alive\":true}" /* its first line, before it has loaded a driver */
/* It may come at any time. vict starts threads only to call the driver, so such a crash is the driver's. */
#define WORKER_THREAD_CRASHED "{\"thread_crashed\":true}"
#define WORKER_GRANT "{}\n"

enum exit_code protocol_serve(const struct tester_settings *settings);

enum message_kind {
    MESSAGE_RESULT,
    MESSAGE_LEAVES_DRIVER,
    MESSAGE_ENTERS_DRIVER,
    MESSAGE_CLAIMS_MEMORY,
    MESSAGE_PROGRAM_PART, /* a part of a program */
    MESSAGE_FATAL,        /* it ends with an error of its own */
    MESSAGE_OUT_OF_MEMORY,
    MESSAGE_GARBLED
};

/* The parent's side of the messages. */
void protocol_write_request(struct request request, struct text *line);
enum exit_code protocol_read_greeting(const char *line, struct device_description *device, struct gpu_news *news);
/* Fills in the result or the claimed bytes. */
enum message_kind protocol_read_message(const char *line, struct result *result, struct program *program,
                                        uint64_t *claim);

#endif
