#include "runner/import/importer.h"

#include <inttypes.h>
#include <stdlib.h>

/* Libraries may be linked into libraries. */
enum { LINK_ROUNDS = 4 };

static void take_archived(struct importer *importer, const struct record *record)
{
    json_t *info = record->kind == RECORD_PIPELINE ? values_parse(record->json, record->length) : NULL;
    if (!info || importer->archived_count == MAX_IMPORTED_PIPELINES * 2) {
        import_note(&importer->import, info ? "pipelines past the limit of 524,288" : "pipelines that cannot be read",
                    "line %" PRIu64, record->line);
    } else {
        importer->archived = grow(importer->archived, importer->archived_count, sizeof *importer->archived);
        struct read_pipeline *read = &importer->archived[importer->archived_count++];
        pipelines_read(&importer->import, info, read);
        read->own.call = strtoull(record->key, NULL, 16);
    }
    json_decref(info);
}

static void take_record(const struct record *record, void *user)
{
    struct importer *importer = user;
    if (importer->records.is_fossilize && record->kind != RECORD_CALL)
        take_archived(importer, record);
    else
        gfxr_take(&importer->gfxr, record);
}

void importer_start(struct importer *importer)
{
    *importer =
        (struct importer){.draws = {&importer->import}, .gfxr = {&importer->draws}, .records = {take_record, importer}};
}

void importer_feed(struct importer *importer, const uint8_t *bytes, size_t size)
{
    records_feed(&importer->records, bytes, size);
}

bool importer_end_file(struct importer *importer)
{
    const bool is_whole = records_finish(&importer->records);
    importer->is_archive |= importer->records.is_fossilize;
    importer->records = (struct records){take_record, importer};
    return is_whole;
}

static bool has_its_libraries(const struct read_pipeline *read, const struct id_map *linked)
{
    for (uint32_t i = 0; i < read->library_count; i++)
        if (id_map_get(linked, read->libraries[i], NONE) == NONE)
            return false;
    return true;
}

static void link_archive(struct importer *importer)
{
    struct id_map linked = {0};
    for (uint32_t round = 0; round < LINK_ROUNDS; round++) {
        uint32_t left = 0;
        for (const struct read_pipeline *read = importer->archived;
             read < importer->archived + importer->archived_count; read++) {
            if (round + 1 < LINK_ROUNDS && !has_its_libraries(read, &linked))
                importer->archived[left++] = *read;
            else if (id_map_get(&linked, read->own.call, NONE) == NONE)
                id_map_set(&linked, read->own.call, pipelines_link(&importer->import, *read, &linked));
        }
        importer->archived_count = left;
    }
    id_map_free(&linked);
}

static int by_frequency(const void *a, const void *b)
{
    const struct imported_case *first = a;
    const struct imported_case *second = b;
    if (first->draws != second->draws)
        return first->draws < second->draws ? 1 : -1;
    if (first->pipelines != second->pipelines)
        return first->pipelines < second->pipelines ? 1 : -1;
    return (first->number > second->number) - (first->number < second->number);
}

void importer_finish(struct importer *importer)
{
    struct import *import = &importer->import;
    if (importer->archived)
        link_archive(importer);
    draws_add_plain(&importer->draws, importer->is_archive);
    if (import->cases)
        qsort(import->cases, import->case_count, sizeof *import->cases, by_frequency);
}

void importer_free(struct importer *importer)
{
    records_finish(&importer->records);
    gfxr_free(&importer->gfxr);
    draws_free(&importer->draws);
    import_free(&importer->import);
    free(importer->archived);
}
