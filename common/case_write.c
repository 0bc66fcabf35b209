/* Writes a case as text. The syntax functions take what they may change, so each gets a copy. */
#include <stdlib.h>

#include "common/case_syntax.h"
#include "common/case_text.h"

enum { RUNS_ON_A_LINE = 12 };

static void write_head(struct codec *codec, const struct test_case *c)
{
    text_printf(codec->out, "vict-case %d", CASE_TEXT_VERSION);
    if (*c->name)
        text_printf(codec->out, "\nname %s", c->name);
    if (*c->description)
        text_printf(codec->out, "\ndescription %s", c->description);
    if (c->enabled)
        text_append(codec->out, "\nenable");
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (case_has_enabled(c, capability))
            codec_put(codec, NULL, "%s", capability_table[capability].name);
    enum readback readback = c->readback;
    bool dynamic_rendering = c->dynamic_rendering;
    if (readback != READBACK_AUTO || dynamic_rendering) {
        text_append(codec->out, "\noptions");
        syntax_options(codec, &readback, &dynamic_rendering);
    }
}

static void write_shader(struct codec *codec, uint32_t index, struct shader shader)
{
    text_printf(codec->out, "\nshader %u", index);
    syntax_shader(codec, &shader);
    for (uint32_t i = 0; i < shader.input_count; i++) {
        text_append(codec->out, "\n  input");
        syntax_input(codec, &shader.inputs[i]);
    }
}

static void write_layout(struct codec *codec, uint32_t index, struct layout layout)
{
    text_printf(codec->out, "\nlayout %u", index);
    for (uint32_t i = 0; i < layout.binding_count; i++) {
        text_append(codec->out, "\n  binding");
        syntax_binding(codec, &layout.bindings[i]);
    }
    for (uint32_t i = 0; i < layout.attribute_count; i++) {
        text_append(codec->out, "\n  attribute");
        syntax_attribute(codec, &layout.attributes[i]);
    }
}

static void write_pipeline(struct codec *codec, uint32_t index, struct pipeline pipeline)
{
    text_printf(codec->out, "\npipeline %u", index);
    syntax_pipeline(codec, &pipeline);
}

static void write_buffer(struct codec *codec, uint32_t index, struct buffer buffer)
{
    text_printf(codec->out, "\nbuffer %u", index);
    syntax_buffer(codec, &buffer);
    for (uint32_t i = 0; i < buffer.fill_count; i++) {
        text_append(codec->out, "\n  fill");
        syntax_fill(codec, &buffer.fills[i]);
    }
}

static void write_index_list(struct codec *codec, uint32_t index, struct index_list list)
{
    text_printf(codec->out, "\nindices %u", index);
    syntax_index_list(codec, &list);
    for (uint32_t i = 0; i < list.run_count; i++) {
        if (i % RUNS_ON_A_LINE == 0)
            text_append(codec->out, "\n  values");
        syntax_index_run(codec, &list, &list.runs[i]);
    }
}

static void write_step(struct codec *codec, const struct test_case *c, uint32_t index)
{
    struct step step = c->steps[index];
    text_printf(codec->out, "\n%s", syntax_step_word(c, &step));
    syntax_step(codec, &step);
    if (step.kind != STEP_DRAW)
        return;
    /* Failures name their draw by this number. */
    text_printf(codec->out, "  # step %u", index + 1);
    for (uint32_t i = 0; step.draw.command != DRAW_DIRECT && i < step.draw.record_count; i++) {
        text_append(codec->out, "\n  record");
        syntax_record(codec, &step.draw, &step.draw.records[i]);
    }
}

void case_write(const struct test_case *c, struct text *text)
{
    struct codec *codec = allocate(1, sizeof *codec);
    codec->out = text;
    write_head(codec, c);
    for (uint32_t i = 0; i < c->shader_count; i++)
        write_shader(codec, i, c->shaders[i]);
    for (uint32_t i = 0; i < c->layout_count; i++)
        write_layout(codec, i, c->layouts[i]);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        write_pipeline(codec, i, c->pipelines[i]);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        write_buffer(codec, i, c->buffers[i]);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        write_index_list(codec, i, c->index_lists[i]);
    for (uint32_t i = 0; i < c->step_count; i++)
        write_step(codec, c, i);
    text_append(text, "\n");
    free(codec);
}
