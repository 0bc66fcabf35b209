/* [fxvertex-attrib], [fxvertex-input]: which buffer feeds which location, however both are numbered and bound. */
#include "suite/binding/arrangements.h"
#include "suite/binding/commands.h"
#include "suite/binding/numbering.h"
#include "suite/catalog/families.h"

void family_binding(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        binding_offer_arrangements(suite, path);
        binding_offer_numbering(suite, path);
        /* vkCmdBindVertexBuffers has no strides. */
        if (path != PATH_STRIDE)
            binding_offer_commands(suite, path, BIND_1, "bind1");
        binding_offer_commands(suite, path, BIND_2, "bind2");
        binding_offer_commands(suite, path, BIND_3, "bind3");
    }
}
