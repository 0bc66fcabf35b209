#include <stdlib.h>
#include <string.h>

#include "runner/harness/baseline.h"
#include "runner/os.h"

/* Cuts the next comma-separated field off `*rest`, without spaces or a spreadsheet's quotes around it. */
static char *take_field(char **rest)
{
    char *field = *rest + strspn(*rest, " \"");
    char *end = field + strcspn(field, ",");
    *rest = *end ? end + 1 : end;
    while (end > field && (end[-1] == ' ' || end[-1] == '"'))
        end--;
    *end = '\0';
    return field;
}

static bool read_status(struct lines *lines, const char *word, enum status *status)
{
    if (status_find(word, status))
        return true;
    struct nearest nearest = {.word = word};
    for (enum status candidate = 0; candidate < STATUS_COUNT; candidate++)
        nearest_offer(&nearest, status_names[candidate]);
    return lines_fail(lines, NULL, "unknown status '%s'; did you mean %s?", word, nearest.best);
}

bool baseline_read(struct lines *lines, struct jobs *jobs)
{
    struct name_map seen = {0};
    struct strings names = {0};
    while (lines_next_content(lines)) {
        char *rest = lines->line;
        if (!rest[strspn(rest, ", ")])
            continue;
        const bool has_comma = strchr(rest, ',');
        const char *name = take_field(&rest);
        enum status status = STATUS_PASS;
        uint32_t found = 0;
        if (!has_comma || !*name)
            lines_fail(lines, NULL, "expected NAME,STATUS, such as vict.format.r8_unorm.sweep.static,Fail");
        else if (name_map_find(&seen, name, &found))
            lines_fail(lines, NULL, "'%s' is on line %u already", name, found);
        else if (read_status(lines, take_field(&rest), &status) && name_map_find(&jobs->by_name, name, &found))
            jobs->items[found].baseline = status;
        strings_add(&names, duplicate(name));
        name_map_add(&seen, names.items[names.count - 1], lines->number);
    }
    for (uint32_t i = 0; i < names.count; i++)
        free((void *)names.items[i]);
    free((void *)names.items);
    name_map_free(&seen);
    return !lines->failed;
}

/* Mesa gives its version only in driverInfo, and some drivers only in driverVersion. */
static void find_version(const struct device_identity *identity, char *version, size_t size)
{
    for (const char *at = identity->driver_info; *at; at++) {
        const size_t length = strspn(at, "0123456789.");
        if (*at != '.' && memchr(at, '.', length)) {
            print_to(version, size, "%.*s", (int)length, at);
            return;
        }
    }
    print_to(version, size, "%s", identity->driver_version);
}

void baseline_file_name(const struct device_identity *identity, const char *kind, char *name, size_t size)
{
    char driver[64];
    char version[32];
    print_to(driver, sizeof driver, "%s", *identity->driver ? identity->driver : identity->name);
    for (char *letter = driver; *letter; letter++)
        *letter = string_lower(*letter);
    driver[strspn(driver, "abcdefghijklmnopqrstuvwxyz0123456789")] = '\0';
    find_version(identity, version, sizeof version);
    print_to(name, size, "%s-%s-%s.txt", driver, version, kind);
}

bool baseline_find_shipped(const char *name, struct text *path)
{
    /* In the build directory, and once installed. */
    static const char *const folders[] = {"baselines", "../share/vict/baselines"};
    const char *program = os_executable_path();
    for (uint32_t i = 0; i < COUNT_OF(folders); i++) {
        text_clear(path);
        text_printf(path, "%.*s/%s/%s", (int)(strrchr(program, '/') - program), program, folders[i], name);
        if (os_exists(text_string(path)))
            return true;
    }
    return false;
}
