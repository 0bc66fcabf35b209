/* Work between draws that a driver may carry out with draws or dispatches of its own. */
#ifndef VICT_SUITE_COMMAND_META_OPS_H
#define VICT_SUITE_COMMAND_META_OPS_H

#include "suite/catalog/suite.h"

void command_offer_meta_ops(struct suite *suite);

#endif
