#include "suite/scene/setup.h"

enum { FIRST_BUFFER_SIZE = 4096 };

const struct change basic_changes[BASIC_CHANGE_COUNT] = {
    {"format", SETUP_FORMAT, FORMAT_R32G32_UINT, FORMAT_R16G16_UINT},
    {"offset", SETUP_OFFSET, 4, 8},
    {"binding_stride", SETUP_STRIDE, 48, 52},
    {"rate", SETUP_OTHER_RATE, false, true},
    {"binding_removed", SETUP_PRESENCE, PRESENT, WITHOUT_BINDING},
    {"buffer", SETUP_BUFFER, OWN_BUFFER, SPARE_BUFFER},
    {"buffer_offset", SETUP_BUFFER_OFFSET, 16, 20},
};

static enum rate ordinary_rate(uint32_t slot)
{
    return slot % SLOTS == 1 ? RATE_INSTANCE : RATE_VERTEX;
}

/* It goes by the number, so that a slot that has moved finds other data than it left behind. */
static uint64_t ordinary_buffer_offset(uint32_t number)
{
    return 16 + 8 * number;
}

uint32_t sequence_add_index_list(struct sequence *sequence)
{
    const struct index_run odd = {INDEX_COUNT - 1, -2, INDEX_COUNT / 2};
    const struct index_run even = {0, 2, INDEX_COUNT / 2};
    const uint32_t list = case_add_index_list(sequence->c, 16);
    case_add_indices(sequence->c, list, list % 2 ? even : odd);
    case_add_indices(sequence->c, list, list % 2 ? odd : even);
    return list;
}

struct setup sequence_open(struct sequence *sequence, struct scene *scene, const struct route *route, uint32_t slots)
{
    *sequence = (struct sequence){.scene = scene, .c = scene->c};
    state_reset(&sequence->state);
    struct setup setup = {.route = route,
                          .slot_count = slots,
                          .index_list = sequence_add_index_list(sequence),
                          .record = {.count = 4, .instances = 3, .first = 2, .vertex_offset = 3, .first_instance = 1}};
    for (uint32_t i = 0; i < slots; i++)
        setup.slots[i] = (struct input_slot){
            .buffer = {.buffer = case_add_buffer(scene->c, FIRST_BUFFER_SIZE), .offset = ordinary_buffer_offset(i)},
            .binding = {.number = i, .stride = 48 + 16 * (i % SLOTS), .rate = ordinary_rate(i)},
            .attribute = {i, i, FORMAT_R32G32_UINT, 4 + 4 * (i % SLOTS)},
            .rows = 2};
    sequence->spare_buffer = case_add_buffer(scene->c, FIRST_BUFFER_SIZE);
    return setup;
}

static void set_attribute_field(struct setup *setup, uint32_t index, enum setup_field field, uint32_t value)
{
    struct input_slot *slot = &setup->slots[index];
    struct attribute *next = &setup->slots[(index + 1) % setup->slot_count].attribute;
    const uint32_t location = slot->attribute.location;
    switch (field) {
    case SETUP_FORMAT:
        slot->attribute.format = (enum format_id)value;
        break;
    case SETUP_OFFSET:
        slot->attribute.offset = value;
        break;
    case SETUP_SOURCE:
        slot->attribute.binding = setup->slots[(index + value) % setup->slot_count].binding.number;
        break;
    case SETUP_LOCATION:
        slot->attribute.location = value + index;
        break;
    case SETUP_SWAPPED:
        if (value) {
            slot->attribute.location = next->location;
            next->location = location;
        }
        break;
    case SETUP_PRESENCE:
        slot->presence = (enum slot_parts)value;
        break;
    case SETUP_ROWS:
        slot->rows = value;
        break;
    default:
        break;
    }
}

static void set_binding_field(const struct scene *scene, struct setup *setup, uint32_t index, enum setup_field field,
                              uint32_t value)
{
    struct input_slot *slot = &setup->slots[index];
    struct binding *binding = &slot->binding;
    switch (field) {
    case SETUP_STRIDE:
        binding->stride = scene_stride(scene, value);
        break;
    case SETUP_OTHER_RATE:
        binding->rate = (ordinary_rate(index) == RATE_INSTANCE) != (value != 0) ? RATE_INSTANCE : RATE_VERTEX;
        binding->divided = false;
        break;
    case SETUP_DIVISOR:
        binding->rate = RATE_INSTANCE;
        binding->divided = value != NONE;
        binding->divisor = binding->divided ? value : 0;
        /* Enough instances to tell the divisors apart, and no need for supportsNonZeroFirstInstance. */
        setup->record.instances = 7;
        setup->record.first_instance = 0;
        break;
    case SETUP_NUMBER:
        binding->number =
            index + (value == HIGHEST_NUMBERS ? scene_limit(scene, LIMIT_BINDINGS) - setup->slot_count : value);
        slot->attribute.binding = binding->number;
        slot->buffer.offset = ordinary_buffer_offset(binding->number);
        break;
    default:
        break;
    }
}

static void set_buffer_field(const struct sequence *sequence, struct setup *setup, uint32_t index,
                             enum setup_field field, uint32_t value)
{
    const uint32_t choices[] = {[OWN_BUFFER] = index,
                                [SPARE_BUFFER] = sequence->spare_buffer,
                                [NEIGHBOURS_BUFFER] = (index + 1) % setup->slot_count,
                                [NULL_BUFFER] = NONE};
    struct bound_buffer *buffer = &setup->slots[index].buffer;
    if (field == SETUP_BUFFER) {
        buffer->buffer = choices[value];
        /* VUID-vkCmdBindVertexBuffers-pBuffers-04002 */
        buffer->offset = value == NULL_BUFFER ? 0 : buffer->offset;
    } else if (field == SETUP_BUFFER_OFFSET) {
        buffer->offset = value;
    } else if (field == SETUP_SIZE) {
        buffer->sized = value != NO_SIZE;
        buffer->size = value == TO_THE_END ? WHOLE_SIZE : (uint64_t)value * setup->slots[index].binding.stride;
    }
}

static void set_setup_field(struct setup *setup, enum setup_field field, uint32_t value)
{
    switch (field) {
    case SETUP_ATTRIBUTES_DESCEND:
        setup->attributes_descend = value;
        break;
    case SETUP_BINDINGS_DESCEND:
        setup->bindings_descend = value;
        break;
    case SETUP_TWIN:
        setup->twin = value;
        break;
    case SETUP_READS_INDICES:
        setup->reads_indices = value;
        break;
    case SETUP_STAGE:
        setup->stage = (enum later_stage)value;
        break;
    case SETUP_TOPOLOGY:
        setup->pipeline.topology = (enum topology)value;
        break;
    case SETUP_RESTART:
        setup->pipeline.restart = value;
        break;
    case SETUP_ROBUSTNESS:
        setup->pipeline.robustness = (enum robustness)value;
        break;
    case SETUP_BINDS_ALL:
        setup->binds_all = value;
        break;
    case SETUP_FIRST:
        setup->record.first = value;
        break;
    case SETUP_VERTEX_OFFSET:
        setup->record.vertex_offset = (int32_t)value;
        break;
    case SETUP_FIRST_INSTANCE:
        setup->record.first_instance = value;
        break;
    case SETUP_VERTICES:
        setup->record.count = value;
        break;
    case SETUP_INSTANCES:
        setup->record.instances = value;
        break;
    default:
        break;
    }
}

void setup_set(const struct sequence *sequence, struct setup *setup, uint32_t slot, enum setup_field field,
               uint32_t value)
{
    set_setup_field(setup, field, value);
    for (uint32_t i = 0; i < setup->slot_count; i++) {
        if (slot != ALL_SLOTS && slot != i)
            continue;
        set_attribute_field(setup, i, field, value);
        set_binding_field(sequence->scene, setup, i, field, value);
        set_buffer_field(sequence, setup, i, field, value);
    }
}

struct setup setup_with(const struct sequence *sequence, const struct setup *setup, uint32_t slot,
                        enum setup_field field, uint32_t value)
{
    struct setup changed = *setup;
    setup_set(sequence, &changed, slot, field, value);
    return changed;
}

void setup_start_change(const struct sequence *sequence, struct setup *setup, const struct change *change)
{
    /* Compiling costs by the component, so all four are read only where the format changes. */
    if (change->field == SETUP_FORMAT)
        setup_set(sequence, setup, ALL_SLOTS, SETUP_ROWS, 4);
    setup_set(sequence, setup, ALL_SLOTS, change->given.field, change->given.value);
    setup_set(sequence, setup, ALL_SLOTS, change->field, change->from);
}

struct setup setup_with_other_vertices(const struct sequence *sequence, const struct setup *setup)
{
    struct setup other = setup_with(sequence, setup, ALL_SLOTS, SETUP_BUFFER, NEIGHBOURS_BUFFER);
    for (struct input_slot *slot = other.slots; slot < other.slots + other.slot_count; slot++) {
        slot->binding.stride += 8;
        slot->attribute.format = FORMAT_R16G16B16A16_UINT;
        slot->attribute.offset += 12;
    }
    return other;
}

void setup_set_draw_kind(struct setup *setup, uint32_t kind)
{
    setup->indexed = kind % 2;
    setup->command = kind / 2 ? DRAW_INDIRECT : DRAW_DIRECT;
    /* drawIndirectFirstInstance is optional. */
    if (setup->command == DRAW_INDIRECT)
        setup->record.first_instance = 0;
}

void sequence_draw_kinds(struct sequence *sequence, struct setup setup)
{
    for (uint32_t kind = 0; kind < DRAW_KIND_COUNT; kind++) {
        setup_set_draw_kind(&setup, kind);
        sequence_draw(sequence, &setup);
    }
}
