#include "tests/layer/fault.h"

#include <string.h>

const struct fault *fault_at(uint32_t index)
{
    static const struct fault *const tables[] = {
        address_faults,      command_faults,         draw_faults,       index_faults,         origin_faults,
        shader_faults,       state_faults,           value_faults,      joint_address_faults, joint_draw_faults,
        joint_format_faults, joint_neighbour_faults, joint_state_faults};
    for (uint32_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct fault *fault = tables[i]; fault->name; fault++)
            if (index-- == 0)
                return fault;
    return NULL;
}

const struct fault *active_fault(void)
{
    static const struct fault none;
    static const struct fault *active;
    const char *name = active ? NULL : setting_value("fault");
    for (uint32_t i = 0; name && !active; i++) {
        if (!fault_at(i))
            fatal("the test layer has no fault named %s", name);
        active = strcmp(fault_at(i)->name, name) == 0 ? fault_at(i) : NULL;
    }
    active = active ? active : &none;
    return active;
}

bool fault_applies(uint32_t circumstances)
{
    return !(active_fault()->when & ~circumstances);
}

bool fault_applies_to(const struct fetch *fetch)
{
    const struct fault *fault = active_fault();
    return fault_applies(fetch->circumstances) && (!fault->has_format || fetch->fields[FIELD_FORMAT] == fault->format);
}
