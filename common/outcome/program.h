#ifndef VICT_COMMON_OUTCOME_PROGRAM_H
#define VICT_COMMON_OUTCOME_PROGRAM_H

#include "common/util/text.h"

/* The pieces of a C program that repeats a case. They arrive one by one, so that a crash loses none. */
enum program_part {
    PROGRAM_DATA,
    PROGRAM_CALLS,
    PROGRAM_CHECKS, /* the tables of what must come back */
    PROGRAM_PART_COUNT
};

struct program_sink {
    void (*take)(enum program_part part, const char *text, void *user);
    void *user;
};

/* Starts zeroed. */
struct program {
    struct text parts[PROGRAM_PART_COUNT];
};

#endif
