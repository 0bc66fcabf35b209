#include "runner/gpu/gpu.h"

#include <stdlib.h>
#include <string.h>

#include "runner/gpu/execution.h"
#include "runner/gpu/features.h"

enum { KEPT_DEVICES = 4 };

struct gpu {
    struct instance instance;
    const struct physical *physical;
    /* Logical devices with different features, the most recently used first. */
    struct device *devices[KEPT_DEVICES];
    struct execution execution;
    struct observation observation;
    uint32_t *records;
    size_t record_capacity;
};

enum exit_code gpu_list_devices(const struct gpu_options *options, struct device_description **devices, uint32_t *count,
                                struct text *error)
{
    struct instance listing;
    bool good = instance_open_for_listing(&listing, options->loader, error);
    *count = listing.device_count;
    *devices = allocate(*count, sizeof **devices);
    for (uint32_t i = 0; good && i < *count; i++) {
        struct instance own;
        const struct physical *physical = instance_open_for_device(&own, &listing.devices[i], false, error);
        good = physical != NULL;
        if (good)
            (*devices)[i] = physical->description;
        instance_close(&own);
    }
    instance_close(&listing);
    return good ? EXIT_EXPECTED : EXIT_ERROR;
}

static int preference(const struct physical *physical)
{
    switch (physical->properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 3;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 2;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 0;
    default:
        return 1;
    }
}

static bool is_wanted(const struct physical *physical, uint32_t index, const char *wanted)
{
    const struct device_identity *identity = &physical->description.identity;
    uint64_t number = 0;
    /* A longer number is part of a name, such as 4090. */
    if (strlen(wanted) <= 2 && string_to_number(wanted, &number))
        return number == index;
    return string_contains_any_case(identity->name, wanted) || string_contains_any_case(identity->driver, wanted) ||
           string_contains_any_case(identity->driver_info, wanted);
}

static const struct physical *choose_physical(const struct instance *listing, const char *wanted, struct text *error)
{
    const struct physical *chosen = NULL;
    struct nearest nearest = {.word = wanted ? wanted : ""};
    for (uint32_t i = 0; i < listing->device_count; i++) {
        const struct physical *physical = &listing->devices[i];
        if ((!wanted || is_wanted(physical, i, wanted)) && (!chosen || preference(physical) > preference(chosen)))
            chosen = physical;
        nearest_offer(&nearest, physical->description.identity.name);
        if (*physical->description.identity.driver)
            nearest_offer(&nearest, physical->description.identity.driver);
    }
    if (chosen)
        return chosen;
    text_printf(error, "no device matches '%s'; did you mean '%s'? The devices are:", nearest.word, nearest.best);
    for (uint32_t i = 0; i < listing->device_count; i++)
        text_printf(error, "\n  %u: %s", i, listing->devices[i].description.identity.name);
    return NULL;
}

static void drop_device(struct device **device)
{
    if (*device)
        device_destroy(*device);
    free(*device);
    *device = NULL;
}

/* Leaves the device first in the list, even if its creation failed. */
static struct device *find_device(struct gpu *gpu, uint64_t capabilities)
{
    uint32_t at = 0;
    while (at < KEPT_DEVICES - 1 && gpu->devices[at] && gpu->devices[at]->capabilities != capabilities)
        at++;
    struct device *device = gpu->devices[at];
    if (!device || device->capabilities != capabilities || device->failed_call) {
        drop_device(&device);
        device = allocate(1, sizeof *device);
        device_create(device, gpu->physical, capabilities);
    }
    for (; at > 0; at--)
        gpu->devices[at] = gpu->devices[at - 1];
    gpu->devices[0] = device;
    for (uint32_t i = 1; i < KEPT_DEVICES && gpu->devices[i]; i++)
        if (!gpu->devices[i]->failed_call)
            for (enum pool_kind kind = 0; kind < POOL_COUNT; kind++)
                pool_release(gpu->devices[i], kind);
    return device;
}

static enum exit_code start(struct gpu *gpu, const struct gpu_options *options, struct text *error)
{
    struct instance listing;
    const bool listed = instance_open_for_listing(&listing, options->loader, error);
    const struct physical *chosen = listed ? choose_physical(&listing, options->device, error) : NULL;
    if (chosen)
        gpu->physical = instance_open_for_device(&gpu->instance, chosen, options->validate, error);
    instance_close(&listing);
    if (!gpu->physical)
        return listed && !chosen ? EXIT_USAGE : EXIT_ERROR;
    const struct device *device = find_device(gpu, features_choose(&gpu->physical->description.profile, 0, 0));
    if (device->failed_call)
        text_printf(error, "%s cannot be used: %s returned %s", gpu->physical->description.identity.name,
                    device->failed_call, vulkan_result_name(device->failure));
    return device->failed_call ? EXIT_ERROR : EXIT_EXPECTED;
}

enum exit_code gpu_open(const struct gpu_options *options, struct gpu **opened, struct text *error)
{
    struct gpu *gpu = allocate(1, sizeof *gpu);
    const enum exit_code code = start(gpu, options, error);
    if (code != EXIT_EXPECTED)
        gpu_close(gpu);
    *opened = code == EXIT_EXPECTED ? gpu : NULL;
    return code;
}

void gpu_close(struct gpu *gpu)
{
    if (!gpu)
        return;
    for (uint32_t i = 0; i < KEPT_DEVICES; i++)
        drop_device(&gpu->devices[i]);
    instance_close(&gpu->instance);
    free(gpu->records);
    free(gpu);
}

const struct device_description *gpu_description(const struct gpu *gpu)
{
    return &gpu->physical->description;
}

void gpu_print_extensions(const struct gpu *gpu, struct text *text)
{
    for (uint32_t i = 0; i < gpu->physical->extension_count; i++)
        text_printf(text, "%.256s\n", gpu->physical->extensions[i].extensionName);
}

static void report_failure(const struct device *device, const struct needs *needs, struct result *result)
{
    const char *name = vulkan_result_name(device->failure);
    const bool out_of_memory =
        device->failure == VK_ERROR_OUT_OF_DEVICE_MEMORY || device->failure == VK_ERROR_OUT_OF_HOST_MEMORY;
    /* A device may always refuse 4 GiB. The call was valid, so any other error is the driver's. */
    if (out_of_memory && needs->allocation)
        result_set(result, VERDICT_SKIP, "", "needs over 4 GiB of free device memory");
    else
        result_set(result, device->failure == VK_ERROR_DEVICE_LOST ? VERDICT_CRASH : VERDICT_FAIL, name,
                   "%s returned %s", device->failed_call, name);
}

const struct observation *gpu_run(struct gpu *gpu, const struct test_case *c, const struct needs *needs,
                                  enum readback preferred, struct result *result)
{
    const struct profile *profile = &gpu->physical->description.profile;
    struct execution *run = &gpu->execution;
    gpu->observation.readback = READBACK_AUTO;
    gpu->observation.draw_count = 0;
    if (!c->pipeline_count)
        return &gpu->observation;
    char reason[sizeof result->reason];
    if (!readback_plan(c, profile, preferred, &run->plan, reason, sizeof reason)) {
        result_set(result, VERDICT_SKIP, "", "%s", reason);
        return NULL;
    }
    run->c = c;
    run->device = find_device(gpu, features_choose(profile, c->enabled, needs->capabilities));
    if (!run->device->failed_call) {
        pools_trim(run->device);
        if (execute_case(run, &gpu->observation, &gpu->records, &gpu->record_capacity))
            return &gpu->observation;
    }
    report_failure(run->device, needs, result);
    return NULL;
}

void gpu_report_validation(struct gpu *gpu, const struct test_case *c, struct result *result)
{
    validation_report(&gpu->instance.log, c, result);
}
