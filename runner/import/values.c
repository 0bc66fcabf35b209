#include "runner/import/values.h"

#include <string.h>

#include "common/model/part_rows.h"
#include "common/util/text.h"

/* VK_WHOLE_SIZE is too large for the library's integers, and is then read as a real number. */
json_t *values_parse(const char *text, size_t length)
{
    json_error_t error;
    json_t *value = json_loadb(text, length, 0, &error);
    return value || json_error_code(&error) != json_error_numeric_overflow
               ? value
               : json_loadb(text, length, JSON_DECODE_INT_AS_REAL, NULL);
}

const json_t *values_either(const json_t *object, const char *key, const char *other_key)
{
    const json_t *value = json_object_get(object, key);
    value = value ? value : json_object_get(object, other_key);
    return json_is_null(value) ? NULL : value;
}

uint64_t values_number(const json_t *value)
{
    uint64_t number = 0;
    const double real = json_real_value(value);
    if (json_is_real(value))
        return real >= 0x1p63 ? UINT64_MAX : real > -0x1p63 ? (uint64_t)(int64_t)real : 0;
    if (json_is_string(value))
        return string_to_number(json_string_value(value), &number) ? number : 0;
    return json_is_true(value) ? 1 : (uint64_t)json_integer_value(value);
}

uint64_t values_member(const json_t *object, const char *key)
{
    return values_number(json_object_get(object, key));
}

uint32_t values_word(const json_t *object, const char *key)
{
    return (uint32_t)values_member(object, key);
}

static bool is_suffix(const char *rest)
{
    return !*rest || strcmp(rest, "_EXT") == 0 || strcmp(rest, "_KHR") == 0;
}

bool values_is(const json_t *value, uint64_t number, const char *name)
{
    const char *text = json_string_value(value);
    if (!text)
        return json_is_number(value) && values_number(value) == number;
    return string_starts_with(text, name) && is_suffix(text + strlen(name));
}

bool values_has_bit(const json_t *flags, uint64_t bit, const char *part)
{
    return values_number(flags) & bit || (json_is_string(flags) && strstr(json_string_value(flags), part));
}

/* Fossilize has an array, where gfxrecon-convert nests each structure in the one before. */
const json_t *values_chained(const json_t *object, uint32_t type, const char *name)
{
    const json_t *all = json_object_get(object, "pNext");
    const json_t *next = json_is_array(all) ? json_array_get(all, 0) : all;
    for (size_t i = 1; json_is_object(next) && !values_is(json_object_get(next, "sType"), type, name); i++)
        next = json_is_array(all) ? json_array_get(all, i) : json_object_get(next, "pNext");
    return json_is_object(next) ? next : NULL;
}

/* What follows the prefix; NULL for a number, and "?" for any other text. */
static const char *after_prefix(const json_t *value, const char *prefix)
{
    const char *text = json_string_value(value);
    return json_is_number(value) ? NULL : text && string_starts_with(text, prefix) ? text + strlen(prefix) : "?";
}

enum format_id values_format(const json_t *value)
{
    const char *name = after_prefix(value, "VK_FORMAT_");
    const uint64_t number = values_number(value);
    enum format_id format = 0;
    for (; format < FORMAT_COUNT; format++) {
        const char *own = format_table[format].name;
        if (name ? string_starts_with_any_case(name, own) && is_suffix(name + strlen(own))
                 : number == format_table[format].value)
            break;
    }
    return format;
}

uint32_t values_topology(const json_t *value)
{
    const char *name = after_prefix(value, "VK_PRIMITIVE_TOPOLOGY_");
    if (!name)
        return values_number(value) <= TOPOLOGY_COUNT ? (uint32_t)values_number(value) : NONE;
    for (enum topology topology = 0; topology < TOPOLOGY_COUNT; topology++)
        if (string_equal_any_case(name, table_word(&pipeline_table, "topology", topology)))
            return topology;
    return strcmp(name, "PATCH_LIST") == 0 ? TOPOLOGY_COUNT : NONE;
}
