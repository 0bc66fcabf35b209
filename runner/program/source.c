#include "runner/program/source.h"

#include <string.h>

#include "common/text/case_write.h"
#include "runner/program/checks.h"
#include "runner/version.h"

#define PART "/* part: "

/* The build generates these from support.c.in and runner/gpu/newer.h. */
extern const char program_support[], program_newer[];

/* No text may end the comment, start another, or join two lines. */
static void append_comment(struct text *out, const char *lines)
{
    text_append(out, " *   ");
    for (const char *at = lines; *at; at++) {
        const bool is_risky =
            (at[0] == '*' && at[1] == '/') || (at[0] == '/' && at[1] == '*') || (at[0] == '?' && at[1] == '?');
        text_printf(out, "%c%s", *at, is_risky ? " " : *at == '\n' && at[1] ? " *   " : "");
    }
}

static void write_head(const struct test_case *c, const struct device_identity *device, struct text *out)
{
    struct text text = {0};
    text_printf(out, "/*\n * The Vulkan calls that vict %s makes for the case below, on\n", vict_version);
    text_printf(&text, "%s, %s %s\n", device->name, device->driver,
                *device->driver_info ? device->driver_info : device->driver_version);
    append_comment(out, text_string(&text));
    text_append(
        out,
        " * To run it: cc FILE.c -o case -lvulkan && ./case [PART OF A DEVICE'S NAME]\n"
        " * It prints the wrong values, and exits with 1 if there are any, 0 if not, and 3 if it cannot run.\n *\n");
    text_clear(&text);
    case_write(c, &text);
    append_comment(out, text_string(&text));
    text_append(out, " */\n#include <inttypes.h>\n#include <stdio.h>\n#include "
                     "<stdlib.h>\n#include <string.h>\n#include <vulkan/vulkan.h>\n");
    text_free(&text);
}

static bool declares_what_is_used(const char *block, const char *end, const char *calls)
{
    char name[128];
    for (const char *at = block; at < end; at++) {
        const size_t skipped = string_starts_with(at, "\n} Vk") ? 3 : string_starts_with(at, "PFN_") ? 4 : 0;
        if (!skipped)
            continue;
        print_to(name, sizeof name, "%.*s", (int)strcspn(at + skipped, ";) "), at + skipped);
        if (strstr(calls, name))
            return true;
    }
    return false;
}

/* The first blocks of newer.h are those that the others rest on. */
static void write_newer(const char *calls, struct text *out)
{
    const char *first = strstr(program_newer, "\n\n#if");
    const char *own = strstr(first, "\n\n#ifndef");
    bool has_any = false;
    for (const char *block = own; block; block = strstr(block + 1, "\n\n#if")) {
        const char *end = strstr(block, "\n#endif") + strlen("\n#endif");
        if (!declares_what_is_used(block, end, calls))
            continue;
        if (!has_any)
            text_append_bytes(out, first + 1, (size_t)(own - first));
        text_append_bytes(out, block + 1, (size_t)(end - block));
        has_any = true;
    }
}

static bool is_called(const char *calls, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = calls; (at = strstr(at, name)); at++)
        if ((at[length] == '(' || (at[length] == ' ' && *name < 'a')) && strchr(" (!{", at[-1]))
            return true;
    return false;
}

/* The part of that name, or with `calls` each part that is named after something that they call. */
static void write_support(const char *wanted, const char *calls, struct text *out)
{
    char name[64];
    for (const char *part = strstr(program_support, PART), *next = NULL; part; part = next) {
        const char *code = strchr(part, '\n');
        next = strstr(code, PART);
        print_to(name, sizeof name, "%.*s", (int)strcspn(part + strlen(PART), " "), part + strlen(PART));
        if (wanted ? strcmp(name, wanted) == 0 : is_called(calls, name))
            text_append_bytes(out, code, next ? (size_t)(next - code) : strlen(code));
    }
}

/* Names that Vulkan 1.4 has taken over. The older ones are in all headers. */
static void append_with_older_names(const char *code, struct text *out)
{
    static const char *const promoted[] = {"VkPipelineVertexInputDivisorStateCreateInfo",
                                           "VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO",
                                           "VkVertexInputBindingDivisorDescription",
                                           "VkPhysicalDeviceVertexAttributeDivisorFeatures",
                                           "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES",
                                           "VkPhysicalDeviceIndexTypeUint8Features",
                                           "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INDEX_TYPE_UINT8_FEATURES",
                                           "VK_INDEX_TYPE_UINT8",
                                           "VkPhysicalDevicePipelineRobustnessFeatures",
                                           "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_ROBUSTNESS_FEATURES",
                                           "VkPipelineRobustnessCreateInfo",
                                           "VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO",
                                           "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED",
                                           "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS",
                                           "VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_2"};
    for (size_t length = 0; *code; code += length) {
        length = MAX(strspn(code, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"), 1);
        text_append_bytes(out, code, length);
        for (uint32_t i = 0; *code == 'V' && i < COUNT_OF(promoted); i++)
            if (strlen(promoted[i]) == length && strncmp(promoted[i], code, length) == 0)
                text_append(out, code[1] == 'K' ? "_EXT" : "EXT");
    }
}

void source_write(const struct program *program, const struct test_case *c, const struct device_identity *device,
                  struct text *out)
{
    const char *calls = text_string(&program->parts[PROGRAM_CALLS]);
    const char *checks = text_string(&program->parts[PROGRAM_CHECKS]);
    const bool has_tables = string_starts_with(checks, CHECKS_TABLES);
    write_head(c, device, out);
    write_newer(calls, out);
    write_support("start", NULL, out);
    write_support(NULL, calls, out);
    if (is_called(calls, "collect") && !*checks)
        text_append(out, "\n#define collect(run, draw, readback) (void)(readback)\n");
    else if (is_called(calls, "collect")) {
        write_support(has_tables ? "types" : "list_types", NULL, out);
        text_append(out, checks);
        write_support(has_tables ? "tables" : "listing", NULL, out);
        write_support(has_tables ? "collecting" : "", NULL, out);
    }
    text_printf(out, "\n%s\nint main(int argc, char **argv)\n{\n", text_string(&program->parts[PROGRAM_DATA]));
    append_with_older_names(calls, out);
    if (!*checks)
        text_append(out, "    puts(\"The driver got through the last call, in which it had crashed or hung. No value "
                         "is checked.\");\n");
    text_append(out, has_tables && is_called(calls, "collect")
                         ? "    return judge();\n}\n"
                         : "    printf(\"%u wrong\\n\", wrong);\n    return wrong > 0;\n}\n");
}
