#include "runner/triage/trial.h"

#include "common/text/case_write.h"
#include "runner/os.h"

struct result trial_run(struct worker_pool *workers, const char *name, struct trial trial)
{
    struct result result = {0};
    workers_set_timeout(workers, 0, trial.timeout);
    if (os_interrupted() ||
        workers_run(workers, 0, (struct request){name, trial.text, .is_excused = true}, &result) != POOL_RESULT)
        result_clear(&result);
    result.verdict = result.alone ? result.alone : result.verdict;
    return result;
}

struct result trial_run_case(struct worker_pool *workers, const struct test_case *c, double timeout)
{
    struct text text = {0};
    case_write(c, &text);
    const struct result result = trial_run(workers, c->name, (struct trial){text.bytes, timeout});
    text_free(&text);
    return result;
}
