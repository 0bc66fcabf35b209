/* Reads a vertex shader's inputs, widens the 16-bit ones for lavapipe, and lets a fault change their decorations. */
#include <spirv/unified1/spirv.h>
#include <stdlib.h>
#include <string.h>

#include "tests/layer/fault.h"

enum { HEADER_WORDS = 5, BOUND_WORD = 3 };

struct id {
    struct input_variable shape; /* of a type, or of the variable that has it */
    uint32_t constant;
    uint32_t *location; /* the decorations' operands */
    uint32_t *component;
    bool is_input;
    bool is_constant;
};

struct module {
    struct id *ids;
    struct shader_note *note;
    uint32_t zero; /* the id of an integer 0 */
    bool is_vertex;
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
    shape->length = op == SpvOpTypeArray ? module->ids[words[3]].constant : shape->length;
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
            *note = (struct location_note){note->components | 1U << slot % 4, variable.bits, variable.columns > 1,
                                           variable.is_array, variable.is_float};
        }
    }
    id->is_input = true;
}

static void read_decoration(struct module *module, uint32_t *words)
{
    if (words[2] == SpvDecorationLocation)
        module->ids[words[1]].location = &words[3];
    if (words[2] == SpvDecorationComponent)
        module->ids[words[1]].component = &words[3];
    module->note->reads_instance_index |= words[2] == SpvDecorationBuiltIn && words[3] == SpvBuiltInInstanceIndex;
}

static void set_op(uint32_t *words, SpvOp op)
{
    words[0] = (words[0] & ~SpvOpCodeMask) | op;
}

static void visit(struct module *module, uint32_t *words)
{
    struct id *ids = module->ids;
    switch ((SpvOp)(words[0] & SpvOpCodeMask)) {
    case SpvOpCapability:
        words[1] = words[1] == SpvCapabilityStorageInputOutput16 ? SpvCapabilityShader : words[1];
        break;
    case SpvOpEntryPoint:
        module->is_vertex = words[1] == SpvExecutionModelVertex;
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
    case SpvOpConstant:
        ids[words[2]] = (struct id){.constant = words[3], .is_constant = true};
        module->zero = !words[3] && !ids[words[1]].shape.is_float ? words[2] : module->zero;
        break;
    case SpvOpVariable:
        if (module->is_vertex && words[3] == SpvStorageClassInput && ids[words[2]].location)
            read_input(module, &ids[words[2]], ids[words[1]].shape);
        break;
    case SpvOpAccessChain:
        if (active_fault()->ignores_dynamic_index && ids[words[3]].is_input && !ids[words[4]].is_constant &&
            module->zero)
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
    uint32_t *spread = spirv_spread(words, bytes);
    free(module.ids);
    free(words);
    return spread;
}
