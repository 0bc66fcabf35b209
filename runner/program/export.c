#include "runner/program/export.h"

#include <stdlib.h>

#include "common/model/extents.h"
#include "common/text/case_write.h"
#include "runner/program/source.h"

/* A driver's tracker takes no more, and a compiler needs minutes for it. */
enum { MAX_DATA_BYTES = 8 << 20 };
/* What lies this far behind all that the draws read is noise in a program, which takes one line. */
enum { UNTRIMMED_FILL_BYTES = 256 };

static bool is_drivers_death(const struct result *result)
{
    return result->verdict == VERDICT_TIMEOUT || (verdict_is_bad(result->verdict) && result->verdict != VERDICT_ERROR &&
                                                  result->transient != TRANSIENT_SHORTAGE);
}

/* A program that ends early checks nothing. That is right only if the case itself ends so, when it is not traced. */
static bool ends_the_same_way(struct worker_pool *workers, uint32_t worker, struct request request,
                              const struct result *traced)
{
    struct result plain = {0};
    request.wants_program = false;
    request.known_verdict = traced->verdict;
    const bool is_same = workers_run(workers, worker, request, &plain) == POOL_RESULT && is_drivers_death(&plain) &&
                         plain.verdict == traced->verdict;
    result_clear(&plain);
    return is_same;
}

bool export_program(struct worker_pool *workers, uint32_t worker, const struct test_case *c, struct minimal minimal,
                    struct text *out)
{
    struct test_case *trimmed = case_create();
    struct text text = {0};
    struct text source = {0};
    struct text why_not = {0};
    struct result result = {0};
    case_copy(trimmed, c);
    case_trim_fills(trimmed, UNTRIMMED_FILL_BYTES);
    case_write(trimmed, &text);
    const struct request request = {c->name, text_string(&text), .wants_program = true, .minimal = minimal};
    const enum pool_event event = workers_run(workers, worker, request, &result);
    const struct program *program = workers_program(workers, worker);
    const size_t data_bytes = program->parts[PROGRAM_DATA].length;
    if (event != POOL_RESULT)
        text_append(&why_not, event == POOL_BROKEN ? workers_error(workers) : "interrupted");
    else if ((result.verdict != VERDICT_PASS && !is_drivers_death(&result)) || !program->parts[PROGRAM_CALLS].length)
        text_append(&why_not, *result.reason ? result.reason : "it makes no call");
    else if (data_bytes > MAX_DATA_BYTES)
        text_printf(&why_not, "its buffers need %u MiB of C, and the limit is %d; shrink the case first",
                    (unsigned)(data_bytes >> 20), MAX_DATA_BYTES >> 20);
    else
        source_write(program, trimmed, &workers_device(workers)->identity, &source);
    if (!why_not.length && result.verdict != VERDICT_PASS && !ends_the_same_way(workers, worker, request, &result))
        text_printf(&why_not, "%s while the program was being written, though the case itself does not end so",
                    result.reason);
    const bool is_written = !why_not.length;
    text_append(out, text_string(is_written ? &source : &why_not));
    result_clear(&result);
    text_free(&why_not);
    text_free(&source);
    text_free(&text);
    free(trimmed);
    return is_written;
}
