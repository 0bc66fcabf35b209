/* What every graphics stage starts and ends with. */
#ifndef VICT_GENERATORS_SHADERS_STAGE_H
#define VICT_GENERATORS_SHADERS_STAGE_H

#include "generators/shaders/varyings.h"

/* Starts a module with the modes that the capture asks for. */
void stage_start(struct writer *writer, const struct capture *capture, bool last_stage);
void stage_store_position(struct writer *writer, uint32_t x, uint32_t y);

#endif
