#include "common/util/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fatal_listener *listener;

void fatal_set_listener(fatal_listener *function)
{
    listener = function;
}

static _Noreturn void end_with(const char *message, bool is_out_of_memory)
{
    (void)fprintf(stderr, "vict: internal error: %s\n", message);
    if (listener)
        listener(is_out_of_memory);
    exit(EXIT_ERROR);
}

void fatal(const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    end_with(message, false);
}

void fatal_out_of_memory(void)
{
    end_with("out of memory", true);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), MAX(size, 1));
    if (!memory)
        fatal_out_of_memory();
    return memory;
}

void *reallocate(void *memory, size_t count, size_t size)
{
    void *moved = size && count > SIZE_MAX / size ? NULL : realloc(memory, MAX(count * size, 1));
    if (!moved)
        fatal_out_of_memory();
    return moved;
}

void *grow(void *items, size_t count, size_t size)
{
    const bool full = (count & (count - 1)) == 0;
    return full ? reallocate(items, MAX(count * 2, 1), size) : items;
}

char *duplicate(const char *string)
{
    const size_t size = strlen(string) + 1;
    return memcpy(allocate(size, 1), string, size);
}

void print_to(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(buffer, size, format, arguments) < 0)
        buffer[0] = '\0';
    va_end(arguments);
}
