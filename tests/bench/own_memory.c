/* Counts the suite's own heap, and the Vulkan memory that it allocates. The linker diverts the calls. */
#include <malloc.h>
#include <volk.h>

#include "tests/bench/bench.h"

enum { MAX_ALLOCATIONS = 1024 };

static int64_t held;
static int64_t peak;
static struct {
    VkDeviceMemory memory;
    int64_t size;
} allocations[MAX_ALLOCATIONS];
static PFN_vkAllocateMemory driver_allocate;
static PFN_vkFreeMemory driver_free;

void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void real_free(void *memory) __asm__("__real_free");
void real_load_table(struct VolkDeviceTable *table, VkDevice device) __asm__("__real_volkLoadDeviceTable");
void *counted_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *counted_realloc(void *memory, size_t size) __asm__("__wrap_realloc");
void counted_free(void *memory) __asm__("__wrap_free");
void counted_load_table(struct VolkDeviceTable *table, VkDevice device) __asm__("__wrap_volkLoadDeviceTable");

static void count_bytes(int64_t change)
{
    held += change;
    peak = MAX(peak, held);
}

void *counted_calloc(size_t count, size_t size)
{
    void *memory = real_calloc(count, size);
    count_bytes((int64_t)malloc_usable_size(memory));
    return memory;
}

void *counted_realloc(void *memory, size_t size)
{
    count_bytes(-(int64_t)malloc_usable_size(memory));
    memory = real_realloc(memory, size);
    count_bytes((int64_t)malloc_usable_size(memory));
    return memory;
}

void counted_free(void *memory)
{
    count_bytes(-(int64_t)malloc_usable_size(memory));
    real_free(memory);
}

static uint32_t find_allocation(VkDeviceMemory memory)
{
    for (uint32_t i = 0; i < MAX_ALLOCATIONS; i++)
        if (allocations[i].memory == memory)
            return i;
    fatal("an allocation is not in the table, or the table is full");
}

static VkResult counted_allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkDeviceMemory *memory)
{
    const VkResult result = driver_allocate(device, info, callbacks, memory);
    if (result == VK_SUCCESS) {
        const uint32_t slot = find_allocation(VK_NULL_HANDLE);
        allocations[slot].memory = *memory;
        allocations[slot].size = (int64_t)info->allocationSize;
        count_bytes(allocations[slot].size);
    }
    return result;
}

static void counted_free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *callbacks)
{
    if (memory) {
        const uint32_t slot = find_allocation(memory);
        allocations[slot].memory = VK_NULL_HANDLE;
        count_bytes(-allocations[slot].size);
    }
    driver_free(device, memory, callbacks);
}

void counted_load_table(struct VolkDeviceTable *table, VkDevice device)
{
    real_load_table(table, device);
    driver_allocate = table->vkAllocateMemory;
    driver_free = table->vkFreeMemory;
    table->vkAllocateMemory = counted_allocate_memory;
    table->vkFreeMemory = counted_free_memory;
}

double own_peak_megabytes(void)
{
    return (double)peak / (1 << 20);
}
