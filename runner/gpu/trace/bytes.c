#include "runner/gpu/trace/bytes.h"

#include "runner/gpu/trace/spirv_text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { WORD = 4, WORDS_ON_A_LINE = 8, LONGEST_GAP = 16, SHORTEST_FILL = 32, MAX_INLINE_WORDS = 96 };

static uint32_t word_at(const uint8_t *bytes, size_t size)
{
    uint32_t word = 0;
    memcpy(&word, bytes, MIN(size, WORD));
    return word;
}

static void print_words(struct text *text, const uint8_t *bytes, size_t size, const char *line_break)
{
    for (size_t i = 0; i < size; i += WORD)
        text_printf(text, "%s%s0x%08x", i ? "," : "", i / WORD % WORDS_ON_A_LINE ? " " : line_break,
                    word_at(bytes + i, size - i));
}

static bool is_all_zero(const uint8_t *bytes, size_t size)
{
    return !size || (!bytes[0] && memcmp(bytes, bytes + 1, size - 1) == 0);
}

/* What the driver chose is another in the program's run. `base` names `bytes`, of which [first, end) are looked at. */
static void patch(const struct symbols *symbols, const char *base, const uint8_t *bytes, size_t first, size_t end,
                  bool has_handles)
{
    for (size_t at = first; at + sizeof(uint64_t) <= end; at += WORD) {
        uint64_t value = 0;
        memcpy(&value, bytes + at, sizeof value);
        const struct symbol *handle =
            has_handles && at % sizeof value == 0 ? symbols_find_handle(symbols, NONE, value) : NULL;
        const struct symbol *address = value ? symbols_find_address(symbols, value) : NULL;
        if (handle)
            symbols_emit(symbols, PROGRAM_CALLS, "    memcpy((uint8_t *)%s + %zu, &%s, sizeof %s);\n", base, at,
                         handle->name, handle->name);
        else if (address)
            symbols_emit(symbols, PROGRAM_CALLS, "    put_address((uint8_t *)%s + %zu, %s + %" PRIu64 ");\n", base, at,
                         address->name, value - address->value);
    }
    for (const struct symbol *blob = symbols->items; blob < symbols->items + symbols->count; blob++) {
        const size_t size = (size_t)blob->size;
        if (blob->kind != SYMBOL_BLOB || *blob->size_name || is_all_zero(blob->bytes, size))
            continue;
        for (size_t at = first; at + size <= end; at += WORD)
            if (memcmp(bytes + at, blob->bytes, size) == 0)
                symbols_emit(symbols, PROGRAM_CALLS, "    memcpy((uint8_t *)%s + %zu, %s, %zu);\n", base, at,
                             blob->name, size);
    }
}

void bytes_declare(struct symbols *symbols, const void *bytes, size_t size, bool patches, char name[64])
{
    const bool is_code = size >= WORD && word_at(bytes, size) == 0x07230203;
    struct text text = {0};
    symbols_make_name(symbols, is_code ? "spirv" : "words", name);
    if (is_code)
        spirv_text_write(bytes, size / WORD, &text);
    else
        print_words(&text, bytes, size, "\n    ");
    symbols_emit(symbols, PROGRAM_DATA, "static %suint32_t %s[] = {%s};\n", is_code || !patches ? "" : "_Alignas(8) ",
                 name, size ? text_string(&text) : "0");
    text_free(&text);
    if (patches && !is_code)
        patch(symbols, name, bytes, 0, size, true);
}

void bytes_add_mapping(struct symbols *symbols, const char *name, void *bytes, uint64_t size, uint64_t memory)
{
    struct symbol *mapping = symbols_add(symbols, SYMBOL_MAPPING, name);
    mapping->bytes = memset(bytes, 0, (size_t)size);
    mapping->shadow = allocate((size_t)size, 1);
    mapping->size = size;
    mapping->value = memory;
    mapping->is_unwritten = symbols->has_own_mappings;
    if (!mapping->is_unwritten)
        symbols_emit(symbols, PROGRAM_CALLS, "    memset(%s, 0, %" PRIu64 ");\n", name, size);
}

void bytes_forget_mappings(struct symbols *symbols, uint64_t memory)
{
    for (struct symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
        if (symbol->kind == SYMBOL_MAPPING && (symbol->value == memory || (memory && !symbol->value)))
            symbol->size = 0;
}

static size_t run_length(const struct symbol *mapping, size_t at, size_t end)
{
    size_t length = WORD;
    while (at + length + WORD <= end && memcmp(mapping->bytes + at, mapping->bytes + at + length, WORD) == 0)
        length += WORD;
    return length;
}

static void write_literally(struct symbols *symbols, const struct symbol *mapping, size_t first, size_t end)
{
    struct text text = {0};
    char name[64];
    if (end - first > (size_t)WORD * MAX_INLINE_WORDS || (end - first) % WORD) {
        bytes_declare(symbols, mapping->bytes + first, end - first, false, name);
        symbols_emit(symbols, PROGRAM_CALLS, "    memcpy(%s + %zu, %s, %zu);\n", mapping->name, first, name,
                     end - first);
    } else if (end > first) {
        print_words(&text, mapping->bytes + first, end - first, end - first > (size_t)4 * WORD ? "\n        " : " ");
        symbols_emit(symbols, PROGRAM_CALLS, "    PUT(%s + %zu,%s);\n", mapping->name, first, text_string(&text));
    }
    text_free(&text);
}

static void write_range(struct symbols *symbols, const struct symbol *mapping, size_t first, size_t end)
{
    enum { LONGEST_OPAQUE = 64 };
    size_t pending = first;
    for (size_t at = first, length = 0; at < end; at += length) {
        length = run_length(mapping, at, end);
        if (length < SHORTEST_FILL)
            continue;
        write_literally(symbols, mapping, pending, at);
        symbols_emit(symbols, PROGRAM_CALLS, "    fill(%s + %zu, 0x%08x, %zu);\n", mapping->name, at,
                     word_at(mapping->bytes + at, WORD), length);
        pending = at + length;
    }
    write_literally(symbols, mapping, pending, end);
    memcpy(mapping->shadow + first, mapping->bytes + first, end - first);
    patch(symbols, mapping->name, mapping->bytes, first - MIN(first, LONGEST_OPAQUE),
          (size_t)MIN(end + LONGEST_OPAQUE, mapping->size), false);
}

static bool differs(const struct symbol *mapping, size_t at, size_t length)
{
    return at < mapping->size &&
           memcmp(mapping->bytes + at, mapping->shadow + at, (size_t)MIN(length, mapping->size - at)) != 0;
}

void bytes_catch_up(struct symbols *symbols)
{
    for (struct symbol *mapping = symbols->items; mapping < symbols->items + symbols->count; mapping++) {
        if (mapping->is_unwritten && mapping->size)
            write_range(symbols, mapping, 0, (size_t)mapping->size);
        mapping->is_unwritten = false;
        for (size_t first = 0; mapping->kind == SYMBOL_MAPPING && first < mapping->size; first += WORD) {
            size_t end = first;
            while (differs(mapping, end, end == first ? WORD : LONGEST_GAP))
                end += WORD;
            if (end > first)
                write_range(symbols, mapping, first, (size_t)MIN(end, mapping->size));
            first = end;
        }
    }
}
