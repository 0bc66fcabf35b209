#include "suite/history/walk.h"
#include "common/util/hash.h"

enum { STRIDE = 16, OTHER_STRIDE = 24, BUFFER_BYTES = 1024, BUFFERS = 3, INSTANCES = 3, FIRST_RUN = 8, SECOND_RUN = 5 };

static bool has(uint32_t changed, enum move move)
{
    return changed >> move & 1;
}

struct layout history_layout(uint32_t changed)
{
    const bool is_swapped = has(changed, MOVE_INPUT_LOCATION);
    return (struct layout){
        3,
        3,
        {{0, has(changed, MOVE_INPUT_STRIDE) ? OTHER_STRIDE : STRIDE, RATE_VERTEX},
         {1, STRIDE, has(changed, MOVE_INPUT_RATE) ? RATE_INSTANCE : RATE_VERTEX},
         {2, STRIDE, RATE_INSTANCE, has(changed, MOVE_INPUT_DIVISOR), has(changed, MOVE_INPUT_DIVISOR) ? 2 : 0}},
        {{is_swapped, has(changed, MOVE_INPUT_BINDING),
          has(changed, MOVE_INPUT_FORMAT) ? FORMAT_R16_UINT : FORMAT_R32_UINT, has(changed, MOVE_INPUT_OFFSET) ? 8 : 0},
         {!is_swapped, 1, FORMAT_R32_UINT, 4},
         {2, 2, FORMAT_R32_UINT, 12}}};
}

/* The lists have 32 bits and no index 0, so that they can be drawn as strips of 16 bits too. */
void history_add_parts(struct scene *scene, bool with_restart)
{
    struct test_case *c = scene->c;
    for (uint32_t i = 0; i < BUFFERS; i++)
        case_add_buffer(c, BUFFER_BYTES);
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t list = case_add_index_list(c, 32);
        case_add_indices(c, list, (struct index_run){i ? 20 : 1, i ? -1 : 1, FIRST_RUN});
        if (with_restart)
            case_add_indices(c, list, (struct index_run){UINT32_MAX, 0, 1});
        case_add_indices(c, list, (struct index_run){i ? 5 : 10, 1, SECOND_RUN});
    }
}

static bool is_dynamic(const struct history *history)
{
    return move_is_on_path(MOVE_BIND_STRIDE, history->scene->path);
}

/* The second pipeline has another shader, and where the layout is static, another layout too. */
static void bind_pipeline(const struct history *history)
{
    struct scene *scene = history->scene;
    const bool is_other = has(history->changed, MOVE_PIPELINE_OTHER);
    scene->next.layout = history_layout(is_other ? 1U << MOVE_INPUT_OFFSET | 1U << MOVE_INPUT_STRIDE : 0);
    scene->next.shader.input_count = 0;
    scene->next.shader.reads_indices = is_other;
    scene->next.pipeline.topology = TOPOLOGY_TRIANGLE_STRIP;
    scene_read_stored(scene);
    struct pipeline pipeline = scene_pipeline(scene);
    pipeline.dynamic_topology = pipeline.dynamic_restart = is_dynamic(history);
    pipeline.dynamic_stride = is_dynamic(history) && scene->path != PATH_OBJECT;
    add_pipeline(scene->c, pipeline);
}

static struct bound_buffer plain_range(const struct history *history, uint32_t buffer)
{
    const bool dynamic = is_dynamic(history);
    return (struct bound_buffer){buffer, 0, dynamic ? BUFFER_BYTES * 3 / 4 : 0, dynamic ? STRIDE : 0, dynamic, dynamic};
}

static void bind_buffers(const struct history *history)
{
    const uint32_t changed = history->changed;
    struct bound_buffer first = plain_range(history, has(changed, MOVE_BIND_BUFFER));
    first.offset = has(changed, MOVE_BIND_OFFSET) ? 32 : 0;
    first.size -= has(changed, MOVE_BIND_SIZE) ? 64 : 0;
    first.stride = has(changed, MOVE_BIND_STRIDE) ? OTHER_STRIDE : first.stride;
    case_add_step(history->scene->c, STEP_BIND)->bind = (struct bind){is_dynamic(history) ? BIND_2 : BIND_1,
                                                                      has(changed, MOVE_BIND_FIRST),
                                                                      has(changed, MOVE_BIND_COUNT) ? 2 : 1,
                                                                      {first, plain_range(history, 2)}};
}

static void record(const struct history *history, enum step_kind kind)
{
    struct test_case *c = history->scene->c;
    const uint32_t changed = history->changed;
    if (kind == STEP_PIPELINE) {
        bind_pipeline(history);
    } else if (kind == STEP_BIND) {
        bind_buffers(history);
    } else if (kind == STEP_SET_INPUT) {
        const struct layout layout = history_layout(changed);
        add_set_input(c, &layout);
    } else if (kind == STEP_INDICES) {
        case_add_step(c, kind)->indices =
            (struct index_bind){has(changed, MOVE_INDICES_BUFFER), .bits = has(changed, MOVE_INDICES_TYPE) ? 16 : 0,
                                .offset = has(changed, MOVE_INDICES_OFFSET) ? 4 : 0};
    } else if (kind == STEP_TOPOLOGY) {
        case_add_step(c, kind)->topology =
            has(changed, MOVE_TOPOLOGY_OTHER) ? TOPOLOGY_TRIANGLE_FAN : TOPOLOGY_TRIANGLE_STRIP;
    } else if (kind == STEP_RESTART) {
        case_add_step(c, kind)->restart = has(changed, MOVE_RESTART_OTHER);
    } else if (kind == STEP_BEGIN_QUERY) {
        case_add_step(c, has(changed, MOVE_QUERY) ? kind : STEP_END_QUERY)->scope.query_type = QUERY_OCCLUSION;
    } else {
        case_add_step(c, has(changed, MOVE_CONDITION) ? kind : STEP_END_CONDITION)->scope.condition = CONDITIONAL_DRAWS;
    }
}

void history_move(struct history *history, enum move move)
{
    const enum step_kind kind = move_rows[move].kind;
    history->changed ^= 1U << move;
    history->has_moved_indices |= kind == STEP_INDICES || kind == STEP_RESTART;
    record(history, kind);
}

/* Only a draw that may restart reaches the restart value. */
void history_draw(struct history *history)
{
    const uint32_t halves = has(history->changed, MOVE_INDICES_TYPE) ? 2 : 1;
    const bool indexed = history->has_moved_indices || hash_mix(history->draws) % 2;
    const bool restarts = indexed && has(history->changed, MOVE_RESTART_OTHER);
    struct draw *draw = add_draw(
        history->scene->c, (struct draw_args){restarts ? 4 + 4 * halves : 4, INSTANCES, restarts ? 6 * halves - 2 : 0});
    draw->indexed = indexed;
    history->draws++;
    history->has_moved_indices = false;
}

struct history history_open(struct scene *scene)
{
    struct history history = {scene};
    history_add_parts(scene, is_dynamic(&history));
    case_add_step(scene->c, STEP_BEGIN_PASS);
    record(&history, STEP_PIPELINE);
    for (enum move move = 0; move < MOVE_COUNT; move++)
        if ((move == MOVE_INPUT_SAME || move == MOVE_TOPOLOGY_SAME || move == MOVE_RESTART_SAME ||
             move == MOVE_INDICES_SAME) &&
            move_is_on_path(move, scene->path))
            record(&history, move_rows[move].kind);
    case_add_step(scene->c, STEP_BIND)->bind = (struct bind){
        is_dynamic(&history) ? BIND_2 : BIND_1, 1, 2, {plain_range(&history, 1), plain_range(&history, 2)}};
    record(&history, STEP_BIND);
    history_draw(&history);
    return history;
}

void history_close(struct history *history)
{
    if (has(history->changed, MOVE_QUERY))
        history_move(history, MOVE_QUERY);
    if (has(history->changed, MOVE_CONDITION))
        history_move(history, MOVE_CONDITION);
}
