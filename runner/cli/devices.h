/* vict devices */
#ifndef VICT_RUNNER_CLI_DEVICES_H
#define VICT_RUNNER_CLI_DEVICES_H

#include "runner/cli/options.h"

enum exit_code command_devices(const struct options *options, struct catalog *catalog);

#endif
