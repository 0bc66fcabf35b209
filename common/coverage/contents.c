#include "common/coverage/contents.h"

#include "common/coverage/fetches.h"
#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"

#define ENABLE "enable"
#define VALUES "values"
#define WHOLE_SIZE_WORD "VK_WHOLE_SIZE"
#define NULL_WORD "null"

enum { MAX_ROWS = 4, MAX_COLUMNS = 4, TYPE_NAME_BYTES = 16 };

static void add(struct facts *facts, struct fact fact)
{
    if (facts->count == MAX_FACTS)
        fatal("a %s line has more than %d facts", fact.line, MAX_FACTS);
    facts->items[facts->count++] = fact;
}

static void add_number(struct facts *facts, enum fact_source source, const char *line, const char *key, uint64_t number)
{
    add(facts, (struct fact){source, line, key, NULL, (int64_t)MIN(number, INT64_MAX), number == 0});
}

static void add_name(struct facts *facts, const char *line, const char *key, const char *word, bool is_default)
{
    add(facts, (struct fact){FACT_DETAIL, line, key, word, .is_default = is_default});
}

static const char *type_name(const struct input *input)
{
    static char names[SCALAR_COUNT][MAX_ROWS + 1][MAX_COLUMNS + 1][TYPE_NAME_BYTES];
    char *name = names[input->type][input->rows][input->columns];
    if (!*name)
        input_type_name(input, name, TYPE_NAME_BYTES);
    return name;
}

static struct fact fact_of_field(const char *line, const struct field *field, struct item item)
{
    struct fact fact = {field->type == TYPE_REFERENCE ? FACT_REFERENCE : FACT_FIELD, line, field->key,
                        .is_default = !field_is_always_written(field) && !field_is_set(field, item),
                        .prefix = field_prefix(field)};
    if (field->type == TYPE_SHAPE) {
        fact.word = type_name(item.data);
        return fact;
    }
    const uint64_t value = field_get(field, item);
    if (field_word_count(field))
        fact.word = field_word(field, (uint32_t)value);
    else if (field->type == TYPE_REFERENCE && value == NONE)
        fact.word = NULL_WORD;
    else if (field->may_be_whole && value == WHOLE_SIZE)
        fact.word = WHOLE_SIZE_WORD;
    else
        fact.number = field->type == TYPE_SIGNED ? (int32_t)value : (int64_t)MIN(value, INT64_MAX);
    return fact;
}

static void add_fields(struct facts *facts, const char *line, struct item item)
{
    for (const struct field *field = NULL; (field = item_next_field(&item, field));)
        if (field->type != TYPE_BYTES && field_counts(field, item))
            add(facts, fact_of_field(line, field, item));
}

static void add_part(struct facts *facts, const struct table *table, const void *data, const struct step *step)
{
    add_fields(facts, table->word, item_of(table, data, step));
}

static void add_enabled(struct facts *facts, const struct test_case *c)
{
    for (enum capability capability = 0; c->enabled && capability < CAP_COUNT; capability++)
        if (case_has_enabled(c, capability))
            add(facts, (struct fact){FACT_FIELD, ENABLE, ENABLE, capability_table[capability].name});
}

/* Lines */

struct line_walk {
    const struct test_case *c;
    line_visitor *visit;
    void *user;
};

static void visit_item(struct item item, void *user)
{
    const struct line_walk *walk = user;
    /* The buffers of a bind, and the one record of a direct draw, stand on the line of their step. */
    const bool has_own_line = !item.step || (item.table == &record_table && !draw_is_single(&item.step->draw));
    const char *line = has_own_line ? item.table->word : step_word(walk->c, item.step);
    struct facts facts;
    facts.count = 0;
    add(&facts, (struct fact){FACT_LINE, line, "", ""});
    add_fields(&facts, line, item);
    walk->visit(&facts, walk->user);
}

/* The first and the last index of a run stand for all of it. */
static void visit_indices(const struct index_list *list, line_visitor *visit, void *user)
{
    struct facts facts;
    for (const struct index_run *run = list->runs; run < list->runs + list->run_count; run++) {
        const uint32_t last = run->first + (uint32_t)run->step * (run->count - 1);
        facts.count = 0;
        add(&facts, (struct fact){FACT_FIELD, VALUES, VALUES, NULL, run->first});
        add(&facts, (struct fact){FACT_FIELD, VALUES, VALUES, NULL, last});
        visit(&facts, user);
    }
}

void contents_of_lines(const struct test_case *c, line_visitor *visit, void *user)
{
    struct facts enabled;
    enabled.count = 0;
    add_enabled(&enabled, c);
    visit(&enabled, user);
    items_of_case(c, visit_item, &(struct line_walk){c, visit, user});
    for (uint32_t i = 0; i < c->index_list_count; i++)
        visit_indices(&c->index_lists[i], visit, user);
}

/* Fetches */

struct fetch_walk {
    const struct test_case *c;
    fetch_visitor *visit;
    void *user;
    const struct step *step; /* that `draw` describes */
    struct facts draw;
};

static void describe_draw(struct facts *facts, const struct test_case *c, const struct fetch_site *site)
{
    const struct pipeline *pipeline = &c->pipelines[site->state->pipeline];
    const struct layout *layout = state_layout(site->state, c);
    const struct step *step = site->step;
    facts->count = 0;
    add_enabled(facts, c);
    add_part(facts, &options_table, c, NULL);
    add_part(facts, &pipeline_table, pipeline, NULL);
    add_part(facts, &shader_table, &c->shaders[pipeline->shader], NULL);
    add_fields(facts, step_item(step).table->word, step_item(step));
    add_part(facts, &record_table, &step->draw.records[0], step);
    add_number(facts, FACT_FACTOR, "layout", "attributes", layout->attribute_count);
    add_number(facts, FACT_FACTOR, "layout", "bindings", layout->binding_count);
    if (step->draw.indexed && site->state->indices.list != NONE)
        add_part(facts, &index_list_table, &c->index_lists[site->state->indices.list], NULL);
}

static void describe_format(struct facts *facts, enum format_id id)
{
    static const char *const numerics[NUMERIC_COUNT] = {
        [NUMERIC_NONE] = "none",       [NUMERIC_UNORM] = "unorm",
        [NUMERIC_SNORM] = "snorm",     [NUMERIC_USCALED] = "uscaled",
        [NUMERIC_SSCALED] = "sscaled", [NUMERIC_UINT] = "uint",
        [NUMERIC_SINT] = "sint",       [NUMERIC_SFLOAT] = "sfloat",
        [NUMERIC_UFLOAT] = "ufloat",   [NUMERIC_SHARED_EXPONENT] = "shared",
        [NUMERIC_SRGB] = "srgb"};
    static const char *const words[] = {[1] = "1", [2] = "2", [4] = "4", [8] = "8"};
    const struct format *format = &format_table[id];
    add_name(facts, "format", "numeric", numerics[format->numeric], false);
    add_name(facts, "format", "word", words[format->word_size], false);
    add_number(facts, FACT_DETAIL, "format", "size", format->size);
    add_name(facts, "format", "packed", "", !format->packed);
    add_name(facts, "format", "reversed", "", format->channels[0].offset + format->channels[0].shift == 0);
}

static void describe_input(struct facts *facts, const struct input *input)
{
    add_part(facts, &input_table, input, NULL);
    add_name(facts, "input", "scalar", type_name(&(struct input){.type = input->type, .rows = 1}), false);
    add_number(facts, FACT_DETAIL, "input", "length", input->length);
}

static void describe_binding(struct facts *facts, const struct test_case *c, const struct fetch_site *site)
{
    const struct bound_buffer *range = &site->state->bindings[site->attribute->binding].range;
    const struct step bind = {STEP_BIND, .bind.command = BIND_2};
    struct binding binding = *layout_binding(state_layout(site->state, c), site->attribute->binding);
    /* The stride in effect counts, whichever command gave it. */
    state_stride(site->state, c, &binding, &binding.stride);
    add_part(facts, &binding_table, &binding, NULL);
    add_part(facts, &bound_buffer_table,
             &(struct bound_buffer){range->buffer, range->offset, range->size, .sized = range->sized}, &bind);
    add_number(facts, FACT_FACTOR, "fetch", "element", site->last_element);
    add_number(facts, FACT_FACTOR, "fetch", "byte", site->last_element * binding.stride + site->attribute->offset);
    if (range->buffer == NONE)
        return;
    /* A buffer's size and seed say nothing that the range does not. */
    struct item buffer = item_of(&buffer_table, &c->buffers[range->buffer], NULL);
    for (const struct field *field = NULL; (field = item_next_field(&buffer, field));)
        if (field->type == TYPE_CHOICE)
            add(facts, fact_of_field(buffer_table.word, field, buffer));
}

static void describe_factors(struct facts *facts, const struct factors *factors)
{
    for (enum factor factor = 0; factor < FACTOR_COUNT; factor++) {
        const enum factor_value value = factors->values[factor];
        /* The first value of a factor is the ordinary one. */
        if (value)
            add(facts,
                (struct fact){FACT_FACTOR, "factor", factor_names[factor], factor_values[value].word,
                              .is_default = factor_values[value - 1].factor != factor && factor >= CORE_FACTORS});
    }
}

static void visit_fetch(const struct factors *factors, const struct fetch_site *site, void *user)
{
    struct fetch_walk *walk = user;
    const struct test_case *c = walk->c;
    struct facts own;
    if (walk->step != site->step)
        describe_draw(&walk->draw, c, site);
    walk->step = site->step;
    own.count = 0;
    add_part(&own, &attribute_table, site->attribute, NULL);
    describe_format(&own, site->attribute->format);
    describe_input(&own, site->input);
    describe_binding(&own, c, site);
    describe_factors(&own, factors);
    const enum path path = pipeline_path(&c->pipelines[site->state->pipeline]);
    walk->visit(&(struct fetch_facts){site->step, site->attribute->location, path, &walk->draw, &own}, walk->user);
}

void contents_of_fetches(const struct test_case *c, fetch_visitor *visit, void *user)
{
    factors_of_fetches(c, READBACK_AUTO, 0, visit_fetch, &(struct fetch_walk){c, visit, user});
}

/* The vocabulary */

static void visit_one(const struct line_walk *walk, struct fact fact)
{
    struct facts facts;
    facts.count = 0;
    add(&facts, fact);
    walk->visit(&facts, walk->user);
}

static void visit_types(const struct line_walk *walk, const char *line, const char *key)
{
    for (enum scalar type = 0; type < SCALAR_COUNT; type++)
        for (uint32_t rows = 1; rows <= MAX_ROWS; rows++)
            for (uint32_t columns = 0; columns <= MAX_COLUMNS; columns += columns ? 1 : 2)
                visit_one(walk, (struct fact){FACT_FIELD, line, key, type_name(&(struct input){type, rows, columns})});
}

static void visit_table(const struct line_walk *walk, const char *line, const struct table *table)
{
    visit_one(walk, (struct fact){FACT_LINE, line, "", ""});
    for (uint32_t i = 0; table && i < table->count; i++) {
        const struct field *field = &table->fields[i];
        for (uint32_t value = 0; value < field_word_count(field); value++)
            if (field_word(field, value))
                visit_one(walk, (struct fact){FACT_FIELD, line, field->key, field_word(field, value),
                                              .prefix = field_prefix(field)});
        if (field->type == TYPE_SHAPE)
            visit_types(walk, line, field->key);
        else if (field->type != TYPE_BYTES && !field_word_count(field))
            visit_one(walk, (struct fact){FACT_FIELD, line, field->key});
        if (field->may_be_null || field->may_be_whole)
            visit_one(walk,
                      (struct fact){FACT_FIELD, line, field->key, field->may_be_null ? NULL_WORD : WHOLE_SIZE_WORD});
    }
}

void contents_of_any_case(line_visitor *visit, void *user)
{
    static const struct table *const parts[] = {&options_table,    &shader_table,   &input_table,  &binding_table,
                                                &attribute_table,  &pipeline_table, &buffer_table, &fill_table,
                                                &index_list_table, &record_table};
    const struct line_walk walk = {NULL, visit, user};
    for (uint32_t i = 0; i < COUNT_OF(parts); i++)
        visit_table(&walk, parts[i]->word, parts[i]);
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++) {
        visit_table(&walk, row->word, row->table);
        if (row->other_word)
            visit_table(&walk, row->other_word, row->table);
        if (row->kind == STEP_BIND || row->kind == STEP_DRAW)
            visit_table(&walk, row->word, row->kind == STEP_BIND ? &bound_buffer_table : &record_table);
    }
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (capability_is_opt_in(capability))
            visit_one(&walk, (struct fact){FACT_FIELD, ENABLE, ENABLE, capability_table[capability].name});
    visit_one(&walk, (struct fact){FACT_FIELD, VALUES, VALUES});
}
