#include "generators/shaders/stage.h"

void stage_start(struct writer *writer, const struct capture *capture, bool last_stage)
{
    writer_start(writer, capture->spirv_minor);
    if (capture->readback == READBACK_XFB && last_stage) {
        writer_capability(writer, SpvCapabilityTransformFeedback);
        writer_mode(writer, SpvExecutionModeXfb);
    }
    /* [spirvenv-precision-operation]: without the mode, even a load may lose an infinity, a NaN or the sign of zero. */
    if (capture->preserve16 || capture->preserve32) {
        writer_extension(writer, "SPV_KHR_float_controls");
        writer_capability(writer, SpvCapabilitySignedZeroInfNanPreserve);
    }
    if (capture->preserve16)
        writer_mode_to(writer, SpvExecutionModeSignedZeroInfNanPreserve, 16);
    if (capture->preserve32)
        writer_mode_to(writer, SpvExecutionModeSignedZeroInfNanPreserve, 32);
}

uint32_t stage_position(struct writer *writer, const uint32_t xyz[3])
{
    const uint32_t position[4] = {xyz[0], xyz[1], xyz[2], writer_float(writer, 1.0F)};
    return writer_op(writer, SpvOpCompositeConstruct, writer_vector_type(writer, writer_float_type(writer), 4),
                     position, 4);
}

void stage_store_position(struct writer *writer, const uint32_t xyz[3])
{
    const uint32_t vec4 = writer_vector_type(writer, writer_float_type(writer), 4);
    const uint32_t output = writer_builtin(writer, SpvStorageClassOutput, vec4, SpvBuiltInPosition);
    writer_store(writer, output, stage_position(writer, xyz));
}
