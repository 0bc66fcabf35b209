#include "common/util/strings.h"

void strings_add(struct strings *strings, const char *string)
{
    strings->items = grow((void *)strings->items, strings->count, sizeof *strings->items);
    strings->items[strings->count++] = string;
}
