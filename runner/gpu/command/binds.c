#include "runner/gpu/command/binds.h"

#include "common/model/vertices.h"
#include "runner/gpu/resource/cleanup.h"

void binds_record_input(struct execution *run, const struct layout *layout)
{
    VkVertexInputBindingDescription2EXT *bindings = scoped_bytes(run, layout->binding_count * sizeof *bindings);
    VkVertexInputAttributeDescription2EXT *attributes = scoped_bytes(run, layout->attribute_count * sizeof *attributes);
    for (uint32_t i = 0; i < layout->binding_count; i++) {
        const struct binding *binding = &layout->bindings[i];
        bindings[i] =
            (VkVertexInputBindingDescription2EXT){.sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
                                                  .binding = binding->number,
                                                  .stride = binding->stride,
                                                  .inputRate = (VkVertexInputRate)binding->rate,
                                                  .divisor = binding_divisor(binding)};
    }
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        const struct attribute *attribute = &layout->attributes[i];
        attributes[i] =
            (VkVertexInputAttributeDescription2EXT){.sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
                                                    .location = attribute->location,
                                                    .binding = attribute->binding,
                                                    .format = (VkFormat)format_table[attribute->format].value,
                                                    .offset = attribute->offset};
    }
    run->vk->vkCmdSetVertexInputEXT(run->recorder->commands, layout->binding_count,
                                    layout->binding_count ? bindings : NULL, layout->attribute_count,
                                    layout->attribute_count ? attributes : NULL);
}

static void record_bind_by_address(struct execution *run, const struct bind *bind)
{
    VkBindVertexBuffer3InfoKHR *infos = scoped_bytes(run, bind->count * sizeof *infos);
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        infos[i] = (VkBindVertexBuffer3InfoKHR){
            .sType = VK_STRUCTURE_TYPE_BIND_VERTEX_BUFFER_3_INFO_KHR,
            .setStride = bound->strided,
            .addressRange = {staged_address(run, bound), case_bound_size(run->c, bound),
                             bound->strided ? bound->stride : 0},
            .addressFlags = bound->buffer == NONE ? 0 : staged_address_flags(staged_vertices(run, bound->buffer))};
    }
    run->device->newer.vkCmdBindVertexBuffers3KHR(run->recorder->commands, bind->first, bind->count, infos);
}

void binds_record_vertices(struct execution *run, const struct bind *bind)
{
    VkBuffer *buffers = scoped_bytes(run, bind->count * sizeof(VkBuffer));
    VkDeviceSize *offsets = scoped_bytes(run, bind->count * sizeof(VkDeviceSize));
    VkDeviceSize *sizes = scoped_bytes(run, bind->count * sizeof(VkDeviceSize));
    VkDeviceSize *strides = scoped_bytes(run, bind->count * sizeof(VkDeviceSize));
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        buffers[i] = bound->buffer == NONE ? VK_NULL_HANDLE : staged_vertices(run, bound->buffer)->handle;
        offsets[i] = bound->buffer == NONE ? 0 : staged_vertices(run, bound->buffer)->start + bound->offset;
        sizes[i] = bound->size;
        strides[i] = bound->stride;
    }
    if (bind->command == BIND_1)
        run->vk->vkCmdBindVertexBuffers(run->recorder->commands, bind->first, bind->count, buffers, offsets);
    else if (bind->command == BIND_3)
        record_bind_by_address(run, bind);
    else
        (bind->command == BIND_2 ? run->vk->vkCmdBindVertexBuffers2 : run->vk->vkCmdBindVertexBuffers2EXT)(
            run->recorder->commands, bind->first, bind->count, buffers, offsets, bind->buffers[0].sized ? sizes : NULL,
            bind->buffers[0].strided ? strides : NULL);
}

void binds_record_indices(struct execution *run, const struct index_bind *bind)
{
    static const struct staged_buffer null = {0};
    const struct staged_buffer *staged = bind->list == NONE ? &null : staged_indices(run, bind->list);
    const VkDeviceSize offset =
        bind->list == NONE ? 0 : (VkDeviceSize)run->c->index_lists[bind->list].offset + bind->offset;
    const VkIndexType type = index_type(index_bind_bits(run->c, bind));
    const VkBindIndexBuffer3InfoKHR range = {VK_STRUCTURE_TYPE_BIND_INDEX_BUFFER_3_INFO_KHR,
                                             NULL,
                                             {staged->address + offset, index_bind_size(run->c, bind)},
                                             staged->handle ? staged_address_flags(staged) : 0,
                                             type};
    if (bind->command == INDICES_1)
        run->vk->vkCmdBindIndexBuffer(run->recorder->commands, staged->handle, offset, type);
    else if (bind->command == INDICES_2)
        run->vk->vkCmdBindIndexBuffer2(run->recorder->commands, staged->handle, offset,
                                       bind->sized ? bind->size : VK_WHOLE_SIZE, type);
    else
        run->device->newer.vkCmdBindIndexBuffer3KHR(run->recorder->commands, scoped_copy(run, &range, sizeof range));
}
