#include "suite/scene/format_groups.h"

const char *const group_words[GROUP_COUNT] = {
    [GROUP_8_BIT] = "8_bit", [GROUP_16_BIT] = "16_bit", [GROUP_32_BIT] = "32_bit", [GROUP_PACKED] = "packed"};

bool group_has(enum format_group group, enum format_id format)
{
    const struct format *entry = &format_table[format];
    if (!format_is_mandatory(format))
        return false;
    return entry->packed ? group == GROUP_PACKED : group != GROUP_PACKED && entry->word_size == 1U << group;
}

void append_group(struct scene *scene, uint32_t binding, enum format_group group)
{
    for (enum format_id format = 0; format < FORMAT_COUNT; format++)
        if (group_has(group, format))
            scene_append(scene, scene->next.layout.attribute_count, binding, format);
}

enum format_id format_for_rate(enum format_id format, enum rate rate)
{
    if (rate == RATE_VERTEX)
        return format;
    return format_size(format) < 8 ? FORMAT_R8G8B8A8_UINT : FORMAT_R16G16B16A16_UINT;
}
