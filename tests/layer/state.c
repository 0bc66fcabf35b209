/* The commands that set vertex input state, which stop here. */
#include "tests/layer/fault.h"

void commands_note_work(struct commands *commands, enum work work)
{
    const struct fault *fault = active_fault();
    static const enum call_kind calls[64] = {
        [WORK_PIPELINE] = CALLED_PIPELINE, [WORK_OBJECTS] = CALLED_PIPELINE, [WORK_SET_INPUT] = CALLED_INPUT,
        [WORK_RENDER_PASS] = CALLED_PASS,  [WORK_RENDERING] = CALLED_PASS,   [WORK_SECONDARY] = CALLED_EXECUTE};
    if (calls[work])
        commands_note_call(commands, calls[work]);
    commands->works |= UINT64_C(1) << work;
    if (fault->after_work && fault->work == work && !(fault->when & ~commands->state.pipeline.circumstances))
        fault->after_work(fault, &commands->state);
}

const struct VolkDeviceTable *note_work(VkCommandBuffer handle, enum work work)
{
    struct commands *commands = note_find(handle);
    commands_note_work(commands, work);
    return &commands->device->vk;
}

static void set_description(struct vertex_state *state, struct description description, bool with_strides,
                            uint32_t circumstances)
{
    const struct fault *fault = active_fault();
    if (fault->describe && !(fault->when & ~circumstances))
        fault->describe(state, &description);
    state->description = description;
    for (uint32_t i = 0; with_strides && i < description.binding_count; i++) {
        const uint32_t number = description.bindings[i].number % SLOTS;
        state->strides[number] =
            description.keeps_stride[number] ? state->strides[number] : description.bindings[i].stride;
        state->stride_from_bind[number] = false;
    }
}

static void take_assembly(struct vertex_state *state)
{
    const uint32_t dynamic = state->pipeline.dynamic_assembly;
    state->pipeline.circumstances = (state->pipeline.circumstances & ~dynamic) | (state->assembly & dynamic);
}

static void bind_pipeline(VkCommandBuffer handle, VkPipelineBindPoint point, VkPipeline pipeline)
{
    struct commands *commands = note_find(handle);
    struct vertex_state *state = &commands->state;
    const bool graphics = point == VK_PIPELINE_BIND_POINT_GRAPHICS;
    if (graphics)
        state->pipeline = *(const struct pipeline_note *)note_find(pipeline);
    take_assembly(state);
    const uint32_t circumstances = state->pipeline.circumstances;
    /* A pipeline for meshes has neither. */
    if (graphics && circumstances & (ON_STATIC | ON_DYNAMIC_STRIDE) && !(circumstances & ON_DYNAMIC_INPUT))
        set_description(state, state->pipeline.description, !(circumstances & ON_DYNAMIC_STRIDE), circumstances);
    note_work(handle, graphics ? WORK_PIPELINE : WORK_COMPUTE_PIPELINE)->vkCmdBindPipeline(handle, point, pipeline);
}

static void bind_shaders(VkCommandBuffer handle, uint32_t count, const VkShaderStageFlagBits *stages,
                         const VkShaderEXT *shaders)
{
    struct vertex_state *state = &((struct commands *)note_find(handle))->state;
    struct pipeline_note *pipeline = &state->pipeline;
    if (stages[0] != VK_SHADER_STAGE_VERTEX_BIT) {
        device_of(handle)->vk.vkCmdBindShadersEXT(handle, count, stages, shaders);
        return;
    }
    *pipeline = (struct pipeline_note){.circumstances = ON_OBJECTS | ON_DYNAMIC_INPUT | ON_DYNAMIC_STRIDE,
                                       .dynamic_assembly = ON_RESTART | ON_NOT_POINTS};
    take_assembly(state);
    for (uint32_t i = 0; i < count; i++) {
        if (stages[i] == VK_SHADER_STAGE_VERTEX_BIT)
            pipeline->shader = *(const struct shader_note *)note_find(shaders[i]);
        pipeline->has_fragment_shader |= shaders[i] && stages[i] == VK_SHADER_STAGE_FRAGMENT_BIT;
        pipeline->circumstances |= shaders[i] && stages[i] == VK_SHADER_STAGE_GEOMETRY_BIT ? ON_GEOMETRY : 0;
        pipeline->circumstances |=
            shaders[i] && stages[i] == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT ? ON_TESSELLATION : 0;
    }
    note_work(handle, WORK_OBJECTS)->vkCmdBindShadersEXT(handle, count, stages, shaders);
}

/* False if a fault misses the change. */
static bool set_assembly(VkCommandBuffer handle, enum assembly_setting setting, uint32_t value, uint32_t circumstance)
{
    struct commands *commands = note_find(handle);
    struct vertex_state *state = &commands->state;
    const bool missed = active_fault()->misses_setting && active_fault()->number == setting &&
                        state->settings[setting] && !commands->works;
    commands_note_call(commands, CALLED_ASSEMBLY);
    state->settings[setting] = value + 1;
    state->assembly = (state->assembly & ~circumstance) | (value ? circumstance : 0);
    take_assembly(state);
    return !missed;
}

static void set_restart(VkCommandBuffer handle, VkBool32 enable)
{
    if (set_assembly(handle, SETTING_RESTART, enable, ON_RESTART))
        device_of(handle)->vk.vkCmdSetPrimitiveRestartEnable(handle, enable);
}

static void set_patch_points(VkCommandBuffer handle, uint32_t points)
{
    if (set_assembly(handle, SETTING_PATCH_POINTS, points, 0))
        device_of(handle)->vk.vkCmdSetPatchControlPointsEXT(handle, points);
}

static void set_topology(VkCommandBuffer handle, VkPrimitiveTopology topology)
{
    if (set_assembly(handle, SETTING_TOPOLOGY, topology, ON_NOT_POINTS))
        device_of(handle)->vk.vkCmdSetPrimitiveTopology(handle, topology);
}

static void set_vertex_input(VkCommandBuffer handle, uint32_t binding_count,
                             const VkVertexInputBindingDescription2EXT *bindings, uint32_t attribute_count,
                             const VkVertexInputAttributeDescription2EXT *attributes)
{
    struct commands *commands = note_find(handle);
    struct description description = {.binding_count = binding_count, .attribute_count = attribute_count};
    for (uint32_t i = 0; i < binding_count; i++)
        description.bindings[i] = (struct described_binding){bindings[i].binding, bindings[i].stride,
                                                             bindings[i].inputRate, bindings[i].divisor};
    for (uint32_t i = 0; i < attribute_count; i++)
        description.attributes[i] = (struct described_attribute){attributes[i].location, attributes[i].binding,
                                                                 format_of(attributes[i].format), attributes[i].offset};
    set_description(&commands->state, description, true,
                    ON_DYNAMIC_INPUT | (commands->state.pipeline.circumstances & ON_OBJECTS));
    commands_note_work(commands, WORK_SET_INPUT);
}

static void apply_bind(VkCommandBuffer handle, struct bind *bind)
{
    struct vertex_state *state = &((struct commands *)note_find(handle))->state;
    commands_note_call(note_find(handle), CALLED_BIND);
    if (active_fault()->bind)
        active_fault()->bind(state, bind);
    for (uint32_t i = 0; i < bind->count; i++) {
        const uint32_t number = (bind->first + i) % SLOTS;
        state->ranges[number] = bind->ranges[i];
        state->strides[number] = bind->has_stride[i] ? bind->strides[i] : state->strides[number];
        state->stride_from_bind[number] |= bind->has_stride[i];
    }
}

static void bind_handles(VkCommandBuffer handle, struct bind bind, const VkBuffer *buffers, const VkDeviceSize *offsets,
                         const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    bind.has_sizes = sizes != NULL;
    for (uint32_t i = 0; i < bind.count; i++) {
        bind.ranges[i] = (struct bound_range){note_find(buffers[i]), offsets[i], sizes ? sizes[i] : VK_WHOLE_SIZE};
        bind.has_stride[i] = strides != NULL;
        bind.strides[i] = strides ? (uint32_t)strides[i] : 0;
    }
    apply_bind(handle, &bind);
}

static void bind_buffers(VkCommandBuffer handle, uint32_t first, uint32_t count, const VkBuffer *buffers,
                         const VkDeviceSize *offsets)
{
    bind_handles(handle, (struct bind){CALL_BIND, first, count}, buffers, offsets, NULL, NULL);
}

static void bind_buffers2(VkCommandBuffer handle, uint32_t first, uint32_t count, const VkBuffer *buffers,
                          const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    bind_handles(handle, (struct bind){CALL_BIND2, first, count}, buffers, offsets, sizes, strides);
}

static void bind_buffers2_ext(VkCommandBuffer handle, uint32_t first, uint32_t count, const VkBuffer *buffers,
                              const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    bind_handles(handle, (struct bind){CALL_BIND2_EXT, first, count}, buffers, offsets, sizes, strides);
}

static void bind_buffers3(VkCommandBuffer handle, uint32_t first, uint32_t count,
                          const VkBindVertexBuffer3InfoKHR *infos)
{
    struct bind bind = {.call = CALL_BIND3, .first = first, .count = count, .has_sizes = true};
    for (uint32_t i = 0; i < count; i++) {
        const VkStridedDeviceAddressRangeKHR *range = &infos[i].addressRange;
        const struct buffer_note *buffer = buffer_at_address(range->address);
        bind.ranges[i] = (struct bound_range){buffer, buffer ? range->address - buffer->address : 0, range->size};
        bind.has_stride[i] = infos[i].setStride;
        bind.strides[i] = (uint32_t)range->stride;
    }
    apply_bind(handle, &bind);
}

static void resolve_attribute(const struct vertex_state *state, const struct described_attribute *attribute,
                              struct fetch *fetch)
{
    struct described_binding binding = {.divisor = 1};
    for (uint32_t i = 0; i < state->description.binding_count; i++)
        if (state->description.bindings[i].number == attribute->binding)
            binding = state->description.bindings[i];
    const struct bound_range *range = &state->ranges[attribute->binding % SLOTS];
    const uint64_t rest = range->buffer ? range->buffer->size - MIN(range->offset, range->buffer->size) : 0;
    uint64_t *fields = fetch->fields;
    fields[FIELD_FORMAT] = attribute->format;
    fields[FIELD_OFFSET] = attribute->offset;
    fields[FIELD_BINDING] = attribute->binding;
    fields[FIELD_STRIDE] = state->strides[attribute->binding % SLOTS];
    fields[FIELD_RATE] = binding.per_instance;
    fields[FIELD_DIVISOR] = binding.divisor;
    fields[FIELD_BUFFER] = (uintptr_t)range->buffer;
    fields[FIELD_BIND_OFFSET] = range->offset;
    fields[FIELD_SIZE] = MIN(range->size, rest);
    fetch->used = true;
    fetch->circumstances |= binding.per_instance ? ON_INSTANCE_RATE : ON_VERTEX_RATE;
    fetch->circumstances |= format_is_64bit(attribute->format) ? ON_64BIT : 0;
    fetch->circumstances |= format_table[attribute->format].packed ? ON_PACKED : 0;
    fetch->circumstances |= range->buffer ? 0 : ON_NULL;
    fetch->circumstances |= fields[FIELD_STRIDE] ? 0 : ON_STRIDE0;
}

void state_resolve(const struct commands *commands, struct draw *draw)
{
    const struct vertex_state *state = &commands->state;
    const uint32_t robustness =
        state->pipeline.robustness ? state->pipeline.robustness - 1 : commands->device->robustness;
    draw->indices = state->indices;
    draw->index_bytes = state->index_bytes;
    draw->circumstances |= state->pipeline.circumstances | (commands->is_secondary ? ON_SECONDARY : 0);
    draw->circumstances |= robustness == 2 ? ON_ROBUST_2 : robustness == 1 ? ON_ROBUST_1 : 0;
    draw->circumstances |= state->pipeline.robustness ? ON_PIPELINE_ROBUSTNESS : 0;
    if (draw->circumstances & ON_INDEXED)
        draw->circumstances |= state->index_bytes == 1 ? ON_INDEX8 : state->index_bytes == 2 ? ON_INDEX16 : 0;
    for (uint32_t location = 0; location < SLOTS; location++) {
        const struct location_note *input = &state->pipeline.shader.locations[location];
        draw->fetches[location] =
            (struct fetch){.location = location,
                           .circumstances = draw->circumstances | (input->bits == 16 ? ON_16BIT_INPUT : 0) |
                                            (input->in_matrix ? ON_MATRIX : 0) | (input->in_array ? ON_ARRAY : 0)};
    }
    /* What the shader does not read is never fetched, and may lie anywhere. */
    for (uint32_t i = 0; i < state->description.attribute_count; i++) {
        const struct described_attribute *attribute = &state->description.attributes[i];
        const struct location_note *input = &state->pipeline.shader.locations[attribute->location % SLOTS];
        if (input[0].components || (format_locations(attribute->format) == 2 && input[1].components))
            resolve_attribute(state, attribute, &draw->fetches[attribute->location % SLOTS]);
    }
}

const struct hook state_hooks[] = {
    HOOK(CmdBindPipeline, bind_pipeline),
    HOOK(CmdBindShadersEXT, bind_shaders),
    HOOK(CmdSetPrimitiveRestartEnableEXT, set_restart),
    HOOK(CmdSetPrimitiveTopologyEXT, set_topology),
    HOOK(CmdSetPrimitiveRestartEnable, set_restart),
    HOOK(CmdSetPrimitiveTopology, set_topology),
    HOOK(CmdSetPatchControlPointsEXT, set_patch_points),
    HOOK(CmdSetVertexInputEXT, set_vertex_input),
    HOOK(CmdBindVertexBuffers, bind_buffers),
    HOOK(CmdBindVertexBuffers2, bind_buffers2),
    HOOK(CmdBindVertexBuffers2EXT, bind_buffers2_ext),
    HOOK(CmdBindVertexBuffers3KHR, bind_buffers3),
    {NULL, NULL},
};
