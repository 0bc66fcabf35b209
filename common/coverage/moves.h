/*
 * A move is a state command, described by what differs from the last time that the case recorded that command: nothing,
 * or one argument. `vict coverage` counts the sequences of three moves between two draws.
 */
#ifndef VICT_COMMON_COVERAGE_MOVES_H
#define VICT_COMMON_COVERAGE_MOVES_H

#include "common/model/case.h"

enum move {
    MOVE_PIPELINE_SAME,
    MOVE_PIPELINE_OTHER,
    MOVE_BIND_SAME,
    MOVE_BIND_BUFFER,
    MOVE_BIND_OFFSET,
    MOVE_BIND_FIRST,
    MOVE_BIND_COUNT,
    MOVE_BIND_SIZE,
    MOVE_BIND_STRIDE,
    MOVE_INDICES_SAME,
    MOVE_INDICES_BUFFER,
    MOVE_INDICES_OFFSET,
    MOVE_INDICES_TYPE,
    MOVE_TOPOLOGY_SAME,
    MOVE_TOPOLOGY_OTHER,
    MOVE_RESTART_SAME,
    MOVE_RESTART_OTHER,
    MOVE_INPUT_SAME,
    MOVE_INPUT_FORMAT,
    MOVE_INPUT_OFFSET,
    MOVE_INPUT_BINDING,
    MOVE_INPUT_LOCATION,
    MOVE_INPUT_STRIDE,
    MOVE_INPUT_RATE,
    MOVE_INPUT_DIVISOR,
    MOVE_QUERY,     /* it begins one, or ends the active one */
    MOVE_CONDITION, /* likewise */
    MOVE_COUNT
};

struct move_row {
    enum step_kind kind;
    uint32_t paths; /* a bit for each on which it counts */
};

extern const struct move_row move_rows[MOVE_COUNT];

static inline bool move_is_on_path(enum move move, enum path path)
{
    return move_rows[move].paths >> path & 1;
}

/* Starts zeroed. */
struct move_tally {
    bool reached[PATH_COUNT][MOVE_COUNT][MOVE_COUNT][MOVE_COUNT];
};

void moves_add_case(struct move_tally *tally, const struct test_case *c);
/* Every sequence of the moves of a path is valid. */
void moves_count(const struct move_tally *tally, uint32_t *reached, uint32_t *valid);

#endif
