/* Ways to make a case smaller. A simplification may leave the case invalid; the caller checks. */
#ifndef VICT_GENERATORS_SIMPLIFY_H
#define VICT_GENERATORS_SIMPLIFY_H

#include "common/case.h"

enum simplified { SIMPLIFIED, NOTHING_TO_DO, NO_SUCH_VARIANT };

/* Applies one variant, counted from 0, of one kind of change. */
typedef enum simplified simplification(struct test_case *c, uint32_t variant);

/* Those that remove most come first. The very first looks for the step that fails, and cuts off those behind it. */
extern simplification *const simplifications[];
extern const uint32_t simplification_count;

/* Removes the steps behind this one, but for the end of its secondary command buffer. */
void simplify_cut_after(struct test_case *c, uint32_t last);
/* Makes this step, if it is a draw, a direct one of a single vertex and instance. */
void simplify_draw_alone(struct test_case *c, uint32_t step, uint32_t vertex, uint32_t instance);
/* Keeps the inputs that touch these locations, or that lie wholly in them, with their attributes and bindings. */
void simplify_keep_locations(struct test_case *c, uint64_t locations, bool wholly);
/* Removes the parts that no step uses. */
void simplify_tidy(struct test_case *c);

/* A number of the case that is better the smaller it is. */
struct knob {
    void *field;
    enum { KNOB_U32, KNOB_U64, KNOB_NEGATIVE, KNOB_ABOVE_1 } type;
};

bool knob_find(struct test_case *c, uint32_t index, struct knob *knob);
uint64_t knob_value(struct knob knob);
void knob_set(struct knob knob, uint64_t value);

#endif
