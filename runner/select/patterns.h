/*
 * Skip and flake lists. Holding every pattern against every name would take their product in time, so the names are
 * indexed by their runs of four bytes, and a pattern meets only the names that have its rarest one.
 */
#ifndef VICT_RUNNER_SELECT_PATTERNS_H
#define VICT_RUNNER_SELECT_PATTERNS_H

#include "runner/results/baseline.h"

enum pattern_use { PATTERNS_SKIP, PATTERNS_FLAKE };

/* One unanchored regular expression a line. */
bool patterns_read(struct lines *lines, enum pattern_use use, struct jobs *jobs);

#endif
