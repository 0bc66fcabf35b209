/* [fxvertex-input-address-calculation]: address = buffer + bind offset + element * stride + attribute offset. */
#include "suite/address/alignment.h"
#include "suite/address/boundaries.h"
#include "suite/address/reach.h"
#include "suite/address/rows.h"
#include "suite/catalog/families.h"

void family_address(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (enum rate rate = 0; rate < RATE_COUNT; rate++)
            address_offer_rows(suite, path, rate);
        address_offer_boundaries(suite, path);
        address_offer_alignment(suite, path);
        address_offer_reach(suite, path);
    }
}
