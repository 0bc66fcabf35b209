#include "common/rules/dependence.h"

#include "common/model/step_rows.h"
#include "common/model/sync.h"
#include "common/rules/use.h"

struct walk {
    struct use use;
    struct state state;
    struct state at_draw;
    struct state at_last_draw;
    const struct draw *last_draw;
    bool has_bound;
    bool has_written;
    struct rule_set rules;
};

static void note_bind(struct use *use, const struct bind *bind)
{
    use->has_partial_bind |= bind->first > 0;
    use->has_bind_3 |= bind->command == BIND_3;
    for (uint32_t i = 0; i < bind->count; i++)
        use->has_bound_stride |= bind->buffers[i].strided;
}

static void note_dependency(struct use *use, struct dependency dependency)
{
    use->means |= 1U << sync_rows[dependency.sync].means;
    use->has_other_stages |= dependency.stages != STAGES_USUAL;
}

/* Render passes, secondaries and submissions have rules of their own. */
static bool is_other_work(const struct step *step)
{
    const struct step_row *row = step_row_of(step);
    const bool is_of_pass = step->kind == STEP_BEGIN_PASS || step->kind == STEP_END_PASS ||
                            step->kind == STEP_NEXT_SUBPASS || step->kind == STEP_RESUME;
    return step_copies(step) || (row->is_work && !is_of_pass && row->disturbs != DISTURBS_ALL);
}

static void note_step(struct walk *walk, const struct step *step)
{
    struct use *use = &walk->use;
    const struct pass_change change = pass_change_for(use->c, walk->state.pass, step);
    use->kinds_so_far |= UINT64_C(1) << step->kind;
    use->kinds_since_draw |= UINT64_C(1) << step->kind;
    use->has_pass_after_bind |= walk->has_bound && (change.begins || step->kind == STEP_RESUME);
    use->has_work_after_bind |= walk->has_bound && is_other_work(step);
    use->has_pipeline_after_bind =
        step->kind != STEP_BIND && walk->has_bound && (use->has_pipeline_after_bind || step->kind == STEP_PIPELINE);
    use->has_other_buffers |= step_submits(step) || step_new_primaries(step);
    use->has_condition |= step->kind == STEP_BEGIN_CONDITION || (step->kind == STEP_DRAW && step->draw.condition) ||
                          (step->kind == STEP_COPY && step->copy.method == COPY_ON_CONDITION);
    use->has_query |= step->kind == STEP_BEGIN_QUERY || (step->kind == STEP_DRAW && step->draw.query_type);
    walk->has_written |= step->kind == STEP_COPY || (step->kind == STEP_DRAW && step->draw.writes_xfb);
    if (step->kind == STEP_BIND)
        note_bind(use, &step->bind);
    if (step_copies(step))
        note_dependency(use, step->copy.after);
    walk->has_bound = (walk->has_bound || step->kind == STEP_BIND) && !step_submits(step);
}

static bool arguments_differ(const struct draw *a, const struct draw *b)
{
    const struct draw_args *last = &a->records[MAX(a->record_count, 1) - 1];
    return a->command != b->command || a->indexed != b->indexed || last->first != b->records->first ||
           last->vertex_offset != b->records->vertex_offset || last->first_instance != b->records->first_instance;
}

static void describe_records(struct use *use)
{
    const struct draw *draw = use->draw;
    use->has_first = use->has_first_instance = use->has_vertex_offset = false;
    use->has_negative_offset = use->has_large_number = false;
    for (const struct draw_args *record = draw->records; record < draw->records + draw->record_count; record++) {
        const int64_t offset = draw->indexed ? record->vertex_offset : 0;
        use->has_first |= record->first > 0;
        use->has_first_instance |= record->first_instance > 0;
        use->has_vertex_offset |= offset != 0;
        use->has_negative_offset |= offset < 0;
        use->has_large_number |=
            MAX(MAX(record->count, record->instances), MAX(record->first, record->first_instance)) >= LARGE_NUMBER ||
            MAX(offset, -offset) >= LARGE_NUMBER / 2;
    }
}

static bool precedes_ordered_write(const struct test_case *c, const struct step *step)
{
    while (++step < c->steps + c->step_count && step->kind != STEP_DRAW)
        if (step_copies(step) && step->copy.has_before)
            return true;
    return false;
}

static void describe_draw(struct walk *walk, const struct step *step)
{
    struct use *use = &walk->use;
    walk->at_draw = walk->state;
    use->state = &walk->at_draw;
    use->previous = walk->last_draw ? &walk->at_last_draw : NULL;
    use->draw = &step->draw;
    use->pipeline = &use->c->pipelines[walk->state.pipeline];
    use->shader = &use->c->shaders[use->pipeline->shader];
    use->layout = state_layout(&walk->state, use->c);
    use->assembly = state_assembly(&walk->state, use->c, use->draw);
    use->robustness = case_robustness(use->c, use->pipeline);
    use->has_new_arguments = walk->last_draw && arguments_differ(walk->last_draw, use->draw);
    use->precedes_ordered_write = precedes_ordered_write(use->c, step);
    state_enter_record(&walk->at_draw, use->draw, 0);
    describe_records(use);
}

/* A bit for each location at which a loaded vector of the input starts. */
static uint64_t loaded_locations(const struct input *input)
{
    uint64_t locations = 0;
    for (uint32_t vector = 0; ~input->skipped_rows & low_bits(input->rows) && vector < input_vector_count(input);
         vector++)
        locations |= (~input->skipped_vectors >> vector & 1) << input_vector_location(input, vector);
    return locations;
}

static void add_location(struct walk *walk)
{
    struct use *use = &walk->use;
    use->attribute = layout_attribute_covering(use->layout, use->location);
    if (use->attribute) {
        use->format = &format_table[use->attribute->format];
        use->bits = format_widest_channel(use->attribute->format);
        use->binding = layout_binding(use->layout, use->attribute->binding);
        use->divisor = binding_divisor(use->binding);
        use->range = &use->state->bindings[use->binding->number].range;
        use_add_rules(use, OF_FORMAT, &walk->rules);
    }
    use_add_rules(use, OF_INPUT, &walk->rules);
    if (!use->attribute || use->range->buffer == NONE || !state_stride(use->state, use->c, use->binding, &use->stride))
        return;
    use->buffer = &use->c->buffers[use->range->buffer];
    use->is_written = walk->has_written && case_writes_to(use->c, use->range->buffer);
    use_add_rules(use, OF_ADDRESS, &walk->rules);
}

static void add_draw(struct walk *walk, uint32_t wanted)
{
    struct use *use = &walk->use;
    const struct input *end = use->shader->inputs + use->shader->input_count;
    uint64_t read = 0;
    uint64_t shared = 0;
    for (const struct input *input = use->shader->inputs; input < end; input++) {
        shared |= read & loaded_locations(input);
        read |= loaded_locations(input);
    }
    use->has_unread_attribute = false;
    for (uint32_t i = 0; i < use->layout->attribute_count; i++)
        use->has_unread_attribute |= !(read >> use->layout->attributes[i].location & 1);
    use_add_rules(use, OF_DRAW, &walk->rules);
    for (use->input = use->shader->inputs; use->input < end; use->input++) {
        const uint64_t locations = loaded_locations(use->input);
        for (use->location = use->input->location; use->location < bit_length(locations); use->location++) {
            use->shares_location = shared >> use->location & 1;
            if (locations >> use->location & 1 && (wanted == NONE || wanted == use->location))
                add_location(walk);
        }
    }
}

static bool draws_anything(const struct draw *draw)
{
    for (uint32_t i = 0; i < draw->record_count; i++)
        if (draw->records[i].count && draw->records[i].instances)
            return true;
    return false;
}

static bool runs_twice(const struct step *step)
{
    return step->kind == STEP_SUBMIT_TWICE;
}

struct rule_set rules_of_value(const struct test_case *c, uint32_t step, uint32_t location)
{
    const bool is_twice = case_has_step(c, runs_twice);
    struct walk walk = {.use = {.c = c, .has_other_buffers = is_twice}, .has_written = is_twice};
    state_reset(&walk.state);
    for (uint32_t i = 0; i < c->step_count; state_apply(&walk.state, c, &c->steps[i++])) {
        const struct step *at = &c->steps[i];
        const bool is_wanted = step == NONE || step == i;
        note_step(&walk, at);
        if (at->kind == STEP_CHECK && is_wanted) {
            walk.use.check = at->check;
            use_add_rules(&walk.use, OF_QUERY, &walk.rules);
        }
        if (at->kind != STEP_DRAW)
            continue;
        describe_draw(&walk, at);
        if (is_wanted)
            add_draw(&walk, location);
        /* A driver may return from an empty draw before it has taken up the new state. */
        if (!walk.last_draw || draws_anything(&at->draw))
            walk.at_last_draw = walk.at_draw;
        walk.last_draw = &at->draw;
        walk.use.kinds_since_draw = 0;
    }
    return walk.rules;
}

struct rule_set rules_of_case(const struct test_case *c)
{
    return rules_of_value(c, NONE, NONE);
}

void rules_add_readback(struct rule_set *set, enum readback readback)
{
    use_add_readback_rules(&(struct use){.readback = readback}, set);
}
