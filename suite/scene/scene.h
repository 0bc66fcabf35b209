/*
 * What a family builds its cases with. A scene is one shader, layout and set of buffers; the functions here turn it
 * into the steps that a path needs. For a sequence, copy the scene, change the copy, and bind that.
 */
#ifndef VICT_SUITE_SCENE_SCENE_H
#define VICT_SUITE_SCENE_SCENE_H

#include "common/model/case.h"
#include "common/model/draw_state.h"
#include "common/util/hash.h"

/* In place of a buffer's index: scene_allocate() will make one. */
#define UNALLOCATED (NONE - 1)

struct scene {
    const struct profile *profile;
    bool *asked_for_limit;
    struct test_case *c;
    enum path path; /* of the case's name; a PATH_MIXED case sets it anew for each draw */
    struct draw_state
        next; /* what the next draw is to see. scene_pipeline() adds what the path needs to its pipeline */
};

/* The device's own limit, within what a case can hold: 64 slots, and distances of 2^24. Asking gives the case the tag
 * `maximum`. */
uint32_t scene_limit(const struct scene *scene, enum limit limit);
/* Rounds a stride up to what the device accepts, which changes it only on a portability device. */
uint32_t scene_stride(const struct scene *scene, uint32_t bytes);
/* One of `count` variants, fixed by the case's name and `choice`. It spreads variants over cases at no cost. */
uint32_t scene_variant(const struct scene *scene, const char *choice, uint32_t count);
/* Seeded by the case's name. */
struct rng scene_rng(const struct scene *scene);

/* The returned pointers are for changing fields in place. */
struct binding *scene_binding(struct scene *scene, uint32_t number, uint32_t stride, enum rate rate);
struct binding *scene_divided_binding(struct scene *scene, uint32_t number, uint32_t stride, uint32_t divisor);
struct attribute *scene_attribute(struct scene *scene, uint32_t location, uint32_t binding, enum format_id format,
                                  uint32_t offset);
/* Puts the attribute after those of its binding, aligned, and widens the stride to hold it. */
struct attribute *scene_append(struct scene *scene, uint32_t location, uint32_t binding, enum format_id format);
struct input *scene_input(struct scene *scene, struct input input);
/* Gives every attribute an input that reads all it can: four components, or those of a 64-bit format. */
void scene_read_all(struct scene *scene);
/* The same with just the components that each format stores, where default ones tell nothing and cost time. */
void scene_read_stored(struct scene *scene);

/* Locations from 0, each read as stored, and dealt out to bindings from 0 that alternate in rate. */
void scene_add_dense(struct scene *scene, uint32_t attributes, uint32_t bindings);

/*
 * Makes a buffer for each binding that is UNALLOCATED: its offset, then room for these elements, then some spare bytes.
 * `instance_elements` counts elements, after the divisor.
 */
void scene_allocate(struct scene *scene, uint64_t vertex_elements, uint64_t instance_elements);
/* Writes a pattern into the first `count` elements of the attribute at `location`, once its buffer is allocated. */
void scene_fill(struct scene *scene, uint32_t location, enum fill_kind kind, uint32_t first, uint32_t count);

/* The pipeline for the scene's path. State that the driver must ignore is misleading or absent. */
struct pipeline scene_pipeline(struct scene *scene);
/* The same, but a library takes the dynamic state of the path `library_state`. */
struct pipeline scene_pipeline_with_state(struct scene *scene, enum path library_state);
/* One bind command for each run of consecutive binding numbers. A sized buffer turns BIND_1 into BIND_2. */
void scene_bind_buffers(struct scene *scene, enum bind_command command, bool with_strides);
/* All that a draw needs on the scene's path: pipeline, vertex input, and buffers before or after the pipeline. */
void scene_bind(struct scene *scene);
/* Allocates, binds and draws, from vertex 0 and instance 0. */
void scene_run(struct scene *scene, uint32_t vertices, uint32_t instances);

/* Single steps. */
void add_pipeline(struct test_case *c, struct pipeline pipeline);
void add_set_input(struct test_case *c, const struct layout *layout);
void add_bind(struct test_case *c, enum bind_command command, uint32_t binding, struct bound_buffer buffer);
/* Binds a new index list of these runs, and returns it. */
struct index_list *add_indices(struct test_case *c, uint32_t bits, const struct index_run *runs, uint32_t run_count);
/* A direct draw, until the caller changes it. */
struct draw *add_draw(struct test_case *c, struct draw_args record);
void add_record(struct draw *draw, struct draw_args record);

#endif
