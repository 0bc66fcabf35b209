/* The SPIR-V of a case's shaders. The vertex shader loads its inputs and hands them on unchanged. */
#ifndef VICT_GENERATORS_SHADERS_SHADERS_H
#define VICT_GENERATORS_SHADERS_SHADERS_H

#include "generators/shaders/capture.h"
#include "generators/shaders/spirv_writer.h"

enum shader_stage {
    SHADER_VERTEX,
    SHADER_CONTROL,
    SHADER_EVALUATION,
    SHADER_GEOMETRY,
    SHADER_FRAGMENT,
    SHADER_STAGE_COUNT
};

bool shaders_have_stage(const struct shader *shader, const struct capture *capture, enum shader_stage stage);
struct spirv shaders_generate(const struct shader *shader, const struct capture *capture, enum shader_stage stage);

#endif
