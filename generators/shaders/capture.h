/* How one pipeline's records leave the device. The words that this code uses:
 *
 * record: all values that one vertex shader invocation has loaded, as 32-bit words.
 * slot:   the place of a record in the storage buffer or the image. It follows from VertexIndex and InstanceIndex.
 * window: the part of a record that fits in one pixel, or in the XFB outputs. The case runs once for each window.
 * bank:   one of four strips of the image. Under the position readback, a hash of the inputs chooses the strip, so a
 *         shader variant that computes only Position and fetches wrongly puts the point in the wrong one.
 * cell: a block of pixels in which a line or triangle shows the record of its provoking vertex.
 * steered run: under the position readback, a run in which one bit of that hash sends each vertex of a line or triangle
 *   to the left or the right half of the image. A wrong fetch then turns the triangle over or puts it into other bins.
 */
#ifndef VICT_GENERATORS_SHADERS_CAPTURE_H
#define VICT_GENERATORS_SHADERS_CAPTURE_H

#include "common/model/case.h"

enum {
    COLOR_WIDTH = 1024,
    COLOR_HEIGHT = 4096,
    COLOR_RESERVED_ROWS = 1, /* STEP_CLEAR_ATTACHMENT clears these, and no record lies there */
    SPECIALIZED_ID = 1000,   /* of the constant that must be specialized to true for LOAD_SPECIALIZED */
    KEY_WORDS = 2,
    BANK_BITS = 2,
    BANKS = 1 << BANK_BITS,
    BANK_WIDTH = COLOR_WIDTH / BANKS,
    CELL_SIZE = 4,
    CELL_COLUMNS = COLOR_WIDTH / CELL_SIZE,
    /* Where a vertex lies in its cell, in eighths of a pixel: on no edge, centre or diagonal of one. */
    CELL_VERTEX_X = 18,
    CELL_VERTEX_Y = 17,
    STEERED_RUNS = 3,
    /* A case with more draws than this puts several in one row, and uses the same rows again in each submission. */
    MAX_UNPACKED_DRAWS = 512,
    /* [vertexpostproc-viewport]: depth may be fixed point, and no format has fewer than 16 bits. This leaves 5 to
       spare. */
    DEPTH_BITS = 11,
    DEPTH_PIECES = 3,     /* of a word */
    FLOAT_NOISE_BITS = 8, /* the low bits of a float, which do not steer: variants of a shader may round apart */
};

#define FOLD_FACTOR 0x9e3779b1U

enum raster {
    RASTER_OFF,
    RASTER_POINTS, /* a pixel for each slot */
    RASTER_BANKS,  /* the same in one of the banks, which a fold of the inputs chooses */
    RASTER_CELLS   /* a cell for each slot, in which the lines or triangles that it provokes keep their fragments */
};

struct capture {
    enum readback readback;
    enum raster raster;
    bool carries; /* depth carries the inputs that go into Position alone, and takes the last word of a pixel */
    /* Transform feedback of lines, triangles and patches has no fixed order, so each record ends with its indices. */
    bool keyed;
    /* Some draw may leave gaps between its indices. Without them a slot needs no division and no table. */
    bool sparse;
    /* Not 0: each run of the case captures this many words of the record. */
    uint32_t window_words;
    bool preserve16; /* SignedZeroInfNanPreserve */
    bool preserve32;
    uint32_t spirv_minor;
    uint32_t corners; /* of the primitives that a geometry stage takes */
    enum domain domain;
    bool several_points; /* some patch has more than one */
    bool descriptor_arrays;
    bool is_steered; /* its cells take half of the image's width, and it has steered runs */
    bool has_names;  /* OpName on the inputs */
    bool is_packed;  /* its slots start at a column */
};

/* Maps a VertexIndex or InstanceIndex to (index - first) % modulus. Indices past first + span have no slot. */
struct slot_axis {
    uint32_t first;
    uint32_t span;
    uint32_t modulus;
    /* Not 0: the word of the storage buffer at which a table says which index each position belongs to. */
    uint32_t owners;
};

/* Slot s has cell s * multiplier % cells. Cells run down columns of this height, and CELL_COLUMNS of those make a band.
 */
struct arrangement {
    uint32_t multiplier;
    uint32_t height;
};

/* The push constants of a draw. An invocation's slot is vertex + instance * vertices.modulus. */
struct draw_constants {
    uint32_t base; /* the word of the storage buffer, or the row of pixels, at which the slots start */
    struct slot_axis vertices;
    struct slot_axis instances;
    uint32_t stray; /* one slot past the others, for a rasterized vertex that the draw should not have */
    struct arrangement arrangement;
    uint32_t window;
    uint32_t one; /* what the compiler cannot know */
    /* Only a packed or steered shader declares these. */
    uint32_t column;   /* of pixels or of cells, at which the slots start */
    uint32_t steering; /* the bit of the hash that steers this run, or 0 */
};

enum steering { STEERS_NOT, STEERS_EXACTLY, STEERS_AS_FLOAT };

/* The ways that a record's words take. */
struct routes {
    uint32_t passed_count;
    uint32_t carried_count;
    uint16_t passed[MAX_VALUES];  /* through outputs or the buffer, a window in each run */
    uint16_t carried[MAX_VALUES]; /* in depth alone, DEPTH_BITS in each run */
    uint8_t steering[MAX_VALUES]; /* by word */
    uint32_t words;
    uint32_t windows; /* the runs that all of them take */
};

uint32_t capture_spirv_minor(const struct profile *profile);
/* `readback` is not READBACK_AUTO. */
struct capture capture_choose(const struct test_case *c, uint32_t pipeline, enum readback readback,
                              const struct profile *profile);
/* The same for every pipeline of the case. */
void captures_choose(const struct test_case *c, enum readback readback, const struct profile *profile,
                     struct capture *captures);
/* Of two pipelines of one case with the same shader: whether they get the same code. */
bool captures_equal(const struct capture *a, const struct capture *b);
void capture_routes(const struct capture *capture, const struct shader *shader, struct routes *routes);
/* The hash that steers Position. False where variants of a shader might not agree on one of the record's floats. */
bool routes_hash(const struct routes *routes, const uint32_t *record, uint32_t *hash);
/* A bit for each bank that the record allows. */
uint32_t routes_allowed_banks(const struct routes *routes, const uint32_t *record);
static inline uint32_t capture_cell_columns(const struct capture *capture)
{
    return capture->is_steered ? CELL_COLUMNS / 2 : CELL_COLUMNS;
}

/* Words that one invocation writes in one run, without the key. */
uint32_t capture_words(const struct capture *capture, uint32_t record_words);
bool capture_needs_constants(const struct capture *capture, const struct shader *shader);
/* Whether floats travel as floats under the preserve mode, so that the sign of zero should survive. */
bool capture_keeps_signed_zero(const struct capture *capture, const struct shader *shader);

#endif
