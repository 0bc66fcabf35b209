/* The messages of the validation layer. */
#ifndef VICT_RUNNER_GPU_DEVICE_VALIDATION_H
#define VICT_RUNNER_GPU_DEVICE_VALIDATION_H

#include "runner/gpu/gpu.h"
#include "runner/gpu/vulkan.h"

struct validation_message {
    char *id;
    char *text;
};

struct validation_log {
    bool old_layer; /* from before Vulkan 1.4 */
    uint32_t count;
    struct validation_message *messages;
};

VkDebugUtilsMessengerCreateInfoEXT validation_messenger_info(struct validation_log *log);
/* Empties the log into the result, which may be NULL. */
void validation_report(struct validation_log *log, const struct test_case *c, struct result *result);

#endif
