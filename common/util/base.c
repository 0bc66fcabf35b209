#include "common/util/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fatal(const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "vict: internal error: %s\n", message);
    exit(EXIT_ERROR);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), MAX(size, 1));
    if (!memory)
        fatal("out of memory");
    return memory;
}

void *reallocate(void *memory, size_t count, size_t size)
{
    void *moved = size && count > SIZE_MAX / size ? NULL : realloc(memory, MAX(count * size, 1));
    if (!moved)
        fatal("out of memory");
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
