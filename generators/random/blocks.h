/* Rewrites that put a draw into a scope or a repeat, or a write with its dependencies before it. */
#ifndef VICT_GENERATORS_RANDOM_BLOCKS_H
#define VICT_GENERATORS_RANDOM_BLOCKS_H

#include "generators/random/generator.h"

/* A draw, with the state that it finds. */
struct spot {
    uint32_t step;
    struct draw *draw;
    struct state state;
    struct assembly assembly;
    struct pipeline *pipeline;
};

/* It may leave the case invalid. */
typedef void rewrite(struct generator *gen, struct spot *spot);

rewrite rewrite_in_scope, rewrite_in_repeat, rewrite_with_rounds, rewrite_resubmitted, rewrite_after_write,
    rewrite_with_pages, rewrite_resumed_xfb;

#endif
