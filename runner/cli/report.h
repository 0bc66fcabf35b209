/* vict report */
#ifndef VICT_RUNNER_CLI_REPORT_H
#define VICT_RUNNER_CLI_REPORT_H

#include "runner/cli/options.h"

enum exit_code command_report(const struct options *given, struct catalog *catalog);

#endif
