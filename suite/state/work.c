#include "suite/state/work.h"

#include "suite/scene/setup.h"

enum { HIGH_BINDING = 5, COPIED_BYTES = 256 };

struct work;
typedef void work_recorder(struct sequence *sequence, const struct setup *setup, const struct work *work);

struct work {
    const char *name;
    work_recorder *record;
    uint32_t choice; /* the recorder's own */
};

static void single_step(struct sequence *sequence, const struct setup *setup, const struct work *work)
{
    (void)setup;
    case_add_step(sequence->c, (enum step_kind)work->choice);
}

/* Into a buffer that no draw reads. */
static void unrelated_copy(struct sequence *sequence, const struct setup *setup, const struct work *work)
{
    case_add_step(sequence->c, STEP_COPY)->copy = (struct copy){.method = (enum copy_method)work->choice,
                                                                .source = setup->slots[1].buffer.buffer,
                                                                .target = sequence->spare_buffer,
                                                                .size = COPIED_BYTES};
}

static void indirect_draw(struct sequence *sequence, const struct setup *setup, const struct work *work)
{
    struct setup other = *setup;
    (void)work;
    other.command = DRAW_INDIRECT;
    other.indexed = !setup->indexed;
    other.record = (struct draw_args){.count = 3, .instances = 2, .first = 9, .vertex_offset = 1};
    sequence_draw(sequence, &other);
}

/* A driver that returns early from such a draw must not have marked the state as sent. */
static void empty_draw(struct sequence *sequence, const struct setup *setup, const struct work *work)
{
    const struct setup empty = setup_with(sequence, setup, ALL_SLOTS, (enum setup_field)work->choice, 0);
    sequence_draw(sequence, &empty);
}

static const struct work works[] = {
    {"clear_attachment", single_step, STEP_CLEAR_ATTACHMENT},
    {"next_pass", single_step, STEP_BEGIN_PASS},
    {"clear_image", single_step, STEP_CLEAR_IMAGE},
    {"blit_image", single_step, STEP_BLIT_IMAGE},
    {"copy_image", single_step, STEP_COPY_IMAGE},
    {"push_constants", single_step, STEP_PUSH_CONSTANTS},
    {"copy_buffer", unrelated_copy, COPY_TRANSFER},
    {"update_buffer", unrelated_copy, COPY_UPDATE},
    {"dispatch", unrelated_copy, COPY_COMPUTE},
    {"indirect_draw", indirect_draw},
    {"no_vertices", empty_draw, SETUP_VERTICES},
    {"no_instances", empty_draw, SETUP_INSTANCES},
};

/* Binding 0, a higher one, both rates and an index buffer. */
static struct setup open_live_state(struct sequence *sequence, struct scene *scene, const struct route *route)
{
    struct setup setup = sequence_open(sequence, scene, route, SLOTS);
    setup_set(sequence, &setup, 2, SETUP_NUMBER, HIGH_BINDING - 2);
    return setup;
}

static void between_draws(struct sequence *sequence, struct setup setup, const struct work *work)
{
    /* The direct indexed draw shows that the offset of the index buffer survives too. */
    const uint32_t lists[2] = {setup.index_list, sequence_add_index_list(sequence)};
    sequence->c->index_lists[lists[1]].offset = 8;
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        setup_set_draw_kind(&setup, kind);
        setup.index_list = lists[setup.indexed && setup.command == DRAW_DIRECT];
        sequence_draw(sequence, &setup);
        work->record(sequence, &setup, work);
        sequence_draw(sequence, &setup);
    }
}

static void move_buffer(struct setup *setup, uint32_t slot)
{
    struct bound_buffer *buffer = &setup->slots[slot].buffer;
    buffer->offset += buffer->buffer == NONE ? 0 : 4;
}

/* The state has not yet reached the device when the work comes: at first all of it, then one buffer at a time. */
static void before_draws(struct sequence *sequence, struct setup setup, const struct work *work)
{
    case_add_step(sequence->c, STEP_BEGIN_PASS);
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        setup_set_draw_kind(&setup, kind);
        sequence_prepare(sequence, &setup, false);
        work->record(sequence, &setup, work);
        sequence_draw(sequence, &setup);
        move_buffer(&setup, kind % SLOTS);
    }
}

/* A driver may take the same values for redundant, or send only the one buffer that is new. */
static void bound_again(struct sequence *sequence, struct setup setup, const struct work *work)
{
    for (uint32_t slot = 0; slot <= SLOTS; slot++) {
        work->record(sequence, &setup, work);
        if (slot == SLOTS)
            sequence_prepare(sequence, &setup, true);
        else
            move_buffer(&setup, slot);
        sequence_draw(sequence, &setup);
    }
}

enum timing { BETWEEN_DRAWS, BEFORE_DRAWS, IN_DYNAMIC_RENDERING, WITH_DIVISORS, TIMING_COUNT };

static const char *const timing_names[TIMING_COUNT] = {[BETWEEN_DRAWS] = "between",
                                                       [BEFORE_DRAWS] = "before",
                                                       [IN_DYNAMIC_RENDERING] = "rendering",
                                                       [WITH_DIVISORS] = "divisor"};

static void other_work(struct scene *scene, const struct route *route, const struct work *work, enum timing timing)
{
    static const char *const sentences[TIMING_COUNT] = {[BETWEEN_DRAWS] = "between draws",
                                                        [BEFORE_DRAWS] = "between the binds and the first draw",
                                                        [IN_DYNAMIC_RENDERING] =
                                                            "before and between draws with dynamic rendering",
                                                        [WITH_DIVISORS] = "before and between draws with divisors"};
    struct sequence sequence;
    struct setup setup = open_live_state(&sequence, scene, route);
    case_describe(scene->c, "Vertex input state must survive other work (%s) %s.", work->name, sentences[timing]);
    scene->c->dynamic_rendering = timing == IN_DYNAMIC_RENDERING;
    if (timing == WITH_DIVISORS) {
        setup_set(&sequence, &setup, 0, SETUP_DIVISOR, 3);
        setup_set(&sequence, &setup, 1, SETUP_DIVISOR, 2);
    }
    if (timing != BETWEEN_DRAWS)
        before_draws(&sequence, setup, work);
    if (timing != BEFORE_DRAWS) {
        between_draws(&sequence, setup, work);
        bound_again(&sequence, setup, work);
    }
}

/* State that the ordinary setup lacks, and that a driver must put back as well. */
static const struct burden {
    const char *name;
    uint32_t slots;
    uint32_t slot; /* that gets the setting */
    struct setting setting;
    bool robust;
} burdens[] = {
    {"sizes", SLOTS, ALL_SLOTS, {SETUP_SIZE, 3}, true},
    {"null_buffer", SLOTS, 0, {SETUP_BUFFER, NULL_BUFFER}},
    {"only_null_buffer", 1, 0, {SETUP_BUFFER, NULL_BUFFER}},
    {"last_null_buffer", SLOTS, SLOTS - 1, {SETUP_BUFFER, NULL_BUFFER}},
    {"zero_stride", SLOTS, 0, {SETUP_STRIDE, 0}},
    {"zero_divisor", SLOTS, 0, {SETUP_DIVISOR, 0}},
    {"highest_bindings", SLOTS, ALL_SLOTS, {SETUP_NUMBER, HIGHEST_NUMBERS}},
    {"sixteen_bindings", 16, 0, {SETUP_NONE}},
};

static void burdened_work(struct scene *scene, const struct work *work, const struct burden *burden)
{
    struct sequence sequence;
    const struct setup ordinary = sequence_open(&sequence, scene, &routes[scene->path], burden->slots);
    const struct setup setup =
        setup_with(&sequence, &ordinary, burden->slot, burden->setting.field, burden->setting.value);
    case_describe(scene->c, "Less common vertex input state (%s) must survive other work (%s).", burden->name,
                  work->name);
    if (burden->robust)
        case_enable(scene->c, CAP_ROBUST2);
    /* What a driver might put back in its place. */
    sequence_draw(&sequence, &ordinary);
    between_draws(&sequence, setup, work);
    before_draws(&sequence, setup, work);
}

static void offer_burdened_work(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (const struct work *work = works; work < works + COUNT_OF(works); work++)
        for (const struct burden *burden = burdens; burden < burdens + COUNT_OF(burdens); burden++)
            if ((scene = suite_case(suite, path, "work.%s.%s", work->name, burden->name)))
                burdened_work(scene, work, burden);
}

static bool is_offered(uint32_t route, enum timing timing)
{
    if (route >= PATH_COUNT)
        return timing == BETWEEN_DRAWS && routes[route].bound_strides && routes[route].dynamic_input;
    /* Shader objects always use dynamic rendering. */
    return timing != IN_DYNAMIC_RENDERING || route != PATH_OBJECT;
}

static void offer_other_work(struct suite *suite, uint32_t route)
{
    for (const struct work *work = works; work < works + COUNT_OF(works); work++) {
        for (enum timing timing = BETWEEN_DRAWS; timing < TIMING_COUNT; timing++) {
            struct scene *scene = NULL;
            if (is_offered(route, timing) && (scene = suite_case(suite, routes[route].path, "work.%s.%s%s", work->name,
                                                                 timing_names[timing], routes[route].suffix)))
                other_work(scene, &routes[route], work, timing);
        }
    }
}

/*
 * A and B draw two meshes, a draws the first with other parameters, i does so indirectly and c clears. What stands in
 * brackets goes into a secondary command buffer.
 */
static const struct script {
    const char *name;
    const char *steps;
} scripts[] = {
    {"same_mesh", "A(A)A"},
    {"other_mesh", "A(B)A(B)B"},
    {"other_parameters", "A(a)A"},
    {"two_in_a_row", "(A)(B)(A)(A)B"},
    {"two_meshes_inside", "(ABA)B(AB)A"},
    {"ends_indirect", "A(Ai)A(i)(A)"},
    {"only_clears", "A(c)A"},
    {"clears_inside", "(AcA)B"},
    {"empty", "A()A"},
};

static void run_script(struct sequence *sequence, const struct setup *a, const char *steps)
{
    const struct setup b = setup_with_other_vertices(sequence, a);
    struct setup moved = *a;
    moved.record = (struct draw_args){.count = 3, .instances = 2, .first = 9, .vertex_offset = 1};
    for (const char *step = steps; *step; step++) {
        moved.command = *step == 'i' ? DRAW_INDIRECT : DRAW_DIRECT;
        if (*step == '(' || *step == ')')
            case_add_step(sequence->c, *step == '(' ? STEP_BEGIN_SECONDARY : STEP_END_SECONDARY);
        else if (*step == 'c')
            case_add_step(sequence->c, STEP_CLEAR_ATTACHMENT);
        else
            sequence_draw(sequence, *step == 'A' ? a : *step == 'B' ? &b : &moved);
    }
}

static void secondaries(struct scene *scene, const struct script *script, enum timing timing)
{
    struct sequence sequence;
    struct setup setup = open_live_state(&sequence, scene, &routes[scene->path]);
    case_describe(scene->c, "Secondary command buffers (%s), plain and indexed. Each buffer binds all it needs anew.",
                  script->name);
    scene->c->dynamic_rendering = timing == IN_DYNAMIC_RENDERING;
    if (timing == WITH_DIVISORS)
        setup_set(&sequence, &setup, 1, SETUP_DIVISOR, 2);
    run_script(&sequence, &setup, script->steps);
    setup.indexed = true;
    run_script(&sequence, &setup, script->steps);
}

static void offer_secondaries(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (const struct script *script = scripts; script < scripts + COUNT_OF(scripts); script++) {
        if (path != PATH_OBJECT && (scene = suite_case(suite, path, "secondary.%s.render_pass", script->name)))
            secondaries(scene, script, BETWEEN_DRAWS);
        if ((scene = suite_case(suite, path, "secondary.%s.rendering", script->name)))
            secondaries(scene, script, IN_DYNAMIC_RENDERING);
    }
    if ((scene = suite_case(suite, path, "secondary.%s.divisor", scripts[1].name)))
        secondaries(scene, &scripts[1], WITH_DIVISORS);
}

void state_offer_work(struct suite *suite)
{
    for (uint32_t route = 0; route < ROUTE_COUNT; route++)
        offer_other_work(suite, route);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        offer_burdened_work(suite, path);
        offer_secondaries(suite, path);
    }
}
