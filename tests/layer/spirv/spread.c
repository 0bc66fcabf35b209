/*
 * lavapipe gives each element of an input array or matrix one location, also where the element takes two.
 * So such an input gets twice the elements, of which the shader reads every other.
 */
#include <spirv/unified1/spirv.h>
#include <stdlib.h>
#include <string.h>

#include "tests/layer/layer.h"

enum { HEADER_WORDS = 5, BOUND_WORD = 3, MAX_GROWTH = 3 };

/* SPREAD + n is an input, or its type, whose index n is the one that picks a vector. */
enum width { NARROW, SCALAR_64, TWO_LOCATIONS, SPREAD };

struct spreader {
    uint32_t *out;
    size_t count;
    uint32_t uint_type;
    uint32_t *widths; /* by id */
    uint32_t *constants;
};

static void append(struct spreader *spreader, const uint32_t *words)
{
    const uint32_t length = words[0] >> SpvWordCountShift;
    memcpy(spreader->out + spreader->count, words, length * sizeof *words);
    spreader->count += length;
}

static void spread_type(struct spreader *spreader, const uint32_t *words, uint32_t length)
{
    const uint32_t doubled = spreader->out[BOUND_WORD]++;
    append(spreader, (uint32_t[]){4 << SpvWordCountShift | SpvOpConstant, spreader->uint_type, doubled, 2 * length});
    append(spreader, (uint32_t[]){4 << SpvWordCountShift | SpvOpTypeArray, words[1], words[2], doubled});
    spreader->widths[words[1]] = SPREAD;
}

static void spread_access(struct spreader *spreader, const uint32_t *words)
{
    const uint32_t at = 4 + spreader->widths[words[3]] - SPREAD;
    const uint32_t doubled = spreader->out[BOUND_WORD]++;
    append(spreader,
           (uint32_t[]){5 << SpvWordCountShift | SpvOpIAdd, spreader->uint_type, doubled, words[at], words[at]});
    uint32_t *copy = spreader->out + spreader->count;
    append(spreader, words);
    copy[at] = doubled;
}

static void note_width(struct spreader *spreader, const uint32_t *words, SpvOp op)
{
    uint32_t *widths = spreader->widths;
    if (op == SpvOpTypeInt && words[2] == 32 && !words[3] && !spreader->uint_type)
        spreader->uint_type = words[1];
    else if ((op == SpvOpTypeInt || op == SpvOpTypeFloat) && words[2] == 64)
        widths[words[1]] = SCALAR_64;
    else if (op == SpvOpTypeVector && widths[words[2]] == SCALAR_64 && words[3] > 2)
        widths[words[1]] = TWO_LOCATIONS;
    else if (op == SpvOpTypeArray && widths[words[2]] >= SPREAD)
        widths[words[1]] = widths[words[2]] + 1;
    else if (op == SpvOpTypePointer)
        widths[words[1]] = widths[words[3]];
    else if (op == SpvOpVariable)
        widths[words[2]] = widths[words[1]];
    else if (op == SpvOpConstant)
        spreader->constants[words[2]] = words[3];
}

/* These need the types as they are. Such a shader keeps lavapipe's bug. */
static bool converts_whole_objects(const uint32_t *code, size_t count)
{
    for (const uint32_t *words = code + HEADER_WORDS; words < code + count; words += *words >> SpvWordCountShift)
        if ((words[0] & SpvOpCodeMask) == SpvOpTranspose || (words[0] & SpvOpCodeMask) == SpvOpCopyLogical)
            return true;
    return false;
}

uint32_t *spirv_spread(const uint32_t *code, size_t *bytes)
{
    struct spreader spreader = {.out = allocate(*bytes, MAX_GROWTH),
                                .count = HEADER_WORDS,
                                .widths = allocate(code[BOUND_WORD], sizeof(uint32_t)),
                                .constants = allocate(code[BOUND_WORD], sizeof(uint32_t))};
    const bool may_spread = !converts_whole_objects(code, *bytes / 4);
    memcpy(spreader.out, code, HEADER_WORDS * sizeof *code);
    for (const uint32_t *words = code + HEADER_WORDS; words < code + *bytes / 4; words += *words >> SpvWordCountShift) {
        const SpvOp op = (SpvOp)(words[0] & SpvOpCodeMask);
        note_width(&spreader, words, op);
        if ((op == SpvOpTypeMatrix || op == SpvOpTypeArray) && spreader.widths[words[2]] == TWO_LOCATIONS && may_spread)
            spread_type(&spreader, words, op == SpvOpTypeMatrix ? words[3] : spreader.constants[words[3]]);
        else if (op == SpvOpAccessChain && spreader.widths[words[3]] >= SPREAD)
            spread_access(&spreader, words);
        else
            append(&spreader, words);
    }
    free(spreader.widths);
    free(spreader.constants);
    *bytes = spreader.count * sizeof *code;
    return spreader.out;
}
