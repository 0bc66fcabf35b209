/* [fxvertex-input-address-calculation]: where each value of a draw comes from, and what it may then be. */
#ifndef VICT_EXPECTED_FETCH_H
#define VICT_EXPECTED_FETCH_H

#include "common/model/state.h"
#include "common/outcome/observation.h"
#include "expected/allowed.h"

struct invocation {
    uint32_t vertex;
    uint32_t instance;
    uint32_t first_instance;
};

enum origin { ORIGIN_BUFFER, ORIGIN_NULL, ORIGIN_UNDESCRIBED, ORIGIN_OTHER /* a built-in or a descriptor */ };

/* What the searches of one case for values from anywhere in a buffer share. Starts zeroed. */
struct search {
    uint64_t probes;
    uint64_t last_hits[MAX_LOCATIONS][4]; /* by location and channel */
};

/* Everything that decides one value of a shader's record, under one state. */
struct fetch {
    enum origin origin;
    enum scalar type;
    enum value_source source;
    uint32_t constant; /* ORIGIN_OTHER, but for the two indices */
    struct attribute attribute;
    uint32_t channel; /* of the format */
    struct decoder decoder;

    uint32_t buffer;
    struct memory memory;
    uint64_t bind_offset;
    uint64_t range;
    uint64_t extent; /* of all attributes of the binding */
    uint32_t stride;
    enum rate rate;
    uint32_t divisor;

    enum robustness robustness;
    struct search *search;
    struct leeway leeway;
    bool any_default_alpha; /* ORIGIN_UNDESCRIBED: 0 will do as well as the decoder's fill */
    bool open;              /* the specification is ambiguous here, so `open_rule` only warns */
    enum rule open_rule;
};

struct fetch_context {
    const struct test_case *c;
    const struct profile *profile;
    const struct memory *buffers;
    struct search *search;
    bool keeps_signed_zero;
    const struct draw *draw;
    uint32_t record;
    struct draw_args arguments; /* of that record */
};

/* False if the state leaves the value undefined, which it never does for a valid draw's own state. */
bool fetch_resolve(const struct fetch_context *context, const struct state *state, const struct shader *shader,
                   const struct value *value, struct fetch *fetch);

static inline uint64_t fetch_element(const struct fetch *fetch, struct invocation invocation)
{
    if (fetch->rate == RATE_VERTEX)
        return invocation.vertex;
    if (fetch->divisor == 0)
        return invocation.first_instance;
    return invocation.first_instance + (invocation.instance - invocation.first_instance) / fetch->divisor;
}

/* From the start of the bound range. */
static inline uint64_t fetch_offset(const struct fetch *fetch, struct invocation invocation)
{
    return fetch_element(fetch, invocation) * fetch->stride + fetch->attribute.offset;
}

/* The element's bytes; NULL unless they lie wholly in the bound range of a buffer. */
const uint8_t *fetch_bytes(const struct fetch *fetch, struct invocation invocation);
/* Whether robustBufferAccess lets it be read as if it lay outside the range. */
bool fetch_may_be_spoilt(const struct fetch *fetch, struct invocation invocation);
/* The ideal value, or for a read out of bounds the one that zeros give. */
uint64_t fetch_expected(const struct fetch *fetch, struct invocation invocation);
struct judgement fetch_judge(const struct fetch *fetch, struct invocation invocation, uint64_t actual);

/* Whether a value so judged departs from an ideal one, which --strict demands. */
static inline bool fetch_has_ideal(const struct fetch *fetch, struct judgement judgement)
{
    return judgement.grade == GRADE_ALLOWED ||
           (judgement.grade == GRADE_WARN && !fetch->open && judgement.rule != RULE_WRAP);
}

#endif
