#include "suite/command/dgc.h"

#include "suite/scene/forms.h"

enum { VERTICES = 64, INSTANCES = 8 };

static struct draw *draw_sequences(struct scene *scene, const struct form *form)
{
    const int32_t offset = form->indexed ? 2 : 0;
    const struct draw_args records[] = {{7, 2, 9, offset, 0}, {5, 3, 1, offset, 2}, {4, 1, 20, offset, 5}};
    form_draw(scene, form, records, COUNT_OF(records));
    return &scene->c->steps[scene->c->step_count - 1].draw;
}

static void with_tokens(struct scene *scene, const struct form *form, enum dgc_tokens tokens, bool preprocessed)
{
    case_describe(scene->c, "Three generated sequences between plain draws.");
    describe_both_rates(scene, VERTICES, INSTANCES);
    form_bind(scene, form);
    scene_bind_buffers(scene, BIND_2, true);
    add_indices(scene->c, 16, &(struct index_run){40, -1, 40}, 1);
    add_draw(scene->c, (struct draw_args){.count = 6, .instances = 2});
    struct draw *draw = draw_sequences(scene, form);
    draw->tokens = tokens;
    draw->has_index_token = tokens == DGC_TOKENS_DXGI;
    draw->preprocessed = preprocessed;
    if (draw_binds_vertices(draw))
        scene_bind_buffers(scene, BIND_2, true);
    add_draw(scene->c, (struct draw_args){.count = 6, .instances = 2});
}

static void with_execution_set(struct scene *scene, const struct form *form, enum dgc_tokens tokens)
{
    struct test_case *c = scene->c;
    case_describe(c, "The sequences switch on the device to a vertex shader that reads other locations.");
    describe_both_rates(scene, VERTICES, INSTANCES);
    struct pipeline selected = scene_pipeline(scene);
    selected.creation = CREATION_BINDABLE;
    selected.dynamic_stride = scene->path != PATH_OBJECT;
    struct shader fewer = scene->next.shader;
    fewer.inputs[0] = fewer.inputs[--fewer.input_count];
    struct pipeline bound = selected;
    bound.shader = case_add_shader(c, &fewer);
    add_pipeline(c, bound);
    add_set_input(c, &scene->next.layout);
    add_indices(c, 16, &(struct index_run){40, -1, 40}, 1);
    struct draw *draw = draw_sequences(scene, form);
    draw->tokens = tokens;
    draw->has_execution_set = true;
    const uint32_t index = case_add_pipeline(c, selected);
    case_insert_step(c, c->step_count - 1, STEP_EXECUTION_SET)->pipeline = index;
    add_pipeline(c, bound);
    scene_bind_buffers(scene, BIND_2, true);
    add_draw(c, (struct draw_args){.count = 6, .instances = 2});
}

void command_offer_dgc(struct suite *suite)
{
    static const char *const words[DGC_TOKENS_COUNT] = {
        [DGC_TOKENS_USUAL] = "usual",         [DGC_TOKENS_NO_VERTEX_BUFFER] = "no_vertex_buffer",
        [DGC_TOKENS_CONSTANTS] = "constants", [DGC_TOKENS_DRAW_COUNT] = "draw_count",
        [DGC_TOKENS_COUNTED] = "counted",     [DGC_TOKENS_DXGI] = "dxgi"};
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (const struct form *form = &forms[FORM_DGC]; form < forms + FORM_COUNT; form++) {
        for (uint32_t i = 2; i < 2U * (form->indexed ? DGC_TOKENS_COUNT : DGC_TOKENS_DXGI); i++)
            if ((scene = suite_case(suite, form_next_path(form, &turn), "tokens.%s.%s%s", words[i / 2], form->name,
                                    i % 2 ? ".preprocessed" : "")))
                with_tokens(scene, form, (enum dgc_tokens)(i / 2), i % 2);
        for (uint32_t i = 0; i < 4; i++)
            if ((scene = suite_case(suite, i % 2 ? PATH_OBJECT : PATH_DYNAMIC, "execution_set.%s.%s", words[i / 2],
                                    form->name)))
                with_execution_set(scene, form, (enum dgc_tokens)(i / 2));
    }
}
