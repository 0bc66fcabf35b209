/* Which messages of the validation layer make a case an Error. */
#include "runner/gpu/device/validation.h"
#include "tests/unit/unit.h"

#define PLAIN                                                                                                          \
    "input uint location=0\nbinding 0 stride=4\nattribute location=0 format=R32_UINT\nvkCmdDraw vertexCount=3\n"
#define ROBUST "enable robustBufferAccess\n" PLAIN
#define BOUND_WITH(stride)                                                                                             \
    "binding 0 stride=4\nattribute location=0 format=R32_UINT\npipeline dynamicStride\nbuffer size=16\n"               \
    "vkCmdBindPipeline\nvkCmdBindVertexBuffers2 buffers=0 strides=" stride "\nvkCmdDraw vertexCount=3\n"
#define HAZARD "SYNC-HAZARD-READ-AFTER-WRITE"
#define OVERRUN "VERTEX_ATTRIBUTE_READ after COLOR_ATTACHMENT_WRITE"
#define MISSING_BARRIER "VERTEX_ATTRIBUTE_READ after TRANSFER_WRITE"

static const struct {
    const char *lines;
    bool old_layer;
    const char *id;
    const char *texts[2];
    const char *reported; /* NULL if all are excused */
} trials[] = {
    {ROBUST, false, HAZARD, {OVERRUN}, NULL},
    {PLAIN, false, HAZARD, {OVERRUN}, OVERRUN},
    {BOUND_WITH("0"), false, HAZARD, {OVERRUN}, NULL},
    {BOUND_WITH("0"), false, HAZARD, {MISSING_BARRIER}, MISSING_BARRIER},
    {BOUND_WITH("4"), false, HAZARD, {OVERRUN}, OVERRUN},
    /* An excused message must not hide a real one with the same id, in either order. */
    {ROBUST, false, HAZARD, {OVERRUN, MISSING_BARRIER}, MISSING_BARRIER},
    {ROBUST, false, HAZARD, {MISSING_BARRIER, OVERRUN}, MISSING_BARRIER},
    {PLAIN, true, "VUID-vkCmdDraw-None-04007", {"no buffer"}, NULL},
    {PLAIN, false, "VUID-vkCmdDraw-None-04007", {"no buffer"}, "no buffer"},
    {PLAIN, false, "VUID-VkGraphicsPipelineCreateInfo-Input-07904", {"no attribute"}, "no attribute"},
};

START_TEST(only_a_message_with_no_excuse_is_reported)
{
    struct test_case *c = parse_case(trials[_i].lines);
    struct validation_log log = {.old_layer = trials[_i].old_layer};
    const VkDebugUtilsMessengerCreateInfoEXT messenger = validation_messenger_info(&log);
    for (uint32_t i = 0; i < COUNT_OF(trials[_i].texts) && trials[_i].texts[i]; i++) {
        const VkDebugUtilsMessengerCallbackDataEXT data = {.pMessageIdName = trials[_i].id,
                                                           .pMessage = trials[_i].texts[i]};
        messenger.pfnUserCallback(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                  VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data, messenger.pUserData);
    }
    struct result result = {.verdict = VERDICT_PASS};
    validation_report(&log, c, &result);
    ck_assert_int_eq(result.verdict, trials[_i].reported ? VERDICT_ERROR : VERDICT_PASS);
    if (trials[_i].reported)
        ck_assert_ptr_nonnull(strstr(result.details, trials[_i].reported));
    result_clear(&result);
    free(c);
}
END_TEST

void add_validation_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_a_message_with_no_excuse_is_reported, 0, (int)COUNT_OF(trials));
}
