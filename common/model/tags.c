#include "common/model/tags.h"

#include <string.h>

#include "common/model/items.h"
#include "common/model/needs.h"
#include "common/model/part_rows.h"
#include "common/model/state.h"
#include "common/model/step_rows.h"
#include "common/util/text.h"

static struct tag {
    char name[48];
    char meaning[120];
    bool is_family;
} tags[MAX_TAGS] = {
    [TAG_SMOKE] = {"smoke", "a short run: every format and query, then the cases most likely to find a bug"},
    [TAG_EXHAUSTIVE] = {"exhaustive", "long cases, which run only when this tag or their exact name is given"},
    [TAG_MAXIMUM] = {"maximum", "built for the limits of the device that runs it"},
    [TAG_FIRST_PATH + PATH_STATIC] = {"static", "path: vertex input is part of the pipeline"},
    [TAG_FIRST_PATH + PATH_STRIDE] = {"stride", "path: strides come from vkCmdBindVertexBuffers2"},
    [TAG_FIRST_PATH + PATH_DYNAMIC] = {"dynamic", "path: vertex input comes from vkCmdSetVertexInputEXT"},
    [TAG_FIRST_PATH + PATH_LIBRARY] = {"library", "path: vertex input is a pipeline library of its own"},
    [TAG_FIRST_PATH + PATH_OBJECT] = {"object", "path: shader objects"},
    [TAG_FIRST_PATH + PATH_MIXED] = {"mixed", "a sequence that uses several paths"},
    [TAG_64BIT] = {"64bit", "has a format with 64-bit components"},
    [TAG_PACKED] = {"packed", "has a packed format"},
    [TAG_SRGB] = {"srgb", "has an sRGB format"},
    [TAG_MATRIX] = {"matrix", "has a matrix input"},
    [TAG_ARRAY] = {"array", "has an array input"},
    [TAG_SECOND_LOCATION] = {"second_location", "has an input that starts at a 64-bit attribute's second location"},
    [TAG_BESIDE_MATRIX] = {"beside_matrix", "has an input in the free components of a matrix's location"},
    [TAG_STRIDE0] = {"stride0", "draws from a binding with stride 0"},
    [TAG_INSTANCED] = {"instanced", "draws from a binding at instance rate"},
    [TAG_INDEXED] = {"indexed", "has an indexed draw"},
    [TAG_INDIRECT] = {"indirect", "has a draw whose arguments lie in a buffer"},
    [TAG_RESTART] = {"restart", "enables primitive restart"},
    [TAG_SIZES] = {"sizes", "binds a buffer with a size"},
    [TAG_SEQUENCE] = {"sequence", "has more than one draw"},
    [TAG_SECONDARY] = {"secondary", "executes a secondary command buffer"},
    [TAG_COPY] = {"copy", "writes to a buffer on the device"},
    [TAG_QUERY] = {"query", "checks what the device reports"},
    [TAG_RASTERIZED] = {"rasterized", "is read back through a fragment shader, unless --readback says otherwise"},
    [TAG_DECORATION_GROUP] = {"decoration_group", "has an input that is decorated through a group"},
    [TAG_MULTIVIEW] = {"multiview", "draws into several views at once"},
};

static uint32_t registered;
static uint32_t capability_tags[CAP_COUNT];

static uint32_t append(const char *name, const char *meaning)
{
    if (registered == MAX_TAGS)
        fatal("there is no room for the tag %s", name);
    print_to(tags[registered].name, sizeof tags[registered].name, "%s", name);
    print_to(tags[registered].meaning, sizeof tags[registered].meaning, "%s", meaning);
    return registered++;
}

uint32_t tag_count(void)
{
    if (registered)
        return registered;
    registered = FIXED_TAGS;
    for (enum capability capability = 0; capability < CAP_COUNT; capability++) {
        const struct capability_info *info = &capability_table[capability];
        char meaning[sizeof tags[0].meaning];
        print_to(meaning, sizeof meaning, "needs %s", info->name);
        capability_tags[capability] = info->tag ? append(info->tag, meaning) : NONE;
    }
    return registered;
}

const char *tag_name(uint32_t tag)
{
    return tags[tag].name;
}

const char *tag_meaning(uint32_t tag)
{
    return tags[tag].meaning;
}

bool tag_is_family(uint32_t tag)
{
    return tag < tag_count() && tags[tag].is_family;
}

bool tag_is_of_catalog(uint32_t tag)
{
    return tag == TAG_SMOKE || tag == TAG_EXHAUSTIVE || tag == TAG_MAXIMUM || tag_is_family(tag);
}

uint32_t tag_find(const char *name)
{
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        if (string_equal_any_case(name, tags[tag].name))
            return tag;
    return NONE;
}

uint32_t tag_register(const char *name)
{
    const uint32_t known = tag_find(name);
    return known != NONE || registered == MAX_TAGS || strlen(name) >= sizeof tags[0].name ? known : append(name, "");
}

void tag_register_family(const char *name, const char *meaning)
{
    const uint32_t tag = tag_register(name);
    if (tag == NONE)
        fatal("there is no room for the tag %s", name);
    print_to(tags[tag].meaning, sizeof tags[tag].meaning, "family: %s", meaning);
    tags[tag].is_family = true;
}

static void tag_if(struct tag_set *set, bool condition, uint32_t tag)
{
    if (condition && tag != NONE)
        tag_set_add(set, tag);
}

static void tag_item(struct item item, void *set)
{
    ((struct tag_set *)set)->words[0] |= item_tags(item);
}

static void tag_inputs(const struct shader *shader, const struct layout *layout, struct tag_set *set)
{
    for (const struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
        tag_if(set, input->columns, TAG_MATRIX);
        tag_if(set, input->length, TAG_ARRAY);
        tag_if(set, input->declaration == DECLARE_GROUP, TAG_DECORATION_GROUP);
        for (uint32_t i = 0; input->columns && i < shader->input_count; i++)
            tag_if(set, inputs_share_location(input, &shader->inputs[i]), TAG_BESIDE_MATRIX);
        for (uint32_t vector = 0; scalar_bits(input->type) == 64 && vector < input_vector_count(input); vector++)
            tag_if(set, !layout_attribute(layout, input_vector_location(input, vector)), TAG_SECOND_LOCATION);
    }
}

static void tag_draw(const struct test_case *c, const struct state *state, struct tag_set *set)
{
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    const struct layout *layout = state_layout(state, c);
    tag_item(item_of(&pipeline_table, pipeline, NULL), set);
    items_of_shader(&c->shaders[pipeline->shader], tag_item, set);
    items_of_layout(layout, tag_item, set);
    tag_inputs(&c->shaders[pipeline->shader], layout, set);
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct format *format = &format_table[layout->attributes[i].format];
        tag_if(set, format_is_64bit(layout->attributes[i].format), TAG_64BIT);
        tag_if(set, format->packed, TAG_PACKED);
        tag_if(set, format->numeric == NUMERIC_SRGB, TAG_SRGB);
    }
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++) {
        uint32_t stride = 0;
        tag_if(set, state_stride(state, c, binding, &stride) && !stride, TAG_STRIDE0);
        tag_if(set, state->bindings[binding->number].range.sized, TAG_SIZES);
    }
}

static uint32_t family_tag(const char *name)
{
    char family[sizeof tags[0].name] = "";
    const char *start = string_starts_with(name, "vict.") ? name + strlen("vict.") : "";
    print_to(family, sizeof family, "%.*s", (int)strcspn(start, "."), start);
    const uint32_t tag = tag_find(family);
    return tag_is_family(tag) ? tag : NONE;
}

void tags_derive(const struct test_case *c, struct tag_set *set)
{
    *set = (struct tag_set){0};
    tag_if(set, true, family_tag(c->name));
    tag_set_add(set, TAG_FIRST_PATH + case_path(c));
    tag_if(set, readback_rasterizes(c->readback != READBACK_AUTO ? c->readback : c->preferred), TAG_RASTERIZED);
    tag_item(item_of(&options_table, c, NULL), set);
    struct needs needs;
    needs_derive(c, &needs);
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        tag_if(set, caps_have(needs.capabilities, capability), capability_tags[capability]);

    struct state state;
    state_reset(&state);
    uint32_t draws = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        if (step->kind == STEP_DRAW) {
            tag_draw(c, &state, set);
            tag_if(set, ++draws > 1, TAG_SEQUENCE);
        }
        set->words[0] |= step_row_of(step)->tags;
        items_of_step(step, tag_item, set);
        state_apply(&state, c, step);
    }
}

const char *tags_disputed_rule(const struct tag_set *set)
{
    if (tag_set_has(set, TAG_SECOND_LOCATION))
        return "[fxvertex-attrib-double] allows an input at an attribute's second location, and VUIDs 07904 and 07939 "
               "forbid it";
    if (tag_set_has(set, TAG_BESIDE_MATRIX))
        return "[fxvertex-attrib-matrix] leaves a matrix's free components to other inputs, and spirv-val counts them "
               "as taken under VUID 08721";
    return NULL;
}

bool case_is_disputed(const struct test_case *c)
{
    struct tag_set set;
    tags_derive(c, &set);
    return tags_disputed_rule(&set) != NULL;
}
