#include "suite/catalog/catalog_index.h"

const struct catalog_entry catalog_index[1];
const uint32_t catalog_index_count = 0;
