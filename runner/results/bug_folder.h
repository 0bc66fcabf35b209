/* Where triage and the fuzzer leave their bugs, beside which users keep files of their own. */
#ifndef VICT_RUNNER_RESULTS_BUG_FOLDER_H
#define VICT_RUNNER_RESULTS_BUG_FOLDER_H

#include "common/util/lines.h"
#include "runner/files.h"

#define TRIAGE_NAME "triage.csv"
#define BUGS_FOLDER "bugs"

/* Of triage's table: returns the bug's name, or NULL at the end, and leaves the case's name as the line. */
const char *bug_folder_next_row(struct lines *table);
/*
 * Triage notes a checksum of each file that it writes. A bug whose files all still have theirs is replaceable. Any
 * other has been edited, or is the fuzzer's, and stays.
 */
void bug_folder_note_file(struct text *checksums, const char *file_name, const struct text *contents);
/* The highest number of a report that must stay, or 0. With `keeps_all`, every report must. */
uint32_t bug_folder_last_number(const char *directory, bool keeps_all);
/* Lists the replaceable files. Release the list with files_free(). */
void bug_folder_list_replaceable(const char *directory, struct file_list *list);
/* Stores the new checksums, and then removes those of the listed files that are not among them. */
bool bug_folder_commit(const char *directory, const struct file_list *replaceable, const struct text *checksums,
                       struct text *error);
/* Removes all replaceable files. False, with errno, on an error. */
bool bug_folder_clear(const char *directory);

#endif
