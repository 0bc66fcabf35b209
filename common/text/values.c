#include "common/text/values.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/vertices.h"

enum { SHAPES = 4 * 4, TYPE_NAME = 16 };

static struct input shaped(uint32_t number)
{
    const uint32_t columns = number % SHAPES / 4;
    return (struct input){
        .type = (enum scalar)(number / SHAPES), .rows = number % 4 + 1, .columns = columns ? columns + 1 : 0};
}

void read_shape(struct codec *codec, char *text, struct input *input)
{
    char *bracket = strchr(text, '[');
    uint64_t length = 0;
    if (bracket && string_ends_with(bracket, "]")) {
        bracket[strlen(bracket) - 1] = '\0';
        *bracket = '\0';
        if (codec_number(codec, bracket + 1, MAX_LOCATIONS, &length) && !length)
            lines_fail(codec->lines, bracket + 1, "an array has at least one element");
    }
    /* The second half holds GLSL's short names of square matrices. */
    char names[2 * SCALAR_COUNT * SHAPES][TYPE_NAME];
    const char *words[COUNT_OF(names)] = {NULL};
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        const struct input shape = shaped(i % (SCALAR_COUNT * SHAPES));
        const bool is_short = i >= SCALAR_COUNT * SHAPES;
        if (is_short && shape.columns != shape.rows)
            continue;
        input_type_name(&shape, names[i], TYPE_NAME);
        names[i][strlen(names[i]) - (is_short ? 2 : 0)] = '\0';
        words[i] = names[i];
    }
    uint32_t choice = 0;
    codec_choice(codec, text, &(struct vocabulary){NULL, COUNT_OF(words), words}, &choice);
    *input = shaped(choice % (SCALAR_COUNT * SHAPES));
    input->length = (uint32_t)length;
}

void write_shape(struct text *out, const struct input *input)
{
    char name[TYPE_NAME];
    input_type_name(input, name, sizeof name);
    text_append(out, name);
    if (input->length)
        text_printf(out, "[%u]", input->length);
}

void read_bytes(struct codec *codec, const char *hex, struct fill *fill)
{
    for (; *hex; hex += 2) {
        uint64_t byte = 0;
        if (fill->count == MAX_FILL_BYTES || !hex[1] ||
            !string_to_number((char[]){'0', 'x', hex[0], hex[1], 0}, &byte)) {
            lines_fail(codec->lines, hex, "hex= takes up to %d pairs of hexadecimal digits", MAX_FILL_BYTES);
            return;
        }
        fill->bytes[fill->count++] = (uint8_t)byte;
    }
}

void write_bytes(struct text *out, const struct fill *fill)
{
    for (uint32_t i = 0; i < fill->count; i++)
        text_printf(out, "%02x", fill->bytes[i]);
}

/* Cuts the text at the separator, and returns what follows it or NULL. */
static char *split_at(char *text, const char *separator)
{
    char *found = text ? strstr(text, separator) : NULL;
    if (found)
        *found = '\0';
    return found ? found + strlen(separator) : NULL;
}

void read_index_run(struct codec *codec, const struct index_list *list, struct index_run *run)
{
    char *text = codec_take(codec, NULL, true);
    const char *count_text = split_at(text, "*");
    char *last_text = count_text ? NULL : split_at(text, "..");
    const char *step_text = split_at(last_text, ":");
    const uint32_t largest = index_list_restart_value(list);
    uint64_t first = largest;
    uint64_t last = 0;
    uint64_t step = 1;
    uint64_t count = 1;
    if (!text || (!string_equal_any_case(text, "restart") && !codec_number(codec, text, largest, &first)) ||
        (count_text && !codec_number(codec, count_text, MAX_INVOCATIONS, &count)) ||
        (last_text && !codec_number(codec, last_text, largest, &last)) ||
        (step_text && !codec_number(codec, step_text, INT32_MAX, &step)))
        return;
    *run = (struct index_run){(uint32_t)first, 0, (uint32_t)count};
    const uint64_t distance = MAX(first, last) - MIN(first, last);
    if (last_text && (!step || distance % step || distance / step >= MAX_INVOCATIONS))
        lines_fail(codec->lines, text, "the range must reach its end in whole steps, and at most %d", MAX_INVOCATIONS);
    else if (last_text)
        *run = (struct index_run){(uint32_t)first, last < first ? -(int32_t)step : (int32_t)step,
                                  (uint32_t)(distance / step + 1)};
}

void write_index_run(struct text *out, const struct index_run *run)
{
    text_printf(out, " %u", run->first);
    if (run->count > 1 && !run->step)
        text_printf(out, "*%u", run->count);
    else if (run->count > 1)
        text_printf(out, "..%u", run->first + (run->count - 1) * (uint32_t)run->step);
    if (run->count > 1 && llabs(run->step) > 1)
        text_printf(out, ":%lld", llabs(run->step));
}
