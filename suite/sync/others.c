#include "suite/sync/others.h"

#include "common/model/part_rows.h"
#include "suite/scene/setup.h"

enum { WRITTEN_BYTES = 256, PAGES = 3 << 16 };

static void through_alias(struct scene *scene, enum copy_method method, enum sync sync)
{
    struct sequence sequence;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(scene->c, "A vertex buffer is rewritten through another VkBuffer over the same memory.");
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        sequence_draw(&sequence, &setup);
        case_add_step(scene->c, STEP_COPY)->copy =
            (struct copy){method, {sync}, sequence.spare_buffer, slot, .size = WRITTEN_BYTES, .through_alias = true};
        setup_set_draw_kind(&setup, slot + 1);
    }
    sequence_draw(&sequence, &setup);
}

static void with_pages(struct scene *scene, enum copy_method method)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct setup setup = sequence_open(&sequence, scene, &routes[scene->path], SLOTS);
    case_describe(c, "Between two draws, a sparse buffer %s.",
                  method == COPY_REBIND ? "is bound to the pages of another, which is drawn too" : "loses its pages");
    setup.slots[0].buffer.offset = PAGES * 2 / 3 - 4 * setup.slots[0].binding.stride;
    sequence_draw(&sequence, &setup);
    case_add_step(c, STEP_COPY)->copy = (struct copy){method, .source = method == COPY_REBIND ? 2 : 0};
    sequence_draw_kinds(&sequence, setup);
    c->buffers[0].memory = method == COPY_REBIND ? MEMORY_SPARSE_ALIASED : MEMORY_SPARSE_RESIDENT;
    c->buffers[2].memory = method == COPY_REBIND ? MEMORY_SPARSE_ALIASED : MEMORY_USUAL;
}

static void resubmitted_indices(struct scene *scene, uint32_t bits, enum draw_command command)
{
    struct test_case *c = scene->c;
    case_describe(c, "A command buffer rewrites its indices after it has drawn them, and is submitted again.");
    scene_add_dense(scene, 2, 1);
    scene_allocate(scene, 128, 1);
    scene_bind(scene);
    add_indices(c, bits, &(struct index_run){3, 2, 24}, 1);
    struct draw *draw = add_draw(c, (struct draw_args){24, 1});
    draw->indexed = true;
    draw->command = command;
    case_add_indices(c, case_add_index_list(c, bits), (struct index_run){100, -3, 24});
    case_add_step(c, STEP_COPY_INDICES)->copy.source = 1;
    case_add_step(c, STEP_SUBMIT_TWICE);
}

static void resubmitted_arguments(struct scene *scene, enum memory_kind kind)
{
    struct test_case *c = scene->c;
    case_describe(
        c, "Indirect arguments change between two submissions of one command buffer, and the device writes others.");
    c->argument_memory = kind;
    scene_add_dense(scene, 2, 2);
    scene_allocate(scene, 128, 2);
    scene_bind(scene);
    add_indices(c, 16, &(struct index_run){40, -3, 12}, 1);
    for (uint32_t i = 0; i < 4; i++) {
        struct draw *draw = add_draw(c, (struct draw_args){12, 2});
        draw->command = DRAW_INDIRECT;
        draw->indexed = i % 2;
        draw->resubmit_advance = i < 2 ? 5 + 40 * i : 0;
        draw->author = i < 2 ? BY_HOST : i == 2 ? BY_COPY : BY_DISPATCH;
    }
    case_add_step(c, STEP_SUBMIT_TWICE);
}

static void resumed_feedback(struct scene *scene)
{
    enum { DRAWS = 3, VERTICES = 7, RECORD_BYTES = 8 };
    struct test_case *c = scene->c;
    case_describe(c, "Transform feedback goes on across three draws, by its counter. A fourth draws what they wrote.");
    scene_binding(scene, 0, RECORD_BYTES, RATE_VERTEX);
    scene_attribute(scene, 0, 0, FORMAT_R32G32_UINT, 0);
    scene_read_stored(scene);
    scene_allocate(scene, 64, 1);
    const uint32_t written = case_add_buffer(c, 16 + DRAWS * VERTICES * RECORD_BYTES);
    scene_bind(scene);
    for (uint32_t i = 0; i < DRAWS; i++) {
        struct draw *draw = add_draw(c, (struct draw_args){VERTICES, 1, 40 - 15 * i});
        draw->writes_xfb = true;
        draw->resumes_xfb = i > 0;
        draw->xfb_buffer = written;
        draw->xfb_offset = 16 + i * VERTICES * RECORD_BYTES;
    }
    add_bind(c, BIND_1, 0, (struct bound_buffer){written, 16});
    add_draw(c, (struct draw_args){DRAWS * VERTICES, 1});
}

void sync_offer_others(struct suite *suite)
{
    static const struct {
        const char *name;
        enum copy_method method;
        enum sync sync;
    } aliases[] = {{"copy", COPY_TRANSFER, SYNC_BARRIER},
                   {"update", COPY_UPDATE, SYNC_MEMORY_BARRIER_2},
                   {"fill", COPY_FILL, SYNC_SEMAPHORE}};
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (uint32_t i = 0; i < COUNT_OF(aliases); i++)
        if ((scene = suite_case(suite, next_path(&turn), "alias.%s", aliases[i].name)))
            through_alias(scene, aliases[i].method, aliases[i].sync);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path += 2) {
        if ((scene = suite_case(suite, path, "pages.rebound")))
            with_pages(scene, COPY_REBIND);
        if ((scene = suite_case(suite, path, "pages.unbound")))
            with_pages(scene, COPY_UNBIND);
        if ((scene = suite_case(suite, path, "feedback_resumed")))
            resumed_feedback(scene);
    }
    for (uint32_t bits = 8; bits <= 32; bits *= 2)
        for (uint32_t indirect = 0; indirect < 2; indirect++)
            if ((scene = suite_case(suite, next_path(&turn), "resubmitted.uint%u.%s", bits,
                                    indirect ? "indirect" : "direct")))
                resubmitted_indices(scene, bits, indirect ? DRAW_INDIRECT : DRAW_DIRECT);
    for (enum memory_kind kind = 0; kind <= MEMORY_SPARSE; kind++)
        if (table_word(&options_table, "argumentMemory", kind) &&
            (scene = suite_case(suite, next_path(&turn), "resubmitted.arguments.%s",
                                table_word(&options_table, "argumentMemory", kind))))
            resubmitted_arguments(scene, kind);
}
