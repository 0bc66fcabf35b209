/* Writes that are not a copy between two draws of one queue's command buffers. */
#ifndef VICT_SUITE_SYNC_OTHERS_H
#define VICT_SUITE_SYNC_OTHERS_H

#include "suite/catalog/suite.h"

void sync_offer_others(struct suite *suite);

#endif
