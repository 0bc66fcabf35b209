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
        " * They are in main(), at the end. Build it with the headers of Vulkan 1.4:\n"
        " *   cc -std=c11 FILE.c -o case -lvulkan && ./case [PART OF A DEVICE'S NAME]\n"
        " * It prints the wrong values, and exits with 1 if there are any, 0 if not, and 3 if it cannot run.\n *\n");
    text_clear(&text);
    case_write(c, &text);
    append_comment(out, text_string(&text));
    text_append(out, " */\n#define VK_NO_PROTOTYPES\n#include <inttypes.h>\n#include <stdio.h>\n#include "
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
        if (at[length] == '(' && strchr(" (!{", at[-1]))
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

static void write_commands(const char *commands, struct text *out)
{
    text_append(out, "\n#define COMMANDS(X)");
    for (size_t column = SIZE_MAX / 2, length = 0; (length = strcspn(commands, "\n")); commands += length + 1) {
        text_append(out, column + length > 110 ? " \\\n   " : "");
        column = (column + length > 110 ? 0 : column) + length + 1;
        text_printf(out, " %.*s", (int)length, commands);
    }
    text_append(out, "\n");
}

void source_write(const struct program *program, const struct test_case *c, const struct device_identity *device,
                  struct text *out)
{
    const char *calls = text_string(&program->parts[PROGRAM_CALLS]);
    const bool is_whole = program->parts[PROGRAM_CHECKS].length > 0;
    write_head(c, device, out);
    write_newer(calls, out);
    write_commands(text_string(&program->parts[PROGRAM_COMMANDS]), out);
    write_support("types", NULL, out);
    text_printf(out, "\n%s", text_string(&program->parts[PROGRAM_CHECKS]));
    if (!is_whole)
        checks_write(&(struct checks_request){c}, NULL, out);
    write_support("loading", NULL, out);
    write_support(NULL, calls, out);
    write_support("judging", NULL, out);
    text_printf(out, "\n%s\nint main(int argc, char **argv)\n{\n    vkCreateInstance = FIND(vkCreateInstance);\n%s",
                text_string(&program->parts[PROGRAM_DATA]), calls);
    if (!is_whole)
        text_append(out, "    puts(\"The driver got through the last call, in which it had crashed or hung. No value "
                         "is checked.\");\n");
    text_append(out, "    return judge();\n}\n");
}
