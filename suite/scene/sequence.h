/*
 * For cases of several draws. A setup describes the draw state slot by slot, so that one part of it is easy to change.
 * A sequence records only the commands that the specification demands to get there from the state so far: any other
 * would hide stale state.
 */
#ifndef VICT_SUITE_SCENE_SEQUENCE_H
#define VICT_SUITE_SCENE_SEQUENCE_H

#include "common/model/state.h"
#include "suite/catalog/suite.h"

/* A path, with the choices that it leaves open. */
struct route {
    const char *name;
    const char *suffix; /* tells it from the other routes of its path in a case's name */
    enum path path;
    bool dynamic_stride;
    bool dynamic_input;
    bool bound_strides; /* the strides that count come from the bind command */
    enum build build;   /* of a library; without one, the case's name chooses */
    bool misleading_libraries;
};

/* The first routes are the paths themselves, at their own indices. */
enum {
    ROUTE_BOTH_STATES = PATH_COUNT,
    ROUTE_BOUND_STRIDES,
    ROUTE_OBJECT_STRIDES,
    ROUTE_LINKED_STRIDE,
    ROUTE_LINKED_INPUT,
    ROUTE_COUNT
};

extern const struct route routes[ROUTE_COUNT];

/* Each value leaves out what the one before does, and one part more. */
enum slot_parts { PRESENT, WITHOUT_INPUT, WITHOUT_ATTRIBUTE, WITHOUT_BINDING };

/* One path of vertex data: a buffer, its binding, an attribute and the shader input that reads it. */
struct input_slot {
    enum slot_parts presence;
    struct bound_buffer buffer;
    struct binding binding;
    struct attribute attribute;
    uint32_t rows;
    struct input form; /* its component, length and columns; further elements are slots without an input */
};

/* The ordinary setup has a first, a middle and a last slot; the middle one has instance rate. */
enum { SLOTS = 3, ALL_SLOTS = MAX_BINDINGS, INDEX_COUNT = 16 };

struct setup {
    const struct route *route;
    uint32_t slot_count;
    struct input_slot slots[MAX_BINDINGS];
    bool attributes_descend;
    bool bindings_descend;
    bool twin; /* another shader, and so another pipeline, that does the same */
    bool reads_indices;
    bool reads_parameters; /* BaseVertex and BaseInstance */
    enum later_stage stage;
    bool reads_view;
    struct pipeline pipeline; /* but for the shader, the layout and what the route decides */
    bool dynamic_assembly;    /* steps set the topology, restart and patch size, and the pipeline has other values */
    enum bind_command bind_command; /* BIND_1 gives way to BIND_2 where there are strides or sizes to pass */
    bool binds_all;                 /* a bind command also repeats the buffers and strides that are unchanged */
    uint32_t index_list;
    enum draw_command command;
    bool indexed;
    struct draw_args record; /* vertex_offset counts only if indexed */
};

struct sequence {
    struct scene *scene;
    struct test_case *c;
    struct state state; /* after the first `applied` steps */
    uint32_t applied;
    uint32_t spare_buffer; /* the slots' own come before it */
};

enum setup_field {
    SETUP_NONE,
    SETUP_FORMAT,
    SETUP_OFFSET,
    SETUP_SOURCE,   /* the attribute takes the binding of the slot that is this much further on */
    SETUP_LOCATION, /* of the first slot; the others count on from it */
    SETUP_SWAPPED,  /* trades locations with the next slot, so that the shader stays the same */
    SETUP_PRESENCE,
    SETUP_ROWS,
    SETUP_STRIDE,
    SETUP_OTHER_RATE,
    SETUP_DIVISOR, /* NONE for instance rate without a description */
    SETUP_NUMBER,  /* of the first slot, or HIGHEST_NUMBERS */
    SETUP_BUFFER,  /* an enum buffer_choice */
    SETUP_BUFFER_OFFSET,
    SETUP_SIZE, /* in strides, or NO_SIZE or TO_THE_END */
    /* These belong to the whole setup. */
    SETUP_ATTRIBUTES_DESCEND,
    SETUP_BINDINGS_DESCEND,
    SETUP_TWIN,
    SETUP_READS_INDICES,
    SETUP_STAGE,
    SETUP_TOPOLOGY,
    SETUP_RESTART,
    SETUP_ROBUSTNESS,
    SETUP_BINDS_ALL,
    SETUP_FIRST,
    SETUP_VERTEX_OFFSET,
    SETUP_FIRST_INSTANCE,
    SETUP_VERTICES,
    SETUP_INSTANCES,
};

enum buffer_choice { OWN_BUFFER, SPARE_BUFFER, NEIGHBOURS_BUFFER, NULL_BUFFER };
enum { HIGHEST_NUMBERS = 1000, NO_SIZE, TO_THE_END };

struct setting {
    enum setup_field field;
    uint32_t value;
};

/* One field with two values. `given` holds on both sides. */
struct change {
    const char *name;
    enum setup_field field;
    uint32_t from;
    uint32_t to;
    struct setting given;
};

/* One change for each command that can make one, to be crossed with other things. */
enum { BASIC_CHANGE_COUNT = 7 };

/* Direct and indirect, each plain and indexed: what every device can draw. */
enum { DRAW_KIND_COUNT = 4 };

/* Each records its command if the state so far needs it, or if `always`. */
void sequence_bind_pipeline(struct sequence *sequence, const struct setup *setup, bool always);
void sequence_set_input(struct sequence *sequence, const struct setup *setup, bool always);
void sequence_bind_buffers(struct sequence *sequence, const struct setup *setup, bool always);
/* The three above, input assembly and the index buffer. */
void sequence_prepare(struct sequence *sequence, const struct setup *setup, bool always);
/* With several views a new pass leaves all state undefined, so it must begin before any is set. */
void sequence_enter_pass(struct sequence *sequence);
/* Records what is missing, then the draw. */
struct draw *sequence_draw(struct sequence *sequence, const struct setup *setup);
/* A, B, A. */
void sequence_there_and_back(struct sequence *sequence, const struct setup *a, const struct setup *b);

#endif
