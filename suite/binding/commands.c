#include "suite/binding/commands.h"

#include "suite/binding/layouts.h"

/* A dense layout with buffers so large that any of them serves any binding, at any offset up to 1024. */
static void prepare_binds(struct scene *scene, uint32_t bindings)
{
    add_dense_layout(scene, bindings, attributes_for(scene, bindings), alternating_rates(scene));
    scene_read_stored(scene);
    for (uint32_t number = 0; number < bindings; number++)
        scene->next.buffers[number].buffer = case_add_buffer(scene->c, 4096);
    bind_all_but_buffers(scene);
}

/* Gives these bindings another buffer and offset than they had, and than their neighbours have. */
static void move_range(struct scene *scene, enum bind_command command, uint32_t first, uint32_t count)
{
    for (struct bound_buffer *bound = scene->next.buffers + first; bound < scene->next.buffers + first + count;
         bound++) {
        bound->buffer = (bound->buffer + 3) % scene->c->buffer_count;
        bound->offset = (bound->offset + 268) % 1024;
    }
    bind_range(scene, command, first, count);
}

static void bind_in_pieces(struct scene *scene, enum bind_command command, enum order order)
{
    case_describe(scene->c, "Buffers bound in pieces of one, two, three and five, in %s order.", order_names[order]);
    static const uint32_t lengths[] = {1, 2, 3, 5};
    struct rng rng = scene_rng(scene);
    prepare_binds(scene, PORTABLE_BINDINGS);
    for (const uint32_t *length = lengths; length < lengths + COUNT_OF(lengths); length++) {
        const uint32_t count = (PORTABLE_BINDINGS + *length - 1) / *length;
        uint32_t pieces[PORTABLE_BINDINGS];
        arrange_numbers(pieces, count, order, &rng);
        for (uint32_t i = 0; i < count; i++)
            move_range(scene, command, pieces[i] * *length, MIN(*length, PORTABLE_BINDINGS - pieces[i] * *length));
        add_near_and_far_draws(scene->c);
    }
}

static void bind_overlapping(struct scene *scene, enum bind_command command)
{
    static const uint32_t ranges[][2] = {{2, 6}, {0, 4}, {3, 2}, {7, 1}, {3, 1}};
    case_describe(scene->c, "Where the ranges of several binds overlap, the last one holds.");
    prepare_binds(scene, PORTABLE_BINDINGS);
    for (uint32_t i = 0; i < COUNT_OF(ranges); i++)
        move_range(scene, command, ranges[i][0], ranges[i][1]);
    add_near_and_far_draws(scene->c);
}

/* A device's own limit gives too many ranges, so it takes only single bindings and those that reach an end. */
static void bind_every_range(struct scene *scene, enum bind_command command, enum scale scale)
{
    const uint32_t bindings = bindings_at(scene, scale);
    case_describe(scene->c, "Each firstBinding with %s replaces those bindings and no others.",
                  scale == MAXIMUM ? "the shortest and longest bindingCount, and each count from 0,"
                                   : "each bindingCount");
    prepare_binds(scene, bindings);
    for (uint32_t first = 0; first < bindings; first++) {
        for (uint32_t count = bindings - first; count; count--) {
            if (scale == MAXIMUM && first && count > 1 && first + count < bindings)
                continue;
            move_range(scene, command, first, count);
            add_draw(scene->c, (struct draw_args){.count = 2, .instances = 2});
        }
    }
}

enum sizing { SIZE_EXACT, SIZE_LARGER, SIZE_TO_END, SIZE_WHOLE, SIZE_MIXED, SIZING_COUNT };

static void bind_sizes(struct scene *scene, enum bind_command command, enum sizing sizing)
{
    static const char *const descriptions[SIZING_COUNT] = {[SIZE_EXACT] = "that end with the last attribute read",
                                                           [SIZE_LARGER] =
                                                               "between the last attribute read and the buffer's end",
                                                           [SIZE_TO_END] = "that reach the buffer's end",
                                                           [SIZE_WHOLE] = "of VK_WHOLE_SIZE",
                                                           [SIZE_MIXED] = "of which some are VK_WHOLE_SIZE"};
    case_describe(scene->c, "Sizes %s, counted from bind offsets smaller and larger than they are.",
                  descriptions[sizing]);
    prepare_binds(scene, 4);
    for (uint32_t offset = 0; offset <= 3000; offset += 1500) {
        for (uint32_t number = 0; number < 4; number++) {
            struct bound_buffer *bound = &scene->next.buffers[number];
            const uint64_t exact = (ELEMENTS - 1) * scene->next.layout.bindings[number].stride +
                                   layout_extent(&scene->next.layout, number);
            bound->offset = offset + 4 * number;
            const uint64_t sizes[SIZE_MIXED] = {exact, exact + 1 + 33 * number, 4096 - bound->offset, WHOLE_SIZE};
            bound->sized = true;
            bound->size = sizes[sizing == SIZE_MIXED ? (number + offset / 1500) % SIZE_MIXED : sizing];
        }
        /* In two pieces, since sizes are counted from firstBinding. */
        bind_range(scene, command, 1, 3);
        bind_range(scene, command, 0, 1);
        add_near_and_far_draws(scene->c);
    }
}

/* A size that is cut to fewer bits leaves too little for the draw. */
static void bind_large_sizes(struct scene *scene, enum bind_command command)
{
    case_describe(scene->c, "Sizes at and just over each power of two up to 2^24, read at their start and their end.");
    add_dense_layout(scene, 2, 2, ODD_INSTANCE);
    scene_read_stored(scene);
    scene->next.buffers[0].buffer = scene->next.buffers[1].buffer = case_add_buffer(scene->c, (1U << 24) + 64);
    bind_all_but_buffers(scene);
    for (uint32_t power = 8; power <= 24; power++) {
        uint32_t elements[2];
        for (uint32_t number = 0; number < 2; number++) {
            scene->next.buffers[number].sized = true;
            scene->next.buffers[number].size = (1U << power) + 4 * number;
            elements[number] = (uint32_t)scene->next.buffers[number].size / scene->next.layout.bindings[number].stride;
        }
        bind_range(scene, command, 0, 2);
        add_draw(scene->c, (struct draw_args){.count = 2, .instances = 2});
        add_draw(scene->c,
                 (struct draw_args){
                     .count = 2, .instances = 2, .first = elements[0] - 2, .first_instance = elements[1] - 2});
    }
}

void binding_offer_commands(struct suite *suite, enum path path, enum bind_command command, const char *name)
{
    static const char *const sizings[SIZING_COUNT] = {[SIZE_EXACT] = "exact",
                                                      [SIZE_LARGER] = "larger",
                                                      [SIZE_TO_END] = "to_end",
                                                      [SIZE_WHOLE] = "whole",
                                                      [SIZE_MIXED] = "some_whole"};
    struct scene *scene = NULL;
    for (enum order order = 0; order < ORDER_COUNT; order++)
        if ((scene = suite_case(suite, path, "pieces.%s.%s", order_names[order], name)))
            bind_in_pieces(scene, command, order);
    if ((scene = suite_case(suite, path, "pieces.overlapping.%s", name)))
        bind_overlapping(scene, command);
    for (enum scale scale = 0; scale < SCALE_COUNT; scale++)
        if ((scene = suite_case(suite, path, "ranges.%s.%s", scale_names[scale], name)))
            bind_every_range(scene, command, scale);
    if (command == BIND_1)
        return;
    /* vkCmdBindVertexBuffers3KHR takes an address range, for which VK_WHOLE_SIZE has no meaning. */
    for (enum sizing sizing = 0; sizing < (command == BIND_3 ? SIZE_WHOLE : SIZING_COUNT); sizing++)
        if ((scene = suite_case(suite, path, "size.%s.%s", sizings[sizing], name)))
            bind_sizes(scene, command, sizing);
    if ((scene = suite_case(suite, path, "size.powers_of_two.%s", name)))
        bind_large_sizes(scene, command);
}
