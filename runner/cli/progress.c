#include "runner/cli/progress.h"

#include <string.h>

#include "runner/cli/console.h"
#include "runner/cli/options.h"
#include "runner/os.h"
#include "runner/report/summary.h"

enum { DETAILED_FAILURES = 10, LOG_SECONDS = 15, WIDEST_BAR = 40, MAX_STATE = 96 };

#define BAR_SECONDS 0.1

struct progress progress_start(uint32_t total, uint32_t done, double budget, bool verbose)
{
    const double now = os_seconds();
    const uint32_t width = os_terminal_width();
    return (struct progress){.total = total,
                             .done = done,
                             .done_at_start = done,
                             .verbose = verbose,
                             .color = console_has_color(),
                             .width = width,
                             .budget = budget,
                             .start = now,
                             .last_shown = width ? 0 : now};
}

/* Spaces rather than an escape sequence, so that it works on any terminal. */
void progress_finish(struct progress *progress)
{
    if (progress->bar_shown)
        console_print("\r%*s\r", (int)progress->width - 1, "");
    progress->bar_shown = false;
}

void progress_show_share(struct progress *progress, double share, const char *state)
{
    const double now = os_seconds();
    if (now - progress->last_shown <= (progress->width ? BAR_SECONDS : (double)LOG_SECONDS))
        return;
    progress->last_shown = now;
    if (!progress->width) {
        console_print("%s\n", state);
        return;
    }
    const size_t room = progress->width > strlen(state) + 4 ? MIN(progress->width - strlen(state) - 4, WIDEST_BAR) : 0;
    char line[WIDEST_BAR + MAX_STATE + 4] = "[";
    for (size_t i = 0; i < room; i++)
        line[i + 1] = (double)(i + 1) <= (double)room * share ? '#' : '.';
    print_to(line + room + 1, sizeof line - room - 1, "] %s", state);
    console_print("\r%-*.*s", (int)progress->width - 1, (int)progress->width - 1, line);
    progress->bar_shown = true;
    console_flush();
}

static void show(struct progress *progress, double now)
{
    char state[MAX_STATE];
    const uint32_t timed = MAX(progress->done - progress->done_at_start, 1);
    const double spent = now - progress->start;
    const double needed = spent / timed * (progress->total - progress->done);
    const uint32_t left = (uint32_t)(progress->budget > 0 ? MIN(needed, MAX(progress->budget - spent, 0)) : needed);
    const double share =
        MAX((double)progress->done / progress->total, progress->budget > 0 ? spent / progress->budget : 0);
    print_to(state, sizeof state, "%u/%u, %u %s, %u:%02u left", progress->done, progress->total, progress->unexpected,
             progress->holds_failures ? "to examine" : "unexpected", left / 60, left % 60);
    progress_show_share(progress, share, state);
}

static void print_entry(struct progress *progress, const struct entry *entry)
{
    struct text out = {0};
    progress_finish(progress);
    summary_entry(entry, progress->verbose || progress->unexpected <= DETAILED_FAILURES, progress->color, &out);
    if (!progress->verbose && progress->unexpected == DETAILED_FAILURES + 1)
        text_append(&out, "    (from here on without details; --verbose or --output DIR has them all)\n");
    console_write(&out);
}

void progress_print_held(struct progress *progress, const struct run_log *log)
{
    progress->unexpected = 0;
    for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        progress->unexpected += status_is_unexpected(entry->status);
        if (status_is_unexpected(entry->status))
            print_entry(progress, entry);
    }
}

void progress_update(const struct entry *entry, void *user)
{
    struct progress *progress = user;
    const bool is_unexpected = entry && status_is_unexpected(entry->status);
    progress->done += entry != NULL;
    progress->unexpected += is_unexpected;
    if (is_unexpected ? !progress->holds_failures : entry && (entry->status == STATUS_FLAKE || progress->verbose))
        print_entry(progress, entry);
    show(progress, os_seconds());
    console_flush();
}
