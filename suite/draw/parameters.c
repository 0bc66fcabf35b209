#include "suite/draw/parameters.h"

enum parameter { VERTEX_BASE, FIRST_INSTANCE, NEGATIVE_OFFSET, ALL_PARAMETERS, PARAMETER_COUNT };

/* Each value is drawn by two records, which between them use this many vertices and instances. */
enum { VERTICES = 5, INSTANCES = 3, MAX_PARAMETER_VALUES = 24, SLACK = 64 };

struct values {
    uint32_t count;
    uint32_t items[MAX_PARAMETER_VALUES];
};

/* The low values come last, after state that they must replace. */
static const struct values near_values = {23, {127,   128,   129,   254,   255,   256,   257,   1023,
                                               1024,  4097,  32767, 32768, 32769, 65534, 65535, 65536,
                                               65537, 70001, 13,    3,     2,     1,     0}};
static const struct values far_values = {
    9, {0x100001, 0x7fffff, 0x800000, 0x800001, 0xfffffe, 0xffffff, 0x1000000, 0x1000001, 0x1000103}};
static const struct values negative_far_values = {
    8, {0x800000, 0x800001, 0xffffff, 0x1000000, 0x1000001, 0x40000001, 0x7fffffff, 0x80000000}};
static const struct values highest_values = {4, {0x10000001, 0x3fffffff, 0x7ffffff0, 6}};

static const char *parameter_name(enum parameter parameter, const struct form *form)
{
    static const char *const names[PARAMETER_COUNT] = {[VERTEX_BASE] = "first_vertex",
                                                       [FIRST_INSTANCE] = "first_instance",
                                                       [NEGATIVE_OFFSET] = "negative_vertex_offset",
                                                       [ALL_PARAMETERS] = "all_offsets"};
    return parameter == VERTEX_BASE && form->indexed ? "vertex_offset" : names[parameter];
}

static void draw_values(struct scene *scene, const struct form *form, enum parameter parameter,
                        const struct values *values)
{
    struct draw_args records[2 * MAX_PARAMETER_VALUES];
    struct index_run runs[MAX_PARAMETER_VALUES];
    /* The readback of an instanced multi-draw reads the built-ins, which this shader is meant to do without. */
    const uint32_t instances = form->command == DRAW_MULTI && !scene->next.shader.reads_indices ? 1 : INSTANCES;
    for (uint32_t i = 0; i < values->count; i++) {
        const uint32_t value = values->items[i];
        const uint32_t base = parameter == VERTEX_BASE || parameter == ALL_PARAMETERS ? value : 0;
        struct draw_args record = {.count = 3, .instances = instances, .first = form->indexed ? i * VERTICES : base};
        if (form->indexed)
            record.vertex_offset = (int32_t)(parameter == NEGATIVE_OFFSET ? -(int64_t)value : base);
        if (parameter == FIRST_INSTANCE || parameter == ALL_PARAMETERS)
            record.first_instance = values->items[(i + (parameter == ALL_PARAMETERS ? 7 : 0)) % values->count];
        runs[i] = (struct index_run){(parameter == NEGATIVE_OFFSET ? value : 0) + i % 3, 1, VERTICES};
        records[2 * i] = record;
        record.first += record.count;
        record.count = VERTICES - record.count;
        records[2 * i + 1] = record;
    }
    form_bind(scene, form);
    if (form->indexed)
        add_indices(scene->c, 32, runs, values->count);
    form_draw(scene, form, records, 2 * values->count);
}

/* A driver may hand the draw's parameters to the shader only if it reads VertexIndex or InstanceIndex. */
static void draw_with_both_shaders(struct scene *scene, const struct form *form, enum parameter parameter,
                                   const struct values *values)
{
    draw_values(scene, form, parameter, values);
    scene->next.shader.reads_indices = true;
    draw_values(scene, form, parameter, values);
}

static void near_offsets(struct scene *scene, const struct form *form, enum parameter parameter, bool reads_indices)
{
    const uint32_t elements = 70001 + SLACK;
    case_describe(scene->c, "%s draws with %s small and on both sides of 2^7, 2^8, 2^15 and 2^16, at both rates%s.",
                  form->name, parameter_name(parameter, form),
                  reads_indices ? ", reading VertexIndex and InstanceIndex too" : "");
    describe_both_rates(scene, parameter == VERTEX_BASE || parameter == ALL_PARAMETERS ? elements : SLACK,
                        parameter == FIRST_INSTANCE || parameter == ALL_PARAMETERS ? elements : SLACK);
    scene->next.shader.reads_indices = reads_indices;
    draw_values(scene, form, parameter, &near_values);
}

/* Elements of one byte, in one buffer for both rates, keep the case at 16 MiB. */
static void far_offsets(struct scene *scene, const struct form *form)
{
    const uint32_t stride = scene_stride(scene, 1);
    case_describe(scene->c, "%s draws whose first vertex and first instance lie on both sides of 2^23 and 2^24.",
                  form->name);
    const uint32_t buffer = case_add_buffer(scene->c, (0x1000103 + SLACK) * (uint64_t)stride);
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        scene_binding(scene, rate, stride, rate);
        scene_attribute(scene, rate, rate, FORMAT_R8_UINT, 0);
        scene_input(scene, (struct input){.type = U32, .rows = 1, .location = rate});
        scene->next.buffers[rate] = (struct bound_buffer){.buffer = buffer, .offset = 4 + 12 * rate};
    }
    draw_with_both_shaders(scene, form, ALL_PARAMETERS, &far_values);
}

static void far_negative_offsets(struct scene *scene, const struct form *form)
{
    case_describe(scene->c, "%s draws with vertexOffset from -2^23 to -2^31, and indices that make up for it.",
                  form->name);
    describe_both_rates(scene, SLACK, SLACK);
    draw_with_both_shaders(scene, form, NEGATIVE_OFFSET, &negative_far_values);
}

/* No buffer is that long, so the rate under test has stride 0, and the other must not be disturbed. */
static void highest_offsets(struct scene *scene, const struct form *form, enum parameter parameter)
{
    case_describe(scene->c, "%s draws with %s up to nearly 2^31, which must not move the other rate's elements.",
                  form->name, parameter_name(parameter, form));
    describe_both_rates(scene, SLACK, SLACK);
    scene->next.layout.bindings[parameter == FIRST_INSTANCE].stride = 0;
    scene->next.shader.reads_indices = true;
    draw_values(scene, form, parameter, &highest_values);
}

void offer_draw_parameters(struct suite *suite, const struct form *form, enum path path)
{
    struct scene *scene = NULL;
    for (enum parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++) {
        const char *name = parameter_name(parameter, form);
        if (parameter == NEGATIVE_OFFSET && !form->indexed)
            continue;
        if ((scene = suite_case(suite, path, "%s.%s.attributes", name, form->name)))
            near_offsets(scene, form, parameter, false);
        if ((scene = suite_case(suite, path, "%s.%s.built_ins", name, form->name)))
            near_offsets(scene, form, parameter, true);
        if (parameter <= FIRST_INSTANCE && form_takes_turn(form, path, parameter) &&
            (scene = suite_case(suite, path, "%s.%s.31_bits", name, form->name)))
            highest_offsets(scene, form, parameter);
    }
    if ((scene = suite_case(suite, path, "all_offsets.%s.24_bits", form->name)))
        far_offsets(scene, form);
    if (form->indexed && (scene = suite_case(suite, path, "negative_vertex_offset.%s.32_bits", form->name)))
        far_negative_offsets(scene, form);
}
