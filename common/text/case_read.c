/* Reads a case file line by line, then has the validator look at it and points its finding back at a line. */
#include "common/text/case_read.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/text/calls.h"
#include "common/text/case_write.h"
#include "common/text/implied.h"
#include "common/text/pasted.h"
#include "common/text/syntax.h"
#include "common/text/values.h"

enum { ATTRIBUTE_LINES = 1000 };

/* Where a part, or a line within it, was written. */
struct place {
    enum part part;
    uint32_t index;
    uint32_t line; /* as in struct violation, but attributes count from ATTRIBUTE_LINES */
    uint32_t file_line;
    size_t indent;
};

struct reader {
    struct codec codec;
    struct pasted pasted;
    struct lines *lines;
    struct test_case *c;
    uint32_t place_count;
    struct place *places;
    struct implied omissions;
    const struct field *guesses[PART_COUNT][MAX_PARTS]; /* the choice that a part's label has set */
};

static void remember(struct reader *reader, enum part part, uint32_t index, uint32_t line)
{
    reader->places = grow(reader->places, reader->place_count, sizeof *reader->places);
    reader->places[reader->place_count++] =
        (struct place){part, index, line, reader->lines->number, reader->lines->indent};
}

static bool has_room(struct reader *reader, uint32_t count, uint32_t limit, const char *what)
{
    return count < limit || lines_fail(reader->lines, reader->lines->line, "the limit is %u %s", limit, what);
}

static const struct table *const part_tables[PART_COUNT] = {[PART_SHADER] = &shader_table,
                                                            [PART_PIPELINE] = &pipeline_table,
                                                            [PART_BUFFER] = &buffer_table,
                                                            [PART_INDEX_LIST] = &index_list_table};

/* A word that names a flag or a choice is left for its field as well. */
static const char *take_label(struct reader *reader, enum part part, uint32_t index)
{
    struct codec *codec = &reader->codec;
    struct word *word = codec_next_bare(codec, NULL);
    const struct table *table = part_tables[part];
    const struct field *field = word && table ? syntax_field_of_bare_word(table, word->value) : NULL;
    struct nearest nearest = {.word = word ? word->value : ""};
    bool is_longer = false;
    reader->guesses[part][index] = NULL;
    if (field && !codec_has(codec, field->key)) {
        reader->guesses[part][index] = field->type == TYPE_CHOICE && field->presence != REQUIRED ? field : NULL;
        return word->value;
    }
    for (uint32_t i = 0; word && table && !field && i < table->count; i++) {
        if (table->fields[i].type == TYPE_FLAG && !is_longer) {
            is_longer = string_starts_with_any_case(word->value, table->fields[i].key) &&
                        string_ends_with(word->value, "Enable");
            nearest_offer(&nearest, table->fields[i].key);
        }
    }
    if (is_longer || (nearest.best && nearest.distance <= 4 && strlen(nearest.word) + 2 >= strlen(nearest.best)))
        lines_fail(reader->lines, nearest.word, "'%s' would be a label; did you mean the flag %s?", nearest.word,
                   nearest.best);
    return codec_take(codec, NULL, false);
}

/* Such as `buffer high`: a choice's word is only a label if a later line refers to the part by it. */
static void take_back_guesses(struct reader *reader)
{
    for (enum part part = 0; part < PART_COUNT; part++)
        for (uint32_t i = 0; i < reader->codec.labels[part].count; i++)
            if (reader->guesses[part][i] && reader->codec.labels[part].is_used[i])
                field_reset(reader->guesses[part][i], item_of(part_tables[part], part_at(reader->c, part, i), NULL));
}

/* A digit after the whole word, as in `dynamic2`, tells two labels apart and is no slip. */
static bool is_misspelling(const char *label, const char *word)
{
    struct nearest nearest = {.word = label};
    const bool is_version = *label >= '0' && *label <= '9' && strchr(label, '.');
    if (string_starts_with_any_case(label, word) && strpbrk(label + strlen(word), "0123456789"))
        return false;
    nearest_offer(&nearest, word);
    return nearest.distance <= 2 * (is_version ? 1 : MIN(strlen(label) / 5, 2)) && nearest.distance % 2 == 0 &&
           (is_version || strlen(label) >= 5) && strlen(label) + 2 >= strlen(word);
}

static void refuse_misspelt_choice(struct reader *reader, const struct place *place, const char *label)
{
    const struct table *table = part_tables[place->part];
    struct nearest nearest = {.word = label};
    const struct field *meant = NULL;
    for (const struct field *field = table->fields; field < table->fields + table->count; field++) {
        for (uint32_t value = 0; field->type == TYPE_CHOICE && value < field->choice_count; value++) {
            const char *word = field_word(field, value);
            if (word && is_misspelling(label, word))
                nearest_offer(&nearest, word);
            meant = word && nearest.best == word ? field : meant;
        }
    }
    /* A line that sets the field itself leaves no doubt that the word is a label. */
    if (!meant || field_is_set(meant, item_of(table, part_at(reader->c, place->part, place->index), NULL)))
        return;
    reader->lines->number = place->file_line;
    lines_fail(reader->lines, NULL, "'%s' would be a label that nothing uses; did you mean %s=%s?", label, meant->key,
               nearest.best);
}

/* A label that some line refers to is meant as one, whatever it looks like. */
static void refuse_misspelt_choices(struct reader *reader)
{
    for (const struct place *place = reader->places; place < reader->places + reader->place_count; place++) {
        const struct labels *labels = &reader->codec.labels[place->part];
        if (part_tables[place->part] && !place->line && !labels->is_used[place->index] &&
            !labels->is_setting[place->index])
            refuse_misspelt_choice(reader, place, labels->names[place->index]);
    }
}

/* Starts a zeroed part. Unless it is `implied` by a line that belongs in it, it may have a label. */
static void *declare(struct reader *reader, enum part part, bool implied)
{
    struct test_case *c = reader->c;
    const struct part_row *row = &part_rows[part];
    const uint32_t index = (uint32_t)member_get(row->count, c);
    if (!has_room(reader, index, row->limit, row->plural))
        return NULL;
    struct labels *labels = &reader->codec.labels[part];
    const char *label = implied ? NULL : take_label(reader, part, index);
    const char *at = label ? label : reader->lines->line;
    if (label && (strlen(label) > MAX_LABEL || strchr(label, ',') || string_equal_any_case(label, "null")))
        lines_fail(reader->lines, at, "a label has at most %d bytes and no comma, and is not 'null'", MAX_LABEL);
    if (label)
        print_to(labels->names[index], sizeof labels->names[index], "%s", label);
    else
        print_to(labels->names[index], sizeof labels->names[index], "%u", index);
    const struct word *left = codec_next_bare(&reader->codec, NULL);
    labels->is_setting[index] = left && left->value == label;
    for (uint32_t i = 0; i < index && !labels->is_setting[index]; i++)
        if (string_equal_any_case(labels->names[i], labels->names[index]))
            lines_fail(reader->lines, at, "two %s have the label '%s'", row->plural, labels->names[i]);
    labels->count = index + 1;
    member_set(row->count, c, labels->count);
    remember(reader, part, index, 0);
    return memset(part_at(c, part, index), 0, row->first.size);
}

static void read_item(struct reader *reader, const struct table *table, void *data, const struct step *step)
{
    item_set_defaults(item_of(table, data, step));
    syntax_read(&reader->codec, item_of(table, data, step));
}

static void read_name(struct reader *reader)
{
    const char *name = codec_take(&reader->codec, NULL, true);
    if (!name)
        return;
    const size_t plain = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-");
    if (name[plain] || plain > MAX_NAME || *name == '.' || *name == '-')
        lines_fail(reader->lines, name + (name[plain] ? plain : 0),
                   "a name has at most %d letters, digits, dots, - and _, and starts with no dot or -", MAX_NAME);
    print_to(reader->c->name, sizeof reader->c->name, "%s", name);
}

static void read_enable(struct reader *reader)
{
    const char *names[CAP_COUNT];
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        names[capability] = capability_is_opt_in(capability) ? capability_table[capability].name : NULL;
    remember(reader, PART_CASE, 0, 0);
    for (uint32_t i = 0; i < MAX(reader->codec.word_count, 1); i++) {
        const char *name = codec_take(&reader->codec, NULL, true);
        uint32_t choice = 0;
        if (name && codec_choice(&reader->codec, name, &(struct vocabulary){NULL, CAP_COUNT, names}, &choice))
            case_enable(reader->c, (enum capability)choice);
    }
}

static void read_options(struct reader *reader)
{
    remember(reader, PART_CASE, 0, 0);
    syntax_read(&reader->codec, item_of(&options_table, reader->c, NULL));
}

static void read_shader(struct reader *reader)
{
    struct shader *shader = declare(reader, PART_SHADER, false);
    if (shader)
        read_item(reader, &shader_table, shader, NULL);
}

static void read_input(struct reader *reader)
{
    struct test_case *c = reader->c;
    struct shader *shader = c->shader_count ? &c->shaders[c->shader_count - 1] : declare(reader, PART_SHADER, true);
    if (!shader || !has_room(reader, shader->input_count, MAX_INPUTS, "inputs in a shader"))
        return;
    read_item(reader, &input_table, &shader->inputs[shader->input_count++], NULL);
    remember(reader, PART_SHADER, c->shader_count - 1, shader->input_count);
}

static void read_layout(struct reader *reader)
{
    declare(reader, PART_LAYOUT, false);
}

static struct layout *last_layout(struct reader *reader)
{
    struct test_case *c = reader->c;
    return c->layout_count ? &c->layouts[c->layout_count - 1] : declare(reader, PART_LAYOUT, true);
}

static void read_binding(struct reader *reader)
{
    struct layout *layout = last_layout(reader);
    if (!layout || !has_room(reader, layout->binding_count, MAX_BINDINGS, "bindings in a layout"))
        return;
    read_item(reader, &binding_table, &layout->bindings[layout->binding_count++], NULL);
    remember(reader, PART_LAYOUT, reader->c->layout_count - 1, layout->binding_count);
}

static void read_attribute(struct reader *reader)
{
    struct layout *layout = last_layout(reader);
    if (!layout || !has_room(reader, layout->attribute_count, MAX_LOCATIONS, "attributes in a layout"))
        return;
    read_item(reader, &attribute_table, &layout->attributes[layout->attribute_count++], NULL);
    remember(reader, PART_LAYOUT, reader->c->layout_count - 1, ATTRIBUTE_LINES + layout->attribute_count);
}

static void read_pipeline(struct reader *reader)
{
    struct pipeline *pipeline = declare(reader, PART_PIPELINE, false);
    if (pipeline)
        read_item(reader, &pipeline_table, pipeline, NULL);
}

static void read_buffer(struct reader *reader)
{
    struct buffer *buffer = declare(reader, PART_BUFFER, false);
    if (!buffer)
        return;
    /* Buffers with no seed of their own must still differ. */
    buffer->seed = reader->c->buffer_count;
    reader->omissions.has_no_size[reader->c->buffer_count - 1] = !codec_has(&reader->codec, "size");
    read_item(reader, &buffer_table, buffer, NULL);
}

static bool follows(struct reader *reader, bool condition, const char *parent)
{
    return condition ||
           lines_fail(reader->lines, reader->lines->line, "%s must follow %s", reader->lines->line, parent);
}

static void read_fill(struct reader *reader)
{
    struct test_case *c = reader->c;
    if (!follows(reader, c->buffer_count, "a buffer"))
        return;
    struct buffer *buffer = &c->buffers[c->buffer_count - 1];
    if (!has_room(reader, buffer->fill_count, MAX_FILLS, "fills in a buffer"))
        return;
    read_item(reader, &fill_table, &buffer->fills[buffer->fill_count++], NULL);
    remember(reader, PART_BUFFER, c->buffer_count - 1, buffer->fill_count);
}

static void read_index_list(struct reader *reader)
{
    struct index_list *list = declare(reader, PART_INDEX_LIST, false);
    if (list)
        read_item(reader, &index_list_table, list, NULL);
}

static void read_values(struct reader *reader)
{
    struct test_case *c = reader->c;
    if (!follows(reader, c->index_list_count, "an indices line"))
        return;
    struct index_list *list = &c->index_lists[c->index_list_count - 1];
    for (uint32_t i = 0; i < reader->codec.word_count; i++)
        if (has_room(reader, list->run_count, MAX_INDEX_RUNS, "values or ranges in an index list"))
            read_index_run(&reader->codec, list, &list->runs[list->run_count++]);
}

static void read_record(struct reader *reader)
{
    struct test_case *c = reader->c;
    struct step *step = &c->steps[c->step_count ? c->step_count - 1 : 0];
    if (!follows(reader, c->step_count && step->kind == STEP_DRAW && !draw_is_single(&step->draw),
                 "an indirect, multi or generated draw") ||
        !has_room(reader, step->draw.record_count, MAX_RECORDS, "records in a draw"))
        return;
    read_item(reader, &record_table, &step->draw.records[step->draw.record_count++], step);
    remember(reader, PART_STEP, c->step_count - 1, step->draw.record_count);
}

static void read_step(struct reader *reader, const struct step_row *row, bool by_other_word)
{
    if (!has_room(reader, reader->c->step_count, MAX_STEPS, "steps"))
        return;
    remember(reader, PART_STEP, reader->c->step_count, 0);
    struct step *step = case_add_step(reader->c, row->kind);
    step_start(row, step);
    if (step->kind == STEP_DRAW && draw_is_single(&step->draw))
        read_item(reader, &record_table, &step->draw.records[step->draw.record_count++], step);
    syntax_read(&reader->codec, step_item(step));
    if (step->kind == STEP_BIND)
        syntax_read_lists(&reader->codec, step);
    if (step->kind == STEP_BEGIN_PASS && by_other_word)
        reader->c->dynamic_rendering |= !case_uses_dynamic_rendering(reader->c);
}

static const struct statement {
    const char *word;
    void (*read)(struct reader *reader);
} statements[] = {
    {"name", read_name},         {"enable", read_enable}, {"options", read_options}, {"shader", read_shader},
    {"input", read_input},       {"layout", read_layout}, {"binding", read_binding}, {"attribute", read_attribute},
    {"pipeline", read_pipeline}, {"buffer", read_buffer}, {"fill", read_fill},       {"indices", read_index_list},
    {"values", read_values},     {"record", read_record},
};

static bool read_statement(struct reader *reader)
{
    const char *word = codec_split(&reader->codec);
    for (const struct statement *statement = statements; statement < statements + COUNT_OF(statements); statement++) {
        if (string_equal_any_case(word, statement->word)) {
            statement->read(reader);
            return codec_finish(&reader->codec, statement->word);
        }
    }
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++) {
        const bool other = row->other_word && string_equal_any_case(word, row->other_word);
        if (other || string_equal_any_case(word, row->word)) {
            read_step(reader, row, other);
            return codec_finish(&reader->codec, other ? row->other_word : row->word);
        }
    }
    struct nearest nearest = {.word = word};
    nearest_offer(&nearest, "description");
    for (uint32_t i = 0; i < COUNT_OF(statements); i++)
        nearest_offer(&nearest, statements[i].word);
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++) {
        nearest_offer(&nearest, row->word);
        nearest_offer(&nearest, row->other_word ? row->other_word : row->word);
    }
    return lines_fail(reader->lines, word, "unknown word '%s'%s", word, nearest_hint(&nearest, "", ""));
}

static void skip_start(struct lines *lines, size_t length)
{
    lines->line += length;
    lines->indent += length;
}

static void add_keys(struct lines *lines)
{
    struct text keyed = {0};
    struct text problem = {0};
    if (calls_add_keys(lines->line + strspn(lines->line, " "), &keyed, &problem) && keyed.length < MAX_LINE_BYTES)
        lines->line = memcpy(lines->buffer, keyed.bytes, keyed.length + 1);
    if (problem.length)
        lines_fail(lines, NULL, "%s", problem.bytes);
    text_free(&keyed);
    text_free(&problem);
}

/* False if nothing is left. */
static bool clean_line(struct reader *reader)
{
    pasted_blank_comments(&reader->pasted, reader->lines->line);
    add_keys(reader->lines);
    pasted_blank_punctuation(reader->lines->line);
    skip_start(reader->lines, strspn(reader->lines->line, " "));
    lines_cut_comment(reader->lines->line);
    return *reader->lines->line != '\0';
}

static bool read_version(struct reader *reader)
{
    struct lines *lines = reader->lines;
    bool has_content = false;
    while (!has_content && lines_next(lines))
        has_content = clean_line(reader);
    if (!has_content)
        return lines_fail(lines, NULL, "the file is empty; a case file starts with 'vict-case %d'", CASE_TEXT_VERSION);
    if (!string_equal_any_case(codec_split(&reader->codec), "vict-case"))
        return lines_fail(lines, lines->line, "a case file starts with 'vict-case %d'", CASE_TEXT_VERSION);
    const char *text = codec_take(&reader->codec, NULL, true);
    uint64_t version = 0;
    if (text && codec_number(&reader->codec, text, UINT32_MAX, &version) &&
        (version < 1 || version > CASE_TEXT_VERSION))
        return lines_fail(lines, text, "this vict reads case files up to version %d, not %u", CASE_TEXT_VERSION,
                          (uint32_t)version);
    return codec_finish(&reader->codec, "vict-case");
}

static bool read_line(struct reader *reader)
{
    static const char description[] = "description";
    skip_start(reader->lines, pasted_quote_length(reader->lines->line));
    char *line = reader->lines->line;
    const size_t length = strlen(description);
    if (!reader->pasted.in_comment && string_starts_with_any_case(line, description) &&
        (line[length] == ' ' || !line[length])) {
        const char *text = line + length + strspn(line + length, " ");
        string_copy_printable(reader->c->description, sizeof reader->c->description, text);
        /* Bad bytes grow as they are replaced, and the cut may fall after a space, which no line can end with. */
        for (size_t end = strlen(reader->c->description); end && reader->c->description[end - 1] == ' ';)
            reader->c->description[--end] = '\0';
        return strlen(text) <= MAX_DESCRIPTION ||
               lines_fail(reader->lines, text, "the limit of a description is %d bytes", MAX_DESCRIPTION);
    }
    return !clean_line(reader) || read_statement(reader);
}

static void note_insertion(uint32_t step, void *user)
{
    const struct reader *reader = user;
    for (struct place *place = reader->places; place < reader->places + reader->place_count; place++)
        place->index += place->part == PART_STEP && place->index >= step;
}

static bool validate(struct reader *reader)
{
    struct violation violation;
    struct lines *lines = reader->lines;
    reader->omissions.note_insertion = note_insertion;
    reader->omissions.user = reader;
    if (implied_complete(reader->c, &reader->omissions, &violation))
        return true;
    if (violation.part == PART_LAYOUT && violation.line > reader->c->layouts[violation.index].binding_count)
        violation.line += ATTRIBUTE_LINES - reader->c->layouts[violation.index].binding_count;
    lines->indent = 0;
    for (uint32_t i = 0; i < reader->place_count; i++) {
        const struct place *place = &reader->places[i];
        if (place->part == violation.part && place->index == violation.index && place->line == violation.line) {
            lines->number = place->file_line;
            lines->indent = place->indent;
        }
    }
    if (strcmp(violation.rule, "vict") == 0)
        return lines_fail(lines, lines->line, "%s", violation.message);
    return lines_fail(lines, lines->line, "%s: %s", violation.rule, violation.message);
}

bool case_read(struct lines *lines, struct test_case *c)
{
    struct reader *reader = allocate(1, sizeof *reader);
    reader->codec.lines = lines;
    reader->lines = lines;
    reader->c = c;
    case_reset(c, "");
    bool good = read_version(reader);
    while (good && lines_next(lines))
        good = read_line(reader);
    if (reader->pasted.in_comment)
        lines_fail(lines, NULL, "a comment that began with /* is not closed");
    take_back_guesses(reader);
    refuse_misspelt_choices(reader);
    good = !lines->failed && validate(reader);
    free(reader->places);
    free(reader);
    return good;
}

bool case_read_string(const char *string, struct test_case *c, struct text *error)
{
    struct lines lines;
    lines_open_memory(&lines, "case", string, strlen(string), error);
    return case_read(&lines, c);
}
