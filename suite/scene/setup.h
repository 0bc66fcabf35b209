/* The setup that sequences start from, and the ways to change it. */
#ifndef VICT_SUITE_SCENE_SETUP_H
#define VICT_SUITE_SCENE_SETUP_H

#include "suite/scene/sequence.h"

extern const struct change basic_changes[BASIC_CHANGE_COUNT];
/* Makes the buffers and an index list, and returns the ordinary setup. Records nothing. */
struct setup sequence_open(struct sequence *sequence, struct scene *scene, const struct route *route, uint32_t slots);
/* A permutation of the INDEX_COUNT lowest indices, in 16 bits, which differs from that of the list before. */
uint32_t sequence_add_index_list(struct sequence *sequence);
/* `slot` may be ALL_SLOTS. */
void setup_set(const struct sequence *sequence, struct setup *setup, uint32_t slot, enum setup_field field,
               uint32_t value);
struct setup setup_with(const struct sequence *sequence, const struct setup *setup, uint32_t slot,
                        enum setup_field field, uint32_t value);
/* Puts every slot on the `from` side. */
void setup_start_change(const struct sequence *sequence, struct setup *setup, const struct change *change);
/* Differs in every buffer, stride, format and offset, and suits the same shader. */
struct setup setup_with_other_vertices(const struct sequence *sequence, const struct setup *setup);
void setup_set_draw_kind(struct setup *setup, uint32_t kind);

/* Each of the DRAW_KIND_COUNT kinds. */
void sequence_draw_kinds(struct sequence *sequence, struct setup setup);

#endif
