/* Random inputs, attributes, bindings and bound buffers, and single changes to them. */
#ifndef VICT_GENERATORS_RANDOM_LAYOUT_H
#define VICT_GENERATORS_RANDOM_LAYOUT_H

#include "generators/random/dice.h"

/* With a `like` that is not FORMAT_COUNT, one that can feed the same inputs. */
enum format_id dice_format(struct dice *dice, enum format_id like, uint32_t least_channels);
void world_add_input(struct dice *dice);
void world_remove_input(struct dice *dice);
void world_sweep_formats(struct dice *dice);
void world_change_layout(struct dice *dice);
void world_change_buffer(struct dice *dice);
/* Bends offsets and strides until every address is aligned and every stride allowed. */
void world_repair_layout(struct dice *dice);

#endif
