/*
 * Writes the definitions of runner/gpu/trace/call_table.h: a wrapper for each command that the executor names, and the
 * layout of all that it can pass.
 * usage: call_table_tool OUTPUT.c vulkan_core.h newer.h vk.xml newer.xml SOURCE...
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "generators/call_table/registry.h"

struct writer {
    struct registry registry;
    struct entity **queue; /* the used types, by their number */
    uint32_t type_count;
    uint32_t function_count;
    uint32_t command_count;
    struct text code;
    struct text types;
    struct text commands;
};

static uint32_t use_type(struct writer *writer, const char *name)
{
    struct entity *type = entities_find(&writer->registry.types, name, true);
    if (!type)
        fatal("the registry has no type %s", name);
    if (!type->number) {
        writer->queue = grow((void *)writer->queue, writer->type_count, sizeof(struct entity *));
        writer->queue[writer->type_count++] = type;
        type->number = writer->type_count;
    }
    return type->number - 1;
}

static bool is_member(const struct xml *node)
{
    return xml_is(node, "member") || xml_is(node, "param");
}

static const struct xml *find_member(const struct xml *parent, const char *name, size_t length)
{
    for (const struct xml *member = parent->first; member; member = member->next)
        if (is_member(member) && strlen(xml_word(member, "name")) == length &&
            strncmp(xml_word(member, "name"), name, length) == 0)
            return member;
    return NULL;
}

static uint32_t count_stars(const struct xml *member)
{
    struct text text = {0};
    uint32_t stars = 0;
    xml_append_text(member, &text);
    for (const char *at = text_string(&text); *at; at++)
        stars += *at == '*';
    text_free(&text);
    return stars;
}

/* The registry's length, with each member of the parent reached through `s`. */
static void write_length(const struct xml *member, const char *length, struct text *out)
{
    for (const char *at = length; *at && *at != ',';) {
        const size_t word = strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
        const struct xml *sibling =
            word && (at == length || at[-1] != '>') ? find_member(member->parent, at, word) : NULL;
        text_printf(out, "%s%.*s",
                    !sibling                                  ? ""
                    : count_stars(sibling) && at[word] != '-' ? "*s->"
                                                              : "s->",
                    (int)MAX(word, 1), at);
        at += MAX(word, 1);
    }
}

static void write_selection(struct writer *writer, const struct xml *member, struct text *out)
{
    const struct entity *type = entities_find(&writer->registry.types, xml_word(member, "type"), true);
    uint32_t index = 0;
    for (const struct xml *choice = type->element->first; choice; choice = choice->next) {
        const char *values = is_member(choice) ? xml_attribute(choice, "selection") : NULL;
        for (; values && *values; values += strcspn(values, ","), values += *values == ',')
            text_printf(out, "s->%s == %.*s ? %u : ", xml_attribute(member, "selector"), (int)strcspn(values, ","),
                        values, index);
        index += is_member(choice);
    }
    text_append(out, "SIZE_MAX");
}

/* A function that gives an array's length, or which member of a union is in use. */
static void write_measure(struct writer *writer, const char *parent, const struct xml *member, struct text *row)
{
    const char *length = xml_attribute(member, xml_attribute(member, "altlen") ? "altlen" : "len");
    const char *stride = xml_attribute(member, "stride");
    struct text expression = {0};
    if (length && strcmp(length, "null-terminated") != 0 && count_stars(member))
        write_length(member, length, &expression);
    else if (xml_attribute(member, "selector"))
        write_selection(writer, member, &expression);
    if (stride)
        text_printf(&expression, " ? (s->%s - 1) * (size_t)s->%s + sizeof(%s) : 0", length, stride,
                    xml_word(member, "type"));
    if (expression.length) {
        text_printf(&writer->code,
                    "static size_t measure_%u(const void *p) { const %s *s = p; (void)s; return (size_t)(%s); }\n",
                    writer->function_count, parent, text_string(&expression));
        text_printf(row, ", .measure = measure_%u, .length = \"%.*s\"", writer->function_count++,
                    length ? (int)strcspn(length, ",") : 0, length ? length : "");
    }
    text_free(&expression);
}

static void write_member(struct writer *writer, const char *parent, const struct xml *member, struct text *rows)
{
    const char *name = xml_word(member, "name");
    const char *type = xml_word(member, "type");
    struct text text = {0};
    xml_append_text(member, &text);
    const char *bracket = strchr(text_string(&text), '[');
    const bool decays = bracket && xml_is(member, "param");
    text_printf(rows, "{\"%s\", %u, offsetof(%s, %s), %u, %d", name,
                use_type(writer, xml_attribute(member, "stride") ? "void" : type), parent, name,
                count_stars(member) + decays, string_starts_with(text_string(&text), "const"));
    if (decays)
        text_printf(rows, ", .count = %.*s", (int)strcspn(bracket + 1, "]"), bracket + 1);
    else if (bracket)
        text_printf(rows, ", .count = sizeof(((%s *)0)->%s) / sizeof(%s)", parent, name, type);
    write_measure(writer, parent, member, rows);
    text_append(rows, "},\n");
    text_free(&text);
}

static void write_members(struct writer *writer, const char *parent, const char *name, const struct xml *element)
{
    struct text rows = {0};
    for (const struct xml *member = element->first; member; member = member->next)
        if (is_member(member))
            write_member(writer, parent, member, &rows);
    text_printf(&writer->code, "static const struct call_member members_%s[] = {\n%s{NULL}};\n", name,
                text_string(&rows));
    text_free(&rows);
}

static const char *kind_of_plain_type(const char *name)
{
    static const char *const kinds[][2] = {{"void", "VOID"},
                                           {"char", "CHARACTER"},
                                           {"float", "FLOAT"},
                                           {"int", "SIGNED"},
                                           {"int32_t", "SIGNED"},
                                           {"VkBool32", "BOOLEAN"},
                                           {"VkDeviceAddress", "ADDRESS"}};
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(name, kinds[i][0]) == 0)
            return kinds[i][1];
    return "UNSIGNED";
}

static void write_values(struct writer *writer, const struct entity *type, const char *kind)
{
    const char *bits =
        xml_attribute(type->element, xml_attribute(type->element, "bitvalues") ? "bitvalues" : "requires");
    const struct entity *owner = bits ? entities_find(&writer->registry.types, bits, true) : type;
    text_printf(&writer->code, "static const struct call_value values_%s[] = {\n%s{NULL}};\n", type->name,
                text_string(&owner->values));
    text_printf(&writer->types, "CALL_%s, .values = values_%s", kind, type->name);
}

static void write_type(struct writer *writer, const struct entity *type)
{
    const char *category = xml_attribute(type->element, "category") ? xml_attribute(type->element, "category") : "";
    text_printf(&writer->types, "{\"%s\", sizeof(%s), ", type->name,
                strcmp(type->name, "void") == 0 ? "char" : type->name);
    if (strcmp(category, "struct") == 0 || strcmp(category, "union") == 0) {
        const char *own = xml_attribute(xml_child(type->element, "member"), "values");
        write_members(writer, type->name, type->name, type->element);
        text_printf(&writer->types, "%s, members_%s", *category == 's' ? "CALL_STRUCTURE" : "CALL_UNION", type->name);
        if (own)
            text_printf(&writer->types, ", .own_type = {\"%s\", %s}", own, own);
    } else if (strcmp(category, "enum") == 0 || strcmp(category, "bitmask") == 0) {
        write_values(writer, type, *category == 'b' || strstr(type->name, "FlagBits") ? "FLAGS" : "ENUMERATION");
    } else {
        text_printf(&writer->types, "CALL_%s",
                    strcmp(category, "handle") == 0 ? "HANDLE" : kind_of_plain_type(type->name));
    }
    text_append(&writer->types, "},\n");
}

static bool extends_a_used_type(const struct registry *registry, const struct entity *type)
{
    char parent[128];
    for (const char *at = xml_attribute(type->element, "structextends"); at && *at;
         at += strcspn(at, ","), at += *at == ',') {
        print_to(parent, sizeof parent, "%.*s", (int)strcspn(at, ","), at);
        const struct entity *extended = entities_find(&registry->types, parent, true);
        if (extended && extended->number)
            return true;
    }
    return false;
}

static void write_types(struct writer *writer)
{
    const struct registry *registry = &writer->registry;
    for (uint32_t written = 0; written < writer->type_count;) {
        while (written < writer->type_count)
            write_type(writer, writer->queue[written++]);
        for (const struct entity *type = registry->types.items; type < registry->types.items + registry->types.count;
             type++)
            if (name_map_find(&registry->declared, type->name, NULL) && extends_a_used_type(registry, type))
                use_type(writer, type->name);
    }
}

static void write_command(struct writer *writer, const char *name, const struct xml *element)
{
    const char *result = xml_word(xml_child(element, "proto"), "type");
    const bool returns = strcmp(result, "void") != 0;
    struct text parameters = {0};
    struct text names = {0};
    char arguments[160];
    print_to(arguments, sizeof arguments, "struct arguments_%s", name);
    text_printf(&writer->code, "%s {", arguments);
    for (const struct xml *parameter = element->first; parameter; parameter = parameter->next) {
        if (!is_member(parameter))
            continue;
        const size_t start = parameters.length + (parameters.length ? strlen(", ") : 0);
        text_append(&parameters, parameters.length ? ", " : "");
        xml_append_text(parameter, &parameters);
        text_printf(&names, "%s%s", names.length ? ", " : "", xml_word(parameter, "name"));
        if (strchr(parameters.bytes + start, '['))
            text_printf(&writer->code, "const %s *%s; ", xml_word(parameter, "type"), xml_word(parameter, "name"));
        else
            text_printf(&writer->code, "%s; ", parameters.bytes + start);
    }
    text_append(&writer->code, "};\n");
    write_members(writer, arguments, name, element);
    text_printf(&writer->code, "static VKAPI_ATTR %s VKAPI_CALL wrap_%s(%s)\n{\nconst %s all = {%s};\n%s result = 0;\n",
                result, name, text_string(&parameters), arguments, text_string(&names), returns ? result : "int");
    text_printf(&writer->code, "if (hooks.before(%u, &all)) %s((PFN_%s)hooks.real[%u])(%s);\n", writer->command_count,
                returns ? "result = " : "", name, writer->command_count, text_string(&names));
    text_printf(&writer->code, "hooks.after(%u, &all, (uint64_t)result);\n%s}\n", writer->command_count++,
                returns ? "return result;\n" : "");
    text_printf(&writer->commands, "{\"%s\", \"%s\", members_%s, (PFN_vkVoidFunction)wrap_%s},\n", name, result, name,
                name);
    text_free(&parameters);
    text_free(&names);
}

/* The executor may take a promoted command by its extension's name. */
static bool is_called(const struct registry *registry, const char *name, const struct xml *element)
{
    char core[128];
    const char *first = xml_word(xml_child(element, "param"), "type");
    const bool is_traced = strcmp(first, "VkDevice") == 0 || strcmp(first, "VkQueue") == 0 ||
                           strcmp(first, "VkCommandBuffer") == 0 || strcmp(name, "vkCreateDevice") == 0 ||
                           strcmp(name, "vkCreateInstance") == 0 || strcmp(name, "vkDestroyInstance") == 0;
    print_to(core, sizeof core, "%.*s",
             (int)strlen(name) - (string_ends_with(name, "KHR") || string_ends_with(name, "EXT") ? 3 : 0), name);
    return is_traced && strcmp(name, "vkGetDeviceProcAddr") != 0 &&
           (name_map_find(&registry->used, name, NULL) || name_map_find(&registry->used, core, NULL));
}

int main(int count, char **arguments)
{
    static struct writer writer;
    struct registry *registry = &writer.registry;
    if (count < 7)
        fatal("usage: call_table_tool OUTPUT.c vulkan_core.h newer.h vk.xml newer.xml SOURCE...");
    registry_read_words(&registry->declared, arguments[2]);
    registry_read_words(&registry->declared, arguments[3]);
    registry_read(registry, arguments[4]);
    registry_read(registry, arguments[5]);
    for (int i = 6; i < count; i++)
        registry_read_words(&registry->used, arguments[i]);
    for (const struct entity *command = registry->commands.items;
         command < registry->commands.items + registry->commands.count; command++) {
        char pointer[160];
        const struct xml *element = entities_find(&registry->commands, command->name, true)->element;
        print_to(pointer, sizeof pointer, "PFN_%s", command->name);
        if (name_map_find(&registry->declared, pointer, NULL) && is_called(registry, command->name, element))
            write_command(&writer, command->name, element);
    }
    const uint32_t result_type = use_type(&writer, "VkResult");
    write_types(&writer);
    FILE *file = fopen(arguments[1], "w");
    if (!file ||
        fprintf(
            file,
            "#include \"runner/gpu/trace/call_table.h\"\n\n#define hooks call_hooks\nstruct call_hooks call_hooks;\n%s"
            "const struct call_type call_types[] = {\n%s{NULL}};\nconst struct call_command call_commands[] = "
            "{\n%s{NULL}};\n"
            "const struct call_type *const call_result_type = &call_types[%u];\n"
            "_Static_assert(%u <= MAX_COMMANDS, \"the table of commands has room\");\n",
            text_string(&writer.code), text_string(&writer.types), text_string(&writer.commands), result_type,
            writer.command_count) < 0 ||
        fclose(file) != 0)
        fatal("cannot write %s", arguments[1]);
    /* The registry is left for the system to free. */
    _Exit(0);
}
