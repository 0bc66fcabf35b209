#include "runner/gpu/device/features.h"

#include <stdlib.h>
#include <string.h>

#include "runner/gpu/device/feature_table.h"

/* VUID-vkCreateDevice-ppEnabledExtensionNames-01387. Each comes after those that bring it in. */
static const struct {
    const char *extension;
    const char *depends_on;
} dependencies[] = {
    {"VK_KHR_acceleration_structure", "VK_KHR_deferred_host_operations"},
    {"VK_EXT_external_memory_dma_buf", "VK_KHR_external_memory_fd"},
    {"VK_KHR_16bit_storage", "VK_KHR_storage_buffer_storage_class"},
    {"VK_EXT_graphics_pipeline_library", "VK_KHR_pipeline_library"},
    {"VK_KHR_dynamic_rendering", "VK_KHR_depth_stencil_resolve"},
    {"VK_KHR_depth_stencil_resolve", "VK_KHR_create_renderpass2"},
    {"VK_KHR_create_renderpass2", "VK_KHR_multiview"},
    {"VK_KHR_create_renderpass2", "VK_KHR_maintenance2"},
    {"VK_EXT_rgba10x6_formats", "VK_KHR_sampler_ycbcr_conversion"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_maintenance1"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_bind_memory2"},
    {"VK_KHR_sampler_ycbcr_conversion", "VK_KHR_get_memory_requirements2"},
};

bool physical_has_extension(const struct physical *physical, const char *name)
{
    for (uint32_t i = 0; i < physical->extension_count; i++)
        if (strncmp(physical->extensions[i].extensionName, name, VK_MAX_EXTENSION_NAME_SIZE) == 0)
            return true;
    return false;
}

static const char *listed_extension(const struct physical *physical, const struct feature_row *row)
{
    for (uint32_t i = 0; i < COUNT_OF(row->extensions); i++)
        if (row->extensions[i] && physical_has_extension(physical, row->extensions[i]))
            return row->extensions[i];
    return NULL;
}

static bool is_core(const struct physical *physical, const struct feature_row *row)
{
    return profile_is_since(&physical->description.profile, row->core);
}

/* The two divisor features belong to whichever of their three sources is there. */
static bool is_defined(const struct physical *physical, const struct feature_row *row, struct caps capabilities)
{
    if (row->capability == CAP_DIVISOR || row->capability == CAP_DIVISOR_ZERO)
        return caps_have_divisor_source(capabilities);
    /* Of the extensions here, only this one does without VK_KHR_get_physical_device_properties2. */
    if (!physical->get_features2 && row->core != SINCE_1_0 && row->capability != CAP_INDIRECT_COUNT)
        return false;
    return physical->description.profile.api_minor >= row->lowest_minor &&
           (is_core(physical, row) || listed_extension(physical, row));
}

static bool has_bit(const struct physical *physical, const struct feature_row *row)
{
    return row->bit.size && !(row->core_has_no_bit && !listed_extension(physical, row));
}

/* Adds the bit's structure to the chain if it is not there yet. */
static VkBool32 *find_bit(VkBaseOutStructure **chain, const struct feature_bit *bit)
{
    while (*chain && (*chain)->sType != bit->type)
        chain = &(*chain)->pNext;
    if (!*chain) {
        *chain = allocate(1, bit->size);
        (*chain)->sType = bit->type;
    }
    return (VkBool32 *)((char *)*chain + bit->offset);
}

void feature_request_free(struct feature_request *request)
{
    while (request->chain) {
        VkBaseOutStructure *next = request->chain->pNext;
        free(request->chain);
        request->chain = next;
    }
}

struct caps features_query(const struct physical *physical)
{
    struct feature_request query = {0};
    struct caps defined = {0};
    for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++) {
        if (!is_defined(physical, row, defined))
            continue;
        caps_set(&defined, row->capability, true);
        if (has_bit(physical, row))
            find_bit(&query.chain, &row->bit);
    }
    VkPhysicalDeviceFeatures2 *features = (VkPhysicalDeviceFeatures2 *)query.chain;
    if (physical->get_features2)
        physical->get_features2(physical->handle, features);
    else
        vkGetPhysicalDeviceFeatures(physical->handle, &features->features);

    struct caps supported = caps_of_bits(0);
    for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++)
        caps_set(&supported, row->capability,
                 caps_have(defined, row->capability) && caps_have_all(supported, row->rests_on) &&
                     (!has_bit(physical, row) || *find_bit(&query.chain, &row->bit)));
    feature_request_free(&query);
    /* Only a portability device may lack these. */
    static const enum capability of_subset[] = {CAP_BEYOND_STRIDE, CAP_TRIANGLE_FANS, CAP_EVENTS, CAP_POINT_POLYGONS,
                                                CAP_ISOLINES};
    for (uint32_t i = 0; !caps_have(supported, CAP_PORTABILITY) && i < COUNT_OF(of_subset); i++)
        caps_set(&supported, of_subset[i], true);
    return supported;
}

struct caps features_choose(const struct profile *profile, uint64_t enabled, struct caps needed,
                            const struct minimal *minimal)
{
    struct caps chosen = caps_of_bits(enabled);
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (profile_has(profile, capability) && !capability_is_opt_in(capability) &&
            (caps_have(needed, capability) ||
             (minimal->is_on ? caps_have(minimal->extra, capability) : capability_is_usual(capability))))
            caps_set(&chosen, capability, true);
    for (uint32_t i = feature_row_count; i--;)
        if (caps_have(chosen, feature_rows[i].capability))
            caps_add(&chosen, feature_rows[i].rests_on);
    static const enum capability newest_first[] = {CAP_DIVISOR_CORE, CAP_DIVISOR_KHR, CAP_DIVISOR_EXT};
    /* More drivers and headers know the oldest. */
    const bool takes_oldest = minimal->is_on && !minimal->has_own_version;
    const bool has_divisors = !minimal->is_on || caps_have(chosen, CAP_DIVISOR) || caps_have(chosen, CAP_DIVISOR_ZERO);
    for (uint32_t i = 0; has_divisors && i < COUNT_OF(newest_first) && !caps_have_divisor_source(chosen); i++) {
        const enum capability source = newest_first[takes_oldest ? COUNT_OF(newest_first) - 1 - i : i];
        caps_set(&chosen, source, profile_has(profile, source));
    }
    return chosen;
}

static bool is_requested(const struct feature_request *request, const char *name)
{
    for (uint32_t i = 0; i < request->extension_count; i++)
        if (strcmp(request->extensions[i], name) == 0)
            return true;
    return false;
}

static void request_extension(const struct physical *physical, const char *name, struct feature_request *request)
{
    if (name && physical_has_extension(physical, name) && !is_requested(request, name))
        request->extensions[request->extension_count++] = name;
}

void feature_request_make(const struct physical *physical, struct caps capabilities, struct feature_request *request)
{
    *request = (struct feature_request){0};
    find_bit(&request->chain, &feature_rows[0].bit);
    for (const struct feature_row *row = feature_rows; row < feature_rows + feature_row_count; row++) {
        if (!caps_have(capabilities, row->capability) || !is_defined(physical, row, capabilities))
            continue;
        request_extension(physical, listed_extension(physical, row), request);
        if (has_bit(physical, row))
            *find_bit(&request->chain, &row->bit) = VK_TRUE;
    }
    /* Before Vulkan 1.1, its formats are known only with this extension. */
    if (physical->get_features2 && !physical->description.profile.api_minor)
        request_extension(physical, "VK_KHR_sampler_ycbcr_conversion", request);
    for (uint32_t i = 0; i < COUNT_OF(dependencies); i++)
        if (is_requested(request, dependencies[i].extension))
            request_extension(physical, dependencies[i].depends_on, request);
}
