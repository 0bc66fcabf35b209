/* The manifest makes UTF-8 the process's code page, so the narrow functions here and in the C library take any path. */
#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

#include "runner/os/windows_errors.h"

const char os_separators[] = "/\\:";

bool os_exists(const char *path)
{
    return GetFileAttributesA(path) != INVALID_FILE_ATTRIBUTES || windows_fail();
}

bool os_is_directory(const char *path)
{
    const DWORD attributes = GetFileAttributesA(path);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity)
{
    HANDLE file = CreateFileA(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(file, identity);
    CloseHandle(file);
    return known;
}

bool os_is_same_file(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first;
    BY_HANDLE_FILE_INFORMATION second;
    return identify(a, &first) && identify(b, &second) && first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh && first.nFileIndexLow == second.nFileIndexLow;
}

bool os_make_directories(const char *path)
{
    char *prefix = duplicate(path);
    for (char *slash = prefix; *slash && (slash = strpbrk(slash + 1, "/\\"));) {
        const char separator = *slash;
        *slash = '\0';
        CreateDirectoryA(prefix, NULL); /* if this one fails, so does the last */
        *slash = separator;
    }
    free(prefix);
    if (os_is_directory(path) || CreateDirectoryA(path, NULL))
        return true;
    windows_fail();
    errno = errno == EEXIST ? ENOTDIR : errno;
    return false;
}

bool os_list_directory(const char *directory, void (*visit)(const char *name, void *user), void *user)
{
    struct text pattern = {0};
    WIN32_FIND_DATAA entry;
    text_printf(&pattern, "%s\\*", directory);
    HANDLE listing = FindFirstFileA(pattern.bytes, &entry);
    const bool opened = listing != INVALID_HANDLE_VALUE || windows_fail();
    text_free(&pattern);
    if (!opened)
        return false;
    do
        visit(entry.cFileName, user);
    while (FindNextFileA(listing, &entry));
    const bool complete = GetLastError() == ERROR_NO_MORE_FILES || windows_fail();
    FindClose(listing);
    return complete;
}

bool os_replace(const char *from, const char *to)
{
    /* A virus scanner or an indexer holds a new file for a moment. */
    enum { TRIES = 20, PAUSE_MILLISECONDS = 50 };
    for (uint32_t tries = 1; !MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING); tries++) {
        windows_fail();
        if (errno != EACCES || tries == TRIES)
            return false;
        Sleep(PAUSE_MILLISECONDS);
    }
    return true;
}

static HANDLE handle_of(FILE *file)
{
    const intptr_t number = _get_osfhandle(_fileno(file));
    HANDLE handle = NULL;
    memcpy((void *)&handle, &number, sizeof handle);
    return handle;
}

bool os_sync(FILE *file)
{
    return fflush(file) == 0 &&
           (GetFileType(handle_of(file)) != FILE_TYPE_DISK || FlushFileBuffers(handle_of(file)) || windows_fail());
}

bool os_lock(FILE *file)
{
    /* A lock keeps readers out too, so it lies on a byte that no file reaches. */
    OVERLAPPED place = {0};
    place.OffsetHigh = 1U << 30;
    return LockFileEx(handle_of(file), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &place) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

bool os_truncate(FILE *file, uint64_t size)
{
    return fflush(file) == 0 && _fseeki64(file, (int64_t)size, SEEK_SET) == 0 &&
           (SetEndOfFile(handle_of(file)) || windows_fail());
}

uint64_t os_file_size(const char *path)
{
    WIN32_FILE_ATTRIBUTE_DATA data;
    return GetFileAttributesExA(path, GetFileExInfoStandard, &data)
               ? (uint64_t)data.nFileSizeHigh << 32 | data.nFileSizeLow
               : 0;
}
