#include "generators/random/generator.h"

uint32_t random_number(struct generator *gen, uint32_t largest)
{
    const uint32_t bits = random_below(gen, bit_length(largest) + 1);
    uint64_t number = 0;
    switch (random_below(gen, 9)) {
    case 0:
        return largest - MIN(random_below(gen, 2), largest);
    case 1:
    case 2:
        number = (UINT64_C(1) << bits) + random_below(gen, 3) - 1;
        break;
    case 3:
    case 4:
        number = rng_next(&gen->rng) & low_bits(bits);
        break;
    case 5:
        /* Fields are most often whole bytes, and all ones is the usual marker. */
        number = low_bits(MIN(8 + (bits & ~7U), MAX(bit_length(largest) & ~7U, 2))) + random_one_in(gen, 3);
        break;
    default:
        number = random_below(gen, 9);
        break;
    }
    return (uint32_t)MIN(number, largest);
}
