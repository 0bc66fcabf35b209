/* Vulkan's values in JSON. Each tool writes them in its own way: as numbers, as hexadecimal strings or by name. */
#ifndef VICT_RUNNER_IMPORT_VALUES_H
#define VICT_RUNNER_IMPORT_VALUES_H

#include <jansson.h>

#include "common/model/case.h"

/* NULL if the text is no JSON. */
json_t *values_parse(const char *text, size_t length);
/* The member under either name. gfxrecon-convert keeps Vulkan's `pName`, and Fossilize has names of its own. */
const json_t *values_either(const json_t *object, const char *key, const char *other_key);
/* What is absent or malformed reads as 0. A negative number keeps its bits. */
uint64_t values_number(const json_t *value);
uint64_t values_member(const json_t *object, const char *key);
uint32_t values_word(const json_t *object, const char *key);
/* Whether it is that number, or has that name, with or without an extension's suffix. */
bool values_is(const json_t *value, uint64_t number, const char *name);
/* `part` is a part of the bit's name, for flags that are written by name. */
bool values_has_bit(const json_t *flags, uint64_t bit, const char *part);
/* The structure of that type in the object's pNext chain, or NULL. */
const json_t *values_chained(const json_t *object, uint32_t type, const char *name);
/* FORMAT_COUNT if it is not known. */
enum format_id values_format(const json_t *value);
/* TOPOLOGY_COUNT for patches, and NONE if it is not known. */
uint32_t values_topology(const json_t *value);

#endif
