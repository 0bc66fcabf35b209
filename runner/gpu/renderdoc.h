/* RenderDoc's in-application API. Without it RenderDoc captures only at a present, which vict never makes. */
#ifndef VICT_RUNNER_GPU_RENDERDOC_H
#define VICT_RUNNER_GPU_RENDERDOC_H

#include "common/outcome/result.h"
#include "common/util/text.h"

/* Call this before the first instance is created. */
bool renderdoc_open(struct text *error);
void renderdoc_begin(const char *name);
/* Prints where the capture is, or makes the result an Error. */
void renderdoc_end(struct result *result);

#endif
