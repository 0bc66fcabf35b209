/* The bytes of a case's buffers. Case files store only their seeds and fills, so these patterns must never change. */
#ifndef VICT_GENERATORS_DATA_DATA_H
#define VICT_GENERATORS_DATA_DATA_H

#include "common/model/case.h"

/*
 * The elements after which FILL_SWEEP has been through everything. Up to 16 bits that is every code of every channel,
 * then every combination of edge codes. For 32 and 64 bits it is both signs of every exponent with edge mantissas,
 * walking ones and zeros, and random values. The channels of one element differ.
 */
uint32_t data_sweep_length(enum format_id format);

/* Seeded bytes that are never 0, and never the top byte of a denormal, infinity or NaN of 16, 32 or 64 bits. */
void data_write_noise(uint8_t *bytes, uint64_t size, uint64_t seed);
/* `size` may exceed the buffer's: the noise goes on through the padding. */
void data_write_buffer(const struct buffer *buffer, uint8_t *bytes, uint64_t size);

#endif
