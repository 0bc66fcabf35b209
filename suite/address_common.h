/* For the families that ask where an attribute is read from, and not how it is converted or filled. */
#ifndef VICT_SUITE_ADDRESS_COMMON_H
#define VICT_SUITE_ADDRESS_COMMON_H

#include "suite/scene.h"

/* Gives every attribute an input of just its format's components. Default ones tell nothing here, and cost time. */
static inline void read_stored_components(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->layout.attribute_count; i++) {
        const struct attribute *attribute = &scene->layout.attributes[i];
        scene_input(scene, (struct input){.type = scalar_for_format(attribute->format),
                                          .rows = format_channel_count(attribute->format),
                                          .location = attribute->location});
    }
}

#endif
