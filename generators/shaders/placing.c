#include "generators/shaders/placing.h"

#include "generators/shaders/builtins.h"
#include "generators/shaders/flow.h"

#define AXIS(member) ((uint32_t)(offsetof(struct slot_axis, member) / sizeof(uint32_t)))

/* Every turn of the loop chooses among all words, so the number of turns bounds the work for each stored word. */
enum { MAX_PLAIN_STORES = 2, MAX_STORE_TURNS = 32 };

static uint32_t buffer_word(struct vertex_stage *stage, bool is_float, uint32_t index)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = is_float ? writer_float_type(writer) : stage->uint;
    const SpvStorageClass storage = writer_storage_class(writer);
    if (!stage->views[is_float])
        stage->views[is_float] =
            writer_descriptor(writer, storage, writer_storage_block_type(writer, type), 0, is_float);
    return writer_access(writer, storage, type, OPERANDS(stage->views[is_float], writer_uint(writer, 0), index));
}

/* A driver may shade vertices that it does not draw, and one of those must not take a drawn one's slot. */
static uint32_t owns(struct vertex_stage *stage, uint32_t axis, uint32_t position, uint32_t distance)
{
    const uint32_t zero = writer_uint(&stage->writer, 0);
    const uint32_t owners = stage_constant(stage, axis + AXIS(owners));
    const uint32_t dense = stage_test(stage, SpvOpIEqual, owners, zero);
    const uint32_t index = stage_select(stage, dense, zero, stage_uint_op(stage, SpvOpIAdd, owners, position));
    const uint32_t owner = writer_load(&stage->writer, stage->uint, buffer_word(stage, false, index));
    return stage_test(stage, SpvOpLogicalOr, dense, stage_test(stage, SpvOpIEqual, owner, distance));
}

/* Returns the slot, and in `wanted` whether the invocation has one. */
static uint32_t find_slot(struct vertex_stage *stage, uint32_t *wanted)
{
    const uint32_t axes[2] = {CONSTANT(vertices), CONSTANT(instances)};
    uint32_t inside[2];
    uint32_t positions[2];
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t index = builtins_index(stage, i == 1);
        const uint32_t distance = stage_uint_op(stage, SpvOpISub, index, stage_constant(stage, axes[i] + AXIS(first)));
        inside[i] = stage_test(stage, SpvOpULessThanEqual, distance, stage_constant(stage, axes[i] + AXIS(span)));
        positions[i] = distance;
        if (!stage->capture->sparse)
            continue;
        positions[i] = stage_uint_op(stage, SpvOpUMod, distance, stage_constant(stage, axes[i] + AXIS(modulus)));
        if (stage->capture->readback == READBACK_STORAGE)
            inside[i] = stage_test(stage, SpvOpLogicalAnd, inside[i], owns(stage, axes[i], positions[i], distance));
    }
    *wanted = stage_test(stage, SpvOpLogicalAnd, inside[0], inside[1]);
    const uint32_t row =
        stage_uint_op(stage, SpvOpIMul, positions[1], stage_constant(stage, CONSTANT(vertices.modulus)));
    return stage_uint_op(stage, SpvOpIAdd, row, positions[0]);
}

/*
 * A store is slow to compile, so a loop writes the words from `first` to `end`, one window in each turn. Floats stay
 * floats: [spirvenv-precision-operation] preserves special values through OpSelect, and not through OpBitcast.
 */
static void store_in_windows(struct vertex_stage *stage, uint32_t address, uint32_t first, uint32_t end, bool is_float)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = is_float ? writer_float_type(writer) : stage->uint;
    const uint32_t width = (end - first + MAX_STORE_TURNS - 1) / MAX_STORE_TURNS;
    const uint32_t turns = (end - first + width - 1) / width;
    const struct loop loop = flow_begin_loop(writer, stage_opaque(stage, turns));
    uint32_t start = writer_uint(writer, first);
    uint32_t *window = &stage->words[first];
    for (uint32_t turn = 1; turn < turns; turn++) {
        /* The last window ends with the last word, so it may write some words a second time. */
        const uint32_t word = MIN(first + turn * width, end - width);
        const uint32_t is_due = stage_test(stage, SpvOpIEqual, loop.counter, writer_uint(writer, turn));
        start = stage_select(stage, is_due, writer_uint(writer, word), start);
        for (uint32_t i = 0; i < width; i++)
            window[i] = writer_op(writer, SpvOpSelect, type, OPERANDS(is_due, stage->words[word + i], window[i]));
    }
    start = stage_uint_op(stage, SpvOpIAdd, address, start);
    for (uint32_t i = 0; i < width; i++)
        writer_store(writer, buffer_word(stage, is_float, stage_literal_op(stage, SpvOpIAdd, start, i)), window[i]);
    flow_end_loop(writer, loop);
}

static void store_words(struct vertex_stage *stage, uint32_t address, uint32_t first, uint32_t end, bool is_float)
{
    if (end - first > MAX_PLAIN_STORES) {
        store_in_windows(stage, address, first, end, is_float);
        return;
    }
    for (uint32_t word = first; word < end; word++)
        writer_store(&stage->writer, buffer_word(stage, is_float, stage_literal_op(stage, SpvOpIAdd, address, word)),
                     stage->words[word]);
}

void placing_store(struct vertex_stage *stage)
{
    uint32_t wanted = 0;
    const uint32_t start = stage_literal_op(stage, SpvOpIMul, find_slot(stage, &wanted), stage->word_count);
    const uint32_t address = stage_uint_op(stage, SpvOpIAdd, start, stage_constant(stage, CONSTANT(base)));
    const uint32_t merge = flow_begin_if(&stage->writer, wanted);
    store_words(stage, address, 0, stage->record.float_words, true);
    store_words(stage, address, stage->record.float_words, stage->word_count, false);
    flow_end_if(&stage->writer, merge);
}

/* value * factor + bias, in floats. Every operand here is small enough for that to be exact. */
static uint32_t scale(struct writer *writer, uint32_t value, float factor, float bias)
{
    const uint32_t type = writer_float_type(writer);
    const uint32_t converted = writer_op(writer, SpvOpConvertUToF, type, OPERANDS(value));
    const uint32_t product = writer_op(writer, SpvOpFMul, type, OPERANDS(converted, writer_float(writer, factor)));
    return writer_op(writer, SpvOpFAdd, type, OPERANDS(product, writer_float(writer, bias)));
}

/* Zeros, denormals, infinities and NaNs count as 0: a variant of the shader may flush or lose them. */
static uint32_t steady_float(struct vertex_stage *stage, uint32_t word)
{
    const uint32_t next_exponent = stage_literal_op(stage, SpvOpIAdd, word, 1U << 23);
    const uint32_t upper_bits = stage_literal_op(stage, SpvOpBitwiseAnd, next_exponent, 0xfeU << 23);
    const uint32_t zero = writer_uint(&stage->writer, 0);
    const uint32_t rounded = stage_literal_op(stage, SpvOpIAdd, word, 1U << (FLOAT_NOISE_BITS - 1));
    const uint32_t steady = stage_literal_op(stage, SpvOpShiftRightLogical, rounded, FLOAT_NOISE_BITS);
    return stage_select(stage, stage_test(stage, SpvOpIEqual, upper_bits, zero), zero, steady);
}

static uint32_t find_hash(struct vertex_stage *stage)
{
    uint32_t fold = writer_uint(&stage->writer, 0);
    for (uint32_t word = 0; word < stage->routes.words; word++) {
        const enum steering steering = stage->routes.steering[word];
        if (steering == STEERS_NOT)
            continue;
        const uint32_t term =
            steering == STEERS_AS_FLOAT ? steady_float(stage, stage->words[word]) : stage->words[word];
        fold = stage_literal_op(stage, SpvOpIMul, stage_uint_op(stage, SpvOpBitwiseXor, fold, term), FOLD_FACTOR);
    }
    return fold;
}

static uint32_t find_bank(struct vertex_stage *stage)
{
    return stage_literal_op(stage, SpvOpShiftRightLogical, find_hash(stage), 32 - BANK_BITS);
}

static uint32_t from_first_column(struct vertex_stage *stage, uint32_t column)
{
    return stage->capture->is_packed ? stage_uint_op(stage, SpvOpIAdd, column, stage_constant(stage, CONSTANT(column)))
                                     : column;
}

static uint32_t steer_column(struct vertex_stage *stage, uint32_t column)
{
    const uint32_t bit =
        stage_uint_op(stage, SpvOpBitwiseAnd, find_hash(stage), stage_constant(stage, CONSTANT(steering)));
    const uint32_t stays = stage_test(stage, SpvOpIEqual, bit, writer_uint(&stage->writer, 0));
    return stage_select(stage, stays, column, stage_literal_op(stage, SpvOpIAdd, column, CELL_COLUMNS / 2));
}

/* Each window carries the next piece of the words that go into Position alone, lowest first. */
static uint32_t find_depth(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    const uint32_t window = stage_constant(stage, CONSTANT(window));
    const uint32_t number = stage_literal_op(stage, SpvOpUDiv, window, DEPTH_PIECES);
    uint32_t word = writer_uint(writer, 0);
    for (uint32_t i = 0; i < stage->routes.carried_count; i++)
        word = stage_select(stage, stage_test(stage, SpvOpIEqual, number, writer_uint(writer, i)),
                            stage->words[stage->routes.carried[i]], word);
    const uint32_t shift =
        stage_literal_op(stage, SpvOpIMul, stage_literal_op(stage, SpvOpUMod, window, DEPTH_PIECES), DEPTH_BITS);
    const uint32_t piece = stage_literal_op(
        stage, SpvOpBitwiseAnd, stage_uint_op(stage, SpvOpShiftRightLogical, word, shift), (1U << DEPTH_BITS) - 1);
    return scale(writer, piece, 1.0F / (1 << DEPTH_BITS), 0.5F / (1 << DEPTH_BITS));
}

static void place_point(struct vertex_stage *stage, uint32_t slot, struct place *place)
{
    const bool banked = stage->capture->raster == RASTER_BANKS;
    const uint32_t width = banked ? BANK_WIDTH : COLOR_WIDTH;
    slot = from_first_column(stage, slot);
    uint32_t x = stage_literal_op(stage, SpvOpUMod, slot, width);
    const uint32_t row = stage_literal_op(stage, SpvOpUDiv, slot, width);
    const uint32_t y = stage_uint_op(stage, SpvOpIAdd, row, stage_constant(stage, CONSTANT(base)));
    if (banked)
        x = stage_uint_op(stage, SpvOpIAdd, x, stage_literal_op(stage, SpvOpIMul, find_bank(stage), width));
    if (stage->capture->carries)
        place->xyz[2] = find_depth(stage);
    place->xyz[0] = scale(&stage->writer, x, 2.0F / (float)COLOR_WIDTH, 1.0F / (float)COLOR_WIDTH - 1);
    place->xyz[1] = scale(&stage->writer, y, 2.0F / (float)COLOR_HEIGHT, 1.0F / (float)COLOR_HEIGHT - 1);
}

static void place_in_cell(struct vertex_stage *stage, uint32_t slot, struct place *place)
{
    const uint32_t height = stage_constant(stage, CONSTANT(arrangement.height));
    const uint32_t cells = stage_literal_op(stage, SpvOpIAdd, stage_constant(stage, CONSTANT(stray)), 1);
    const uint32_t moved =
        stage_uint_op(stage, SpvOpIMul, slot, stage_constant(stage, CONSTANT(arrangement.multiplier)));
    const uint32_t cell = stage_uint_op(stage, SpvOpUMod, moved, cells);
    const uint32_t column = from_first_column(stage, stage_uint_op(stage, SpvOpUDiv, cell, height));
    const uint32_t columns = capture_cell_columns(stage->capture);
    const uint32_t band = stage_uint_op(stage, SpvOpIMul, stage_literal_op(stage, SpvOpUDiv, column, columns), height);
    const uint32_t row = stage_uint_op(stage, SpvOpIAdd, band, stage_uint_op(stage, SpvOpUMod, cell, height));
    const uint32_t base = stage_literal_op(stage, SpvOpUDiv, stage_constant(stage, CONSTANT(base)), CELL_SIZE);
    const uint32_t own_x = stage_literal_op(stage, SpvOpUMod, column, columns);
    const uint32_t x = stage->capture->is_steered ? steer_column(stage, own_x) : own_x;
    const uint32_t y = stage_uint_op(stage, SpvOpIAdd, row, base);
    place->cell = stage_uint_op(stage, SpvOpIAdd, own_x, stage_literal_op(stage, SpvOpIMul, y, CELL_COLUMNS));
    place->xyz[0] = scale(&stage->writer, x, 2.0F * (float)CELL_SIZE / (float)COLOR_WIDTH,
                          (float)CELL_VERTEX_X / 4.0F / (float)COLOR_WIDTH - 1);
    place->xyz[1] = scale(&stage->writer, y, 2.0F * (float)CELL_SIZE / (float)COLOR_HEIGHT,
                          (float)CELL_VERTEX_Y / 4.0F / (float)COLOR_HEIGHT - 1);
}

struct place placing_find(struct vertex_stage *stage)
{
    struct writer *writer = &stage->writer;
    const uint32_t zero = writer_float(writer, 0.0F);
    struct place place = {{zero, zero, zero}};
    if (stage->capture->raster != RASTER_OFF) {
        uint32_t wanted = 0;
        const uint32_t own = find_slot(stage, &wanted);
        const uint32_t slot = stage_select(stage, wanted, own, stage_constant(stage, CONSTANT(stray)));
        (stage->capture->raster == RASTER_CELLS ? place_in_cell : place_point)(stage, slot, &place);
    } else if (stage->capture->keyed) {
        /* Transform feedback may drop a primitive whose vertices coincide. */
        const uint32_t index = builtins_index(stage, false);
        place.xyz[0] = scale(writer, stage_literal_op(stage, SpvOpBitwiseAnd, index, 0xffff), 1.0F / 65536, 0.0F);
        place.xyz[1] = scale(writer, stage_literal_op(stage, SpvOpShiftRightLogical, index, 16), 1.0F / 65536, 0.0F);
    }
    return place;
}
