/*
 * For cases of several draws. A frame says what one draw is to see, and a sequence records only the
 * commands that the specification demands to get there from the state so far: any other would hide stale state.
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

/* Each leaves out one part more. */
enum stream_parts { PRESENT, WITHOUT_INPUT, WITHOUT_ATTRIBUTE, WITHOUT_BINDING };

/* A buffer, its binding, an attribute and the input that reads it. */
struct stream {
    enum stream_parts presence;
    struct bound_buffer buffer;
    struct binding binding;
    struct attribute attribute;
    uint32_t rows;
    struct input form; /* its component, length and columns; further elements are streams without an input */
};

/* The ordinary frame has a first, a middle and a last stream; the middle one has instance rate. */
enum { STREAMS = 3, ALL_STREAMS = MAX_BINDINGS, INDEX_COUNT = 16 };

struct frame {
    const struct route *route;
    uint32_t stream_count;
    struct stream streams[MAX_BINDINGS];
    bool attributes_descend;
    bool bindings_descend;
    bool twin; /* another shader, and so another pipeline, that does the same */
    bool reads_indices;
    bool reads_parameters; /* BaseVertex and BaseInstance */
    enum later_stage stage;
    enum topology topology;
    bool restart;
    uint32_t more_patch_points;
    bool dynamic_assembly; /* steps set the three above, and the pipeline has others */
    bool dynamic_rest;
    enum grouping grouping;
    enum creation creation;
    bool reads_view;
    enum robustness robustness;
    enum bind_command bind_command; /* BIND_1 gives way to BIND_2 where there are strides or sizes to pass */
    bool binds_all;                 /* a bind command also repeats the buffers and strides that are unchanged */
    uint32_t index_list;
    enum draw_command command;
    bool indexed;
    struct draw_record record; /* vertex_offset counts only if indexed */
};

struct sequence {
    struct scene *scene;
    struct test_case *c;
    struct state state; /* after the first `applied` steps */
    uint32_t applied;
    uint32_t spare_buffer; /* the streams' own come before it */
};

enum aspect {
    ASPECT_NONE,
    ASPECT_FORMAT,
    ASPECT_OFFSET,
    ASPECT_SOURCE,   /* the attribute takes the binding of the stream that is this much further on */
    ASPECT_LOCATION, /* of the first stream; the others count on from it */
    ASPECT_SWAPPED,  /* trades locations with the next stream, so that the shader stays the same */
    ASPECT_PRESENCE,
    ASPECT_ROWS,
    ASPECT_STRIDE,
    ASPECT_OTHER_RATE,
    ASPECT_DIVISOR, /* NONE for instance rate without a description */
    ASPECT_NUMBER,  /* of the first stream, or HIGHEST_NUMBERS */
    ASPECT_BUFFER,  /* an enum buffer_choice */
    ASPECT_BUFFER_OFFSET,
    ASPECT_SIZE, /* in strides, or NO_SIZE or TO_THE_END */
    /* These belong to the whole frame. */
    ASPECT_ATTRIBUTES_DESCEND,
    ASPECT_BINDINGS_DESCEND,
    ASPECT_TWIN,
    ASPECT_READS_INDICES,
    ASPECT_STAGE,
    ASPECT_TOPOLOGY,
    ASPECT_RESTART,
    ASPECT_ROBUSTNESS,
    ASPECT_BINDS_ALL,
    ASPECT_FIRST,
    ASPECT_VERTEX_OFFSET,
    ASPECT_FIRST_INSTANCE,
    ASPECT_VERTICES,
    ASPECT_INSTANCES,
};

enum buffer_choice { OWN_BUFFER, SPARE_BUFFER, NEIGHBOURS_BUFFER, NULL_BUFFER };
enum { HIGHEST_NUMBERS = 1000, NO_SIZE, TO_THE_END };

struct setting {
    enum aspect field;
    uint32_t value;
};

/* One field with two values. `given` holds on both sides. */
struct change {
    const char *name;
    enum aspect field;
    uint32_t from;
    uint32_t to;
    struct setting given;
};

/* One change for each command that can make one, to be crossed with other things. */
enum { BASIC_CHANGE_COUNT = 7 };

/* Direct and indirect, each plain and indexed: what every device can draw. */
enum { DRAW_KIND_COUNT = 4 };

/* Each records its command if the state so far needs it, or if `always`. */
void sequence_bind_pipeline(struct sequence *sequence, const struct frame *frame, bool always);
void sequence_set_input(struct sequence *sequence, const struct frame *frame, bool always);
void sequence_bind_buffers(struct sequence *sequence, const struct frame *frame, bool always);
/* The three above, input assembly and the index buffer. */
void sequence_prepare(struct sequence *sequence, const struct frame *frame, bool always);
/* With several views a new pass leaves all state undefined, so it must begin before any is set. */
void sequence_enter_pass(struct sequence *sequence);
/* Records what is missing, then the draw. */
struct draw *sequence_draw(struct sequence *sequence, const struct frame *frame);
/* A, B, A. */
void sequence_there_and_back(struct sequence *sequence, const struct frame *a, const struct frame *b);

#endif
