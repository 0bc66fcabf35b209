#include "runner/gpu/trace/symbols.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void append_in_snake_case(const char *stem, struct text *text)
{
    const size_t length = strlen(stem) - (string_ends_with(stem, "KHR") || string_ends_with(stem, "EXT") ? 3 : 0);
    for (size_t i = string_starts_with(stem, "Vk") ? 2 : 0; i < length; i++)
        text_printf(text, "%s%c", text->length && string_lower(stem[i]) != stem[i] ? "_" : "", string_lower(stem[i]));
}

void symbols_make_name(struct symbols *symbols, const char *stem, char name[64])
{
    struct text noun = {0};
    char first[56];
    append_in_snake_case(stem, &noun);
    /* After a subject, the last word is enough. */
    const char *whole = text_string(&noun);
    const char *last = strrchr(whole, '_') && !strstr(stem, "CommandBuffer") ? strrchr(whole, '_') + 1 : whole;
    if (!*symbols->subject || strstr(symbols->subject, whole))
        print_to(first, sizeof first, "%s", *symbols->subject ? symbols->subject : whole);
    else
        print_to(first, sizeof first, "%s_%s", symbols->subject, last);
    uint32_t uses = 0;
    print_to(name, 64, "%s", first);
    while (name_map_find(&symbols->by_name, name, NULL))
        print_to(name, 64, *symbols->subject ? "%s_%u" : "%s%u", first, ++uses + 1);
    strings_add(&symbols->names, duplicate(name));
    name_map_add(&symbols->by_name, symbols->names.items[symbols->names.count - 1], 0);
    text_free(&noun);
}

struct symbol *symbols_add(struct symbols *symbols, enum symbol_kind kind, const char *name)
{
    symbols->items = grow(symbols->items, symbols->count, sizeof *symbols->items);
    struct symbol *symbol = &symbols->items[symbols->count++];
    *symbol = (struct symbol){kind};
    print_to(symbol->name, sizeof symbol->name, "%s", name);
    return symbol;
}

struct symbol *symbols_find_handle(const struct symbols *symbols, uint32_t type, uint64_t value)
{
    for (uint32_t i = symbols->count; value && i-- > 0;)
        if (symbols->items[i].kind == SYMBOL_HANDLE && symbols->items[i].value == value &&
            (type == NONE || symbols->items[i].type == type))
            return &symbols->items[i];
    return NULL;
}

/* An address may be one past the end of its buffer, but the next buffer may start there. */
const struct symbol *symbols_find_address(const struct symbols *symbols, uint64_t address)
{
    for (uint32_t beyond = 0; beyond < 2; beyond++)
        for (uint32_t i = symbols->count; i-- > 0;)
            if (symbols->items[i].kind == SYMBOL_ADDRESS &&
                address - symbols->items[i].value < symbols->items[i].size + beyond)
                return &symbols->items[i];
    return NULL;
}

struct symbol *symbols_find_mapping(const struct symbols *symbols, const void *pointer)
{
    for (uint32_t i = symbols->count; i-- > 0;)
        if (symbols->items[i].kind == SYMBOL_MAPPING &&
            (uintptr_t)pointer - (uintptr_t)symbols->items[i].bytes < symbols->items[i].size)
            return &symbols->items[i];
    return NULL;
}

const struct symbol *symbols_find_blob(const struct symbols *symbols, const void *bytes, size_t size, size_t *offset)
{
    enum { SHORTEST = 16, LONGEST_HEAD = 32 /* of the structure that holds an identifier */ };
    for (uint32_t i = symbols->count; size >= SHORTEST && i-- > 0;) {
        const struct symbol *blob = &symbols->items[i];
        for (*offset = 0; blob->kind == SYMBOL_BLOB && *offset <= LONGEST_HEAD && *offset + size <= blob->size;
             ++*offset)
            if (memcmp(blob->bytes + *offset, bytes, size) == 0)
                return blob;
    }
    return NULL;
}

void symbols_emit(const struct symbols *symbols, enum program_part part, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = allocate((size_t)MAX(length, 0) + 1, 1);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)MAX(length, 0) + 1, format, arguments);
    va_end(arguments);
    symbols->sink.take(part, text, symbols->sink.user);
    free(text);
}

void symbols_free(struct symbols *symbols)
{
    for (uint32_t i = 0; i < symbols->count; i++)
        free(symbols->items[i].kind == SYMBOL_BLOB ? symbols->items[i].bytes : symbols->items[i].shadow);
    strings_free_all(&symbols->names);
    name_map_free(&symbols->by_name);
    free(symbols->items);
    *symbols = (struct symbols){0};
}
