/* Each command that a case can record is one row, and has a table of fields. */
#ifndef VICT_COMMON_MODEL_STEP_ROWS_H
#define VICT_COMMON_MODEL_STEP_ROWS_H

#include "common/model/field.h"

/* The executor begins or ends a render pass to get there. */
enum where { ANYWHERE, IN_PASS, OUTSIDE_PASS, NOT_RECORDED };

/* The command buffers that may hold a step. */
enum level { PRIMARY_ONLY, ANY_LEVEL, SECONDARY_ONLY };

/* The vertex input state that a step leaves undefined. */
enum disturbance { DISTURBS_NOTHING, DISTURBS_BUFFERS, DISTURBS_PIPELINE, DISTURBS_ALL };

struct step_row {
    const char *word;
    enum step_kind kind;
    enum where where;
    enum level level;
    const struct table *table; /* of a struct step; NULL if it has no fields */
    uint32_t command;          /* of a bind, draw, copy or meta operation */
    bool indexed;
    const char *other_word; /* its name with shader objects or dynamic rendering */
    enum disturbance disturbs;
    bool is_work; /* it may stand between any two draws, and the fuzzer puts it there */
    enum capability needs[MAX_NEEDS];
    uint64_t tags;
};

extern const struct step_row step_rows[];
extern const uint32_t step_row_count;

/* The buffers of a bind, and the records of a draw. */
extern const struct table bound_buffer_table, record_table;

const struct step_row *step_row_of(const struct step *step);
const struct step_row *step_row_find(enum step_kind kind, uint32_t command);
enum where step_where(const struct step *step);
/* Sets the first field of a step, for code that treats several kinds of step alike. */
void step_set_value(struct step *step, uint32_t value);
/* Makes a zeroed step one of this row, with the defaults of its fields. */
void step_start(const struct step_row *row, struct step *step);
/* The word of the step's line in a case file. */
const char *step_word(const struct test_case *c, const struct step *step);
struct item step_item(const struct step *step);

#endif
