/* From globs, files, tags, lists and a shard to the jobs of a run. */
#ifndef VICT_RUNNER_SELECT_SELECTION_H
#define VICT_RUNNER_SELECT_SELECTION_H

#include "common/util/strings.h"
#include "runner/results/status.h"
#include "runner/workers/tester.h"

struct selection {
    struct strings patterns; /* globs and case files */
    struct strings tags;     /* all must match */
    struct strings wheres;   /* likewise */
    struct strings excludes;
    struct strings case_lists;
    bool is_best_first; /* also if the cases are named one by one, which otherwise gives their order */
    uint32_t limit;     /* the number of cases to take from the head of the order; 0 for all */
    uint32_t paths;     /* a bit for each that the case files are to take; 0 for their own */
    uint32_t shard;     /* from 1; 0 for no sharding */
    uint32_t shard_count;
};

struct job {
    char *name;
    char *path; /* of a case file, else NULL */
    char *text;
    const char *on_path; /* the name of the path that the file has been rewritten for, or NULL */
    uint32_t rank;       /* the lower, the earlier it runs */
    uint32_t device;     /* not 0: it needs a logical device that only the jobs with this number need */
    enum status baseline;
    bool skipped;
    bool known_flake;
};

struct jobs {
    uint32_t count;
    struct job *items;
    struct name_map by_name; /* also has the names that earlier releases gave to case files */
    struct strings old_names;
    bool depend_on_device;
    /* Of the selection before it was cut into shards. */
    uint32_t total;
    uint64_t fingerprint;
};

static inline struct request job_request(const struct job *job)
{
    const enum verdict known_verdict = job->baseline == STATUS_CRASH     ? VERDICT_CRASH
                                       : job->baseline == STATUS_TIMEOUT ? VERDICT_TIMEOUT
                                                                         : VERDICT_NONE;
    return (struct request){job->name, job->text, known_verdict,
                            .is_excused = job->known_flake || job->baseline != STATUS_PASS};
}

/* Says that no case has this name, and which is nearest. */
void explain_unknown_name(const struct catalog *catalog, const char *name, struct text *message);

/*
 * Shipped cases come in the catalog's order, then the files. Release the jobs whatever this returns. `profile` is NULL
 * until the device is known; resolve the selection again with it if the jobs then say that they depend on it.
 */
bool selection_resolve(const struct selection *selection, struct catalog *catalog, const struct profile *profile,
                       struct jobs *jobs, struct text *warnings, struct text *error);
/* The indices of the jobs, in the order in which they run. Release them with free(). */
uint32_t *jobs_in_order(const struct jobs *jobs);
void jobs_free(struct jobs *jobs);

#endif
