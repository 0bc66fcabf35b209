#include "tests/unit/unit.h"

#include "expected/compare.h"
#include "expected/ranges.h"
#include "expected/reference.h"
#include "generators/data/data.h"

static bool read_lines(const char *lines, struct test_case *c, struct text *error)
{
    struct text text = {0};
    text_printf(&text, "vict-case 1\n%s", lines);
    const bool good = case_read_string(text_string(&text), c, error);
    text_free(&text);
    return good;
}

struct test_case *parse_case(const char *lines)
{
    struct test_case *c = case_create();
    struct text error = {0};
    const bool good = read_lines(lines, c, &error);
    ck_assert_msg(good, "%s", text_string(&error));
    return c;
}

const char *parse_error(const char *lines)
{
    static struct text error;
    struct test_case *c = case_create();
    text_clear(&error);
    read_lines(lines, c, &error);
    free(c);
    return text_string(&error);
}

static void write_ideal(const struct batch *batch, void *user)
{
    struct observation *observation = user;
    struct observed_draw *draw = &observation->draws[batch->draw];
    const size_t first = batch->first_invocation * batch->layout->words;
    draw->words = reallocate(draw->words, first + batch_size(batch) * batch->layout->words, sizeof *draw->words);
    batch_write_expected(batch, (uint8_t *)(draw->words + first));
    observation->draw_count = batch->draw + 1;
}

struct observation *observe_ideal(const struct test_case *c, const struct profile *profile)
{
    struct observation *observation = allocate(1, sizeof *observation);
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        observation->buffers[i] = (struct memory){allocate(c->buffers[i].size, 1), c->buffers[i].size};
        data_write_buffer(&c->buffers[i], observation->buffers[i].bytes, c->buffers[i].size);
    }
    reference_run(c, profile, observation, write_ideal, observation);
    return observation;
}

void observation_free(const struct test_case *c, struct observation *observation)
{
    for (uint32_t i = 0; i < c->buffer_count; i++)
        free(observation->buffers[i].bytes);
    for (uint32_t i = 0; i < observation->draw_count; i++)
        free(observation->draws[i].words);
    free(observation);
}

bool program_allows(const struct fetch *fetch, struct invocation invocation, uint64_t bits)
{
    struct ranges ranges = {0};
    bool is_allowed = false;
    ranges_find(&ranges, fetch, invocation, false);
    for (uint32_t i = 0; i < ranges.count; i++)
        is_allowed |= ranges.items[i].low <= bits && bits <= ranges.items[i].high;
    free(ranges.items);
    return is_allowed;
}

struct result judge_with_word(const char *lines, uint32_t word, uint32_t value, bool strict)
{
    struct test_case *c = parse_case(lines);
    struct observation *observation = observe_ideal(c, profile_generic());
    struct result result = {0};
    observation->draws[0].words[word] = value;
    compare_case(c, profile_generic(), observation, strict, &result);
    observation_free(c, observation);
    free(c);
    return result;
}

static void check_record_span(const struct test_case *c, const struct state *state, const struct draw *draw,
                              const struct draw_args *record)
{
    static struct vertices vertices;
    static struct record_layout layout;
    const struct pipeline *pipeline = &c->pipelines[state->pipeline];
    uint64_t lowest = UINT32_MAX;
    uint64_t highest = 0;
    shader_record_layout(&c->shaders[pipeline->shader], &layout);
    const struct assembly assembly = state_assembly(state, c, draw);
    vertices_collect(&vertices, &assembly, record, VERTICES_FETCHED);
    for (uint32_t i = 0; i < vertices.count; i++) {
        lowest = MIN(lowest, vertices.indices[i]);
        highest = MAX(highest, vertices.indices[i]);
    }
    const uint64_t span = vertices.count ? (highest - lowest + 1) * record->instances : 0;
    /* Position and PointSize come with the record. */
    if (span * 4 * (layout.words + 5) > 180000000 ||
        span > ((uint64_t)record->count + 1) * record->instances + MAX_UNUSED_SPAN)
        ck_abort_msg("%s (%s) has a draw that spans %llu indices", c->name, c->description, (unsigned long long)span);
}

void check_index_spans(const struct test_case *c)
{
    struct state state;
    state_reset(&state);
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++))
        for (uint32_t i = 0; step->kind == STEP_DRAW && i < draw_first_round(&step->draw); i++)
            check_record_span(c, &state, &step->draw, &step->draw.records[i]);
}
