#include "suite/robustness/level.h"

void level_apply(struct scene *scene, const struct level *level)
{
    if (level->device != ROBUSTNESS_DISABLED)
        case_enable(scene->c, level->device == ROBUSTNESS_2 ? CAP_ROBUST2 : CAP_ROBUST);
    scene->next.pipeline.robustness = level->pipeline;
}
