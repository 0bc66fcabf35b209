/* vict shrink */
#ifndef VICT_RUNNER_CLI_SHRINK_H
#define VICT_RUNNER_CLI_SHRINK_H

#include "runner/cli/options.h"

enum exit_code command_shrink(const struct options *options, struct catalog *catalog);

#endif
