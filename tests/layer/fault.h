/* A fault is one plausible driver bug with a narrow trigger. The setting fault=NAME+NAME... makes some active. */
#ifndef VICT_TESTS_LAYER_FAULT_H
#define VICT_TESTS_LAYER_FAULT_H

#include "tests/layer/commands.h"

struct input_variable {
    uint32_t location;
    uint32_t component;
    uint32_t bits;
    uint32_t rows;
    uint32_t columns;
    uint32_t length;
    bool is_array;
    bool is_float;
};

struct fault {
    const char *name;
    const char *story;
    uint32_t when;   /* circumstances that must all hold */
    bool has_format; /* and the attribute must have `format` */
    enum format_id format;

    /* What the hooks below make of these is up to them. */
    enum field field;
    enum work work;
    enum situation situation;
    uint64_t number;
    uint64_t other;

    void (*fetch)(const struct fault *fault, const struct commands *commands, struct fetch *fetch);
    void (*draw)(const struct fault *fault, const struct commands *commands, struct draw *draw);
    void (*record)(const struct fault *fault, uint32_t index, struct record *record);
    uint32_t (*index)(const struct draw *draw, const struct record *record, uint32_t index);
    void (*token)(VkBindVertexBufferIndirectCommandEXT *token, const VkBindVertexBufferIndirectCommandEXT *first);
    void (*texel)(const struct fault *fault, struct texel *texel);
    void (*bind)(const struct vertex_state *state, struct bind *bind);
    bool (*bind_indices)(const struct vertex_state *state, struct bound_range *range, uint32_t bytes); /* or drops it */
    void (*twin)(const struct fault *fault, const struct pipeline_note *earlier, struct pipeline_note *made);
    void (*describe)(const struct vertex_state *state, struct description *description);
    void (*after_work)(const struct fault *fault, struct vertex_state *state);
    void (*variable)(struct input_variable *variable);
    void (*limits)(VkPhysicalDeviceLimits *limits);

    /* Faults that the layer's own code carries out. */
    bool misreports_format;
    bool misses_write;   /* `work` has no effect after a draw, as if the vertex cache were not invalidated */
    bool misses_setting; /* the enum assembly_setting in `number`, if nothing else has changed since the last draw */
    bool copies_on_condition;
    bool ignores_specialization;
    bool keeps_initial_shader;
    bool ignores_sequence_count;
    bool widens_at_bind;
    bool reads_arguments_early;
    bool converts_once;
    bool ignores_dynamic_index;
    bool ignores_shared_offset;
    bool obeys_link_flags;
    bool reads_null_state;
    bool needs_split; /* only a shader that writes no PointSize loses those inputs in Position */
    uint32_t
        missed_sync; /* a dependency with all of these enum sync_trait leaves one word stale, or lets it change early */
    uint32_t index_offset_bits;
    uint32_t
        lost_in_position; /* a bit for each location that Position gets as zeros, while other outputs get it right */
};

#define FORMAT(name) .has_format = true, .format = FORMAT_##name

/* Each ends with a NULL name. */
extern const struct fault address_faults[], command_faults[], draw_faults[], index_faults[], origin_faults[],
    shader_faults[], state_faults[], value_faults[], frame_faults[], plain_faults[];
/* The same, for faults that need two or three things at once. */
extern const struct fault joint_address_faults[], joint_draw_faults[], joint_format_faults[], joint_neighbour_faults[],
    joint_state_faults[];

/* NULL past the last. */
const struct fault *fault_at(uint32_t index);
/* Ends with NULL. Of all but the first, only the hooks `draw` and `fetch` are at work. */
const struct fault *const *active_faults(void);
/* Calls those two. */
void fault_strike(const struct fault *fault, const struct commands *commands, struct draw *draw);
/* The first; one that does nothing, if none is set. */
const struct fault *active_fault(void);
bool fault_applies(uint32_t circumstances);
bool fault_applies_to(const struct fetch *fetch);
/* accidents.c */
void accident_at_start(void);
void accident_at_draw(struct draw *draw);
VkResult accident_at_pipeline(void);
VkResult accident_at_submission(void);

#endif
