/* One import, from the bytes of its files to its cases. */
#ifndef VICT_RUNNER_IMPORT_IMPORTER_H
#define VICT_RUNNER_IMPORT_IMPORTER_H

#include "runner/import/gfxr.h"
#include "runner/import/pipelines.h"

/* It must not move once it is started. */
struct importer {
    struct import import;
    struct draws draws;
    struct gfxr_reader gfxr;
    struct records records;
    bool is_archive;
    /* A pipeline of an archive may come before its libraries, so all wait for the end. */
    uint32_t archived_count;
    struct read_pipeline *archived;
};

void importer_start(struct importer *importer);
/* Every block of a file but its last must have an even size. */
void importer_feed(struct importer *importer, const uint8_t *bytes, size_t size);
/* Returns false if the file was cut short. */
bool importer_end_file(struct importer *importer);
/* Puts the most frequent cases first. */
void importer_finish(struct importer *importer);
void importer_free(struct importer *importer);

#endif
