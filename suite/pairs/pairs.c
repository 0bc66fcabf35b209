/*
 * Any two switches of a pipeline, of a draw, or of an input and its neighbour meet in a case. The switches come from
 * the tables of fields, so a new field joins in by itself. A case takes only the partners that the device has, since
 * one that it lacks would cost it all the others.
 */
#include <ctype.h>
#include <stdlib.h>

#include "common/model/needs.h"
#include "common/validate/validate.h"
#include "suite/catalog/families.h"
#include "suite/pairs/samples.h"

enum { CHANGE_GROUPS = 4 };

struct pairing {
    struct sampler sampler;
    enum subject subject;
    const struct options_of_sample *options;
    struct sample plain;
    struct scene probe;
};

static bool is_valid(struct pairing *pairing, const struct sample *sample)
{
    struct violation violation;
    case_reset(pairing->probe.c, "");
    struct sampler sampler = sampler_open(&pairing->probe);
    sampler_add(&sampler, *sample, pairing->subject);
    sampler_close(&sampler);
    return case_validate(pairing->probe.c, &violation);
}

static bool can_run(struct pairing *pairing, const struct sample *sample)
{
    struct needs needs;
    char reason[256];
    if (!is_valid(pairing, sample))
        return false;
    needs_derive(pairing->probe.c, &needs);
    return needs_check(&needs, pairing->sampler.scene->profile, reason, sizeof reason) == SUPPORTED;
}

static bool share_field(const struct option *a, const struct option *b)
{
    return a->subject == b->subject && a->field == b->field;
}

/* Packs as many of the partners that are left as it can into one sample. False if none is left. */
static bool pack(struct pairing *pairing, struct sample *sample, bool *is_left)
{
    const struct option *options = pairing->options->items;
    const struct option *last = NULL;
    for (uint32_t i = 0; i < pairing->options->count; i++) {
        if (!is_left[i] || (last && share_field(last, &options[i])))
            continue;
        struct sample with = *sample;
        sample_set(&with, &options[i]);
        const bool fits = can_run(pairing, &with);
        /* One that does not fit as the first partner fits in no sample. */
        is_left[i] = !fits && last;
        last = fits ? &options[i] : last;
        *sample = fits ? with : *sample;
    }
    return last != NULL;
}

/* The option meets each of a later field. */
static void meet_partners(struct pairing *pairing, uint32_t index)
{
    const struct option *option = &pairing->options->items[index];
    struct sample own = pairing->plain;
    bool is_left[MAX_OPTIONS] = {false};
    for (uint32_t i = index; i < pairing->options->count; i++)
        is_left[i] = !share_field(option, &pairing->options->items[i]);
    sample_set(&own, option);
    for (struct sample sample = own; pack(pairing, &sample, is_left); sample = own)
        sampler_add(&pairing->sampler, sample, pairing->subject);
    if (pairing->subject == OF_DRAW ? can_run(pairing, &own) : is_valid(pairing, &own))
        sampler_add(&pairing->sampler, own, pairing->subject);
}

/* Each pipeline of two groups follows each of the other group, and comes before it. */
static void change_between(struct pairing *pairing, uint32_t first_group, uint32_t second_group)
{
    struct sample *samples = allocate(pairing->options->count, sizeof *samples);
    bool is_in[MAX_OPTIONS] = {false};
    for (uint32_t i = 0; i < pairing->options->count; i++) {
        samples[i] = pairing->plain;
        sample_set(&samples[i], &pairing->options->items[i]);
        is_in[i] =
            (i % CHANGE_GROUPS == first_group || i % CHANGE_GROUPS == second_group) && can_run(pairing, &samples[i]);
    }
    for (uint32_t a = first_group; a < pairing->options->count; a += CHANGE_GROUPS) {
        for (uint32_t b = first_group == second_group ? a + CHANGE_GROUPS : second_group;
             is_in[a] && b < pairing->options->count; b += CHANGE_GROUPS) {
            for (uint32_t side = 0; is_in[b] && side < 2; side++)
                sampler_add(&pairing->sampler, samples[side ? b : a], OF_PIPELINE);
        }
        if (is_in[a])
            sampler_add(&pairing->sampler, samples[a], OF_PIPELINE);
    }
    free(samples);
}

static struct pairing *pairing_open(struct scene *scene, enum subject subject, const struct options_of_sample *options,
                                    const struct sample *plain)
{
    struct pairing *pairing = allocate(1, sizeof *pairing);
    *pairing = (struct pairing){sampler_open(scene), subject, options, *plain, *scene};
    pairing->probe.c = case_create();
    *scene->asked_for_limit = true;
    sampler_add(&pairing->sampler, *plain, subject);
    return pairing;
}

static void pairing_close(struct pairing *pairing)
{
    struct scene *scene = pairing->sampler.scene;
    pairing->plain.pipeline.dynamic_stride = true;
    if (scene->path == PATH_MIXED && case_path(scene->c) != PATH_MIXED)
        sampler_add(&pairing->sampler, pairing->plain, OF_PIPELINE);
    sampler_close(&pairing->sampler);
    free(pairing->probe.c);
    free(pairing);
}

struct word {
    char text[96];
};

static struct word word_of(const char *key, const char *value)
{
    struct word word;
    print_to(word.text, sizeof word.text, "%s%s%s", key, value ? "_" : "", value ? value : "");
    for (char *letter = word.text; *letter; letter++)
        *letter = (char)(isalnum((unsigned char)*letter) ? tolower((unsigned char)*letter) : '_');
    return word;
}

static void offer_options(struct suite *suite, enum subject subject, const struct options_of_sample *options,
                          const struct sample *plain)
{
    for (uint32_t i = 0; i < options->count && options->items[i].subject == subject; i++) {
        const struct field *field = options->items[i].field;
        const struct word word =
            word_of(field->key, field->type == TYPE_CHOICE ? field_word(field, options->items[i].value) : NULL);
        struct scene *scene = suite_case(suite, subject == OF_PIPELINE ? PATH_MIXED : PATH_STATIC, "%s.%s",
                                         subject == OF_PIPELINE ? "pipeline" : "input", word.text);
        if (!scene)
            continue;
        case_describe(scene->c, "The switch %s with each switch of a later field%s.", word.text,
                      subject == OF_PIPELINE ? "" : ", and each of the next input");
        struct pairing *pairing = pairing_open(scene, subject, options, plain);
        meet_partners(pairing, i);
        pairing_close(pairing);
    }
}

static void offer_changes(struct suite *suite, const struct options_of_sample *options, const struct sample *plain)
{
    struct scene *scene = NULL;
    for (uint32_t first = 0; first < CHANGE_GROUPS; first++) {
        for (uint32_t second = first; second < CHANGE_GROUPS; second++) {
            if (!(scene = suite_case(suite, PATH_MIXED, "change.%u_%u", first, second)))
                continue;
            case_describe(scene->c, "Pipelines with one switch each follow one another, in both orders.");
            struct pairing *pairing = pairing_open(scene, OF_PIPELINE, options, plain);
            change_between(pairing, first, second);
            pairing_close(pairing);
        }
    }
}

static void offer_draw(struct suite *suite, const struct step_row *row)
{
    const struct sample plain = sample_start(row);
    struct options_of_sample options = {0};
    struct scene *scene = suite_case(suite, row->command == DRAW_DGC ? PATH_STRIDE : PATH_STATIC, "draw.%s",
                                     word_of(row->word, NULL).text);
    if (!scene)
        return;
    case_describe(scene->c, "Every two switches of %s.", row->word);
    sample_find_options(&plain, OF_DRAW, &options);
    struct pairing *pairing = pairing_open(scene, OF_DRAW, &options, &plain);
    for (uint32_t i = 0; i < options.count; i++)
        meet_partners(pairing, i);
    pairing_close(pairing);
}

void family_pairs(struct suite *suite)
{
    struct sample plain = sample_start(step_row_find(STEP_DRAW, DRAW_DIRECT));
    struct options_of_sample options = {0};
    plain.draw.draw.indexed = true;
    sample_find_options(&plain, OF_PIPELINE, &options);
    offer_options(suite, OF_PIPELINE, &options, &plain);
    offer_changes(suite, &options, &plain);
    options.count = 0;
    sample_find_options(&plain, OF_INPUT, &options);
    sample_find_options(&plain, OF_NEIGHBOUR, &options);
    offer_options(suite, OF_INPUT, &options, &plain);
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++)
        if (row->kind == STEP_DRAW)
            offer_draw(suite, row);
}
