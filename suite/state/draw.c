#include "suite/state/draw.h"

#include "suite/scene/setup.h"

enum { PARAMETER_VALUES = 4, SHORT_STRIDE = 20 };

static const char *const command_names[DRAW_DGC] = {"direct", "indirect", "indirect_count", "multi"};

/* Each has a neighbour of the ordinary value, the least, and values that share its low 8 or 16 bits. */
static const struct parameter {
    const char *name;
    enum setup_field field;
    bool indexed;
    uint32_t values[PARAMETER_VALUES];
} parameters[] = {
    {"first_vertex", SETUP_FIRST, false, {3, 0, 0x102, 0x10002}},
    {"first_index", SETUP_FIRST, true, {3, 0, 6, 10}},
    {"vertex_offset", SETUP_VERTEX_OFFSET, true, {(uint32_t)-3, 0, 0x103, 0x10003}},
    {"first_instance", SETUP_FIRST_INSTANCE, false, {2, 0, 0x101, 0x10001}},
    {"first_instance_indexed", SETUP_FIRST_INSTANCE, true, {2, 0, 0x101, 0x10001}},
    {"vertex_count", SETUP_VERTICES, false, {5, 1, 0, 0x104}},
    {"index_count", SETUP_VERTICES, true, {5, 1, 0, 14}},
    {"instance_count", SETUP_INSTANCES, false, {4, 1, 0, 0x103}},
    {"instance_count_indexed", SETUP_INSTANCES, true, {4, 1, 0, 19}},
};

static void change_parameter(struct scene *scene, const struct parameter *parameter, enum draw_command command,
                             uint32_t divisor)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "Only one parameter (%s) changes between %s draws, up and down.", parameter->name,
                  command_names[command]);
    a.command = command;
    a.indexed = parameter->indexed;
    a.reads_indices = scene_variant(scene, "built-ins", 2);
    if (command != DRAW_DIRECT && parameter->field != SETUP_FIRST_INSTANCE)
        a.record.first_instance = 0;
    if (divisor != NONE)
        setup_set(&sequence, &a, 1, SETUP_DIVISOR, divisor);
    setup_set(&sequence, &a, ALL_SLOTS, SETUP_STRIDE, SHORT_STRIDE);
    for (uint32_t i = 0; i < PARAMETER_VALUES; i++) {
        const struct setup b = setup_with(&sequence, &a, ALL_SLOTS, parameter->field, parameter->values[i]);
        sequence_there_and_back(&sequence, &a, &b);
    }
}

/* The draw in the middle overwrites registers whose last values the driver may believe that it knows. */
static void change_command(struct scene *scene, enum draw_command outer, enum draw_command inner)
{
    static const struct draw_args other = {.count = 5, .instances = 2, .first = 7, .vertex_offset = 1};
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c,
                  "A %s draw, a %s draw and the first again: indexed or not, with equal and other parameters.",
                  command_names[outer], command_names[inner]);
    a.command = outer;
    a.reads_indices = scene_variant(scene, "built-ins", 2);
    for (uint32_t choices = 0; choices < 8; choices++) {
        struct setup b = a;
        a.indexed = choices & 1;
        b.indexed = choices & 2;
        b.command = inner;
        b.record = choices & 4 ? other : a.record;
        /* drawIndirectFirstInstance is optional. */
        a.record.first_instance = outer == DRAW_DIRECT || outer == DRAW_MULTI ? 1 : 0;
        b.record.first_instance = inner == DRAW_DIRECT || inner == DRAW_MULTI ? 1 + choices / 4 : 0;
        sequence_there_and_back(&sequence, &a, &b);
    }
}

static void draw_records(struct sequence *sequence, const struct setup *setup, uint32_t records, uint32_t counted,
                         uint32_t padding)
{
    struct draw *draw = sequence_draw(sequence, setup);
    for (struct draw_args record = draw->records[0]; draw->record_count < records;) {
        record.first += record.count;
        add_record(draw, record);
    }
    draw->stored_count = draw->command == DRAW_INDIRECT_COUNT ? counted : 0;
    draw->record_padding = padding;
}

/* The number of records, their stride and the count buffer belong to one command, and must not reach the next. */
static void change_records(struct scene *scene, enum draw_command earlier, enum draw_command later)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "A %s draw of few padded records, then a %s draw of more and tight ones.",
                  command_names[earlier], command_names[later]);
    a.command = earlier;
    a.record.first_instance = 0;
    for (uint32_t choices = 0; choices < 4; choices++) {
        a.indexed = choices & 1;
        struct setup b = a;
        b.command = later;
        draw_records(&sequence, &a, 2, choices / 2, 8);
        draw_records(&sequence, &b, 3, 3, 0);
    }
}

/* Every draw command has to pick up new state. The changes of the other topics use the ones that all devices have. */
static void change_before_command(struct scene *scene, enum draw_command command)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "A buffer, a stride and then the whole mesh change between %s draws.",
                  command_names[command]);
    a.command = command;
    a.record.first_instance = 0;
    for (uint32_t indexed = 0; indexed < 2; indexed++) {
        a.indexed = indexed;
        const struct setup others[] = {setup_with(&sequence, &a, 0, SETUP_BUFFER, SPARE_BUFFER),
                                       setup_with(&sequence, &a, 2, SETUP_STRIDE, 32),
                                       setup_with_other_vertices(&sequence, &a)};
        for (uint32_t i = 0; i < COUNT_OF(others); i++)
            sequence_there_and_back(&sequence, &a, &others[i]);
    }
}

static const struct index_change {
    const char *name;
    uint32_t bits[2];
    uint32_t offsets[2];
} index_changes[] = {
    {"buffer_16", {16, 16}},    {"buffer_32", {32, 32}},    {"type_16_to_32", {16, 32}},  {"type_32_to_16", {32, 16}},
    {"type_08_to_16", {8, 16}}, {"type_32_to_08", {32, 8}}, {"offset", {16, 16}, {8, 0}},
};

static void change_indices(struct scene *scene, const struct index_change *change)
{
    struct sequence sequence;
    struct setup a = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "Only the index buffer changes (%s), and back, also across a draw without indices.",
                  change->name);
    const uint32_t other_list = sequence_add_index_list(&sequence);
    for (uint32_t list = 0; list < 2; list++) {
        scene->c->index_lists[list].bits = change->bits[list];
        scene->c->index_lists[list].offset = change->offsets[list];
    }
    for (uint32_t kind = 1; kind < DRAW_KIND_COUNT; kind += 2) {
        setup_set_draw_kind(&a, kind);
        struct setup b = a;
        b.index_list = other_list;
        sequence_there_and_back(&sequence, &a, &b);
        struct setup plain = b;
        plain.indexed = false;
        sequence_draw(&sequence, &plain);
        sequence_draw(&sequence, &b);
    }
}

static void offer_parameters(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (const struct parameter *parameter = parameters; parameter < parameters + COUNT_OF(parameters); parameter++) {
        for (enum draw_command command = DRAW_DIRECT; command <= DRAW_INDIRECT; command++)
            if ((scene = suite_case(suite, path, "parameter.%s.%s", parameter->name, command_names[command])))
                change_parameter(scene, parameter, command, NONE);
        /* A driver that emulates divisors folds these into its bindings. */
        const bool of_instances = parameter->field == SETUP_FIRST_INSTANCE || parameter->field == SETUP_INSTANCES;
        for (uint32_t divisor = 0; of_instances && !parameter->indexed && divisor <= 2; divisor += 2)
            if ((scene = suite_case(suite, path, "parameter.%s.divisor_%u", parameter->name, divisor)))
                change_parameter(scene, parameter, DRAW_DIRECT, divisor);
    }
}

static void offer_commands(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (enum draw_command outer = DRAW_DIRECT; outer < DRAW_DGC; outer++) {
        for (enum draw_command inner = outer; inner < DRAW_DGC; inner++)
            if ((scene = suite_case(suite, path, "command.%s_and_%s", command_names[outer], command_names[inner])))
                change_command(scene, outer, inner);
        for (enum draw_command later = DRAW_INDIRECT; outer != DRAW_DIRECT && later < DRAW_DGC; later++)
            if ((scene = suite_case(suite, path, "records.%s_then_%s", command_names[outer], command_names[later])))
                change_records(scene, outer, later);
        if (outer > DRAW_INDIRECT &&
            (scene = suite_case(suite, path, "command.changes_before_%s", command_names[outer])))
            change_before_command(scene, outer);
    }
}

void state_offer_draws(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_parameters(suite, path);
        offer_commands(suite, path);
        for (uint32_t i = 0; i < COUNT_OF(index_changes); i++) {
            struct scene *scene = suite_case(suite, path, "indices.%s", index_changes[i].name);
            if (scene)
                change_indices(scene, &index_changes[i]);
        }
    }
}
