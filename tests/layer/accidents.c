/* Real crashes, hangs and flakes, to test the runner. Most strike when R16G16_UINT is drawn. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/layer/fault.h"
#include "tests/layer/shared_gpu.h"

static bool device_is_lost;
static bool is_starving;

static _Noreturn void hang(void)
{
    for (;;)
        pause();
}

static void crash(void)
{
    if (fputs("driver: last words <&>\n", stderr) < 0 || signal(SIGSEGV, SIG_DFL) == SIG_ERR || raise(SIGSEGV) != 0)
        abort();
}

static void *raise_signal(void *unused)
{
    (void)unused;
    (void)raise(SIGSEGV);
    abort();
}

static void crash_on_another_thread(void)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, raise_signal, NULL) != 0 || pthread_join(thread, NULL) != 0)
        abort();
}

/* True only the first time, over all processes. */
static bool is_first_time(void)
{
    const char *path = setting_value("once");
    FILE *marker = path ? fopen(path, "wx") : NULL;
    return !path || (marker && fclose(marker) == 0);
}

void accident_at_start(void)
{
    if (setting_has("accident=crash-at-start"))
        crash();
    if (setting_has("accident=hang-at-start"))
        hang();
}

static uint32_t pipeline_count;

/* A table that fills up: wears=N strikes from the Nth pipeline of a process on. */
static bool is_worn_out(void)
{
    return pipeline_count >= setting_number("wears", UINT32_MAX);
}

VkResult accident_at_pipeline(void)
{
    pipeline_count++;
    if (is_worn_out() && setting_has("then=crash"))
        crash();
    if (is_worn_out() && setting_has("then=kill"))
        kill(getpid(), SIGKILL);
    if (is_worn_out() && setting_has("then=hang") && is_first_time())
        hang();
    return is_worn_out() && setting_has("then=starve") ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
}

/* exits=FILE gets a line from each process that ends by itself, as gcov's data would. */
__attribute__((destructor)) static void accident_at_exit(void)
{
    FILE *log = setting_value("exits") && pipeline_count ? fopen(setting_value("exits"), "a") : NULL;
    if (log && (fputs("exit\n", log) < 0 || fclose(log) != 0))
        abort();
    if (pipeline_count && setting_has("accident=crash-at-exit"))
        crash();
}

VkResult accident_at_submission(void)
{
    return device_is_lost ? VK_ERROR_DEVICE_LOST : is_starving ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
}

void accident_at_draw(struct draw *draw)
{
    static bool saw_r8;
    struct fetch *fetch = NULL;
    for (uint32_t location = 0; location < SLOTS; location++) {
        const bool used = draw->fetches[location].used;
        if (used && is_worn_out())
            draw->fetches[location].fields[FIELD_STRIDE] = 0;
        saw_r8 |= used && draw->fetches[location].fields[FIELD_FORMAT] == FORMAT_R8_UINT;
        if (used && draw->fetches[location].fields[FIELD_FORMAT] == FORMAT_R16G16_UINT)
            fetch = &draw->fetches[location];
    }
    if (!fetch || !setting_value("accident") || !is_first_time())
        return;
    if (setting_has("accident=print") && (puts("{\"verdict\":\"Crash\"}") < 0 || fflush(stdout) != 0))
        abort();
    if (setting_has("accident=crash"))
        crash();
    if (setting_has("accident=signal") && raise(SIGSEGV) != 0)
        abort();
    if (setting_has("accident=thread"))
        crash_on_another_thread();
    if (setting_has("accident=reset") || setting_has("accident=hang"))
        gpu_start_hang();
    if (setting_has("accident=kill-runner"))
        kill(getppid(), SIGKILL);
    if (setting_has("accident=interrupt-runner"))
        kill(getppid(), SIGINT);
    if (setting_has("accident=hang") || setting_has("accident=kill-runner") || setting_has("accident=interrupt-runner"))
        hang();
    /* A signal would cut a single sleep short. */
    for (uint32_t i = 0; setting_has("accident=slow") && i < setting_number("tenths", 0); i++)
        usleep(100000);
    if (setting_has("accident=kill-worker"))
        kill(getpid(), SIGKILL);
    is_starving |= setting_has("accident=starve");
    device_is_lost |= setting_has("accident=lose-device");
    if (setting_has("accident=wrong") || (setting_has("accident=wrong-after-r8") && saw_r8))
        fetch->fields[FIELD_STRIDE] = 0;
}
