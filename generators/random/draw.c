#include "generators/random/draw.h"

#include "common/model/vertices.h"
#include "generators/data/data.h"

enum { LARGEST_REACH = 20 << 20, LONG_DRAW = 70000, BULK_WORDS = 1 << 20 };

void gen_choose_path(struct generator *gen)
{
    struct pipeline *pipeline = &gen->next.pipeline;
    enum path path = PATH_STATIC;
    do
        path = (enum path)random_below(gen, PATH_COUNT);
    while (!(gen->paths >> path & 1));
    const enum build link = random_one_in(gen, 2) ? BUILD_FAST_LINKED : BUILD_OPTIMIZED_LINK;
    pipeline->build = path == PATH_OBJECT ? BUILD_OBJECTS : path == PATH_LIBRARY ? link : BUILD_MONOLITHIC;
    pipeline->dynamic_input = path == PATH_DYNAMIC || (path == PATH_LIBRARY && random_allow(gen, CAP_DYNAMIC_INPUT, 4));
    pipeline->dynamic_stride =
        path == PATH_STRIDE || ((path == PATH_DYNAMIC || path == PATH_LIBRARY) && random_allow(gen, CAP_BIND2, 3));
    pipeline->misleading_libraries = path == PATH_LIBRARY && random_allow(gen, CAP_DYNAMIC_INPUT, 6);
    if (path == PATH_OBJECT)
        pipeline->robustness = ROBUSTNESS_DEFAULT;
}

void gen_change_pipeline(struct generator *gen)
{
    struct pipeline *pipeline = &gen->next.pipeline;
    struct shader *shader = &gen->next.shader;
    const uint32_t change = random_below(gen, 8);
    if (change == 0) {
        shader->stage = random_allow(gen, CAP_GEOMETRY, 3)       ? STAGE_GEOMETRY
                        : random_allow(gen, CAP_TESSELLATION, 2) ? STAGE_TESSELLATION
                                                                 : STAGE_NONE;
        pipeline->topology = TOPOLOGY_POINTS;
        pipeline->restart = false;
    } else if (change == 1) {
        shader->stage = STAGE_NONE;
        pipeline->topology =
            (enum topology)random_below(gen, gen->released ? TOPOLOGY_TRIANGLE_FAN + 1 : TOPOLOGY_COUNT);
        pipeline->restart = random_one_in(gen, 2);
    } else if (change == 2 && !shader->reads_indices) {
        shader->reads_indices = true;
    } else if (change == 3 && pipeline->build != BUILD_OBJECTS && profile_has(gen->profile, CAP_PIPELINE_ROBUSTNESS)) {
        pipeline->robustness = (enum robustness)random_below(gen, ROBUSTNESS_COUNT);
    } else {
        gen_choose_path(gen);
    }
}

static uint32_t largest_element(const struct generator *gen)
{
    return gen->large_numbers ? (1U << 24) + 16 : 300;
}

static void add_index_list(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    const uint32_t bits = random_allow(gen, CAP_INDEX8, 3) ? 8 : random_one_in(gen, 2) ? 16 : 32;
    const uint32_t largest = (uint32_t)MIN(low_bits(bits), largest_element(gen));
    next->index_list = case_add_index_list(gen->c, bits);
    gen->c->index_lists[next->index_list].offset = random_one_in(gen, 2) ? 0 : random_number(gen, 1 << 16) * (bits / 8);
    for (uint32_t runs = 2 + random_below(gen, 6); runs > 0; runs--) {
        const uint32_t last = random_number(gen, largest);
        const uint32_t step = random_below(gen, 4) + (next->pipeline.topology != TOPOLOGY_POINTS);
        const uint32_t count = 1 + MIN(random_below(gen, 8), last / MAX(step, 1));
        const bool descending = random_one_in(gen, 2);
        case_add_indices(gen->c, next->index_list,
                         (struct index_run){descending ? last : last - (count - 1) * step,
                                            descending ? -(int32_t)step : (int32_t)step, count});
        if (next->pipeline.restart && random_one_in(gen, 2))
            case_add_indices(gen->c, next->index_list, (struct index_run){(uint32_t)low_bits(bits), 0, 1});
    }
}

static uint32_t choose_first_instance(struct generator *gen)
{
    for (uint32_t i = 0; i < gen->next.layout.binding_count; i++)
        if (binding_divisor(&gen->next.layout.bindings[i]) != 1 &&
            !profile_has(gen->profile, CAP_DIVISOR_FIRST_INSTANCE))
            return 0;
    return random_one_in(gen, 3) ? 0 : random_number(gen, largest_element(gen));
}

static void choose_vertices(struct generator *gen, struct draw_args *record)
{
    const struct draw_state *next = &gen->next;
    record->vertex_offset = 0;
    if (!next->draw.indexed) {
        record->count = 3 + random_number(gen, 70);
        record->first = random_one_in(gen, 3) ? 0 : random_number(gen, largest_element(gen));
        /* The last vertex lies just below 4 GiB, where a bounds check may overflow. */
        if (gen_is_robust(gen) && next->layout.bindings[0].stride > 1 && random_one_in(gen, 8))
            record->first = UINT32_MAX / next->layout.bindings[0].stride - record->count + 1;
        return;
    }
    const struct index_list *list = &gen->c->index_lists[next->index_list];
    const uint32_t length = (uint32_t)index_list_length(list);
    record->first = random_one_in(gen, 2) ? 0 : random_below(gen, length / 2);
    record->count = length - record->first;
    struct vertices vertices = {0};
    const struct assembly assembly = assembly_of(&next->pipeline, STAGE_NONE, list);
    vertices_collect(&vertices, &assembly, record, VERTICES_FETCHED);
    uint32_t lowest = INT32_MAX;
    for (uint32_t i = 0; i < vertices.count; i++)
        lowest = MIN(lowest, vertices.indices[i]);
    vertices_free(&vertices);
    record->vertex_offset = random_one_in(gen, 2) ? -(int32_t)random_number(gen, lowest)
                                                  : (int32_t)random_number(gen, largest_element(gen));
}

void gen_set_command(struct generator *gen, enum draw_command command)
{
    static const enum capability needed[DRAW_COMMAND_COUNT] = {CAP_COMPUTE, CAP_COMPUTE, CAP_INDIRECT_COUNT,
                                                               CAP_MULTI_DRAW, CAP_DGC};
    struct draw_state *next = &gen->next;
    struct draw *draw = &next->draw;
    const bool generates =
        pipeline_has_dynamic_stride(&next->pipeline) && next->layout.binding_count && !gen->state.pass.depth;
    draw->command =
        profile_has(gen->profile, needed[command]) && (command != DRAW_DGC || generates) ? command : DRAW_DIRECT;
    draw->record_count = draw->command == DRAW_DIRECT ? 1 : 1 + random_below(gen, 4);
    draw->record_padding = draw->command == DRAW_DIRECT ? 0 : 4 * random_number(gen, 16);
    draw->stored_count = draw->command == DRAW_INDIRECT_COUNT ? random_below(gen, draw->record_count + 2) : 0;
    draw->shared_vertex_offset = draw->command == DRAW_MULTI && draw->indexed && random_one_in(gen, 2);
    draw->token_binding =
        draw->command == DRAW_DGC ? next->layout.bindings[random_below(gen, next->layout.binding_count)].number : 0;
    for (struct draw_args *record = draw->records + 1; record < draw->records + draw->record_count; record++) {
        *record = record[-1];
        choose_vertices(gen, record);
        if (draw->shared_vertex_offset)
            record->vertex_offset = record[-1].vertex_offset;
        record->count = record + 1 < draw->records + draw->record_count && random_one_in(gen, 4) ? 0 : record->count;
        /* Records are told apart by their instances, unless they share all of them. */
        if (draw->command != DRAW_MULTI && (draw->command == DRAW_DGC || choose_first_instance(gen)))
            record->first_instance += record->instances + random_below(gen, 3);
    }
}

/* Long enough for every code of a format, for a draw that drivers split, or for a large divisor to count. */
static void make_long(struct generator *gen, struct draw_args *record)
{
    struct record_layout words;
    shader_record_layout(&gen->next.shader, &words);
    const uint32_t length =
        MIN(random_one_in(gen, 2) ? LONG_DRAW : 300 + random_number(gen, 8192), BULK_WORDS / MAX(words.words, 1));
    const bool instances = random_one_in(gen, 3);
    gen->next.draw.indexed = false;
    *record = (struct draw_args){.count = instances ? 3 : length, .instances = instances ? length / 3 + 1 : 1};
    if (instances && gen->next.pipeline.topology == TOPOLOGY_POINTS)
        *record = (struct draw_args){.count = 1, .instances = length};
}

void gen_change_draw(struct generator *gen)
{
    struct draw *draw = &gen->next.draw;
    struct draw_args *record = &draw->records[0];
    const bool was_long = (uint64_t)record->count * record->instances > 300;
    const uint32_t change = was_long || !record->count ? 0 : random_below(gen, 9);
    if (change <= 1) {
        draw->indexed = random_one_in(gen, 2) && gen->c->index_list_count < MAX_INDEX_LISTS;
        if (draw->indexed)
            add_index_list(gen);
        choose_vertices(gen, record);
        record->instances = 2 + random_below(gen, 3);
        record->first_instance = choose_first_instance(gen);
    } else if (change == 2 && random_one_in(gen, 2)) {
        choose_vertices(gen, record);
    } else if (change == 2) {
        record->first += !draw->indexed;
        record->vertex_offset += draw->indexed;
    } else if (change == 3) {
        record->instances = random_one_in(gen, 3) ? 1 : 1 + random_number(gen, 20);
    } else if (change == 4) {
        record->first_instance = choose_first_instance(gen);
    } else if (change == 5) {
        make_long(gen, record);
    }
    if (change >= 6 || (draw->command != DRAW_DIRECT && change != 5)) {
        gen_set_command(gen, (enum draw_command)random_below(gen, DRAW_DGC + 1));
        return;
    }
    const struct draw_args kept = *record;
    *draw = (struct draw){.indexed = draw->indexed, .record_count = 1, .records = {kept}};
}

static uint64_t last_element(const struct generator *gen, const struct binding *binding)
{
    const struct draw_state *next = &gen->next;
    const struct index_list *list = next->draw.indexed ? &gen->c->index_lists[next->index_list] : NULL;
    struct vertices vertices = {0};
    uint64_t last = 0;
    for (const struct draw_args *record = next->draw.records; record < next->draw.records + next->draw.record_count;
         record++) {
        if (binding->rate == RATE_INSTANCE) {
            last = MAX(last, last_instance_element(binding, record));
        } else if (!list) {
            last = MAX(last, (uint64_t)record->first + MAX(record->count, 1) - 1);
        } else {
            const struct assembly assembly = assembly_of(&next->pipeline, STAGE_NONE, list);
            vertices_collect(&vertices, &assembly, record, VERTICES_FETCHED);
            for (uint32_t i = 0; i < vertices.count; i++)
                last = MAX(last, vertices.indices[i]);
        }
    }
    vertices_free(&vertices);
    return last;
}

static void add_fills(struct generator *gen, const struct binding *binding, uint64_t last)
{
    const struct draw_state *next = &gen->next;
    const struct bound_buffer *bound = &next->buffers[binding->number];
    const uint32_t count = binding->stride ? (uint32_t)MIN(last + 1, LONG_DRAW) : 1;
    for (const struct attribute *attribute = next->layout.attributes;
         attribute < next->layout.attributes + next->layout.attribute_count; attribute++)
        if (attribute->binding == binding->number && gen->c->buffers[bound->buffer].fill_count < RANDOM_FILLS &&
            random_one_in(gen, count > 300 ? 1 : 8))
            case_add_fill(
                gen->c, bound->buffer,
                (struct fill){.kind = gen->theme != THEME_FORMATS && random_one_in(gen, 4) ? FILL_MODEST : FILL_SWEEP,
                              .format = attribute->format,
                              .offset = bound->offset + attribute->offset + (last + 1 - count) * binding->stride,
                              .stride = binding->stride,
                              .count = count,
                              .first = random_below(gen, data_sweep_length(attribute->format))});
}

static void fit_buffer(struct generator *gen, const struct binding *binding)
{
    struct draw_state *next = &gen->next;
    struct bound_buffer *bound = &next->buffers[binding->number];
    struct buffer *buffer = &gen->c->buffers[bound->buffer];
    const uint64_t last = last_element(gen, binding);
    const uint64_t extent = layout_extent(&next->layout, binding->number);
    uint64_t reach = MAX(last * binding->stride + extent, 1);
    const bool whole =
        !gen_is_robust(gen) || gen->theme == THEME_FORMATS || (reach <= LARGEST_REACH && random_one_in(gen, 2));
    if (!whole) {
        const uint32_t cut = random_number(gen, (uint32_t)(extent + UINT64_C(2) * binding->stride));
        reach = reach > 1 << 16 ? 1 + random_number(gen, 1 << 12) : reach - MIN(cut, reach - 1);
    }
    if (bound->sized && bound->size != WHOLE_SIZE) {
        bound->size = whole ? MAX(bound->size, reach) : random_one_in(gen, 2) ? reach : bound->size;
        reach = bound->size + 1 + random_below(gen, 64);
    }
    buffer->size = MAX(buffer->size, bound->offset + reach);
    if (whole && reach <= LARGEST_REACH && !(bound->sized && bound->size != WHOLE_SIZE && bound->size > LARGEST_REACH))
        add_fills(gen, binding, last);
}

/* Each sequence binds a range of its own: further on, and perhaps in another buffer and with a shorter stride. */
static void set_token(struct generator *gen, const struct binding *binding, uint32_t index)
{
    struct draw_state *next = &gen->next;
    struct bound_buffer *token = &next->draw.records[index].token;
    *token = next->buffers[binding->number];
    token->stride = binding->stride;
    token->sized &= token->size != WHOLE_SIZE;
    if (token->buffer == NONE)
        return;
    token->offset += UINT64_C(16) * index;
    gen->c->buffers[token->buffer].size += 16 * index;
    if (gen->theme != THEME_DELTAS || random_one_in(gen, 3))
        return;
    const uint64_t needed = gen->c->buffers[token->buffer].size;
    token->buffer = random_below(gen, gen->buffer_count);
    gen->c->buffers[token->buffer].size = MAX(gen->c->buffers[token->buffer].size, needed);
    const uint32_t tight = (uint32_t)round_up(layout_extent(&next->layout, binding->number), 8);
    token->stride = random_one_in(gen, 3) ? 0 : MIN(token->stride, tight);
}

void gen_fit_buffers(struct generator *gen)
{
    struct draw_state *next = &gen->next;
    for (const struct binding *binding = next->layout.bindings;
         binding < next->layout.bindings + next->layout.binding_count; binding++)
        if (next->buffers[binding->number].buffer < gen->buffer_count)
            fit_buffer(gen, binding);
    const struct binding *token_binding = layout_binding(&next->layout, next->draw.token_binding);
    for (uint32_t i = 0; next->draw.command == DRAW_DGC && token_binding && i < next->draw.record_count; i++)
        set_token(gen, token_binding, i);
}
