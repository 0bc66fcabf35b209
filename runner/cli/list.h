/* vict list and vict tags */
#ifndef VICT_RUNNER_CLI_LIST_H
#define VICT_RUNNER_CLI_LIST_H

#include "runner/cli/options.h"

enum exit_code command_list(const struct options *options, struct catalog *catalog);
enum exit_code command_tags(const struct options *options, struct catalog *catalog);

#endif
