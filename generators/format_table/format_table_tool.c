/*
 * Makes common/model/format_ids.h and common/model/format_table.c from vk.xml.
 *
 *   format_table_tool ids|table VK_XML      prints the file
 *   format_table_tool check VK_XML TABLE    fails unless TABLE holds every row of this vk.xml, unchanged
 *
 * The check accepts a table made from a newer registry, so it passes with any supported Vulkan-Headers.
 */
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/text.h"

enum { NAME_SIZE = 96, MAX_FORMATS = 1024, NOT_CORE = 255 };

struct component {
    char name;
    uint32_t bits;
};

struct entry {
    char name[NAME_SIZE]; /* without VK_FORMAT_ */
    char extension[NAME_SIZE];
    char numeric[NAME_SIZE];
    uint32_t value;
    uint32_t core_minor;
    uint32_t size;
    uint32_t packed_bits;
    bool forbidden;
    uint32_t component_count;
    struct component components[4];
};

struct registry {
    struct entry entries[MAX_FORMATS];
    uint32_t count;
    uint32_t order[MAX_FORMATS]; /* the entries that have a <format>, as listed */
    uint32_t listed;
    /* Where the parser is. */
    struct entry *format;
    char extension[NAME_SIZE];
    uint32_t extension_number;
    uint32_t core_minor;
    bool ignored;
};

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

static uint32_t number(const char **attributes, const char *name)
{
    uint64_t value = 0;
    return string_to_number(attribute(attributes, name), &value) ? (uint32_t)value : 0;
}

static struct entry *find_entry(struct registry *registry, const char *full_name)
{
    const char *name = full_name + strlen("VK_FORMAT_");
    for (uint32_t i = 0; i < registry->count; i++)
        if (strcmp(registry->entries[i].name, name) == 0)
            return &registry->entries[i];
    if (registry->count == MAX_FORMATS)
        fatal("more than %d formats", MAX_FORMATS);
    struct entry *entry = &registry->entries[registry->count++];
    print_to(entry->name, sizeof entry->name, "%s", name);
    entry->core_minor = NOT_CORE;
    return entry;
}

static void read_enum(struct registry *registry, const char **attributes)
{
    const char *alias = attribute(attributes, "alias");
    const char *name = *alias ? alias : attribute(attributes, "name");
    if (registry->ignored || !string_starts_with(name, "VK_FORMAT_") || string_starts_with(name, "VK_FORMAT_FEATURE"))
        return;
    struct entry *entry = find_entry(registry, name);
    if (!*registry->extension)
        entry->core_minor = MIN(entry->core_minor, registry->core_minor);
    else if (!*entry->extension)
        print_to(entry->extension, sizeof entry->extension, "%s", registry->extension);
    if (*attribute(attributes, "value")) {
        entry->value = number(attributes, "value");
    } else if (*attribute(attributes, "offset")) {
        const uint32_t stated = number(attributes, "extnumber");
        entry->value = 1000000000 + ((stated ? stated : registry->extension_number) - 1) * 1000;
        entry->value += number(attributes, "offset");
    }
}

static void read_format(struct registry *registry, const char **attributes)
{
    struct entry *entry = find_entry(registry, attribute(attributes, "name"));
    entry->size = number(attributes, "blockSize");
    entry->packed_bits = number(attributes, "packed");
    entry->forbidden = *attribute(attributes, "compressed") || *attribute(attributes, "chroma");
    registry->format = entry;
    registry->order[registry->listed++] = (uint32_t)(entry - registry->entries);
}

static void read_component(struct entry *entry, const char **attributes)
{
    const char name = attribute(attributes, "name")[0];
    entry->forbidden |= name == 'D' || name == 'S';
    if (entry->component_count < COUNT_OF(entry->components))
        entry->components[entry->component_count++] = (struct component){name, number(attributes, "bits")};
    /* The alpha of an sRGB format is listed as UNORM. */
    if (name != 'A' || !*entry->numeric)
        print_to(entry->numeric, sizeof entry->numeric, "%s", attribute(attributes, "numericFormat"));
}

static bool is_for_vulkan(const char *apis)
{
    return strcmp(apis, "vulkan") == 0 || string_starts_with(apis, "vulkan,") || string_ends_with(apis, ",vulkan");
}

static void start_element(void *user, const char *element, const char **attributes)
{
    struct registry *registry = user;
    const char *version = attribute(attributes, "number");
    if (strcmp(element, "feature") == 0 && string_starts_with(version, "1.")) {
        registry->ignored = !is_for_vulkan(attribute(attributes, "api"));
        registry->core_minor = (uint32_t)(version[2] - '0');
    } else if (strcmp(element, "extension") == 0) {
        registry->ignored = !is_for_vulkan(attribute(attributes, "supported"));
        registry->extension_number = number(attributes, "number");
        print_to(registry->extension, sizeof registry->extension, "%s", attribute(attributes, "name"));
    } else if (strcmp(element, "enum") == 0) {
        read_enum(registry, attributes);
    } else if (strcmp(element, "format") == 0) {
        read_format(registry, attributes);
    } else if (strcmp(element, "component") == 0 && registry->format) {
        read_component(registry->format, attributes);
    }
}

static void read_file(const char *path, struct text *text)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        fatal("cannot open %s", path);
    char block[65536];
    for (size_t got = 0; (got = fread(block, 1, sizeof block, file)) > 0;)
        text_append_bytes(text, block, got);
    if (ferror(file) || fclose(file) != 0)
        fatal("cannot read %s", path);
}

static void read_registry(const char *path, struct registry *registry)
{
    struct text xml = {0};
    read_file(path, &xml);
    XML_Parser parser = XML_ParserCreate(NULL);
    if (!parser)
        fatal_out_of_memory();
    XML_SetUserData(parser, registry);
    XML_SetStartElementHandler(parser, start_element);
    if (XML_Parse(parser, text_string(&xml), (int)xml.length, 1) != XML_STATUS_OK)
        fatal("%s:%lu: %s", path, XML_GetCurrentLineNumber(parser), XML_ErrorString(XML_GetErrorCode(parser)));
    if (!registry->listed)
        fatal("%s lists no formats", path);
    XML_ParserFree(parser);
    text_free(&xml);
}

static const char *numeric_of(const struct entry *entry)
{
    static const char *const known[] = {"UNORM", "SNORM",  "USCALED", "SSCALED", "UINT",
                                        "SINT",  "SFLOAT", "UFLOAT",  "SRGB"};
    const bool ycbcr_rgba = entry->name[0] == 'R' && entry->packed_bits;
    if ((entry->forbidden && !ycbcr_rgba) || strstr(entry->name, "FPENCODING"))
        return NULL;
    if (string_starts_with(entry->name, "E5"))
        return "SHARED_EXPONENT";
    for (uint32_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(entry->numeric, known[i]) == 0)
            return known[i];
    return NULL;
}

/* [formats-packed]: components are named from the top bit down. With one to a word, its low bits are padding. */
static void print_channels(struct text *out, const struct entry *entry)
{
    static const char rgba[] = "RGBA";
    const uint32_t word_bits = entry->packed_bits ? entry->packed_bits : entry->components[0].bits;
    const bool word_each = entry->size * 8 == word_bits * entry->component_count;
    uint32_t below = 0;
    for (uint32_t i = 0; i < entry->component_count; i++)
        below += entry->components[i].bits;
    text_printf(out, ", .word_size = %u,\n        .channels = {", word_bits / 8);
    for (uint32_t i = 0; i < entry->component_count; i++) {
        const struct component *component = &entry->components[i];
        below -= component->bits;
        text_printf(out, "%s[%d] = {%u, %u, %u}", i ? ", " : "", (int)strcspn(rgba, (char[]){component->name, 0}),
                    word_each ? i * word_bits / 8 : 0, word_each ? word_bits - component->bits : below,
                    component->bits);
    }
    text_append(out, "}");
}

static void print_id(struct text *out, const struct entry *entry)
{
    text_append(out, "FORMAT_");
    for (const char *letter = entry->name; *letter; letter++)
        text_printf(out, "%c", *letter == 'x' ? 'X' : *letter);
}

static void print_row(struct text *out, const struct entry *entry)
{
    text_append(out, "    [");
    print_id(out, entry);
    text_append(out, "] = {\n        .name = \"");
    for (const char *letter = entry->name; *letter; letter++)
        text_printf(out, "%c", string_lower(*letter));
    text_printf(out, "\", .value = %u", entry->value);
    if (entry->core_minor == NOT_CORE)
        text_append(out, ", .core_minor = FORMAT_NOT_CORE");
    else if (entry->core_minor)
        text_printf(out, ", .core_minor = %u", entry->core_minor);
    if (*entry->extension && entry->core_minor)
        text_printf(out, ",\n        .extension = \"%s\"", entry->extension);
    if (entry->forbidden)
        text_append(out, ", .forbidden = true");
    const char *numeric = numeric_of(entry);
    if (numeric) {
        text_printf(out, ",\n        .numeric = NUMERIC_%s%s, .size = %u", numeric,
                    entry->packed_bits ? ", .packed = true" : "", entry->size);
        print_channels(out, entry);
    }
    text_append(out, "},\n");
}

static int print_file(const struct registry *registry, bool ids)
{
    struct text out = {0};
    text_append(&out,
                "/* Generated from vk.xml by generators/format_table/format_table_tool.c: run `make registry`. */\n");
    text_append(
        &out,
        ids ? "#ifndef VICT_COMMON_MODEL_FORMAT_IDS_H\n#define VICT_COMMON_MODEL_FORMAT_IDS_H\n\nenum format_id {\n"
            : "#include \"common/model/format.h\"\n\n/* clang-format off */\n"
              "const struct format format_table[FORMAT_COUNT] = {\n");
    for (uint32_t i = 0; i < registry->listed; i++) {
        const struct entry *entry = &registry->entries[registry->order[i]];
        if (ids) {
            text_append(&out, "    ");
            print_id(&out, entry);
            text_append(&out, ",\n");
        } else {
            print_row(&out, entry);
        }
    }
    text_append(&out, ids ? "    FORMAT_COUNT\n};\n\n#endif\n" : "};\n");
    const bool written = fputs(text_string(&out), stdout) >= 0 && fflush(stdout) == 0;
    text_free(&out);
    return written ? EXIT_EXPECTED : EXIT_ERROR;
}

static int check_table(const struct registry *registry, const char *path)
{
    struct text table = {0};
    struct text row = {0};
    int status = EXIT_EXPECTED;
    read_file(path, &table);
    for (uint32_t i = 0; i < registry->listed; i++) {
        text_clear(&row);
        print_row(&row, &registry->entries[registry->order[i]]);
        if (!strstr(text_string(&table), text_string(&row))) {
            (void)fprintf(stderr, "%s lacks this row of vk.xml; run `make registry`:\n%s", path, text_string(&row));
            status = EXIT_UNEXPECTED;
        }
    }
    text_free(&row);
    text_free(&table);
    return status;
}

int main(int argc, char **argv)
{
    static struct registry registry;
    const bool check = argc == 4 && strcmp(argv[1], "check") == 0;
    if (!check && (argc != 3 || (strcmp(argv[1], "ids") != 0 && strcmp(argv[1], "table") != 0))) {
        (void)fputs("usage: format_table_tool ids|table VK_XML, or check VK_XML TABLE\n", stderr);
        return EXIT_USAGE;
    }
    read_registry(argv[2], &registry);
    return check ? check_table(&registry, argv[3]) : print_file(&registry, strcmp(argv[1], "ids") == 0);
}
