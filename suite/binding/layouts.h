/* What the files of the binding family build their cases from. */
#ifndef VICT_SUITE_BINDING_LAYOUTS_H
#define VICT_SUITE_BINDING_LAYOUTS_H

#include "suite/catalog/suite.h"

enum {
    VERTICES = 5,
    INSTANCES = 3,
    ELEMENTS = 8, /* that the two draws reach */
    PORTABLE_BINDINGS = 8,
    REQUIRED_COUNT = 16, /* of attributes, and of bindings without the portability subset */
    NAMED_COUNT = 32,    /* numbers and counts up to here have a case each; the rest depend on the device */
};

enum rates { ALL_VERTEX, ALL_INSTANCE, ODD_INSTANCE, EVEN_INSTANCE, RATES_COUNT };
enum order { ASCENDING, DESCENDING, SHUFFLED, ORDER_COUNT };
enum scale { PORTABLE, REQUIRED, MAXIMUM, SCALE_COUNT };

extern const char *const rates_names[RATES_COUNT];
extern const char *const order_names[ORDER_COUNT];
extern const char *const scale_names[SCALE_COUNT];

uint32_t bindings_at(const struct scene *scene, enum scale scale);
uint32_t attributes_at(const struct scene *scene, enum scale scale);
enum rate rates_at(enum rates rates, uint32_t position);
/* Mixed rates that swap from one path to the next. */
enum rates alternating_rates(const struct scene *scene);
/* Writes the numbers below `count`. */
void arrange_numbers(uint32_t *items, uint32_t count, enum order order, struct rng *rng);
/* No two bindings share a stride or a bind offset, so one that borrows from another reads other data. */
void add_distinct_binding(struct scene *scene, uint32_t number, enum rate rate);
/* Seven formats, so that locations a power of two apart differ. */
enum format_id varied_format(uint32_t location);
void add_varied_attribute(struct scene *scene, uint32_t location, uint32_t binding);
/* Numbers from 0, with the attributes dealt out in turn. If those are too few, the last bindings get them. */
void add_dense_layout(struct scene *scene, uint32_t bindings, uint32_t attributes, enum rates rates);
/* One for each binding, unless the device reports fewer attributes than bindings. */
uint32_t attributes_for(const struct scene *scene, uint32_t bindings);
void add_near_and_far_draws(struct test_case *c);
void bind_and_draw(struct scene *scene);
/* Leaves the scene empty but for its buffers, which suit any smaller layout. */
void draw_and_clear(struct scene *scene);
/* For cases that bind their buffers in a way of their own. */
void bind_all_but_buffers(struct scene *scene);
/* Binds `count` of the scene's buffers, described or not. */
void bind_range(struct scene *scene, enum bind_command command, uint32_t first, uint32_t count);

#endif
