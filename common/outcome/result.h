/* The outcome of one case. */
#ifndef VICT_COMMON_OUTCOME_RESULT_H
#define VICT_COMMON_OUTCOME_RESULT_H

#include "common/model/case.h"
#include "common/rules/rules.h"

enum verdict {
    VERDICT_NONE,
    VERDICT_PASS,
    VERDICT_SKIP,
    VERDICT_WARN,
    VERDICT_FAIL,
    VERDICT_CRASH,
    VERDICT_TIMEOUT,
    VERDICT_ERROR, /* the suite's own */
    VERDICT_COUNT
};

extern const char *const verdict_names[VERDICT_COUNT];

enum {
    MAX_SHOWN_VALUES = 8,
    VALUES_OF_A_THEORY = 4 /* fewer wrong values may fit a theory by chance */
};

/* The bits of one wrong value, for reports that show which of them differ. */
struct wrong_bits {
    char where[96];
    uint32_t step;     /* from 1; 0 if it is not known */
    uint32_t location; /* NONE for a built-in */
    uint32_t vertex;
    uint32_t instance;
    uint32_t width;
    uint64_t expected;
    uint64_t actual;
};

/* Trouble that may come from whatever else runs on the device. */
enum transient {
    TRANSIENT_NONE,
    TRANSIENT_DEVICE_LOST, /* the device was lost, or refused to be created */
    TRANSIENT_SHORTAGE,    /* memory or objects ran out */
    TRANSIENT_COUNT
};

/* Why a result is what it is, where a status or an exit code depends on that. No decision reads a message. */
enum cause {
    CAUSE_OTHER,
    CAUSE_SKIP_LIST,
    CAUSE_NOT_COMPARED,
    CAUSE_SHORTAGE,        /* a Skip of a case that was tried */
    CAUSE_NOTHING_WRITTEN, /* this fails even under a disputed rule */
    CAUSE_SIGNAL,          /* the worker died of a signal or an exception of its own */
    CAUSE_COUNT
};

/* What retrying an unexpected result has shown. */
enum retry_outcome {
    RETRY_NONE,
    RETRY_REPEATED,
    RETRY_FLAKE,
    RETRY_NEEDS_HISTORY, /* it repeats only after the cases that its worker had run before */
    RETRY_OUTCOME_COUNT
};

/* Starts zeroed. */
struct result {
    enum verdict verdict;
    enum cause cause;
    enum retry_outcome retry;
    char reason[400]; /* one line; empty for a Pass */
    char kind[64];    /* the same for results that went wrong in the same way, whatever their numbers */
    char rule[32];    /* the name of the rule that the first wrong value breaks; `kind` too, if no theory explains it */
    char format[64];  /* the format that all wrong values have, if there is one */
    char *details;    /* lines of text, or NULL; owned */
    enum readback readback; /* READBACK_AUTO unless something was submitted */
    uint64_t checked;
    uint64_t ideal;
    uint64_t wrong;
    uint64_t max_ulp; /* among the allowed values */
    double seconds;
    uint32_t step; /* the first that went wrong, from 1; 0 if it is not known */
    enum symptom symptom;
    struct rule_set rules; /* that the first wrong value depends on; empty if that is not known */
    uint32_t shown_count;
    struct wrong_bits *shown; /* owned */
    /* No journal keeps the rest. */
    uint32_t request; /* the id of the request */
    uint32_t process; /* numbers the worker processes of a pool, from 1 */
    enum transient transient;
    enum verdict alone; /* in a fresh worker with the device to itself, if the case has been tried so */
};

static inline bool verdict_is_bad(enum verdict verdict)
{
    return verdict == VERDICT_FAIL || verdict == VERDICT_CRASH || verdict == VERDICT_TIMEOUT ||
           verdict == VERDICT_ERROR;
}

/* Whether there is something to report: a warning, or worse. */
static inline bool verdict_is_finding(enum verdict verdict)
{
    return verdict == VERDICT_WARN || verdict_is_bad(verdict);
}

/* False for a case that was skipped before anything was submitted. */
static inline bool result_was_tried(const struct result *result)
{
    return result->verdict != VERDICT_SKIP || result->readback != READBACK_AUTO;
}

bool result_has_theory(const struct result *result);
/* Leaves the cause as it is. */
void result_set(struct result *result, enum verdict verdict, const char *kind, const char *format, ...) PRINTF_LIKE(4);
/* Appends lines of text from anywhere, made printable. */
void result_add_details(struct result *result, const char *lines);
/* `to` must be cleared. */
void result_copy(struct result *to, const struct result *from);
void result_clear(struct result *result);

#endif
