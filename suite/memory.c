/* Each kind of memory and usage that a vertex buffer may have, and each way to write to it. */
#include "common/model/part_rows.h"
#include "suite/catalog/families.h"
#include "suite/scene/setup.h"
#include "suite/scene/words.h"

static const char *const kind_words[MEMORY_KIND_COUNT] = {[MEMORY_USUAL] = "usual",
                                                          [MEMORY_HOST_COHERENT] = "host_coherent",
                                                          [MEMORY_HOST_CACHED] = "host_cached",
                                                          [MEMORY_HOST_INCOHERENT] = "host_incoherent",
                                                          [MEMORY_HOST_LOCAL] = "host_local",
                                                          [MEMORY_HOST_POINTER] = "host_pointer",
                                                          [MEMORY_LAST_TYPE] = "last_type",
                                                          [MEMORY_DEDICATED] = "dedicated",
                                                          [MEMORY_BOUND_2] = "bound2",
                                                          [MEMORY_IMPORTED] = "imported",
                                                          [MEMORY_DMA_BUF] = "dma_buf",
                                                          [MEMORY_CAPTURE_REPLAY] = "capture_replay",
                                                          [MEMORY_LOW_PRIORITY] = "low_priority",
                                                          [MEMORY_ZEROED] = "zeroed",
                                                          [MEMORY_OTHER_QUEUE] = "other_queue",
                                                          [MEMORY_SPARSE] = "sparse",
                                                          [MEMORY_SPARSE_ALIASED] = "sparse_aliased",
                                                          [MEMORY_SPARSE_RESIDENT] = "sparse_resident",
                                                          [MEMORY_DESCRIPTORS] = "descriptors"};
static const char *const usage_words[USAGE_COUNT] = {
    [USAGE_NEEDED] = "needed", [USAGE_LEAST] = "least", [USAGE_ALL] = "all", [USAGE_FLAGS_2] = "flags2"};
static const char *const method_words[COPY_METHOD_COUNT] = {[COPY_TRANSFER] = "transfer",
                                                            [COPY_UPDATE] = "update",
                                                            [COPY_COMPUTE] = "compute",
                                                            [COPY_TRANSFER_2] = "transfer2",
                                                            [COPY_THROUGH_IMAGE] = "through_image",
                                                            [COPY_INDIRECT] = "indirect_copy",
                                                            [COPY_COMPUTE_INDIRECT] = "indirect_dispatch",
                                                            [COPY_COMPUTE_BASE] = "dispatch_base",
                                                            [COPY_COMPUTE_OBJECT] = "compute_object",
                                                            [COPY_FILL] = "fill",
                                                            [COPY_ON_CONDITION] = "on_condition",
                                                            [COPY_MEMORY] = "copy_memory",
                                                            [COPY_UPDATE_MEMORY] = "update_memory",
                                                            [COPY_FILL_MEMORY] = "fill_memory",
                                                            [COPY_HOST] = "host"};

enum { PAGE = 1 << 16, REWRITTEN_BYTES = 2048 + 36 };

static struct setup start(struct sequence *sequence, struct scene *scene, enum memory_kind kind)
{
    const struct setup setup = sequence_open(sequence, scene, &routes[scene->path], SLOTS);
    for (uint32_t i = 0; i < SLOTS; i++)
        scene->c->buffers[i].memory = kind;
    return setup;
}

static void across_pages(struct scene *scene, enum memory_kind kind)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, kind);
    case_describe(scene->c,
                  "Attributes lie across the boundaries of 64 KiB pages, and the indices in the same buffer.");
    /* Element 3 of each slot has a word on either side. */
    for (uint32_t i = 0; i < SLOTS; i++) {
        struct input_slot *slot = &setup.slots[i];
        slot->buffer.offset = (i + 1) * PAGE - 4 - 3 * slot->binding.stride - slot->attribute.offset;
    }
    struct index_list *indices = &scene->c->index_lists[setup.index_list];
    indices->in_vertex_buffer = kind != MEMORY_SPARSE_RESIDENT;
    indices->offset = indices->in_vertex_buffer ? 2 * PAGE - 8 : 0;
    sequence_draw_kinds(&sequence, setup);
}

static void to_the_end(struct scene *scene, enum memory_kind kind)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, kind);
    case_describe(scene->c, "Under robustBufferAccess2 a buffer ends at its own size, whatever memory lies behind.");
    case_enable(scene->c, CAP_ROBUST2);
    setup.slots[0].buffer.offset = 4096 - 4 * setup.slots[0].binding.stride;
    sequence_draw(&sequence, &setup);
    for (uint32_t i = 0; i < scene->c->buffer_count; i++)
        scene->c->buffers[i].size = 4096;
}

static void with_usage(struct scene *scene, enum memory_kind kind, enum buffer_usage usage)
{
    struct sequence sequence;
    const struct setup setup = start(&sequence, scene, kind);
    case_describe(scene->c, "The vertex buffers have another usage, by which drivers choose their caching.");
    for (uint32_t i = 0; i < SLOTS; i++)
        scene->c->buffers[i].usage = usage;
    sequence_draw_kinds(&sequence, setup);
}

static void add_write(struct sequence *sequence, uint32_t slot, enum copy_method method, enum sync sync)
{
    const uint64_t source_offset = 4 * (uint64_t)sequence->c->step_count;
    case_add_step(sequence->c, STEP_COPY)->copy =
        (struct copy){method, {sync}, sequence->spare_buffer, slot, source_offset, 8, REWRITTEN_BYTES};
}

/* A driver may read an attribute of stride 0 ahead of the draw. */
static void rewritten(struct scene *scene, enum memory_kind kind, enum copy_method method, enum sync sync)
{
    struct sequence sequence;
    struct setup setup = start(&sequence, scene, kind);
    case_describe(scene->c, "Each vertex buffer is drawn, rewritten by %s, and drawn again.", method_words[method]);
    setup_set(&sequence, &setup, SLOTS - 1, SETUP_STRIDE, 0);
    sequence_draw(&sequence, &setup);
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        if (method == COPY_HOST)
            case_add_step(scene->c, STEP_SUBMIT);
        add_write(&sequence, slot, method, sync);
        setup_set_draw_kind(&setup, slot);
        sequence_draw(&sequence, &setup);
    }
}

static void offer_kind(struct suite *suite, enum memory_kind kind, uint32_t *turn)
{
    const char *word = kind_words[kind];
    const enum copy_method method = kind % 2 ? COPY_TRANSFER : COPY_COMPUTE;
    struct scene *scene = NULL;
    if ((scene = suite_case(suite, next_path(turn), "%s.across_pages", word)))
        across_pages(scene, kind);
    if (kind != MEMORY_SPARSE_RESIDENT && (scene = suite_case(suite, next_path(turn), "%s.to_the_end", word)))
        to_the_end(scene, kind);
    if ((scene = suite_case(suite, next_path(turn), "%s.rewritten.%s", word, method_words[method])))
        rewritten(scene, kind, method, SYNC_BARRIER);
    for (uint32_t late = 0; memory_is_mapped(kind) && late < 2; late++) {
        if ((scene = suite_case(suite, next_path(turn), "%s.rewritten.host%s", word, late ? "_after_submit" : ""))) {
            scene->c->submission = late ? SUBMISSION_TIMELINE : SUBMISSION_USUAL;
            rewritten(scene, kind, COPY_HOST, SYNC_BARRIER);
        }
    }
}

void family_memory(struct suite *suite)
{
    struct scene *scene = NULL;
    uint32_t turn = 0;
    for (enum memory_kind kind = MEMORY_USUAL + 1; kind <= MEMORY_SPARSE_RESIDENT; kind++)
        offer_kind(suite, kind, &turn);
    for (enum memory_kind kind = MEMORY_USUAL; kind <= MEMORY_HOST_COHERENT; kind++)
        for (enum buffer_usage usage = USAGE_LEAST; usage < USAGE_COUNT; usage++)
            if ((scene = suite_case(suite, next_path(&turn), "%s.usage_%s", kind_words[kind], usage_words[usage])))
                with_usage(scene, kind, usage);
    for (enum copy_method method = 0; method < COPY_HOST; method++, turn++)
        for (enum sync sync = 0; sync <= SYNC_EVENT_2; sync++)
            if ((scene = suite_case(suite, next_path(&turn), "usual.rewritten.%s.%s", method_words[method],
                                    sync_words[sync])))
                rewritten(scene, MEMORY_USUAL, method, sync);
    /* The paths go by turns, so a kind that came before these cases would rename them. */
    offer_kind(suite, MEMORY_DESCRIPTORS, &turn);
}
