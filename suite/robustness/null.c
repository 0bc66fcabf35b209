#include "suite/robustness/null.h"

enum { BINDINGS = 4, ALL_BINDINGS = (1 << BINDINGS) - 1, ELEMENTS = 8 };

static const struct bound_buffer null_buffer = {.buffer = NONE};
static const struct draw_args record = {.count = 5, .instances = 3, .first = 2};

static const struct null_bind {
    const char *name;
    enum bind_command command;
    bool sized;
} null_binds[] = {{"bind1", BIND_1}, {"bind2", BIND_2}, {"bind2_sizes", BIND_2, true}};

/* Binding 0 is null, beside a real buffer. */
static void draw_beside_real_buffer(struct scene *scene, uint32_t location)
{
    scene_binding(scene, 1, 0, RATE_VERTEX);
    scene_append(scene, location, 1, FORMAT_R32_UINT);
    scene_read_all(scene);
    scene->next.buffers[0] = null_buffer;
    scene_run(scene, 5, 2);
}

static void null_format(struct scene *scene, enum format_id format)
{
    case_describe(scene->c, "%s from a null buffer, beside a real one.", format_name(format));
    scene_binding(scene, 0, 0, RATE_VERTEX);
    scene_append(scene, 0, 0, format);
    draw_beside_real_buffer(scene, 2);
}

static void null_group(struct scene *scene, enum format_group group, enum rate rate)
{
    case_describe(scene->c, "The mandatory %s formats from a null buffer at %s rate, beside a real one.",
                  group_words[group], rate_words[rate]);
    struct binding *binding = scene_binding(scene, 0, 0, rate);
    append_group(scene, 0, group);
    /* Offset 0 is left to the cases of single formats. */
    for (uint32_t i = 0; i < scene->next.layout.attribute_count; i++)
        scene->next.layout.attributes[i].offset += 4;
    binding->stride += 4;
    draw_beside_real_buffer(scene, scene->next.layout.attribute_count);
}

static void describe_bindings(struct scene *scene, uint32_t first)
{
    static const enum format_id formats[BINDINGS] = {FORMAT_R32G32B32_SFLOAT, FORMAT_R32G32_UINT, FORMAT_R32_SINT,
                                                     FORMAT_R32_UINT};
    for (uint32_t i = 0; i < BINDINGS; i++) {
        const enum rate rate = i % 2 ? RATE_INSTANCE : RATE_VERTEX;
        scene_binding(scene, first + i, 24, rate);
        scene_attribute(scene, i, first + i, format_for_rate(formats[i], rate), 4 * i);
        scene->next.buffers[first + i].offset = 4 + 4 * i;
    }
    scene_read_all(scene);
    scene_allocate(scene, ELEMENTS, ELEMENTS);
}

/* The bits of `nulls` pick the bindings that get no buffer. */
static void bind_nulls(struct scene *scene, const struct null_bind *how, uint32_t nulls)
{
    scene_bind_buffers(scene, how->command, how->command != BIND_1 && scene->path == PATH_STRIDE);
    struct bind *bind = &scene->c->steps[scene->c->step_count - 1].bind;
    for (uint32_t i = 0; i < BINDINGS; i++) {
        struct bound_buffer *bound = &bind->buffers[i];
        if (nulls >> i & 1) {
            bound->buffer = NONE;
            bound->offset = 0;
        }
        bound->size = how->sized ? case_bound_size(scene->c, bound) : 0;
        bound->sized = how->sized;
    }
}

static void nulls_in_turn(struct scene *scene, const struct null_bind *how, uint32_t first)
{
    static const uint32_t choices[] = {0, 0x1, 0x2, 0x4, 0x8, 0x6, ALL_BINDINGS, 0x9, 0};
    case_describe(scene->c,
                  "Null buffers replace real ones through %s, in each place of a bind, and are replaced again.",
                  how->name);
    describe_bindings(scene, first);
    scene_bind(scene);
    for (uint32_t i = 0; i < COUNT_OF(choices); i++) {
        bind_nulls(scene, how, choices[i]);
        add_draw(scene->c, record);
    }
}

static void only_nulls(struct scene *scene)
{
    case_describe(scene->c, "A command buffer that drew from real buffers is recorded again with only null ones.");
    describe_bindings(scene, 0);
    scene_bind(scene);
    add_draw(scene->c, record);
    case_add_step(scene->c, STEP_SUBMIT);
    for (uint32_t i = 0; i < BINDINGS; i++)
        scene->next.buffers[i] = null_buffer;
    scene_bind(scene);
    add_draw(scene->c, record);
    add_draw(scene->c, (struct draw_args){.count = 3, .instances = 2, .first = 1 << 24, .first_instance = 70000});
}

static void null_command(struct scene *scene, const struct form *form)
{
    case_describe(scene->c, "A %s draw from null and real buffers at both rates.", form->name);
    describe_bindings(scene, 0);
    scene->next.buffers[1] = null_buffer;
    scene->next.buffers[2] = null_buffer;
    form_bind(scene, form);
    if (form->indexed)
        add_indices(scene->c, 16, &(struct index_run){ELEMENTS - 1, -1, ELEMENTS}, 1);
    form_draw(scene, form, &record, 1);
}

static void null_step(struct scene *scene, bool divided)
{
    case_describe(scene->c, "Null buffers on bindings with %s.", divided ? "a divisor" : "stride 0");
    describe_bindings(scene, 0);
    for (uint32_t i = 0; i < 2; i++) {
        struct binding *binding = &scene->next.layout.bindings[i];
        scene->next.buffers[i] = null_buffer;
        if (!divided)
            binding->stride = 0;
        else if (binding->rate == RATE_INSTANCE)
            *binding = (struct binding){i, binding->stride, RATE_INSTANCE, .divided = true, .divisor = 2};
    }
    scene_bind(scene);
    add_draw(scene->c, record);
}

static void offer_null_formats(struct suite *suite, enum path path)
{
    const bool each_format = path == PATH_STATIC || path == PATH_DYNAMIC;
    struct scene *scene = NULL;
    for (enum format_id format = 0; each_format && format < FORMAT_COUNT; format++)
        if (format_is_fetchable(format) && (scene = suite_case(suite, path, "null.format.%s", format_name(format))))
            null_format(scene, format);
    for (enum format_group group = 0; group < GROUP_COUNT; group++)
        for (enum rate rate = 0; rate < RATE_COUNT; rate++)
            if ((!each_format || rate == RATE_INSTANCE) &&
                (scene = suite_case(suite, path, "null.formats.%s.%s", group_words[group], rate_words[rate])))
                null_group(scene, group, rate);
}

void offer_null_buffers(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    offer_null_formats(suite, path);
    for (const struct null_bind *how = null_binds; how < null_binds + COUNT_OF(null_binds); how++)
        if ((scene = suite_case(suite, path, "null.in_turn.%s", how->name)))
            nulls_in_turn(scene, how, 0);
    if ((scene = suite_case(suite, path, "null.last_bindings")))
        nulls_in_turn(scene, &null_binds[0], scene_limit(scene, LIMIT_BINDINGS) - BINDINGS);
    if ((scene = suite_case(suite, path, "null.only")))
        only_nulls(scene);
    if ((scene = suite_case(suite, path, "null.zero_stride")))
        null_step(scene, false);
    if ((scene = suite_case(suite, path, "null.divisor")))
        null_step(scene, true);
    for (const struct form *form = &forms[FORM_INDEXED]; form < forms + FORM_COUNT; form++)
        if (form_takes_turn(form, path, 0) && (scene = suite_case(suite, path, "null.command.%s", form->name)))
            null_command(scene, form);
}

/* The freedom that robustBufferAccess gives to reads out of bounds does not extend to null buffers. */
void offer_protected_null_buffers(struct suite *suite, const struct level *level, enum path path)
{
    struct scene *scene = suite_case(suite, path, "null.with_%s", level->name);
    if (scene) {
        level_apply(scene, level);
        nulls_in_turn(scene, &null_binds[path == PATH_STRIDE], 0);
    }
}
