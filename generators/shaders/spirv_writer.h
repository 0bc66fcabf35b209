/* Assembles a SPIR-V module, section by section. */
#ifndef VICT_GENERATORS_SHADERS_SPIRV_WRITER_H
#define VICT_GENERATORS_SHADERS_SPIRV_WRITER_H

#include <spirv/unified1/spirv.h>

#include "common/util/base.h"

/* Starts zeroed; release `words` with free(). */
struct spirv {
    uint32_t *words;
    size_t count;
};

enum section {
    SECTION_CAPABILITIES,
    SECTION_EXTENSIONS,
    SECTION_ENTRY_POINTS,
    SECTION_MODES,
    SECTION_NAMES,
    SECTION_DECORATIONS,
    SECTION_GLOBALS,
    SECTION_FUNCTIONS, /* those that are finished */
    SECTION_LOCALS,    /* the head of the main function, and its variables */
    SECTION_CODE,
    SECTION_COUNT
};

struct writer {
    struct spirv sections[SECTION_COUNT];
    struct spirv interface;
    uint32_t minor;    /* of the SPIR-V version */
    bool memory_model; /* Vulkan's, in place of GLSL450 */
    uint32_t main;
    uint32_t label; /* of the open block */
    uint32_t next_id;
};

/* The operands of an instruction, as the two arguments that the functions below take. */
#define OPERANDS(...) (const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__}))

/* Opens the entry point's function; instructions go into it until writer_finish(). */
void writer_start(struct writer *writer, uint32_t minor);
/* Releases the writer. */
struct spirv writer_finish(struct writer *writer, SpvExecutionModel model);

void writer_emit(struct writer *writer, enum section section, SpvOp op, const uint32_t *operands, uint32_t count);
void writer_capability(struct writer *writer, SpvCapability capability);
void writer_extension(struct writer *writer, const char *name);
void writer_name(struct writer *writer, uint32_t id, const char *name);
void writer_mark(struct writer *writer, uint32_t id, SpvDecoration decoration);
void writer_decorate_string(struct writer *writer, uint32_t id, SpvDecoration decoration, const char *string);
/* One beside the main one, with a single variable in its interface. */
void writer_entry_point(struct writer *writer, SpvExecutionModel model, uint32_t function, const char *name,
                        uint32_t variable);
void writer_decorate(struct writer *writer, uint32_t id, SpvDecoration decoration, uint32_t value);

/* Types and constants are declared once, however often they are asked for. */
uint32_t writer_type(struct writer *writer, SpvOp op, const uint32_t *operands, uint32_t count);
uint32_t writer_uint_type(struct writer *writer);
uint32_t writer_float_type(struct writer *writer);
uint32_t writer_bool_type(struct writer *writer);
/* The scalar itself when `count` is 1. */
uint32_t writer_vector_type(struct writer *writer, uint32_t scalar, uint32_t count);
uint32_t writer_array_type(struct writer *writer, uint32_t element, uint32_t length);
uint32_t writer_uint(struct writer *writer, uint32_t value);
uint32_t writer_float(struct writer *writer, float value);
uint32_t writer_null(struct writer *writer, uint32_t type);

/* A Function variable belongs to the main function. */
uint32_t writer_variable(struct writer *writer, SpvStorageClass storage, uint32_t type);
uint32_t writer_builtin(struct writer *writer, SpvStorageClass storage, uint32_t type, SpvBuiltIn builtin);
/* Before SPIR-V 1.3 a storage buffer is a Uniform, and its block a BufferBlock. */
SpvStorageClass writer_storage_class(const struct writer *writer);
/* A block that holds one runtime array of 32-bit `element`. */
uint32_t writer_storage_block_type(struct writer *writer, uint32_t element);
/* A block of `count` unsigned words. */
uint32_t writer_block_type(struct writer *writer, uint32_t count);
uint32_t writer_descriptor(struct writer *writer, SpvStorageClass storage, uint32_t type, uint32_t set,
                           uint32_t binding);
/* A new type, though it may equal another. */
uint32_t writer_struct_type(struct writer *writer, const uint32_t *members, uint32_t count);

void writer_mode(struct writer *writer, SpvExecutionMode mode);
void writer_mode_to(struct writer *writer, SpvExecutionMode mode, uint32_t value);

/* An instruction with a result, in the function. */
uint32_t writer_op(struct writer *writer, SpvOp op, uint32_t type, const uint32_t *operands, uint32_t count);
/* A pointer to the `type` that the variable (the first operand) and its indices name. */
uint32_t writer_access(struct writer *writer, SpvStorageClass storage, uint32_t type, const uint32_t *operands,
                       uint32_t count);
uint32_t writer_load(struct writer *writer, uint32_t type, uint32_t pointer);
void writer_store(struct writer *writer, uint32_t pointer, uint32_t value);
#endif
