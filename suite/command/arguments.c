#include "suite/command/arguments.h"

#include "suite/scene/forms.h"
#include "suite/scene/setup.h"

static const char *const author_words[AUTHOR_COUNT] = {
    [BY_HOST] = "host", [BY_COPY] = "copy", [BY_UPDATE] = "update", [BY_DISPATCH] = "dispatch", [BY_XFB] = "feedback"};
static const char *const condition_words[CONDITIONAL_COUNT] = {[CONDITIONAL_NONE] = "none",
                                                               [CONDITIONAL_DRAWS] = "draws",
                                                               [CONDITIONAL_DRAWS_INVERTED] = "draws_inverted",
                                                               [CONDITIONAL_DISCARDS] = "discards",
                                                               [CONDITIONAL_DISCARDS_INVERTED] = "discards_inverted"};
static const char *const query_words[QUERY_TYPE_COUNT] = {[QUERY_NONE] = "none",
                                                          [QUERY_OCCLUSION] = "occlusion",
                                                          [QUERY_STATISTICS] = "statistics",
                                                          [QUERY_PRIMITIVES] = "primitives",
                                                          [QUERY_XFB] = "feedback"};

enum { VERTICES = 64, INSTANCES = 8 };

static void start(struct scene *scene, const struct form *form)
{
    describe_both_rates(scene, VERTICES, INSTANCES);
    scene->next.shader.reads_indices = scene_variant(scene, "indices", 2);
    form_bind(scene, form);
    add_indices(scene->c, 16, &(struct index_run){40, -1, 40}, 1);
}

static struct draw *draw(struct scene *scene, const struct form *form, uint32_t turn)
{
    return form_draw_one(scene, form, (struct draw_args){7 + 5 * turn, 2 + turn, 9 - turn, form->indexed ? 3 : 0});
}

/* `other` is the command by address, or for generated commands, preprocessing. */
static void written(struct scene *scene, const struct form *form, enum author author, bool other)
{
    case_describe(scene->c, "The arguments of three draws come from %s, just before each.", author_words[author]);
    start(scene, form);
    for (uint32_t i = 0; i < 3; i++) {
        struct draw *drawn = draw(scene, form, i);
        drawn->author = author;
        drawn->preprocessed = other && form->command == DRAW_DGC;
        drawn->by_address = other && form->command != DRAW_DGC;
    }
}

/* Drivers that turn records into commands do so in chunks, or in a ring. */
static void many_records(struct scene *scene, const struct form *form, uint32_t empty)
{
    case_describe(scene->c, "%u empty records come before three that draw, across a power of two.", empty);
    scene->next.shader.reads[VALUE_DRAW_INDEX] = scene->next.shader.reads[VALUE_BASE_INSTANCE] = true;
    start(scene, form);
    const struct draw_args records[] = {{7, 2, 9, 0, 0}, {5, 3, 1, 0, 2}, {4, 1, 20, 0, 5}};
    form_draw(scene, form, records, COUNT_OF(records));
    scene->c->steps[scene->c->step_count - 1].draw.empty_records = empty;
}

static struct draw *draw_bytes(struct scene *scene, struct draw_args record, uint32_t stride, uint32_t offset,
                               uint32_t excess)
{
    struct draw *drawn = add_draw(scene->c, record);
    drawn->command = DRAW_BYTE_COUNT;
    drawn->counter_stride = stride;
    drawn->counter_offset = offset;
    drawn->counter_excess = excess;
    return drawn;
}

/* Each comes after a draw with a first vertex and an offset, neither of which may stay. */
static void byte_counts(struct scene *scene, enum author author, bool by_address, bool with_offset)
{
    static const uint32_t strides[] = {4, 12, 20, 512};
    case_describe(scene->c, "The vertex count is the counter less its offset, divided by the stride and rounded down.");
    start(scene, &forms[FORM_DIRECT]);
    for (uint32_t i = 0; i < COUNT_OF(strides); i++) {
        draw(scene, &forms[i % 2], i);
        struct draw *drawn =
            draw_bytes(scene, (struct draw_args){.count = i == 2 ? 0 : 9 + i, .instances = 1 + i, .first_instance = i},
                       strides[i], with_offset ? 8 + 36 * i : 0, i % 2 ? strides[i] - 4 : 0);
        drawn->author = author;
        drawn->by_address = by_address;
    }
}

static void fed_back_count(struct scene *scene, uint32_t offset)
{
    enum { COUNT = 10, RECORD_BYTES = 12 };
    case_describe(scene->c, "A draw takes its vertex count from the counter that transform feedback has just written.");
    describe_both_rates(scene, VERTICES, INSTANCES);
    scene_bind(scene);
    struct draw *writer = add_draw(scene->c, (struct draw_args){.count = COUNT, .instances = 2});
    writer->writes_xfb = true;
    writer->xfb_buffer = case_add_buffer(scene->c, 1024);
    const uint32_t bytes = 2 * COUNT * RECORD_BYTES - offset;
    draw_bytes(scene, (struct draw_args){.count = bytes / 16, .instances = 3, .first_instance = 2}, 16, offset,
               bytes % 16)
        ->author = BY_XFB;
}

/* A driver that sends state under the condition loses it with the draw. */
static void conditional(struct scene *scene, enum conditional condition, enum draw_command command)
{
    struct sequence sequence;
    struct setup setups[2] = {sequence_open(&sequence, scene, &routes[scene->path], SLOTS)};
    case_describe(scene->c,
                  "A conditional draw is the first with another mesh, and a plain draw follows with no new state.");
    setups[0].command = command;
    setups[0].record.first_instance = 0;
    setups[1] = setup_with_other_vertices(&sequence, &setups[0]);
    setups[1].index_list = sequence_add_index_list(&sequence);
    for (uint32_t i = 0; i < 4; i++) {
        setups[i % 2].indexed = i >= 2;
        sequence_draw(&sequence, &setups[i % 2])->condition = condition;
        sequence_draw(&sequence, &setups[i % 2]);
    }
}

static void counted(struct scene *scene, enum query_type query_type)
{
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "Every other draw runs in a query, with no new state.");
    for (uint32_t i = 0; i < 2 * DRAW_KIND_COUNT + 1; i++) {
        setup_set_draw_kind(&setup, i / 2 % DRAW_KIND_COUNT);
        sequence_draw(&sequence, &setup)->query_type = i % 2 ? query_type : QUERY_NONE;
    }
}

static void offer_for_author(struct suite *suite, enum author author, bool other, uint32_t *turn)
{
    struct scene *scene = NULL;
    for (const struct form *form = forms; form < forms + FORM_COUNT; form++) {
        const bool generated = form->command == DRAW_DGC;
        if ((generated || form->command == DRAW_INDIRECT_COUNT || (form->command == DRAW_INDIRECT && !form->several)) &&
            (author != BY_HOST || other) &&
            (scene =
                 suite_case(suite, form_next_path(form, turn), "arguments.%s.%s%s", author_words[author], form->name,
                            !other      ? ""
                            : generated ? ".preprocessed"
                                        : ".by_address")))
            written(scene, form, author, other);
    }
    for (uint32_t with_offset = 0; with_offset < 2; with_offset++)
        if ((scene = suite_case(suite, next_path(turn), "byte_count.%s%s%s", author_words[author],
                                with_offset ? ".offset" : "", other ? ".by_address" : "")))
            byte_counts(scene, author, other, with_offset);
}

static void offer_for_path(struct suite *suite, enum path path)
{
    static const char *const command_words[] = {"direct", "indirect", "indirect_count", "multi"};
    struct scene *scene = NULL;
    if ((scene = suite_case(suite, path, "byte_count.feedback%s", path % 2 ? ".offset" : "")))
        fed_back_count(scene, path % 2 ? 40 : 0);
    for (enum conditional condition = CONDITIONAL_DRAWS; condition < CONDITIONAL_COUNT; condition++) {
        const uint32_t command = ((uint32_t)condition + path) % COUNT_OF(command_words);
        if ((scene = suite_case(suite, path, "condition.%s.%s", condition_words[condition], command_words[command])))
            conditional(scene, condition, (enum draw_command)command);
    }
    for (enum query_type query_type = QUERY_OCCLUSION; query_type < QUERY_TYPE_COUNT; query_type++)
        if ((scene = suite_case(suite, path, "in_query.%s", query_words[query_type])))
            counted(scene, query_type);
}

void command_offer_arguments(struct suite *suite)
{
    uint32_t turn = 0;
    for (enum author author = BY_HOST; author < BY_XFB; author++) {
        offer_for_author(suite, author, false, &turn);
        offer_for_author(suite, author, true, &turn);
    }
    for (const struct form *form = forms + BASIC_FORMS; form->command != DRAW_MULTI; form++) {
        for (uint32_t power = 64; power <= 16384; power *= 4) {
            struct scene *scene = suite_case(suite, next_path(&turn), "many_records.%s.%05u", form->name, power);
            if (scene)
                many_records(scene, form, power - 2);
        }
        turn++;
    }
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_for_path(suite, path);
}
