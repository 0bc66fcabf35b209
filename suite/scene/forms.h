/* The drawing commands as a table. */
#ifndef VICT_SUITE_SCENE_FORMS_H
#define VICT_SUITE_SCENE_FORMS_H

#include "suite/catalog/suite.h"

/* One way to issue a draw. */
struct form {
    const char *name;
    enum draw_command command;
    bool indexed;
    bool several; /* one command takes several records */
    bool shared_vertex_offset;
};

/* The first BASIC_FORMS need no feature. Names of cases depend on the order, so new forms go last. */
enum { FORM_DIRECT, FORM_INDEXED, BASIC_FORMS = 4, FORM_DGC = 11, FORM_COUNT = 13 };

extern const struct form forms[FORM_COUNT];
extern const char *const rate_words[RATE_COUNT];
extern const char *const topology_words[TOPOLOGY_COUNT];

/* VUID-VkGeneratedCommandsInfoEXT-indirectCommandsLayout-11079: a vertex-buffer token needs a dynamic stride. */
bool form_has_path(const struct form *form, enum path path);
/* Covers in pairs: true for one of the form's paths, which moves on with `turn`. */
bool form_takes_turn(const struct form *form, enum path path, uint32_t turn);
/* As scene_bind(), with the state that the form needs. */
void form_bind(struct scene *scene, const struct form *form);
/*
 * Draws the records in as few commands as the form allows, with the newest index list. One whose indices lie far apart
 * is cut into several. A generated draw takes binding 0 from its token.
 */
void form_draw(struct scene *scene, const struct form *form, const struct draw_args *records, uint32_t count);

/* Binds a pipeline whose strides are dynamic, and the vertex input if that is dynamic too. Not for PATH_STATIC. */
void bind_dynamic_stride_pipeline(struct scene *scene);
/* Binding 0 at vertex rate and binding 1 at instance rate, with their inputs and buffers. */
void describe_both_rates(struct scene *scene, uint64_t vertices, uint64_t instances);

/* The next path that the form has. */
enum path form_next_path(const struct form *form, uint32_t *turn);
/* A command of its own for the record, whatever its indices are. */
struct draw *form_draw_one(struct scene *scene, const struct form *form, struct draw_args record);

#endif
