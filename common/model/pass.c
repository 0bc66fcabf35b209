#include "common/model/pass.h"

#include "common/model/step_rows.h"

static enum contents contents_for(const struct test_case *c, bool secondaries)
{
    return secondaries && !c->mixed_contents ? PASS_SECONDARIES : PASS_INLINE;
}

struct pass_change pass_change_for(const struct test_case *c, struct pass pass, const struct step *step)
{
    const enum where where = step_where(step);
    const bool open = pass.contents != PASS_NONE;
    if (pass.depth || where == NOT_RECORDED || (open && (step->kind == STEP_NEXT_SUBPASS || step->kind == STEP_RESUME)))
        return (struct pass_change){0};
    if (step->kind == STEP_BEGIN_PASS || step_breaks_pass(step))
        return (struct pass_change){open, PASS_INLINE};
    const bool executes = step->kind == STEP_BEGIN_SECONDARY;
    if (where == OUTSIDE_PASS || (executes && step->secondary.own_rendering))
        return (struct pass_change){open, PASS_NONE};
    const enum contents wanted = contents_for(c, executes);
    if (pass.contents == wanted)
        return (struct pass_change){0};
    /* A pass that executes secondaries takes no other command. */
    return (struct pass_change){open, executes || where == IN_PASS ? wanted : PASS_NONE};
}

struct pass pass_during(const struct test_case *c, struct pass pass, const struct step *step)
{
    const struct pass_change change = pass_change_for(c, pass, step);
    return change.ends || change.begins ? (struct pass){change.begins} : pass;
}

static bool closes_pass(const struct step *step)
{
    return (step->kind == STEP_DRAW && step->draw.writes_xfb) ||
           (step->kind == STEP_END_SECONDARY && step->form == EXECUTE_AGAIN);
}

struct pass pass_after(const struct test_case *c, struct pass pass, const struct step *step)
{
    pass = pass_during(c, pass, step);
    if (closes_pass(step))
        return (struct pass){PASS_NONE};
    if (step->kind == STEP_BEGIN_SECONDARY)
        return (struct pass){pass.contents, pass.subpass, pass.depth + 1, step->secondary.own_rendering};
    if (step->kind == STEP_END_SECONDARY && pass.depth)
        return (struct pass){pass.contents, pass.subpass, pass.depth - 1};
    if (step->kind == STEP_NEXT_SUBPASS)
        return (struct pass){contents_for(c, step->for_secondaries), pass.subpass + 1};
    return step->kind == STEP_RESUME ? (struct pass){PASS_INLINE} : pass;
}

bool pass_will_suspend(const struct test_case *c, struct pass pass, const struct step *step)
{
    for (; step < c->steps + c->step_count && pass.contents != PASS_NONE; pass = pass_after(c, pass, step++))
        if (step->kind == STEP_RESUME || pass_change_for(c, pass, step).ends)
            return step->kind == STEP_RESUME;
    return false;
}

uint32_t case_subpass_count(const struct test_case *c)
{
    struct pass pass = {PASS_NONE};
    uint32_t last = 0;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        pass = pass_after(c, pass, step);
        last = MAX(last, pass.subpass);
    }
    return last + 1;
}
