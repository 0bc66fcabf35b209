#include "common/text/syntax.h"

#include <inttypes.h>
#include <string.h>

#include "common/model/step_rows.h"
#include "common/text/pasted.h"
#include "common/text/values.h"

static uint32_t read_word(struct codec *codec, const struct field *field, const char *text)
{
    const char *words[FORMAT_COUNT];
    const struct vocabulary vocabulary = {field_prefix(field), MIN(field_word_count(field), COUNT_OF(words)), words};
    for (uint32_t i = 0; i < vocabulary.count; i++)
        words[i] = field_word(field, i);
    if (field->type == TYPE_FLAG && (strcmp(text, "0") == 0 || strcmp(text, "1") == 0))
        return *text == '1';
    uint64_t number = 0;
    if (field->type == TYPE_FORMAT && pasted_number(text, UINT64_MAX, &number)) {
        for (enum format_id format = 0; format < FORMAT_COUNT; format++)
            if (format_table[format].value == number)
                return format;
        return lines_fail(codec->lines, text, "no VkFormat has the value %s", text);
    }
    uint32_t choice = 0;
    return codec_choice(codec, text, &vocabulary, &choice) ? choice : (uint32_t)field->initial;
}

static uint32_t read_signed(struct codec *codec, const char *text)
{
    const bool negative = *text == '-';
    uint64_t magnitude = 0;
    if (!pasted_number(text + negative, UINT64_MAX, &magnitude) || magnitude > (uint64_t)INT32_MAX + negative)
        return lines_fail(codec->lines, text, "'%s' is not a signed 32-bit number", text);
    return (uint32_t)(negative ? 0 - magnitude : magnitude);
}

static uint64_t read_number(struct codec *codec, const struct field *field, const char *text)
{
    uint64_t number = WHOLE_SIZE;
    if (!field->may_be_whole ||
        (!string_equal_any_case(text, "VK_WHOLE_SIZE") && !string_equal_any_case(text, "WHOLE_SIZE")))
        codec_number(codec, text, low_bits(8 * field->at.size), &number);
    return number;
}

static void read_value(struct codec *codec, const struct field *field, struct item item, char *text)
{
    switch (field->type) {
    case TYPE_SHAPE:
        read_shape(codec, text, item.data);
        break;
    case TYPE_BYTES:
        read_bytes(codec, text, item.data);
        break;
    case TYPE_NUMBER:
        field_set(field, item, read_number(codec, field, text));
        break;
    case TYPE_SIGNED:
        field_set(field, item, read_signed(codec, text));
        break;
    case TYPE_REFERENCE:
        field_set(field, item, codec_label(codec, text, field->part));
        break;
    default:
        field_set(field, item, read_word(codec, field, text));
        break;
    }
}

static void write_value(struct text *out, const struct field *field, struct item item)
{
    if (field->type == TYPE_SHAPE) {
        write_shape(out, item.data);
        return;
    }
    if (field->type == TYPE_BYTES) {
        write_bytes(out, item.data);
        return;
    }
    const uint64_t value = field_get(field, item);
    if (field->type == TYPE_FORMAT)
        for (const char *letter = field_word(field, (uint32_t)value); *letter; letter++)
            text_printf(out, "%c", *letter >= 'a' ? *letter - 'a' + 'A' : *letter);
    else if (field_word_count(field))
        text_append(out, field_word(field, (uint32_t)value));
    else if (field->type == TYPE_SIGNED)
        text_printf(out, "%" PRId32, (int32_t)value);
    else if (field->type == TYPE_REFERENCE && value == NONE)
        text_append(out, "null");
    else if (field->may_be_whole && value == WHOLE_SIZE)
        text_append(out, "VK_WHOLE_SIZE");
    else
        text_printf(out, "%" PRIu64, value);
}

static bool is_written(const struct field *field, struct item item)
{
    return field_is_always_written(field) || field_is_set(field, item);
}

/* A flag's key, or a choice's word. */
static bool is_named_by(const struct field *field, const char *word)
{
    const bool prefixed = field->prefix && string_starts_with_any_case(word, field->prefix);
    if (field->bare || field->type != TYPE_CHOICE)
        return !field->bare && field->type == TYPE_FLAG && string_equal_any_case(word, field->key);
    for (uint32_t i = 0; i < field->choice_count; i++) {
        const char *choice = field->choices[i].word;
        /* A number is a label. */
        if (choice && *choice > '9' && string_equal_any_case(word + (prefixed ? strlen(field->prefix) : 0), choice))
            return true;
    }
    return false;
}

const struct field *syntax_field_of_bare_word(const struct table *table, const char *word)
{
    for (const struct field *field = table->fields; field < table->fields + table->count; field++)
        if (is_named_by(field, word))
            return field;
    return NULL;
}

/* Gives the word the key that it has left out. */
static void complete_bare_word(struct codec *codec, const struct field *field)
{
    static char yes[] = "true";
    for (struct word *word = NULL; !codec_has(codec, field->key) && (word = codec_next_bare(codec, word));)
        if (is_named_by(field, word->value))
            *word = (struct word){field->key, field->type == TYPE_FLAG ? yes : word->value};
}

void syntax_read(struct codec *codec, struct item item)
{
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        complete_bare_word(codec, field);
        const bool bare = field->bare && !codec_has(codec, field->key);
        char *text = codec_take(codec, bare ? NULL : field->key, field->presence == REQUIRED && !field->may_be_implied);
        const uint32_t declared = codec->labels[field->part].count;
        if (text)
            read_value(codec, field, item, text);
        else if (field->type == TYPE_REFERENCE && field->presence == SHOWN)
            field_set(field, item, declared ? declared - 1 : NONE);
    }
}

void syntax_write(struct text *out, struct item item)
{
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        if (!is_written(field, item))
            continue;
        text_printf(out, " %s%s", field->bare ? "" : field->key, field->bare ? "" : "=");
        write_value(out, field, item);
    }
}

static struct item bound_item(const struct step *step, uint32_t index)
{
    return item_of(&bound_buffer_table, &step->bind.buffers[index], step);
}

/* Returns the number of values. */
static uint32_t read_list(struct codec *codec, const struct field *field, struct step *step, char *list)
{
    uint32_t count = 0;
    for (char *cell = list, *comma = NULL; cell; cell = comma ? comma + 1 : NULL, count++) {
        comma = strchr(cell, ',');
        if (comma)
            *comma = '\0';
        if (count == MAX_BINDINGS) {
            lines_fail(codec->lines, cell, "at most %d buffers can be bound", MAX_BINDINGS);
            break;
        }
        if (field->presence != WHEN_GIVEN || strcmp(cell, "-") != 0)
            read_value(codec, field, bound_item(step, count), cell);
    }
    return count;
}

void syntax_read_lists(struct codec *codec, struct step *step)
{
    const struct item first = bound_item(step, 0);
    for (const struct field *field = NULL; (field = item_next_field(&first, field));) {
        char *list = codec_take(codec, field->key, field->presence == REQUIRED);
        const uint32_t count = read_list(codec, field, step, list);
        if (field->presence == REQUIRED)
            step->bind.count = count;
        else if (list && count != step->bind.count)
            lines_fail(codec->lines, list, "%s= has %u values for %u buffers", field->key, count, step->bind.count);
    }
}

void syntax_write_lists(struct text *out, const struct step *step)
{
    const struct item first = bound_item(step, 0);
    for (const struct field *field = NULL; (field = item_next_field(&first, field));) {
        bool any = false;
        for (uint32_t i = 0; i < step->bind.count; i++)
            any |= is_written(field, bound_item(step, i));
        if (any)
            text_printf(out, " %s", field->key);
        for (uint32_t i = 0; any && i < step->bind.count; i++) {
            text_append(out, i ? "," : "=");
            if (is_written(field, bound_item(step, i)))
                write_value(out, field, bound_item(step, i));
            else
                text_append(out, "-");
        }
    }
}
