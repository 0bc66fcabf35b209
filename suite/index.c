/* Index buffers as real buffers. */
#include "suite/catalog/families.h"
#include "suite/scene/forms.h"
#include "suite/scene/words.h"

enum { LENGTH = 48, VERTICES = 256, INSTANCES = 2, LEAD = 16 };

static const char *const bind_words[] = {"bind", "bind2", "bind3"};
static const char *const writer_words[] = {"copy", "update", "dispatch"};

/* LENGTH different indices, none of them 0, that do not start their buffer. */
static uint32_t add_list(struct scene *scene, uint32_t bits)
{
    const uint32_t list = case_add_index_list(scene->c, bits);
    case_add_indices(scene->c, list, (struct index_run){200 - 2 * list, -4, LENGTH / 2});
    case_add_indices(scene->c, list, (struct index_run){1 + 2 * list, 4, LENGTH / 2});
    scene->c->index_lists[list].offset = LEAD;
    return list;
}

static uint32_t start(struct scene *scene, const struct form *form, uint32_t bits)
{
    describe_both_rates(scene, VERTICES, INSTANCES);
    form_bind(scene, form);
    return add_list(scene, bits);
}

/* In indices. A count of 0 binds up to the end. */
static void bind(struct scene *scene, uint32_t list, enum index_command command, uint32_t first, uint32_t count)
{
    const uint32_t size = scene->c->index_lists[list].bits / 8;
    case_add_step(scene->c, STEP_INDICES)->indices =
        (struct index_bind){list, command, .offset = first * size, .size = (uint64_t)count * size, .sized = count != 0};
}

static struct draw *draw(struct scene *scene, const struct form *form, uint32_t first, uint32_t count)
{
    return form_draw_one(
        scene, form, (struct draw_args){.count = count, .instances = INSTANCES, .first = first, .vertex_offset = 5});
}

static void ranges(struct scene *scene, const struct form *form, enum index_command command, uint32_t bits)
{
    case_describe(
        scene->c,
        "Binds of one index buffer differ only in offset or size, and each range is drawn to its last index.");
    const uint32_t list = start(scene, form, bits);
    const uint32_t ranges[][2] = {{0, 0}, {1, 0}, {7, 9}, {7, 30}, {7, 1}, {LENGTH - 1, 0}, {0, LENGTH}};
    for (uint32_t i = 0; i < COUNT_OF(ranges); i++) {
        const uint32_t count = ranges[i][1] ? ranges[i][1] : LENGTH - ranges[i][0];
        /* The plain command must undo the size of the one before. */
        bind(scene, list, ranges[i][1] || !i ? command : INDICES_1, ranges[i][0],
             command == INDICES_1 ? 0 : ranges[i][1]);
        draw(scene, form, count / 3, count - count / 3);
    }
}

static void other_types(struct scene *scene, const struct form *form, uint32_t narrow)
{
    case_describe(scene->c, "Binds of the same bytes differ only in the index type.");
    const uint32_t list = start(scene, form, 32);
    for (uint32_t i = 0; i < 4; i++) {
        case_add_step(scene->c, STEP_INDICES)->indices = (struct index_bind){list, .bits = i % 2 ? narrow : 32};
        draw(scene, form, 4, 20);
    }
}

enum excess { PAST_BUFFER, PAST_SIZE, PAST_ADDRESS_RANGE, FAR_FIRST, EXCESS_COUNT };

static void out_of_range(struct scene *scene, const struct form *form, uint32_t bits, enum excess excess)
{
    case_describe(scene->c, "Under robustBufferAccess2, an index outside the bound range reads as 0.");
    case_enable(scene->c, CAP_ROBUST2);
    const uint32_t list = start(scene, form, bits);
    const uint32_t sizes[] = {32, 12, 32};
    for (uint32_t i = 0; i < COUNT_OF(sizes); i++) {
        const bool sized = excess == PAST_SIZE || excess == PAST_ADDRESS_RANGE;
        bind(scene, list, sized ? (enum index_command)excess : INDICES_1, sized ? 4 : LENGTH - sizes[i],
             sized ? sizes[i] : 0);
        if (excess != FAR_FIRST) {
            draw(scene, form, 8, 20);
            draw(scene, form, sizes[i] - 1, 3);
            draw(scene, form, sizes[i], 3);
        } else {
            /* Each wraps back into range, in indices or in bytes, if the bind's offset is added in 32 bits. */
            draw(scene, form, UINT32_MAX - 4 - i, 3);
            draw(scene, form, (1U << (31 - i % 2)) + 1, 3);
        }
    }
}

static void wholly_outside(struct scene *scene, const struct form *form, uint32_t bits)
{
    case_describe(
        scene->c,
        "Under robustBufferAccess2, a draw wholly outside an index buffer that is bound at offset 0 reads zeros.");
    case_enable(scene->c, CAP_ROBUST2);
    const uint32_t list = start(scene, form, bits);
    const uint32_t firsts[] = {0, LENGTH, LENGTH + 1, 1U << 16, 1U << 30, (1U << 31) + 1, UINT32_MAX - 100};
    scene->c->index_lists[list].offset = 0;
    bind(scene, list, INDICES_1, 0, 0);
    for (uint32_t i = 0; i < COUNT_OF(firsts); i++)
        draw(scene, form, firsts[i], 6);
}

static void null_buffer(struct scene *scene, const struct form *form, enum index_command command)
{
    case_describe(scene->c, "Every index of a null buffer reads as 0, before and after a real one.");
    case_enable(scene->c, CAP_ROBUST2);
    const uint32_t list = start(scene, form, 16);
    for (uint32_t i = 0; i < 2; i++) {
        case_add_step(scene->c, STEP_INDICES)->indices = (struct index_bind){NONE, command, i ? 16 : 32};
        draw(scene, form, 3 * i, 6);
        bind(scene, list, command, 0, 0);
        draw(scene, form, 3 * i, 6);
    }
}

static void rewritten(struct scene *scene, uint32_t bits, enum copy_method method, enum sync sync)
{
    case_describe(scene->c, "The device rewrites the indices after they are bound, before and between draws.");
    const uint32_t list = start(scene, &forms[FORM_INDEXED], bits);
    bind(scene, list, INDICES_1, 0, 0);
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t source = add_list(scene, bits);
        if (i == 2) {
            case_add_step(scene->c, STEP_SUBMIT);
            scene_bind(scene);
            bind(scene, list, INDICES_1, 0, 0);
        }
        case_add_step(scene->c, STEP_COPY_INDICES)->copy = (struct copy){method, {sync}, source, list};
        draw(scene, &forms[FORM_INDEXED], 2, 40);
        draw(scene, &forms[BASIC_FORMS - 1], 2, 40);
    }
}

static void among_vertices(struct scene *scene, const struct form *form, uint32_t bits)
{
    case_describe(scene->c, "One VkBuffer holds both the vertices and the indices.");
    const uint32_t list = start(scene, form, bits);
    struct index_list *indices = &scene->c->index_lists[list];
    indices->in_vertex_buffer = true;
    indices->vertex_buffer = scene->next.buffers[0].buffer;
    indices->offset = 1700;
    bind(scene, list, INDICES_1, 0, 0);
    draw(scene, form, 1, LENGTH - 1);
}

static void tokens(struct scene *scene, uint32_t bits, bool preprocessed)
{
    const struct form *form = &forms[FORM_DGC + 1];
    case_describe(scene->c, "Generated commands bind an index buffer of their own, and the one before is bound again.");
    const uint32_t bound = start(scene, form, bits == 16 ? 32 : 16);
    const uint32_t token = add_list(scene, bits);
    for (uint32_t i = 0; i < 2; i++) {
        bind(scene, bound, INDICES_1, 0, 0);
        draw(scene, form, 3, 30);
        struct draw *generated = draw(scene, form, 3, 30);
        generated->has_index_token = true;
        generated->token_list = token;
        generated->preprocessed = preprocessed;
    }
}

static void offer_for_form(struct suite *suite, const struct form *form, uint32_t bits, uint32_t *turn)
{
    static const char *const excess_words[EXCESS_COUNT] = {[PAST_BUFFER] = "past_buffer",
                                                           [PAST_SIZE] = "past_size",
                                                           [PAST_ADDRESS_RANGE] = "past_address_range",
                                                           [FAR_FIRST] = "far_first"};
    struct scene *scene = NULL;
    for (enum index_command command = INDICES_1; command <= INDICES_3; command++) {
        if ((scene = suite_case(suite, form_next_path(form, turn), "range.%s.uint%u.%s", bind_words[command], bits,
                                form->name)))
            ranges(scene, form, command, bits);
        if (bits == 16 &&
            (scene = suite_case(suite, form_next_path(form, turn), "null.%s.%s", bind_words[command], form->name)))
            null_buffer(scene, form, command);
    }
    for (enum excess excess = 0; excess < EXCESS_COUNT; excess++)
        if ((scene = suite_case(suite, form_next_path(form, turn), "outside.%s.uint%u.%s", excess_words[excess], bits,
                                form->name)))
            out_of_range(scene, form, bits, excess);
    if (bits < 32 && (scene = suite_case(suite, form_next_path(form, turn), "retyped.uint%u.%s", bits, form->name)))
        other_types(scene, form, bits);
    if ((scene = suite_case(suite, form_next_path(form, turn), "among_vertices.uint%u.%s", bits, form->name)))
        among_vertices(scene, form, bits);
}

static bool is_tested(const struct form *form)
{
    return form->indexed && !form->shared_vertex_offset && (form->command != DRAW_INDIRECT || !form->several);
}

void family_index(struct suite *suite)
{
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (uint32_t bits = 8; bits <= 32; bits *= 2) {
        for (const struct form *form = forms; form < forms + FORM_COUNT; form++)
            if (is_tested(form))
                offer_for_form(suite, form, bits, &turn);
        for (uint32_t i = 0; i < COUNT_OF(writer_words) * SYNC_WORD_COUNT; i++)
            if ((scene = suite_case(suite, next_path(&turn), "rewritten.uint%u.%s.%s", bits, writer_words[i % 3],
                                    sync_words[i / 3])))
                rewritten(scene, bits, (enum copy_method)(i % 3), (enum sync)(i / 3));
        for (uint32_t early = 0; early < 2; early++)
            if ((scene = suite_case(suite, form_next_path(&forms[FORM_DGC], &turn), "token.uint%u%s", bits,
                                    early ? ".preprocessed" : "")))
                tokens(scene, bits, early);
    }
    for (uint32_t bits = 8; bits <= 32; bits *= 2)
        for (const struct form *form = forms; form < forms + FORM_COUNT; form++)
            if (is_tested(form) && (scene = suite_case(suite, form_next_path(form, &turn),
                                                       "outside.whole_draw.uint%u.%s", bits, form->name)))
                wholly_outside(scene, form, bits);
}
