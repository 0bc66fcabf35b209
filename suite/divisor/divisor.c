/*
 * [fxvertex-input-address-calculation]: an instance reads element firstInstance + (instance - firstInstance) / divisor,
 * or firstInstance if the divisor is 0. Divisor 0 and a firstInstance other than 0 each need something optional, so
 * they stay in cases of their own.
 */
#include "suite/catalog/families.h"
#include "suite/divisor/commands.h"
#include "suite/divisor/layouts.h"
#include "suite/divisor/values.h"

void family_divisor(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        divisor_offer_values(suite, path);
        for (uint32_t with_zero = 0; with_zero < 2; with_zero++) {
            const char *kind = with_zero ? "with_zero" : "nonzero";
            divisor_offer_layouts(suite, path, with_zero, kind);
            divisor_offer_commands(suite, path, with_zero, kind);
        }
    }
    divisor_offer_sources(suite);
}
