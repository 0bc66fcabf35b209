#include "tests/layer/fault.h"

#include <string.h>

enum { MAX_ACTIVE = 8 };

static bool meets(const struct fault *fault, const struct fetch *fetch)
{
    return !(fault->when & ~fetch->circumstances) &&
           (!fault->has_format || fetch->fields[FIELD_FORMAT] == fault->format);
}

const struct fault *fault_at(uint32_t index)
{
    static const struct fault *const tables[] = {
        address_faults,      command_faults,         draw_faults,        index_faults,         origin_faults,
        shader_faults,       state_faults,           value_faults,       joint_address_faults, joint_draw_faults,
        joint_format_faults, joint_neighbour_faults, joint_state_faults, frame_faults,         plain_faults};
    for (uint32_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct fault *fault = tables[i]; fault->name; fault++)
            if (index-- == 0)
                return fault;
    return NULL;
}

static const struct fault *find_fault(const char *name, size_t length)
{
    for (uint32_t i = 0; fault_at(i); i++)
        if (strlen(fault_at(i)->name) == length && strncmp(fault_at(i)->name, name, length) == 0)
            return fault_at(i);
    fatal("the test layer has no fault named %.*s", (int)length, name);
}

const struct fault *const *active_faults(void)
{
    static const struct fault none;
    static const struct fault *active[MAX_ACTIVE + 1];
    const char *names = *active ? NULL : setting_value("fault");
    for (uint32_t count = 0; names && *names; count++) {
        const size_t length = strcspn(names, "+");
        const struct fault *fault = find_fault(names, length);
        if (count == MAX_ACTIVE || (count && (!(fault->fetch || fault->draw) || fault->when & ON_UNDESCRIBED)))
            fatal("the fault %s cannot join these others", fault->name);
        active[count] = fault;
        names += length + (names[length] == '+');
    }
    *active = *active ? *active : &none;
    return active;
}

const struct fault *active_fault(void)
{
    return *active_faults();
}

void fault_strike(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (fault->draw && !(fault->when & ~draw->circumstances))
        fault->draw(fault, commands, draw);
    for (struct fetch *fetch = draw->fetches; fault->fetch && fetch < draw->fetches + SLOTS; fetch++)
        if (fetch->used && meets(fault, fetch))
            fault->fetch(fault, commands, fetch);
}

bool fault_applies(uint32_t circumstances)
{
    return !(active_fault()->when & ~circumstances);
}

bool fault_applies_to(const struct fetch *fetch)
{
    return meets(active_fault(), fetch);
}
