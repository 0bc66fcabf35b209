#include "suite/pairs/samples.h"

#include "common/model/part_rows.h"

enum { STRIDE = 144, VERTICES = 12, INPUTS_OF_A_SHADER = 8 };

struct sample sample_start(const struct step_row *draw)
{
    struct sample sample = {0};
    step_start(draw, &sample.draw);
    return sample;
}

static struct item item_of_sample(const struct sample *sample, enum subject subject)
{
    if (subject == OF_DRAW)
        return step_item(&sample->draw);
    return subject == OF_PIPELINE ? item_of(&pipeline_table, &sample->pipeline, NULL)
                                  : item_of(&input_table, &sample->inputs[subject == OF_NEIGHBOUR], NULL);
}

/* The catalog spreads `feeds` over all cases, and a stand-in needs a buffer of its own. */
static bool is_left_out(const struct field *field, enum subject subject)
{
    return (subject == OF_INPUT || subject == OF_NEIGHBOUR) && (field->at.offset == offsetof(struct input, feeds) ||
                                                                field->at.offset == offsetof(struct input, stands_for));
}

void sample_find_options(const struct sample *sample, enum subject subject, struct options_of_sample *options)
{
    const struct item item = item_of_sample(sample, subject);
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        const uint32_t values = field->type == TYPE_FLAG ? 2 : field->type == TYPE_CHOICE ? field->choice_count : 0;
        for (uint32_t value = 1; value < values && !is_left_out(field, subject); value++) {
            if (options->count == MAX_OPTIONS)
                fatal("a sample has more than %d options", MAX_OPTIONS);
            if (field->type == TYPE_FLAG || field_word(field, value))
                options->items[options->count++] = (struct option){subject, field, value};
        }
    }
}

void sample_set(struct sample *sample, const struct option *option)
{
    field_set(option->field, item_of_sample(sample, option->subject), option->value);
}

struct sampler sampler_open(struct scene *scene)
{
    struct sampler sampler = {scene};
    state_reset(&sampler.state);
    scene->next = (struct draw_state){0};
    for (uint32_t i = 0; i < 2; i++)
        scene->next.buffers[i].buffer = case_add_buffer(scene->c, 4 * VERTICES * STRIDE);
    case_add_indices(scene->c, case_add_index_list(scene->c, 16), (struct index_run){2 * VERTICES, -1, 2 * VERTICES});
    return sampler;
}

static struct step *add_step(struct sampler *sampler, struct step step)
{
    struct step *added = case_add_step(sampler->scene->c, step.kind);
    *added = step;
    state_apply(&sampler->state, sampler->scene->c, added);
    return added;
}

static void complete_pipeline(struct pipeline *pipeline)
{
    if ((pipeline->grouping || pipeline->misleading_libraries) && pipeline->build == BUILD_MONOLITHIC)
        pipeline->build = BUILD_FAST_LINKED;
    if (pipeline->creation == CREATION_LINKED_STAGES && pipeline->build == BUILD_MONOLITHIC)
        pipeline->build = BUILD_OBJECTS;
    pipeline->dynamic_topology |= pipeline->topology == TOPOLOGY_ABSENT;
    pipeline->dynamic_restart |= pipeline->topology == TOPOLOGY_ABSENT;
}

static void set_state(struct sampler *sampler, struct pipeline pipeline)
{
    struct scene *scene = sampler->scene;
    const struct state *state = &sampler->state;
    const uint32_t layout = case_add_layout(scene->c, &scene->next.layout);
    pipeline.shader = case_add_shader(scene->c, &scene->next.shader);
    pipeline.layout = pipeline_has_dynamic_input(&pipeline) ? NONE : layout;
    const uint32_t index = case_add_pipeline(scene->c, pipeline);
    if (state->pipeline != index)
        add_step(sampler, (struct step){STEP_PIPELINE, .pipeline = index});
    if (pipeline_has_dynamic_input(&pipeline) && state->dynamic_layout != layout)
        add_step(sampler, (struct step){STEP_SET_INPUT, .layout = layout});
    if (pipeline.dynamic_topology && (!state->topology.is_set || state->topology.value != pipeline_topology(&pipeline)))
        add_step(sampler, (struct step){STEP_TOPOLOGY, .topology = pipeline_topology(&pipeline)});
    if (pipeline.dynamic_restart && (!state->restart.is_set || state->restart.value != pipeline.restart))
        add_step(sampler, (struct step){STEP_RESTART, .restart = pipeline.restart});
    const bool lacks_stride = pipeline_has_dynamic_stride(&pipeline) && state->bindings[0].setter == SETTER_NONE;
    const uint32_t stride = lacks_stride ? STRIDE : 0;
    if (lacks_stride || !state->bindings[0].bound)
        add_step(sampler, (struct step){STEP_BIND, .bind = {lacks_stride ? BIND_2 : BIND_1,
                                                            0,
                                                            2,
                                                            {{0, .stride = stride, .strided = lacks_stride},
                                                             {1, .stride = stride, .strided = lacks_stride}}}});
    if (!state->has_indices)
        add_step(sampler, (struct step){STEP_INDICES});
}

static void start_layout(struct scene *scene)
{
    scene->next.shader.input_count = 0;
    scene->next.shader.spirv = SPIRV_USUAL;
    scene->next.layout.binding_count = scene->next.layout.attribute_count = 0;
    scene_binding(scene, 0, STRIDE, RATE_VERTEX);
    scene_binding(scene, 1, STRIDE, RATE_INSTANCE);
}

static void add_draw_of(struct sampler *sampler, struct step step)
{
    struct draw *draw = &step.draw;
    draw->has_index_token = draw->tokens == DGC_TOKENS_DXGI;
    draw->indexed |= draw->has_index_token;
    draw->counter_stride = draw->command == DRAW_BYTE_COUNT ? 4 : 0;
    draw->record_count = draw_is_single(draw) ? 1 : 2;
    draw->stored_count = draw->command == DRAW_INDIRECT_COUNT ? draw->record_count : 0;
    for (uint32_t i = 0; i < draw->record_count; i++)
        draw->records[i] = (struct draw_args){
            VERTICES, 2, i * VERTICES, draw->indexed ? 3 : 0,
            .token = {0, draw->command == DRAW_DGC ? 16 : 0, .stride = draw->command == DRAW_DGC ? STRIDE : 0}};
    add_step(sampler, step);
}

static void draw_inputs(struct sampler *sampler)
{
    set_state(sampler, (struct pipeline){0});
    add_draw_of(sampler, (struct step){STEP_DRAW});
    sampler->inputs = 0;
}

/* It gets the shape that its forms need. */
static void add_input(struct sampler *sampler, struct input input)
{
    struct scene *scene = sampler->scene;
    const bool is_array = input.dynamic_index || input.declaration == DECLARE_SPEC_LENGTH ||
                          input.load == LOAD_LOGICAL || input.load == LOAD_LOOP;
    input.type = input.use == USE_NARROW ? F16 : input.use == USE_TRANSPOSE ? F32 : U32;
    input.rows = input.skipped_rows ? 4 : 2;
    input.columns = input.use == USE_TRANSPOSE ? 2 : 0;
    input.length = is_array ? 2 - input.columns / 2 : 0;
    input.location = 2 * sampler->inputs++;
    for (uint32_t i = 0; i < input_vector_count(&input); i++)
        scene_attribute(scene, input.location + i, i,
                        input.type == U32 ? FORMAT_R32G32B32A32_UINT : FORMAT_R16G16B16A16_SFLOAT, 8 * input.location);
    scene_input(scene, input);
    scene->next.shader.reads_indices = true;
    if (input.declaration == DECLARE_SEMANTIC || input.load == LOAD_LOGICAL)
        scene->next.shader.spirv = SPIRV_1_4;
}

void sampler_add(struct sampler *sampler, struct sample sample, enum subject subject)
{
    struct scene *scene = sampler->scene;
    if (!sampler->inputs)
        start_layout(scene);
    if (subject == OF_INPUT) {
        add_input(sampler, sample.inputs[0]);
        add_input(sampler, sample.inputs[1]);
        if (sampler->inputs == INPUTS_OF_A_SHADER)
            draw_inputs(sampler);
        return;
    }
    complete_pipeline(&sample.pipeline);
    sample.pipeline.dynamic_stride |= sample.draw.draw.command == DRAW_DGC;
    /* Neighbouring pipelines differ in an offset, so that one which stays bound shows. */
    scene_attribute(scene, 0, 0, FORMAT_R16G16_SINT,
                    4 * (((uint32_t)sample.pipeline.build + sample.pipeline.topology + sample.pipeline.creation +
                          sample.pipeline.grouping) %
                         3));
    scene_attribute(scene, 1, 1, FORMAT_R32_UINT, 0);
    scene_read_stored(scene);
    set_state(sampler, sample.pipeline);
    add_draw_of(sampler, sample.draw);
}

void sampler_close(struct sampler *sampler)
{
    if (sampler->inputs)
        draw_inputs(sampler);
}
