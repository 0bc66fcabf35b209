#include "generators/random/dice.h"

uint32_t dice_number(struct dice *dice, uint32_t largest)
{
    const uint32_t bits = dice_below(dice, bit_length(largest) + 1);
    uint64_t number = 0;
    switch (dice_below(dice, 9)) {
    case 0:
        return largest - MIN(dice_below(dice, 2), largest);
    case 1:
    case 2:
        number = (UINT64_C(1) << bits) + dice_below(dice, 3) - 1;
        break;
    case 3:
    case 4:
        number = rng_next(&dice->rng) & low_bits(bits);
        break;
    case 5:
        /* Fields are most often whole bytes, and all ones is the usual marker. */
        number = low_bits(MIN(8 + (bits & ~7U), MAX(bit_length(largest) & ~7U, 2))) + dice_one_in(dice, 3);
        break;
    default:
        number = dice_below(dice, 9);
        break;
    }
    return (uint32_t)MIN(number, largest);
}
