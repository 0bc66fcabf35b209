/* Baselines in Mesa's format. The reader marks the jobs that its file names. */
#ifndef VICT_RUNNER_HARNESS_BASELINE_H
#define VICT_RUNNER_HARNESS_BASELINE_H

#include "common/util/lines.h"
#include "runner/harness/selection.h"

/* Lines of `name,Status`. Names of other suites are passed over. */
bool baseline_read(struct lines *lines, struct jobs *jobs);

/* The name of this driver and version's file of a kind, "fails" or "flakes", such as llvmpipe-25.0.7-fails.txt. */
void baseline_file_name(const struct device_identity *identity, const char *kind, char *name, size_t size);
/* Looks for that file among those that ship with this program. */
bool baseline_find_shipped(const char *name, struct text *path);

#endif
