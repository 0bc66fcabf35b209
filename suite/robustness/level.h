/* The levels of protection that the parts of the robustness family go through. */
#ifndef VICT_SUITE_ROBUSTNESS_LEVEL_H
#define VICT_SUITE_ROBUSTNESS_LEVEL_H

#include "suite/scene/format_groups.h"
#include "suite/scene/forms.h"

/* Where the protection of vertex input comes from: the device's features, and the pipeline, which overrides them. */
struct level {
    const char *name;
    enum robustness device;
    enum robustness pipeline;
};

void level_apply(struct scene *scene, const struct level *level);

#endif
