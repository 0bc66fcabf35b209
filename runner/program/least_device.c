#include "runner/program/least_device.h"

#include "common/text/case_write.h"
#include "runner/os.h"

struct search {
    struct worker_pool *workers;
    uint32_t worker;
    struct request request;
};

static enum verdict run(const struct search *search, struct minimal minimal)
{
    struct request request = search->request;
    struct result result = {0};
    request.minimal = minimal;
    const bool has_result =
        !os_interrupted() && workers_run(search->workers, search->worker, request, &result) == POOL_RESULT;
    const enum verdict verdict = !has_result ? VERDICT_NONE : result.alone ? result.alone : result.verdict;
    result_clear(&result);
    return verdict;
}

/* Takes capabilities away, many at a time and then fewer. */
static void reduce(const struct search *search, struct least_device *least)
{
    struct minimal fewer = least->minimal;
    for (uint32_t chunk = 256; chunk; chunk /= 4) {
        for (uint32_t first = 0; first < CAP_COUNT; first += chunk, fewer = least->minimal) {
            bool differs = false;
            for (enum capability capability = first; capability < MIN(first + chunk, CAP_COUNT); capability++) {
                differs |= caps_have(fewer.extra, capability);
                caps_set(&fewer.extra, capability, false);
            }
            if (differs && run(search, fewer) == least->verdict)
                least->minimal = fewer;
        }
    }
    fewer.has_own_version = false;
    if (run(search, fewer) == least->verdict)
        least->minimal = fewer;
}

struct least_device least_device_find(struct worker_pool *workers, uint32_t worker, const struct test_case *c)
{
    const struct profile *profile = &workers_device(workers)->profile;
    struct text text = {0};
    case_write(c, &text);
    struct search search = {workers, worker, {c->name, text_string(&text), .is_excused = true}};
    struct least_device least = {{.is_on = true}, run(&search, (struct minimal){0})};
    search.request.known_verdict =
        least.verdict == VERDICT_CRASH || least.verdict == VERDICT_TIMEOUT ? least.verdict : VERDICT_NONE;
    least.minimal.has_teardown = search.request.known_verdict != VERDICT_NONE;
    if (run(&search, least.minimal) != least.verdict) {
        least.minimal.has_own_version = true;
        for (enum capability capability = 0; capability < CAP_COUNT; capability++)
            caps_set(&least.minimal.extra, capability,
                     profile_has(profile, capability) && capability_is_usual(capability));
        if (run(&search, least.minimal) == least.verdict)
            reduce(&search, &least);
        else
            least.minimal = (struct minimal){0};
    }
    text_free(&text);
    return least;
}
