#include "runner/gpu/trace/outputs.h"

#include <inttypes.h>
#include <string.h>

#include "runner/gpu/trace/bytes.h"

static bool is_output(const struct call_member *parameter, const void *arguments)
{
    return parameter->stars && !parameter->is_const && printer_pointer(parameter, arguments);
}

static void declare_bytes(struct outputs *outputs, struct printer *printer, const struct call_member *parameter,
                          const void *arguments, uint32_t index)
{
    const uint8_t *bytes = printer_pointer(parameter, arguments);
    const struct symbol *mapping = symbols_find_mapping(printer->symbols, bytes);
    char size[64];
    print_to(size, sizeof size, "%zu", printer_length(parameter, arguments));
    if (mapping) {
        bytes_catch_up(printer->symbols);
        print_to(outputs->expressions[index], sizeof outputs->expressions[index], "%s + %td", mapping->name,
                 bytes - mapping->bytes);
        return;
    }
    symbols_make_name(printer->symbols, "blob", outputs->names[index]);
    symbols_emit(printer->symbols, PROGRAM_CALLS, "    uint8_t *%s = host_memory(%s, 16);\n", outputs->names[index],
                 *parameter->length == 'p' ? outputs->size : size);
    print_to(outputs->expressions[index], sizeof outputs->expressions[index], "%s", outputs->names[index]);
}

static void declare_variable(struct outputs *outputs, struct printer *printer, const struct call_member *parameter,
                             const void *arguments, uint32_t index)
{
    const struct call_type *type = &call_types[parameter->type];
    const size_t count = printer_length(parameter, arguments);
    char *name = outputs->names[index];
    const bool is_size = strcmp(type->name, "size_t") == 0;
    if (is_size && parameter[1].name && printer_pointer(&parameter[1], arguments)) {
        print_to(outputs->expressions[index], sizeof outputs->expressions[index], "&%s", outputs->size);
        return;
    }
    symbols_make_name(printer->symbols,
                      parameter->stars > 1        ? "bytes"
                      : is_size                   ? "size"
                      : type->kind == CALL_SIGNED ? "file"
                                                  : type->name,
                      name);
    if (is_size)
        print_to(outputs->size, sizeof outputs->size, "%s", name);
    if (type->own_type.name) {
        const bool overwrites_arguments = printer->overwrites_arguments;
        printer->overwrites_arguments = false;
        text_append(&printer->line, " = ");
        printer_print_structure(printer, type, printer_pointer(parameter, arguments), 0);
        printer->overwrites_arguments = overwrites_arguments;
    } else if (count > 1) {
        text_printf(&printer->line, "[%zu]", count);
    }
    symbols_emit(printer->symbols, PROGRAM_CALLS, "    %s %s%s%s;\n", parameter->stars > 1 ? "uint8_t" : type->name,
                 parameter->stars > 1 ? "*" : "", name, text_string(&printer->line));
    text_clear(&printer->line);
    print_to(outputs->expressions[index], sizeof outputs->expressions[index], "%s%s",
             parameter->stars > 1 ? "(void **)&"
             : count > 1          ? ""
                                  : "&",
             name);
}

void outputs_declare(struct outputs *outputs, struct printer *printer, const struct call_command *command,
                     const void *arguments)
{
    *outputs->assignment = *printer->inner_handles = '\0';
    if (strcmp(command->result, "VkDeviceAddress") == 0) {
        symbols_make_name(printer->symbols, "address", outputs->result);
        print_to(outputs->assignment, sizeof outputs->assignment,
                 "MAYBE_UNUSED const VkDeviceAddress %s = ", outputs->result);
    }
    for (uint32_t i = 0; command->parameters[i].name; i++) {
        const struct call_member *parameter = &command->parameters[i];
        *outputs->names[i] = *outputs->expressions[i] = '\0';
        if (is_output(parameter, arguments))
            (call_types[parameter->type].kind == CALL_VOID && parameter->stars == 1 ? declare_bytes : declare_variable)(
                outputs, printer, parameter, arguments, i);
    }
}

static void take_handles(struct symbols *symbols, const struct call_member *member, const void *parent,
                         const char *name, bool is_array)
{
    const size_t size = call_types[member->type].size;
    for (size_t i = 0; i < printer_length(member, parent); i++) {
        char element[64];
        print_to(element, sizeof element, "%s[%zu]", name, i);
        struct symbol *handle = symbols_add(symbols, SYMBOL_HANDLE, is_array ? element : name);
        handle->type = member->type;
        handle->value = printer_number((const char *)printer_pointer(member, parent) + i * size, size);
    }
}

static void take_blob(struct symbols *symbols, const char *name, const void *bytes, size_t size, const char *size_name)
{
    struct symbol *blob = symbols_add(symbols, SYMBOL_BLOB, name);
    blob->bytes = memcpy(allocate(size, 1), bytes, size);
    blob->size = size;
    print_to(blob->size_name, sizeof blob->size_name, "%s", size_name);
}

static void take_structure(struct printer *printer, const struct call_type *type, const void *value, const char *name)
{
    char address[64];
    print_to(address, sizeof address, "&%s", name);
    if (strcmp(type->name, "VkShaderModuleIdentifierEXT") == 0)
        take_blob(printer->symbols, address, value, type->size, "");
    if (string_starts_with(type->name, "VkMemoryRequirements")) {
        printer->required = type->own_type.name ? ((const VkMemoryRequirements2 *)value)->memoryRequirements
                                                : *(const VkMemoryRequirements *)value;
        print_to(printer->requirements, sizeof printer->requirements, "%s%s", name,
                 type->own_type.name ? ".memoryRequirements" : "");
    }
    for (const struct call_member *member = type->members; *printer->inner_handles && member->name; member++)
        if (member->stars && call_types[member->type].kind == CALL_HANDLE)
            take_handles(printer->symbols, member, value, printer->inner_handles, true);
}

static uint64_t handle_in(const struct call_member *parameter, const void *arguments)
{
    return printer_number((const char *)arguments + parameter->offset, call_types[parameter->type].size);
}

static struct symbol *symbol_of(const struct symbols *symbols, const struct call_member *parameter,
                                const void *arguments)
{
    return symbols_find_handle(symbols, parameter->type, handle_in(parameter, arguments));
}

static void take_output(const struct outputs *outputs, struct printer *printer, const struct call_command *command,
                        const void *arguments, uint32_t index)
{
    struct symbols *symbols = printer->symbols;
    const struct call_member *parameter = &command->parameters[index];
    const struct call_type *type = &call_types[parameter->type];
    const void *value = printer_pointer(parameter, arguments);
    const char *name = outputs->names[index];
    const size_t count = printer_length(parameter, arguments);
    const struct symbol *mapping = symbols_find_mapping(symbols, value);
    if (parameter->stars > 1) {
        const struct symbol *memory = symbol_of(symbols, &command->parameters[1], arguments);
        bytes_add_mapping(symbols, name, *(void *const *)value, memory->size, memory->value);
    } else if (type->kind == CALL_VOID && mapping) {
        memcpy(mapping->shadow + ((const uint8_t *)value - mapping->bytes), value, count);
    } else if (type->kind == CALL_VOID) {
        take_blob(symbols, name, value, count, *parameter->length == 'p' ? outputs->size : "");
    } else if (type->kind == CALL_HANDLE) {
        take_handles(symbols, parameter, arguments, name, count > 1);
    } else if (type->kind == CALL_STRUCTURE) {
        take_structure(printer, type, value, name);
    } else if (type->kind == CALL_SIGNED) {
        print_to(printer->file, sizeof printer->file, "%s", name);
    }
}

static size_t template_bytes(const VkDescriptorUpdateTemplateCreateInfo *info)
{
    size_t end = 0;
    for (uint32_t i = 0; i < info->descriptorUpdateEntryCount; i++)
        end = MAX(end, info->pDescriptorUpdateEntries[i].offset + sizeof(VkDescriptorBufferInfo));
    return end;
}

static void take_address(struct symbols *symbols, const char *name, const VkBufferDeviceAddressInfo *info,
                         uint64_t value)
{
    const uint64_t handle = printer_number((const void *)&info->buffer, sizeof(uint64_t));
    uint64_t size = 0;
    for (const struct symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
        if (symbol->kind == SYMBOL_HANDLE && symbol->value == handle &&
            strcmp(call_types[symbol->type].name, "VkBuffer") == 0)
            size = symbol->size;
    struct symbol *address = symbols_add(symbols, SYMBOL_ADDRESS, name);
    address->value = value;
    address->size = size;
}

void outputs_take(struct outputs *outputs, struct printer *printer, const struct call_command *command,
                  const void *arguments, uint64_t result)
{
    struct symbols *symbols = printer->symbols;
    const char *name = command->name;
    const struct call_member *second = &command->parameters[1];
    const void *info = second->name && second->stars ? printer_pointer(second, arguments) : NULL;
    for (uint32_t i = 0; command->parameters[i].name; i++)
        if (is_output(&command->parameters[i], arguments))
            take_output(outputs, printer, command, arguments, i);
    if (symbols->has_own_mappings && strcmp(name, "vkBindBufferMemory") == 0)
        symbol_of(symbols, &second[1], arguments)->size = symbol_of(symbols, second, arguments)->size;
    else if (strcmp(name, "vkFreeMemory") == 0)
        bytes_forget_mappings(symbols, handle_in(second, arguments));
    else if (info && strcmp(name, "vkCreateBuffer") == 0)
        symbols->items[symbols->count - 1].size = ((const VkBufferCreateInfo *)info)->size;
    else if (info && strcmp(name, "vkAllocateMemory") == 0)
        symbols->items[symbols->count - 1].size = ((const VkMemoryAllocateInfo *)info)->allocationSize;
    else if (info && string_starts_with(name, "vkCreateDescriptorUpdateTemplate"))
        printer->template_bytes = template_bytes(info);
    else if (info && *outputs->assignment)
        take_address(symbols, outputs->result, info, result);
}
