/* The results of a run, in memory and as the lines of its journal. docs/running.md describes the format. */
#ifndef VICT_RUNNER_RESULTS_RUN_LOG_H
#define VICT_RUNNER_RESULTS_RUN_LOG_H

#include "common/model/tags.h"
#include "common/util/name_map.h"
#include "common/util/strings.h"
#include "runner/gpu/gpu.h"
#include "runner/results/status.h"

#define JOURNAL_NAME "results.jsonl"

enum { JOURNAL_VERSION = 1, MAX_JOURNAL_LINE = 1 << 22 };

struct run_header {
    char suite[64];
    struct device_identity device;
    enum readback readback;
    bool strict;
    bool no_compare;
    bool unvalidated; /* false also where an older journal does not say */
    char without[DEVICE_TEXT];
    /* These four are for the reader alone, and are empty in an older journal. */
    char started[32];
    char command[1024];
    char baseline[DEVICE_TEXT];
    double seconds;
    char selection[24]; /* a fingerprint of the cases of all shards */
    uint32_t total;
    uint32_t shard; /* 1 of 1 without sharding */
    uint32_t shard_count;
    uint32_t selected;      /* the cases of this shard */
    uint32_t left_out;      /* those of them that --budget had no time for */
    uint32_t crashed_exits; /* workers that died of a signal after their last case, with none to excuse it */
};

/* Owns all that it points to. */
struct entry {
    char *name;
    enum status status;
    struct result result;
    struct tag_set tags;
    /* Only where the verdict is Warn or worse. */
    char *command;
    char *case_text;
    /* With RETRY_NEEDS_HISTORY: the cases that ran before it, each a name or the path of a case file. */
    struct strings history;
};

/* Starts zeroed. */
struct run_log {
    struct run_header header;
    uint32_t count;
    struct entry *entries;
    struct name_map by_name;
    /* Of the file that it was read from. */
    bool is_torn;
    uint32_t damaged_lines;
};

/* Takes the entry over, unless the log has that name already. */
bool run_log_add(struct run_log *log, struct entry *entry);
void run_log_sort(struct run_log *log);
void run_log_free(struct run_log *log);
/* The selected cases that have no result and were not left out on purpose. A run with any is unfinished. */
uint32_t run_log_missing(const struct run_log *log);
enum exit_code run_log_exit_code(const struct run_log *log);

/* "NAME, DRIVER VERSION" */
void identity_print(const struct device_identity *identity, struct text *text);
/* False, with what differs appended to `difference`, unless the two could be parts of one run. */
bool run_headers_agree(const struct run_header *stored, const struct run_header *other, struct text *difference);

void run_header_write(const struct run_header *header, struct text *line);
void entry_write(const struct entry *entry, struct text *line);
/* Whether the path is a journal, or a directory with one. */
bool run_log_exists(const char *path);
/* Reads a journal, or the one in a directory. A torn last line is left out, and so is what zeros have damaged. */
bool run_log_read(const char *path, struct run_log *log, struct text *error);

#endif
