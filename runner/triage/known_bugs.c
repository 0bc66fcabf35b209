#include "runner/triage/known_bugs.h"

#include <stdlib.h>

#include "common/model/part_rows.h"
#include "runner/triage/examination.h"
#include "runner/triage/trial.h"

/* These say only which values come back, and how. */
static bool is_about_reporting(const struct condition *condition)
{
    return condition_is_readback(condition) ||
           (condition->table == &shader_table && string_starts_with(condition->field->key, "reads"));
}

/*
 * A new bug may make the file fail with less than its own bug needs. So a failure must also have what the file has and
 * turns out not to need, or cannot do without.
 */
static void require_conditions(struct bug *bug, const struct test_case *c)
{
    struct conditions all;
    conditions_of_case(c, &all);
    bug->required = *bug->triggers;
    for (const struct condition *condition = all.items; condition < all.items + all.count; condition++)
        if (!condition_is_number(condition) && !is_about_reporting(condition) &&
            !conditions_have_kind_of(bug->triggers, condition) && bug->required.count < MAX_CONDITIONS)
            bug->required.items[bug->required.count++] = *condition;
}

/* Takes the result over. */
static bool learn(const struct test_case *c, struct result *result, struct worker_pool *workers, double timeout,
                  struct bugs *bugs)
{
    struct examination *e = examination_open(bugs, c, result, &workers_device(workers)->profile, timeout);
    examination_only_learn(e);
    for (struct trial trial; examination_next(e, &trial);) {
        struct result outcome = trial_run(workers, c->name, trial);
        outcome.verdict = outcome.verdict ? outcome.verdict : VERDICT_ERROR;
        examination_take(e, &outcome);
    }
    examination_abandon(e);
    struct bug *bug = &bugs->items[bugs->count - 1];
    require_conditions(bug, c);
    /* Such a file would excuse every failure. */
    if (!bug->required.count)
        bug->standing = CUT_SHORT;
    return bug->standing == EXAMINED;
}

static void note(struct text *notes, const char *before, const char *path, const char *after)
{
    text_append(notes, before);
    text_append_printable(notes, path, false);
    text_append(notes, after);
}

void known_bugs_learn(const struct case_files *files, struct worker_pool *workers, double timeout, struct bugs *bugs,
                      struct text *notes)
{
    struct test_case *c = case_create();
    for (const struct case_file *file = files->items; file < files->items + files->count; file++) {
        case_file_read(file, c);
        struct result result = trial_run_case(workers, c, timeout);
        if (result.verdict == VERDICT_PASS)
            note(notes, "Fixed, or not this driver's: ", file->path, " passes\n");
        if (bugs && verdict_is_bad(result.verdict) && result.verdict != VERDICT_ERROR) {
            if (!learn(c, &result, workers, timeout, bugs))
                note(notes, "Excuses nothing: ", file->path, " fails whatever is taken out of it\n");
            bugs->items[bugs->count - 1].path = duplicate(file->path);
        }
        result_clear(&result);
    }
    if (bugs)
        bugs->known_count = bugs->count;
    free(c);
}

void known_bugs_print(const struct bugs *bugs, struct text *out)
{
    const char *head = "Known bugs:\n";
    for (const struct bug *bug = bugs->items; bug < bugs->items + bugs->known_count; bug++) {
        if (!bug->count)
            continue;
        text_printf(out, "%s%6u  ", head, bug->count);
        note(out, "", bug->path, "\n");
        head = "";
    }
}
