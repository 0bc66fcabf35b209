/* Collects the validation layer's messages, and knows the few that are no fault of the case. */
#include "runner/gpu/device/validation.h"

#include <stdlib.h>
#include <string.h>

#include "common/model/tags.h"
#include "runner/gpu/device/instance.h"

enum { SHOWN_MESSAGES = 16 };

/* A message is excused only in cases with this tag. docs/checking.md gives the reasons in full. */
static const struct {
    const char *id_suffix;
    const char *tag; /* or NULL for any case */
    bool old_layer_only;
    const char *words[2]; /* that its text must have */
    bool overrun_only;
} excuses[] = {
    /* These contradict [fxvertex-attrib-double], which has rows for an input at an attribute's second location. */
    {"-07904", "second_location"},
    {"-07939", "second_location"},
    /* [fxvertex-attrib-location] leaves a matrix's free components to other inputs; spirv-val counts them as taken. */
    {"-08721", "beside_matrix"},
    /* The pipeline is created with the pass's count, which the layer forgets when the rasterizer discards. */
    {"-colorAttachmentCount-06179", "vk_khr_dynamic_rendering"},
    /* It finds no entry point in code that has a decoration group, unless that is in a module. */
    {"-pName-08440", "decoration_group"},
    {"-pName-00707", "decoration_group"},
    /* Where may_overrun() holds, it follows a vertex read beyond its buffer: into attachments, draw arguments and
       indices. */
    {"SYNC-HAZARD-READ-AFTER-WRITE", .overrun_only = true, .words = {"reads vertex", "by the attachment storeOp"}},
    {"SYNC-HAZARD-WRITE-AFTER-READ", .overrun_only = true,
     .words = {"VERTEX_ATTRIBUTE_READ", "COLOR_ATTACHMENT_WRITE"}},
    {"SYNC-HAZARD-READ-AFTER-WRITE", .overrun_only = true,
     .words = {"VERTEX_ATTRIBUTE_READ", "COLOR_ATTACHMENT_WRITE"}},
    {"SYNC-HAZARD-READ-AFTER-WRITE", .overrun_only = true,
     .words = {"VERTEX_ATTRIBUTE_READ", "DEPTH_STENCIL_ATTACHMENT_WRITE"}},
    {"SYNC-HAZARD-WRITE-AFTER-READ", .overrun_only = true,
     .words = {"VERTEX_ATTRIBUTE_READ", "DEPTH_STENCIL_ATTACHMENT_WRITE"}},
    {"SYNC-HAZARD-READ-AFTER-WRITE", .overrun_only = true,
     .words = {"reads vertex", "at VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, but"}},
    {"SYNC-HAZARD-READ-AFTER-WRITE", .overrun_only = true,
     .words = {"reads vertex", "VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, but"}},
    /* It is no rule, but a warning that some drivers get this wrong. */
    {"-Pipeline-Rebind"},
    /* [commandbuffers-statereset]: it keeps the primary's state through vkCmdExecuteCommands. */
    {"-None-13118", "secondary"},
    /* It looks for the render area in the secondary that executes a nested one. */
    {"-pRects-00016", "vk_ext_nested_command_buffer"},
    {"-pRects-06937", "vk_ext_nested_command_buffer"},
    /* Mistakes of 1.3.239, Debian 12's layer, that the newest one does not make. */
    {"-Shader-InconsistentSpirv", "beside_matrix", true},
    {"-04884", "vk_ext_graphics_pipeline_library", true},
    {"-04884", "vk_ext_vertex_input_dynamic_state", true},
    {"-04914", "vk_ext_graphics_pipeline_library", true},
    {"-renderPass-06054", "vk_ext_graphics_pipeline_library", true},
    {"-04007", NULL, true},
    {"-04008", NULL, true},
    {"-02721", NULL, true},
    {"-maxMultiviewInstanceIndex-02688", NULL, true},
    /* It takes a dispatch to write its whole buffer, where the barrier names the bytes that it does write. */
    {"SYNC-HAZARD-READ-AFTER-WRITE", "memory", true, {"VERTEX_ATTRIBUTE_READ", "prior_usage: SYNC_COMPUTE_SHADER"}},
};

static bool has_words(const char *text, const char *const words[2])
{
    return !words[0] || (strstr(text, words[0]) && strstr(text, words[1]));
}

/* Whether no excuse can apply to one of the two messages and not to the other. */
static bool is_same_message(const struct validation_message *known, const char *id, const char *text)
{
    for (uint32_t i = 0; i < COUNT_OF(excuses); i++)
        if (has_words(known->text, excuses[i].words) != has_words(text, excuses[i].words))
            return false;
    return strcmp(known->id, id) == 0;
}

static VKAPI_ATTR VkBool32 VKAPI_CALL collect(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                              VkDebugUtilsMessageTypeFlagsEXT types,
                                              const VkDebugUtilsMessengerCallbackDataEXT *data, void *user)
{
    (void)severity;
    (void)types;
    struct validation_log *log = user;
    const char *id = data->pMessageIdName ? data->pMessageIdName : "";
    const char *text = data->pMessage ? data->pMessage : "";
    for (uint32_t i = 0; i < log->count; i++)
        if (is_same_message(&log->messages[i], id, text))
            return VK_FALSE;
    log->messages = grow(log->messages, log->count, sizeof *log->messages);
    log->messages[log->count++] = (struct validation_message){duplicate(id), duplicate(text)};
    return VK_FALSE;
}

VkDebugUtilsMessengerCreateInfoEXT validation_messenger_info(struct validation_log *log)
{
    return (VkDebugUtilsMessengerCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = collect,
        .pUserData = log,
    };
}

/* In place of a dynamic stride of 0, the layer takes the pipeline's own stride. */
static bool binds_stride_0(const struct test_case *c)
{
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++)
        for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
            if (step->bind.buffers[i].strided && !step->bind.buffers[i].stride)
                return true;
    return false;
}

static bool may_overrun(const struct test_case *c)
{
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        if (case_robustness(c, &c->pipelines[i]) != ROBUSTNESS_DISABLED)
            return true;
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (uint32_t i = 0; i < layout->binding_count; i++)
            if (!layout_extent(layout, layout->bindings[i].number))
                return true;
    return binds_stride_0(c);
}

static bool is_excused(const struct validation_log *log, const struct test_case *c,
                       const struct validation_message *message)
{
    struct tag_set tags;
    tags_derive(c, &tags);
    for (uint32_t i = 0; i < COUNT_OF(excuses); i++)
        if (string_ends_with(message->id, excuses[i].id_suffix) && (log->old_layer || !excuses[i].old_layer_only) &&
            has_words(message->text, excuses[i].words) && (!excuses[i].overrun_only || may_overrun(c)) &&
            (!excuses[i].tag || tag_set_has(&tags, tag_find(excuses[i].tag))))
            return true;
    return false;
}

void validation_report(struct validation_log *log, const struct test_case *c, struct result *result)
{
    uint32_t shown = 0;
    for (struct validation_message *message = log->messages; message < log->messages + log->count; message++) {
        if (result && shown < SHOWN_MESSAGES && !is_excused(log, c, message)) {
            if (!shown++)
                result_set(result, VERDICT_ERROR, message->id, "the validation layer reports %s", message->id);
            result_add_details(result, message->text);
        }
        free(message->id);
        free(message->text);
    }
    free(log->messages);
    *log = (struct validation_log){.old_layer = log->old_layer};
}
