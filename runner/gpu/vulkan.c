#include "runner/gpu/vulkan.h"

#include <string.h>

#include "common/util/base.h"
#include "runner/gpu/trace/call_table.h"

const char *vulkan_result_name(VkResult result)
{
    static char other[32];
    for (const struct call_value *value = call_result_type->values; value->name; value++)
        if (value->value == (uint32_t)result)
            return value->name;
    print_to(other, sizeof other, "VkResult %d", (int)result);
    return other;
}

void vulkan_chain(const void **chain, void *structure, VkStructureType type)
{
    const VkBaseInStructure head = {type, *chain};
    memcpy(structure, &head, sizeof head);
    *chain = structure;
}
