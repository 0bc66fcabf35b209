#include "common/util/strings.h"

#include <stdlib.h>

void strings_add(struct strings *strings, const char *string)
{
    strings->items = grow((void *)strings->items, strings->count, sizeof *strings->items);
    strings->items[strings->count++] = string;
}

void strings_free_all(struct strings *strings)
{
    for (uint32_t i = 0; i < strings->count; i++)
        free((void *)strings->items[i]);
    free((void *)strings->items);
    *strings = (struct strings){0};
}
