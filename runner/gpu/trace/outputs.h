/* What a call gives back becomes a variable of the program. */
#ifndef VICT_RUNNER_GPU_TRACE_OUTPUTS_H
#define VICT_RUNNER_GPU_TRACE_OUTPUTS_H

#include "runner/gpu/trace/printer.h"

enum { MAX_PARAMETERS = 16 };

/* Of the call that is under way. */
struct outputs {
    char names[MAX_PARAMETERS][64];
    char expressions[MAX_PARAMETERS][96]; /* "" for a parameter that is no output */
    char result[64];
    char assignment[128];
    char size[64]; /* what the last query of a size has filled */
};

void outputs_declare(struct outputs *outputs, struct printer *printer, const struct call_command *command,
                     const void *arguments);
/* Once the call has succeeded. */
void outputs_take(struct outputs *outputs, struct printer *printer, const struct call_command *command,
                  const void *arguments, uint64_t result);

#endif
