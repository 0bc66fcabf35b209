/* Hands a draw's state down. Each location gets a binding of its own, so a fault can change one attribute alone. */
#include <string.h>

#include "tests/layer/fault.h"

enum { ZERO_BYTES = 64 };

struct emission {
    struct commands *commands;
    bool own_bindings;
    uint32_t binding_count;
    uint32_t attribute_count;
    VkVertexInputBindingDescription2EXT bindings[2 * SLOTS];
    VkVertexInputAttributeDescription2EXT attributes[2 * SLOTS];
    VkBuffer buffers[SLOTS];
    VkDeviceSize offsets[SLOTS];
    VkDeviceSize sizes[SLOTS];
    VkDeviceSize strides[SLOTS]; /* or lavapipe would lose them all when a token sets one */
};

static void add_attribute(struct emission *emission, uint32_t location, uint32_t binding, enum format_id format,
                          uint32_t offset)
{
    if (location < SLOTS)
        emission->attributes[emission->attribute_count++] =
            (VkVertexInputAttributeDescription2EXT){VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
                                                    NULL,
                                                    location,
                                                    binding,
                                                    (VkFormat)format_table[format].value,
                                                    offset};
}

/* lavapipe gives a shader its 64-bit values if they come as pairs of 32-bit words. */
static void add_attributes(struct emission *emission, uint32_t location, uint32_t binding, enum format_id format,
                           uint32_t offset)
{
    const uint32_t words = format_size(format) / 4;
    if (!format_is_64bit(format)) {
        add_attribute(emission, location, binding, format, offset);
        return;
    }
    add_attribute(emission, location, binding, format_plain(NUMERIC_UINT, 32, MIN(words, 4)), offset);
    if (words > 4)
        add_attribute(emission, location + 1, binding, format_plain(NUMERIC_UINT, 32, words - 4), offset + 16);
}

static void add_fetch(struct emission *emission, const struct fetch *fetch)
{
    const uint64_t *fields = fetch->fields;
    const struct buffer_note *buffer = fetch_buffer(fetch);
    const uint32_t binding = emission->own_bindings ? fetch->location : (uint32_t)fields[FIELD_BINDING];
    const bool reads_zeros =
        emission->own_bindings && (!buffer || !fields[FIELD_SIZE] || fields[FIELD_BIND_OFFSET] >= buffer->size);
    add_attributes(emission, fetch->location, binding, (enum format_id)fields[FIELD_FORMAT],
                   reads_zeros ? 0 : (uint32_t)fields[FIELD_OFFSET]);
    for (uint32_t i = 0; i < emission->binding_count; i++)
        if (emission->bindings[i].binding == binding)
            return;
    emission->bindings[emission->binding_count++] =
        (VkVertexInputBindingDescription2EXT){.sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
                                              .binding = binding,
                                              .stride = reads_zeros ? 0 : (uint32_t)fields[FIELD_STRIDE],
                                              .inputRate = (VkVertexInputRate)fields[FIELD_RATE],
                                              .divisor = fields[FIELD_RATE] ? (uint32_t)fields[FIELD_DIVISOR] : 1};
    emission->strides[binding] = reads_zeros ? 0 : fields[FIELD_STRIDE];
    if (buffer && !reads_zeros) {
        emission->buffers[binding] = buffer->handle;
        emission->offsets[binding] = fields[FIELD_BIND_OFFSET];
        emission->sizes[binding] = MIN(fields[FIELD_SIZE], buffer->size - fields[FIELD_BIND_OFFSET]);
    }
}

/* The fetch that reads what job_run() will have written. */
static struct fetch read_converted(const struct fetch *fetch, const struct own_buffer *converted)
{
    static const enum numeric numerics[KIND_COUNT] = {NUMERIC_SFLOAT, NUMERIC_SINT, NUMERIC_UINT};
    const enum format_id format = (enum format_id)fetch->fields[FIELD_FORMAT];
    struct fetch changed = *fetch;
    if (!format_is_64bit(format))
        changed.fields[FIELD_FORMAT] = format_plain(numerics[format_kind(format)], 32, convert_channels(fetch));
    changed.fields[FIELD_BUFFER] = (uintptr_t)&converted->note;
    changed.fields[FIELD_SIZE] = converted->note.size;
    changed.fields[FIELD_STRIDE] = fetch->fields[FIELD_STRIDE] && fetch_buffer(fetch) ? convert_element_size(fetch) : 0;
    changed.fields[FIELD_BIND_OFFSET] = 0;
    changed.fields[FIELD_OFFSET] = 0;
    return changed;
}

/* A location that the shader reads and nothing describes gives (0, 0, 0, 1). */
static void add_defaults(struct emission *emission, const struct draw *draw)
{
    const struct shader_note *shader = &emission->commands->state.pipeline.shader;
    for (uint32_t location = 0; emission->own_bindings && location < SLOTS; location++) {
        bool described = false;
        for (uint32_t i = 0; i < emission->attribute_count; i++)
            described |= emission->attributes[i].location == location;
        if (described || !shader->locations[location].components)
            continue;
        struct fetch fetch = {.location = location, .circumstances = draw->circumstances | ON_UNDESCRIBED};
        fetch.fields[FIELD_FORMAT] = shader->locations[location].is_float ? FORMAT_R32_SFLOAT : FORMAT_R32_UINT;
        if (active_fault()->fetch && active_fault()->when & ON_UNDESCRIBED && fault_applies_to(&fetch))
            active_fault()->fetch(active_fault(), emission->commands, &fetch);
        add_fetch(emission, &fetch);
    }
}

static struct job *make_job(const struct draw *draw)
{
    const size_t record_bytes = draw->records ? draw->record_count * sizeof *draw->records : 0;
    struct job *job = allocate(1, sizeof *job + record_bytes);
    job->draw = *draw;
    job->draw.records = draw->records ? memcpy(job->records, draw->records, record_bytes) : NULL;
    return job;
}

static bool fault_needs_job(const struct draw *draw)
{
    const struct fault *fault = active_fault();
    return fault_applies(draw->circumstances) &&
           ((fault->record && !draw->records) || (fault->index && draw->circumstances & ON_INDEXED) || fault->token);
}

void emit_state(struct commands *commands, struct draw *draw)
{
    struct emission emission = {.commands = commands, .own_bindings = !(draw->circumstances & ON_DGC)};
    struct job *job = fault_needs_job(draw) ? make_job(draw) : NULL;
    if (!commands->zeros)
        commands->zeros = own_buffer_create(commands->device, ZERO_BYTES);
    for (uint32_t i = 0; i < SLOTS; i++) {
        emission.buffers[i] = commands->zeros->note.handle;
        emission.sizes[i] = ZERO_BYTES;
    }
    for (const struct fetch *fetch = draw->fetches; fetch < draw->fetches + SLOTS; fetch++) {
        const bool readable = !fetch_buffer(fetch) || fetch_buffer(fetch)->bytes;
        if (fetch->used && emission.own_bindings && readable && convert_is_needed(fetch)) {
            job = job ? job : make_job(draw);
            job->converted[fetch->location] =
                own_buffer_create(commands->device, convert_element_count(fetch) * convert_element_size(fetch));
            const struct fetch converted = read_converted(fetch, job->converted[fetch->location]);
            add_fetch(&emission, &converted);
        } else if (fetch->used) {
            add_fetch(&emission, fetch);
        }
    }
    add_defaults(&emission, draw);
    if (job)
        commands_add_job(commands, job);
    const struct VolkDeviceTable *vk = &commands->device->vk;
    vk->vkCmdSetVertexInputEXT(commands->handle, emission.binding_count, emission.bindings, emission.attribute_count,
                               emission.attributes);
    vk->vkCmdBindVertexBuffers2(commands->handle, 0, SLOTS, emission.buffers, emission.offsets, emission.sizes,
                                emission.own_bindings ? NULL : emission.strides);
}
