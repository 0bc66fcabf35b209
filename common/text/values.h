/* The values that have a form of their own. */
#ifndef VICT_COMMON_TEXT_VALUES_H
#define VICT_COMMON_TEXT_VALUES_H

#include "common/text/codec.h"

/* A GLSL type, such as mat2x3[2]. Reading one clears the rest of the input. */
void read_shape(struct codec *codec, char *text, struct input *input);
void write_shape(struct text *out, const struct input *input);

void read_bytes(struct codec *codec, const char *hex, struct fill *fill);
void write_bytes(struct text *out, const struct fill *fill);

/* One word of a `values` line: N, FIRST..LAST, FIRST..LAST:STEP or N*COUNT. */
void read_index_run(struct codec *codec, const struct index_list *list, struct index_run *run);
void write_index_run(struct text *out, const struct index_run *run);

#endif
