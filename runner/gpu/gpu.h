/* The executor: the only code that calls Vulkan. No Vulkan type appears in this header. */
#ifndef VICT_RUNNER_GPU_GPU_H
#define VICT_RUNNER_GPU_GPU_H

#include "common/needs.h"
#include "common/observation.h"
#include "common/result.h"
#include "common/text.h"

enum { DEVICE_TEXT = 256 };

/* Plain data. Its strings are printable UTF-8, whatever the driver said. */
struct device_identity {
    char name[DEVICE_TEXT];
    char driver[DEVICE_TEXT];
    char driver_info[DEVICE_TEXT];
    char driver_version[32];
    char api_version[32];
    char type[32];
    uint32_t vendor_id;
    uint32_t device_id;
};

struct device_description {
    struct device_identity identity;
    struct profile profile;
};

struct gpu_options {
    const char *device; /* an index, a part of a name, or NULL for the best GPU */
    const char *loader; /* a Vulkan library to use in place of the system's, or NULL */
    bool validate;
};

struct gpu;

/* Both return EXIT_EXPECTED, or another code with a message in `error`. The caller frees `devices`. */
enum exit_code gpu_list_devices(const struct gpu_options *options, struct device_description **devices, uint32_t *count,
                                struct text *error);
enum exit_code gpu_open(const struct gpu_options *options, struct gpu **opened, struct text *error);
void gpu_close(struct gpu *gpu);

const struct device_description *gpu_description(const struct gpu *gpu);
/* Appends the device's extensions, one a line. */
void gpu_print_extensions(const struct gpu *gpu, struct text *text);

/*
 * Runs a valid case whose needs the device meets. `preferred` is used if it can capture the case.
 * Returns what was seen, valid until the next run, or NULL with a verdict in `result`.
 */
const struct observation *gpu_run(struct gpu *gpu, const struct test_case *c, const struct needs *needs,
                                  enum readback preferred, struct result *result);
/* Turns what the validation layer has said since the last call into the verdict. */
void gpu_report_validation(struct gpu *gpu, const struct test_case *c, struct result *result);

#endif
