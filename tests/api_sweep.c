/*
 * usage: api_sweep VK_XML TABLE
 * Fails for each core, KHR or EXT name that the table lacks: a command that a graphics queue takes, or a flag or
 * extending structure of the creation of pipelines, shaders, buffers, passes and command buffers, or of submission.
 */
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/text.h"

enum { NAME_SIZE = 128, FEWEST_NAMES = 300 };

static const char *const extended[] = {"VkGraphicsPipelineCreateInfo",
                                       "VkPipelineShaderStageCreateInfo",
                                       "VkPipelineVertexInputStateCreateInfo",
                                       "VkPipelineInputAssemblyStateCreateInfo",
                                       "VkPipelineTessellationStateCreateInfo",
                                       "VkPipelineViewportStateCreateInfo",
                                       "VkPipelineRasterizationStateCreateInfo",
                                       "VkPipelineMultisampleStateCreateInfo",
                                       "VkPipelineDepthStencilStateCreateInfo",
                                       "VkPipelineColorBlendStateCreateInfo",
                                       "VkShaderCreateInfoEXT",
                                       "VkBufferCreateInfo",
                                       "VkRenderPassCreateInfo",
                                       "VkRenderPassCreateInfo2",
                                       "VkSubpassDescription2",
                                       "VkRenderPassBeginInfo",
                                       "VkRenderingInfo",
                                       "VkCommandBufferBeginInfo",
                                       "VkCommandBufferInheritanceInfo",
                                       "VkSubmitInfo",
                                       "VkSubmitInfo2",
                                       "VkCommandBufferSubmitInfo",
                                       NULL};
static const char *const flag_types[] = {"VkPipelineCreateFlagBits",
                                         "VkPipelineCreateFlagBits2",
                                         "VkPipelineShaderStageCreateFlagBits",
                                         "VkPipelineLayoutCreateFlagBits",
                                         "VkPipelineCacheCreateFlagBits",
                                         "VkShaderCreateFlagBitsEXT",
                                         "VkBufferCreateFlagBits",
                                         "VkBufferUsageFlagBits",
                                         "VkBufferUsageFlagBits2",
                                         "VkRenderPassCreateFlagBits",
                                         "VkSubpassDescriptionFlagBits",
                                         "VkRenderingFlagBits",
                                         "VkCommandBufferUsageFlagBits",
                                         "VkCommandPoolCreateFlagBits",
                                         "VkSubmitFlagBits",
                                         NULL};

struct names {
    uint32_t count;
    char **items;
};

struct registry {
    struct names swept;
    struct names required; /* by a core version, or a KHR or EXT extension */
    /* Where the parser is. */
    bool in_required;
    bool in_flags;
    bool in_command; /* that the queue takes, and whose name is still to come */
    bool in_name;
    struct text name;
};

static void add(struct names *names, const char *name)
{
    names->items = grow(names->items, names->count, sizeof *names->items);
    names->items[names->count++] = duplicate(name);
}

static bool has(const struct names *names, const char *name)
{
    for (uint32_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

/* `list` has commas between its words. */
static bool lists_any(const char *list, const char *const *words)
{
    for (; *words; words++)
        for (const char *at = list; (at = strstr(at, *words)); at++)
            if ((at == list || at[-1] == ',') && strchr(",", at[strlen(*words)]))
                return true;
    return false;
}

static void start_element(void *user, const char *element, const char **attributes)
{
    static const char *const vulkan[] = {"vulkan", NULL};
    struct registry *registry = user;
    const char *name = attribute(attributes, "name");
    const char *queues = attribute(attributes, "queues");
    const bool is_flag = *attribute(attributes, "bitpos") &&
                         (registry->in_flags || lists_any(attribute(attributes, "extends"), flag_types));
    if (strcmp(element, "feature") == 0 && *attribute(attributes, "api"))
        registry->in_required = lists_any(attribute(attributes, "api"), vulkan);
    else if (strcmp(element, "extension") == 0)
        registry->in_required = lists_any(attribute(attributes, "supported"), vulkan) &&
                                (string_starts_with(name, "VK_KHR_") || string_starts_with(name, "VK_EXT_"));
    else if (strcmp(element, "enums") == 0)
        registry->in_flags = lists_any(name, flag_types);
    else if (registry->in_required || (is_flag && registry->in_flags))
        add(&registry->required, name);
    if (is_flag || lists_any(attribute(attributes, "structextends"), extended))
        add(&registry->swept, name);
    registry->in_command |= string_contains_any_case(queues, "graphics") ||
                            string_contains_any_case(queues, "compute") || string_contains_any_case(queues, "transfer");
    registry->in_name = registry->in_command && strcmp(element, "name") == 0;
}

static void take_text(void *user, const char *text, int length)
{
    struct registry *registry = user;
    if (registry->in_name)
        text_printf(&registry->name, "%.*s", length, text);
}

static void end_element(void *user, const char *element)
{
    struct registry *registry = user;
    if (registry->in_name && string_starts_with(text_string(&registry->name), "vkCmd"))
        add(&registry->swept, text_string(&registry->name));
    text_free(&registry->name);
    registry->in_command &= !registry->in_name;
    registry->in_name = false;
    registry->in_flags &= strcmp(element, "enums") != 0;
}

/* One name stands for its promoted twins, and a flag for its 64-bit one. */
static void normalize(const char *name, size_t length, char plain[NAME_SIZE])
{
    print_to(plain, NAME_SIZE, "%.*s", (int)length, name);
    if (string_ends_with(plain, "KHR") || string_ends_with(plain, "EXT"))
        plain[strlen(plain) - (string_starts_with(plain, "VK_") ? 4 : 3)] = '\0';
    char *wide = strstr(plain, "_2_");
    if (wide)
        memmove(wide, wide + 2, strlen(wide + 2) + 1);
}

static struct text read_file(const char *path)
{
    struct text text = {0};
    char piece[4096];
    FILE *file = fopen(path, "rb");
    for (size_t size = 0; file && (size = fread(piece, 1, sizeof piece, file));)
        text_printf(&text, "%.*s", (int)size, piece);
    if (!file || ferror(file) || fclose(file))
        fatal("cannot read %s", path);
    return text;
}

/* The names between backquotes in the first cell of each row whose last cell says something. */
static void read_table(const char *text, struct names *listed)
{
    char plain[NAME_SIZE];
    for (const char *row = text; (row = strstr(row, "\n| `")); row++) {
        const char *end = strchr(row + 2, '|');
        const bool answered = end && end[1 + strspn(end + 1, " ")] != '|';
        for (const char *at = row; answered && (at = strchr(at, '`')) && at < end; at += strcspn(at + 1, "`") + 2) {
            normalize(at + 1, strcspn(at + 1, "`"), plain);
            add(listed, plain);
        }
    }
}

int main(int argc, char **argv)
{
    static struct registry registry;
    static struct names listed;
    if (argc != 3)
        fatal("usage: api_sweep VK_XML TABLE");
    struct text xml = read_file(argv[1]);
    struct text table = read_file(argv[2]);
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &registry);
    XML_SetElementHandler(parser, start_element, end_element);
    XML_SetCharacterDataHandler(parser, take_text);
    if (XML_Parse(parser, text_string(&xml), (int)strlen(text_string(&xml)), XML_TRUE) != XML_STATUS_OK)
        fatal("%s: %s", argv[1], XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    read_table(text_string(&table), &listed);
    text_free(&xml);
    text_free(&table);
    uint32_t names = 0;
    uint32_t missing = 0;
    for (uint32_t i = 0; i < registry.swept.count; i++) {
        const char *name = registry.swept.items[i];
        char plain[NAME_SIZE];
        normalize(name, strlen(name), plain);
        names += has(&registry.required, name);
        if (has(&registry.required, name) && !has(&listed, plain) && ++missing &&
            printf("%s lacks %s\n", argv[2], name) < 0)
            return EXIT_ERROR;
    }
    if (names < FEWEST_NAMES)
        fatal("%s has only %u of the names; has its form changed?", argv[1], names);
    return missing ? EXIT_UNEXPECTED : EXIT_EXPECTED;
}
