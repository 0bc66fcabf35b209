#include "common/text/case_write.h"

#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/text/syntax.h"
#include "common/text/values.h"

enum { RUNS_ON_A_LINE = 12 };

static void write_head(struct text *out, const struct test_case *c)
{
    text_printf(out, "vict-case %d", CASE_TEXT_VERSION);
    if (*c->name)
        text_printf(out, "\nname %s", c->name);
    if (*c->description)
        text_printf(out, "\ndescription %s", c->description);
    if (c->enabled)
        text_append(out, "\nenable");
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (case_has_enabled(c, capability))
            text_printf(out, " %s", capability_table[capability].name);
    struct text options = {0};
    syntax_write(&options, item_of(&options_table, c, NULL));
    if (options.length)
        text_printf(out, "\noptions%s", text_string(&options));
    text_free(&options);
}

static void write_part(struct text *out, const struct table *table, uint32_t index, const void *data)
{
    text_printf(out, "\n%s %u", table->word, index);
    syntax_write(out, item_of(table, data, NULL));
}

static void write_inner_line(struct text *out, const struct table *table, const void *data, const struct step *step)
{
    text_printf(out, "\n  %s", table->word);
    syntax_write(out, item_of(table, data, step));
}

static void write_shader(struct text *out, uint32_t index, const struct shader *shader)
{
    write_part(out, &shader_table, index, shader);
    for (uint32_t i = 0; i < shader->input_count; i++)
        write_inner_line(out, &input_table, &shader->inputs[i], NULL);
}

static void write_layout(struct text *out, uint32_t index, const struct layout *layout)
{
    text_printf(out, "\nlayout %u", index);
    for (uint32_t i = 0; i < layout->binding_count; i++)
        write_inner_line(out, &binding_table, &layout->bindings[i], NULL);
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        write_inner_line(out, &attribute_table, &layout->attributes[i], NULL);
}

static void write_buffer(struct text *out, uint32_t index, const struct buffer *buffer)
{
    write_part(out, &buffer_table, index, buffer);
    for (uint32_t i = 0; i < buffer->fill_count; i++)
        write_inner_line(out, &fill_table, &buffer->fills[i], NULL);
}

static void write_index_list(struct text *out, uint32_t index, const struct index_list *list)
{
    write_part(out, &index_list_table, index, list);
    for (uint32_t i = 0; i < list->run_count; i++) {
        if (i % RUNS_ON_A_LINE == 0)
            text_append(out, "\n  values");
        write_index_run(out, &list->runs[i]);
    }
}

/* A direct draw has its one record on its own line; the others have `record` lines below. */
void case_write_step(struct text *out, const struct test_case *c, uint32_t index)
{
    const struct step *step = &c->steps[index];
    const bool direct = step->kind == STEP_DRAW && draw_is_single(&step->draw);
    text_printf(out, "\n%s", step_word(c, step));
    if (direct)
        syntax_write(out, item_of(&record_table, &step->draw.records[0], step));
    syntax_write(out, step_item(step));
    if (step->kind == STEP_BIND)
        syntax_write_lists(out, step);
    if (step->kind != STEP_DRAW)
        return;
    /* Failures name their draw by this number. */
    text_printf(out, "  # step %u", index + 1);
    for (uint32_t i = 0; !direct && i < step->draw.record_count; i++)
        write_inner_line(out, &record_table, &step->draw.records[i], step);
}

void case_write(const struct test_case *c, struct text *text)
{
    write_head(text, c);
    for (uint32_t i = 0; i < c->shader_count; i++)
        write_shader(text, i, &c->shaders[i]);
    for (uint32_t i = 0; i < c->layout_count; i++)
        write_layout(text, i, &c->layouts[i]);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        write_part(text, &pipeline_table, i, &c->pipelines[i]);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        write_buffer(text, i, &c->buffers[i]);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        write_index_list(text, i, &c->index_lists[i]);
    for (uint32_t i = 0; i < c->step_count; i++)
        case_write_step(text, c, i);
    text_append(text, "\n");
}
