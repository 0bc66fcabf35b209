/* The reference and the comparison alone, on the sweeps of the format family, with ideal records. */
#include <stdlib.h>

#include "common/util/text.h"
#include "expected/compare.h"
#include "expected/reference.h"
#include "generators/data/data.h"
#include "runner/os.h"
#include "suite/catalog/catalog.h"
#include "tests/bench/bench.h"

enum { BULK_ELEMENTS = 4096, ROUNDS = 20 };

struct totals {
    double values;
    double seconds;
    double slowest;
};

static void write_ideal(const struct batch *batch, void *user)
{
    struct observed_draw *draw = user;
    draw->words = allocate(batch_size(batch) * batch->layout->words, sizeof *draw->words);
    batch_write_expected(batch, (uint8_t *)draw->words);
}

static void measure(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    static struct observation observation;
    struct totals *totals = user;
    (void)index;
    (void)for_device;
    if (!string_matches_glob(c->name, "vict.format.*.sweep.static") || c->buffers[0].fills[0].count < BULK_ELEMENTS)
        return;
    observation.buffers[0] = (struct memory){allocate(c->buffers[0].size, 1), c->buffers[0].size};
    data_write_buffer(&c->buffers[0], observation.buffers[0].bytes, c->buffers[0].size);
    reference_run(c, profile_generic(), &observation, write_ideal, observation.draws);
    double values = 0;
    const double start = os_seconds();
    for (uint32_t round = 0; round < ROUNDS; round++) {
        struct result result = {0};
        compare_case(c, profile_generic(), &observation, false, &result);
        values += (double)result.checked;
    }
    const double seconds = os_seconds() - start;
    totals->values += values;
    totals->seconds += seconds;
    totals->slowest = MIN(totals->slowest, values / seconds);
    free(observation.buffers[0].bytes);
    free(observation.draws[0].words);
}

void bench_comparison(void)
{
    struct catalog catalog;
    struct totals totals = {.slowest = 1e30};
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), measure, &totals);
    catalog_close(&catalog);
    print_figures("%.0f %.0f", totals.slowest / 1e6, totals.values / totals.seconds / 1e6);
}
