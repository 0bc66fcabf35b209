/*
 * The catalog's entries, worked out by index_tool.c when vict is built, so that a run need not build every case to know
 * its tags. The tool itself has the empty index of no_index.c.
 */
#ifndef VICT_SUITE_CATALOG_CATALOG_INDEX_H
#define VICT_SUITE_CATALOG_CATALOG_INDEX_H

#include "suite/catalog/catalog.h"

extern const struct catalog_entry catalog_index[];
extern const uint32_t catalog_index_count;

#endif
