/* A table from a capture's handles to numbers. It stays as small as the number of objects that are alive. */
#ifndef VICT_RUNNER_IMPORT_ID_MAP_H
#define VICT_RUNNER_IMPORT_ID_MAP_H

#include "common/util/base.h"

/* Starts zeroed. No key is 0. */
struct id_map {
    uint32_t count;
    uint32_t capacity;
    struct id_entry {
        uint64_t key;
        uint64_t value;
    } * entries;
};

void id_map_set(struct id_map *map, uint64_t key, uint64_t value);
uint64_t id_map_get(const struct id_map *map, uint64_t key, uint64_t if_absent);
void id_map_remove(struct id_map *map, uint64_t key);
void id_map_free(struct id_map *map);

#endif
