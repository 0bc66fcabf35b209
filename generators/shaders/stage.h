/* What every graphics stage starts and ends with. */
#ifndef VICT_GENERATORS_SHADERS_STAGE_H
#define VICT_GENERATORS_SHADERS_STAGE_H

#include "generators/shaders/varyings.h"

/* Starts a module with the modes that the capture asks for. */
void stage_start(struct writer *writer, const struct capture *capture, bool last_stage);
/* x, y and z, with a w of 1. */
uint32_t stage_position(struct writer *writer, const uint32_t xyz[3]);
void stage_store_position(struct writer *writer, const uint32_t xyz[3]);

#endif
