/* Judges what a device says of itself. */
#ifndef VICT_EXPECTED_SUPPORT_H
#define VICT_EXPECTED_SUPPORT_H

#include "common/model/case.h"
#include "common/outcome/result.h"

/* Pass, Warn, Fail or Skip, with one line on what the device reports. */
enum verdict support_judge(const struct support_check *check, const struct profile *profile, char *reason, size_t size);

#endif
