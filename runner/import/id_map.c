#include "runner/import/id_map.h"

#include <stdlib.h>

#include "common/util/hash.h"

static uint32_t home_of(const struct id_map *map, uint64_t key)
{
    return (uint32_t)hash_mix(key) & (map->capacity - 1);
}

/* The key's entry, or the empty one that it would take. */
static struct id_entry *find(const struct id_map *map, uint64_t key)
{
    uint32_t at = home_of(map, key);
    while (map->entries[at].key && map->entries[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->entries[at];
}

void id_map_set(struct id_map *map, uint64_t key, uint64_t value)
{
    if (!key)
        return;
    if (2 * map->count >= map->capacity) {
        const struct id_map old = *map;
        map->capacity = MAX(2 * old.capacity, 64);
        map->entries = allocate(map->capacity, sizeof *map->entries);
        for (uint32_t i = 0; i < old.capacity; i++)
            if (old.entries[i].key)
                *find(map, old.entries[i].key) = old.entries[i];
        free(old.entries);
    }
    struct id_entry *entry = find(map, key);
    map->count += !entry->key;
    *entry = (struct id_entry){key, value};
}

uint64_t id_map_get(const struct id_map *map, uint64_t key, uint64_t if_absent)
{
    const struct id_entry *entry = map->capacity ? find(map, key) : NULL;
    return entry && entry->key ? entry->value : if_absent;
}

/* The entries behind it move up, so that no search ends early at the hole. */
void id_map_remove(struct id_map *map, uint64_t key)
{
    struct id_entry *hole = map->capacity ? find(map, key) : NULL;
    if (!hole || !hole->key)
        return;
    hole->key = 0;
    map->count--;
    for (uint32_t at = (uint32_t)(hole - map->entries); map->entries[at = (at + 1) & (map->capacity - 1)].key;) {
        const struct id_entry moved = map->entries[at];
        map->entries[at].key = 0;
        *find(map, moved.key) = moved;
    }
}

void id_map_free(struct id_map *map)
{
    free(map->entries);
    *map = (struct id_map){0};
}
