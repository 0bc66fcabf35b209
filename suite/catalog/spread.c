#include "suite/catalog/spread.h"

#include <string.h>

#include "common/model/readback_rules.h"
#include "common/model/state.h"
#include "common/util/hash.h"

/* A rasterized case runs once for every few words of its record, and for position-only inputs thrice for each word. */
enum { MAX_RASTERIZED_WORDS = 1 << 21, SHORT_CASE = 4096, MAX_CARRIED_WORDS = 4 };
/* A software driver takes a millisecond to compile each store, so few of the long records go through storage. */
enum { SHORT_RECORD = 12, ODDS_OF_LONG_STORAGE = 4 };

struct workload {
    uint64_t invocations;
    uint64_t words;
    uint32_t longest_record;
    bool counts_vertices; /* what matters is that no vertex more is drawn, which only transform feedback shows for sure
                           */

    bool has_fan; /* whose triangles all reach back to one cell, and so grow with its length */
};

static struct workload measure(const struct test_case *c)
{
    struct workload load = {0};
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        if (step->kind != STEP_DRAW || state.pipeline == NONE)
            continue;
        const struct draw *draw = &step->draw;
        const struct pipeline *pipeline = &c->pipelines[state.pipeline];
        struct record_layout layout;
        shader_record_layout(&c->shaders[pipeline->shader], &layout);
        load.longest_record = MAX(load.longest_record, layout.words);
        const struct assembly assembly = state_assembly(&state, c, draw);
        load.has_fan |= assembly.topology == TOPOLOGY_TRIANGLE_FAN;

        load.counts_vertices |= draw->writes_xfb || (draw->indexed && assembly.restart) || assembly.patch_points > 1 ||
                                draw_is_discarded(draw) || draw->command == DRAW_BYTE_COUNT ||
                                (draw->command == DRAW_INDIRECT_COUNT && draw->stored_count != draw->record_count);
        for (const struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
            load.invocations += (uint64_t)record->count * record->instances;
            load.words += (uint64_t)record->count * record->instances * layout.words;
            load.counts_vertices |= !record->count || !record->instances;
        }
    }
    return load;
}

/* The inputs take turns, but one at most goes into Position alone, and some input must steer it. */
static void choose_destinations(struct shader *shader, uint32_t turn, bool is_short)
{
    bool may_carry = is_short;
    for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
        const enum destination feeds = (enum destination)(turn++ % FEEDS_COUNT);
        const bool fits = may_carry && input_vector_count(input) * input_vector_slots(input) <= MAX_CARRIED_WORDS;
        if (feeds == FEEDS_POSITION ? fits : shader->input_count > 1)
            input->feeds = feeds;
        may_carry &= input->feeds != FEEDS_POSITION;
    }
}

void spread_readback(struct test_case *c, enum path path)
{
    /* The paths of one case take these in turn, so that it meets each readback. */
    static const enum readback turns[PATH_COUNT] = {READBACK_POSITION, READBACK_AUTO, READBACK_COLOR, READBACK_STORAGE,
                                                    READBACK_POSITION};
    if (!c->pipeline_count)
        return;
    char group[MAX_NAME + 1];
    print_to(group, sizeof group, "%.*s", (int)(strrchr(c->name, '.') - c->name), c->name);
    const uint64_t hash = hash_mix(hash_string(group));
    const struct workload load = measure(c);
    enum readback turn = turns[(hash + path) % PATH_COUNT];
    if (turn == READBACK_STORAGE && load.longest_record > SHORT_RECORD && (hash >> 32) % ODDS_OF_LONG_STORAGE)
        turn = READBACK_AUTO;
    const bool can_rasterize = readback_can_capture(c, READBACK_COLOR) && load.words <= MAX_RASTERIZED_WORDS &&
                               (!load.has_fan || load.invocations <= SHORT_CASE);
    if (!c->readback && !c->preferred && !load.counts_vertices && (can_rasterize || !readback_rasterizes(turn)))
        c->preferred = turn == READBACK_POSITION && readback_obstacle_in_case(c, turn) ? READBACK_COLOR : turn;
    if (c->view_mask && !c->readback && !readback_rasterizes(c->preferred))
        c->preferred = READBACK_COLOR;
    if (c->preferred != READBACK_POSITION && c->readback != READBACK_POSITION)
        return;
    for (uint32_t i = 0; i < c->shader_count; i++)
        choose_destinations(&c->shaders[i], (uint32_t)(hash >> 40) + path, load.invocations <= SHORT_CASE);
}
