#include "common/util/name_map.h"

#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"

struct name_slot {
    const char *key;
    uint32_t hash;
    uint32_t value;
};

static struct name_slot *find_slot(const struct name_map *map, const char *key, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        struct name_slot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->key || (slot->hash == hash && strcmp(slot->key, key) == 0))
            return slot;
    }
}

static void enlarge(struct name_map *map)
{
    const struct name_map old = *map;
    map->capacity = MAX(2 * old.capacity, 64);
    map->slots = allocate(map->capacity, sizeof *map->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].key)
            *find_slot(map, old.slots[i].key, old.slots[i].hash) = old.slots[i];
    free(old.slots);
}

bool name_map_add(struct name_map *map, const char *key, uint32_t value)
{
    if (2 * map->count >= map->capacity)
        enlarge(map);
    const uint32_t hash = (uint32_t)hash_string(key);
    struct name_slot *slot = find_slot(map, key, hash);
    if (slot->key)
        return false;
    *slot = (struct name_slot){key, hash, value};
    map->count++;
    return true;
}

bool name_map_find(const struct name_map *map, const char *key, uint32_t *value)
{
    const struct name_slot *slot = map->count ? find_slot(map, key, (uint32_t)hash_string(key)) : NULL;
    if (slot && slot->key && value)
        *value = slot->value;
    return slot && slot->key;
}

void name_map_free(struct name_map *map)
{
    free(map->slots);
    *map = (struct name_map){0};
}
