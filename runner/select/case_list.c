#include "runner/select/case_list.h"
#include "runner/files.h"
#include "runner/os.h"

#include <stdlib.h>
#include <string.h>

struct included {
    struct lines lines;
    struct text path;
};

/* The path is relative to the file that names it. */
static struct included *open_include(struct lines *parent)
{
    struct included *file = allocate(1, sizeof *file);
    const bool is_absolute =
        strchr(os_separators, *parent->line) || (strchr(os_separators, ':') && parent->line[1] == ':');
    struct text error = {0};
    if (!is_absolute)
        text_append_bytes(&file->path, parent->path, (size_t)(files_base_name(parent->path) - parent->path));
    text_append(&file->path, parent->line);
    if (!lines_open(&file->lines, text_string(&file->path), &error))
        lines_fail(parent, NULL, "%s", text_string(&error));
    file->lines.error = parent->error;
    text_free(&error);
    return file;
}

bool list_read_lines(struct lines *lines, bool (*read_line)(struct lines *lines, void *user), void *user)
{
    struct included *stack[MAX_INCLUDE_DEPTH];
    uint32_t depth = 0;
    uint32_t includes = 0;
    for (bool good = true;;) {
        struct lines *current = depth ? &stack[depth - 1]->lines : lines;
        if (!good || !lines_next_content(current)) {
            if (!depth)
                return good && !lines->failed;
            good &= lines_close(current);
            text_free(&stack[--depth]->path);
            free(stack[depth]);
            lines->failed |= !good;
        } else if (!string_ends_with(current->line, ".txt") || strstr(current->line, "://")) {
            good = read_line(current, user);
        } else if (depth == MAX_INCLUDE_DEPTH || ++includes > MAX_INCLUDES) {
            good = lines_fail(current, NULL, "the limit is %d includes, %d deep; does a file include itself?",
                              MAX_INCLUDES, MAX_INCLUDE_DEPTH);
        } else {
            stack[depth++] = open_include(current);
            good = !current->failed;
        }
    }
}

struct visit {
    case_list_visitor *function;
    void *user;
};

static bool read_name(struct lines *lines, void *user)
{
    const struct visit *visit = user;
    char *name = lines->line + (string_starts_with(lines->line, "TEST: ") ? strlen("TEST: ") : 0);
    if (string_starts_with(name, "GROUP: "))
        return true;
    name += *name == '"';
    name[strcspn(name, ",\"")] = '\0';
    lines_cut_comment(name);
    if (!*name)
        return lines_fail(lines, NULL, "the line has no case name");
    visit->function(name, lines, visit->user);
    return true;
}

/* {a{b,c{d}}} stands for a.b and a.c.d. The reader hands it over piece by piece, each ending in one of {,}. */
static bool read_trie(struct lines *lines, const struct visit *visit)
{
    struct text name = {0};
    size_t lengths[64] = {0}; /* of the name at each open brace */
    uint32_t depth = 0;
    char before = '\0';
    lines->also_ends_after = "{,}";
    while (lines_next_content(lines)) {
        const size_t length = strlen(lines->line) - 1;
        const char mark = lines->line[length];
        const bool named = length > 0;
        const bool wants_name = before == '{' || before == ',';
        if (!strchr("{,}", mark) || named != wants_name || (before == '}' && (mark == '{' || !depth)) ||
            (mark == '{' && depth == COUNT_OF(lengths))) {
            lines_fail(lines, NULL, "the trie is malformed or over %u levels deep, at '%s'", COUNT_OF(lengths),
                       lines->line);
            break;
        }
        name.length = depth ? lengths[depth - 1] : 0;
        text_printf(&name, "%s%.*s", name.length ? "." : "", (int)length, lines->line);
        if (mark == '{')
            lengths[depth++] = name.length;
        else if (named)
            visit->function(text_string(&name), lines, visit->user);
        depth -= mark == '}';
        before = mark;
    }
    text_free(&name);
    return !lines->failed && (!depth || lines_fail(lines, NULL, "a { of the trie is not closed"));
}

bool case_list_read(struct lines *lines, case_list_visitor *visit, void *user)
{
    struct visit bound = {visit, user};
    return lines_peek(lines) == '{' ? read_trie(lines, &bound) : list_read_lines(lines, read_name, &bound);
}
