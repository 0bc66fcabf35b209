/* The case files of a selection: finding them in folders, reading them, and giving each a name of its own. */
#ifndef VICT_RUNNER_SELECT_CASE_FILES_H
#define VICT_RUNNER_SELECT_CASE_FILES_H

#include "common/util/strings.h"
#include "common/util/text.h"
#include "suite/catalog/catalog.h"

struct case_file {
    char *path;
    char *text;
    char name[MAX_NAME + 1];
    char name_from_path[MAX_NAME + 1];
    uint32_t argument; /* the number of the command's argument that led to it */
    /* The shipped case whose name it has, or NONE. An edited copy has lost that name, or is yet to be compared. */
    uint32_t original;
    bool is_unnamed;
    const char *on_path; /* see struct job */
};

/* Starts zeroed. */
struct case_files {
    uint32_t count;
    struct case_file *items;
};

bool is_case_file(const char *argument);
/* Reads a case file, and names the case after the file if it has no name. */
bool load_case_file(const char *path, struct test_case *c, struct text *error);

/* Adds a file, or all files in a folder and its subfolders. */
bool case_files_add(struct case_files *files, const char *path, uint32_t argument, struct text *error);
bool case_files_add_all(struct case_files *files, const struct strings *paths, struct text *error);
/*
 * Names each edited copy of a shipped case after its file, so that no baseline line of that case excuses it. A case
 * with the tag `maximum` depends on the device, so its copies keep their name unless `profile` is given.
 */
void case_files_rename_edited(struct case_files *files, const struct catalog *catalog, const struct profile *profile);
/*
 * Gives other names to all files that share one, with each other or with a shipped case that `is_chosen`. No such file
 * keeps the shared name, so a line of a baseline cannot pass from one file to another.
 */
void case_files_rename_shared(struct case_files *files, const bool *is_chosen, struct text *warnings);
/* Replaces each file by a case for each of these paths that can express it. Its name ends in that of the path. */
void case_files_spread(struct case_files *files, uint32_t paths, struct text *warnings);
/* Earlier releases cut an unnamed file's name at its first dot. False if that makes no difference for this file. */
bool case_file_old_name(const struct case_file *file, char name[MAX_NAME + 1]);
/* Reads the file's text, which is known to be valid. */
void case_file_read(const struct case_file *file, struct test_case *c);
void case_files_free(struct case_files *files);

#endif
