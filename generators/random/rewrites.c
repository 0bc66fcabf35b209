#include "generators/random/rewrites.h"

#include <stdlib.h>

#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "generators/random/acceptance.h"
#include "generators/random/blocks.h"

enum { ODDS = 3, ATTEMPTS = 3, SPARE_STEPS = 2 * MAX_BINDINGS };

static struct spot any_draw(struct generator *gen)
{
    struct test_case *c = gen->c;
    struct spot spot = {0};
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0, seen = 0; i < c->step_count; state_apply(&state, c, &c->steps[i++]))
        if (c->steps[i].kind == STEP_DRAW && random_one_in(gen, ++seen))
            spot = (struct spot){i, &c->steps[i].draw, state, state_assembly(&state, c, &c->steps[i].draw),
                                 &c->pipelines[state.pipeline]};
    return spot;
}

/* Sets the usual value after every bind of the pipeline, and the other value for one draw. */
static void set_dynamically(struct generator *gen, const struct spot *spot, enum step_kind kind, uint32_t usual,
                            uint32_t other)
{
    struct test_case *c = gen->c;
    step_set_value(case_insert_step(c, spot->step + 1, kind), usual);
    step_set_value(case_insert_step(c, spot->step, kind), other);
    for (uint32_t i = 0; i < c->step_count && c->step_count + SPARE_STEPS < MAX_STEPS; i++)
        if (c->steps[i].kind == STEP_PIPELINE && c->steps[i].pipeline == spot->state.pipeline)
            step_set_value(case_insert_step(c, i + 1, kind), usual);
}

static void dynamic_topology(struct generator *gen, struct spot *spot)
{
    spot->pipeline->dynamic_topology = true;
    set_dynamically(gen, spot, STEP_TOPOLOGY, spot->assembly.topology, random_below(gen, TOPOLOGY_COUNT));
}

static void dynamic_restart(struct generator *gen, struct spot *spot)
{
    spot->pipeline->dynamic_restart = true;
    set_dynamically(gen, spot, STEP_RESTART, spot->assembly.restart, !spot->assembly.restart);
}

static void no_assembly_state(struct generator *gen, struct spot *spot)
{
    if (!random_one_in(gen, 3))
        return;
    spot->pipeline->dynamic_topology = spot->pipeline->dynamic_restart = true;
    spot->pipeline->topology = TOPOLOGY_ABSENT;
    spot->pipeline->restart = false;
    set_dynamically(gen, spot, STEP_TOPOLOGY, spot->assembly.topology, spot->assembly.topology);
    set_dynamically(gen, spot, STEP_RESTART, spot->assembly.restart, spot->assembly.restart);
}

static void no_point_size(struct generator *gen, struct spot *spot)
{
    gen->c->shaders[spot->pipeline->shader].omits_point_size = true;
}

static void other_domain(struct generator *gen, struct spot *spot)
{
    struct shader *shader = &gen->c->shaders[spot->pipeline->shader];
    shader->domain =
        shader->stage == STAGE_TESSELLATION ? (enum domain)random_below(gen, DOMAIN_COUNT) : DOMAIN_TRIANGLES;
}

static void dynamic_patches(struct generator *gen, struct spot *spot)
{
    gen->c->shaders[spot->pipeline->shader].stage = STAGE_TESSELLATION;
    spot->pipeline->dynamic_patch_points = true;
    set_dynamically(gen, spot, STEP_PATCH_POINTS, 1, 1 + random_number(gen, 5));
}

static void restart_index(struct generator *gen, struct spot *spot)
{
    if (spot->assembly.list)
        case_insert_step(gen->c, spot->step, STEP_RESTART_INDEX)->restart_index =
            spot->assembly.list->runs[random_below(gen, spot->assembly.list->run_count)].first;
}

/* For one draw: part of the list, or under robustness too little of it, or none. */
static void other_index_range(struct generator *gen, struct spot *spot)
{
    if (!spot->assembly.list)
        return;
    struct index_bind bind = spot->state.indices;
    bind.command = (enum index_command)random_below(gen, INDICES_3 + 1);
    bind.sized = bind.command != INDICES_1;
    const uint32_t end = spot->draw->records[0].first + spot->draw->records[0].count;
    bind.size = bind.sized ? (random_one_in(gen, 2) ? end : random_below(gen, end + 1)) * spot->assembly.bits / 8 : 0;
    if (random_one_in(gen, 4))
        bind = (struct index_bind){NONE, bind.command};
    case_insert_step(gen->c, spot->step + 1, STEP_INDICES)->indices = spot->state.indices;
    case_insert_step(gen->c, spot->step, STEP_INDICES)->indices = bind;
}

/* The same runs in another order, so that the buffers still fit. */
static void copy_indices(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    const struct index_list *list = spot->assembly.list;
    if (!list || c->index_list_count == MAX_INDEX_LISTS)
        return;
    const uint32_t twin = case_add_index_list(c, list->bits);
    for (uint32_t i = list->run_count; i-- > 0;)
        case_add_indices(c, twin, list->runs[i]);
    case_insert_step(c, spot->step, STEP_COPY_INDICES)->copy =
        (struct copy){.source = twin, .target = spot->state.indices.list};
}

static void index_token(struct generator *gen, struct spot *spot)
{
    spot->draw->has_index_token = spot->draw->command == DRAW_DGC && spot->assembly.list;
    if (!spot->draw->has_index_token)
        return;
    spot->draw->token_list = spot->state.indices.list;
    spot->draw->tokens = random_one_in(gen, 3) ? DGC_TOKENS_DXGI : spot->draw->tokens;
    case_insert_step(gen->c, spot->step + 1, STEP_INDICES)->indices = spot->state.indices;
}

/* Binds a pipeline whose shader reads one input less, and lets the commands switch to the draw's own. */
static void execution_set(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct shader other = c->shaders[spot->pipeline->shader];
    if (spot->draw->command != DRAW_DGC || !other.input_count || c->shader_count == MAX_SHADERS ||
        c->pipeline_count == MAX_PIPELINES)
        return;
    other.input_count--;
    other.reads_indices = true;
    spot->draw->has_execution_set = true;
    spot->pipeline->creation = CREATION_BINDABLE;
    struct pipeline bound = *spot->pipeline;
    bound.shader = case_add_shader(c, &other);
    const uint32_t index = case_add_pipeline(c, bound);
    case_insert_step(c, spot->step + 1, STEP_PIPELINE)->pipeline = spot->state.pipeline;
    case_insert_step(c, spot->step, STEP_EXECUTION_SET)->pipeline = spot->state.pipeline;
    case_insert_step(c, spot->step, STEP_PIPELINE)->pipeline = index;
}

static void empty_records(struct generator *gen, struct spot *spot)
{
    if (spot->draw->command == DRAW_INDIRECT || spot->draw->command == DRAW_INDIRECT_COUNT)
        spot->draw->empty_records = random_number(gen, 300);
}

static void count_bytes(struct generator *gen, struct spot *spot)
{
    const struct draw_args *old = &spot->draw->records[0];
    *spot->draw = (struct draw){.command = DRAW_BYTE_COUNT,
                                .record_count = 1,
                                .counter_stride = 4 + 4 * random_number(gen, 127),
                                .records = {{old->count, old->instances, .first_instance = old->first_instance}}};
}

/* The draw writes a new buffer through XFB, and a copy of the draw takes its vertex count from the XFB counter. */
static void count_xfb(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct record_layout record;
    shader_record_layout(&c->shaders[spot->pipeline->shader], &record);
    const struct draw_args once = {MIN(spot->draw->records[0].count, 64), 1,
                                   .first_instance = spot->draw->records[0].first_instance};
    *spot->draw = (struct draw){.command = DRAW_BYTE_COUNT,
                                .record_count = 1,
                                .counter_stride = 4 * record.words,
                                .author = BY_XFB,
                                .records = {once}};
    const uint32_t buffer = case_add_buffer(c, UINT64_C(4) * record.words * once.count);
    case_insert_step(c, spot->step, STEP_DRAW)->draw =
        (struct draw){.record_count = 1, .writes_xfb = true, .xfb_buffer = buffer, .records = {once}};
}

static void write_on_host(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct copy copy = {COPY_HOST, .source = random_below(gen, gen->buffer_count),
                        .target = random_below(gen, gen->buffer_count)};
    copy.size = MIN(c->buffers[copy.source].size, c->buffers[copy.target].size);
    do
        c->buffers[copy.target].memory = (enum memory_kind)random_below(gen, MEMORY_KIND_COUNT);
    while (!memory_is_mapped(c->buffers[copy.target].memory));
    uint32_t start = spot->step;
    while (start && !step_submits(&c->steps[start - 1]))
        start--;
    case_insert_step(c, start, STEP_COPY)->copy = copy;
}

/* Puts an empty secondary before the draw's own. */
static void join_secondaries(struct generator *gen, struct spot *spot)
{
    uint32_t start = spot->step;
    while (start && gen->c->steps[start].kind != STEP_BEGIN_SECONDARY)
        start--;
    case_insert_step(gen->c, start, STEP_END_SECONDARY)->form = EXECUTE_WITH_NEXT;
    case_insert_step(gen->c, start, STEP_BEGIN_SECONDARY);
}

/* A form that few inputs can have, with the version of SPIR-V that it needs. */
static void rare_form(struct generator *gen, struct spot *spot)
{
    struct shader *shader = &gen->c->shaders[spot->pipeline->shader];
    for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++) {
        input->load = input->length ? LOAD_LOGICAL : input->load;
        input->use = scalar_bits(input->type) == 16 ? USE_NARROW : input->use;
        shader->spirv = input->length ? SPIRV_1_4 : shader->spirv;
    }
}

void rewrite_case(struct generator *gen)
{
    static rewrite *const rewrites[] = {
        dynamic_topology,    dynamic_restart,     dynamic_patches,    restart_index,       other_index_range,
        copy_indices,        index_token,         count_bytes,        count_xfb,           write_on_host,
        join_secondaries,    rare_form,           execution_set,      empty_records,       no_assembly_state,
        no_point_size,       other_domain,        rewrite_in_scope,   rewrite_in_repeat,   rewrite_with_rounds,
        rewrite_after_write, rewrite_after_write, rewrite_with_pages, rewrite_resumed_xfb, rewrite_resubmitted};
    struct test_case *saved = case_create();
    for (uint32_t i = 0; i < COUNT_OF(rewrites); i++) {
        bool done = !random_one_in(gen, ODDS);
        for (uint32_t attempt = 0; !done && attempt < ATTEMPTS && gen->c->step_count + SPARE_STEPS < MAX_STEPS;
             attempt++) {
            struct spot spot = any_draw(gen);
            if (!spot.draw)
                break;
            case_copy(saved, gen->c);
            rewrites[i](gen, &spot);
            done = is_acceptable_variation(gen, saved);
            if (!done)
                case_copy(gen->c, saved);
        }
    }
    free(saved);
}
