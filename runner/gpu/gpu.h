/* The executor: the only code that calls Vulkan. No Vulkan type appears in this header. */
#ifndef VICT_RUNNER_GPU_GPU_H
#define VICT_RUNNER_GPU_GPU_H

#include "common/model/needs.h"
#include "common/outcome/observation.h"
#include "common/outcome/program.h"
#include "common/outcome/result.h"
#include "common/util/text.h"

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
    char obstacle[DEVICE_TEXT]; /* why it cannot be tested, or "" */
};

/* A run shares its devices among cases, so they have most features and objects that any case needs. This one does not.
 */
struct minimal {
    bool is_on;
    bool has_own_version; /* the device's, and not the lowest that will do */
    bool has_teardown;    /* a program also destroys its objects */
    struct caps extra;    /* to enable although the case does not need them */
};

struct debugging {
    bool has_names;    /* of objects, steps and shader inputs */
    bool names_all;    /* also of the objects whose names a driver is known to mishandle */
    bool captures;     /* with RenderDoc */
    uint32_t break_at; /* a step, from 1; 0 for none */
};

struct gpu_options {
    const char *device; /* an index, a part of a name, or NULL for the best GPU */
    const char *loader; /* a Vulkan library to use in place of the system's, or NULL */
    bool validate;
    struct debugging debugging;
    struct minimal minimal;
    uint32_t highest_minor;      /* of the Vulkan version to ask for; 0 for the device's own */
    char without[DEVICE_TEXT];   /* what to treat as absent, with commas between the names */
    struct program_sink program; /* with a function, the calls are written down as C, and nothing is executed */
};

struct gpu;

/* What opening a device has to say. Starts zeroed. */
struct gpu_news {
    struct text text; /* the error; or after a success, a line for each GPU that was passed over unasked */
    enum transient transient;
};

/* Adds names to that list. Returns NULL, or what they should have been, which is valid until the next call. */
const char *gpu_add_absence(const char *names, char without[DEVICE_TEXT]);

/* All devices, in the loader's order. Returns EXIT_EXPECTED, or another code with `error`. The caller frees them. */
enum exit_code gpu_list_devices(const struct gpu_options *options, struct device_description **devices, uint32_t *count,
                                struct text *error);
/* Succeeds only once the device has finished a piece of work. */
enum exit_code gpu_open(const struct gpu_options *options, struct gpu **opened, struct gpu_news *news);
void gpu_close(struct gpu *gpu);

const struct device_description *gpu_description(const struct gpu *gpu);
/* Appends the device's extensions, one a line. */
void gpu_print_extensions(const struct gpu *gpu, struct text *text);

/* A valid case whose needs the device meets. */
struct gpu_job {
    const struct test_case *c;
    const struct needs *needs;
    enum readback preferred; /* used if it can capture the case */
    bool other_poison;
    /* If not NULL, this is called before a case takes much device memory, and returns when it may. */
    void (*claim_memory)(uint64_t bytes, void *user);
    void *user;
};

/* Returns what was seen, valid until the next run or gpu_trim(), or NULL with a verdict in `result`. */
const struct observation *gpu_run(struct gpu *gpu, const struct gpu_job *job, struct result *result);
/* A reset may end a wait as if the work had been done. If the device is lost, this replaces the result. */
void gpu_report_loss(struct gpu *gpu, struct result *result);
/* Gives back the memory that a large case has taken. */
void gpu_trim(struct gpu *gpu);
/* Turns what the validation layer has said since the last call into the verdict. */
void gpu_report_validation(struct gpu *gpu, const struct test_case *c, struct result *result);

#endif
