/* A small fixed set of pipelines, buffers and index buffers, among which a case makes its moves. */
#ifndef VICT_SUITE_HISTORY_WALK_H
#define VICT_SUITE_HISTORY_WALK_H

#include "common/coverage/moves.h"
#include "suite/scene/scene.h"

struct history {
    struct scene *scene;
    uint32_t changed; /* a bit for each move that has been made an odd number of times */
    uint32_t draws;
    bool has_moved_indices; /* since the last draw */
};

/* Sets all state, and draws. */
struct history history_open(struct scene *scene);
void history_move(struct history *history, enum move move);
void history_draw(struct history *history);
/* Ends the scopes that are open. */
void history_close(struct history *history);

/* The layout after the moves so far, and the parts that every case has. */
struct layout history_layout(uint32_t changed);
void history_add_parts(struct scene *scene, bool with_restart);

#endif
