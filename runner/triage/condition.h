/* Something unusual that a case has, and that a bug may depend on. */
#ifndef VICT_RUNNER_TRIAGE_CONDITION_H
#define VICT_RUNNER_TRIAGE_CONDITION_H

#include "common/model/step_rows.h"
#include "common/util/text.h"

enum condition_kind {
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
    CONDITION_KIND_COUNT
};

struct condition {
    enum condition_kind kind;
    const struct step_row *row;
    const struct table *table;
    const struct field *field;
    uint64_t value;  /* a format, a capability, a stride, or the field's */
    uint64_t others; /* a bit for each further value of a choice that does as well */
    bool has_value;  /* of a field that may be left out: its value matters too */
    bool by_size;    /* any format of that size does as well */
};

enum { MAX_CONDITIONS = 96, PLAIN_STRIDE = 32 };

struct conditions {
    uint32_t count;
    struct condition items[MAX_CONDITIONS];
};

/* Those that come first are the most telling. Any past the limit are left out. */
void conditions_of_case(const struct test_case *c, struct conditions *conditions);
/* How often the case has it. */
uint32_t condition_count(const struct condition *condition, const struct test_case *c);
bool conditions_hold(const struct conditions *conditions, const struct test_case *c);
/* Whether one of them is about the same command, field or feature, or is a format too. */
bool conditions_have_kind_of(const struct conditions *conditions, const struct condition *condition);
bool condition_is_number(const struct condition *condition);
bool condition_is_readback(const struct condition *condition);
/* The limit or feature that a query asks for. */
bool condition_is_subject(const struct condition *condition);
bool condition_has_format(const struct condition *condition, enum format_id format);
bool condition_has_stride(const struct condition *condition, uint32_t stride);
/* Whether the slot is one of those that a WITH_FIELD counts. */
bool condition_has_slot(const struct condition *condition, const struct field *field, struct item item);
bool condition_has_step(const struct condition *condition, const struct step *step);
/* In the words of case files, which are Vulkan's where it has any. */
void condition_print(const struct condition *condition, struct text *out);

#endif
