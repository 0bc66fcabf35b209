/* A hash table from strings to numbers. */
#ifndef VICT_COMMON_UTIL_NAME_MAP_H
#define VICT_COMMON_UTIL_NAME_MAP_H

#include "common/util/base.h"

/* Starts zeroed. It does not own its keys, which must outlive it. */
struct name_map {
    struct name_slot *slots;
    size_t capacity;
    size_t count;
};

/* False, with nothing changed, if the key is there already. */
bool name_map_add(struct name_map *map, const char *key, uint32_t value);
/* `value` may be NULL. */
bool name_map_find(const struct name_map *map, const char *key, uint32_t *value);
void name_map_free(struct name_map *map);

#endif
