/* Private to common/rules: one use of the driver, which is a query, a draw, or one location that a draw reads. */
#ifndef VICT_COMMON_RULES_USE_H
#define VICT_COMMON_RULES_USE_H

#include "common/model/state.h"
#include "common/rules/rules.h"

/* How much of a use is known. A rule is asked only about uses of its own kind. */
enum use_kind {
    OF_QUERY,
    OF_DRAW,
    OF_INPUT,   /* a location that the shader reads */
    OF_FORMAT,  /* the same, with a description */
    OF_ADDRESS, /* the same, from a real buffer */
};

struct use {
    const struct test_case *c;
    enum readback readback;
    struct support_check check;

    /* What has come before. */
    uint64_t kinds_so_far;     /* a bit for each kind of step */
    uint64_t kinds_since_draw; /* likewise */
    uint32_t means;            /* a bit for each enum sync_means */
    bool has_other_stages;
    bool has_other_buffers; /* an earlier command buffer or submission, or it runs twice */
    bool has_partial_bind;
    bool has_bind_3;
    bool has_bound_stride;
    bool has_pipeline_after_bind;
    bool has_work_after_bind;
    bool has_pass_after_bind;
    bool has_condition;
    bool has_query;
    const struct state *previous; /* at the draw before, or NULL */

    /* The draw. */
    const struct state *state;
    const struct draw *draw;
    const struct pipeline *pipeline;
    const struct shader *shader;
    const struct layout *layout;
    struct assembly assembly;
    enum robustness robustness;
    bool has_first; /* firstVertex or firstIndex */
    bool has_first_instance;
    bool has_vertex_offset;
    bool has_negative_offset;
    bool has_large_number;
    bool has_new_arguments;
    bool has_unread_attribute;
    bool precedes_ordered_write;

    /* The location. */
    uint32_t location;
    const struct input *input;
    bool shares_location;
    const struct attribute *attribute;
    const struct format *format;
    uint32_t bits; /* of the format's widest component */
    const struct binding *binding;
    uint32_t divisor;
    const struct bound_buffer *range;
    const struct buffer *buffer;
    uint32_t stride;
    bool is_written;
};

enum { LARGE_BYTES = 255, LARGE_NUMBER = 65535, HIGH_SLOT = 15 };

/* Adds the rules of that kind which the use depends on. */
void use_add_rules(const struct use *use, enum use_kind kind, struct rule_set *set);
/* The same for those that depend on nothing but its readback. */
void use_add_readback_rules(const struct use *use, struct rule_set *set);

#endif
