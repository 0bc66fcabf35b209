#ifndef VICT_RUNNER_FILES_H
#define VICT_RUNNER_FILES_H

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
/* Appends the file's bytes. False, with errno, on an error or if there are more than `limit`. */
bool files_read(const char *path, size_t limit, struct text *bytes);
/* The file appears whole or not at all. */
bool files_write(const char *directory, const char *name, const void *bytes, size_t size, struct text *error);
/* Changes the contents of the file itself, so that its links, owner and permissions stay. */
bool files_write_in_place(const char *path, const struct text *bytes, struct text *error);
/* What follows the last separator of folders. */
const char *files_base_name(const char *path);

#endif
