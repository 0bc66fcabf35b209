/* How one pipeline's records leave the device. */
#ifndef VICT_GENERATORS_SHADERS_CAPTURE_H
#define VICT_GENERATORS_SHADERS_CAPTURE_H

#include "generators/shaders/shaders.h"

uint32_t capture_spirv_minor(const struct profile *profile);
/* `readback` is not READBACK_AUTO. */
struct capture capture_choose(const struct test_case *c, uint32_t pipeline, enum readback readback,
                              const struct profile *profile);
/* Words that one invocation writes in one run, without the key. */
uint32_t capture_words(const struct capture *capture, uint32_t record_words);
bool capture_needs_constants(const struct capture *capture, const struct shader *shader);
/* Whether floats travel as floats under the preserve mode, so that the sign of zero should survive. */
bool capture_keeps_signed_zero(const struct capture *capture);

#endif
