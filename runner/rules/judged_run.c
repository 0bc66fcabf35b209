#include "runner/rules/judged_run.h"

bool judged_run_read(const char *path, struct judged_run *run, struct text *error)
{
    *run = (struct judged_run){path};
    if (!run_log_read(path, &run->log, error))
        return false;
    run_log_sort(&run->log);
    bug_list_read(path, &run->log, &run->bugs);
    attribution_find(&run->log, &run->bugs, &run->attribution);
    return true;
}

void judged_run_free(struct judged_run *run)
{
    attribution_free(&run->attribution);
    bug_list_free(&run->bugs);
    run_log_free(&run->log);
}
