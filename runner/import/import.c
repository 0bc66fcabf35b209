#include "runner/import/import.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"

static void hash_item(struct item item, void *user)
{
    uint64_t *hash = user;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));)
        *hash = hash_pair(*hash, field_counts(field, item) ? field_get(field, item) : NONE);
}

uint32_t import_add_layout(struct import *import, const struct layout *layout)
{
    uint64_t hash = layout->binding_count;
    items_of_layout(layout, hash_item, &hash);
    const uint32_t index = (uint32_t)id_map_get(&import->layouts_by_hash, hash | 1, NONE);
    if (index != NONE || import->layout_count == MAX_IMPORTED_LAYOUTS)
        return index;
    import->layouts = grow((void *)import->layouts, import->layout_count, sizeof(struct layout *));
    import->layouts[import->layout_count] = memcpy(allocate(1, sizeof *layout), layout, sizeof *layout);
    id_map_set(&import->layouts_by_hash, hash | 1, import->layout_count);
    return import->layout_count++;
}

uint32_t import_add_pipeline(struct import *import, const struct app_pipeline *pipeline)
{
    uint64_t hash = hash_pair(hash_string(pipeline->obstacle ? pipeline->obstacle : ""),
                              pipeline->stage * 4U + pipeline->is_library * 2U + pipeline->has_input);
    hash_item(item_of(&pipeline_table, &pipeline->pipeline, NULL), &hash);
    uint32_t index = (uint32_t)id_map_get(&import->pipelines_by_hash, hash | 1, NONE);
    if (index == NONE && import->pipeline_count < MAX_IMPORTED_PIPELINES) {
        index = import->pipeline_count++;
        import->pipelines = grow(import->pipelines, index, sizeof *pipeline);
        import->pipeline_uses = grow(import->pipeline_uses, index, sizeof *import->pipeline_uses);
        import->pipelines[index] = *pipeline;
        import->pipeline_uses[index] = 0;
        id_map_set(&import->pipelines_by_hash, hash | 1, index);
    }
    if (index != NONE)
        import->pipeline_uses[index]++;
    return index;
}

uint32_t import_add_case(struct import *import, const struct test_case *c, const char *origin)
{
    struct text text = {0};
    case_write(c, &text);
    const uint64_t hash = hash_string(text.bytes) | 1;
    uint32_t index = (uint32_t)id_map_get(&import->cases_by_hash, hash, NONE);
    if (index == NONE && import->case_count < MAX_IMPORTED_CASES) {
        index = import->case_count++;
        import->cases = grow(import->cases, index, sizeof *import->cases);
        import->cases[index] = (struct imported_case){duplicate(text.bytes), duplicate(origin), .number = index};
        id_map_set(&import->cases_by_hash, hash, index);
    }
    text_free(&text);
    return index;
}

struct import_note *import_note(struct import *import, const char *subject, const char *example, ...)
{
    char printable[sizeof import->notes->subject];
    char text[sizeof import->notes->example];
    string_copy_printable(printable, sizeof printable, subject);
    struct import_note *note = import->notes;
    while (note < import->notes + import->note_count && strcmp(note->subject, printable) != 0 &&
           note < import->notes + MAX_NOTES - 1)
        note++;
    if (!note->count++) {
        va_list arguments;
        va_start(arguments, example);
        (void)vsnprintf(text, sizeof text, example, arguments);
        va_end(arguments);
        string_copy_printable(note->example, sizeof note->example, text);
        print_to(note->subject, sizeof note->subject, "%s",
                 ++import->note_count == MAX_NOTES ? "things of other kinds" : printable);
    }
    return note;
}

void import_free(struct import *import)
{
    for (uint32_t i = 0; i < import->layout_count; i++)
        free(import->layouts[i]);
    for (uint32_t i = 0; i < import->case_count; i++) {
        free(import->cases[i].text);
        free(import->cases[i].origin);
    }
    free((void *)import->layouts);
    free(import->pipelines);
    free(import->pipeline_uses);
    free(import->cases);
    id_map_free(&import->layouts_by_hash);
    id_map_free(&import->pipelines_by_hash);
    id_map_free(&import->cases_by_hash);
}
