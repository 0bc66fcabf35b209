#include "suite/shader/inputs.h"

#include "common/model/part_rows.h"
#include "common/validate/forms.h"
#include "suite/scene/declare.h"

enum { MAX_SHAPES = 10 };

/* A group ends at its first shape with no rows. */
static const struct group {
    const char *name;
    struct input shapes[MAX_SHAPES];
} groups[] = {
    {"vectors",
     {{F32, 4},
      {I32, 3},
      {U32, 2},
      {F32, 1},
      {U32, 1, .component = 2},
      {F32, 2, .component = 1},
      {I32, 4, .skipped_rows = SKIP_X | SKIP_Z},
      {F32, 3, .skipped_rows = SKIP_Y},
      {U32, 4}}},
    {"arrays",
     {{F32, 4, .length = 2},
      {U32, 1, .length = 3},
      {I32, 2, .length = 2, .component = 2},
      {F32, 3, .length = 3, .dynamic_index = true},
      {U32, 2, .length = 4, .skipped_vectors = 5},
      {I32, 3, .length = 1}}},
    {"matrices",
     {{F32, 4, 4},
      {F32, 2, 3},
      {F32, 3, 2, .dynamic_index = true},
      {F32, 2, 2, .length = 2},
      {F32, 3, 3, .skipped_vectors = 1}}},
    {"wide_integers", {{U64, 1}, {U64, 2}, {U64, 1, .component = 2}, {U64, 2, .length = 2}}},
    {"doubles", {{F64, 1}, {F64, 2}, {F64, 3}, {F64, 4}, {F64, 2, 2}, {F64, 2, .length = 2}}},
    {"narrow", {{F16, 4}, {I16, 2}, {U16, 1, .component = 3}, {F16, 3, .skipped_rows = SKIP_X}, {U16, 2, .length = 2}}},
};

/* One way to write a shader. */
struct style {
    const char *name;
    enum declaration declaration;
    enum load_form load;
    enum use_form use;
    enum spirv_version spirv;
    bool signed_builtins;
    bool subtracts_bases; /* so it reads the indices and their bases */
    bool memory_model;
    bool other_entry_point;
    enum position_output position;
};

/* From reading each compiler's source and documents; none of them was run. */
static const struct style compilers[] = {
    {"glslang", .use = USE_SHUFFLE, .spirv = SPIRV_1_0, .signed_builtins = true, .position = POSITION_IN_BLOCK},
    {"glslang_mediump", DECLARE_RELAXED, .spirv = SPIRV_1_0, .signed_builtins = true, .position = POSITION_IN_BLOCK},
    {"dxc_unoptimized", .load = LOAD_ARGUMENT, .spirv = SPIRV_1_0, .signed_builtins = true},
    {"dxc", DECLARE_SEMANTIC, LOAD_WHOLE, .spirv = SPIRV_1_5, .signed_builtins = true},
    {"slang", .load = LOAD_WHOLE, .spirv = SPIRV_1_5, .signed_builtins = true, .subtracts_bases = true,
     .other_entry_point = true},
    {"dxvk", .load = LOAD_REGISTERS, .use = USE_BITCAST, .spirv = SPIRV_1_6, .subtracts_bases = true,
     .memory_model = true},
    {"dxil_spirv", .load = LOAD_COMPONENTS, .spirv = SPIRV_1_6, .subtracts_bases = true, .memory_model = true},
    {"tint", .load = LOAD_PRIVATE, .spirv = SPIRV_1_3},
};

static const struct style modules[] = {
    {"memory_model", .load = LOAD_VOLATILE, .memory_model = true},
    {"other_entry_point", .other_entry_point = true},
    {"position_in_block", .position = POSITION_IN_BLOCK},
};

static void set_module(struct shader *shader, const struct style *style)
{
    shader->spirv = style->declaration == DECLARE_SEMANTIC || style->load == LOAD_LOGICAL ? MAX(style->spirv, SPIRV_1_4)
                                                                                          : style->spirv;
    shader->signed_builtins = style->signed_builtins;
    shader->memory_model = style->memory_model;
    shader->other_entry_point = style->other_entry_point;
    shader->position = style->position;
    shader->reads_indices = style->subtracts_bases || style->signed_builtins;
    shader->reads[VALUE_BASE_VERTEX] = shader->reads[VALUE_BASE_INSTANCE] = style->subtracts_bases;
}

/* False if the shape cannot have the style. */
static bool style_input(const struct style *style, struct input *input)
{
    static const struct shader newest = {.spirv = SPIRV_1_6};
    struct violation violation;
    input->declaration = style->declaration;
    input->load = style->load;
    input->use = style->use;
    return validate_input_form(&newest, input, &violation);
}

static enum format_id format_for(const struct input *input)
{
    /* Relaxed precision keeps the values of these exactly. */
    static const enum format_id small[KIND_COUNT] = {FORMAT_R8G8B8A8_USCALED, FORMAT_R16G16B16A16_SINT,
                                                     FORMAT_R16G16B16A16_UINT};
    if (scalar_bits(input->type) == 64)
        return format_plain(input->type == F64 ? NUMERIC_SFLOAT : NUMERIC_UINT, 64, input->rows + input->component / 2);
    return input->declaration == DECLARE_RELAXED ? small[scalar_kind(input->type)] : VARIED_FORMATS;
}

static void draw_group(struct scene *scene, const struct style *style, const struct group *group)
{
    case_describe(scene->c, "Inputs of several shapes, at both rates, all written in one way.");
    set_module(&scene->next.shader, style);
    for (const struct input *shape = group->shapes; shape->rows; shape++) {
        struct input input = *shape;
        if (!style_input(style, &input))
            continue;
        input.location = declare_room(scene, input_location_end(&input));
        declare_variable(scene, (struct input_source){SOURCE_SPREAD, format_for(&input)}, input);
    }
    declare_draw(scene);
}

static void offer_style(struct suite *suite, enum path path, const char *topic, struct style style)
{
    struct scene *scene = NULL;
    for (const struct group *group = groups; group < groups + COUNT_OF(groups); group++) {
        bool any = false;
        for (const struct input *shape = group->shapes; shape->rows; shape++) {
            struct input input = *shape;
            any |= style_input(&style, &input);
        }
        if (any && (scene = suite_case(suite, path, "%s.%s.%s", topic, style.name, group->name)))
            draw_group(scene, &style, group);
    }
}

void shader_offer_inputs(struct suite *suite, enum path path)
{
    static const char *const versions[SPIRV_COUNT] = {
        [SPIRV_USUAL] = "",  [SPIRV_1_0] = "1_0", [SPIRV_1_1] = "1_1", [SPIRV_1_2] = "1_2",
        [SPIRV_1_3] = "1_3", [SPIRV_1_4] = "1_4", [SPIRV_1_5] = "1_5", [SPIRV_1_6] = "1_6"};
    for (enum declaration form = DECLARE_GROUP; form < DECLARE_COUNT; form++)
        offer_style(suite, path, "declare",
                    (struct style){table_word(&input_table, "declare", form), .declaration = form});
    for (enum load_form form = LOAD_COMPONENTS; form < LOAD_COUNT; form++)
        offer_style(suite, path, "load", (struct style){table_word(&input_table, "load", form), .load = form});
    for (enum use_form form = USE_SHUFFLE; form < USE_COUNT; form++)
        offer_style(suite, path, "use", (struct style){table_word(&input_table, "use", form), .use = form});
    /* From 1.4 a select takes a scalar condition, and the interface lists the Private variables. */
    for (enum spirv_version version = SPIRV_1_0; version < SPIRV_COUNT; version++)
        offer_style(suite, path, "version",
                    (struct style){versions[version], .load = version % 2 ? LOAD_PLAIN : LOAD_PRIVATE,
                                   .use = USE_SELECT, .spirv = version});
    for (uint32_t i = 0; i < COUNT_OF(modules); i++)
        offer_style(suite, path, "module", modules[i]);
    for (uint32_t i = 0; i < COUNT_OF(compilers); i++)
        offer_style(suite, path, "compiler", compilers[i]);
}
