#include "generators/random/draw.h"

#include "common/model/vertices.h"
#include "generators/data/data.h"

enum { LARGEST_REACH = 20 << 20, LONG_DRAW = 70000, BULK_WORDS = 1 << 20 };

void world_choose_path(struct dice *dice)
{
    struct pipeline *pipeline = &dice->world.pipeline;
    enum path path = PATH_STATIC;
    do
        path = (enum path)dice_below(dice, PATH_COUNT);
    while (!(dice->paths >> path & 1));
    const enum build link = dice_one_in(dice, 2) ? BUILD_FAST_LINKED : BUILD_OPTIMIZED_LINK;
    pipeline->build = path == PATH_OBJECT ? BUILD_OBJECTS : path == PATH_LIBRARY ? link : BUILD_MONOLITHIC;
    pipeline->dynamic_input = path == PATH_DYNAMIC || (path == PATH_LIBRARY && dice_allow(dice, CAP_DYNAMIC_INPUT, 4));
    pipeline->dynamic_stride =
        path == PATH_STRIDE || ((path == PATH_DYNAMIC || path == PATH_LIBRARY) && dice_allow(dice, CAP_BIND2, 3));
    pipeline->misleading_libraries = path == PATH_LIBRARY && dice_allow(dice, CAP_DYNAMIC_INPUT, 6);
    if (path == PATH_OBJECT)
        pipeline->robustness = ROBUSTNESS_DEFAULT;
}

void world_change_pipeline(struct dice *dice)
{
    struct pipeline *pipeline = &dice->world.pipeline;
    struct shader *shader = &dice->world.shader;
    const uint32_t change = dice_below(dice, 8);
    if (change == 0) {
        shader->stage = dice_allow(dice, CAP_GEOMETRY, 3)       ? STAGE_GEOMETRY
                        : dice_allow(dice, CAP_TESSELLATION, 2) ? STAGE_TESSELLATION
                                                                : STAGE_NONE;
        pipeline->topology = TOPOLOGY_POINTS;
        pipeline->restart = false;
    } else if (change == 1) {
        shader->stage = STAGE_NONE;
        pipeline->topology =
            (enum topology)dice_below(dice, dice->released ? TOPOLOGY_TRIANGLE_FAN + 1 : TOPOLOGY_COUNT);
        pipeline->restart = dice_one_in(dice, 2);
    } else if (change == 2 && !shader->reads_indices) {
        shader->reads_indices = true;
    } else if (change == 3 && pipeline->build != BUILD_OBJECTS && profile_has(dice->profile, CAP_PIPELINE_ROBUSTNESS)) {
        pipeline->robustness = (enum robustness)dice_below(dice, ROBUSTNESS_COUNT);
    } else {
        world_choose_path(dice);
    }
}

static uint32_t largest_element(const struct dice *dice)
{
    return dice->large_numbers ? (1U << 24) + 16 : 300;
}

static void add_index_list(struct dice *dice)
{
    struct world *world = &dice->world;
    const uint32_t bits = dice_allow(dice, CAP_INDEX8, 3) ? 8 : dice_one_in(dice, 2) ? 16 : 32;
    const uint32_t largest = (uint32_t)MIN(low_bits(bits), largest_element(dice));
    world->index_list = case_add_index_list(dice->c, bits);
    dice->c->index_lists[world->index_list].offset = dice_one_in(dice, 2) ? 0 : dice_number(dice, 1 << 16) * (bits / 8);
    for (uint32_t runs = 2 + dice_below(dice, 6); runs > 0; runs--) {
        const uint32_t last = dice_number(dice, largest);
        const uint32_t step = dice_below(dice, 4) + (world->pipeline.topology != TOPOLOGY_POINTS);
        const uint32_t count = 1 + MIN(dice_below(dice, 8), last / MAX(step, 1));
        const bool descending = dice_one_in(dice, 2);
        case_add_indices(dice->c, world->index_list,
                         (struct index_run){descending ? last : last - (count - 1) * step,
                                            descending ? -(int32_t)step : (int32_t)step, count});
        if (world->pipeline.restart && dice_one_in(dice, 2))
            case_add_indices(dice->c, world->index_list, (struct index_run){(uint32_t)low_bits(bits), 0, 1});
    }
}

static uint32_t choose_first_instance(struct dice *dice)
{
    for (uint32_t i = 0; i < dice->world.layout.binding_count; i++)
        if (binding_divisor(&dice->world.layout.bindings[i]) != 1 &&
            !profile_has(dice->profile, CAP_DIVISOR_FIRST_INSTANCE))
            return 0;
    return dice_one_in(dice, 3) ? 0 : dice_number(dice, largest_element(dice));
}

static void choose_vertices(struct dice *dice, struct draw_record *record)
{
    const struct world *world = &dice->world;
    record->vertex_offset = 0;
    if (!world->draw.indexed) {
        record->count = 3 + dice_number(dice, 70);
        record->first = dice_one_in(dice, 3) ? 0 : dice_number(dice, largest_element(dice));
        /* The last vertex lies just below 4 GiB, where a bounds check may overflow. */
        if (world_is_robust(dice) && world->layout.bindings[0].stride > 1 && dice_one_in(dice, 8))
            record->first = UINT32_MAX / world->layout.bindings[0].stride - record->count + 1;
        return;
    }
    const struct index_list *list = &dice->c->index_lists[world->index_list];
    const uint32_t length = (uint32_t)index_list_length(list);
    record->first = dice_one_in(dice, 2) ? 0 : dice_below(dice, length / 2);
    record->count = length - record->first;
    struct vertices vertices = {0};
    const struct assembly assembly = assembly_of(&world->pipeline, STAGE_NONE, list);
    vertices_collect(&vertices, &assembly, record, VERTICES_FETCHED);
    uint32_t lowest = INT32_MAX;
    for (uint32_t i = 0; i < vertices.count; i++)
        lowest = MIN(lowest, vertices.indices[i]);
    vertices_free(&vertices);
    record->vertex_offset =
        dice_one_in(dice, 2) ? -(int32_t)dice_number(dice, lowest) : (int32_t)dice_number(dice, largest_element(dice));
}

void world_set_command(struct dice *dice, enum draw_command command)
{
    static const enum capability needed[DRAW_COMMAND_COUNT] = {CAP_COMPUTE, CAP_COMPUTE, CAP_INDIRECT_COUNT,
                                                               CAP_MULTI_DRAW, CAP_GENERATED};
    struct world *world = &dice->world;
    struct draw *draw = &world->draw;
    const bool generates =
        pipeline_has_dynamic_stride(&world->pipeline) && world->layout.binding_count && !world->state.pass.depth;
    draw->command =
        profile_has(dice->profile, needed[command]) && (command != DRAW_GENERATED || generates) ? command : DRAW_DIRECT;
    draw->record_count = draw->command == DRAW_DIRECT ? 1 : 1 + dice_below(dice, 4);
    draw->record_padding = draw->command == DRAW_DIRECT ? 0 : 4 * dice_number(dice, 16);
    draw->stored_count = draw->command == DRAW_INDIRECT_COUNT ? dice_below(dice, draw->record_count + 2) : 0;
    draw->shared_vertex_offset = draw->command == DRAW_MULTI && draw->indexed && dice_one_in(dice, 2);
    draw->token_binding = draw->command == DRAW_GENERATED
                              ? world->layout.bindings[dice_below(dice, world->layout.binding_count)].number
                              : 0;
    for (struct draw_record *record = draw->records + 1; record < draw->records + draw->record_count; record++) {
        *record = record[-1];
        choose_vertices(dice, record);
        if (draw->shared_vertex_offset)
            record->vertex_offset = record[-1].vertex_offset;
        record->count = record + 1 < draw->records + draw->record_count && dice_one_in(dice, 4) ? 0 : record->count;
        /* Records are told apart by their instances, unless they share all of them. */
        if (draw->command != DRAW_MULTI && (draw->command == DRAW_GENERATED || choose_first_instance(dice)))
            record->first_instance += record->instances + dice_below(dice, 3);
    }
}

/* Long enough for every code of a format, for a draw that drivers split, or for a large divisor to count. */
static void make_long(struct dice *dice, struct draw_record *record)
{
    struct record_layout words;
    shader_record_layout(&dice->world.shader, &words);
    const uint32_t length =
        MIN(dice_one_in(dice, 2) ? LONG_DRAW : 300 + dice_number(dice, 8192), BULK_WORDS / MAX(words.words, 1));
    const bool instances = dice_one_in(dice, 3);
    dice->world.draw.indexed = false;
    *record = (struct draw_record){.count = instances ? 3 : length, .instances = instances ? length / 3 + 1 : 1};
    if (instances && dice->world.pipeline.topology == TOPOLOGY_POINTS)
        *record = (struct draw_record){.count = 1, .instances = length};
}

void world_change_draw(struct dice *dice)
{
    struct draw *draw = &dice->world.draw;
    struct draw_record *record = &draw->records[0];
    const bool was_long = (uint64_t)record->count * record->instances > 300;
    const uint32_t change = was_long || !record->count ? 0 : dice_below(dice, 9);
    if (change <= 1) {
        draw->indexed = dice_one_in(dice, 2) && dice->c->index_list_count < MAX_INDEX_LISTS;
        if (draw->indexed)
            add_index_list(dice);
        choose_vertices(dice, record);
        record->instances = 2 + dice_below(dice, 3);
        record->first_instance = choose_first_instance(dice);
    } else if (change == 2 && dice_one_in(dice, 2)) {
        choose_vertices(dice, record);
    } else if (change == 2) {
        record->first += !draw->indexed;
        record->vertex_offset += draw->indexed;
    } else if (change == 3) {
        record->instances = dice_one_in(dice, 3) ? 1 : 1 + dice_number(dice, 20);
    } else if (change == 4) {
        record->first_instance = choose_first_instance(dice);
    } else if (change == 5) {
        make_long(dice, record);
    }
    if (change >= 6 || (draw->command != DRAW_DIRECT && change != 5)) {
        world_set_command(dice, (enum draw_command)dice_below(dice, DRAW_GENERATED + 1));
        return;
    }
    const struct draw_record kept = *record;
    *draw = (struct draw){.indexed = draw->indexed, .record_count = 1, .records = {kept}};
}

static uint64_t last_element(const struct dice *dice, const struct binding *binding)
{
    const struct world *world = &dice->world;
    const struct index_list *list = world->draw.indexed ? &dice->c->index_lists[world->index_list] : NULL;
    struct vertices vertices = {0};
    uint64_t last = 0;
    for (const struct draw_record *record = world->draw.records;
         record < world->draw.records + world->draw.record_count; record++) {
        const uint32_t divisor = binding_divisor(binding);
        if (binding->rate == RATE_INSTANCE) {
            last = MAX(last, (uint64_t)record->first_instance + (divisor ? (record->instances - 1) / divisor : 0));
        } else if (!list) {
            last = MAX(last, (uint64_t)record->first + MAX(record->count, 1) - 1);
        } else {
            const struct assembly assembly = assembly_of(&world->pipeline, STAGE_NONE, list);
            vertices_collect(&vertices, &assembly, record, VERTICES_FETCHED);
            for (uint32_t i = 0; i < vertices.count; i++)
                last = MAX(last, vertices.indices[i]);
        }
    }
    vertices_free(&vertices);
    return last;
}

static void add_fills(struct dice *dice, const struct binding *binding, uint64_t last)
{
    const struct world *world = &dice->world;
    const struct bound_buffer *bound = &world->buffers[binding->number];
    const uint32_t count = binding->stride ? (uint32_t)MIN(last + 1, LONG_DRAW) : 1;
    for (const struct attribute *attribute = world->layout.attributes;
         attribute < world->layout.attributes + world->layout.attribute_count; attribute++)
        if (attribute->binding == binding->number && dice->c->buffers[bound->buffer].fill_count < MAX_FILLS &&
            dice_one_in(dice, count > 300 ? 1 : 8))
            case_add_fill(
                dice->c, bound->buffer,
                (struct fill){.kind = dice->theme != THEME_FORMATS && dice_one_in(dice, 4) ? FILL_MODEST : FILL_SWEEP,
                              .format = attribute->format,
                              .offset = bound->offset + attribute->offset + (last + 1 - count) * binding->stride,
                              .stride = binding->stride,
                              .count = count,
                              .first = dice_below(dice, data_sweep_length(attribute->format))});
}

static void fit_buffer(struct dice *dice, const struct binding *binding)
{
    struct world *world = &dice->world;
    struct bound_buffer *bound = &world->buffers[binding->number];
    struct buffer *buffer = &dice->c->buffers[bound->buffer];
    const uint64_t last = last_element(dice, binding);
    const uint64_t extent = layout_extent(&world->layout, binding->number);
    uint64_t reach = MAX(last * binding->stride + extent, 1);
    const bool whole =
        !world_is_robust(dice) || dice->theme == THEME_FORMATS || (reach <= LARGEST_REACH && dice_one_in(dice, 2));
    if (!whole) {
        const uint32_t cut = dice_number(dice, (uint32_t)(extent + UINT64_C(2) * binding->stride));
        reach = reach > 1 << 16 ? 1 + dice_number(dice, 1 << 12) : reach - MIN(cut, reach - 1);
    }
    if (bound->sized && bound->size != WHOLE_SIZE) {
        bound->size = whole ? MAX(bound->size, reach) : dice_one_in(dice, 2) ? reach : bound->size;
        reach = bound->size + 1 + dice_below(dice, 64);
    }
    buffer->size = MAX(buffer->size, bound->offset + reach);
    if (whole && reach <= LARGEST_REACH && !(bound->sized && bound->size != WHOLE_SIZE && bound->size > LARGEST_REACH))
        add_fills(dice, binding, last);
}

/* Each sequence binds a range of its own: further on, and perhaps in another buffer and with a shorter stride. */
static void set_token(struct dice *dice, const struct binding *binding, uint32_t index)
{
    struct world *world = &dice->world;
    struct bound_buffer *token = &world->draw.records[index].token;
    *token = world->buffers[binding->number];
    token->stride = binding->stride;
    token->sized &= token->size != WHOLE_SIZE;
    if (token->buffer == NONE)
        return;
    token->offset += UINT64_C(16) * index;
    dice->c->buffers[token->buffer].size += 16 * index;
    if (dice->theme != THEME_TWISTS || dice_one_in(dice, 3))
        return;
    const uint64_t needed = dice->c->buffers[token->buffer].size;
    token->buffer = dice_below(dice, dice->buffer_count);
    dice->c->buffers[token->buffer].size = MAX(dice->c->buffers[token->buffer].size, needed);
    const uint32_t tight = (uint32_t)round_up(layout_extent(&world->layout, binding->number), 8);
    token->stride = dice_one_in(dice, 3) ? 0 : MIN(token->stride, tight);
}

void world_fit_buffers(struct dice *dice)
{
    struct world *world = &dice->world;
    for (const struct binding *binding = world->layout.bindings;
         binding < world->layout.bindings + world->layout.binding_count; binding++)
        if (world->buffers[binding->number].buffer < dice->buffer_count)
            fit_buffer(dice, binding);
    const struct binding *token_binding = layout_binding(&world->layout, world->draw.token_binding);
    for (uint32_t i = 0; world->draw.command == DRAW_GENERATED && token_binding && i < world->draw.record_count; i++)
        set_token(dice, token_binding, i);
}
