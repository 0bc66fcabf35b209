/* What Debian's static Jansson, PCRE2 and libgcc want of glibc, so that the musl build can link them. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the names are glibc's. */
void *__memcpy_chk(void *to, const void *from, size_t size, size_t room)
{
    return size <= room ? memcpy(to, from, size) : NULL;
}

char *__strncpy_chk(char *to, const char *from, size_t size, size_t room)
{
    return size <= room ? strncpy(to, from, size) : NULL;
}

int __vsnprintf_chk(char *to, size_t size, int level, size_t room, const char *format, va_list arguments)
{
    (void)level;
    return size <= room ? vsnprintf(to, size, format, arguments) : -1;
}

int __snprintf_chk(char *to, size_t size, int level, size_t room, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = __vsnprintf_chk(to, size, level, room, format, arguments);
    va_end(arguments);
    return length;
}

int _dl_find_object(void *address, void *result)
{
    (void)address;
    (void)result;
    return -1;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
