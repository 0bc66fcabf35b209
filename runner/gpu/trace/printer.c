#include "runner/gpu/trace/printer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "runner/gpu/trace/bytes.h"

enum { LINE_WIDTH = 118, MAX_INLINE_BYTES = 64 };

/* NOLINTBEGIN(misc-no-recursion) */

uint64_t printer_number(const void *value, size_t size)
{
    uint64_t number = 0;
    memcpy(&number, value, MIN(size, sizeof number));
    return number;
}

const void *printer_pointer(const struct call_member *member, const void *parent)
{
    const void *pointer = NULL;
    memcpy((void *)&pointer, (const char *)parent + member->offset, sizeof pointer);
    return pointer;
}

size_t printer_length(const struct call_member *member, const void *parent)
{
    return member->measure ? member->measure(parent) : MAX(member->count, 1);
}

static void break_line(struct printer *printer, uint32_t depth)
{
    while (printer->line.length && printer->line.bytes[printer->line.length - 1] == ' ')
        printer->line.length--;
    text_printf(&printer->line, "\n%*s", 4 * (int)(depth + 2), "");
}

size_t printer_begin_item(struct printer *printer, bool is_first, bool on_new_line, uint32_t depth)
{
    text_append(&printer->line, is_first ? "" : ", ");
    if (on_new_line)
        break_line(printer, depth);
    return is_first ? 0 : printer->line.length;
}

void printer_end_item(struct printer *printer, size_t start, uint32_t depth)
{
    struct text *line = &printer->line;
    size_t column = 0;
    while (column < start && line->bytes[start - column - 1] != '\n')
        column++;
    const bool is_first_on_line = strspn(line->bytes + start - column, " ") >= column;
    if (is_first_on_line || column + strcspn(line->bytes + start, "\n") <= LINE_WIDTH)
        return;
    char *item = duplicate(line->bytes + start);
    line->length = start;
    break_line(printer, depth);
    text_append(line, item);
    free(item);
}

static void print_named(struct text *out, const struct call_type *type, uint64_t number)
{
    const size_t start = out->length;
    for (const struct call_value *value = type->values; value->name; value++) {
        if (type->kind == CALL_ENUMERATION && value->value == number) {
            text_append(out, value->name);
            return;
        }
        if (type->kind == CALL_FLAGS && number & value->value) {
            text_printf(out, "%s%s", out->length > start ? " | " : "", value->name);
            number &= ~value->value;
        }
    }
    if (type->kind == CALL_ENUMERATION)
        text_printf(out, "(%s)%" PRId32, type->name, (int32_t)number);
    else if (number || out->length == start)
        text_printf(out, number ? "%s0x%" PRIx64 : "%s%" PRIu64, out->length > start ? " | " : "", number);
}

static void print_address(struct printer *printer, uint64_t number)
{
    const struct symbol *address = number ? symbols_find_address(printer->symbols, number) : NULL;
    if (address)
        text_printf(&printer->line, "%s + %" PRIu64, address->name, number - address->value);
    else
        text_printf(&printer->line, "%" PRIu64, number);
}

static void print_scalar(struct printer *printer, const struct call_type *type, const void *value)
{
    struct text *out = &printer->line;
    const uint64_t number = printer_number(value, type->size);
    const struct symbol *handle = symbols_find_handle(printer->symbols, (uint32_t)(type - call_types), number);
    float real = 0;
    memcpy(&real, &number, sizeof real);
    if (type->kind == CALL_HANDLE)
        text_append(out, handle                                                  ? handle->name
                         : number && strcmp(type->name, "VkPhysicalDevice") == 0 ? "gpu"
                                                                                 : "VK_NULL_HANDLE");
    else if (type->kind == CALL_ENUMERATION || type->kind == CALL_FLAGS)
        print_named(out, type, number);
    else if (type->kind == CALL_ADDRESS)
        print_address(printer, number);
    else if (type->kind == CALL_FLOAT)
        text_printf(out, "%.9g", (double)real);
    else if (type->kind == CALL_SIGNED)
        text_printf(out, "%" PRId32, (int32_t)number);
    else if (type->kind == CALL_BOOLEAN)
        text_append(out, number ? "VK_TRUE" : "VK_FALSE");
    else if (number == UINT64_MAX)
        text_append(out, strcmp(type->name, "VkDeviceSize") == 0 ? "VK_WHOLE_SIZE" : "UINT64_MAX");
    else
        text_printf(out, number >> 24 ? "0x%" PRIx64 : "%" PRIu64, number);
}

/* Without a selector, the first member that holds all the bits. */
static const struct call_member *member_in_use(const struct call_type *type, size_t selected)
{
    for (const struct call_member *member = type->members; member->name; member++) {
        const struct call_type *own = &call_types[member->type];
        const bool holds_all =
            own->size * MAX(member->count, 1) == type->size && own->kind != CALL_FLOAT && own->kind != CALL_SIGNED;
        if (selected == SIZE_MAX ? holds_all : (size_t)(member - type->members) == selected)
            return member;
    }
    return selected == SIZE_MAX ? type->members : NULL;
}

static void print_value(struct printer *printer, const struct call_type *type, const void *value, size_t selected,
                        uint32_t depth)
{
    const struct call_member *member = type->kind == CALL_UNION ? member_in_use(type, selected) : NULL;
    if (type->kind == CALL_STRUCTURE) {
        printer_print_structure(printer, type, value, depth);
    } else if (member) {
        text_printf(&printer->line, "{.%s = ", member->name);
        printer_print(printer, member, type->members, value, depth);
        text_append(&printer->line, "}");
    } else {
        print_scalar(printer, type, value);
    }
}

static void print_elements(struct printer *printer, const struct call_type *type, const void *first, size_t count,
                           uint32_t depth)
{
    const bool are_large = type->kind == CALL_STRUCTURE && count > 1;
    text_append(&printer->line, "{");
    for (size_t i = 0; i < count; i++) {
        const size_t start = printer_begin_item(printer, !i, are_large, depth);
        print_value(printer, type, (const char *)first + i * type->size, SIZE_MAX, depth + are_large);
        printer_end_item(printer, start, depth);
    }
    text_append(&printer->line, count ? "}" : "0}");
}

static void print_array(struct printer *printer, const struct call_type *type, const void *first, size_t count,
                        uint32_t depth)
{
    const bool is_single = count == 1 && type->kind == CALL_STRUCTURE && !printer->overwrites_arguments;
    text_printf(&printer->line,
                is_single                       ? "&(%s)"
                : printer->overwrites_arguments ? "LEND((%s[])"
                                                : "(%s[])",
                type->name);
    if (is_single)
        printer_print_structure(printer, type, first, depth);
    else
        print_elements(printer, type, first, count, depth);
    text_append(&printer->line, printer->overwrites_arguments ? ")" : "");
}

static void print_chain(struct printer *printer, const void *next, uint32_t depth)
{
    VkStructureType own = 0;
    memcpy(&own, next, sizeof own);
    for (const struct call_type *type = call_types; type->name; type++) {
        if (type->own_type.name && type->own_type.value == (uint64_t)own) {
            print_array(printer, type, next, 1, depth);
            return;
        }
    }
    fatal("the table of calls lacks the structure of type %d", (int)own);
}

static void print_bytes(struct printer *printer, const void *bytes, size_t size)
{
    char name[64];
    size_t offset = 0;
    const struct symbol *mapping = symbols_find_mapping(printer->symbols, bytes);
    const struct symbol *blob = symbols_find_blob(printer->symbols, bytes, size, &offset);
    if (mapping) {
        text_printf(&printer->line, "(void *)(%s + %td)", mapping->name, (const uint8_t *)bytes - mapping->bytes);
    } else if (blob) {
        text_printf(&printer->line, offset ? "(uint8_t *)%s + %zu" : "(void *)%s", blob->name, offset);
    } else {
        bytes_declare(printer->symbols, bytes, size, true, name);
        text_printf(&printer->line, printer->overwrites_arguments ? "LEND(%s)" : "(void *)%s", name);
    }
}

static void print_pointers(struct printer *printer, const struct call_type *type, const void *const *pointers,
                           size_t count, uint32_t depth)
{
    text_printf(&printer->line, "(const %s *const[]){", type->name);
    for (size_t i = 0; i < count; i++) {
        printer_begin_item(printer, !i, count > 1, depth);
        if (type->kind == CALL_CHARACTER)
            text_printf(&printer->line, "\"%s\"", (const char *)pointers[i]);
        else
            print_array(printer, type, pointers[i], 1, depth);
    }
    text_append(&printer->line, "}");
}

static void print_pointer(struct printer *printer, const struct call_member *member, const void *parent, uint32_t depth)
{
    const struct call_type *type = &call_types[member->type];
    const void *pointer = printer_pointer(member, parent);
    const size_t count = pointer ? printer_length(member, parent) : 0;
    if (!count) {
        text_append(&printer->line, "NULL");
    } else if (member->stars > 1) {
        print_pointers(printer, type, pointer, count, depth);
    } else if (strcmp(member->name, "pNext") == 0) {
        print_chain(printer, pointer, depth);
    } else if (type->kind == CALL_CHARACTER) {
        text_printf(&printer->line, printer->overwrites_arguments ? "LEND((char[]){\"%s\"})" : "\"%s\"",
                    (const char *)pointer);
    } else if (type->kind == CALL_HANDLE && !member->is_const) {
        symbols_make_name(printer->symbols, type->name, printer->inner_handles);
        symbols_emit(printer->symbols, PROGRAM_CALLS, "    %s %s[%zu];\n", type->name, printer->inner_handles, count);
        text_append(&printer->line, printer->inner_handles);
    } else if (type->kind == CALL_VOID || type->size == 1 ||
               (type->kind == CALL_UNSIGNED && count * type->size > MAX_INLINE_BYTES &&
                strcmp(member->name, "pCode") == 0)) {
        print_bytes(printer, pointer, member->measure ? count * type->size : printer->template_bytes);
    } else {
        print_array(printer, type, pointer, count, depth);
    }
}

/* The size of a blob that the driver made is another in the program's run. */
static const char *blob_size_name(const struct printer *printer, const struct call_member *member,
                                  const struct call_member *siblings, const void *parent)
{
    size_t offset = 0;
    for (const struct call_member *other = siblings; other->name; other++) {
        if (!other->stars || !other->length || strcmp(other->length, member->name) != 0 ||
            call_types[other->type].size != 1 || !printer_pointer(other, parent))
            continue;
        const struct symbol *blob =
            symbols_find_blob(printer->symbols, printer_pointer(other, parent), printer_length(other, parent), &offset);
        return blob && *blob->size_name && blob->size == printer_length(other, parent) ? blob->size_name : NULL;
    }
    return NULL;
}

static void print_memory_type(struct printer *printer, uint32_t type)
{
    const VkMemoryPropertyFlags own = printer->memory->memoryTypes[type].propertyFlags;
    VkMemoryPropertyFlags wanted = (printer->wanted_memory[type] ? printer->wanted_memory[type] : own) & 0xf;
    /* The trace has no flush for coherent memory, so the program needs such memory too. */
    wanted |= wanted & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT ? own & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT : 0;
    text_printf(&printer->line, "memory_type(%s, %s", printer->requirements, wanted ? "" : "0");
    static const char *const words[] = {"LOCAL", "VISIBLE", "COHERENT", "CACHED"};
    for (uint32_t bit = 0; bit < COUNT_OF(words); bit++)
        if (wanted >> bit & 1)
            text_printf(&printer->line, "%s%s", wanted & low_bits(bit) ? " | " : "", words[bit]);
    text_append(&printer->line, ")");
}

static bool is_queue_family(const struct call_member *member)
{
    return string_ends_with(member->name, "ueueFamilyIndex");
}

/* False unless the number is one that the program must ask its own device for. */
static bool print_symbolically(struct printer *printer, const struct call_member *member,
                               const struct call_member *siblings, const void *parent)
{
    const uint64_t number = printer_number((const char *)parent + member->offset, call_types[member->type].size);
    const char *size = blob_size_name(printer, member, siblings, parent);
    struct text *out = &printer->line;
    const size_t start = out->length;
    if (size)
        text_append(out, size);
    else if (strcmp(member->name, "fd") == 0)
        text_append(out, printer->file);
    else if (strcmp(member->name, "allocationSize") == 0 && number == printer->required.size)
        text_printf(out, "%s.size", printer->requirements);
    else if (strcmp(member->name, "memoryTypeIndex") == 0 && printer->required.memoryTypeBits >> number & 1)
        print_memory_type(printer, (uint32_t)number);
    else if (strcmp(member->name, "apiVersion") == 0)
        text_printf(out, "VK_API_VERSION_1_%u", VK_API_VERSION_MINOR(number));
    else if (is_queue_family(member) && (number == printer->queue_family || number == VK_QUEUE_FAMILY_IGNORED))
        text_append(out, number == printer->queue_family ? "family" : "VK_QUEUE_FAMILY_IGNORED");
    return out->length > start;
}

void printer_print(struct printer *printer, const struct call_member *member, const struct call_member *siblings,
                   const void *parent, uint32_t depth)
{
    const struct call_type *type = &call_types[member->type];
    const void *value = (const char *)parent + member->offset;
    if (member->stars)
        print_pointer(printer, member, parent, depth);
    else if (member->count)
        print_elements(printer, type, value, member->count, depth);
    else if (!print_symbolically(printer, member, siblings, parent))
        print_value(printer, type, value, member->measure ? member->measure(parent) : SIZE_MAX, depth);
}

/* [VkWriteDescriptorSet]: the arrays of the other types are ignored, and may point anywhere. */
static bool is_ignored(const struct call_type *type, const struct call_member *member, const void *value)
{
    if (strcmp(type->name, "VkWriteDescriptorSet") != 0 || !member->measure)
        return false;
    const VkDescriptorType own = ((const VkWriteDescriptorSet *)value)->descriptorType;
    return strcmp(member->name, own <= VK_DESCRIPTOR_TYPE_STORAGE_IMAGE            ? "pImageInfo"
                                : own <= VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER   ? "pTexelBufferView"
                                : own <= VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC ? "pBufferInfo"
                                                                                   : "") != 0;
}

static bool is_worth_printing(const struct call_member *member, const void *parent)
{
    const struct call_type *type = &call_types[member->type];
    const uint8_t *bytes = (const uint8_t *)parent + member->offset;
    if (member->stars)
        return printer_pointer(member, parent) && printer_length(member, parent);
    if (type->kind == CALL_UNION && member->measure && member->measure(parent) == SIZE_MAX)
        return false;
    bool is_set = strcmp(member->name, "memoryTypeIndex") == 0 || is_queue_family(member) ||
                  (type->kind == CALL_ENUMERATION && strstr(member->name, "opology"));
    for (size_t i = 0; i < type->size * MAX(member->count, 1); i++)
        is_set |= bytes[i] != 0;
    return is_set;
}

void printer_print_structure(struct printer *printer, const struct call_type *type, const void *value, uint32_t depth)
{
    bool is_first = true;
    bool was_nested = false;
    text_append(&printer->line, "{");
    /* The chain comes last, where it is out of the way. */
    for (uint32_t chain = 0; chain < 2; chain++) {
        for (const struct call_member *member = type->members; member->name; member++) {
            const bool is_own_type = member == type->members && type->own_type.name;
            if ((strcmp(member->name, "pNext") == 0) != chain ||
                (!is_own_type && (is_ignored(type, member, value) || !is_worth_printing(member, value))))
                continue;
            const bool is_nested = member->stars && (chain || call_types[member->type].kind == CALL_STRUCTURE);
            size_t start = printer_begin_item(printer, is_first, (is_nested || was_nested) && !is_first, depth);
            start = is_own_type ? printer->line.length : start;
            was_nested = is_nested;
            text_printf(&printer->line, ".%s = %s", member->name, is_own_type ? type->own_type.name : "");
            if (!is_own_type)
                printer_print(printer, member, type->members, value, depth + (type->own_type.name && !chain));
            printer_end_item(printer, start, depth);
            is_first = false;
        }
    }
    text_append(&printer->line, is_first ? "0}" : "}");
}

/* NOLINTEND(misc-no-recursion) */
