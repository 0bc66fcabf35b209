/* vict triage */
#ifndef VICT_RUNNER_CLI_TRIAGE_H
#define VICT_RUNNER_CLI_TRIAGE_H

#include "runner/cli/options.h"

enum exit_code command_triage(const struct options *options, struct catalog *catalog);

#endif
