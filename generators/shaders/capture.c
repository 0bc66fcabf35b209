#include "generators/shaders/capture.h"

#include "common/model/state.h"

/* Geometry and tessellation stages may have only 64 components, which must also hold the built-ins and the two indices.
 */
enum { LATER_STAGE_WORDS = 44 };

/* What the draws of one pipeline ask of its shaders. */
struct demands {
    bool gaps;
    bool disorder;
    bool lines_or_triangles;
    bool several_points;
};

/* Fills in those of every pipeline, and returns the number of draws. */
static uint32_t find_demands(const struct test_case *c, struct demands *all)
{
    uint32_t draws = 0;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        all[i] = (struct demands){.lines_or_triangles = pipeline_topology(&c->pipelines[i]) != TOPOLOGY_POINTS};
    for (const struct step *step = c->steps; step < c->steps + c->step_count; state_apply(&state, c, step++)) {
        const struct draw *draw = &step->draw;
        if (step->kind != STEP_DRAW || state.pipeline == NONE)
            continue;
        const struct assembly assembly = state_assembly(&state, c, draw);
        struct demands *demands = &all[state.pipeline];
        demands->gaps |= draw->indexed || draw_total_records(draw) > 1 || draw->resubmit_advance;
        /* Some drivers run a multi-draw instance by instance. That breaks primitive order, but is no fault of vertex
         * input. */
        demands->disorder |=
            draw->command == DRAW_MULTI && draw_total_records(draw) > 1 && draw->records[0].instances > 1;
        demands->lines_or_triangles |= assembly.topology != TOPOLOGY_POINTS;
        demands->several_points |= assembly.patch_points > 1;
        draws++;
    }
    return draws;
}

/* [spirvenv-versions] */
uint32_t capture_spirv_minor(const struct profile *profile)
{
    return profile->api_minor ? 3 : 0;
}

static struct capture choose(const struct test_case *c, uint32_t pipeline, enum readback readback,
                             const struct profile *profile, struct demands demands, uint32_t draws)
{
    const struct shader *shader = &c->shaders[c->pipelines[pipeline].shader];
    struct record_layout record;
    shader_record_layout(shader, &record);
    struct capture capture = {.readback = readback,
                              .spirv_minor = capture_spirv_minor(profile),
                              .corners =
                                  shader->stage == STAGE_GEOMETRY ? topology_size(c->pipelines[pipeline].topology) : 0,
                              .domain = shader->domain,
                              .several_points = demands.several_points,
                              .descriptor_arrays = c->descriptors == DESCRIPTORS_ARRAYS};
    for (uint32_t i = 0; i < record.value_count; i++) {
        capture.preserve16 |= record.values[i].type == F16 && profile_has(profile, CAP_PRESERVE16);
        capture.preserve32 |= record.values[i].word < record.float_words && profile_has(profile, CAP_PRESERVE32);
    }
    capture.sparse = readback != READBACK_XFB && demands.gaps;
    if (readback_rasterizes(readback)) {
        capture.raster = demands.lines_or_triangles && shader->stage == STAGE_NONE ? RASTER_CELLS
                         : readback == READBACK_POSITION                           ? RASTER_BANKS
                                                                                   : RASTER_POINTS;
        for (uint32_t i = 0; capture.raster == RASTER_BANKS && i < shader->input_count; i++)
            capture.carries |= shader->inputs[i].feeds == FEEDS_POSITION;
        capture.window_words = capture.carries ? 3 : 4;
        capture.is_packed = draws > MAX_UNPACKED_DRAWS;
        capture.is_steered = readback == READBACK_POSITION && capture.raster == RASTER_CELLS && !capture.is_packed;
    }
    if (readback == READBACK_XFB) {
        capture.keyed = demands.lines_or_triangles || shader->stage == STAGE_TESSELLATION || demands.disorder;
        const uint32_t room =
            shader->stage != STAGE_NONE ? LATER_STAGE_WORDS : profile->xfb_words - (capture.keyed ? 4 : 0);
        capture.window_words = record.words > room ? room : 0;
    }
    return capture;
}

struct capture capture_choose(const struct test_case *c, uint32_t pipeline, enum readback readback,
                              const struct profile *profile)
{
    struct demands demands[MAX_PIPELINES];
    const uint32_t draws = find_demands(c, demands);
    return choose(c, pipeline, readback, profile, demands[pipeline], draws);
}

void captures_choose(const struct test_case *c, enum readback readback, const struct profile *profile,
                     struct capture *captures)
{
    struct demands demands[MAX_PIPELINES];
    const uint32_t draws = find_demands(c, demands);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        captures[i] = choose(c, i, readback, profile, demands[i], draws);
}

bool captures_equal(const struct capture *a, const struct capture *b)
{
    return a->raster == b->raster && a->keyed == b->keyed && a->sparse == b->sparse && a->corners == b->corners &&
           a->several_points == b->several_points;
}

/* What a 16-bit input makes of a value that does not fit it is open, and may differ between variants of a shader. */
static enum destination destination_of(const struct capture *capture, const struct shader *shader,
                                       const struct value *value)
{
    if ((capture->raster != RASTER_BANKS && !capture->is_steered) || value->source != VALUE_INPUT ||
        scalar_bits(value->type) == 16)
        return FEEDS_VARYINGS;
    const enum destination feeds = shader->inputs[value->input].feeds;
    /* Only a point has a depth of its own to carry an input in. */
    return capture->is_steered && feeds == FEEDS_POSITION ? FEEDS_BOTH : feeds;
}

void capture_routes(const struct capture *capture, const struct shader *shader, struct routes *routes)
{
    struct record_layout record;
    shader_record_layout(shader, &record);
    routes->passed_count = routes->carried_count = 0;
    routes->words = record.words;
    for (const struct value *value = record.values; value < record.values + record.value_count; value++) {
        const enum destination feeds = destination_of(capture, shader, value);
        for (uint32_t word = value->word; word < value->word + scalar_bits(value->type) / 64 + 1; word++) {
            routes->steering[word] = feeds == FEEDS_VARYINGS ? STEERS_NOT
                                     : value->type == F32    ? STEERS_AS_FLOAT
                                                             : STEERS_EXACTLY;
            if (feeds == FEEDS_POSITION)
                routes->carried[routes->carried_count++] = (uint16_t)word;
            else
                routes->passed[routes->passed_count++] = (uint16_t)word;
        }
    }
    const uint32_t width = capture_words(capture, record.words);
    routes->windows = MAX((routes->passed_count + width - 1) / width, routes->carried_count * DEPTH_PIECES);
}

uint32_t capture_words(const struct capture *capture, uint32_t record_words)
{
    return capture->window_words ? capture->window_words : record_words;
}

bool capture_needs_constants(const struct capture *capture, const struct shader *shader)
{
    bool needs = capture->readback != READBACK_XFB || capture->window_words;
    for (uint32_t i = 0; i < shader->input_count; i++)
        needs |= shader->inputs[i].dynamic_index || shader->inputs[i].load || shader->inputs[i].use;
    return needs;
}

/* [spirvenv-precision-operation]: OpBitcast need not keep the sign of zero. */
bool capture_keeps_signed_zero(const struct capture *capture, const struct shader *shader)
{
    bool keeps = capture->preserve32 && !capture->window_words;
    for (uint32_t i = 0; i < shader->input_count; i++)
        keeps &= shader->inputs[i].use != USE_BITCAST && shader->inputs[i].use != USE_SUBGROUP;
    return keeps;
}

bool routes_hash(const struct routes *routes, const uint32_t *record, uint32_t *hash)
{
    const uint32_t half_step = 1U << (FLOAT_NOISE_BITS - 1);
    uint32_t fold = 0;
    for (uint32_t i = 0; i < routes->words; i++) {
        uint32_t term = record[i];
        const uint32_t exponent = term >> 23 & 0xff;
        if (routes->steering[i] == STEERS_AS_FLOAT) {
            if (exponent == 0xff || (exponent && (term + half_step + 2) % (2 * half_step) < 4))
                return false;
            term = exponent ? (term + half_step) >> FLOAT_NOISE_BITS : 0;
        }
        fold = routes->steering[i] == STEERS_NOT ? fold : (fold ^ term) * FOLD_FACTOR;
    }
    *hash = fold;
    return true;
}

uint32_t routes_allowed_banks(const struct routes *routes, const uint32_t *record)
{
    uint32_t hash = 0;
    return routes_hash(routes, record, &hash) ? 1U << (hash >> (32 - BANK_BITS)) : (1U << BANKS) - 1;
}
