/* What --without takes away from a device. */
#ifndef VICT_RUNNER_GPU_DEVICE_ABSENCE_H
#define VICT_RUNNER_GPU_DEVICE_ABSENCE_H

#include "common/model/profile.h"
#include "common/util/text.h"

/* Starts zeroed. */
struct absence {
    struct caps capabilities;
    bool formats[FORMAT_COUNT];
};

/* `names` has commas between them. Returns NULL, or for one that is unknown a hint, which may be empty. */
const char *absence_read(const char *names, struct absence *absence);
/* Also takes away what rests on those capabilities. */
void absence_apply(const struct absence *absence, struct profile *profile);

#endif
