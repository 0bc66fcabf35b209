#ifndef VICT_RUNNER_CLI_RULES_H
#define VICT_RUNNER_CLI_RULES_H

#include "runner/cli/options.h"

enum exit_code command_rules(const struct options *options, struct catalog *catalog);
enum exit_code command_compare(const struct options *options, struct catalog *catalog);

#endif
