/* Reads a vertex shader's inputs, widens the 16-bit ones for lavapipe, and lets a fault change their decorations. */
#include <spirv/unified1/spirv.h>
#include <stdlib.h>
#include <string.h>

#include "tests/layer/fault.h"

enum { HEADER_WORDS = 5, VERSION_WORD = 1, BOUND_WORD = 3 };

struct id {
    struct input_variable shape; /* of a type, or of the variable that has it */
    uint32_t constant;
    uint32_t *location; /* the decorations' operands */
    uint32_t *component;
    bool is_input;
    bool is_constant;
    bool is_phi;
};

struct module {
    struct id *ids;
    struct shader_note *note;
    uint32_t zero; /* the id of an integer 0 */
    bool is_vertex;
    uint32_t other_input; /* that of another entry point than main */
};

static void read_type(struct module *module, uint32_t *words)
{
    struct input_variable *shape = &module->ids[words[1]].shape;
    const SpvOp op = (SpvOp)(words[0] & SpvOpCodeMask);
    if (op == SpvOpTypeInt || op == SpvOpTypeFloat) {
        *shape = (struct input_variable){
            .bits = words[2], .rows = 1, .columns = 1, .length = 1, .is_float = op == SpvOpTypeFloat};
        /* lavapipe accepts the second declaration of a 32-bit type that this makes. */
        words[2] = MAX(words[2], 32);
        return;
    }
    *shape = module->ids[words[op == SpvOpTypePointer ? 3 : 2]].shape;
    shape->rows = op == SpvOpTypeVector ? words[3] : shape->rows;
    shape->columns = op == SpvOpTypeMatrix ? words[3] : shape->columns;
    shape->length *= op == SpvOpTypeArray ? module->ids[words[3]].constant : 1;
    shape->is_array |= op == SpvOpTypeArray;
}

static void read_input(struct module *module, struct id *id, struct input_variable variable)
{
    variable.location = *id->location;
    variable.component = id->component ? *id->component : 0;
    if (active_fault()->variable) {
        struct input_variable changed = variable;
        active_fault()->variable(&changed);
        *id->location = changed.location;
        if (id->component)
            *id->component = changed.component;
    }
    const uint32_t slots = variable.bits == 64 ? 2 * variable.rows : variable.rows;
    for (uint32_t vector = 0; vector < variable.length * variable.columns; vector++) {
        for (uint32_t slot = variable.component; slot < variable.component + slots; slot++) {
            struct location_note *note =
                &module->note->locations[MIN(variable.location + vector * (slots > 4 ? 2 : 1) + slot / 4, SLOTS)];
            *note = (struct location_note){note->components | 1U << slot % 4,
                                           variable.bits,
                                           variable.columns > 1,
                                           variable.is_array,
                                           variable.is_float,
                                           variable.rows,
                                           variable.columns,
                                           note->starts | 1U << variable.component};
        }
    }
    id->is_input = true;
    id->shape = variable;
}

static void read_decoration(struct module *module, uint32_t *words)
{
    if (words[2] == SpvDecorationLocation)
        module->ids[words[1]].location = &words[3];
    if (words[2] == SpvDecorationComponent)
        module->ids[words[1]].component = &words[3];
}

static uint32_t form_of_builtin(uint32_t builtin)
{
    switch (builtin) {
    case SpvBuiltInVertexIndex:
        return FORM_VERTEX_INDEX;
    case SpvBuiltInInstanceIndex:
        return FORM_INSTANCE_INDEX;
    case SpvBuiltInBaseInstance:
        return FORM_BASE_INSTANCE;
    case SpvBuiltInDrawIndex:
        return FORM_DRAW_INDEX;
    default:
        return builtin == SpvBuiltInPosition ? FORM_POSITION : builtin == SpvBuiltInPointSize ? FORM_POINT_SIZE : 0;
    }
}

static uint32_t form_of(const struct module *module, const uint32_t *words)
{
    static const struct {
        SpvOp op;
        enum form form;
    } plain[] = {{SpvOpCopyMemory, FORM_COPY_MEMORY},        {SpvOpFunctionCall, FORM_CALL},
                 {SpvOpInBoundsAccessChain, FORM_IN_BOUNDS}, {SpvOpVectorShuffle, FORM_SHUFFLE},
                 {SpvOpGroupDecorate, FORM_GROUP},           {SpvOpSpecConstant, FORM_SPEC_CONSTANT},
                 {SpvOpArrayLength, FORM_ARRAY_LENGTH},      {SpvOpImageRead, FORM_STORAGE_IMAGE}};
    const SpvOp op = (SpvOp)(words[0] & SpvOpCodeMask);
    for (uint32_t i = 0; i < COUNT_OF(plain); i++)
        if (op == plain[i].op)
            return plain[i].form;
    if (op == SpvOpAccessChain && words[0] >> SpvWordCountShift > 4 && module->ids[words[3]].is_input &&
        module->ids[words[4]].is_phi)
        return FORM_LOOP;
    if (op == SpvOpAccessChain && module->ids[words[3]].is_input && module->ids[words[1]].shape.rows == 1 &&
        module->ids[words[3]].shape.rows > 1)
        return FORM_COMPONENT_LOAD;
    if (op == SpvOpDecorate && words[2] == SpvDecorationXfbBuffer)
        return FORM_XFB;
    if (op == SpvOpDecorate && words[2] == SpvDecorationRelaxedPrecision)
        return FORM_RELAXED;
    if ((op == SpvOpDecorate && words[2] == SpvDecorationBuiltIn) ||
        (op == SpvOpMemberDecorate && words[3] == SpvDecorationBuiltIn))
        return form_of_builtin(words[op == SpvOpDecorate ? 3 : 4]);
    if (op == SpvOpLoad && (module->ids[words[1]].shape.is_array || module->ids[words[1]].shape.columns > 1))
        return FORM_WHOLE_LOAD;
    return op == SpvOpVariable && words[3] == SpvStorageClassPrivate ? FORM_PRIVATE : 0;
}

static void set_op(uint32_t *words, SpvOp op)
{
    words[0] = (words[0] & ~SpvOpCodeMask) | op;
}

static void visit(struct module *module, uint32_t *words)
{
    struct id *ids = module->ids;
    module->note->forms |= form_of(module, words);
    switch ((SpvOp)(words[0] & SpvOpCodeMask)) {
    case SpvOpCapability:
        words[1] = words[1] == SpvCapabilityStorageInputOutput16 ? SpvCapabilityShader : words[1];
        break;
    case SpvOpEntryPoint:
        module->is_vertex = words[1] == SpvExecutionModelVertex;
        if (strcmp((const char *)&words[3], "main") != 0)
            module->other_input = words[(words[0] >> SpvWordCountShift) - 1];
        break;
    case SpvOpGroupDecorate:
        ids[words[2]] = ids[words[1]];
        break;
    case SpvOpDecorate:
        read_decoration(module, words);
        break;
    case SpvOpTypeInt:
    case SpvOpTypeFloat:
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
    case SpvOpTypeArray:
    case SpvOpTypePointer:
        read_type(module, words);
        break;
    case SpvOpSpecConstant:
        ids[words[2]].constant = words[3];
        break;
    case SpvOpConstant:
        ids[words[2]] = (struct id){.constant = words[3], .is_constant = true};
        module->zero = !words[3] && !ids[words[1]].shape.is_float ? words[2] : module->zero;
        break;
    case SpvOpPhi:
        ids[words[2]].is_phi = true;
        break;
    case SpvOpVariable:
        if (module->is_vertex && words[3] == SpvStorageClassInput && ids[words[2]].location &&
            words[2] != module->other_input)
            read_input(module, &ids[words[2]], ids[words[1]].shape);
        break;
    case SpvOpAccessChain:
        if (active_fault()->ignores_dynamic_index && words[0] >> SpvWordCountShift > 4 && ids[words[3]].is_input &&
            !ids[words[4]].is_constant && module->zero)
            words[4] = module->zero;
        break;
    /* The only conversions of width are those from 16 bits, whose operands are now 32 bits wide already. */
    case SpvOpFConvert:
        set_op(words, SpvOpQuantizeToF16);
        break;
    case SpvOpSConvert:
    case SpvOpUConvert:
        set_op(words, SpvOpBitcast);
        break;
    default:
        break;
    }
}

uint32_t *spirv_rewrite(const uint32_t *code, size_t *bytes, struct shader_note *note)
{
    uint32_t *words = memcpy(allocate(*bytes, 1), code, *bytes);
    struct module module = {.ids = allocate(words[BOUND_WORD], sizeof(struct id)), .note = note};
    for (size_t at = HEADER_WORDS; at < *bytes / 4; at += words[at] >> SpvWordCountShift)
        visit(&module, words + at);
    note->forms |=
        (module.other_input ? FORM_TWO_ENTRY_POINTS : 0) | (words[VERSION_WORD] >= 0x10400 ? FORM_SPIRV_1_4 : 0);
    if (module.is_vertex)
        spirv_follow(words, *bytes / 4, note);
    else
        note->forms = 0;
    uint32_t *spread = spirv_spread(words, bytes);
    free(module.ids);
    free(words);
    return spread;
}
