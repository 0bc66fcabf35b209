/* Writes SPIR-V as the elements of a C array, one instruction to a line. */
#ifndef VICT_RUNNER_GPU_TRACE_SPIRV_TEXT_H
#define VICT_RUNNER_GPU_TRACE_SPIRV_TEXT_H

#include "common/util/text.h"

/* NULL for an opcode that no shader of vict has. */
const char *spirv_text_opcode(uint32_t opcode);
void spirv_text_write(const uint32_t *words, size_t count, struct text *out);

#endif
