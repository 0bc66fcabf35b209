/* Device memory, laid out for a discrete GPU: the device works in its own memory, and the host in staging memory. */
#ifndef VICT_RUNNER_GPU_DEVICE_MEMORY_H
#define VICT_RUNNER_GPU_DEVICE_MEMORY_H

#include "runner/gpu/device/device.h"

#define ANY_MEMORY_TYPE UINT32_MAX

/* Each returns NONE if there is no such type. The second takes the best for the host, or for the device. */
uint32_t memory_find_type(const struct device *device, uint32_t type_bits, VkMemoryPropertyFlags wanted,
                          VkMemoryPropertyFlags unwanted);
uint32_t memory_choose_type(const struct device *device, uint32_t type_bits, bool host);
bool memory_allocate_local(struct device *device, VkMemoryRequirements requirements, VkDeviceMemory *memory);
bool memory_create_buffer(struct device *device, uint64_t size, VkBufferUsageFlags usage, VkBuffer *buffer,
                          VkMemoryRequirements *requirements);

/* Makes the pool at least this large, in one of these memory types. Its contents are then undefined. */
bool pool_reserve(struct device *device, enum pool_kind kind, uint64_t size, uint32_t type_bits);
/* The pools that records are written to and read from. Without staging they may be one. */
bool pools_reserve_readback(struct device *device, uint64_t size, bool is_rasterized);
void pool_release(struct device *device, enum pool_kind kind);
/* Lets go of the pools that a large case has left behind. */
void pools_trim(struct device *device);
/* After the host has written, and before it reads. */
bool pool_flush(struct device *device, enum pool_kind kind);
bool pool_invalidate(struct device *device, enum pool_kind kind);

#endif
