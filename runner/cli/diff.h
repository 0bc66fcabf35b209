/* vict diff */
#ifndef VICT_RUNNER_CLI_DIFF_H
#define VICT_RUNNER_CLI_DIFF_H

#include "runner/cli/options.h"

enum exit_code command_diff(const struct options *options, struct catalog *catalog);

#endif
