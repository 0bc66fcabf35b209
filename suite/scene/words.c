#include "suite/scene/words.h"

const char *const sync_words[SYNC_COUNT] = {"barrier", "buffer_barrier", "barrier2", "event", "event2"};
const char *const source_words[FROM_COUNT] = {"shared_cache", "no_cache",    "reloaded_cache", "merged_cache",
                                              "probe",        "identifiers", "binaries",       "inline_code",
                                              "base",         "batch",       "base_in_batch"};
const char *const grouping_words[GROUPING_COUNT] = {
    "four", "input_with_vertex", "shaders_together", "input_at_link", "shaders_at_link", "nested", "all_but_output"};
const char *const stage_words[STAGE_COUNT] = {"vertex", "geometry", "tessellation"};
