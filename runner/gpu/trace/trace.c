#include "runner/gpu/trace/trace.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "generators/data/data.h"
#include "runner/gpu/trace/bytes.h"
#include "runner/gpu/trace/outputs.h"

static struct {
    bool is_running;
    bool omits_teardown;
    bool may_be_declined; /* a pipeline, which the case only probes for */
    PFN_vkGetInstanceProcAddr instance_function;
    PFN_vkGetDeviceProcAddr device_function;
    bool is_listed[MAX_COMMANDS];
    struct symbols symbols;
    struct printer printer;
    struct outputs outputs;
} trace;

static bool hands_over_work(const char *name)
{
    return string_starts_with(name, "vkQueueSubmit") || strcmp(name, "vkQueueBindSparse") == 0 ||
           strcmp(name, "vkWaitForFences") == 0;
}

static bool destroys_nothing(const struct call_command *command, const void *arguments)
{
    const struct call_member *object = &command->parameters[1];
    /* The instance that listed the devices is no part of the program. */
    if (strcmp(command->name, "vkDestroyInstance") == 0)
        return !symbols_find_handle(&trace.symbols, command->parameters->type,
                                    printer_number(arguments, sizeof(VkInstance)));
    return (string_starts_with(command->name, "vkDestroy") || strcmp(command->name, "vkFreeMemory") == 0) &&
           !object->stars && !printer_number((const char *)arguments + object->offset, sizeof(uint64_t));
}

/* An older loader exports neither an extension's commands nor those of Vulkan 1.4, which end in 2. */
static bool needs_loading(const char *name)
{
    return !strchr("abcdefghijklmnopqrstuvwxyz", name[strlen(name) - 1]);
}

static bool before(uint32_t index, const void *arguments)
{
    const struct call_command *command = &call_commands[index];
    struct text *line = &trace.printer.line;
    const bool is_checked = strcmp(command->result, "VkResult") == 0;
    if (!trace.is_running)
        return true;
    *trace.outputs.assignment = '\0';
    if (destroys_nothing(command, arguments))
        return true;
    if (!trace.is_listed[index] && needs_loading(command->name))
        symbols_emit(&trace.symbols, PROGRAM_CALLS, "    LOAD(%s);\n", command->name);
    trace.is_listed[index] = true;
    if (hands_over_work(command->name) || strcmp(command->name, "vkSignalSemaphore") == 0 ||
        strcmp(command->name, "vkFlushMappedMemoryRanges") == 0)
        bytes_catch_up(&trace.symbols);
    outputs_declare(&trace.outputs, &trace.printer, command, arguments);
    text_printf(line, "    %s%s(", is_checked ? "CHECK(" : trace.outputs.assignment, command->name);
    for (const struct call_member *parameter = command->parameters; parameter->name; parameter++) {
        const char *output = trace.outputs.expressions[parameter - command->parameters];
        const size_t start = printer_begin_item(&trace.printer, parameter == command->parameters, false, 0);
        text_append(line, output);
        if (!*output)
            printer_print(&trace.printer, parameter, command->parameters, arguments, 0);
        printer_end_item(&trace.printer, start, 0);
    }
    symbols_emit(&trace.symbols, PROGRAM_CALLS, "%s)%s;\n%s", text_string(line), is_checked ? ")" : "",
                 strstr(text_string(line), "LEND(") ? "    take_back();\n" : "");
    text_clear(line);
    return !string_starts_with(command->name, "vkCmd") && !hands_over_work(command->name);
}

static void after(uint32_t index, const void *arguments, uint64_t result)
{
    const struct call_command *command = &call_commands[index];
    if (!trace.is_running || (strcmp(command->result, "VkResult") == 0 && (int32_t)result < 0))
        return;
    if (trace.may_be_declined && !result && strcmp(command->name, "vkCreateGraphicsPipelines") == 0)
        symbols_emit(&trace.symbols, PROGRAM_CALLS, "    need_success();\n");
    outputs_take(&trace.outputs, &trace.printer, command, arguments, result);
}

static PFN_vkVoidFunction wrap(const char *name, PFN_vkVoidFunction real)
{
    for (const struct call_command *command = call_commands; real && command->name; command++) {
        if (strcmp(command->name, name) == 0) {
            call_hooks.real[command - call_commands] = real;
            return command->wrapper;
        }
    }
    return real;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_device_function(VkDevice device, const char *name)
{
    return wrap(name, trace.device_function(device, name));
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_instance_function(VkInstance instance, const char *name)
{
    const PFN_vkVoidFunction real = trace.instance_function(instance, name);
    if (strcmp(name, "vkGetDeviceProcAddr") != 0)
        return wrap(name, real);
    trace.device_function = (PFN_vkGetDeviceProcAddr)real;
    return (PFN_vkVoidFunction)find_device_function;
}

PFN_vkGetInstanceProcAddr trace_wrap_loader(PFN_vkGetInstanceProcAddr real)
{
    call_hooks.before = before;
    call_hooks.after = after;
    trace.instance_function = real == find_instance_function ? trace.instance_function : real;
    return find_instance_function;
}

void trace_start(struct program_sink sink, bool omits_teardown)
{
    trace.omits_teardown = omits_teardown;
    trace.is_running = true;
    trace.symbols = (struct symbols){sink};
    trace.printer = (struct printer){&trace.symbols};
    memset(trace.is_listed, 0, sizeof trace.is_listed);
}

void trace_stop(void)
{
    trace.is_running = false;
    symbols_free(&trace.symbols);
    text_free(&trace.printer.line);
}

void trace_note_device(const char *name, const VkPhysicalDeviceMemoryProperties *memory, uint32_t queue_family)
{
    struct text literal = {0};
    /* In octal, so that no name ends the string or makes a trigraph. */
    for (; trace.is_running && *name; name++)
        text_printf(&literal, strchr("\"\\?", *name) || (uint8_t)*name > '~' ? "\\%03o" : "%c", (uint8_t)*name);
    if (trace.is_running)
        symbols_emit(&trace.symbols, PROGRAM_CALLS, "    choose_gpu(instance, argc > 1 ? argv[1] : \"%s\");\n",
                     text_string(&literal));
    trace.printer.memory = memory;
    trace.printer.queue_family = queue_family;
    text_free(&literal);
}

void trace_note_case(const struct test_case *c, bool has_own_mappings)
{
    trace.symbols.has_own_mappings = has_own_mappings;
    trace.printer.overwrites_arguments = c->lifetime == LIFETIME_ARGUMENTS;
    trace.may_be_declined = c->source == FROM_PROBE || c->source == FROM_IDENTIFIERS;
    if (trace.is_running)
        symbols_emit(&trace.symbols, PROGRAM_CALLS, "\n");
}

bool trace_is_running(void)
{
    return trace.is_running;
}

void trace_note_subject(const char *subject)
{
    if (trace.is_running)
        print_to(trace.symbols.subject, sizeof trace.symbols.subject, "%s", subject);
}

void trace_note_memory_type(uint32_t type, VkMemoryPropertyFlags wanted)
{
    if (trace.is_running && wanted)
        trace.printer.wanted_memory[type] = wanted;
}

void trace_note_step(const char *description)
{
    if (trace.is_running)
        symbols_emit(&trace.symbols, PROGRAM_CALLS, "    /* %s */\n", description);
}

void trace_note_teardown(void)
{
    trace.is_running &= !trace.omits_teardown;
}

void trace_note_noise(const void *bytes, uint64_t size, uint64_t seed)
{
    struct symbol *mapping = trace.is_running && size ? symbols_find_mapping(&trace.symbols, bytes) : NULL;
    if (!mapping)
        return;
    const ptrdiff_t offset = (const uint8_t *)bytes - mapping->bytes;
    data_write_noise(mapping->shadow + offset, size, seed);
    mapping->is_unwritten = false;
    symbols_emit(&trace.symbols, PROGRAM_CALLS, "    data_write_noise(%s + %td, %" PRIu64 ", 0x%" PRIx64 ");\n",
                 mapping->name, offset, size, seed);
}

void trace_note_host_memory(void *bytes, uint64_t size, uint64_t alignment)
{
    char name[64];
    if (!trace.is_running)
        return;
    symbols_make_name(&trace.symbols, "host", name);
    symbols_emit(&trace.symbols, PROGRAM_CALLS, "    uint8_t *%s = host_memory(%" PRIu64 ", %" PRIu64 ");\n", name,
                 size, alignment);
    bytes_add_mapping(&trace.symbols, name, bytes, size, 0);
}

void trace_note_download(uint32_t run, uint32_t draw, const void *downloaded, uint64_t size)
{
    const struct symbol *mapping = trace.is_running ? symbols_find_mapping(&trace.symbols, downloaded) : NULL;
    if (!mapping)
        return;
    symbols_emit(&trace.symbols, PROGRAM_CALLS, "    collect(%u, %u, %s);\n", run, draw, mapping->name);
    /* In the program the device has written there, so the poison must be put back. */
    memset(mapping->shadow, 0, (size_t)size);
}
