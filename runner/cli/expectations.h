#ifndef VICT_RUNNER_CLI_EXPECTATIONS_H
#define VICT_RUNNER_CLI_EXPECTATIONS_H

#include "runner/cli/options.h"

/* Marks the jobs by --baseline FILE, --skips and --flakes. These print their own warnings. */
bool expectations_read(const struct options *options, const struct catalog *catalog, struct jobs *jobs,
                       struct text *error);
/* The same for --baseline auto, if that was given. */
bool expectations_read_shipped(const struct options *options, const struct catalog *catalog,
                               const struct device_identity *identity, struct jobs *jobs, struct text *error);

#endif
