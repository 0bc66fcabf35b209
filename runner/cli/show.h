/* vict show */
#ifndef VICT_RUNNER_CLI_SHOW_H
#define VICT_RUNNER_CLI_SHOW_H

#include "runner/cli/options.h"

enum exit_code command_show(const struct options *options, struct catalog *catalog);

#endif
