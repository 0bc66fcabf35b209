/* Faults of the commands around a draw: other work, passes, conditions and submissions. */
#include "tests/layer/freeze.h"

static void take_slot_0(const struct fault *fault, struct vertex_state *state)
{
    (void)fault;
    state->ranges[0] = (struct bound_range){0};
}

static void ignore_counter_offset(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)fault;
    (void)commands;
    draw->counter_offset = 0;
}

/* Views are drawn as more instances, and the divisor is not scaled. */
static void divide_by_views(const struct fault *fault, const struct commands *commands, struct fetch *fetch)
{
    if (commands->situations >> fault->situation & 1 && fetch->fields[FIELD_DIVISOR] > 1)
        fetch->fields[FIELD_DIVISOR]--;
}

static void stop_after_chunk(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)commands;
    draw->record_count = MIN(draw->record_count, (uint32_t)fault->number);
}

static void lose_with_token(const struct fault *fault, const struct commands *commands, struct draw *draw)
{
    (void)commands;
    if (draw->token_types >> fault->number & 1)
        draw->fetches[1].fields[FIELD_BIND_OFFSET] = 0;
}

#define TAKES_SLOT(name, what, done)                                                                                   \
    {                                                                                                                  \
        name "-takes-slot-0", what " leaves its own buffer bound", .after_work = take_slot_0, .work = WORK_##done      \
    }

const struct fault command_faults[] = {
    TAKES_SLOT("clear-depth", "a depth clear", CLEAR_DEPTH),
    TAKES_SLOT("upload", "an upload to an image", UPLOAD),
    TAKES_SLOT("download", "a copy from an image", DOWNLOAD),
    TAKES_SLOT("resolve", "a resolve", RESOLVE),
    TAKES_SLOT("image-copy-2", "the second version of an image copy", IMAGE_COPY_2),
    TAKES_SLOT("copy-2", "vkCmdCopyBuffer2", COPY_2),
    TAKES_SLOT("fill", "a fill", FILL),
    TAKES_SLOT("other-dispatch", "an indirect or based dispatch", OTHER_DISPATCH),
    TAKES_SLOT("event", "a wait for an event", EVENT),
    TAKES_SLOT("barrier-2", "vkCmdPipelineBarrier2", BARRIER_2),
    TAKES_SLOT("reset-queries", "a reset of queries", RESET_QUERIES),
    TAKES_SLOT("copy-queries", "a copy of query results", COPY_QUERIES),
    TAKES_SLOT("timestamp", "a timestamp", TIMESTAMP),
    TAKES_SLOT("device-mask", "a device mask", DEVICE_MASK),
    TAKES_SLOT("mesh", "a mesh draw", MESH),
    TAKES_SLOT("structure", "work on an acceleration structure", STRUCTURE),
    TAKES_SLOT("rays", "tracing rays", RAYS),
    TAKES_SLOT("push-descriptors", "a pushed descriptor", PUSH_DESCRIPTORS),
    TAKES_SLOT("sets-2", "vkCmdBindDescriptorSets2", SETS_2),
    TAKES_SLOT("transition", "a layout transition", TRANSITION),
    TAKES_SLOT("next-subpass", "the next subpass", NEXT_SUBPASS),
    TAKES_SLOT("load-clear", "a partial clear at the start of a pass", LOAD_CLEAR),
    TAKES_SLOT("address-copy", "a copy by address", BY_ADDRESS),
    TAKES_SLOT("locations", "a change of attachment locations", LOCATIONS),
    TAKES_SLOT("discarded-clear", "a clear that a condition discards", CONDITIONAL_CLEAR),
    TAKES_SLOT("depth-resolve", "a depth resolve", DEPTH_RESOLVE),
    {"indirect-one-chunk", "only the first 256 indirect records are drawn", ON_INDIRECT, .draw = stop_after_chunk,
     .number = 256},
    {"copy-on-condition", "a condition discards a copy too", .copies_on_condition = true},
    {"execution-set-keeps-inputs", "an execution set fetches what the initial shader reads",
     .keeps_initial_shader = true},
    {"sequence-count-ignored", "the number of sequences in memory is ignored", .ignores_sequence_count = true},
    {"index-token-loses-offset", "an index token loses a vertex buffer's offset", .draw = lose_with_token,
     .number = VK_INDIRECT_COMMANDS_TOKEN_TYPE_INDEX_BUFFER_EXT},
    {"constant-token-loses-offset", "a push constant token loses a vertex buffer's offset", .draw = lose_with_token,
     .number = VK_INDIRECT_COMMANDS_TOKEN_TYPE_PUSH_CONSTANT_EXT},
    {"count-token-loses-offset", "a draw count token loses a vertex buffer's offset", .draw = lose_with_token,
     .number = VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW_COUNT_EXT},
    {"inheritance-stride", "a secondary that inherits a condition or query loses a stride",
     .draw = fault_freeze_in_situation, .situation = IN_INHERITANCE},
    {"semaphores-drop-one", "one of several batches with semaphores is dropped", .situation = IN_SUBMIT_SEMAPHORES},
    {"counter-offset-ignored", "a byte-count draw ignores counterOffset", .draw = ignore_counter_offset},
    {"arguments-read-early", "indirect arguments are read before the device has written them",
     .reads_arguments_early = true},
    {"multiview-divisor", "multiview gets divisors wrong", ON_INSTANCE_RATE, .fetch = divide_by_views,
     .situation = IN_MULTIVIEW},
    {"byte-count-stride", "a byte-count draw loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_BYTE_COUNT},
    {"by-address-stride", "a draw by address loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_BY_ADDRESS},
    {"preprocessed-stride", "preprocessed commands lose a stride", .draw = fault_freeze_in_situation,
     .situation = IN_PREPROCESSED},
    {"conditional-stride", "a conditional draw loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_CONDITIONAL},
    {"query-stride", "the shader variant for a query loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_QUERY},
    {"later-subpass-stride", "a subpass behind the first loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_LATER_SUBPASS},
    {"render-pass-2-stride", "vkCmdBeginRenderPass2 loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_RENDER_PASS_2},
    {"imageless-stride", "an imageless framebuffer loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_IMAGELESS},
    {"resumed-stride", "resumed rendering loses a stride", .draw = fault_freeze_in_situation, .situation = IN_RESUMED},
    {"mixed-contents-stride", "a pass of mixed contents loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_MIXED_CONTENTS},
    {"has-nested-stride", "a secondary loses a stride behind a nested one", .draw = fault_freeze_in_situation,
     .situation = IN_HAS_NESTED},
    {"own-rendering-stride", "a secondary with its own rendering loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_OWN_RENDERING},
    {"one-time-stride", "a one-time command buffer loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_ONE_TIME},
    {"simultaneous-stride", "a command buffer for simultaneous use loses a stride", .draw = fault_freeze_in_situation,
     .situation = IN_SIMULTANEOUS},
    {"pool-reset-stride", "a command buffer loses a stride after a reset of its pool",
     .draw = fault_freeze_in_situation, .situation = IN_POOL_RESET},
    {"submit-2-drops-one", "vkQueueSubmit2 drops one of several command buffers", .situation = IN_SUBMIT_2},
    {"batches-drop-one", "one of several batches is dropped", .situation = IN_SUBMIT_BATCHES},
    {"device-group-drops-one", "a submission with device masks drops a command buffer", .situation = IN_SUBMIT_GROUP},
    {"timeline-not-awaited", "a submission runs before the host signals", .situation = IN_SUBMIT_TIMELINE},
    {NULL},
};
