/* vict fuzz */
#ifndef VICT_RUNNER_CLI_FUZZ_H
#define VICT_RUNNER_CLI_FUZZ_H

#include "runner/cli/options.h"

enum exit_code command_fuzz(const struct options *options, struct catalog *catalog);

#endif
