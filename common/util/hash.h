/* Hashes and random numbers that are the same on every machine. Shards and case data depend on them: never change. */
#ifndef VICT_COMMON_UTIL_HASH_H
#define VICT_COMMON_UTIL_HASH_H

#include "common/util/base.h"

#define HASH_STEP UINT64_C(0x9e3779b97f4a7c15)

/* The SplitMix64 finaliser. */
static inline uint64_t hash_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

static inline uint64_t hash_pair(uint64_t first, uint64_t second)
{
    return hash_mix(hash_mix(first + HASH_STEP) + second * HASH_STEP);
}

/* FNV-1a, mixed so that the low bits are usable. */
static inline uint64_t hash_string(const char *string)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *string; string++)
        hash = (hash ^ (uint8_t)*string) * UINT64_C(0x100000001b3);
    return hash_mix(hash);
}

struct rng {
    uint64_t state;
};

static inline uint64_t rng_next(struct rng *rng)
{
    rng->state += HASH_STEP;
    return hash_mix(rng->state);
}

/* In [0, bound); 0 when bound is 0. */
static inline uint32_t rng_below(struct rng *rng, uint32_t bound)
{
    return (uint32_t)(((rng_next(rng) >> 32) * bound) >> 32);
}

static inline bool rng_one_in(struct rng *rng, uint32_t odds)
{
    return rng_below(rng, odds) == 0;
}

static inline void rng_shuffle(struct rng *rng, uint32_t *items, uint32_t count)
{
    for (; count > 1; count--) {
        const uint32_t other = rng_below(rng, count);
        const uint32_t last = items[count - 1];
        items[count - 1] = items[other];
        items[other] = last;
    }
}

#endif
