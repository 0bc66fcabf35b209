/* Faults that break one rule of the specification outright, as a young driver does. */
#include "tests/layer/fault.h"

static const struct location_note *note_of(const struct commands *commands, const struct fetch *fetch)
{
    return &commands->state.pipeline.shader.locations[fetch->location];
}

static void freeze(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    fetch->fields[FIELD_STRIDE] = 0;
}

/* `number` has the components, and `other` the Component. */
static void lose_vector(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct location_note *note = note_of(commands, fetch);
    if (!note->in_matrix && !note->in_array && note->bits < 64 && note->rows == fault->number &&
        note->starts == 1U << fault->other)
        freeze(fault, commands, fetch);
}

static void lose_wide(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct location_note *note = note_of(commands, fetch);
    if (note->bits == 64 && note->rows == fault->number % 8 && note->starts == 1U << fault->other &&
        format_channel_count((enum format_id)fetch->fields[FIELD_FORMAT]) == fault->number / 8)
        freeze(fault, commands, fetch);
}

static void lose_matrix(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct location_note *note = note_of(commands, fetch);
    if (note->bits == 32 && note->columns == fault->number && note->rows == fault->other)
        freeze(fault, commands, fetch);
}

static void lose_shared(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const uint32_t starts = note_of(commands, fetch)->starts;
    if (starts & (starts - 1))
        freeze(fault, commands, fetch);
}

/* The shaders have exactly the forms in `number`, of those two. */
static void lose_in_readback(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct pipeline_note *pipeline = &commands->state.pipeline;
    if (((pipeline->shader.forms & FORM_XFB) | (pipeline->has_fragment_shader ? FORM_FRAGMENT_SHADER : 0)) ==
        fault->number)
        freeze(fault, commands, fetch);
}

static void halve_stride(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)fault;
    (void)commands;
    fetch->fields[FIELD_STRIDE] = fetch->fields[FIELD_STRIDE] / 16 * 8;
}

static void clear_field(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    (void)commands;
    fetch->fields[fault->field] = fault->number;
}

static void take_first(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)commands;
    for (struct fetch *fetch = draw->fetches + 1; draw->fetches->used && fetch < draw->fetches + SLOTS; fetch++)
        if (fetch->used && (!fault->number || fetch->fields[FIELD_BINDING] == draw->fetches->fields[FIELD_BINDING]))
            fetch->fields[fault->field] = draw->fetches->fields[fault->field];
}

static void drop_last_vertex(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)fault;
    (void)index;
    record->count -= record->count > 0;
}

static void clear_argument(const struct fault *fault, uint32_t index, struct record *record)
{
    (void)index;
    *(fault->field == FIELD_FIRST           ? &record->first
      : fault->field == FIELD_VERTEX_OFFSET ? &record->vertex_offset
                                            : &record->first_instance) = 0;
}

static void ignore_component(struct input_variable *variable)
{
    variable->component = 0;
}

#define ROW(name, rows, component)                                                                                     \
    {                                                                                                                  \
        "row-" name, "an input of this shape is not stepped", .fetch = lose_vector, .number = (rows),                  \
                                                              .other = (component)                                     \
    }
#define MATRIX(columns, rows)                                                                                          \
    {                                                                                                                  \
        "row-mat" #columns "x" #rows, "a matrix of this shape is not stepped", .fetch = lose_matrix,                   \
                                                                               .number = (columns), .other = (rows)    \
    }
#define WIDE(channels, rows, component)                                                                                \
    {                                                                                                                  \
        "row-64-bit-" #rows "-of-" #channels "-at-" #component, "a 64-bit input of this shape is not stepped",         \
            .fetch = lose_wide, .number = (channels)*8 + (rows), .other = (component)                                  \
    }

const struct fault plain_faults[] = {
    {"plain-xfb", "a shader with transform feedback steps no attribute", .fetch = lose_in_readback, .number = FORM_XFB},
    {"plain-storage", "a shader that only stores steps no attribute", .fetch = lose_in_readback},
    {"plain-stride", "strides are halved", .fetch = halve_stride},
    {"plain-offset", "attribute offsets are ignored", .fetch = clear_field, .field = FIELD_OFFSET},
    {"plain-bind-offset", "bind offsets are ignored", .fetch = clear_field, .field = FIELD_BIND_OFFSET},
    {"plain-rate", "instance rate is taken for vertex rate", .fetch = clear_field, .field = FIELD_RATE},
    {"plain-divisor", "divisors are ignored", .fetch = clear_field, .field = FIELD_DIVISOR, .number = 1},
    {"plain-location", "every location of a binding reads the first one's attribute", .draw = take_first,
     .field = FIELD_OFFSET, .number = 1},
    {"plain-binding", "every attribute reads the first one's buffer", .draw = take_first, .field = FIELD_BUFFER},
    {"plain-component", "Component is ignored", .variable = ignore_component},
    {"plain-shared-location", "inputs that share a location are not stepped", .fetch = lose_shared},
    {"plain-matrix", "a matrix is not stepped", ON_MATRIX, .fetch = freeze},
    {"plain-array", "an array is not stepped", ON_ARRAY, .fetch = freeze},
    {"plain-first-vertex", "firstVertex and firstIndex are ignored", .record = clear_argument, .field = FIELD_FIRST},
    {"plain-first-instance", "firstInstance is ignored", .record = clear_argument, .field = FIELD_FIRST_INSTANCE},
    {"plain-vertex-offset", "vertexOffset is ignored", ON_INDEXED, .record = clear_argument,
     .field = FIELD_VERTEX_OFFSET},
    {"plain-indexed", "an indexed draw loses its last index", ON_INDEXED, .record = drop_last_vertex},
    {"plain-indirect", "an indirect draw loses its last vertex", ON_INDIRECT, .record = drop_last_vertex},
    {"plain-topology", "lines and triangles step no attribute", ON_NOT_POINTS, .fetch = freeze},
    {"plain-geometry", "ahead of a geometry stage no attribute is stepped", ON_GEOMETRY, .fetch = freeze},
    {"plain-dynamic-input", "with dynamic input no attribute is stepped", ON_DYNAMIC_INPUT, .fetch = freeze},
    {"plain-objects", "with shader objects no attribute is stepped", ON_OBJECTS, .fetch = freeze},
    ROW("scalar-0", 1, 0),
    ROW("scalar-1", 1, 1),
    ROW("scalar-2", 1, 2),
    ROW("scalar-3", 1, 3),
    ROW("vec2-0", 2, 0),
    ROW("vec2-1", 2, 1),
    ROW("vec2-2", 2, 2),
    ROW("vec3-0", 3, 0),
    ROW("vec3-1", 3, 1),
    ROW("vec4-0", 4, 0),
    MATRIX(2, 2),
    MATRIX(2, 3),
    MATRIX(2, 4),
    MATRIX(3, 2),
    MATRIX(3, 3),
    MATRIX(3, 4),
    MATRIX(4, 2),
    MATRIX(4, 3),
    MATRIX(4, 4),
    WIDE(1, 1, 0),
    WIDE(2, 1, 0),
    WIDE(2, 1, 2),
    WIDE(2, 2, 0),
    WIDE(3, 1, 0),
    WIDE(3, 1, 2),
    WIDE(3, 2, 0),
    WIDE(3, 3, 0),
    WIDE(4, 1, 0),
    WIDE(4, 1, 2),
    WIDE(4, 2, 0),
    WIDE(4, 3, 0),
    WIDE(4, 4, 0),
    {NULL},
};
