/* Walks over the items of a case, for whatever treats all fields alike. */
#ifndef VICT_COMMON_MODEL_ITEMS_H
#define VICT_COMMON_MODEL_ITEMS_H

#include "common/model/field.h"

typedef void item_visitor(struct item item, void *user);

void items_of_shader(const struct shader *shader, item_visitor *visit, void *user);
void items_of_layout(const struct layout *layout, item_visitor *visit, void *user);
/* The step, and its buffers or records. */
void items_of_step(const struct step *step, item_visitor *visit, void *user);
/* The steps come first, and each part after those that refer to it. */
void items_of_case(const struct test_case *c, item_visitor *visit, void *user);

/* One field of one item. */
struct slot {
    const struct field *field;
    struct item item;
};

/* The fields that apply to the case's items, and that `wanted` accepts. Release them with free(). */
struct slot *slots_of_case(const struct test_case *c, bool (*wanted)(struct slot slot), uint32_t *count);

#endif
