/* The Khronos CTS's options, and the cases that they select. */
#ifndef VICT_RUNNER_CLI_DEQP_DEQP_OPTIONS_H
#define VICT_RUNNER_CLI_DEQP_DEQP_OPTIONS_H

#include "runner/cli/options.h"

/* deqp-runner asks for these before anything else. They come after the catalog's cases in `chosen`. */
enum info_case { INFO_RENDERER, INFO_VERSION, INFO_EXTENSIONS, INFO_COUNT };

extern const char *const info_case_names[INFO_COUNT];

struct deqp_options {
    struct options own; /* --device, --readback, --strict and --validate may stand among the CTS's options */
    char device_number[16];
    const char *log;
    bool list_only;
    bool stop_on_fail;
    bool watchdog;
    bool *chosen;
};

/* Release the options whatever this returns. */
bool deqp_options_parse(char *const *arguments, const struct catalog *catalog, struct deqp_options *options,
                        struct text *error);
void deqp_options_free(struct deqp_options *options);
const char *deqp_case_name(const struct catalog *catalog, uint32_t index);

#endif
