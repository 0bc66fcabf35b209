/* [shaders-robust-buffer-access] and [shaders-robust-buffer-access2]: every way for a fetch to leave its range. */
#include "suite/robustness/level.h"

#include "suite/catalog/families.h"
#include "suite/robustness/null.h"
#include "suite/robustness/ranges.h"
#include "suite/robustness/undescribed.h"

enum { STRIDE = 16, EXTENT = 12, ELEMENTS = 4, DRAWN = 7 };

static const struct level levels[] = {
    {"access", ROBUSTNESS_1},
    {"access2", ROBUSTNESS_2},
    {"pipeline", ROBUSTNESS_DISABLED, ROBUSTNESS_1},
    {"pipeline2", ROBUSTNESS_DISABLED, ROBUSTNESS_2},
};

static const struct level overriding_levels[] = {
    {"disabled_over_access", ROBUSTNESS_1, ROBUSTNESS_DISABLED},
    {"pipeline2_over_access", ROBUSTNESS_1, ROBUSTNESS_2},
    {"disabled_over_access2", ROBUSTNESS_2, ROBUSTNESS_DISABLED},
    {"pipeline_over_access2", ROBUSTNESS_2, ROBUSTNESS_1},
};

static void limit_to(struct scene *scene, uint32_t binding, uint64_t size)
{
    const uint32_t offset = 8;
    scene->next.buffers[binding] = (struct bound_buffer){case_add_buffer(scene->c, offset + size), offset};
}

/* Binding 0 is under test. Binding 1 has the other rate and stays in bounds. */
static struct binding *describe_pair(struct scene *scene, enum rate rate, uint32_t stride, uint64_t size)
{
    struct binding *binding = scene_binding(scene, 0, stride, rate);
    const enum rate other = rate == RATE_VERTEX ? RATE_INSTANCE : RATE_VERTEX;
    scene_binding(scene, 1, 4, other);
    scene_attribute(scene, 0, 0, format_for_rate(FORMAT_R32G32_UINT, rate), EXTENT - 8);
    scene_attribute(scene, 1, 1, format_for_rate(FORMAT_R32_SFLOAT, other), 0);
    scene_read_all(scene);
    limit_to(scene, 0, size);
    scene_allocate(scene, DRAWN, DRAWN);
    return binding;
}

static struct draw_args elements_from(enum rate rate, uint32_t first, uint32_t count)
{
    if (rate == RATE_VERTEX)
        return (struct draw_args){.count = count, .instances = 2, .first = first};
    return (struct draw_args){.count = 2, .instances = count, .first_instance = first};
}

static void draw_elements(struct scene *scene, uint32_t first, uint32_t count)
{
    add_draw(scene->c, elements_from(scene->next.layout.bindings[0].rate, first, count));
}

static void rebind_and_draw(struct scene *scene, uint32_t count)
{
    scene_bind_buffers(scene, scene->path == PATH_STRIDE ? BIND_2 : BIND_1, scene->path == PATH_STRIDE);
    draw_elements(scene, 0, count);
}

static void zero_stride_inside(struct scene *scene, enum rate rate)
{
    static const uint32_t firsts[] = {0, EXTENT - 1, 65535, 1 << 24, INT32_MAX - DRAWN};
    describe_pair(scene, rate, 0, EXTENT);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(firsts); i++)
        draw_elements(scene, firsts[i], DRAWN);
}

static void short_ranges(struct scene *scene, enum rate rate, uint32_t stride)
{
    describe_pair(scene, rate, stride, EXTENT);
    scene_bind(scene);
    for (uint32_t size = 1; size <= EXTENT; size++) {
        limit_to(scene, 0, size);
        rebind_and_draw(scene, 3);
    }
}

static void zero_stride_outside(struct scene *scene, enum rate rate)
{
    short_ranges(scene, rate, 0);
}

static void below_one_element(struct scene *scene, enum rate rate)
{
    short_ranges(scene, rate, STRIDE);
}

static void empty_range(struct scene *scene, enum rate rate)
{
    describe_pair(scene, rate, STRIDE, DRAWN * STRIDE);
    scene_bind(scene);
    for (uint32_t i = 0; i < 4; i++) {
        scene->next.buffers[0].sized = true;
        scene->next.buffers[0].offset = i < 2 ? 0 : 8;
        scene->next.buffers[0].size = i % 2 ? 0 : DRAWN * STRIDE;
        rebind_and_draw(scene, DRAWN);
    }
}

static void overlapping_elements(struct scene *scene, enum rate rate)
{
    describe_pair(scene, rate, 4, EXTENT);
    scene_bind(scene);
    for (uint32_t size = EXTENT; size <= EXTENT + 4 * ELEMENTS; size += 2) {
        limit_to(scene, 0, size);
        rebind_and_draw(scene, DRAWN);
    }
}

/* The range less the attribute's offset is negative. */
static void offset_past_range(struct scene *scene, enum rate rate)
{
    static const uint32_t sizes[] = {16, 252, 256, 260, 2040, 2044, 2048, 2048 + 260, 4096};
    describe_pair(scene, rate, 2048, 16);
    scene_attribute(scene, 2, 0, format_for_rate(FORMAT_R32_UINT, rate), 256);
    scene_attribute(scene, 3, 0, format_for_rate(FORMAT_R32_UINT, rate), 2044);
    scene->next.shader.input_count = 0;
    scene_read_all(scene);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(sizes); i++) {
        limit_to(scene, 0, sizes[i]);
        rebind_and_draw(scene, 3);
    }
}

/* An index or a byte offset that is cut short lands back in the range. */
static void far_elements(struct scene *scene, enum rate rate)
{
    describe_pair(scene, rate, STRIDE, ELEMENTS * STRIDE);
    scene_bind(scene);
    draw_elements(scene, 0, DRAWN);
    for (uint32_t bits = 4; bits < 28; bits++)
        draw_elements(scene, (1U << bits) - 1, 3);
}

/* The last element starts below 2^32, and its attribute ends at or beyond it. */
static void below_4_gib(struct scene *scene, enum rate rate)
{
    describe_pair(scene, rate, EXTENT, ELEMENTS * EXTENT);
    scene->next.layout.attributes[0].offset = 0;
    scene_bind(scene);
    draw_elements(scene, 0, DRAWN);
    draw_elements(scene, UINT32_MAX / EXTENT - 3, 4);
}

static void past_4_gib(struct scene *scene, enum rate rate)
{
    static const uint32_t firsts[] = {0, (1 << 28) - 1, 1 << 29, INT32_MAX - 1, UINT32_MAX - 4};
    describe_pair(scene, rate, STRIDE, ELEMENTS * STRIDE);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(firsts); i++)
        draw_elements(scene, firsts[i], 4);
}

/* Each range holds at least one element more than the power of two, which a narrow size field would lose. */
static void long_ranges(struct scene *scene, enum rate rate)
{
    describe_pair(scene, rate, STRIDE, STRIDE);
    scene_bind(scene);
    for (uint32_t bits = 8; bits <= 20; bits += 4) {
        const uint32_t elements = (1U << bits) / STRIDE + 2;
        limit_to(scene, 0, elements * STRIDE);
        rebind_and_draw(scene, DRAWN);
        draw_elements(scene, elements - 4, 5);
    }
}

static void one_of_many(struct scene *scene, enum rate rate)
{
    enum { BINDINGS = 5 };
    for (uint32_t number = 0; number < BINDINGS; number++) {
        scene_binding(scene, number, 0, rate);
        scene_append(scene, BINDINGS - 1 - number, number, format_for_rate(FORMAT_R32_UINT, rate));
    }
    scene_read_all(scene);
    scene_run(scene, DRAWN, DRAWN);
    for (uint32_t number = 0; number < BINDINGS; number++) {
        const struct bound_buffer whole = scene->next.buffers[number];
        limit_to(scene, number, 4 * (number + 1));
        rebind_and_draw(scene, DRAWN);
        scene->next.buffers[number] = whole;
    }
}

/* A bind without sizes replaces an earlier size, and a bind that changes only the size is not redundant. */
static void changing_size(struct scene *scene, enum rate rate)
{
    static const uint32_t elements[] = {2, 0, 5, 3, DRAWN, 1, 0};
    describe_pair(scene, rate, STRIDE, DRAWN * STRIDE);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(elements); i++) {
        scene->next.buffers[0].sized = elements[i] != 0;
        scene->next.buffers[0].size = elements[i] * STRIDE;
        rebind_and_draw(scene, DRAWN);
    }
}

/* Drivers that keep the range as a count of elements must count again. Only the stride path has to bind again. */
static void changing_layout(struct scene *scene, enum rate rate)
{
    static const uint32_t strides[] = {2 * STRIDE, EXTENT, 2 * STRIDE};
    struct binding *binding = describe_pair(scene, rate, STRIDE, 6 * STRIDE);
    scene_bind(scene);
    draw_elements(scene, 0, 9);
    for (uint32_t i = 0; i < COUNT_OF(strides); i++) {
        binding->stride = strides[i];
        if (scene->path == PATH_STRIDE)
            scene_bind_buffers(scene, BIND_2, true);
        else if (scene->path == PATH_DYNAMIC || scene->path == PATH_OBJECT)
            add_set_input(scene->c, &scene->next.layout);
        else
            add_pipeline(scene->c, scene_pipeline(scene));
        draw_elements(scene, 0, 9);
    }
}

static void divided(struct scene *scene, uint32_t divisor, uint32_t first_instance)
{
    struct binding *binding = describe_pair(scene, RATE_INSTANCE, STRIDE, ELEMENTS * STRIDE);
    binding->divided = true;
    binding->divisor = divisor;
    scene_bind(scene);
    draw_elements(scene, first_instance, 3 * DRAWN);
    if (first_instance)
        draw_elements(scene, ELEMENTS, DRAWN);
}

/* [fxvertex-input-address-calculation]: the element is what is checked, not the instance index. */
static void offer_divisors(struct suite *suite, const struct level *level, enum path path)
{
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t divisor = i / 2 * 3;
        const uint32_t first_instance = i % 2 * (ELEMENTS - 1);
        struct scene *scene =
            suite_case(suite, path, "%s.divisor_%u.first_instance_%u", level->name, divisor, first_instance);
        if (!scene)
            continue;
        case_describe(scene->c, "With %s and divisor %u, there are more instances than elements in the range.",
                      level->name, divisor);
        level_apply(scene, level);
        divided(scene, divisor, first_instance);
    }
}

static const struct topic {
    const char *name;
    void (*build)(struct scene *scene, enum rate rate);
    const char *description;
    bool overlaps; /* 06209 forbids this for strides that a bind command sets */
} topics[] = {
    {"zero_stride_inside", zero_stride_inside, "stride 0 keeps every index inside a range of one element"},
    {"zero_stride_outside", zero_stride_outside, "a range too short for the one element of stride 0"},
    {"short_range", below_one_element, "ranges from one byte up to the end of the first attribute"},
    {"size_zero", empty_range, "a real buffer bound with size 0"},
    {"overlap", overlapping_elements, "a stride below the attribute's size, so that several elements cross the end",
     .overlaps = true},
    {"offset_past_range", offset_past_range, "attributes whose offset alone is beyond the range"},
    {"far_elements", far_elements, "elements around each power of two up to 2^27, far beyond the range"},
    {"below_4_gib", below_4_gib, "an attribute that starts below byte 2^32 and ends beyond it"},
    {"past_4_gib", past_4_gib, "byte offsets beyond 2^32, which may wrap"},
    {"long_range", long_ranges, "ranges a little longer than 2^8, 2^12, 2^16 and 2^20 bytes"},
    {"one_of_many", one_of_many, "each of five bindings in turn is too short, and the others must be right"},
    {"changing_size", changing_size, "binds that change only the size, or leave it out"},
    {"changing_stride", changing_layout, "the stride changes under a bound range, and with it the last element"},
};

static void offer_topics(struct suite *suite, const struct level *level, enum path path)
{
    for (uint32_t i = 0; i < COUNT_OF(topics); i++) {
        const struct topic *topic = &topics[i];
        for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
            const bool in_turn = level->pipeline == ROBUSTNESS_DEFAULT || rate == (i + path) % RATE_COUNT;
            if (!in_turn || (topic->overlaps && path == PATH_STRIDE))
                continue;
            struct scene *scene = suite_case(suite, path, "%s.%s.%s", level->name, topic->name, rate_words[rate]);
            if (!scene)
                continue;
            case_describe(scene->c, "With %s at %s rate: %s.", level->name, rate_words[rate], topic->description);
            level_apply(scene, level);
            topic->build(scene, rate);
        }
    }
}

/* Indices leave the range and come back within one group of vertices. */
static void each_command(struct scene *scene, const struct level *level, const struct form *form)
{
    static const struct index_run runs[] = {{0, 1, DRAWN},    {1, 0, 1},      {0xffffff, 0, 1}, {2, 0, 1},
                                            {256, 0xff00, 2}, {DRAWN, -1, 8}, {0x10001, 0, 1}};
    const int32_t offset = form->indexed ? 1 : 0;
    const struct draw_args records[] = {
        {21, 2}, {15, 3, 1, -offset, 2}, {DRAWN, 2, 2, 2 * offset, 6}, {3, 2, 1, 65536 * offset, 65536}};
    case_describe(scene->c, "With %s, %s draws run over the ends of ranges at both rates.", level->name, form->name);
    level_apply(scene, level);
    describe_pair(scene, RATE_VERTEX, STRIDE, ELEMENTS * STRIDE);
    limit_to(scene, 1, ELEMENTS * 4);
    form_bind(scene, form);
    if (form->indexed)
        add_indices(scene->c, 32, runs, COUNT_OF(runs));
    form_draw(scene, form, records, COUNT_OF(records));
}

static void offer_commands(struct suite *suite, const struct level *level, enum path path)
{
    struct scene *scene = NULL;
    const bool by_device = level->pipeline == ROBUSTNESS_DEFAULT;
    for (uint32_t i = 0; i < (by_device ? FORM_COUNT : BASIC_FORMS); i++)
        if ((i < BASIC_FORMS || form_takes_turn(&forms[i], path, level->device)) &&
            (scene = suite_case(suite, path, "%s.command.%s", level->name, forms[i].name)))
            each_command(scene, level, &forms[i]);
}

/* The setting belongs to the pipeline: the buffers are bound once, under the other setting. */
static void switching(struct scene *scene, const struct level *level, enum rate rate)
{
    case_describe(scene->c, "Pipelines with %s and with the device's default in turn, at %s rate, over the same range.",
                  level->name, rate_words[rate]);
    level_apply(scene, level);
    describe_pair(scene, rate, STRIDE, (ELEMENTS - 1) * STRIDE + EXTENT);
    for (uint32_t i = 0; i < 4; i++) {
        scene->next.pipeline.robustness = i % 2 ? level->pipeline : ROBUSTNESS_DEFAULT;
        const struct pipeline pipeline = scene_pipeline(scene);
        if (i == 0)
            scene_bind(scene);
        else
            add_pipeline(scene->c, pipeline);
        draw_elements(scene, 0, case_robustness(scene->c, &pipeline) == ROBUSTNESS_DISABLED ? ELEMENTS : DRAWN);
    }
}

static void alone(struct scene *scene, const struct level *level, enum rate rate)
{
    case_describe(scene->c, "With %s at %s rate, the pipeline's setting is the one that counts.", level->name,
                  rate_words[rate]);
    level_apply(scene, level);
    describe_pair(scene, rate, STRIDE, (ELEMENTS - 1) * STRIDE + EXTENT);
    scene_bind(scene);
    draw_elements(scene, 0, level->pipeline == ROBUSTNESS_DISABLED ? ELEMENTS : DRAWN);
}

static void offer_overrides(struct suite *suite, const struct level *level, enum path path)
{
    struct scene *scene = NULL;
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        if ((scene = suite_case(suite, path, "%s.alone.%s", level->name, rate_words[rate])))
            alone(scene, level, rate);
        if ((scene = suite_case(suite, path, "%s.switch.%s", level->name, rate_words[rate])))
            switching(scene, level, rate);
    }
}

void family_robustness(struct suite *suite)
{
    for (const struct level *level = levels; level < levels + COUNT_OF(levels); level++) {
        const bool by_device = level->pipeline == ROBUSTNESS_DEFAULT;
        /* Shader objects have no robustness setting of their own. */
        for (enum path path = PATH_STATIC; path < (by_device ? PATH_MIXED : PATH_OBJECT); path++) {
            offer_range_ends(suite, level, path);
            offer_robust_formats(suite, level, path);
            offer_topics(suite, level, path);
            offer_divisors(suite, level, path);
            offer_commands(suite, level, path);
            offer_protected_null_buffers(suite, level, path);
            if (!by_device)
                offer_overrides(suite, level, path);
        }
    }
    for (uint32_t i = 0; i < COUNT_OF(overriding_levels); i++)
        for (enum path path = PATH_STATIC; path < PATH_OBJECT; path++)
            offer_overrides(suite, &overriding_levels[i], path);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
        offer_null_buffers(suite, path);
    offer_undescribed(suite);
}
