#include "suite/robustness/ranges.h"

#include "generators/data/data.h"

enum { WHOLE_ELEMENTS = 3, DRAWN = WHOLE_ELEMENTS + 3, BIND_OFFSET = 40, SWEEP_ENTRIES = 256 };

/* What makes the range end. */
enum limiter { BY_BUFFER, BY_SIZE, BY_WHOLE_SIZE, BY_ADDRESS_RANGE, BY_TOKEN, LIMITER_COUNT };

static const char *const limiter_words[LIMITER_COUNT] = {[BY_BUFFER] = "buffer",
                                                         [BY_SIZE] = "sizes",
                                                         [BY_WHOLE_SIZE] = "whole_size",
                                                         [BY_ADDRESS_RANGE] = "bind3",
                                                         [BY_TOKEN] = "token"};

/* Where it ends. A driver that checks too finely or too coarsely fails only some of these. */
enum cut { CUT_BETWEEN = 1, CUT_INSIDE = 2, CUT_ANYWHERE = CUT_BETWEEN | CUT_INSIDE };

struct ending {
    enum limiter limiter;
    enum cut cut;
    uint32_t offset;
};

static enum cut cut_at(const struct layout *layout, uint32_t byte)
{
    for (const struct attribute *attribute = layout->attributes;
         attribute < layout->attributes + layout->attribute_count; attribute++)
        if (attribute->binding == 0 && attribute->offset < byte &&
            byte < attribute->offset + format_size(attribute->format))
            return CUT_INSIDE;
    return CUT_BETWEEN;
}

static void rebind_range(struct scene *scene, enum limiter limiter)
{
    static const enum bind_command commands[LIMITER_COUNT] = {BIND_1, BIND_2, BIND_2, BIND_3};
    struct bound_buffer bound = scene->next.buffers[0];
    bound.strided = scene->path == PATH_STRIDE;
    bound.stride = bound.strided ? scene->next.layout.bindings[0].stride : 0;
    add_bind(scene->c, bound.strided ? MAX(commands[limiter], BIND_2) : commands[limiter], 0, bound);
}

/* Binds the scene, and draws over the end of binding 0 once for each byte of an element at which it may lie. */
static void draw_over_each_end(struct scene *scene, struct ending ending)
{
    const struct binding *binding = &scene->next.layout.bindings[0];
    const struct form *form = &forms[ending.limiter == BY_TOKEN ? FORM_DGC : FORM_DIRECT];
    const struct draw_args record = {.count = binding->rate == RATE_VERTEX ? DRAWN : 2,
                                     .instances = binding->rate == RATE_VERTEX ? 2 : DRAWN};
    struct bound_buffer *bound = &scene->next.buffers[0];
    bound->offset = ending.offset;
    scene_allocate(scene, DRAWN, DRAWN);
    form_bind(scene, form);
    for (uint32_t byte = 0; byte <= binding->stride; byte++) {
        if (!(cut_at(&scene->next.layout, byte) & ending.cut))
            continue;
        const uint32_t size = WHOLE_ELEMENTS * binding->stride + byte;
        if (ending.limiter == BY_BUFFER || ending.limiter == BY_WHOLE_SIZE)
            bound->buffer = case_add_buffer(scene->c, ending.offset + size);
        bound->sized = ending.limiter != BY_BUFFER;
        bound->size = ending.limiter == BY_WHOLE_SIZE ? WHOLE_SIZE : bound->sized ? size : 0;
        if (ending.limiter != BY_TOKEN)
            rebind_range(scene, ending.limiter);
        form_draw(scene, form, &record, 1);
    }
}

/* Binding 1 stays in bounds, so its values must be right in every invocation. */
static void add_bystander(struct scene *scene)
{
    scene_binding(scene, 1, 0, scene->next.layout.bindings[0].rate);
    scene_append(scene, scene->next.layout.attribute_count, 1, FORMAT_R32_UINT);
}

static void range_end(struct scene *scene, const struct level *level, enum rate rate, struct ending ending)
{
    case_describe(scene->c,
                  "With %s, a range at %s rate from offset %u, limited by %s, ends at each byte %s the attributes of "
                  "its last element.",
                  level->name, rate_words[rate], ending.offset, limiter_words[ending.limiter],
                  ending.cut == CUT_INSIDE ? "inside" : "between");
    level_apply(scene, level);
    scene_binding(scene, 0, 32, rate);
    scene_attribute(scene, 0, 0, format_for_rate(FORMAT_R16G16_UINT, rate), 22);
    scene_attribute(scene, 1, 0, rate == RATE_VERTEX ? FORMAT_R32G32B32_SFLOAT : FORMAT_R32G32B32A32_SFLOAT, 4);
    scene_attribute(scene, 2, 0, FORMAT_R8G8B8A8_SINT, 26);
    add_bystander(scene);
    scene_read_all(scene);
    draw_over_each_end(scene, ending);
}

static void offer_limiter(struct suite *suite, const struct level *level, enum path path, enum limiter limiter)
{
    for (uint32_t i = 0; i < 8; i++) {
        const enum rate rate = i / 4;
        const struct ending ending = {limiter, i & 2 ? CUT_INSIDE : CUT_BETWEEN, i & 1 ? BIND_OFFSET : 0};
        /* The two common limiters get the full product on the device's levels. Half of it holds every pair. */
        const bool full = limiter <= BY_SIZE && level->pipeline == ROBUSTNESS_DEFAULT;
        if (!full && (rate + i / 2 + i + path) % 2)
            continue;
        struct scene *scene =
            suite_case(suite, path, "%s.end.%s.%s.%s.%s", level->name, limiter_words[limiter], rate_words[rate],
                       ending.cut == CUT_INSIDE ? "inside" : "between", ending.offset ? "offset" : "start");
        if (scene)
            range_end(scene, level, rate, ending);
    }
}

void offer_range_ends(struct suite *suite, const struct level *level, enum path path)
{
    const bool by_device = level->pipeline == ROBUSTNESS_DEFAULT;
    for (enum limiter limiter = 0; limiter < LIMITER_COUNT; limiter++)
        if ((by_device || limiter <= BY_SIZE) && (limiter != BY_TOKEN || path != PATH_STATIC))
            offer_limiter(suite, level, path, limiter);
}

static void one_format(struct scene *scene, const struct level *level, enum format_id format)
{
    case_describe(scene->c, "With %s, %s in bounds, and out of a buffer that ends at each of its bytes.", level->name,
                  format_name(format));
    level_apply(scene, level);
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_append(scene, 0, 0, format);
    scene_read_all(scene);
    scene_allocate(scene, SWEEP_ENTRIES, 0);
    /* The second half keeps its noise. So do floats, whose special values may warn. */
    if (format_table[format].numeric < NUMERIC_SFLOAT)
        scene_fill(scene, 0, FILL_SWEEP, 0, MIN(SWEEP_ENTRIES / 2, data_sweep_length(format)));
    scene_run(scene, SWEEP_ENTRIES, 1);
    draw_over_each_end(scene, (struct ending){BY_BUFFER, CUT_ANYWHERE});
}

/* A check that subtracts the attribute's last byte from the size has nothing to subtract for a one-byte format. */
static void empty_range(struct scene *scene, const struct level *level, enum format_id format)
{
    case_describe(scene->c, "With %s, %s at offset 0 of a range of no bytes.", level->name, format_name(format));
    level_apply(scene, level);
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_append(scene, 0, 0, format);
    scene_read_all(scene);
    scene_allocate(scene, DRAWN, 0);
    scene_bind(scene);
    scene->next.buffers[0].sized = true;
    rebind_range(scene, BY_SIZE);
    form_draw(scene, &forms[FORM_DIRECT], &(struct draw_args){.count = DRAWN, .instances = 1}, 1);
}

static void one_group(struct scene *scene, const struct level *level, enum format_group group, enum rate rate)
{
    case_describe(scene->c,
                  "With %s, the mandatory %s formats at %s rate, in a buffer that ends at each of their bytes.",
                  level->name, group_words[group], rate_words[rate]);
    level_apply(scene, level);
    scene_binding(scene, 0, 0, rate);
    append_group(scene, 0, group);
    scene_read_all(scene);
    draw_over_each_end(scene, (struct ending){BY_BUFFER, CUT_ANYWHERE, BIND_OFFSET});
}

/* Drivers have one fetch for layouts that are compiled in and one for those that are not. Each format meets both. */
void offer_robust_formats(struct suite *suite, const struct level *level, enum path path)
{
    const bool by_device = level->pipeline == ROBUSTNESS_DEFAULT;
    const bool each_format = by_device && (path == PATH_STATIC || path == PATH_DYNAMIC);
    struct scene *scene = NULL;
    for (enum format_id format = 0; each_format && format < FORMAT_COUNT; format++)
        if (format_is_fetchable(format) &&
            (scene = suite_case(suite, path, "%s.format.%s", level->name, format_name(format))))
            one_format(scene, level, format);
    static const enum format_id of_each_size[] = {FORMAT_R8_UINT, FORMAT_R16_UINT, FORMAT_R32_UINT,
                                                  FORMAT_R32G32B32A32_UINT};
    for (uint32_t i = 0; each_format && i < COUNT_OF(of_each_size); i++)
        if ((scene = suite_case(suite, path, "%s.empty.%s", level->name, format_name(of_each_size[i]))))
            empty_range(scene, level, of_each_size[i]);
    for (enum format_group group = 0; group < GROUP_COUNT; group++) {
        for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
            /* The cases of single formats hold the vertex rate. A pipeline's level takes one path for each group. */
            const bool wanted = rate == (each_format ? RATE_INSTANCE : (group + path / 2) % RATE_COUNT) &&
                                (by_device || path == (group + (uint32_t)level->pipeline) % PATH_OBJECT);
            if (wanted && (scene = suite_case(suite, path, "%s.formats.%s.%s", level->name, group_words[group],
                                              rate_words[rate])))
                one_group(scene, level, group, rate);
        }
    }
}
