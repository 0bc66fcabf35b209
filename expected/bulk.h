/* The quick way through values that are plainly right. Whatever it does not accept goes to fetch_judge(). */
#ifndef VICT_EXPECTED_BULK_H
#define VICT_EXPECTED_BULK_H

#include "expected/reference.h"

enum { BULK_BLOCK = 512 };

/* A run of a batch's invocations. */
struct block {
    uint32_t count;
    const uint32_t *records;
    uint32_t record_words;
    uint32_t first_instance;
    uint32_t vertices[BULK_BLOCK];
    uint32_t instances[BULK_BLOCK];
    /* The byte offsets of the elements of the binding that was last asked for. */
    uint32_t binding;
    uint64_t largest_offset;
    uint64_t offsets[BULK_BLOCK];
};

struct bulk_outcome {
    uint32_t one_ulp_off;    /* normalized values next to the ideal one */
    uint32_t doubtful_count; /* values left to be judged one by one */
    uint16_t doubtful[BULK_BLOCK];
};

void block_load(struct block *block, const struct batch *batch, const uint32_t *records, uint64_t first);
/* Checks one value of every record. Those that are neither one ULP off nor doubtful are ideal. */
void bulk_check(struct block *block, const struct fetch *fetch, uint32_t word, struct bulk_outcome *outcome);

#endif
