#include "common/model/field.h"

#include <string.h>

uint64_t member_get(struct member member, const void *data)
{
    const void *at = (const char *)data + member.offset;
    if (member.size == sizeof(bool))
        return *(const bool *)at;
    return member.size == sizeof(uint32_t) ? *(const uint32_t *)at : *(const uint64_t *)at;
}

void member_set(struct member member, void *data, uint64_t value)
{
    void *at = (char *)data + member.offset;
    if (member.size == sizeof(bool))
        *(bool *)at = value != 0;
    else if (member.size == sizeof(uint32_t))
        *(uint32_t *)at = (uint32_t)value;
    else
        *(uint64_t *)at = value;
}

static bool is_scalar(const struct field *field)
{
    return field->type != TYPE_SHAPE && field->type != TYPE_BYTES;
}

static bool is_given(const struct field *field, struct item item)
{
    return field->given.size && member_get(field->given, item.data) == MAX(field->given_value, 1);
}

uint64_t field_get(const struct field *field, struct item item)
{
    return member_get(field->at, item.data);
}

void field_set(const struct field *field, struct item item, uint64_t value)
{
    member_set(field->at, item.data, value);
    if (field->given.size)
        member_set(field->given, item.data, MAX(field->given_value, 1));
}

bool field_is_set(const struct field *field, struct item item)
{
    if (field->presence == WHEN_GIVEN)
        return is_given(field, item);
    return !is_scalar(field) || is_given(field, item) || field_get(field, item) != field->initial;
}

bool field_counts(const struct field *field, struct item item)
{
    return field->presence != WHEN_GIVEN || is_given(field, item);
}

void field_reset(const struct field *field, struct item item)
{
    if (is_scalar(field))
        member_set(field->at, item.data, field->initial);
    if (field->given.size)
        member_set(field->given, item.data, 0);
}

uint32_t field_word_count(const struct field *field)
{
    switch (field->type) {
    case TYPE_FLAG:
        return 2;
    case TYPE_FORMAT:
        return FORMAT_COUNT;
    case TYPE_LIMIT:
        return LIMIT_COUNT;
    case TYPE_FEATURE:
        return CAP_COUNT;
    default:
        return field->choice_count;
    }
}

const char *field_word(const struct field *field, uint32_t value)
{
    switch (field->type) {
    case TYPE_FLAG:
        return value ? "true" : "false";
    case TYPE_FORMAT:
        return format_name((enum format_id)value);
    case TYPE_LIMIT:
        return limit_names[value];
    case TYPE_FEATURE:
        return capability_table[value].name;
    default:
        return field->choices[value].word;
    }
}

const char *field_prefix(const struct field *field)
{
    return field->type == TYPE_FORMAT ? "VK_FORMAT_" : field->type == TYPE_FLAG ? "VK_" : field->prefix;
}

const char *table_word(const struct table *table, const char *key, uint32_t value)
{
    for (uint32_t i = 0; i < table->count; i++)
        if (strcmp(table->fields[i].key, key) == 0)
            return field_word(&table->fields[i], value);
    fatal("%s has no field %s", table->word, key);
}

const struct field *item_next_field(const struct item *item, const struct field *after)
{
    const struct table *table = item->table;
    for (uint32_t i = after ? (uint32_t)(after - table->fields) + 1 : 0; i < table->count; i++)
        if (!table->fields[i].applies || table->fields[i].applies(item))
            return &table->fields[i];
    return NULL;
}

bool items_equal(struct item a, struct item b)
{
    for (const struct field *field = NULL; (field = item_next_field(&a, field));) {
        const struct member at = field->at;
        if (is_given(field, a) != is_given(field, b) ||
            (field_counts(field, a) &&
             memcmp((const char *)a.data + at.offset, (const char *)b.data + at.offset, at.size) != 0))
            return false;
    }
    return true;
}

void item_set_defaults(struct item item)
{
    for (uint32_t i = 0; i < item.table->count; i++)
        if (item.table->fields[i].initial)
            field_reset(&item.table->fields[i], item);
}

void item_add_needs(struct item item, struct caps *needs)
{
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        if (field->needs[0] && field_is_set(field, item))
            caps_add(needs, field->needs);
        if (field->choices)
            caps_add(needs, field->choices[field_get(field, item)].needs);
    }
}

uint64_t item_tags(struct item item)
{
    uint64_t tags = 0;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));)
        tags |= field->tags && field_is_set(field, item) ? field->tags : 0;
    return tags;
}
