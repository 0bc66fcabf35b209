#include "generators/shaders/descriptors.h"

enum { SAMPLED = 1, STORED = 2 };

static uint32_t declare(struct vertex_stage *stage, SpvStorageClass storage, uint32_t type, uint32_t source)
{
    struct writer *writer = &stage->writer;
    if (!stage->capture->descriptor_arrays || !descriptor_may_be_array(source))
        return writer_descriptor(writer, storage, type, DESCRIPTOR_SET, descriptor_binding(source));
    const uint32_t array = writer_descriptor(writer, storage, writer_array_type(writer, type, DESCRIPTOR_ARRAY),
                                             DESCRIPTOR_SET, descriptor_binding(source));
    return writer_access(writer, storage, type, OPERANDS(array, writer_uint(writer, DESCRIPTOR_ARRAY - 1)));
}

static uint32_t load_uniform(struct vertex_stage *stage, enum value_source source)
{
    struct writer *writer = &stage->writer;
    const uint32_t block = declare(stage, SpvStorageClassUniform, writer_block_type(writer, 1), source);
    return writer_load(
        writer, stage->uint,
        writer_access(writer, SpvStorageClassUniform, stage->uint, OPERANDS(block, writer_uint(writer, 0))));
}

/* VUID-RuntimeSpirv-NonWritable-06341 */
static uint32_t declare_storage(struct vertex_stage *stage, enum value_source source)
{
    struct writer *writer = &stage->writer;
    const uint32_t type = writer_storage_block_type(writer, stage->uint);
    writer_emit(writer, SECTION_DECORATIONS, SpvOpMemberDecorate, OPERANDS(type, 0, SpvDecorationNonWritable));
    return declare(stage, writer_storage_class(writer), type, source);
}

static uint32_t load_storage(struct vertex_stage *stage, enum value_source source)
{
    struct writer *writer = &stage->writer;
    if (source != VALUE_DYNAMIC_STORAGE && !stage->storage_buffer)
        stage->storage_buffer = declare_storage(stage, VALUE_STORAGE);
    if (source == VALUE_STORAGE_LENGTH)
        return stage_uint_op(stage, SpvOpArrayLength, stage->storage_buffer, 0);
    const uint32_t block = source == VALUE_STORAGE ? stage->storage_buffer : declare_storage(stage, source);
    const uint32_t zero = writer_uint(writer, 0);
    return writer_load(writer, stage->uint,
                       writer_access(writer, writer_storage_class(writer), stage->uint, OPERANDS(block, zero, zero)));
}

static uint32_t load_handle(struct vertex_stage *stage, uint32_t type, uint32_t source)
{
    const uint32_t variable = declare(stage, SpvStorageClassUniformConstant, type, source);
    if (source == VALUE_STORAGE_TEXEL || source == VALUE_STORAGE_IMAGE)
        writer_mark(&stage->writer, variable, SpvDecorationNonWritable);
    return writer_load(&stage->writer, type, variable);
}

static uint32_t pair_of(struct writer *writer, uint32_t scalar_type, uint32_t value)
{
    return writer_op(writer, SpvOpCompositeConstruct, writer_vector_type(writer, scalar_type, 2),
                     OPERANDS(value, value));
}

static uint32_t sample(struct vertex_stage *stage, uint32_t image_type, enum value_source source)
{
    struct writer *writer = &stage->writer;
    const uint32_t combined_type = writer_type(writer, SpvOpTypeSampledImage, OPERANDS(image_type));
    uint32_t combined = load_handle(stage, source == VALUE_COMBINED_IMAGE ? combined_type : image_type, source);
    if (source == VALUE_SAMPLED_IMAGE) {
        const uint32_t sampler = load_handle(stage, writer_type(writer, SpvOpTypeSampler, NULL, 0), SAMPLER_SOURCE);
        combined = writer_op(writer, SpvOpSampledImage, combined_type, OPERANDS(combined, sampler));
    }
    const uint32_t centre = pair_of(writer, writer_float_type(writer), writer_float(writer, 0.5F));
    const uint32_t level = writer_float(writer, 0.0F);
    return writer_op(writer, SpvOpImageSampleExplicitLod, writer_vector_type(writer, stage->uint, 4),
                     OPERANDS(combined, centre, SpvImageOperandsLodMask, level));
}

static uint32_t load_texel(struct vertex_stage *stage, enum value_source source)
{
    struct writer *writer = &stage->writer;
    const bool buffer = source == VALUE_UNIFORM_TEXEL || source == VALUE_STORAGE_TEXEL;
    const bool stored = source == VALUE_STORAGE_TEXEL || source == VALUE_STORAGE_IMAGE;
    const uint32_t type =
        writer_type(writer, SpvOpTypeImage,
                    OPERANDS(stage->uint, buffer ? SpvDimBuffer : SpvDim2D, 0, 0, 0, stored ? STORED : SAMPLED,
                             stored ? SpvImageFormatR32ui : SpvImageFormatUnknown));
    if (!buffer && !stored)
        return sample(stage, type, source);
    if (buffer)
        writer_capability(writer, stored ? SpvCapabilityImageBuffer : SpvCapabilitySampledBuffer);
    const uint32_t zero = writer_uint(writer, 0);
    const uint32_t place = buffer ? zero : pair_of(writer, stage->uint, zero);
    const uint32_t image = load_handle(stage, type, source);
    return writer_op(writer, stored ? SpvOpImageRead : SpvOpImageFetch, writer_vector_type(writer, stage->uint, 4),
                     OPERANDS(image, place));
}

uint32_t descriptors_load(struct vertex_stage *stage, enum value_source source)
{
    if (source == VALUE_UNIFORM || source == VALUE_DYNAMIC_UNIFORM || source == VALUE_INLINE_UNIFORM)
        return load_uniform(stage, source);
    if (source == VALUE_STORAGE || source == VALUE_DYNAMIC_STORAGE || source == VALUE_STORAGE_LENGTH)
        return load_storage(stage, source);
    return stage_uint_op(stage, SpvOpCompositeExtract, load_texel(stage, source), 0);
}
