#include "generators/random/blocks.h"

#include "common/model/sync.h"

enum { MAX_SCOPE_STEPS = 8, MAX_TURNS = 300, MAX_VARIANTS = 16, ROOM = 4096 };

void rewrite_in_scope(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    const bool is_query = random_one_in(gen, 2);
    const struct scope scope = {(enum conditional)(1 + random_below(gen, CONDITIONAL_COUNT - 1)),
                                (enum query_type)(1 + random_below(gen, QUERY_TYPE_COUNT - 1)), random_one_in(gen, 3)};
    const uint32_t first = spot->step - random_below(gen, MIN(spot->step, MAX_SCOPE_STEPS) + 1);
    const uint32_t end = spot->step + 1 + random_below(gen, MIN(c->step_count - spot->step, MAX_SCOPE_STEPS));
    for (struct step *step = c->steps + first; step < c->steps + end; step++) {
        if (step->kind == STEP_BEGIN_SECONDARY)
            step->secondary.inherits = is_query ? INHERITS_QUERY : INHERITS_CONDITION;
        if (step->kind == STEP_DRAW && !is_query && condition_discards(scope.condition))
            step->draw.condition = scope.condition;
    }
    case_insert_step(c, end, is_query ? STEP_END_QUERY : STEP_END_CONDITION)->scope = scope;
    case_insert_step(c, first, is_query ? STEP_BEGIN_QUERY : STEP_BEGIN_CONDITION)->scope = scope;
}

/* For draws that reach further than they did. */
static void grow_buffers(struct test_case *c, uint32_t factor)
{
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size = (c->buffers[i].size + ROOM) * factor;
}

void rewrite_in_repeat(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    const uint32_t first = spot->step - random_below(gen, MIN(spot->step, MAX_SCOPE_STEPS) + 1);
    grow_buffers(c, 1);
    case_insert_step(c, spot->step + 1, STEP_END_REPEAT);
    case_insert_step(c, first, STEP_REPEAT)->repeat =
        (struct repeat){2 + random_number(gen, MAX_TURNS), .buffers = random_below(gen, MAX_VARIANTS),
                        .offsets = random_below(gen, MAX_VARIANTS), .vertices = random_below(gen, 4)};
}

void rewrite_with_rounds(struct generator *gen, struct spot *spot)
{
    struct vertices vertices = {0};
    uint32_t highest = 0;
    for (uint32_t record = 0; record < spot->draw->record_count; record++) {
        vertices_collect(&vertices, &spot->assembly, &spot->draw->records[record], VERTICES_FETCHED);
        for (uint32_t i = 0; i < vertices.count; i++)
            highest = MAX(highest, vertices.indices[i]);
    }
    vertices_free(&vertices);
    if (draw_is_single(spot->draw) || highest > ROOM)
        return;
    spot->draw->more_rounds = 1 + random_number(gen, MAX_VARIANTS);
    spot->draw->round_advance = highest + 8 - highest % 4;
    spot->draw->stored_count *= spot->draw->more_rounds + 1;
    grow_buffers(gen->c, spot->draw->more_rounds + 1);
}

void rewrite_resubmitted(struct generator *gen, struct spot *spot)
{
    uint32_t end = spot->step;
    while (end < gen->c->step_count && !step_submits(&gen->c->steps[end]))
        end++;
    if (spot->draw->command != DRAW_INDIRECT && spot->draw->command != DRAW_INDIRECT_COUNT)
        return;
    spot->draw->resubmit_advance = 1 + random_below(gen, 4);
    grow_buffers(gen->c, 1);
    (end < gen->c->step_count ? &gen->c->steps[end] : case_add_step(gen->c, STEP_SUBMIT))->kind = STEP_SUBMIT_TWICE;
}

/* Inserts the steps that give a new command buffer this state. */
static void restate(struct test_case *c, uint32_t at, const struct state *state)
{
    if (c->view_mask)
        case_insert_step(c, at++, STEP_BEGIN_PASS);
    case_insert_step(c, at++, STEP_PIPELINE)->pipeline = state->pipeline;
    if (state->dynamic_layout != NONE)
        case_insert_step(c, at++, STEP_SET_INPUT)->layout = state->dynamic_layout;
    if (state->descriptor_set != NONE)
        case_insert_step(c, at++, STEP_DESCRIPTORS)->set = state->descriptor_set;
    if (state->has_indices)
        case_insert_step(c, at++, STEP_INDICES)->indices = state->indices;
    for (uint32_t number = 0; number < MAX_BINDINGS; number++) {
        const struct binding_state *binding = &state->bindings[number];
        struct bound_buffer bound = binding->range;
        bound.strided = binding->setter == SETTER_BIND;
        bound.stride = bound.strided ? binding->dynamic_stride : 0;
        if (binding->bound)
            case_insert_step(c, at++, STEP_BIND)->bind =
                (struct bind){bound.sized || bound.strided ? BIND_2 : BIND_1, number, 1, {bound}};
    }
}

/* Puts the write between the draw and a copy of the draw. */
static void insert_write(struct test_case *c, const struct spot *spot, enum step_kind kind, struct copy copy)
{
    case_double_step(c, spot->step);
    struct step *write = case_insert_step(c, spot->step + 1, kind);
    write->copy = copy;
    if (step_new_primaries(write) || copy.method == COPY_VERTEX_STORE || c->view_mask)
        restate(c, spot->step + 2, &spot->state);
}

static struct dependency any_dependency(struct generator *gen, enum sync kinds)
{
    return (struct dependency){(enum sync)random_below(gen, kinds),
                               random_one_in(gen, 2) ? STAGES_USUAL : (enum sync_stages)random_below(gen, STAGES_COUNT),
                               random_one_in(gen, 2) ? ACROSS_NOTHING : (enum boundary)random_below(gen, ACROSS_COUNT)};
}

/* A buffer that the draw reads, or NONE. */
static uint32_t buffer_in_use(const struct test_case *c, const struct spot *spot)
{
    const struct layout *layout = state_layout(&spot->state, c);
    const struct binding_state *binding =
        layout->attribute_count ? &spot->state.bindings[layout->attributes[0].binding] : NULL;
    return binding && binding->bound ? binding->range.buffer : NONE;
}

void rewrite_after_write(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct copy copy = {(enum copy_method)random_below(gen, COPY_COMPUTE + 1), any_dependency(gen, SYNC_COUNT)};
    copy.has_before = random_one_in(gen, 2) && sync_rows[copy.after.sync].means != BY_OTHER_QUEUE;
    copy.before = copy.has_before ? any_dependency(gen, SYNC_OTHER_QUEUE) : copy.before;
    copy.method = sync_rows[copy.after.sync].means == BY_OTHER_QUEUE ? COPY_UPDATE : copy.method;
    if (spot->draw->command == DRAW_INDIRECT || spot->draw->command == DRAW_INDIRECT_COUNT) {
        copy.erases = random_one_in(gen, 2);
        insert_write(c, spot, STEP_WRITE_ARGUMENTS, copy);
    } else if (spot->assembly.list && c->index_list_count < MAX_INDEX_LISTS && random_one_in(gen, 2)) {
        /* The same runs in another order, so that the buffers still fit. */
        copy.target = spot->state.indices.list;
        copy.source = case_add_index_list(c, spot->assembly.list->bits);
        for (uint32_t i = spot->assembly.list->run_count; i-- > 0;)
            case_add_indices(c, copy.source, spot->assembly.list->runs[i]);
        insert_write(c, spot, STEP_COPY_INDICES, copy);
    } else if ((copy.target = buffer_in_use(c, spot)) != NONE) {
        copy.size = MIN(c->buffers[copy.target].size, 65536) & ~UINT64_C(3);
        copy.source = case_add_buffer(c, copy.size + 4);
        copy.method = copy.method == COPY_COMPUTE && random_one_in(gen, 2) ? COPY_VERTEX_STORE : copy.method;
        insert_write(c, spot, STEP_COPY, copy);
    }
}

void rewrite_with_pages(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct copy copy = {random_one_in(gen, 2) ? COPY_REBIND : COPY_UNBIND, .target = buffer_in_use(c, spot)};
    if (copy.target == NONE || !random_one_in(gen, 3))
        return;
    c->buffers[copy.target].memory = copy.method == COPY_REBIND ? MEMORY_SPARSE_ALIASED : MEMORY_SPARSE_RESIDENT;
    if (copy.method == COPY_REBIND) {
        copy.source = case_add_buffer(c, c->buffers[copy.target].size);
        c->buffers[copy.source].memory = MEMORY_SPARSE_ALIASED;
    }
    insert_write(c, spot, STEP_COPY, copy);
}

/* Two draws write a new buffer through XFB, and the second goes on where the first has ended. */
void rewrite_resumed_xfb(struct generator *gen, struct spot *spot)
{
    struct test_case *c = gen->c;
    struct record_layout record;
    shader_record_layout(&c->shaders[spot->pipeline->shader], &record);
    const struct draw_args once = {MIN(spot->draw->records[0].count, 8), 1,
                                   .first_instance = spot->draw->records[0].first_instance};
    const uint64_t bytes = UINT64_C(4) * record.words * once.count;
    struct draw writer = {
        .record_count = 1, .writes_xfb = true, .xfb_buffer = case_add_buffer(c, 2 * bytes), .records = {once}};
    case_insert_step(c, spot->step, STEP_DRAW)->draw = writer;
    writer.resumes_xfb = true;
    writer.xfb_offset = bytes;
    case_insert_step(c, spot->step + 1, STEP_DRAW)->draw = writer;
}
