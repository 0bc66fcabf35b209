#include "runner/gpu/gpu.h"

#include <stdlib.h>
#include <string.h>

#include "runner/gpu/device/absence.h"
#include "runner/gpu/device/features.h"
#include "runner/gpu/device/queue.h"
#include "runner/gpu/execute.h"
#include "runner/gpu/execution.h"
#include "runner/gpu/minimal.h"
#include "runner/gpu/renderdoc.h"
#include "runner/gpu/trace/trace.h"

enum { KEPT_DEVICES = 4, UNCLAIMED_BYTES = 32 << 20 };

struct gpu {
    struct instance instance;
    const struct physical *physical;
    struct minimal minimal;
    struct debugging debugging;
    /* Logical devices with different features, the most recently used first. */
    struct device *devices[KEPT_DEVICES];
    struct readback_plan plan;
    struct observation observation;
    struct record_store records;
};

enum exit_code gpu_list_devices(const struct gpu_options *options, struct device_description **devices, uint32_t *count,
                                struct text *error)
{
    struct instance listing;
    const bool good = instance_open_for_listing(&listing, options, error);
    *count = listing.device_count;
    *devices = allocate(*count, sizeof **devices);
    for (uint32_t i = 0; i < *count; i++) {
        struct instance own;
        struct text obstacle = {0};
        const struct physical *physical =
            instance_open_for_device(&own, &listing, i, &(struct gpu_options){0}, &obstacle);
        (*devices)[i] = physical ? physical->description : listing.devices[i].description;
        if (!physical)
            string_copy_printable((*devices)[i].obstacle, sizeof(*devices)[i].obstacle, text_string(&obstacle));
        text_free(&obstacle);
        instance_close(&own);
    }
    instance_close(&listing);
    return good ? EXIT_EXPECTED : EXIT_ERROR;
}

const char *gpu_add_absence(const char *names, char without[DEVICE_TEXT])
{
    static char wanted[DEVICE_TEXT];
    const char *hint = *names ? absence_read(names, &(struct absence){0}) : "";
    const size_t length = strlen(without);
    if (hint) {
        print_to(wanted, sizeof wanted, "a feature, extension or format that vict uses%s%s", *hint ? ", such as " : "",
                 hint);
        return wanted;
    }
    print_to(without + length, DEVICE_TEXT - length, "%s%s", length ? "," : "", names);
    return length + 1 + strlen(names) < DEVICE_TEXT ? NULL : "at most 255 bytes of names in all";
}

static int preference(const struct physical *physical)
{
    if (*physical->description.obstacle)
        return -1;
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
    text_printf(error, "no device matches '%s'%s The devices are:", nearest.word,
                nearest.is_close ? nearest_hint(&nearest, "'", "'") : ".");
    for (uint32_t i = 0; i < listing->device_count; i++)
        text_printf(error, "\n  %u: %s", i, listing->devices[i].description.identity.name);
    return NULL;
}

static void name_other_gpus(const struct instance *listing, const struct physical *chosen, struct text *text)
{
    for (uint32_t i = 0; i < listing->device_count; i++) {
        const struct physical *other = &listing->devices[i];
        if (other == chosen || other->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU)
            continue;
        text_printf(text, "device %u, %s, is not tested", i, other->description.identity.name);
        if (*other->description.obstacle)
            text_printf(text, ": %s\n", other->description.obstacle);
        else
            text_printf(text, "; --device %u chooses it\n", i);
    }
}

static void drop_device(struct device **device)
{
    if (*device)
        device_destroy(*device);
    free(*device);
    *device = NULL;
}

static bool is_made_with(const struct device *device, struct caps capabilities)
{
    return memcmp(device->capabilities.words, capabilities.words, sizeof capabilities.words) == 0;
}

/* Leaves the device first in the list, even if its creation failed. */
static struct device *find_device(struct gpu *gpu, struct caps capabilities, struct omissions omits)
{
    uint32_t at = 0;
    while (at < KEPT_DEVICES - 1 && gpu->devices[at] && !is_made_with(gpu->devices[at], capabilities))
        at++;
    struct device *device = gpu->devices[at];
    if (!device || !is_made_with(device, capabilities) || device->failed_call || gpu->minimal.is_on) {
        drop_device(&device);
        device = allocate(1, sizeof *device);
        device_create(device, gpu->physical, capabilities, omits);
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

/* During a reset, drivers refuse a new device with any error. */
static enum transient transient_of(const struct device *device)
{
    switch (device->failure) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
    case VK_ERROR_OUT_OF_POOL_MEMORY:
    case VK_ERROR_FRAGMENTED_POOL:
    case VK_ERROR_FRAGMENTATION:
    case VK_ERROR_TOO_MANY_OBJECTS:
    case VK_ERROR_MEMORY_MAP_FAILED:
        return TRANSIENT_SHORTAGE;
    default:
        return device->failure == VK_ERROR_DEVICE_LOST || !device->handle ? TRANSIENT_DEVICE_LOST : TRANSIENT_NONE;
    }
}

static enum exit_code open_physical(struct gpu *gpu, const struct instance *listing, const struct gpu_options *options,
                                    struct text *text)
{
    const struct physical *chosen = choose_physical(listing, options->device, text);
    if (!chosen)
        return EXIT_USAGE;
    if (!options->device)
        name_other_gpus(listing, chosen, text);
    if (options->program.take)
        trace_start(options->program, options->minimal.is_on && !options->minimal.has_teardown);
    if (*chosen->description.obstacle)
        text_printf(text, "%s cannot be used: %s", chosen->description.identity.name, chosen->description.obstacle);
    else
        gpu->physical =
            instance_open_for_device(&gpu->instance, listing, (uint32_t)(chosen - listing->devices), options, text);
    if (gpu->physical)
        trace_note_device(gpu->physical->description.identity.name, &gpu->physical->memory,
                          gpu->physical->queue_family);
    return gpu->physical ? EXIT_EXPECTED : EXIT_ERROR;
}

static enum exit_code start(struct gpu *gpu, const struct gpu_options *options, struct gpu_news *news)
{
    struct instance listing;
    if (options->debugging.captures && !renderdoc_open(&news->text))
        return EXIT_ERROR;
    const enum exit_code code = instance_open_for_listing(&listing, options, &news->text)
                                    ? open_physical(gpu, &listing, options, &news->text)
                                    : EXIT_ERROR;
    instance_close(&listing);
    if (code != EXIT_EXPECTED || options->program.take || options->minimal.is_on)
        return code;
    struct device *device =
        find_device(gpu, features_choose(&gpu->physical->description.profile, 0, (struct caps){0}, &gpu->minimal),
                    (struct omissions){0});
    if (!device->failed_call && execute_probe(device))
        return EXIT_EXPECTED;
    news->transient = transient_of(device);
    text_printf(&news->text, "%s cannot be used: %s returned %s", gpu->physical->description.identity.name,
                device->failed_call, vulkan_result_name(device->failure));
    return EXIT_ERROR;
}

enum exit_code gpu_open(const struct gpu_options *options, struct gpu **opened, struct gpu_news *news)
{
    struct gpu *gpu = allocate(1, sizeof *gpu);
    gpu->minimal = options->minimal;
    gpu->debugging = options->debugging;
    const enum exit_code code = start(gpu, options, news);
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
    trace_stop();
    free(gpu->records.words);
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

/* Another program may hold the device's memory, but not what a driver needs on the host, or to compile a shader. */
static bool may_be_true_shortage(const struct device *device, bool needs_little)
{
    return !needs_little || (device->failure != VK_ERROR_OUT_OF_HOST_MEMORY && !device->failed_to_compile);
}

/* The call was valid, so any error but a true shortage is the driver's. */
static void report_failure(const struct device *device, bool needs_little, struct result *result)
{
    const char *name = vulkan_result_name(device->failure);
    result_clear(result);
    result->transient = transient_of(device);
    const bool is_shortage = result->transient == TRANSIENT_SHORTAGE;
    if (device->declined) {
        result_set(result, VERDICT_SKIP, "", "needs %s", device->failed_call);
    } else if (is_shortage && may_be_true_shortage(device, needs_little)) {
        result->cause = CAUSE_SHORTAGE;
        result_set(result, VERDICT_SKIP, "out of resources",
                   "needs more memory or objects than are free: %s returned %s", device->failed_call, name);
    } else {
        result_set(result, device->failure == VK_ERROR_DEVICE_LOST ? VERDICT_CRASH : VERDICT_FAIL, name,
                   "%s returned %s%s", device->failed_call, name, is_shortage ? " in a case that needs little" : "");
    }
}

/* Buffers and readbacks count twice, since each has a copy on the host. */
static uint64_t memory_needed(const struct gpu_job *job, const struct readback_plan *plan, bool sparse)
{
    uint64_t bytes = (2 + bit_length(job->c->view_mask)) * readback_bytes(plan) +
                     (job->needs->far_buffers && !sparse ? FAR_DISTANCE : 0);
    for (uint32_t i = 0; i < job->c->buffer_count; i++)
        bytes += 2 * job->c->buffers[i].size;
    return bytes;
}

const struct observation *gpu_run(struct gpu *gpu, const struct gpu_job *job, struct result *result)
{
    const struct profile *profile = &gpu->physical->description.profile;
    const struct test_case *c = job->c;

    gpu->observation.readback = READBACK_AUTO;
    gpu->observation.other_poison = job->other_poison;
    gpu->observation.draw_count = 0;
    if (!c->pipeline_count)
        return &gpu->observation;
    char reason[sizeof result->reason];
    if (!readback_plan(c, profile, job->preferred, &gpu->plan, reason, sizeof reason)) {
        result_set(result, VERDICT_SKIP, "", "%s", reason);
        return NULL;
    }
    const bool sparse = needs_sparse_binding(job->needs, profile);
    struct caps needed =
        gpu->minimal.is_on ? minimal_capabilities(c, &gpu->plan, job->needs) : job->needs->capabilities;
    if (sparse)
        caps_add(&needed, far_by_sparse_needs);
    const uint64_t bytes = memory_needed(job, &gpu->plan, sparse);
    if (job->claim_memory && bytes > UNCLAIMED_BYTES)
        job->claim_memory(bytes, job->user);
    gpu->plan.poison = poison_word(job->other_poison);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        gpu->plan.captures[i].has_names = gpu->physical->has_debug_utils;
    struct device *device = find_device(gpu, features_choose(profile, c->enabled, needed, &gpu->minimal),
                                        gpu->minimal.is_on ? minimal_omissions(c, &gpu->plan) : (struct omissions){0});
    const bool captures = gpu->debugging.captures && !device->failed_call;
    if (captures)
        renderdoc_begin(c->name);
    const struct case_job own = {device, c, &gpu->plan, sparse, gpu->debugging.break_at};
    if (device->failed_call || !execute_case(own, &gpu->observation, &gpu->records))
        report_failure(device, bytes <= UNCLAIMED_BYTES && !sparse, result);
    if (captures)
        renderdoc_end(result);
    return result->verdict ? NULL : &gpu->observation;
}

void gpu_report_loss(struct gpu *gpu, struct result *result)
{
    struct device *device = gpu->devices[0];
    if (!device->failed_call && !device_check(device, device->vk.vkQueueWaitIdle(device->queue), "vkQueueWaitIdle"))
        report_failure(device, false, result);
}

void gpu_trim(struct gpu *gpu)
{
    if (gpu->devices[0] && gpu->devices[0]->handle)
        pools_trim(gpu->devices[0]);
}

void gpu_report_validation(struct gpu *gpu, const struct test_case *c, struct result *result)
{
    validation_report(&gpu->instance.log, c, result);
}
