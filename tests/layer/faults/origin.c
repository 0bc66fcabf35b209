/* Faults that depend on where a pipeline or buffer came from, and on what has been destroyed since. */
#include "tests/layer/freeze.h"

static struct description without(struct description description, enum field field)
{
    for (uint32_t i = 0; i < SLOTS; i++) {
        description.attributes[i].offset *= field != FIELD_OFFSET;
        description.attributes[i].binding *= field != FIELD_BINDING;
        description.attributes[i].format = field == FIELD_FORMAT ? 0 : description.attributes[i].format;
        description.bindings[i].stride *= field != FIELD_STRIDE;
        description.bindings[i].divisor *= field != FIELD_DIVISOR;
        description.bindings[i].per_instance &= field != FIELD_RATE;
    }
    return description;
}

static bool are_equal(struct description a, struct description b)
{
    bool equal = a.binding_count == b.binding_count && a.attribute_count == b.attribute_count;
    for (uint32_t i = 0; equal && i < SLOTS; i++)
        equal = memcmp(&a.attributes[i], &b.attributes[i], sizeof *a.attributes) == 0 &&
                a.bindings[i].number == b.bindings[i].number && a.bindings[i].stride == b.bindings[i].stride &&
                a.bindings[i].divisor == b.bindings[i].divisor &&
                a.bindings[i].per_instance == b.bindings[i].per_instance;
    return equal;
}

static void omit_from_key(const struct fault *fault, const struct pipeline_note *earlier, struct pipeline_note *made)
{
    if (made->situations >> fault->situation & 1 &&
        are_equal(without(earlier->description, fault->field), without(made->description, fault->field)))
        made->description = earlier->description;
}

static void read_given_array(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    const struct pipeline_note *pipeline = &commands->state.pipeline;
    (void)fault;
    if (pipeline->given_attributes && pipeline->given_attributes->offset != pipeline->description.attributes->offset)
        draw->fetches[0].fields[FIELD_OFFSET] = 0;
}

/* A table by handle still has the entry of one that was destroyed. `number` says whether that is the buffer. */
static void confuse_generations(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    const struct buffer_note *buffer = fetch_buffer(fetch);
    const uint32_t pipeline = commands->state.pipeline.birth;
    if (buffer && (fault->number ? buffer->birth > pipeline : pipeline > buffer->birth))
        fetch->fields[FIELD_STRIDE] = 0;
}

const struct fault origin_faults[] = {
    {"reloaded-cache-key", "a stored cache's key omits the divisor", .twin = omit_from_key,
     .situation = IN_RELOADED_CACHE, .field = FIELD_DIVISOR},
    {"merged-cache-key", "a merged cache's key omits the rate", .twin = omit_from_key, .situation = IN_MERGED_CACHE,
     .field = FIELD_RATE},
    {"probe-key", "the lookup that must not compile omits the offset", .twin = omit_from_key, .situation = IN_PROBE,
     .field = FIELD_OFFSET},
    {"derivative-key", "the comparison with a base pipeline omits the stride", .twin = omit_from_key,
     .situation = IN_DERIVATIVE, .field = FIELD_STRIDE},
    {"batch-key", "the comparison within one call omits the format", .twin = omit_from_key, .situation = IN_BATCH,
     .field = FIELD_FORMAT},
    {"relinked-key", "the key of a library's links omits the binding", .twin = omit_from_key, .situation = IN_RELINKED,
     .field = FIELD_BINDING},
    {"inline-code-stride", "code without a module loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_INLINE_CODE},
    {"shader-binary-stride", "a shader from its binary loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_SHADER_BINARY},
    {"linked-stages-stride", "linked shader objects lose a stride", .draw = fault_freeze_in_situation,
     .situation = IN_LINKED_STAGES},
    {"nested-library-stride", "a library of libraries loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_NESTED_LIBRARY},
    {"state-at-link-stride", "a link with state of its own loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_STATE_AT_LINK},
    {"grouped-library-stride", "a library of several parts loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_GROUPED_LIBRARY},
    {"unoptimized-stride", "an unoptimized pipeline loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_UNOPTIMIZED},
    {"flags-2-stride", "a pipeline with 64-bit flags loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_FLAGS_2},
    {"bindable-stride", "an indirectly bindable pipeline loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_BINDABLE},
    {"descriptor-buffer-stride", "a descriptor buffer takes the place of a stride", .draw = fault_freeze_in_situation,
     .situation = IN_DESCRIPTOR_BUFFER},
    {"dynamic-viewport-stride", "other dynamic state takes the place of a stride", .draw = fault_freeze_in_situation,
     .situation = IN_DYNAMIC_VIEWPORT},
    {"module-gone-stride", "a pipeline needs its destroyed module", .draw = fault_freeze_in_situation,
     .situation = IN_MODULE_GONE},
    {"layout-gone-stride", "a pipeline needs its destroyed layout", .draw = fault_freeze_in_situation,
     .situation = IN_LAYOUT_GONE},
    {"render-pass-gone-stride", "a pipeline needs its destroyed render pass", .draw = fault_freeze_in_situation,
     .situation = IN_RENDER_PASS_GONE},
    {"cache-gone-stride", "a pipeline needs its destroyed cache", .draw = fault_freeze_in_situation,
     .situation = IN_CACHE_GONE},
    {"sparse-stride", "a sparse buffer loses its stride", .draw = fault_freeze_in_situation, .situation = IN_SPARSE},
    {"host-pointer-stride", "a buffer in the host's own memory loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_HOST_POINTER},
    {"imported-stride", "a buffer in imported memory loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_IMPORTED},
    {"dedicated-stride", "a buffer in dedicated memory loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_DEDICATED},
    {"bound-2-stride", "a buffer from vkBindBufferMemory2 loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_BOUND_2},
    {"priority-stride", "a buffer in memory of low priority loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_PRIORITY},
    {"usage-2-stride", "a buffer with 64-bit usage loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_USAGE_2},
    {"least-usage-stride", "a buffer with no other usage loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_LEAST_USAGE},
    {"indices-too-stride", "a buffer that also holds indices loses its stride", .draw = fault_freeze_in_situation,
     .situation = IN_INDICES_TOO},
    {"mapped-stride", "a mapped buffer loses its stride", .draw = fault_freeze_in_situation, .situation = IN_MAPPED},
    {"polygon-mode-stride", "an emulated polygon mode loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_RASTERIZER_STATE},
    {"specialization-ignored", "the inputs in use are taken from the module before it is specialized",
     .ignores_specialization = true},
    {"given-array-kept", "a pipeline keeps the application's array of attributes", ON_STATIC, .draw = read_given_array},
    {"pipeline-handle-reused", "a new pipeline is taken for a destroyed one", ON_STATIC, .fetch = confuse_generations},
    {"buffer-handle-reused", "a new buffer is taken for a destroyed one", ON_STATIC, .fetch = confuse_generations,
     .number = 1},
    {NULL},
};
