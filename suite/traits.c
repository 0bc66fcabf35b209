#include "suite/traits.h"

#include "common/hash.h"

uint32_t traits_find(const struct test_case *c, const struct tag_set *tags, void (*found)(uint64_t trait, void *user),
                     void *user)
{
    for (uint32_t tag = 0; tag < tag_count(); tag++)
        if (tag_set_has(tags, tag))
            found(hash_pair(tag, case_path(c)) | UINT64_C(1) << 63, user);
    return 1 + c->pipeline_count;
}
