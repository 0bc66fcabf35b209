#include "runner/gpu/renderdoc.h"

#include "runner/os.h"

enum { API_1_1_2 = 10102 };

/* The head of RenderDoc's table of functions, which later versions only extend. */
static const struct renderdoc {
    os_function *before_path[11];
    void (*set_path_template)(const char *path);
    os_function *get_path_template;
    uint32_t (*count_captures)(void);
    uint32_t (*get_capture)(uint32_t index, char *path, uint32_t *length, uint64_t *time);
    os_function *before_start[4];
    void (*start)(void *device, void *window);
    os_function *is_capturing;
    uint32_t (*end)(void *device, void *window);
} * api;

bool renderdoc_open(struct text *error)
{
    static const char *const libraries[] = {"librenderdoc.so", "renderdoc.dll"};
    os_set_default_variable("ENABLE_VULKAN_RENDERDOC_CAPTURE", "1");
    for (uint32_t i = 0; !api && i < COUNT_OF(libraries); i++) {
        int (*get_api)(int, const struct renderdoc **) =
            (int (*)(int, const struct renderdoc **))os_load_function(libraries[i], "RENDERDOC_GetAPI");
        if (get_api && !get_api(API_1_1_2, &api))
            api = NULL;
    }
    if (!api)
        text_append(error,
                    "--capture needs RenderDoc's library on the library path; on Debian: apt-get install renderdoccmd");
    return api != NULL;
}

void renderdoc_begin(const char *name)
{
    char path[MAX_NAME + 8];
    /* RenderDoc takes what follows the last dot for a suffix of its own. */
    print_to(path, sizeof path, "./%s.rdc", name);
    api->set_path_template(path);
    api->start(NULL, NULL);
}

void renderdoc_end(struct result *result)
{
    char path[4096];
    const uint32_t index = api->count_captures();
    uint32_t length = 0;
    if (api->end(NULL, NULL) && api->get_capture(index, NULL, &length, NULL) && length < sizeof path &&
        api->get_capture(index, path, NULL, NULL))
        (void)fprintf(stderr, "vict: the capture is %s\n", path);
    else
        result_set(result, VERDICT_ERROR, "no capture",
                   "RenderDoc wrote no capture; is its Vulkan layer registered, and the folder writable?");
}
