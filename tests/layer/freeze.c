#include "tests/layer/freeze.h"

void fault_freeze_in_situation(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const struct pipeline_note *pipeline = &commands->state.pipeline;
    struct fetch *last = &draw->fetches[SLOTS - 1];
    while (last > draw->fetches && !last->used)
        last--;
    const uint64_t situations = commands->situations | pipeline->situations | pipeline->shader.situations |
                                (fetch_buffer(last) ? fetch_buffer(last)->situations : 0);
    if (situations >> fault->situation & 1)
        last->fields[FIELD_STRIDE] = 0;
}
