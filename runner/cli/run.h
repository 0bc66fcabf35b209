/* vict run */
#ifndef VICT_RUNNER_CLI_RUN_H
#define VICT_RUNNER_CLI_RUN_H

#include "runner/cli/options.h"

enum exit_code command_run(const struct options *options, struct catalog *catalog);

#endif
