/*
 * Prints a few cases that the device can run, and that between them have all it offers of something.
 * usage: step_sample kinds|rows
 *   kinds   every kind of step
 *   rows    every command, and every value of every choice of a case, pipeline, buffer or step
 * Standard error gets the kinds of step that no such case has.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/model/cost.h"
#include "common/model/items.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/util/hash.h"
#include "runner/gpu/gpu.h"
#include "suite/catalog/catalog.h"

enum { SLOTS = 1 << 20 };

/* Others would make too long a program. */
enum { LONGEST_CASE = 200, HIGHEST_COST = 250 };

struct factors {
    const struct catalog *catalog;
    const struct profile *profile;
    bool wants_rows;
    bool kinds[STEP_KIND_COUNT];
    bool seen[SLOTS];
};

static bool is_executed_choice(struct slot slot)
{
    const struct table *table = slot.item.table;
    return (slot.field->type == TYPE_CHOICE || slot.field->type == TYPE_FLAG) && table != &input_table &&
           table != &shader_table && table != &fill_table;
}

static bool is_new(struct factors *factors, const char *word, uint64_t value)
{
    bool *seen = &factors->seen[hash_pair(hash_string(word), value) % SLOTS];
    const bool was_seen = *seen;
    *seen = true;
    return !was_seen;
}

static void offer(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    struct factors *factors = user;
    (void)for_device;
    struct needs needs;
    char reason[256];
    needs_derive(c, &needs);
    if (c->step_count > LONGEST_CASE || cost_of_case(c) > HIGHEST_COST || factors->catalog->entries[index].exhaustive ||
        case_is_disputed(c) || needs_check(&needs, factors->profile, reason, sizeof reason))
        return;
    uint32_t count = 0;
    struct slot *slots = slots_of_case(c, is_executed_choice, &count);
    bool adds = false;
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        adds |= !factors->kinds[step->kind] || (factors->wants_rows && is_new(factors, step_row_of(step)->word, 0));
        factors->kinds[step->kind] = true;
    }
    for (uint32_t i = 0; factors->wants_rows && i < count; i++)
        adds |= is_new(factors, slots[i].field->key, field_get(slots[i].field, slots[i].item));
    free(slots);
    if (adds && puts(c->name) < 0)
        fatal("cannot write");
}

int main(int count, char **arguments)
{
    static struct factors factors;
    struct gpu *gpu = NULL;
    struct gpu_news news = {0};
    struct catalog catalog;
    factors.wants_rows = count == 2 && strcmp(arguments[1], "rows") == 0;
    if (count != 2 || (!factors.wants_rows && strcmp(arguments[1], "kinds") != 0))
        fatal("usage: step_sample kinds|rows");
    if (gpu_open(&(struct gpu_options){0}, &gpu, &news) != EXIT_EXPECTED)
        fatal("%s", text_string(&news.text));
    factors.profile = &gpu_description(gpu)->profile;
    factors.catalog = &catalog;
    catalog_open(&catalog);
    catalog_visit(&catalog, factors.profile, offer, &factors);
    for (const struct step_row *row = step_rows; row < step_rows + step_row_count; row++) {
        if (!factors.kinds[row->kind] && fprintf(stderr, "%s\n", row->word) < 0)
            return EXIT_FAILURE;
        factors.kinds[row->kind] = true;
    }
    catalog_close(&catalog);
    gpu_close(gpu);
    text_free(&news.text);
    return EXIT_SUCCESS;
}
