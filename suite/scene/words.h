/* The parts of case names that several families share. */
#ifndef VICT_SUITE_SCENE_WORDS_H
#define VICT_SUITE_SCENE_WORDS_H

#include "common/model/case.h"

/* The sync family has the other kinds. */
enum { SYNC_WORD_COUNT = SYNC_EVENT_2 + 1 };

extern const char *const sync_words[SYNC_WORD_COUNT];
extern const char *const source_words[FROM_COUNT];
extern const char *const grouping_words[GROUPING_COUNT];
extern const char *const stage_words[STAGE_COUNT];

#endif
