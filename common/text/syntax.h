/* The fields of a line, read and written as their rows say. */
#ifndef VICT_COMMON_TEXT_SYNTAX_H
#define VICT_COMMON_TEXT_SYNTAX_H

#include "common/model/field.h"
#include "common/text/codec.h"

/* A field that is left out keeps its value, and a reference becomes the part declared last, or NONE. */
void syntax_read(struct codec *codec, struct item item);
void syntax_write(struct text *out, struct item item);

/* The buffers of a bind: each field is a list. */
void syntax_read_lists(struct codec *codec, struct step *step);
void syntax_write_lists(struct text *out, const struct step *step);
/* The flag or choice that a word with no key sets, or NULL. */
const struct field *syntax_field_of_bare_word(const struct table *table, const char *word);

#endif
