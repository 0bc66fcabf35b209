/* Baselines in Mesa's format. The reader marks the jobs that its file names. */
#ifndef VICT_RUNNER_RESULTS_BASELINE_H
#define VICT_RUNNER_RESULTS_BASELINE_H

#include "common/util/lines.h"
#include "runner/results/run_log.h"
#include "runner/select/selection.h"

struct baseline_line {
    char name[MAX_NAME + 2]; /* "" for a comment, a heading or another suite's line */
    enum status status;
    size_t status_at; /* in the line */
    size_t status_length;
};

/* Of the reader's current line. A name is ours if it starts with "vict." or is in `own_names`. */
bool baseline_read_line(struct lines *lines, const struct name_map *own_names, struct baseline_line *read);
/* Lines of `name,Status`, as a spreadsheet may have saved them. */
bool baseline_read(struct lines *lines, const struct catalog *catalog, struct jobs *jobs, struct text *warnings);
enum status baseline_judge(const struct job *job, const struct result *result);
/* Gives stored results the status that they have under the jobs' expectations. Returns how many changed. */
uint32_t baseline_judge_again(const struct jobs *jobs, struct run_log *log);

/* The name of this driver and version's file of a kind, "fails" or "flakes", such as llvmpipe-25.0.7-fails.txt. */
void baseline_file_name(const struct device_identity *identity, const char *kind, char *name, size_t size);
/* Returns whether such a file ships with this program. `lines` is then open, and may refer to `path`. */
bool baseline_open_shipped(const char *name, struct lines *lines, struct text *path, struct text *error);

#endif
