/* The ways to begin, submit and reuse command buffers. */
#ifndef VICT_SUITE_COMMAND_SUBMISSIONS_H
#define VICT_SUITE_COMMAND_SUBMISSIONS_H

#include "suite/catalog/suite.h"

void command_offer_submissions(struct suite *suite);

#endif
