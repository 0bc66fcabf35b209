/* What else a vertex shader does. Drivers share slots, tables and registers between that and the attributes. */
#include "suite/catalog/families.h"
#include "suite/shader/builtins.h"
#include "suite/shader/descriptors.h"
#include "suite/shader/inputs.h"

void family_shader(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        shader_offer_builtins(suite, path);
        shader_offer_descriptors(suite, path);
        shader_offer_inputs(suite, path);
    }
}
