#include "generators/shaders/spirv_writer.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_OPERANDS = 32 };

static void push(struct spirv *spirv, uint32_t word)
{
    spirv->words = grow(spirv->words, spirv->count, sizeof word);
    spirv->words[spirv->count++] = word;
}

static void push_all(struct spirv *spirv, const uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        push(spirv, words[i]);
}

static void push_head(struct spirv *spirv, SpvOp op, size_t operand_count)
{
    push(spirv, (uint32_t)(operand_count + 1) << SpvWordCountShift | op);
}

static size_t string_words(const char *string)
{
    return strlen(string) / 4 + 1;
}

static void push_string(struct spirv *spirv, const char *string)
{
    for (size_t i = 0; i <= strlen(string); i++) {
        if (i % 4 == 0)
            push(spirv, 0);
        spirv->words[spirv->count - 1] |= (uint32_t)(uint8_t)string[i] << 8 * (i % 4);
    }
}

void writer_emit(struct writer *writer, enum section section, SpvOp op, const uint32_t *operands, uint32_t count)
{
    push_head(&writer->sections[section], op, count);
    push_all(&writer->sections[section], operands, count);
}

void writer_capability(struct writer *writer, SpvCapability capability)
{
    const struct spirv *declared = &writer->sections[SECTION_CAPABILITIES];
    for (size_t i = 1; i < declared->count; i += 2)
        if (declared->words[i] == capability)
            return;
    writer_emit(writer, SECTION_CAPABILITIES, SpvOpCapability, OPERANDS(capability));
}

void writer_extension(struct writer *writer, const char *name)
{
    struct spirv *declared = &writer->sections[SECTION_EXTENSIONS];
    const size_t start = declared->count;
    push_head(declared, SpvOpExtension, string_words(name));
    push_string(declared, name);
    for (size_t at = 0; at < start; at += declared->words[at] >> SpvWordCountShift)
        if (declared->words[at] == declared->words[start] &&
            memcmp(declared->words + at, declared->words + start, (string_words(name) + 1) * sizeof(uint32_t)) == 0)
            declared->count = start;
}

void writer_decorate(struct writer *writer, uint32_t id, SpvDecoration decoration, uint32_t value)
{
    writer_emit(writer, SECTION_DECORATIONS, SpvOpDecorate, OPERANDS(id, decoration, value));
}

void writer_mark(struct writer *writer, uint32_t id, SpvDecoration decoration)
{
    writer_emit(writer, SECTION_DECORATIONS, SpvOpDecorate, OPERANDS(id, decoration));
}

void writer_name(struct writer *writer, uint32_t id, const char *name)
{
    struct spirv *names = &writer->sections[SECTION_NAMES];
    push_head(names, SpvOpName, 1 + string_words(name));
    push_all(names, OPERANDS(id));
    push_string(names, name);
}

void writer_decorate_string(struct writer *writer, uint32_t id, SpvDecoration decoration, const char *string)
{
    struct spirv *decorations = &writer->sections[SECTION_DECORATIONS];
    push_head(decorations, SpvOpDecorateString, 2 + string_words(string));
    push_all(decorations, OPERANDS(id, decoration));
    push_string(decorations, string);
}

static void add_entry_point(struct writer *writer, SpvExecutionModel model, uint32_t function, const char *name,
                            struct spirv interface)
{
    struct spirv *entries = &writer->sections[SECTION_ENTRY_POINTS];
    push_head(entries, SpvOpEntryPoint, 2 + string_words(name) + interface.count);
    push_all(entries, OPERANDS(model, function));
    push_string(entries, name);
    push_all(entries, interface.words, interface.count);
}

void writer_entry_point(struct writer *writer, SpvExecutionModel model, uint32_t function, const char *name,
                        uint32_t variable)
{
    add_entry_point(writer, model, function, name, (struct spirv){&variable, 1});
    size_t kept = 0;
    for (size_t i = 0; i < writer->interface.count; i++)
        if (writer->interface.words[i] != variable)
            writer->interface.words[kept++] = writer->interface.words[i];
    writer->interface.count = kept;
}

/* Finds or adds a global instruction whose result id, at position `id_at`, is left out of the comparison. */
static uint32_t declare_once(struct writer *writer, SpvOp op, uint32_t *operands, uint32_t count, uint32_t id_at)
{
    const struct spirv *globals = &writer->sections[SECTION_GLOBALS];
    for (size_t at = 0; at < globals->count; at += globals->words[at] >> SpvWordCountShift) {
        if (globals->words[at] != ((count + 1) << SpvWordCountShift | op))
            continue;
        operands[id_at] = globals->words[at + 1 + id_at];
        if (memcmp(&globals->words[at + 1], operands, count * sizeof *operands) == 0)
            return operands[id_at];
    }
    operands[id_at] = writer->next_id++;
    writer_emit(writer, SECTION_GLOBALS, op, operands, count);
    return operands[id_at];
}

uint32_t writer_type(struct writer *writer, SpvOp op, const uint32_t *operands, uint32_t count)
{
    uint32_t all[MAX_OPERANDS + 1] = {0};
    for (uint32_t i = 0; i < count; i++)
        all[i + 1] = operands[i];
    return declare_once(writer, op, all, count + 1, 0);
}

uint32_t writer_uint_type(struct writer *writer)
{
    return writer_type(writer, SpvOpTypeInt, OPERANDS(32, 0));
}

uint32_t writer_float_type(struct writer *writer)
{
    return writer_type(writer, SpvOpTypeFloat, OPERANDS(32));
}

uint32_t writer_bool_type(struct writer *writer)
{
    return writer_type(writer, SpvOpTypeBool, NULL, 0);
}

uint32_t writer_vector_type(struct writer *writer, uint32_t scalar, uint32_t count)
{
    return count == 1 ? scalar : writer_type(writer, SpvOpTypeVector, OPERANDS(scalar, count));
}

uint32_t writer_array_type(struct writer *writer, uint32_t element, uint32_t length)
{
    return writer_type(writer, SpvOpTypeArray, OPERANDS(element, writer_uint(writer, length)));
}

uint32_t writer_uint(struct writer *writer, uint32_t value)
{
    return declare_once(writer, SpvOpConstant, (uint32_t[]){writer_uint_type(writer), 0, value}, 3, 1);
}

uint32_t writer_float(struct writer *writer, float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return declare_once(writer, SpvOpConstant, (uint32_t[]){writer_float_type(writer), 0, bits}, 3, 1);
}

uint32_t writer_null(struct writer *writer, uint32_t type)
{
    return declare_once(writer, SpvOpConstantNull, (uint32_t[]){type, 0}, 2, 1);
}

uint32_t writer_variable(struct writer *writer, SpvStorageClass storage, uint32_t type)
{
    const uint32_t pointer = writer_type(writer, SpvOpTypePointer, OPERANDS(storage, type));
    const uint32_t id = writer->next_id++;
    const bool local = storage == SpvStorageClassFunction;
    writer_emit(writer, local ? SECTION_LOCALS : SECTION_GLOBALS, SpvOpVariable, OPERANDS(pointer, id, storage));
    /* From 1.4 the interface lists every global variable. */
    if (storage == SpvStorageClassInput || storage == SpvStorageClassOutput || (!local && writer->minor >= 4))
        push(&writer->interface, id);
    return id;
}

uint32_t writer_builtin(struct writer *writer, SpvStorageClass storage, uint32_t type, SpvBuiltIn builtin)
{
    const uint32_t id = writer_variable(writer, storage, type);
    writer_decorate(writer, id, SpvDecorationBuiltIn, builtin);
    return id;
}

uint32_t writer_struct_type(struct writer *writer, const uint32_t *members, uint32_t count)
{
    struct spirv *globals = &writer->sections[SECTION_GLOBALS];
    push_head(globals, SpvOpTypeStruct, count + 1);
    push(globals, writer->next_id);
    push_all(globals, members, count);
    return writer->next_id++;
}

static uint32_t block_type(struct writer *writer, uint32_t member, uint32_t count, SpvDecoration kind)
{
    uint32_t members[MAX_OPERANDS];
    for (uint32_t i = 0; i < count; i++)
        members[i] = member;
    const uint32_t block = writer_struct_type(writer, members, count);
    writer_emit(writer, SECTION_DECORATIONS, SpvOpDecorate, OPERANDS(block, kind));
    for (uint32_t i = 0; i < count; i++)
        writer_emit(writer, SECTION_DECORATIONS, SpvOpMemberDecorate, OPERANDS(block, i, SpvDecorationOffset, 4 * i));
    return block;
}

SpvStorageClass writer_storage_class(const struct writer *writer)
{
    return writer->minor < 3 ? SpvStorageClassUniform : SpvStorageClassStorageBuffer;
}

uint32_t writer_storage_block_type(struct writer *writer, uint32_t element)
{
    const uint32_t array = writer->next_id++;
    writer_emit(writer, SECTION_GLOBALS, SpvOpTypeRuntimeArray, OPERANDS(array, element));
    writer_decorate(writer, array, SpvDecorationArrayStride, 4);
    return block_type(writer, array, 1, writer->minor < 3 ? SpvDecorationBufferBlock : SpvDecorationBlock);
}

uint32_t writer_block_type(struct writer *writer, uint32_t count)
{
    return block_type(writer, writer_uint_type(writer), count, SpvDecorationBlock);
}

uint32_t writer_descriptor(struct writer *writer, SpvStorageClass storage, uint32_t type, uint32_t set,
                           uint32_t binding)
{
    const uint32_t id = writer_variable(writer, storage, type);
    writer_decorate(writer, id, SpvDecorationDescriptorSet, set);
    writer_decorate(writer, id, SpvDecorationBinding, binding);
    return id;
}

uint32_t writer_op(struct writer *writer, SpvOp op, uint32_t type, const uint32_t *operands, uint32_t count)
{
    struct spirv *code = &writer->sections[SECTION_CODE];
    push_head(code, op, count + 2);
    push(code, type);
    push(code, writer->next_id);
    push_all(code, operands, count);
    return writer->next_id++;
}

uint32_t writer_access(struct writer *writer, SpvStorageClass storage, uint32_t type, const uint32_t *operands,
                       uint32_t count)
{
    if (count == 1)
        return operands[0];
    const uint32_t pointer = writer_type(writer, SpvOpTypePointer, OPERANDS(storage, type));
    return writer_op(writer, SpvOpAccessChain, pointer, operands, count);
}

uint32_t writer_load(struct writer *writer, uint32_t type, uint32_t pointer)
{
    return writer_op(writer, SpvOpLoad, type, OPERANDS(pointer));
}

void writer_store(struct writer *writer, uint32_t pointer, uint32_t value)
{
    writer_emit(writer, SECTION_CODE, SpvOpStore, OPERANDS(pointer, value));
}

void writer_start(struct writer *writer, uint32_t minor)
{
    *writer = (struct writer){.minor = minor, .next_id = 1};
    writer_capability(writer, SpvCapabilityShader);
    const uint32_t nothing = writer_type(writer, SpvOpTypeVoid, NULL, 0);
    const uint32_t signature = writer_type(writer, SpvOpTypeFunction, OPERANDS(nothing));
    writer->main = writer->next_id++;
    writer->label = writer->next_id++;
    writer_emit(writer, SECTION_LOCALS, SpvOpFunction,
                OPERANDS(nothing, writer->main, SpvFunctionControlMaskNone, signature));
    writer_emit(writer, SECTION_LOCALS, SpvOpLabel, OPERANDS(writer->label));
}

struct spirv writer_finish(struct writer *writer, SpvExecutionModel model)
{
    writer_emit(writer, SECTION_CODE, SpvOpReturn, NULL, 0);
    writer_emit(writer, SECTION_CODE, SpvOpFunctionEnd, NULL, 0);

    if (writer->memory_model)
        writer_capability(writer, SpvCapabilityVulkanMemoryModel);
    if (writer->memory_model && writer->minor < 5)
        writer_extension(writer, "SPV_KHR_vulkan_memory_model");
    writer_emit(
        writer, SECTION_EXTENSIONS, SpvOpMemoryModel,
        OPERANDS(SpvAddressingModelLogical, writer->memory_model ? SpvMemoryModelVulkan : SpvMemoryModelGLSL450));
    add_entry_point(writer, model, writer->main, "main", writer->interface);
    free(writer->interface.words);

    struct spirv module = {0};
    push_all(&module, OPERANDS(SpvMagicNumber, 1U << 16 | writer->minor << 8, 0, writer->next_id, 0));
    for (enum section section = 0; section < SECTION_COUNT; section++) {
        push_all(&module, writer->sections[section].words, writer->sections[section].count);
        free(writer->sections[section].words);
    }
    return module;
}

void writer_mode(struct writer *writer, SpvExecutionMode mode)
{
    writer_emit(writer, SECTION_MODES, SpvOpExecutionMode, OPERANDS(writer->main, mode));
}

void writer_mode_to(struct writer *writer, SpvExecutionMode mode, uint32_t value)
{
    writer_emit(writer, SECTION_MODES, SpvOpExecutionMode, OPERANDS(writer->main, mode, value));
}
