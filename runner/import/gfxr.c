#include "runner/import/gfxr.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "runner/import/pipelines.h"

enum { MAX_RECORDINGS = 256, NAME_REACH = 200, PLAIN_RECORDS = 3, MULTI_RECORDS = 8, PLAIN_COUNT = 12 };

struct call {
    struct gfxr_reader *reader;
    struct import *import;
    const json_t *args;
    uint64_t index;
    struct sequence *sequence; /* of a vkCmd */
    const struct call_row *row;
};

struct call_row {
    const char *name; /* without an extension's suffix */
    void (*take)(const struct call *call);
    uint32_t variant;
    bool is_indexed;
    const char *obstacle;
};

static struct step *add_step(const struct call *call, enum step_kind kind)
{
    return &sequence_add(call->sequence, kind, call->index)->step;
}

static void read_features(const struct call *call, const json_t *features)
{
    for (enum capability capability = 0; capability < 64; capability++)
        if (capability_is_opt_in(capability) && values_member(features, capability_table[capability].name))
            call->import->enabled |= CAP_BIT(capability);
}

static void create_device(const struct call *call)
{
    const json_t *info = json_object_get(call->args, "pCreateInfo");
    call->import->enabled = 0;
    read_features(call, json_object_get(info, "pEnabledFeatures"));
    for (info = json_object_get(info, "pNext"); json_is_object(info); info = json_object_get(info, "pNext")) {
        read_features(call, info);
        read_features(call, json_object_get(info, "features"));
    }
}

static void create_buffer(const struct call *call)
{
    id_map_set(&call->reader->buffer_sizes, values_member(call->args, "pBuffer"),
               values_member(json_object_get(call->args, "pCreateInfo"), "size"));
}

static void destroy_buffer(const struct call *call)
{
    id_map_remove(&call->reader->buffer_sizes, values_member(call->args, "buffer"));
}

static void create_pipelines(const struct call *call)
{
    const json_t *infos = json_object_get(call->args, "pCreateInfos");
    for (size_t i = 0; i < json_array_size(infos); i++) {
        const uint64_t handle = values_number(json_array_get(json_object_get(call->args, "pPipelines"), i));
        struct read_pipeline read;
        pipelines_read(call->import, json_array_get(infos, i), &read);
        read.own.call = call->index;
        if (handle)
            id_map_set(&call->reader->pipelines, handle, pipelines_link(call->import, read, &call->reader->pipelines));
    }
}

static void destroy_pipeline(const struct call *call)
{
    id_map_remove(&call->reader->pipelines, values_member(call->args, "pipeline"));
}

static void allocate_commands(const struct call *call)
{
    const json_t *handles = json_object_get(call->args, "pCommandBuffers");
    const json_t *level = json_object_get(json_object_get(call->args, "pAllocateInfo"), "level");
    for (size_t i = 0; i < json_array_size(handles); i++) {
        id_map_remove(&call->reader->secondaries, values_number(json_array_get(handles, i)));
        if (values_is(level, 1, "VK_COMMAND_BUFFER_LEVEL_SECONDARY"))
            id_map_set(&call->reader->secondaries, values_number(json_array_get(handles, i)), true);
    }
}

static void end_commands(const struct call *call)
{
    const uint64_t handle = values_member(call->args, "commandBuffer");
    const uint64_t place = id_map_get(&call->reader->recordings, handle, NONE);
    if (place == NONE)
        return;
    sequence_clear(&call->reader->sequences[place].sequence);
    call->reader->sequences[place].handle = 0;
    id_map_remove(&call->reader->recordings, handle);
}

static void bind_known(const struct call *call, uint64_t pipeline)
{
    const struct app_pipeline unknown = {
        .pipeline.layout = NONE, .obstacle = "a pipeline whose creation is not in the input", .is_drawn = true};
    const uint32_t index = pipeline == NONE ? import_add_pipeline(call->import, &unknown) : (uint32_t)pipeline;
    if (index == NONE)
        call->sequence->obstacle = "more distinct pipelines than vict keeps track of";
    else
        add_step(call, STEP_PIPELINE)->pipeline = index;
}

static void bind_pipeline(const struct call *call)
{
    if (values_is(json_object_get(call->args, "pipelineBindPoint"), 0, "VK_PIPELINE_BIND_POINT_GRAPHICS"))
        bind_known(call, id_map_get(&call->reader->pipelines, values_member(call->args, "pipeline"), NONE));
}

static void bind_shaders(const struct call *call)
{
    const json_t *stages = json_object_get(call->args, "pStages");
    enum later_stage *later = &call->sequence->object_stage;
    bool has_vertex_stage = false;
    for (size_t i = 0; i < json_array_size(stages); i++) {
        const json_t *stage = json_array_get(stages, i);
        const bool is_bound = values_number(json_array_get(json_object_get(call->args, "pShaders"), i));
        const enum later_stage own = values_has_bit(stage, 0x2, "TESSELLATION_CONTROL") ? STAGE_TESSELLATION
                                     : values_has_bit(stage, 0x8, "GEOMETRY")           ? STAGE_GEOMETRY
                                                                                        : STAGE_NONE;
        has_vertex_stage |= own || values_has_bit(stage, 0x1, "VERTEX");
        if (own && (is_bound ? *later != STAGE_TESSELLATION : *later == own))
            *later = is_bound ? own : STAGE_NONE;
    }
    const struct app_pipeline objects = {{.layout = NONE,
                                          .build = BUILD_OBJECTS,
                                          .dynamic_topology = true,
                                          .dynamic_restart = true,
                                          .dynamic_patch_points = *later == STAGE_TESSELLATION},
                                         *later};
    if (has_vertex_stage)
        bind_known(call, import_add_pipeline(call->import, &objects));
}

static uint32_t buffer_of(const json_t *handle)
{
    return values_number(handle) ? (uint32_t)values_number(handle) % NONE : NONE;
}

static void bind_vertices(const struct call *call)
{
    const json_t *buffers = json_object_get(call->args, "pBuffers");
    const json_t *sizes = json_object_get(call->args, "pSizes");
    const json_t *strides = json_object_get(call->args, "pStrides");
    const uint64_t first = values_word(call->args, "firstBinding");
    if (first + json_array_size(buffers) > MAX_BINDINGS)
        call->sequence->obstacle = "a location or binding of 64 or more";
    if (first + json_array_size(buffers) > MAX_BINDINGS || !json_array_size(buffers))
        return;
    struct app_step *own = sequence_add(call->sequence, STEP_BIND, call->index);
    struct bind *bind = &own->step.bind;
    bind->command = (enum bind_command)call->row->variant;
    bind->first = (uint32_t)first;
    bind->count = (uint32_t)json_array_size(buffers);
    for (uint32_t i = 0; i < bind->count; i++) {
        bind->buffers[i] =
            (struct bound_buffer){buffer_of(json_array_get(buffers, i)),
                                  values_number(json_array_get(json_object_get(call->args, "pOffsets"), i)),
                                  values_number(json_array_get(sizes, i)),
                                  (uint32_t)values_number(json_array_get(strides, i)),
                                  bind->command != BIND_1 && json_array_size(sizes),
                                  bind->command != BIND_1 && json_array_size(strides)};
        own->sizes[i] = id_map_get(&call->reader->buffer_sizes, values_number(json_array_get(buffers, i)), 0);
        if (own->sizes[i] && bind->buffers[i].offset >= own->sizes[i])
            import_note(call->import,
                        bind->command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-pOffsets-00626"
                                                : "VUID-vkCmdBindVertexBuffers2-pOffsets-03357",
                        "call %" PRIu64 ": the offset %" PRIu64 " lies outside a buffer of %" PRIu64 " bytes",
                        call->index, bind->buffers[i].offset, own->sizes[i])
                ->is_invalid = true;
    }
}

static void bind_indices(const struct call *call)
{
    const json_t *type = json_object_get(call->args, "indexType");
    const uint32_t bits = values_is(type, 0, "VK_INDEX_TYPE_UINT16")           ? 16
                          : values_is(type, 1000265000, "VK_INDEX_TYPE_UINT8") ? 8
                                                                               : 32;
    struct app_step *own = sequence_add(call->sequence, STEP_INDICES, call->index);
    const bool is_sized = call->row->variant == INDICES_2;
    own->step.indices =
        (struct index_bind){buffer_of(json_object_get(call->args, "buffer")), (enum index_command)call->row->variant,
                            bits, .size = is_sized ? WHOLE_SIZE : 0, .sized = is_sized};
    own->index_offset = values_member(call->args, "offset");
    *own->sizes = id_map_get(&call->reader->buffer_sizes, values_member(call->args, "buffer"), 0);
}

static void set_input(const struct call *call)
{
    uint32_t layout = NONE;
    const char *obstacle = pipelines_read_layout(call->import, call->args, &layout);
    if (obstacle)
        call->sequence->obstacle = obstacle;
    else
        add_step(call, STEP_SET_INPUT)->layout = layout;
}

static void set_topology(const struct call *call)
{
    const uint32_t topology = values_topology(json_object_get(call->args, "primitiveTopology"));
    if (topology == NONE)
        call->sequence->obstacle = "a topology that vict does not know";
    else
        add_step(call, STEP_TOPOLOGY)->topology = (enum topology)topology;
}

static void set_restart(const struct call *call)
{
    add_step(call, STEP_RESTART)->restart = values_member(call->args, "primitiveRestartEnable");
}

static void set_patch_points(const struct call *call)
{
    add_step(call, STEP_PATCH_POINTS)->patch_points = values_word(call->args, "patchControlPoints");
}

/* Work between two draws counts once for each kind. */
static void add_work(const struct call *call)
{
    const struct sequence *sequence = call->sequence;
    const enum step_kind kind = (enum step_kind)call->row->variant;
    if (sequence->count && !sequence->is_secondary && !sequence_last(sequence, kind, sequence->count) &&
        (kind != STEP_END_PASS || (sequence_last(sequence, STEP_DRAW, sequence->count) &&
                                   !sequence_last(sequence, STEP_CLEAR_IMAGE, sequence->count))))
        add_step(call, kind);
}

static void begin_pass(const struct call *call)
{
    call->sequence->has_dynamic_rendering = call->row->variant;
}

static void lose_state(const struct call *call)
{
    sequence_clear(call->sequence);
}

/* What one entry of a multi-draw leaves out, the command gives. */
static struct draw_args read_record(const struct call *call, const json_t *own)
{
    const bool is_indexed = call->row->is_indexed;
    return (struct draw_args){values_word(own, is_indexed ? "indexCount" : "vertexCount"),
                              values_word(call->args, "instanceCount"),
                              values_word(own, is_indexed ? "firstIndex" : "firstVertex"),
                              (int32_t)values_word(own, "vertexOffset"), values_word(call->args, "firstInstance")};
}

static struct draw *add_draw(const struct call *call, uint32_t records, uint32_t record_size)
{
    struct draw *draw = &add_step(call, STEP_DRAW)->draw;
    const uint32_t stride = values_word(call->args, "stride");
    draw->command = (enum draw_command)call->row->variant;
    draw->indexed = call->row->is_indexed;
    draw->record_count = records;
    draw->record_padding = records > 1 && stride > record_size ? MIN(stride - record_size, 1024) : 0;
    return draw;
}

static void draw_directly(const struct call *call)
{
    *add_draw(call, 1, 0)->records = read_record(call, call->args);
    draws_take(call->reader->draws, call->sequence);
}

static void draw_multi(const struct call *call)
{
    const json_t *entries = values_either(call->args, "pVertexInfo", "pIndexInfo");
    const json_t *shared = values_either(call->args, "pVertexOffset", "");
    struct draw *draw =
        add_draw(call, (uint32_t)MIN(json_array_size(entries), MULTI_RECORDS), call->row->is_indexed ? 12 : 8);
    draw->shared_vertex_offset = shared && draw->indexed && draw->record_count;
    for (uint32_t i = 0; i < draw->record_count; i++) {
        draw->records[i] = read_record(call, json_array_get(entries, i));
        if (draw->shared_vertex_offset)
            draw->records[i].vertex_offset =
                (int32_t)values_number(json_is_array(shared) ? json_array_get(shared, 0) : shared);
    }
    draws_take(call->reader->draws, call->sequence);
}

/* The arguments lie in a buffer, which the JSON does not hold. */
static void draw_indirectly(const struct call *call)
{
    const uint64_t count = values_number(values_either(call->args, "drawCount", "maxDrawCount"));
    struct draw *draw = add_draw(call, (uint32_t)MIN(MAX(count, 1), PLAIN_RECORDS), call->row->is_indexed ? 20 : 16);
    draw->stored_count = draw->command == DRAW_INDIRECT_COUNT ? draw->record_count : 0;
    for (uint32_t i = 0; i < draw->record_count; i++)
        draw->records[i] =
            (struct draw_args){PLAIN_COUNT, 2, PLAIN_COUNT * i, draw->indexed ? (int32_t)(1 + 200 * i) : 0};
    draws_take(call->reader->draws, call->sequence);
}

static void leave_out(const struct call *call)
{
    char subject[sizeof call->import->notes->subject];
    print_to(subject, sizeof subject, "calls of %s", call->row->name);
    import_note(call->import, subject, "call %" PRIu64, call->index);
    if (call->row->obstacle)
        call->sequence->obstacle = call->row->obstacle;
}

static const struct call_row rows[] = {
    {"vkCmdBindPipeline", bind_pipeline},
    {"vkCmdBindVertexBuffers", bind_vertices, BIND_1},
    {"vkCmdBindVertexBuffers2EXT", bind_vertices, BIND_2_EXT},
    {"vkCmdBindVertexBuffers2", bind_vertices, BIND_2},
    {"vkCmdBindIndexBuffer", bind_indices, INDICES_1},
    {"vkCmdBindIndexBuffer2", bind_indices, INDICES_2},
    {"vkCmdDraw", draw_directly, DRAW_DIRECT},
    {"vkCmdDrawIndexed", draw_directly, DRAW_DIRECT, true},
    {"vkCmdDrawMulti", draw_multi, DRAW_MULTI},
    {"vkCmdDrawMultiIndexed", draw_multi, DRAW_MULTI, true},
    {"vkCmdDrawIndirect", draw_indirectly, DRAW_INDIRECT},
    {"vkCmdDrawIndexedIndirect", draw_indirectly, DRAW_INDIRECT, true},
    {"vkCmdDrawIndirectCount", draw_indirectly, DRAW_INDIRECT_COUNT},
    {"vkCmdDrawIndexedIndirectCount", draw_indirectly, DRAW_INDIRECT_COUNT, true},
    {"vkCmdBindShaders", bind_shaders},
    {"vkCmdSetVertexInput", set_input},
    {"vkCmdSetPrimitiveTopology", set_topology},
    {"vkCmdSetPrimitiveRestartEnable", set_restart},
    {"vkCmdSetPatchControlPoints", set_patch_points},
    {"vkCmdBeginRenderPass", begin_pass, false},
    {"vkCmdBeginRenderPass2", begin_pass, false},
    {"vkCmdBeginRendering", begin_pass, true},
    {"vkCmdEndRenderPass", add_work, STEP_END_PASS},
    {"vkCmdEndRenderPass2", add_work, STEP_END_PASS},
    {"vkCmdEndRendering", add_work, STEP_END_PASS},
    {"vkCmdClearAttachments", add_work, STEP_CLEAR_ATTACHMENT},
    {"vkCmdClearColorImage", add_work, STEP_CLEAR_IMAGE},
    {"vkCmdBlitImage", add_work, STEP_BLIT_IMAGE},
    {"vkCmdBlitImage2", add_work, STEP_BLIT_IMAGE},
    {"vkCmdCopyImage", add_work, STEP_COPY_IMAGE},
    {"vkCmdCopyImage2", add_work, STEP_COPY_IMAGE},
    {"vkCmdExecuteCommands", lose_state},
    {"vkCmdDrawIndirectByteCount", leave_out},
    {"vkCmdDrawIndirectByteCount2", leave_out},
    {"vkCmdDrawIndirect2", leave_out},
    {"vkCmdDrawIndexedIndirect2", leave_out},
    {"vkCmdDrawIndirectCount2", leave_out},
    {"vkCmdDrawIndexedIndirectCount2", leave_out},
    {"vkCmdDrawMeshTasks", leave_out},
    {"vkCmdDrawMeshTasksIndirect", leave_out},
    {"vkCmdDrawMeshTasksIndirectCount", leave_out},
    {"vkCmdSetPrimitiveRestartIndex", leave_out},
    {"vkCmdExecuteGeneratedCommands", leave_out, .obstacle = "state that generated commands may have set"},
    {"vkCmdBindVertexBuffers3", leave_out, .obstacle = "buffers that are bound by address"},
    {"vkCmdBindIndexBuffer3", leave_out, .obstacle = "buffers that are bound by address"},
    {"vkCreateDevice", create_device},
    {"vkCreateBuffer", create_buffer},
    {"vkDestroyBuffer", destroy_buffer},
    {"vkCreateGraphicsPipelines", create_pipelines},
    {"vkDestroyPipeline", destroy_pipeline},
    {"vkAllocateCommandBuffers", allocate_commands},
    {"vkBeginCommandBuffer", end_commands},
    {"vkEndCommandBuffer", end_commands},
};

/* Most calls have nothing to do with vertex input, and parsing them would take most of the time. */
static const struct call_row *find_row(const struct record *record, bool *is_call)
{
    char head[NAME_REACH];
    print_to(head, sizeof head, "%.*s", NAME_REACH, record->json);
    const char *name = strstr(head, "\"name\"");
    name = name ? name + strlen("\"name\"") + strspn(name + strlen("\"name\""), ": \t\r\n\"") : "";
    const size_t length = strcspn(name, "\"");
    *is_call = string_starts_with(name, "vk");
    for (const struct call_row *row = rows; *is_call && row < rows + COUNT_OF(rows); row++) {
        const size_t own = strlen(row->name);
        if (own <= length && memcmp(name, row->name, own) == 0 && strspn(name + own, "ADEHKMNRTVX") == length - own)
            return row;
    }
    return NULL;
}

/* NULL if too many command buffers are being recorded at once. */
static struct sequence *find_sequence(struct gfxr_reader *reader, uint64_t handle)
{
    uint64_t place = id_map_get(&reader->recordings, handle, NONE);
    if (place != NONE)
        return &reader->sequences[place].sequence;
    for (place = 0; place < reader->sequence_count && reader->sequences[place].handle;)
        place++;
    if (place == MAX_RECORDINGS || !handle)
        return NULL;
    if (place == reader->sequence_count)
        reader->sequences = grow(reader->sequences, reader->sequence_count++, sizeof *reader->sequences);
    reader->sequences[place] =
        (struct recording){handle, {.is_secondary = id_map_get(&reader->secondaries, handle, false)}};
    id_map_set(&reader->recordings, handle, place);
    return &reader->sequences[place].sequence;
}

/* A command that cannot be read may have set any state, and the application must not be blamed for the lack of it. */
static void note_unreadable(struct gfxr_reader *reader, const struct record *record)
{
    import_note(reader->draws->import,
                record->kind == RECORD_TOO_LONG ? "calls of over 4 MiB" : "lines that are not JSON", "line %" PRIu64,
                record->line);
    for (uint32_t i = 0; i < reader->sequence_count; i++)
        reader->sequences[i].sequence.obstacle = "a line before them that could not be read";
}

void gfxr_take(struct gfxr_reader *reader, const struct record *record)
{
    bool is_call = false;
    const struct call_row *row = find_row(record, &is_call);
    reader->call_count += is_call;
    if (!row && record->kind != RECORD_DAMAGED)
        return;
    json_t *line = record->kind == RECORD_CALL ? values_parse(record->json, record->length) : NULL;
    struct call call = {reader, reader->draws->import,
                        json_object_get(values_either(line, "vkFunc", "function"), "args"),
                        values_member(line, "index"), .row = row};
    const bool is_command = row && string_starts_with(row->name, "vkCmd");
    call.sequence = is_command && call.args ? find_sequence(reader, values_member(call.args, "commandBuffer")) : NULL;
    if (!row || !call.args)
        note_unreadable(reader, record);
    else if (is_command && !call.sequence)
        import_note(call.import, "commands past the limit of 256 command buffers at once", "call %" PRIu64, call.index);
    else
        row->take(&call);
    json_decref(line);
}

void gfxr_free(struct gfxr_reader *reader)
{
    for (uint32_t i = 0; i < reader->sequence_count; i++)
        sequence_clear(&reader->sequences[i].sequence);
    free(reader->sequences);
    id_map_free(&reader->buffer_sizes);
    id_map_free(&reader->pipelines);
    id_map_free(&reader->secondaries);
    id_map_free(&reader->recordings);
}
