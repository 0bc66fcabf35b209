#include "generators/random/changes.h"

#include "generators/random/draw.h"
#include "generators/random/layout.h"
#include "generators/random/steps.h"

/* A new layout or pipeline costs a driver a compilation. The other changes are nearly free, so there are more. */
void world_change_something(struct dice *dice)
{
    const uint32_t change = dice_below(dice, 22);
    if (change < 4)
        world_change_layout(dice);
    else if (change < 6)
        world_change_pipeline(dice);
    else if (change < 10)
        world_change_buffer(dice);
    else if (change < 16)
        world_change_draw(dice);
    else
        world_add_other_work(dice);
}
