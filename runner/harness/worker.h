/*
 * A worker process. It greets its parent with the device or an error, then answers each request with a result.
 * Every message is one line of JSON.
 */
#ifndef VICT_RUNNER_HARNESS_WORKER_H
#define VICT_RUNNER_HARNESS_WORKER_H

#include "runner/harness/tester.h"

#define WORKER_COMMAND "internal-worker"

enum exit_code worker_main(const struct tester_settings *settings);

/* The parent's side of the messages. */
void worker_write_request(struct request request, struct text *line);
enum exit_code worker_read_greeting(const char *line, struct device_description *device, struct text *error);
bool worker_read_result(const char *line, struct result *result);

#endif
