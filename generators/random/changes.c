#include "generators/random/changes.h"

#include "generators/random/draw.h"
#include "generators/random/layout.h"
#include "generators/random/steps.h"

/* A new layout or pipeline costs a driver a compilation. The other changes are nearly free, so there are more. */
void gen_change_something(struct generator *gen)
{
    const uint32_t change = random_below(gen, 22);
    if (change < 4)
        gen_change_layout(gen);
    else if (change < 6)
        gen_change_pipeline(gen);
    else if (change < 10)
        gen_change_buffer(gen);
    else if (change < 16)
        gen_change_draw(gen);
    else
        gen_add_other_work(gen);
}
