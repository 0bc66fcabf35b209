#include "runner/select/patterns.h"

#include <stdlib.h>
#include <string.h>

#include "runner/select/case_list.h"
#include "runner/select/regex.h"

enum { GRAM = 4, BUCKET_BITS = 16, BUCKETS = 1 << BUCKET_BITS, MAX_GROUP_DEPTH = 32, MAX_REPEATS = 1000 };

struct matcher {
    struct jobs *jobs;
    enum pattern_use use;
    uint32_t *starts; /* of each bucket in `owners`; the bucket after the last holds every job */
    uint32_t *ends;
    uint32_t *owners;
};

/* What one look at a pattern tells. */
struct pattern {
    struct text spelt;
    bool plain; /* only literal characters and dots, so it needs no compiling */
    uint32_t rarest_bucket;
};

static uint32_t bucket_of(const char *gram)
{
    uint32_t word = 0;
    memcpy(&word, gram, GRAM);
    return word * 0x9e3779b1U >> (32 - BUCKET_BITS);
}

static void build_index(struct matcher *matcher)
{
    const struct jobs *jobs = matcher->jobs;
    matcher->starts = allocate(BUCKETS + 2, sizeof *matcher->starts);
    matcher->ends = allocate(BUCKETS + 1, sizeof *matcher->ends);
    for (uint32_t job = 0; job < jobs->count; job++)
        for (size_t at = 0, length = strlen(jobs->items[job].name); at + GRAM <= length; at++)
            matcher->starts[bucket_of(jobs->items[job].name + at) + 1]++;
    for (uint32_t bucket = 0; bucket <= BUCKETS; bucket++) {
        matcher->starts[bucket + 1] += matcher->starts[bucket];
        matcher->ends[bucket] = matcher->starts[bucket];
    }
    matcher->owners = allocate((size_t)matcher->starts[BUCKETS] + jobs->count, sizeof *matcher->owners);
    for (uint32_t job = 0; job < jobs->count; job++) {
        for (size_t at = 0, length = strlen(jobs->items[job].name); at + GRAM <= length; at++)
            matcher->owners[matcher->ends[bucket_of(jobs->items[job].name + at)]++] = job;
        matcher->owners[matcher->ends[BUCKETS]++] = job;
    }
}

static uint32_t bucket_size(const struct matcher *matcher, uint32_t bucket)
{
    return matcher->ends[bucket] - matcher->starts[bucket];
}

static const char *end_of_brackets(const char *open)
{
    const char *at = open + 1 + (open[1] == '^');
    for (at += *at == ']'; *at && *at != ']'; at++)
        if (at[0] == '\\' && at[1] && strchr(at + 2, ']'))
            at++;
        else if (at[0] == '[' && at[1] == ':' && strstr(at, ":]"))
            at = strstr(at, ":]") + 1;
    return *at ? at + 1 : at;
}

/* Appends one piece of the pattern, and returns the next. GNU's own forms are put in words that every PCRE2 reads
 * alike. */
static const char *translate_piece(const char *at, struct text *spelt)
{
    const char *end = *at == '[' ? end_of_brackets(at) : at + (at[0] == '\\' && at[1] ? 2 : 1);
    if (string_starts_with(at, "\\<") || string_starts_with(at, "\\>"))
        text_append(spelt, at[1] == '<' ? "[[:<:]]" : "[[:>:]]");
    else if (string_starts_with(at, "{,"))
        text_append(spelt, "{0");
    else
        text_append_bytes(spelt, at, (size_t)(end - at));
    return end;
}

static uint64_t repeats_of(const char *at)
{
    if (*at != '{')
        return *at == '+' ? 2 : 1;
    return MAX(strtoul(at + strcspn(at, ",}") + 1, NULL, 10) % 100000, strtoul(at + 1, NULL, 10) % 100000) + 1;
}

static bool look_at(const struct matcher *matcher, struct lines *lines, struct pattern *pattern)
{
    char run[GRAM] = {0}; /* the last characters that any match must hold in a row */
    uint32_t run_length = 0;
    uint32_t depth = 0;
    uint64_t repeats = 1;
    bool alternatives = false;
    for (const char *at = lines->line, *next = NULL; *at; at = next) {
        next = translate_piece(at, &pattern->spelt);
        const bool escaped = *at == '\\' && next - at == 2 && strchr(".()[]{}*+?^$|\\", at[1]);
        const bool special = strchr("()[{}*+?^$|\\", *at);
        repeats *= repeats_of(at);
        depth += (uint32_t)(*at == '(') - (*at == ')' && depth);
        if (depth > MAX_GROUP_DEPTH || repeats > MAX_REPEATS)
            return lines_fail(lines, NULL, "the limit is %d nested groups, and repeat counts that multiply to %d",
                              MAX_GROUP_DEPTH, MAX_REPEATS);
        if (at[0] == '\\' && at[1] >= '1' && at[1] <= '9')
            return lines_fail(lines, NULL, "back-references are not supported");
        if (*at == '{')
            while (*next && next[-1] != '}')
                next = translate_piece(next, &pattern->spelt);
        /* After a flag such as (?i), or an escape with an argument, a literal need not be what it seems. */
        alternatives |= (*at == '|' && !depth) || (string_starts_with(at, "(?") && at[2] != ':') ||
                        (*at == '\\' && at[1] && strchr("QxpPco0", at[1]));
        pattern->plain &= !special;
        const bool required = (escaped || (!special && *at != '.')) && !depth && !(*next && strchr("*?{+", *next));
        run_length = required ? run_length + 1 : 0;
        memmove(run, run + 1, GRAM - 1);
        run[GRAM - 1] = at[escaped];
        if (run_length >= GRAM && bucket_size(matcher, bucket_of(run)) < bucket_size(matcher, pattern->rarest_bucket))
            pattern->rarest_bucket = bucket_of(run);
    }
    if (alternatives)
        pattern->rarest_bucket = BUCKETS;
    return true;
}

static bool search_plain(const char *pattern, const char *name)
{
    for (; *name; name++) {
        size_t i = 0;
        while (pattern[i] && name[i] && (pattern[i] == name[i] || pattern[i] == '.'))
            i++;
        if (!pattern[i])
            return true;
    }
    return false;
}

/* A job that is marked leaves the bucket, so repeated patterns cost next to nothing. */
static void mark_matches(struct matcher *matcher, const struct pattern *pattern, const struct regex *regex)
{
    uint32_t *end = &matcher->ends[pattern->rarest_bucket];
    for (uint32_t at = matcher->starts[pattern->rarest_bucket]; at < *end;) {
        struct job *job = &matcher->jobs->items[matcher->owners[at]];
        bool *mark = matcher->use == PATTERNS_SKIP ? &job->skipped : &job->known_flake;
        *mark =
            *mark || (regex ? regex_search(regex, job->name) : search_plain(text_string(&pattern->spelt), job->name));
        if (*mark)
            matcher->owners[at] = matcher->owners[--*end];
        else
            at++;
    }
}

static bool read_pattern(struct lines *lines, void *user)
{
    struct matcher *matcher = user;
    const char *comma = strrchr(lines->line, ',');
    enum status status = STATUS_PASS;
    if (comma && status_find(comma + 1 + strspn(comma + 1, " "), &status))
        return lines_fail(lines, NULL, "this is a baseline's line; a skip or flake is a pattern with no status");
    struct pattern pattern = {.plain = true, .rarest_bucket = BUCKETS};
    struct regex *regex = NULL;
    char cause[128];
    if (look_at(matcher, lines, &pattern) && !pattern.plain &&
        !(regex = regex_compile(text_string(&pattern.spelt), cause, sizeof cause)))
        lines_fail(lines, NULL, "not a regular expression: %s%s", cause,
                   *lines->line == '*' ? " (write .* for a glob's *)" : "");
    if (!lines->failed)
        mark_matches(matcher, &pattern, regex);
    regex_free(regex);
    text_free(&pattern.spelt);
    return !lines->failed;
}

bool patterns_read(struct lines *lines, enum pattern_use use, struct jobs *jobs)
{
    struct matcher matcher = {.jobs = jobs, .use = use};
    build_index(&matcher);
    const bool good = list_read_lines(lines, read_pattern, &matcher);
    free(matcher.starts);
    free(matcher.ends);
    free(matcher.owners);
    return good;
}
