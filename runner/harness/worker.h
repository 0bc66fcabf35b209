/*
 * A worker process. It greets its parent with the device or an error, then answers each request with a result. On the
 * way it says when the driver's clock stops and starts, and asks for leave to take much memory.
 * Every message is one line of JSON.
 */
#ifndef VICT_RUNNER_HARNESS_WORKER_H
#define VICT_RUNNER_HARNESS_WORKER_H

#include "runner/harness/tester.h"

#define WORKER_COMMAND "internal-worker"
#define WORKER_ALIVE "{\"alive\":true}" /* its first line, before it has loaded a driver */
#define WORKER_GRANT "{}\n"

enum exit_code worker_main(const struct tester_settings *settings);

enum worker_message {
    WORKER_RESULT,
    WORKER_JUDGES,
    WORKER_DRIVES,
    WORKER_CLAIMS,
    WORKER_WRITES, /* a part of a program */
    WORKER_GARBLED
};

/* The parent's side of the messages. */
void worker_write_request(struct request request, struct text *line);
enum exit_code worker_read_greeting(const char *line, struct device_description *device, struct gpu_news *news);
/* Fills in the result or the claimed bytes. */
enum worker_message worker_read_message(const char *line, struct result *result, struct program *program,
                                        uint64_t *claim);

#endif
