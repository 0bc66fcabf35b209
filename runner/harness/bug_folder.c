#include "runner/harness/bug_folder.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runner/harness/files.h"

bool bug_folder_clear(const char *path)
{
    static const char *const suffixes[] = {"c", "vict", "md"};
    struct file_list reports = {0};
    struct text file = {0};
    bool good = files_list(path, ".md", &reports);
    for (uint32_t i = 0; good && i < reports.count; i++) {
        const char *name = files_base_name(reports.paths[i]);
        const size_t digits = strspn(name, "0123456789");
        for (uint32_t j = 0; good && digits >= 2 && name[digits] == '-' && j < COUNT_OF(suffixes); j++) {
            text_clear(&file);
            text_printf(&file, "%.*s%s", (int)(strlen(reports.paths[i]) - strlen("md")), reports.paths[i], suffixes[j]);
            good = remove(file.bytes) == 0 || errno == ENOENT;
        }
    }
    const int cause = errno;
    files_free(&reports);
    text_free(&file);
    errno = cause;
    return good;
}
