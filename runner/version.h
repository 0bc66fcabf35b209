#ifndef VICT_RUNNER_VERSION_H
#define VICT_RUNNER_VERSION_H

/* "RELEASE (COMMIT)". The build generates its definition. */
extern const char vict_version[];

#endif
