/* Multiview, which drivers carry out by drawing again or with more instances. */
#ifndef VICT_SUITE_COMMAND_VIEWS_H
#define VICT_SUITE_COMMAND_VIEWS_H

#include "suite/catalog/suite.h"

void command_offer_views(struct suite *suite);

#endif
