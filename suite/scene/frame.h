/* The ordinary frame, and the ways to change it. */
#ifndef VICT_SUITE_SCENE_FRAME_H
#define VICT_SUITE_SCENE_FRAME_H

#include "suite/scene/sequence.h"

extern const struct change basic_changes[BASIC_CHANGE_COUNT];
/* Makes the buffers and an index list, and returns the ordinary frame. Records nothing. */
struct frame sequence_open(struct sequence *sequence, struct scene *scene, const struct route *route, uint32_t streams);
/* A permutation of the INDEX_COUNT lowest indices, in 16 bits, which differs from that of the list before. */
uint32_t sequence_add_index_list(struct sequence *sequence);
/* `stream` may be ALL_STREAMS. */
void frame_set(const struct sequence *sequence, struct frame *frame, uint32_t stream, enum aspect field,
               uint32_t value);
struct frame frame_with(const struct sequence *sequence, const struct frame *frame, uint32_t stream, enum aspect field,
                        uint32_t value);
/* Puts every stream on the `from` side. */
void frame_start_change(const struct sequence *sequence, struct frame *frame, const struct change *change);
/* Differs in every buffer, stride, format and offset, and suits the same shader. */
struct frame frame_other_mesh(const struct sequence *sequence, const struct frame *frame);
void frame_set_draw_kind(struct frame *frame, uint32_t kind);

/* Each of the DRAW_KIND_COUNT kinds. */
void sequence_draw_kinds(struct sequence *sequence, struct frame frame);

#endif
