/* A sample is a pipeline, a draw or two neighbouring inputs, with some of their switches set. */
#ifndef VICT_SUITE_PAIRS_SAMPLES_H
#define VICT_SUITE_PAIRS_SAMPLES_H

#include "common/model/field.h"
#include "common/model/step_rows.h"
#include "suite/scene/scene.h"

enum subject { OF_PIPELINE, OF_DRAW, OF_INPUT, OF_NEIGHBOUR };

/* A flag that is on, or a choice that is not the default. */
struct option {
    enum subject subject;
    const struct field *field;
    uint32_t value;
};

enum { MAX_OPTIONS = 128 };

struct options_of_sample {
    uint32_t count;
    struct option items[MAX_OPTIONS];
};

struct sample {
    struct pipeline pipeline;
    struct step draw;
    struct input inputs[2];
};

/* A plain one, whose draw has this command. */
struct sample sample_start(const struct step_row *draw);
/* Appends those that the subject of such a sample has, from its table of fields. */
void sample_find_options(const struct sample *sample, enum subject subject, struct options_of_sample *options);
void sample_set(struct sample *sample, const struct option *option);

/* Appends samples to a case. */
struct sampler {
    struct scene *scene;
    struct state state;
    uint32_t inputs; /* that wait for their draw */
};

struct sampler sampler_open(struct scene *scene);
/* Fills in what the sample's switches rest on, and records only the state that the draw lacks. */
void sampler_add(struct sampler *sampler, struct sample sample, enum subject subject);
void sampler_close(struct sampler *sampler);

#endif
