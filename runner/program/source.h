/* Puts the parts of a program together into one C file. */
#ifndef VICT_RUNNER_PROGRAM_SOURCE_H
#define VICT_RUNNER_PROGRAM_SOURCE_H

#include "runner/gpu/gpu.h"

/* A program with no checks ends where its trace did: at the call in which the driver crashed or hung. */
void source_write(const struct program *program, const struct test_case *c, const struct device_identity *device,
                  struct text *out);

#endif
