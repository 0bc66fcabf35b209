/* Faults of one variant of the vertex shader: the rasterizing one, the position-only one, or one of some form. */
#include <stdlib.h>

#include "tests/layer/fault.h"

/* The shaders have all the forms in `number`, and none of those in `other`. */
static bool has_forms(const struct fault *fault, const struct commands *commands)
{
    const struct pipeline_note *pipeline = &commands->state.pipeline;
    const uint32_t forms = pipeline->shader.forms | (pipeline->has_fragment_shader ? FORM_FRAGMENT_SHADER : 0);
    return (forms & (fault->number | fault->other)) == fault->number;
}

static void freeze(struct fetch *fetch)
{
    fetch->fields[FIELD_STRIDE] = 0;
}

static void freeze_last(struct draw *draw)
{
    for (uint32_t location = SLOTS; location-- > 0;) {
        if (draw->fetches[location].used) {
            freeze(&draw->fetches[location]);
            return;
        }
    }
}

static void lose_last(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (has_forms(fault, commands))
        freeze_last(draw);
}

static void lose_last_of_all(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (draw->fetches[SLOTS - 1].used)
        lose_last(fault, commands, draw);
}

static void lose_each(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (has_forms(fault, commands))
        freeze(fetch);
}

static void double_divisor(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (has_forms(fault, commands) && fetch->fields[FIELD_DIVISOR] > 1)
        fetch->fields[FIELD_DIVISOR] *= 2;
}

static void lose_position_only(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (has_forms(fault, commands) && commands->state.pipeline.shader.position_only >> fetch->location & 1)
        freeze(fetch);
}

static void lose_after_new_set(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    if (commands->draw_count && commands->works == (1U << WORK_DESCRIPTORS | (commands->works & 1U << WORK_CONSTANTS)))
        lose_last(fault, commands, draw);
}

static void lose_hidden_slot(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (commands->earlier_forms & fault->number && fetch->fields[FIELD_BINDING] == SLOTS - 1)
        freeze(fetch);
}

static void crash(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)draw;
    if (has_forms(fault, commands))
        abort();
}

#define RASTER FORM_FRAGMENT_SHADER
#define INDICES (FORM_VERTEX_INDEX | FORM_INSTANCE_INDEX)

const struct fault shader_faults[] = {
    {"raster-last-fetch", "with a fragment shader, the last attribute is not stepped", .draw = lose_last,
     .number = RASTER},
    {"raster-linked-divisor", "a linked pipeline that rasterizes doubles its divisors", ON_FAST_LINK,
     .fetch = double_divisor, .number = RASTER},
    {"raster-packed", "a rasterizing shader does not step one packed format", FORMAT(A2B10G10R10_UNORM_PACK32),
     .fetch = lose_each, .number = RASTER},
    {"raster-restart", "rasterized strips with restart lose the last attribute", ON_NOT_POINTS | ON_RESTART,
     .draw = lose_last, .number = RASTER},
    {"raster-tessellation", "the last attribute is lost ahead of tessellation that rasterizes", ON_TESSELLATION,
     .draw = lose_last, .number = RASTER},
    {"raster-without-indices", "a rasterizing shader that reads neither index loses its last attribute",
     .draw = lose_last, .number = RASTER, .other = INDICES},
    {"position-only-instanced", "an instanced attribute that feeds only Position is not stepped", ON_INSTANCE_RATE,
     .fetch = lose_position_only, .number = RASTER},
    {"position-only-64-bit", "a 64-bit attribute that feeds only Position is not stepped", ON_64BIT,
     .fetch = lose_position_only, .number = RASTER},
    {"position-variant-location-3", "the position-only variant does not fetch location 3", .lost_in_position = 1U << 3},
    {"position-variant-high", "the position-only variant has room for 16 locations", .lost_in_position = 0xffffU << 16},
    {"no-position-crash", "a vertex shader without Position crashes", .draw = crash, .other = FORM_POSITION},
    {"draw-index-takes-last", "DrawIndex takes the place of the device's last attribute", .draw = lose_last_of_all,
     .number = FORM_DRAW_INDEX},
    {"base-instance-alone", "BaseInstance without InstanceIndex shifts the last attribute", .draw = lose_last,
     .number = FORM_BASE_INSTANCE, .other = FORM_INSTANCE_INDEX},
    {"image-table-stale", "a new set with a storage image leaves the attribute table wrong", .draw = lose_after_new_set,
     .number = FORM_STORAGE_IMAGE},
    {"length-buffer-slot", "the hidden buffer of array lengths stays in the last binding", .fetch = lose_hidden_slot,
     .number = FORM_ARRAY_LENGTH},
    {"form-copy-memory", "OpCopyMemory of a matrix is not seen as a read", ON_MATRIX, .fetch = lose_each,
     .number = FORM_COPY_MEMORY},
    {"form-whole-load", "an array that is loaded whole is not stepped", ON_ARRAY, .fetch = lose_each,
     .number = FORM_WHOLE_LOAD},
    {"form-callee", "a 64-bit input that another function loads is not stepped", ON_64BIT, .fetch = lose_each,
     .number = FORM_CALL},
    {"form-in-bounds", "OpInBoundsAccessChain is not seen as a read", .draw = lose_last, .number = FORM_IN_BOUNDS},
    {"form-component-load", "a vector of which single components are loaded is not stepped", .fetch = lose_each,
     .number = FORM_COMPONENT_LOAD},
    {"form-loop", "an array that a loop indexes is not stepped", ON_ARRAY, .fetch = lose_each, .number = FORM_LOOP},
    {"form-private", "from SPIR-V 1.4, a Private variable in the interface counts as an input", .draw = lose_last,
     .number = FORM_PRIVATE | FORM_SPIRV_1_4},
    {"form-shuffle", "a shuffled 16-bit input is not stepped", ON_16BIT_INPUT, .fetch = lose_each,
     .number = FORM_SHUFFLE},
    {"form-group", "a Location from a decoration group is missed", .draw = lose_last, .number = FORM_GROUP},
    {"form-spec-length", "an array's specialized length is not known when the fetch is laid out", ON_ARRAY,
     .fetch = lose_each, .number = FORM_SPEC_CONSTANT},
    {"form-relaxed", "an instanced input of relaxed precision is not stepped", ON_INSTANCE_RATE, .fetch = lose_each,
     .number = FORM_RELAXED},
    {"form-entry-points", "the inputs of a module's first entry point are taken", .draw = lose_last,
     .number = FORM_TWO_ENTRY_POINTS},
    {NULL},
};
