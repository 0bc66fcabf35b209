#include "runner/triage/bugs.h"

#include <stdlib.h>

#include "common/model/state.h"
#include "generators/simplify/inputs.h"
#include "runner/results/backtrace.h"

enum format_id failure_format(const struct test_case *c, const struct result *result)
{
    const struct wrong_bits *first = result->shown;
    if (!result->shown_count || !first->step || first->step > c->step_count ||
        c->steps[first->step - 1].kind != STEP_DRAW)
        return FORMAT_COUNT;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i + 1 < first->step; i++)
        state_apply(&state, c, &c->steps[i]);
    const struct attribute *attribute = layout_attribute_covering(state_layout(&state, c), first->location);
    return attribute ? attribute->format : FORMAT_COUNT;
}

uint32_t bugs_add(struct bugs *bugs, const struct test_case *smallest, struct result *result)
{
    bugs->items = grow(bugs->items, bugs->count, sizeof *bugs->items);
    struct bug *bug = &bugs->items[bugs->count];
    *bug = (struct bug){.smallest = case_create(), .result = *result};
    bug->backtrace = result->verdict == VERDICT_CRASH ? backtrace_hash(result, false) : 0;
    *result = (struct result){0};
    case_copy(bug->smallest, smallest);
    print_to(bug->first_name, sizeof bug->first_name, "%s", smallest->name);
    return bugs->count++;
}

void bug_add_trigger(struct bug *bug, const struct conditions *trigger)
{
    bug->triggers = grow(bug->triggers, bug->trigger_count, sizeof *trigger);
    bug->triggers[bug->trigger_count++] = *trigger;
}

/* A mandatory format is never written off: too many cases rest on it. */
static struct bug *find_broken_format(const struct bugs *bugs, enum format_id format)
{
    for (struct bug *bug = bugs->items; format != FORMAT_COUNT && bug < bugs->items + bugs->count; bug++)
        if (bug->formats[format] && !format_is_mandatory(format) && bug->standing == EXAMINED &&
            bug->triggers->count == 1 && bug->triggers->items->kind == WITH_FORMAT && bug->required.count <= 1)
            return bug;
    return NULL;
}

bool bugs_remove_broken_formats(struct bugs *bugs, struct test_case *c, const struct result *result)
{
    struct bug *bug = find_broken_format(bugs, failure_format(c, result));
    if (!bug)
        return false;
    bug->count++;
    uint64_t broken = 0;
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (const struct attribute *attribute = layout->attributes;
             attribute < layout->attributes + layout->attribute_count; attribute++)
            if (find_broken_format(bugs, attribute->format))
                broken |= low_bits(format_locations(attribute->format)) << attribute->location;
    simplify_keep_locations(c, ~broken, true);
    return true;
}

void bugs_free(struct bugs *bugs)
{
    for (struct bug *bug = bugs->items; bug < bugs->items + bugs->count; bug++) {
        result_clear(&bug->result);
        result_clear(&bug->first_result);
        free(bug->smallest);
        free(bug->first);
        free(bug->path);
        free(bug->triggers);
        free((void *)bug->history.items);
    }
    free(bugs->items);
    *bugs = (struct bugs){0};
}
