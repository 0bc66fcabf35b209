#include "common/model/shader.h"

const struct scalar_row scalar_rows[SCALAR_COUNT] = {
    [F32] = {KIND_FLOAT, 32, "float", ""},        [I32] = {KIND_SINT, 32, "int", "i"},
    [U32] = {KIND_UINT, 32, "uint", "u"},         [F64] = {KIND_FLOAT, 64, "double", "d"},
    [I64] = {KIND_SINT, 64, "int64_t", "i64"},    [U64] = {KIND_UINT, 64, "uint64_t", "u64"},
    [F16] = {KIND_FLOAT, 16, "float16_t", "f16"}, [I16] = {KIND_SINT, 16, "int16_t", "i16"},
    [U16] = {KIND_UINT, 16, "uint16_t", "u16"},
};

enum scalar scalar_of(enum number_kind kind, uint32_t bits)
{
    const uint32_t width = bits == 16 || bits == 64 ? bits : 32;
    enum scalar type = 0;
    while (scalar_rows[type].kind != kind || scalar_rows[type].bits != width)
        type++;
    return type;
}

enum scalar scalar_for_format(enum format_id format)
{
    return scalar_of(format_kind(format), format_is_64bit(format) ? 64 : 32);
}

void input_type_name(const struct input *input, char *name, size_t size)
{
    const struct scalar_row *scalar = &scalar_rows[input->type];
    if (input->columns)
        print_to(name, size, "%smat%ux%u", scalar->prefix, input->columns, input->rows);
    else if (input->rows > 1)
        print_to(name, size, "%svec%u", scalar->prefix, input->rows);
    else
        print_to(name, size, "%s", scalar->name);
}

uint32_t input_vector_count(const struct input *input)
{
    return MAX(input->length, 1) * MAX(input->columns, 1);
}

uint32_t input_vector_slots(const struct input *input)
{
    return scalar_bits(input->type) == 64 ? 2 * input->rows : input->rows;
}

/* [interfaces-iointerfaces-locations] */
uint32_t input_vector_location(const struct input *input, uint32_t vector)
{
    return input->location + vector * (input_vector_slots(input) > 4 ? 2 : 1);
}

uint32_t input_location_end(const struct input *input)
{
    return input_vector_location(input, input_vector_count(input));
}

bool inputs_share_location(const struct input *a, const struct input *b)
{
    return a != b && a->location < input_location_end(b) && b->location < input_location_end(a);
}

const struct value_source_row value_sources[VALUE_SOURCE_COUNT] = {
    [VALUE_INPUT] = {"an input", READS_INPUT},
    [VALUE_VERTEX_INDEX] = {"VertexIndex", READS_INDEX},
    [VALUE_INSTANCE_INDEX] = {"InstanceIndex", READS_INDEX},
    [VALUE_BASE_VERTEX] = {"BaseVertex", READS_DRAW_PARAMETER},
    [VALUE_BASE_INSTANCE] = {"BaseInstance", READS_DRAW_PARAMETER},
    [VALUE_DRAW_INDEX] = {"DrawIndex", READS_DRAW_PARAMETER},
    [VALUE_VIEW_INDEX] = {"ViewIndex", READS_OTHER_BUILTIN},
    [VALUE_DEVICE_INDEX] = {"DeviceIndex", READS_OTHER_BUILTIN},
    [VALUE_SUBGROUP] = {"whether the subgroup's size and id agree", READS_OTHER_BUILTIN},
    [VALUE_SUBGROUP_MASKS] = {"whether the subgroup's masks agree", READS_OTHER_BUILTIN},
    [VALUE_UNIFORM] = {"the uniform buffer", READS_DESCRIPTOR},
    [VALUE_DYNAMIC_UNIFORM] = {"the dynamic uniform buffer", READS_DESCRIPTOR},
    [VALUE_INLINE_UNIFORM] = {"the inline uniform block", READS_DESCRIPTOR},
    [VALUE_STORAGE] = {"the storage buffer", READS_DESCRIPTOR},
    [VALUE_DYNAMIC_STORAGE] = {"the dynamic storage buffer", READS_DESCRIPTOR},
    [VALUE_STORAGE_LENGTH] = {"the storage buffer's length", READS_DESCRIPTOR},
    [VALUE_UNIFORM_TEXEL] = {"the uniform texel buffer", READS_DESCRIPTOR},
    [VALUE_STORAGE_TEXEL] = {"the storage texel buffer", READS_DESCRIPTOR},
    [VALUE_SAMPLED_IMAGE] = {"the sampled image", READS_DESCRIPTOR},
    [VALUE_COMBINED_IMAGE] = {"the combined image sampler", READS_DESCRIPTOR},
    [VALUE_STORAGE_IMAGE] = {"the storage image", READS_DESCRIPTOR},
};

uint32_t shader_spirv_minor(const struct shader *shader, uint32_t usual)
{
    static const uint32_t minors[SPIRV_COUNT] = {
        [SPIRV_1_1] = 1, [SPIRV_1_2] = 2, [SPIRV_1_3] = 3, [SPIRV_1_4] = 4, [SPIRV_1_5] = 5, [SPIRV_1_6] = 6};
    return shader->spirv == SPIRV_USUAL ? usual : minors[shader->spirv];
}

bool shader_reads(const struct shader *shader, enum value_source source)
{
    return shader->reads[source] || (shader->reads_indices && value_sources[source].kind == READS_INDEX);
}

bool shader_has_descriptors(const struct shader *shader)
{
    for (uint32_t source = FIRST_DESCRIPTOR; source < VALUE_SOURCE_COUNT; source++)
        if (shader->reads[source])
            return true;
    return false;
}

const struct input *shader_stand_in(const struct shader *shader, enum stand_in builtin)
{
    for (uint32_t i = 0; i < shader->input_count; i++)
        if (shader->inputs[i].stands_for == builtin)
            return &shader->inputs[i];
    return NULL;
}

void shader_add_input(struct shader *shader, struct input input)
{
    if (shader->input_count == MAX_INPUTS)
        fatal("a shader has more than %d inputs", MAX_INPUTS);
    shader->inputs[shader->input_count++] = input;
}

static void add_value(struct record_layout *layout, struct value value)
{
    if (layout->value_count == MAX_VALUES)
        fatal("a shader loads more than %d values", MAX_VALUES);
    value.word = layout->words;
    layout->words += scalar_bits(value.type) == 64 ? 2 : 1;
    layout->values[layout->value_count++] = value;
}

static void add_values(const struct shader *shader, bool floats, struct record_layout *layout)
{
    for (uint32_t i = 0; i < shader->input_count; i++) {
        const struct input *input = &shader->inputs[i];
        if ((input->type == F32 || input->type == F16) != floats)
            continue;
        const uint32_t first_channel = scalar_bits(input->type) == 64 ? input->component / 2 : input->component;
        for (uint32_t vector = 0; vector < input_vector_count(input); vector++)
            for (uint32_t row = 0; row < input->rows; row++)
                if (!(input->skipped_rows >> row & 1) && !(input->skipped_vectors >> vector & 1))
                    add_value(layout, (struct value){.type = input->type,
                                                     .input = i,
                                                     .vector = vector,
                                                     .row = row,
                                                     .location = input_vector_location(input, vector),
                                                     .channel = first_channel + row});
    }
}

void shader_record_layout(const struct shader *shader, struct record_layout *layout)
{
    layout->words = 0;
    layout->value_count = 0;
    add_values(shader, true, layout);
    layout->float_words = layout->words;
    add_values(shader, false, layout);
    for (enum value_source source = VALUE_VERTEX_INDEX; source < VALUE_SOURCE_COUNT; source++)
        if (shader_reads(shader, source))
            add_value(layout, (struct value){.source = source, .type = U32});
}
