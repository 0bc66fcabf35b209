/* vict import. */
#ifndef VICT_RUNNER_CLI_IMPORT_H
#define VICT_RUNNER_CLI_IMPORT_H

#include "runner/cli/options.h"

enum exit_code command_import(const struct options *options, struct catalog *catalog);

#endif
