#include "expected/disputed.h"

#include "common/model/state.h"
#include "common/util/text.h"

void disputed_soften(const struct tag_set *tags, struct result *result)
{
    const char *rule = tags_disputed_rule(tags);
    if (!rule || !verdict_is_bad(result->verdict) || result->verdict == VERDICT_ERROR ||
        result->cause == CAUSE_NOTHING_WRITTEN)
        return;
    char note[256];
    print_to(note, sizeof note, "no %s, since the case rests on a disputed rule: %s", verdict_names[result->verdict],
             rule);
    result_add_details(result, note);
    result_set(result, VERDICT_WARN, "disputed rule", "under a disputed rule: %s", result->reason);
}

static bool is_bound_whole(const struct test_case *c, const struct index_bind *bind)
{
    return !bind->offset && !c->index_lists[bind->list].offset && (!bind->sized || bind->size == WHOLE_SIZE);
}

static bool has_undefined_index(const struct test_case *c, const struct state *state, const struct draw *draw)
{
    const struct assembly assembly = state_assembly(state, c, draw);
    if (!assembly.list)
        return false;
    const bool is_whole = !draw->has_index_token && is_bound_whole(c, &state->indices);
    for (const struct draw_args *record = draw->records; record < draw->records + draw_first_round(draw); record++)
        if ((uint64_t)record->first + record->count > assembly.index_count &&
            !(is_whole && record->first >= assembly.index_count))
            return true;
    return false;
}

bool disputed_find_index_steps(const struct test_case *c, bool *is_undefined)
{
    bool has_any = false;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i < c->step_count; state_apply(&state, c, &c->steps[i++])) {
        is_undefined[i] = c->steps[i].kind == STEP_DRAW && has_undefined_index(c, &state, &c->steps[i].draw);
        has_any |= is_undefined[i];
    }
    return has_any;
}

void disputed_soften_indices(struct result *result)
{
    result_add_details(result, "no Fail, since only draws with an index outside its range are wrong, and the "
                               "specification does not say that such an index reads as 0");
    result->cause = CAUSE_OTHER;
    result_set(result, VERDICT_WARN, "index outside its range", "with an index outside its range: %s", result->reason);
}
