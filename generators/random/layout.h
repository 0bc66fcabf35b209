/* Random inputs, attributes, bindings and bound buffers, and single changes to them. */
#ifndef VICT_GENERATORS_RANDOM_LAYOUT_H
#define VICT_GENERATORS_RANDOM_LAYOUT_H

#include "generators/random/generator.h"

/* With a `like` that is not FORMAT_COUNT, one that can feed the same inputs. */
enum format_id random_format(struct generator *gen, enum format_id like, uint32_t least_channels);
void gen_add_input(struct generator *gen);
void gen_remove_input(struct generator *gen);
void gen_sweep_formats(struct generator *gen);
void gen_change_layout(struct generator *gen);
void gen_change_buffer(struct generator *gen);
/* Bends offsets and strides until every address is aligned and every stride allowed. */
void gen_repair_layout(struct generator *gen);

#endif
