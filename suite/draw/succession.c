/* Drivers skip a register that holds the value already, and each kind of draw leaves its own values there. */
#include "suite/draw/succession.h"

#include "suite/scene/setup.h"

enum { FIRST = 3, LAST = 5, SECOND_RECORD = 8, DIRECT_KIND = 0, COUNTED_KIND = 3 };

static const struct {
    const char *name;
    enum draw_command command;
    uint32_t records;
} kinds[] = {{"direct", DRAW_DIRECT, 1},          {"indirect", DRAW_INDIRECT, 1}, {"multi_indirect", DRAW_INDIRECT, 2},
             {"counted", DRAW_INDIRECT_COUNT, 1}, {"multi", DRAW_MULTI, 2},       {"generated", DRAW_DGC, 1}};

static struct draw *add_kind(struct sequence *sequence, struct setup setup, uint32_t kind, bool indexed, uint32_t base)
{
    setup.command = kinds[kind].command;
    setup.indexed = indexed;
    setup.record = (struct draw_args){2, 2, indexed ? 1 : base, (int32_t)base};
    struct draw *draw = sequence_draw(sequence, &setup);
    draw->tokens = setup.command == DRAW_DGC ? DGC_TOKENS_NO_VERTEX_BUFFER : DGC_TOKENS_USUAL;
    if (kinds[kind].records > 1)
        add_record(draw, (struct draw_args){2, 2, indexed ? 4 : LAST + SECOND_RECORD, indexed ? LAST : 0});
    return draw;
}

static void succession(struct scene *scene, uint32_t kind)
{
    static const uint32_t bases[] = {0, FIRST, LAST};
    struct sequence sequence;
    const struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c,
                  "A %s draw before and behind direct ones, which start at 0 or where one of its records did.",
                  kinds[kind].name);
    for (uint32_t turn = 0; turn < 4 * COUNT_OF(bases); turn++) {
        add_kind(&sequence, setup, kind, turn & 1, FIRST);
        add_kind(&sequence, setup, DIRECT_KIND, turn & 2, bases[turn / 4]);
    }
    for (uint32_t turn = 0; kind && turn < 4; turn++) {
        add_kind(&sequence, setup, DIRECT_KIND, turn & 1, FIRST);
        add_kind(&sequence, setup, kind, turn & 2, 0);
    }
}

static void counts(struct scene *scene, uint32_t most)
{
    struct sequence sequence;
    const struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "A maxDrawCount of %u, with each count from 0 up to that in the buffer.", most);
    for (uint32_t turn = 0; turn < 2 * (most + 1); turn++) {
        struct draw *draw = add_kind(&sequence, setup, COUNTED_KIND, turn & 1, FIRST);
        if (most > 1)
            add_record(draw, (struct draw_args){2, 2, 4 + SECOND_RECORD});
        draw->stored_count = turn / 2;
    }
}

void draw_successions(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (uint32_t kind = 0; kind < COUNT_OF(kinds); kind++)
            if ((scene = suite_case(suite, path, "succession.%s", kinds[kind].name)))
                succession(scene, kind);
        for (uint32_t most = 1; most <= 2; most++)
            if ((scene = suite_case(suite, path, "every_count.of_%u", most)))
                counts(scene, most);
    }
}
