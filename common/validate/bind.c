#include "common/validate/bind.h"

#include <inttypes.h>

bool validate_bound_buffer(const struct test_case *c, enum bind_command command, const struct bound_buffer *bound,
                           struct violation *violation)
{
    if (bound->buffer == NONE) {
        if (bound->offset)
            return violate(violation,
                           command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-pBuffers-04002"
                                             : "VUID-vkCmdBindVertexBuffers2-pBuffers-04112",
                           "a null buffer has an offset");
        return !bound->sized || !bound->size || bound->size == WHOLE_SIZE ||
               violate(violation, "VUID-vkCmdBindVertexBuffers2-pSizes-03358", "a null buffer has a size");
    }
    const uint64_t size = c->buffers[bound->buffer].size;
    if (bound->offset >= size)
        return violate(violation,
                       command == BIND_1 ? "VUID-vkCmdBindVertexBuffers-pOffsets-00626"
                                         : "VUID-vkCmdBindVertexBuffers2-pOffsets-03357",
                       "offset %" PRIu64 " is not less than the buffer's size, %" PRIu64, bound->offset, size);
    if (case_bound_size(c, bound) > size - bound->offset)
        return violate(violation, "VUID-vkCmdBindVertexBuffers2-pSizes-03358",
                       "offset plus size is more than the buffer's size, %" PRIu64, size);
    if (command == BIND_3 && !case_bound_size(c, bound))
        return violate(violation, "VUID-VkBindVertexBuffer3InfoKHR-addressRange-13075", "size 0 needs a null buffer");
    return true;
}

bool validate_bind(const struct test_case *c, const struct bind *bind, struct violation *violation)
{
    if (!bind->count)
        return violate(violation, "VUID-vkCmdBindVertexBuffers-bindingCount-arraylength", "nothing is bound");
    if (bind->count > MAX_BINDINGS || bind->first > MAX_BINDINGS - bind->count)
        return violate(violation, SUITE_RULE, "binding numbers must be below %d", MAX_BINDINGS);
    for (uint32_t i = 0; i < bind->count; i++) {
        const struct bound_buffer *bound = &bind->buffers[i];
        if (bind->command == BIND_1 && (bound->sized || bound->strided))
            return violate(violation, SUITE_RULE, "vkCmdBindVertexBuffers takes no sizes or strides");
        if (bind->command != BIND_3 &&
            (bound->sized != bind->buffers[0].sized || bound->strided != bind->buffers[0].strided))
            return violate(violation, SUITE_RULE, "sizes and strides are given for all buffers or for none");
        if (!validate_bound_buffer(c, bind->command, bound, violation))
            return false;
        if (bind->command == BIND_3 && bound->strided && bound->stride > case_bound_size(c, bound))
            return violate(violation, "VUID-VkStridedDeviceAddressRangeKHR-stride-10957",
                           "the stride is more than the size");
    }
    return true;
}
