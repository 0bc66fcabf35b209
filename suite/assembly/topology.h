/* Topology and patch size as they change between draws; adjacency; the provoking vertex. */
#ifndef VICT_SUITE_ASSEMBLY_TOPOLOGY_H
#define VICT_SUITE_ASSEMBLY_TOPOLOGY_H

#include "suite/catalog/suite.h"

void assembly_offer_topology(struct suite *suite);

#endif
