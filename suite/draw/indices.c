#include "suite/draw/indices.h"

enum { INSTANCES = 2, SLACK = 512, MAX_RUNS = 32 };

/* The largest index that needs no fullDrawIndexUint32. */
static uint32_t largest_index(uint32_t bits)
{
    return (uint32_t)low_bits(MIN(bits, 24));
}

static uint32_t total_count(const struct index_run *runs, uint32_t run_count)
{
    uint32_t total = 0;
    for (uint32_t i = 0; i < run_count; i++)
        total += runs[i].count;
    return total;
}

/* Steps of a power of two collide in a cache of shaded vertices. */
static void index_order(struct scene *scene, const struct form *form, uint32_t bits)
{
    struct index_run runs[MAX_RUNS] = {{9, 0, 5},     {40, -1, 41}, {0, 1, 20},    {3, 16, 15}, {3, 64, 4},
                                       {195, -64, 4}, {0, 0, 70},   {254, -7, 36}, {1, 128, 2}, {1, 128, 2}};
    uint32_t run_count = 10;
    struct rng rng = scene_rng(scene);
    if (bits > 8) {
        runs[run_count++] = (struct index_run){5, 256, 16};
        runs[run_count++] = (struct index_run){4101, -1024, 5};
    }
    while (run_count < MAX_RUNS)
        runs[run_count++] = (struct index_run){rng_below(&rng, 255), 0, 1};
    const uint32_t total = total_count(runs, run_count);
    const struct draw_args records[] = {{total, INSTANCES}, {total - 7, INSTANCES, 7, 11}, {9, 1, 43, 300}};
    case_describe(scene->c, "%s draws of %u-bit indices that repeat, descend and jump.", form->name, bits);
    describe_both_rates(scene, 4101 + SLACK, INSTANCES);
    form_bind(scene, form);
    add_indices(scene->c, bits, runs, run_count);
    form_draw(scene, form, records, COUNT_OF(records));
}

/* Each part of the list differs from those 2^8 and 2^16 before it, so a firstIndex that is cut short shows. */
static void index_position(struct scene *scene, const struct form *form, uint32_t bits, bool with_offsets)
{
    static const uint32_t firsts[] = {1, 2, 3, 127, 128, 255, 256, 257, 32767, 32768, 65535, 65536, 65537, 0};
    static const struct index_run runs[] = {{0, 1, 250}, {249, -2, 60},  {7, 0, 32450},
                                            {20, 3, 40}, {99, 0, 32730}, {230, -5, 40}};
    const uint32_t offsets[] = {bits / 8, 3 * bits / 8, 256, 65536 + bits / 8};
    struct draw_args records[COUNT_OF(firsts)];
    for (uint32_t i = 0; i < COUNT_OF(firsts); i++)
        records[i] = (struct draw_args){.count = 4, .instances = INSTANCES, .first = firsts[i], .vertex_offset = 2};
    case_describe(scene->c, "%s draws of %u-bit indices, with firstIndex%s up to 2^16.", form->name, bits,
                  with_offsets ? " and the index buffer's offset" : "");
    describe_both_rates(scene, SLACK, INSTANCES);
    form_bind(scene, form);
    for (uint32_t i = 0; i < (with_offsets ? COUNT_OF(offsets) : 1); i++) {
        const bool whole_list = i == 0;
        add_indices(scene->c, bits, runs, whole_list ? COUNT_OF(runs) : 1)->offset = with_offsets ? offsets[i] : 0;
        form_draw(scene, form, records, whole_list ? COUNT_OF(records) : 3);
    }
}

/* With restart off no index is special, and the sum is not cut to the width of an index. */
static void extreme_indices(struct scene *scene, const struct form *form, uint32_t bits)
{
    const uint32_t top = MIN(largest_index(bits), UINT16_MAX);
    const uint32_t largest = largest_index(bits);
    const struct index_run runs[] = {{0, 1, 2},       {126, 1, 4},      {255, -1, 2},   {top / 2 - 1, 1, 4},
                                     {top - 2, 1, 3}, {largest, -1, 3}, {largest, 0, 2}};
    const uint32_t low = total_count(runs, 5);
    const struct draw_args records[] = {
        {low, INSTANCES},
        {low, INSTANCES, 0, 1},
        {low, INSTANCES, 0, 300},
        {low - 2, INSTANCES, 2, -1},
        {1, INSTANCES, low - 1},
        {5, INSTANCES, low, 2 - (int32_t)largest},
        {2, INSTANCES, low + 3, -(int32_t)largest},
    };
    case_describe(scene->c, "%s draws of %u-bit indices around the sign bits and up to 0x%x, with restart off.",
                  form->name, bits, largest);
    describe_both_rates(scene, top + SLACK, INSTANCES);
    form_bind(scene, form);
    add_indices(scene->c, bits, runs, COUNT_OF(runs));
    form_draw(scene, form, records, COUNT_OF(records));
}

/* The sum is at least 2^31 - 1, which only a stride of 0 keeps inside a buffer. */
static void highest_indices(struct scene *scene, const struct form *form, uint32_t highest)
{
    const struct index_run runs[] = {{highest - 3, 1, 4}, {highest, -1, 3}};
    const struct draw_args records[] = {{7, INSTANCES, 0, INT32_MIN}, {5, INSTANCES, 2, INT32_MIN + 1}};
    case_describe(scene->c, "%s draws of indices up to 0x%x with restart off and a negative vertexOffset.", form->name,
                  highest);
    describe_both_rates(scene, 1, INSTANCES);
    scene->next.layout.bindings[0].stride = 0;
    scene->next.shader.reads_indices = true;
    form_bind(scene, form);
    add_indices(scene->c, 32, runs, COUNT_OF(runs));
    form_draw(scene, form, records, COUNT_OF(records));
}

/* Real elements at the indices themselves, with no vertexOffset to bring them down. */
static void far_indices(struct scene *scene, const struct form *form)
{
    static const struct index_run runs[] = {
        {0xffffff, -1, 4}, {0, 1, 3}, {0x7ffffe, 1, 4}, {0xffff, 0x10000, 9}, {0x10000, 0x100000, 15}};
    const uint32_t total = total_count(runs, COUNT_OF(runs));
    const struct draw_args records[] = {{total, INSTANCES}, {total, INSTANCES, 0, 2}};
    case_describe(scene->c, "%s draws of indices from 0 to 2^24 - 1 in one list.", form->name);
    scene_binding(scene, 0, scene_stride(scene, 1), RATE_VERTEX);
    scene_attribute(scene, 0, 0, FORMAT_R8_UINT, 0);
    scene_read_all(scene);
    scene_allocate(scene, (1 << 24) + 2, 0);
    form_bind(scene, form);
    add_indices(scene->c, 32, runs, COUNT_OF(runs));
    form_draw(scene, form, records, COUNT_OF(records));
}

/*
 * Restarts come first, last, doubled, and after incomplete primitives. A narrower type's restart value is an ordinary
 * index, and so are 0 and one that reaches the restart value only with vertexOffset.
 */
static void restart(struct scene *scene, const struct form *form, uint32_t bits, enum topology topology)
{
    const uint32_t mark = (uint32_t)low_bits(bits);
    const uint32_t top = MIN(mark - 1, UINT16_MAX + 2);
    const struct index_run runs[] = {
        {mark, 0, 1}, {10, 1, 6},  {mark, 0, 1}, {20, 1, 1},      {mark, 0, 2}, {30, 2, 2},
        {mark, 0, 1}, {60, -3, 7}, {mark, 0, 1}, {top - 5, 1, 6}, {mark, 0, 1}, {MIN(top, 257) - 5, 1, 6},
        {mark, 0, 1}, {70, 1, 40}, {mark, 0, 1}, {0, 1, 6},       {mark, 0, 1},
    };
    const uint32_t total = total_count(runs, COUNT_OF(runs));
    const struct draw_args records[] = {
        {total, INSTANCES}, {total - 2, INSTANCES, 1, 1}, {total - 7, INSTANCES, 0, -10}, {total - 3, 1, 3, 200}};
    case_describe(scene->c, "%s draws with primitive restart in %u-bit indices, compared before vertexOffset is added.",
                  form->name, bits);
    describe_both_rates(scene, top + SLACK, INSTANCES);
    scene->next.pipeline.topology = topology;
    scene->next.pipeline.restart = true;
    form_bind(scene, form);
    add_indices(scene->c, bits, runs, COUNT_OF(runs));
    /* Each alone: a vertex that one record loses must not be made good by another. */
    for (uint32_t i = 0; i < COUNT_OF(records); i++)
        form_draw(scene, form, &records[i], 1);
}

/* Drivers split such a draw twice, by record and by restart. No two records share a vertex. */
static void restart_in_records(struct scene *scene, const struct form *form, uint32_t bits)
{
    const uint32_t mark = (uint32_t)low_bits(bits);
    const struct index_run runs[] = {{0, 1, 4},    {mark, 0, 1}, {20, 1, 3},   {30, 1, 3},
                                     {mark, 0, 1}, {40, 1, 5},   {mark, 0, 2}, {50, 1, 4}};
    struct draw_args records[] = {{8, INSTANCES, 0, 100}, {10, INSTANCES, 8, 100}, {5, INSTANCES, 18, 100}};
    for (uint32_t i = 1; !form->shared_vertex_offset && i < COUNT_OF(records); i++)
        records[i].vertex_offset += 100 * (int32_t)i;
    case_describe(scene->c, "One %s draw of three records, each with a vertexOffset and a restart in %u-bit indices.",
                  form->name, bits);
    describe_both_rates(scene, 400, INSTANCES);
    scene->next.pipeline.topology = TOPOLOGY_TRIANGLE_STRIP;
    scene->next.pipeline.restart = true;
    form_bind(scene, form);
    add_indices(scene->c, bits, runs, COUNT_OF(runs));
    form_draw(scene, form, records, COUNT_OF(records));
}

/* The index type and the restart value change while everything else stays bound. */
static void changing_types(struct scene *scene, const struct form *form, uint32_t narrow_bits)
{
    const uint32_t mark = (uint32_t)low_bits(narrow_bits);
    const struct draw_args record = {.count = 9, .instances = INSTANCES, .vertex_offset = 3};
    case_describe(scene->c, "%s draws in which 0x%x restarts a strip of %u-bit indices but not one of wider ones.",
                  form->name, mark, narrow_bits);
    describe_both_rates(scene, mark + SLACK, INSTANCES);
    scene->next.pipeline.topology = TOPOLOGY_LINE_STRIP;
    scene->next.pipeline.restart = true;
    form_bind(scene, form);
    for (uint32_t i = 0; i < 4; i++) {
        const struct index_run runs[] = {{10 * i, 1, 4}, {mark, 0, 1}, {100 + 10 * i, 1, 4}};
        add_indices(scene->c, narrow_bits << i % 2, runs, COUNT_OF(runs));
        form_draw(scene, form, &record, 1);
    }
}

static void offer_index_type(struct suite *suite, const struct form *form, enum path path, uint32_t bits)
{
    struct scene *scene = NULL;
    const uint32_t turn = bits / 16;
    const bool plain = form->command == DRAW_DIRECT;
    if ((scene = suite_case(suite, path, "indices.uint%u.%s.extreme", bits, form->name)))
        extreme_indices(scene, form, bits);
    if ((plain || form_takes_turn(form, path, turn)) &&
        (scene = suite_case(suite, path, "indices.uint%u.%s.order", bits, form->name)))
        index_order(scene, form, bits);
    if ((plain || form_takes_turn(form, path, turn + 2)) &&
        (scene = suite_case(suite, path, "indices.uint%u.%s.buffer_offset", bits, form->name)))
        index_position(scene, form, bits, true);
    if (form_takes_turn(form, path, turn + 3) &&
        (scene = suite_case(suite, path, "indices.uint%u.%s.first_index", bits, form->name)))
        index_position(scene, form, bits, false);
    if (bits < 32 && form_takes_turn(form, path, turn) &&
        (scene = suite_case(suite, path, "restart.uint%u.%s.then_wider", bits, form->name)))
        changing_types(scene, form, bits);
    if (form->several && form_takes_turn(form, path, turn + 1) &&
        (scene = suite_case(suite, path, "restart.uint%u.%s.records", bits, form->name)))
        restart_in_records(scene, form, bits);
    for (enum topology topology = 0; topology <= TOPOLOGY_TRIANGLE_FAN; topology++) {
        const bool everywhere = plain && (topology == TOPOLOGY_POINTS || topology == TOPOLOGY_TRIANGLE_STRIP);
        if ((everywhere || form_takes_turn(form, path, turn + topology)) &&
            (scene = suite_case(suite, path, "restart.uint%u.%s.%s", bits, form->name, topology_words[topology])))
            restart(scene, form, bits, topology);
    }
}

void offer_draw_indices(struct suite *suite, const struct form *form, enum path path)
{
    struct scene *scene = NULL;
    for (uint32_t bits = 8; bits <= 32; bits *= 2)
        offer_index_type(suite, form, path, bits);
    if (form->command != DRAW_DIRECT && !form_takes_turn(form, path, 0))
        return;
    if ((scene = suite_case(suite, path, "indices.uint32.%s.24_bits", form->name)))
        far_indices(scene, form);
    if ((scene = suite_case(suite, path, "indices.uint32.%s.below_all_ones", form->name)))
        highest_indices(scene, form, UINT32_MAX - 1);
    if ((scene = suite_case(suite, path, "indices.uint32.%s.all_ones", form->name)))
        highest_indices(scene, form, UINT32_MAX);
}
