#ifndef VICT_RUNNER_CLI_BASELINE_H
#define VICT_RUNNER_CLI_BASELINE_H

#include "runner/cli/options.h"

enum exit_code command_baseline(const struct options *options, struct catalog *catalog);

#endif
