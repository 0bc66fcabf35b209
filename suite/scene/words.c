#include "suite/scene/words.h"

const char *const sync_words[SYNC_WORD_COUNT] = {[SYNC_BARRIER] = "barrier",
                                                 [SYNC_BUFFER_BARRIER] = "buffer_barrier",
                                                 [SYNC_BARRIER_2] = "barrier2",
                                                 [SYNC_EVENT] = "event",
                                                 [SYNC_EVENT_2] = "event2"};
const char *const source_words[FROM_COUNT] = {[FROM_SHARED_CACHE] = "shared_cache",
                                              [FROM_NO_CACHE] = "no_cache",
                                              [FROM_RELOADED_CACHE] = "reloaded_cache",
                                              [FROM_MERGED_CACHE] = "merged_cache",
                                              [FROM_PROBE] = "probe",
                                              [FROM_IDENTIFIERS] = "identifiers",
                                              [FROM_BINARIES] = "binaries",
                                              [FROM_INLINE_CODE] = "inline_code",
                                              [FROM_BASE] = "base",
                                              [FROM_BATCH] = "batch",
                                              [FROM_BASE_IN_BATCH] = "base_in_batch"};
const char *const grouping_words[GROUPING_COUNT] = {[GROUPING_FOUR] = "four",
                                                    [GROUPING_INPUT_WITH_VERTEX] = "input_with_vertex",
                                                    [GROUPING_SHADERS_TOGETHER] = "shaders_together",
                                                    [GROUPING_INPUT_AT_LINK] = "input_at_link",
                                                    [GROUPING_SHADERS_AT_LINK] = "shaders_at_link",
                                                    [GROUPING_NESTED] = "nested",
                                                    [GROUPING_ALL_BUT_OUTPUT] = "all_but_output"};
const char *const stage_words[STAGE_COUNT] = {
    [STAGE_NONE] = "vertex", [STAGE_GEOMETRY] = "geometry", [STAGE_TESSELLATION] = "tessellation"};
