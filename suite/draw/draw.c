/* [drawing]: every drawing command must fetch the same elements, whatever its size, topology and later stages. */
#include "suite/scene/forms.h"

#include "suite/catalog/families.h"
#include "suite/draw/bind3.h"
#include "suite/draw/branches.h"
#include "suite/draw/indices.h"
#include "suite/draw/parameters.h"
#include "suite/draw/succession.h"
#include "suite/draw/tokens.h"

enum { SLACK = 64, LONG_DRAW = 66001, LONGEST_DRAW = (1 << 20) + 37, MANY_INSTANCES = (1 << 16) + 3 };

/* An indexed form gets `count` descending indices, so that an index is not its own position. */
static void bind_for(struct scene *scene, const struct form *form, uint32_t count)
{
    form_bind(scene, form);
    if (form->indexed)
        add_indices(scene->c, count > UINT16_MAX ? 32 : 16, &(struct index_run){count - 1, -1, count}, 1);
}

static struct draw *last_draw(struct scene *scene)
{
    return &scene->c->steps[scene->c->step_count - 1].draw;
}

/* Records that differ in all that the form lets differ, and so make one command. */
static struct draw *draw_varied_records(struct scene *scene, const struct form *form, uint32_t count, uint32_t empty)
{
    struct draw_args records[MAX_RECORDS];
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = (i * 7 + 3) % MAX_RECORDS;
        records[i] = (struct draw_args){.count = 2 + i % 5, .instances = 2, .first = 8 * place, .first_instance = 5};
        if (form->command != DRAW_MULTI) {
            records[i].instances = 1 + (i + 1) % 3;
            records[i].first_instance = 4 * ((i * 5 + 2) % MAX_RECORDS);
        }
        if (form->indexed)
            records[i].vertex_offset = form->shared_vertex_offset ? 9 : (int32_t)(i * 11 % 23) - 6;
        /* The bits of `empty` pick the records that have no vertices, or in turn no instances. */
        if (empty >> i & 1)
            *(i % 2 && form->command != DRAW_MULTI ? &records[i].instances : &records[i].count) = 0;
    }
    form_draw(scene, form, records, count);
    return last_draw(scene);
}

static void bind_for_records(struct scene *scene, const struct form *form)
{
    describe_both_rates(scene, 8 * MAX_RECORDS + 2 * SLACK, 4 * MAX_RECORDS);
    scene->next.shader.reads_indices = scene_variant(scene, "built-ins", 2);
    bind_for(scene, form, 8 * MAX_RECORDS + SLACK);
}

static void packed_records(struct scene *scene, const struct form *form)
{
    static const uint32_t counts[] = {1, 2, 3, 8, 17, MAX_RECORDS};
    case_describe(scene->c, "%s draws of 1 to %d records that all differ.", form->name, MAX_RECORDS);
    bind_for_records(scene, form);
    for (uint32_t i = 0; i < COUNT_OF(counts); i++)
        draw_varied_records(scene, form, counts[i], 0);
}

static void padded_records(struct scene *scene, const struct form *form)
{
    static const uint32_t paddings[] = {4, 12, 44, 236, 240, 248, 1024, 0};
    case_describe(scene->c, "%s draws whose records lie up to 1024 bytes apart.", form->name);
    bind_for_records(scene, form);
    for (uint32_t i = 0; i < COUNT_OF(paddings); i++)
        draw_varied_records(scene, form, form->several ? 3 + i % 2 : 1, 0)->record_padding = paddings[i];
}

static void empty_records(struct scene *scene, const struct form *form, bool first)
{
    static const uint32_t empty[2][4] = {{0x02, 0x0c, 0x20, 0x3e}, {0x01, 0x3f, 0x1f, 0x15}};
    case_describe(scene->c, "%s draws with no vertices or no instances %s real ones.", form->name,
                  first ? "before" : "between and after");
    bind_for_records(scene, form);
    for (uint32_t i = 0; i < COUNT_OF(empty[first]); i++)
        draw_varied_records(scene, form, 6, empty[first][i]);
}

/* The number of draws is the smaller of the stored count and maxDrawCount. */
static void stored_counts(struct scene *scene, const struct form *form)
{
    static const uint32_t counts[] = {3, 0, 1, 4, 5, 6, 256, 257, 65535, 0, 2};
    case_describe(scene->c, "%s draws whose stored count is 0, below, equal to and above maxDrawCount.", form->name);
    bind_for_records(scene, form);
    for (uint32_t i = 0; i < COUNT_OF(counts); i++)
        draw_varied_records(scene, form, 5, 0)->stored_count = counts[i];
}

/* Vertices are shaded in groups, and an instance may start in the middle of one. */
static void batch_sizes(struct scene *scene, const struct form *form, enum rate rate)
{
    const uint32_t largest = rate == RATE_VERTEX ? 4096 : form->command == DRAW_DIRECT ? 256 : 64;
    case_describe(scene->c, "%s draws whose %s count is on both sides of each power of two up to %u.", form->name,
                  rate_words[rate], largest);
    describe_both_rates(scene, largest + SLACK, largest + SLACK);
    bind_for(scene, form, largest + SLACK);
    for (uint32_t power = 2; power <= largest; power *= 2) {
        for (uint32_t count = power - 1; count <= power + 1; count++) {
            const uint32_t other = 1 + (count + 1) % 3;
            const struct draw_args record = {.count = rate == RATE_VERTEX ? count : other,
                                             .instances = rate == RATE_VERTEX ? other : count,
                                             .first = count % 4};
            form_draw(scene, form, &record, 1);
        }
    }
}

/* [drawing-primitive-shading]: the vertices of an incomplete primitive are not judged, but must shift no others. */
static void primitives(struct scene *scene, const struct form *form, enum topology topology)
{
    static const uint32_t counts[] = {3, 1, 4, 2, 5, 6, 7, 8, 32, 97, 385, 1027};
    struct draw_args records[COUNT_OF(counts)];
    uint32_t first = 1;
    for (uint32_t i = 0; i < COUNT_OF(counts); first += counts[i++])
        records[i] = (struct draw_args){counts[i], 3, first, form->indexed ? 5 : 0};
    case_describe(scene->c, "%s draws of %s, with and without an incomplete last primitive.", form->name,
                  topology_words[topology]);
    describe_both_rates(scene, first + SLACK, 3);
    scene->next.pipeline.topology = topology;
    bind_for(scene, form, first);
    form_draw(scene, form, records, COUNT_OF(records));
}

static void long_draw(struct scene *scene, const struct form *form, uint32_t vertices, uint32_t instances)
{
    const struct draw_args record = {vertices, instances, 3, form->indexed ? 5 : 0};
    case_describe(scene->c, "One %s draw of %u vertices of %s and %u instances, which a driver may have to split.",
                  form->name, vertices, topology_words[scene->next.pipeline.topology], instances);
    describe_both_rates(scene, vertices + SLACK, instances);
    bind_for(scene, form, vertices + 3);
    form_draw(scene, form, &record, 1);
}

/* Some hardware runs the vertex shader merged with the next stage, with its indices in other registers. */
static void later_stage(struct scene *scene, const struct form *form, enum later_stage stage)
{
    const int32_t offset = form->indexed ? 7 : 0;
    const struct draw_args records[] = {
        {1, 1}, {3, 2, 5, offset}, {1, 67, 2}, {65, 17, 9, offset, 70}, {1025, 3, 1, 0, 257}};
    case_describe(scene->c, "%s draws of up to 1025 vertices and 67 instances through a %s stage.", form->name,
                  stage == STAGE_GEOMETRY ? "geometry" : "tessellation");
    describe_both_rates(scene, 1025 + SLACK, 257 + SLACK);
    scene->next.shader.stage = stage;
    scene->next.shader.reads_indices = scene_variant(scene, "built-ins", 2);
    bind_for(scene, form, 1026);
    form_draw(scene, form, records, COUNT_OF(records));
}

static void offer_records(struct suite *suite, const struct form *form, enum path path)
{
    struct scene *scene = NULL;
    if (form->several && (scene = suite_case(suite, path, "records.%s.packed", form->name)))
        packed_records(scene, form);
    if (form->command != DRAW_DIRECT && (scene = suite_case(suite, path, "records.%s.padded", form->name)))
        padded_records(scene, form);
    if ((scene = suite_case(suite, path, "records.%s.empty_later", form->name)))
        empty_records(scene, form, false);
    if (form->several && (scene = suite_case(suite, path, "records.%s.empty_first", form->name)))
        empty_records(scene, form, true);
    if (form->command == DRAW_INDIRECT_COUNT && (scene = suite_case(suite, path, "records.%s.counts", form->name)))
        stored_counts(scene, form);
}

/* Direct draws take every path, and the other forms take the paths in turn. */
static bool is_covered(const struct form *form, enum path path, uint32_t turn)
{
    return form->command == DRAW_DIRECT || form_takes_turn(form, path, turn);
}

static void offer_sizes(struct suite *suite, const struct form *form, enum path path)
{
    struct scene *scene = NULL;
    for (enum rate rate = 0; rate < RATE_COUNT; rate++)
        if (is_covered(form, path, rate) &&
            (scene = suite_case(suite, path, "count.%s.%s", form->name, rate_words[rate])))
            batch_sizes(scene, form, rate);
    for (enum topology topology = 0; topology <= TOPOLOGY_TRIANGLE_FAN; topology++) {
        const bool wanted = form->command == DRAW_DIRECT || topology == TOPOLOGY_POINTS;
        if (wanted && form_takes_turn(form, path, topology) &&
            (scene = suite_case(suite, path, "long.%s.%s", form->name, topology_words[topology]))) {
            scene->next.pipeline.topology = topology;
            long_draw(scene, form, LONG_DRAW, 2);
        }
    }
    if (form->command == DRAW_DIRECT && form_takes_turn(form, path, 0) &&
        (scene = suite_case(suite, path, "long.%s.million", form->name)))
        long_draw(scene, form, LONGEST_DRAW, 1);
    /* An instance costs some drivers as much as a draw. */
    if (form == &forms[FORM_DIRECT] && path == PATH_STATIC)
        scene = suite_case(suite, path, "long.%s.instances", form->name);
    else
        scene =
            form_takes_turn(form, path, 0) ? suite_exhaustive_case(suite, path, "long.%s.instances", form->name) : NULL;
    if (scene)
        long_draw(scene, form, 1, MANY_INSTANCES);
}

static void offer_primitives(struct suite *suite, const struct form *form, enum path path)
{
    struct scene *scene = NULL;
    for (enum topology topology = TOPOLOGY_LINES; topology <= TOPOLOGY_TRIANGLE_FAN; topology++)
        if (is_covered(form, path, topology) &&
            (scene = suite_case(suite, path, "topology.%s.%s", topology_words[topology], form->name)))
            primitives(scene, form, topology);
    /* Generated commands need not support these stages (11061). */
    if (form->command == DRAW_DGC)
        return;
    if (is_covered(form, path, 0) && (scene = suite_case(suite, path, "geometry.%s", form->name)))
        later_stage(scene, form, STAGE_GEOMETRY);
    if (is_covered(form, path, 1) && (scene = suite_case(suite, path, "tessellation.%s", form->name)))
        later_stage(scene, form, STAGE_TESSELLATION);
}

void family_draw(struct suite *suite)
{
    for (const struct form *form = forms; form < forms + FORM_COUNT; form++) {
        for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
            if (!form_has_path(form, path))
                continue;
            offer_draw_parameters(suite, form, path);
            if (form->indexed)
                offer_draw_indices(suite, form, path);
            offer_records(suite, form, path);
            offer_sizes(suite, form, path);
            offer_primitives(suite, form, path);
        }
    }
    for (enum path path = PATH_STRIDE; path < PATH_MIXED; path++)
        offer_tokens(suite, path);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_bind3(suite, path);
    draw_successions(suite);
    draw_branches(suite);
}
