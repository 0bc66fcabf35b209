/*
 * What the parts of the state family share. A frame says what one draw is to see, and a sequence records only the
 * commands that the specification demands to get there from the state so far: any other would hide stale state.
 */
#ifndef VICT_SUITE_STATE_SEQUENCE_H
#define VICT_SUITE_STATE_SEQUENCE_H

#include "common/state.h"
#include "suite/scene.h"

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
enum presence { PRESENT, WITHOUT_INPUT, WITHOUT_ATTRIBUTE, WITHOUT_BINDING };

/* A buffer, its binding, an attribute and the input that reads it. */
struct stream {
    enum presence presence;
    struct bound_buffer buffer;
    struct binding binding;
    struct attribute attribute;
    uint32_t rows;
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
    enum later_stage stage;
    enum topology topology;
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

enum field {
    FIELD_NONE,
    FIELD_FORMAT,
    FIELD_OFFSET,
    FIELD_SOURCE,   /* the attribute takes the binding of the stream that is this much further on */
    FIELD_LOCATION, /* of the first stream; the others count on from it */
    FIELD_SWAPPED,  /* trades locations with the next stream, so that the shader stays the same */
    FIELD_PRESENCE,
    FIELD_ROWS,
    FIELD_STRIDE,
    FIELD_OTHER_RATE,
    FIELD_DIVISOR, /* NONE for instance rate without a description */
    FIELD_NUMBER,  /* of the first stream, or HIGHEST_NUMBERS */
    FIELD_BUFFER,  /* an enum buffer_choice */
    FIELD_BUFFER_OFFSET,
    FIELD_SIZE, /* in strides, or NO_SIZE or TO_THE_END */
    /* These belong to the whole frame. */
    FIELD_ATTRIBUTES_DESCEND,
    FIELD_BINDINGS_DESCEND,
    FIELD_TWIN,
    FIELD_READS_INDICES,
    FIELD_STAGE,
    FIELD_TOPOLOGY,
    FIELD_ROBUSTNESS,
    FIELD_BINDS_ALL,
    FIELD_FIRST,
    FIELD_VERTEX_OFFSET,
    FIELD_FIRST_INSTANCE,
    FIELD_VERTICES,
    FIELD_INSTANCES,
};

enum buffer_choice { OWN_BUFFER, SPARE_BUFFER, NEIGHBOURS_BUFFER, NULL_BUFFER };
enum { HIGHEST_NUMBERS = 1000, NO_SIZE, TO_THE_END };

struct setting {
    enum field field;
    uint32_t value;
};

/* One field with two values. `given` holds on both sides. */
struct change {
    const char *name;
    enum field field;
    uint32_t from;
    uint32_t to;
    struct setting given;
};

/* One change for each command that can make one, to be crossed with other things. */
enum { BASIC_CHANGE_COUNT = 7 };
extern const struct change basic_changes[BASIC_CHANGE_COUNT];

/* Direct and indirect, each plain and indexed: what every device can draw. */
enum { DRAW_KIND_COUNT = 4 };

/* Makes the buffers and an index list, and returns the ordinary frame. Records nothing. */
struct frame sequence_open(struct sequence *sequence, struct scene *scene, const struct route *route, uint32_t streams);
/* A permutation of the INDEX_COUNT lowest indices, in 16 bits, which differs from that of the list before. */
uint32_t sequence_add_index_list(struct sequence *sequence);
/* `stream` may be ALL_STREAMS. */
void frame_set(const struct sequence *sequence, struct frame *frame, uint32_t stream, enum field field, uint32_t value);
struct frame frame_with(const struct sequence *sequence, const struct frame *frame, uint32_t stream, enum field field,
                        uint32_t value);
/* Puts every stream on the `from` side. */
void frame_start_change(const struct sequence *sequence, struct frame *frame, const struct change *change);
/* Differs in every buffer, stride, format and offset, and suits the same shader. */
struct frame frame_other_mesh(const struct sequence *sequence, const struct frame *frame);
void frame_set_draw_kind(struct frame *frame, uint32_t kind);

/* Each records its command if the state so far needs it, or if `always`. */
void sequence_bind_pipeline(struct sequence *sequence, const struct frame *frame, bool always);
void sequence_set_input(struct sequence *sequence, const struct frame *frame, bool always);
void sequence_bind_buffers(struct sequence *sequence, const struct frame *frame, bool always);
/* The three above, and the index buffer. */
void sequence_prepare(struct sequence *sequence, const struct frame *frame, bool always);
/* Records what is missing, then the draw. */
struct draw *sequence_draw(struct sequence *sequence, const struct frame *frame);
/* A, B, A. */
void sequence_there_and_back(struct sequence *sequence, const struct frame *a, const struct frame *b);

void state_offer_changes(struct suite *suite);
void state_offer_draws(struct suite *suite);
void state_offer_paths(struct suite *suite);
void state_offer_strides(struct suite *suite);
void state_offer_work(struct suite *suite);
void state_offer_submissions(struct suite *suite);

#endif
