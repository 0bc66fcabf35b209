#include "generators/shaders/varyings.h"

#include "generators/shaders/capture.h"

static void add_varyings(struct varyings *varyings, uint32_t words, bool is_float)
{
    for (uint32_t done = 0; done < words; done += 4)
        varyings->items[varyings->count++] = (struct varying){varyings->words + done, MIN(words - done, 4), is_float};
    varyings->words += words;
}

void varyings_plan(const struct shader *shader, const struct capture *capture, struct varyings *varyings)
{
    varyings->count = 0;
    varyings->words = 0;
    varyings->captured = capture->readback == READBACK_XFB;
    if (capture->readback == READBACK_STORAGE)
        return;
    struct record_layout record;
    shader_record_layout(shader, &record);
    const uint32_t floats = capture->window_words ? 0 : record.float_words;
    add_varyings(varyings, floats, true);
    add_varyings(varyings, capture_words(capture, record.words) - floats + (capture->keyed ? KEY_WORDS : 0), false);
    if (capture->raster == RASTER_CELLS)
        add_varyings(varyings, 1, false);
    else if (capture->raster && shader->stage != STAGE_NONE)
        add_varyings(varyings, 3, true);
}

uint32_t varying_type(struct writer *writer, const struct varying *varying)
{
    return writer_vector_type(writer, varying->is_float ? writer_float_type(writer) : writer_uint_type(writer),
                              varying->count);
}

uint32_t varying_declare_output(struct writer *writer, const struct varyings *varyings, uint32_t location,
                                bool last_stage)
{
    const struct varying *varying = &varyings->items[location];
    const uint32_t output = writer_variable(writer, SpvStorageClassOutput, varying_type(writer, varying));
    writer_decorate(writer, output, SpvDecorationLocation, location);
    /* [interfaces-iointerfaces-matching]: with libraries, a device may need Flat on both sides of the rasterizer. */
    if (last_stage && !varyings->captured)
        writer_mark(writer, output, SpvDecorationFlat);
    if (last_stage && varyings->captured) {
        writer_decorate(writer, output, SpvDecorationXfbBuffer, 0);
        writer_decorate(writer, output, SpvDecorationXfbStride, 4 * varyings->words);
        writer_decorate(writer, output, SpvDecorationOffset, 4 * varying->first_word);
    }
    return output;
}
