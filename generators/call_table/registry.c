#include "generators/call_table/registry.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void registry_read_words(struct name_map *words, const char *path)
{
    struct text text = {0};
    xml_read_file(path, &text);
    for (char *word = text_take(&text); *word;) {
        const size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
        char *next = word + length + (word[length] != '\0');
        word[length] = '\0';
        name_map_add(words, word, 0);
        word = next;
    }
}

static void add_entity(struct entities *entities, const char *name, const struct xml *element)
{
    if (!name || !name_map_add(&entities->by_name, name, entities->count))
        return;
    entities->items = grow(entities->items, entities->count, sizeof *entities->items);
    entities->items[entities->count++] = (struct entity){name, element};
}

struct entity *entities_find(const struct entities *entities, const char *name, bool resolves)
{
    uint32_t index = 0;
    while (name && name_map_find(&entities->by_name, name, &index)) {
        name = xml_attribute(entities->items[index].element, "alias");
        if (!name || !resolves)
            return &entities->items[index];
    }
    return NULL;
}

static void add_value(struct registry *registry, const char *type, const struct xml *value)
{
    struct entity *entity = entities_find(&registry->types, type, true);
    const char *name = xml_attribute(value, "name");
    const char *bit = xml_attribute(value, "bitpos");
    if (!entity || xml_attribute(value, "alias") || !name_map_find(&registry->declared, name, NULL) ||
        !name_map_add(&registry->named_values, name, 0))
        return;
    /* The 64-bit flags are variables, and no constant expressions. */
    if (bit)
        text_printf(&entity->values, "{\"%s\", UINT64_C(1) << %s},\n", name, bit);
    else if (!strstr(type, "FlagBits"))
        text_printf(&entity->values, "{\"%s\", (uint32_t)%s},\n", name, name);
}

static void read_additions(struct registry *registry, const struct xml *feature)
{
    for (const struct xml *block = feature->first; block; block = block->next)
        for (const struct xml *value = xml_is(block, "require") ? block->first : NULL; value; value = value->next)
            if (xml_is(value, "enum") && xml_attribute(value, "extends") && !xml_attribute(value, "protect"))
                add_value(registry, xml_attribute(value, "extends"), value);
}

void registry_read(struct registry *registry, const char *path)
{
    for (const struct xml *section = xml_read(path)->first; section; section = section->next) {
        if (xml_is(section, "feature"))
            read_additions(registry, section);
        for (const struct xml *item = section->first; item; item = item->next) {
            const struct xml *prototype = xml_child(item, "proto");
            if (xml_is(section, "types") && xml_is(item, "type"))
                add_entity(&registry->types, xml_word(prototype ? prototype : item, "name"), item);
            else if (xml_is(section, "commands") && xml_is(item, "command"))
                add_entity(&registry->commands, xml_word(prototype ? prototype : item, "name"), item);
            else if (xml_is(section, "enums") && xml_is(item, "enum"))
                add_value(registry, xml_attribute(section, "name"), item);
            else if (xml_is(item, "extension"))
                read_additions(registry, item);
        }
    }
}
