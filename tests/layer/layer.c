#include "tests/layer/layer.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <threads.h>

enum { MAX_DEVICES = 16 };

struct instance_functions below;
uint32_t submission_count;
struct pipeline_note *live_pipelines;
static struct layer_device devices[MAX_DEVICES];

static struct note {
    const void *handle;
    void *data;
} * notes;
static size_t note_count;

static atomic_flag is_locked = ATOMIC_FLAG_INIT;

void layer_lock(void)
{
    while (atomic_flag_test_and_set(&is_locked))
        thrd_yield();
}

void layer_unlock(void)
{
    atomic_flag_clear(&is_locked);
}

uint32_t layer_thread(void)
{
    static atomic_uint count;
    static thread_local uint32_t number;
    number = number ? number : ++count;
    return number - 1;
}

void *note_add(const void *handle, size_t size)
{
    void *data = allocate(1, size);
    layer_lock();
    notes = reallocate(notes, note_count + 1, sizeof *notes);
    notes[note_count++] = (struct note){handle, data};
    layer_unlock();
    return data;
}

void *note_find(const void *handle)
{
    void *data = NULL;
    layer_lock();
    for (size_t i = note_count; !data && i-- > 0;)
        data = notes[i].handle == handle ? notes[i].data : NULL;
    layer_unlock();
    return data;
}

void note_remove(const void *handle)
{
    for (size_t i = note_count; i-- > 0;) {
        if (notes[i].handle == handle) {
            free(notes[i].data);
            notes[i] = notes[--note_count];
            return;
        }
    }
}

void check_below(VkResult result)
{
    if (result != VK_SUCCESS)
        fatal("a call of the test layer's own failed with VkResult %d", (int)result);
}

const void *find_in_chain(const void *chain, VkStructureType type)
{
    const VkBaseInStructure *link = chain;
    while (link && link->sType != type)
        link = link->pNext;
    return link;
}

/* The objects of one device start with the same pointer to the loader's table. */
struct layer_device *device_of(const void *dispatchable)
{
    for (struct layer_device *device = devices; device < devices + MAX_DEVICES; device++)
        if (device->handle && *(void *const *)device->handle == *(void *const *)dispatchable)
            return device;
    fatal("the test layer does not know this device");
}

struct layer_device *unused_device(void)
{
    for (struct layer_device *device = devices; device < devices + MAX_DEVICES; device++)
        if (!device->handle)
            return device;
    fatal("the test layer has too many devices");
}

enum format_id format_of(VkFormat format)
{
    for (enum format_id id = 0; id < FORMAT_COUNT; id++)
        if (format_table[id].value == (uint32_t)format)
            return id;
    return FORMAT_D16_UNORM;
}

void pipelines_note_loss(const void *maker, enum situation situation)
{
    for (struct pipeline_note *note = live_pipelines; maker && note; note = note->next)
        if (note->makers[situation - IN_MODULE_GONE] == maker)
            situation_set(&note->situations, situation, true);
}
