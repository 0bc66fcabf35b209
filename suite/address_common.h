/* For the families that ask where an attribute is read from, and not how it is converted or filled. */
#ifndef VICT_SUITE_ADDRESS_COMMON_H
#define VICT_SUITE_ADDRESS_COMMON_H

#include "suite/scene.h"

typedef struct scene *case_offer(struct suite *suite, enum path path, const char *name_format, ...) PRINTF_LIKE(3);

/* For a product too large to run every time: what lies outside its covering runs only when asked for. */
static inline case_offer *offer_for(bool in_covering)
{
    return in_covering ? suite_case : suite_exhaustive_case;
}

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
