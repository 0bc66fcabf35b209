/* The lines that declare a case's shaders, layouts, pipelines, buffers and indices. */
#include <stdlib.h>
#include <string.h>

#include "common/case_syntax.h"
#include "common/vertices.h"

#define VOCABULARY(prefix, ...)                                                                                        \
    (&(const struct vocabulary){prefix, COUNT_OF(((const char *const[]){__VA_ARGS__})),                                \
                                (const char *const[]){__VA_ARGS__}})

void syntax_options(struct codec *codec, enum readback *readback, bool *dynamic_rendering)
{
    const struct vocabulary readbacks = {NULL, READBACK_COUNT, readback_names};
    *readback = field_choice(codec, "readback", OPTIONAL, &readbacks, *readback);
    *dynamic_rendering = field_flag(codec, "dynamicRendering", *dynamic_rendering);
}

void syntax_shader(struct codec *codec, struct shader *shader)
{
    shader->stage =
        field_choice(codec, "stage", OPTIONAL, VOCABULARY(NULL, "none", "geometry", "tessellation"), shader->stage);
    shader->reads_indices = field_flag(codec, "readsIndices", shader->reads_indices);
}

enum { SHAPES = 4 * 4, TYPE_NAME = 16 };

static struct input shaped(uint32_t number)
{
    const uint32_t columns = number % SHAPES / 4;
    return (struct input){
        .type = (enum scalar)(number / SHAPES), .rows = number % 4 + 1, .columns = columns ? columns + 1 : 0};
}

static void read_type(struct codec *codec, struct input *input)
{
    char *text = codec_take(codec, NULL, REQUIRED);
    if (!text)
        return;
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

static void write_type(struct codec *codec, const struct input *input)
{
    char name[TYPE_NAME];
    input_type_name(input, name, sizeof name);
    if (input->length)
        codec_put(codec, NULL, "%s[%u]", name, input->length);
    else
        codec_put(codec, NULL, "%s", name);
}

void syntax_input(struct codec *codec, struct input *input)
{
    if (codec->out)
        write_type(codec, input);
    else
        read_type(codec, input);
    input->location = field_u32(codec, "location", REQUIRED, input->location);
    if (field_if(codec, "component", input->component || input->decorate_zero)) {
        input->component = field_u32(codec, "component", REQUIRED, input->component);
        input->decorate_zero = input->component == 0;
    }
    input->skipped_rows = field_choice(codec, "skip", OPTIONAL,
                                       VOCABULARY(NULL, "none", "x", "y", "xy", "z", "xz", "yz", "xyz", "w", "xw", "yw",
                                                  "xyw", "zw", "xzw", "yzw", "xyzw"),
                                       input->skipped_rows & SKIP_ALL);
    input->skipped_vectors = field_u64(codec, "skipElements", OPTIONAL, input->skipped_vectors);
    input->dynamic_index = field_flag(codec, "dynamicIndex", input->dynamic_index);
}

void syntax_binding(struct codec *codec, struct binding *binding)
{
    const bool keyed = field_if(codec, "binding", false);
    binding->number = field_u32(codec, keyed ? "binding" : NULL, REQUIRED, binding->number);
    binding->stride = field_u32(codec, "stride", REQUIRED, binding->stride);
    binding->rate = field_choice(codec, "inputRate", SHOWN, VOCABULARY("VK_VERTEX_INPUT_RATE_", "VERTEX", "INSTANCE"),
                                 binding->rate);
    binding->divided = field_if(codec, "divisor", binding->divided);
    if (binding->divided)
        binding->divisor = field_u32(codec, "divisor", REQUIRED, binding->divisor);
}

void syntax_attribute(struct codec *codec, struct attribute *attribute)
{
    attribute->location = field_u32(codec, "location", REQUIRED, attribute->location);
    attribute->binding = field_u32(codec, "binding", SHOWN, attribute->binding);
    attribute->format = field_format(codec, "format", attribute->format);
    attribute->offset = field_u32(codec, "offset", SHOWN, attribute->offset);
}

void syntax_pipeline(struct codec *codec, struct pipeline *pipeline)
{
    pipeline->shader = field_reference(codec, "shader", PART_SHADER, pipeline->shader);
    pipeline->layout = field_reference(codec, "layout", PART_LAYOUT, pipeline->layout);
    pipeline->build =
        field_choice(codec, "build", OPTIONAL, VOCABULARY(NULL, "monolithic", "fast-linked", "optimized", "objects"),
                     pipeline->build);
    pipeline->dynamic_stride = field_flag(codec, "dynamicStride", pipeline->dynamic_stride);
    pipeline->dynamic_input = field_flag(codec, "dynamicInput", pipeline->dynamic_input);
    pipeline->misleading_libraries = field_flag(codec, "misleadingLibraries", pipeline->misleading_libraries);
    pipeline->topology = field_choice(codec, "topology", OPTIONAL,
                                      VOCABULARY("VK_PRIMITIVE_TOPOLOGY_", "POINT_LIST", "LINE_LIST", "LINE_STRIP",
                                                 "TRIANGLE_LIST", "TRIANGLE_STRIP", "TRIANGLE_FAN"),
                                      pipeline->topology);
    pipeline->restart = field_flag(codec, "primitiveRestart", pipeline->restart);
    pipeline->robustness = field_choice(codec, "robustness", OPTIONAL,
                                        VOCABULARY("VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_", "DEVICE_DEFAULT",
                                                   "DISABLED", "ROBUST_BUFFER_ACCESS", "ROBUST_BUFFER_ACCESS_2"),
                                        pipeline->robustness);
}

void syntax_buffer(struct codec *codec, struct buffer *buffer)
{
    buffer->size = field_u64(codec, "size", REQUIRED, buffer->size);
    /* Buffers with no seed of their own must still differ. */
    if (field_if(codec, "seed", true))
        buffer->seed = field_u32(codec, "seed", REQUIRED, buffer->seed);
    else
        buffer->seed = codec->labels[PART_BUFFER].count;
    buffer->placement = field_choice(codec, "placement", OPTIONAL,
                                     VOCABULARY(NULL, "shared", "dedicated", "low", "high"), buffer->placement);
}

static void syntax_bytes(struct codec *codec, struct fill *fill)
{
    if (codec->out) {
        text_append(codec->out, " hex=");
        for (uint32_t i = 0; i < fill->count; i++)
            text_printf(codec->out, "%02x", fill->bytes[i]);
        return;
    }
    const char *hex = codec_take(codec, "hex", REQUIRED);
    for (; hex && *hex; hex += 2) {
        uint64_t byte = 0;
        if (fill->count == MAX_FILL_BYTES || !hex[1] ||
            !string_to_number((char[]){'0', 'x', hex[0], hex[1], 0}, &byte)) {
            lines_fail(codec->lines, hex, "hex= takes up to %d pairs of hexadecimal digits", MAX_FILL_BYTES);
            return;
        }
        fill->bytes[fill->count++] = (uint8_t)byte;
    }
}

void syntax_fill(struct codec *codec, struct fill *fill)
{
    fill->kind = field_choice(codec, NULL, REQUIRED, VOCABULARY(NULL, "sweep", "modest", "count", "bytes"), fill->kind);
    if (fill->kind == FILL_SWEEP || fill->kind == FILL_MODEST)
        fill->format = field_format(codec, "format", fill->format);
    fill->offset = field_u64(codec, "offset", SHOWN, fill->offset);
    if (fill->kind == FILL_BYTES) {
        syntax_bytes(codec, fill);
        return;
    }
    fill->stride = field_u32(codec, "stride", REQUIRED, fill->stride);
    fill->count = field_u32(codec, "count", REQUIRED, fill->count);
    fill->first = field_u32(codec, "first", OPTIONAL, fill->first);
}

void syntax_index_list(struct codec *codec, struct index_list *list)
{
    list->bits = 8U << field_choice(codec, "indexType", REQUIRED,
                                    VOCABULARY("VK_INDEX_TYPE_", "UINT8", "UINT16", "UINT32"), list->bits / 16);
    list->offset = field_u32(codec, "offset", OPTIONAL, list->offset);
}

/* Cuts the text at the separator, and returns what follows it or NULL. */
static char *split_at(char *text, const char *separator)
{
    char *found = text ? strstr(text, separator) : NULL;
    if (found)
        *found = '\0';
    return found ? found + strlen(separator) : NULL;
}

static void read_index_run(struct codec *codec, const struct index_list *list, struct index_run *run)
{
    char *text = codec_take(codec, NULL, REQUIRED);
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

void syntax_index_run(struct codec *codec, const struct index_list *list, struct index_run *run)
{
    if (!codec->out) {
        read_index_run(codec, list, run);
        return;
    }
    codec_put(codec, NULL, "%u", run->first);
    if (run->count > 1 && !run->step)
        text_printf(codec->out, "*%u", run->count);
    else if (run->count > 1)
        text_printf(codec->out, "..%u", run->first + (run->count - 1) * (uint32_t)run->step);
    if (run->count > 1 && llabs(run->step) > 1)
        text_printf(codec->out, ":%lld", llabs(run->step));
}
