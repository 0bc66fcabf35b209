#include "expected/disputed.h"

#include <string.h>

#include "common/util/text.h"

void disputed_soften(const struct tag_set *tags, struct result *result)
{
    const char *rule = tags_disputed_rule(tags);
    if (!rule || !verdict_is_bad(result->verdict) || result->verdict == VERDICT_ERROR ||
        strcmp(result->kind, KIND_NOTHING_WRITTEN) == 0)
        return;
    char note[256];
    print_to(note, sizeof note, "no %s, since the case rests on a disputed rule: %s", verdict_names[result->verdict],
             rule);
    result_add_details(result, note);
    result_set(result, VERDICT_WARN, "disputed rule", "under a disputed rule: %s", result->reason);
}
