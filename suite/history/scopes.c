#include "suite/history/scopes.h"

#include "suite/scene/setup.h"

static const struct scope_form {
    const char *name;
    struct scope scope;
} forms[] = {
    {"condition", {CONDITIONAL_DRAWS}},
    {"inverted", {CONDITIONAL_DRAWS_INVERTED}},
    {"discarding", {CONDITIONAL_DISCARDS}},
    {"occlusion", {.query_type = QUERY_OCCLUSION}},
    {"statistics", {.query_type = QUERY_STATISTICS}},
    {"primitives", {.query_type = QUERY_PRIMITIVES}},
    {"feedback", {.query_type = QUERY_XFB}},
};

enum contents_of_scope { OF_DRAWS, OF_PASSES, OF_SECONDARY, IN_SECONDARY, CONTENTS_COUNT };

static const char *const contents_words[CONTENTS_COUNT] = {[OF_DRAWS] = "around_draws",
                                                           [OF_PASSES] = "around_passes",
                                                           [OF_SECONDARY] = "around_secondary",
                                                           [IN_SECONDARY] = "in_secondary"};

/* State that is set inside the scope must hold after it, even if the scope discards its draws. */
static void around(struct scene *scene, struct scope scope, enum contents_of_scope contents)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    const struct setup first = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    const struct setup second = setup_with_other_vertices(&sequence, &first);
    case_describe(c, "State changes inside a condition or query, and is drawn with inside it and after it.");
    scope.around_passes = contents == OF_PASSES || contents == OF_SECONDARY;
    if (contents == IN_SECONDARY)
        case_add_step(c, STEP_BEGIN_SECONDARY);
    sequence_draw(&sequence, &first);
    case_add_step(c, scope.condition ? STEP_BEGIN_CONDITION : STEP_BEGIN_QUERY)->scope = scope;
    if (contents == OF_SECONDARY)
        case_add_step(c, STEP_BEGIN_SECONDARY)->secondary.inherits =
            scope.condition ? INHERITS_CONDITION : INHERITS_QUERY;
    for (uint32_t i = 0; i < 2; i++) {
        case_add_step(c, contents == OF_PASSES ? STEP_BLIT_IMAGE : i ? STEP_CLEAR_ATTACHMENT : STEP_PUSH_CONSTANTS);
        sequence_draw(&sequence, i ? &second : &first)->condition =
            condition_discards(scope.condition) ? scope.condition : CONDITIONAL_NONE;
    }
    if (contents == OF_SECONDARY)
        case_add_step(c, STEP_END_SECONDARY);
    case_add_step(c, scope.condition ? STEP_END_CONDITION : STEP_END_QUERY)->scope = scope;
    sequence_draw(&sequence, &second);
    if (contents == IN_SECONDARY)
        case_add_step(c, STEP_END_SECONDARY);
}

void history_offer_scopes(struct suite *suite)
{
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (const struct scope_form *form = forms; form < forms + COUNT_OF(forms); form++)
        for (enum contents_of_scope contents = 0; contents < CONTENTS_COUNT; contents++)
            if ((contents != OF_SECONDARY || form->scope.condition || form->scope.query_type == QUERY_OCCLUSION) &&
                (scene = suite_case(suite, next_path(&turn), "scope.%s.%s", form->name, contents_words[contents])))
                around(scene, form->scope, contents);
}
