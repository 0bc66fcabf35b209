/* No row of a field or step may be unknown to the fuzzer, the shrinker or the manual. */
#include <stdio.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/validate/validate.h"
#include "generators/random/random_case.h"
#include "generators/simplify/fields.h"
#include "generators/simplify/simplify.h"
#include "tests/unit/unit.h"

enum { MAX_ROWS = 256, MAX_SEEDS = 20000, MAX_TRIES = 40 };

struct row {
    const struct table *table;
    const struct field *field;
    bool seen;
    bool varied;
    uint64_t first_value;
    uint64_t choices; /* a bit for each one seen */
    /* Over the items of one case. */
    uint64_t weight;
    uint32_t items;
};

struct rows {
    uint32_t count;
    struct row rows[MAX_ROWS];
};

static void add_table(struct rows *rows, const struct table *table)
{
    for (uint32_t i = 0; i < rows->count; i++)
        if (rows->rows[i].table == table)
            return;
    for (uint32_t i = 0; table && i < table->count; i++) {
        ck_assert_uint_lt(rows->count, MAX_ROWS);
        rows->rows[rows->count++] = (struct row){table, &table->fields[i]};
    }
}

static struct rows all_rows(void)
{
    static const struct table *const tables[] = {&options_table,    &shader_table,       &input_table,  &binding_table,
                                                 &attribute_table,  &pipeline_table,     &buffer_table, &fill_table,
                                                 &index_list_table, &bound_buffer_table, &record_table};
    struct rows rows = {0};
    for (uint32_t i = 0; i < COUNT_OF(tables); i++)
        add_table(&rows, tables[i]);
    for (uint32_t i = 0; i < step_row_count; i++)
        add_table(&rows, step_rows[i].table);
    return rows;
}

/* 0 for the default, and otherwise greater the further the field is from it. */
static uint64_t weight_of(const struct field *field, struct item item)
{
    const struct input *input = item.data;
    if (field->type == TYPE_SHAPE)
        return input->rows + input->columns + input->length - 1;
    if (field->type == TYPE_BYTES)
        return *((const uint8_t *)item.data + field->at.offset);
    const uint64_t value = field_get(field, item);
    if (field->type == TYPE_SIGNED)
        return (uint64_t)llabs((int32_t)value);
    if (field->type == TYPE_FORMAT)
        return value == FORMAT_R32_UINT ? 0 : value + 1;
    return field_is_set(field, item) ? (uint32_t)value + UINT64_C(1) : 0;
}

static void note_item(struct item item, void *user)
{
    struct rows *rows = user;
    struct row *row = rows->rows;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        while (row->field != field)
            if (++row == rows->rows + rows->count)
                ck_abort_msg("all_rows() lacks the table of %s", item.table->word);
        const uint64_t weight = weight_of(field, item);
        row->varied |= row->seen && weight != row->first_value;
        row->first_value = row->seen ? row->first_value : weight;
        row->seen = true;
        row->choices |= field->choices ? UINT64_C(1) << field_get(field, item) : 0;
        row->weight += weight;
        row->items++;
    }
}

static void weigh(struct rows *rows, const struct test_case *c)
{
    for (struct row *row = rows->rows; row < rows->rows + rows->count; row++)
        row->weight = row->items = 0;
    items_of_case(c, note_item, rows);
}

static void make_case(struct test_case *c, uint64_t seed)
{
    case_reset(c, "");
    random_fuzz_case(c, seed, profile_generic());
}

static const char *unvaried(const struct rows *rows, const bool *steps, uint64_t enabled)
{
    for (const struct row *row = rows->rows; row < rows->rows + rows->count; row++) {
        if (!row->varied)
            return row->field->key;
        for (uint32_t i = 0; i < row->field->choice_count; i++)
            if (row->field->choices[i].word && !(row->choices >> i & 1))
                return row->field->choices[i].word;
    }
    for (uint32_t i = 0; i < step_row_count; i++)
        if (!steps[i])
            return step_rows[i].word;
    return CAPS_OPT_IN & ~enabled ? capability_table[bit_length(CAPS_OPT_IN & ~enabled) - 1].name : NULL;
}

struct resets {
    struct rows before;
    struct rows after;
    bool done[MAX_ROWS];
    struct test_case *changed;
};

/* Dropping an item does not count as resetting its fields, unless they have no default to go to. */
static void note_simplified(struct resets *resets)
{
    struct violation violation;
    bool checked = false;
    weigh(&resets->after, resets->changed);
    for (uint32_t i = 0; i < resets->before.count; i++) {
        const struct row *before = &resets->before.rows[i];
        const struct row *after = &resets->after.rows[i];
        const enum field_type type = before->field->type;
        const bool only_dropped = type == TYPE_BYTES || type == TYPE_REFERENCE ||
                                  before->table == step_item(&(struct step){STEP_CHECK}).table ||
                                  (type == TYPE_FORMAT && before->table == &fill_table);
        if (resets->done[i] || after->weight >= before->weight || (after->items != before->items && !only_dropped))
            continue;
        if (!checked && !case_validate(resets->changed, &violation))
            return;
        resets->done[i] = checked = true;
    }
}

static void try_simplifications(struct resets *resets, const struct test_case *c)
{
    for (uint32_t kind = 0; kind < simplification_count; kind++) {
        enum simplified outcome = NOTHING_TO_DO;
        for (uint32_t variant = 0; outcome != NO_SUCH_VARIANT; variant++) {
            case_copy(resets->changed, c);
            if ((outcome = simplifications[kind](resets->changed, variant)) == SIMPLIFIED)
                note_simplified(resets);
        }
    }
    struct slot number;
    for (uint32_t i = 0; case_copy(resets->changed, c), shrinkable_number_find(resets->changed, i / 2, &number); i++) {
        shrinkable_number_set(number,
                              i % 2 ? 0 : shrinkable_number_value(number) - MIN(shrinkable_number_value(number), 1));
        note_simplified(resets);
    }
}

static void try_resets(struct resets *resets, const struct test_case *c, uint32_t tries[MAX_ROWS])
{
    bool worth_trying = false;
    for (uint32_t i = 0; i < resets->before.count; i++) {
        const bool is_chance = !resets->done[i] && resets->before.rows[i].weight && tries[i] < MAX_TRIES;
        tries[i] += is_chance;
        worth_trying |= is_chance;
    }
    if (worth_trying)
        try_simplifications(resets, c);
}

/* One test does both, since making the cases takes most of the time. */
START_TEST(the_fuzzer_varies_and_the_shrinker_resets_every_row)
{
    struct resets *resets = allocate(1, sizeof *resets);
    struct test_case *c = case_create();
    bool *steps = allocate(step_row_count, sizeof *steps);
    uint32_t tries[MAX_ROWS] = {0};
    uint64_t enabled = 0;
    *resets = (struct resets){all_rows(), all_rows(), .changed = case_create()};
    const struct rows *rows = &resets->before;
    for (uint64_t seed = 0, row = 0; row < rows->count || unvaried(rows, steps, enabled); seed++) {
        if (seed == MAX_SEEDS && unvaried(rows, steps, enabled))
            ck_abort_msg("the fuzzer never varies or chooses %s", unvaried(rows, steps, enabled));
        if (row < rows->count && (seed == MAX_SEEDS || tries[row] == MAX_TRIES))
            ck_abort_msg("the shrinker never resets %s of %s", rows->rows[row].field->key, rows->rows[row].table->word);
        make_case(c, seed);
        weigh(&resets->before, c);
        enabled |= c->enabled;
        for (uint32_t i = 0; i < c->step_count; i++)
            steps[step_row_of(&c->steps[i]) - step_rows] = true;
        try_resets(resets, c, tries);
        while (row < rows->count && resets->done[row])
            row++;
    }
    free(resets->changed);
    free(resets);
    free(steps);
    free(c);
}
END_TEST

static bool quotes(const char *text, const char *word)
{
    char quoted[128];
    print_to(quoted, sizeof quoted, "`%s`", word);
    return strstr(text, quoted) != NULL;
}

/* Whether one section of the reference names the word, and the field with all its values. */
static bool manual_lists(const char *word, const struct field *field)
{
    FILE *manual = fopen(PROJECT_ROOT "/docs/case-reference.md", "r");
    struct text section = {0};
    char line[2048];
    bool listed = false;
    ck_assert(manual);
    while (!listed && fgets(line, sizeof line, manual)) {
        if (*line == '#')
            text_clear(&section);
        text_append(&section, line);
        listed = quotes(section.bytes, word) && (!field || quotes(section.bytes, field->key));
        for (uint32_t i = 0; listed && field && i < field->choice_count; i++)
            listed = !field->choices[i].word || quotes(section.bytes, field->choices[i].word);
    }
    text_free(&section);
    ck_assert(fclose(manual) == 0);
    return listed;
}

START_TEST(the_manual_lists_every_row_with_its_values)
{
    const struct rows rows = all_rows();
    for (const struct row *row = rows.rows; row < rows.rows + rows.count; row++)
        ck_assert_msg(manual_lists(row->table->word, row->field),
                      "docs/case-reference.md lacks %s of %s, or one of its values", row->field->key, row->table->word);
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++)
        ck_assert_msg(manual_lists(row->word, NULL) && (!row->other_word || manual_lists(row->other_word, NULL)),
                      "docs/case-reference.md lacks %s", row->word);
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        ck_assert_msg(!capability_is_opt_in(capability) ||
                          manual_lists("enable", &(struct field){capability_table[capability].name}),
                      "docs/case-reference.md lacks %s", capability_table[capability].name);
}
END_TEST

void add_rows_tests(TCase *tests)
{

    tcase_add_test(tests, the_fuzzer_varies_and_the_shrinker_resets_every_row);
    tcase_add_test(tests, the_manual_lists_every_row_with_its_values);
}
