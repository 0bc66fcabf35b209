/* What happened between two draws of a case, and what it changed. */
#ifndef VICT_COMMON_COVERAGE_HISTORY_H
#define VICT_COMMON_COVERAGE_HISTORY_H

#include "common/coverage/factors.h"
#include "common/model/state.h"

/* Starts with history_start(). */
struct history {
    const struct test_case *c;
    const struct draw *draw; /* the last that fetched, or NULL */
    struct state state;      /* at that draw */
    uint64_t read;           /* a bit for each of its locations that the shader loads */
    enum factor_value work;
    uint32_t pipeline_binds;
    uint64_t setters;
};

void history_start(struct history *history, const struct test_case *c);
/* For every step but a draw that fetches. */
void history_note_step(struct history *history, const struct step *step);
void history_note_draw(struct history *history, const struct state *state, const struct draw *draw, uint64_t read);
/* Gives the change at each location of `read`, and returns the event. All are FV_NONE for a first draw. */
enum factor_value history_compare(const struct history *history, const struct state *state, const struct draw *draw,
                                  uint64_t read, uint8_t changes[MAX_LOCATIONS]);
/* FV_NONE for a step that is no work. */
enum factor_value history_event_of(const struct step *step);

#endif
