/* From globs, files, tags, lists and a shard to the jobs of a run. */
#ifndef VICT_RUNNER_HARNESS_SELECTION_H
#define VICT_RUNNER_HARNESS_SELECTION_H

#include "runner/harness/status.h"
#include "runner/harness/tester.h"

struct strings {
    uint32_t count;
    const char **items;
};

void strings_add(struct strings *strings, const char *string);

struct selection {
    struct strings patterns; /* globs and case files */
    struct strings tags;     /* all must match */
    struct strings excludes;
    struct strings case_lists;
    uint32_t shard; /* from 1; 0 for no sharding */
    uint32_t shard_count;
};

struct job {
    char *name;
    char *path; /* of a case file, else NULL */
    char *text;
    enum status baseline;
    bool skipped;
    bool known_flake;
};

struct jobs {
    uint32_t count;
    struct job *items;
    struct name_map by_name;
    /* Of the selection before it was cut into shards. */
    uint32_t total;
    uint64_t fingerprint;
};

static inline struct request job_request(const struct job *job)
{
    const enum verdict foreseen = job->baseline == STATUS_CRASH     ? VERDICT_CRASH
                                  : job->baseline == STATUS_TIMEOUT ? VERDICT_TIMEOUT
                                                                    : VERDICT_NONE;
    return (struct request){job->name, job->text, foreseen};
}

bool is_case_file(const char *argument);
/* Reads a case file, and names the case after the file if it has no name. */
bool load_case_file(const char *path, struct test_case *c, struct text *error);
/* Says that no case has this name, and which is nearest. */
void explain_unknown_name(const struct catalog *catalog, const char *name, struct text *message);

/* Shipped cases come in the catalog's order, then the files. Release the jobs whatever this returns. */
bool selection_resolve(const struct selection *selection, struct catalog *catalog, struct jobs *jobs,
                       struct text *warnings, struct text *error);
void jobs_free(struct jobs *jobs);

#endif
