/* The types, values and commands of vk.xml, by name. */
#ifndef VICT_GENERATORS_CALL_TABLE_REGISTRY_H
#define VICT_GENERATORS_CALL_TABLE_REGISTRY_H

#include "common/util/name_map.h"
#include "generators/call_table/xml.h"

struct entity {
    const char *name;
    const struct xml *element;
    uint32_t number;    /* in the table, from 1; 0 unless it is used */
    struct text values; /* of an enumeration, as initializers */
};

struct entities {
    uint32_t count;
    struct entity *items;
    struct name_map by_name;
};

/* Starts zeroed. */
struct registry {
    struct entities types;
    struct entities commands;
    struct name_map declared; /* the words of the headers */
    struct name_map used;     /* the words of the executor */
    struct name_map named_values;
};

void registry_read_words(struct name_map *words, const char *path);
/* What is known already stays. Read the headers' words first. */
void registry_read(struct registry *registry, const char *path);
/* NULL if there is none. With `resolves`, an alias gives what it stands for. */
struct entity *entities_find(const struct entities *entities, const char *name, bool resolves);

#endif
