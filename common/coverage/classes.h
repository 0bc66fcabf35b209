/* Sorts formats and numbers into the classes that drivers tell apart. */
#ifndef VICT_COMMON_COVERAGE_CLASSES_H
#define VICT_COMMON_COVERAGE_CLASSES_H

#include "common/coverage/factors.h"

/* FV_NONE for a format that belongs to no class, such as an optional member of a mandatory one. */
enum factor_value class_of_format(enum format_id id);
/* Each sets the factor values that follow from its arguments alone. */
void classify_format(struct factors *factors, enum format_id format);
void classify_address(struct factors *factors, enum format_id format, uint64_t start, uint32_t offset, uint32_t stride);
/* `top` is one more than the highest channel that is loaded. */
void classify_input(struct factors *factors, enum format_id format, const struct input *input, uint32_t top);

#endif
