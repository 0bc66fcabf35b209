/* The fields of each line of a case file. See case_fields.h: one function serves for reading and for writing. */
#ifndef VICT_COMMON_CASE_SYNTAX_H
#define VICT_COMMON_CASE_SYNTAX_H

#include "common/case_fields.h"

/* A step's first word says what kind it is, and for a bind, draw or copy, which one. */
struct step_word {
    const char *word;
    enum step_kind kind;
    uint32_t command;
    bool indexed;
};

extern const struct step_word step_words[];
extern const uint32_t step_word_count;

const char *syntax_step_word(const struct test_case *c, const struct step *step);
void syntax_start_step(const struct step_word *word, struct step *step);

void syntax_options(struct codec *codec, enum readback *readback, bool *dynamic_rendering);
void syntax_shader(struct codec *codec, struct shader *shader);
void syntax_input(struct codec *codec, struct input *input);
void syntax_binding(struct codec *codec, struct binding *binding);
void syntax_attribute(struct codec *codec, struct attribute *attribute);
void syntax_pipeline(struct codec *codec, struct pipeline *pipeline);
void syntax_buffer(struct codec *codec, struct buffer *buffer);
void syntax_fill(struct codec *codec, struct fill *fill);
void syntax_index_list(struct codec *codec, struct index_list *list);
/* One word of a `values` line: N, FIRST..LAST, FIRST..LAST:STEP or N*COUNT. */
void syntax_index_run(struct codec *codec, const struct index_list *list, struct index_run *run);
/* A direct draw has its one record on its own line; the others have `record` lines below. */
void syntax_step(struct codec *codec, struct step *step);
void syntax_record(struct codec *codec, const struct draw *draw, struct draw_record *record);

#endif
