/*
 * For the families that start from the shader's inputs: component, aggregate, wide and narrow. A family declares
 * inputs, and the functions here describe the attributes and bindings that feed them.
 */
#ifndef VICT_SUITE_SCENE_DECLARE_H
#define VICT_SUITE_SCENE_DECLARE_H

#include "suite/scene/scene.h"

enum { MANDATORY_LOCATIONS = 16, TABLE_ROWS = 10, FULL_SPLITS = 7, GAPPED_SPLITS = 16, MATRIX_SHAPES = 9 };

enum source {
    SOURCE_VERTEX,   /* interleaved in one binding */
    SOURCE_INSTANCE, /* the same at instance rate */
    SOURCE_SPREAD,   /* four bindings in turn, which alternate in rate */
    SOURCE_CONSTANT, /* the same with stride 0 */
    SOURCE_COUNT
};

/* In place of a format: mandatory ones of the input's numeric type, which change from location to location. */
#define VARIED_FORMATS FORMAT_COUNT

struct input_source {
    enum source source;
    enum format_id format;
    bool descending; /* the variables of a location, and the vectors of a variable, come last to first */
};

struct matrix_shape {
    uint32_t columns;
    uint32_t rows;
};

extern const char *const source_names[SOURCE_COUNT];
extern const char *const scalar_names[SCALAR_COUNT];
extern const struct matrix_shape matrix_shapes[MATRIX_SHAPES];

/*
 * A pattern has a character for each component of an attribute. A run of one letter is a variable, a dot is left free,
 * and lower case is declared but never loaded: ".AaB" is a vec2 at Component 1 whose x is loaded, and a scalar at 3.
 */
extern const char *const table_rows[TABLE_ROWS];       /* [fxvertex-attrib-components] */
extern const char *const full_splits[FULL_SPLITS];     /* every way for several variables to fill a location */
extern const char *const gapped_splits[GAPPED_SPLITS]; /* and to leave a part of it free */

/* The first of `count` free locations. If the mandatory 16 have no such room, draws what they hold and starts anew. */
uint32_t declare_room(struct scene *scene, uint32_t count);
/* Declares the input, and describes each of its locations that has no attribute yet. */
void declare_variable(struct scene *scene, struct input_source from, struct input input);
/* Declares the pattern's variables, which take type, length, location and decorate_zero from `base`. */
void declare_pattern(struct scene *scene, struct input_source from, struct input base, const char *pattern);
/* Each pattern in turn, at the next free locations. */
void declare_patterns(struct scene *scene, struct input_source from, struct input base, const char *const *patterns,
                      uint32_t count);
/* A 32-bit input, which gets other data if the driver miscounts the locations around it. */
void declare_neighbour(struct scene *scene, enum source source, uint32_t location);
/* The input at the next free location, and a neighbour right after it. */
void declare_followed(struct scene *scene, struct input_source from, struct input input);
/* The input ends at location `end`, right after a neighbour if there is room for one. */
void declare_ending_at(struct scene *scene, struct input_source from, struct input input, uint32_t end);
/* Draws several vertices and instances, neither from 0, and empties the scene. 16-bit inputs get values that fit. */
void declare_draw(struct scene *scene);

#endif
