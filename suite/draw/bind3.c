#include "suite/draw/bind3.h"

/* A range is never shorter than its stride, which VUID 10957 forbids. */
enum { BINDINGS = 4, ALL_BINDINGS = (1 << BINDINGS) - 1, ELEMENTS = 8, EXTENT = 12, BUFFER_BYTES = 512 };

static const struct draw_args record = {.count = 5, .instances = 3, .first = 3, .first_instance = 5};

enum setter { PLAIN_BIND, SIZED_BIND, STRIDED_BIND, VERTEX_INPUT, ADDRESS_BIND, STRIDED_ADDRESS_BIND, SETTER_KINDS };

static const char *const setter_words[SETTER_KINDS] = {"bind1",     "bind2", "bind2_strides",
                                                       "set_input", "bind3", "bind3_strides"};

static void describe_bindings(struct scene *scene, uint32_t first)
{
    for (uint32_t i = 0; i < BINDINGS; i++) {
        scene_binding(scene, first + i, 16 + 4 * i, i / 2 ? RATE_INSTANCE : RATE_VERTEX);
        scene_attribute(scene, i, first + i, i == 0 ? FORMAT_R32G32_UINT : FORMAT_R16G16B16A16_UINT, EXTENT - 8);
        scene->next.buffers[first + i].buffer = case_add_buffer(scene->c, BUFFER_BYTES);
    }
    scene_read_all(scene);
}

/* Leaves strides dynamic wherever the path can have them so. */
static void bind_older_way(struct scene *scene)
{
    if (scene->path == PATH_STATIC) {
        scene_bind(scene);
        return;
    }
    bind_dynamic_stride_pipeline(scene);
    scene_bind_buffers(scene, BIND_2, true);
}

/* New buffers for `count` of the layout's bindings. The bits of `strided` pick those that set their stride. */
static struct bind *bind_new_ranges(struct scene *scene, uint32_t first, uint32_t count, uint32_t strided)
{
    struct bind *bind = &case_add_step(scene->c, STEP_BIND)->bind;
    bind->command = BIND_3;
    bind->first = scene->next.layout.bindings[first].number;
    bind->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t stride = scene->next.layout.bindings[first + i].stride;
        const bool sets = strided >> i & 1;
        bind->buffers[i] =
            (struct bound_buffer){.buffer = case_add_buffer(scene->c, MAX(BUFFER_BYTES, ELEMENTS * stride + 64)),
                                  .offset = 4 * (scene->c->buffer_count % 7),
                                  .stride = sets ? stride : 0,
                                  .strided = sets};
    }
    return bind;
}

static void change_strides(struct scene *scene, uint32_t bindings)
{
    for (uint32_t i = 0; i < BINDINGS; i++)
        if (bindings >> i & 1)
            scene->next.layout.bindings[i].stride = EXTENT + scene->next.layout.bindings[i].stride % 32;
}

static void only_bind(struct scene *scene, const struct form *form)
{
    case_describe(scene->c, "A %s draw from ranges that no other command has bound.", form->name);
    describe_bindings(scene, 0);
    const struct pipeline pipeline = scene_pipeline(scene);
    add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
    bind_new_ranges(scene, 0, BINDINGS, scene->path == PATH_STRIDE ? ALL_BINDINGS : 0);
    if (form->indexed)
        add_indices(scene->c, 16, &(struct index_run){ELEMENTS - 1, -1, ELEMENTS}, 1);
    form_draw(scene, form, &record, 1);
}

static void some_strides(struct scene *scene)
{
    static const uint32_t choices[] = {0x5, 0xa, 0x0, 0x8, 0x1, ALL_BINDINGS};
    case_describe(scene->c, "setStride differs among the bindings of one command; the others keep their strides.");
    describe_bindings(scene, 0);
    bind_older_way(scene);
    for (uint32_t i = 0; i < COUNT_OF(choices); i++) {
        change_strides(scene, choices[i]);
        bind_new_ranges(scene, 0, BINDINGS, choices[i]);
        add_draw(scene->c, record);
    }
}

static void edge_stride(struct scene *scene, uint32_t stride)
{
    case_describe(scene->c, "setStride sets a stride of %u, which a later bind without setStride keeps.", stride);
    describe_bindings(scene, 0);
    bind_older_way(scene);
    add_draw(scene->c, record);
    scene->next.layout.bindings[1].stride = stride;
    scene->next.layout.bindings[2].stride = stride;
    bind_new_ranges(scene, 0, BINDINGS, ALL_BINDINGS);
    add_draw(scene->c, record);
    bind_new_ranges(scene, 0, BINDINGS, 0);
    add_draw(scene->c, record);
}

static void exact_sizes(struct scene *scene)
{
    case_describe(scene->c, "Ranges that end with the last byte fetched, and then grow while their addresses stay.");
    describe_bindings(scene, 0);
    bind_older_way(scene);
    for (uint32_t elements = 2; elements <= ELEMENTS; elements += 3) {
        for (uint32_t i = 0; i < BINDINGS; i++) {
            scene->next.buffers[i].offset = 8 + 4 * i;
            scene->next.buffers[i].sized = true;
            scene->next.buffers[i].size = (elements - 1) * scene->next.layout.bindings[i].stride + EXTENT;
        }
        scene_bind_buffers(scene, BIND_3, scene->path == PATH_STRIDE);
        add_draw(scene->c, (struct draw_args){.count = elements, .instances = elements});
    }
}

static void partial_binds(struct scene *scene, bool highest)
{
    static const uint32_t parts[][2] = {{1, 1}, {3, 1}, {0, 1}, {2, 2}, {1, 2}, {0, 3}};
    case_describe(scene->c, "Binds of a part of the %s four bindings leave the others alone.",
                  highest ? "device's last" : "first");
    describe_bindings(scene, highest ? scene_limit(scene, LIMIT_BINDINGS) - BINDINGS : 0);
    bind_older_way(scene);
    for (uint32_t i = 0; i < COUNT_OF(parts); i++) {
        const bool strided = scene->path != PATH_STATIC && i % 3 == 0;
        if (strided)
            change_strides(scene, (uint32_t)low_bits(parts[i][1]) << parts[i][0]);
        bind_new_ranges(scene, parts[i][0], parts[i][1], strided ? ALL_BINDINGS : 0);
        add_draw(scene->c, record);
    }
}

static void null_ranges(struct scene *scene)
{
    static const uint32_t choices[] = {0x5, 0xa, ALL_BINDINGS, 0};
    case_describe(scene->c, "A range of address 0 and size 0 reads as zeros, beside and between real ranges.");
    describe_bindings(scene, 0);
    bind_older_way(scene);
    for (uint32_t i = 0; i < COUNT_OF(choices); i++) {
        struct bind *bind = bind_new_ranges(scene, 0, BINDINGS, 0);
        for (uint32_t number = 0; number < BINDINGS; number++)
            if (choices[i] >> number & 1)
                bind->buffers[number] = (struct bound_buffer){.buffer = NONE};
        add_draw(scene->c, record);
    }
}

static bool sets_strides(enum setter setter)
{
    return setter == STRIDED_BIND || setter == VERTEX_INPUT || setter == STRIDED_ADDRESS_BIND;
}

static void apply(struct scene *scene, enum setter setter)
{
    static const enum bind_command commands[SETTER_KINDS] = {
        [SIZED_BIND] = BIND_2, [STRIDED_BIND] = BIND_2, [ADDRESS_BIND] = BIND_3, [STRIDED_ADDRESS_BIND] = BIND_3};
    if (sets_strides(setter))
        change_strides(scene, ALL_BINDINGS);
    if (setter == VERTEX_INPUT) {
        add_set_input(scene->c, &scene->next.layout);
        return;
    }
    struct bind *bind = bind_new_ranges(scene, 0, BINDINGS, sets_strides(setter) ? ALL_BINDINGS : 0);
    bind->command = commands[setter];
    for (uint32_t i = 0; setter == SIZED_BIND && i < BINDINGS; i++) {
        bind->buffers[i].sized = true;
        bind->buffers[i].size = BUFFER_BYTES - 64;
    }
}

static void two_setters(struct scene *scene, enum setter first, enum setter second)
{
    case_describe(scene->c, "%s and then %s, without and with a draw between: the last to set a range or stride wins.",
                  setter_words[first], setter_words[second]);
    describe_bindings(scene, 0);
    bind_older_way(scene);
    apply(scene, first);
    apply(scene, second);
    add_draw(scene->c, record);
    apply(scene, first);
    add_draw(scene->c, record);
    apply(scene, second);
    add_draw(scene->c, record);
}

/* A driver that filters redundant binds must see that the other command came between two equal ones. */
static void there_and_back(struct scene *scene, enum bind_command outer, enum bind_command inner)
{
    case_describe(scene->c, "The same ranges are bound again after another kind of bind has replaced them.");
    describe_bindings(scene, 0);
    bind_older_way(scene);
    for (uint32_t i = 0; i < 3; i++) {
        if (i == 1)
            bind_new_ranges(scene, 0, BINDINGS, 0)->command = inner;
        else
            scene_bind_buffers(scene, outer, false);
        add_draw(scene->c, record);
    }
}

static bool is_allowed(enum setter setter, enum path path)
{
    if (setter == VERTEX_INPUT)
        return path == PATH_DYNAMIC || path == PATH_OBJECT;
    return !sets_strides(setter) || path != PATH_STATIC; /* 08608, 13118 */
}

static void offer_sequences(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (enum setter first = 0; first < SETTER_KINDS; first++)
        for (enum setter second = 0; second < SETTER_KINDS; second++)
            if (MAX(first, second) >= ADDRESS_BIND && is_allowed(first, path) && is_allowed(second, path) &&
                (scene = suite_case(suite, path, "bind3.sequence.%s.%s", setter_words[first], setter_words[second])))
                two_setters(scene, first, second);
    if ((scene = suite_case(suite, path, "bind3.again.after_bind1")))
        there_and_back(scene, BIND_3, BIND_1);
    if ((scene = suite_case(suite, path, "bind3.again.between_bind1")))
        there_and_back(scene, BIND_1, BIND_3);
}

void offer_bind3(struct suite *suite, enum path path)
{
    static const uint32_t strides[] = {0, EXTENT, 256, 2048};
    struct scene *scene = NULL;
    for (const struct form *form = forms; form < forms + FORM_DGC; form++)
        if ((form < forms + BASIC_FORMS || form_takes_turn(form, path, 0)) &&
            (scene = suite_case(suite, path, "bind3.alone.%s", form->name)))
            only_bind(scene, form);
    if ((scene = suite_case(suite, path, "bind3.sizes")))
        exact_sizes(scene);
    if ((scene = suite_case(suite, path, "bind3.first_binding.low")))
        partial_binds(scene, false);
    if ((scene = suite_case(suite, path, "bind3.first_binding.high")))
        partial_binds(scene, true);
    if (path != PATH_STATIC && (scene = suite_case(suite, path, "bind3.set_stride.some")))
        some_strides(scene);
    for (uint32_t i = 0; path != PATH_STATIC && i < COUNT_OF(strides); i++)
        if ((scene = suite_case(suite, path, "bind3.set_stride.%04u", strides[i])))
            edge_stride(scene, strides[i]);
    offer_sequences(suite, path);
    if ((scene = suite_case(suite, path, "bind3.null")))
        null_ranges(scene);
}
