#ifndef VICT_RUNNER_HARNESS_FILES_H
#define VICT_RUNNER_HARNESS_FILES_H

#include "common/util/text.h"

struct file_list {
    uint32_t count;
    char **paths;
};

/* The directory's files that end in `suffix`, sorted. One that does not exist has none. False, with errno, on an error.
 */
bool files_list(const char *directory, const char *suffix, struct file_list *list);
/* The same, with those of all subfolders. */
bool files_list_tree(const char *directory, const char *suffix, struct file_list *list);
void files_free(struct file_list *list);
bool files_remove(const char *directory, const char *suffix);
/* What follows the last separator of folders. */
const char *files_base_name(const char *path);

#endif
