/* The catalogue of the specification's rules. rule_list.h has the rows. */
#ifndef VICT_COMMON_RULES_RULES_H
#define VICT_COMMON_RULES_RULES_H

#include "common/util/text.h"

#define SPECIFICATION_URL "https://registry.khronos.org/vulkan/specs/latest/html/vkspec.html"

enum spec_rule {
#define RULE(name, ...) SPEC_##name,
#include "common/rules/rule_list.h"
#undef RULE
    SPEC_COUNT
};

/* What the wrong values of a failure look like. */
enum symptom {
    SYMPTOM_NONE,
    SYMPTOM_NOTHING, /* no vertex left a record */
    SYMPTOM_VERTICES,
    SYMPTOM_POSITION,
    SYMPTOM_CONVERSION,
    SYMPTOM_CHANNEL,
    SYMPTOM_FILL,
    SYMPTOM_ADDRESS,
    SYMPTOM_STRIDE,
    SYMPTOM_OFFSET,
    SYMPTOM_BIND_OFFSET,
    SYMPTOM_ELEMENT,
    SYMPTOM_FIRST_INSTANCE,
    SYMPTOM_DIVISOR,
    SYMPTOM_RATE,
    SYMPTOM_BUFFER,
    SYMPTOM_STALE,
    SYMPTOM_BOUNDS,
    SYMPTOM_NULL_BUFFER,
    SYMPTOM_UNDESCRIBED,
    SYMPTOM_BUILTIN,
    SYMPTOM_DESCRIPTOR,
    SYMPTOM_COUNT
};

extern const char *const symptom_words[SYMPTOM_COUNT];

enum { MAX_PRESUPPOSED = 2 };

struct spec_row {
    const char *id;
    const char *anchor;
    const char *sentence;
    enum spec_rule presupposed[MAX_PRESUPPOSED + 1]; /* ends with SPEC_COUNT */
    uint32_t symptoms;                               /* a bit for each */
    const char *witnesses;
};

extern const struct spec_row spec_rows[SPEC_COUNT];

/* Starts zeroed. */
struct rule_set {
    uint64_t words[(SPEC_COUNT + 63) / 64];
};

static inline bool rule_set_has(const struct rule_set *set, enum spec_rule rule)
{
    return set->words[rule / 64] >> rule % 64 & 1;
}

static inline void rule_set_add(struct rule_set *set, enum spec_rule rule)
{
    set->words[rule / 64] |= UINT64_C(1) << rule % 64;
}

static inline bool rule_has_symptom(enum spec_rule rule, enum symptom symptom)
{
    return spec_rows[rule].symptoms >> symptom & 1;
}

bool rule_set_is_empty(const struct rule_set *set);
struct rule_set rule_set_common(struct rule_set a, const struct rule_set *b);
/* SPEC_COUNT if no rule has that id. */
enum spec_rule rule_find(const char *id);
/* Directly, or through other rules. */
struct rule_set rule_presupposed(enum spec_rule rule);
/* Gives the name of the rule's witness with that number, or returns false. */
bool rule_witness(enum spec_rule rule, uint32_t number, char *name, size_t size);
bool rule_has_witness(enum spec_rule rule, const char *name);
/* "ID: SENTENCE [ANCHOR]" */
void rule_print(enum spec_rule rule, struct text *out);

#endif
