#ifndef VICT_RUNNER_CLI_COVERAGE_H
#define VICT_RUNNER_CLI_COVERAGE_H

#include "runner/cli/options.h"

enum exit_code command_coverage(const struct options *options, struct catalog *catalog);

#endif
