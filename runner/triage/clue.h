/* Something unusual that a case has, and that a bug may depend on. */
#ifndef VICT_RUNNER_TRIAGE_CLUE_H
#define VICT_RUNNER_TRIAGE_CLUE_H

#include "common/model/step_rows.h"
#include "common/util/text.h"

enum clue_kind {
    WITH_FORMAT,
    WITH_FEATURE,
    WITH_STEP,
    WITH_FIELD,
    WITH_STRIDE, /* 0, long, or no multiple of 4 */
    WITH_INDICES,
    WITH_NULL_BUFFER,
    WITH_EMPTY_RECORD,
    WITH_RECORDS,
    WITH_ARRAY,
    WITH_NARROW_INPUT,
    WITH_DRAWS,
    WITH_PIPELINES,
    WITH_ATTRIBUTES,
    CLUE_KIND_COUNT
};

struct clue {
    enum clue_kind kind;
    const struct step_row *row;
    const struct table *table;
    const struct field *field;
    uint64_t value;  /* a format, a capability, a stride, or the field's */
    uint64_t others; /* a bit for each further value of a choice that does as well */
    bool by_size;    /* any format of that size does as well */
};

enum { MAX_CLUES = 96, PLAIN_STRIDE = 32 };

struct clues {
    uint32_t count;
    struct clue items[MAX_CLUES];
};

/* Those that come first are the most telling. Any past the limit are left out. */
void clues_of_case(const struct test_case *c, struct clues *clues);
/* How often the case has it. */
uint32_t clue_count(const struct clue *clue, const struct test_case *c);
bool clues_hold(const struct clues *clues, const struct test_case *c);
bool clue_is_number(const struct clue *clue);
/* The limit or feature that a query asks for. */
bool clue_is_subject(const struct clue *clue);
bool clue_has_format(const struct clue *clue, enum format_id format);
bool clue_has_stride(const struct clue *clue, uint32_t stride);
/* Whether the slot is one of those that a WITH_FIELD counts. */
bool clue_has_slot(const struct clue *clue, const struct field *field, struct item item);
bool clue_has_step(const struct clue *clue, const struct step *step);
/* In the words of case files, which are Vulkan's where it has any. */
void clue_print(const struct clue *clue, struct text *out);

#endif
