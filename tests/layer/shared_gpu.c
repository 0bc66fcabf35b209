#include "tests/layer/shared_gpu.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum { MAX_CLIENTS = 64, HANG_MILLISECONDS = 300, POLL_MICROSECONDS = 2000 };

/* The file's contents. A kernel takes back what a dead process held, and so does this. */
struct shared_gpu {
    uint32_t resets;
    uint64_t hung_until; /* 0 unless a reset is to come */
    uint64_t refuses_until;
    struct client {
        pid_t process;
        uint32_t devices;
        uint64_t bytes;
    } clients[MAX_CLIENTS];
};

static int file = -1;

static uint64_t milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

/* NULL without the setting. Carries out a reset that is due. */
static struct shared_gpu *lock(void)
{
    static struct shared_gpu *gpu;
    const char *path = setting_value("gpu");
    if (!path)
        return NULL;
    if (!gpu && ((file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666)) < 0 || ftruncate(file, sizeof *gpu) != 0 ||
                 (gpu = mmap(NULL, sizeof *gpu, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)) == MAP_FAILED))
        fatal("the test layer cannot open %s", path);
    if (flock(file, LOCK_EX) != 0)
        fatal("the test layer cannot lock %s", path);
    if (gpu->hung_until && milliseconds() >= gpu->hung_until) {
        gpu->resets++;
        gpu->refuses_until = gpu->hung_until + setting_number("recovery", 500);
        gpu->hung_until = 0;
    }
    return gpu;
}

static void unlock(void)
{
    if (flock(file, LOCK_UN) != 0)
        fatal("the test layer cannot unlock its GPU");
}

/* Returns this process's entry, and in `all` what the living ones hold. */
static struct client *find_client(struct shared_gpu *gpu, struct client *all)
{
    struct client *own = NULL;
    *all = (struct client){0};
    for (struct client *client = gpu->clients; client < gpu->clients + MAX_CLIENTS; client++) {
        if (client->process && kill(client->process, 0) != 0)
            *client = (struct client){0};
        if (client->process == getpid() || (!own && !client->process))
            own = client;
        all->devices += client->devices;
        all->bytes += client->bytes;
    }
    if (!own)
        fatal("the test layer's GPU has too many clients");
    own->process = getpid();
    return own;
}

void gpu_start_hang(void)
{
    struct shared_gpu *gpu = lock();
    if (!gpu)
        return;
    if (!gpu->hung_until)
        gpu->hung_until = milliseconds() + setting_number("stall", HANG_MILLISECONDS);
    unlock();
}

VkResult gpu_open_device(uint32_t *resets)
{
    struct shared_gpu *gpu = lock();
    struct client all;
    if (!gpu)
        return VK_SUCCESS;
    struct client *own = find_client(gpu, &all);
    const VkResult result = milliseconds() < gpu->refuses_until                    ? VK_ERROR_INITIALIZATION_FAILED
                            : all.devices >= setting_number("devices", UINT32_MAX) ? VK_ERROR_TOO_MANY_OBJECTS
                                                                                   : VK_SUCCESS;
    own->devices += result == VK_SUCCESS;
    *resets = gpu->resets;
    unlock();
    return result;
}

void gpu_close_device(void)
{
    struct shared_gpu *gpu = lock();
    struct client all;
    if (!gpu)
        return;
    find_client(gpu, &all)->devices--;
    unlock();
}

VkResult gpu_submit(uint32_t resets)
{
    for (const struct shared_gpu *gpu = NULL; (gpu = lock()); usleep(POLL_MICROSECONDS)) {
        const struct shared_gpu now = *gpu;
        unlock();
        if (!now.hung_until)
            return now.resets == resets ? VK_SUCCESS : VK_ERROR_DEVICE_LOST;
    }
    return VK_SUCCESS;
}

/* A refusal leaves a line in the file that refusals=FILE names. */
bool gpu_take_memory(uint64_t bytes)
{
    struct shared_gpu *gpu = lock();
    struct client all;
    if (!gpu)
        return true;
    struct client *own = find_client(gpu, &all);
    const bool fits = all.bytes + bytes <= (uint64_t)setting_number("megabytes", UINT32_MAX) << 20;
    own->bytes += fits ? bytes : 0;
    unlock();
    const char *path = setting_value("refusals");
    FILE *log = !fits && path ? fopen(path, "a") : NULL;
    if (log && (fputs("out of memory\n", log) < 0 || fclose(log) != 0))
        fatal("the test layer cannot write %s", path);
    return fits;
}

void gpu_return_memory(uint64_t bytes)
{
    struct shared_gpu *gpu = lock();
    struct client all;
    if (!gpu)
        return;
    find_client(gpu, &all)->bytes -= bytes;
    unlock();
}
