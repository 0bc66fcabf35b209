#include "runner/cli/devices.h"

#include <stdlib.h>
#include <string.h>

#include "runner/cli/console.h"

enum { WIDTH = 110, INDENT = 14 };

/* Appends to the last line of a list, or wraps. */
static void add_word(struct text *out, const char *word)
{
    const char *line = strrchr(text_string(out), '\n') + 1;
    if (strlen(line) + strlen(word) >= WIDTH)
        text_printf(out, "\n%*s", INDENT - 1, "");
    text_printf(out, " %s", word);
}

static void start_list(struct text *out, const char *title)
{
    text_printf(out, "\n   %-*s", INDENT - 4, title);
}

static void print_capabilities(const struct profile *profile, bool present, struct text *out)
{
    start_list(out, present ? "has:" : "lacks:");
    for (enum capability capability = CAP_VERSION_1_0 + 1; capability < CAP_COUNT; capability++)
        if (profile_has(profile, capability) == present && (present || capability != CAP_PORTABILITY))
            add_word(out, capability_table[capability].name);
}

static void print_formats(const struct profile *profile, bool all, struct text *out)
{
    uint32_t count = 0;
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        count += profile->formats[format] == SUPPORT_VERTEX;
    start_list(out, "formats:");
    text_printf(out, " %u%s", count, all ? ":" : " (--long names them)");
    for (enum format_id format = 0; all && format < FORMAT_COUNT; format++)
        if (profile->formats[format] == SUPPORT_VERTEX)
            add_word(out, format_name(format));
}

static void print_device(uint32_t index, const struct device_description *device, bool all, struct text *out)
{
    const struct device_identity *identity = &device->identity;
    const struct profile *profile = &device->profile;
    text_printf(out, "%u: %s", index, identity->name);
    start_list(out, "driver:");
    text_printf(out, " %s, %s; Vulkan %s; %s %04x:%04x", identity->driver,
                *identity->driver_info ? identity->driver_info : identity->driver_version, identity->api_version,
                identity->type, identity->vendor_id, identity->device_id);
    if (*device->obstacle) {
        start_list(out, "unusable:");
        text_printf(out, " %s\n", device->obstacle);
        return;
    }
    start_list(out, "readback:");
    text_printf(out, "%s%s color position", profile_has(profile, CAP_XFB) ? " xfb" : "",
                profile_has(profile, CAP_STORES) ? " storage" : "");
    start_list(out, "limits:");
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++) {
        char word[64];
        print_to(word, sizeof word, "%s=%u", limit_names[limit], profile->limits[limit]);
        add_word(out, word);
    }
    print_formats(profile, all, out);
    print_capabilities(profile, true, out);
    print_capabilities(profile, false, out);
    text_append(out, "\n");
}

enum exit_code command_devices(const struct options *options, struct catalog *catalog)
{
    (void)catalog;
    struct device_description *devices = NULL;
    struct text text = {0};
    uint32_t count = 0;
    const enum exit_code code = gpu_list_devices(&options->workers.tester.gpu, &devices, &count, &text);
    for (uint32_t i = 0; code == EXIT_EXPECTED && i < count; i++) {
        print_device(i, &devices[i], options->is_long, &text);
        console_write(&text);
    }
    free(devices);
    return console_report(code, &text);
}
