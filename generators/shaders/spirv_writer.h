/* Assembles a SPIR-V module with one entry point, section by section. */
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
    SECTION_MODES,
    SECTION_DECORATIONS,
    SECTION_GLOBALS,
    SECTION_CODE,
    SECTION_COUNT
};

struct writer {
    struct spirv sections[SECTION_COUNT];
    struct spirv interface;
    uint32_t minor; /* of the SPIR-V version */
    uint32_t main;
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

uint32_t writer_variable(struct writer *writer, SpvStorageClass storage, uint32_t type);
uint32_t writer_builtin(struct writer *writer, SpvStorageClass storage, uint32_t type, SpvBuiltIn builtin);
/* Before SPIR-V 1.3 a storage buffer is a Uniform, and its block a BufferBlock. */
SpvStorageClass writer_storage_class(const struct writer *writer);
/* A block of set 0 that holds one runtime array of 32-bit `element`. Ask once for each element type. */
uint32_t writer_storage_block_type(struct writer *writer, uint32_t element);
uint32_t writer_storage_buffer(struct writer *writer, uint32_t block_type, uint32_t binding);
/* A push constant block of `count` unsigned words. */
uint32_t writer_push_constants(struct writer *writer, uint32_t count);

void writer_mode(struct writer *writer, SpvExecutionMode mode);
void writer_mode_to(struct writer *writer, SpvExecutionMode mode, uint32_t value);

/* An instruction with a result, in the function. */
uint32_t writer_op(struct writer *writer, SpvOp op, uint32_t type, const uint32_t *operands, uint32_t count);
/* A pointer to the `type` that the variable (the first operand) and its indices name. */
uint32_t writer_access(struct writer *writer, SpvStorageClass storage, uint32_t type, const uint32_t *operands,
                       uint32_t count);
uint32_t writer_load(struct writer *writer, uint32_t type, uint32_t pointer);
void writer_store(struct writer *writer, uint32_t pointer, uint32_t value);
/* Returns what writer_end_if() takes. */
uint32_t writer_begin_if(struct writer *writer, uint32_t condition);
void writer_end_if(struct writer *writer, uint32_t merge);

#endif
