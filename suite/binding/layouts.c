#include "suite/binding/layouts.h"

const char *const rates_names[RATES_COUNT] = {[ALL_VERTEX] = "vertex",
                                              [ALL_INSTANCE] = "instance",
                                              [ODD_INSTANCE] = "odd_instance",
                                              [EVEN_INSTANCE] = "even_instance"};
const char *const order_names[ORDER_COUNT] = {
    [ASCENDING] = "ascending", [DESCENDING] = "descending", [SHUFFLED] = "shuffled"};
const char *const scale_names[SCALE_COUNT] = {
    [PORTABLE] = "8_bindings", [REQUIRED] = "16_bindings", [MAXIMUM] = "maximum"};

uint32_t bindings_at(const struct scene *scene, enum scale scale)
{
    if (scale == MAXIMUM)
        return scene_limit(scene, LIMIT_BINDINGS);
    return scale == PORTABLE ? PORTABLE_BINDINGS : REQUIRED_COUNT;
}

uint32_t attributes_at(const struct scene *scene, enum scale scale)
{
    return scale == MAXIMUM ? scene_limit(scene, LIMIT_ATTRIBUTES) : REQUIRED_COUNT;
}

enum rate rates_at(enum rates rates, uint32_t position)
{
    const bool instance = rates == ALL_INSTANCE || rates == (position % 2 ? ODD_INSTANCE : EVEN_INSTANCE);
    return instance ? RATE_INSTANCE : RATE_VERTEX;
}

enum rates alternating_rates(const struct scene *scene)
{
    return scene->path % 2 ? EVEN_INSTANCE : ODD_INSTANCE;
}

void arrange_numbers(uint32_t *items, uint32_t count, enum order order, struct rng *rng)
{
    for (uint32_t i = 0; i < count; i++)
        items[i] = order == DESCENDING ? count - 1 - i : i;
    if (order == SHUFFLED)
        rng_shuffle(rng, items, count);
}

void add_distinct_binding(struct scene *scene, uint32_t number, enum rate rate)
{
    scene_binding(scene, number, scene_stride(scene, 16 + 4 * number), rate);
    scene->next.buffers[number].offset = 4 * (number + 1);
}

enum format_id varied_format(uint32_t location)
{
    static const enum format_id formats[] = {FORMAT_R32_UINT,       FORMAT_R32G32B32_SFLOAT, FORMAT_R32_SINT,
                                             FORMAT_B8G8R8A8_UNORM, FORMAT_R16_SINT,         FORMAT_R32G32_UINT,
                                             FORMAT_R32_SFLOAT};
    return formats[location % COUNT_OF(formats)];
}

void add_varied_attribute(struct scene *scene, uint32_t location, uint32_t binding)
{
    scene_append(scene, location, binding, varied_format(location));
}

void add_dense_layout(struct scene *scene, uint32_t bindings, uint32_t attributes, enum rates rates)
{
    for (uint32_t number = 0; number < bindings; number++)
        add_distinct_binding(scene, number, rates_at(rates, number));
    for (uint32_t location = 0; location < attributes; location++)
        add_varied_attribute(scene, location, location % MAX(bindings, 1) + bindings - MIN(attributes, bindings));
}

uint32_t attributes_for(const struct scene *scene, uint32_t bindings)
{
    return bindings <= REQUIRED_COUNT ? bindings : MIN(bindings, scene_limit(scene, LIMIT_ATTRIBUTES));
}

void add_near_and_far_draws(struct test_case *c)
{
    add_draw(c, (struct draw_args){.count = VERTICES, .instances = INSTANCES});
    add_draw(c, (struct draw_args){.count = 2, .instances = 3, .first = ELEMENTS - 2, .first_instance = ELEMENTS - 3});
}

void bind_and_draw(struct scene *scene)
{
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    scene_bind(scene);
    add_near_and_far_draws(scene->c);
}

void draw_and_clear(struct scene *scene)
{
    scene_read_stored(scene);
    bind_and_draw(scene);
    scene->next.layout.binding_count = 0;
    scene->next.layout.attribute_count = 0;
    scene->next.shader.input_count = 0;
}

void bind_all_but_buffers(struct scene *scene)
{
    const struct pipeline pipeline = scene_pipeline(scene);
    case_add_step(scene->c, STEP_BEGIN_PASS);
    add_pipeline(scene->c, pipeline);
    if (pipeline_has_dynamic_input(&pipeline))
        add_set_input(scene->c, &scene->next.layout);
}

void bind_range(struct scene *scene, enum bind_command command, uint32_t first, uint32_t count)
{
    struct bind *bind = &case_add_step(scene->c, STEP_BIND)->bind;
    bind->command = command == BIND_1 && scene->path == PATH_STRIDE ? BIND_2 : command;
    bind->first = first;
    bind->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const struct binding *binding = layout_binding(&scene->next.layout, first + i);
        bind->buffers[i] = scene->next.buffers[first + i];
        bind->buffers[i].strided = scene->path == PATH_STRIDE;
        if (bind->buffers[i].strided)
            bind->buffers[i].stride = binding ? binding->stride : scene_stride(scene, 100);
    }
}
