/* Runs cases as the CTS does, in this one process, with its lines on standard output and its .qpa log. */
#ifndef VICT_RUNNER_CLI_DEQP_DEQP_H
#define VICT_RUNNER_CLI_DEQP_DEQP_H

#include "runner/cli/options.h"

/* The CTS's command line. `arguments` ends with NULL. */
enum exit_code command_deqp(char *const *arguments);

#endif
