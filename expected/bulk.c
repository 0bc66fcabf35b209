#include "expected/bulk.h"

void block_load(struct block *block, const struct batch *batch, const uint32_t *records, uint64_t first)
{
    const struct vertices *vertices = batch->vertices;
    block->count = (uint32_t)MIN(batch_size(batch) - first, BULK_BLOCK);
    block->record_words = batch->layout->words;
    block->records = records + (batch->first_invocation + first) * block->record_words;
    block->first_instance = batch->record->first_instance;
    block->binding = NONE;
    uint32_t position = (uint32_t)(first % vertices->count);
    uint32_t instance = batch_invocation(batch, first).instance;
    for (uint32_t i = 0; i < block->count; i++) {
        block->vertices[i] = vertices->indices[position];
        block->instances[i] = instance;
        if (++position == vertices->count) {
            position = 0;
            instance++;
        }
    }
}

static void find_elements(struct block *block, const struct fetch *fetch)
{
    uint64_t largest = 0;
    for (uint32_t i = 0; i < block->count; i++) {
        const struct invocation invocation = {block->vertices[i], block->instances[i], block->first_instance};
        block->offsets[i] = fetch_element(fetch, invocation) * fetch->stride;
        largest = MAX(largest, block->offsets[i]);
    }
    block->binding = fetch->attribute.binding;
    block->largest_offset = largest;
}

/* The constant word size lets the compiler make a tight loop of each call. */
static inline void look_up(const struct block *block, const struct decoder *decoder, const uint8_t *words,
                           uint32_t word_size, uint32_t *ideal)
{
    const uint32_t *table = decoder->ideal;
    const uint32_t shift = decoder->shift;
    const uint64_t mask = decoder->mask;
    for (uint32_t i = 0; i < block->count; i++)
        ideal[i] = table[decoder_word(words + block->offsets[i], word_size) >> shift & mask];
}

static void decode_block(const struct block *block, const struct decoder *decoder, const uint8_t *elements,
                         uint32_t *ideal)
{
    const uint8_t *words = elements + decoder->offset;
    if (!decoder->bits) {
        for (uint32_t i = 0; i < block->count; i++)
            ideal[i] = decoder->fill;
    } else if (decoder->bits == 32) {
        for (uint32_t i = 0; i < block->count; i++)
            ideal[i] = (uint32_t)decoder_word(words + block->offsets[i], 4);
    } else if (decoder->numeric == NUMERIC_SHARED_EXPONENT) {
        for (uint32_t i = 0; i < block->count; i++)
            ideal[i] = decoder->ideal[decoder_code(decoder, elements + block->offsets[i])];
    } else if (decoder->word_size == 1) {
        look_up(block, decoder, words, 1, ideal);
    } else if (decoder->word_size == 2) {
        look_up(block, decoder, words, 2, ideal);
    } else {
        look_up(block, decoder, words, 4, ideal);
    }
}

static void check_words(const struct block *block, const struct fetch *fetch, const uint8_t *elements, uint32_t word,
                        struct bulk_outcome *outcome)
{
    uint32_t ideal[BULK_BLOCK];
    decode_block(block, &fetch->decoder, elements, ideal);
    /* A neighbour of a normalized value is always allowed, except of 0 and +-1, which alone have no mantissa bits. */
    const bool normalized = fetch->decoder.numeric == NUMERIC_UNORM || fetch->decoder.numeric == NUMERIC_SNORM;
    const uint32_t slack_mask = normalized && fetch->type == F32 && !fetch->open ? 0x7fffff : 0;
    const uint32_t *actual = block->records + word;
    const size_t stride = block->record_words;
    uint32_t differing = 0;
    uint32_t doubtful = 0;
    for (uint32_t i = 0; i < block->count; i++) {
        const uint32_t slack = (ideal[i] & slack_mask) != 0;
        const uint32_t difference = actual[i * stride] - ideal[i];
        differing += difference != 0;
        if (difference + slack > 2 * slack)
            outcome->doubtful[doubtful++] = (uint16_t)i;
    }
    outcome->doubtful_count = doubtful;
    outcome->one_ulp_off = differing - doubtful;
}

static void check_double_words(const struct block *block, const uint8_t *words, uint32_t word,
                               struct bulk_outcome *outcome)
{
    for (uint32_t i = 0; i < block->count; i++) {
        const uint32_t *actual = block->records + (size_t)i * block->record_words + word;
        if (((uint64_t)actual[1] << 32 | actual[0]) != decoder_word(words + block->offsets[i], 8))
            outcome->doubtful[outcome->doubtful_count++] = (uint16_t)i;
    }
}

void bulk_check(struct block *block, const struct fetch *fetch, uint32_t word, struct bulk_outcome *outcome)
{
    outcome->one_ulp_off = 0;
    outcome->doubtful_count = 0;
    const bool plain = fetch->origin == ORIGIN_BUFFER && fetch->type != I16 && fetch->type != U16;
    if (plain && block->binding != fetch->attribute.binding)
        find_elements(block, fetch);
    if (!plain ||
        block->largest_offset + fetch->attribute.offset + format_size(fetch->attribute.format) > fetch->range) {
        for (uint32_t i = 0; i < block->count; i++)
            outcome->doubtful[outcome->doubtful_count++] = (uint16_t)i;
        return;
    }
    const uint8_t *elements = fetch->memory.bytes + fetch->bind_offset + fetch->attribute.offset;
    if (fetch->decoder.bits == 64)
        check_double_words(block, elements + fetch->decoder.offset, word, outcome);
    else
        check_words(block, fetch, elements, word, outcome);
}
