/* The fields of a case's options and parts. */
#ifndef VICT_COMMON_MODEL_PART_ROWS_H
#define VICT_COMMON_MODEL_PART_ROWS_H

#include "common/model/field.h"

extern const struct table options_table, shader_table, input_table, binding_table, attribute_table, pipeline_table,
    buffer_table, fill_table, index_list_table;

extern const struct choice topology_choices[TOPOLOGY_COUNT + 1];

/* The array of one kind of part in a case. */
struct part_row {
    const char *noun;
    const char *plural;
    struct member count;
    struct member first;
    uint32_t limit;
};

extern const struct part_row part_rows[PART_COUNT];

void *part_at(struct test_case *c, enum part part, uint32_t index);

const char *readback_name(enum readback readback);
/* In any letter case; READBACK_COUNT if there is none of that name. */
enum readback readback_find(const char *name);

/* What the rows of these choices say about them. */
bool memory_is_mapped(enum memory_kind kind);
bool memory_is_sparse(enum memory_kind kind);
bool memory_allows_any_usage(enum memory_kind kind);
bool creation_suits(enum creation creation, bool is_object);
bool source_suits_libraries(enum pipeline_source source);
bool load_copies_variable(enum load_form load);

#endif
