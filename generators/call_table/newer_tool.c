/*
 * Writes runner/gpu/newer.h and newer.xml: what the sources use of a newer registry, and an older vulkan_core.h lacks.
 * usage: newer_tool newer.h newer.xml NEW/vk.xml OLD/include SOURCE...
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/strings.h"
#include "generators/call_table/registry.h"

enum { MAX_BLOCKS = 64, FIRST_EXTENSION_VALUE = 1000000000, VALUES_OF_AN_EXTENSION = 1000 };

/* The declarations that the same extensions bring. */
struct block {
    char condition[256];
    struct text code;
};

struct extract {
    struct registry registry;
    const struct xml *root;
    struct name_map written;
    uint32_t block_count;
    struct block blocks[MAX_BLOCKS];
    struct text types;
    struct text commands;
    struct text values;
};

static void write_value(struct extract *extract, const char *name);
static void write_type(struct extract *extract, const char *name);

static bool is_new(const struct extract *extract, const char *name)
{
    return !name_map_find(&extract->registry.declared, name, NULL);
}

static const struct xml *find_named(const struct xml *parent, const char *name)
{
    for (const struct xml *child = parent->first; child; child = child->next)
        if (child->name && xml_attribute(child, "name") && strcmp(xml_attribute(child, "name"), name) == 0)
            return child;
    return NULL;
}

static const struct xml *find_required(const struct xml *extension, const char *name)
{
    const struct xml *found = NULL;
    for (const struct xml *block = extension->first; block && !found; block = block->next)
        found = xml_is(block, "require") ? find_named(block, name) : NULL;
    return found;
}

/* The block of the new extensions that bring either name. */
static struct text *block_of(struct extract *extract, const char *name, const char *other_name)
{
    struct text condition = {0};
    for (const struct xml *extension = xml_child(extract->root, "extensions")->first; extension;
         extension = extension->next)
        if (extension->name && is_new(extract, xml_attribute(extension, "name")) &&
            (find_required(extension, name) || find_required(extension, other_name)))
            text_printf(&condition, "%s!defined(%s)", condition.length ? " && " : "", xml_attribute(extension, "name"));
    if (!condition.length)
        fatal("no new extension brings %s", name);
    struct block *block = extract->blocks;
    while (block < extract->blocks + extract->block_count && strcmp(block->condition, condition.bytes) != 0)
        block++;
    if (block == extract->blocks + MAX_BLOCKS)
        fatal("there are more than %d blocks", MAX_BLOCKS);
    extract->block_count += block == extract->blocks + extract->block_count;
    print_to(block->condition, sizeof block->condition, "%s", condition.bytes);
    text_free(&condition);
    return &block->code;
}

/* A new enumeration becomes a plain number. A structure keeps the alias that the sources know it by. */
static const char *type_name(const struct extract *extract, const char *name)
{
    const struct entities *types = &extract->registry.types;
    const struct entity *type = entities_find(types, name, true);
    const char *category = type && is_new(extract, name) ? xml_attribute(type->element, "category") : NULL;
    if (!category)
        return name;
    if (strcmp(category, "enum") == 0 || strcmp(category, "bitmask") == 0)
        return *category == 'e' ? "uint32_t" : xml_word(type->element, "type");
    for (const struct entity *alias = types->items; alias < types->items + types->count; alias++)
        if (name_map_find(&extract->registry.used, alias->name, NULL) &&
            entities_find(types, alias->name, true) == type)
            return alias->name;
    return type->name;
}

static void copy_attributes(const struct xml *element, struct text *xml)
{
    static const char *const keys[] = {"category", "structextends", "values",    "len",
                                       "altlen",   "selector",      "selection", "stride"};
    for (uint32_t i = 0; i < COUNT_OF(keys); i++)
        if (xml_attribute(element, keys[i]))
            text_printf(xml, " %s=\"%s\"", keys[i], xml_attribute(element, keys[i]));
}

/* Types rest on types, and elements hold elements. */
/* NOLINTBEGIN(misc-no-recursion) */

/* A member, a parameter or a prototype, with all that it rests on. */
static void write_member(struct extract *extract, const struct xml *member, struct text *code, struct text *xml)
{
    char value[128];
    text_printf(xml, "      <%s", member->name);
    copy_attributes(member, xml);
    text_append(xml, ">");
    for (const struct xml *part = member->first; part; part = part->next) {
        if (xml_is(part, "comment"))
            continue;
        const char *word = xml_is(part, "type") ? type_name(extract, part->first->text)
                           : part->name         ? part->first->text
                                                : part->text;
        if (xml_is(part, "type"))
            write_type(extract, word);
        text_append(code, word);
        if (part->name)
            text_printf(xml, "<%s>%s</%s>", part->name, word, part->name);
        else
            text_append(xml, word + strspn(word, " ") - (word[0] == ' '));
    }
    text_printf(xml, "</%s>\n", member->name);
    const char *values = xml_attribute(member, xml_attribute(member, "values") ? "values" : "selection");
    for (; values && *values; values += strcspn(values, ","), values += *values == ',') {
        print_to(value, sizeof value, "%.*s", (int)strcspn(values, ","), values);
        write_value(extract, duplicate(value));
    }
}

static void write_type(struct extract *extract, const char *name)
{
    const struct entity *type = entities_find(&extract->registry.types, name, true);
    if (!type || !is_new(extract, name) || !xml_child(type->element, "member") ||
        !name_map_add(&extract->written, name, 0))
        return;
    struct text code = {0};
    struct text xml = {0};
    for (const struct xml *member = type->element->first; member; member = member->next) {
        if (xml_is(member, "member")) {
            write_member(extract, member, &code, &xml);
            text_append(&code, ";\n");
        }
    }
    text_printf(block_of(extract, name, type->name), "typedef %s {\n%s} %s;\n",
                xml_attribute(type->element, "category"), code.bytes, name);
    text_printf(&extract->types, "    <type name=\"%s\"", name);
    copy_attributes(type->element, &extract->types);
    text_printf(&extract->types, ">\n%s    </type>\n", xml.bytes);
    text_free(&code);
    text_free(&xml);
}

static void write_command(struct extract *extract, const char *name)
{
    const struct xml *command = entities_find(&extract->registry.commands, name, true)->element;
    const char *result = xml_word(xml_child(command, "proto"), "type");
    struct text code = {0};
    text_printf(&extract->commands, "    <command>\n      <proto><type>%s</type> <name>%s</name></proto>\n", result,
                name);
    for (const struct xml *parameter = command->first; parameter; parameter = parameter->next) {
        if (xml_is(parameter, "param")) {
            text_append(&code, code.length ? ", " : "");
            write_member(extract, parameter, &code, &extract->commands);
        }
    }
    text_append(&extract->commands, "    </command>\n");
    text_printf(block_of(extract, name, name), "typedef %s(VKAPI_PTR *PFN_%s)(%s);\n", result, name, code.bytes);
    text_free(&code);
}

/* Finds a value in the enumerations and the extensions. `owner` is the name by which an extension brings it. */
static const struct xml *find_value(const struct extract *extract, const char *name, const char **owner)
{
    for (const struct xml *section = extract->root->first; section; section = section->next) {
        const struct xml *value = xml_is(section, "enums") ? find_named(section, name) : NULL;
        *owner = value ? xml_attribute(section, "name") : name;
        for (const struct xml *extension = xml_is(section, "extensions") ? section->first : NULL; extension && !value;
             extension = extension->next)
            value = find_required(extension, name);
        if (value)
            return xml_is(value, "enum") ? value : NULL;
    }
    return NULL;
}

static long number_of(const struct xml *element, const char *key)
{
    return xml_attribute(element, key) ? strtol(xml_attribute(element, key), NULL, 10) : 0;
}

static void write_value(struct extract *extract, const char *name)
{
    const char *owner = NULL;
    const struct xml *value = is_new(extract, name) ? find_value(extract, name, &owner) : NULL;
    if (!value || !name_map_add(&extract->written, name, 0))
        return;
    struct text *code = block_of(extract, name, owner);
    while (xml_attribute(value, "alias"))
        value = find_value(extract, xml_attribute(value, "alias"), &owner);
    const char *type = xml_attribute(value, "extends");
    const char *bit = xml_attribute(value, "bitpos");
    const long extension =
        number_of(value, "extnumber") ? number_of(value, "extnumber") : number_of(value->parent->parent, "number");
    if (bit)
        text_printf(code, "#define %s (%s << %s)\n", name, number_of(value, "bitpos") > 31 ? "UINT64_C(1)" : "1U", bit);
    else if (xml_attribute(value, "offset"))
        text_printf(code, "#define %s ((%s)%s%ld)\n", name, type_name(extract, type),
                    xml_attribute(value, "dir") ? "-" : "",
                    FIRST_EXTENSION_VALUE + (extension - 1) * VALUES_OF_AN_EXTENSION + number_of(value, "offset"));
    else
        text_printf(code, "#define %s %s\n", name, xml_attribute(value, "value"));
    if (type && bit)
        text_printf(&extract->values, "      <enum extends=\"%s\" name=\"%s\" bitpos=\"%s\"/>\n", type, name, bit);
}

/* The table of features leaves this prefix out. */
static bool is_used(const struct extract *extract, const char *name)
{
    const char *prefix = string_starts_with(name, "VkPhysicalDevice") ? "VkPhysicalDevice" : "";
    return name_map_find(&extract->registry.used, name, NULL) ||
           name_map_find(&extract->registry.used, name + strlen(prefix), NULL);
}

/* In the order of the registry, so that the output changes only with what is used. */
static void write_used(struct extract *extract, const struct xml *node)
{
    for (; node; node = node->next) {
        const char *name = node->name && !xml_is(node, "extension") ? xml_attribute(node, "name") : NULL;
        const bool is_wanted = name && is_new(extract, name) && is_used(extract, name);
        if (is_wanted && xml_is(node, "enum"))
            write_value(extract, name);
        else if (is_wanted && xml_is(node, "type"))
            write_type(extract, name);
        else if (is_wanted && xml_is(node, "command") && name_map_add(&extract->written, name, 0))
            write_command(extract, name);
        write_used(extract, node->first);
    }
}

/* NOLINTEND(misc-no-recursion) */

static void write_file(const char *path, const struct text *text)
{
    FILE *file = fopen(path, "w");
    if (!file || fputs(text->bytes, file) < 0 || fclose(file) != 0)
        fatal("cannot write %s", path);
}

int main(int count, char **arguments)
{
    static struct extract extract;
    struct text header = {0};
    struct text xml = {0};
    if (count < 6)
        fatal("usage: newer_tool newer.h newer.xml NEW/vk.xml OLD/include SOURCE...");
    for (uint32_t i = 0; i < 2; i++) {
        char path[1024];
        print_to(path, sizeof path, "%s/vulkan/vulkan_%s.h", arguments[4], i ? "beta" : "core");
        registry_read_words(&extract.registry.declared, path);
    }
    for (int i = 5; i < count; i++)
        registry_read_words(&extract.registry.used, arguments[i]);
    registry_read(&extract.registry, arguments[3]);
    extract.root = xml_read(arguments[3]);
    write_used(&extract, extract.root->first);

    text_append(
        &header,
        "/* What vict uses of Vulkan that older headers lack. `make registry` writes this file from vk.xml. */\n"
        "#ifndef VICT_RUNNER_GPU_NEWER_H\n#define VICT_RUNNER_GPU_NEWER_H\n\n#include <volk.h>\n");
    /* What several extensions share comes first, since the others rest on it. */
    for (const struct block *block = extract.blocks; block < extract.blocks + extract.block_count; block++)
        if (strchr(block->condition, '&'))
            text_printf(&header, "\n#if %s\n%s#endif\n", block->condition, block->code.bytes);
    for (const struct block *block = extract.blocks; block < extract.blocks + extract.block_count; block++)
        if (!strchr(block->condition, '&'))
            text_printf(&header, "\n#ifndef %.*s\n%s#endif\n", (int)strcspn(strchr(block->condition, '(') + 1, ")"),
                        strchr(block->condition, '(') + 1, block->code.bytes);
    text_append(&header, "\n#endif\n");
    text_printf(
        &xml,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<!-- What newer.h declares, for the table of calls. `make registry` writes this file from vk.xml. -->\n"
        "<registry>\n  <types>\n%s  </types>\n  <commands>\n%s  </commands>\n  <feature>\n    <require>\n%s    "
        "</require>\n  </feature>\n</registry>\n",
        text_string(&extract.types), text_string(&extract.commands), text_string(&extract.values));
    write_file(arguments[1], &header);
    write_file(arguments[2], &xml);
    /* The registry is left for the system to free. */
    _Exit(0);
}
