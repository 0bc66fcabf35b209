#include "suite/catalog/smoke.h"
#include "common/rules/rules.h"

bool smoke_requires(const char *name)
{
    static const char *const globs[] = {"vict.format.*.sweep.static", "vict.format.*.mandatory.static",
                                        "vict.format.*.forbidden.static", "vict.format.limit.*",
                                        "vict.format.feature.*"};
    for (uint32_t i = 0; i < COUNT_OF(globs); i++)
        if (string_matches_glob(name, globs[i]))
            return true;
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (rule_has_witness(rule, name))
            return true;
    return false;
}
