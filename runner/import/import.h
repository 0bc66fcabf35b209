/*
 * What an import has gathered: the application's layouts and pipelines, the cases made so far, and all that was left
 * out.
 */
#ifndef VICT_RUNNER_IMPORT_IMPORT_H
#define VICT_RUNNER_IMPORT_IMPORT_H

#include "common/model/case.h"
#include "common/util/text.h"
#include "runner/import/id_map.h"

/* These keep the memory of an import small, however long its input is. */
enum { MAX_IMPORTED_CASES = 20000, MAX_IMPORTED_LAYOUTS = 16384, MAX_IMPORTED_PIPELINES = 1 << 18, MAX_NOTES = 200 };

/* The vertex input of one of the application's pipelines or libraries. Equal ones are kept once. */
struct app_pipeline {
    struct pipeline pipeline; /* its layout is one of the import's */
    enum later_stage stage;
    bool is_library;
    bool has_input;       /* a library may lack that part */
    const char *obstacle; /* why no draw with it can be imported, or NULL */
    /* These two do not tell pipelines apart. */
    bool is_drawn;
    uint64_t call;
};

struct imported_case {
    char *text;
    char *origin; /* which calls it came from, as comments */
    uint64_t draws;
    uint64_t pipelines; /* of a case for pipelines that no draw uses */
    uint32_t number;    /* in the order of their first sight */
};

/* Something that was left out, or that the application does wrong. */
struct import_note {
    char subject[160];
    char example[400];
    bool is_invalid;
    uint64_t count;
};

/* Starts zeroed. */
struct import {
    uint64_t enabled; /* the bits of CAPS_OPT_IN that the application's device has */
    uint64_t draw_count;
    uint32_t layout_count;
    struct layout **layouts;
    struct id_map layouts_by_hash;
    uint32_t pipeline_count;
    struct app_pipeline *pipelines;
    uint64_t *pipeline_uses; /* how many of the application's each stands for */
    struct id_map pipelines_by_hash;
    uint32_t case_count;
    struct imported_case *cases;
    struct id_map cases_by_hash;
    uint32_t note_count;
    struct import_note notes[MAX_NOTES];
};

/* Each returns an index, or NONE if the import has too many already. */
uint32_t import_add_layout(struct import *import, const struct layout *layout);
uint32_t import_add_pipeline(struct import *import, const struct app_pipeline *pipeline);
uint32_t import_add_case(struct import *import, const struct test_case *c, const char *origin);
/* Counts one more of the subject, and returns its note. The example is kept only for the first. */
struct import_note *import_note(struct import *import, const char *subject, const char *example, ...) PRINTF_LIKE(3);
void import_free(struct import *import);

#endif
