#include "suite/draw/tokens.h"

enum { BINDINGS = 3, VERTICES = 4, INSTANCES = 2, SEQUENCES = 4, ELEMENTS = 32, STRIDE = 12, EXTENT = 8 };

enum change { CHANGE_ADDRESS, CHANGE_SIZE, CHANGE_STRIDE, CHANGE_ALL, CHANGE_COUNT };

static const char *const change_words[CHANGE_COUNT] = {
    [CHANGE_ADDRESS] = "address", [CHANGE_SIZE] = "size", [CHANGE_STRIDE] = "byte_stride", [CHANGE_ALL] = "all_fields"};

struct target {
    uint32_t binding;
    enum rate rate;
    bool indexed;
};

/* 11134 counts the bindings in use, so their numbers leave no gaps. The rates alternate around the token's. */
static void describe_bindings(struct scene *scene, struct target target, uint32_t count)
{
    for (uint32_t number = 0; number < count; number++) {
        scene_binding(scene, number, STRIDE, (target.rate + number + target.binding) % RATE_COUNT);
        scene_attribute(scene, number, number, FORMAT_R32_UINT, EXTENT - 4);
        scene_input(scene, (struct input){.type = U32, .rows = 1, .location = number});
    }
    scene_allocate(scene, ELEMENTS, ELEMENTS);
    bind_dynamic_stride_pipeline(scene);
    if (target.indexed)
        add_indices(scene->c, 16, &(struct index_run){0, 1, ELEMENTS}, 1);
}

static struct draw_args nth_record(struct target target, uint32_t sequence)
{
    return (struct draw_args){VERTICES, INSTANCES, 1 + sequence * VERTICES, target.indexed, sequence};
}

static void draw_sequences(struct scene *scene, struct target target, const struct bound_buffer tokens[SEQUENCES])
{
    struct draw *draw = &case_add_step(scene->c, STEP_DRAW)->draw;
    draw->command = DRAW_DGC;
    draw->indexed = target.indexed;
    draw->token_binding = target.binding;
    for (uint32_t i = 0; i < SEQUENCES; i++) {
        struct draw_args record = nth_record(target, i);
        record.token = tokens[i];
        add_record(draw, record);
    }
}

/* The smallest range that holds what the sequence fetches. */
static uint64_t exact_size(struct target target, uint32_t sequence, uint32_t stride)
{
    const struct draw_args record = nth_record(target, sequence);
    const uint32_t end = target.rate == RATE_VERTEX ? record.first + (uint32_t)record.vertex_offset + record.count
                                                    : record.first_instance + record.instances;
    return (uint64_t)(end - 1) * stride + EXTENT;
}

static void draw_changes(struct scene *scene, struct target target, enum change change)
{
    static const uint32_t strides[SEQUENCES] = {20, EXTENT, EXTENT, 20};
    static const uint32_t offsets[SEQUENCES] = {4, 260, 260, 0};
    const uint32_t buffers[2] = {case_add_buffer(scene->c, 1024), case_add_buffer(scene->c, 1024)};
    struct bound_buffer tokens[SEQUENCES];
    for (uint32_t i = 0; i < SEQUENCES; i++) {
        tokens[i] = (struct bound_buffer){.buffer = buffers[0], .size = 512, .stride = STRIDE, .sized = true};
        if (change == CHANGE_ADDRESS || change == CHANGE_ALL) {
            tokens[i].buffer = buffers[i / 2];
            tokens[i].offset = offsets[i];
        }
        if (change == CHANGE_STRIDE || change == CHANGE_ALL)
            tokens[i].stride = strides[i];
        if (change == CHANGE_SIZE || change == CHANGE_ALL)
            tokens[i].size = exact_size(target, i, tokens[i].stride);
    }
    draw_sequences(scene, target, tokens);
}

static void changing_tokens(struct scene *scene, struct target target, enum change change)
{
    case_describe(scene->c, "Tokens for binding %u at %s rate that differ in %s, beside bindings that stay bound.",
                  target.binding, rate_words[target.rate], change_words[change]);
    describe_bindings(scene, target, BINDINGS);
    scene_bind_buffers(scene, BIND_2, true);
    draw_changes(scene, target, change);
}

/* The bind after the tokens repeats the one before them, and must not be dropped as redundant. */
static void rebinding(struct scene *scene, struct target target)
{
    case_describe(scene->c, "Ordinary and generated draws in turn, with the same buffers bound again each time.");
    describe_bindings(scene, target, BINDINGS);
    for (uint32_t round = 0; round < 3; round++) {
        scene_bind_buffers(scene, BIND_2, true);
        add_draw(scene->c, nth_record(target, round ? SEQUENCES - 1 : 0))->indexed = target.indexed;
        if (round < 2)
            draw_changes(scene, target, round ? CHANGE_ALL : CHANGE_ADDRESS);
    }
}

static void edge_strides(struct scene *scene, struct target target, uint32_t stride)
{
    const uint32_t buffer = case_add_buffer(scene->c, (uint64_t)ELEMENTS * MAX(stride, STRIDE));
    struct bound_buffer tokens[SEQUENCES];
    for (uint32_t i = 0; i < SEQUENCES; i++)
        tokens[i] = (struct bound_buffer){.buffer = buffer, .offset = 4 * i, .stride = i % 2 ? STRIDE : stride};
    case_describe(scene->c, "Tokens at %s rate whose stride is %u and %d in turn.", rate_words[target.rate], stride,
                  STRIDE);
    describe_bindings(scene, target, BINDINGS);
    scene_bind_buffers(scene, BIND_2, true);
    draw_sequences(scene, target, tokens);
}

static void last_binding(struct scene *scene, enum rate rate)
{
    const uint32_t count = MIN(scene_limit(scene, LIMIT_BINDINGS), scene_limit(scene, LIMIT_ATTRIBUTES));
    const struct target target = {count - 1, rate};
    case_describe(scene->c, "Tokens for the device's last binding at %s rate, with all the others in use.",
                  rate_words[rate]);
    describe_bindings(scene, target, count);
    scene_bind_buffers(scene, BIND_2, true);
    draw_changes(scene, target, CHANGE_ADDRESS);
}

static void offer_target(struct suite *suite, enum path path, struct target target)
{
    const char *rate = rate_words[target.rate];
    const char *command = forms[target.indexed ? FORM_INDEXED : FORM_DIRECT].name;
    struct scene *scene = NULL;
    for (enum change change = 0; change < CHANGE_COUNT; change++)
        if ((scene = suite_case(suite, path, "token.%s.binding_%u.%s.%s", change_words[change], target.binding, rate,
                                command)))
            changing_tokens(scene, target, change);
    if ((scene = suite_case(suite, path, "token.rebind.binding_%u.%s.%s", target.binding, rate, command)))
        rebinding(scene, target);
}

void offer_tokens(struct suite *suite, enum path path)
{
    static const uint32_t strides[] = {0, 256, 2048};
    struct scene *scene = NULL;
    for (enum rate rate = 0; rate < RATE_COUNT; rate++) {
        /* Binding and command are covered in pairs with the rate and with the path. */
        for (uint32_t binding = 0; binding < BINDINGS; binding++)
            offer_target(suite, path, (struct target){binding, rate, (binding + rate + path) % 2});
        for (uint32_t i = 0; i < COUNT_OF(strides); i++)
            if ((scene = suite_case(suite, path, "token.stride_%04u.%s", strides[i], rate_words[rate])))
                edge_strides(scene, (struct target){1, rate}, strides[i]);
        if (rate == (uint32_t)path % RATE_COUNT &&
            (scene = suite_case(suite, path, "token.last_binding.%s", rate_words[rate])))
            last_binding(scene, rate);
    }
}
