#include "runner/triage/removal.h"

#include <stdlib.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/tags.h"
#include "generators/simplify/fields.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/numbering.h"
#include "generators/simplify/pipelines.h"
#include "generators/simplify/steps.h"
#include "generators/simplify/tidy.h"
#include "runner/triage/shrink.h"

enum { MAX_WAYS = 6, FEW = 1024, ROOMY_BUFFER = 1 << 16 };

static bool any_slot(struct slot slot)
{
    return slot.field != NULL;
}

static void reset_slots(const struct condition *condition, struct test_case *c)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, any_slot, &count);
    for (const struct slot *slot = slots; slot < slots + count; slot++)
        if (condition_has_slot(condition, slot->field, slot->item))
            field_reset(slot->field, slot->item);
    free(slots);
}

void set_condition(const struct condition *condition, uint64_t value, struct test_case *c)
{
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, any_slot, &count);
    for (const struct slot *slot = slots; slot < slots + count; slot++) {
        const bool is_stride = slot_is_stride(*slot) && field_counts(slot->field, slot->item);
        if ((is_stride && condition_has_stride(condition, (uint32_t)field_get(slot->field, slot->item))) ||
            condition_has_slot(condition, slot->field, slot->item))
            field_set(slot->field, slot->item, value);
    }
    free(slots);
}

void enlarge_buffers(struct test_case *c)
{
    for (uint32_t i = 0; i < c->buffer_count; i++)
        c->buffers[i].size += ROOMY_BUFFER;
}

/* A direct draw for each record that draws anything. */
static void spell_out_draw(struct test_case *c, uint32_t index)
{
    const struct draw draw = c->steps[index].draw;
    if (draw_binds_vertices(&draw) || c->step_count + draw_total_records(&draw) > MAX_STEPS)
        return;
    REMOVE(c->steps, c->step_count, index);
    for (uint32_t i = draw_active_records(&draw); i-- > 0;) {
        struct draw_args record = draw_record(&draw, i);
        record.vertex_offset = draw.shared_vertex_offset ? draw.records[0].vertex_offset : record.vertex_offset;
        if (record.count && record.instances)
            case_insert_step(c, index, STEP_DRAW)->draw =
                (struct draw){.indexed = draw.indexed, .record_count = 1, .records = {record}};
    }
}

static void drop_empty_records(struct test_case *c, uint32_t index)
{
    struct draw *draw = &c->steps[index].draw;
    for (uint32_t i = draw->record_count; i-- > 0;)
        if (!draw->records[i].count || !draw->records[i].instances)
            REMOVE(draw->records, draw->record_count, i);
    if (!draw->record_count)
        REMOVE(c->steps, c->step_count, index);
}

static void mend_bind(const struct condition *condition, struct test_case *c, struct bind *bind)
{
    for (struct bound_buffer *bound = bind->buffers; bound < bind->buffers + bind->count; bound++) {
        if (bound->strided && condition_has_stride(condition, bound->stride))
            bound->stride = PLAIN_STRIDE;
        if (condition->kind != WITH_NULL_BUFFER || bound->buffer != NONE || c->buffer_count == MAX_BUFFERS)
            continue;
        bound->buffer = case_add_buffer(c, ROOMY_BUFFER);
        bound->size = ROOMY_BUFFER;
    }
}

static void remove_from_step(const struct condition *condition, struct test_case *c, uint32_t index)
{
    struct step *step = &c->steps[index];
    const bool is_it = condition->kind == WITH_STEP && condition_has_step(condition, step);
    if (step->kind == STEP_BIND) {
        mend_bind(condition, c, &step->bind);
        step->bind.command = is_it ? BIND_1 : step->bind.command;
    } else if (step->kind == STEP_DRAW && condition->kind == WITH_EMPTY_RECORD) {
        drop_empty_records(c, index);
    } else if (step->kind == STEP_DRAW && (is_it || (condition->kind == WITH_RECORDS && step->draw.record_count > 1))) {
        spell_out_draw(c, index);
    } else if (is_it && step->kind != STEP_INDICES) {
        REMOVE(c->steps, c->step_count, index);
    }
}

/* The same vertices and instances are still drawn, so only a bug in the first one's number goes away. */
static void draw_from_start(const struct condition *condition, struct test_case *c)
{
    for (struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        for (uint32_t i = 0; step->kind == STEP_DRAW && i < step->draw.record_count; i++) {
            struct draw_args *record = &step->draw.records[i];
            if (condition->field->at.offset == offsetof(struct draw_args, first) && record->first < FEW)
                record->count += record->first;
            if (condition->field->at.offset == offsetof(struct draw_args, first_instance) &&
                record->first_instance < FEW)
                record->instances += record->first_instance;
        }
    }
}

static void widen_inputs(struct test_case *c)
{
    for (struct shader *shader = c->shaders; shader < c->shaders + c->shader_count; shader++)
        for (struct input *input = shader->inputs; input < shader->inputs + shader->input_count; input++)
            input->type = scalar_of(scalar_kind(input->type), MAX(scalar_bits(input->type), 32));
}

static bool is_robustness(const struct condition *condition)
{
    return condition->field && condition->table == &pipeline_table &&
           condition->field->at.offset == offsetof(struct pipeline, robustness);
}

/* The way that changes least. */
static void remove_directly(const struct condition *condition, struct test_case *c)
{
    if (condition->kind == WITH_FIELD && condition->table == &record_table)
        draw_from_start(condition, c);
    if (condition->kind == WITH_FIELD)
        reset_slots(condition, c);
    if (condition->kind == WITH_NARROW_INPUT)
        widen_inputs(c);
    if (condition->kind == WITH_DRAWS)
        simplify_drop_early_draws(c, 0);
    for (uint32_t i = c->step_count; i-- > 0;)
        remove_from_step(condition, c, i);
    if (condition->kind == WITH_STRIDE || is_robustness(condition))
        enlarge_buffers(c);
    for (struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < layout->binding_count; i++)
            if (condition_has_stride(condition, layout->bindings[i].stride))
                layout->bindings[i].stride = PLAIN_STRIDE;
}

/* An input that keeps its shape still reads the component that was wrong. */
static enum simplified plain_format_in_shape(struct test_case *c, uint32_t variant)
{
    return simplify_plain_format(c, variant ^ 2);
}

static enum simplified keep_last_vector(struct test_case *c, uint32_t variant)
{
    return variant < MAX_LOCATIONS ? simplify_keep_one_vector(c, 2 * (MAX_LOCATIONS - 1 - variant)) : NO_SUCH_VARIANT;
}

static enum simplified drop_one_pipeline(struct test_case *c, uint32_t variant)
{
    if (variant + 1 >= c->step_count)
        return NO_SUCH_VARIANT;
    if (c->steps[variant].kind != STEP_PIPELINE)
        return NOTHING_TO_DO;
    REMOVE(c->steps, c->step_count, variant);
    return SIMPLIFIED;
}

/* Where the direct way leaves the case invalid. */
static simplification *const other_ways[CONDITION_KIND_COUNT][MAX_WAYS] = {
    [WITH_FORMAT] = {plain_format_in_shape},
    [WITH_FEATURE] = {simplify_plain_options},
    [WITH_STEP] = {simplify_inline_block, simplify_expand_token, simplify_plain_arguments, simplify_plain_step,
                   simplify_plain_pipeline},
    [WITH_FIELD] = {simplify_plain_pipeline, simplify_plain_binding, simplify_plain_index_type},
    [WITH_INDICES] = {simplify_plain_step},
    [WITH_ARRAY] = {keep_last_vector},
    [WITH_PIPELINES] = {drop_one_pipeline},
    [WITH_ATTRIBUTES] = {simplify_drop_location},
};

struct removal {
    const struct condition *condition;
    const struct profile *profile;
    bool is_disputed;
    uint32_t left;
    struct test_case *best;
    struct test_case *candidate;
};

static bool take_if_nearer(struct removal *removal)
{
    simplify_tidy(removal->candidate);
    const uint32_t left = condition_count(removal->condition, removal->candidate);
    const bool is_nearer = left < removal->left && case_has_step(removal->candidate, step_is_observed) &&
                           case_is_runnable(removal->candidate, removal->profile, removal->is_disputed);
    if (is_nearer) {
        case_copy(removal->best, removal->candidate);
        removal->left = left;
    }
    case_copy(removal->candidate, removal->best);
    return is_nearer;
}

bool remove_condition(const struct condition *condition, struct test_case *c, const struct profile *profile)
{
    if (condition->field &&
        (condition->field->is_name || (condition->field->is_count && condition->field->presence == REQUIRED)))
        return false;
    struct removal removal = {condition,     profile,      case_is_disputed(c), condition_count(condition, c),
                              case_create(), case_create()};
    case_copy(removal.best, c);
    case_copy(removal.candidate, c);
    remove_directly(condition, removal.candidate);
    take_if_nearer(&removal);
    for (simplification *const *way = other_ways[condition->kind]; *way && c->step_count <= LONG_CASE_STEPS; way++) {
        enum simplified outcome = NOTHING_TO_DO;
        for (uint32_t variant = 0; removal.left && outcome != NO_SUCH_VARIANT;) {
            outcome = (*way)(removal.candidate, variant);
            variant += outcome != SIMPLIFIED || !take_if_nearer(&removal);
        }
        case_copy(removal.candidate, removal.best);
    }
    if (!removal.left)
        case_copy(c, removal.best);
    free(removal.best);
    free(removal.candidate);
    return !removal.left;
}

static bool says_what_is_read(const struct condition *condition)
{
    return condition_is_number(condition) || condition->kind == WITH_FORMAT || condition->kind == WITH_INDICES ||
           (condition->kind == WITH_FIELD && strcmp(condition->field->key, "skip") == 0);
}

static void lower_numbers(const struct conditions *kept, struct test_case *c, const struct profile *profile)
{
    struct test_case *candidate = case_create();
    enum simplified outcome = SIMPLIFIED;
    for (uint32_t variant = 0; outcome != NO_SUCH_VARIANT; variant++) {
        if (outcome == SIMPLIFIED)
            case_copy(candidate, c);
        outcome = simplify_lower_numbers(candidate, variant);
        if (outcome == SIMPLIFIED && conditions_hold(kept, candidate) &&
            case_is_runnable(candidate, profile, case_is_disputed(c)))
            case_copy(c, candidate);
    }
    free(candidate);
}

void remove_other_conditions(const struct conditions *kept, bool is_focused, struct test_case *c,
                             const struct profile *profile)
{
    struct conditions conditions;
    struct test_case *candidate = case_create();
    conditions_of_case(c, &conditions);
    for (const struct condition *condition = conditions.items; condition < conditions.items + conditions.count;
         condition++) {
        const bool may_be_culprit = condition->kind == WITH_DRAWS || condition->kind == WITH_ATTRIBUTES;
        if (says_what_is_read(condition) || (may_be_culprit && !is_focused))
            continue;
        case_copy(candidate, c);
        if (remove_condition(condition, candidate, profile) && conditions_hold(kept, candidate))
            case_copy(c, candidate);
    }
    if (is_focused)
        lower_numbers(kept, c, profile);
    free(candidate);
}

bool vary_condition(const struct condition *condition, uint32_t value, struct test_case *c,
                    const struct profile *profile)
{
    const bool is_disputed = case_is_disputed(c);
    set_condition(condition, value, c);
    return case_is_runnable(c, profile, is_disputed);
}

bool remove_failing_part(const struct test_case *from, uint32_t step, uint32_t location, struct test_case *c,
                         const struct profile *profile)
{
    if (!step || step > from->step_count || from->steps[step - 1].kind != STEP_DRAW)
        return false;
    for (uint32_t way = location < MAX_LOCATIONS ? 0 : 1; way < 2; way++) {
        case_copy(c, from);
        if (way == 0)
            simplify_keep_locations(c, ~(UINT64_C(1) << location), true);
        else
            REMOVE(c->steps, c->step_count, step - 1);
        simplify_tidy(c);
        if (case_has_step(c, step_is_observed) && case_is_runnable(c, profile, case_is_disputed(from)))
            return true;
    }
    return false;
}
