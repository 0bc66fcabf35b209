#include "runner/results/backtrace.h"

#include <string.h>

#include "common/util/hash.h"
#include "runner/os.h"

uint64_t backtrace_hash(const struct result *result, bool may_be_anonymous)
{
    const char *line = result->details ? strstr(result->details, OS_BACKTRACE "\n") : NULL;
    uint64_t hash = 0;
    while (line && (line = strchr(line, '\n')) && string_starts_with(++line, "  ") &&
           !string_starts_with(line, "  vict")) {
        char frame[400];
        const bool is_anonymous = string_starts_with(line, "  0x");
        if (is_anonymous && !hash && !may_be_anonymous)
            return 0;
        print_to(frame, sizeof frame, "%.*s", is_anonymous ? 0 : (int)strcspn(line, "\n"), line);
        hash = hash_pair(hash, hash_string(frame)) | 1;
    }
    return hash;
}
